package proof

// Some predeclared procedures are short for other statements, and are read as
// those.
//
//	New(box)               box := <new TBox>
//	WriteLn(f, a, b)       Write(f, a); Write(f, b); WriteLn(f)
//	Write(typed, a)        typed^ := a; Put(typed)
//	Read(typed, a)         a := typed^; Get(typed)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// spelledOut returns the statements that a call is short for, or nil.
func (f *flow) spelledOut(stmt *ir.CallStmt) []ir.Stmt {
	if variable := operand(stmt.X, ir.New); variable != nil && ir.Is[*ir.Class](variable.Type()) {
		made := &allocation{Typed: ir.Typed{Node: stmt.Node, Of: variable.Type()}}
		return []ir.Stmt{&ir.Assign{Statement: stmt.Statement, Target: variable, Value: made}}
	}
	call := builtin(stmt.X, ir.Write, ir.WriteLn, ir.Read)
	if call == nil || f.unsure || len(call.Args) < 2 || !f.isFixed(call.Args[0], call) {
		return nil
	}
	file, ok := call.Args[0].Type().(*ir.File)
	if !ok || file.Text && (call.Op == ir.Read || call.Op == ir.Write && len(call.Args) == 2) {
		return nil
	}
	var list []ir.Stmt
	do := func(op ir.BuiltinOp, args ...ir.Expr) {
		part := *call
		part.Op, part.Args = op, append([]ir.Expr{call.Args[0]}, args...)
		list = append(list, &ir.CallStmt{Statement: stmt.Statement, X: &part})
	}
	buffer := &ir.Deref{Typed: ir.Typed{Node: stmt.Node, Of: file.Elem}, X: call.Args[0]}
	for _, arg := range call.Args[1:] {
		switch {
		case file.Text:
			do(ir.Write, arg)
		case call.Op == ir.Read:
			list = append(list, &ir.Assign{Statement: stmt.Statement, Target: arg, Value: buffer})
			do(ir.Get)
		default:
			list = append(list, &ir.Assign{Statement: stmt.Statement, Target: buffer, Value: arg})
			do(ir.Put)
		}
	}
	if call.Op == ir.WriteLn {
		do(ir.WriteLn)
	}
	return list
}

// isFixed reports whether a variable's place stays while a value is worked out.
func (f *flow) isFixed(variable, value ir.Expr) bool {
	return !slices.ContainsFunc(access.Locators(f.normal(variable)), func(e ir.Expr) bool {
		return f.mayAct(e) || f.mayAct(value) && !f.isUnaffected(e, value)
	})
}
