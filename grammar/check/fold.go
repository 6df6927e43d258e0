package check

// Constant folding. A folded expression keeps its Source, so that a rewrite
// or a proof still sees what was written.

import (
	"cmp"
	"math"
	"strings"

	"lisaport/grammar/ir"
)

func folded(e ir.Expr, t ir.Type, value ir.Value) *ir.Constant {
	return &ir.Constant{Typed: ir.Typed{Node: *e.At(), Of: t}, Value: value, Source: e}
}

// foldedInteger sizes the result by its value, unless e is LONGINT already.
func foldedInteger(e ir.Expr, value int64) *ir.Constant {
	value = int64(int32(value))
	if e.Type() == ir.Type(ir.Longint) {
		return folded(e, ir.Longint, ir.Value{Int: value})
	}
	return folded(e, ir.IntegerFor(value), ir.Value{Int: value})
}

func foldedBoolean(e ir.Expr, truth bool) *ir.Constant {
	if truth {
		return folded(e, ir.Boolean, ir.Value{Int: 1})
	}
	return folded(e, ir.Boolean, ir.Value{})
}

func realValue(x *ir.Constant) float64 {
	if isInteger(x.Of) {
		return float64(x.Value.Int)
	}
	return x.Value.Real
}

func stringValue(x *ir.Constant) string {
	if ir.IsKind(x.Of, ir.CharKind) {
		return string([]byte{byte(x.Value.Int)})
	}
	return x.Value.Bytes
}

func foldUnary(e *ir.Unary) ir.Expr {
	x, ok := e.X.(*ir.Constant)
	switch {
	case !ok:
		return e
	case e.Op == ir.Not:
		return foldedBoolean(e, x.Value.Int == 0)
	case e.Op == ir.Plus:
		return folded(e, x.Of, x.Value)
	case !isInteger(x.Of):
		return folded(e, x.Of, ir.Value{Real: -x.Value.Real})
	}
	return foldedInteger(e, -x.Value.Int)
}

func (c *checker) foldBinary(e *ir.Binary) ir.Expr {
	x, ok := e.X.(*ir.Constant)
	y, both := e.Y.(*ir.Constant)
	if !ok || !both {
		return e
	}
	switch e.Domain.(type) {
	case *ir.Ordinal:
		return c.foldOrdinals(e, x.Value.Int, y.Value.Int)
	case *ir.Float:
		if c.inConstant { // elsewhere the machine's rounding counts
			return foldReals(e, realValue(x), realValue(y))
		}
	case *ir.String:
		return foldComparison(e, strings.Compare(stringValue(x), stringValue(y)))
	case *ir.Set:
		return foldSets(e, x.Value, y.Value.Bytes)
	}
	return e
}

func foldComparison(e *ir.Binary, order int) ir.Expr {
	return foldedBoolean(e, [...]bool{order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0}[e.Op-ir.Equal])
}

func (c *checker) foldOrdinals(e *ir.Binary, x, y int64) ir.Expr {
	switch e.Op {
	case ir.And, ir.AndThen:
		return foldedBoolean(e, x&y != 0)
	case ir.Or, ir.OrElse:
		return foldedBoolean(e, x|y != 0)
	case ir.Add:
		return foldedInteger(e, x+y)
	case ir.Subtract:
		return foldedInteger(e, x-y)
	case ir.Multiply:
		if c.LisaPascal && !c.inConstant && e.Domain == ir.Type(ir.Integer) {
			return foldedInteger(e, int64(int16(x*y)))
		}
		return foldedInteger(e, x*y)
	case ir.Div, ir.Mod:
		return c.foldDivision(e, x, y)
	case ir.Power:
		if y < 0 || y > 32 {
			return e
		}
		power := int64(1)
		for range y {
			power *= x
		}
		return foldedInteger(e, power)
	}
	return foldComparison(e, cmp.Compare(x, y))
}

func (c *checker) foldDivision(e *ir.Binary, x, y int64) ir.Expr {
	switch {
	case y == 0 && c.inConstant:
		return c.bad(e, "division-by-zero", "this divides by zero")
	case y == 0:
		return e
	case e.Op == ir.Div:
		return foldedInteger(e, x/y)
	}
	return foldedInteger(e, x%y)
}

func foldReals(e *ir.Binary, x, y float64) ir.Expr {
	if e.Op.IsComparison() {
		return foldComparison(e, cmp.Compare(x, y))
	}
	results := [...]float64{ir.Add: x + y, ir.Subtract: x - y, ir.Multiply: x * y, ir.Divide: x / y, ir.Power: math.Pow(x, y)}
	return folded(e, e.Of, ir.Value{Real: results[e.Op]})
}

func foldSet(e *ir.SetOf) ir.Expr {
	members := make([]byte, e.Of.Size())
	for _, element := range e.Elements {
		low, high, ok := bounds(element)
		if !ok {
			return e
		}
		for n := low; n <= high; n++ {
			members[n/8] |= 1 << (n % 8)
		}
	}
	return folded(e, e.Of, ir.Value{Bytes: strings.TrimRight(string(members), "\x00")})
}

func foldSets(e *ir.Binary, x ir.Value, y string) ir.Expr {
	if e.Op == ir.In {
		return foldedBoolean(e, x.Int >= 0 && x.Int/8 < int64(len(y)) && y[x.Int/8]>>(x.Int%8)&1 != 0)
	}
	if e.Op.IsComparison() {
		return e
	}
	size := max(len(x.Bytes), len(y))
	a, b := make([]byte, size), make([]byte, size)
	copy(a, x.Bytes)
	copy(b, y)
	for i := range a {
		a[i] = [...]byte{ir.Add: a[i] | b[i], ir.Subtract: a[i] &^ b[i], ir.Multiply: a[i] & b[i]}[e.Op]
	}
	return folded(e, e.Of, ir.Value{Bytes: strings.TrimRight(string(a), "\x00")})
}

func (c *checker) foldCast(e *ir.Cast) ir.Expr {
	x, ok := e.X.(*ir.Constant)
	if !ok || !ir.Is[*ir.Ordinal](e.Of) || isReference(x.Of) {
		return e
	}
	bits := x.Value.Int
	for _, character := range []byte(x.Value.Bytes) { // a code such as 'TEXT'
		bits = bits<<8 | int64(character)
	}
	unused := 64 - 8*e.Of.Size()
	return folded(e, e.Of, ir.Value{Int: bits << unused >> unused})
}

func (c *checker) foldBuiltin(e *ir.BuiltinCall) ir.Expr {
	var args []ir.Value
	for _, arg := range e.Args {
		constant, ok := arg.(*ir.Constant)
		if !ok {
			return e
		}
		args = append(args, constant.Value)
	}
	if len(args) == 0 || !ir.Is[*ir.Ordinal](e.Of) {
		return e
	}
	first, x := e.Args[0].(*ir.Constant), args[0].Int
	switch e.Op {
	case ir.Ord, ir.Ord4, ir.Chr:
		return folded(e, e.Of, ir.Value{Int: x})
	case ir.Odd:
		return foldedBoolean(e, x&1 != 0)
	case ir.Abs:
		return foldedInteger(e, max(x, -x))
	case ir.Length:
		return foldedInteger(e, int64(len(stringValue(first))))
	}
	if !c.inConstant {
		return e
	}
	switch y := args[len(args)-1].Int; e.Op {
	case ir.Sqr:
		return foldedInteger(e, x*x)
	case ir.Succ:
		return folded(e, e.Of, ir.Value{Int: x + 1})
	case ir.Pred:
		return folded(e, e.Of, ir.Value{Int: x - 1})
	case ir.Round:
		return foldedInteger(e, int64(math.Round(realValue(first))))
	case ir.Trunc:
		return foldedInteger(e, int64(realValue(first)))
	case ir.BitAnd:
		return foldedInteger(e, x&y)
	case ir.BitOr:
		return foldedInteger(e, x|y)
	case ir.BitXor:
		return foldedInteger(e, x^y)
	case ir.BitNot:
		return foldedInteger(e, ^x)
	case ir.ShiftLeft:
		return foldedInteger(e, x<<(y&63))
	case ir.ShiftRight:
		return foldedInteger(e, int64(uint32(x)>>(y&63)))
	}
	return e
}
