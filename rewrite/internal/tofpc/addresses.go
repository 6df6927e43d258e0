package tofpc

// An address no longer fits a LONGINT, so one that goes into an integer is mapped
// to 32 bits and back. Casts between objects keep their check, or their lack of one.
//
//	p := POINTER(ORD4(p) + 2)           p := PointerAt(AddressOf(p) + 2)
//	where := Point(long)                where := Point(HighWordFirst(long))
//	{$R-} box := TBox(shape)            box := TBox(POINTER(shape))

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	shortAddress = &edit.Rule{Name: "short-address", Reason: "An address may have 64 bits now, and a LONGINT has 32."}
	byteOrder    = &edit.Rule{Name: "byte-order", Reason: "The 68000 stored the high part of a number first."}
	objectCast   = &edit.Rule{Name: "object-cast", Reason: "Free Pascal checks either every cast between object types, or none."}
)

func (r *rules) convertOrd(call *ir.BuiltinCall) {
	arg := call.Args[0]
	switch {
	case r.context.done[call] && isReference(arg.Type()):
	case isReference(arg.Type()):
		r.Edits.Replace(shortAddress, call.Name.Span, r.library(pascalUnit, "AddressOf"))
		r.untype(arg)
	case call.Op == ir.Ord4 && (!ir.IsVariable(arg) || arg.Type() != ir.Type(ir.Integer) && arg.Type() != ir.Type(ir.Longint)):
		r.Edits.Replace(statedType, call.Name.Span, r.typeOf(ir.Longint))
	}
}

// untype lets an object stand where a pointer is wanted.
func (r *rules) untype(e ir.Expr) {
	if ir.Is[*ir.Class](e.Type()) {
		r.call(objectCast, r.system("POINTER"), e)
	}
}

func (r *rules) convertPointer(call *ir.BuiltinCall) {
	arg := call.Args[0]
	if ord, ok := arg.(*ir.BuiltinCall); ok && (ord.Op == ir.Ord || ord.Op == ir.Ord4) && isReference(ord.Args[0].Type()) && !r.context.extracted[ord] {
		r.context.done[ord] = true
		r.Rephrase(shortAddress, ord.Name.Span.To(r.NextCode(ord.Name.Span)))
		r.Edits.Replace(shortAddress, r.NextCode(ord.Args[0].At().Span))
	} else if ir.Is[*ir.Ordinal](arg.Type()) && !isConstant(arg) {
		r.context.needed[arg] = ir.Longint.Size()
		r.Edits.Replace(shortAddress, call.Name.Span, r.library(pascalUnit, "PointerAt"))
	}
}

// reinterpret lets a value's bits pass for another type, as a cast or UNIV does.
// It reports false if they may not be the same bits any more.
func (r *rules) reinterpret(value ir.Expr, to ir.Type, stored bool) bool {
	from := value.Type()
	switch {
	case from == to || ir.Is[*ir.Opaque](from) || ir.Is[*ir.Opaque](to) || isReference(from) && isReference(to):
	case isReference(from) && ir.Is[*ir.Ordinal](to) && !stored:
		r.call(shortAddress, r.library(pascalUnit, "AddressOf"), value)
		r.untype(value)
	case ir.Is[*ir.Ordinal](from) && isReference(to) && !stored:
		r.context.needed[value] = ir.Longint.Size()
		r.call(shortAddress, r.library(pascalUnit, "PointerAt"), value)
	case ir.Is[*ir.Ordinal](from) && ir.Is[*ir.Ordinal](to):
		size, _ := nativeLayout(from)
		other, _ := nativeLayout(to)
		r.context.needed[value] = max(to.Size(), ir.Integer.Size())
		return !stored || size == other
	case !stored && piecesOf(from, to) != "":
		r.call(byteOrder, r.library(pascalUnit, piecesOf(from, to)), value)
		if from != ir.Type(ir.Longint) {
			r.call(statedType, r.typeOf(ir.Longint), value)
		}
	default:
		return from == ir.Type(ir.Real) && to == ir.Type(ir.Longint) || isConstant(value)
	}
	return true
}

// piecesOf names the function that turns a LONGINT into a structure of two
// INTEGERs or four characters, or back. For other types it returns "".
func piecesOf(from, to ir.Type) string {
	if to == ir.Type(ir.Longint) {
		from, to = to, from
	}
	if from != ir.Type(ir.Longint) || to.Size() != from.Size() {
		return ""
	}
	switch t := to.(type) {
	case *ir.Array:
		return map[ir.Type]string{ir.Integer: "HighWordFirst", ir.Char: map[bool]string{true: "HighByteFirst"}[t.Packed]}[t.Elem]
	case *ir.Record:
		if len(t.Fields) >= 2 && t.Fields[0].Type == ir.Type(ir.Integer) && t.Fields[1].Type == ir.Type(ir.Integer) {
			return "HighWordFirst"
		}
	}
	return ""
}

func (r *rules) convertCast(e *ir.Cast) {
	stored := r.context.stored[e]
	from, fromObject := e.X.Type().(*ir.Class)
	to, toObject := e.Of.(*ir.Class)
	switch r.context.stored[e.X] = stored; {
	case fromObject && toObject && from.Is(to):
	case fromObject && toObject && e.Switches&ir.RangeChecks != 0 && !stored && to.Is(from):
		r.switches.Ensure("{$OBJECTCHECKS ON}", objectCast)
	case fromObject && toObject:
		r.untype(e.X)
	case fromObject && ir.Is[*ir.Pointer](e.Of) && pointsToPointer(e.Of):
		r.Flag(e.Span, "fpc-layout", "an object is no longer a handle; rewrite this if it looks at the object's storage")
	case !r.reinterpret(e.X, e.Of, stored):
		if ir.IsVariable(e.X) && !mayBeBitPacked(e.X) { // so that sizes need not agree
			r.Edits.Wrap(statedType, e.X.At().Span, edit.Code("%s(@", r.system("POINTER")), edit.Code(")^"))
		}
		r.flagBits(e)
	}
}

func pointsToPointer(t ir.Type) bool { return ir.Is[*ir.Pointer](t.(*ir.Pointer).Elem) }

func (r *rules) flagBits(e ir.Expr) {
	r.Flag(e.At().Span, "fpc-layout", "this takes the bytes of one type for another; Free Pascal has other sizes, and the low byte first")
}

func (r *rules) convertAddress(e *ir.AddressOf) {
	if r.context.stored[e.X] = true; isConstant(e.X) {
		r.Edits.Replace(statedType, r.PreviousCode(e.X.At().Span), r.library(pascalUnit, "StringAt"))
		r.Edits.Wrap(statedType, e.X.At().Span, edit.Code("("), edit.Code(")"))
	}
}
