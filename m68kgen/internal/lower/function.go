// This file translates one routine: its name, its entry and its exit.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/m68kgen/internal/lir"
)

// function is the state of the routine that is being built.
type function struct {
	*lir.Builder
	p      *program
	frame  *frame // nil in a routine that has no source
	module *ir.Module
	span   source.Span // of the current statement
	line   source.Span // the line that the builder was last told of

	exit   *lir.Block
	labels map[*ir.Label]*lir.Block
	loops  map[ir.Stmt]loop
	withs  map[*ir.WithClause]func() place

	// Temporaries are held until their statement ends, and then used again.
	held []temporary
	free map[temporaryKind][]*lir.Var
}

func (p *program) newFunction(code *lir.Func) *function {
	return &function{
		Builder: lir.NewBuilder(code),
		p:       p,
		labels:  map[*ir.Label]*lir.Block{},
		loops:   map[ir.Stmt]loop{},
		withs:   map[*ir.WithClause]func() place{},
		free:    map[temporaryKind][]*lir.Var{},
	}
}

// longestTitle is the length beyond which the title of a nested routine leaves out the outer ones.
const longestTitle = 200

// titleOf is what messages call a body.
func (p *program) titleOf(body *ir.Body) string {
	inner := ""
	for ; body.Outer != nil; body = body.Outer {
		if inner = "." + body.Routine.Name.Text + inner; len(inner) > longestTitle {
			return inner[1:]
		}
	}
	switch {
	case body.Routine != nil:
		return linkName(body.Routine) + inner
	case body.Class != nil:
		return body.Class.Name.Text + ".creation" + inner
	}
	return p.root.Name.Text + inner
}

// codeOf returns the routine for a body, which follows the Fast convention.
func (p *program) codeOf(body *ir.Body) *lir.Func {
	fr := p.frameOf(body)
	if fr.code != nil {
		return fr.code
	}
	title, sig := p.titleOf(body), fr.shape().fast()
	r := body.Routine
	switch {
	case r != nil && inLibrary(&r.Declaration):
		if !p.holdsLibrary() {
			fr.code = p.m.ImportFunc(libraryName(&r.Declaration), sig)
			describeLibraryCode(r, fr.code)
			return fr.code
		}
		fr.code = p.m.NewFunc(libraryName(&r.Declaration), sig)
		describeLibraryCode(r, fr.code)
	case p.Separate && p.isVisible(body):
		fr.code = p.m.NewFunc(title+".body", sig)
	default:
		fr.code = p.m.NewFunc(title, sig)
	}
	fr.code.Title = title
	p.pending = append(p.pending, func() { p.newFunction(fr.code).build(fr) })
	return fr.code
}

func (fr *frame) shape() shape {
	if fr.body.Routine == nil {
		return shape{Signature: &ir.Signature{}}
	}
	s := shapeOf(fr.body.Routine)
	s.link = fr.link != nil
	return s
}

func (f *function) build(fr *frame) {
	body := fr.body
	f.frame, f.module, f.exit = fr, f.p.moduleOf[body], f.NewBlock()
	if fr.recordSize > 0 {
		fr.record = f.Func.NewSlot("shared", fr.recordSize)
	}
	if body.Decl != nil {
		f.at(body.Decl.Span)
	} else {
		f.at(body.Code.Span)
	}
	f.receiveArguments()
	if fr.activation != nil {
		f.write(fr.activation, f.Frame())
	}
	f.statement(body.Code)
	if fr.exited {
		f.Jump(f.exit)
		fr.exit = f.Func.NewLanding()
		f.Start(fr.exit.Block)
	}
	f.Start(f.exit)
	f.at(body.Code.End)
	if body.Result == nil || byAddress(body.Result.Type) {
		f.Return(nil)
	} else {
		f.Return(f.load(f.variable(body.Result)))
	}
}

// receiveArguments moves the parameters, in the order of shape.fast, to their cells.
func (f *function) receiveArguments() {
	fr, count := f.frame, 0
	next := func() *lir.Value {
		count++
		return f.Param(count - 1)
	}
	if result := fr.body.Result; result != nil {
		if byAddress(result.Type) {
			f.write(&fr.variables[result].value, next())
		} else {
			f.store(f.variable(result), f.zero(result.Type))
		}
	}
	s := fr.shape()
	if s.self {
		f.write(&fr.variables[fr.body.Self].value, next())
	}
	for _, param := range s.Params {
		local := fr.variables[param]
		switch {
		case param.Kind == ir.RoutineParam:
			f.write(&local.value, next())
			f.write(&local.link, next())
		case local.indirect:
			f.write(&local.value, next())
		case byAddress(param.Type):
			f.copyArgument(f.variable(param), placeAt(param.Type, next()))
		default:
			f.store(f.variable(param), next())
		}
	}
	if s.link {
		f.write(fr.link, next())
	}
}

func (f *function) copyArgument(param, argument place) {
	if t, ok := param.typ.(*ir.String); ok {
		f.copyString(param, argument, t)
	} else {
		f.copy(param, argument)
	}
}

// at sets the source position of the code that follows.
func (f *function) at(span source.Span) {
	if span.File == nil {
		return
	}
	f.span = span
	if !f.line.Contains(span.Before()) {
		f.line = span.Line()
		number, _ := f.line.Position()
		f.At(f.p.fileOf(span.File), number)
	}
}

// when emits code that runs only if cond is not zero.
func (f *function) when(cond *lir.Value, emit func()) {
	then, done := f.NewBlock(), f.NewBlock()
	f.If(cond, then, done)
	f.Start(then)
	emit()
	f.Start(done)
}

// repeat emits a loop that counts from 0, and runs at least once.
func (f *function) repeat(t lir.Type, times int64, emit func(i *lir.Value)) {
	i, body, done := f.newRegister(f.Const(t, 0)), f.NewBlock(), f.NewBlock()
	f.Start(body)
	emit(i.get())
	i.set(f.BinaryConst(lir.Add, i.get(), 1))
	f.If(f.CmpConst(lir.Lt, i.get(), times), body, done)
	f.Start(done)
}

// proceedIf goes on if cond is not zero, and otherwise to the block.
func (f *function) proceedIf(cond *lir.Value, otherwise *lir.Block) {
	next := f.NewBlock()
	f.If(cond, next, otherwise)
	f.Start(next)
}

func (f *function) word(n int) *lir.Value { return f.Const(lir.I16, int64(n)) }
func (f *function) long(n int) *lir.Value { return f.Const(lir.I32, int64(n)) }

func (f *function) boolean(b bool) *lir.Value {
	if b {
		return f.Const(lir.I8, 1)
	}
	return f.Const(lir.I8, 0)
}

// zero is a value of type t for code that is never run, or nil for no type.
func (f *function) zero(t ir.Type) *lir.Value {
	if t == nil {
		return nil
	}
	return f.Const(registerFor(t), 0)
}
