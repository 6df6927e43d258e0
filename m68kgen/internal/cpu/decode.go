// The decoder follows the manual's opcode map: the top four bits choose a line,
// and a method for each line does the rest. Each instruction is given the
// cycles of the manual's timing tables; its operands add their own.

package cpu

type decoder struct {
	*instruction
	memory  *Memory
	opcode  uint32
	illegal bool
}

func decode(memory *Memory, address uint32) *instruction {
	in := &instruction{address: address, next: address + 2, size: word, src: constant(0)}
	in.successor = in
	d := decoder{instruction: in, memory: memory, opcode: memory.fetch(address)}
	switch d.opcode >> 12 {
	case 0x0:
		d.bitOrImmediate()
	case 0x1:
		d.move(octet)
	case 0x2:
		d.move(long)
	case 0x3:
		d.move(word)
	case 0x4:
		d.miscellaneous()
	case 0x5:
		d.quickOrConditional()
	case 0x6:
		d.branch()
	case 0x7:
		d.moveQuick()
	case 0x8:
		d.logicalLine(or, subtractDecimal, divideUnsigned, divideSigned, 0)
	case 0x9:
		d.additiveLine(subtraction)
	case 0xA:
		d.refuse(LineA)
	case 0xB:
		d.compareLine()
	case 0xC:
		d.andLine()
	case 0xD:
		d.additiveLine(addition)
	case 0xE:
		d.shift()
	case 0xF:
		d.refuse(LineF)
	}
	if d.illegal {
		d.refuse(IllegalInstruction)
	}
	return in
}

func (d *decoder) field(low, width uint32) uint32 { return d.opcode >> low & (1<<width - 1) }
func (d *decoder) flag(n uint32) bool             { return d.field(n, 1) != 0 }
func (d *decoder) lowRegister() uint32            { return d.field(0, 3) }
func (d *decoder) highRegister() uint32           { return d.field(9, 3) }

// quick is the constant from 1 to 8 in the place of the high register.
func (d *decoder) quick() operand { return constant((d.highRegister()-1)&7 + 1) }

// unsized reports whether bits 6 and 7 name no size, and so another instruction.
func (d *decoder) unsized() bool { return d.field(6, 2) == 3 }

func (d *decoder) readSize() {
	d.size = [4]size{octet, word, long}[d.field(6, 2)]
	d.illegal = d.illegal || d.unsized()
}

// longIf is for the instructions whose size is one bit.
func (d *decoder) longIf(n uint32) {
	if d.flag(n) {
		d.size = long
	}
}

// extension consumes the next one or two words and sign-extends them.
func (d *decoder) extension(s size) uint32 {
	value := d.memory.fetch(d.next)
	d.next += 2
	if s == long {
		value = value<<16 | d.memory.fetch(d.next)
		d.next += 2
	}
	return s.extend(value)
}

func (d *decoder) use(execute handler, cycles uint32) {
	d.execute = execute
	d.cycles += cycles
}

// modify applies an operation to the destination, at one cost for a register
// and at the usual cost of reading and writing back for memory.
func (d *decoder) modify(compute operation, registerCycles uint32) {
	d.compute = compute
	if d.dst.inMemory {
		d.use(modifyMemory, d.size.choose(8, 12))
	} else {
		d.use(modifyRegister, registerCycles)
	}
}

func (d *decoder) refuse(v Vector) {
	d.execute, d.extra, d.cycles = refuse, uint32(v), exceptionCycles
}

// makePrivileged confines the instruction decoded so far to supervisor mode.
func (d *decoder) makePrivileged() {
	d.execute, d.cycles = privileged(d.execute, d.cycles), 0
}

func (d *decoder) move(s size) {
	d.size = s
	d.src = d.effective(anyMode)
	m := modeOf(d.field(6, 3), d.highRegister())
	d.dst = d.access(m, d.highRegister(), alterable)
	d.overlapDecrement(d.dst)
	switch m {
	case dataDirect:
		d.use(moveToData, 4)
	case addressDirect:
		d.use(moveToAddress, 4)
	default:
		d.use(moveToMemory, 4)
	}
}

func (d *decoder) moveQuick() {
	d.illegal = d.flag(8)
	d.size, d.src, d.dst = long, constant(octet.extend(d.opcode)), register(d.highRegister())
	d.use(moveToData, 4)
}

func (d *decoder) branch() {
	condition, short := d.field(8, 4), d.field(0, 8) != 0
	d.extra = truthTable(condition)
	if short {
		d.src = constant(d.next + octet.extend(d.opcode))
	} else {
		d.src = d.relative()
	}
	switch {
	case condition == 1: // "branch never" is BSR
		d.use(jumpToSubroutine, 18)
	case short:
		d.use(branchShort, 8)
	default:
		d.use(branchWord, 10)
	}
}

// conditional is DBcc and Scc.
func (d *decoder) conditional() {
	d.extra = truthTable(d.field(8, 4))
	if d.mode() == addressDirect {
		d.src, d.dst = d.relative(), register(d.lowRegister())
		d.use(decrementAndBranch, 10)
		return
	}
	d.size = octet
	d.dst = d.effective(dataAlterable)
	d.use(setOnCondition, 4+4*bit(d.dst.inMemory))
}
