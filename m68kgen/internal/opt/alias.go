// This file answers whether two accesses may touch the same memory. Three
// things tell them apart: the variable that the address comes from, the
// producer's classes, and offsets from one pointer.

package opt

import (
	"math"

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
	hidden footprint // the globals among those
}

func (r *routine) aliases() *aliases {
	a := &aliases{routine: r, leaked: map[*lir.Var]bool{}}
	r.leaks(func(v *lir.Var) {
		if a.leaked[v] = true; v.Owner == nil {
			a.hidden.set(globalBit(v))
		}
	})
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
	case p.address.Op == lir.Addr && q.address.Op == lir.Addr: // a store that localise adds has no class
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
