// This file recognises a loop that only sets an array to a constant, and hands
// it to a routine that stores long words, eight at a time.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

// leastFill is the size in bytes from which the call pays.
const leastFill = 48

// fill moves the store out of such a loop, which countDown then finds idle.
func (x *reducer) fill(c *counted) {
	x.loop = c.Loop
	if len(c.Blocks) != 2 || c.test != c.Header || c.repeats.hi > wordValues.hi {
		return
	}
	var store *lir.Value
	for _, v := range slices.Concat(c.Header.Values, latch(c.Loop).Values) {
		switch {
		case v.Op == lir.Store && store == nil && v.Block == c.Header:
			store = v
		case v.Op >= lir.Load:
			return
		}
	}
	if store == nil || store.Args[1].Op != lir.Const {
		return
	}
	t := accessType(store)
	size, likely := int64(t.Size()), c.repeats.lo+1
	if v := origin(store.Args[0]).Var; v != nil { // an unknown count probably covers much of the array
		likely = max(likely, min(c.repeats.hi+1, int64(v.Size)/size/4))
	}
	if step, ok := x.slope(store.Args[0], false, 6); !ok || step != size || likely*size < leastFill {
		return
	}
	pre := preheader(c.Loop)
	count := x.plus(pre, x.add(pre, lir.ZExt, lir.I32, pre.Pos, x.repeatCount(c, pre)), 1)
	pattern := t.Unsigned(store.Args[1].Const) * [...]int64{1: 0x01010101, 2: 0x00010001, 4: 1}[size]
	x.add(pre, lir.Fill, lir.Void, store.Pos,
		x.plus(pre, x.first(store.Args[0]), int64(store.Const)),
		x.constant(lir.I32, pattern),
		x.add(pre, lir.Mul, lir.I32, pre.Pos, count, x.constant(lir.I32, size)),
	).Class = store.Class
	x.release(store)
	remove(store)
}

// isIdle reports whether a loop that is sure to end does nothing that shows.
func (r *routine) isIdle(c *counted) bool {
	if !c.soleExit || len(c.Blocks) != 2 || c.test != c.Header {
		return false
	}
	// Then the counter and the test must be all that is left in it.
	next := c.counter.Args[1]
	return r.uses[c.counter.ID]+r.uses[next.ID] <= 3 &&
		!slices.ContainsFunc(slices.Concat(c.Header.Values, latch(c.Loop).Values), func(v *lir.Value) bool {
			return v != c.counter && v != next && (v != c.test.Control || r.uses[v.ID] > 1)
		})
}
