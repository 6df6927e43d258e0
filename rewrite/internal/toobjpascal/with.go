package toobjpascal

// On the Lisa a WITH keeps the object that it started with. In MPW a WITH on a
// plain variable follows that variable, unless it is cast.
//
//	WITH box DO box := next         WITH TBox(box) DO box := next

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var boundWith = &edit.Rule{Name: "with-variable", Reason: "MPW Pascal's WITH would follow a change of this variable; a cast binds it once."}

// variableChanges lists, for each object variable, the bodies that may change it.
type variableChanges map[*ir.Var][]*ir.Body

// changedBy returns the variables that one statement or expression may change.
func changedBy(e ir.Element) (changed []*ir.Var) {
	var targets []ir.Expr
	switch e := e.(type) {
	case *ir.Assign:
		targets = []ir.Expr{e.Target}
	case *ir.AddressOf:
		targets = []ir.Expr{e.X}
	case ir.Expr:
		targets = variableArguments(e)
	}
	for _, target := range targets {
		if ref, ok := uncast(target).(*ir.VarRef); ok {
			changed = append(changed, ref.Var)
		}
	}
	return changed
}

func changedVariables(module *ir.Module) variableChanges {
	changes := variableChanges{}
	module.EachBody(func(body *ir.Body) {
		ir.Walk(body.Code, func(e ir.Element) bool {
			_, escapes := e.(*ir.AddressOf)
			for _, v := range changedBy(e) {
				if _, object := v.Type.(*ir.Class); object && escapes {
					changes[v] = appendNew(changes[v], nil) // by anyone
				} else if object {
					changes[v] = appendNew(changes[v], body)
				}
			}
			return true
		})
	})
	return changes
}

func (r *rules) bindOnce(at site, with *ir.With, changes variableChanges) {
	for _, clause := range with.Clauses {
		if !ir.FollowedByWith(clause.Subject) {
			continue
		}
		v := clause.Subject.(*ir.VarRef).Var
		elsewhere := v.Kind == ir.GlobalVar || slices.ContainsFunc(changes[v], func(body *ir.Body) bool { return body != at.body })
		changed := false
		ir.Walk(with.Body, func(e ir.Element) bool {
			_, call := e.(*ir.Call)
			changed = changed || call && elsewhere || slices.ContainsFunc(changedBy(e), func(other *ir.Var) bool {
				return other == v || elsewhere && other.Kind == ir.VarParam && other.Type.Size() == v.Type.Size() && isObject(other.Type)
			})
			return !changed
		})
		if class := v.Type.(*ir.Class); changed && class.Decl != nil {
			r.Edits.Wrap(boundWith, clause.Subject.At().Span, edit.Code("%s(", engine.NameOf(class.Name)), edit.Code(")"))
		}
	}
}

func isObject(t ir.Type) bool {
	_, ok := t.(*ir.Class)
	return ok
}
