// Package mir is the machine IR: blocks of 68000 instructions over virtual
// registers, between instruction selection and the final expansion.
//
// No real register but A5 and SP occurs in it. A call, with its arguments and
// result, is one instruction that is spelled out only after allocation, so the
// allocator sees conventions as preferences and prices, never as constraints.
// The bits of a register above the width of its value are undefined.
package mir

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
)

// The pseudo-operations.
const (
	// Insert is a MOVE that keeps the upper bits of a data register.
	Insert = asm.FirstPseudo + iota
	// Mask is an AND that keeps them.
	Mask
	// AddWord and SubWord apply a sign-extended word to an address register.
	AddWord
	SubWord
	// SignMask fills Dst with its sign bit.
	SignMask
	// Table jumps to Targets[Src], destroying Src and the address register Dst.
	Table
	// Invoke carries out Call. Dst receives the result.
	Invoke
	// Enter receives Call.Args from their registers.
	Enter
	// Leave returns, with the result in Call.Args.
	Leave
)

// OnStack stands in an Arg for the register.
const OnStack asm.Reg = -1

// Inst is an instruction. A Bcc has either Targets[0] or a Cause.
type Inst struct {
	asm.Inst
	Targets []*Block
	Call    *Call
	Cause   lir.Cause
}

// Arg is a value and the register in which a convention wants it.
type Arg struct {
	Value asm.Operand
	// Address says that the argument is the address of Value, not its contents.
	Address bool
	Size    uint8
	Reg     asm.Reg
}

// Call is a call, or anything else that wants its operands in certain registers.
type Call struct {
	Args []Arg
	Conv lir.Convention
	// Body is the code that does it; without one, the last argument is the address to call.
	Body []asm.Inst
	// Result is where Body leaves the result; ResultSize is 0 if there is none.
	Result     asm.Reg
	ResultSize uint8
	// Clobbers holds the registers that Body changes.
	Clobbers asm.RegSet
	// Live is set by the allocator: the registers whose values are needed afterwards.
	Live []Live
}

// Live is a real register that holds a value across a call.
type Live struct {
	Reg asm.Reg
	Virtual
}

// Virtual describes a virtual register.
type Virtual struct {
	Size uint8
	// Home, if it has a mode, is the constant that the register always holds:
	// an immediate, or memory whose address it is. Such a register is merely
	// a cache, and is dropped rather than spilled.
	Home asm.Operand
	// Pointer tips the balance toward an address register.
	Pointer bool
}

// Load is the instruction that puts the constant in r.
func (v Virtual) Load(r asm.Reg) asm.Inst {
	if v.Home.Mode == asm.Immediate {
		return asm.Inst{Op: asm.Move, Size: v.Size, Src: v.Home, Dst: asm.R(r)}
	}
	return asm.Inst{Op: asm.Lea, Size: 4, Src: v.Home, Dst: asm.R(r)}
}

// Block ends in explicit branches: it never falls through.
type Block struct {
	Label *asm.Symbol
	Insts []Inst
	Freq  float64
	// Pinned says that control also arrives from outside the routine.
	Pinned bool
	Index  int // in Func.Blocks
}

// Func is a routine.
type Func struct {
	Blocks   []*Block
	Virtuals []Virtual // from asm.FirstVirtual
	// NearSize is the size of the frame's lower part, to which spills are added.
	NearSize int32
}

// NewReg makes a virtual register.
func (f *Func) NewReg(v Virtual) asm.Reg {
	f.Virtuals = append(f.Virtuals, v)
	return asm.FirstVirtual + asm.Reg(len(f.Virtuals)-1)
}

// Virtual describes r.
func (f *Func) Virtual(r asm.Reg) *Virtual { return &f.Virtuals[r-asm.FirstVirtual] }

// Make builds a plain instruction.
func Make(op asm.Op, size uint8, src, dst asm.Operand, pos *lir.Pos) Inst {
	return Inst{Inst: asm.Inst{Op: op, Size: size, Src: src, Dst: dst, Pos: pos}}
}

// Access says what an instruction does with an operand.
type Access uint8

// The accesses.
const (
	Read Access = 1 << iota
	Write
)

// Accesses tells what the instruction does with Src and Dst.
func (in *Inst) Accesses() (src, dst Access) {
	switch in.Op {
	case asm.Move, asm.Lea, asm.Clr, asm.Scc, Invoke:
		return Read, Write
	case asm.Cmp, asm.Tst, asm.Btst, asm.Pea, asm.Jmp, asm.Jsr:
		return Read, Read
	case Table:
		return Read | Write, Write
	}
	return Read, Read | Write
}

// Operands calls visit for each operand, a call's arguments included.
func (in *Inst) Operands(visit func(*asm.Operand, Access)) {
	if in.Call != nil {
		access := Read
		if in.Op == Enter {
			access = Write
		}
		for i := range in.Call.Args {
			visit(&in.Call.Args[i].Value, access)
		}
	}
	src, dst := in.Accesses()
	if in.Src.Mode != asm.None {
		visit(&in.Src, src)
	}
	if in.Dst.Mode != asm.None {
		visit(&in.Dst, dst)
	}
}

// Regs calls visit for each occurrence of a virtual register.
func (in *Inst) Regs(visit func(*asm.Reg, Access)) {
	in.Operands(func(o *asm.Operand, access Access) {
		switch o.Mode {
		case asm.Direct:
		case asm.PostInc, asm.PreDec:
			access = Read | Write
		case asm.Indexed:
			if o.Index >= asm.FirstVirtual {
				visit(&o.Index, Read)
			}
			access = Read
		default:
			access = Read
		}
		if o.Reg >= asm.FirstVirtual {
			visit(&o.Reg, access)
		}
	})
}

// IsCopy reports whether the instruction moves one virtual register to another.
func (in *Inst) IsCopy() bool {
	return in.Op == asm.Move && IsVirtual(in.Src) && IsVirtual(in.Dst)
}

// IsVirtual reports whether the operand is a virtual register.
func IsVirtual(o asm.Operand) bool { return o.Mode == asm.Direct && o.Reg >= asm.FirstVirtual }
