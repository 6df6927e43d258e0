// This file selects shifts and rotations.

package codegen

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

func (s *selector) shift(v *lir.Value) {
	op := map[lir.Op]asm.Op{lir.Shl: asm.Lsl, lir.Shr: asm.Lsr, lir.Sar: asm.Asr, lir.Rol: asm.Rol}[v.Op]
	r, count := s.result(v), v.Args[1]
	if count.Op == lir.Const && op == asm.Lsl && count.Const&63 < 8 && s.isTest(v.Args[0]) {
		s.setIf(s.condition(v.Args[0]), r)
		s.emit(asm.And, 1, asm.Imm(lir.I8.Wrap(1<<(count.Const&63))), r)
		return
	}
	if x := v.Args[0]; op == asm.Rol && count.Op == lir.Const && count.Const == 16 && x.Op == lir.ZExt && x.Args[0].Type == lir.I16 && s.owns(x) {
		s.assign(r, x.Args[0])
		s.shiftBy(asm.Lsl, 4, 16, r)
		return
	}
	if count.Op == lir.Const {
		s.assign(r, v.Args[0])
		s.shiftBy(op, size(v.Type), count.Const&63, r)
		return
	}
	src := s.lowWord(s.reg(count))
	s.assign(r, v.Args[0])
	s.emit(op, size(v.Type), src, r)
}

// shiftBy shifts by a constant. Each step takes two cycles, so long shifts go
// by way of SWAP, or rotate the short way round and mask.
func (s *selector) shiftBy(op asm.Op, size uint8, n int32, r asm.Operand) {
	width := 8 * int32(size)
	switch {
	case op == asm.Rol:
		s.rotate(size, n%width, r)
	case op == asm.Asr && n >= width-1:
		s.unary(mir.SignMask, size, r)
	case n >= width:
		s.emit(asm.Move, max(size, 2), asm.Imm(0), r)
	case size == 4 && n >= 16 && op == asm.Asr:
		s.unary(asm.Swap, 4, r)
		s.shiftBy(op, 2, n-16, r)
		s.unary(asm.Ext, 4, r)
	case size == 4 && n >= 16 && op == asm.Lsl:
		s.shiftBy(op, 2, n-16, r)
		s.unary(asm.Swap, 4, r)
		s.emit(asm.And, 4, asm.Imm(highWord), r)
	case size == 4 && n >= 16 && n <= 20:
		s.emit(asm.And, 4, asm.Imm(highWord), r)
		s.unary(asm.Swap, 4, r)
		s.shiftBy(op, 4, n-16, r)
	case size == 4 && n > 20:
		s.unary(asm.Swap, 4, r)
		s.shiftBy(op, 2, n-16, r)
		s.unary(asm.Ext, 4, r) // the word is not negative
	case op != asm.Asr && (size == 2 && n > 9 || size == 4 && n > 11):
		mask := int32(-1) << n
		if op == asm.Lsr {
			mask, n = 1<<(width-n)-1, width-n
		}
		s.rotate(size, n, r)
		s.emit(asm.And, size, asm.Imm(mask), r)
	case op == asm.Lsl && (n == 1 || n == 2 && size < 4):
		for range n {
			s.emit(asm.Add, size, r, r)
		}
	default:
		for ; n > 0; n -= 8 {
			s.emit(op, size, asm.Imm(min(n, 8)), r)
		}
	}
}

func (s *selector) rotate(size uint8, n int32, r asm.Operand) {
	width := 8 * int32(size)
	if size == 4 && n > 8 && n < 24 {
		s.unary(asm.Swap, 4, r)
		n = (n + 16) % width
	}
	switch {
	case n > width/2:
		s.emit(asm.Ror, size, asm.Imm(width-n), r)
	case n > 0:
		s.emit(asm.Rol, size, asm.Imm(n), r)
	}
}
