package proof

// Lisa Pascal has no & and |, so a conversion works them out ahead of the
// statement that needs them, in a flag: an added Boolean variable. Such code is
// read as the assignment that it spells out, which makes the flag a temporary.
//
//	flag := a; IF flag THEN flag := F           flag := a & F
//	flag := a; IF NOT flag THEN flag := F       flag := a | F
//
// Where the other side has made tests of an operator instead, it is split.

import (
	"maps"

	"lisaport/grammar/ir"
)

// joinFlags returns a flat list of statements with each such pair as one.
func (f *flow) joinFlags(list []ir.Stmt) []ir.Stmt {
	joined := list[:0]
	for _, stmt := range list {
		if test, ok := stmt.(*ir.If); ok && len(joined) > 0 {
			if assign := f.joinFlag(joined[len(joined)-1], test); assign != nil {
				joined[len(joined)-1] = assign
				continue
			}
		}
		joined = append(joined, stmt)
	}
	return joined
}

func (f *flow) joinFlag(first ir.Stmt, test *ir.If) *ir.Assign {
	flag := f.temporary(first)
	if flag == nil || !ir.IsKind(flag.Type, ir.BooleanKind) || len(flatten(nil, test.Else)) > 0 {
		return nil
	}
	op, tested := ir.AndThen, f.normal(test.Cond)
	if not, ok := tested.(*ir.Unary); ok && not.Op == ir.Not {
		op, tested = ir.OrElse, f.normal(not.X)
	}
	if f.variableIn(tested) != flag {
		return nil
	}
	var right run
	for _, stmt := range f.joinFlags(flatten(nil, test.Then)) {
		if f.temporary(stmt) == nil || !f.push(&right, stmt.(*ir.Assign)) {
			return nil
		}
	}
	if len(right.waiting) != 1 || right.waiting[0].variable != flag {
		return nil
	}
	joined := *first.(*ir.Assign)
	joined.Span = joined.Span.To(test.Span)
	joined.Value = &ir.Binary{Typed: ir.Typed{Node: joined.Node, Of: ir.Boolean}, Op: op, OpSpan: test.Cond.At().Span,
		X: joined.Value, Y: right.waiting[0].value, Domain: ir.Boolean}
	for use := range right.values {
		f.passing[use.Var] = true
	}
	maps.Copy(right.values, f.inside[first])
	f.inside[&joined] = right.values
	return &joined
}

// retest returns the tests that a test of a temporary would be, had its value
// been written in its place, or nil if that changes nothing.
func (f *flow) retest(whole *step) *step {
	if whole.kind != test || len(f.inlined) == 0 {
		return nil
	}
	tests := f.condition(whole.value, whole.next[0], whole.next[1])
	if tests.value == whole.value {
		return nil
	}
	return tests
}

// split returns a step as the tests that its outermost operator stands for, or nil.
//
//	IF a AND b THEN         IF a THEN IF b THEN             if b is harmless
//	x := a & F              IF a THEN x := F ELSE x := FALSE
func (f *flow) split(whole *step) *step {
	if whole.kind == test {
		if e, ok := f.normal(whole.value).(*ir.Binary); ok && isShortCircuit(f.operator(e)) {
			return f.shortCircuit(f.operator(e), e, whole.next[0], whole.next[1])
		}
	}
	assign, assigns := whole.stmt.(*ir.Assign)
	if !assigns || whole.kind != act || f.variableIn(assign.Target) == nil {
		return nil
	}
	e, ok := f.normal(assign.Value).(*ir.Binary)
	if !ok || !isShortCircuit(e.Op) {
		return nil
	}
	gives := func(value ir.Expr) *step {
		part := &ir.Assign{Statement: assign.Statement, Target: assign.Target, Value: value}
		return &step{kind: act, at: whole.at, stmt: part, inlined: f.inlined, next: whole.next}
	}
	skipped := &ir.Constant{Typed: ir.Typed{Node: e.Node, Of: ir.Boolean}}
	if e.Op == ir.AndThen {
		return f.condition(e.X, gives(e.Y), gives(skipped))
	}
	skipped.Value.Int = 1
	return f.condition(e.X, gives(skipped), gives(e.Y))
}

func isShortCircuit(op ir.Op) bool { return op == ir.AndThen || op == ir.OrElse }
