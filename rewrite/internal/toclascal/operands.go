package toclascal

// When part of a statement is worked out ahead of the rest, the operands that
// MPW evaluated before that part must be held in variables, unless nothing can
// change them.
//
//	P(Next, a & Test)               earlier := Next; <flag>; P(earlier, flag)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var heldOperand = &edit.Rule{Name: "held-operand", Reason: "This is evaluated before a part of the statement that now goes first."}

// acts reports whether a call is left in e.
func (f *frame) acts(e ir.Element) (found bool) {
	ir.Walk(e, func(part ir.Element) bool {
		_, call := part.(*ir.Call)
		found = found || call && !f.settled[part]
		return !found && !f.settled[part]
	})
	return found
}

// isStable reports whether no call in the statement can change the value of e.
func (f *frame) isStable(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Constant, *ir.RoutineRef, *ir.ClassRef:
		return true
	case *ir.WithRef:
		o := f.opened[e.Clause]
		return o == nil || o.holder != nil || f.isStable(o.variable)
	case *ir.VarRef:
		v := e.Var
		if v.Kind == ir.VarParam || v.Kind == ir.GlobalVar && (v.Exported || f.body.Routine != nil) && v.Unit != "" || f.changes.Elsewhere(f.body, v) {
			return false
		}
		return !slices.ContainsFunc(engine.ExpressionsOf(f.stmt), func(own ir.Element) bool {
			return ir.Contains(own, func(part ir.Element) bool {
				return part != ir.Element(f.stmt) && slices.Contains(engine.ChangedBy(part), v)
			})
		})
	case *ir.Unary, *ir.Binary, *ir.Paren, *ir.Cast:
		return f.settled[e] || !slices.ContainsFunc(operandsOf(e), func(operand ir.Expr) bool { return !f.isStable(operand) })
	}
	return f.settled[e]
}

// holdPending returns the statements that save the pending operands from a part that goes first.
func (f *frame) holdPending(first ir.Expr) (statements edit.Text) {
	last := -1 // the last one that acts, and so goes first too
	for i, operand := range f.pending {
		if f.acts(operand) {
			last = i
		}
	}
	firstActs := f.acts(first)
	for i, operand := range f.pending {
		if f.settled[operand] || !f.acts(operand) && (!firstActs && i > last || f.isStable(operand)) {
			continue
		}
		held := f.hold(operand)
		if statements = append(statements, held); held == nil {
			f.Flag(operand.At().Span, "evaluation-order", "this is now evaluated after %s; give it a variable first if that matters", first.At().Span.Text())
		}
	}
	return statements
}

// hold returns a statement that puts a value in a variable, which takes its
// place. It returns nil if the value's type has no name.
func (f *frame) hold(e ir.Expr) edit.Text {
	role, span := "earlier", e.At().Span
	if ir.Is[*ir.Class](e.Type()) {
		role = "holder"
	}
	variable := f.temporary(role, e.Type())
	if variable == nil {
		return nil
	}
	f.settle(e)
	if with, implied := e.(*ir.WithRef); implied {
		f.heldObjects[span] = &opening{holder: variable}
		opened := f.opened[with.Clause]
		if opened.cast != nil {
			return edit.Code("%s := %s; ", variable, opened.cast)
		}
		return edit.Code("%s := %s; ", variable, engine.NameOf(opened.variable.Var.Name))
	}
	f.vacate(heldOperand, span, f.separated(e, variable))
	return edit.Code("%s := %s; ", variable, f.carried(span, edit.Extracted(span)))
}
