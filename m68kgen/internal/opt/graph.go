// This file edits flow graphs, keeping phis in step with predecessors.

package opt

import (
	"slices"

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
