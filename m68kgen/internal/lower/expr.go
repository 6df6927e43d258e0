// This file translates the expressions whose value fits a register.

package lower

import (
	"math"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// value evaluates e, in the width of its own type.
func (f *function) value(e ir.Expr) *lir.Value {
	switch e := e.(type) {
	case *ir.Constant:
		return f.constantFor(e.Type(), e)
	case *ir.Paren:
		return f.value(e.X)
	case *ir.AddressOf:
		return f.addressOf(e.X)
	case *ir.ClassRef:
		return f.Unsigned(lir.Ptr, f.p.objects.tag(f, e.Class))
	case *ir.Cast:
		return f.cast(e)
	case *ir.Call:
		return f.call(e, nil)
	case *ir.BuiltinCall:
		return f.Signed(registerFor(e.Type()), f.builtin(e))
	case *ir.SetOf:
		return f.smallSet(e, registerFor(e.Type()))
	case *ir.Unary:
		return f.unary(e)
	case *ir.Binary:
		return f.Signed(registerFor(e.Type()), f.binary(e))
	}
	return f.load(f.place(e))
}

// valueFor evaluates e for a variable or parameter of type t.
func (f *function) valueFor(t ir.Type, e ir.Expr) *lir.Value {
	if ir.Is[*ir.Set](t) {
		return f.smallSet(e, registerFor(t))
	}
	if c, ok := e.(*ir.Constant); ok && !ir.Is[*ir.Ordinal](t) {
		return f.constantFor(t, c)
	}
	return f.convert(t, f.value(e), e.Type(), rangeChecked(e))
}

// convert turns a value of one type into one of another that it fits.
func (f *function) convert(to ir.Type, v *lir.Value, from ir.Type, checked bool) *lir.Value {
	switch to := to.(type) {
	case *ir.Float:
		if !ir.Is[*ir.Float](from) {
			return f.library("Reals.RealOf", v)
		}
	case *ir.Ordinal:
		if checked && to.Host != nil && (v.Type.Size() < 4 || f.thorough()) {
			f.checkRange(v, from, to.Low, to.High, valueRange)
		}
	}
	return f.Signed(registerFor(to), v)
}

// checkRange checks v unless its type leaves no doubt. A subrange does leave
// some: its variables may be unset, or past the end of a FOR loop.
func (f *function) checkRange(v *lir.Value, t ir.Type, low, high int64, cause lir.Cause) {
	if o, ok := t.(*ir.Ordinal); !ok || o.Host != nil || o.Low < low || o.High > high {
		f.CheckRange(v, int32(low), int32(high), cause)
	}
}

// integer evaluates an ordinal or a pointer, and extends or cuts it.
func (f *function) integer(t lir.Type, e ir.Expr) *lir.Value { return f.Signed(t, f.value(e)) }

func (f *function) constantFor(t ir.Type, c *ir.Constant) *lir.Value {
	n := c.Value.Int
	switch t.(type) {
	case *ir.Float:
		x := c.Value.Real
		if !ir.Is[*ir.Float](c.Type()) {
			x = float64(n)
		}
		n = int64(math.Float32bits(float32(x)))
	case *ir.Set:
		return f.smallSet(c, registerFor(t))
	case *ir.Array:
		n = 0
		for i, b := range []byte(charactersOf(c)) {
			n |= int64(b) << (8 * (t.Size() - 1 - i))
		}
	}
	return f.Const(registerFor(t), n)
}

func (f *function) addressOf(e ir.Expr) *lir.Value {
	switch e := e.(type) {
	case *ir.RoutineRef:
		return f.FuncAddr(f.p.entryOf(e.Routine, lir.Pascal))
	case *ir.Constant:
		return f.withLengthByte(f.text(e)).address()
	case *ir.VarRef:
		if e.Var.Kind == ir.RoutineParam {
			return f.read(&f.frame.find(e.Var).value)
		}
	}
	return f.place(e).escape()
}

// bitsOf evaluates e as a t without converting it.
func (f *function) bitsOf(e ir.Expr, t ir.Type) *lir.Value {
	switch {
	case ir.Is[*ir.Set](e.Type()) && isComputedSet(e):
		return f.smallSet(e, registerFor(t))
	case byAddress(e.Type()):
		return f.load(f.part(f.place(e), t, 0))
	}
	return f.integer(registerFor(t), e)
}

func (f *function) cast(e *ir.Cast) *lir.Value {
	f.requireSingle(e.Type())
	v := f.bitsOf(e.X, e.Type())
	if isCheckedCast(e) {
		f.checkCoercion(v, e.Type().(*ir.Class))
	}
	return v
}

func (f *function) unary(e *ir.Unary) *lir.Value {
	if e.Op == ir.Not && ir.IsKind(e.Type(), ir.BooleanKind) {
		return f.Unary(lir.BoolNot, f.value(e.X))
	}
	x := f.convert(e.Type(), f.value(e.X), e.X.Type(), false)
	switch {
	case e.Op == ir.Plus:
		return x
	case e.Op == ir.Not:
		return f.Unary(lir.Not, x)
	case ir.Is[*ir.Float](e.Type()):
		return f.BinaryConst(lir.Xor, x, math.MinInt32)
	}
	return f.negate(x, overflowChecked(e))
}

func (f *function) negate(x *lir.Value, checked bool) *lir.Value {
	if checked {
		return f.Checked(lir.Sub, f.Const(x.Type, 0), x, overflow)
	}
	return f.Unary(lir.Neg, x)
}

func overflowChecked(e ir.Element) bool { return e.At().Switches&ir.OverflowChecks != 0 }

func (f *function) binary(e *ir.Binary) *lir.Value {
	switch {
	case e.Op == ir.In || isLogical(e) && isShortCircuit(e, followsPointer):
		return f.truthOf(e)
	case ir.Is[*ir.Set](e.Domain):
		if e.Op.IsComparison() {
			return f.compareSets(e)
		}
		return f.smallSet(e, registerFor(e.Type()))
	case ir.Is[*ir.String](e.Domain) || ir.Is[*ir.Array](e.Domain):
		return f.compareTexts(e)
	}
	x, y := f.operands(e)
	switch {
	case ir.Is[*ir.Float](e.Domain):
		return f.realOperation(e.Op, x, y)
	case e.Op.IsComparison():
		return f.Cmp(conditions[e.Op], x, y)
	case isLogical(e) && e.Op == ir.And:
		return f.Binary(lir.BoolAnd, x, y)
	case isLogical(e):
		return f.Binary(lir.BoolOr, x, y)
	}
	return f.arithmetic(e.Op, x, y, overflowChecked(e))
}

var conditions = map[ir.Op]lir.Cond{
	ir.Equal: lir.Eq, ir.NotEqual: lir.Ne, ir.Less: lir.Lt, ir.LessEqual: lir.Le, ir.Greater: lir.Gt, ir.GreaterEqual: lir.Ge,
}

// operands evaluates both sides. As with Apple's compilers, a variable on the
// left is read after a call on the right, unless it has to be widened.
func (f *function) operands(e *ir.Binary) (x, y *lir.Value) {
	operand := func(side ir.Expr) *lir.Value {
		if c, ok := side.(*ir.Constant); ok {
			return f.constantFor(e.Domain, c)
		}
		return f.convert(e.Domain, f.value(side), side.Type(), false)
	}
	variable := e.ReadLast()
	if variable == nil || !mayAct(e.Y) {
		x = operand(e.X)
		return x, operand(e.Y)
	}
	left := f.place(variable)
	y = operand(e.Y)
	return f.convert(e.Domain, f.load(left), e.X.Type(), false), y
}

var operations = map[ir.Op]lir.Op{
	ir.Add: lir.Add, ir.Subtract: lir.Sub, ir.Multiply: lir.Mul, ir.Div: lir.Div, ir.Mod: lir.Mod, ir.And: lir.And, ir.Or: lir.Or,
}

func (f *function) arithmetic(op ir.Op, x, y *lir.Value, checked bool) *lir.Value {
	divides := op == ir.Div || op == ir.Mod
	if x.Type.Size() == 4 && (divides || checked && op == ir.Multiply) {
		f.p.needDivision()
	}
	switch {
	case op == ir.Power:
		return f.library("Integers.IntegerPower", x, y)
	case divides && (y.Op != lir.Const || y.Const == 0):
		f.Check(y, zeroDivisor)
	case checked && op <= ir.Multiply:
		return f.Checked(operations[op], x, y, overflow)
	}
	return f.Binary(operations[op], x, y)
}

func (f *function) realOperation(op ir.Op, x, y *lir.Value) *lir.Value {
	switch op {
	case ir.Subtract:
		return f.library("Reals.RealAdd", x, f.BinaryConst(lir.Xor, y, math.MinInt32))
	case ir.NotEqual:
		return f.Unary(lir.BoolNot, f.library("Reals.RealEqual", x, y))
	case ir.Greater, ir.GreaterEqual:
		x, y = y, x
	}
	return f.library(realRoutines[op], x, y)
}

var realRoutines = map[ir.Op]string{
	ir.Add: "Reals.RealAdd", ir.Multiply: "Reals.RealMultiply", ir.Divide: "Reals.RealDivide",
	ir.Power: "Functions.RealPower", ir.Equal: "Reals.RealEqual",
	ir.Less: "Reals.RealLess", ir.Greater: "Reals.RealLess",
	ir.LessEqual: "Reals.RealAtMost", ir.GreaterEqual: "Reals.RealAtMost",
}
