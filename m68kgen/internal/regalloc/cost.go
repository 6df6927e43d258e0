// This file knows which operands each instruction accepts, and from that
// prices every virtual register in each kind of place, in cycles.

package regalloc

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/mir"
)

// kind is a kind of operand.
type kind uint8

const (
	inData kind = iota
	inAddress
	inMemory // for a register with a Home: not held at all
	immediate
	absent
)

// accepts reports whether the instruction can take such operands.
func accepts(in *mir.Inst, src, dst kind) bool {
	if dst == immediate || in.Size == 1 && in.Op != mir.Invoke && (src == inAddress || dst == inAddress) {
		return false
	}
	simple := src == inData || src == immediate
	switch in.Op {
	case asm.Move, mir.Invoke, mir.Enter, mir.Leave, asm.Bcc, asm.Jmp:
		return true
	case asm.Add, asm.Sub:
		return dst != inMemory || simple
	case asm.And, asm.Or:
		return dst == inData && src != inAddress || dst == inMemory && simple
	case asm.Eor:
		return dst != inAddress && simple
	case asm.Cmp:
		return dst == inData || dst == inAddress && in.Size == 4 || dst == inMemory && src == immediate
	case asm.Tst, asm.Clr, asm.Neg, asm.Not, asm.Scc:
		return dst != inAddress
	case asm.Lea, mir.AddWord, mir.SubWord:
		return dst == inAddress
	case mir.Insert:
		return dst == inData
	case mir.Table:
		return src == inData && dst == inAddress
	case asm.Muls, asm.Mulu, asm.Divs, asm.Divu, mir.Mask:
		return dst == inData && src != inAddress
	case asm.Btst, asm.Bchg, asm.Bclr, asm.Bset: // in memory they see a byte, so a spill will not do
		return simple && (dst == inData || dst == inMemory && in.Size == 1 && !mir.IsVirtual(in.Dst))
	}
	return dst == inData && (simple || src == absent)
}

// swappable reports whether the operands of a CMP would be accepted the other way round.
func swappable(in *mir.Inst, src, dst kind) bool {
	return in.Op == asm.Cmp && src != immediate && accepts(in, dst, src)
}

// natural is the kind of register that Dst can always be.
func natural(in *mir.Inst) kind {
	switch in.Op {
	case asm.Lea, mir.AddWord, mir.SubWord, mir.Table:
		return inAddress
	}
	return inData
}

// fixedKind is the kind of an operand, taking a virtual register to be of the kind given.
func fixedKind(o asm.Operand, virtual kind) kind {
	switch {
	case o.Mode == asm.None:
		return absent
	case o.Mode == asm.Immediate:
		return immediate
	case o.Mode != asm.Direct:
		return inMemory
	case o.Reg.IsAddress():
		return inAddress
	}
	return virtual
}

// price is what a register costs in each kind of place, beyond what the best would.
type price struct {
	cycles [inMemory + 1]float64
	// needsHelp says that some instruction cannot take it there.
	needsHelp [inMemory + 1]bool
}

func (p *price) add(q *price) {
	for k := range p.cycles {
		p.cycles[k] += q.cycles[k]
		p.needsHelp[k] = p.needsHelp[k] || q.needsHelp[k]
	}
}

func (p *price) inRegister() float64 { return min(p.cycles[inData], p.cycles[inAddress]) }

const moveCycles = 4

// memoryCycles is what d16(SP) adds to an instruction.
func memoryCycles(size uint8) float64 {
	if size == 4 {
		return 12
	}
	return 8
}

// charge adds one occurrence. If the instruction does not accept the register
// in some place, a move to or from a temporary makes up for it.
func (p *price) charge(v *mir.Virtual, freq float64, size uint8, access mir.Access, accepted [inMemory + 1]bool) {
	times := 1.0
	if access == mir.Read|mir.Write {
		times = 2
	}
	for k, ok := range accepted {
		cycles := 0.0
		switch {
		case kind(k) != inMemory:
		case v.Home.Mode == asm.None:
			cycles = memoryCycles(size)
		case access == mir.Write: // the load of the constant goes away
			cycles, ok = -loadCycles(v), true
		case ok && v.Home.Mode == asm.Immediate:
			cycles = memoryCycles(size) - 4
		default:
			cycles = loadCycles(v) - moveCycles
		}
		if !ok {
			cycles += moveCycles
			p.needsHelp[k] = true
		}
		p.cycles[k] += float64(freq * times * cycles)
	}
}

// loadCycles is the time it takes to load a register's Home.
func loadCycles(v *mir.Virtual) float64 {
	switch {
	case v.Home.IsNumber(-128, 127):
		return 4
	case v.Home.Mode == asm.Indirect || v.Size < 4:
		return 8
	}
	return 12
}

func prices(f *mir.Func) []price {
	all := make([]price, len(f.Virtuals))
	for _, b := range f.Blocks {
		for i := range b.Insts {
			in := &b.Insts[i]
			charge := func(r asm.Reg, size uint8, access mir.Access, accepted [inMemory + 1]bool) {
				if r >= asm.FirstVirtual {
					all[number(r)].charge(f.Virtual(r), b.Freq, size, access, accepted)
				}
			}
			in.Operands(func(o *asm.Operand, access mir.Access) {
				switch o.Mode {
				case asm.Direct:
					if mir.IsVirtual(*o) {
						charge(o.Reg, f.Virtual(o.Reg).Size, access, acceptedKinds(f, in, o))
					}
				case asm.PostInc, asm.PreDec:
					charge(o.Reg, 4, mir.Read|mir.Write, [...]bool{false, true, false})
				case asm.Indexed:
					charge(o.Index, 2, mir.Read, [...]bool{true, true, false})
					fallthrough
				case asm.Indirect:
					charge(o.Reg, 4, mir.Read, [...]bool{false, true, false})
				}
			})
		}
	}
	return all
}

// acceptedKinds says where the register operand o may be, if the other operand is well placed.
func acceptedKinds(f *mir.Func, in *mir.Inst, o *asm.Operand) (accepted [inMemory + 1]bool) {
	for k := range accepted {
		here := kind(k)
		if here == inMemory && f.Virtual(o.Reg).Home.Mode == asm.Immediate {
			here = immediate
		}
		src, dst := fixedKind(in.Src, inData), fixedKind(in.Dst, natural(in))
		switch o {
		case &in.Src:
			src = here
		case &in.Dst:
			dst = here
		default: // an argument
			accepted[k] = true
			continue
		}
		accepted[k] = accepts(in, src, dst) || swappable(in, src, dst)
	}
	return accepted
}
