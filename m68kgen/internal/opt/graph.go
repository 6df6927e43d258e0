// This file edits flow graphs, keeping phis in step with predecessors.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// predIndex finds pred among the predecessors of b. At a wide join a search for
// each would take quadratic time, so one search leaves hints for all.
func predIndex(b, pred *lir.Block) int {
	const searched = 16 // from the end, where recent edges are
	for i := len(b.Preds) - 1; i >= max(len(b.Preds)-searched, 0); i-- {
		if b.Preds[i] == pred {
			return i
		}
	}
	for _, i := range pred.PredHints {
		if int(i) < len(b.Preds) && b.Preds[i] == pred {
			return int(i)
		}
	}
	for i, p := range b.Preds {
		setPred(b, i, p)
	}
	return slices.Index(b.Preds, pred)
}

func setPred(b *lir.Block, i int, pred *lir.Block) {
	b.Preds[i] = pred
	pred.PredHints[count(len(pred.Succs) > 1 && pred.Succs[1] == b)] = int32(i)
}

// eachPhi visits the phis of a block, even if some before them have been replaced.
func eachPhi(b *lir.Block, visit func(*lir.Value)) {
	for _, v := range b.Values {
		switch v.Op {
		case lir.Phi:
			visit(v)
		case lir.Same, lir.Invalid:
		default:
			return
		}
	}
}

// dropPred forgets the edge from pred at b's end. The last edge takes its place.
func dropPred(b, pred *lir.Block) {
	i, last := predIndex(b, pred), len(b.Preds)-1
	setPred(b, i, b.Preds[last])
	b.Preds = b.Preds[:last]
	eachPhi(b, func(phi *lir.Value) { phi.Args[i], phi.Args = phi.Args[last], phi.Args[:last] })
}

// copyEdge makes from a predecessor of to, as like is, with phi arguments passed through translate.
func copyEdge(from, like, to *lir.Block, translate func(*lir.Value) *lir.Value) {
	i := predIndex(to, like)
	to.Preds = append(to.Preds, from)
	setPred(to, len(to.Preds)-1, from)
	eachPhi(to, func(phi *lir.Value) { phi.Args = append(phi.Args, translate(phi.Args[i])) })
}

func redirect(b, from, to *lir.Block) { b.Succs[slices.Index(b.Succs, from)] = to }

// jumpTo makes b go only to the given one of its successors, or nowhere if that is nil.
func jumpTo(b, to *lir.Block) {
	for _, s := range b.Succs {
		if s != to {
			dropPred(s, b)
		}
	}
	b.Kind, b.Control, b.Cases, b.Succs = lir.Jump, nil, nil, append(b.Succs[:0], to)
	if to == nil {
		b.Kind, b.Succs = lir.Unreachable, nil
	}
}

// moveEnding gives the ending of from, and its edges, to an open block.
func moveEnding(from, to *lir.Block) {
	to.Kind, to.Control, to.Succs, to.Cases, to.Landing, to.Pos = from.Kind, from.Control, from.Succs, from.Cases, from.Landing, from.Pos
	for _, s := range to.Succs {
		setPred(s, predIndex(s, from), to)
	}
	from.Kind, from.Control, from.Succs, from.Cases = lir.Open, nil, nil, nil
}

// funnel routes the chosen edges into b through a new block.
func (r *routine) funnel(b *lir.Block, chosen func(pred *lir.Block) bool) *lir.Block {
	via := r.NewBlock()
	via.Kind = lir.Jump
	for _, phi := range b.Phis() {
		var through, direct []*lir.Value
		for i, a := range phi.Args {
			if chosen(b.Preds[i]) {
				through = append(through, a)
			} else {
				direct = append(direct, a)
			}
		}
		merged := through[0]
		if slices.ContainsFunc(through, func(a *lir.Value) bool { return a != merged }) {
			merged = r.add(via, lir.Phi, phi.Type, phi.Pos, through...)
		}
		phi.Args = append(direct, merged)
	}
	b.Preds = slices.DeleteFunc(b.Preds, func(p *lir.Block) bool {
		if !chosen(p) {
			return false
		}
		redirect(p, b, via)
		via.Preds, via.Pos = append(via.Preds, p), p.Pos
		return true
	})
	via.AddSucc(b)
	return via
}

// prune removes the unreachable blocks.
func (r *routine) prune() {
	if r.lastNest != nil && len(r.lastNest.Order) == len(r.Blocks) && r.lastNest.Describes(r.Func) {
		copy(r.Blocks, r.lastNest.Order)
		return
	}
	order := r.ReversePostorder()
	if len(order) < len(r.Blocks) {
		reached := make([]bool, r.NumBlocks())
		for _, b := range order {
			reached[b.ID] = true
		}
		dead := func(b *lir.Block) bool { return !reached[b.ID] }
		for _, b := range order {
			if !slices.ContainsFunc(b.Preds, dead) {
				continue
			}
			eachPhi(b, func(phi *lir.Value) {
				kept := phi.Args[:0]
				for i, a := range phi.Args {
					if !dead(b.Preds[i]) {
						kept = append(kept, a)
					}
				}
				phi.Args = kept
			})
			b.Preds = slices.DeleteFunc(b.Preds, dead)
		}
	}
	r.Blocks = order
}

// soleInput gives the one value that a phi can take, if there is just one.
func soleInput(phi *lir.Value) *lir.Value {
	var sole *lir.Value
	for _, a := range phi.Args {
		if a = resolve(a); a != phi && a != sole {
			if sole != nil {
				return nil
			}
			sole = a
		}
	}
	return sole
}

// clean removes what other passes leave behind: unreachable and empty blocks,
// needless jumps and phis, and dead values.
func (r *routine) clean() {
	r.prune()
	for changed := true; changed; {
		changed = false
		for _, b := range r.Blocks {
			eachPhi(b, func(phi *lir.Value) {
				if sole := soleInput(phi); sole != nil {
					replace(phi, sole)
					changed = true
				}
			})
		}
	}
	r.tidy()
	// A loop header stays, lest it merge with that of an inner loop.
	later := make([]bool, r.NumBlocks())
	for _, b := range slices.Backward(r.Blocks[1:]) {
		if later[b.ID] = true; !slices.ContainsFunc(b.Preds, func(p *lir.Block) bool { return later[p.ID] }) {
			r.bypass(b)
		}
	}
	for _, b := range r.Blocks[1:] {
		for b.Kind == lir.Jump && b.Succs[0] != b && len(b.Succs[0].Preds) == 1 && len(b.Succs[0].Phis()) == 0 {
			next := b.Succs[0]
			for _, v := range next.Values {
				b.Append(v)
			}
			moveEnding(next, b)
		}
	}
	r.Blocks = slices.DeleteFunc(r.Blocks, func(b *lir.Block) bool { return b.Kind == lir.Open })
	r.compact()
}

// mostBypassed bounds the edges moved at once, lest nested joins take quadratic time.
const mostBypassed = 64

// bypass sends the predecessors of a block that only jumps, and perhaps merges
// values for its successor, straight there.
func (r *routine) bypass(b *lir.Block) {
	if b.Kind != lir.Jump || len(b.Phis()) != len(b.Values) || len(b.Preds) > mostBypassed {
		return
	}
	to := b.Succs[0]
	at, passedOn := predIndex(to, b), int32(0)
	for _, phi := range to.Phis() {
		if phi.Args[at].Block == b {
			passedOn++
		}
	}
	for _, phi := range b.Values {
		passedOn -= r.uses[phi.ID]
	}
	if passedOn != 0 || b.Preds[0] == r.entry() {
		return
	}
	for i, p := range slices.Backward(b.Preds) {
		if slices.Contains(p.Succs, to) {
			if p.Kind == lir.If && len(to.Phis()) == 0 && len(b.Values) == 0 {
				jumpTo(p, to)
			}
			continue
		}
		copyEdge(p, b, to, func(a *lir.Value) *lir.Value {
			if a.Block == b {
				a = a.Args[i]
			}
			r.uses[a.ID]++
			return a
		})
		for _, phi := range b.Values {
			r.uses[phi.Args[i].ID]--
		}
		redirect(p, b, to)
		dropPred(b, p)
	}
	if len(b.Preds) == 0 {
		for _, phi := range to.Phis() {
			r.uses[phi.Args[predIndex(to, b)].ID]--
		}
		jumpTo(b, nil)
		b.Kind = lir.Open
	}
}

// loops gives every loop a preheader that only jumps to it, a single latch,
// and exit blocks of its own. Then a header's Preds are preheader and latch.
func (r *routine) loops() *flow.Nest {
	nest := r.findLoops()
	if len(nest.Loops) == 0 {
		return nest
	}
	type edge struct{ from, to *lir.Block }
	var exits []edge
	for _, b := range nest.Order {
		for _, s := range b.Succs {
			if l := nest.Of(b); l != nil && !nest.Contains(l, s) && len(s.Preds) > 1 {
				exits = append(exits, edge{b, s})
			}
		}
	}
	standsFor := map[*lir.Block]*lir.Block{}
	for _, e := range exits {
		via := r.NewBlock()
		via.Kind, via.Pos, via.Preds, via.Succs = lir.Jump, e.from.Pos, []*lir.Block{e.from}, []*lir.Block{e.to}
		setPred(e.to, predIndex(e.to, e.from), via)
		redirect(e.from, e.to, via)
		standsFor[via] = e.from
	}
	for _, l := range nest.Loops {
		outside := func(p *lir.Block) bool {
			if standsFor[p] != nil {
				p = standsFor[p]
			}
			return !nest.Contains(l, p)
		}
		pre := r.funnel(l.Header, outside)
		r.funnel(l.Header, func(p *lir.Block) bool { return p != pre })
	}
	r.tidy()
	return r.findLoops()
}

func preheader(l *flow.Loop) *lir.Block { return l.Header.Preds[0] }
func latch(l *flow.Loop) *lir.Block     { return l.Header.Preds[1] }

// exits lists the blocks outside the loop that it leads to.
func exits(nest *flow.Nest, l *flow.Loop) (list []*lir.Block) {
	for _, b := range l.Blocks {
		for _, s := range b.Succs {
			if !nest.Contains(l, s) {
				list = append(list, s)
			}
		}
	}
	return list
}
