package proof

// A conversion adds a few small routines. They are recognised by what they
// do, whatever they are called, and a call of one stands for the Clascal
// construct that it replaces.

import (
	"cmp"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// helper says what an added routine does. One of its fields is set.
type helper struct {
	allocates, identifies *ir.Class
	// calls is the routine to which it gives a second name.
	calls *ir.Routine
}

// takeHelper records routine and reports true if it is a helper.
func (s *side) takeHelper(routine *ir.Routine) bool {
	body := s.definition(routine).Body
	if body == nil || len(body.Nested) > 0 {
		return false
	}
	h := s.classHelper(routine)
	if call := forwardedCall(body); call != nil && !routine.Exported && s.fitRoutines(routine, call.Routine) && s.partner(call.Routine) != nil {
		h.calls = call.Routine
	}
	s.helpers[routine] = h
	return h != helper{} || s.isMaker(body)
}

// classHelper says which class a function allocates or identifies, if any.
func (s *side) classHelper(routine *ir.Routine) helper {
	d := s.definitions[routine]
	if d == nil || d.Body == nil || d.Body.Result == nil || routine.Kind != ir.Plain {
		return helper{}
	}
	s.settle(d.Body)
	return helper{allocates: s.allocatedClass(d.Body), identifies: s.identifiedClass(d.Body)}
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
	if !isClass || !ok || sum.Op != ir.Add || sum.Y.Type() != ir.Type(ir.Integer) || !refersTo(access.Uncast(dereferenced(dereferenced(sum.Y))), probe) {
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

// isMaker matches a function that only returns a new object of its type:
//
//	FUNCTION CREATE: T; BEGIN SELF := T(NewObject(mainHeap, THISCLASS)) END
func (s *side) isMaker(body *ir.Body) bool {
	if body == nil || body.Result == nil || len(body.Routine.Params) > 0 || !ir.Is[*ir.Class](body.Result.Type) {
		return false
	}
	s.settle(body)
	list := s.sequence(body.Code)
	if len(list) != 1 {
		return false
	}
	assign, ok := list[0].(*ir.Assign)
	if !ok || s.variableIn(assign.Target) != body.Result {
		return false
	}
	call, ok := cmp.Or(operand(access.Uncast(assign.Value), ir.ToPointer), access.Uncast(assign.Value)).(*ir.Call)
	if !ok || len(call.Args) == 0 || slices.ContainsFunc(call.Args[:len(call.Args)-1], func(arg ir.Expr) bool { return makesCall(arg) }) {
		return false
	}
	var class *ir.Class
	last := call.Args[len(call.Args)-1]
	id, _ := operand(last, ir.ToPointer).(*ir.Call)
	switch named, isNamed := last.(*ir.ClassRef); {
	case !allocates(call):
		if !makesCall(last) {
			class = s.classHelper(call.Routine).allocates
		}
	case isNamed:
		class = named.Class
	case id != nil:
		class = s.classHelper(id.Routine).identifies
	}
	return ir.Type(class) == body.Result.Type
}

// allocates reports whether a call makes an object of the class in its last
// argument: that of a NewObject, as in the ToolKit, or of UMPW's NewInstance.
func allocates(call *ir.Call) bool {
	named := func(routine string) bool {
		return call.Dispatch == ir.Direct && strings.EqualFold(call.Routine.Name.Text, routine)
	}
	return len(call.Args) == 2 && named("NewObject") || len(call.Args) == 1 && named("NewInstance") && call.Routine.Unit == "UMPW"
}

// made returns the new object that a call of such a function is, or nil.
func (s *side) made(e ir.Expr) ir.Expr {
	if call, ok := e.(*ir.Call); ok && call.Dispatch == ir.Direct && len(call.Args) == 0 && ir.Is[*ir.Class](call.Of) &&
		s.digest(call.Routine.Unit).makers[routineKey(call.Routine)] {
		return &allocation{Typed: call.Typed}
	}
	return nil
}
