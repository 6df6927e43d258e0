package check

import "lisaport/grammar/ir"

func (c *checker) unary(e *ir.Unary) ir.Expr {
	e.X = c.value(e.X)
	switch t := e.X.Type(); {
	case isUnknown(t):
		e.Of = t
		return e
	case e.Op == ir.Not && ir.IsKind(t, ir.BooleanKind):
		e.Of = ir.Boolean
	case e.Op != ir.Not && isNumber(t):
		e.Of = numberDomain(t, t)
	default:
		e.Of = ir.Unknown
		return c.bad(e, "operand", "%s does not apply to %s", e.Op, t)
	}
	return foldUnary(e)
}

// numberDomain returns the type in which two numbers are combined.
func numberDomain(x, y ir.Type) ir.Type {
	a, aFloat := x.(*ir.Float)
	b, bFloat := y.(*ir.Float)
	switch {
	case aFloat && a != ir.Real || bFloat && b != ir.Real:
		return ir.Extended
	case aFloat || bFloat:
		return ir.Real
	case x.Size() == 4 || y.Size() == 4:
		return ir.Longint
	}
	return ir.Integer
}

func (c *checker) binary(e *ir.Binary) ir.Expr {
	e.X, e.Y = c.value(e.X), c.value(e.Y)
	x, y := e.X.Type(), e.Y.Type()
	if e.Switches&ir.ShortCircuit != 0 && (e.Op == ir.And || e.Op == ir.Or) {
		e.Op += ir.AndThen - ir.And
	}
	if isUnknown(x) || isUnknown(y) {
		e.Domain = ir.Unknown
	} else if e.Domain = c.domain(e); e.Domain == nil {
		c.errorf(e.OpSpan, "operand", "%s does not apply to %s and %s", e.Op, x, y)
		e.Domain = ir.Unknown
	}
	if e.Of = e.Domain; e.Op.IsComparison() || e.Op == ir.In {
		e.Of = ir.Boolean
	}
	return c.foldBinary(e)
}

// domain returns nil if the operator does not apply.
func (c *checker) domain(e *ir.Binary) ir.Type {
	x, y := e.X.Type(), e.Y.Type()
	switch e.Op {
	case ir.And, ir.Or, ir.AndThen, ir.OrElse:
		if ir.IsKind(x, ir.BooleanKind) && ir.IsKind(y, ir.BooleanKind) {
			return ir.Boolean
		}
	case ir.Div, ir.Mod:
		if isInteger(x) && isInteger(y) {
			return numberDomain(x, y)
		}
	case ir.Divide:
		if isNumber(x) && isNumber(y) {
			return numberDomain(numberDomain(x, y), ir.Real)
		}
	case ir.In:
		if set, ok := y.(*ir.Set); ok && ir.Is[*ir.Ordinal](x) && (set.Elem == nil || sameFamily(set.Elem, x)) {
			return set
		}
	default:
		if isNumber(x) && isNumber(y) {
			return numberDomain(x, y)
		}
		if ir.Is[*ir.Set](x) && c.fits(e.Y, x) && e.Op != ir.Less && e.Op != ir.Greater && e.Op != ir.Power {
			return setDomain(x.(*ir.Set), y.(*ir.Set))
		}
		if e.Op.IsComparison() {
			return c.comparisonDomain(e)
		}
	}
	return nil
}

func setDomain(x, y *ir.Set) *ir.Set {
	if x.Elem == nil || y.Elem != nil && y.Bytes > x.Bytes {
		return y
	}
	return x
}

func (c *checker) comparisonDomain(e *ir.Binary) ir.Type {
	x, y := e.X.Type(), e.Y.Type()
	equality := e.Op == ir.Equal || e.Op == ir.NotEqual
	switch ordinal, isOrdinal := x.(*ir.Ordinal); {
	case isOrdinal && sameFamily(ordinal, y):
		return ordinal.Base()
	case ir.Is[*ir.String](x) && c.isString(e.Y):
		return ir.LongestString
	case charCount(x) > 0 && c.fits(e.Y, x):
		return x
	case charCount(y) > 0 && c.fits(e.X, y):
		return y
	case equality && isReference(x) && (c.fits(e.X, y) || c.fits(e.Y, x)):
		return ir.AnyPointer
	}
	return nil
}

func (c *checker) setOf(e *ir.SetOf) ir.Expr {
	set := &ir.Set{}
	e.Of = set
	highest := int64(0)
	for i := range e.Elements {
		for _, element := range []*ir.Expr{&e.Elements[i].Low, &e.Elements[i].High} {
			if *element == nil {
				continue
			}
			*element = c.value(*element)
			high, ok := c.setElement(set, *element)
			if highest = max(highest, high); !ok {
				e.Of = ir.Unknown
			}
		}
	}
	if set.Bytes = setBytes(min(highest, c.MaxSetElement)); isUnknown(e.Of) {
		return e
	}
	return foldSet(e)
}

// setElement returns the highest value that an element can have.
func (c *checker) setElement(set *ir.Set, element ir.Expr) (high int64, ok bool) {
	t, ok := element.Type().(*ir.Ordinal)
	if !ok || set.Elem != nil && !sameFamily(set.Elem, t) {
		if !isUnknown(element.Type()) {
			c.errorf(element.At().Span, "not-ordinal", "the elements of a set must be of one ordinal type")
		}
		return 0, false
	}
	if set.Elem == nil {
		set.Elem = t.Base()
	}
	constant, known := element.(*ir.Constant)
	if !known {
		return t.High, true
	}
	if value := constant.Value.Int; value < 0 || value > c.MaxSetElement {
		c.errorf(constant.Span, "set-range", "the elements of a set must lie within 0..%d", c.MaxSetElement)
		return 0, false
	}
	return constant.Value.Int, true
}
