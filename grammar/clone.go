package grammar

// The checker works in place, so it gets a copy of what a Memo holds. The copy
// shares the nodes that the checker only reads: names, and the selections,
// types and headings that are made of nothing else.

import (
	"slices"

	"lisaport/grammar/ir"
)

func cloneAll[T any](list []T, clone func(T) T) []T {
	copied := slices.Clone(list)
	for i, item := range list {
		copied[i] = clone(item)
	}
	return copied
}

// cloneSome returns list itself if clone returns each item itself.
func cloneSome[T comparable](list []T, clone func(T) T) (copied []T, changed bool) {
	copied = list
	for i, item := range list {
		if own := clone(item); own != item {
			if !changed {
				copied, changed = slices.Clone(list), true
			}
			copied[i] = own
		}
	}
	return copied, changed
}

func cloneDecl(decl ir.Decl) ir.Decl {
	switch d := decl.(type) {
	case *ir.ConstDecl:
		c := *d
		c.Value = cloneExpr(d.Value)
		return &c
	case *ir.TypePart:
		return &ir.TypePart{Keyword: d.Keyword, Types: cloneAll(d.Types, func(d *ir.TypeDecl) *ir.TypeDecl {
			return &ir.TypeDecl{Span: d.Span, Name: d.Name, Type: cloneType(d.Type)}
		})}
	case *ir.VarDecl:
		c := *d
		c.Type = cloneType(d.Type)
		return &c
	case *ir.RoutineDecl:
		return cloneRoutine(d)
	case *ir.MethodsBlock:
		c := *d
		c.Routines, c.Creation = cloneAll(d.Routines, cloneRoutine), cloneBody(d.Creation)
		return &c
	}
	return decl
}

func cloneRoutine(d *ir.RoutineDecl) *ir.RoutineDecl {
	c := *d
	c.Heading, c.InlineWords, c.Body = cloneHeading(d.Heading), cloneAll(d.InlineWords, cloneExpr), cloneBody(d.Body)
	return &c
}

func cloneBody(body *ir.Body) *ir.Body {
	if body == nil {
		return nil
	}
	return &ir.Body{Decls: cloneAll(body.Decls, cloneDecl), Code: cloneCompound(body.Code)}
}

func cloneHeading(h *ir.Heading) *ir.Heading {
	if h == nil {
		return nil
	}
	params, changed := cloneSome(h.Params, func(d *ir.ParamDecl) *ir.ParamDecl {
		if t, routine := cloneType(d.Type), cloneHeading(d.Routine); t != d.Type || routine != d.Routine {
			return &ir.ParamDecl{Var: d.Var, Univ: d.Univ, Names: d.Names, Type: t, Routine: routine}
		}
		return d
	})
	if result := cloneType(h.Result); changed || result != h.Result {
		c := *h
		c.Params, c.Result = params, result
		return &c
	}
	return h
}

func cloneType(written ir.TypeExpr) ir.TypeExpr {
	switch t := written.(type) {
	case *ir.SubrangeType:
		return &ir.SubrangeType{Written: t.Written, Low: cloneExpr(t.Low), High: cloneExpr(t.High)}
	case *ir.StringType:
		return &ir.StringType{Written: t.Written, Max: cloneExpr(t.Max)}
	case *ir.PointerType:
		return &ir.PointerType{Written: t.Written, Elem: cloneType(t.Elem)}
	case *ir.ArrayType:
		return &ir.ArrayType{Written: t.Written, Packed: t.Packed, Indexes: cloneAll(t.Indexes, cloneType), Elem: cloneType(t.Elem)}
	case *ir.SetType:
		return &ir.SetType{Written: t.Written, Elem: cloneType(t.Elem)}
	case *ir.FileType:
		return &ir.FileType{Written: t.Written, Packed: t.Packed, Elem: cloneType(t.Elem)}
	case *ir.RecordType:
		return &ir.RecordType{Written: t.Written, Packed: t.Packed, Fields: cloneFieldList(t.Fields)}
	case *ir.ClassType:
		c := *t
		c.Fields, c.Methods = cloneFields(t.Fields), cloneAll(t.Methods, cloneRoutine)
		return &c
	}
	return written
}

func cloneFields(fields []*ir.FieldDecl) []*ir.FieldDecl {
	fields, _ = cloneSome(fields, func(d *ir.FieldDecl) *ir.FieldDecl {
		if t := cloneType(d.Type); t != d.Type {
			return &ir.FieldDecl{Span: d.Span, Names: d.Names, Type: t}
		}
		return d
	})
	return fields
}

func cloneFieldList(list ir.FieldList) ir.FieldList {
	list.Fixed, list.TagType = cloneFields(list.Fixed), cloneType(list.TagType)
	list.Variants = cloneAll(list.Variants, func(v ir.Variant) ir.Variant {
		return ir.Variant{Labels: cloneAll(v.Labels, cloneRange), Fields: cloneFieldList(v.Fields)}
	})
	return list
}

func cloneCompound(s *ir.Compound) *ir.Compound {
	return &ir.Compound{Statement: s.Statement, Begin: s.Begin, End: s.End, List: cloneAll(s.List, cloneStmt)}
}

func cloneStmt(stmt ir.Stmt) ir.Stmt {
	switch s := stmt.(type) {
	case *ir.Assign:
		return &ir.Assign{Statement: s.Statement, Target: cloneExpr(s.Target), Value: cloneExpr(s.Value)}
	case *ir.CallStmt:
		return &ir.CallStmt{Statement: s.Statement, X: cloneExpr(s.X)}
	case *ir.Compound:
		return cloneCompound(s)
	case *ir.If:
		return &ir.If{Statement: s.Statement, Cond: cloneExpr(s.Cond), Then: cloneStmt(s.Then), Else: cloneStmt(s.Else)}
	case *ir.While:
		return &ir.While{Statement: s.Statement, Cond: cloneExpr(s.Cond), Body: cloneStmt(s.Body)}
	case *ir.Repeat:
		return &ir.Repeat{Statement: s.Statement, List: cloneAll(s.List, cloneStmt), Cond: cloneExpr(s.Cond)}
	case *ir.For:
		return &ir.For{Statement: s.Statement, Var: s.Var, From: cloneExpr(s.From), To: cloneExpr(s.To), Down: s.Down, Body: cloneStmt(s.Body)}
	case *ir.Case:
		return &ir.Case{Statement: s.Statement, Selector: cloneExpr(s.Selector), Otherwise: cloneStmt(s.Otherwise),
			Arms: cloneAll(s.Arms, func(arm ir.CaseArm) ir.CaseArm {
				return ir.CaseArm{Labels: cloneAll(arm.Labels, cloneRange), Body: cloneStmt(arm.Body)}
			})}
	case *ir.With:
		return &ir.With{Statement: s.Statement, Body: cloneStmt(s.Body),
			Clauses: cloneAll(s.Clauses, func(c *ir.WithClause) *ir.WithClause { return &ir.WithClause{Subject: cloneExpr(c.Subject)} })}
	case *ir.Labeled:
		return &ir.Labeled{Statement: s.Statement, Name: s.Name, Body: cloneStmt(s.Body)}
	case *ir.Goto:
		return new(*s)
	}
	return stmt
}

func cloneRange(r ir.Range) ir.Range { return ir.Range{Low: cloneExpr(r.Low), High: cloneExpr(r.High)} }

func cloneExpr(expr ir.Expr) ir.Expr {
	switch e := expr.(type) {
	case *ir.Select:
		if x := cloneExpr(e.X); x != e.X {
			return &ir.Select{Typed: e.Typed, X: x, Name: e.Name}
		}
	case *ir.Apply:
		return &ir.Apply{Typed: e.Typed, X: cloneExpr(e.X), Args: cloneAll(e.Args, cloneExpr)}
	case *ir.Constant:
		return new(*e)
	case *ir.Index:
		return &ir.Index{Typed: e.Typed, X: cloneExpr(e.X), Index: cloneExpr(e.Index)}
	case *ir.Deref:
		return &ir.Deref{Typed: e.Typed, X: cloneExpr(e.X)}
	case *ir.AddressOf:
		return &ir.AddressOf{Typed: e.Typed, X: cloneExpr(e.X)}
	case *ir.Unary:
		return &ir.Unary{Typed: e.Typed, Op: e.Op, X: cloneExpr(e.X)}
	case *ir.Binary:
		return &ir.Binary{Typed: e.Typed, Op: e.Op, OpSpan: e.OpSpan, X: cloneExpr(e.X), Y: cloneExpr(e.Y)}
	case *ir.Paren:
		return &ir.Paren{Typed: e.Typed, X: cloneExpr(e.X)}
	case *ir.SetOf:
		return &ir.SetOf{Typed: e.Typed, Elements: cloneAll(e.Elements, cloneRange)}
	case *ir.Formatted:
		return &ir.Formatted{Typed: e.Typed, X: cloneExpr(e.X), Width: cloneExpr(e.Width), Decimals: cloneExpr(e.Decimals)}
	}
	return expr
}
