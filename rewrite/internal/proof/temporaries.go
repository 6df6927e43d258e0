package proof

// A conversion may add a variable to hold a value for a moment.
//
//	a[i] := F(x)        index := i; value := F(x); a[index] := value
//
// Setting such a temporary is no step. The step that follows is read with each
// value in the place of its temporary, if that keeps the order of evaluation.
// A temporary has no counterpart, so any other use shows up as a difference.

import (
	"slices"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// isAdded reports whether v is a variable that only this side has, and that
// belongs to the body.
func (f *flow) isAdded(v *ir.Var) bool {
	return v != nil && (v.Kind == ir.LocalVar && v.Owner == f.body || f.isOwnGlobal(v)) && f.partner(v) == nil
}

// isOwnGlobal reports whether v is a global of the program, seen from its main body.
func (f *flow) isOwnGlobal(v *ir.Var) bool {
	return v.Kind == ir.GlobalVar && f.body == f.root().Main && !v.External && f.moduleNamed(v.Unit) != nil
}

// inliner follows the evaluation of a step, and matches it with the
// temporaries that were set just before.
type inliner struct {
	*flow
	waiting []*ir.Assign
	// whole is the step, if it is an assignment.
	whole  *ir.Assign
	values map[*ir.VarRef]ir.Expr
	failed bool
}

// inline returns the value that stands for each use of a temporary in user,
// or nil if the assignments are not just parts of it done ahead.
func (f *flow) inline(assignments []*ir.Assign, user *step) map[*ir.VarRef]ir.Expr {
	in := &inliner{flow: f, waiting: assignments, values: map[*ir.VarRef]ir.Expr{}}
	in.whole, _ = user.stmt.(*ir.Assign)
	for _, operand := range user.operands() {
		in.evaluate(operand, in.whole != nil && operand == in.whole.Target)
	}
	if in.failed || len(in.waiting) > 0 {
		return nil
	}
	return in.values
}

// evaluate follows e, or only the finding of its address if place is set.
func (in *inliner) evaluate(e ir.Expr, place bool) {
	if e == nil || len(in.waiting) == 0 || in.failed {
		return
	}
	switch e := e.(type) {
	case *ir.VarRef:
		if i := slices.IndexFunc(in.waiting, func(a *ir.Assign) bool { return refersTo(a.Target, e.Var) }); i >= 0 {
			in.use(e, i, place)
			return
		}
	case *ir.FieldRef:
		in.evaluate(e.X, e.Field.Class == nil)
	case *ir.Index:
		in.evaluate(e.X, true)
		in.evaluate(e.Index, false)
	case *ir.Deref:
		in.evaluate(e.X, false)
	case *ir.Call:
		in.call(e)
		return
	case *ir.Binary:
		in.evaluate(e.X, false)
		in.failed = in.failed || len(in.waiting) > 0 && (e.Op == ir.AndThen || e.Op == ir.OrElse)
		in.evaluate(e.Y, false)
		return
	default:
		in.parts(e, place)
	}
	if !place && in.calls() && !in.isUnaffected(e, in.pending()...) {
		in.failed = true
	}
}

func (in *inliner) parts(e ir.Expr, place bool) {
	switch e := e.(type) {
	case *ir.AddressOf:
		in.evaluate(e.X, true)
	case *ir.Cast:
		in.evaluate(e.X, place)
	case *ir.Unary:
		in.evaluate(e.X, false)
	case *ir.Paren:
		in.evaluate(e.X, false)
	case *ir.Formatted:
		in.evaluate(e.X, false)
	case *ir.BuiltinCall:
		for i, arg := range e.Args {
			in.evaluate(arg, check.ChangesArgument(e.Op, i))
		}
	case *ir.Unresolved:
		for _, part := range e.Parts {
			in.evaluate(part, true)
		}
	}
}

func (in *inliner) call(e *ir.Call) {
	for i, param := range e.Signature().Params {
		in.evaluate(e.Args[i], param.Kind == ir.VarParam)
	}
	in.evaluate(e.Receiver, false)
	in.failed = in.failed || len(in.waiting) > 0
}

func (in *inliner) use(ref *ir.VarRef, i int, place bool) {
	value := in.waiting[i].Value
	assigned := in.whole != nil && in.whole.Value == ir.Expr(ref) && in.sameType(in.whole.Target.Type(), ref.Of)
	in.failed = place && !in.unsure || i > 0 && in.calls() || !assigned && !holds(ref.Of, value.Type())
	in.values[ref], in.waiting = value, slices.Delete(slices.Clone(in.waiting), i, i+1)
}

func (in *inliner) pending() (values []ir.Expr) {
	for _, assign := range in.waiting {
		values = append(values, assign.Value)
	}
	return values
}

// calls reports whether a value that is still to come makes a call.
func (in *inliner) calls() bool {
	return slices.ContainsFunc(in.waiting, func(a *ir.Assign) bool { return makesCall(a.Value) })
}

// holds reports whether a variable keeps every value of a type as it is.
func holds(variable, value ir.Type) bool {
	wide, ok := variable.(*ir.Ordinal)
	narrow, both := value.(*ir.Ordinal)
	if text, isString := variable.(*ir.String); isString && is[*ir.String](value) {
		return text.Max >= value.(*ir.String).Max
	}
	return variable == value || isUnknown(variable) || isUnknown(value) || isReference(variable) && isReference(value) ||
		ok && both && wide.Low <= narrow.Low && narrow.High <= wide.High
}

// isUnaffected reports whether the calls in some expressions cannot change the value of e.
func (f *flow) isUnaffected(e ir.Expr, by ...ir.Expr) bool {
	switch e := f.normal(e).(type) {
	case *ir.Constant, *ir.WithRef:
		return true
	case *ir.Unary:
		return f.isUnaffected(e.X, by...)
	case *ir.Binary:
		return f.isUnaffected(e.X, by...) && f.isUnaffected(e.Y, by...)
	case *ir.Cast:
		return f.isUnaffected(e.X, by...)
	case *ir.VarRef:
		v := f.variable(e.Var)
		return v.Unit == "" || f.isPrivate(v) && !slices.ContainsFunc(by, func(x ir.Expr) bool { return f.writes(x, v) })
	}
	return false
}

// isPrivate reports whether a call can change a variable only if it is given it.
func (f *flow) isPrivate(v *ir.Var) bool {
	if f.isOwnGlobal(v) {
		for _, module := range f.modules {
			module.EachBody(func(body *ir.Body) { f.usage(body, v) })
		}
		return !f.usageOf(v).exposed
	}
	return v.Kind != ir.GlobalVar && v.Kind != ir.VarParam && !f.usage(f.body, v).exposed
}

func (s *side) writes(e ir.Expr, v *ir.Var) (writes bool) {
	ir.Walk(e, func(part ir.Element) bool {
		access.EachWritten(part, func(target ir.Expr) { writes = writes || s.variableIn(access.Uncast(target)) == v })
		return !writes
	})
	return writes
}
