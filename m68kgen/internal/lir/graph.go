// This file holds the two facts about a flow graph that every pass needs:
// an order that puts a block before those it leads to, and dominance.

package lir

import "slices"

// ReversePostorder lists the reachable blocks, each before its successors
// but for loops. Earlier successors tend to come earlier.
func (f *Func) ReversePostorder() []*Block {
	type visit struct {
		block *Block
		left  int
	}
	seen := make([]bool, f.NumBlocks())
	order := make([]*Block, 0, len(f.Blocks))
	stack := []visit{{f.Blocks[0], len(f.Blocks[0].Succs)}}
	seen[f.Blocks[0].ID] = true
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			order = append(order, top.block)
			stack = stack[:len(stack)-1]
			continue
		}
		top.left--
		if s := top.block.Succs[top.left]; !seen[s.ID] {
			seen[s.ID] = true
			stack = append(stack, visit{s, len(s.Succs)})
		}
	}
	slices.Reverse(order)
	return order
}

// DomTree is the dominator tree of the reachable blocks.
type DomTree struct {
	Order []*Block // reverse postorder
	nodes []domNode
}

type domNode struct {
	parent         *Block
	child, sibling *Block // the first and the next, in reverse postorder
	rank           int32  // 1 + the index in Order; 0 if unreachable
	stamp          int32
	first, size    int32 // the subtree's interval in preorder
}

// Dominators computes the tree by the iteration of Cooper, Harvey and Kennedy.
func (f *Func) Dominators() *DomTree {
	t := &DomTree{Order: f.ReversePostorder(), nodes: make([]domNode, f.NumBlocks())}
	cyclic := false // if not, one sweep is enough
	for i, b := range t.Order {
		t.nodes[b.ID].rank = int32(i + 1)
		for _, s := range b.Succs {
			cyclic = cyclic || t.nodes[s.ID].rank != 0
		}
	}
	entry := t.Order[0]
	for stamp, again := int32(0), true; again; {
		again = false
		for _, b := range t.Order[1:] {
			stamp++
			if parent := t.common(b.Preds, stamp); t.nodes[b.ID].parent != parent {
				t.nodes[b.ID].parent, again = parent, cyclic
			}
		}
	}
	for _, b := range slices.Backward(t.Order) {
		n := &t.nodes[b.ID]
		n.size++
		if n.parent != nil {
			p := &t.nodes[n.parent.ID]
			p.size += n.size
			n.sibling, p.child = p.child, b
		}
	}
	next := make([]int32, len(t.nodes))
	next[entry.ID] = 1
	for _, b := range t.Order[1:] {
		n := &t.nodes[b.ID]
		p := n.parent.ID
		n.first = next[p]
		next[p] += n.size
		next[b.ID] = n.first + 1
	}
	return t
}

// common is the nearest block that dominates all those placed so far. The stamp
// marks the blocks already climbed, so that a join of many edges takes linear time.
func (t *DomTree) common(blocks []*Block, stamp int32) (top *Block) {
	for _, b := range blocks {
		if b != t.Order[0] && t.nodes[b.ID].parent == nil {
			continue
		}
		if top == nil {
			top = b
		}
		for b != top && t.nodes[b.ID].stamp != stamp {
			lower := &b
			if t.nodes[top.ID].rank > t.nodes[b.ID].rank {
				lower = &top
			}
			n := &t.nodes[(*lower).ID]
			n.stamp, *lower = stamp, n.parent
		}
	}
	return top
}

// Parent is the immediate dominator, or nil for the entry.
func (t *DomTree) Parent(b *Block) *Block { return t.nodes[b.ID].parent }

// Walk visits the tree, parents first and siblings in reverse postorder, so a
// block comes after all its predecessors but for loops. Leave, unless nil, is
// called when a block's subtree is done.
func (t *DomTree) Walk(enter, leave func(*Block)) {
	for b := t.Order[0]; b != nil; {
		enter(b)
		next := t.nodes[b.ID].child
		for ; next == nil && b != nil; b = t.nodes[b.ID].parent {
			if leave != nil {
				leave(b)
			}
			next = t.nodes[b.ID].sibling
		}
		b = next
	}
}

// Rank is the index of b in Order, or -1 if it is unreachable.
func (t *DomTree) Rank(b *Block) int { return int(t.nodes[b.ID].rank) - 1 }

// Dominates reports whether every path to b passes a. A block dominates itself.
func (t *DomTree) Dominates(a, b *Block) bool {
	p, q := &t.nodes[a.ID], &t.nodes[b.ID]
	return p.first <= q.first && q.first < p.first+p.size
}
