// Package flow finds the shape of a program: its loops, how often its blocks
// are likely to run, and which routines call which.
package flow

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

// Loop is a natural loop: the blocks that can reach an edge back to Header,
// which dominates them, without passing it. A cycle with two ways in is no Loop,
// and nor is one around more than mostNesting levels of loops.
type Loop struct {
	Header *lir.Block
	Parent *Loop
	// Blocks includes those of inner loops, in reverse postorder.
	Blocks    []*lir.Block
	Depth     int // 1 for an outermost loop
	Innermost bool

	height int   // the levels of loops in it, itself included
	around *Loop // while loops are collected, a short cut to the outermost one so far
}

// mostNesting keeps linear the passes that visit a block once for each loop around it.
const mostNesting = 12

// Nest is the dominator tree and the loops of a routine.
type Nest struct {
	*lir.DomTree
	Loops []*Loop // inner before outer
	of    []*Loop
	// edges holds, for each block in order, the complement of its ID and then those of its successors.
	edges []int32
}

// FindLoops analyses the reachable blocks of f.
func FindLoops(f *lir.Func) *Nest {
	n := &Nest{DomTree: f.Dominators(), of: make([]*Loop, f.NumBlocks())}
	var work []*lir.Block
	for _, header := range slices.Backward(n.Order) {
		for _, p := range header.Preds {
			if n.Rank(p) >= 0 && n.Dominates(header, p) {
				work = append(work, p)
			}
		}
		if len(work) > 0 {
			n.collect(header, work)
			work = work[:0]
		}
	}
	n.Loops = slices.DeleteFunc(n.Loops, (*Loop).tooHigh)
	for _, l := range slices.Backward(n.Loops) {
		if l.Depth = 1; l.Parent.tooHigh() {
			l.Parent = nil
		} else if l.Parent != nil {
			l.Depth += l.Parent.Depth
		}
	}
	n.edges = make([]int32, 0, 3*len(n.Order))
	for _, b := range n.Order {
		n.edges = append(n.edges, ^b.ID)
		for _, s := range b.Succs {
			n.edges = append(n.edges, s.ID)
		}
		if n.of[b.ID].tooHigh() {
			n.of[b.ID] = nil
		}
		for l := n.of[b.ID]; l != nil; l = l.Parent {
			l.Blocks = append(l.Blocks, b)
		}
	}
	return n
}

// Describes reports whether the graph of f is still the one that was analysed.
func (n *Nest) Describes(f *lir.Func) bool {
	rest := n.edges
	for _, b := range n.Order {
		if len(rest) <= len(b.Succs) || rest[0] != ^b.ID {
			return false
		}
		for i, s := range b.Succs {
			if rest[1+i] != s.ID {
				return false
			}
		}
		rest = rest[1+len(b.Succs):]
	}
	return len(rest) == 0 && len(n.of) == f.NumBlocks()
}

func (l *Loop) tooHigh() bool { return l != nil && l.height > mostNesting }

func (l *Loop) outermost() *Loop {
	for l.around != nil {
		if next := l.around.around; next != nil {
			l.around = next
		}
		l = l.around
	}
	return l
}

// collect walks back from the latches, stepping over the loops already found.
func (n *Nest) collect(header *lir.Block, work []*lir.Block) {
	l := &Loop{Header: header, Innermost: true, height: 1}
	n.Loops = append(n.Loops, l)
	n.of[header.ID] = l
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if n.Rank(b) < 0 {
			continue
		}
		inner := n.of[b.ID]
		if inner == nil {
			n.of[b.ID] = l
			work = append(work, b.Preds...)
			continue
		}
		if inner = inner.outermost(); inner != l {
			inner.Parent, inner.around = l, l
			l.Innermost, l.height = false, max(l.height, inner.height+1)
			work = append(work, inner.Header.Preds...)
		}
	}
}

// Of is the innermost loop around b, or nil. A block newer than the analysis is in no loop.
func (n *Nest) Of(b *lir.Block) *Loop {
	if int(b.ID) >= len(n.of) {
		return nil
	}
	return n.of[b.ID]
}

// Depth is the number of loops around b.
func (n *Nest) Depth(b *lir.Block) int {
	if l := n.Of(b); l != nil {
		return l.Depth
	}
	return 0
}

// Contains reports whether b is in l or in a loop within it.
func (n *Nest) Contains(l *Loop, b *lir.Block) bool {
	inner := n.Of(b)
	for inner != nil && inner.Depth > l.Depth {
		inner = inner.Parent
	}
	return inner == l
}

// Headed is the loop whose header is b, or nil.
func (n *Nest) Headed(b *lir.Block) *Loop {
	if l := n.Of(b); l != nil && l.Header == b {
		return l
	}
	return nil
}
