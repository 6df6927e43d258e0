// This file turns one instruction into bytes.

package asm

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

type encoder struct {
	code   []byte
	relocs []Reloc
	// sizing is set while labels have no addresses yet.
	sizing bool
	bad    bool
}

func (e *encoder) word(w uint16) { e.code = binary.BigEndian.AppendUint16(e.code, w) }

func (e *encoder) long(sym *Symbol, n int32) {
	if sym != nil {
		e.relocs = append(e.relocs, Reloc{int32(len(e.code)), sym, n})
		n = 0
	}
	e.code = binary.BigEndian.AppendUint32(e.code, uint32(n))
}

func (e *encoder) require(ok bool) { e.bad = e.bad || !ok }

func (e *encoder) inst(in *Inst) error {
	switch in.Op {
	case Nothing, Label:
	case Constant:
		e.extension(in.Dst, in.Size)
	case Bcc, Bsr, DBcc:
		e.branch(in)
	default:
		e.plain(in)
	}
	if e.bad {
		return fmt.Errorf("the 68000 has no instruction %+v", *in)
	}
	return nil
}

func (e *encoder) plain(in *Inst) {
	f := in.form()
	e.require(f.layout != illegal && (!f.sized || in.Size == 1 || in.Size == 2 || in.Size == 4))
	switch f.layout {
	case bare:
		e.word(f.word)
	case srcEA:
		e.word(f.word | field(in.Src))
		if in.Op == Movem {
			e.word(uint16(in.Dst.Disp))
		}
		e.extension(in.Src, in.Size)
	case dstEA:
		e.word(f.word | field(in.Dst))
		if in.Op == Movem {
			e.word(bits.Reverse16(uint16(in.Src.Disp)))
		}
		e.extension(in.Dst, in.Size)
	case bothEA:
		dst := field(in.Dst)
		e.word(f.word | field(in.Src) | dst&7<<9 | dst>>3<<6)
		e.extension(in.Src, in.Size)
		e.extension(in.Dst, in.Size)
	case immThenEA:
		e.word(f.word | field(in.Dst))
		if f.sized {
			e.extension(in.Src, in.Size)
		} else {
			e.word(uint16(in.Src.Disp)) // a bit number
		}
		e.extension(in.Dst, in.Size)
	}
}

func (o Operand) displacement() int32 {
	if o.Sym != nil {
		return o.Sym.FromA5 + o.Disp
	}
	return o.Disp
}

// field gives the six bits of mode and register.
func field(o Operand) uint16 {
	switch o.Mode {
	case Direct:
		return uint16(o.Reg)
	case Indirect:
		if o.displacement() == 0 {
			return 2<<3 | low(o.Reg)
		}
		return 5<<3 | low(o.Reg)
	case PostInc:
		return 3<<3 | low(o.Reg)
	case PreDec:
		return 4<<3 | low(o.Reg)
	case Indexed:
		return 6<<3 | low(o.Reg)
	case Absolute:
		return 7<<3 | 1
	case PCIndexed:
		return 7<<3 | 3
	}
	return 7<<3 | 4
}

func (e *encoder) extension(o Operand, size uint8) {
	if o.Mode >= Indirect && o.Mode <= Indexed {
		e.require(o.Reg.IsAddress() && o.Area == Exact)
	}
	switch o.Mode {
	case Indirect:
		if d := o.displacement(); d != 0 {
			e.require(d == int32(int16(d)))
			e.word(uint16(d))
		}
	case Indexed:
		e.index(o, o.Disp)
	case PCIndexed:
		d := int32(0)
		if !e.sizing {
			d = o.Sym.Offset - int32(len(e.code))
		}
		e.index(o, d)
	case Absolute:
		e.long(o.Sym, o.Disp)
	case Immediate:
		if size == 4 {
			e.long(o.Sym, o.Disp)
			return
		}
		e.require(o.IsNumber(-1<<(8*size-1), 1<<(8*size)-1))
		e.word(uint16(o.Disp))
	}
}

func (e *encoder) index(o Operand, d int32) {
	e.require(d == int32(int8(d)) && o.Index < FirstVirtual)
	w := uint16(o.Index)<<12 | uint16(uint8(d))
	if o.LongIndex {
		w |= 0x800
	}
	e.word(w)
}

const (
	jmpAbsolute = 0x4EF9
	jsrAbsolute = 0x4EB9
)

func (e *encoder) branch(in *Inst) {
	word := 0x6000 | uint16(in.Cond)<<8
	switch in.Op {
	case Bsr:
		word = 0x6100
	case DBcc:
		e.require(in.Src.IsData())
		word = 0x50C8 | uint16(in.Cond)<<8 | low(in.Src.Reg)
	default:
		e.require(in.Cond != Never)
	}
	d := in.Dst.Sym.Offset - int32(len(e.code)) - 2
	switch in.Reach {
	case Short:
		e.word(word | uint16(uint8(d)))
	case Word:
		e.word(word)
		e.word(uint16(d))
	case Far:
		jump := uint16(jmpAbsolute)
		switch {
		case in.Op == Bsr:
			jump = jsrAbsolute
		case in.Op == DBcc: // to the JMP, which a BRA skips
			e.word(word)
			e.word(4)
			e.word(0x6006)
		case in.Cond != Always:
			e.word(word ^ 0x100 | 6)
		}
		e.word(jump)
		e.long(in.Dst.Sym, 0)
	}
}

func (in *Inst) branchSize() int32 {
	switch {
	case in.Reach < Far:
		return 2 + 2*int32(in.Reach)
	case in.Op == DBcc:
		return 12
	case in.Op == Bcc && in.Cond != Always:
		return 8
	}
	return 6
}
