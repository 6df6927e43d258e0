// This file clears up after a pass, so that none needs to keep the graph minimal.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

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
