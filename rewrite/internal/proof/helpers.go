package proof

// A conversion adds a few small routines. They are recognised by what they
// do, whatever they are called, and a call of one stands for the Clascal
// construct that it replaces.

import (
	"slices"

	"lisaport/grammar/ir"
)

// helper is an allocator of a class, or else the function that identifies it.
type helper struct {
	class     *ir.Class
	allocates bool
}

// takeHelper records routine and reports true if it is a helper.
func (s *side) takeHelper(routine *ir.Routine) bool {
	body := s.definition(routine).Body
	if body == nil || body.Result == nil || len(body.Nested) > 0 {
		return false
	}
	s.settle(body)
	if class := s.allocatedClass(body); class != nil {
		s.helpers[routine] = helper{class, true}
	} else if class := s.identifiedClass(body); class != nil {
		s.helpers[routine] = helper{class, false}
	}
	return s.helpers[routine].class != nil
}

// allocatedClass matches
//
//	FUNCTION F(heap: THeap): T; VAR it: T; BEGIN New(it); F := it END
func (s *side) allocatedClass(body *ir.Body) *ir.Class {
	list, params := s.sequence(body.Code), body.Routine.Params
	if len(list) != 1 || len(params) != 1 || params[0].Kind != ir.ValueParam || s.variableIn(statementOperand(list[0], ir.New)) != body.Result {
		return nil
	}
	class, _ := body.Result.Type.(*ir.Class)
	return class
}

// identifiedClass matches
//
//	FUNCTION F: LONGINT; VAR probe: T;
//	BEGIN New(probe); F := ORD4(SIZEOF(probe)) * 65536 + Instance(probe)^^; Dispose(probe) END
func (s *side) identifiedClass(body *ir.Body) *ir.Class {
	list := s.sequence(body.Code)
	if len(list) != 3 || len(body.Routine.Params) > 0 || body.Result.Type != ir.Type(ir.Longint) {
		return nil
	}
	probe := s.variableIn(statementOperand(list[0], ir.New))
	assign, ok := list[1].(*ir.Assign)
	if !ok || probe == nil || probe.Owner != body || s.variableIn(statementOperand(list[2], ir.Dispose)) != probe || !refersTo(assign.Target, body.Result) {
		return nil
	}
	class, isClass := probe.Type.(*ir.Class)
	sum, ok := assign.Value.(*ir.Binary)
	if !isClass || !ok || sum.Op != ir.Add || sum.Y.Type() != ir.Type(ir.Integer) || !refersTo(uncast(dereferenced(dereferenced(sum.Y))), probe) {
		return nil
	}
	if size, ok := sum.X.(*ir.Constant); !class.Incomplete && (!ok || size.Value.Int != int64(class.InstanceBytes)<<16) {
		return nil
	}
	return class
}

func dereferenced(e ir.Expr) ir.Expr {
	if deref, ok := e.(*ir.Deref); ok {
		return deref.X
	}
	return nil
}

// builtin returns e if it is a call of one of these predeclared routines.
func builtin(e ir.Expr, ops ...ir.BuiltinOp) *ir.BuiltinCall {
	if call, ok := e.(*ir.BuiltinCall); ok && slices.Contains(ops, call.Op) {
		return call
	}
	return nil
}

// operand returns the one argument of such a call, or nil.
func operand(e ir.Expr, ops ...ir.BuiltinOp) ir.Expr {
	if call := builtin(e, ops...); call != nil && len(call.Args) == 1 {
		return call.Args[0]
	}
	return nil
}

// called returns the call that a statement is, or nil.
func called(stmt ir.Stmt) ir.Expr {
	if call, ok := stmt.(*ir.CallStmt); ok {
		return call.X
	}
	return nil
}

func statementOperand(stmt ir.Stmt, op ir.BuiltinOp) ir.Expr { return operand(called(stmt), op) }

// stops reports whether a body is what takes the place of ABSTRACT: it writes
// a message and halts.
func stops(body *ir.Body) bool {
	list := flatten(nil, body.Code)
	if len(list) != 2 || builtin(called(list[1]), ir.Halt) == nil {
		return false
	}
	message := builtin(called(list[0]), ir.WriteLn)
	return message != nil && !slices.ContainsFunc(message.Args[1:], func(arg ir.Expr) bool {
		_, constant := arg.(*ir.Constant)
		return !constant
	})
}

// lisaRoutines are the routines of the bundled unit ULisa, each of which
// stands for a predeclared one of Lisa Pascal.
var lisaRoutines = map[string]ir.BuiltinOp{
	"fillbytes": ir.FillChar, "scaneqbytes": ir.ScanEq, "scannebytes": ir.ScanNe, "pwroften": ir.PwrOfTen,
	"gotoxy": ir.GotoXY, "keypress": ir.KeyPress, "unitread": ir.UnitRead, "unitwrite": ir.UnitWrite,
	"unitclear": ir.UnitClear, "unitstatus": ir.UnitStatus, "unitbusy": ir.UnitBusy,
}

// rawOperand says which argument of a predeclared routine is untyped storage.
// The routines of ULisa take its address.
var rawOperand = map[ir.BuiltinOp]int{ir.FillChar: 0, ir.ScanEq: 2, ir.ScanNe: 2, ir.UnitRead: 1, ir.UnitWrite: 1, ir.UnitStatus: 1}

// byteOperand says which argument of a predeclared routine counts as one byte.
var byteOperand = map[ir.BuiltinOp]int{ir.FillChar: 2, ir.ScanEq: 1, ir.ScanNe: 1}

// asBuiltin returns the call of a predeclared routine that a call stands for, or nil.
func (s *side) asBuiltin(call *ir.Call) *ir.BuiltinCall {
	op, known := lisaRoutines[call.Routine.Name.Key]
	if !known || !s.isSupport(call.Routine.Unit) {
		return nil
	}
	args := slices.Clone(call.Args)
	if i, raw := rawOperand[op]; raw && call.Routine.Params[i].Kind == ir.ValueParam {
		address, ok := args[i].(*ir.AddressOf)
		if !ok {
			return nil
		}
		args[i] = address.X
	}
	return &ir.BuiltinCall{Typed: call.Typed, Op: op, Name: call.Name, Args: args}
}
