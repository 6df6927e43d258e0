package tofpc

// Free Pascal's Write pads nothing unasked, never cuts, and has its own formats
// for reals.
//
//	WriteLn(n, done)                    WriteLn(n:8, done:5)
//	Write(name:4, x:8:2)                Write(Fit(name, 4), Fixed(x, 8, 2))

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var writeFormat = &edit.Rule{Name: "write-format", Reason: "Free Pascal would print this in another width or format."}

const booleanWidth = len("FALSE")

func (r *rules) formatItem(item ir.Expr) {
	formatted, hasWidth := item.(*ir.Formatted)
	value := item
	if hasWidth {
		value = formatted.X
		r.context.done[formatted.Width] = true
	}
	switch t := item.Type(); {
	case ir.Is[*ir.Float](t):
		name := "Floating"
		if hasWidth && formatted.Decimals != nil {
			name = "Fixed"
		}
		r.formatWith(name, item)
		r.narrowReal(value)
	case hasWidth && r.mayBeCut(formatted):
		r.formatWith("Fit", item)
	case hasWidth:
	case ir.IsKind(t, ir.IntegerKind):
		r.Edits.After(writeFormat, r.spanOf(item), edit.Literal(":8"))
	case ir.IsKind(t, ir.BooleanKind):
		r.Edits.After(writeFormat, r.spanOf(item), edit.Literal(":5"))
	}
}

func (r *rules) mayBeCut(item *ir.Formatted) bool {
	width := r.rangeOf(item.Width)
	if t, ok := item.Of.(*ir.String); ok {
		longest := t.Max
		if literal, ok := item.X.(*ir.Constant); ok {
			longest = len(literal.Value.Bytes)
		}
		return width.meets(interval{1, int64(longest - 1)})
	}
	return ir.IsKind(item.Of, ir.BooleanKind) && width.low < int64(booleanWidth)
}

// formatWith turns x:a:b into Name(x, a, b).
func (r *rules) formatWith(name string, item ir.Expr) {
	r.call(writeFormat, r.library(pascalUnit, name), item)
	if formatted, ok := item.(*ir.Formatted); ok {
		for _, field := range []ir.Expr{formatted.Width, formatted.Decimals} {
			if field != nil {
				r.Rephrase(writeFormat, r.PreviousCode(field.At().Span).To(field.At().Span.Before()), edit.Literal(", "))
			}
		}
	}
}
