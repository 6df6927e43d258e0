// This file refuses a root that is correct as far as can be told, but rests on
// something that a used unit lacks or gets wrong.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

const codeUnknown source.Code = "unknown-meaning"

// findUnknown reports the first place whose meaning or size is not known.
func findUnknown(root *ir.Module) (diagnostics source.Diagnostics) {
	report := func(at source.Span) {
		if diagnostics == nil {
			diagnostics.Errorf(at, codeUnknown, "cannot compile this: it depends on a unit that is absent or has errors")
		}
	}
	for _, class := range classesOf(root) {
		if class.Incomplete {
			report(class.Name.Span)
		}
	}
	root.EachBody(func(body *ir.Body) {
		contains(body.Code, func(e ir.Element) bool {
			_, unresolved := e.(*ir.Unresolved)
			if expr, ok := e.(ir.Expr); unresolved || ok && isUnknown(expr.Type()) {
				report(e.At().Span)
			}
			return diagnostics != nil
		})
	})
	return diagnostics
}

func isUnknown(t ir.Type) bool {
	switch t := t.(type) {
	case *ir.Array:
		return t.Unsized
	case *ir.Record:
		return t.Unsized
	case *ir.Class:
		return t.Incomplete
	}
	return ir.Is[*ir.Opaque](t)
}
