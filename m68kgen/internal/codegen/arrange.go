// This file strings the blocks together. On the 68000 a conditional branch
// costs about the same either way, so what counts is to avoid BRA: by falling
// through, by skipping blocks that only jump, and by copying short ones.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
)

// mostCopiedTail is the longest block that is copied to save a BRA in a loop.
const mostCopiedTail = 6

type arranger struct {
	blocks []*block
	named  map[*asm.Symbol]*block
}

func arrange(blocks []*block, optimise bool) []asm.Inst {
	a := arranger{blocks: blocks, named: make(map[*asm.Symbol]*block, len(blocks))}
	for _, b := range blocks {
		a.named[b.label] = b
		b.insts = peephole(b.insts)
	}
	a.skipJumps()
	a.dropUnreachable()
	if optimise {
		a.raiseLatches()
		a.copyTails()
		a.dropUnreachable()
	}
	return a.join()
}

// targets calls visit for each mention of one of the routine's blocks.
func (a *arranger) targets(b *block, visit func(o *asm.Operand, to *block)) {
	for i := range b.insts {
		if o := &b.insts[i].Dst; o.Sym != nil && o.Sym.Name == "" && a.named[o.Sym] != nil {
			visit(o, a.named[o.Sym])
		}
	}
}

func (a *arranger) skipJumps() {
	final := map[*block]*block{}
	var resolve func(*block) *block
	resolve = func(b *block) *block {
		if len(b.insts) != 1 || !isJump(&b.insts[0]) {
			return b
		}
		if final[b] == nil {
			final[b] = b // in case it leads back here
			final[b] = resolve(a.named[b.insts[0].Dst.Sym])
		}
		return final[b]
	}
	for _, b := range a.blocks {
		a.targets(b, func(o *asm.Operand, to *block) { o.Sym = resolve(to).label })
	}
}

func (a *arranger) dropUnreachable() {
	reached := make(map[*block]bool, len(a.blocks))
	var work []*block
	reach := func(_ *asm.Operand, b *block) {
		if !reached[b] {
			reached[b] = true
			work = append(work, b)
		}
	}
	for _, b := range a.blocks {
		if b.pinned {
			reach(nil, b)
		}
	}
	for i := 0; i < len(work); i++ {
		a.targets(work[i], reach)
	}
	a.blocks = slices.DeleteFunc(a.blocks, func(b *block) bool { return !reached[b] })
}

// next is the block that follows the i'th, stubs aside.
func (a *arranger) next(i int) *asm.Symbol {
	for _, b := range a.blocks[i+1:] {
		if !b.stub {
			return b.label
		}
	}
	return nil
}

// endsInChoice reports whether the code ends in a conditional branch and a jump.
func endsInChoice(code []asm.Inst) bool {
	n := len(code)
	return n >= 2 && isJump(&code[n-1]) && (code[n-2].Op == asm.Bcc || code[n-2].Op == asm.DBcc)
}

// raiseLatches moves a block that a loop's test branches to, and that jumps
// back to the top, to just above the top. The jump is then made on entry instead.
func (a *arranger) raiseLatches() {
	index := make(map[*asm.Symbol]int, len(a.blocks))
	above := map[*block]*block{}
	raised := map[*block]bool{}
	var last *block
	for i, b := range a.blocks {
		if index[b.label] = i; b.stub {
			continue
		}
		before, n := last, len(b.insts)
		if last = b; n == 0 || !isJump(&b.insts[n-1]) || endsInChoice(b.insts) || before == nil || !endsInChoice(before.insts) {
			continue
		}
		top, isBack := index[b.insts[n-1].Dst.Sym]
		if !isBack || top == i || top == 0 || above[a.blocks[top]] != nil {
			continue
		}
		entry := top - 1
		for a.blocks[entry].stub {
			entry--
		}
		if b.freq > 2*a.blocks[entry].freq {
			above[a.blocks[top]], raised[b] = b, true
		}
	}
	var order []*block
	var add func(*block)
	add = func(b *block) {
		if above[b] != nil {
			add(above[b])
		}
		order = append(order, b)
	}
	for _, b := range a.blocks {
		if !raised[b] {
			add(b)
		}
	}
	a.blocks = order
}

func (a *arranger) copyTails() {
	for i, b := range slices.Backward(a.blocks) {
		n := len(b.insts)
		if b.stub || n == 0 || !isJump(&b.insts[n-1]) || b.insts[n-1].Dst.Sym == a.next(i) {
			continue
		}
		if endsInChoice(b.insts) && b.insts[n-2].Op == asm.Bcc && b.insts[n-2].Dst.Sym == a.next(i) {
			continue
		}
		tail := a.named[b.insts[n-1].Dst.Sym]
		if tail == b || len(tail.insts) == 0 || slices.ContainsFunc(tail.insts, func(in asm.Inst) bool { return in.Op == asm.Label }) {
			continue
		}
		returns := tail.insts[len(tail.insts)-1].Op == asm.Rts
		if returns && len(tail.insts) <= 3 || b.freq > 1 && len(tail.insts) <= mostCopiedTail && endsInChoice(tail.insts) {
			b.insts = append(b.insts[:n-1], tail.insts...)
		}
	}
}

// join lays the blocks end to end. Stubs go in the first gap after their
// checks, where a short branch, the fastest when not taken, may reach them.
func (a *arranger) join() []asm.Inst {
	total := 0
	for _, b := range a.blocks {
		total += 1 + len(b.insts)
	}
	code := make([]asm.Inst, 0, total)
	var stubs []*block
	add := func(b *block) {
		code = append(append(code, asm.Inst{Op: asm.Label, Dst: asm.Abs(b.label)}), b.insts...)
	}
	open := false
	for i, b := range a.blocks {
		if b.stub {
			stubs = append(stubs, b)
			continue
		}
		if !open {
			for _, stub := range stubs {
				add(stub)
			}
			stubs = stubs[:0]
		}
		open = a.fallThrough(b, a.next(i))
		add(b)
	}
	for _, stub := range stubs {
		add(stub)
	}
	used := map[*asm.Symbol]bool{}
	for i := range code {
		if in := &code[i]; in.Op != asm.Label && in.Dst.Sym != nil && in.Dst.Sym.Name == "" {
			used[in.Dst.Sym] = true
		}
	}
	return slices.DeleteFunc(code, func(in asm.Inst) bool {
		if in.Op != asm.Label {
			return false
		}
		b := a.named[in.Dst.Sym]
		return b != nil && !used[b.label] && (!b.pinned || b == a.blocks[0])
	})
}

// fallThrough drops the block's last jump if it can, and reports whether it did.
func (a *arranger) fallThrough(b *block, next *asm.Symbol) bool {
	n := len(b.insts)
	if n == 0 || !isJump(&b.insts[n-1]) {
		return false
	}
	jump := &b.insts[n-1]
	if endsInChoice(b.insts) && b.insts[n-2].Op == asm.Bcc && jump.Dst.Sym != next {
		branch := &b.insts[n-2]
		if to := a.named[branch.Dst.Sym]; to != nil && !to.stub && (to.label == next || to.freq < a.named[jump.Dst.Sym].freq) {
			branch.Cond, branch.Dst, jump.Dst = branch.Cond.Negated(), jump.Dst, branch.Dst
		}
	}
	if jump.Dst.Sym != next {
		return false
	}
	b.insts = b.insts[:n-1]
	return true
}
