// Package access says in which order a statement or expression evaluates its
// parts, and which variables it hands over or stores in. These are facts of the
// language, on which the converters, the proof and the compiler must agree.
package access

import (
	"lisaport/grammar/check"
	"lisaport/grammar/ir"
)

// Uncast returns what stands inside any casts.
func Uncast(e ir.Expr) ir.Expr {
	for cast, ok := e.(*ir.Cast); ok; cast, ok = e.(*ir.Cast) {
		e = cast.X
	}
	return e
}

// Whole returns the declared variable that e is, or is a part of. It is nil for
// what lies in an object or behind a pointer.
func Whole(e ir.Expr) *ir.Var {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var
	case *ir.WithRef:
		return Whole(e.Clause.Subject)
	case *ir.FieldRef:
		if e.Field.Class == nil {
			return Whole(e.X)
		}
	case *ir.Index:
		return Whole(e.X)
	case *ir.Cast:
		return Whole(e.X)
	case *ir.Paren:
		return Whole(e.X)
	}
	return nil
}

// ByReference returns the arguments that e, if it is a call, passes by reference.
func ByReference(e ir.Element) (args []ir.Expr) {
	switch call := e.(type) {
	case *ir.Call:
		for i, param := range call.Signature().Params {
			if param.Kind == ir.VarParam {
				args = append(args, call.Args[i])
			}
		}
	case *ir.BuiltinCall:
		for i, arg := range call.Args {
			if check.ChangesArgument(call.Op, i) {
				args = append(args, arg)
			}
		}
	}
	return args
}

// EachWritten visits the variables that e itself may store in, now or, having
// taken their address, later.
func EachWritten(e ir.Element, visit func(ir.Expr)) {
	switch e := e.(type) {
	case *ir.Assign:
		visit(e.Target)
	case *ir.For:
		visit(e.Var)
	case *ir.AddressOf:
		visit(e.X)
	case *ir.Call:
		for _, arg := range ByReference(e) {
			visit(arg)
		}
	case *ir.BuiltinCall:
		for i, arg := range e.Args {
			if check.ChangesArgument(e.Op, i) && !onlyReads(e, i) {
				visit(arg)
			}
		}
	}
}

// onlyReads reports whether a predeclared routine leaves an argument that it
// gets by reference as it is. A text file that is written has nothing to read.
func onlyReads(call *ir.BuiltinCall, i int) bool {
	switch call.Op {
	case ir.Release, ir.ScanEq, ir.ScanNe, ir.UnitWrite:
		return true
	case ir.MoveLeft, ir.MoveRight, ir.Pack, ir.Unpack:
		return i == 0
	case ir.BlockWrite, ir.ByteWrite:
		return i == 1
	case ir.Write, ir.WriteLn:
		file, ok := call.Args[0].Type().(*ir.File)
		return ok && file.Text
	}
	return false
}
