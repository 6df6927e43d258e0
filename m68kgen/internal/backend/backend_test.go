package backend

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lisaport/internal/gnu"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
)

func atBothLevels(t *testing.T, test func(t *testing.T, optimise bool)) {
	t.Helper()
	for _, optimise := range []bool{false, true} {
		t.Run(fmt.Sprint("optimise=", optimise), func(t *testing.T) { test(t, optimise) })
	}
}

func longs(values ...int32) []byte {
	b, _ := binary.Append(nil, binary.BigEndian, values)
	return b
}

func wantOutput(t *testing.T, got, want []byte) {
	t.Helper()
	if !bytes.Equal(got, want) {
		t.Errorf("wrote %x, want %x", got, want)
	}
}

func TestEveryFormatRunsUnderQemu(t *testing.T) {
	for seed := range uint64(12) {
		want, ended := interpret(randomProgram(seed))
		if !ended {
			continue
		}
		build := func(f Format) []byte {
			return compile(t, randomProgram(seed), Options{Format: f, Optimise: seed%3 != 0}).Bytes
		}
		wantOutput(t, gnu.Execute(t, gnu.File(t, build(Executable))), want)
		wantOutput(t, gnu.Execute(t, gnu.Link(t, gnu.File(t, build(Object)))), want)
		wantOutput(t, gnu.Execute(t, gnu.Link(t, gnu.Assemble(t, build(Assembly)))), want)
	}
}

// The caller and Halve are written to Apple's convention by hand.
const foreignCode = `
	.globl	_start,Halve
_start:	moveq	#3,%d3
	lea	4,%a2
	clr.w	-(%sp)
	move.b	#7,-(%sp)
	move.l	#100,-(%sp)
	jsr	Mix
	add.w	(%sp)+,%d3
	add.l	%a2,%d3
	move.l	%d3,-(%sp)
	moveq	#4,%d0
	moveq	#1,%d1
	move.l	%sp,%d2
	moveq	#4,%d3
	trap	#0
	moveq	#1,%d0
	trap	#0
Halve:	move.l	(%sp)+,%a0
	move.l	(%sp)+,%d3
	asr.l	#1,%d3
	move.l	%d3,(%sp)
	move.l	%d3,%a2
	jmp	(%a0)
`

func TestObjectKeepsThePascalConvention(t *testing.T) {
	atBothLevels(t, func(t *testing.T, optimise bool) {
		var m lir.Module
		halve := m.ImportFunc("Halve", lir.Signature{Params: []lir.Type{lir.I32}, Result: lir.I32, Conv: lir.Pascal})
		b := lir.NewBuilder(m.NewFunc("Mix", lir.Signature{Params: []lir.Type{lir.I8, lir.I32}, Result: lir.I16, Conv: lir.Pascal}))
		b.Func.Linkage = lir.Exported
		b.Return(b.Binary(lir.Sub, b.Signed(lir.I16, b.Call(halve, b.Param(1))), b.Signed(lir.I16, b.Param(0))))
		object := gnu.File(t, compile(t, &m, Options{Format: Object, Optimise: optimise}).Bytes)
		wantOutput(t, gnu.Execute(t, gnu.Link(t, gnu.Assemble(t, []byte(foreignCode)), object)), longs(100/2-7+3+4))
	})
}

func TestInlineWords(t *testing.T) {
	atBothLevels(t, func(t *testing.T, optimise bool) {
		p := newProgram()
		difference := p.NewFunc("Difference", lir.Signature{Params: []lir.Type{lir.I16, lir.I16}, Result: lir.I16, Conv: lir.Pascal})
		difference.Inline = []uint16{0x301F, 0x3E9F, 0x9157} // move.w (sp)+,d0; move.w (sp)+,(sp); sub.w d0,(sp)
		b := p.main()
		p.write(b, b.Call(difference, b.Const(lir.I16, 50), b.Const(lir.I16, 8)))
		exit(b, 0)
		got, _ := execute(t, compile(t, p.Module, Options{Optimise: optimise}).Bytes)
		wantOutput(t, got, longs(42))
	})
}

func TestUnresolvedNamesComeWithTheirCallers(t *testing.T) {
	atBothLevels(t, func(t *testing.T, optimise bool) {
		p := newProgram()
		beep, unused := p.ImportFunc("Beep", signature(lir.Void)), p.ImportFunc("Unused", signature(lir.Void))
		caller := func(name string, callee *lir.Func) *lir.Func {
			b := p.begin(name, signature(lir.Void))
			b.Call(callee)
			b.Return(nil)
			return b.Func
		}
		caller("Dead", unused)
		b := p.main()
		b.Call(caller("Warn", beep))
		b.Call(beep)
		exit(b, 0)
		_, err := Compile(p.Module, Options{Optimise: optimise})
		var unresolved *link.UnresolvedError
		if !errors.As(err, &unresolved) || err.Error() != "unresolved names:\n  Beep, used by Warn, main" {
			t.Errorf("got %v", err)
		}
	})
}

func TestFailureHasItsCallStack(t *testing.T) {
	atBothLevels(t, func(t *testing.T, optimise bool) {
		p := newProgram()
		b := p.begin("Inner", signature(lir.Void, lir.I16))
		b.At(p.file, 7)
		b.CheckRange(b.Param(0), 1, 9, 5)
		b.Return(nil)
		inner := b.Func
		b = p.main()
		b.At(p.file, 20)
		b.Call(inner, b.Const(lir.I16, 10))
		exit(b, 0)
		out := compile(t, p.Module, Options{Optimise: optimise})
		got, result := execute(t, out.Bytes)
		wantOutput(t, got, longs(5, 7))
		var stack []string
		for _, call := range result.Stack {
			for _, pos := range out.Map.Lines(call.Address - 1) {
				stack = append(stack, fmt.Sprint(pos.Routine, ":", pos.Line))
			}
		}
		if want := []string{"Inner:7", "main:20"}; !slices.Equal(stack, want) {
			t.Errorf("got %v, want %v", stack, want)
		}
	})
}

func TestEndlessRecursionIsReported(t *testing.T) {
	for _, frame := range []int32{100, 3000, 100_000} {
		atBothLevels(t, func(t *testing.T, optimise bool) {
			p := newProgram()
			b := p.begin("Down", signature(lir.Void, lir.Ptr))
			down, slot := b.Func, b.Func.NewSlot("room", frame)
			b.Store(b.Param(0), b.Const(lir.I32, -1), nil)
			b.Call(down, b.Addr(slot))
			p.write(b, b.Get(lir.I32, slot))
			b.Return(nil)
			b = p.main()
			b.Call(down, b.Addr(p.NewGlobal("first", 4)))
			exit(b, 0)
			got, _ := execute(t, compile(t, p.Module, Options{Optimise: optimise}).Bytes)
			wantOutput(t, got, longs(int32(stackCause), 1))
		})
	}
}

// One routine of 20,000 statements, in a loop and a switch that span it all.
func TestHugeRoutine(t *testing.T) {
	build := func() *lir.Module {
		p := newProgram()
		b := p.main()
		var vars []*lir.Var
		for i := range 60 {
			vars = append(vars, b.Func.NewSlot("v", 2))
			b.Set(vars[i], b.Const(lir.I16, int64(i)))
		}
		round := b.Func.NewSlot("round", 2)
		count(b, round, b.Const(lir.I16, 0), b.Const(lir.I16, 5), 1, func() {
			var arms []lir.Arm
			for i := range int32(5) {
				arms = append(arms, lir.Arm{Lo: i, Hi: i, To: b.NewBlock()})
			}
			done := b.NewBlock()
			b.Switch(b.Get(lir.I16, round), arms, done)
			for i := range 20_000 {
				if i%4000 == 0 {
					b.Jump(done)
					b.Start(arms[i/4000].To)
				}
				x, y := b.Get(lir.I16, vars[i*7%60]), b.Get(lir.I16, vars[i*i%59])
				if i%5 == 0 {
					when(b, b.Cmp(lir.Lt, x, y), func() { b.Set(vars[i%53], b.Binary(lir.Xor, x, y)) })
				} else {
					b.Set(vars[i%60], b.BinaryConst(lir.Add, b.Binary(lir.Sub, x, y), int64(i)))
				}
			}
			b.Start(done)
		})
		for _, v := range vars {
			p.write(b, b.Get(lir.I16, v))
		}
		exit(b, 0)
		return p.Module
	}
	want, ended := interpret(build())
	if !ended {
		t.Fatal("the interpreter gave up")
	}
	atBothLevels(t, func(t *testing.T, optimise bool) {
		got, _ := execute(t, compile(t, build(), Options{Optimise: optimise}).Bytes)
		wantOutput(t, got, want)
	})
}

func TestTooMuchStorageIsAnError(t *testing.T) {
	p := newProgram()
	b := p.main()
	p.write(b, b.Addr(p.NewGlobal("vast", 1<<30)))
	exit(b, 0)
	if _, err := Compile(p.Module, Options{}); err == nil || !strings.Contains(err.Error(), "16 MB") {
		t.Errorf("got %v", err)
	}
}
