package proof

import (
	"cmp"

	"lisaport/grammar/ir"
)

// expr returns the first difference between two expressions, or nil.
func (c *comparison) expr(writtenA, writtenB ir.Expr) *difference {
	if writtenA == nil || writtenB == nil {
		return nil // the caller has compared the shapes
	}
	a, b := c.a.normal(writtenA), c.b.normal(writtenB)
	if isUnresolved(a) || isUnresolved(b) {
		return c.unresolved(a, b)
	}
	d, comparable := c.like(a, b)
	switch {
	case !comparable:
		d = c.unlike(a, b)
	case d == nil && !c.lopsided && mayOverflow(a) != mayOverflow(b):
		d = disagree(a.At().Span, b.At().Span, "overflow is checked on one side only ($OV)")
	}
	if d != nil && c.a.unsure && mayBeGuess(a, b) {
		return nil
	}
	return d
}

// as compares b with a if it is the same kind of node.
func as[E ir.Expr](a E, b ir.Expr, compare func(a, b E) *difference) (d *difference, comparable bool) {
	if b, ok := b.(E); ok {
		return compare(a, b), true
	}
	return nil, false
}

func (c *comparison) like(a, b ir.Expr) (d *difference, comparable bool) {
	switch a := a.(type) {
	case *ir.Constant:
		return as(a, b, c.constant)
	case *ir.VarRef:
		return as(a, b, c.variables)
	case *ir.WithRef:
		return as(a, b, func(a, b *ir.WithRef) *difference {
			if c.partnerClause[a.Clause] == b.Clause {
				return nil
			}
			return c.clauses(a.Clause, b.Clause) // a GOTO may lead past the start of a WITH
		})
	case *ir.FieldRef:
		return as(a, b, c.field)
	case *ir.Index:
		return as(a, b, c.index)
	case *ir.Deref:
		return as(a, b, func(a, b *ir.Deref) *difference { return cmp.Or(c.expr(a.X, b.X), c.typed(a, b)) })
	case *ir.AddressOf:
		return as(a, b, func(a, b *ir.AddressOf) *difference { return c.expr(a.X, b.X) })
	case *ir.RoutineRef:
		return as(a, b, func(a, b *ir.RoutineRef) *difference {
			return cmp.Or(unless(c.same(a.Routine, b.Routine), a, b, "another routine"), c.typed(a, b))
		})
	case *ir.TypeRef:
		return as(a, b, func(a, b *ir.TypeRef) *difference { return c.typed(a, b) })
	case *ir.ClassRef:
		return as(a, b, func(a, b *ir.ClassRef) *difference {
			return unless(c.sameClass(a.Class, b.Class), a, b, "another class")
		})
	case *ir.Unary:
		return as(a, b, func(a, b *ir.Unary) *difference {
			return cmp.Or(unless(a.Op == b.Op, a, b, "another operator"), c.expr(a.X, b.X), c.typed(a, b))
		})
	case *ir.Binary:
		return as(a, b, c.binary)
	case *ir.SetOf:
		return as(a, b, func(a, b *ir.SetOf) *difference { return c.ranges(a.Elements, b.Elements, a, b) })
	case *ir.Formatted:
		return as(a, b, func(a, b *ir.Formatted) *difference {
			return cmp.Or(c.expr(a.X, b.X), c.expr(a.Width, b.Width),
				unless((a.Decimals == nil) == (b.Decimals == nil), a, b, "another format"), c.expr(a.Decimals, b.Decimals))
		})
	case *ir.Cast:
		return as(a, b, func(a, b *ir.Cast) *difference { return cmp.Or(c.expr(a.X, b.X), c.typed(a, b)) })
	case *ir.Call:
		return as(a, b, c.call)
	case *ir.BuiltinCall:
		return as(a, b, c.builtinCall)
	case *initialisation:
		return as(a, b, c.initialisation)
	case *allocation:
		return as(a, b, c.allocation)
	}
	return nil, false
}

// unlike compares two different kinds of node. They can still agree if only
// one side's compiler folds a constant, or knows a type.
func (c *comparison) unlike(a, b ir.Expr) *difference {
	if c.heldBy(a, b) || c.heldBy(b, a) {
		return nil
	}
	if x := cmp.Or(c.f.withoutResult(a, b), c.a.made(a)); x != nil {
		return c.expr(x, b)
	}
	if y := cmp.Or(c.g.withoutResult(b, a), c.b.made(b)); y != nil {
		return c.expr(a, y)
	}
	x, constantA := a.(*ir.Constant)
	y, constantB := b.(*ir.Constant)
	castA, castsA := a.(*ir.Cast)
	castB, castsB := b.(*ir.Cast)
	switch {
	case constantA && x.Source != nil && c.sameType(x.Of, b.Type()):
		return c.expr(x.Source, b)
	case constantB && y.Source != nil && c.sameType(a.Type(), y.Of):
		return c.expr(a, y.Source)
	case castsA && c.a.unsure && (c.lopsided || isVague(castA.Of) || isVague(castA.X.Type()) || isVague(b.Type())):
		return c.expr(castA.X, b)
	case castsB && c.a.unsure && (c.lopsided || isVague(castB.Of) || isVague(castB.X.Type()) || isVague(a.Type())):
		return c.expr(a, castB.X)
	case castsA && ir.Is[*ir.Class](castA.Of) && c.expr(castA.X, b) == nil, castsB && ir.Is[*ir.Class](castB.Of) && c.expr(a, castB.X) == nil:
		return disagree(a.At().Span, b.At().Span, "the object's class is checked on one side only (a cast under $R+)")
	}
	return differ(a.At().Span, b.At().Span, "another kind of expression")
}

func unless(same bool, a, b ir.Expr, what string) *difference {
	if same {
		return nil
	}
	return differ(a.At().Span, b.At().Span, what)
}

func (c *comparison) typed(a, b ir.Expr) *difference {
	return unless(c.sameType(a.Type(), b.Type()), a, b, "another type or layout")
}

func (c *comparison) rangeChecks(a, b ir.Node) *difference {
	if (a.Switches^b.Switches)&ir.RangeChecks == 0 || c.lopsided {
		return nil
	}
	return disagree(a.Span, b.Span, "the range is checked on one side only ($R)")
}

// same reports whether two symbols are counterparts.
func (c *comparison) same(a, b ir.Symbol) bool {
	x, y := a.Declared(), b.Declared()
	if x.Unit == "" || y.Unit == "" {
		return x.Unit == y.Unit && x.Name.Key == y.Name.Key
	}
	partner := c.partner(a)
	return a == b || partner == b || c.a.unsure && (partner == nil || c.partner(b) == nil) && resembles(x.Name.Text, y.Name.Text)
}

func (c *comparison) variables(a, b *ir.VarRef) *difference {
	return cmp.Or(unless(c.same(c.a.variable(a.Var), c.b.variable(b.Var)), a, b, "another variable"), c.typed(a, b))
}

func (c *comparison) field(a, b *ir.FieldRef) *difference {
	same := a.Field.Class == nil && b.Field.Class == nil &&
		(samePlace(a.Field, b.Field) || (c.a.unsure || c.narrows && hasWideReal(a.X.Type())) && resembles(a.Field.Name.Text, b.Field.Name.Text))
	return cmp.Or(unless(same || c.same(a.Field, b.Field), a, b, "another field"), c.owner(a.X, b.X, a, b), c.typed(a, b))
}

// owner compares the records or objects of two components, which WITH or an
// implicit SELF may leave unwritten.
func (c *comparison) owner(x, y, a, b ir.Expr) *difference {
	d := c.expr(x, y)
	if d != nil && (isImplicit(x) || isImplicit(y)) {
		return differ(a.At().Span, b.At().Span, "a component of another record or object")
	}
	return d
}

func isImplicit(e ir.Expr) bool { return e != nil && e.At().Span.Start == e.At().Span.End }

func (c *comparison) index(a, b *ir.Index) *difference {
	d := cmp.Or(c.expr(a.X, b.X), c.expr(a.Index, b.Index))
	if _, constant := a.Index.(*ir.Constant); d == nil && !constant {
		return c.rangeChecks(a.Node, b.Node)
	}
	return d
}

func (c *comparison) binary(a, b *ir.Binary) *difference {
	if a.Op != b.Op && a.Op != c.b.operator(b) && c.a.operator(a) != b.Op {
		if a.OpSpan.Text() == b.OpSpan.Text() {
			return disagree(a.OpSpan, b.OpSpan, "the right operand is always evaluated on one side only ($SC)")
		}
		return differ(a.OpSpan, b.OpSpan, "another operator")
	}
	if d := cmp.Or(c.expr(a.X, b.X), c.expr(a.Y, b.Y)); d != nil || !ir.Is[*ir.Ordinal](a.Domain) && !ir.Is[*ir.Float](a.Domain) {
		return d
	}
	return unless(c.sameType(a.Domain, b.Domain), a, b, "arithmetic of another width")
}

// ranges compares two lists of labels or set elements, which stand in inA and inB.
func (c *comparison) ranges(a, b []ir.Range, inA, inB ir.Expr) *difference {
	if len(a) != len(b) {
		return unless(false, inA, inB, "another list of values")
	}
	for i := range a {
		if d := cmp.Or(c.expr(a[i].Low, b[i].Low), unless((a[i].High == nil) == (b[i].High == nil), a[i].Low, b[i].Low, "another range"),
			c.expr(a[i].High, b[i].High)); d != nil {
			return d
		}
	}
	return nil
}

func (c *comparison) constant(a, b *ir.Constant) *difference {
	if a.Value == b.Value && sameFamily(a.Of, b.Of) {
		return nil
	}
	if a.Symbol != nil && b.Symbol != nil && c.partner(a.Symbol) == ir.Symbol(b.Symbol) && c.a.moduleNamed(a.Symbol.Unit) != nil {
		return nil // reported where it is declared
	}
	if a.Source != nil && b.Source != nil {
		before := c.resized
		if d := c.expr(a.Source, b.Source); d != nil || c.resized > before || c.failed {
			return d
		}
	}
	return unless(false, a, b, "another value")
}

func sameFamily(a, b ir.Type) bool {
	switch a := a.(type) {
	case *ir.Ordinal:
		return ir.IsKind(b, a.Kind)
	case *ir.String:
		return ir.Is[*ir.String](b)
	case *ir.Set:
		return ir.Is[*ir.Set](b)
	}
	return a == b || ir.Is[*ir.Float](a) && ir.Is[*ir.Float](b)
}
