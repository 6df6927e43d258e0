// This file unrolls loops: wholly, when they are short enough for constants to
// flow through them, and in part, when the DBRA is much of their time.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

const (
	mostUnrolledRounds = 8
	mostUnrolledSize   = 64 // instructions after unrolling
	mostWidenedBody    = 10 // instructions before
)

// unroll peels every round off the short loops; simplify then finds the loops dead.
func (r *routine) unroll() {
	nest := r.loops()
	if len(nest.Loops) == 0 {
		return
	}
	loops, _ := r.findCounted(nest)
	loops = slices.DeleteFunc(loops, func(c *counted) bool {
		rounds := int(c.repeats.hi) + 1
		writes, _ := writers(c.Loop)
		return !c.Innermost || c.bound.Op != lir.Const || c.counter.Args[0].Op != lir.Const || rounds > mostUnrolledRounds ||
			rounds*(blockWeight(c.Blocks...)-2) > mostUnrolledSize || nest.Depth(c.Header) == 1 && !r.program.hot[r.Func] ||
			slices.ContainsFunc(writes, isCall)
	})
	for _, c := range loops {
		from, last := preheader(c.Loop), slices.Index(c.Blocks, latch(c.Loop))
		for range c.repeats.hi + 1 {
			from = r.duplicate(from, c.Blocks...)[last]
		}
	}
	if len(loops) > 0 {
		r.repair()
	} else {
		r.clean()
	}
}

// widen repeats the body of a tiny DBRA loop, by a factor that divides its
// rounds; the loop has been cleaned, so it is one block.
func (r *routine) widen() {
	for _, b := range r.Blocks {
		if b.Kind != lir.If || b.Succs[0] != b || len(b.Preds) != 2 || b.Control.Op != lir.Cmp || b.Control.Cond != lir.Ne {
			continue
		}
		back := predIndex(b, b)
		next := b.Control.Args[0]
		left, step, _ := withConst(next, lir.Add)
		if step != -1 || !isConst(b.Control.Args[1], -1) || left.Op != lir.Phi || left.Block != b || left.Args[back] != next ||
			r.uses[left.ID] != 1 || r.uses[next.ID] != 2 || left.Args[1-back].Op != lir.Const || slices.ContainsFunc(b.Values, isCall) {
			continue
		}
		rounds, size := left.Type.Unsigned(left.Args[1-back].Const)+1, max(blockWeight(b)-2, 1)
		for factor := min(int64(mostUnrolledSize/2/size), 8); factor > 1 && size <= mostWidenedBody; factor-- {
			if rounds%factor == 0 {
				left.Args[1-back] = r.constant(left.Type, rounds/factor-1)
				r.repeatBody(b, left, int(factor))
				break
			}
		}
	}
	r.tidy()
}

// repeatBody puts copies of a self-looping block's values before the originals,
// which so remain the ones that later code uses. The phi spared is not stepped.
func (r *routine) repeatBody(b *lir.Block, spared *lir.Value, factor int) {
	back, carried := predIndex(b, b), b.Phis()
	body := b.Values[len(carried):]
	b.Values = []*lir.Value{spared}
	now := map[*lir.Value]*lir.Value{}
	translate := func(v *lir.Value) *lir.Value {
		if now[v] != nil {
			return now[v]
		}
		return v
	}
	carried = slices.DeleteFunc(slices.Clone(carried), func(phi *lir.Value) bool { return phi == spared })
	for _, phi := range carried {
		now[phi] = b.Append(r.copyOf(phi))
	}
	for range factor - 1 {
		for _, v := range body {
			c := b.Append(r.copyOf(v))
			for i, a := range c.Args {
				c.Args[i] = translate(a)
			}
			now[v] = c
		}
		var next []*lir.Value
		for _, phi := range carried {
			next = append(next, translate(phi.Args[back]))
		}
		for i, phi := range carried {
			now[phi] = next[i]
		}
	}
	for _, phi := range carried {
		replace(phi, now[phi])
	}
	b.Values = append(b.Values, body...)
}
