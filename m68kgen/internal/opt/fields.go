// This file works on packed fields where they lie, without shifting them down
// and up again. A shift takes 6 cycles and 2 more for each place.

package opt

import (
	"math/bits"

	"lisaport/m68kgen/internal/lir"
)

// fieldOf looks through the masks and conversions that leave the low bits of v alone.
func fieldOf(v *lir.Value, low uint32) *lir.Value {
	for {
		v = demanded(v, low)
		if !isWidening(v) && v.Op != lir.Trunc || low > min(allBits(v.Type), allBits(v.Args[0].Type)) {
			return v
		}
		v = v.Args[0]
	}
}

// inPlace gives x shifted left by n, if x is made from a field that lay just there:
// a copy, a sum with a constant, or the opposite of a Boolean.
func (s *simplifier) inPlace(x *lir.Value, n int32) *lir.Value {
	t, low := x.Type, possibleBits(x)
	if low&(low+1) != 0 || int32(bits.Len32(low))+n > t.Bits() {
		return nil
	}
	field, step := fieldOf(x, low), int32(0)
	if field.Op == lir.BoolNot && low == 1 {
		field, step = field.Args[0], 1
	} else if inner, m, ok := withConst(field, lir.Add); ok {
		field, step = fieldOf(inner, low), m
	}
	word, by, ok := withConst(field, lir.Shr)
	if !ok && low == 1 {
		word, by, ok = withConst(field, lir.BitTest)
	}
	if !ok || by != n || word.Type.Size() != t.Size() {
		return nil
	}
	return s.binaryConst(lir.And, s.binaryConst(lir.Add, word, int64(step)<<n), int64(low)<<n)
}

// compareField compares a field with a constant that it can hold.
func (s *simplifier) compareField(c lir.Cond, x *lir.Value, n int32) *lir.Value {
	low := possibleBits(x)
	if low&(low+1) != 0 || low == allBits(x.Type) || n < 0 || uint32(n) > low || !s.once(x) {
		return nil
	}
	field := fieldOf(x, low)
	word, by, ok := withConst(field, lir.Shr)
	if !ok || !s.once(field) || int32(bits.Len32(low))+by > word.Type.Bits() {
		return nil
	}
	return s.compare(unsigned(c), s.binaryConst(lir.And, word, int64(low)<<by), s.constant(word.Type, int64(n)<<by))
}
