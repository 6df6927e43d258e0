package proof

// Where a unit is absent or the text has errors, some names are unresolved.
// What was written is compared then: the names if neither side knows them,
// and else the operators and literals.

import (
	"slices"

	"lisaport/grammar/ir"
)

func isUnresolved(e ir.Expr) bool {
	_, ok := e.(*ir.Unresolved)
	return ok
}

// isVague reports whether a type depends on an absent unit.
func isVague(t ir.Type) bool {
	class, ok := t.(*ir.Class)
	return isUnknown(t) || ok && class.Incomplete
}

// resembles reports whether two names may be of one symbol, where nothing else can tell.
func resembles(a, b string) bool {
	return alike(a, b) || min(len(a), len(b)) >= minAbridged && (abridges(a, b) || abridges(b, a))
}

// minAbridged is the length below which no name needs shortening.
const minAbridged = 6

// opensUnknown reports whether a step is a WITH that may need no step, had its
// subject been resolved.
func opensUnknown(s *step) bool { return s.kind == bind && isUnresolved(s.value) }

func (c *comparison) unresolved(a, b ir.Expr) *difference {
	if c.heldBy(a, b) || c.heldBy(b, a) {
		return nil
	}
	x, okA := a.(*ir.Unresolved)
	y, okB := b.(*ir.Unresolved)
	if okA && okB && x.Name.Text != "" && y.Name.Text != "" && len(x.Parts) == len(y.Parts) {
		if !resembles(x.Name.Text, y.Name.Text) {
			return differ(x.Name.Span, y.Name.Span, "another name")
		}
		if (x.Inherited.File == nil) != (y.Inherited.File == nil) {
			return unless(false, a, b, "another kind of call")
		}
		for i := range x.Parts {
			if d := c.expr(x.Parts[i], y.Parts[i]); d != nil {
				return d
			}
		}
		return nil
	}
	return unless(slices.EqualFunc(outline(a), outline(b), sameMark), a, b, "other operands")
}

// outline lists the parts of e that no absent unit can change.
func outline(e ir.Expr) (marks []ir.Expr) {
	ir.Walk(e, func(part ir.Element) bool {
		switch part := part.(type) {
		case *ir.Binary:
			if part.Op < ir.And || part.Op > ir.OrElse {
				marks = append(marks, part)
			}
		case *ir.Constant:
			if part.Symbol == nil && part.Source == nil && part.Of != ir.Type(ir.AnyPointer) {
				marks = append(marks, part)
			}
		}
		return true
	})
	return marks
}

func sameMark(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.Binary:
		b, ok := b.(*ir.Binary)
		return ok && a.Op == b.Op
	case *ir.Constant:
		b, ok := b.(*ir.Constant)
		return ok && a.Value == b.Value
	}
	return false
}

// mayBeGuess reports whether a name is a component on one side, while the
// other side lacks the type to know and found the name further out.
func mayBeGuess(a, b ir.Expr) bool {
	x, impliedA := writtenName(a)
	y, impliedB := writtenName(b)
	return impliedA != impliedB && x != "" && ir.Clascal.Key(x) == ir.Clascal.Key(y)
}

// writtenName returns the name that e is, and whether WITH supplied its owner.
func writtenName(e ir.Expr) (name string, underWith bool) {
	isWith := func(e ir.Expr) bool {
		_, ok := e.(*ir.WithRef)
		return ok
	}
	switch e := e.(type) {
	case *ir.FieldRef:
		return e.Field.Name.Text, isWith(e.X)
	case *ir.Call:
		return e.Name.Text, isWith(e.Receiver)
	case *ir.BuiltinCall:
		return e.Name.Text, false
	case *ir.VarRef:
		return e.Var.Name.Text, false
	case *ir.Constant:
		if e.Symbol != nil {
			return e.Symbol.Name.Text, false
		}
	}
	return "", false
}
