// This file folds the step of a pointer into the accesses beside it:
//
//	move.w (p),x; move.w 2(p),y; q = p+4   =>   q = p; move.w (q)+,x; move.w (q)+,y
//
// and likewise with -(q) for a step downward.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/mir"
)

// lookAround bounds the search, in instructions either side of the step.
const lookAround = 100

func autoIncrement(b *mir.Block) {
	for i := 0; i+1 < len(b.Insts); i++ {
		move, step := &b.Insts[i], &b.Insts[i+1]
		if !move.IsCopy() || move.Size != 4 || step.Dst != move.Dst || step.Size != 4 || !step.Src.IsNumber(-256, 256) {
			continue
		}
		switch step.Op {
		case asm.Add:
			foldStep(b.Insts, i, step.Src.Disp)
		case asm.Sub:
			foldStep(b.Insts, i, -step.Src.Disp)
		}
	}
	b.Insts = slices.DeleteFunc(b.Insts, func(in mir.Inst) bool { return in.Op == asm.Nothing })
}

// access is an operand at a constant offset from the pointer's old value.
type access struct {
	at      int
	operand *asm.Operand
	offset  int32
}

// foldStep tries the step q = p+by, which is code[at] and the instruction after.
func foldStep(code []mir.Inst, at int, by int32) {
	p, q := code[at].Src.Reg, code[at].Dst.Reg
	around := accessesAround(code, at, by)
	for start := range around {
		chain := chainFrom(code, around[start:], by)
		if chain == nil {
			continue
		}
		for _, a := range chain {
			*a.operand = asm.Inc(q)
			if by < 0 {
				*a.operand = asm.Dec(q)
			}
		}
		for _, a := range around[:start] {
			*a.operand = asm.At(p, a.offset)
		}
		for _, a := range around[start+len(chain):] {
			*a.operand = asm.At(q, a.offset-by)
		}
		first, move := chain[0].at, code[at]
		move.Src, code[at+1].Op = asm.R(p), asm.Nothing
		if first < at {
			copy(code[first+1:], code[first:at])
		} else {
			first--
			copy(code[at:], code[at+1:first+1])
		}
		code[first] = move
		return
	}
}

// accessesAround lists the accesses through p or q in the stretch around the
// step where p keeps its value and q is used for nothing else.
func accessesAround(code []mir.Inst, at int, by int32) (list []access) {
	p, q := code[at].Src.Reg, code[at].Dst.Reg
	for i := max(at-lookAround, 0); i < min(at+lookAround, len(code)); i++ {
		if i == at || i == at+1 {
			continue
		}
		in, barrier := &code[i], false
		found := len(list)
		in.Operands(func(o *asm.Operand, how mir.Access) {
			movable := o.Mode == asm.Indirect && in.Op != asm.Lea && fitsWord(o.Disp+by) && fitsWord(o.Disp-by)
			switch {
			case movable && o.Reg == p:
				list = append(list, access{i, o, o.Disp})
			case movable && o.Reg == q && i > at:
				list = append(list, access{i, o, o.Disp + by})
			case o.Mentions(q), o.Mentions(p) && (how&mir.Write != 0 || o.Mode == asm.PostInc || o.Mode == asm.PreDec):
				barrier = true
			}
		})
		switch {
		case barrier && i > at:
			return list[:found]
		case barrier:
			list = list[:0]
		}
	}
	return list
}

// chainFrom gives the first accesses, if they walk exactly the length of the step.
func chainFrom(code []mir.Inst, list []access, by int32) []access {
	reached := int32(0)
	for n, a := range list {
		size := int32(code[a.at].Size)
		next, start := reached+size, reached
		if by < 0 {
			next, start = reached-size, reached-size
		}
		// Two accesses in one instruction would see each other's step.
		if a.offset != start || n+1 < len(list) && list[n+1].at == a.at {
			break
		}
		if reached = next; reached == by {
			return list[:n+1]
		}
	}
	return nil
}
