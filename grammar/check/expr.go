package check

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
)

// value checks an expression that must have a value.
func (c *checker) value(e ir.Expr) ir.Expr {
	if e = c.expr(e); e.Type() == nil {
		return c.bad(e, "no-value", "this calls a procedure, which has no value")
	}
	return e
}

func (c *checker) values(list []ir.Expr) []ir.Expr {
	for i, e := range list {
		if formatted, ok := e.(*ir.Formatted); ok {
			list[i] = c.formatted(new(*formatted))
		} else {
			list[i] = c.value(e)
		}
	}
	return list
}

// expr checks an expression, which may be the call of a procedure. It works on
// a copy of each node, since the parser may share the tree between settings.
func (c *checker) expr(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Name, *ir.Select:
		return c.use(c.designator(e), *e.At(), nil, false)
	case *ir.Apply:
		return c.use(c.designator(e.X), e.Node, slices.Clone(e.Args), true)
	case *ir.Index:
		return c.index(new(*e))
	case *ir.Deref:
		return c.deref(new(*e))
	case *ir.AddressOf:
		return c.addressOf(new(*e))
	case *ir.Unary:
		return c.unary(new(*e))
	case *ir.Binary:
		return c.binary(new(*e))
	case *ir.SetOf:
		return c.setOf(&ir.SetOf{Typed: e.Typed, Elements: slices.Clone(e.Elements)})
	case *ir.Paren:
		return c.paren(e)
	case *ir.Formatted:
		return c.bad(c.formatted(new(*e)), "format", "only an argument of Write can have a width")
	}
	return e
}

func (c *checker) paren(e *ir.Paren) ir.Expr {
	x := c.value(e.X)
	if ir.IsVariable(x) {
		return &ir.Paren{Typed: ir.Typed{Node: e.Node, Of: x.Type()}, X: x}
	}
	if literal, ok := e.X.(*ir.Constant); ok {
		x = new(*literal)
	}
	x.At().Span = e.Span
	return x
}

func (c *checker) formatted(e *ir.Formatted) ir.Expr {
	e.X, e.Width = c.value(e.X), c.value(e.Width)
	c.want(e.Width, ir.Longint, "a width")
	if e.Decimals != nil {
		e.Decimals = c.value(e.Decimals)
		c.want(e.Decimals, ir.Longint, "the number of decimals")
	}
	e.Of = e.X.Type()
	return e
}

func (c *checker) index(e *ir.Index) ir.Expr {
	e.X, e.Index, e.Of = c.value(e.X), c.value(e.Index), ir.Unknown
	switch t := e.X.Type().(type) {
	case *ir.Array:
		e.Of = t.Elem
		c.want(e.Index, t.Index.Base(), "the index")
		if t.Index.Host != nil {
			c.checkRange(e.Index, t.Index)
		}
	case *ir.String:
		e.Of = ir.Char
		c.want(e.Index, ir.Integer, "the index")
		if _, constant := e.Index.(*ir.Constant); constant {
			c.checkRange(e.Index, newSubrange(ir.Integer, 0, int64(t.Max)))
		}
	case *ir.Opaque:
	default:
		return c.bad(e, "not-an-array", "only an array or a string has elements, and this is %s", t)
	}
	return e
}

func (c *checker) deref(e *ir.Deref) ir.Expr {
	e.X, e.Of = c.value(e.X), nil
	switch t := e.X.Type().(type) {
	case *ir.Pointer:
		e.Of = t.Elem
	case *ir.File:
		e.Of = cmp.Or(t.Elem, ir.Type(ir.Char))
	case *ir.Opaque:
		e.Of = t
	}
	if e.Of == nil {
		e.Of = ir.Unknown
		return c.bad(e, "not-a-pointer", "^ needs a typed pointer or file, not %s", e.X.Type())
	}
	return e
}

func (c *checker) addressOf(e *ir.AddressOf) ir.Expr {
	e.Of = ir.AnyPointer
	switch e.X.(type) {
	case *ir.Name, *ir.Select:
		found := c.designator(e.X)
		if routine, ok := found.symbol.(*ir.Routine); ok && routine.Kind != ir.Method {
			e.X = &ir.RoutineRef{Typed: ir.Typed{Node: *e.X.At(), Of: routine.Signature}, Routine: routine}
			return e
		}
		if param, ok := found.symbol.(*ir.Var); ok && param.Kind == ir.RoutineParam {
			e.X = &ir.VarRef{Typed: ir.Typed{Node: *e.X.At(), Of: param.Type}, Var: param}
			return e
		}
		e.X = c.use(found, *e.X.At(), nil, false)
	default:
		e.X = c.value(e.X)
	}
	switch {
	case literalLength(e.X) >= 0 && !c.LisaPascal:
	case !ir.IsVariable(e.X):
		return c.bad(e, "not-a-variable", "@ needs a variable or a routine")
	case IsPackedPart(e.X) && c.LisaPascal:
		return c.bad(e, "packed-component", "a packed component has no address")
	}
	return e
}

// IsPackedPart reports whether a variable is stored in less room than its type.
func IsPackedPart(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.FieldRef:
		return e.Field.Bits != 0 && e.Field.Bits != 8*e.Of.Size()
	case *ir.Index:
		array, ok := e.X.Type().(*ir.Array)
		return ok && array.Bits != 0 && array.Bits != 8*e.Of.Size() || ir.Is[*ir.String](e.X.Type())
	}
	return false
}

func (c *checker) cast(t ir.Type, at ir.Node, args []ir.Expr) ir.Expr {
	c.values(args)
	if len(args) != 1 {
		return c.bad(unresolved(at, args...), "cast", "a cast takes one value")
	}
	cast := &ir.Cast{Typed: ir.Typed{Node: at, Of: t}, X: args[0]}
	from := cast.X.Type()
	scalar := func(t ir.Type) bool { return ir.Is[*ir.Ordinal](t) || isReference(t) }
	switch {
	case isUnknown(t) || isUnknown(from):
	case c.Standard && (ir.Is[*ir.Class](t) || ir.Is[*ir.Class](from)) && !related(t, from):
		c.errorf(at.Span, "nonstandard", "the Report coerces only between an object type and its descendants")
	case scalar(t) && scalar(from), ir.Is[*ir.Ordinal](t) && literalLength(cast.X) == t.Size():
		return c.foldCast(cast)
	case t.Size() != from.Size() && !ir.HasUnknownSize(t) && !ir.HasUnknownSize(from) && (!c.LisaPascal || !scalar(from) || t.Size() > 4):
		c.errorf(at.Span, "cast", "%s takes %s and %s takes %d, so one cannot be cast to the other", from, count(from.Size(), "byte"), t, t.Size())
	}
	return cast
}

func related(a, b ir.Type) bool {
	x, ok := a.(*ir.Class)
	y, both := b.(*ir.Class)
	return ok && both && (descends(x, y) || descends(y, x))
}
