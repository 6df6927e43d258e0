// This file chooses the machine form of an instruction. The encoder and the
// printer both follow it, so the text and the bytes cannot disagree.

package asm

// modes is a set of the twelve addressing modes, as the manual's tables give them.
type modes uint8

const (
	dataReg modes = 1 << iota
	addrReg
	stepping // (An)+ and -(An)
	control  // the other alterable memory modes
	pcRel
	constant

	memory        = stepping | control
	dataAlterable = dataReg | memory
	dataModes     = dataAlterable | pcRel | constant
	allModes      = dataModes | addrReg
)

func (o Operand) in(m modes) bool {
	switch o.Mode {
	case Direct:
		return o.IsData() && m&dataReg != 0 || o.IsAddress() && m&addrReg != 0
	case PostInc, PreDec:
		return m&stepping != 0
	case Indirect, Indexed, Absolute:
		return m&control != 0
	case PCIndexed:
		return m&pcRel != 0
	case Immediate:
		return m&constant != 0
	}
	return false
}

// layout says which operands go where in the encoding.
type layout uint8

const (
	illegal   layout = iota
	bare             // the operation word alone
	srcEA            // Src is the effective address
	dstEA            // Dst is
	bothEA           // MOVE
	immThenEA        // Src follows the operation word, and Dst is the effective address
)

// form is a mnemonic and its operation word, less the effective address.
type form struct {
	name   string
	sized  bool // the mnemonic takes a size suffix
	word   uint16
	layout layout
}

var names = [...]string{
	Add: "add", Sub: "sub", And: "and", Or: "or", Eor: "eor", Cmp: "cmp",
	Tst: "tst", Clr: "clr", Neg: "neg", Not: "not",
	Lsl: "lsl", Lsr: "lsr", Asr: "asr", Rol: "rol", Ror: "ror",
	Muls: "muls", Mulu: "mulu", Divs: "divs", Divu: "divu",
	Btst: "btst", Bchg: "bchg", Bclr: "bclr", Bset: "bset",
	Pea: "pea", Jsr: "jsr", Jmp: "jmp",
}

var opcodes = [...]uint16{
	Add: 0xD000, Sub: 0x9000, And: 0xC000, Or: 0x8000, Eor: 0xB000, Cmp: 0xB000,
	Tst: 0x4A00, Clr: 0x4200, Neg: 0x4400, Not: 0x4600,
	Lsl: 0xE108, Lsr: 0xE008, Asr: 0xE000, Rol: 0xE118, Ror: 0xE018,
	Muls: 0xC1C0, Mulu: 0xC0C0, Divs: 0x81C0, Divu: 0x80C0,
	Btst: 0x0000, Bchg: 0x0040, Bclr: 0x0080, Bset: 0x00C0,
	Pea: 0x4840, Jsr: 0x4E80, Jmp: 0x4EC0,
}

var immediateOpcodes = [...]uint16{Or: 0x0000, And: 0x0200, Sub: 0x0400, Add: 0x0600, Eor: 0x0A00, Cmp: 0x0C00}

var condNames = [...]string{"t", "f", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le"}

func low(r Reg) uint16  { return uint16(r & 7) }
func high(r Reg) uint16 { return low(r) << 9 }

func (in *Inst) sizeBits() uint16 { return uint16(in.Size>>1) << 6 }

// form covers every operation but the branches, labels and constants.
func (in *Inst) form() form {
	src, dst := in.Src, in.Dst
	if in.Size == 1 && (src.IsAddress() || dst.IsAddress()) {
		return form{}
	}
	switch in.Op {
	case Move:
		return in.moveForm()
	case Add, Sub, And, Or, Eor, Cmp:
		return in.arithmeticForm()
	case Tst, Clr, Neg, Not:
		return when(dst.in(dataAlterable), form{names[in.Op], true, opcodes[in.Op] | in.sizeBits(), dstEA})
	case Lsl, Lsr, Asr, Rol, Ror:
		word := opcodes[in.Op] | in.sizeBits() | low(dst.Reg)
		if src.IsData() {
			return when(dst.IsData(), form{names[in.Op], true, word | 0x20 | high(src.Reg), bare})
		}
		return when(src.IsNumber(1, 8) && dst.IsData(), form{names[in.Op], true, word | high(Reg(src.Disp)), bare})
	case Muls, Mulu, Divs, Divu:
		return when(in.Size == 2 && src.in(dataModes) && dst.IsData(), form{names[in.Op], true, opcodes[in.Op] | high(dst.Reg), srcEA})
	case Btst, Bchg, Bclr, Bset:
		if src.IsData() {
			return when(dst.in(dataAlterable), form{names[in.Op], false, opcodes[in.Op] | 0x100 | high(src.Reg), dstEA})
		}
		return when(src.IsNumber(0, 31) && dst.in(dataAlterable), form{names[in.Op], false, opcodes[in.Op] | 0x800, immThenEA})
	case Lea:
		return when(src.in(control|pcRel) && dst.IsAddress(), form{"lea", false, 0x41C0 | high(dst.Reg), srcEA})
	case Pea, Jsr, Jmp:
		return when(dst.in(control|pcRel), form{names[in.Op], false, opcodes[in.Op], dstEA})
	}
	return in.otherForm()
}

func (in *Inst) otherForm() form {
	src, dst := in.Src, in.Dst
	long := uint16(in.Size>>2) << 6
	switch in.Op {
	case Ext:
		return when(dst.IsData() && in.Size > 1, form{"ext", true, 0x4880 | long | low(dst.Reg), bare})
	case Swap:
		return when(dst.IsData(), form{"swap", false, 0x4840 | low(dst.Reg), bare})
	case Subx:
		return when(src.IsData() && dst.IsData(), form{"subx", true, 0x9100 | in.sizeBits() | high(dst.Reg) | low(src.Reg), bare})
	case Exg:
		word := high(src.Reg) | low(dst.Reg)
		switch {
		case src.IsData() && dst.IsData():
			return form{"exg", false, 0xC140 | word, bare}
		case src.IsAddress() && dst.IsAddress():
			return form{"exg", false, 0xC148 | word, bare}
		}
		return when(src.IsData() && dst.IsAddress(), form{"exg", false, 0xC188 | word, bare})
	case Scc:
		return when(dst.in(dataAlterable), form{"s" + condNames[in.Cond], false, 0x50C0 | uint16(in.Cond)<<8, dstEA})
	case Movem:
		if src.Mode == Registers {
			return when(dst.Mode == PreDec && in.Size > 1, form{"movem", true, 0x4880 | long, dstEA})
		}
		return when(src.Mode == PostInc && dst.Mode == Registers && in.Size > 1, form{"movem", true, 0x4C80 | long, srcEA})
	case Rts:
		return form{"rts", false, 0x4E75, bare}
	case Trap:
		return when(dst.IsNumber(0, 15), form{"trap", false, 0x4E40 | uint16(dst.Disp), bare})
	}
	return form{}
}

func (in *Inst) moveForm() form {
	src, dst := in.Src, in.Dst
	if in.Size == 4 && dst.IsData() && src.IsNumber(-128, 127) {
		return form{"moveq", false, 0x7000 | high(dst.Reg) | uint16(uint8(src.Disp)), bare}
	}
	name := "move"
	if dst.IsAddress() {
		name = "movea"
	}
	word := [...]uint16{1: 0x1000, 2: 0x3000, 4: 0x2000}[in.Size]
	return when(src.in(allModes) && dst.in(dataAlterable|addrReg), form{name, true, word, bothEA})
}

func (in *Inst) arithmeticForm() form {
	src, dst, op := in.Src, in.Dst, in.Op
	name, word := names[op], opcodes[op]|in.sizeBits()
	additive := op == Add || op == Sub
	switch {
	case additive && src.IsNumber(1, 8):
		word = 0x5000 | high(Reg(src.Disp)) | in.sizeBits()
		if op == Sub {
			word |= 0x100
		}
		return when(dst.in(dataAlterable|addrReg), form{name + "q", true, word, dstEA})
	case dst.IsAddress():
		word = opcodes[op] | high(dst.Reg) | 0xC0 | uint16(in.Size>>2)<<8
		return when((additive || op == Cmp) && src.in(allModes), form{name + "a", true, word, srcEA})
	case src.Mode == Immediate:
		return when(dst.in(dataAlterable), form{name + "i", true, immediateOpcodes[op] | in.sizeBits(), immThenEA})
	case op == Cmp && src.Mode == PostInc && dst.Mode == PostInc:
		return form{"cmpm", true, word | 0x108 | high(dst.Reg) | low(src.Reg), bare}
	case dst.IsData() && op != Eor:
		return when(src.in(dataModes) || src.IsAddress() && (additive || op == Cmp), form{name, true, word | high(dst.Reg), srcEA})
	}
	return when(op != Cmp && src.IsData() && dst.in(dataAlterable), form{name, true, word | 0x100 | high(src.Reg), dstEA})
}

func when(legal bool, f form) form {
	if !legal {
		return form{}
	}
	return f
}
