// This file turns constants and addresses into operands.

package codegen

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

// mostCached bounds the constants offered for one loop, of which few can be held anyway.
const mostCached = 48

// cacheKey names a constant that a loop keeps in a register.
type cacheKey struct {
	loop *flow.Loop
	what mir.Virtual
}

func number(t lir.Type, n int32) mir.Virtual { return mir.Virtual{Size: regSize(t), Home: asm.Imm(n)} }

// home describes a constant, or the address of a variable or routine.
func (s *selector) home(v *lir.Value) mir.Virtual {
	switch v.Op {
	case lir.Const:
		return number(v.Type, v.Const)
	case lir.FuncAddr:
		return addressOf(asm.Abs(s.gen.funcs[v.Callee.Func.ID]))
	}
	return addressOf(s.variable(v.Var, v.Const))
}

func addressOf(memory asm.Operand) mir.Virtual {
	if memory.Mode == asm.Absolute {
		memory.Mode = asm.Immediate
	}
	return mir.Virtual{Size: 4, Home: memory, Pointer: true}
}

func (s *selector) variable(v *lir.Var, offset int32) asm.Operand {
	if v.Owner == nil {
		return s.gen.global(v, offset)
	}
	o := s.frame.slots[v.ID]
	o.Disp += offset
	return o
}

// cache gives a register that holds a constant. In a loop it is loaded once,
// beforehand; the allocator drops it again if it has better uses for the room.
func (s *selector) cache(what mir.Virtual) asm.Operand {
	loop := s.nest.Of(s.block)
	key := cacheKey{loop, what}
	if s.cached[key] == 0 && (loop == nil || !s.gen.optimise || len(s.blocks[s.nest.Parent(loop.Header).ID].hoisted) >= mostCached) {
		r := s.out.NewReg(what)
		load := what.Load(r)
		s.emit(load.Op, load.Size, load.Src, load.Dst)
		return asm.R(r)
	}
	if s.cached[key] == 0 {
		s.cached[key] = s.out.NewReg(what)
		before := s.nest.Parent(loop.Header)
		load := mir.Inst{Inst: what.Load(s.cached[key])}
		load.Pos = before.Pos
		s.blocks[before.ID].hoisted = append(s.blocks[before.ID].hoisted, load)
	}
	return asm.R(s.cached[key])
}

// constant gives the cheapest source operand for a constant.
func (s *selector) constant(what mir.Virtual) asm.Operand {
	viaMoveq := what.Size == 4 && what.Home.IsNumber(-128, 127)
	if what.Home.Mode != asm.Immediate || s.gen.optimise && (viaMoveq || s.nest.Of(s.block) != nil) {
		return s.cache(what)
	}
	return what.Home
}

// inFrame makes sure that a place in the frame is in reach.
func (s *selector) inFrame(o asm.Operand) asm.Operand {
	near := o.Area == asm.NearSlots || o.Area == asm.Incoming && s.frame.far == 0
	if o.Area == asm.Exact || near && o.Disp >= -mostNearSlots && o.Disp <= mostNearSlots {
		return o
	}
	t := s.temp(lir.Ptr)
	s.emit(asm.Lea, 4, o, t)
	return asm.At(t.Reg, 0)
}

// address gives the memory at v+offset.
func (s *selector) address(v *lir.Value, offset int32) asm.Operand {
	for v.Op == lir.Add && v.Args[1].Op == lir.Const && s.owns(v) {
		v, offset = v.Args[0], offset+v.Args[1].Const
	}
	if v.Op == lir.Addr {
		return s.inFrame(s.variable(v.Var, v.Const+offset))
	}
	if s.foldsIndex(v) {
		if o, ok := s.indexed(v, offset); ok {
			return o
		}
	}
	if fitsWord(offset) {
		return asm.At(s.reg(v).Reg, offset)
	}
	t := s.temp(lir.Ptr)
	s.emit(asm.Move, 4, s.reg(v), t)
	s.emit(asm.Add, 4, asm.Imm(offset), t)
	return asm.At(t.Reg, 0)
}

// foldsIndex reports whether d8(An,Xn) in each access beats computing v once.
func (s *selector) foldsIndex(v *lir.Value) bool {
	info := &s.values[v.ID]
	return v.Op == lir.Index && v.Const == 1 && info.uses == info.addressUses && info.uses <= 3 &&
		s.nest.Of(v.Block) == s.nest.Of(s.block)
}

func (s *selector) indexed(v *lir.Value, offset int32) (asm.Operand, bool) {
	base, i := v.Args[0], v.Args[1]
	o := asm.Operand{Mode: asm.Indexed, Disp: offset, LongIndex: i.Type.Size() == 4}
	switch {
	case base.Op == lir.Addr:
		o.Disp += base.Const
		if at := s.variable(base.Var, o.Disp); at.Area == asm.NearSlots && fitsByte(at.Disp) {
			o.Reg, o.Area, o.Disp = asm.SP, at.Area, at.Disp
			break
		}
		// Neighbouring accesses share a base if the remainder stays in the displacement.
		far := (o.Disp + 64) &^ 127
		o.Reg, o.Disp = s.cache(addressOf(s.variable(base.Var, far))).Reg, o.Disp-far
	case fitsByte(offset):
		o.Reg = s.reg(base).Reg
	default:
		return o, false
	}
	o.Index = s.reg(i).Reg
	return o, true
}

// index computes the address of an element.
func (s *selector) index(v *lir.Value) {
	base, i := v.Args[0], v.Args[1]
	var offset asm.Operand
	add, width := mir.AddWord, uint8(2)
	if i.Type.Size() == 4 || v.Const != 1 && v.Limit == 0 {
		add, width = asm.Add, 4
	}
	switch {
	case v.Const == 1:
		offset = s.source(i)
	case i.Type.Size() == 2 && fitsWord(v.Const):
		offset = s.temp(lir.I32)
		s.assign(offset, i)
		s.emit(asm.Muls, 2, asm.Imm(v.Const), offset)
	default:
		wide := s.temp(lir.I32)
		s.assign(wide, i)
		s.extend(wide, i.Type, lir.I32)
		offset = s.temp(lir.I32)
		s.multiplyLong(offset, wide, s.cache(number(lir.I32, v.Const)))
	}
	if base.Op == lir.Addr && s.gen.optimise {
		s.emit(asm.Move, 4, s.reg(base), s.result(v))
	} else {
		s.assign(s.result(v), base)
	}
	s.emit(add, width, offset, s.result(v))
}
