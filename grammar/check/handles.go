package check

// An object moves when the heap is compacted, which any call may cause. Under
// $H+ each compiler refuses the code in which it would hold a pointer into an
// object across a call.

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// unsafe reports an error, or only warns if an absent unit's interface may
// have switched the checks off.
func (c *checker) unsafe(at source.Span, code source.Code, danger string) {
	const message = "%s; use a local variable, or {$H-} if the call cannot move the heap"
	if !c.open() {
		c.errorf(at, code, message, danger)
	} else if c.quiet == 0 {
		c.diagnostics.Warnf(at, code, message, danger)
	}
}

func checked(at *ir.Node) bool { return at.Switches&ir.HandleChecks != 0 }

// mentionsField is the Lisa's test, which goes by the text: object.field.
func mentionsField(e ir.Expr) bool {
	return ir.Contains(e, func(part ir.Element) bool {
		field, ok := part.(*ir.FieldRef)
		if !ok || field.Field.Class == nil {
			return false
		}
		_, opened := field.X.(*ir.WithRef)
		return !opened
	})
}

// Pins reports whether the rule refuses calls inside a checked WITH clause.
func (rule HandleRule) Pins(clause *ir.WithClause) bool {
	if rule == LisaHandleChecks {
		return ir.Is[*ir.Class](clause.Subject.Type()) || mentionsField(clause.Subject)
	}
	_, isField := clause.Subject.(*ir.FieldRef)
	return rule == MPWHandleChecks && isField && ir.Is[*ir.Record](clause.Subject.Type()) && ir.InObject(clause.Subject)
}

func (c *checker) checkHandleAssignment(s *ir.Assign) {
	if c.Handles != LisaHandleChecks || !checked(&s.Node) {
		return
	}
	if _, plain := s.Target.(*ir.VarRef); plain || !mentionsField(s.Target) {
		return
	}
	if ir.Contains(s.Value, func(part ir.Element) bool { call, ok := part.(*ir.Call); return ok && checked(&call.Node) }) {
		c.unsafe(s.Span, "unsafe-assignment", "the function may move the object whose field is assigned")
	}
}

func (c *checker) checkHandleCall(call *ir.Call) {
	if c.pinned > 0 && checked(&call.Node) {
		c.unsafe(call.Name.Span, "unsafe-with", "this call may move the object that the enclosing WITH has opened")
	}
	c.checkHandleArguments(call)
}

func (c *checker) checkHandleArguments(call ir.Expr) {
	if checked(call.At()) {
		for _, arg := range c.Handles.UnsafeArguments(call) {
			if checked(arg.At()) {
				c.unsafe(arg.At().Span, "unsafe-argument", "this passes the address of an object's field, and the call may move the object")
			}
		}
	}
}

// UnsafeArguments returns the arguments of a checked Call or BuiltinCall that
// the rule refuses under $H+.
func (rule HandleRule) UnsafeArguments(call ir.Expr) (unsafe []ir.Expr) {
	switch call := call.(type) {
	case *ir.Call:
		for i, param := range call.Signature().Params {
			arg, byReference := call.Args[i], param.Kind == ir.VarParam
			if rule == LisaHandleChecks && byReference && mentionsField(arg) ||
				rule == MPWHandleChecks && (byReference || passedByAddress(arg.Type())) && ir.InObject(unwrapped(arg)) {
				unsafe = append(unsafe, arg)
			}
		}
	case *ir.BuiltinCall:
		for i, arg := range call.Args {
			if rule == LisaHandleChecks && ChangesArgument(call.Op, i) && mentionsField(arg) ||
				rule == MPWHandleChecks && mayAllocateWith(call.Op, arg) {
				unsafe = append(unsafe, arg)
			}
		}
	}
	return unsafe
}

func passedByAddress(t ir.Type) bool { return t.Size() > 4 && !ir.Is[*ir.Signature](t) }

// mayAllocateWith is MPW's test for the predeclared routines.
func mayAllocateWith(op ir.BuiltinOp, arg ir.Expr) bool {
	switch arg = unwrapped(arg); op {
	case ir.New, ir.Read, ir.ReadLn:
		return ir.InObject(arg)
	case ir.Write, ir.WriteLn:
		return passedByAddress(arg.Type()) && !ir.Is[*ir.File](arg.Type()) && ir.InObject(arg)
	}
	return false
}

func unwrapped(arg ir.Expr) ir.Expr {
	switch wrapper := arg.(type) {
	case *ir.Formatted:
		return unwrapped(wrapper.X)
	case *ir.Paren:
		return unwrapped(wrapper.X)
	}
	return arg
}
