package toclascal

// Constants that the Lisa would work out otherwise, or not at all.
//
//	n := 300 * 300                  n := ORD4(300) * 300     it would wrap
//	n := LoWrd(300 * 300)           n := 300 * 300           and here it should
//	mask = BSL(1, 12)               mask = 4096
//	SIZEOF(TBox)                    (SIZEOF(TBox) - 2)       the class tag has grown

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	constantValue = &edit.Rule{Name: "constant-value", Reason: "The Lisa would give this constant another value, or none."}
	objectSize    = &edit.Rule{Name: "object-sizeof", Reason: "A Clascal object has a longer class tag than the size that MPW gave."}
)

// convertConstants handles expressions where the language demands a constant.
func (r *rules) convertConstants(list ...ir.Expr) {
	for _, e := range list {
		ir.Walk(e, func(part ir.Element) bool {
			if b, ok := part.(*ir.Binary); ok {
				r.writeAsPlain(b)
			}
			constant, ok := part.(*ir.Constant)
			return !ok || r.convertConstant(nil, constant, false)
		})
	}
}

// convertConstant reports whether what the constant was folded from is still there.
func (r *rules) convertConstant(scope *ir.Scope, e *ir.Constant, inStatement bool) bool {
	switch from := e.Source.(type) {
	case *ir.Binary:
		if from.Op == ir.Power {
			r.writeValue(e)
			return false
		}
		if inStatement && isWideProduct(e) {
			r.Edits.Wrap(constantValue, from.X.At().Span, edit.Code("ORD4("), edit.Code(")"))
			r.need(scope, "ORD4")
		}
	case *ir.BuiltinCall:
		if bitRoutines[from.Op] != "" || !inStatement && (from.Op == ir.Round || from.Op == ir.Trunc) && !ir.Is[*ir.Float](from.Args[0].Type()) {
			r.writeValue(e)
			return false
		}
		if t, ok := from.Args[0].Type().(*ir.Class); ok && from.Op == ir.SizeOf && !r.isPadded(t) {
			r.correctSize(e)
		}
	}
	return true
}

// isWideProduct reports whether a product of two INTEGER constants needs more than 16 bits.
func isWideProduct(e *ir.Constant) bool {
	product, ok := e.Source.(*ir.Binary)
	return ok && product.Op == ir.Multiply && product.Domain == ir.Type(ir.Integer) && ir.IntegerFor(e.Value.Int) == ir.Longint
}

// wrappedProduct returns the product in the forward direction's LoWrd(a * b), or nil.
func wrappedProduct(call *ir.BuiltinCall) *ir.Constant {
	if call.Op == ir.LowWord {
		if product, ok := call.Args[0].(*ir.Constant); ok && isWideProduct(product) {
			return product
		}
	}
	return nil
}

func (r *rules) unwrapProduct(call *ir.BuiltinCall, product *ir.Constant) {
	closing := r.NextCode(product.Span)
	if strings.Contains(":= ( , [ ", r.PreviousCode(call.Name.Span).Text()+" ") {
		r.Edits.Replace(constantValue, call.Name.Span.To(product.Span.Before()))
		r.Edits.Replace(constantValue, closing)
	} else {
		r.Edits.Replace(constantValue, call.Name.Span)
	}
}

func (r *rules) writeValue(e *ir.Constant) {
	text := strconv.FormatInt(e.Value.Int, 10)
	if ir.Is[*ir.Float](e.Of) {
		text = realLiteral(e.Value.Real)
	} else if e.Value.Int < 0 { // with no sign, which could not follow an operator
		text = fmt.Sprintf("$%08X", uint32(e.Value.Int))
	}
	if old := e.Span.Text(); !strings.ContainsAny(old, "{}\r\n") {
		text += " {" + old + "}"
	}
	r.Edits.Replace(constantValue, e.Span, edit.Literal(text))
}

func realLiteral(x float64) string {
	text := strconv.FormatFloat(math.Abs(x), 'E', -1, 64)
	if math.Abs(x) >= 1 && math.Abs(x) < 1e9 {
		if text = strconv.FormatFloat(math.Abs(x), 'f', -1, 64); !strings.Contains(text, ".") {
			text += ".0"
		}
	}
	if x < 0 {
		return "(-" + text + ")"
	}
	return text
}

func (r *rules) correctSize(e *ir.Constant) {
	r.Edits.Wrap(objectSize, e.Source.At().Span, edit.Code("("), edit.Code(" - 2)"))
	r.Flag(e.Span, "sizeof-object", "this keeps the value %d, though a Clascal object is 2 bytes longer; drop the - 2 if it measures storage", e.Value.Int)
}

// replaceConstant handles the constants that only MPW predeclares.
func (r *rules) replaceConstant(ref *ir.Ref, c *ir.Const) {
	switch ref.Name.Key {
	case "true", "false", "maxint":
	case "maxlongint":
		r.Edits.Replace(constantValue, ref.Name.Span, edit.Literal(strconv.FormatInt(c.Value.Int, 10)))
	case "pi":
		r.Edits.Replace(constantValue, ref.Name.Span, edit.Literal(realLiteral(c.Value.Real)))
	default:
		r.flagMissing(ref)
	}
}
