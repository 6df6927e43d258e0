// This file translates the predeclared routines, but for those on files.

package lower

import (
	"math"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

func (f *function) builtinStatement(call *ir.BuiltinCall) {
	switch args := call.Args; call.Op {
	case ir.New:
		f.allocate(args[0])
	case ir.Dispose:
		f.dispose(call)
	case ir.Mark:
		f.store(f.place(args[0]), f.library("Pointers.MarkHeap"))
	case ir.Release:
		f.library("Pointers.ReleaseHeap", f.value(args[0]))
	case ir.Delete:
		f.libraryOn("Strings.DeleteChars", args, 0)
	case ir.Insert:
		f.insert(args)
	case ir.MoveLeft:
		f.libraryOn("Bytes.MoveBytesLeft", args, 0, 1)
	case ir.MoveRight:
		f.libraryOn("Bytes.MoveBytesRight", args, 0, 1)
	case ir.FillChar:
		f.libraryOn("Bytes.FillBytes", args, 0)
	case ir.Pack, ir.Unpack:
		f.repack(call)
	case ir.BitSet, ir.BitClear:
		f.changeBit(call)
	case ir.GotoXY:
		f.libraryOn("Writing.MoveCursor", args)
	case ir.Halt:
		f.halt()
	case ir.UnitRead, ir.UnitWrite, ir.UnitStatus, ir.UnitClear:
		f.device(call)
	default:
		f.fileStatement(call)
	}
}

// builtin calls a predeclared function. The result may have any width.
func (f *function) builtin(call *ir.BuiltinCall) *lir.Value {
	if routine, ok := realFunctions[call.Op]; ok {
		return f.library(routine, f.valueFor(ir.Real, call.Args[0]))
	}
	switch args := call.Args; call.Op {
	case ir.Member:
		return f.truthOf(call)
	case ir.MemAvail:
		return f.library("Pointers.WordsAvailable")
	case ir.HeapResult:
		return f.word(0)
	case ir.Length:
		return f.text(args[0]).length()
	case ir.Pos:
		return f.position(args[0], args[1])
	case ir.ScanEq, ir.ScanNe:
		return f.library("Bytes.Scan", append(f.evaluate(args, 2), f.boolean(call.Op == ir.ScanEq))...)
	case ir.Abs:
		return f.absolute(call)
	case ir.Sqr:
		x := f.valueFor(call.Type(), args[0])
		if ir.Is[*ir.Float](call.Type()) {
			return f.realOperation(ir.Multiply, x, x)
		}
		return f.arithmetic(ir.Multiply, x, x, overflowChecked(call))
	case ir.Round, ir.Trunc:
		return f.wholePart(call)
	case ir.PwrOfTen:
		return f.libraryOn("Decimals.PowerOfTen", args)
	case ir.Odd:
		return f.BinaryConst(lir.And, f.integer(lir.I8, args[0]), 1)
	case ir.Chr, ir.Ord, ir.Ord4, ir.ToPointer:
		return f.value(args[0])
	case ir.Pred:
		return f.arithmetic(ir.Subtract, f.valueFor(call.Type(), args[0]), f.Const(registerFor(call.Type()), 1), overflowChecked(call))
	case ir.Succ:
		return f.arithmetic(ir.Add, f.valueFor(call.Type(), args[0]), f.Const(registerFor(call.Type()), 1), overflowChecked(call))
	case ir.KeyPress:
		return f.library("Reading.KeyWaits")
	case ir.UnitBusy:
		return f.device(call)
	}
	if ir.BitAnd <= call.Op && call.Op <= ir.LowWord {
		return f.bitFunction(call)
	}
	return f.fileFunction(call)
}

var realFunctions = map[ir.BuiltinOp]string{
	ir.Sqrt: "Reals.RealSqrt", ir.Sin: "Functions.RealSin", ir.Cos: "Functions.RealCos",
	ir.Arctan: "Functions.RealArctan", ir.Exp: "Functions.RealExp", ir.Ln: "Functions.RealLn",
}

// evaluate returns the values of arguments, or at the positions given their addresses.
func (f *function) evaluate(args []ir.Expr, addressed ...int) []*lir.Value {
	values, places := make([]*lir.Value, len(args)), make([]place, len(args))
	next := addressed
	for i, arg := range args {
		if len(next) > 0 && next[0] == i {
			places[i], next = f.place(arg), next[1:]
		} else {
			values[i] = f.value(arg)
		}
	}
	for _, i := range addressed {
		values[i] = places[i].escape()
	}
	return values
}

func (f *function) libraryOn(routine string, args []ir.Expr, addressed ...int) *lir.Value {
	return f.library(routine, f.evaluate(args, addressed...)...)
}

func (f *function) allocate(variable ir.Expr) {
	target := f.place(variable)
	if class, ok := variable.Type().(*ir.Class); ok {
		tag := f.Unsigned(integerOfSize(class.TagBytes), f.p.objects.tag(f, class))
		f.store(target, f.newInstance(tag, f.long(class.InstanceBytes)))
		return
	}
	if f.p.StressHeap {
		f.library("Handles.Shake")
	}
	block := f.library("Pointers.NewPtr", f.long(variable.Type().(*ir.Pointer).Elem.Size()))
	f.Check(block, heapExhausted)
	f.store(target, block)
}

func (f *function) dispose(call *ir.BuiltinCall) {
	reference := f.value(call.Args[0])
	if !ir.Is[*ir.Class](call.Args[0].Type()) {
		f.library("Pointers.DisposePtr", reference)
		return
	}
	if rangeChecked(call) {
		f.when(reference, func() { f.Check(f.master(reference), freedObject) })
	}
	f.library("Handles.DisposeHandle", reference)
}

// repack copies between all of a packed array and a stretch of an unpacked one.
func (f *function) repack(call *ir.BuiltinCall) {
	looseExpr, from, packedExpr := call.Args[0], call.Args[1], call.Args[2]
	if call.Op == ir.Unpack {
		packedExpr, looseExpr, from = call.Args[0], call.Args[1], call.Args[2]
	}
	loose, packed := f.place(looseExpr), f.place(packedExpr)
	looseType, packedType := loose.typ.(*ir.Array), packed.typ.(*ir.Array)
	first, span := f.integer(lir.I32, from), packedType.Index.High-packedType.Index.Low
	if rangeChecked(call) {
		f.CheckRange(first, int32(looseType.Index.Low), int32(looseType.Index.High-span), indexRange)
	}
	f.repeat(lir.I32, span+1, func(i *lir.Value) {
		target := f.elementAt(packed, packedType.Elem, f.BinaryConst(lir.Add, i, packedType.Index.Low))
		source := f.elementAt(loose, looseType.Elem, f.Binary(lir.Add, i, first))
		if call.Op == ir.Unpack {
			target, source = source, target
		}
		f.transfer(target, source, rangeChecked(call))
	})
}

func (f *function) absolute(call *ir.BuiltinCall) *lir.Value {
	x := f.valueFor(call.Type(), call.Args[0])
	if ir.Is[*ir.Float](call.Type()) {
		return f.BinaryConst(lir.And, x, math.MaxInt32)
	}
	magnitude := f.newRegister(x)
	f.when(f.CmpConst(lir.Lt, x, 0), func() { magnitude.set(f.negate(x, overflowChecked(call))) })
	return magnitude.get()
}

func (f *function) wholePart(call *ir.BuiltinCall) *lir.Value {
	x := f.value(call.Args[0])
	switch {
	case !ir.Is[*ir.Float](call.Args[0].Type()):
		return x
	case call.Op == ir.Round:
		return f.library("Reals.RealRound", x)
	}
	return f.library("Reals.RealTrunc", x)
}

// bitOperand widens as MPW does: a constant keeps its sign, anything else gets zeros.
func (f *function) bitOperand(e ir.Expr) *lir.Value {
	if isConstant(e) {
		return f.integer(lir.I32, e)
	}
	return f.Unsigned(lir.I32, f.value(e))
}

var bitOperations = map[ir.BuiltinOp]lir.Op{
	ir.BitAnd: lir.And, ir.BitOr: lir.Or, ir.BitXor: lir.Xor,
	ir.ShiftLeft: lir.Shl, ir.ShiftRight: lir.Shr, ir.RotateLeft: lir.Rol, ir.BitTest: lir.BitTest,
}

func (f *function) bitFunction(call *ir.BuiltinCall) *lir.Value {
	x := f.bitOperand(call.Args[0])
	switch call.Op {
	case ir.BitNot:
		return f.Unary(lir.Not, x)
	case ir.HighWord:
		return f.Signed(lir.I16, f.BinaryConst(lir.Shr, x, 16))
	case ir.LowWord:
		return f.Signed(lir.I16, x)
	case ir.BitAnd, ir.BitOr, ir.BitXor:
		return f.Binary(bitOperations[call.Op], x, f.bitOperand(call.Args[1]))
	case ir.RotateRight:
		return f.Binary(lir.Rol, x, f.BinaryConst(lir.And, f.Unary(lir.Neg, f.ordinal(call.Args[1])), 31))
	}
	return f.Binary(bitOperations[call.Op], x, f.value(call.Args[1]))
}

func (f *function) changeBit(call *ir.BuiltinCall) {
	target := f.place(call.Args[0])
	bit := f.Binary(lir.Shl, f.long(1), f.BinaryConst(lir.And, f.value(call.Args[1]), 31))
	old := f.load(target)
	bit = f.Unsigned(old.Type, bit)
	if call.Op == ir.BitSet {
		f.store(target, f.Binary(lir.Or, old, bit))
	} else {
		f.store(target, f.Binary(lir.And, old, f.Unary(lir.Not, bit)))
	}
}

// device calls a routine for the Lisa's devices, which only its system can supply.
func (f *function) device(call *ir.BuiltinCall) *lir.Value {
	var args []*lir.Value
	if len(call.Args) > 1 {
		args = f.evaluate(call.Args, 1)
	} else {
		args = f.evaluate(call.Args)
	}
	sig := lir.Signature{Result: registerFor(call.Type()), Conv: lir.Pascal}
	for _, arg := range args {
		sig.Params = append(sig.Params, arg.Type)
	}
	return f.Call(f.p.m.ImportFunc(strings.ToUpper(call.Name.Text), sig), args...)
}
