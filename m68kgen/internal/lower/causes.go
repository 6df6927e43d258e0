// This file lists the ways in which a program can fail.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

const (
	valueRange lir.Cause = iota + 1
	indexRange
	stringRange
	overflow
	zeroDivisor
	badCoercion
	nilReceiver
	freedReceiver
	nilObject
	freedObject
	abstractCall
	heapExhausted
	stackExhausted
)

var causeTexts = [...]string{
	valueRange:     "value out of range",
	indexRange:     "index out of range",
	stringRange:    "string length out of range",
	overflow:       "integer overflow",
	zeroDivisor:    "division by zero",
	badCoercion:    "failed coercion: the object is not of that class",
	nilReceiver:    "method called on a NIL receiver",
	freedReceiver:  "method called on a freed receiver",
	nilObject:      "field of a NIL object",
	freedObject:    "use of a freed object",
	abstractCall:   "call of an abstract method",
	heapExhausted:  "heap exhausted",
	stackExhausted: "stack exhausted",
}

// causeText returns the address of the string for a cause.
func (f *function) causeText(cause *lir.Value) *lir.Value {
	offsets, texts := make([]byte, 2*len(causeTexts)), ""
	for i, text := range causeTexts {
		at := len(offsets) + len(texts)
		offsets[2*i], offsets[2*i+1] = byte(at>>8), byte(at)
		texts += counted(text)
	}
	table := f.Addr(f.p.constant(string(offsets) + texts))
	offset := f.Load(lir.I16, f.Index(table, cause, 0, int32(len(causeTexts)), 2), nil)
	return f.Index(table, offset, 0, int32(len(offsets)+len(texts)), 1)
}

func rangeChecked(e ir.Element) bool { return e.At().Switches&ir.RangeChecks != 0 }

// thorough reports whether $R+ also covers a string that is assigned and a
// 32-bit value that is stored in a subrange, as it does in MPW but not on a Lisa.
func (f *function) thorough() bool { return !f.module.Dialect.IsClascal() }
