// This file translates conditions into jumps. AND and OR evaluate both sides,
// but where nobody could tell, the second is skipped.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

func isLogical(e *ir.Binary) bool {
	return ir.And <= e.Op && e.Op <= ir.OrElse && ir.IsKind(e.Type(), ir.BooleanKind)
}

// isShortCircuit reports whether the right side of a logical operator must be
// skipped when it cannot matter, or may be and is worth it.
func isShortCircuit(e *ir.Binary, worthIt func(ir.Expr) bool) bool {
	return e.Op == ir.AndThen || e.Op == ir.OrElse || maySkip(e.Y) && worthIt(e.Y)
}

// branch ends the block with a jump to yes or no.
func (f *function) branch(cond ir.Expr, yes, no *lir.Block) {
	switch e := cond.(type) {
	case *ir.Unary:
		if e.Op == ir.Not {
			f.branch(e.X, no, yes)
			return
		}
	case *ir.Binary:
		if e.Op == ir.In {
			f.branchIn(e, yes, no)
			return
		}
		if isLogical(e) && isShortCircuit(e, func(ir.Expr) bool { return true }) {
			second := f.NewBlock()
			if e.Op == ir.And || e.Op == ir.AndThen {
				f.branch(e.X, second, no)
			} else {
				f.branch(e.X, yes, second)
			}
			f.Start(second)
			f.branch(e.Y, yes, no)
			return
		}
	case *ir.BuiltinCall:
		if e.Op == ir.Member {
			f.branchMember(e, yes, no)
			return
		}
	}
	f.If(f.value(cond), yes, no)
}

// truthOf gives a value to a condition that branch translates by itself.
func (f *function) truthOf(cond ir.Expr) *lir.Value {
	truth := f.newResult(lir.I8)
	yes, no, done := f.NewBlock(), f.NewBlock(), f.NewBlock()
	f.branch(cond, yes, no)
	f.Start(yes)
	truth.set(f.boolean(true))
	f.Jump(done)
	f.Start(no)
	truth.set(f.boolean(false))
	f.Start(done)
	return truth.get()
}

// within tests low <= x <= high with one comparison.
func (f *function) within(x *lir.Value, low, high int64) *lir.Value {
	if low == high {
		return f.CmpConst(lir.Eq, x, low)
	}
	return f.CmpConst(lir.ULe, f.BinaryConst(lir.Sub, x, low), high-low)
}
