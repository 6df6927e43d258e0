// This file holds the rules of arithmetic. Each gives a simpler value, or nil.
// Constants drift to the right and outward, where they meet and merge, and
// finally vanish into displacements.

package opt

import (
	"math"
	"math/bits"

	"lisaport/m68kgen/internal/lir"
)

func (s *simplifier) rewrite(v *lir.Value) *lir.Value {
	x, y := v.Args[0], v.Args[len(v.Args)-1]
	if x.Op == lir.Const && y.Op == lir.Const {
		if n, ok := v.Eval(x.Const, y.Const); ok {
			return s.constant(v.Type, int64(n))
		}
	}
	if v.Op.Commutes() && x.Op == lir.Const {
		x, y = y, x
		v.Args[0], v.Args[1] = x, y
	}
	switch v.Op {
	case lir.Add:
		return s.sum(v, x, y)
	case lir.Sub:
		return s.difference(v, x, y)
	case lir.Mul, lir.MulS, lir.MulU:
		return s.product(v, x, y)
	case lir.Div, lir.Mod:
		return s.quotient(v, x, y)
	case lir.And, lir.Or, lir.Xor:
		return s.logic(v, x, y)
	case lir.Shl, lir.Shr, lir.Sar, lir.Rol:
		return s.shift(v, x, y)
	case lir.BoolAnd, lir.BoolOr, lir.BoolNot:
		return s.boolean(v, x, y)
	case lir.Cmp:
		return s.comparison(v, x, y)
	case lir.BitTest:
		return s.bitTest(v, x, y)
	case lir.Neg, lir.Not:
		if x.Op == v.Op {
			return x.Args[0]
		}
	case lir.SExt, lir.ZExt:
		if x.Op == v.Op || x.Op == lir.ZExt {
			return s.make(x.Op, v.Type, x.Args[0])
		}
	case lir.Trunc:
		return s.truncation(v, x)
	case lir.Index:
		return s.element(v, x, y)
	}
	return nil
}

func (s *simplifier) sum(v, x, y *lir.Value) *lir.Value {
	inner, n, offset := withConst(x, lir.Add)
	if y.Op == lir.Const {
		switch {
		case y.Const == 0:
			return x
		case x.Op == lir.Addr:
			return s.address(x.Var, x.Const+y.Const)
		case offset:
			return s.make(lir.Add, v.Type, inner, s.constant(v.Type, int64(n)+int64(y.Const)))
		case x.Op == lir.Sub && x.Args[0].Op == lir.Const:
			return s.binary(lir.Sub, s.constant(v.Type, int64(x.Args[0].Const)+int64(y.Const)), x.Args[1])
		}
		return nil
	}
	switch {
	case offset && s.once(x):
		return s.binaryConst(lir.Add, s.make(lir.Add, v.Type, inner, y), int64(n))
	case y.Op == lir.Neg:
		return s.binary(lir.Sub, x, y.Args[0])
	case x.Op == lir.Neg:
		return s.binary(lir.Sub, y, x.Args[0])
	case x.Op == lir.Sub && x.Args[1] == y:
		return x.Args[0]
	case y.Op == lir.Sub && y.Args[1] == x:
		return y.Args[0]
	}
	if inner, n, ok := withConst(y, lir.Add); ok && s.once(y) {
		return s.binaryConst(lir.Add, s.make(lir.Add, v.Type, x, inner), int64(n))
	}
	return nil
}

func (s *simplifier) difference(v, x, y *lir.Value) *lir.Value {
	p, m, _ := withConst(x, lir.Add)
	q, n, _ := withConst(y, lir.Add)
	switch {
	case p == q:
		return s.constant(v.Type, int64(m)-int64(n))
	case y.Op == lir.Const:
		return s.binaryConst(lir.Add, x, -int64(y.Const))
	case isConst(x, 0):
		return s.make(lir.Neg, v.Type, y)
	case y.Op == lir.Neg:
		return s.binary(lir.Add, x, y.Args[0])
	case x.Op == lir.Add && x.Args[1] == y:
		return x.Args[0]
	case x.Op == lir.Add && x.Args[0] == y:
		return x.Args[1]
	case p != x && s.once(x):
		return s.binaryConst(lir.Add, s.binary(lir.Sub, p, y), int64(m))
	case q != y && (s.once(y) || x.Op == lir.Const):
		return s.binaryConst(lir.Add, s.binary(lir.Sub, x, q), -int64(n))
	}
	return nil
}

// log2 gives k if n, read without sign in the width of t, is 2 to the power k.
func log2(t lir.Type, n int32) (int64, bool) {
	u := uint64(t.Unsigned(n))
	return int64(bits.TrailingZeros64(u)), bits.OnesCount64(u) == 1
}

func (s *simplifier) product(v, x, y *lir.Value) *lir.Value {
	if v.Op != lir.Mul {
		if y.Op != lir.Const {
			return nil
		}
		if k, power := log2(lir.I16, y.Const); power && y.Const > 0 {
			return s.binaryConst(lir.Shl, s.make(wideningOf(v.Op), v.Type, x), k)
		}
		if y.Const == 0 {
			return s.constant(v.Type, 0)
		}
		return nil
	}
	if y.Op == lir.Const {
		k, power := log2(v.Type, y.Const)
		inner, n, nested := withConst(x, lir.Mul)
		switch {
		case y.Const == 0:
			return y
		case power:
			return s.binaryConst(lir.Shl, x, k)
		case y.Const == -1:
			return s.make(lir.Neg, v.Type, x)
		case nested:
			return s.binaryConst(lir.Mul, inner, int64(n)*int64(y.Const))
		}
	}
	for _, op := range []lir.Op{lir.MulS, lir.MulU} {
		if widen := wideningOf(op); v.Type.Size() == 4 && fitsWord(x, widen) && fitsWord(y, widen) {
			return s.make(op, v.Type, s.make(lir.Trunc, lir.I16, x), s.make(lir.Trunc, lir.I16, y))
		}
	}
	return nil
}

func wideningOf(product lir.Op) lir.Op {
	if product == lir.MulS {
		return lir.SExt
	}
	return lir.ZExt
}

// fitsWord reports whether a long word is plainly its low word, widened in the given way.
func fitsWord(v *lir.Value, widen lir.Op) bool {
	possible := possibleBits(v)
	if widen == lir.ZExt {
		return possible <= math.MaxUint16
	}
	return v.Op == lir.SExt || possible <= math.MaxInt16 || v.Op == lir.Const && v.Const == int32(int16(v.Const))
}

func (s *simplifier) quotient(v, x, y *lir.Value) *lir.Value {
	switch {
	case isConst(y, 1) && v.Op == lir.Div:
		return x
	case isConst(y, -1) && v.Op == lir.Div:
		return s.make(lir.Neg, v.Type, x)
	case isConst(y, 1), isConst(y, -1):
		return s.constant(v.Type, 0)
	}
	return nil
}

// truncation narrows the operations beneath a Trunc: word operations take half the time.
func (s *simplifier) truncation(v, x *lir.Value) *lir.Value {
	narrow := func(a *lir.Value) *lir.Value { return s.resize(lir.SExt, v.Type, a) }
	switch x.Op {
	case lir.SExt, lir.ZExt, lir.Trunc:
		return s.resize(x.Op, v.Type, x.Args[0])
	}
	if kept := demanded(x, allBits(v.Type)); kept != x {
		return narrow(kept)
	}
	if !s.once(x) {
		return nil
	}
	switch x.Op {
	case lir.Add, lir.Sub, lir.And, lir.Or, lir.Xor:
		return s.binary(x.Op, narrow(x.Args[0]), narrow(x.Args[1]))
	case lir.Mul:
		if v.Type == lir.I16 {
			return s.binary(x.Op, narrow(x.Args[0]), narrow(x.Args[1]))
		}
	case lir.Neg, lir.Not:
		return s.make(x.Op, v.Type, narrow(x.Args[0]))
	case lir.Shl:
		return s.binary(lir.Shl, narrow(x.Args[0]), x.Args[1])
	case lir.MulS, lir.MulU:
		if !s.lowered {
			return narrow(s.binary(lir.Mul, x.Args[0], x.Args[1]))
		}
	case lir.Shr, lir.Sar:
		return s.narrowShift(v.Type, x)
	}
	return nil
}

// narrowShift gives the low part of a right shift.
func (s *simplifier) narrowShift(t lir.Type, shift *lir.Value) *lir.Value {
	x, by := shift.Args[0], shift.Args[1]
	switch {
	case possibleBits(x) <= allBits(t):
		return s.binary(lir.Shr, s.make(lir.Trunc, t, x), by)
	case x.Op == lir.SExt && x.Args[0].Type == t && shift.Op == lir.Sar:
		return s.binary(lir.Sar, x.Args[0], by)
	case x.Type.Size() == 4 && by.Op == lir.Const && by.Const >= 16:
		high := s.make(lir.Trunc, lir.I16, s.binaryConst(lir.Rol, x, 16))
		return s.resize(lir.SExt, t, s.binaryConst(shift.Op, high, int64(by.Const-16)))
	}
	return nil
}

// element moves every constant out of an Index, so that neighbouring elements share one.
func (s *simplifier) element(v, base, i *lir.Value) *lir.Value {
	scale := int64(v.Const)
	rebuild := func(base, i *lir.Value, limit, offset int64) *lir.Value {
		w := s.NewValue(lir.Index, lir.Ptr, s.pos, base, i)
		w.Const, w.Limit = v.Const, int32(limit)
		return s.make(lir.Add, lir.Ptr, s.place(w), s.constant(lir.I32, offset))
	}
	limit := int64(v.Limit)
	if inner, n, ok := withConst(base, lir.Add); ok {
		return rebuild(inner, i, limit, int64(n))
	}
	inner, n, offset := withConst(i, lir.Add)
	reach := limit + max(int64(n), -int64(n))*scale
	switch {
	case i.Op == lir.Const || scale == 0:
		return s.make(lir.Add, lir.Ptr, base, s.constant(lir.I32, int64(i.Const)*scale))
	case base.Op == lir.Addr && base.Const != 0:
		return rebuild(s.address(base.Var, 0), i, limit, int64(base.Const))
	case i.Type.Size() == 4 && fitsWord(i, lir.SExt) && !s.lowered:
		return rebuild(base, s.make(lir.Trunc, lir.I16, i), 0, 0)
	case offset && i.Type.Size() == 4:
		return rebuild(base, inner, 0, int64(n)*scale)
	case offset && limit != 0 && reach <= math.MaxInt16:
		return rebuild(base, inner, reach, int64(n)*scale)
	}
	return nil
}
