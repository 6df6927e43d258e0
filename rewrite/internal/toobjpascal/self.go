package toobjpascal

// Clascal lets a method assign to SELF. MPW Pascal does not, and takes no VAR
// argument that starts with the word.
//
//	Grow(SELF.box)                  Grow(box)
//	SELF := SELF.next               me := me.next        after me := SELF

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	selfAlias    = &edit.Rule{Name: "self-alias", Reason: "MPW Pascal does not let SELF be changed or passed like this, so a local stands for it."}
	selfArgument = &edit.Rule{Name: "self-argument", Reason: "MPW Pascal refuses a VAR argument that starts with SELF."}
	selfCast     = &edit.Rule{Name: "self-cast", Reason: "Clascal's SELF took an ancestor's value with no cast and no check."}
)

func selfIn(e ir.Expr) *ir.VarRef {
	if ref, ok := e.(*ir.VarRef); ok && ref.Var.Kind == ir.SelfVar {
		return ref
	}
	return nil
}

func (r *rules) noteSelfChange(variable ir.Expr) {
	if self := selfIn(access.Uncast(variable)); self != nil {
		r.routineOf(self.Var.Owner).reassignsSelf = true
	}
}

func (r *rules) aliasOfSelf(method *ir.Body) edit.Piece {
	alias, found := engine.Local(method.Code.End, "self", "me"), r.routineOf(method)
	if !found.aliased {
		found.aliased = true
		found.additions.Declare(selfAlias, method.Code.End, edit.Code("%s: %s;", alias, r.perClass(method.Class, method.Code.End, className)))
		found.additions.StartWith(selfAlias, edit.Code("%s := SELF;", alias))
	}
	return alias
}

// receiver returns what stands for SELF in a body, and whether that is the
// true SELF of a method.
func (r *rules) receiver(body *ir.Body) (edit.Piece, bool) {
	method := body.Outermost()
	if r.routineOf(method).reassignsSelf {
		return r.aliasOfSelf(method), false
	}
	return edit.Code("SELF"), method.Routine != nil && method.Routine.Kind == ir.Method
}

func (r *rules) passSelfField(at site, arg ir.Expr) {
	for ; engine.Inner(arg) != nil; arg = engine.Inner(arg) {
		self := selfIn(engine.Inner(arg))
		if self == nil || r.routineOf(self.Var.Owner).reassignsSelf {
			continue
		}
		field, ok := arg.(*ir.FieldRef)
		if ok && !slices.ContainsFunc(at.withs, func(with *ir.WithClause) bool { return hides(with, field.Field) }) {
			r.Rephrase(selfArgument, self.Span.To(r.NextCode(r.NextCode(self.Span)).Before()))
		} else {
			r.Edits.Replace(selfAlias, self.Span, r.aliasOfSelf(self.Var.Owner))
		}
	}
}

// hides reports whether a WITH gives a field's name to something else.
func hides(with *ir.WithClause, field *ir.Field) bool {
	t := with.Subject.Type()
	return selfIn(with.Subject) == nil && (t == ir.Type(ir.Unknown) || ir.ComponentOf(t, field.Name.Key) != nil)
}

func (r *rules) assignSelfUnchecked(at site, s *ir.Assign) {
	target, ok := s.Target.(*ir.VarRef)
	value, isObject := s.Value.Type().(*ir.Class)
	if !ok || !isObject || target.Var != at.body.Outermost().Self || value.Is(at.body.Class) || isAllocation(s.Value) {
		return
	}
	r.Edits.Wrap(selfCast, s.Value.At().Span, edit.Code("POINTER(ORD("), edit.Code("))"))
	r.needAt(at, "POINTER", "ORD")
}
