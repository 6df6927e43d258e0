// This file works out which values an integer can have. A walk of the
// dominator tree knows, at each point, what the branches and checks above it
// imply. What comes round a loop's back edge is known from the walk before, so
// every walk is sound and the next is sharper.

package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

type bounds struct {
	*routine
	nest *flow.Nest
	of   []valueBounds // by Value.ID
	// order holds what is known of pairs of values, signed, the lower ID first.
	order map[[2]int32]orders
	undo  []func()
	seen  []bool // by Block.ID

	// The hooks are called for each value before it adds to the facts, and at the end of each block.
	onValue func(*lir.Value)
	onEnd   func(*lir.Block)
}

type valueBounds struct {
	always interval // wherever the value is available
	here   interval
	*phiBounds
	known bool
}

type phiBounds struct {
	// What arrives from earlier blocks, and what from later ones in this walk and the last.
	forward, back, lastBack interval
	// mayWrap says that, in this walk and the last, a counter was not seen to stop short of wrapping round.
	mayWrap, mightWrap bool
}

// analyse makes all the walks but the last.
func (r *routine) analyse(nest *flow.Nest) *bounds {
	b := &bounds{routine: r, nest: nest, of: make([]valueBounds, r.NumValues()), order: map[[2]int32]orders{}}
	depth := 0
	for _, l := range nest.Loops {
		depth = max(depth, l.Depth)
	}
	for range min(depth, 2) {
		b.walk()
	}
	return b
}

func (b *bounds) walk() {
	for _, block := range b.Blocks {
		for _, phi := range block.Phis() {
			p := &b.of[phi.ID]
			if p.phiBounds == nil {
				p.phiBounds = &phiBounds{back: whole(phi.Type), mayWrap: true}
			}
			p.lastBack, p.mightWrap = p.back, p.mayWrap
			p.forward, p.back, p.mayWrap = nothing, nothing, false
		}
	}
	b.seen = make([]bool, b.NumBlocks())
	var marks []int
	b.nest.Walk(func(block *lir.Block) {
		marks = append(marks, len(b.undo))
		b.visit(block)
	}, func(*lir.Block) {
		b.rollBack(marks[len(marks)-1])
		marks = marks[:len(marks)-1]
	})
}

func (b *bounds) rollBack(mark int) {
	for i := len(b.undo) - 1; i >= mark; i-- {
		b.undo[i]()
	}
	b.undo = b.undo[:mark]
}

func (b *bounds) visit(block *lir.Block) {
	if len(block.Preds) == 1 {
		b.follow(block.Preds[0], block)
	}
	cyclic := false
	for _, p := range block.Preds {
		cyclic = cyclic || !b.seen[p.ID]
	}
	b.seen[block.ID] = true
	for _, v := range block.Values {
		if v.Type != lir.Void && !v.Op.IsLeaf() {
			r := b.compute(v, 0)
			if v.Op == lir.Phi {
				r = b.merge(v, cyclic)
			}
			if r.empty() { // in code that cannot be reached
				r = whole(v.Type)
			}
			b.of[v.ID].always, b.of[v.ID].here, b.of[v.ID].known = r, r, true
		}
		if b.onValue != nil {
			b.onValue(v)
		}
		switch v.Op {
		case lir.Check:
			b.assume(v.Args[0], true)
		case lir.CheckRange:
			b.narrow(v.Args[0], interval{int64(v.Const), int64(v.Limit)})
		}
	}
	if b.onEnd != nil {
		b.onEnd(block)
	}
	for _, s := range block.Succs {
		if len(s.Phis()) > 0 {
			mark := len(b.undo)
			b.follow(block, s)
			b.feed(block, s)
			b.rollBack(mark)
		}
	}
}

// feed notes what the edge brings to the phis.
func (b *bounds) feed(from, to *lir.Block) {
	i := predIndex(to, from)
	for _, phi := range to.Phis() {
		p, arg := &b.of[phi.ID], phi.Args[i]
		switch {
		case !b.seen[to.ID]:
			p.forward = p.forward.join(b.at(arg))
		case arg != phi:
			p.back = p.back.join(b.at(arg))
			if x, step, ok := withConst(arg, lir.Add); !ok || x != phi || !b.at(phi).plus(point(step)).within(whole(phi.Type)) {
				p.mayWrap = true
			}
		}
	}
}

// steps gives the range of the constants that the back edges add to a phi, if that is all they do.
func (b *bounds) steps(phi *lir.Value) (interval, bool) {
	steps := point(0)
	for i, a := range phi.Args {
		if pred := phi.Block.Preds[i]; b.seen[pred.ID] && pred != phi.Block {
			continue
		}
		x, step, _ := withConst(a, lir.Add)
		if x != phi {
			return steps, false
		}
		steps = steps.join(point(step))
	}
	return steps, true
}

func (b *bounds) merge(phi *lir.Value, cyclic bool) interval {
	p := &b.of[phi.ID]
	if !cyclic {
		return p.forward
	}
	r := p.forward.join(p.lastBack)
	// A counter that cannot wrap round never gets behind its first value.
	switch steps, counts := b.steps(phi); {
	case !counts:
	case steps.lo == 0 && (!p.mightWrap || r.hi+steps.hi <= whole(phi.Type).hi):
		r.lo = p.forward.lo
	case steps.hi == 0 && (!p.mightWrap || r.lo+steps.lo >= whole(phi.Type).lo):
		r.hi = p.forward.hi
	}
	return r
}

// at bounds v at the current point. It looks at v's operands again, which may be better known by now.
func (b *bounds) at(v *lir.Value) interval { return b.look(v, 2) }

func (b *bounds) look(v *lir.Value, depth int) interval {
	r := b.always(v)
	if int(v.ID) >= len(b.of) || !b.of[v.ID].known {
		return r
	}
	if r = b.of[v.ID].here; depth > 0 {
		if sharper := r.meet(b.compute(v, depth-1)); !sharper.empty() {
			return sharper
		}
	}
	return r
}

// always bounds v wherever it is available.
func (b *bounds) always(v *lir.Value) interval {
	switch {
	case v.Op == lir.Const:
		return point(v.Const)
	case int(v.ID) < len(b.of) && b.of[v.ID].known:
		return b.of[v.ID].always
	}
	return whole(v.Type)
}

func (b *bounds) compute(v *lir.Value, depth int) interval {
	all := whole(v.Type)
	if v.Op < lir.Add || v.Op >= lir.Index {
		return all
	}
	x, y := v.Args[0], v.Args[len(v.Args)-1]
	r, ok := exactly(v, b.look(x, depth), b.look(y, depth))
	if v.Op == lir.Sub {
		r = r.given(b.related(x, y), point(0))
	}
	if v.Op == lir.ZExt && r.lo == 0 && b.related(x, b.constant(x.Type, 0))&equal == 0 { // as the length of a string that is not empty
		r.lo = 1
	}
	if !ok || r.empty() || !r.within(all) {
		return all
	}
	return r
}

func (b *bounds) narrow(v *lir.Value, to interval) {
	if int(v.ID) >= len(b.of) || !b.of[v.ID].known {
		return
	}
	p := &b.of[v.ID]
	old, r := p.here, p.here.meet(to)
	if r.empty() || r == old {
		return
	}
	p.here = r
	b.undo = append(b.undo, func() { p.here = old })
	if x, n, ok := withConst(v, lir.Add); ok && r.plus(point(n).negated()).within(whole(v.Type)) {
		b.narrow(x, r.plus(point(n).negated()))
	} else if v.Op == lir.SExt || v.Op == lir.ZExt && r.within(whole(v.Args[0].Type)) {
		b.narrow(v.Args[0], r)
	}
}

// related gives the ways in which x and y may compare, signed, by what was tested.
func (b *bounds) related(x, y *lir.Value) orders {
	if x.ID > y.ID {
		return b.related(y, x).swapped()
	}
	if o, ok := b.order[[2]int32{x.ID, y.ID}]; ok {
		return o
	}
	return anyOrder
}

// relation is related, sharpened by the ranges.
func (b *bounds) relation(x, y *lir.Value) orders {
	if x == y {
		return equal
	}
	return b.related(x, y) & b.at(x).orders(b.at(y))
}

func (b *bounds) relate(x, y *lir.Value, o orders) {
	if x.ID > y.ID {
		x, y, o = y, x, o.swapped()
	}
	old, key := b.related(x, y), [2]int32{x.ID, y.ID}
	b.order[key] = old & o
	b.undo = append(b.undo, func() {
		if b.order[key] = old; old == anyOrder {
			delete(b.order, key)
		}
	})
	p, q := b.at(x), b.at(y)
	b.narrow(x, p.given(old&o, q))
	b.narrow(y, q.given((old&o).swapped(), p))
}

// follow adds what taking an edge implies.
func (b *bounds) follow(from, to *lir.Block) {
	switch {
	case from.Kind == lir.If:
		b.assume(from.Control, to == from.Succs[0])
	case from.Kind == lir.Switch && to != from.Succs[0] && len(from.Cases) <= 256:
		r := nothing
		for _, c := range from.Cases {
			if from.Succs[c.Succ] == to {
				r = r.join(interval{int64(c.Lo), int64(c.Hi)})
			}
		}
		b.narrow(from.Control, r)
	}
}

// assume adds that v is not zero, or that it is.
func (b *bounds) assume(v *lir.Value, nonZero bool) {
	if nonZero {
		b.relate(v, b.constant(v.Type, 0), below|above)
	} else {
		b.narrow(v, point(0))
	}
	if v.Op != lir.Cmp {
		return
	}
	x, y, c := v.Args[0], v.Args[1], v.Cond
	if !nonZero {
		c = c.Negated()
	}
	if c == lir.UGt || c == lir.UGe {
		x, y, c = y, x, c.Swapped()
	}
	if c >= lir.ULt {
		if b.at(y).lo < 0 {
			return
		}
		b.narrow(x, interval{0, whole(x.Type).hi})
	}
	b.relate(x, y, ordersOf(c))
}

// decide reports whether v is known to be zero or known not to be.
func (b *bounds) decide(v *lir.Value) (nonZero, known bool) {
	possible, holds := b.relation(v, b.constant(v.Type, 0)), below|above
	if v.Op == lir.Cmp && possible&equal != 0 && possible != equal {
		x, y := v.Args[0], v.Args[1]
		possible, holds = b.relation(x, y), ordersOf(v.Cond)
		if p, q := b.at(x), b.at(y); v.Cond >= lir.ULt && (p.lo < 0 || q.lo < 0) {
			possible = p.unsigned(x.Type).orders(q.unsigned(x.Type))
		}
	}
	return possible&holds != 0, possible&holds == 0 || possible&^holds == 0
}
