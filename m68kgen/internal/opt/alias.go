// This file answers whether two accesses may touch the same memory, and what
// a call may touch. Three things tell accesses apart: the variable that the
// address comes from, the producer's classes, and offsets from one pointer.

package opt

import (
	"math"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// location is the memory that an instruction reads or writes.
type location struct {
	address      *lir.Value // less any constant offset
	offset, size int32
	variable     *lir.Var // nil if unknown
	class        *lir.Class
}

// origin follows an address back through indexing and constant offsets.
func origin(v *lir.Value) *lir.Value {
	for {
		if v = resolve(v); v.Op != lir.Index && (v.Op != lir.Add || resolve(v.Args[1]).Op != lir.Const) {
			return v
		}
		v = v.Args[0]
	}
}

func (r *routine) locate(address *lir.Value, offset, size int32, class *lir.Class) location {
	address = resolve(address)
	if x, n, ok := withConst(address, lir.Add); ok {
		address, offset = resolve(x), offset+n
	}
	at := location{address: address, offset: offset, size: size, variable: origin(address).Var, class: class}
	if r.Opaque {
		at.class = nil
	}
	return at
}

// target is what a Load reads, or what a Store, Copy or Move writes.
func (r *routine) target(v *lir.Value) location {
	if v.Op == lir.Load || v.Op == lir.Store {
		return r.locate(v.Args[0], v.Const, accessType(v).Size(), v.Class)
	}
	return r.locate(v.Args[0], 0, blockSize(v), v.Class)
}

// source is what a Copy or Move reads.
func (r *routine) source(v *lir.Value) location {
	if v.Op == lir.Fill {
		return location{address: v.Args[1], class: &lir.Class{Constant: true}}
	}
	return r.locate(v.Args[1], 0, blockSize(v), v.From)
}

func blockSize(v *lir.Value) int32 {
	if v.Op == lir.Copy {
		return v.Const
	}
	return math.MaxInt32
}

func movesBlock(v *lir.Value) bool { return v.Op >= lir.Copy && v.Op <= lir.Fill }

func (a location) sameAs(b location) bool {
	return a.address == b.address && a.offset == b.offset && a.size == b.size
}

// leaks calls visit for each variable whose address is used for more than reaching it.
func (r *routine) leaks(visit func(*lir.Var)) {
	leak := func(v *lir.Value) {
		if v.Type.Size() == 4 {
			if from := origin(v); from.Op == lir.Addr {
				visit(from.Var)
			}
		}
	}
	for _, b := range r.Blocks {
		for _, v := range b.Values {
			args := v.Args
			switch {
			case movesBlock(v):
				continue
			case v.Op == lir.Load, v.Op == lir.Store, v.Op == lir.Index, v.Op == lir.Add && args[1].Op == lir.Const:
				args = args[1:]
			}
			for _, a := range args {
				leak(a)
			}
		}
		if b.Control != nil {
			leak(b.Control)
		}
	}
}

// aliases answers for one routine, as long as no new address leaks.
type aliases struct {
	*routine
	// leaked is needed for globals too: a phi made since the program was
	// surveyed may hide which variable an address is in.
	leaked map[*lir.Var]bool
}

func (r *routine) aliases() *aliases {
	a := &aliases{r, map[*lir.Var]bool{}}
	r.leaks(func(v *lir.Var) { a.leaked[v] = true })
	return a
}

// reachable reports whether a pointer of unknown origin may point into v.
func (a *aliases) reachable(v *lir.Var) bool { return a.leaked[v] || a.program.leaked[v] }

func (at location) isConstant() bool {
	return at.class != nil && at.class.Constant || at.variable != nil && at.variable.ReadOnly
}

func (a *aliases) overlap(p, q location) bool {
	if p.class == nil {
		p, q = q, p
	}
	switch {
	case p.isConstant() || q.isConstant():
		return false
	case p.class == q.class:
	case q.class != nil, !p.class.Exposed, p.class.Heap && q.variable != nil:
		return false
	}
	switch {
	case p.variable == q.variable:
		return mayMeet(p, q)
	case q.variable == nil:
		return a.reachable(p.variable)
	}
	return p.variable == nil && a.reachable(q.variable)
}

// mayMeet compares offsets: from one address, or within the elements of one array.
func mayMeet(p, q location) bool {
	x, y := p.address, q.address
	gap := int64(q.offset) - int64(p.offset)
	switch {
	case x.Op == lir.Addr && y.Op == lir.Addr:
		gap += int64(y.Const - x.Const)
	case x == y:
	case x.Op == lir.Index && y.Op == lir.Index && x.Const == y.Const && x.Const > 0 && x.Args[0] == y.Args[0] && x.Args[0].Op != lir.Index:
		stride := int64(x.Const)
		gap = (gap%stride + stride) % stride
		return gap < int64(p.size) || gap+int64(q.size) > stride
	default:
		return true
	}
	return gap < int64(p.size) && -gap < int64(q.size)
}

// writes reports whether the instruction may change the location.
func (a *aliases) writes(v *lir.Value, at location) bool {
	switch {
	case v.Op == lir.Store || movesBlock(v):
		return a.overlap(a.target(v), at)
	case isCall(v):
		return a.includes(&a.program.effectsOf(v).writes, at)
	}
	return false
}

// reads reports whether the instruction, or what follows if it fails or never returns, may see the location.
func (a *aliases) reads(v *lir.Value, at location) bool {
	switch {
	case v.Op == lir.Load:
		return a.overlap(a.target(v), at)
	case movesBlock(v):
		return a.overlap(a.source(v), at)
	case isCall(v):
		e := a.program.effectsOf(v)
		return e.unwinds || a.includes(&e.reads, at)
	case v.Op == lir.Check || v.Op == lir.CheckRange:
		return a.includes(&a.program.onFailure.reads, at)
	}
	return false
}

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

func (f *footprint) merge(other *footprint) (grew bool) {
	for i, w := range other.bits {
		grew = grew || w&^f.bits[i] != 0
		f.bits[i] |= w
	}
	return grew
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
		return f.has(throughPointer) || f.has(leakedGlobal) || f.has(exposedHeap) || a.touchesHidden(f)
	}
	return v.Owner == nil && f.has(globalBit(v)) || a.reachable(v) && f.has(throughPointer)
}

func (a *aliases) touchesHidden(f *footprint) bool {
	for v := range a.leaked {
		if v.Owner == nil && f.has(globalBit(v)) {
			return true
		}
	}
	return false
}

// effects is what a call may do.
type effects struct {
	reads, writes footprint
	unwinds       bool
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
	mayFail := map[*flow.Node]bool{}
	for _, n := range p.graph.Order {
		p.effects[n], mayFail[n] = p.ownEffects(n)
	}
	if p.onFailure = p.effects[p.graph.Node(p.OnFailure)]; p.onFailure == nil {
		p.onFailure = &effects{}
	}
	for grew := true; grew; {
		grew = false
		for _, n := range p.graph.Order {
			e := p.effects[n]
			if mayFail[n] {
				grew = e.reads.merge(&p.onFailure.reads) || grew
			}
			for _, callee := range n.Calls {
				c := p.effects[callee]
				reads, writes := e.reads.merge(&c.reads), e.writes.merge(&c.writes)
				grew = grew || reads || writes || c.unwinds && !e.unwinds
				e.unwinds = e.unwinds || c.unwinds
			}
		}
	}
}

func (p *program) ownEffects(n *flow.Node) (e *effects, mayFail bool) {
	e = &effects{}
	r := p.routines[n.Func]
	if n.Func == nil && p.Entry != nil {
		return e, false
	}
	if r == nil || r.Opaque {
		e.touch(throughPointer)
		if n.Func == nil || n.Func.Inline == nil || n.Func.Opaque {
			e.touch(everyClass)
		}
	}
	if r == nil {
		return e, false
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
			mayFail = true
		}
	})
	return e, mayFail || n.BreaksCycle
}
