package backend

import (
	"fmt"
	"math"
	"testing"

	"lisaport/m68kgen/internal/lir"
)

// TestConstantOperands tries the shifts, chains and reciprocals that replace
// multiplication and division, on the operands where they are apt to be off by one.
func TestConstantOperands(t *testing.T) {
	constants := []int32{-32768, -1000, -7, -2, 641, 1000, 1021, 10007, 16807, 32767, 65521, 65536, 1000003, 16777619, math.MaxInt32}
	for n := range int32(34) {
		constants = append(constants, n+1)
	}
	for _, width := range []lir.Type{lir.I16, lir.I32} {
		for _, mask := range []int64{-1, 1<<(width.Bits()-1) - 1} {
			t.Run(fmt.Sprint(width, "&", mask), func(t *testing.T) {
				want, ended := interpret(constantOperands(width, mask, constants))
				if !ended {
					t.Fatal("the interpreter gave up")
				}
				got, _ := execute(t, compile(t, constantOperands(width, mask, constants), Options{Optimise: true}).Bytes)
				wantOutput(t, got, want)
			})
		}
	}
}

func constantOperands(t lir.Type, mask int64, constants []int32) *lir.Module {
	p := newProgram()
	main, most := p.main(), int32(1)<<(t.Bits()-1)-1
	for _, n := range constants {
		if n != t.Wrap(int64(n)) {
			continue
		}
		last := most / n * n
		operands := p.NewData("operands", longs(0, 1, -1, n-1, n, -n, 1-n, last, last-1, -last, 1-last, most, -most-1, most/3))
		b, i := p.begin("try", signature(lir.Void)), p.NewGlobal("i", 2)
		count(b, i, b.Const(lir.I16, 0), b.Const(lir.I16, int64(operands.Size/4-1)), 1, func() {
			x := b.Signed(t, b.Load(lir.I32, b.Index(b.Addr(operands), b.Get(lir.I16, i), 0, operands.Size/4, 4), nil))
			x = b.BinaryConst(lir.And, x, mask)
			for _, op := range []lir.Op{lir.Mul, lir.Div, lir.Mod, lir.Shl, lir.Shr, lir.Sar, lir.Rol} {
				p.write(b, b.BinaryConst(op, x, int64(n)))
			}
		})
		b.Return(nil)
		main.Call(b.Func)
	}
	exit(main, 0)
	return p.Module
}

// TestBlockOperations tries every length and alignment around the helpers' thresholds.
func TestBlockOperations(t *testing.T) {
	build := func(op lir.Op) *lir.Module {
		p := newProgram()
		b, room := p.main(), p.NewGlobal("room", 256)
		pattern := make([]byte, room.Size)
		for i := range pattern {
			pattern[i] = byte(i)
		}
		source := p.NewData("pattern", pattern)
		loop := func(last int64, body func(*lir.Value)) {
			i := b.Func.NewSlot("i", 2)
			count(b, i, b.Const(lir.I16, 0), b.Const(lir.I16, last), 1, func() { body(b.Get(lir.I16, i)) })
		}
		at := func(i *lir.Value) *lir.Value { return b.Index(b.Addr(room), i, 0, 255, 1) }
		loop(70, func(n *lir.Value) {
			loop(15, func(both *lir.Value) {
				to, from := b.BinaryConst(lir.And, both, 3), b.BinaryConst(lir.Shr, both, 2)
				b.Copy(b.Addr(room), b.Addr(source), room.Size, true, nil, nil)
				if i := b.Func.NewSlot("k", 2); op == lir.Fill {
					count(b, i, to, b.Binary(lir.Add, n, from), 1, func() { b.Store(at(b.Get(lir.I16, i)), b.Const(lir.I8, -3), nil) })
				} else {
					b.Move(op, at(to), at(from), n, nil, nil)
				}
				b.Syscall(b.Const(lir.I32, sysWrite), b.Const(lir.I32, 1), b.Addr(room), b.Const(lir.I32, 80))
			})
		})
		exit(b, 0)
		return p.Module
	}
	for _, op := range []lir.Op{lir.MoveUp, lir.MoveDown, lir.Fill} {
		want, ended := interpretUpTo(build(op), 10*mostSteps)
		got, _ := execute(t, compile(t, build(op), Options{Optimise: true}).Bytes)
		if !ended || string(got) != string(want) {
			t.Errorf("%v goes wrong", op)
		}
	}
}
