// This file makes the instructions fit the places chosen: a spilled register
// becomes a memory operand or its constant, and whatever an instruction cannot
// take goes through a temporary.

package regalloc

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

type repairer struct {
	*allocator
	slots   map[asm.Reg]int32
	out     []mir.Inst
	pos     *lir.Pos
	changed bool
}

// repair reports whether it made temporaries or spills, which calls for another round.
func (a *allocator) repair() bool {
	r := &repairer{allocator: a, slots: a.spillSlots()}
	for _, b := range a.f.Blocks {
		r.out = r.out[:0]
		for i := range b.Insts {
			r.inst(&b.Insts[i], b.Insts[i+1:])
		}
		b.Insts = append(b.Insts[:0], r.out...)
	}
	return r.changed
}

// spillSlots gives frame offsets to the spilled registers. Those whose
// lifetimes lie wholly apart share one.
func (a *allocator) spillSlots() map[asm.Reg]int32 {
	var queue []int
	for v, place := range a.place {
		if place == spilled && a.f.Virtuals[v].Home.Mode == asm.None {
			queue = append(queue, v)
		}
	}
	slices.SortStableFunc(queue, func(v, w int) int { return cmp.Compare(a.lives[v][0].start, a.lives[w][0].start) })
	type slot struct {
		offset, busyUntil int32
		size              uint8
	}
	var slots []slot
	offsets := map[asm.Reg]int32{}
	for _, v := range queue {
		life, size := a.lives[v], a.f.Virtuals[v].Size
		i := slices.IndexFunc(slots, func(s slot) bool { return s.size == size && s.busyUntil <= life[0].start })
		if i < 0 {
			i, slots = len(slots), append(slots, slot{offset: a.f.NearSize, size: size})
			a.f.NearSize += int32(size)
		}
		slots[i].busyUntil = life[len(life)-1].end
		offsets[asm.FirstVirtual+asm.Reg(v)] = slots[i].offset
	}
	return offsets
}

func (r *repairer) kind(o asm.Operand) kind {
	if !mir.IsVirtual(o) {
		return fixedKind(o, inData)
	}
	k := kindOf(r.place[number(o.Reg)])
	if k == inMemory && r.f.Virtual(o.Reg).Home.Mode == asm.Immediate {
		return immediate
	}
	return k
}

func (r *repairer) isSpilled(o asm.Operand) bool {
	return mir.IsVirtual(o) && r.place[number(o.Reg)] == spilled
}

// isDropped reports whether o is a register that was to cache a constant, but got no place.
func (r *repairer) isDropped(o asm.Operand) bool {
	return r.isSpilled(o) && r.f.Virtual(o.Reg).Home.Mode != asm.None
}

// resolve gives the operand for the low size bytes of o.
func (r *repairer) resolve(o asm.Operand, size uint8) asm.Operand {
	if !r.isSpilled(o) {
		return o
	}
	r.changed = true
	v := r.f.Virtual(o.Reg)
	if v.Home.Mode != asm.None {
		return v.Home
	}
	return asm.Operand{Mode: asm.Indirect, Reg: asm.SP, Area: asm.NearSlots, Disp: r.slots[o.Reg] + int32(v.Size) - int32(size)}
}

func (r *repairer) emit(op asm.Op, size uint8, src, dst asm.Operand) {
	r.out = append(r.out, mir.Make(op, size, src, dst, r.pos))
}

func (r *repairer) temp(k kind, size uint8) asm.Operand {
	r.changed = true
	r.place = append(r.place, [...]asm.Reg{inData: asm.D0, inAddress: asm.A0}[k]) // only the kind matters
	return asm.R(r.f.NewReg(mir.Virtual{Size: max(size, 2), Pointer: k == inAddress}))
}

// load brings size bytes of o into a new temporary.
func (r *repairer) load(o asm.Operand, k kind, size uint8) asm.Operand {
	if r.isDropped(o) && r.kind(o) == inMemory {
		t := r.temp(inAddress, 4)
		r.emit(asm.Lea, 4, r.resolve(o, 4), t)
		if o = t; k == inAddress {
			return t
		}
	}
	if mir.IsVirtual(o) {
		size = max(size, 2)
	}
	t := r.temp(k, size)
	r.emit(asm.Move, size, r.resolve(o, size), t)
	return t
}

// address makes the registers within a memory operand usable.
func (r *repairer) address(o *asm.Operand, size uint8) {
	if o.Mode == asm.Indexed && r.isSpilled(asm.R(o.Index)) {
		width := uint8(2)
		if o.LongIndex {
			width = 4
		}
		o.Index = r.load(asm.R(o.Index), inData, width).Reg
	}
	base := asm.R(o.Reg)
	if !o.IsMemory() || !mir.IsVirtual(base) || r.kind(base) == inAddress {
		return
	}
	// The register is stepped before the instruction, whose flags may be needed.
	if o.Mode == asm.PreDec {
		r.emit(asm.Sub, 4, asm.Imm(int32(size)), r.resolve(base, 4))
	}
	o.Reg = r.load(base, inAddress, 4).Reg
	if o.Mode == asm.PostInc {
		r.emit(asm.Add, 4, asm.Imm(int32(size)), r.resolve(base, 4))
	}
	if o.Mode != asm.Indexed {
		o.Mode = asm.Indirect
	}
}

// widths tells how many bytes of Src and Dst the instruction reads, and of Dst it writes.
func (r *repairer) widths(in *mir.Inst) (src, dstRead, dstWritten uint8) {
	switch in.Op {
	case asm.Muls, asm.Mulu:
		return 2, 2, 4
	case asm.Divs, asm.Divu, mir.AddWord, mir.SubWord:
		return 2, 4, 4
	case asm.Ext:
		return 0, 2, in.Size
	case mir.Insert, mir.Mask:
		size := r.f.Virtual(in.Dst.Reg).Size
		return in.Size, size, size
	case asm.Lsl, asm.Lsr, asm.Asr, asm.Rol, asm.Ror, asm.Btst, asm.Bchg, asm.Bclr, asm.Bset:
		return 1, in.Size, in.Size
	}
	return in.Size, in.Size, in.Size
}

// inst repairs one instruction, which it may change. Rest is what follows it.
func (r *repairer) inst(in *mir.Inst, rest []mir.Inst) {
	r.pos = in.Pos
	_, dstAccess := in.Accesses()
	if r.isDropped(in.Dst) && dstAccess == mir.Write {
		r.changed = true
		return
	}
	if in.Call != nil {
		for i := range in.Call.Args {
			arg := &in.Call.Args[i]
			arg.Value = r.resolve(arg.Value, arg.Size)
		}
	}
	r.address(&in.Src, in.Size)
	r.address(&in.Dst, in.Size)
	srcWidth, readWidth, writeWidth := r.widths(in)
	if r.isDropped(in.Src) && r.kind(in.Src) == inMemory {
		in.Src = r.load(in.Src, inAddress, 4)
	}
	if r.isDropped(in.Dst) && r.kind(in.Dst) == inMemory {
		in.Dst = r.load(in.Dst, inAddress, 4)
	}
	if src, dst := r.kind(in.Src), r.kind(in.Dst); !accepts(in, src, dst) && swappable(in, src, dst) {
		in.Src, in.Dst = in.Dst, in.Src
		rest[0].Cond = rest[0].Cond.Swapped()
	}

	src, dst := r.kind(in.Src), r.kind(in.Dst)
	var result asm.Operand
	if !accepts(in, src, dst) && (src == absent || !accepts(in, inData, dst)) {
		result, dst = in.Dst, natural(in)
		if dstAccess&mir.Read != 0 {
			in.Dst = r.load(result, dst, readWidth)
		} else {
			in.Dst = r.temp(dst, writeWidth)
		}
		t := r.f.Virtual(in.Dst.Reg)
		t.Size = max(t.Size, writeWidth)
		if in.Src == result {
			in.Src, src = in.Dst, dst
		}
	}
	if !accepts(in, src, dst) {
		in.Src = r.load(in.Src, inData, srcWidth)
	}
	in.Src, in.Dst = r.resolve(in.Src, srcWidth), r.resolve(in.Dst, writeWidth)
	r.out = append(r.out, *in)
	if result.Mode != asm.None && dstAccess&mir.Write != 0 && in.Op != mir.Table {
		if mir.IsVirtual(result) {
			writeWidth = max(writeWidth, 2)
		}
		r.emit(asm.Move, writeWidth, in.Dst, r.resolve(result, writeWidth))
	}
}
