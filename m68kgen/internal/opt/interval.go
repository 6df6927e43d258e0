// This file is arithmetic on intervals of signed values.

package opt

import (
	"math"
	"math/bits"

	"lisaport/m68kgen/internal/lir"
)

// interval holds lo..hi, and is empty if lo > hi.
type interval struct{ lo, hi int64 }

var (
	nothing    = interval{math.MaxInt32, math.MinInt32}
	wordValues = whole(lir.I16)
)

func whole(t lir.Type) interval { return interval{-1 << (t.Bits() - 1), 1<<(t.Bits()-1) - 1} }

func point(n int32) interval { return interval{int64(n), int64(n)} }

func (a interval) empty() bool              { return a.lo > a.hi }
func (a interval) within(b interval) bool   { return b.lo <= a.lo && a.hi <= b.hi }
func (a interval) holds(n int64) bool       { return a.lo <= n && n <= a.hi }
func (a interval) join(b interval) interval { return interval{min(a.lo, b.lo), max(a.hi, b.hi)} }
func (a interval) meet(b interval) interval { return interval{max(a.lo, b.lo), min(a.hi, b.hi)} }
func (a interval) plus(b interval) interval { return interval{a.lo + b.lo, a.hi + b.hi} }
func (a interval) negated() interval        { return interval{-a.hi, -a.lo} }
func (a interval) magnitude() int64         { return max(-a.lo, a.hi) }

func (a interval) times(b interval) interval {
	p, q, r, s := a.lo*b.lo, a.lo*b.hi, a.hi*b.lo, a.hi*b.hi
	return interval{min(p, q, r, s), max(p, q, r, s)}
}

// unsigned gives the same values of type t read without sign.
func (a interval) unsigned(t lir.Type) interval {
	switch {
	case a.lo >= 0:
		return a
	case a.hi < 0:
		return interval{t.Unsigned(int32(a.lo)), t.Unsigned(int32(a.hi))}
	}
	return interval{0, t.Unsigned(-1)}
}

// exactly bounds the result of v's operation before it is cut to its width.
// It reports false if it knows nothing.
func exactly(v *lir.Value, x, y interval) (interval, bool) {
	switch v.Op {
	case lir.Add:
		return x.plus(y), true
	case lir.Sub:
		return x.plus(y.negated()), true
	case lir.Mul, lir.MulS:
		return x.times(y), true
	case lir.MulU:
		return x.unsigned(lir.I16).times(y.unsigned(lir.I16)), true
	case lir.Neg:
		return x.negated(), true
	case lir.Not:
		return x.negated().plus(point(-1)), true
	case lir.SExt, lir.Trunc:
		return x, true
	case lir.ZExt:
		return x.unsigned(v.Args[0].Type), true
	case lir.Div:
		if y.lo > 0 {
			return interval{min(x.lo/y.lo, x.lo/y.hi), max(x.hi/y.lo, x.hi/y.hi)}, true
		}
		if x.lo >= 0 && y.lo >= 0 {
			return interval{0, x.hi}, true
		}
	case lir.Mod:
		most := max(y.magnitude()-1, 0)
		return interval{max(min(x.lo, 0), -most), min(max(x.hi, 0), most)}, true
	case lir.And:
		if x.lo >= 0 || y.lo >= 0 {
			return interval{0, min(x.unsigned(v.Type).hi, y.unsigned(v.Type).hi)}, true
		}
	case lir.Or, lir.Xor:
		return interval{0, 1<<bits.Len64(uint64(x.hi|y.hi)) - 1}, x.lo >= 0 && y.lo >= 0
	case lir.Shl, lir.Shr, lir.Sar:
		if v.Op == lir.Shr {
			x = x.unsigned(v.Type)
		}
		if !y.within(interval{0, 31}) {
			break
		}
		if v.Op == lir.Shl {
			return x.times(interval{1 << y.lo, 1 << y.hi}), true
		}
		return interval{min(x.lo>>y.lo, x.lo>>y.hi), max(x.hi>>y.lo, x.hi>>y.hi)}, true
	}
	return interval{0, 1}, isBoolean(v)
}

// orders is a set of the ways in which two values may compare.
type orders uint8

const (
	below orders = 1 << iota
	equal
	above
	anyOrder = below | equal | above
)

func ordersOf(c lir.Cond) orders {
	return [...]orders{equal, below | above, below, equal | above, above, below | equal, below, equal | above, above, below | equal}[c]
}

func (o orders) swapped() orders { return o&equal | o&below<<2 | o&above>>2 }

func (a interval) orders(b interval) (o orders) {
	if a.lo < b.hi {
		o |= below
	}
	if !a.meet(b).empty() {
		o |= equal
	}
	if a.hi > b.lo {
		o |= above
	}
	return o
}

// given narrows a, knowing that it compares with some value of b in one of the ways.
func (a interval) given(o orders, b interval) interval {
	strict := int64(1)
	if o&equal != 0 {
		strict = 0
	}
	if o&above == 0 {
		a.hi = min(a.hi, b.hi-strict)
	}
	if o&below == 0 {
		a.lo = max(a.lo, b.lo+strict)
	}
	if b.lo == b.hi && a.lo == b.lo {
		a.lo += strict
	}
	if b.lo == b.hi && a.hi == b.lo {
		a.hi -= strict
	}
	return a
}
