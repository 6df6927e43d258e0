// This file says exactly what the arithmetic operations compute.

package lir

// Eval computes v's operation on constant arguments; y is ignored if there is
// only one. It reports false if v is no arithmetic, or its result is unspecified.
func (v *Value) Eval(x, y int32) (int32, bool) {
	if v.Op < Add || v.Op > Index {
		return 0, false
	}
	t := v.Args[0].Type
	a, b, ua := int64(x), int64(y), t.Unsigned(x)
	var r int64
	switch v.Op {
	case Add:
		r = a + b
	case Sub:
		r = a - b
	case Mul, MulS:
		r = a * b
	case Div, Mod, DivS, DivU:
		return divide(v.Op, t, x, y)
	case And, BoolAnd:
		r = a & b
	case Or, BoolOr:
		r = a | b
	case Xor:
		r = a ^ b
	case Shl:
		r = a << (b & 63)
	case Shr:
		r = ua >> (b & 63)
	case Sar:
		r = a >> (b & 63)
	case Rol:
		n := y & (t.Bits() - 1)
		r = ua<<n | ua>>(t.Bits()-n)
	case MulU:
		r = ua * t.Unsigned(y)
	case BitTest:
		r = a >> (y & (t.Bits() - 1)) & 1
	case Cmp:
		if v.Cond.Holds(t, x, y) {
			r = 1
		}
	case Neg:
		r = -a
	case Not:
		r = ^a
	case BoolNot:
		r = a ^ 1
	case SExt, Trunc:
		r = a
	case ZExt:
		r = ua
	case Index:
		r = a + b*int64(v.Const)
	}
	return v.Type.Wrap(r), true
}

func divide(op Op, t Type, x, y int32) (int32, bool) {
	a, b := int64(x), int64(y)
	if op == DivU {
		a, b = I32.Unsigned(x), I16.Unsigned(y)
	}
	if b == 0 {
		return 0, false
	}
	q, r := a/b, a%b
	switch {
	case op == Div:
		return int32(q), q == int64(t.Wrap(q))
	case op == Mod:
		return int32(r), q == int64(t.Wrap(q))
	case op == DivS && q != int64(int16(q)), op == DivU && q != int64(uint16(q)):
		return x, true
	}
	return int32(r<<16 | q&0xFFFF), true
}

// Holds compares two constants of type t.
func (c Cond) Holds(t Type, x, y int32) bool {
	a, b := int64(x), int64(y)
	if c >= ULt {
		a, b = t.Unsigned(x), t.Unsigned(y)
	}
	var holds bool
	switch c &^ 1 {
	case Eq:
		holds = a == b
	case Lt, ULt:
		holds = a < b
	default:
		holds = a > b
	}
	return holds != (c&1 == 1)
}
