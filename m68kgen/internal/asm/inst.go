// Package asm models instructions of the plain MC68000, encodes them, and
// prints them for the GNU assembler.
//
// An Op names what an instruction does; the encoder picks the form (MOVEQ,
// ADDQ, ADDA, CMPI and so on) from the operands, and the reach of each branch
// from the layout. What the 68000 cannot encode is an error.
package asm

import "lisaport/m68kgen/internal/lir"

// Reg is a register. Numbers from FirstVirtual up await allocation.
type Reg int32

// The registers.
const (
	D0 Reg = iota
	D1
	D2
	D3
	D4
	D5
	D6
	D7
	A0
	A1
	A2
	A3
	A4
	A5
	A6
	SP
	FirstVirtual
)

// IsData reports whether r is one of D0-D7.
func (r Reg) IsData() bool { return r < A0 }

// IsAddress reports whether r is one of A0-A7.
func (r Reg) IsAddress() bool { return r >= A0 && r <= SP }

// RegSet is a set of real registers, D0 in bit 0.
type RegSet uint16

// Set holds r alone.
func (r Reg) Set() RegSet { return 1 << r }

// Has reports whether r is in the set.
func (s RegSet) Has(r Reg) bool { return s&r.Set() != 0 }

// Section says where a symbol lies.
type Section uint8

// The sections.
const (
	Undefined Section = iota
	Text              // code and read-only data
	Data
	BSS
)

// Symbol is a named address, or a local label if Name is empty.
type Symbol struct {
	Name    string
	Section Section
	Global  bool
	Offset  int32 // in the section
	Size    int32
	FromA5  int32 // the displacement of a global within reach of A5; else 0
}

// Mode is an addressing mode.
type Mode uint8

// The modes.
const (
	None      Mode = iota
	Direct         // Reg
	Indirect       // Disp(Reg); with Sym, Reg is A5 and Sym.FromA5 is added
	PostInc        // (Reg)+
	PreDec         // -(Reg)
	Indexed        // Disp(Reg,Index)
	Absolute       // Sym+Disp; also the target of a branch
	Immediate      // #Sym+Disp
	PCIndexed      // Sym(PC,Index)
	Registers      // the RegSet in Disp, for MOVEM
)

// Area says what a displacement from SP counts from, until the frame is laid out.
type Area uint8

// The areas.
const (
	Exact     Area = iota // SP itself
	NearSlots             // the bottom of the frame
	FarSlots              // the slots too large to lie within a displacement's reach
	Incoming              // the return address
)

// Operand is a register, a constant or a place in memory.
type Operand struct {
	Mode      Mode
	LongIndex bool
	Area      Area
	Reg       Reg
	Index     Reg
	Disp      int32
	Sym       *Symbol
}

// R is a register operand.
func R(r Reg) Operand { return Operand{Mode: Direct, Reg: r} }

// Imm is a constant operand.
func Imm(n int32) Operand { return Operand{Mode: Immediate, Disp: n} }

// At is disp(r).
func At(r Reg, disp int32) Operand { return Operand{Mode: Indirect, Reg: r, Disp: disp} }

// Inc is (r)+.
func Inc(r Reg) Operand { return Operand{Mode: PostInc, Reg: r} }

// Dec is -(r).
func Dec(r Reg) Operand { return Operand{Mode: PreDec, Reg: r} }

// Abs is the memory at a symbol, or a branch's target.
func Abs(s *Symbol) Operand { return Operand{Mode: Absolute, Sym: s} }

// IsMemory reports whether the operand is a place in memory.
func (o Operand) IsMemory() bool {
	return o.Mode >= Indirect && o.Mode != Immediate && o.Mode != Registers
}

// IsData reports whether the operand is a data register.
func (o Operand) IsData() bool { return o.Mode == Direct && o.Reg.IsData() }

// IsAddress reports whether the operand is an address register.
func (o Operand) IsAddress() bool { return o.Mode == Direct && o.Reg.IsAddress() }

// IsNumber reports whether the operand is a constant from lo to hi.
func (o Operand) IsNumber(lo, hi int32) bool {
	return o.Mode == Immediate && o.Sym == nil && lo <= o.Disp && o.Disp <= hi
}

// Mentions reports whether r occurs in the operand.
func (o Operand) Mentions(r Reg) bool {
	switch o.Mode {
	case Direct, Indirect, PostInc, PreDec:
		return o.Reg == r
	case Indexed:
		return o.Reg == r || o.Index == r
	case PCIndexed:
		return o.Index == r
	case Registers:
		return r < FirstVirtual && RegSet(o.Disp).Has(r)
	}
	return false
}

// Cond is a condition, numbered as the processor does.
type Cond uint8

// The conditions.
const (
	Always Cond = iota
	Never
	HI
	LS
	CC
	CS
	NE
	EQ
	VC
	VS
	PL
	MI
	GE
	LT
	GT
	LE
)

// Negated holds when c does not.
func (c Cond) Negated() Cond { return c ^ 1 }

// Swapped is the condition to test when the operands of a CMP are exchanged.
func (c Cond) Swapped() Cond {
	return [...]Cond{Always, Never, CS, CC, LS, HI, NE, EQ, VC, VS, PL, MI, LE, GT, LT, GE}[c]
}

// Op is an operation. One with a single operand has it in Dst.
type Op uint8

// The operations.
const (
	Nothing Op = iota // a deleted instruction
	Move
	Lea
	Pea
	Add
	Sub
	And
	Or
	Eor
	Cmp
	Tst
	Clr
	Neg
	Not
	Ext
	Swap
	Exg
	Subx
	Lsl
	Lsr
	Asr
	Rol
	Ror
	Muls
	Mulu
	Divs
	Divu
	Btst
	Bchg
	Bclr
	Bset
	Scc
	Movem
	Bcc // also BRA; becomes JMP when it must
	Bsr // becomes JSR when it must
	DBcc
	Jsr
	Jmp
	Rts
	Trap
	Label    // defines Dst.Sym
	Constant // the word or long word Dst

	// FirstPseudo and up are for the code generator's own use.
	FirstPseudo
)

// Inst is an instruction.
type Inst struct {
	Op   Op
	Size uint8 // 1, 2 or 4, where the operation has a size
	Cond Cond
	// Reach is set by Assemble for branches.
	Reach    Reach
	Src, Dst Operand
	Pos      *lir.Pos
}

// Reach is the form of a branch.
type Reach uint8

// The forms, shortest first.
const (
	Short Reach = iota // an 8-bit displacement
	Word               // a 16-bit displacement
	Far                // by way of JMP or JSR
)

// Routine is a named run of instructions.
type Routine struct {
	Sym   *Symbol
	Insts []Inst
}

// Reloc asks for the address of Sym, plus Addend, in the long word at Offset.
type Reloc struct {
	Offset int32
	Sym    *Symbol
	Addend int32
}
