// This file answers questions about what an expression or statement may do.

package lower

import "lisaport/grammar/ir"

// contains reports whether anything inside e, apart from folded constants, passes the test.
func contains(e ir.Element, test func(ir.Element) bool) bool {
	found := false
	ir.Walk(e, func(inner ir.Element) bool {
		if _, folded := inner.(*ir.Constant); folded || found {
			return false
		}
		found = test(inner)
		return !found
	})
	return found
}

// mayAct reports whether any of the elements may change a variable from within
// an expression, or move the heap.
func mayAct[E ir.Element](elements ...E) bool {
	for _, e := range elements {
		if contains(e, acts) {
			return true
		}
	}
	return false
}

func acts(e ir.Element) bool {
	switch e := e.(type) {
	case *ir.Call:
		return true
	case *ir.BuiltinCall:
		return e.Op == ir.New || ir.Read <= e.Op && e.Op <= ir.UnitBusy
	}
	return false
}

// maySkip reports whether nobody can tell if e is evaluated. Following NIL does
// not count: that went unpunished on a Macintosh, and programs rely on it.
func maySkip(e ir.Expr) bool {
	return !contains(e, func(inner ir.Element) bool {
		switch inner := inner.(type) {
		case *ir.Index:
			return rangeChecked(inner) && !isConstant(inner.Index)
		case *ir.Cast:
			return isCheckedCast(inner)
		case *ir.Binary:
			divides := (inner.Op == ir.Div || inner.Op == ir.Mod) && !isConstant(inner.Y)
			return divides || overflowChecked(inner) && inner.Op <= ir.Multiply
		}
		return acts(inner)
	})
}

// followsPointer reports whether e reads through a pointer or a handle.
func followsPointer(e ir.Expr) bool {
	return contains(e, func(inner ir.Element) bool {
		switch inner := inner.(type) {
		case *ir.Deref, *ir.WithRef:
			return true
		case *ir.FieldRef:
			return inner.Field.Class != nil
		}
		return false
	})
}

func isConstant(e ir.Expr) bool {
	_, ok := e.(*ir.Constant)
	return ok
}

// sameVariable reports whether a and b are sure to name one variable, if no
// call comes between them.
func sameVariable(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.VarRef:
		b, ok := b.(*ir.VarRef)
		return ok && a.Var == b.Var
	case *ir.WithRef:
		b, ok := b.(*ir.WithRef)
		return ok && a.Clause == b.Clause
	case *ir.FieldRef:
		b, ok := b.(*ir.FieldRef)
		return ok && a.Field == b.Field && sameVariable(a.X, b.X)
	case *ir.Deref:
		b, ok := b.(*ir.Deref)
		return ok && sameVariable(a.X, b.X)
	case *ir.Index:
		b, ok := b.(*ir.Index)
		return ok && sameVariable(a.X, b.X) && sameVariable(a.Index, b.Index)
	case *ir.Constant:
		b, ok := b.(*ir.Constant)
		return ok && a.Value == b.Value
	}
	return false
}
