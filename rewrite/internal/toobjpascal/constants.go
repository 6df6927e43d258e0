package toobjpascal

// In a statement the Lisa multiplies two INTEGER constants in 16 bits, and MPW
// in 32.
//
//	n := 300 * 300                  n := LoWrd(300 * 300)

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var wrappedProduct = &edit.Rule{Name: "constant-product", Reason: "The Lisa cut this product to 16 bits, and MPW Pascal would not."}

func (r *rules) wrapProduct(at site, e *ir.Constant) {
	product, ok := e.Source.(*ir.Binary)
	if !ok || product.Op != ir.Multiply || product.Domain != ir.Type(ir.Integer) {
		return
	}
	if x, y := product.X.(*ir.Constant), product.Y.(*ir.Constant); x.Value.Int*y.Value.Int != e.Value.Int {
		r.Edits.Wrap(wrappedProduct, product.Span, edit.Code("LoWrd("), edit.Code(")"))
		r.needAt(at, "LoWrd")
	}
}

// flagLongLiteral flags a string constant that its variable cannot hold.
func (r *rules) flagLongLiteral(value ir.Expr, target ir.Type) {
	literal, constant := value.(*ir.Constant)
	if room, ok := target.(*ir.String); ok && constant && len(literal.Value.Bytes) > room.Max {
		r.Flag(literal.Span, "long-string", "the Lisa cut this string to %d characters and kept its length, and MPW Pascal refuses it; shorten it", room.Max)
	}
}
