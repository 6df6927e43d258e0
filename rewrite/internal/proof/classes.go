package proof

// Two classes are the same if they have the same ancestors and fields, and the
// same code for each method. Whether an override is declared does not matter,
// only whether it has a body.

import (
	"slices"

	"lisaport/grammar/ir"
)

func (c *comparison) classes(a, b *ir.Class) {
	if !a.Incomplete && !b.Incomplete && !c.sameClass(c.parentOf(a), c.parentOf(b)) {
		c.reportf(a.Name.Span, b.Name.Span, "class %s has another parent than in the original", b)
		return
	}
	c.fields(a, b)
	methods := &alignment[*ir.RoutineDecl]{a: c.a.methods(a), b: c.b.methods(b), name: func(d *ir.RoutineDecl) string { return d.Symbol.Name.Text }}
	var pairs [][2]*ir.RoutineDecl
	methods.pair = func(x, y *ir.RoutineDecl) { pairs = append(pairs, [2]*ir.RoutineDecl{x, y}) }
	bySlot := map[ir.Symbol]*ir.RoutineDecl{}
	for _, y := range methods.b {
		bySlot[y.Symbol.Slot()] = y
	}
	methods.a = slices.DeleteFunc(methods.a, func(x *ir.RoutineDecl) bool {
		slot := c.partner(x.Symbol.Slot())
		y := bySlot[slot]
		if y != nil {
			methods.pair(x, y)
			delete(bySlot, slot)
		}
		return y != nil
	})
	methods.b = filter(methods.b, func(y *ir.RoutineDecl) bool { return bySlot[y.Symbol.Slot()] != nil })
	if c.a.unsure { // the slot may be in an absent unit
		methods.byName()
		methods.by(func(x, y *ir.RoutineDecl) bool { return resembles(x.Symbol.Name.Text, y.Symbol.Name.Text) })
	}
	for _, pair := range pairs {
		c.routines(c.a.takeMovedBody(pair[0], &methods.a), c.b.takeMovedBody(pair[1], &methods.b))
	}
	for _, x := range filter(methods.a, c.a.needsCounterpart) {
		c.reportf(x.Heading.Name.Span, b.Name.Span, "the original's %s %s has no counterpart in %s", methodKind(x), nameOf(x.Symbol), b)
	}
	for _, y := range filter(methods.b, c.b.needsCounterpart) {
		c.reportf(a.Name.Span, y.Heading.Name.Span, "%s %s has no counterpart in the original", methodKind(y), nameOf(y.Symbol))
	}
}

func methodKind(d *ir.RoutineDecl) string {
	if d.Symbol.Overrides != nil {
		return "override"
	}
	return "method"
}

func (c *comparison) fields(a, b *ir.Class) {
	x, y := c.fieldsOf(a, b), c.fieldsOf(b, a)
	if len(x) != len(y) {
		c.reportf(a.Name.Span, b.Name.Span, "the number of fields in class %s is %d, and in the original %d", b, len(y), len(x))
		return
	}
	for i := range x {
		if !c.sameType(x[i].Type, y[i].Type) {
			c.reportf(x[i].Name.Span, y[i].Name.Span, "field %s has another type or layout than the original's %s", y[i].Name.Text, x[i].Name.Text)
			return
		}
	}
}

// methods returns the definitions of the methods that a class has its own version of.
func (s *side) methods(class *ir.Class) (list []*ir.RoutineDecl) {
	for _, method := range slices.Concat(class.Methods, s.undeclared[class]) {
		if d := s.definition(method); method.Kind == ir.Method && (d.Linkage() != ir.Forward || introduces(method)) {
			list = append(list, d)
		}
	}
	return list
}

// takeMovedBody returns the added method that has taken over the body of d,
// and removes it from the unpaired ones. If there is none it returns d.
func (s *side) takeMovedBody(d *ir.RoutineDecl, unpaired *[]*ir.RoutineDecl) *ir.RoutineDecl {
	call := forwardedCall(d.Body)
	if call == nil || call.Dispatch != ir.Virtual || !introduces(call.Routine) || s.partner(call.Routine) != nil {
		return d
	}
	i := slices.Index(*unpaired, s.definition(call.Routine))
	if i < 0 || !s.fitRoutines(d.Symbol, call.Routine) || s.target(call) != (target{d.Symbol.Class, d.Symbol.Slot()}) {
		return d
	}
	*unpaired = slices.Delete(*unpaired, i, i+1)
	return s.definition(call.Routine)
}

// needsCounterpart is false for a bridge and for an initialiser.
func (s *side) needsCounterpart(d *ir.RoutineDecl) bool {
	call := forwardedCall(d.Body)
	bridges := call != nil && call.Dispatch == ir.Static && introduces(d.Symbol) && s.partner(d.Symbol) == nil && s.fitRoutines(d.Symbol, call.Routine)
	return !bridges && !s.isInitialiser(d.Symbol)
}
