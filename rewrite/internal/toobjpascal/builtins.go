package toobjpascal

// The predeclared routines that MPW Pascal names otherwise, restricts or lacks.
//
//	InClass(x, TBox)                Member(x, TBox)
//	FillChar(rec, n, 0)             FillBytes(@rec, n, CHR(0))     from unit ULisa
//	Close(f, LOCK)                  Close(f)

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
)

var (
	membership  = &edit.Rule{Name: "member", Reason: "Object Pascal calls this test Member."}
	lisaRoutine = &edit.Rule{Name: "lisa-routine", Reason: "MPW Pascal's routine of this name takes other arguments."}
	rootType    = &edit.Rule{Name: "root-type", Reason: "Object Pascal has no predefined Object."}
)

// lisaOnly names the routines that unit ULisa declares for MPW.
var lisaOnly = map[ir.BuiltinOp]string{ir.PwrOfTen: "PwrOfTen", ir.GotoXY: "GotoXY", ir.KeyPress: "KeyPress",
	ir.UnitRead: "UnitRead", ir.UnitWrite: "UnitWrite", ir.UnitClear: "UnitClear", ir.UnitStatus: "UnitStatus", ir.UnitBusy: "UnitBusy"}

func (r *rules) replacePredeclared(ref *ir.Ref) {
	switch symbol := ref.Symbol.(type) {
	case *ir.Builtin:
		if symbol.Op == ir.Member {
			r.Edits.Replace(membership, ref.Name.Span, edit.Code("Member"))
			r.need(ref.Scope, routineAround(ref), "Member")
		}
	case *ir.TypeName:
		if class, ok := symbol.Type.(*ir.Class); ok && class.Decl == nil && symbol.Unit == "" && !r.isParent(ref) {
			r.Edits.Replace(rootType, ref.Name.Span, edit.Literal(rootObject))
			r.useSupport(r.shared.support.root, ref.Scope, rootObject)
			layouts := &r.shared.layouts
			r.Share(func() { layouts.objectIsType = true })
		}
		if ref.Body == nil || !clash.InCode(ref) { // SIZEOF in a declaration
			if r.followsWord(ref, "sizeof") {
				r.dependOnLayout(symbol.Type, ref.Name.Span)
			}
		}
	}
}

func routineAround(ref *ir.Ref) *ir.Routine {
	if ref.Body == nil {
		return nil
	}
	return ref.Body.Outermost().Routine
}

// followsWord reports whether the token before the last one is a word.
func (r *rules) followsWord(ref *ir.Ref, key string) bool {
	return ir.Clascal.Key(r.PreviousCode(r.PreviousCode(ref.Name.Span)).Text()) == key
}

func (r *rules) isParent(ref *ir.Ref) bool { return r.followsWord(ref, "subclass") }

// byteRoutine names the replacement for a call that MPW would refuse, since
// it fills and scans only a whole PACKED ARRAY OF CHAR. Else it returns "".
func byteRoutine(call *ir.BuiltinCall) string {
	name := map[ir.BuiltinOp]string{ir.FillChar: "FillBytes", ir.ScanEq: "ScanEqBytes", ir.ScanNe: "ScanNeBytes"}[call.Op]
	if name == "" {
		return ""
	}
	if array, ok := bytesArgument(call).Type().(*ir.Array); ok && array.Packed && array.Elem == ir.Type(ir.Char) {
		return ""
	}
	return name
}

func bytesArgument(call *ir.BuiltinCall) ir.Expr {
	if call.Op == ir.FillChar {
		return call.Args[0]
	}
	return call.Args[2]
}

func (r *rules) convertBuiltin(at site, call *ir.BuiltinCall) {
	switch call.Op {
	case ir.FillChar, ir.ScanEq, ir.ScanNe:
		r.convertByteRoutine(at, call)
	case ir.Close:
		if len(call.Args) == 2 {
			option := call.Args[1].At().Span
			r.Rephrase(lisaRoutine, r.PreviousCode(option).To(option))
			if ir.Clascal.Key(option.Text()) != "lock" {
				r.Flag(option, "close-option", "MPW Pascal's Close always keeps the file; delete it afterwards if %s should discard it", option.Text())
			}
		}
	}
	if name := lisaOnly[call.Op]; name != "" {
		r.useSupport(r.shared.support.lisa, at.analysis.Module.Scope, lisaExports...)
		if call.Op != ir.PwrOfTen {
			r.Flag(call.Name.Span, "device-routine", "MPW Pascal has no %s; unit ULisa declares it EXTERNAL, so supply it or replace this call", name)
		}
		r.completeTransfer(call)
	}
}

func (r *rules) convertByteRoutine(at site, call *ir.BuiltinCall) {
	value := call.Args[1]
	if call.Op == ir.FillChar {
		value = call.Args[2]
	}
	if ordinal, ok := value.Type().(*ir.Ordinal); ok && ordinal.Kind != ir.CharKind {
		r.Edits.Wrap(lisaRoutine, value.At().Span, edit.Code("CHR("), edit.Code(")"))
		if r.needAt(at, "CHR"); ordinal.Kind != ir.IntegerKind {
			r.Edits.Wrap(lisaRoutine, value.At().Span, edit.Code("ORD("), edit.Code(")"))
		}
	}
	if name := byteRoutine(call); name != "" {
		r.Edits.Replace(lisaRoutine, call.Name.Span, edit.Literal(name))
		r.Edits.Before(lisaRoutine, bytesArgument(call).At().Span, edit.Literal("@"))
		r.useSupport(r.shared.support.lisa, at.analysis.Module.Scope, lisaExports...)
		r.needAt(at, name)
	}
}

// completeTransfer fits a device call to a heading that has fixed parameters.
func (r *rules) completeTransfer(call *ir.BuiltinCall) {
	if call.Op != ir.UnitRead && call.Op != ir.UnitWrite && call.Op != ir.UnitStatus {
		return
	}
	r.Edits.Before(lisaRoutine, call.Args[1].At().Span, edit.Literal("@"))
	if missing := 5 - len(call.Args); call.Op != ir.UnitStatus && missing > 0 {
		r.Edits.After(lisaRoutine, call.Args[len(call.Args)-1].At().Span, edit.Literal(", 0, 0"[:3*missing]))
	}
}
