// This file recognises loops whose number of rounds is known on entry, and
// gives them the 68000's own loop instruction, DBRA.

package opt

import (
	"math"
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// stepOf gives the constant by which a header's phi changes each time round.
func stepOf(l *flow.Loop, v *lir.Value) (int32, bool) {
	if v.Op != lir.Phi || v.Block != l.Header {
		return 0, false
	}
	x, step, ok := withConst(v.Args[1], lir.Add)
	return step, ok && x == v
}

// counted is a loop that, unless left by another exit, goes back to its header
// step*(bound - first) + extra times, where first is the counter's first value.
type counted struct {
	*flow.Loop
	test           *lir.Block
	exit           *lir.Block
	counter, bound *lir.Value
	step, extra    int64
	repeats        interval
	soleExit       bool
}

// findCounted analyses a routine whose loops are in standard form.
func (r *routine) findCounted(nest *flow.Nest) ([]*counted, *bounds) {
	var found []*counted
	b := r.analyse(nest)
	b.onEnd = func(pre *lir.Block) {
		if pre.Kind != lir.Jump {
			return
		}
		l := nest.Headed(pre.Succs[0])
		if l == nil || preheader(l) != pre {
			return
		}
		for test := latch(l); test != pre; test = nest.Parent(test) {
			if c := b.count(l, test); c != nil {
				found = append(found, c)
				return
			}
		}
	}
	b.walk()
	return found, b
}

// count examines a block that runs in every round. The facts are those before the loop.
func (b *bounds) count(l *flow.Loop, test *lir.Block) *counted {
	if test.Kind != lir.If || b.nest.Of(test) != l || b.nest.Contains(l, test.Succs[0]) == b.nest.Contains(l, test.Succs[1]) {
		return nil
	}
	c := &counted{Loop: l, test: test, exit: test.Succs[1]}
	x, again := test.Control, lir.Ne
	if c.bound = b.constant(x.Type, 0); x.Op == lir.Cmp {
		x, c.bound, again = x.Args[0], x.Args[1], x.Cond
	}
	if b.nest.Contains(l, c.exit) {
		c.exit, again = test.Succs[0], again.Negated()
	}
	if b.nest.Contains(l, c.bound.Block) {
		x, c.bound, again = c.bound, x, again.Swapped()
	}
	counter, ahead, _ := withConst(x, lir.Add)
	step, ok := stepOf(l, counter)
	if !ok || step != 1 && step != -1 || ahead != 0 && ahead != step || b.nest.Contains(l, c.bound.Block) {
		return nil
	}
	c.counter, c.step, c.extra = counter, int64(step), -int64(ahead*step)
	first, all := counter.Args[0], whole(counter.Type)
	order, distance := b.relation(first, c.bound), b.at(c.bound).plus(b.at(first).negated())
	atEnd := b.at(c.bound).holds(all.hi)
	if step < 0 {
		order, distance, again, atEnd = order.swapped(), distance.negated(), again.Swapped(), b.at(c.bound).holds(all.lo)
	}
	if again == lir.Le && !atEnd {
		again = lir.Lt
		c.extra++
	}
	c.repeats = distance.given(order.swapped(), point(0)).plus(interval{c.extra, c.extra})
	switch {
	case c.repeats.empty(), again != lir.Lt && again != lir.Ne, again == lir.Lt && c.repeats.lo < 0:
		return nil
	case c.repeats.lo < 0: // it may go all the way round
		c.repeats = all.unsigned(counter.Type)
	}
	c.soleExit = len(exits(b.nest, l)) == 1
	return c
}

// lastValue appends to a block the counter's value in the round in which the test ends the loop.
func (r *routine) lastValue(c *counted, in *lir.Block) *lir.Value {
	return r.plus(in, c.bound, c.step*c.extra)
}

// countDown rewrites the tests of counted loops. A counter that serves nothing
// else gives way to one that runs down to -1; so does any in a simple loop.
func (r *routine) countDown(nest *flow.Nest, loops []*counted) {
	r.useLastValues(nest, loops)
	for _, c := range loops {
		if c.counter.Block == nil || c.bound.Block == nil && !c.bound.Op.IsLeaf() {
			continue
		}
		if c.bound.Op.IsLeaf() {
			c.bound = r.intern(c.bound)
		}
		if r.isIdle(c) {
			jumpTo(c.test, c.exit)
			continue
		}
		pre, next := preheader(c.Loop), c.counter.Args[1]
		writes, complete := writers(c.Loop)
		simple := c.Innermost && complete && !slices.ContainsFunc(writes, isCall)
		needed := r.uses[c.counter.ID]+r.uses[next.ID] > 3
		var x, end *lir.Value
		if c.repeats.hi <= math.MaxUint16 && (simple || !needed) {
			left := r.newPhi(c.Header, lir.I16, r.repeatCount(c, pre), nil)
			x, end = r.plus(c.test, left, -1), r.constant(lir.I16, -1)
			left.Args[1] = x
		} else { // the stepped value, so that the old one need not be kept
			x, end = r.plus(c.test, c.counter, c.step), r.plus(pre, r.lastValue(c, pre), c.step)
		}
		c.test.Control = r.add(c.test, lir.Cmp, lir.I8, c.test.Pos, x, end)
		if c.test.Control.Cond = lir.Ne; c.exit == c.test.Succs[0] {
			c.test.Succs[0], c.test.Succs[1] = c.test.Succs[1], c.test.Succs[0]
		}
	}
}

// repeatCount appends to a block the number of repeats, as a word.
func (r *routine) repeatCount(c *counted, in *lir.Block) *lir.Value {
	from, to := c.counter.Args[0], c.bound
	if c.step < 0 {
		from, to = to, from
	}
	n := r.plus(in, r.add(in, lir.Sub, from.Type, in.Pos, to, from), c.extra)
	switch n.Type {
	case lir.I8:
		return r.add(in, lir.ZExt, lir.I16, in.Pos, n)
	case lir.I16:
		return n
	}
	return r.add(in, lir.Trunc, lir.I16, in.Pos, n)
}

// useLastValues makes the code after a loop independent of its counter.
func (r *routine) useLastValues(nest *flow.Nest, loops []*counted) {
	of := map[*lir.Value]*counted{}
	for _, c := range loops {
		of[c.counter], of[c.counter.Args[1]] = c, c
	}
	made := map[*lir.Value]*lir.Value{}
	r.eachUse(func(use **lir.Value, in *lir.Block) {
		v := *use
		c := of[v]
		if c == nil || !nest.Dominates(c.exit, in) {
			return
		}
		if made[v] == nil {
			made[v] = r.prepend(c.exit, func(front *lir.Block) *lir.Value {
				if v == c.counter {
					return r.lastValue(c, front)
				}
				return r.plus(front, r.lastValue(c, front), c.step)
			})
		}
		*use = made[v]
	})
	r.tidy()
}

// prepend lets build append values, and moves them to the start of the block.
func (r *routine) prepend(b *lir.Block, build func(*lir.Block) *lir.Value) *lir.Value {
	n, rest := len(b.Phis()), b.Values
	b.Values = slices.Clone(rest[:n])
	result := build(b)
	b.Values = append(b.Values, rest[n:]...)
	return result
}

// eachUse visits every operand, with the block in which it is needed.
func (r *routine) eachUse(visit func(use **lir.Value, in *lir.Block)) {
	for _, b := range r.Blocks {
		for _, v := range b.Values {
			for i := range v.Args {
				if v.Op == lir.Phi {
					visit(&v.Args[i], b.Preds[i])
				} else {
					visit(&v.Args[i], b)
				}
			}
		}
		if b.Control != nil {
			visit(&b.Control, b)
		}
	}
}
