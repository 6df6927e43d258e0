package engine

// Questions about statements and expressions that every direction asks.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// ExpressionsOf returns the expressions that belong to a statement itself.
func ExpressionsOf(s ir.Stmt) []ir.Element {
	switch s := s.(type) {
	case *ir.Assign, *ir.CallStmt:
		return []ir.Element{s}
	case *ir.If:
		return []ir.Element{s.Cond}
	case *ir.While:
		return []ir.Element{s.Cond}
	case *ir.Repeat:
		return []ir.Element{s.Cond}
	case *ir.For:
		return []ir.Element{s.From, s.To}
	case *ir.Case:
		return []ir.Element{s.Selector}
	case *ir.With:
		subjects := make([]ir.Element, len(s.Clauses))
		for i, clause := range s.Clauses {
			subjects[i] = clause.Subject
		}
		return subjects
	}
	return nil
}

// Changes lists, for each variable, the bodies that may change it. A nil body
// stands for anyone, since the variable's address is taken.
type Changes map[*ir.Var][]*ir.Body

// ChangedBy returns the variables that one statement or expression may change.
func ChangedBy(e ir.Element) (changed []*ir.Var) {
	access.EachWritten(e, func(target ir.Expr) {
		if v := access.Whole(target); v != nil {
			changed = append(changed, v)
		}
	})
	return changed
}

// ChangesIn surveys the code of a module.
func ChangesIn(module *ir.Module) Changes {
	changes := Changes{}
	module.EachBody(func(body *ir.Body) {
		ir.Walk(body.Code, func(e ir.Element) bool {
			by := body
			if _, escapes := e.(*ir.AddressOf); escapes {
				by = nil
			}
			for _, v := range ChangedBy(e) {
				if list := changes[v]; len(list) == 0 || list[len(list)-1] != by {
					changes[v] = append(list, by)
				}
			}
			return true
		})
	})
	return changes
}

// Elsewhere reports whether code of the module outside one activation of a body
// may change a variable. A call can lead back to a routine that changes an outer one.
func (c Changes) Elsewhere(body *ir.Body, v *ir.Var) bool {
	outer := body.Routine != nil && v.Owner != body && !slices.Contains(body.Routine.Params, v)
	return slices.ContainsFunc(c[v], func(other *ir.Body) bool { return other != body || outer })
}

// Within reports whether an object variable may change while a statement of a body runs.
func (c Changes) Within(body *ir.Body, stmt ir.Stmt, v *ir.Var) (changed bool) {
	elsewhere := v.Kind == ir.GlobalVar || c.Elsewhere(body, v)
	ir.Walk(stmt, func(e ir.Element) bool {
		_, call := e.(*ir.Call)
		changed = changed || call && elsewhere || slices.ContainsFunc(ChangedBy(e), func(other *ir.Var) bool {
			_, object := other.Type.(*ir.Class)
			return other == v || elsewhere && other.Kind == ir.VarParam && object
		})
		return !changed
	})
	return changed
}

// Inner returns the operand that a designator starts with, or nil.
func Inner(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.FieldRef:
		return e.X
	case *ir.Index:
		return e.X
	case *ir.Deref:
		return e.X
	case *ir.Cast:
		return e.X
	case *ir.Call:
		if e.Form == ir.ByObject {
			return e.Receiver
		}
	}
	return nil
}

// Walk is ir.Walk with the WITH clauses that are open at each element,
// outermost first.
func Walk(root ir.Element, visit func(e ir.Element, withs []*ir.WithClause)) {
	var walk func(root ir.Element, withs []*ir.WithClause)
	walk = func(root ir.Element, withs []*ir.WithClause) {
		ir.Walk(root, func(e ir.Element) bool {
			visit(e, withs)
			with, opens := e.(*ir.With)
			if opens {
				inner := withs
				for _, clause := range with.Clauses {
					walk(clause.Subject, inner)
					inner = append(slices.Clip(inner), clause)
				}
				walk(with.Body, inner)
			}
			return !opens
		})
	}
	walk(root, nil)
}

// IsObject reports whether t is a class.
func IsObject(t ir.Type) bool {
	_, ok := t.(*ir.Class)
	return ok
}
