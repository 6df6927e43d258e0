// This file translates calls of declared routines.

package lower

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// call makes a call and returns its result. One that does not fit a register is
// left in the place given.
func (f *function) call(call *ir.Call, result *place) *lir.Value {
	sig := call.Signature()
	f.requireSingle(sig.Result)
	// The addresses of fields are taken last, when no argument can move them any more.
	var pending []func() *lir.Value
	for i, param := range sig.Params {
		pending = append(pending, f.argument(param, call.Args[i])...)
	}
	var args []*lir.Value
	if result != nil {
		args = append(args, result.address())
	}
	var receiver *lir.Value
	if call.Receiver != nil {
		receiver = f.receiver(call)
		args = append(args, receiver)
	}
	for _, get := range pending {
		args = append(args, get())
	}
	switch call.Dispatch {
	case ir.Indirect:
		return f.callParameter(call.Param, args)
	case ir.Virtual:
		return f.p.objects.send(f, versionCalled(call), receiver, args)
	case ir.Static:
		return f.p.objects.callVersion(f, versionCalled(call), args)
	}
	if link := f.linkFor(call.Routine); link != nil {
		args = append(args, link)
	}
	return f.invoke(call.Routine, args)
}

func known(v *lir.Value) func() *lir.Value { return func() *lir.Value { return v } }

// argument evaluates an argument, and returns the ways to get what is passed for it.
func (f *function) argument(param *ir.Var, arg ir.Expr) []func() *lir.Value {
	var passed place
	switch t := param.Type; {
	case param.Kind == ir.RoutineParam:
		code, link := f.closure(arg)
		return []func() *lir.Value{known(code), known(link)}
	case param.Kind == ir.VarParam:
		passed = f.place(arg)
	case !byAddress(t):
		f.requireSingle(t)
		if param.Univ && (!ir.Is[*ir.Ordinal](t) || !ir.Is[*ir.Ordinal](arg.Type())) {
			return []func() *lir.Value{known(f.bitsOf(arg, t))}
		}
		return []func() *lir.Value{known(f.valueFor(t, arg))}
	case param.Univ && arg.Type().Size() == t.Size() && !isConstant(arg):
		passed = f.place(arg)
	default:
		passed = f.placeFor(t, arg)
	}
	return []func() *lir.Value{passed.escape}
}

// placeFor returns a place that holds the value of e as a t.
func (f *function) placeFor(t ir.Type, e ir.Expr) place {
	switch t := t.(type) {
	case *ir.String:
		s := f.text(e)
		if rangeChecked(e) {
			f.checkLength(s, t.Max)
		}
		return f.withLengthByte(s)
	case *ir.Set:
		return f.setPlace(e, t.Bytes)
	}
	if c, ok := e.(*ir.Constant); ok {
		return f.placeOf(t, f.p.constant(charactersOf(c)))
	}
	return f.place(e)
}

// linkFor returns the static link that r takes, or nil.
func (f *function) linkFor(r *ir.Routine) *lir.Value {
	body := f.p.bodies[r]
	if body == nil || f.p.frameOf(body).link == nil {
		return nil
	}
	return f.recordOf(f.p.frameOf(body).enclosingRecord())
}

// closure returns the code and the static link of a routine that is an argument.
func (f *function) closure(arg ir.Expr) (code, link *lir.Value) {
	if passedOn, ok := arg.(*ir.VarRef); ok {
		param := f.frame.find(passedOn.Var)
		return f.read(&param.value), f.read(&param.link)
	}
	r := arg.(*ir.RoutineRef).Routine
	entry := f.p.entryOf(r, f.p.closureConvention())
	if !f.p.isClosure[entry] {
		f.p.isClosure[entry] = true
		f.p.closures.Funcs = append(f.p.closures.Funcs, entry)
	}
	if link = f.linkFor(r); link == nil {
		link = f.Const(lir.Ptr, 0)
	}
	return f.FuncAddr(entry), link
}

func (f *function) callParameter(param *ir.Var, args []*lir.Value) *lir.Value {
	local := f.frame.find(param)
	code, link := f.read(&local.value), f.read(&local.link)
	plain := shape{Signature: param.Type.(*ir.Signature)}
	nested, linked := shape{Signature: plain.Signature, link: true}, append(slices.Clip(args), link)
	if f.p.closureConvention() == lir.Fast {
		return f.CallIndirect(nested.fast(), &f.p.closures, code, linked...)
	}
	// Apple's convention pushes the link only if there is one.
	result := f.newResult(plain.pascal().Result)
	with, without, done := f.NewBlock(), f.NewBlock(), f.NewBlock()
	f.If(link, with, without)
	f.Start(with)
	result.set(f.callPascal(nested, code, linked))
	f.Jump(done)
	f.Start(without)
	result.set(f.callPascal(plain, code, args))
	f.Start(done)
	return result.get()
}

// result collects what one of several calls returns, if anything.
type result struct{ *register }

func (f *function) newResult(t lir.Type) result {
	if t == lir.Void {
		return result{}
	}
	return result{&register{f, t, f.hold(temporaryKind{size: t.Size()})}}
}

func (r result) set(v *lir.Value) {
	if r.register != nil {
		r.register.set(v)
	}
}

func (r result) get() *lir.Value {
	if r.register == nil {
		return nil
	}
	return r.register.get()
}

func (f *function) callPascal(s shape, code *lir.Value, args []*lir.Value) *lir.Value {
	return f.CallIndirect(s.pascal(), nil, code, f.arrange(s, lir.Pascal, args)...)
}

// invoke calls r itself, wherever its code is.
func (f *function) invoke(r *ir.Routine, args []*lir.Value) *lir.Value {
	p := f.p
	switch {
	case p.bodies[r] != nil:
		return f.Call(p.codeOf(p.bodies[r]), args...)
	case inLibrary(&r.Declaration):
		return f.intrinsic(r.Name.Text, args)
	case isAbstract(r):
		f.Fail(abstractCall)
		return f.zero(r.Result)
	case p.definition(r) != nil:
		return f.callAs(shapeOf(r), p.definition(r).Routine, args)
	case p.supplied(r) != "":
		return f.callSupplied(r, args)
	}
	code := p.foreignCode(r)
	if byAddress(r.Result) && (code.Inline != nil || p.external[r] != nil) {
		p.unsupported(f.span, "cannot call "+linkName(r)+": the result of an EXTERNAL or INLINE function must fit in 4 bytes")
	}
	return f.Call(code, f.arrange(shapeOf(r), code.Sig.Conv, args)...)
}

// callAs calls a routine that was declared EXTERNAL with a heading of its own.
// If the two differ, what counts is how the arguments lie on the stack.
func (f *function) callAs(declared shape, actual *ir.Routine, args []*lir.Value) *lir.Value {
	s := shapeOf(actual)
	if sameWidths(declared.fast(), s.fast()) && sameWidths(declared.pascal(), s.pascal()) {
		return f.invoke(actual, args)
	}
	if pushedBytes(declared.pascal()) != pushedBytes(s.pascal()) {
		f.p.unsupported(f.span, "cannot call "+linkName(actual)+": its EXTERNAL heading does not match its definition")
	}
	return f.callPascal(declared, f.FuncAddr(f.p.entryOf(actual, lir.Pascal)), args)
}

// pushedBytes is the room that the arguments and the result take on the stack.
func pushedBytes(sig lir.Signature) (room [2]int32) {
	for _, t := range sig.Params {
		room[0] += max(t.Size(), 2)
	}
	room[1] = (sig.Result.Size() + 1) &^ 1
	return room
}
