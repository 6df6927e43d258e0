// This file gives test programs the least run-time library that will do.

package backend

import (
	"bytes"
	"testing"

	"lisaport/m68kgen/emu"
	"lisaport/m68kgen/internal/lir"
)

const (
	sysExit  = 1
	sysWrite = 4

	stackCause lir.Cause = 99
)

// program is a module that can write long words and fail.
type program struct {
	*lir.Module
	file *lir.File
	put  *lir.Func
}

func signature(result lir.Type, params ...lir.Type) lir.Signature {
	return lir.Signature{Params: params, Result: result}
}

func newProgram() *program {
	p := &program{Module: &lir.Module{StackCause: stackCause}, file: &lir.File{Name: "Test.p"}}
	p.put = p.NewFunc("put", signature(lir.Void, lir.I32))
	p.put.NoInline = true
	b := lir.NewBuilder(p.put)
	buffer := p.put.NewSlot("buffer", 4)
	b.Set(buffer, b.Param(0))
	b.Syscall(b.Const(lir.I32, sysWrite), b.Const(lir.I32, 1), b.Addr(buffer), b.Const(lir.I32, 4))
	b.Return(nil)

	p.OnFailure = p.NewFunc("failed", signature(lir.Void, lir.I16, lir.I32, lir.Ptr, lir.Ptr))
	b = lir.NewBuilder(p.OnFailure)
	p.write(b, b.Param(0))
	p.write(b, b.Param(1))
	exit(b, 1)

	p.Div32, p.Mod32 = p.divider(), p.NewFunc("mod32", signature(lir.I32, lir.I32, lir.I32))
	b = lir.NewBuilder(p.Mod32)
	b.Return(b.Binary(lir.Sub, b.Param(0), b.Binary(lir.Mul, b.Call(p.Div32, b.Param(0), b.Param(1)), b.Param(1))))
	return p
}

// begin starts a routine.
func (p *program) begin(name string, sig lir.Signature) *lir.Builder {
	b := lir.NewBuilder(p.NewFunc(name, sig))
	b.At(p.file, 1)
	return b
}

func (p *program) main() *lir.Builder {
	b := p.begin("main", signature(lir.Void))
	p.Entry = b.Func
	return b
}

func (p *program) write(b *lir.Builder, x *lir.Value) { b.Call(p.put, b.Signed(lir.I32, x)) }

func exit(b *lir.Builder, status int64) {
	b.Syscall(b.Const(lir.I32, sysExit), b.Const(lir.I32, status))
	b.Unreachable()
}

func when(b *lir.Builder, cond *lir.Value, then func()) {
	yes, done := b.NewBlock(), b.NewBlock()
	b.If(cond, yes, done)
	b.Start(yes)
	then()
	b.Start(done)
}

// count is a FOR loop in the shape that the lowering gives it.
func count(b *lir.Builder, i *lir.Var, from, to *lir.Value, step int64, body func()) {
	enter, again := lir.Le, lir.Lt
	if step < 0 {
		enter, again = lir.Ge, lir.Gt
	}
	when(b, b.Cmp(enter, from, to), func() {
		b.Set(i, from)
		top, done := b.NewBlock(), b.NewBlock()
		b.Start(top)
		body()
		last := b.Get(from.Type, i)
		b.Set(i, b.BinaryConst(lir.Add, last, step))
		b.If(b.Cmp(again, last, to), top, done)
		b.Start(done)
	})
}

// divider builds signed division, a bit at a time.
func (p *program) divider() *lir.Func {
	b := p.begin("div32", signature(lir.I32, lir.I32, lir.I32))
	f := b.Func
	negateIf := func(x, sign *lir.Value) *lir.Value {
		mask := b.BinaryConst(lir.Sar, sign, 31)
		return b.Binary(lir.Sub, b.Binary(lir.Xor, x, mask), mask)
	}
	q, r, d := f.NewSlot("q", 4), f.NewSlot("r", 4), negateIf(b.Param(1), b.Param(1))
	b.Set(q, negateIf(b.Param(0), b.Param(0)))
	b.Set(r, b.Const(lir.I32, 0))
	count(b, f.NewSlot("i", 2), b.Const(lir.I16, 1), b.Const(lir.I16, 32), 1, func() {
		b.Set(r, b.Binary(lir.Or, b.BinaryConst(lir.Shl, b.Get(lir.I32, r), 1), b.BinaryConst(lir.Shr, b.Get(lir.I32, q), 31)))
		b.Set(q, b.BinaryConst(lir.Shl, b.Get(lir.I32, q), 1))
		when(b, b.Cmp(lir.UGe, b.Get(lir.I32, r), d), func() {
			b.Set(r, b.Binary(lir.Sub, b.Get(lir.I32, r), d))
			b.Set(q, b.BinaryConst(lir.Add, b.Get(lir.I32, q), 1))
		})
	})
	b.Return(negateIf(b.Get(lir.I32, q), b.Binary(lir.Xor, b.Param(0), b.Param(1))))
	return f
}

func compile(t *testing.T, m *lir.Module, options Options) *Output {
	t.Helper()
	out, err := Compile(m, options)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func execute(t *testing.T, elf []byte) ([]byte, emu.Result) {
	t.Helper()
	var output bytes.Buffer
	result, err := emu.Run(elf, emu.Options{Stdout: &output, MaxCycles: 200_000_000})
	if err != nil {
		t.Fatal(err)
	}
	if result.Cause != emu.Exited {
		t.Errorf("%v at %v", result.Cause, result.PC)
	}
	return output.Bytes(), result
}
