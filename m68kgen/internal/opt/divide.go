// This file gives busy divisions code of their own.

package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// The growth of one routine, and of the program, is bounded.
const mostOwnDivisions, mostHotDivisions = 12, 100

func (p *program) countDivisions() {
	found := 0
	p.eachRoutine(func(r *routine) {
		r.each(func(v *lir.Value) {
			if (v.Op == lir.Div || v.Op == lir.Mod) && v.Type.Size() == 4 && p.hot[r.Func] {
				found++
			}
		})
	})
	p.manyDivisions = found > mostHotDivisions
}

// wrapsCounter reports whether v looks like (i + 1) MOD n, which seldom has anything to do.
func wrapsCounter(v *lir.Value) bool {
	_, step, ok := withConst(v.Args[0], lir.Add)
	return v.Op == lir.Mod && v.Type != lir.I8 && ok && step > 0 && step <= 2
}

// expandDivisions inlines the library's routine for each 32-bit division by a
// constant, most of which then folds away, and lets a wrapping counter skip its
// MOD. It reports whether it changed the routine.
func (r *routine) expandDivisions() bool {
	var nest *flow.Nest
	chosen := map[*lir.Value]bool{}
	r.each(func(v *lir.Value) {
		if v.Op != lir.Div && v.Op != lir.Mod || len(chosen) == mostOwnDivisions {
			return
		}
		if nest == nil {
			nest = flow.FindLoops(r.Func)
		}
		y := v.Args[1]
		_, power := log2(v.Type, y.Const)
		helper := r.program.routines[r.program.Divider(v)]
		byConstant := y.Op == lir.Const && helper != nil && helper.size <= mostSpecialised && helper.inlinable()
		if (r.program.hot[r.Func] && !r.program.manyDivisions || nest.Of(v.Block) != nil) && (y.Op != lir.Const || !power) && (byConstant || wrapsCounter(v)) {
			chosen[v] = true
		}
	})
	if len(chosen) == 0 {
		return false
	}
	r.splitAt(chosen, func(v *lir.Value, before, after *lir.Block) []*lir.Value {
		if !wrapsCounter(v) {
			return r.expand(r.program.routines[r.program.Divider(v)], v, before, after)
		}
		// Compared without sign, a negative y would seem larger than x: make it 0.
		x, y, slow := v.Args[0], v.Args[1], r.NewBlock()
		if y.Op != lir.Const || y.Const < 0 {
			sign := r.add(before, lir.Sar, y.Type, v.Pos, y, r.constant(lir.I16, int64(y.Type.Bits()-1)))
			y = r.add(before, lir.And, y.Type, v.Pos, y, r.add(before, lir.Not, y.Type, v.Pos, sign))
		}
		before.Kind, before.Control = lir.If, r.add(before, lir.Cmp, lir.I8, v.Pos, x, y)
		before.Control.Cond = lir.ULt
		before.AddSucc(after)
		before.AddSucc(slow)
		slow.Kind, slow.Pos = lir.Jump, v.Pos
		slow.AddSucc(after)
		return []*lir.Value{x, slow.Append(r.copyOf(v))}
	})
	r.clean()
	return true
}
