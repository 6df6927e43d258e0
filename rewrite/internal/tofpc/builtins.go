package tofpc

// Predeclared routines. Most that Free Pascal lacks or defines otherwise come from
// a support unit under their own names, so that the calls stay as they are.
//
//	BOR(i, 1)                           BOR(Word(i), 1)     MPW fills an INTEGER with zeros
//	New(p, circle)                      New(p)
//	InClass(x, TBox)                    Member(x, TBox)

import (
	"math"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	bitOperand   = &edit.Rule{Name: "bit-operand", Reason: "MPW Pascal's bit routines take any scalar, and widen a short variable with zeros."}
	otherRoutine = &edit.Rule{Name: "fpc-routine", Reason: "Free Pascal's routine has another name, or takes other arguments."}
)

// supportFor returns the unit that has a predeclared routine, or "".
func supportFor(op ir.BuiltinOp) supportUnit {
	switch op {
	case ir.Round, ir.Copy, ir.Insert, ir.Pos:
		return pascalUnit
	case ir.Mark, ir.Release, ir.MemAvail, ir.HeapResult, ir.MoveLeft, ir.MoveRight, ir.ScanEq, ir.ScanNe:
		return memoryUnit
	}
	if ir.BitAnd <= op && op <= ir.LowWord {
		return pascalUnit
	} else if ir.Page <= op && op <= ir.IOResult && op != ir.EOLn {
		return filesUnit
	}
	return ""
}

// memoNames are the routines that Tesler's memo names otherwise.
var memoNames = map[string]string{"inclass": "Member", "newobject": "New", "disposeobject": "Dispose"}

func (r *rules) convertBuiltin(call *ir.BuiltinCall) {
	if unit := supportFor(call.Op); unit != "" {
		r.use(unit)
	}
	if name := memoNames[call.Name.Key]; name != "" {
		r.Edits.Replace(otherRoutine, call.Name.Span, edit.Literal(name))
	}
	if isRawCall(call) && !r.context.raw.Contains(call.Span) {
		r.context.raw = call.Span
	}
	switch op, args := call.Op, call.Args; {
	case op == ir.New || op == ir.Dispose:
		if len(args) > 1 {
			r.Rephrase(otherRoutine, args[0].At().Span.After().To(args[len(args)-1].At().Span))
		}
	case ir.Read <= op && op <= ir.IOResult:
		r.convertFileCall(call)
	case op == ir.Ord || op == ir.Ord4:
		r.convertOrd(call)
	case op == ir.ToPointer:
		r.convertPointer(call)
	case ir.BitAnd <= op && op <= ir.LowWord:
		r.convertBits(call)
	case op == ir.ScanEq || op == ir.ScanNe:
		if !ir.IsKind(args[1].Type(), ir.CharKind) {
			r.call(otherRoutine, r.typeOf(ir.Char), args[1])
		}
	case op == ir.Copy || op == ir.Insert || op == ir.Chr || op == ir.Odd:
		for _, arg := range args {
			r.context.needed[arg] = ir.Integer.Size()
		}
	case ir.Abs <= op && op <= ir.Trunc:
		r.narrowReal(args[0])
	case (op == ir.Succ || op == ir.Pred) && isReference(args[0].Type()):
		r.Flag(call.Span, "fpc-layout", "Free Pascal cannot step this pointer by one byte; use POINTER and ORD4")
	}
}

func (r *rules) convertBits(call *ir.BuiltinCall) {
	if call.Op == ir.BitSet || call.Op == ir.BitClear {
		return
	}
	values := call.Args[:1]
	if call.Op <= ir.BitXor {
		values = call.Args
	}
	// What lies above the low word does not count if a mask or LoWrd drops it.
	low := call.Op == ir.LowWord
	for _, value := range values {
		low = low || call.Op == ir.BitAnd && r.rangeOf(value).within(interval{0, math.MaxUint16})
	}
	for _, value := range values {
		t, ordinal := value.Type().(*ir.Ordinal)
		switch r.context.needed[value] = max(value.Type().Size(), ir.Integer.Size()); {
		case !ordinal:
			r.reinterpret(value, ir.Longint, false)
		case t.Kind != ir.IntegerKind:
			r.call(bitOperand, r.system("Ord"), value)
		case isConstant(value) || t.Size() == ir.Longint.Size() || r.rangeOf(value).low >= 0:
		case t.Size() == 1:
			r.call(bitOperand, r.system("Byte"), value)
		case !low:
			r.call(bitOperand, r.system("Word"), value)
		}
	}
}

// memoryRoutines gives, for each routine of the Memory Manager that unit
// UAppleMemory has, its name there and its parameters and result: p for a
// pointer and n for a number.
var memoryRoutines = map[string]struct{ name, shape string }{
	"newptr": {"newptr", "np"}, "newptrclear": {"newptr", "np"}, "disposptr": {"disposeptr", "p"}, "disposeptr": {"disposeptr", "p"},
	"newhandle": {"newhandle", "np"}, "newhandleclear": {"newhandle", "np"}, "disposhandle": {"disposehandle", "p"},
	"disposehandle": {"disposehandle", "p"}, "gethandlesize": {"gethandlesize", "pn"}, "sethandlesize": {"sethandlesize", "pn"},
	"handtohand": {"handtohand", "pn"}, "hlock": {"hlock", "p"}, "hunlock": {"hlock", "p"}, "blockmove": {"blockmove", "ppn"},
}

var memoryManager = &edit.Rule{Name: "memory-manager", Reason: "Unit UAppleMemory stands in for this routine of the Macintosh."}

func (r *rules) linkMemoryRoutine(d *ir.RoutineDecl) bool {
	known, found := memoryRoutines[d.Heading.Name.Key]
	if !found || d.Symbol == nil {
		return false
	}
	letter := func(t ir.Type) string {
		return map[bool]string{true: "p"}[ir.Is[*ir.Pointer](t)] + map[bool]string{true: "n"}[ir.IsKind(t, ir.IntegerKind)]
	}
	shape := ""
	for _, param := range d.Symbol.Params {
		shape += letter(param.Type)
	}
	if shape+letter(d.Symbol.Result) != known.shape {
		return false
	}
	r.use(memoryUnit)
	r.Edits.After(memoryManager, r.Tokens(d.Marker(ir.MarkExternal).Span)[0], edit.Code(" NAME %s", edit.Literal("'apple_"+known.name+"'")))
	return true
}
