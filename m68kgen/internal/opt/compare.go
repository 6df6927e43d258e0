// This file holds the rules for comparisons and Booleans.

package opt

import "lisaport/m68kgen/internal/lir"

func (s *simplifier) truthValue(holds bool) *lir.Value {
	if holds {
		return s.constant(lir.I8, 1)
	}
	return s.constant(lir.I8, 0)
}

// truth gives the simplest value that is zero just when v is, or, if negated, just when v is not.
func (s *simplifier) truth(v *lir.Value) (_ *lir.Value, negated bool) {
	for {
		switch {
		case v.Op == lir.BoolNot:
			v, negated = v.Args[0], !negated
		case v.Op == lir.SExt, v.Op == lir.ZExt, v.Op == lir.Trunc && possibleBits(v.Args[0]) <= allBits(v.Type):
			v = v.Args[0]
		case v.Op == lir.Cmp && v.Cond <= lir.Ne && isConst(v.Args[1], 0):
			v, negated = v.Args[0], negated != (v.Cond == lir.Eq)
		case v.Op == lir.Addr && v.Var.Linkage != lir.Imported && v.Const >= 0, v.Op == lir.FuncAddr:
			return s.truthValue(true), negated
		default:
			if x, mask, ok := withConst(v, lir.And); ok {
				if bit, single := log2(v.Type, mask); single {
					return s.make(lir.BitTest, lir.I8, x, s.constant(lir.I16, bit)), negated
				}
			}
			return v, negated
		}
	}
}

func (s *simplifier) boolean(v, x, y *lir.Value) *lir.Value {
	switch {
	case v.Op == lir.BoolNot && x.Op == lir.BoolNot:
		return x.Args[0]
	case v.Op == lir.BoolNot && x.Op == lir.Cmp:
		return s.compare(x.Cond.Negated(), x.Args[0], x.Args[1])
	case v.Op == lir.BoolNot:
		return nil
	case x == y:
		return x
	case y.Op == lir.Const && (y.Const != 0) == (v.Op == lir.BoolAnd):
		return x
	case y.Op == lir.Const:
		return y
	}
	return nil
}

func unsigned(c lir.Cond) lir.Cond {
	if c >= lir.Lt && c < lir.ULt {
		return c + lir.ULt - lir.Lt
	}
	return c
}

func isWidening(v *lir.Value) bool { return v.Op == lir.SExt || v.Op == lir.ZExt }

func (s *simplifier) comparison(v, x, y *lir.Value) *lir.Value {
	c := v.Cond
	switch {
	case x == y:
		return s.truthValue(c.Holds(x.Type, 0, 0))
	case x.Op.IsLeaf() && !y.Op.IsLeaf(), x.Op == lir.Const:
		return s.compare(c.Swapped(), y, x)
	case c <= lir.Ne && distinctLeaves(x, y):
		return s.truthValue(c == lir.Ne)
	case y.Op == lir.Const:
		return s.compareConst(c, x, y.Const)
	case isWidening(x) && y.Op == x.Op && x.Args[0].Type == y.Args[0].Type:
		if x.Op == lir.ZExt {
			c = unsigned(c)
		}
		return s.compare(c, x.Args[0], y.Args[0])
	}
	return nil
}

// distinctLeaves reports whether two different constants are sure to be different addresses.
func distinctLeaves(x, y *lir.Value) bool {
	inside := func(v *lir.Value) bool {
		return v.Op == lir.Addr && v.Var.Linkage != lir.Imported && v.Const >= 0 && v.Const < v.Var.Size ||
			v.Op == lir.FuncAddr && v.Callee.Func.Linkage != lir.Imported
	}
	return inside(x) && (inside(y) || isConst(y, 0))
}

func (s *simplifier) compareConst(c lir.Cond, x *lir.Value, n int32) *lir.Value {
	with := func(c lir.Cond, x *lir.Value, n int32) *lir.Value {
		return s.compare(c, x, s.constant(x.Type, int64(n)))
	}
	switch { // to compare with zero is free, or nearly
	case n == 1 && c == lir.Lt, n == -1 && c == lir.Le:
		return with(lir.Lt+lir.Le-c, x, 0)
	case n == 1 && c == lir.Ge, n == -1 && c == lir.Gt:
		return with(lir.Ge+lir.Gt-c, x, 0)
	case n == 0 && c == lir.UGt, n == 1 && c == lir.UGe:
		return with(lir.Ne, x, 0)
	case n == 0 && c == lir.ULe, n == 1 && c == lir.ULt:
		return with(lir.Eq, x, 0)
	case x.Op == lir.SExt && n == x.Args[0].Type.Wrap(int64(n)):
		return with(c, x.Args[0], n)
	case x.Op == lir.ZExt && n >= 0 && uint32(n) <= allBits(x.Args[0].Type):
		return with(unsigned(c), x.Args[0], n)
	case c > lir.Ne:
		return s.compareField(c, x, n)
	case uint32(n)&allBits(x.Type)&^possibleBits(x) != 0:
		return s.truthValue(c == lir.Ne)
	}
	if _, single := log2(x.Type, n); single && possibleBits(x) == uint32(n)&allBits(x.Type) {
		return with(c.Negated(), x, 0)
	}
	if n == 0 {
		if truth, negated := s.truth(x); isBoolean(truth) {
			if negated == (c == lir.Eq) {
				return truth
			}
			return s.make(lir.BoolNot, lir.I8, truth)
		}
	}
	if !s.once(x) {
		return nil
	}
	if inner, m, ok := withConst(x, lir.Add); ok && inner.Op != lir.Phi {
		return with(c, inner, n-m)
	}
	if (x.Op == lir.Sub || x.Op == lir.Xor) && n == 0 {
		return s.compare(c, x.Args[0], x.Args[1])
	}
	if inner, m, ok := withConst(x, lir.Mod); ok && n == 0 && m > 0 {
		if _, power := log2(x.Type, m); power {
			return s.compare(c, s.binaryConst(lir.And, inner, int64(m-1)), s.constant(x.Type, 0))
		}
	}
	return s.compareField(c, x, n)
}
