package toobjpascal

// MPW's handle checks are stricter than the Lisa's: they also refuse a large
// field as a value argument, and a field that a WITH has opened. The code that
// the Lisa ran is the same, so the checks are switched off around it.
//
//	FrameRect(SELF.box);            {$H-} FrameRect(SELF.box); {$H+}

import (
	"slices"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var handleCheck = &edit.Rule{Name: "handle-check", Reason: "MPW Pascal's handle checks refuse this, though the Lisa's let it pass."}

func (r *rules) guardHandles(at site) {
	pinned := slices.ContainsFunc(at.withs, check.MPWHandleChecks.Pins)
	for _, part := range engine.ExpressionsOf(at.stmt) {
		refused := false
		ir.Walk(part, func(e ir.Element) bool {
			if call, ok := e.(ir.Expr); ok && e.At().Switches&ir.HandleChecks != 0 {
				refused = refused || len(check.MPWHandleChecks.UnsafeArguments(call)) > 0 || pinned && becomesCall(call)
			}
			return !refused
		})
		if !refused {
			continue
		}
		span := part.At().Span
		if next := r.Next(span); part == ir.Element(at.stmt) && next.Text() == ";" {
			span = span.To(next)
		}
		r.WithoutHandleChecks(handleCheck, span)
	}
}

// becomesCall reports whether e calls a declared routine once it is converted.
func becomesCall(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Call:
		return true
	case *ir.ClassRef:
		return isThisClass(e)
	case *ir.BuiltinCall:
		return lisaOnly[e.Op] != "" || byteRoutine(e) != ""
	}
	return false
}
