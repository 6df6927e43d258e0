// This file selects what writes memory: stores, updates in place, and copies.

package codegen

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

func sameAddress(a, b *lir.Value) bool {
	x, y := a.Args[0], b.Args[0]
	if x.Op == lir.Addr && y.Op == lir.Addr {
		return x.Var == y.Var && x.Const+a.Const == y.Const+b.Const
	}
	return x == y && a.Const == b.Const
}

func (s *selector) store(v *lir.Value) {
	x := v.Args[1]
	if !s.update(v, x) {
		src := s.source(x)
		s.emit(asm.Move, size(x.Type), src, s.address(v.Args[0], v.Const))
	}
}

// update works on memory in place, if x is made from what the store overwrites.
func (s *selector) update(store, x *lir.Value) bool {
	op, ok := twoOperand[x.Op]
	if !ok || !s.owns(x) {
		return false
	}
	for i, old := range x.Args {
		if !s.foldable(old) || !sameAddress(old, store) || i == 1 && !x.Op.Commutes() {
			continue
		}
		var src asm.Operand
		if len(x.Args) == 2 {
			if change, bit := s.singleBit(x.Op, x.Args[1-i]); bit != nil && x.Type == lir.I8 {
				op, src = change, s.lowWord(s.reg(bit))
			} else {
				op, src = s.rightOperand(op, x.Args[1-i], false)
			}
		}
		s.emit(op, size(x.Type), src, s.address(store.Args[0], store.Const))
		return true
	}
	return false
}

// mostUnrolledMoves is the longest Copy done without a loop.
const mostUnrolledMoves = 10

func (s *selector) copyBlock(v *lir.Value) {
	unit := int32(1)
	if v.Limit == 2 {
		unit = 4
	}
	run := func(dst, src asm.Reg, bytes int32) (code []asm.Inst) {
		for step := unit; bytes > 0; bytes -= step {
			for step > bytes {
				step /= 2
			}
			code = append(code, asm.Inst{Op: asm.Move, Size: uint8(step), Src: asm.Inc(src), Dst: asm.Inc(dst)})
		}
		return code
	}
	if v.Const <= mostUnrolledMoves*unit {
		dst, src := s.scratch(v.Args[0]), s.scratch(v.Args[1])
		for _, in := range run(dst.Reg, src.Reg, v.Const) {
			s.emit(in.Op, in.Size, in.Src, in.Dst)
		}
		return
	}
	chunk, top := 8*unit, asm.Abs(&asm.Symbol{})
	rounds := v.Const / chunk
	body := []asm.Inst{{Op: asm.Move, Size: 4, Src: asm.Imm(rounds - 1), Dst: asm.R(asm.D0)}, {Op: asm.Label, Dst: top}}
	body = append(body, run(asm.A0, asm.A1, chunk)...)
	if rounds <= 1<<16 {
		body = append(body, asm.Inst{Op: asm.DBcc, Cond: asm.Never, Src: asm.R(asm.D0), Dst: top})
	} else {
		body = append(body, asm.Inst{Op: asm.Sub, Size: 4, Src: asm.Imm(1), Dst: asm.R(asm.D0)}, asm.Inst{Op: asm.Bcc, Cond: asm.CC, Dst: top})
	}
	s.invoke(v, &mir.Call{
		Args:     []mir.Arg{s.argument(v.Args[0], 4, asm.A0), s.argument(v.Args[1], 4, asm.A1)},
		Body:     append(body, run(asm.A0, asm.A1, v.Const%chunk)...),
		Clobbers: asm.D0.Set() | asm.A0.Set() | asm.A1.Set(),
	})
}
