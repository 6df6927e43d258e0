package toclascal

// The predeclared routines and operators that Lisa Pascal names otherwise,
// restricts or lacks.
//
//	Member(x, TBox)                 InClass(x, TBox)
//	BAND(i, mask)                   BAND(Low16(i), mask)     from unit UMPW
//	n ** 3                          IntPower(n, 3)
//	Concat(s, c)                    Concat(s, StringOf(c)^)
//	Write(data, x)                  data^ := x; Put(data)    on a typed file

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	inClass    = &edit.Rule{Name: "inclass", Reason: "Clascal calls this test InClass."}
	mpwRoutine = &edit.Rule{Name: "mpw-routine", Reason: "Lisa Pascal lacks this routine or operator, or gives it other operands."}
	charString = &edit.Rule{Name: "char-string", Reason: "Lisa Pascal takes only a constant character for a string."}
)

var bitRoutines = map[ir.BuiltinOp]string{ir.BitAnd: "BAND", ir.BitOr: "BOR", ir.BitXor: "BXOR", ir.BitNot: "BNOT",
	ir.ShiftLeft: "BSL", ir.ShiftRight: "BSR", ir.RotateLeft: "BROTL", ir.RotateRight: "BROTR", ir.BitTest: "BTST",
	ir.BitSet: "BSET", ir.BitClear: "BCLR", ir.HighWord: "HiWrd", ir.LowWord: "LoWrd"}

func (r *rules) replacePredeclared(ref *ir.Ref) {
	if ref.Symbol.Declared().Unit != "" {
		return
	}
	switch symbol := ref.Symbol.(type) {
	case *ir.Const:
		r.replaceConstant(ref, symbol)
	case *ir.TypeName:
		if t, ok := symbol.Type.(*ir.Float); ok {
			r.replaceRealType(ref, t)
		}
	case *ir.Builtin:
		switch symbol.Op {
		case ir.Member:
			r.Edits.Replace(inClass, ref.Name.Span, edit.Code("InClass"))
			r.need(ref.Scope, "InClass")
		case ir.Open, ir.ByteRead, ir.ByteWrite:
			r.flagMissing(ref)
		}
	}
}

func (r *rules) flagMissing(ref *ir.Ref) {
	r.Flag(ref.Name.Span, "mpw-only", "Lisa Pascal has no %s; declare it, or do without", ref.Name.Text)
}

// convertProcedure handles the predeclared procedures that become other statements.
func (f *frame) convertProcedure(call *ir.BuiltinCall) {
	if len(call.Args) == 0 {
		return
	}
	first := call.Args[0].Type()
	file, isFile := first.(*ir.File)
	switch op := call.Op; {
	case (op == ir.New || op == ir.Dispose) && first == ir.Type(ir.Unknown):
		f.Flag(call.Span, "absent-type", "the type of this variable is in an absent unit; if it is a class, use its CREATE or Free here")
	case op == ir.New && ir.Is[*ir.Class](first):
		f.allocate(call, first.(*ir.Class))
	case op == ir.Dispose:
		f.dispose(f.site, call)
	case op == ir.New && call.Name.Key != "new":
		f.Edits.Replace(mpwRoutine, call.Name.Span, edit.Code("New"))
	case (op == ir.Read || op == ir.Write) && isFile && !file.Text:
		f.transfer(call)
	case op == ir.Pack || op == ir.Unpack:
		f.repack(call)
	case (op == ir.Reset || op == ir.Rewrite) && len(call.Args) == 1:
		f.Flag(call.Span, "unnamed-file", "the Lisa's %s needs the name of the file; close the file and give its name here", call.Name.Text)
	}
}

// transfer spells out Read and Write on a typed file.
func (f *frame) transfer(call *ir.BuiltinCall) {
	file := edit.Copy(call.Args[0].At().Span)
	var statements []edit.Text
	for _, arg := range call.Args[1:] {
		if value := edit.Copy(arg.At().Span); call.Op == ir.Read {
			statements = append(statements, edit.Code("%s := %s^; Get(%s)", value, file, file))
		} else {
			statements = append(statements, edit.Code("%s^ := %s; Put(%s)", file, value, file))
		}
	}
	f.need(f.scope, map[ir.BuiltinOp]string{ir.Read: "Get", ir.Write: "Put"}[call.Op])
	f.Edits.Replace(mpwRoutine, call.Span, edit.Join(statements, "; "))
	f.rule = mpwRoutine
}

func (f *frame) repack(call *ir.BuiltinCall) {
	f.Flag(call.Name.Span, "mpw-only", "Lisa Pascal has no %s; copy the elements in a loop", call.Name.Text)
}

// convertBuiltin reports whether the call's arguments are still to be converted.
func (f *frame) convertBuiltin(call *ir.BuiltinCall) bool {
	switch product := wrappedProduct(call); {
	case product != nil:
		f.unwrapProduct(call, product)
		return false
	case call.Op == ir.BitSet || call.Op == ir.BitClear:
		if f.fromMPW(f.scope, bitRoutines[call.Op]); call.Args[0].Type() != ir.Type(ir.Longint) && call.Args[0].Type() != ir.Type(ir.Unknown) {
			f.Flag(call.Span, "mpw-only", "unit UMPW's %s takes only a LONGINT variable; assign BOR or BAND of this one", call.Name.Text)
		}
	case bitRoutines[call.Op] != "":
		f.fromMPW(f.scope, bitRoutines[call.Op])
		for i, arg := range call.Args {
			f.widen(arg, i == 0 || call.Op <= ir.BitXor)
		}
	case (call.Op == ir.Round || call.Op == ir.Trunc) && ir.IsKind(call.Args[0].Type(), ir.IntegerKind):
		f.Edits.Replace(mpwRoutine, call.Name.Span, edit.Code("ORD4"))
		f.need(f.scope, "ORD4")
	}
	return true
}

// widen makes a LONGINT of an operand. MPW fills a narrow pattern of bits with
// zeros, unless it is a constant.
func (f *frame) widen(arg ir.Expr, pattern bool) {
	ordinal, _ := arg.Type().(*ir.Ordinal)
	_, constant := arg.(*ir.Constant)
	switch {
	case arg.Type() == ir.Type(ir.Unknown):
	case ordinal == nil || ordinal.Kind != ir.IntegerKind:
		f.Edits.Wrap(mpwRoutine, arg.At().Span, edit.Code("ORD4("), edit.Code(")"))
		f.need(f.scope, "ORD4")
	case pattern && !constant && ordinal.Low < 0 && ordinal.Bytes < 4:
		f.Edits.Wrap(mpwRoutine, arg.At().Span, edit.Code("%s(", f.fromMPW(f.scope, map[int]string{1: "Low8", 2: "Low16"}[ordinal.Bytes])), edit.Code(")"))
	}
}

func (f *frame) convertOperator(e *ir.Binary) {
	if f.settled[e] && isHard(e) {
		return
	}
	if f.writeAsPlain(e); isHard(e) {
		f.Flag(e.OpSpan, "both-sides", "the Lisa evaluates the right side of this too; test the left side with an IF first if that matters")
	}
	if e.Op != ir.Power {
		return
	}
	routine := "LongPower"
	if ir.Is[*ir.Float](e.Domain) {
		routine = "RealPower"
	} else if e.Domain == ir.Type(ir.Integer) {
		routine = "IntPower"
	}
	x, y := e.X.At().Span, e.Y.At().Span
	f.Edits.Wrap(powerCall, x.To(y), edit.Code("%s(", f.fromMPW(f.scope, routine)), edit.Code(")"))
	f.Edits.Replace(powerCall, x.After().To(y.Before()), edit.Literal(","), f.CommentsIn(f.lastToken(x).To(y.Before())), edit.Literal(" "))
}

var powerCall = &edit.Rule{Name: "power", Reason: "Lisa Pascal has no operator **."}

// charOperands returns the CHAR values, other than constants, that an element takes as strings.
func charOperands(e ir.Element) []ir.Expr {
	var operands []ir.Expr
	switch e := e.(type) {
	case *ir.Assign:
		if ir.Is[*ir.String](e.Target.Type()) {
			operands = []ir.Expr{e.Value}
		}
	case *ir.Binary:
		if ir.Is[*ir.String](e.Domain) {
			operands = []ir.Expr{e.Y}
		}
	case *ir.Call:
		for i, param := range e.Signature().Params {
			if param.Kind == ir.ValueParam && ir.Is[*ir.String](param.Type) {
				operands = append(operands, e.Args[i])
			}
		}
	case *ir.BuiltinCall:
		switch e.Op {
		case ir.Length, ir.Pos, ir.Concat, ir.Copy, ir.Insert, ir.Reset, ir.Rewrite:
			operands = e.Args
		}
	}
	return filter(operands, func(operand ir.Expr) bool {
		_, constant := operand.(*ir.Constant)
		return !constant && ir.IsKind(operand.Type(), ir.CharKind)
	})
}
