// This file puts loops into the standard form that the passes over them expect.

package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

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
