// These tests say what the optimiser achieves, and where it must hold back.

package backend

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"lisaport/m68kgen/internal/lir"
)

// listing compiles an exported routine of one INTEGER parameter, and gives its assembler text.
func listing(t *testing.T, body func(p *program, b *lir.Builder, table *lir.Var)) string {
	t.Helper()
	p := newProgram()
	p.OnFailure = p.ImportFunc("Failed", p.OnFailure.Sig)
	b := p.begin("Subject", signature(lir.Void, lir.I16, lir.Ptr))
	b.Func.Linkage = lir.Exported
	body(p, b, p.NewGlobal("table", 202))
	b.Return(nil)
	return string(compile(t, p.Module, Options{Format: Assembly, Optimise: true}).Bytes)
}

func element(b *lir.Builder, table *lir.Var, i *lir.Value) *lir.Value {
	b.CheckRange(i, 1, 101, 1)
	return b.Index(b.Addr(table), i, 1, 101, 2)
}

func sumUpTo(last int64) func(*program, *lir.Builder, *lir.Var) {
	return func(p *program, b *lir.Builder, table *lir.Var) {
		i, sum := b.Func.NewSlot("i", 2), p.NewGlobal("sum", 2)
		count(b, i, b.Const(lir.I16, 1), b.Const(lir.I16, last), 1, func() {
			b.Set(sum, b.Binary(lir.Add, b.Get(lir.I16, sum), b.Load(lir.I16, element(b, table, b.Get(lir.I16, i)), nil)))
		})
	}
}

func TestShapeOfTheCode(t *testing.T) {
	for name, c := range map[string]struct {
		body       func(*program, *lir.Builder, *lir.Var)
		has, lacks []string
	}{
		"a loop within bounds":    {sumUpTo(101), []string{"dbf", "add.w\t(%a0)+,%d"}, []string{"Failed"}},
		"a loop that goes beyond": {sumUpTo(102), []string{"Failed"}, nil},
		"a tested subscript": {func(_ *program, b *lir.Builder, table *lir.Var) {
			when(b, b.Binary(lir.BoolAnd, b.CmpConst(lir.Gt, b.Param(0), 0), b.CmpConst(lir.Lt, b.Param(0), 101)), func() {
				b.Store(element(b, table, b.BinaryConst(lir.Add, b.Param(0), 1)), b.Param(0), nil)
			})
		}, nil, []string{"Failed", "\ts"}},
		"division by a constant": {func(_ *program, b *lir.Builder, table *lir.Var) {
			b.Set(table, b.BinaryConst(lir.Div, b.BinaryConst(lir.Mul, b.Param(0), 10), 7))
		}, nil, []string{"divs", "#10,"}},
	} {
		text := listing(t, c.body)
		for _, want := range c.has {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q:\n%s", name, want, text)
			}
		}
		for _, unwanted := range c.lacks {
			if strings.Contains(text, unwanted) {
				t.Errorf("%s has %q:\n%s", name, unwanted, text)
			}
		}
	}
}

func TestHandleIsFollowedAgainOnlyIfTheHeapMayMove(t *testing.T) {
	for _, moves := range []bool{false, true} {
		text := listing(t, func(p *program, b *lir.Builder, _ *lir.Var) {
			master, field := p.NewClass("master"), p.NewClass("field")
			b.Store(b.Offset(b.Load(lir.Ptr, b.Param(1), master), 2), b.Param(0), field)
			if moves {
				b.Call(p.ImportFunc("NewHandle", signature(lir.Void)))
			}
			b.Store(b.Offset(b.Load(lir.Ptr, b.Param(1), master), 4), b.Param(0), field)
		})
		if again := strings.Count(text, "movea.l\t(%a") > 1; again != moves {
			t.Errorf("heap may move: %v, but the code is\n%s", moves, text)
		}
	}
}

// A load that a test guards must not move ahead of the test.
func TestGuardedLoadStaysInItsLoop(t *testing.T) {
	p := newProgram()
	b, master := p.begin("Scan", signature(lir.Void, lir.Ptr)), p.NewClass("master")
	scan, sum, pointer := b.Func, p.NewGlobal("sum", 4), p.NewData("pointer", make([]byte, 4))
	master.Exposed, scan.NoInline, pointer.ReadOnly = true, true, false
	count(b, scan.NewSlot("i", 2), b.Const(lir.I16, 1), b.Const(lir.I16, 100), 1, func() {
		when(b, b.Param(0), func() { b.Set(sum, b.Binary(lir.Add, b.Get(lir.I32, sum), b.Load(lir.I32, b.Param(0), master))) })
	})
	b.Return(nil)
	b = p.main()
	b.Call(scan, b.Get(lir.Ptr, pointer))
	p.write(b, b.Get(lir.I32, sum))
	exit(b, 0)
	got, _ := execute(t, compile(t, p.Module, Options{Optimise: true}).Bytes)
	wantOutput(t, got, longs(0))
}

func TestOutputDoesNotDependOnTheProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed := range uint64(20) {
		build := func(processors int) []byte {
			runtime.GOMAXPROCS(processors)
			return compile(t, randomProgram(seed), Options{Optimise: true}).Bytes
		}
		if !bytes.Equal(build(1), build(8)) {
			t.Errorf("seed %d compiles in two ways", seed)
		}
	}
}
