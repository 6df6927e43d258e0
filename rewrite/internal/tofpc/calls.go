package tofpc

// Calls and WITH, where Free Pascal binds a name otherwise.
//
//	total := total + next               total := total + next()     for FUNCTION next as a parameter
//	TShape.Draw                         INHERITED Draw
//	EXIT(PROGRAM)                       Halt
//	WITH box DO BEGIN                   WITH box DO BEGIN
//	    box := next; Draw END               box := box.next; box.Draw END

import (
	"cmp"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	explicitCall = &edit.Rule{Name: "explicit-call", Reason: "Without parentheses Free Pascal would not call this function."}
	followedWith = &edit.Rule{Name: "followed-with", Reason: "MPW Pascal's WITH follows a change of this variable, and Free Pascal's does not."}
)

func (r *rules) convertCall(call *ir.Call) {
	if isRawCall(call) && !r.context.raw.Contains(call.Span) {
		r.context.raw = call.Span
	}
	for i, param := range call.Signature().Params {
		r.convertArgument(call.Args[i], param)
	}
	if call.Receiver != nil {
		r.nameSubject(call.Receiver, call.Name.Span, call.Routine.Name)
	}
	if call.Form == ir.ByName && len(call.Args) == 0 && call.Of != nil && (call.Param != nil || r.isInside(call.Routine)) {
		r.Edits.Replace(explicitCall, call.Name.Span, calleeOf(call), edit.Literal("()"))
	}
	if call.Form == ir.ByClass && r.body != nil {
		r.callAncestor(call)
	}
}

func calleeOf(call *ir.Call) edit.Piece {
	if call.Param != nil {
		return engine.NameOf(call.Param.Name)
	}
	return engine.NameOf(call.Routine.Name)
}

func (r *rules) isInside(routine *ir.Routine) bool {
	for body := r.body; body != nil; body = body.Outer {
		if body.Routine != nil && body.Routine.Name.Key == routine.Name.Key {
			return true
		}
	}
	return false
}

func (r *rules) convertArgument(arg ir.Expr, param *ir.Var) {
	class, wantsObject := param.Type.(*ir.Class)
	switch byReference := param.Kind == ir.VarParam; {
	case param.Univ && (isReference(arg.Type()) != isReference(param.Type) || !ir.Is[*ir.Ordinal](arg.Type()) && !ir.Is[*ir.Set](arg.Type()) && !ir.Is[*ir.String](arg.Type())):
		if !r.reinterpret(arg, param.Type, byReference) {
			r.flagBits(arg)
		}
	case !byReference:
		r.convertTo(arg, param.Type)
	case wantsObject && engine.IsObject(arg.Type()) && arg.Type() != param.Type:
		r.castTo(arg, class)
	}
}

// callAncestor serves T.M, which Tesler's memo allows and no compiler does.
func (r *rules) callAncestor(call *ir.Call) {
	parent := r.body.Class.Parent
	if parent != nil && parent.Component(call.Name.Key) == ir.Symbol(call.Routine) {
		r.Rephrase(otherSyntax, call.Qualifier.To(call.Name.Span.Before()), edit.Code("INHERITED "))
	} else {
		r.Flag(call.Span, "fpc-ancestor-call", "Free Pascal reaches an overridden method only with INHERITED; add a method to the child of %s that does so", call.Class)
	}
}

func (r *rules) exitProgram(exit *ir.Exit) {
	if exit.Body == nil {
		r.Rephrase(otherSyntax, exit.Span, r.system("Halt"))
	}
}

func (r *rules) followVariables(with *ir.With) {
	for _, clause := range with.Clauses {
		subject, _ := clause.Subject.(*ir.VarRef)
		if !clause.Live || with.Body == nil || !r.effects.of(with.Body).writes.meets(&r.effects.of(subject).reads) {
			continue
		}
		r.context.followed[clause] = engine.NameOf(subject.Var.Name)
	}
}

// nameSubject writes the variable of a WITH before a component that it opened.
func (r *rules) nameSubject(object ir.Expr, at source.Span, component ir.Ident) {
	if ref, ok := object.(*ir.WithRef); ok && r.context.followed[ref.Clause] != nil {
		r.Edits.Replace(followedWith, at, edit.Code("%s.%s", cmp.Or(r.context.held[ref], r.context.followed[ref.Clause]), engine.NameOf(component)))
	}
}
