// Decoding of line 4: the instructions with one operand or none. Opcode fields
// are three bits wide, so the cases are written in octal.

package cpu

import "math/bits"

func (d *decoder) miscellaneous() {
	switch d.field(6, 3) {
	case 7:
		d.src, d.dst = d.control(&loadAddressCycles), register(A0+d.highRegister())
		d.execute = loadAddress
	case 6:
		d.src, d.dst = d.effective(dataModes), register(d.highRegister())
		d.use(checkBounds, 10)
	default:
		d.singleOperand()
	}
}

func (d *decoder) singleOperand() {
	switch d.field(6, 6) {
	case 0o00, 0o01, 0o02:
		d.unary(negateExtended)
	case 0o03:
		d.dst = d.effective(dataAlterable)
		d.use(moveFromStatus, 6+2*bit(d.dst.inMemory))
	case 0o10, 0o11, 0o12:
		d.unary(erase)
	case 0o20, 0o21, 0o22:
		d.unary(negate)
	case 0o23:
		d.src = d.effective(dataModes)
		d.size = octet
		d.use(moveToStatus, 12)
	case 0o30, 0o31, 0o32:
		d.unary(not)
	case 0o33:
		d.src = d.effective(dataModes)
		d.use(moveToStatus, 12)
		d.makePrivileged()
	case 0o40:
		d.size = octet
		d.dst = d.effective(dataAlterable)
		d.modify(negateDecimal, 6)
	case 0o41, 0o42, 0o43:
		d.rearrangeOrSave()
	case 0o50, 0o51, 0o52:
		d.readSize()
		d.dst = d.effective(dataAlterable)
		d.use(test, 4)
	case 0o53:
		d.size = octet
		d.dst = d.effective(dataAlterable)
		d.modify(testAndSet, 4)
		d.cycles += 2 * bit(d.dst.inMemory)
	case 0o62, 0o63:
		d.src = d.multiple(controlModes | 1<<postincrement)
		d.use(loadMultiple, 8)
	case 0o71:
		d.stackOrSystem()
	case 0o72:
		d.src = d.control(&jumpCycles)
		d.use(jumpToSubroutine, 8)
	case 0o73:
		d.src, d.execute = d.control(&jumpCycles), jump
	default:
		d.illegal = true
	}
}

func (d *decoder) unary(compute operation) {
	d.readSize()
	d.dst = d.effective(dataAlterable)
	d.modify(compute, d.size.choose(4, 6))
}

// rearrangeOrSave is SWAP and EXT on a data register, else PEA and MOVEM.
func (d *decoder) rearrangeOrSave() {
	kind := d.field(6, 2)
	switch {
	case d.mode() == dataDirect:
		d.longIf(6)
		d.dst = register(d.lowRegister())
		d.modify([]operation{swap, extendByte, extendWord}[kind-1], 4)
	case kind == 1:
		d.src = d.control(&loadAddressCycles)
		d.use(pushAddress, 8)
	default:
		d.dst = d.multiple(controlModes&alterable | 1<<predecrement)
		d.overlapDecrement(d.dst)
		d.use(storeMultiple, 4)
	}
}

// multiple decodes the register list and the memory operand of MOVEM.
func (d *decoder) multiple(allowed modeSet) operand {
	d.extra = d.extension(word) & 0xFFFF
	o := d.effective(allowed) // before the size is known: it costs as a word does
	d.longIf(6)
	d.cycles += uint32(bits.OnesCount32(d.extra)) * d.size.choose(4, 8)
	return o
}

func (d *decoder) stackOrSystem() {
	d.src = register(A0 + d.lowRegister())
	d.dst = d.src
	switch d.field(3, 3) {
	case 0, 1:
		d.extra = uint32(Trap0) + d.field(0, 4)
		d.use(trap, exceptionCycles)
	case 2:
		d.src = constant(d.extension(word))
		d.use(link, 16)
	case 3:
		d.use(unlink, 12)
	case 4:
		d.use(moveToUserStack, 4)
		d.makePrivileged()
	case 5:
		d.use(moveFromUserStack, 4)
		d.makePrivileged()
	case 6:
		d.noOperand()
	default:
		d.illegal = true
	}
}

func (d *decoder) noOperand() {
	switch d.lowRegister() {
	case 0: // RESET
		d.use(nothing, 132)
		d.makePrivileged()
	case 1:
		d.use(nothing, 4)
	case 2:
		d.src = constant(d.extension(word))
		d.use(stop, 4)
		d.makePrivileged()
	case 3:
		d.use(returnFromException, 20)
		d.makePrivileged()
	case 5:
		d.use(returnFromSubroutine, 16)
	case 6:
		d.use(trapOnOverflow, 4)
	case 7:
		d.use(returnAndRestore, 20)
	default:
		d.illegal = true
	}
}
