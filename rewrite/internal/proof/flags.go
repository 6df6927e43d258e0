package proof

// Lisa Pascal has no & and |, so a conversion works them out ahead of the
// statement that needs them, in a flag: an added Boolean variable. Setting a
// flag is no step, and until the next step a use of it is its value. The side
// that has no flag is brought into the same form, where the other asks for it.

import (
	"maps"

	"lisaport/grammar/ir"
)

// maxFlagChanges bounds the search for a step in a loop that only sets flags.
const maxFlagChanges = 1000

// resolve returns the first step from here that tests or does something, and
// notes what is known there. An empty loop resolves to a step that passes.
func (s *side) resolve(from *step) *step {
	s.flags, s.decided = nil, nil
	var seen map[*step]bool
	for changes := 0; changes < maxFlagChanges; {
		switch truth, known := s.truth(from.value); {
		case from.kind == pass && !seen[from]:
			if seen == nil {
				seen = map[*step]bool{}
			}
			seen[from], from = true, from.next[0]
		case from.kind == setFlag:
			if s.flags == nil {
				s.flags = map[*ir.Var]bool{}
			}
			s.flags[from.flag], from, seen = from.truth, from.next[0], nil
			changes++
		case from.kind == test && known && truth:
			from = from.next[0]
		case from.kind == test && known:
			from = from.next[1]
		default:
			s.decided = from.decided
			return from
		}
	}
	return &step{kind: setFlag, at: from.at} // which equals no other
}

// truth returns the value of a flag or of a decided part, if it is known.
func (s *side) truth(e ir.Expr) (truth, known bool) {
	if len(s.flags)+len(s.decided) == 0 {
		return false, false
	}
	if truth, known = s.decided[e]; !known {
		truth, known = s.flags[s.variableIn(e)]
	}
	return truth, known
}

func boolean(truth bool, at ir.Node) *ir.Constant {
	constant := &ir.Constant{Typed: ir.Typed{Node: at, Of: ir.Boolean}}
	if truth {
		constant.Value.Int = 1
	}
	return constant
}

// split returns a graph that first tests a Boolean part of a step, and then
// takes the step with the outcome in its place. It returns nil if the step has
// no part that can be evaluated ahead.
func (f *flow) split(whole *step) *step {
	part := f.leadingCondition(whole)
	if part == nil || len(f.flags) > 0 {
		return nil
	}
	given := func(truth bool) *step {
		rest := *whole
		rest.decided = map[ir.Expr]bool{part: truth}
		maps.Copy(rest.decided, whole.decided)
		return &rest
	}
	return f.condition(part, given(true), given(false))
}

func (f *flow) leadingCondition(s *step) ir.Expr {
	operands := firstOperands(s.stmt)
	if s.kind == test {
		operands = []ir.Expr{s.value}
	}
	var part ir.Expr
	assign, assigns := s.stmt.(*ir.Assign)
	if assigns && f.isFixed(assign.Target) {
		operands = []ir.Expr{assign.Value}
	}
	if assigns && (isKind(assign.Value.Type(), ir.BooleanKind) || isUnknown(assign.Value.Type())) {
		if _, constant := f.normal(assign.Value).(*ir.Constant); !constant && f.firstShortCircuit(operands) == nil || f.isLogical(assign.Value) {
			part = assign.Value
		}
	}
	if part == nil {
		part = f.firstShortCircuit(operands)
	}
	if part == nil || part == s.value || !f.mayGoFirst(part, operands) {
		return nil
	}
	return part
}

// isLogical reports whether the graph of a condition has more than one test.
func (s *side) isLogical(e ir.Expr) bool {
	switch e := s.normal(e).(type) {
	case *ir.Unary:
		return e.Op == ir.Not && s.isLogical(e.X)
	case *ir.Binary:
		return s.operator(e) == ir.AndThen || s.operator(e) == ir.OrElse
	}
	return false
}

func (s *side) firstShortCircuit(operands []ir.Expr) (first ir.Expr) {
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool {
			if _, known := s.truth(e.(ir.Expr)); known || first != nil {
				return false
			}
			if binary, ok := e.(*ir.Binary); ok && (binary.Op == ir.AndThen || binary.Op == ir.OrElse) && !s.harmless(binary.Y) {
				first = binary
			}
			_, constant := e.(*ir.Constant)
			return !constant
		})
	}
	return first
}

// isFixed reports whether a variable's place stays, whatever is called.
func (s *side) isFixed(e ir.Expr) bool {
	switch e := s.normal(e).(type) {
	case *ir.VarRef, *ir.WithRef:
		return true
	case *ir.FieldRef:
		return e.Field.Class == nil && s.isFixed(e.X) || s.harmless(e)
	}
	return false
}

// mayGoFirst reports whether part can be evaluated ahead of what precedes it
// in the operands: that calls nothing, and reads nothing that part may change.
func (f *flow) mayGoFirst(part ir.Expr, operands []ir.Expr) bool {
	reached, safe, calls := false, true, makesCall(part)
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool {
			reached = reached || e == ir.Element(part)
			if _, known := f.truth(e.(ir.Expr)); known || reached {
				return false
			}
			if contains(e, part) {
				return true
			}
			safe = safe && !makesCall(e) && (!calls || f.isUnaffected(e.(ir.Expr)))
			return false
		})
	}
	return safe
}

// isUnaffected reports whether no call can change the value of e.
func (f *flow) isUnaffected(e ir.Expr) bool {
	switch e := f.normal(e).(type) {
	case *ir.Constant:
		return true
	case *ir.VarRef:
		v := f.variable(e.Var)
		return v.Unit == "" || v.Kind != ir.GlobalVar && v.Kind != ir.VarParam && !f.usage(f.body, v).exposed
	}
	return false
}

func contains(whole ir.Element, part ir.Expr) (found bool) {
	ir.Walk(whole, func(e ir.Element) bool {
		found = found || e == ir.Element(part)
		return !found
	})
	return found
}
