// This file lends nameless variables to the statement being translated.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// temporaryKind keeps apart the temporaries that could be in a register and
// those whose address is passed around.
type temporaryKind struct {
	size     int32
	inMemory bool
}

type temporary struct {
	kind temporaryKind
	slot *lir.Var
}

func (f *function) hold(kind temporaryKind) *lir.Var {
	var slot *lir.Var
	if free := f.free[kind]; len(free) > 0 {
		slot, f.free[kind] = free[len(free)-1], free[:len(free)-1]
	} else {
		slot = f.Func.NewSlot("temp", kind.size)
	}
	f.held = append(f.held, temporary{kind, slot})
	return slot
}

// release gives back all but the first so many temporaries.
func (f *function) release(keep int) {
	for _, t := range f.held[keep:] {
		f.free[t.kind] = append(f.free[t.kind], t.slot)
	}
	f.held = f.held[:keep]
}

// temporary returns a nameless variable that lasts to the end of the statement.
func (f *function) temporary(t ir.Type) place {
	return f.placeOf(t, f.hold(temporaryKind{size: int32(t.Size()), inMemory: true}))
}

// register is a value that may be assigned on several paths, or must outlast a label.
type register struct {
	f    *function
	t    lir.Type
	slot *lir.Var
}

func (f *function) newRegister(initial *lir.Value) register {
	r := register{f, initial.Type, f.hold(temporaryKind{size: initial.Type.Size()})}
	r.set(initial)
	return r
}

func (r register) get() *lir.Value  { return r.f.Get(r.t, r.slot) }
func (r register) set(v *lir.Value) { r.f.Set(r.slot, v) }
