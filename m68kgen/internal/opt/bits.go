// This file holds the rules for masks and shifts, which packed fields and sets
// are made of. They rest on two questions: which bits of a value may be set,
// and which of them does its user look at?

package opt

import (
	"math/bits"

	"lisaport/m68kgen/internal/lir"
)

func allBits(t lir.Type) uint32 { return uint32(t.Unsigned(-1)) }

func isBoolean(v *lir.Value) bool {
	switch v.Op {
	case lir.Cmp, lir.BitTest, lir.BoolAnd, lir.BoolOr, lir.BoolNot:
		return true
	}
	return false
}

// possibleBits gives the bits of v that may be 1.
func possibleBits(v *lir.Value) uint32 { return possibleWithin(v, 4) }

func possibleWithin(v *lir.Value, depth int) uint32 {
	all := allBits(v.Type)
	switch {
	case v.Op == lir.Const:
		return uint32(v.Const) & all
	case isBoolean(v):
		return 1
	case depth == 0:
		return all
	}
	arg := func(i int) uint32 { return possibleWithin(v.Args[i], depth-1) }
	switch v.Op {
	case lir.And:
		return arg(0) & arg(1)
	case lir.Or, lir.Xor:
		return arg(0) | arg(1)
	case lir.ZExt, lir.Trunc:
		return arg(0) & all
	case lir.SExt:
		return uint32(v.Args[0].Type.Wrap(int64(arg(0)))) & all
	case lir.Shl, lir.Shr, lir.Sar, lir.Rol:
		if by := v.Args[1]; by.Op == lir.Const {
			n, _ := v.Eval(v.Type.Wrap(int64(arg(0))), by.Const)
			return uint32(n) & all
		}
		if v.Op == lir.Shr {
			return uint32(1<<bits.Len32(arg(0)) - 1)
		}
	}
	return all
}

// demanded gives a value that agrees with v in the wanted bits, leaving out what cannot affect them.
func demanded(v *lir.Value, wanted uint32) *lir.Value {
	for range 8 {
		switch {
		case v.Op == lir.And && v.Args[1].Op == lir.Const && wanted&^uint32(v.Args[1].Const) == 0:
			v = v.Args[0]
		case v.Op != lir.Or && v.Op != lir.Xor:
			return v
		case possibleBits(v.Args[1])&wanted == 0:
			v = v.Args[0]
		case possibleBits(v.Args[0])&wanted == 0:
			v = v.Args[1]
		default:
			return v
		}
	}
	return v
}

func (s *simplifier) logic(v, x, y *lir.Value) *lir.Value {
	switch {
	case x == y && v.Op == lir.Xor:
		return s.constant(v.Type, 0)
	case x == y:
		return x
	case x.Op == lir.ZExt && y.Op == lir.ZExt && x.Args[0].Type == y.Args[0].Type && s.once(x) && s.once(y):
		return s.make(lir.ZExt, v.Type, s.binary(v.Op, x.Args[0], y.Args[0]))
	case v.Op == lir.Or && x.Op == lir.And && x.Args[1].Op == lir.Not && x.Args[1].Args[0] == y:
		return s.binary(lir.Or, x.Args[0], y)
	case y.Op != lir.Const:
		return s.rotation(v, x, y)
	}
	if inner, n, ok := withConst(x, v.Op); ok {
		merged, _ := v.Eval(n, y.Const)
		return s.binaryConst(v.Op, inner, int64(merged))
	}
	all := allBits(v.Type)
	mask := uint32(y.Const) & all
	switch {
	case v.Op == lir.And:
		return s.mask(x, mask)
	case mask == 0:
		return x
	case mask == all && v.Op == lir.Or:
		return y
	case mask == all:
		return s.make(lir.Not, v.Type, x)
	case mask == 1 && v.Op == lir.Xor && isBoolean(x):
		return s.make(lir.BoolNot, lir.I8, x)
	}
	if kept := demanded(x, all&^mask); kept != x && v.Op == lir.Or {
		return s.binary(lir.Or, kept, y)
	}
	return nil
}

func (s *simplifier) mask(x *lir.Value, mask uint32) *lir.Value {
	possible := possibleBits(x)
	switch kept := demanded(x, mask); {
	case possible&mask == 0:
		return s.constant(x.Type, 0)
	case possible&^mask == 0:
		return x
	case kept != x:
		return s.binaryConst(lir.And, kept, int64(mask))
	case x.Op == lir.SExt && mask == allBits(x.Args[0].Type):
		return s.make(lir.ZExt, x.Type, x.Args[0])
	}
	// No carry comes down from the bits above a mask.
	if inner, n, ok := withConst(x, lir.Add); ok && mask&(mask+1) == 0 && s.once(x) && s.once(inner) {
		if kept := demanded(inner, mask); kept != inner {
			return s.binaryConst(lir.And, s.binaryConst(lir.Add, kept, int64(n)), int64(mask))
		}
	}
	return nil
}

// rotation recognises two shifts that make a rotation.
func (s *simplifier) rotation(v, x, y *lir.Value) *lir.Value {
	if x.Op == lir.Shr {
		x, y = y, x
	}
	p, left, isLeft := withConst(x, lir.Shl)
	q, right, isRight := withConst(y, lir.Shr)
	if v.Op != lir.And && isLeft && isRight && p == q && left+right == v.Type.Bits() {
		return s.binaryConst(lir.Rol, p, int64(left))
	}
	return nil
}

// lowBits strips the conversions from a shift count or bit number, of which only the low bits matter.
func lowBits(v *lir.Value) *lir.Value {
	for v.Op == lir.SExt || v.Op == lir.ZExt || v.Op == lir.Trunc {
		v = v.Args[0]
	}
	return v
}

func (s *simplifier) shift(v, x, by *lir.Value) *lir.Value {
	width, all := int64(v.Type.Bits()), allBits(v.Type)
	if v.Op == lir.Sar && possibleBits(x) <= all>>1 {
		return s.binary(lir.Shr, x, by)
	}
	if by.Op != lir.Const {
		if v.Args[1] = lowBits(by); v.Limit == 0 {
			v.Args[1] = demanded(v.Args[1], 63)
		}
		return nil
	}
	n := int64(by.Const & 63)
	switch v.Op {
	case lir.Rol:
		n %= width
	case lir.Sar:
		n = min(n, width-1)
	}
	v.Args[1] = s.constant(lir.I16, n)
	switch {
	case n == 0:
		return x
	case possibleBits(v) == 0:
		return s.constant(v.Type, 0)
	}
	if inner, m, ok := withConst(x, v.Op); ok && s.once(x) {
		return s.binaryConst(v.Op, inner, int64(m)+n)
	}
	wanted, opposite, survivors := all>>n, lir.Shr, all<<n
	switch v.Op {
	case lir.Rol:
		return nil
	case lir.Shr, lir.Sar:
		wanted, opposite, survivors = all<<n&all, lir.Shl, all>>n
	}
	if kept := demanded(x, wanted); kept != x {
		return s.binaryConst(v.Op, kept, n)
	}
	if v.Op == lir.Shl {
		if field := s.inPlace(x, int32(n)); field != nil {
			return field
		}
	}
	if inner, m, ok := withConst(x, opposite); ok && v.Op != lir.Sar && s.once(x) {
		op := v.Op
		if n -= int64(m); n < 0 {
			op, n = opposite, -n
		}
		return s.binaryConst(lir.And, s.binaryConst(op, inner, n), int64(survivors))
	}
	return nil
}

func (s *simplifier) bitTest(v, x, bit *lir.Value) *lir.Value {
	last := x.Type.Bits() - 1
	if isConst(x, 0) {
		return s.constant(lir.I8, 0)
	}
	if bit.Op != lir.Const {
		if v.Args[1] = lowBits(bit); x.Type.Size() == 4 || x.Type == lir.I8 && x.Op == lir.Load && s.once(x) {
			if kept := demanded(v.Args[1], uint32(last)); kept != v.Args[1] { // BTST does the masking
				v.Args[1], v.Limit = kept, 0
			}
		}
		return nil
	}
	n := bit.Const & last
	test := func(x *lir.Value, n int32) *lir.Value {
		return s.make(lir.BitTest, lir.I8, x, s.constant(lir.I16, int64(n)))
	}
	v.Args[1], v.Limit = s.constant(lir.I16, int64(n)), 0
	inner, by, shifted := withConst(x, lir.Shr)
	switch kept := demanded(x, 1<<n); {
	case possibleBits(x)>>n&1 == 0:
		return s.constant(lir.I8, 0)
	case kept != x:
		return test(kept, n)
	case shifted:
		return test(inner, n+by)
	case x.Op == lir.Trunc, x.Op == lir.ZExt, x.Op == lir.SExt:
		return test(x.Args[0], min(n, x.Args[0].Type.Bits()-1))
	}
	return nil
}
