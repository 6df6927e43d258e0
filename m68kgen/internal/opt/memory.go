// This file remembers what memory holds, so that a load can reuse an earlier
// load or store. That is how a handle comes to be dereferenced once while
// nothing can move the heap. Facts flow forward: a join keeps those of all its
// predecessors, and a loop header those that nothing in the loop can spoil.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

const (
	mostFacts     = 24  // which keeps the pass linear, and registers from being hoarded
	mostLoopWrite = 200 // writers that are examined for a loop
	mostJoined    = 8   // predecessors that are compared at a join
)

type fact struct {
	at    location
	value *lir.Value
}

type memory struct {
	*aliases
	nest  *flow.Nest
	after [][]fact // by Block.ID
	seen  []bool
	block *lir.Block
}

func newMemory(r *routine, nest *flow.Nest) *memory {
	m := &memory{aliases: r.aliases(), nest: nest, after: make([][]fact, r.NumBlocks()), seen: make([]bool, r.NumBlocks())}
	m.seen[r.entry().ID] = true
	return m
}

// writers lists what may write memory in a loop, or reports that there is too much.
func writers(l *flow.Loop) (list []*lir.Value, complete bool) {
	for _, b := range l.Blocks {
		for _, v := range b.Values {
			if v.Op.HasEffect() && v.Op < lir.Check {
				if list = append(list, v); len(list) > mostLoopWrite {
					return nil, false
				}
			}
		}
	}
	return list, true
}

// enter works out the facts at the start of b, and empties it but for the phis that they need.
func (m *memory) enter(b *lir.Block) {
	var list []*lir.Value
	complete := true
	if l := m.nest.Headed(b); l != nil {
		list, complete = writers(l)
	}
	m.block, b.Values = b, b.Values[:0]
	if complete {
		m.after[b.ID] = m.inherit(b)
	}
	m.seen[b.ID] = true
	for _, v := range list {
		m.spoil(v)
	}
}

func (m *memory) inherit(b *lir.Block) []fact {
	var from []*lir.Block
	for _, p := range b.Preds {
		switch {
		case m.nest.Dominates(b, p) && m.nest.Headed(b) != nil:
		case !m.seen[p.ID] || len(from) == mostJoined:
			return nil
		default:
			from = append(from, p)
		}
	}
	if len(from) == 1 {
		return slices.Clone(m.after[from[0].ID])
	}
	var facts []fact
	var args []*lir.Value
	for _, f := range m.after[from[0].ID] {
		args = args[:0]
		for _, p := range from {
			if i := slices.IndexFunc(m.after[p.ID], func(g fact) bool { return g.at == f.at }); i >= 0 {
				args = append(args, m.after[p.ID][i].value)
			}
		}
		if len(args) < len(from) {
			continue
		}
		if slices.ContainsFunc(args, func(a *lir.Value) bool { return a != f.value }) {
			if len(from) < len(b.Preds) {
				continue
			}
			f.value = m.NewValue(lir.Phi, f.value.Type, b.Pos, args...)
			b.Append(f.value)
		}
		facts = append(facts, f)
	}
	return facts
}

// spoil forgets what v may change. A call ends all but constants: to load again
// is cheaper than to save a register.
func (m *memory) spoil(v *lir.Value) {
	if v.Op == lir.Store || movesBlock(v) {
		at := m.target(v)
		m.forget(func(f fact) bool { return m.overlap(at, f.at) })
	} else {
		m.forget(func(f fact) bool { return !f.value.Op.IsLeaf() || m.writes(v, f.at) })
	}
}

func (m *memory) forget(spoilt func(fact) bool) {
	m.after[m.block.ID] = slices.DeleteFunc(m.after[m.block.ID], spoilt)
}

// part gives a long word of the frame whose contents are known, if the load
// reads one of its halves, and says which. A small record is copied by long
// words and then read by fields.
func (m *memory) part(load *lir.Value) (long *lir.Value, high bool) {
	at := m.target(load)
	if at.size != 2 || at.variable == nil || at.variable.Owner == nil {
		return nil, false
	}
	for _, f := range m.after[m.block.ID] {
		if f.at.address == at.address && f.at.size == 4 && (at.offset == f.at.offset || at.offset == f.at.offset+2) {
			return f.value, at.offset == f.at.offset
		}
	}
	return nil, false
}

// access notes an instruction, and reports whether it is redundant; if a load, with its value.
func (m *memory) access(v *lir.Value) (*lir.Value, bool) {
	if v.Op != lir.Load && v.Op != lir.Store {
		if v.Op < lir.Check {
			m.spoil(v)
		}
		return nil, false
	}
	at, value := m.target(v), v
	for _, f := range m.after[m.block.ID] {
		if f.at.sameAs(at) && (v.Op == lir.Load || f.value == v.Args[1]) {
			return f.value, true
		}
	}
	if v.Op == lir.Store {
		value = v.Args[1]
		m.spoil(v)
	}
	facts := m.after[m.block.ID]
	if len(facts) == mostFacts {
		facts = slices.Delete(facts, 0, 1)
	}
	m.after[m.block.ID] = append(facts, fact{at, value})
	return nil, false
}

// dropDeadStores removes stores that are overwritten later in their block
// without being seen, and those to slots that are never read.
func (r *routine) dropDeadStores() {
	a := r.aliases()
	read := map[*lir.Var]bool{}
	r.each(func(v *lir.Value) {
		if v.Op == lir.Load {
			read[r.target(v).variable] = true
		} else if movesBlock(v) {
			read[r.source(v).variable] = true
		}
	})
	var doomed []location
	for _, b := range r.Blocks {
		doomed = doomed[:0]
		for _, v := range slices.Backward(b.Values) {
			if v.Op < lir.Load {
				continue
			}
			if v.Op == lir.Store || movesBlock(v) {
				at := r.target(v)
				unread := at.variable != nil && at.variable.Owner != nil && !read[at.variable] && !a.reachable(at.variable)
				if unread || v.Op == lir.Store && slices.ContainsFunc(doomed, at.sameAs) {
					remove(v)
					continue
				}
				if v.Op == lir.Store && len(doomed) < mostFacts {
					doomed = append(doomed, at)
				}
			}
			doomed = slices.DeleteFunc(doomed, func(at location) bool { return a.reads(v, at) })
		}
	}
	r.tidy()
}
