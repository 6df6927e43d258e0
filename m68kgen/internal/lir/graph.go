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
	parent      *Block
	children    []*Block
	rank        int32 // 1 + the index in Order; 0 if unreachable
	first, size int32 // the subtree's interval in preorder
}

// Dominators computes the tree by the iteration of Cooper, Harvey and Kennedy.
func (f *Func) Dominators() *DomTree {
	t := &DomTree{Order: f.ReversePostorder(), nodes: make([]domNode, f.NumBlocks())}
	for i, b := range t.Order {
		t.nodes[b.ID].rank = int32(i + 1)
	}
	entry := t.Order[0]
	for changed := true; changed; {
		changed = false
		for _, b := range t.Order[1:] {
			var parent *Block
			// Latest first: along a chain of early exits each step is then short.
			for _, p := range slices.Backward(b.Preds) {
				switch {
				case p != entry && t.nodes[p.ID].parent == nil:
				case parent == nil:
					parent = p
				default:
					parent = t.Common(parent, p)
				}
			}
			if t.nodes[b.ID].parent != parent {
				t.nodes[b.ID].parent, changed = parent, true
			}
		}
	}
	for _, b := range slices.Backward(t.Order) {
		n := &t.nodes[b.ID]
		n.size++
		if n.parent != nil {
			t.nodes[n.parent.ID].size += n.size
		}
	}
	next := make([]int32, len(t.nodes))
	next[entry.ID] = 1
	for _, b := range t.Order[1:] {
		n := &t.nodes[b.ID]
		p := n.parent.ID
		t.nodes[p].children = append(t.nodes[p].children, b)
		n.first = next[p]
		next[p] += n.size
		next[b.ID] = n.first + 1
	}
	return t
}

// Common is the nearest block that dominates both a and b.
func (t *DomTree) Common(a, b *Block) *Block {
	for a != b {
		if t.nodes[a.ID].rank > t.nodes[b.ID].rank {
			a = t.nodes[a.ID].parent
		} else {
			b = t.nodes[b.ID].parent
		}
	}
	return a
}

// Parent is the immediate dominator, or nil for the entry.
func (t *DomTree) Parent(b *Block) *Block { return t.nodes[b.ID].parent }

// Children lists the blocks whose Parent is b, in reverse postorder.
func (t *DomTree) Children(b *Block) []*Block { return t.nodes[b.ID].children }

// Rank is the index of b in Order, or -1 if it is unreachable.
func (t *DomTree) Rank(b *Block) int { return int(t.nodes[b.ID].rank) - 1 }

// Dominates reports whether every path to b passes a. A block dominates itself.
func (t *DomTree) Dominates(a, b *Block) bool {
	p, q := &t.nodes[a.ID], &t.nodes[b.ID]
	return p.first <= q.first && q.first < p.first+p.size
}
