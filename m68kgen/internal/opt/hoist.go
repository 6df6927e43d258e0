// This file moves out of loops what does not change in them, and keeps in a
// register, for the length of a loop, a variable in memory that does.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

type hoister struct {
	*aliases
	nest *flow.Nest
	freq []float64
	// touched lists, for each pointer, some of the accesses through it.
	touched map[*lir.Value][]*lir.Value
}

func (r *routine) newHoister() *hoister {
	nest := r.loops()
	if len(nest.Loops) == 0 {
		return nil
	}
	h := &hoister{aliases: r.aliases(), nest: nest, freq: nest.Frequencies(), touched: map[*lir.Value][]*lir.Value{}}
	for _, b := range nest.Order {
		for _, v := range b.Values {
			if (v.Op == lir.Load || v.Op == lir.Store) && len(h.touched[v.Args[0]]) < 16 {
				h.touched[v.Args[0]] = append(h.touched[v.Args[0]], v)
			}
		}
	}
	return h
}

// hoist leaves the routine clean.
func (r *routine) hoist() {
	if h := r.newHoister(); h != nil {
		for _, l := range h.nest.Loops {
			h.invariants(l)
		}
		r.tidy()
		if !r.lowered {
			h.variables()
		}
	}
	r.clean()
}

func (h *hoister) invariant(l *flow.Loop, v *lir.Value) bool { return !h.nest.Contains(l, v.Block) }

// callRate is how often the loop's calls run.
func callRate(freq []float64, writers []*lir.Value) (rate float64) {
	for _, w := range writers {
		if isCall(w) {
			rate += freq[w.Block.ID]
		}
	}
	return rate
}

// harmless reports whether the access could be made before the loop without faulting.
func (h *hoister) harmless(l *flow.Loop, v *lir.Value) bool {
	at := h.target(v)
	if at.address.Op == lir.Addr {
		return at.offset >= 0 && at.offset+at.size <= at.variable.Size && (at.size == 1 || at.offset%2 == 0)
	}
	if c := at.class; c != nil && !c.Heap && !c.Exposed && !c.Constant && at.address.Op == lir.Param {
		return true // through a static link
	}
	// An earlier access through the same pointer, at least as far out, has shown it to be good.
	return at.offset >= 0 && slices.ContainsFunc(h.touched[v.Args[0]], func(w *lir.Value) bool {
		return (w.Op == lir.Load || w.Op == lir.Store) && w.Block != nil && h.nest.Dominates(w.Block, preheader(l)) &&
			w.Const >= at.offset && accessType(w).Size() >= min(at.size, 2) && (w.Const-at.offset)%2 == 0
	})
}

// mostHoisted bounds what leaves one loop, since it is all live throughout.
const mostHoisted = 200

func (h *hoister) invariants(l *flow.Loop) {
	writes, complete := writers(l)
	calls := callRate(h.freq, writes)
	pre := preheader(l)
	// Code is certain to run as long as the way from the header has no fork. A
	// check may move only if that changes neither the output nor which check fails.
	certain, quiet := l.Header, true
	full := len(pre.Values) + mostHoisted
	for _, b := range l.Blocks {
		if h.nest.Of(b) != l {
			continue
		}
		sure := b == certain
		for _, v := range b.Values {
			if v.Op == lir.Index && len(pre.Values) < full {
				h.regroup(l, v)
			}
			movable := v.Op >= lir.Add && len(pre.Values) < full && !slices.ContainsFunc(v.Args, func(a *lir.Value) bool { return !h.invariant(l, a) })
			switch {
			case v.Op == lir.Load:
				at := h.target(v)
				movable = movable && (sure || h.harmless(l, v)) && complete && 2*calls < h.freq[b.ID] &&
					!slices.ContainsFunc(writes, func(w *lir.Value) bool { return h.writes(w, at) })
			case v.Op == lir.Check || v.Op == lir.CheckRange:
				sure = sure && (quiet || !movable && v.Op == lir.CheckRange)
				movable = movable && sure && quiet
				quiet = quiet && movable
			case v.Op.HasEffect():
				movable, sure = false, sure && !isCall(v)
				quiet = quiet && v.Op == lir.Store && !h.includes(&h.program.onFailure.reads, h.target(v))
			case mayTrap(v):
				movable = movable && sure && quiet
			case v.Op == lir.Add && v.Args[1].Op == lir.Const, isWidening(v):
				movable = movable && calls < h.freq[b.ID]
			}
			if movable {
				pre.Append(v)
			}
		}
		if sure && b.Kind == lir.Jump {
			certain = b.Succs[0]
		}
	}
}

func mayTrap(v *lir.Value) bool {
	switch v.Op {
	case lir.Div, lir.Mod, lir.DivS, lir.DivU:
		return v.Args[1].Op != lir.Const || v.Args[1].Const == 0
	}
	return false
}

// regroup applies the unchanging one of two subscripts first, so that it can leave the loop.
func (h *hoister) regroup(l *flow.Loop, v *lir.Value) {
	row := v.Args[0]
	if row.Op != lir.Index || !h.once(row) || h.invariant(l, row) || !h.invariant(l, row.Args[0]) || !h.invariant(l, v.Args[1]) {
		return
	}
	column := preheader(l).Append(h.copyOf(v))
	column.Args[0] = row.Args[0]
	v.Args[0], v.Args[1], v.Const, v.Limit = column, row.Args[1], row.Const, row.Limit
}

const (
	mostKept       = 12   // variables tried for one loop
	mostLoopAccess = 1000 // instructions that touch memory in it
)

// variables gives each loop's private variables slots, for promote to put in registers.
func (h *hoister) variables() {
	kept := false
	for _, l := range slices.Backward(h.nest.Loops) {
		var touching []*lir.Value
		for _, b := range l.Blocks {
			for _, v := range b.Values {
				if v.Op >= lir.Load {
					touching = append(touching, v)
				}
			}
		}
		var tried []location
		for _, v := range touching {
			if v.Op != lir.Store || len(tried) == mostKept || len(touching) > mostLoopAccess || !h.invariant(l, v.Args[0]) {
				continue
			}
			if at := h.target(v); !slices.ContainsFunc(tried, at.sameAs) && !h.pinned[at.variable] && !h.isKept(at.variable) {
				tried = append(tried, at)
				kept = h.keep(l, v, touching) || kept
			}
		}
	}
	if kept {
		h.promote()
	}
}

const keptName = "kept"

func (h *hoister) isKept(v *lir.Var) bool { return v != nil && v.Owner != nil && v.Name == keptName }

// keep loads what a store writes before the loop and stores it afterwards, if nothing else can tell.
func (h *hoister) keep(l *flow.Loop, store *lir.Value, touching []*lir.Value) bool {
	at, t := h.target(store), accessType(store)
	var own []*lir.Value
	rate, safe, blocked := 0.0, h.harmless(l, store), false
	for _, v := range touching {
		switch {
		case (v.Op == lir.Load || v.Op == lir.Store) && h.target(v).sameAs(at):
			own, rate = append(own, v), rate+h.freq[v.Block.ID]
			safe = safe || v.Block == l.Header && !blocked
		case h.reads(v, at) || h.writes(v, at):
			return false
		case v.Op >= lir.Call:
			blocked = true
		}
	}
	if !safe || rate < 2*callRate(h.freq, touching)+2*h.freq[preheader(l).ID] {
		return false
	}
	slot := h.address(h.NewSlot(keptName, t.Size()), 0)
	access := func(op lir.Op, t lir.Type, args ...*lir.Value) *lir.Value {
		v := h.NewValue(op, t, store.Pos, append([]*lir.Value{store.Args[0]}, args...)...)
		v.Const, v.Class = store.Const, store.Class
		return v
	}
	pre := preheader(l)
	h.add(pre, lir.Store, lir.Void, store.Pos, slot, pre.Append(access(lir.Load, t)))
	for _, exit := range exits(h.nest, l) {
		last := h.NewValue(lir.Load, t, store.Pos, slot)
		back := access(lir.Store, lir.Void, last)
		last.Block, back.Block = exit, exit
		exit.Values = slices.Insert(exit.Values, len(exit.Phis()), last, back)
	}
	for _, v := range own {
		v.Args[0], v.Const, v.Class = slot, 0, nil
	}
	return true
}
