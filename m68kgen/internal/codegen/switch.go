// This file selects a Switch: a jump table where the cases are dense, a few
// comparisons where they are few, and otherwise a split into halves.

package codegen

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

const (
	leastTableCases = 5
	mostTableSize   = 4096 // entries; an index times 4 must fit a word
)

type switcher struct {
	*selector
	x  asm.Operand
	t  lir.Type
	to []*mir.Block
	// complete says that the selector always matches a case.
	complete bool
}

func (s *selector) selectSwitch(b *lir.Block) {
	otherwise := b.Succs[0]
	w := switcher{selector: s, t: b.Control.Type, to: s.edgeTargets(b)}
	w.complete = otherwise.Kind == lir.Unreachable && len(otherwise.Values) == 0
	w.x = s.reg(b.Control)
	info := &s.blocks[b.ID]
	edges := info.more
	info.more = nil // the tests come first, so that they can fall through
	w.choose(info.head, b.Cases)
	info.more = append(info.more, edges...)
}

// choose ends the block with the code that picks among the cases.
func (w switcher) choose(in *mir.Block, cases []lir.Case) {
	if len(cases) == 0 {
		w.branch(asm.Always, w.to[0])
		w.finish(in)
		return
	}
	first := cases[0]
	span := int64(cases[len(cases)-1].Hi) - int64(first.Lo) + 1
	switch {
	case len(cases) == 1 && w.complete:
		w.branch(asm.Always, w.to[first.Succ])
		w.finish(in)
	case len(cases) < leastTableCases:
		rest := w.extraBlock(in.Freq * float64(len(cases)) / float64(len(cases)+1))
		w.branch(w.outside(w.x, w.t, first.Lo, first.Hi).Negated(), w.to[first.Succ])
		w.branch(asm.Always, rest)
		w.finish(in)
		w.choose(rest, cases[1:])
	case span <= min(mostTableSize, 10*int64(len(cases))):
		w.table(in, cases, int32(span))
	default:
		half := len(cases) / 2
		low, high := w.extraBlock(in.Freq/2), w.extraBlock(in.Freq/2)
		w.compareConst(w.x, w.t, cases[half].Lo)
		w.branch(asm.GE, high)
		w.branch(asm.Always, low)
		w.finish(in)
		w.choose(low, cases[:half])
		w.choose(high, cases[half:])
	}
}

func (w switcher) table(in *mir.Block, cases []lir.Case, span int32) {
	lo := cases[0].Lo
	if lo > 0 && lo <= 3 { // a few more entries save a subtraction
		lo, span = 0, span+lo
	}
	index := w.rebased(w.x, w.t, lo)
	if !w.complete {
		dispatch := w.extraBlock(in.Freq)
		w.compareConst(index, w.t, w.t.Wrap(int64(span-1)))
		w.branch(asm.HI, w.to[0])
		w.branch(asm.Always, dispatch)
		w.finish(in)
		in = dispatch
	}
	switch {
	case w.t == lir.I8 && span > 128:
		w.emit(asm.And, 2, asm.Imm(0xFF), index)
	case w.t == lir.I8:
		w.unary(asm.Ext, 2, index)
	}
	jump := mir.Make(mir.Table, 2, index, w.temp(lir.Ptr), w.pos)
	jump.Targets = make([]*mir.Block, span)
	for i := range jump.Targets {
		jump.Targets[i] = w.to[0]
	}
	for _, c := range cases {
		for i := c.Lo - lo; i <= c.Hi-lo; i++ {
			jump.Targets[i] = w.to[c.Succ]
		}
	}
	w.code = append(w.code, jump)
	w.finish(in)
}
