package toobjpascal

// On the Lisa a WITH keeps the object that it started with. In MPW a WITH on a
// plain variable follows that variable, unless it is cast.
//
//	WITH box DO box := next         WITH TBox(box) DO box := next

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var boundWith = &edit.Rule{Name: "with-variable", Reason: "MPW Pascal's WITH would follow a change of this variable; a cast binds it once."}

func (r *rules) bindOnce(at site, with *ir.With, changes func() engine.Changes) {
	for _, clause := range with.Clauses {
		if !ir.FollowedByWith(clause.Subject) {
			continue
		}
		v := clause.Subject.(*ir.VarRef).Var
		if class := v.Type.(*ir.Class); class.Decl != nil && changes().Within(at.body, with.Body, v) {
			r.Edits.Wrap(boundWith, clause.Subject.At().Span, edit.Code("%s(", engine.NameOf(class.Name)), edit.Code(")"))
		}
	}
}
