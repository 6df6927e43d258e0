// This file gives busy divisions code of their own, with branches. A remainder
// seldom needs a divide instruction, and most of the library's routine for long
// words folds away when the divisor is a constant.

package opt

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// The growth of one routine, and of the program, is bounded.
const mostOwnDivisions, mostHotDivisions = 24, 100

func isDivision(v *lir.Value) bool { return v.Op == lir.Div || v.Op == lir.Mod }

func (p *program) countDivisions() {
	found := 0
	p.eachRoutine(func(r *routine) {
		r.each(func(v *lir.Value) {
			if isDivision(v) && v.Type.Size() == 4 && p.hot[r.Func] {
				found++
			}
		})
	})
	p.manyDivisions = found > mostHotDivisions
}

// expandDivisions reports whether it changed the routine.
func (r *routine) expandDivisions() bool {
	var found []*lir.Value
	r.each(func(v *lir.Value) {
		if isDivision(v) {
			found = append(found, v)
		}
	})
	if len(found) == 0 {
		return false
	}
	nest, hot := r.findLoops(), r.program.hot[r.Func] && !r.program.manyDivisions
	ways, ranges := map[*lir.Value]bridge{}, r.analyse(nest)
	ranges.onValue = func(v *lir.Value) {
		if isDivision(v) && (hot || nest.Of(v.Block) != nil) {
			ways[v] = r.wayToDivide(v, ranges.at(v.Args[0]))
		}
	}
	ranges.walk()
	chosen := busiest(nest, slices.DeleteFunc(found, func(v *lir.Value) bool { return ways[v] == nil }))
	r.splitAt(chosen, func(v *lir.Value, before, after *lir.Block) []*lir.Value { return ways[v](v, before, after) })
	r.clean()
	return len(chosen) > 0
}

func busiest(nest *flow.Nest, divisions []*lir.Value) map[*lir.Value]bool {
	slices.SortStableFunc(divisions, func(v, w *lir.Value) int { return cmp.Compare(nest.Depth(w.Block), nest.Depth(v.Block)) })
	chosen := map[*lir.Value]bool{}
	for _, v := range divisions[:min(len(divisions), mostOwnDivisions)] {
		chosen[v] = true
	}
	return chosen
}

// wayToDivide gives nil if v is best left as it is.
func (r *routine) wayToDivide(v *lir.Value, dividend interval) bridge {
	y := v.Args[1]
	_, power := log2(v.Type, y.Const)
	_, step, stepped := withConst(v.Args[0], lir.Add)
	remainder, helper := v.Op == lir.Mod && v.Type != lir.I8, r.program.routines[r.program.Divider(v)]
	switch {
	case y.Op == lir.Const && power:
		if remainder && y.Const > 2 {
			return r.maskBySign
		}
	case y.Op == lir.Const && remainder && dividend.magnitude() < 2*int64(y.Const):
		return r.subtractOnce
	case remainder && stepped && step > 0 && step <= 2:
		return r.wrapCounter
	case y.Op == lir.Const && helper != nil && helper.size <= mostSpecialised && helper.inlinable():
		return func(v *lir.Value, before, after *lir.Block) []*lir.Value { return r.expand(helper, v, before, after) }
	}
	return nil
}

// fork ends a block with a comparison, and gives a new block for each outcome.
func (r *routine) fork(b *lir.Block, c lir.Cond, x, y *lir.Value) (yes, no *lir.Block) {
	b.Kind, b.Control = lir.If, r.add(b, lir.Cmp, lir.I8, b.Pos, x, y)
	b.Control.Cond = c
	yes, no = r.NewBlock(), r.NewBlock()
	yes.Pos, no.Pos = b.Pos, b.Pos
	b.AddSucc(yes)
	b.AddSucc(no)
	return yes, no
}

func join(after *lir.Block, blocks ...*lir.Block) {
	for _, b := range blocks {
		b.Kind = lir.Jump
		b.AddSucc(after)
	}
}

// maskBySign takes x MOD a power of two as a mask of its magnitude.
func (r *routine) maskBySign(v *lir.Value, before, after *lir.Block) []*lir.Value {
	x, mask := v.Args[0], r.constant(v.Type, int64(v.Args[1].Const)-1)
	negative, natural := r.fork(before, lir.Lt, x, r.constant(v.Type, 0))
	negative.Rare = true
	join(after, negative, natural)
	magnitude := r.add(negative, lir.And, v.Type, v.Pos, r.add(negative, lir.Neg, v.Type, v.Pos, x), mask)
	return []*lir.Value{r.add(negative, lir.Neg, v.Type, v.Pos, magnitude), r.add(natural, lir.And, v.Type, v.Pos, x, mask)}
}

// subtractOnce takes x MOD d where x is known to lie between -2d and 2d, as a sum of two remainders does.
func (r *routine) subtractOnce(v *lir.Value, before, after *lir.Block) []*lir.Value {
	x, y, d := v.Args[0], v.Args[1], int64(v.Args[1].Const)
	small, other := r.fork(before, lir.ULt, x, y)
	negative, large := r.fork(other, lir.Lt, x, y)
	least, between := r.fork(negative, lir.Le, x, r.constant(v.Type, -d))
	negative.Rare = true
	join(after, small, large, least, between)
	return []*lir.Value{x, r.plus(large, x, -d), r.plus(least, x, d), x}
}

// wrapCounter takes what looks like (i + 1) MOD n, which seldom has anything to do.
func (r *routine) wrapCounter(v *lir.Value, before, after *lir.Block) []*lir.Value {
	x, y := v.Args[0], v.Args[1]
	if y.Op != lir.Const || y.Const < 0 { // without sign, a negative y would seem larger than x: make it 0
		sign := r.add(before, lir.Sar, y.Type, v.Pos, y, r.constant(lir.I16, int64(y.Type.Bits()-1)))
		y = r.add(before, lir.And, y.Type, v.Pos, y, r.add(before, lir.Not, y.Type, v.Pos, sign))
	}
	small, large := r.fork(before, lir.ULt, x, y)
	large.Rare = true
	join(after, small, large)
	return []*lir.Value{x, large.Append(r.copyOf(v))}
}
