package proof

// A conversion may add a variable to hold a value for a moment. Such a
// variable has no counterpart, so any use that is not explained here shows up
// as a difference.

import "lisaport/grammar/ir"

// isAdded reports whether v is a variable that only this side has, and that
// nothing outside can see.
func (s *side) isAdded(v *ir.Var) bool {
	return v != nil && (v.Kind == ir.LocalVar || v.Kind == ir.GlobalVar && v.Unit != "" && !v.Exported && !v.External) && s.partner(v) == nil
}

// inline reads "t := e; user" as the statement user with e in the place of t,
// if user reads t once and e has the same value and effect there. crossed
// says that other temporaries are set in between.
func (s *side) inline(before, user ir.Stmt, crossed bool) bool {
	assign, ok := before.(*ir.Assign)
	if !ok {
		return false
	}
	t, value := s.variableIn(assign.Target), assign.Value
	if !s.isAdded(t) || isKind(t.Type, ir.BooleanKind) || t.Type != value.Type() && (!isReference(t.Type) || !isReference(value.Type())) {
		return false
	}
	operands := firstOperands(user)
	var uses []*ir.VarRef
	calls, conditional := makesCall(value), false
	for _, operand := range operands {
		ir.Walk(operand, func(e ir.Element) bool {
			switch e := e.(type) {
			case *ir.VarRef:
				if e.Var == t {
					uses = append(uses, e)
				}
			case *ir.Call:
				calls = calls || ir.Expr(e) != called(user)
			case *ir.Binary:
				conditional = conditional || e.Op == ir.AndThen || e.Op == ir.OrElse
			}
			return true
		})
	}
	if len(uses) != 1 || crossed && calls || (calls || conditional) && leftmost(operands[0]) != ir.Expr(uses[0]) || isWritten(user, uses[0]) {
		return false
	}
	s.inlined[uses[0]] = value
	return true
}

// firstOperands returns what a statement evaluates, once, before it acts.
func firstOperands(stmt ir.Stmt) []ir.Expr {
	switch s := stmt.(type) {
	case *ir.Assign:
		if _, plain := s.Target.(*ir.VarRef); plain {
			return []ir.Expr{s.Value}
		}
		return []ir.Expr{s.Target, s.Value}
	case *ir.CallStmt:
		return []ir.Expr{s.X}
	case *ir.If:
		return []ir.Expr{s.Cond}
	case *ir.Case:
		return []ir.Expr{s.Selector}
	case *ir.With:
		if !s.Clauses[0].Live {
			return []ir.Expr{s.Clauses[0].Subject}
		}
	}
	return nil
}

// leftmost returns the part of e that is evaluated first.
func leftmost(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.FieldRef:
		return leftmost(e.X)
	case *ir.Index:
		return leftmost(e.X)
	case *ir.Deref:
		return leftmost(e.X)
	case *ir.Cast:
		return leftmost(e.X)
	case *ir.Call:
		if len(e.Args) > 0 {
			return leftmost(e.Args[0])
		}
		return leftmost(e.Receiver)
	case *ir.BuiltinCall:
		if len(e.Args) > 0 {
			return leftmost(e.Args[0])
		}
	}
	return e
}

// isWritten reports whether a statement may store into the variable at use,
// and not just through it. A copy is no stand-in then.
func isWritten(stmt ir.Stmt, use *ir.VarRef) (written bool) {
	if !isReference(use.Of) && !is[*ir.Ordinal](use.Of) {
		return true
	}
	ir.Walk(stmt, func(e ir.Element) bool {
		eachWritten(e, func(target ir.Expr) { written = written || uncast(target) == ir.Expr(use) })
		return !written
	})
	return written
}
