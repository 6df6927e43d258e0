package check

import (
	"math"
	"strconv"

	"lisaport/grammar/ir"
)

func identical(a, b ir.Type) bool { return a == b || isUnknown(a) || isUnknown(b) }

func isInteger(t ir.Type) bool { return ir.IsKind(t, ir.IntegerKind) }

func isNumber(t ir.Type) bool { return isInteger(t) || ir.Is[*ir.Float](t) }

func isReference(t ir.Type) bool { return ir.Is[*ir.Pointer](t) || ir.Is[*ir.Class](t) }

// sameFamily reports whether t is an ordinal that mixes with a.
func sameFamily(a *ir.Ordinal, t ir.Type) bool {
	b, ok := t.(*ir.Ordinal)
	return ok && a.Kind == b.Kind && (a.Kind != ir.EnumKind || a.Base() == b.Base())
}

// charCount returns n for PACKED ARRAY [1..n] OF CHAR, else 0.
func charCount(t ir.Type) int {
	if array, ok := t.(*ir.Array); ok && array.Packed && ir.IsKind(array.Elem, ir.CharKind) {
		return int(array.Index.High - array.Index.Low + 1)
	}
	return 0
}

// literalLength returns the length of a string or character constant, else -1.
func literalLength(e ir.Expr) int {
	switch constant, ok := e.(*ir.Constant); {
	case ok && ir.IsKind(constant.Of, ir.CharKind):
		return 1
	case ok && ir.Is[*ir.String](constant.Of):
		return len(constant.Value.Bytes)
	}
	return -1
}

// isString reports whether e can serve as a string.
func (c *checker) isString(e ir.Expr) bool {
	return ir.Is[*ir.String](e.Type()) || ir.IsKind(e.Type(), ir.CharKind) && (!c.LisaPascal || literalLength(e) == 1)
}

// descends allows for the unknown ancestors of an incomplete class.
func descends(class, ancestor *ir.Class) bool {
	return class.Is(ancestor) || class.Incomplete && !ancestor.Is(class)
}

// fits reports whether a value can be assigned to a variable of type target.
func (c *checker) fits(value ir.Expr, target ir.Type) bool {
	t := value.Type()
	if identical(t, target) {
		return true
	}
	switch target := target.(type) {
	case *ir.Ordinal:
		return sameFamily(target, t)
	case *ir.Float:
		return isNumber(t)
	case *ir.String:
		return c.isString(value)
	case *ir.Set:
		set, ok := t.(*ir.Set)
		return ok && (set.Elem == nil || target.Elem == nil || sameFamily(target.Elem, set.Elem))
	case *ir.Pointer:
		return t == ir.Type(ir.AnyPointer) || target == ir.AnyPointer && isReference(t)
	case *ir.Class:
		class, ok := t.(*ir.Class)
		return ok && descends(class, target) || t == ir.Type(ir.AnyPointer)
	case *ir.Array:
		n := charCount(target)
		return n > 0 && (literalLength(value) == n || charCount(t) == n)
	}
	return false
}

// want reports an error unless value fits target. role says what value is.
func (c *checker) want(value ir.Expr, target ir.Type, role string) {
	if c.fits(value, target) {
		return
	}
	got, ok := value.Type().(*ir.Class)
	if class, both := target.(*ir.Class); ok && both && class.Is(got) {
		c.errorf(value.At().Span, "type-mismatch", "%s must be a %s, and not every %s is one; check it and write %s(...)", role, class, got, class)
	} else if n := charCount(target); n > 0 && literalLength(value) >= 0 {
		c.errorf(value.At().Span, "type-mismatch", "%s must have exactly %s, not %d", role, count(n, "character"), literalLength(value))
	} else if target.String() == value.Type().String() {
		c.errorf(value.At().Span, "type-mismatch", "%s is %s of another declaration; types match by name, not by shape", role, target)
	} else {
		c.errorf(value.At().Span, "type-mismatch", "%s must be %s, not %s", role, target, value.Type())
	}
}

// checkRange applies MPW's rule that a literal or named constant must fit where it goes.
func (c *checker) checkRange(value ir.Expr, target ir.Type) {
	constant, ok := value.(*ir.Constant)
	if !ok || c.LisaPascal || constant.Source != nil {
		return
	}
	switch target := target.(type) {
	case *ir.String:
		if length := literalLength(constant); length > target.Max {
			c.errorf(constant.Span, "out-of-range", "this string has %d characters, and there is room for %d", length, target.Max)
		}
	case *ir.Ordinal:
		low, high := target.Low, target.High
		if target == ir.Integer {
			high = math.MaxUint16 // any 16 bits will do
		} else if target.Host == nil || constant.Switches&ir.RangeChecks == 0 {
			return
		}
		if n := constant.Value.Int; sameFamily(target, constant.Of) && (n < low || n > high) {
			c.errorf(constant.Span, "out-of-range", "this value, %d, lies outside %d..%d", n, target.Low, target.High)
		}
	}
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
