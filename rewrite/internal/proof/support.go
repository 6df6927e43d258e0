package proof

// The units that lisaport supplies stand in for what one compiler predeclares
// and the other lacks. A call of one of their routines is read as the original.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
)

// standIns are the routines of ULisa and UMPW. UObject's Free is one too, for
// a side that has only been given that unit: its classes cannot override Free.
var standIns = map[string]ir.BuiltinOp{
	"fillbytes": ir.FillChar, "scaneqbytes": ir.ScanEq, "scannebytes": ir.ScanNe, "pwroften": ir.PwrOfTen,
	"gotoxy": ir.GotoXY, "keypress": ir.KeyPress, "unitread": ir.UnitRead, "unitwrite": ir.UnitWrite,
	"unitclear": ir.UnitClear, "unitstatus": ir.UnitStatus, "unitbusy": ir.UnitBusy,

	"disposeobject": ir.Dispose, "disposeblock": ir.Dispose, "free": ir.Dispose, "band": ir.BitAnd, "bor": ir.BitOr, "bxor": ir.BitXor,
	"bnot": ir.BitNot, "bsl": ir.ShiftLeft, "bsr": ir.ShiftRight, "brotl": ir.RotateLeft, "brotr": ir.RotateRight,
	"btst": ir.BitTest, "bset": ir.BitSet, "bclr": ir.BitClear, "hiwrd": ir.HighWord, "lowrd": ir.LowWord,
}

// rawOperand says which argument of a predeclared routine is untyped storage.
// The routines of ULisa take its address.
var rawOperand = map[ir.BuiltinOp]int{ir.FillChar: 0, ir.ScanEq: 2, ir.ScanNe: 2, ir.UnitRead: 1, ir.UnitWrite: 1, ir.UnitStatus: 1}

// byteOperand says which argument of a predeclared routine counts as one byte.
var byteOperand = map[ir.BuiltinOp]int{ir.FillChar: 2, ir.ScanEq: 1, ir.ScanNe: 1}

// supportName returns the name, in lower case, of the routine of a supplied
// unit that e calls, and the arguments.
func (s *side) supportName(e ir.Expr) (name string, args []ir.Expr) {
	if call, ok := e.(*ir.Call); ok && call.Dispatch == ir.Direct && s.isSupport(call.Routine.Unit) {
		if call.Of == nil && len(call.Args) == 1 && ir.Is[*ir.Class](call.Routine.Params[0].Type) {
			return "free", call.Args // which a method of that name may have had renamed
		}
		return strings.ToLower(call.Routine.Name.Text), call.Args
	}
	return "", nil
}

// standsFor returns what a call of a supplied routine stands for, or nil.
func (s *side) standsFor(call *ir.Call) ir.Expr {
	name, args := s.supportName(call)
	if name == "intpower" || name == "longpower" || name == "realpower" {
		return &ir.Binary{Typed: call.Typed, Op: ir.Power, OpSpan: call.Name.Span, X: args[0], Y: args[1], Domain: call.Of}
	}
	op, known := standIns[name]
	if !known {
		return nil
	}
	args = slices.Clone(args)
	if i, raw := rawOperand[op]; raw {
		address, ok := args[i].(*ir.AddressOf)
		if !ok {
			return nil
		}
		args[i] = address.X
	}
	if ir.BitAnd <= op && op <= ir.LowWord {
		for i := range args {
			if args[i] = s.bitOperand(op, i, args[i]); args[i] == nil {
				return nil
			}
		}
	}
	return &ir.BuiltinCall{Typed: call.Typed, Op: op, Name: call.Name, Args: args}
}

// bitOperand returns the operand that MPW would turn into the same 32 bits.
// It fills a narrow variable up with zeros, where a LONGINT parameter takes the sign.
func (s *side) bitOperand(op ir.BuiltinOp, i int, e ir.Expr) ir.Expr {
	if name, args := s.supportName(e); name == "low16" && args[0].Type().Size() == 2 || name == "low8" && args[0].Type().Size() == 1 {
		return args[0]
	}
	_, constant := e.(*ir.Constant)
	ordinal, ok := e.Type().(*ir.Ordinal)
	counts := i == 1 && op >= ir.ShiftLeft // only the low bits of a count or a bit number matter
	if ok && !constant && ordinal.Low < 0 && ordinal.Bytes < 4 && !counts && op != ir.LowWord {
		return nil
	}
	return e
}

// asBits drops an ORD4 that only makes an integer of a bit operand.
func asBits(e ir.Expr) ir.Expr {
	if constant, ok := e.(*ir.Constant); ok && ir.Is[*ir.Ordinal](constant.Of) && !ir.IsKind(constant.Of, ir.IntegerKind) {
		return &ir.Constant{Typed: ir.Typed{Node: constant.Node, Of: ir.Longint}, Value: constant.Value}
	}
	if x := operand(e, ir.Ord4); x != nil && !ir.IsKind(x.Type(), ir.IntegerKind) {
		return x
	}
	return e
}

// asByte makes a character and its code alike.
func asByte(e ir.Expr) ir.Expr {
	if constant, ok := e.(*ir.Constant); ok {
		return &ir.Constant{Typed: ir.Typed{Node: constant.Node, Of: ir.Integer}, Value: ir.Value{Int: constant.Value.Int & 0xFF}}
	}
	if x := operand(e, ir.Chr, ir.Ord); x != nil {
		return asByte(x)
	}
	return e
}

// withoutDefaults drops the zeros that a device transfer may end in.
func withoutDefaults(args []ir.Expr) []ir.Expr {
	const required = 3
	for len(args) > required {
		if last, ok := args[len(args)-1].(*ir.Constant); !ok || last.Value.Int != 0 {
			break
		}
		args = args[:len(args)-1]
	}
	return args
}

// byteAt returns the element of a string or packed array whose address is
// ORD4(@x) + ORD(i) - low, or nil.
func byteAt(address ir.Expr) ir.Expr {
	sum, ok := address.(*ir.Binary)
	low := int64(0)
	if ok && sum.Op == ir.Subtract {
		offset, constant := sum.Y.(*ir.Constant)
		if sum, ok = sum.X.(*ir.Binary); !constant {
			return nil
		}
		low = offset.Value.Int
	}
	if !ok || sum.Op != ir.Add {
		return nil
	}
	index := sum.Y
	if folded, constant := index.(*ir.Constant); constant {
		index = folded.Source
	}
	whole, ok := operand(sum.X, ir.Ord4).(*ir.AddressOf)
	if index = operand(index, ir.Ord); !ok || index == nil {
		return nil
	}
	element := &ir.Index{Typed: ir.Typed{Node: sum.Node, Of: ir.Char}, X: whole.X, Index: index}
	if array, ok := whole.X.Type().(*ir.Array); ok && array.Bits == 8 && array.Index.Low == low || ir.Is[*ir.String](whole.X.Type()) && low == 0 {
		return element
	}
	return nil
}

// isPure reports whether a call is of unit UMPW, which changes only what it is given.
func (s *side) isPure(call *ir.Call) bool {
	return call.Routine != nil && call.Routine.Unit == "UMPW" && s.isSupport(call.Routine.Unit)
}

// onlyComputes reports whether a call stands for an operator or a predeclared function.
func (s *side) onlyComputes(call *ir.Call) bool {
	return s.isPure(call) && call.Of != nil && !allocates(call)
}

// mayAct is makesCall without such calls.
func (s *side) mayAct(e ir.Expr) bool {
	return ir.Contains(e, func(part ir.Element) bool {
		call, calls := part.(*ir.Call)
		_, unresolved := part.(*ir.Unresolved)
		return unresolved || calls && !s.onlyComputes(call)
	})
}
