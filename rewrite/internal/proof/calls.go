package proof

// Two calls are the same if they reach the same code with the same arguments.
// A static call is compared by the body that it reaches, since Object Pascal
// can only write it as INHERITED, or as the call of a bridge: an added method
// that makes the static call, or that has taken over the wanted body. Nothing
// overrides a bridge, or that class's own proof finds an added override.

import (
	"cmp"

	"lisaport/grammar/ir"
)

// target is what a method call runs: the version of slot that the class has,
// or that the receiver has if class is nil.
type target struct {
	class *ir.Class
	slot  *ir.Routine
}

func (s *side) target(call *ir.Call) target {
	t := target{slot: call.Routine.Slot()}
	if call.Dispatch == ir.Static {
		t.class = call.Class
	}
	if !s.isSupport(t.slot.Unit) && s.partner(t.slot) == nil {
		if next := s.bridged(t.slot.Class, t.slot); next.slot != nil {
			return next
		}
		if owner, moved := s.digest(t.slot.Unit).delegates[memberOf(t.slot.Class, t.slot)]; moved {
			if method, ok := t.slot.Class.Component(owner).(*ir.Routine); ok {
				return target{t.slot.Class, method.Slot()}
			}
		}
	}
	return t
}

// bridged returns the static call that is all a class's version of a method
// does, if that is so.
func (s *side) bridged(class *ir.Class, method *ir.Routine) target {
	to, ok := s.digest(class.Unit).bridges[memberOf(class, method)]
	for ok && class != nil && class.Name.Key != to.class {
		class = class.Parent
	}
	if slot, found := class.Component(to.method).(*ir.Routine); ok && found {
		return target{class, slot.Slot()}
	}
	return target{}
}

// maxBridges bounds a chain of methods that only call the next, which in
// Clascal may lead round in a circle.
const maxBridges = 100

// destination returns the first body that a static call reaches which does
// more than pass the call on.
func (s *side) destination(t target) target {
	for range maxBridges {
		if t.class = s.reached(t); t.class == nil {
			break
		}
		next := s.bridged(t.class, t.slot)
		if next.slot == nil {
			break
		}
		t = next
	}
	return t
}

// reached returns the class that holds the body of a static target.
func (s *side) reached(t target) *ir.Class {
	class := t.class
	for class != nil && class != t.slot.Class {
		declared, _ := class.ByKey[t.slot.Name.Key].(*ir.Routine)
		if declared != nil && (declared.Decl.Linkage() == ir.Abstract || s.root().Dialect == ir.ObjectPascal) ||
			s.root().Dialect != ir.ObjectPascal && s.digest(class.Unit).defined[memberOf(class, t.slot)] {
			break
		}
		class = class.Parent
	}
	return class
}

// plainRoutine returns the routine of a call that has no receiver.
func (s *side) plainRoutine(call *ir.Call) *ir.Routine {
	if call.Routine.Kind != ir.Classwide {
		return call.Routine
	}
	slot := call.Routine.Slot()
	return s.classwide(s.reached(target{call.Class, slot}), slot)
}

// classwide returns the routine that stands for a class's own version of a classwide method.
func (s *side) classwide(class *ir.Class, slot *ir.Routine) *ir.Routine {
	if unit := s.unit(class.Unit); unit != nil {
		return cmp.Or(unit.implied[override{class, slot}], slot)
	}
	return slot
}

func (c *comparison) call(a, b *ir.Call) *difference {
	switch d := c.callee(a, b); {
	case d != nil:
		return d
	case len(a.Args) == len(b.Args) && c.sameType(a.Signature(), b.Signature()):
		return cmp.Or(c.arguments(a.Signature().Params[:len(a.Args)], a.Args, b.Args), c.owner(a.Receiver, b.Receiver, a, b))
	case a.Dispatch == ir.Direct && c.a.isCut(a.Routine):
		return c.factoryCall(a, b)
	}
	d := unless(false, a, b, "a routine with other parameters or another result")
	d.declared = true
	return d
}

func (c *comparison) arguments(params []*ir.Var, a, b []ir.Expr) (d *difference) {
	for i := 0; i < len(params) && d == nil; i++ {
		if params[i].Kind == ir.ValueParam {
			d = c.stored(a[i], b[i], params[i].Type, *a[i].At(), *b[i].At())
		} else {
			d = c.expr(a[i], b[i])
		}
	}
	return d
}

func (c *comparison) callee(a, b *ir.Call) *difference {
	switch {
	case (a.Param == nil) != (b.Param == nil) || (a.Receiver == nil) != (b.Receiver == nil):
		return unless(false, a, b, "a call of "+describe(b)+" in place of "+describe(a))
	case a.Param != nil:
		return unless(c.same(a.Param, b.Param), a, b, "a call of another routine")
	case a.Receiver == nil:
		return unless(c.same(c.a.plainRoutine(a), c.b.plainRoutine(b)), a, b, "a call of another routine")
	}
	x, y := c.a.target(a), c.b.target(b)
	if x.class != nil && y.class != nil && (!c.same(x.slot, y.slot) || !c.sameClass(x.class, y.class)) {
		x, y = c.a.destination(x), c.b.destination(y)
	}
	switch {
	case !c.same(x.slot, y.slot):
		return unless(false, a, b, "a call of another method")
	case x.class == nil && y.class != nil:
		return unless(false, a, b, "a static call in place of a virtual one")
	case x.class != nil && y.class == nil:
		return unless(false, a, b, "a virtual call in place of a static one")
	}
	return unless(c.sameClass(x.class, y.class), a, b, "a call of another class's version")
}

func describe(call *ir.Call) string {
	switch {
	case call.Param != nil:
		return "the parameter " + call.Param.Name.Text
	case call.Receiver != nil:
		return "the method " + nameOf(call.Routine)
	}
	return "the routine " + nameOf(call.Routine)
}

func (c *comparison) allocation(a, b *allocation) *difference {
	if a.heap == nil && b.heap != nil && makesCall(b.heap) || b.heap == nil && a.heap != nil && makesCall(a.heap) {
		return unless(false, a, b, "a call for the heap on one side only")
	}
	if d := cmp.Or(unless(c.sameType(a.Of, b.Of), a, b, "an object of another class"), c.expr(a.heap, b.heap)); d != nil {
		return d
	}
	if a.newObject != nil && b.newObject != nil {
		return unless(c.same(a.newObject, b.newObject), a, b, "a call of another routine")
	}
	if own := cmp.Or(a.newObject, b.newObject); own != nil && !c.isStandardUnit(own.Unit) {
		c.assume(b.Span, "allocator", "New is taken to do what NewObject of unit %s does; which heap an object lies in is not compared", own.Unit)
	}
	return nil
}

// isStandardUnit reports whether a unit in sight is a bundled one on either side.
func (c *comparison) isStandardUnit(name string) bool {
	pair := c.units[name]
	return c.isSupport(name) || pair != nil && (c.isStandard(c.original, c.original.RootOf(pair.a)) || c.isStandard(c.converted, c.converted.RootOf(pair.b)))
}

const closeLock = 1

func (c *comparison) builtinCall(a, b *ir.BuiltinCall) *difference {
	if a.Op != b.Op {
		return unless(false, a, b, "another predeclared routine")
	}
	x, y := a.Args, b.Args
	if a.Op == ir.Close && len(x) != len(y) {
		if option, ok := longer(x, y)[1].(*ir.Constant); !ok || option.Value.Int != closeLock {
			c.doubt(b.Span, "close-option", "the option of CLOSE has no counterpart in Object Pascal, and is not compared")
		}
		x, y = x[:1], y[:1]
	}
	if a.Op == ir.UnitRead || a.Op == ir.UnitWrite {
		x, y = withoutDefaults(x), withoutDefaults(y)
	}
	if len(x) != len(y) {
		return unless(false, a, b, "other arguments")
	}
	if a.Op == ir.SizeOf {
		return c.size(a, b)
	}
	for i := range x {
		if d := c.builtinArgument(a.Op, i, x[i], y[i]); d != nil {
			return d
		}
	}
	if a.Op == ir.Succ || a.Op == ir.Pred || a.Op == ir.Chr {
		return cmp.Or(c.typed(a, b), c.rangeChecks(a.Node, b.Node))
	}
	return c.typed(a, b)
}

func longer(a, b []ir.Expr) []ir.Expr {
	if len(a) > len(b) {
		return a
	}
	return b
}

func (c *comparison) builtinArgument(op ir.BuiltinOp, i int, a, b ir.Expr) *difference {
	if at, isByte := byteOperand[op]; isByte && at == i {
		a, b = asByte(a), asByte(b)
	}
	switch {
	case ir.BitAnd <= op && op <= ir.LowWord:
		return c.expr(asBits(a), asBits(b))
	case op == ir.New && i == 0:
		return cmp.Or(c.destination(a, b), c.typed(a, b))
	case op == ir.Dispose && i == 0:
		return cmp.Or(c.expr(a, b), unless(ir.Is[*ir.Class](c.a.normal(a).Type()) == ir.Is[*ir.Class](c.b.normal(b).Type()) || c.a.unsure, a, b, "another type"))
	}
	return c.expr(a, b)
}

// size compares two uses of SIZEOF whose values differ or are unknown. An
// object grows by a word on its way to Clascal, and nothing can prevent that.
func (c *comparison) size(a, b *ir.BuiltinCall) *difference {
	if c.narrows && hasWideReal(a.Args[0].Type()) {
		c.resized++
	}
	x, isClass := a.Args[0].Type().(*ir.Class)
	y, both := b.Args[0].Type().(*ir.Class)
	if d := c.typed(a.Args[0], b.Args[0]); d != nil || !isClass || !both || x.Incomplete || y.Incomplete || x.InstanceBytes == y.InstanceBytes {
		return d
	}
	if y.InstanceBytes-x.InstanceBytes != 2 || !c.b.root().Dialect.IsClascal() {
		return unless(false, a, b, "another size")
	}
	c.resized++
	c.doubt(b.Span, "object-size", "this size is %d and not %d, since a Clascal object has a longer class tag; what depends on it is not compared", y.InstanceBytes, x.InstanceBytes)
	return nil
}
