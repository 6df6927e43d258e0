// This file says how the values of each type travel.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// byAddress reports whether values of a type are handled through their
// address. The others fit a register, small records and sets among them.
func byAddress(t ir.Type) bool {
	switch t.(type) {
	case *ir.String:
		return true
	case *ir.Float, nil:
		return false
	}
	return t.Size() > 4
}

// registerFor is the type of the register that holds a value, or its address.
func registerFor(t ir.Type) lir.Type {
	switch t.(type) {
	case nil:
		return lir.Void
	case *ir.Pointer, *ir.Class:
		return lir.Ptr
	}
	if byAddress(t) {
		return lir.Ptr
	}
	return integerOfSize(t.Size())
}

func integerOfSize(bytes int) lir.Type {
	switch bytes {
	case 1:
		return lir.I8
	case 2:
		return lir.I16
	}
	return lir.I32
}

func hasNegatives(t ir.Type) bool {
	ordinal, ok := t.(*ir.Ordinal)
	return ok && ordinal.Low < 0
}

// requireSingle refuses the floating-point types that are wider than REAL.
func (f *function) requireSingle(t ir.Type) {
	if float, ok := t.(*ir.Float); ok && float.Bytes != ir.Real.Bytes {
		f.p.unsupported(f.span, "cannot compile values of type "+float.String()+": the only floating-point type is REAL")
	}
}
