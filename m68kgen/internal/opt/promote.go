// This file moves variables from the frame into values. Each piece of a slot
// that is only ever loaded and stored whole becomes a variable in SSA form, by
// the method of Cytron and others: phis on the iterated dominance frontier of
// its stores, then one walk of the dominator tree.

package opt

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/lir"
)

type pieceKey struct {
	slot         *lir.Var
	offset, size int32
}

type piece struct {
	pieceKey
	t                 lir.Type
	stored            []*lir.Block
	crosses           bool // some block reads it before writing it
	stays             bool // in memory
	firstUse, lastUse int  // as indexes of Blocks
	current           *lir.Value
}

func accessType(v *lir.Value) lir.Type {
	if v.Op == lir.Store {
		return v.Args[1].Type
	}
	return v.Type
}

// slotOffset takes apart an address at a constant offset in a slot.
func slotOffset(v *lir.Value) (*lir.Var, int32) {
	offset := int32(0)
	for v.Op == lir.Add && v.Args[1].Op == lir.Const {
		v, offset = v.Args[0], offset+v.Args[1].Const
	}
	if v.Op != lir.Addr || v.Var.Owner == nil {
		return nil, 0
	}
	return v.Var, offset + v.Const
}

// findPieces gives, by Value.ID, the piece that each promotable load and store touches.
func (r *routine) findPieces() (of []*piece, all []*piece) {
	of = make([]*piece, r.NumValues())
	held := make([]bool, len(r.Slots))
	hold := func(v *lir.Value) {
		if slot, _ := slotOffset(v); slot != nil {
			held[slot.ID] = true
		}
	}
	known := map[pieceKey]*piece{}
	for i, b := range r.Blocks {
		for _, v := range b.Values {
			args := v.Args
			switch {
			case v.Op == lir.Add && args[1].Op == lir.Const:
				continue
			case v.Op == lir.Load || v.Op == lir.Store:
				args = args[1:]
				if slot, offset := slotOffset(v.Args[0]); slot != nil {
					key := pieceKey{slot, offset + v.Const, accessType(v).Size()}
					if known[key] == nil {
						known[key] = &piece{pieceKey: key, firstUse: i}
						all = append(all, known[key])
					}
					of[v.ID] = known[key]
					of[v.ID].note(v, i)
				}
			}
			for _, a := range args {
				hold(a)
			}
		}
		if b.Control != nil {
			hold(b.Control)
		}
	}
	slices.SortFunc(all, func(p, q *piece) int {
		return cmp.Or(cmp.Compare(p.slot.ID, q.slot.ID), cmp.Compare(p.offset, q.offset), cmp.Compare(p.size, q.size))
	})
	for i, p := range all {
		p.stays = p.stays || held[p.slot.ID] || r.pinned[p.slot]
		for _, q := range all[i+1:] {
			if q.slot != p.slot || q.offset >= p.offset+p.size {
				break
			}
			p.stays, q.stays = true, true
		}
	}
	return of, slices.DeleteFunc(all, func(p *piece) bool { return p.stays })
}

func (p *piece) note(v *lir.Value, block int) {
	p.t, p.lastUse = max(p.t, accessType(v)), block
	switch {
	case len(p.stored) > 0 && p.stored[len(p.stored)-1] == v.Block:
	case v.Op == lir.Store:
		p.stored = append(p.stored, v.Block)
	default:
		p.crosses = true
	}
}

// budget is the work that a pass may still do on a routine.
type budget int

// spend reports whether there was enough left.
func (b *budget) spend(work int) bool {
	*b -= budget(work)
	return *b >= 0
}

// frontiers stops short if the budget runs out.
func frontiers(r *routine, dom *lir.DomTree, left *budget) [][]*lir.Block {
	frontier := make([][]*lir.Block, r.NumBlocks())
	for _, b := range dom.Order {
		for _, p := range b.Preds {
			for ; p != dom.Parent(b); p = dom.Parent(p) {
				list := frontier[p.ID]
				if len(list) > 0 && list[len(list)-1] == b || !left.spend(1) {
					break
				}
				frontier[p.ID] = append(list, b)
			}
		}
	}
	return frontier
}

type placedPhi struct {
	phi *lir.Value
	of  *piece
}

// placePhis leaves in memory the pieces that it cannot afford. Under loops
// nested by the hundred, each variable would get a phi at every level.
func (r *routine) placePhis(dom *lir.DomTree, pieces []*piece) [][]placedPhi {
	left := budget(20_000 + 8*r.NumValues())
	frontier := frontiers(r, dom, &left)
	placed, last := make([][]placedPhi, r.NumBlocks()), make([]*piece, r.NumBlocks())
	var work []*lir.Block
	for _, p := range pieces {
		if !p.crosses {
			continue
		}
		work = append(work[:0], p.stored...)
		for i := 0; i < len(work) && left.spend(len(frontier[work[i].ID])); i++ {
			for _, join := range frontier[work[i].ID] {
				if last[join.ID] != p && left.spend(len(join.Preds)) {
					last[join.ID], work = p, append(work, join)
				}
			}
		}
		if left < 0 {
			p.stays, r.pinned[p.slot] = true, true
			continue
		}
		for _, join := range work[len(p.stored):] {
			phi := r.NewValue(lir.Phi, p.t, join.Pos)
			phi.Block, phi.Args = join, slices.Grow(phi.Args, len(join.Preds))[:len(join.Preds)]
			placed[join.ID] = append(placed[join.ID], placedPhi{phi, p})
		}
	}
	return placed
}

// promote needs a routine without unreachable blocks, and leaves it tidy.
func (r *routine) promote() {
	of, pieces := r.findPieces()
	if pieces = r.pinSurplus(pieces); len(pieces) == 0 {
		return
	}
	dom := r.findLoops().DomTree
	placed := r.placePhis(dom, pieces)
	type change struct {
		of     *piece
		before *lir.Value
		in     *lir.Block
	}
	var undo []change
	get := func(p *piece) *lir.Value {
		if p.current == nil { // not initialised: any value will do
			return r.constant(p.t, 0)
		}
		return p.current
	}
	dom.Walk(func(b *lir.Block) {
		set := func(p *piece, v *lir.Value) {
			undo = append(undo, change{p, p.current, b})
			p.current = v
		}
		var front []*lir.Value
		for _, placed := range placed[b.ID] {
			set(placed.of, placed.phi)
			front = append(front, placed.phi)
		}
		for _, v := range b.Values {
			switch {
			case int(v.ID) >= len(of) || of[v.ID] == nil || of[v.ID].stays:
			case v.Op == lir.Load:
				replace(v, get(of[v.ID]))
			default:
				set(of[v.ID], v.Args[1])
				remove(v)
			}
		}
		b.Values = slices.Insert(b.Values, 0, front...)
		for _, s := range b.Succs {
			if len(placed[s.ID]) > 0 {
				i := predIndex(s, b)
				for _, placed := range placed[s.ID] {
					placed.phi.Args[i] = get(placed.of)
				}
			}
		}
	}, func(b *lir.Block) {
		for n := len(undo) - 1; n >= 0 && undo[n].in == b; n-- {
			undo[n].of.current, undo = undo[n].before, undo[:n]
		}
	})
	r.tidy()
}

// mostVariables bounds the variables of one routine that leave memory. Thousands
// would only be spilled again, after much work.
const mostVariables = 300

// pinSurplus leaves the least assigned variables of a huge routine in memory, and gives the others.
func (r *routine) pinSurplus(pieces []*piece) []*piece {
	if len(pieces) <= mostVariables {
		return pieces
	}
	lasting := slices.DeleteFunc(slices.Clone(pieces), func(p *piece) bool { return !p.crosses || p.isBrief() })
	slices.SortStableFunc(lasting, func(p, q *piece) int { return len(q.stored) - len(p.stored) })
	for _, p := range lasting[min(len(lasting), mostVariables):] {
		p.stays, r.pinned[p.slot] = true, true
	}
	return slices.DeleteFunc(pieces, func(p *piece) bool { return p.stays })
}

// isBrief guesses that a piece is a temporary, from its being used only in neighbouring blocks.
func (p *piece) isBrief() bool { return p.lastUse-p.firstUse < 32 }

// pinSlots finds the slots that are used after a landing.
func (r *routine) pinSlots() {
	seen := map[*lir.Block]bool{}
	var work []*lir.Block
	for _, l := range r.Landings {
		work = append(work, l.Block)
	}
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if seen[b] {
			continue
		}
		seen[b], work = true, append(work, b.Succs...)
		for _, v := range b.Values {
			if v.Op == lir.Addr && v.Var.Owner != nil {
				r.pinned[v.Var] = true
			}
		}
	}
}
