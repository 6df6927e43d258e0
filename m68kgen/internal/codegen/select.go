// This file drives instruction selection. It visits uses before definitions,
// last block and last value first. An instruction folds into its operands what
// it can (constants, addresses, loads) and asks for a register for the rest; a
// value for which nobody asked is never computed.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

type selector struct {
	gen    *generator
	f      *lir.Func
	frame  *frame
	nest   *flow.Nest
	out    *mir.Func
	values []valueInfo // by Value.ID
	blocks []blockInfo // by Block.ID
	cached map[cacheKey]asm.Reg
	// lastEdges holds, for a block with phis, the edge into it that was made last.
	lastEdges map[*lir.Block]edgeBlock
	params    []*lir.Value
	err       error

	// What is being selected.
	block *lir.Block
	epoch int32
	pos   *lir.Pos
	code  []mir.Inst
}

type valueInfo struct {
	reg         asm.Reg // 0 until somebody needs the value
	uses        int32
	addressUses int32
	// epoch counts the writes to memory before the value in its block. A load
	// can be put off to any instruction of the same epoch.
	epoch int32
	feeds *lir.Value // a phi that takes the value
}

type blockInfo struct {
	head     *mir.Block
	more     []*mir.Block // made for its edges and its switch
	body     []mir.Inst
	hoisted  []mir.Inst // constants for the loops that it leads to
	endEpoch int32
	// edge[i] is the block's index among the predecessors of Succs[i].
	edge []int
}

func selectInstructions(g *generator, f *lir.Func, fr *frame) (*mir.Func, error) {
	s := &selector{
		gen: g, f: f, frame: fr, nest: flow.FindLoops(f), out: &mir.Func{NearSize: fr.near},
		values: make([]valueInfo, f.NumValues()), blocks: make([]blockInfo, f.NumBlocks()),
		cached: map[cacheKey]asm.Reg{}, lastEdges: map[*lir.Block]edgeBlock{},
	}
	s.survey()
	for _, b := range slices.Backward(s.nest.Order) {
		s.selectBlock(b)
	}
	entry := &s.blocks[f.Blocks[0].ID]
	entry.body = append(s.enter(), entry.body...)
	for _, b := range s.nest.Layout() {
		info := &s.blocks[b.ID]
		info.head.Insts = slices.Concat(info.body, info.hoisted, info.head.Insts)
		s.out.Blocks = append(append(s.out.Blocks, info.head), info.more...)
	}
	return s.out, s.err
}

func (s *selector) survey() {
	freq := s.nest.Frequencies()
	type edge struct{ from, to *lir.Block }
	edges := map[edge]int{}
	for _, b := range s.nest.Order {
		info := &s.blocks[b.ID]
		info.head = &mir.Block{Label: &asm.Symbol{}, Freq: freq[b.ID]}
		for _, v := range b.Values {
			s.values[v.ID].epoch = info.endEpoch
			if v.Op.HasEffect() && v.Op < lir.Check {
				info.endEpoch++
			}
			for _, a := range v.Args {
				s.values[a.ID].uses++
			}
			switch v.Op {
			case lir.Load, lir.Store:
				s.values[v.Args[0].ID].addressUses++
			case lir.Param:
				s.params = append(s.params, v)
			case lir.Phi:
				for _, a := range v.Args {
					s.values[a.ID].feeds = v
					s.need(a)
				}
			}
		}
		if b.Control != nil {
			s.values[b.Control.ID].uses++
		}
		if hasPhis(b) {
			for i, p := range b.Preds {
				edges[edge{p, b}] = i
			}
		}
	}
	for _, b := range s.nest.Order {
		for _, succ := range b.Succs {
			s.blocks[b.ID].edge = append(s.blocks[b.ID].edge, edges[edge{b, succ}])
		}
	}
	for _, l := range s.f.Landings {
		head := s.blocks[l.Block.ID].head
		head.Label, head.Pinned = s.gen.landings[l], true
	}
}

func hasPhis(b *lir.Block) bool { return len(b.Values) > 0 && b.Values[0].Op == lir.Phi }

// need asks for a value in a register, unless it is a constant.
func (s *selector) need(v *lir.Value) {
	if !v.Op.IsLeaf() {
		s.reg(v)
	}
}

func (s *selector) selectBlock(b *lir.Block) {
	info := &s.blocks[b.ID]
	s.code = slices.Grow(s.code, 2*len(b.Values))
	s.block, s.epoch, s.pos = b, info.endEpoch, b.Pos
	s.ending(b)
	for _, v := range slices.Backward(b.Values) {
		if s.values[v.ID].reg == 0 && !v.Op.HasEffect() {
			continue
		}
		s.epoch, s.pos = s.values[v.ID].epoch, v.Pos
		start := len(s.code)
		s.value(v)
		slices.Reverse(s.code[start:])
	}
	slices.Reverse(s.code)
	info.body, s.code = slices.Clone(s.code), s.code[:0]
}

func (s *selector) value(v *lir.Value) {
	switch v.Op {
	case lir.Param, lir.Phi: // set on entry, and on the edges
	case lir.Trunc, lir.Same: // of a constant
		s.out.Virtual(s.result(v).Reg).Size = regSize(v.Args[0].Type)
		s.assign(s.result(v), v.Args[0])
	case lir.Frame:
		s.emit(asm.Move, 4, asm.R(asm.SP), s.result(v))
	case lir.Index:
		s.index(v)
	case lir.Load:
		s.emit(asm.Move, size(v.Type), s.address(v.Args[0], v.Const), s.result(v))
	case lir.Store:
		s.store(v)
	case lir.Copy:
		s.copyBlock(v)
	case lir.MoveUp, lir.MoveDown:
		s.callHelper(v, asm.A1, asm.D1.Set()|asm.A1.Set())
	case lir.Fill:
		s.callHelper(v, asm.D1, asm.D2.Set())
	case lir.Call:
		s.call(v, v.Callee, v.Args)
	case lir.Syscall:
		s.syscall(v)
	case lir.Check:
		s.failIf(s.condition(v.Args[0]).Negated(), v.Cause)
	case lir.CheckRange:
		s.failIf(s.outside(s.reg(v.Args[0]), v.Args[0].Type, v.Const, v.Limit), v.Cause)
	case lir.Cmp, lir.BitTest:
		s.setIf(s.compare(v, true), s.result(v))
		s.unary(asm.Neg, 1, s.result(v))
	default:
		s.arithmetic(v)
	}
}

func (s *selector) emit(op asm.Op, size uint8, src, dst asm.Operand) {
	s.code = append(s.code, mir.Make(op, size, src, dst, s.pos))
}

func (s *selector) unary(op asm.Op, size uint8, dst asm.Operand) {
	s.emit(op, size, asm.Operand{}, dst)
}

func (s *selector) temp(t lir.Type) asm.Operand {
	return asm.R(s.out.NewReg(mir.Virtual{Size: regSize(t), Pointer: t == lir.Ptr}))
}

// result is the register of the value being selected.
func (s *selector) result(v *lir.Value) asm.Operand { return s.reg(v) }

// reg gives a register that holds v, and must not be changed.
func (s *selector) reg(v *lir.Value) asm.Operand {
	if v = underlying(v); v.Op.IsLeaf() {
		return s.cache(s.home(v))
	}
	info := &s.values[v.ID]
	if info.reg == 0 {
		info.reg = s.temp(v.Type).Reg
	}
	return asm.R(info.reg)
}

// underlying is the value whose register v shares: a Trunc finds its bits there already.
func underlying(v *lir.Value) *lir.Value {
	for (v.Op == lir.Trunc || v.Op == lir.Same) && !v.Args[0].Op.IsLeaf() {
		v = v.Args[0]
	}
	return v
}

// owns reports whether the current instruction is the only user of v, and near it.
func (s *selector) owns(v *lir.Value) bool {
	return s.values[v.ID].uses == 1 && v.Block == s.block
}

// foldable reports whether v is a load that the current instruction can do itself.
func (s *selector) foldable(v *lir.Value) bool {
	return v.Op == lir.Load && s.owns(v) && s.values[v.ID].epoch == s.epoch
}

// source gives v as a source operand of any kind.
func (s *selector) source(v *lir.Value) asm.Operand {
	switch {
	case s.foldable(v):
		return s.address(v.Args[0], v.Const)
	case v.Op.IsLeaf():
		return s.constant(s.home(v))
	}
	return s.reg(v)
}

// assign copies v to the register dst.
func (s *selector) assign(dst asm.Operand, v *lir.Value) {
	switch {
	case s.foldable(v):
		s.emit(asm.Move, size(v.Type), s.source(v), dst)
	case v.Op.IsLeaf():
		load := s.home(v).Load(dst.Reg)
		s.emit(load.Op, load.Size, load.Src, dst)
	default:
		s.emit(asm.Move, regSize(v.Type), s.reg(v), dst)
	}
}

// scratch gives a new register that holds v and may be changed.
func (s *selector) scratch(v *lir.Value) asm.Operand {
	t := s.temp(v.Type)
	s.assign(t, v)
	return t
}
