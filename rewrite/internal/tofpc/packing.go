package tofpc

// Free Pascal packs into bits, which it cannot pass by reference. And where an
// element of an array may straddle two words, version 3.2 loses the part in the
// second if it stores a constant whose bits are all set. A project that could
// meet either is packed into bytes.
//
//	row: PACKED ARRAY [1..8] OF 0..7;       {$BITPACKING OFF}
//	row[i] := 7

import (
	"math/bits"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var bytePacking = &edit.Rule{Name: "byte-packing", Reason: "Free Pascal would pack into bits a part that it then cannot pass by reference, or stores wrongly."}

func (r *rules) unpack(packed bool) {
	if packed && r.facts.habits&needsWholeBytes != 0 {
		r.switches.Ensure("{$BITPACKING OFF}", bytePacking)
	}
}

// defeatsBitPacking reports whether an element itself does one of the two.
func defeatsBitPacking(element ir.Element) bool {
	switch e := element.(type) {
	case *ir.Assign:
		return mayStraddle(e.Target)
	case *ir.AddressOf:
		return mayBeBitPacked(e.X)
	case ir.Expr:
		return slices.ContainsFunc(access.ByReference(e), mayBeBitPacked)
	}
	return false
}

func mayBeBitPacked(e ir.Expr) bool {
	if inner := engine.Inner(e); inner != nil && ir.Is[*ir.Ordinal](e.Type()) {
		switch t := inner.Type().(type) {
		case *ir.Record:
			return t.Packed
		case *ir.Array:
			return t.Packed && t.Elem != ir.Type(ir.Char)
		}
	}
	return false
}

// mayStraddle reports whether e is an element whose width is no power of two.
func mayStraddle(e ir.Expr) bool {
	if _, indexed := e.(*ir.Index); !indexed || !mayBeBitPacked(e) {
		return false
	}
	t := e.Type().(*ir.Ordinal)
	width := bits.Len64(uint64(max(t.High, -t.Low-1, 0)))
	if t.Low < 0 {
		width++
	}
	return width&(width-1) != 0
}
