package toobjpascal

// In a statement the Lisa multiplies two INTEGER constants in 16 bits, and MPW
// in 32. Beside a variable MPW then cuts even a sum that has outgrown 16 bits.
//
//	n := 300 * 300                  n := LoWrd(300 * 300)
//	n := 30000 + 30000 - i          n := ORD4(30000 + 30000) - i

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

var widenedSum = &edit.Rule{Name: "constant-sum", Reason: "This sum is a LONGINT on the Lisa, and MPW Pascal would cut it to 16 bits."}

// widenSums handles the constant operands of an operation that is not folded.
func (r *rules) widenSums(at site, e *ir.Binary) {
	_, left := e.X.(*ir.Constant)
	if _, right := e.Y.(*ir.Constant); left && right {
		return
	}
	for _, operand := range []ir.Expr{e.X, e.Y} {
		if operand.Type() == ir.Type(ir.Longint) && madeOfIntegers(operand) {
			r.Edits.Wrap(widenedSum, operand.At().Span, edit.Code("ORD4("), edit.Code(")"))
			r.needAt(at, "ORD4")
		}
	}
}

// madeOfIntegers reports whether e is folded from INTEGER constants alone.
func madeOfIntegers(e ir.Expr) bool {
	constant, ok := e.(*ir.Constant)
	if !ok {
		return false
	}
	switch source := constant.Source.(type) {
	case *ir.Binary:
		return madeOfIntegers(source.X) && madeOfIntegers(source.Y)
	case *ir.Unary:
		return madeOfIntegers(source.X)
	}
	return constant.Of == ir.Type(ir.Integer)
}

// flagLongLiteral flags a string constant that its variable cannot hold.
func (r *rules) flagLongLiteral(value ir.Expr, target ir.Type) {
	literal, constant := value.(*ir.Constant)
	if room, ok := target.(*ir.String); ok && constant && len(literal.Value.Bytes) > room.Max {
		r.Flag(literal.Span, "long-string", "the Lisa cut this string to %d characters and kept its length, and MPW Pascal refuses it; shorten it", room.Max)
	}
}
