// This file selects conditions, checks and the endings of blocks.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

var conditions = [...]asm.Cond{
	lir.Eq: asm.EQ, lir.Ne: asm.NE, lir.Lt: asm.LT, lir.Ge: asm.GE, lir.Gt: asm.GT, lir.Le: asm.LE,
	lir.ULt: asm.CS, lir.UGe: asm.CC, lir.UGt: asm.HI, lir.ULe: asm.LS,
}

// condition sets the flags, and gives the condition under which v is not zero.
// A comparison is repeated for each use, which is cheaper than keeping its result.
func (s *selector) condition(v *lir.Value) asm.Cond {
	switch {
	case v.Op == lir.BoolNot && s.owns(v):
		return s.condition(v.Args[0]).Negated()
	case v.Op == lir.Cmp, v.Op == lir.BitTest && s.owns(v):
		return s.compare(v, s.owns(v))
	case v.Op.IsLeaf():
		s.unary(asm.Tst, size(v.Type), s.scratch(v))
	default:
		s.unary(asm.Tst, size(v.Type), s.source(v))
	}
	return asm.NE
}

// isTest reports whether v is a Boolean that its user can take from the flags.
func (s *selector) isTest(v *lir.Value) bool {
	return s.owns(v) && (v.Op == lir.Cmp || v.Op == lir.BitTest || v.Op == lir.BoolNot && s.isTest(v.Args[0]))
}

// setIf fills the low byte of r with ones if the condition holds, and else with zeros.
func (s *selector) setIf(cond asm.Cond, r asm.Operand) {
	set := mir.Make(asm.Scc, 1, asm.Operand{}, r, s.pos)
	set.Cond = cond
	s.code = append(s.code, set)
}

// compare carries out a Cmp or BitTest. Only if that happens once may it fold loads.
func (s *selector) compare(v *lir.Value, once bool) asm.Cond {
	x, y := v.Args[0], v.Args[1]
	if v.Op == lir.BitTest && y.Op == lir.Const && y.Const == x.Type.Bits()-1 && !x.Op.IsLeaf() {
		s.unary(asm.Tst, size(x.Type), s.source(x))
		return asm.MI
	}
	if v.Op == lir.BitTest {
		s.bitTest(x, y, v.Limit != 0)
		return asm.NE
	}
	cond, n := conditions[v.Cond], size(x.Type)
	inMemory := func(a *lir.Value) bool { return once && s.foldable(a) }
	operand := func(a *lir.Value) asm.Operand {
		if inMemory(a) || a.Op.IsLeaf() {
			return s.source(a)
		}
		return s.reg(a)
	}
	if x.Op.IsLeaf() || inMemory(x) && !y.Op.IsLeaf() {
		x, y, cond = y, x, cond.Swapped()
	}
	switch {
	case x.Op.IsLeaf():
		dst := s.scratch(x)
		s.emit(asm.Cmp, n, operand(y), dst)
	case y.Op == lir.Const && y.Const == 0:
		s.unary(asm.Tst, n, operand(x))
	case y.Op == lir.Const && y.Const == -1 && x.Op == lir.Add: // perhaps a DBRA
		s.emit(asm.Cmp, n, asm.Imm(-1), s.reg(x))
	case inMemory(x) && y.Op.IsLeaf():
		if src := operand(y); src.Mode == asm.Immediate {
			s.emit(asm.Cmp, n, src, operand(x))
		} else {
			s.emit(asm.Cmp, n, operand(x), src)
			cond = cond.Swapped()
		}
	case inMemory(x):
		dst := s.scratch(x)
		s.emit(asm.Cmp, n, operand(y), dst)
	default:
		s.emit(asm.Cmp, n, operand(y), s.reg(x))
	}
	return cond
}

func (s *selector) bitTest(x, bit *lir.Value, inRange bool) {
	byteInMemory := x.Type == lir.I8 && s.foldable(x)
	var src asm.Operand
	switch {
	case bit.Op == lir.Const:
		src = asm.Imm(bit.Const & (x.Type.Bits() - 1))
	case byteInMemory || inRange || x.Type.Size() == 4:
		src = s.lowWord(s.reg(bit))
	default:
		src = s.scratch(bit)
		s.emit(asm.And, 1, asm.Imm(x.Type.Bits()-1), src)
	}
	if byteInMemory {
		s.emit(asm.Btst, 1, src, s.source(x))
	} else {
		s.emit(asm.Btst, regSize(x.Type), src, s.reg(x))
	}
}

// outside sets the flags, and gives the condition under which r is not in lo..hi.
func (s *selector) outside(r asm.Operand, t lir.Type, lo, hi int32) asm.Cond {
	most := int32(1)<<(t.Bits()-1) - 1
	cond, bound := asm.HI, hi
	switch {
	case lo == hi:
		cond = asm.NE
	case hi == most:
		cond, bound = asm.LT, lo
	case lo == -most-1:
		cond = asm.GT
	case lo != 0:
		r, bound = s.rebased(r, t, lo), t.Wrap(int64(hi)-int64(lo))
	}
	s.compareConst(r, t, bound)
	return cond
}

// rebased gives a new register that holds r-lo.
func (s *selector) rebased(r asm.Operand, t lir.Type, lo int32) asm.Operand {
	moved := s.temp(t)
	s.emit(asm.Move, regSize(t), r, moved)
	if lo != 0 {
		op, src := s.rightOperand(asm.Sub, &lir.Value{Op: lir.Const, Type: t, Const: lo}, false)
		s.emit(op, size(t), src, moved)
	}
	return moved
}

func (s *selector) compareConst(r asm.Operand, t lir.Type, n int32) {
	if n == 0 {
		s.unary(asm.Tst, size(t), r)
	} else {
		s.emit(asm.Cmp, size(t), s.constant(number(t, n)), r)
	}
}

func (s *selector) failIf(cond asm.Cond, cause lir.Cause) {
	s.code = append(s.code, mir.Inst{Inst: asm.Inst{Op: asm.Bcc, Cond: cond, Pos: s.pos}, Cause: cause})
}

func (s *selector) branch(cond asm.Cond, to *mir.Block) {
	s.code = append(s.code, mir.Inst{Inst: asm.Inst{Op: asm.Bcc, Cond: cond, Pos: s.pos}, Targets: []*mir.Block{to}})
}

// finish gives the code selected so far to a block.
func (s *selector) finish(b *mir.Block) { b.Insts, s.code = slices.Clone(s.code), s.code[:0] }

func (s *selector) extraBlock(freq float64) *mir.Block {
	b := &mir.Block{Label: &asm.Symbol{}, Freq: freq}
	s.blocks[s.block.ID].more = append(s.blocks[s.block.ID].more, b)
	return b
}

func (s *selector) ending(b *lir.Block) {
	head := s.blocks[b.ID].head
	switch b.Kind {
	case lir.Jump:
		s.takeEdge(b, 0)
	case lir.If:
		to := s.edgeTargets(b)
		s.branch(s.condition(b.Control), to[0])
		s.branch(asm.Always, to[1])
	case lir.Switch:
		s.selectSwitch(b)
		return
	case lir.Fork:
		to := s.edgeTargets(b)
		s.branch(asm.Always, to[0])
	case lir.Return:
		s.leave(b.Control)
	case lir.Unwind:
		s.emit(asm.Move, 4, s.source(b.Control), asm.R(asm.SP))
		s.unary(asm.Jmp, 0, asm.Abs(s.gen.landings[b.Landing]))
	}
	s.finish(head)
}

// edgeBlock sets the phis of a block as they are for one of its predecessors.
type edgeBlock struct {
	*mir.Block
	pred int
	loop *flow.Loop
}

// edgeTargets gives the blocks to branch to. An edge that sets phis goes through
// one of its own, or of a neighbour that sets them alike, as the tests of an AND do.
func (s *selector) edgeTargets(b *lir.Block) []*mir.Block {
	to := make([]*mir.Block, len(b.Succs))
	for i, succ := range b.Succs {
		if to[i] = s.blocks[succ.ID].head; !hasPhis(succ) {
			continue
		}
		e, pred := s.lastEdges[succ], s.blocks[b.ID].edge[i]
		if e.Block == nil || e.loop != s.nest.Of(b) || !setAlike(succ, e.pred, pred) {
			e = edgeBlock{s.extraBlock(0), pred, s.nest.Of(b)}
			s.takeEdge(b, i)
			s.finish(e.Block)
			s.lastEdges[succ] = e
		}
		e.Freq += float64(s.blocks[b.ID].head.Freq * s.nest.Odds(b, succ))
		to[i] = e.Block
	}
	return to
}

func setAlike(b *lir.Block, i, j int) bool {
	return !slices.ContainsFunc(b.Phis(), func(phi *lir.Value) bool { return phi.Args[i] != phi.Args[j] })
}

// takeEdge sets the successor's phis, all at once, and jumps there.
func (s *selector) takeEdge(b *lir.Block, i int) {
	succ, index := b.Succs[i], s.blocks[b.ID].edge[i]
	phis := succ.Phis()
	from := make([]asm.Operand, len(phis))
	for n, phi := range phis {
		a := phi.Args[index]
		if a.Op.IsLeaf() {
			continue
		}
		from[n] = s.reg(a)
		if a = underlying(a); a != phi && a.Op == lir.Phi && a.Block == succ { // about to be overwritten
			kept := s.temp(phi.Type)
			s.emit(asm.Move, regSize(phi.Type), from[n], kept)
			from[n] = kept
		}
	}
	for n, phi := range phis {
		if from[n].Mode == asm.None {
			s.assign(s.reg(phi), phi.Args[index])
		} else {
			s.emit(asm.Move, regSize(phi.Type), from[n], s.reg(phi))
		}
	}
	s.branch(asm.Always, s.blocks[succ.ID].head)
}
