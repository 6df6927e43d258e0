package proof

// The normal form of an expression leaves out what has no effect, and reads
// the calls of helpers as what they stand for. It is found one node at a time,
// as the comparison descends.

import (
	"lisaport/grammar/ir"
)

// allocation is a new object of a class.
type allocation struct {
	ir.Typed
	heap ir.Expr // may be nil
	// newObject is the routine that makes it, or nil if New does.
	newObject *ir.Routine
}

// normal returns e with its outermost node in normal form.
func (s *side) normal(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Paren:
		return s.normal(e.X)
	case *ir.VarRef:
		if value := s.inlined[e]; value != nil {
			return s.normal(value)
		}
	case *ir.WithRef:
		if !s.bound[e.Clause] {
			return s.normal(e.Clause.Subject)
		}
	case *ir.Cast:
		if x := s.normal(e.X); keepsValue(e, x) {
			return x
		}
	case *ir.Deref:
		if name, args := s.supportName(e.X); name == "stringof" {
			return s.normal(args[0])
		}
	case *ir.Formatted:
		if width, ok := e.Width.(*ir.Constant); ok && e.Decimals == nil && width.Value.Int == defaultWidth(e.X.Type()) {
			return s.normal(e.X)
		}
	case *ir.BuiltinCall:
		return s.normalBuiltin(e)
	case *ir.Call:
		return s.normalCall(e)
	}
	return e
}

// keepsValue reports whether a cast neither changes nor checks its operand,
// whose normal form is x.
func keepsValue(cast *ir.Cast, x ir.Expr) bool {
	if cast.Of == cast.X.Type() && !isUnknown(cast.Of) {
		return true
	}
	if !isReference(cast.Of) || !isReference(cast.X.Type()) {
		return false
	}
	class, toClass := cast.Of.(*ir.Class)
	if !toClass || cast.Switches&ir.RangeChecks == 0 {
		return true
	}
	from, _ := x.Type().(*ir.Class)
	return from.Is(class) || isNil(x)
}

// defaultWidth returns the width in which Write prints a value, or -1 if
// that depends on the value.
func defaultWidth(t ir.Type) int64 {
	switch {
	case ir.IsKind(t, ir.IntegerKind):
		return 8
	case ir.IsKind(t, ir.BooleanKind):
		return 5
	case ir.IsKind(t, ir.CharKind):
		return 1
	case t == ir.Type(ir.Real):
		return 12
	}
	return -1
}

func (s *side) normalBuiltin(e *ir.BuiltinCall) ir.Expr {
	if x := operand(e, ir.LowWord); x != nil {
		if constant, ok := x.(*ir.Constant); ok {
			return &ir.Constant{Typed: e.Typed, Value: ir.Value{Int: int64(int16(constant.Value.Int))}}
		}
	}
	if x := operand(e, ir.Round, ir.Trunc); x != nil && ir.IsKind(x.Type(), ir.IntegerKind) {
		if constant, ok := x.(*ir.Constant); ok {
			return &ir.Constant{Typed: e.Typed, Value: constant.Value}
		}
		return &ir.BuiltinCall{Typed: e.Typed, Op: ir.Ord4, Name: e.Name, Args: e.Args}
	}
	x := operand(e, ir.ToPointer)
	if x == nil {
		return e
	}
	if element := byteAt(x); element != nil {
		return &ir.AddressOf{Typed: e.Typed, X: element}
	}
	if address := operand(x, ir.Ord, ir.Ord4); address != nil {
		x = address
	}
	if isReference(x.Type()) {
		return s.normal(x)
	}
	if call, ok := x.(*ir.Call); ok {
		if h := s.helpers[call.Routine]; h.identifies != nil {
			return &ir.ClassRef{Typed: e.Typed, Class: h.identifies}
		}
	}
	return e
}

func (s *side) normalCall(e *ir.Call) ir.Expr {
	if e.Dispatch == ir.Virtual {
		if factory := s.factoryOf(e.Routine); factory != nil {
			return &initialisation{e.Typed, factory, e.Receiver, e.Args}
		}
	}
	if e.Dispatch != ir.Direct {
		return e
	}
	switch h := s.helpers[e.Routine]; {
	case h.allocates != nil:
		return &allocation{Typed: e.Typed, heap: e.Args[0]}
	case h.calls != nil:
		direct := *e
		direct.Routine = h.calls
		return s.normalCall(&direct)
	}
	if allocates(e) {
		if class, ok := s.normal(e.Args[len(e.Args)-1]).(*ir.ClassRef); ok {
			made := &allocation{Typed: ir.Typed{Node: e.Node, Of: class.Class}, newObject: e.Routine}
			if len(e.Args) == 2 {
				made.heap = e.Args[0]
			}
			return made
		}
	}
	if original := s.standsFor(e); original != nil {
		return s.normal(original)
	}
	return e
}

// harmless reports whether evaluating e can neither fail nor act, so that it
// makes no difference whether AND and OR skip it.
func (s *side) harmless(e ir.Expr) bool {
	switch e := s.normal(e).(type) {
	case *ir.Constant, *ir.VarRef, *ir.WithRef, *ir.ClassRef:
		return true
	case *ir.FieldRef:
		if e.Field.Class == nil {
			return s.harmless(e.X)
		}
		v := s.variableIn(s.normal(e.X))
		return v != nil && v.Kind == ir.SelfVar
	case *ir.Unary:
		return !mayOverflow(e) && s.harmless(e.X)
	case *ir.Binary:
		return e.Op != ir.Div && e.Op != ir.Mod && e.Op != ir.Divide && e.Op != ir.Power && !mayOverflow(e) && s.harmless(e.X) && s.harmless(e.Y)
	case *ir.BuiltinCall:
		return builtin(e, ir.Ord, ir.Ord4, ir.Odd, ir.Length, ir.Member) != nil && s.harmless(e.Args[0])
	}
	return false
}

// mayOverflow reports whether $OV+ guards the outermost operation of e.
func mayOverflow(e ir.Expr) bool {
	if e.At().Switches&ir.OverflowChecks == 0 || !ir.IsKind(e.Type(), ir.IntegerKind) {
		return false
	}
	switch e := e.(type) {
	case *ir.Unary:
		return e.Op == ir.Negate
	case *ir.Binary:
		return e.Op != ir.Mod
	}
	return builtin(e, ir.Abs, ir.Sqr, ir.Succ, ir.Pred) != nil
}

// operator returns the operator of e, with AND and OR as & and | where they
// mean the same.
func (s *side) operator(e *ir.Binary) ir.Op {
	if (e.Op == ir.And || e.Op == ir.Or) && s.harmless(e.Y) {
		return e.Op + ir.AndThen - ir.And
	}
	return e.Op
}

// makesCall reports whether a declared routine is or may be called inside e.
func makesCall(e ir.Element) bool {
	return ir.Contains(e, func(part ir.Element) bool {
		switch part.(type) {
		case *ir.Call, *ir.Unresolved:
			return true
		}
		return false
	})
}
