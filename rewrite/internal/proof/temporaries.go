package proof

// A conversion may add a variable to hold a value for a moment.
//
//	a[i] := F(x)        index := i; value := F(x); a[index] := value
//
// Setting such a temporary is no step. The step that follows is read with each
// value in the place of its temporary, if that keeps the order of evaluation.
// One temporary may go into the value of a later one in the same way.
// A temporary has no counterpart, so any other use shows up as a difference.

import (
	"slices"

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

// known is what holds for the step at hand.
type known struct {
	inlined values
	// receiving maps a variable that takes a function's result to its one use.
	receiving map[*ir.Var]ir.Expr
}

// values maps the one use of a temporary to the value that it was just given.
type values map[*ir.VarRef]ir.Expr

// run is what a row of assignments to temporaries has worked out so far.
type run struct {
	// waiting holds the values that nothing has used yet, in their order.
	waiting []heldValue
	values  values
}

type heldValue struct {
	variable *ir.Var
	value    ir.Expr
	// calls holds the parts that make a call, those of the temporaries in it too.
	calls []ir.Expr
}

// resolve returns the first step from here that tests or does something, and
// notes the values of its temporaries. If those are not just parts of it done
// ahead, it returns the step that sets the first.
func (f *flow) resolve(from *step) *step {
	return f.resolveUntil(from, func(*step) bool { return false })
}

// resolveUntil takes an assignment to an added variable for the step if it is wanted.
func (f *flow) resolveUntil(from *step, wanted func(*step) bool) *step {
	first := pastSilent(from)
	if f.known = (known{inlined: first.inlined}); first.kind != hold {
		return first
	}
	var ahead run
	var used []*ir.Var
	for from = first; from.kind == hold && !wanted(from); from = pastSilent(from.next[0]) {
		variable := f.temporary(from.stmt)
		if used = append(used, variable); len(used) > maxTemporaries || f.lasts(variable) || !f.push(&ahead, from.stmt.(*ir.Assign)) {
			return first
		}
	}
	whole, _ := from.stmt.(*ir.Assign)
	if _, ok := f.absorb(&ahead, whole, from.operands()); !ok || len(ahead.waiting) > 0 {
		return first
	}
	for _, variable := range used {
		f.passing[variable] = true
	}
	f.inlined = ahead.values
	return from
}

// lasts reports whether an added variable is, or can only be, the holder of a WITH.
func (f *flow) lasts(v *ir.Var) bool {
	u := f.usage(f.body, v)
	return f.holders[v] != nil || u.writes == 1 && u.uses > 2 && ir.Is[*ir.Class](v.Type)
}

// maxTemporaries ends the search for a step in a loop that only sets them.
const maxTemporaries = 1000

// pastSilent returns the first step that does not just pass. An empty loop
// comes to one that does.
func pastSilent(from *step) *step {
	for behind, moves := from, false; from.kind == pass; moves = !moves {
		if from = from.next[0]; from == behind {
			break
		} else if moves {
			behind = behind.next[0]
		}
	}
	return from
}

// push adds an assignment to a run, and reports whether it fits there.
func (f *flow) push(r *run, assign *ir.Assign) bool {
	held := heldValue{variable: f.temporary(assign), value: assign.Value}
	calls, ok := f.absorb(r, nil, []access.Operand{{X: assign.Value}})
	if held.calls = calls; f.mayAct(assign.Value) {
		held.calls = append(calls, assign.Value)
	}
	changed := map[*ir.Var]bool{held.variable: true}
	for use, value := range f.inside[assign] {
		if r.values[use], changed[use.Var] = value, true; f.mayAct(value) {
			held.calls = append(held.calls, value)
		}
	}
	overwrites := slices.ContainsFunc(r.waiting, func(other heldValue) bool { return changed[other.variable] })
	r.waiting = append(r.waiting, held)
	return ok && !overwrites
}

// absorb takes the values that some operands read out of a run, and reports
// whether evaluating each where it is read keeps the order. It returns their calls.
func (f *flow) absorb(r *run, whole *ir.Assign, operands []access.Operand) (calls []ir.Expr, ok bool) {
	if r.values == nil {
		r.values = values{}
	}
	read := map[*ir.Var]bool{}
	for _, operand := range operands {
		ir.Walk(operand.X, func(e ir.Element) bool {
			if ref, ok := e.(*ir.VarRef); ok {
				read[ref.Var] = true
			}
			return len(r.waiting) > 0
		})
	}
	in := &inliner{flow: f, whole: whole, values: r.values}
	var rest []heldValue
	for _, held := range r.waiting {
		if read[held.variable] {
			in.waiting, calls = append(in.waiting, held), append(calls, held.calls...)
		} else if rest = append(rest, held); len(in.waiting) > 0 && len(calls)+len(held.calls) > 0 {
			return nil, false // it would overtake those
		}
	}
	r.waiting = rest
	in.evaluateAll(operands)
	return calls, !in.failed && len(in.waiting) == 0
}

// inliner follows the evaluation of a step, and matches it with the
// temporaries that were set just before.
type inliner struct {
	*flow
	waiting []heldValue
	// whole is the step, if it is an assignment.
	whole  *ir.Assign
	values values
	failed bool
}

func (in *inliner) evaluateAll(operands []access.Operand) {
	for i, operand := range operands {
		in.evaluate(operand)
		if ref, ok := operand.X.(*ir.VarRef); ok && operand.Mode == access.Late && in.values[ref] != nil {
			in.checkLate(in.values[ref], operands[i+1:])
		}
	}
}

// checkLate sees to a temporary whose value would be read late in its place.
func (in *inliner) checkLate(value ir.Expr, later []access.Operand) {
	if !ir.IsVariable(value) {
		value = (&ir.Binary{X: value, Domain: value.Type()}).ReadLast()
	}
	if ref, ok := value.(*ir.VarRef); ok && in.values[ref] != nil {
		in.checkLate(in.values[ref], later)
	}
	if value == nil || in.isResult(value) {
		return
	}
	calls := in.pendingCalls()
	for _, operand := range later {
		if in.mayAct(operand.X) {
			calls = append(calls, operand.X)
		}
	}
	in.failed = in.failed || len(calls) > 0 && !in.isUnaffected(value, calls...)
}

func (in *inliner) evaluate(operand access.Operand) {
	if len(in.waiting) == 0 || in.failed {
		return
	}
	switch e := operand.X.(type) {
	case *ir.VarRef:
		if i := slices.IndexFunc(in.waiting, func(held heldValue) bool { return held.variable == e.Var }); i >= 0 {
			in.use(e, i, operand.Mode)
			return
		}
	case *ir.Cast:
		in.evaluate(access.Operand{X: e.X, Mode: operand.Mode})
		return
	case *ir.Binary:
		if isShortCircuit(e.Op) { // its right side may not be reached
			in.evaluate(access.Operand{X: e.X})
			in.failed = in.failed || len(in.waiting) > 0
			return
		}
	}
	parts := access.Operands(operand.X)
	in.evaluateAll(parts)
	for _, part := range parts {
		if part.Mode == access.Late {
			in.read(part.X)
		}
	}
	switch e := operand.X.(type) {
	case *ir.Call:
		in.failed = in.failed || len(in.waiting) > 0 && !in.onlyComputes(e)
	case *ir.Binary, *ir.Unary, *ir.Paren, *ir.SetOf, *ir.Formatted:
	default:
		if operand.Mode == access.Value {
			in.read(operand.X)
		}
	}
}

// read checks that the calls which have been moved ahead leave a value as it was.
func (in *inliner) read(e ir.Expr) {
	if calls := in.pendingCalls(); len(calls) > 0 && !in.isUnaffected(e, calls...) {
		in.failed = true
	}
}

func (in *inliner) use(ref *ir.VarRef, i int, mode access.Mode) {
	value := in.waiting[i].value
	assigned := in.whole != nil && in.whole.Value == ir.Expr(ref) && in.sameType(in.whole.Target.Type(), ref.Of)
	overtakes := i > 0 && slices.ContainsFunc(in.waiting[:i+1], func(held heldValue) bool { return len(held.calls) > 0 })
	in.failed = mode == access.Address && !in.unsure || overtakes || !assigned && !holds(ref.Of, value.Type())
	in.values[ref], in.waiting = value, slices.Delete(in.waiting, i, i+1)
}

func (in *inliner) pendingCalls() (calls []ir.Expr) {
	for _, held := range in.waiting {
		calls = append(calls, held.calls...)
	}
	return calls
}

// holds reports whether a variable keeps every value of a type as it is.
func holds(variable, value ir.Type) bool {
	wide, ok := variable.(*ir.Ordinal)
	narrow, both := value.(*ir.Ordinal)
	if text, isString := variable.(*ir.String); isString && ir.Is[*ir.String](value) {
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
		access.EachWritten(part, func(target ir.Expr) { writes = writes || s.variable(access.Whole(target)) == v })
		return !writes
	})
	return writes
}
