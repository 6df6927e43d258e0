package asm

import (
	"bytes"
	"debug/elf"
	"slices"
	"testing"

	"lisaport/internal/gnu"
)

// sameAsGNU checks that GNU as makes the encoder's bytes from the printer's text.
func sameAsGNU(t *testing.T, insts []Inst) {
	t.Helper()
	routine := &Routine{Sym: &Symbol{Name: "all"}, Insts: insts}
	var starts []int32
	var placed []*Inst
	code, err := Assemble([]*Routine{routine}, func(offset int32, in *Inst) {
		starts, placed = append(starts, offset), append(placed, in)
	})
	if err != nil {
		t.Fatal(err)
	}
	var p Printer
	p.Routine(routine)
	file, err := elf.Open(gnu.Assemble(t, p.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	want, err := file.Section(".text").Data()
	if err != nil {
		t.Fatal(err)
	}
	starts = append(starts, int32(len(code.Bytes)))
	for i, in := range placed {
		got, theirs := code.Bytes[starts[i]:starts[i+1]], want[starts[i]:min(int(starts[i+1]), len(want))]
		if !bytes.Equal(got, theirs) {
			t.Fatalf("%s: got %x, want %x", p.inst(in), got, theirs)
		}
	}
}

func TestEveryFormMatchesGNU(t *testing.T) {
	outside := &Symbol{Name: "outside"}
	operands := []Operand{
		R(D1), R(D6), R(A2), R(SP), At(A3, 0), At(A6, -300), Inc(A1), Inc(A4), Dec(SP),
		{Mode: Indexed, Reg: A4, Index: D5, Disp: -7}, {Mode: Indexed, Reg: SP, Index: A1, LongIndex: true},
		Abs(outside), Imm(0), Imm(1), Imm(8), Imm(13), Imm(-100), Imm(30000), Imm(-70000),
		{Mode: Immediate, Sym: outside, Disp: 6}, {Mode: Registers, Disp: 0x5C38},
	}
	singles := []Op{Pea, Tst, Clr, Neg, Not, Ext, Swap, Scc, Jsr, Jmp, Trap}
	insts := []Inst{{Op: Rts}}
	for op := Move; op <= Trap; op++ {
		sources := operands
		if slices.Contains(singles, op) {
			sources = []Operand{{}}
		} else if op > Movem {
			continue
		}
		before := len(insts)
		for _, size := range []uint8{1, 2, 4} {
			for _, src := range sources {
				for _, dst := range operands {
					in := Inst{Op: op, Size: size, Cond: Cond(len(insts) % 16), Src: src, Dst: dst}
					if new(encoder).inst(&in) == nil && (op < Btst || op > Bset || !dst.IsMemory() || !src.IsNumber(8, 31)) {
						insts = append(insts, in)
					}
				}
			}
		}
		if len(insts) == before {
			t.Errorf("operation %d has no form", op)
		}
	}
	sameAsGNU(t, insts)
}

func TestBranchesGrowToReach(t *testing.T) {
	for _, c := range []struct {
		words         int
		back, forward Reach
	}{{0, Short, Word}, {1, Short, Short}, {63, Short, Short}, {64, Word, Word}, {16382, Word, Word}, {16383, Word, Far}, {16384, Far, Far}} {
		gap := slices.Repeat([]Inst{{Op: Rts}}, c.words)
		for _, branch := range []Inst{{Op: Bcc}, {Op: Bcc, Cond: LE}, {Op: Bsr}, {Op: DBcc, Cond: Never, Src: R(D3)}} {
			branch.Dst = Abs(&Symbol{})
			label := []Inst{{Op: Label, Dst: branch.Dst}}
			back, forward := slices.Concat(label, gap, []Inst{branch}), slices.Concat([]Inst{branch}, gap, label)
			sameAsGNU(t, back)
			sameAsGNU(t, forward)
			if b, f := back[len(back)-1].Reach, forward[0].Reach; branch.Op != DBcc && (b != c.back || f != c.forward) {
				t.Errorf("over %d words: reaches %d and %d, want %d and %d", c.words, b, f, c.back, c.forward)
			}
		}
	}
}

func TestRefusesWhatThe68000Lacks(t *testing.T) {
	for _, in := range []Inst{
		{Op: Tst, Size: 4, Dst: R(A0)},
		{Op: Muls, Size: 4, Src: R(D0), Dst: R(D1)},
		{Op: Move, Size: 1, Src: R(A0), Dst: R(D1)},
		{Op: Move, Size: 2, Src: At(A0, 40000), Dst: R(D1)},
		{Op: Move, Size: 2, Src: Operand{Mode: Indexed, Reg: A0, Disp: 128}, Dst: R(D1)},
		{Op: Move, Size: 2, Src: Imm(70000), Dst: R(D1)},
		{Op: Move, Size: 2, Src: R(FirstVirtual), Dst: R(D1)},
		{Op: Lsl, Size: 2, Src: Imm(9), Dst: R(D1)},
	} {
		if _, err := Assemble([]*Routine{{Sym: &Symbol{}, Insts: []Inst{in}}}, func(int32, *Inst) {}); err == nil {
			t.Errorf("%+v was accepted", in)
		}
	}
}
