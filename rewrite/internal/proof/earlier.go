package proof

// An operand that is evaluated before an & or | is saved ahead of the tests
// that work the operator out.
//
//	P(Next, a & F)      earlier := Next; flag := a; IF flag THEN flag := F; P(earlier, flag)
//
// The original's step is then read with the same variable in that operand's
// place. The variable serves that one operand, so nothing overwrites it.

import (
	"maps"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// saveOperand returns the steps that follow if the conversion's step saves an
// operand which the original's evaluates first.
func (c *comparison) saveOperand(a, b *step) *[2]*step {
	if b.kind != hold || a.kind == hold {
		return nil
	}
	assign, variable := b.stmt.(*ir.Assign), c.g.temporary(b.stmt)
	operands := a.operands()
	for _, operand := range c.f.valuesBefore(c.f.firstShortCircuit(operands), operands, a.stmt) {
		if makesCall(operand) && !c.f.mayGoFirst(operand, operands) || c.f.followsCall(operand, operands) || !holds(variable.Type, assign.Value.Type()) || c.expr(operand, assign.Value) != nil {
			continue
		}
		if c.g.passing[variable] || c.g.holders[variable] != nil || !bindOnce(c.g.savers, variable, operand) {
			return nil
		}
		rest := *a
		rest.saved = map[ir.Expr]ir.Expr{operand: assign.Target}
		maps.Copy(rest.saved, a.saved)
		return &[2]*step{&rest, b.next[0]}
	}
	return nil
}

// valuesBefore returns the scalars that are read, and not stored into, before a part.
func (f *flow) valuesBefore(part ir.Expr, operands []ir.Expr, stmt ir.Stmt) []ir.Expr {
	if part == nil {
		return nil
	}
	places := map[ir.Expr]bool{}
	note := func(target ir.Expr) { places[target], places[access.Uncast(target)] = true, true }
	access.EachWritten(stmt, note)
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool { access.EachWritten(e, note); return true })
	}
	return filter(f.partsBefore(part, operands), func(x ir.Expr) bool {
		return !places[x] && (is[*ir.Ordinal](x.Type()) || is[*ir.Float](x.Type()) || isReference(x.Type()))
	})
}

// followsCall reports whether a call that is not yet made precedes a part.
func (f *flow) followsCall(part ir.Expr, operands []ir.Expr) bool {
	return slices.ContainsFunc(f.partsBefore(part, operands), func(e ir.Expr) bool { _, call := e.(*ir.Call); return call })
}

// partsBefore returns what is wholly evaluated before a part, and not yet saved.
func (f *flow) partsBefore(part ir.Expr, operands []ir.Expr) (parts []ir.Expr) {
	reached := false
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool {
			x := e.(ir.Expr)
			if reached = reached || x == part; reached || f.saved[x] != nil {
				return false
			}
			if !contains(x, part) {
				parts = append(parts, x)
			}
			return true
		})
	}
	return parts
}
