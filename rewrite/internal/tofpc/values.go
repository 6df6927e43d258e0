package tofpc

// Values that Free Pascal will not take in the place where they stand, or keeps
// more precisely.
//
//	box := POINTER(n)                   box := TBox(PointerAt(n))
//	Replace(box)                        Replace(TShape(box))        for VAR shape: TShape
//	IF x = 0.1 THEN                     IF x = REAL(0.1) THEN
//	2 ** n                              Power(2, n)

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	statedType      = &edit.Rule{Name: "stated-type", Reason: "Free Pascal needs this value converted to the type of its place."}
	singlePrecision = &edit.Rule{Name: "single-precision", Reason: "Free Pascal would keep more digits of this than a REAL has."}
	powerFunction   = &edit.Rule{Name: "power", Reason: "Free Pascal has no ** for these operands."}
)

// convertAssignment casts the variable, not the value, if $IFC chooses the class.
func (r *rules) convertAssignment(s *ir.Assign) {
	class, ok := s.Target.Type().(*ir.Class)
	if ok && isUntypedAddress(s.Value) && (r.typeOf(class) == nil || class.Unit == r.Root.Name && len(r.GuardOf(class.Name.Span).Beyond(r.GuardOf(s.Span))) > 0) {
		r.untype(s.Target)
	} else {
		r.convertTo(s.Value, s.Target.Type())
	}
}

// convertTo fits a value to the variable or parameter that gets it.
func (r *rules) convertTo(value ir.Expr, target ir.Type) {
	switch target := target.(type) {
	case *ir.Ordinal:
		r.context.needed[value] = max(target.Size(), ir.Integer.Size())
	case *ir.Class:
		if isUntypedAddress(value) {
			r.castTo(value, target)
		}
	case *ir.Set:
		r.resizeSet(value, target)
	case *ir.Array:
		r.matchCharacters(value, target)
	}
}

// isUntypedAddress tells @x and POINTER(n) from NIL.
func isUntypedAddress(e ir.Expr) bool { return e.Type() == ir.Type(ir.AnyPointer) && !isConstant(e) }

func (r *rules) castTo(value ir.Expr, class *ir.Class) {
	if name := r.typeOf(class); name != nil {
		r.call(statedType, name, value)
	} else {
		r.Flag(value.At().Span, "fpc-cast", "Free Pascal needs this cast to %s, which cannot be named here; list its unit and add the cast", class)
	}
}

// matchCharacters lets a packed array of characters meet one with other bounds.
func (r *rules) matchCharacters(value ir.Expr, target *ir.Array) {
	if t, ok := value.Type().(*ir.Array); ok && t.Index.Low != target.Index.Low {
		r.call(statedType, r.library(pascalUnit, "TextOf"), value)
	}
}

func (r *rules) convertOperator(e *ir.Binary) {
	switch domain := e.Domain.(type) {
	case *ir.Float:
		if domain == ir.Real {
			r.narrowReal(e.X)
			r.narrowReal(e.Y)
		}
	case *ir.Set:
		r.combineSets(e)
	case *ir.Pointer:
		for _, pair := range [][2]ir.Expr{{e.X, e.Y}, {e.Y, e.X}} {
			if ir.Is[*ir.Class](pair[0].Type()) && isUntypedAddress(pair[1]) {
				r.call(statedType, r.system("POINTER"), pair[0])
			}
		}
	}
	if e.Op == ir.Power {
		r.Edits.Before(powerFunction, e.X.At().Span, edit.Code("%s(", r.library(pascalUnit, "Power")))
		r.Rephrase(powerFunction, e.X.At().Span.After().To(e.OpSpan), edit.Literal(","))
		r.Edits.After(powerFunction, e.Y.At().Span, edit.Literal(")"))
	}
}

// narrowReal rounds an operand that Free Pascal computes in a wider type.
func (r *rules) narrowReal(operand ir.Expr) {
	if operand.Type() != ir.Type(ir.Real) || r.context.extracted[operand] || r.body == nil {
		return
	}
	wide := false
	switch e := operand.(type) {
	case *ir.Constant:
		wide = float64(float32(e.Value.Real)) != e.Value.Real
	case *ir.Binary:
		wide = e.Op == ir.Power || !ir.Is[*ir.Float](e.X.Type()) && !ir.Is[*ir.Float](e.Y.Type())
	case *ir.BuiltinCall:
		wide = ir.Sqrt <= e.Op && e.Op <= ir.Ln
	}
	if wide {
		r.call(singlePrecision, r.typeOf(ir.Real), operand)
	}
}
