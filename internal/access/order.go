package access

// Apple's compilers evaluate from left to right, and a method's receiver last.
// But of some variables they first find only the address.

import (
	"lisaport/grammar/check"
	"lisaport/grammar/ir"
)

// Mode says what is taken of an operand when its turn comes.
type Mode uint8

// The modes. A Late operand is a variable that is found in its turn, and read
// after the other operands.
const (
	Value Mode = iota
	Address
	Late
)

// Operand is a part that a statement or expression needs.
type Operand struct {
	X    ir.Expr
	Mode Mode
}

// Operands returns those of an assignment, a call statement or an expression, in
// the order of their evaluation.
func Operands(e ir.Element) (operands []Operand) {
	add := func(mode Mode, parts ...ir.Expr) {
		for _, x := range parts {
			if x != nil {
				operands = append(operands, Operand{x, mode})
			}
		}
	}
	switch e := e.(type) {
	case *ir.Assign:
		add(Address, e.Target)
		add(Value, e.Value)
	case *ir.CallStmt:
		add(Value, e.X)
	case *ir.Binary:
		return []Operand{leftOperand(e), {e.Y, Value}}
	case *ir.Call:
		for i, param := range e.Signature().Params {
			add(argumentMode(param, e.Args[i]), e.Args[i])
		}
		add(Value, e.Receiver)
	case *ir.BuiltinCall:
		for i, arg := range e.Args {
			add(builtinMode(e.Op, i, arg), arg)
		}
	case *ir.FieldRef:
		add(addressIf(e.Field.Class == nil), e.X)
	case *ir.Index:
		add(Address, e.X)
		add(Value, e.Index)
	case *ir.Deref:
		_, window := e.X.Type().(*ir.File)
		add(addressIf(window), e.X)
	case *ir.AddressOf:
		add(Address, e.X)
	case *ir.SetOf:
		for _, element := range e.Elements {
			add(Value, element.Low, element.High)
		}
	case *ir.Formatted:
		add(Value, e.X, e.Width, e.Decimals)
	case *ir.Unary:
		add(Value, e.X)
	case *ir.Paren:
		add(Value, e.X)
	case *ir.Cast:
		add(Value, e.X)
	case *ir.Unresolved:
		add(Address, e.Parts...)
	}
	return operands
}

func addressIf(only bool) Mode {
	if only {
		return Address
	}
	return Value
}

func leftOperand(e *ir.Binary) Operand {
	_, ordinal := e.X.Type().(*ir.Ordinal)
	switch {
	case e.Op == ir.AndThen || e.Op == ir.OrElse || e.Domain == nil:
	case ir.IsVariable(e.X) && !ordinal && e.X.Type().Size() > 4:
		return Operand{e.X, Late}
	case e.ReadLast() != nil:
		return Operand{e.ReadLast(), Late}
	}
	return Operand{e.X, Value}
}

// argumentMode knows that a large value is copied by the routine that gets it.
func argumentMode(param *ir.Var, arg ir.Expr) Mode {
	switch param.Type.(type) {
	case *ir.String, *ir.Record, *ir.Array:
		if _, char := arg.Type().(*ir.Ordinal); param.Kind != ir.VarParam && param.Type.Size() > 4 && ir.IsVariable(arg) && !char {
			return Late
		}
	}
	return addressIf(param.Kind == ir.VarParam)
}

// builtinMode knows that the string routines get addresses too.
func builtinMode(op ir.BuiltinOp, i int, arg ir.Expr) Mode {
	changed := check.ChangesArgument(op, i)
	if _, text := arg.Type().(*ir.String); text && !changed && ir.Pos <= op && op <= ir.Insert && ir.IsVariable(arg) {
		return Late
	}
	return addressIf(changed)
}

// Values is Operands with each variable that is not read in its turn replaced
// by the values that say where it is.
func Values(e ir.Element) (values []ir.Expr) {
	for _, operand := range Operands(e) {
		if operand.Mode == Value {
			values = append(values, operand.X)
		} else {
			values = append(values, Locators(operand.X)...)
		}
	}
	return values
}

// Locators lists the values that say where a variable is.
func Locators(variable ir.Expr) []ir.Expr {
	switch e := variable.(type) {
	case *ir.VarRef, *ir.WithRef, *ir.RoutineRef:
		return nil
	case *ir.FieldRef, *ir.Index, *ir.Deref:
		return Values(e)
	case *ir.Cast:
		return Locators(e.X)
	}
	return []ir.Expr{variable}
}
