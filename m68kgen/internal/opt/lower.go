// This file replaces multiplication and division by constants, and scaled
// subscripts, with what the 68000 does faster. MULS takes some 50 cycles and
// DIVS 150, against 4 for an addition.

package opt

import (
	"math"
	"math/bits"

	"lisaport/m68kgen/internal/lir"
)

const (
	multiplyCycles = 50
	divideCycles   = 150
)

// link is one step of Horner's rule: shift the sum left, then add or subtract x, or neither.
type link struct {
	shift int64
	op    lir.Op
}

func shiftCycles(t lir.Type, n int64) int {
	if t.Size() < 4 {
		return int(min(4*n, 6+2*n))
	}
	if n >= 16 {
		return 8 + shiftCycles(lir.I16, n-16)
	}
	return int(min(8*n, 8+2*n+8*(n/9), 60-2*n))
}

// chainFor finds the quickest way to multiply by n > 0, starting from x itself.
func chainFor(t lir.Type, n int64) ([]link, int) {
	type answer struct {
		chain  []link
		cycles int
	}
	known := map[int64]answer{1: {}}
	addCycles := 2 * int(max(t.Size(), 2))
	var solve func(int64) answer
	solve = func(n int64) answer {
		if a, ok := known[n]; ok {
			return a
		}
		best := answer{cycles: math.MaxInt}
		try := func(rest int64, op lir.Op, cycles int) {
			k := int64(bits.TrailingZeros64(uint64(rest)))
			a := solve(rest >> k)
			if cycles += a.cycles + shiftCycles(t, k); cycles < best.cycles {
				best = answer{append(a.chain[:len(a.chain):len(a.chain)], link{k, op}), cycles}
			}
		}
		if n%2 == 0 {
			try(n, lir.Invalid, 0)
		} else {
			try(n-1, lir.Add, addCycles)
			try(n+1, lir.Sub, addCycles)
		}
		known[n] = best
		return best
	}
	a := solve(n)
	return a.chain, a.cycles
}

// lower gives a faster way to compute v, or nil.
func (s *simplifier) lower(v, x, y *lir.Value) *lir.Value {
	switch {
	case v.Op == lir.Index && v.Const != 1:
		if v.Limit == 0 {
			y = s.resize(lir.SExt, lir.I32, y)
		}
		w := s.NewValue(lir.Index, lir.Ptr, s.pos, x, s.binaryConst(lir.Mul, y, int64(v.Const)))
		w.Const, w.Limit = 1, v.Limit
		return s.place(w)
	case v.Op == lir.Mul && v.Type.Size() == 4:
		return s.longProduct(x, y)
	case (v.Op == lir.Div || v.Op == lir.Mod) && v.Type == lir.I16 && y.Op != lir.Const:
		// One instruction gives both, and value numbering shares it.
		both := s.make(lir.DivS, lir.I32, s.make(lir.SExt, lir.I32, x), y)
		if v.Op == lir.Mod {
			return s.high(both)
		}
		return s.low(both)
	case y.Op != lir.Const:
	case v.Op == lir.Mul:
		return s.byChain(x, int64(y.Const), multiplyCycles-4)
	case v.Op == lir.MulS && y.Const > 0, v.Op == lir.MulU && y.Const > 0:
		if _, cycles := chainFor(lir.I32, int64(y.Const)); cycles < multiplyCycles-12 {
			return s.byChain(s.make(wideningOf(v.Op), lir.I32, x), int64(y.Const), math.MaxInt)
		}
	case (v.Op == lir.Div || v.Op == lir.Mod) && y.Const > 1:
		return s.byConstant(v, x, int64(y.Const))
	}
	return nil
}

// byChain multiplies by shifts and additions, if that takes fewer cycles than given.
func (s *simplifier) byChain(x *lir.Value, n int64, budget int) *lir.Value {
	chain, cycles := chainFor(x.Type, max(n, -n))
	if cycles >= budget {
		return nil
	}
	if len(chain) > 1 || len(chain) == 1 && chain[0].op != lir.Invalid {
		s.use(x, 1)
	}
	sum := x
	for _, l := range chain {
		if sum = s.binaryConst(lir.Shl, sum, l.shift); l.op != lir.Invalid {
			sum = s.binary(l.op, sum, x)
		}
	}
	if n < 0 {
		return s.make(lir.Neg, x.Type, sum)
	}
	return sum
}

func (s *simplifier) low(x *lir.Value) *lir.Value { return s.make(lir.Trunc, lir.I16, x) }

func (s *simplifier) high(x *lir.Value) *lir.Value {
	if possibleBits(x) <= math.MaxUint16 {
		return s.constant(lir.I16, 0)
	}
	return s.low(s.binaryConst(lir.Rol, x, 16))
}

// toHigh gives a long word with the word x on top and zeros below.
func (s *simplifier) toHigh(x *lir.Value) *lir.Value {
	return s.binaryConst(lir.Rol, s.make(lir.ZExt, lir.I32, x), 16)
}

// longProduct spells out a 32-bit product, so that the parts known to be zero drop out.
func (s *simplifier) longProduct(x, y *lir.Value) *lir.Value {
	if y.Op == lir.Const {
		budget := 2*multiplyCycles + 30
		if uint32(y.Const) > math.MaxUint16 {
			budget += multiplyCycles
		}
		if product := s.byChain(x, int64(y.Const), budget); product != nil {
			return product
		}
	}
	cross := s.binary(lir.Add, s.binary(lir.Mul, s.high(x), s.low(y)), s.binary(lir.Mul, s.low(x), s.high(y)))
	return s.binary(lir.Add, s.make(lir.MulU, lir.I32, s.low(x), s.low(y)), s.toHigh(cross))
}

// byConstant divides by d > 1. A Limit on v says that x is not negative.
func (s *simplifier) byConstant(v, x *lir.Value, d int64) *lir.Value {
	natural, width := v.Limit != 0, int64(v.Type.Bits())
	if k, power := log2(v.Type, int32(d)); power {
		// A negative x is first raised by d-1, so that the quotient rounds toward zero.
		sign := s.binaryConst(lir.Sar, x, width-1)
		raised := s.binary(lir.Sub, x, sign)
		if d > 2 {
			raised = s.binary(lir.Add, x, s.binaryConst(lir.And, sign, d-1))
		}
		if v.Op == lir.Div {
			return s.binaryConst(lir.Sar, raised, k)
		}
		return s.binary(lir.Sub, x, s.binaryConst(lir.And, raised, -d))
	}
	switch {
	case v.Type == lir.I16:
		return s.byReciprocal(v.Op, x, d, natural)
	case v.Type == lir.I8 || !natural || d > math.MaxUint16:
		return nil
	}
	// Long division, a word at a time.
	divisor := s.constant(lir.I16, d)
	upper := s.make(lir.DivU, lir.I32, s.make(lir.ZExt, lir.I32, s.high(x)), divisor)
	rest := s.binary(lir.Or, s.binaryConst(lir.And, upper, -1<<16), s.make(lir.ZExt, lir.I32, s.low(x)))
	lower := s.make(lir.DivU, lir.I32, rest, divisor)
	if v.Op == lir.Mod {
		return s.binaryConst(lir.Shr, lower, 16)
	}
	return s.binary(lir.Or, s.toHigh(s.low(upper)), s.make(lir.ZExt, lir.I32, s.low(lower)))
}

// byReciprocal divides a word by multiplying, after Granlund and Montgomery.
func (s *simplifier) byReciprocal(op lir.Op, x *lir.Value, d int64, natural bool) *lir.Value {
	var m, shift int64
	for ; ; shift++ {
		if m = 1<<(16+shift)/d + 1; (m*d-1<<(16+shift))<<15 <= 1<<(16+shift) {
			break
		}
	}
	cycles := multiplyCycles + 16 + shiftCycles(lir.I16, shift)
	if !natural {
		cycles += 20
	}
	if op == lir.Mod {
		_, back := chainFor(lir.I16, d)
		cycles += min(back, multiplyCycles) + 12
	}
	if cycles >= divideCycles {
		return nil
	}
	var q *lir.Value
	if natural {
		q = s.binaryConst(lir.Shr, s.high(s.make(lir.MulU, lir.I32, x, s.constant(lir.I16, m))), shift)
	} else {
		if q = s.high(s.make(lir.MulS, lir.I32, x, s.constant(lir.I16, m))); m > math.MaxInt16 {
			q = s.binary(lir.Add, q, x)
		}
		q = s.binary(lir.Sub, s.binaryConst(lir.Sar, q, shift), s.binaryConst(lir.Sar, x, 15))
	}
	if op == lir.Mod {
		return s.binary(lir.Sub, x, s.binaryConst(lir.Mul, q, d))
	}
	return q
}
