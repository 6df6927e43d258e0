package toclascal

// The Lisa takes no address of a packed component. That of a byte is worked
// out from the address of its string or array.
//
//	@title[1]                       POINTER(ORD4(@title) + ORD(1))

import (
	"strconv"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var byteAddress = &edit.Rule{Name: "byte-address", Reason: "The Lisa takes no address of an element of a string or packed array."}

func (f *frame) convertAddress(e *ir.AddressOf) {
	if _, constant := e.X.(*ir.Constant); !constant && !check.IsPackedPart(e.X) {
		return
	}
	element, ok := e.X.(*ir.Index)
	var array *ir.Array
	if ok {
		array, _ = element.X.Type().(*ir.Array)
	}
	if !ok || array != nil && array.Bits != 8 {
		f.Flag(e.Span, "no-address", "the Lisa takes no address of a constant or a packed component; start from the address of a whole variable")
		return
	}
	index := element.Index.At().Span
	opening, closing, between, offset := f.PreviousCode(index), f.NextCode(index), ") + ORD(", ")"
	if opening.Text() == "," {
		between = "]" + between
	}
	if array != nil && array.Index.Low != 0 {
		offset += " - (" + strconv.FormatInt(array.Index.Low, 10) + ")"
	}
	f.Edits.Replace(byteAddress, f.PreviousCode(element.X.At().Span), edit.Code("POINTER(ORD4(@"))
	f.Edits.Replace(byteAddress, opening, edit.Code(between))
	f.Edits.Replace(byteAddress, closing, edit.Code(offset+")"))
	for _, word := range []string{"POINTER", "ORD4", "ORD"} {
		f.need(f.scope, word)
	}
}
