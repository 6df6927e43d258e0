// This file selects arithmetic. A result starts as a copy of one operand; the
// allocator removes the copy when that operand dies.

package codegen

import (
	"errors"
	"math/bits"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

// twoOperand holds the operations that can also work on memory.
var twoOperand = map[lir.Op]asm.Op{
	lir.Add: asm.Add, lir.Sub: asm.Sub, lir.And: asm.And, lir.Or: asm.Or, lir.Xor: asm.Eor,
	lir.BoolAnd: asm.And, lir.BoolOr: asm.Or, lir.Neg: asm.Neg, lir.Not: asm.Not,
}

var wordOps = map[lir.Op]asm.Op{lir.MulS: asm.Muls, lir.MulU: asm.Mulu, lir.DivS: asm.Divs, lir.DivU: asm.Divu}

const highWord = -1 << 16

func (s *selector) arithmetic(v *lir.Value) {
	r, x, n := s.result(v), v.Args[0], size(v.Type)
	switch v.Op {
	case lir.Neg, lir.Not:
		s.assign(r, x)
		s.unary(twoOperand[v.Op], n, r)
	case lir.BoolNot:
		if s.isTest(x) {
			s.setIf(s.condition(x).Negated(), r)
			s.unary(asm.Neg, 1, r)
			return
		}
		s.assign(r, x)
		s.emit(asm.Eor, 1, asm.Imm(1), r)
	case lir.SExt:
		if s.widenMasked(r, x) {
			return
		}
		s.assign(r, x)
		s.extend(r, x.Type, v.Type)
	case lir.ZExt:
		if s.widenMasked(r, x) {
			return
		}
		src := s.source(x)
		s.emit(asm.Move, n, asm.Imm(0), r)
		s.emit(mir.Insert, size(x.Type), src, r)
	case lir.Shl, lir.Shr, lir.Sar, lir.Rol:
		s.shift(v)
	case lir.MulS, lir.MulU, lir.DivS, lir.DivU:
		x, y := s.ordered(v)
		src := s.source(y)
		s.assign(r, x)
		s.emit(wordOps[v.Op], 2, src, r)
	case lir.Mul, lir.Div, lir.Mod:
		s.multiplyOrDivide(v)
	default:
		s.binary(v)
	}
}

// widenMasked reports whether x is masked with what MOVEQ can load, which then clears the rest for free.
func (s *selector) widenMasked(r asm.Operand, x *lir.Value) bool {
	if x.Op != lir.And || !s.owns(x) || x.Args[1].Op != lir.Const || x.Args[1].Const < 0 || !fitsByte(x.Args[1].Const) {
		return false
	}
	src := s.source(x.Args[0])
	s.emit(asm.Move, s.out.Virtual(r.Reg).Size, asm.Imm(x.Args[1].Const), r)
	s.emit(mir.Mask, size(x.Type), src, r)
	return true
}

// singleBit gives the instruction for x Op (1 shl n) or x And Not (1 shl n), if y is such an operand, and n.
func (s *selector) singleBit(op lir.Op, y *lir.Value) (asm.Op, *lir.Value) {
	change := map[lir.Op]asm.Op{lir.Or: asm.Bset, lir.Xor: asm.Bchg}[op]
	if op == lir.And && y.Op == lir.Not && s.owns(y) {
		change, y = asm.Bclr, y.Args[0]
	}
	if change == asm.Nothing || y.Op != lir.Shl || y.Limit == 0 || !s.owns(y) || y.Args[0].Op != lir.Const || y.Args[0].Const != 1 {
		return asm.Nothing, nil
	}
	return change, y.Args[1]
}

// ordered picks which operand becomes the result, and which is the source.
func (s *selector) ordered(v *lir.Value) (x, y *lir.Value) {
	x, y = v.Args[0], v.Args[1]
	worth := func(a *lir.Value) int {
		switch {
		case a.Op == lir.Const:
			return 0
		case a == s.values[v.ID].feeds:
			return 5
		case s.foldable(a):
			return 2
		case s.owns(a):
			return 4
		case a.Op != lir.Phi && a.Block == s.block:
			return 3
		}
		return 1
	}
	if v.Op.Commutes() && worth(y) > worth(x) {
		return y, x
	}
	return x, y
}

func (s *selector) binary(v *lir.Value) {
	x, y := s.ordered(v)
	op, r := twoOperand[v.Op], s.result(v)
	if change, bit := s.singleBit(v.Op, v.Args[1]); bit != nil {
		src := s.lowWord(s.reg(bit))
		s.assign(r, v.Args[0])
		s.emit(change, regSize(v.Type), src, r)
		return
	}
	// MOVEQ takes the place of the copy, and saves the immediate operand.
	if y.Op == lir.Const && fitsByte(y.Const) && op != asm.Sub && op != asm.Eor && v.Type != lir.Ptr && (op != asm.Add || y.Const > 8 || y.Const < -8) &&
		!x.Op.IsLeaf() && s.values[v.ID].feeds != x && (s.foldable(x) || s.values[underlying(x).ID].reg != 0) {
		src := s.source(x)
		s.assign(r, y)
		s.emit(op, size(v.Type), src, r)
		return
	}
	if s.widensWord(v.Args[1]) && (op == asm.Add || op == asm.Sub) {
		x, y = v.Args[0], v.Args[1]
	} else if s.widensWord(v.Args[0]) && op == asm.Add && v.Args[1].Op != lir.Const {
		x, y = v.Args[1], v.Args[0]
	}
	// An address register widens the word by itself. That pays for a running sum.
	if s.widensWord(y) && (op == asm.Add || op == asm.Sub) && (x.Op == lir.Phi || v.Type == lir.Ptr || s.values[v.ID].feeds != nil) {
		src := s.source(y.Args[0])
		s.assign(r, x)
		s.emit(mir.AddWord+op-asm.Add, 2, src, r)
		return
	}
	op, src := s.rightOperand(op, y, v.Type == lir.Ptr)
	s.assign(r, x)
	s.emit(op, size(v.Type), src, r)
}

func (s *selector) widensWord(v *lir.Value) bool {
	return v.Op == lir.SExt && v.Args[0].Type == lir.I16 && s.owns(v)
}

// rightOperand gives the source of op. A constant stays a constant where a
// quick or narrow form of the instruction can take it.
func (s *selector) rightOperand(op asm.Op, y *lir.Value, pointer bool) (asm.Op, asm.Operand) {
	if y.Op != lir.Const {
		return op, s.source(y)
	}
	n, additive := y.Const, op == asm.Add || op == asm.Sub
	switch {
	case additive && n >= -8 && n < 0:
		return asm.Add + asm.Sub - op, asm.Imm(-n)
	case additive && (n > 0 && n <= 8 || pointer && fitsWord(n)),
		!additive && y.Type.Size() == 4 && sparesHighWord(op, n):
		return op, asm.Imm(n)
	}
	return op, s.source(y)
}

// sparesHighWord reports whether a logical operation with n leaves the high word alone.
func sparesHighWord(op asm.Op, n int32) bool {
	if op == asm.And {
		n = ^n
	}
	return n&highWord == 0
}

func (s *selector) extend(r asm.Operand, from, to lir.Type) {
	if from == lir.I8 && to != lir.I8 {
		s.unary(asm.Ext, 2, r)
	}
	if from.Size() < 4 && to.Size() == 4 {
		s.unary(asm.Ext, 4, r)
	}
}

func (s *selector) multiplyOrDivide(v *lir.Value) {
	r := s.result(v)
	switch {
	case v.Type.Size() == 4 && v.Op == lir.Mul:
		s.multiplyLong(r, s.reg(v.Args[0]), s.reg(v.Args[1]))
		return
	case v.Type.Size() == 4:
		if helper := s.gen.module.Divider(v); helper != nil {
			s.call(v, &lir.Callee{Sig: helper.Sig, Func: helper}, v.Args)
		} else {
			s.err = errors.New("the module has no routine for 32-bit division")
		}
		return
	}
	x, y := s.ordered(v)
	var src asm.Operand
	if v.Type == lir.I8 {
		src = s.scratch(y)
		s.extend(src, lir.I8, lir.I16)
	} else {
		src = s.source(y)
	}
	s.out.Virtual(r.Reg).Size = 4
	s.assign(r, x)
	if v.Op == lir.Mul {
		s.emit(quickerMultiply(y), 2, src, r)
		return
	}
	s.extend(r, v.Type, lir.I32)
	s.emit(asm.Divs, 2, src, r)
	if v.Op == lir.Mod {
		s.unary(asm.Swap, 4, r)
	}
}

// quickerMultiply chooses for a product of which only the low word counts. MULU
// takes two cycles for each 1 in its source, and MULS for each change of bit.
func quickerMultiply(by *lir.Value) asm.Op {
	if n := uint16(by.Const); by.Op == lir.Const && bits.OnesCount16(n) < bits.OnesCount16(n^n<<1) {
		return asm.Mulu
	}
	return asm.Muls
}

// multiplyLong sums the three 16-bit products that reach the low 32 bits.
func (s *selector) multiplyLong(r, x, y asm.Operand) {
	cross := func(high, low asm.Operand) asm.Operand {
		t := s.temp(lir.I32)
		s.emit(asm.Move, 4, high, t)
		s.unary(asm.Swap, 4, t)
		s.emit(asm.Mulu, 2, s.lowWord(low), t)
		return t
	}
	a, b := cross(x, y), cross(y, x)
	s.emit(asm.Add, 2, b, a)
	s.shiftBy(asm.Lsl, 4, 16, a)
	s.emit(asm.Move, 4, x, r)
	s.emit(asm.Mulu, 2, s.lowWord(y), r)
	s.emit(asm.Add, 4, a, r)
}

// lowWord makes a long register fit to be a word operand, even if it only caches a constant.
func (s *selector) lowWord(r asm.Operand) asm.Operand {
	if s.out.Virtual(r.Reg).Home.Mode == asm.None {
		return r
	}
	t := s.temp(lir.I32)
	s.emit(asm.Move, s.out.Virtual(r.Reg).Size, r, t)
	return t
}
