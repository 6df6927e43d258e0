// This file copies blocks, which is the heart of jump threading, loop rotation
// and unrolling. Afterwards a value has several definitions. Rather than work
// out the phis, each definition is stored to a new slot, each distant use
// loads it, and promote does the rest.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

// duplicate gives the edge from pred into region[0] a copy of the region, whose
// blocks are in reverse postorder. Edges back to region[0] still lead to the
// original. It returns the copies. Call repair when all copying is done.
func (r *routine) duplicate(pred *lir.Block, region ...*lir.Block) []*lir.Block {
	head := region[0]
	blocks, values := map[*lir.Block]*lir.Block{}, map[*lir.Value]*lir.Value{}
	translate := func(v *lir.Value) *lir.Value {
		if c := values[v]; c != nil {
			return c
		}
		return v
	}
	var copies []*lir.Block
	for _, b := range region {
		r.demote(b)
		c := r.NewBlock()
		blocks[b], copies = c, append(copies, c)
		for _, v := range b.Values {
			values[v] = c.Append(r.copyOf(v))
		}
	}
	for _, b := range region {
		c := blocks[b]
		for i, v := range b.Values {
			if v.Op == lir.Phi && b == head {
				replace(c.Values[i], v.Args[predIndex(head, pred)])
				continue
			}
			for j, a := range v.Args {
				c.Values[i].Args[j] = translate(a)
			}
		}
		c.Kind, c.Control, c.Cases, c.Landing, c.Pos = b.Kind, translate(b.Control), b.Cases, b.Landing, b.Pos
		for _, s := range b.Succs {
			if blocks[s] == nil || s == head {
				copyEdge(c, b, s, translate)
			} else {
				s = blocks[s]
			}
			c.Succs = append(c.Succs, s)
		}
		for i := 0; i < len(b.Preds) && b != head; i++ {
			c.Preds = append(c.Preds, blocks[b.Preds[i]])
		}
	}
	copies[0].Preds = []*lir.Block{pred}
	redirect(pred, head, copies[0])
	dropPred(head, pred)
	return copies
}

// demote stores, at the end of the block, the values that it defines.
func (r *routine) demote(b *lir.Block) {
	for _, v := range b.Values {
		if v.Type != lir.Void && r.demoted[v] == nil {
			r.demoted[v] = r.NewSlot("copied", v.Type.Size())
			r.add(b, lir.Store, lir.Void, v.Pos, r.address(r.demoted[v], 0), v)
		}
	}
}

// repair brings the routine back to SSA form after duplicate.
func (r *routine) repair() {
	r.prune()
	for _, b := range r.Blocks[1:] {
		old := b.Values
		b.Values = make([]*lir.Value, 0, len(old))
		fetch := func(use **lir.Value) {
			if v := *use; v != nil && v.Block != b && r.demoted[v] != nil {
				*use = r.add(b, lir.Load, v.Type, v.Pos, r.address(r.demoted[v], 0))
			}
		}
		for _, v := range old {
			for i := 0; i < len(v.Args) && v.Op != lir.Phi; i++ {
				fetch(&v.Args[i])
			}
			b.Values = append(b.Values, v)
		}
		fetch(&b.Control)
		for _, s := range b.Succs {
			eachPhi(s, func(phi *lir.Value) { fetch(&phi.Args[predIndex(s, b)]) })
		}
	}
	clear(r.demoted)
	r.promote()
	r.clean()
}

// graft copies the body of another routine into r, and gives the copies of its
// blocks in order. Param gives what stands for a parameter, or nil to keep it.
func (r *routine) graft(from *routine, param func(*lir.Value) *lir.Value, place func(*lir.Pos) *lir.Pos) []*lir.Block {
	blocks, values := make([]*lir.Block, from.NumBlocks()), make([]*lir.Value, from.NumValues())
	slots := map[*lir.Var]*lir.Var{}
	var copies []*lir.Block
	for _, b := range from.Blocks {
		c := r.NewBlock()
		blocks[b.ID], copies = c, append(copies, c)
		for _, v := range b.Values {
			switch {
			case v.Op == lir.Addr && v.Var.Owner != nil:
				if slots[v.Var] == nil {
					slots[v.Var] = r.NewSlot(v.Var.Name, v.Var.Size)
				}
				values[v.ID] = r.address(slots[v.Var], v.Const)
			case v.Op.IsLeaf():
				values[v.ID] = r.intern(v)
			case v.Op == lir.Param && param(v) != nil:
				values[v.ID] = param(v)
			default:
				values[v.ID] = c.Append(r.copyOf(v))
			}
		}
	}
	translate := func(list []*lir.Block) []*lir.Block {
		list = slices.Clone(list)
		for i, b := range list {
			list[i] = blocks[b.ID]
		}
		return list
	}
	for _, b := range from.Blocks {
		c := blocks[b.ID]
		for _, v := range c.Values {
			v.Pos = place(v.Pos)
			for i, a := range v.Args {
				v.Args[i] = values[a.ID]
			}
		}
		c.Kind, c.Cases, c.Landing, c.Pos = b.Kind, b.Cases, b.Landing, place(b.Pos)
		c.Succs, c.Preds = translate(b.Succs), translate(b.Preds)
		if b.Control != nil {
			c.Control = values[b.Control.ID]
		}
	}
	return copies
}
