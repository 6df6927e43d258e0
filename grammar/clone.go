package grammar

// The checker fills in declarations, so it gets a copy of those that a Memo
// holds. The copy shares what the checker only reads: statements, expressions,
// names of types, and the headings and fields that have no other types.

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
		return new(*d)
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
	c.Heading, c.InlineWords, c.Body = cloneHeading(d.Heading), slices.Clone(d.InlineWords), cloneBody(d.Body)
	return &c
}

func cloneBody(body *ir.Body) *ir.Body {
	if body == nil {
		return nil
	}
	return &ir.Body{Decls: cloneAll(body.Decls, cloneDecl), Code: body.Code}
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
		return new(*t)
	case *ir.StringType:
		return new(*t)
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
		return ir.Variant{Labels: v.Labels, Fields: cloneFieldList(v.Fields)}
	})
	return list
}
