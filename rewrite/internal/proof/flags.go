package proof

// Lisa Pascal has no & and |, so a conversion works them out ahead of the
// statement that needs them, in a flag: an added Boolean variable. Setting a
// flag is no step, and until the next step a use of it is its value. The side
// that has no flag is brought into the same form, where the other asks for it.

import (
	"maps"
	"slices"

	"lisaport/grammar/ir"
)

// known is what the silent steps before the current one have settled.
type known struct {
	flags   map[*ir.Var]bool
	decided map[ir.Expr]bool
	saved   map[ir.Expr]ir.Expr
	// inlined maps the one use of a temporary to the value it was just given.
	inlined map[*ir.VarRef]ir.Expr
	// receiving maps a variable that takes a function's result to its one use.
	receiving map[*ir.Var]ir.Expr
}

// maxFlagChanges bounds the search for a step in a loop that only sets flags.
const maxFlagChanges = 1000

// resolve returns the first step from here that tests or does something, and
// notes what is known there. An empty loop resolves to a step that passes.
func (f *flow) resolve(from *step) *step {
	f.known = known{}
	first := f.pastSilent(from)
	var temporaries []*ir.Assign
	flags := maps.Clone(f.flags)
	for from = first; from.kind == hold && len(temporaries) < lookahead; from = f.pastSilent(from.next[0]) {
		temporaries = append(temporaries, from.stmt.(*ir.Assign))
	}
	if f.decided, f.saved = from.decided, from.saved; len(temporaries) == 0 {
		return from
	}
	if f.inlined = f.inline(temporaries, from); f.inlined == nil || !maps.Equal(flags, f.flags) || slices.ContainsFunc(temporaries, f.setsHolder) {
		return first
	}
	for _, assign := range temporaries {
		f.passing[f.temporary(assign)] = true
	}
	return from
}

func (f *flow) pastSilent(from *step) *step {
	var seen map[*step]bool
	for changes := 0; changes < maxFlagChanges; {
		if from.flags != nil {
			f.flags = maps.Clone(from.flags)
		}
		switch truth, known := f.truth(from.value); {
		case from.kind == pass && !seen[from]:
			if seen == nil {
				seen = map[*step]bool{}
			}
			seen[from], from = true, from.next[0]
		case from.kind == setFlag:
			if f.flags == nil {
				f.flags = map[*ir.Var]bool{}
			}
			f.flags[from.flag], from, seen = from.truth, from.next[0], nil
			changes++
		case from.kind == test && known && truth:
			from = from.next[0]
		case from.kind == test && known:
			from = from.next[1]
		default:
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
// does the rest. It returns nil if no part can be evaluated ahead.
func (f *flow) split(whole *step) *step {
	if len(f.inlined) > 0 || whole.kind == hold {
		return nil
	}
	part := f.leadingCondition(whole)
	if part == nil || part == whole.value {
		return f.splitOperands(whole)
	}
	for decided := range whole.decided {
		if contains(part, decided) {
			return nil
		}
	}
	given := func(truth bool) *step {
		rest := *whole
		rest.flags, rest.decided = f.flags, map[ir.Expr]bool{part: truth}
		maps.Copy(rest.decided, whole.decided)
		return &rest
	}
	f.midway = len(whole.decided) > 0
	defer func() { f.midway = false }()
	return f.condition(part, given(true), given(false))
}

// keepingFlags leads to a step with the flags that are known now. One statement
// may need several, and a test changes none.
func (f *flow) keepingFlags(next *step) *step {
	for flag, truth := range f.flags {
		next = &step{kind: setFlag, at: next.at, flag: flag, truth: truth, next: []*step{next}}
	}
	return next
}

// splitOperands reads the test of an AND or OR as that of an & or |, if they
// mean the same.
func (f *flow) splitOperands(whole *step) *step {
	if whole.kind != test || len(whole.decided) > 0 {
		return nil
	}
	e, ok := f.normal(whole.value).(*ir.Binary)
	if !ok || f.operator(e) == e.Op {
		return nil
	}
	short := *e
	short.Op = f.operator(e)
	return f.condition(&short, whole.next[0], whole.next[1])
}

// leadingCondition returns the first & or | of a step, or else the Boolean
// value that it assigns.
func (f *flow) leadingCondition(s *step) ir.Expr {
	operands := s.operands()
	assign, assigns := s.stmt.(*ir.Assign)
	if assigns && f.isFixed(assign.Target, assign.Value) {
		operands = []ir.Expr{assign.Value}
	}
	part := f.firstShortCircuit(operands)
	if part == nil && assigns && (isKind(assign.Value.Type(), ir.BooleanKind) || isUnknown(assign.Value.Type())) {
		if _, constant := f.normal(assign.Value).(*ir.Constant); !constant {
			part = assign.Value
		}
	}
	if part == nil || !f.mayGoFirst(part, operands) {
		return nil
	}
	return part
}

// skipsOperand reports whether e is an & or |, or an AND or OR that may have
// been one: it means the same, and follows a flag.
func (s *side) skipsOperand(e *ir.Binary) bool {
	op := e.Op
	if len(s.flags) > 0 {
		op = s.operator(e)
	}
	return op == ir.AndThen || op == ir.OrElse
}

func (s *side) firstShortCircuit(operands []ir.Expr) (first ir.Expr) {
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool {
			if _, known := s.truth(e.(ir.Expr)); known || first != nil {
				return false
			}
			if binary, ok := e.(*ir.Binary); ok && s.skipsOperand(binary) {
				first = binary
			}
			_, constant := e.(*ir.Constant)
			return !constant
		})
	}
	return first
}

// isFixed reports whether a variable's place stays while a value is worked out.
func (f *flow) isFixed(e, value ir.Expr) bool {
	stays := func(operand ir.Expr) bool {
		return f.saved[operand] != nil || !makesCall(operand) && (!makesCall(value) || f.isUnaffected(operand, value))
	}
	switch e := f.normal(e).(type) {
	case *ir.VarRef, *ir.WithRef:
		return true
	case *ir.FieldRef:
		return e.Field.Class == nil && f.isFixed(e.X, value) || f.harmless(e) || e.Field.Class != nil && stays(e.X)
	case *ir.Index:
		return f.isFixed(e.X, value) && stays(e.Index)
	case *ir.Deref:
		return stays(e.X)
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
			if _, known := f.truth(e.(ir.Expr)); known || reached || f.saved[e.(ir.Expr)] != nil {
				return false
			}
			if contains(e, part) {
				return true
			}
			safe = safe && !makesCall(e) && (!calls || f.isUnaffected(e.(ir.Expr), part))
			return false
		})
	}
	return safe
}

func contains(whole ir.Element, part ir.Expr) (found bool) {
	ir.Walk(whole, func(e ir.Element) bool {
		found = found || e == ir.Element(part)
		return !found
	})
	return found
}
