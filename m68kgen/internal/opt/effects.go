// This file sums up what each routine, with all that it calls, may read and
// write, so that a call disturbs only what it really can.

package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// footprint is a set of memory. Globals and classes are hashed into a fixed
// number of bits, which may make it seem larger than it is, never smaller.
type footprint struct {
	bits [32]uint64
}

// The first bits stand for memory that has no name.
const (
	throughPointer = iota // reached by an ordinary access of unknown origin
	leakedGlobal          // some global whose address has leaked
	exposedHeap           // some exposed class in the heap
	everyClass
	firstNamed
)

func (f *footprint) set(bit int)      { f.bits[bit/64] |= 1 << (bit % 64) }
func (f *footprint) has(bit int) bool { return f.bits[bit/64]&(1<<(bit%64)) != 0 }

func namedBit(n int) int        { return firstNamed + n%(64*len(footprint{}.bits)-firstNamed) }
func globalBit(v *lir.Var) int  { return namedBit(2 * v.ID) }
func classBit(c *lir.Class) int { return namedBit(2*c.ID + 1) }

func (f *footprint) merge(other *footprint) {
	for i, w := range other.bits {
		f.bits[i] |= w
	}
}

func (f *footprint) meets(other *footprint) bool {
	for i, w := range other.bits {
		if f.bits[i]&w != 0 {
			return true
		}
	}
	return false
}

func (p *program) record(f *footprint, at location) {
	if at.isConstant() || at.variable != nil && at.variable.Owner != nil { // a slot is gone when the call returns
		return
	}
	if at.class != nil {
		if f.set(classBit(at.class)); !at.class.Exposed {
			return
		}
	}
	switch {
	case at.variable != nil:
		if f.set(globalBit(at.variable)); p.leaked[at.variable] {
			f.set(leakedGlobal)
		}
	case at.class != nil && at.class.Heap:
		f.set(exposedHeap)
	default:
		f.set(throughPointer)
	}
}

func (a *aliases) includes(f *footprint, at location) bool {
	v := at.variable
	switch {
	case at.isConstant(), v != nil && v.Owner != nil && !a.reachable(v):
		return false
	case a.Opaque: // its accesses have lost their classes
		return true
	case at.class == nil:
	case f.has(classBit(at.class)), f.has(everyClass):
		return true
	case !at.class.Exposed:
		return false
	case at.class.Heap:
		return f.has(throughPointer)
	}
	if v == nil { // if the origin is merely hidden, any global may be meant
		return f.has(throughPointer) || f.has(leakedGlobal) || f.has(exposedHeap) || f.meets(&a.hidden)
	}
	return v.Owner == nil && f.has(globalBit(v)) || a.reachable(v) && f.has(throughPointer)
}

// effects is what a call may do.
type effects struct {
	reads, writes  footprint
	unwinds, fails bool
}

func (e *effects) merge(other *effects) {
	e.reads.merge(&other.reads)
	e.writes.merge(&other.writes)
	e.unwinds, e.fails = e.unwinds || other.unwinds, e.fails || other.fails
}

func (e *effects) touch(bit int) {
	e.reads.set(bit)
	e.writes.set(bit)
}

func (p *program) effectsOf(v *lir.Value) *effects {
	if v.Op == lir.Syscall {
		return &p.system
	}
	if e := p.effects[p.graph.Callee(v.Callee)]; e != nil {
		return e
	}
	return &p.anything
}

// survey finds the leaked globals and the effects of every routine.
func (p *program) survey() {
	p.graph = flow.NewCallGraph(p.Module)
	p.leaked, p.effects = map[*lir.Var]bool{}, map[*flow.Node]*effects{}
	for _, v := range p.graph.Vars {
		p.leaked[v] = p.leaked[v] || v.Linkage == lir.Imported || v.Linkage == lir.Exported && p.Entry == nil
		for _, r := range v.Relocs {
			if r.Var != nil {
				p.leaked[r.Var] = true
			}
		}
	}
	p.eachRoutine(func(r *routine) {
		r.leaks(func(v *lir.Var) {
			if v.Owner == nil {
				p.leaked[v] = true
			}
		})
	})
	for _, group := range p.graph.Groups {
		e := &effects{}
		for _, n := range group {
			p.effects[n] = e
		}
		for _, n := range group {
			p.addOwnEffects(e, n)
			for _, callee := range n.Calls {
				if other := p.effects[callee]; other != e {
					e.merge(other)
				}
			}
		}
	}
	if p.onFailure = p.effects[p.graph.Node(p.OnFailure)]; p.onFailure == nil {
		p.onFailure = &effects{}
	}
	for _, e := range p.effects {
		if e.fails {
			e.reads.merge(&p.onFailure.reads)
		}
	}
}

func (p *program) addOwnEffects(e *effects, n *flow.Node) {
	r := p.routines[n.Func]
	if n.Func == nil && p.Entry != nil {
		return
	}
	if r == nil || r.Opaque {
		e.touch(throughPointer)
		if n.Func == nil || n.Func.Inline == nil || n.Func.Opaque {
			e.touch(everyClass)
		}
	}
	if r == nil {
		return
	}
	for _, b := range r.Blocks {
		e.unwinds = e.unwinds || b.Kind == lir.Unwind
	}
	r.each(func(v *lir.Value) {
		switch {
		case v.Op == lir.Load:
			p.record(&e.reads, r.target(v))
		case v.Op == lir.Store:
			p.record(&e.writes, r.target(v))
		case movesBlock(v):
			p.record(&e.writes, r.target(v))
			p.record(&e.reads, r.source(v))
		case v.Op == lir.Syscall:
			e.touch(throughPointer)
		case v.Op == lir.Check, v.Op == lir.CheckRange:
			e.fails = true
		}
	})
	e.fails = e.fails || n.BreaksCycle
}
