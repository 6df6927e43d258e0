// This file improves short runs of real instructions. Flags matter only from
// a CMP, TST or BTST to the instruction after it, so the first rules are free
// to change them; the rules that reuse flags come last.

package codegen

import (
	"math/bits"

	"lisaport/m68kgen/internal/asm"
)

func peephole(code []asm.Inst) []asm.Inst {
	out := code[:0]
	for _, in := range code {
		if n := len(out); n > 0 && merge(&out[n-1], &in) {
			if out[n-1].Op == asm.Nothing {
				out = out[:n-1]
			}
			continue
		}
		out = append(dropOverwritten(out, &in), in)
	}
	for i := range out {
		cheapen(&out[i])
	}
	return reuseFlags(out)
}

// dropOverwritten removes a store to the frame that in overwrites after one
// step of arithmetic, as happens when a spilled value is computed in steps.
func dropOverwritten(code []asm.Inst, in *asm.Inst) []asm.Inst {
	n := len(code)
	if n < 2 || in.Op != asm.Move || in.Src.Mode != asm.Direct || in.Dst.Mode != asm.Indirect || in.Dst.Reg != asm.SP {
		return code
	}
	store, step := &code[n-2], &code[n-1]
	if store.Op != asm.Move || store.Size != in.Size || store.Src != in.Src || store.Dst != in.Dst ||
		step.Op < asm.Add || step.Op > asm.Eor || step.Src.IsMemory() || step.Dst != in.Src {
		return code
	}
	*store = *step
	return code[:n-1]
}

// addend gives the constant that an instruction adds to an address register.
func addend(in *asm.Inst) (int32, bool) {
	if (in.Op != asm.Add && in.Op != asm.Sub) || !in.Dst.IsAddress() || !in.Src.IsNumber(-32767, 32767) {
		return 0, false
	}
	if in.Op == asm.Sub {
		return -in.Src.Disp, true
	}
	return in.Src.Disp, true
}

// merge reports whether it made last do the work of both instructions.
func merge(last, in *asm.Inst) bool {
	copiesPointer := last.Op == asm.Move && last.Size == 4 && last.Src.IsAddress() && last.Dst == in.Dst && in.Dst.IsAddress()
	if n, ok := addend(in); ok && copiesPointer {
		last.Op, last.Src = asm.Lea, asm.At(last.Src.Reg, n)
		return true
	}
	switch {
	case copiesPointer && in.Op == asm.Add && in.Src.Mode == asm.Direct && in.Src != in.Dst:
		last.Op, last.Src = asm.Lea, asm.Operand{Mode: asm.Indexed, Reg: last.Src.Reg, Index: in.Src.Reg, LongIndex: in.Size == 4}
		return true
	case last.Op == asm.Swap && in.Op == asm.Swap && last.Dst == in.Dst:
		last.Op = asm.Nothing
		return true
	case last.Op != asm.Move || in.Op != asm.Move || last.Size != in.Size || last.Src.Mode != asm.Direct || last.Dst != in.Src:
		return false
	}
	// A value just stored need not be loaded.
	if last.Dst.Mode == asm.Direct || last.Dst.Mode == asm.Indirect && last.Dst.Reg == asm.SP {
		if in.Dst == last.Src {
			return true
		}
		if last.Dst.IsMemory() {
			in.Src = last.Src
		}
	}
	return false
}

// cheapen picks a faster or shorter instruction of the same effect.
func cheapen(in *asm.Inst) {
	if n, ok := addend(in); ok {
		switch {
		case n > 0 && n <= 8:
			in.Op, in.Src = asm.Add, asm.Imm(n)
		case n < 0 && n >= -8:
			in.Op, in.Src = asm.Sub, asm.Imm(-n)
		default:
			in.Op, in.Src = asm.Lea, asm.At(in.Dst.Reg, n)
		}
		return
	}
	switch in.Op {
	case asm.Lea:
		if in.Src == asm.At(in.Src.Reg, 0) {
			in.Op, in.Size, in.Src = asm.Move, 4, asm.R(in.Src.Reg)
		}
	case asm.Move, asm.Cmp:
		switch {
		case in.Op == asm.Move && in.Src == asm.Imm(0) && in.Dst.IsAddress():
			in.Op, in.Size, in.Src = asm.Sub, 4, in.Dst
		case in.Op == asm.Move && in.Src == asm.Imm(0) && in.Dst.IsMemory() && in.Dst.Mode != asm.PreDec:
			in.Op, in.Src = asm.Clr, asm.Operand{}
		case in.Dst.IsAddress() && in.Src.IsNumber(-32768, 32767):
			in.Size = 2
		}
	case asm.And, asm.Or, asm.Eor:
		cheapenLogic(in)
	}
}

func cheapenLogic(in *asm.Inst) {
	if in.Size != 4 || !in.Dst.IsData() || in.Src.Mode != asm.Immediate || in.Src.Sym != nil {
		return
	}
	n := in.Src.Disp
	changes, single := uint32(n), asm.Bset
	switch in.Op {
	case asm.And:
		changes, single = ^changes, asm.Bclr
	case asm.Eor:
		single = asm.Bchg
	}
	switch {
	case in.Op == asm.And && n == highWord:
		in.Op, in.Size, in.Src = asm.Clr, 2, asm.Operand{}
	case sparesHighWord(in.Op, n):
		in.Size, in.Src = 2, asm.Imm(int32(int16(n)))
	case bits.OnesCount32(changes) == 1:
		in.Op, in.Src = single, asm.Imm(int32(bits.TrailingZeros32(changes)))
	}
}

// reuseFlags drops a TST of what the instruction before has just computed, and forms DBRA.
func reuseFlags(code []asm.Inst) []asm.Inst {
	out := code[:0]
	for i := 0; i < len(code); i++ {
		in := code[i]
		if len(out) > 0 && i+1 < len(code) {
			last, user := &out[len(out)-1], &code[i+1]
			if in.Op == asm.Tst && setsFlags(last, &in, user) {
				continue
			}
			if i+2 < len(code) && countsDown(last, &in, user, &code[i+2]) {
				if in.Dst.IsData() {
					*last = asm.Inst{Op: asm.DBcc, Cond: asm.Never, Src: in.Dst, Dst: user.Dst, Pos: user.Pos}
					i++
				} else { // the borrow tells
					user.Cond = asm.CC
				}
				continue
			}
		}
		out = append(out, in)
	}
	return out
}

// setsFlags reports whether last leaves flags that serve user as well as the test would.
func setsFlags(last, test, user *asm.Inst) bool {
	plain := test.Dst.IsData() || test.Dst.Mode == asm.Indirect
	same := last.Dst == test.Dst || last.Op == asm.Move && last.Src == test.Dst && test.Dst.IsData()
	if !plain || !same || last.Size != test.Size || last.Dst.IsAddress() {
		return false
	}
	switch last.Op {
	case asm.Move, asm.And, asm.Or, asm.Eor, asm.Not, asm.Ext, asm.Clr, asm.Swap:
		return true
	case asm.Add, asm.Sub, asm.Neg, asm.Lsl, asm.Lsr, asm.Asr: // these set V and C otherwise
		switch user.Cond {
		case asm.LT:
			user.Cond = asm.MI
		case asm.GE:
			user.Cond = asm.PL
		}
		return user.Cond == asm.EQ || user.Cond == asm.NE || user.Cond == asm.MI || user.Cond == asm.PL
	}
	return false
}

// countsDown recognises the work of a DBRA, and leaves its target in branch.
func countsDown(step, compare, branch, after *asm.Inst) bool {
	if step.Op != asm.Sub || step.Src != asm.Imm(1) || step.Size != 2 || !step.Dst.IsData() && step.Dst.Mode != asm.Indirect ||
		compare.Op != asm.Cmp || compare.Src != asm.Imm(-1) || compare.Size != 2 || compare.Dst != step.Dst || branch.Op != asm.Bcc {
		return false
	}
	if branch.Cond == asm.EQ && isJump(after) {
		branch.Cond, branch.Dst, after.Dst = asm.NE, after.Dst, branch.Dst
	}
	return branch.Cond == asm.NE
}

func isJump(in *asm.Inst) bool { return in.Op == asm.Bcc && in.Cond == asm.Always }
