// This file holds the routines that move and fill bytes.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
)

// mover gives the routine that moves D0 bytes from (A1) to (A0). A short move
// jumps into a row of MOVE.B. A long one goes by long words if both addresses
// are even or both odd, unless the source is so close that this would show.
func mover(down bool) []asm.Inst {
	const row, chunk = 24, 16
	d0, d1, a0, a1 := asm.R(asm.D0), asm.R(asm.D1), asm.R(asm.A0), asm.R(asm.A1)
	step, tooClose := asm.Inc, int32(2)
	var code []asm.Inst
	if down {
		step, tooClose = asm.Dec, -2
		code = append(code, op2(asm.Add, 2, d0, a0), op2(asm.Add, 2, d0, a1))
	}
	moves := func(size uint8, bytes int) {
		for range bytes / int(size) {
			code = append(code, op2(asm.Move, size, step(asm.A1), step(asm.A0)))
		}
	}
	short, end, long, aligned, uneven := &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}
	loop := func(top *asm.Symbol, size uint8) {
		code = append(code, label(top))
		moves(size, chunk)
		code = append(code, op2(asm.Sub, 2, asm.Imm(chunk), d0), op2(asm.Cmp, 2, asm.Imm(chunk), d0), branchTo(asm.CC, top), branchTo(asm.Always, short))
	}
	code = append(code, op2(asm.Cmp, 2, asm.Imm(row), d0), branchTo(asm.HI, long),
		label(short), op2(asm.Add, 2, d0, d0), asm.Inst{Op: asm.Neg, Size: 2, Dst: d0},
		asm.Inst{Op: asm.Jmp, Dst: asm.Operand{Mode: asm.PCIndexed, Index: asm.D0, Sym: end}})
	moves(1, row)
	code = append(code, label(end), asm.Inst{Op: asm.Rts},
		label(long), op2(asm.Move, 2, a0, d1), op2(asm.Sub, 2, a1, d1),
		op2(asm.Cmp, 2, asm.Imm(tooClose), d1), branchTo(asm.EQ, uneven),
		op2(asm.Lsr, 2, asm.Imm(1), d1), branchTo(asm.CS, uneven),
		op2(asm.Move, 2, a0, d1), op2(asm.Lsr, 2, asm.Imm(1), d1), branchTo(asm.CC, aligned),
		op2(asm.Sub, 2, asm.Imm(1), d0))
	moves(1, 1)
	loop(aligned, 4)
	loop(uneven, 1)
	return code
}

// filler gives the routine that fills D0 bytes at A0 with the long word D1:
// 32 bytes at a time, and then by the low bits of the count.
func filler() []asm.Inst {
	d0, d1, d2 := asm.R(asm.D0), asm.R(asm.D1), asm.R(asm.D2)
	stores := func(bytes int) []asm.Inst {
		size := min(bytes, 4)
		return slices.Repeat([]asm.Inst{op2(asm.Move, uint8(size), d1, asm.Inc(asm.A0))}, bytes/size)
	}
	top, test := &asm.Symbol{}, &asm.Symbol{}
	code := slices.Concat(
		[]asm.Inst{op2(asm.Move, 2, asm.R(asm.A0), d2), op2(asm.Lsr, 2, asm.Imm(1), d2), branchTo(asm.CC, test)},
		stores(1),
		[]asm.Inst{op2(asm.Sub, 4, asm.Imm(1), d0), branchTo(asm.Always, test), label(top)},
		stores(32),
		[]asm.Inst{label(test), op2(asm.Sub, 4, asm.Imm(32), d0), branchTo(asm.CC, top), op2(asm.Lsl, 1, asm.Imm(3), d0)})
	for bytes := 16; bytes > 0; bytes /= 2 {
		skip := &asm.Symbol{}
		code = slices.Concat(code, []asm.Inst{op2(asm.Add, 1, d0, d0), branchTo(asm.CC, skip)}, stores(bytes), []asm.Inst{label(skip)})
	}
	return append(code, asm.Inst{Op: asm.Rts})
}
