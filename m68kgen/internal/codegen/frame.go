// This file lays out frames and says where arguments travel. There is no
// frame pointer. From SP upward a frame holds
//
//	near slots | spills | far slots | saved registers | return address | arguments
//
// Only the first two are sure to be within a displacement's reach; the rest of
// a large frame is reached by computing addresses.

package codegen

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

const (
	mostNearSlots = 16 << 10
	mostNearSize  = 28 << 10 // which leaves room for the arguments of a call

	calleeSaved = asm.RegSet(0x5CF8) // D3-D7, A2-A4, A6
	lisaScratch = asm.RegSet(0x070F) // D0-D3, A0-A2
	wordScratch = asm.RegSet(0x0307) // D0-D2, A0, A1
)

type frame struct {
	slots     []asm.Operand // by Var.ID
	near, far int32
}

func layOutFrame(f *lir.Func) (*frame, error) {
	fr := &frame{slots: make([]asm.Operand, len(f.Slots))}
	var used []*lir.Var
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if v.Op == lir.Addr && v.Var.Owner == f && fr.slots[v.Var.ID].Mode == asm.None {
				fr.slots[v.Var.ID] = asm.At(asm.SP, 0)
				used = append(used, v.Var)
			}
		}
	}
	slices.SortStableFunc(used, func(a, b *lir.Var) int { return cmp.Compare(a.Size, b.Size) })
	for _, v := range used {
		if v.Size < 0 || v.Size > mostStorage-fr.far {
			return nil, errTooMuchStorage
		}
		area, size := asm.NearSlots, &fr.near
		if fr.near+v.Size > mostNearSlots {
			area, size = asm.FarSlots, &fr.far
		}
		fr.slots[v.ID].Area, fr.slots[v.ID].Disp = area, *size
		*size += even(v.Size)
	}
	return fr, nil
}

// place is where one argument travels.
type place struct {
	reg    asm.Reg // or mir.OnStack
	offset int32   // from the return address
	size   uint8   // as moved
}

// places assigns the parameters, and gives the bytes of stack that they take.
func places(sig lir.Signature) (all []place, stack int32) {
	data, address := asm.D0, asm.A0
	for _, t := range sig.Params {
		p := place{reg: mir.OnStack, size: regSize(t)}
		switch {
		case sig.Conv == lir.Fast && t == lir.Ptr && address <= asm.A3:
			p.reg = address
			address++
		case sig.Conv == lir.Fast && t != lir.Ptr && data <= asm.D5:
			p.reg = data
			data++
		default:
			p.offset = 4 + stack
			stack += int32(p.size)
		}
		all = append(all, p)
	}
	if sig.Conv == lir.Pascal { // pushed from left to right, and a byte in the high half of its word
		for i := range all {
			all[i].offset = 8 + stack - all[i].offset - int32(all[i].size)
			all[i].size = size(sig.Params[i])
		}
	}
	return all, stack
}

func resultReg(sig lir.Signature) asm.Reg {
	if sig.Conv == lir.Fast && sig.Result == lir.Ptr {
		return asm.A0
	}
	return asm.D0
}

func size(t lir.Type) uint8 { return uint8(t.Size()) }

// regSize is the width in which a value moves between registers, of which half take no bytes.
func regSize(t lir.Type) uint8 { return max(size(t), 2) }
