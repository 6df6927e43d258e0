// Decoding of the lines that compute: immediates and bits (0), quick (5), the
// two-operand lines (8, 9, B, C, D) and shifts (E).

package cpu

// additive holds the forms of ADD or of SUB.
type additive struct {
	plain, extended   operation
	toData, toAddress handler
}

var (
	addition    = additive{add, addExtended, addToData, addToAddress}
	subtraction = additive{subtract, subtractExtended, subtractFromData, subtractFromAddress}
)

// specialise swaps the general register handler for the faster one.
func (d *decoder) specialise(a additive) {
	if !d.dst.inMemory {
		d.execute = a.toData
	}
}

func (d *decoder) bitOrImmediate() {
	switch {
	case d.flag(8) && d.mode() == addressDirect:
		d.movePeripheral()
	case d.flag(8):
		d.src = register(d.highRegister())
		d.bitOperation(dataModes)
	default:
		d.immediate()
	}
}

func (d *decoder) immediate() {
	switch d.highRegister() {
	case 0:
		d.logicalImmediate(or)
	case 1:
		d.logicalImmediate(and)
	case 2:
		d.additiveImmediate(subtraction)
	case 3:
		d.additiveImmediate(addition)
	case 4:
		d.src = d.access(immediate, 0, anyMode)
		d.bitOperation(dataModes &^ (1 << immediate))
	case 5:
		d.logicalImmediate(exclusiveOr)
	case 6:
		d.immediateOperands()
		d.use(compare, 4+2*bit(d.size == long && !d.dst.inMemory))
	default:
		d.illegal = true
	}
}

func (d *decoder) immediateOperands() {
	d.readSize()
	d.src = d.access(immediate, 0, anyMode)
	d.dst = d.effective(dataAlterable)
}

func (d *decoder) additiveImmediate(a additive) {
	d.immediateOperands()
	d.modify(a.plain, d.size.choose(4, 8))
	d.specialise(a)
}

func (d *decoder) logicalImmediate(compute operation) {
	if d.mode() != immediate || d.flag(7) {
		d.immediateOperands()
		d.modify(compute, d.size.choose(4, 8))
		return
	}
	// An immediate destination stands for CCR as a byte, and SR as a word.
	d.readSize()
	d.src, d.compute = constant(d.extension(word)), compute
	d.use(modifyStatus, 20)
	if d.size == word {
		d.makePrivileged()
	}
}

// bitOperation is BTST, whose modes are given, BCHG, BCLR and BSET.
func (d *decoder) bitOperation(testable modeSet) {
	d.size = octet
	if d.mode() == dataDirect {
		d.size = long
	}
	kind := d.field(6, 2)
	if kind == 0 {
		d.dst, d.compute = d.effective(testable), testBit
		d.use(inspect, 4+2*bit(!d.dst.inMemory))
		return
	}
	d.dst = d.effective(dataAlterable)
	d.modify([]operation{changeBit, clearBit, setBit}[kind-1], 6+2*bit(kind == 2))
}

func (d *decoder) movePeripheral() {
	d.longIf(6)
	data, memory := register(d.highRegister()), d.operand(displaced, d.lowRegister(), anyMode)
	if d.flag(7) {
		d.src, d.dst = data, memory
		d.use(storePeripheral, d.size.choose(16, 24))
	} else {
		d.src, d.dst = memory, data
		d.use(loadPeripheral, d.size.choose(16, 24))
	}
}

func (d *decoder) quickOrConditional() {
	if d.unsized() {
		d.conditional()
		return
	}
	a := addition
	if d.flag(8) {
		a = subtraction
	}
	d.readSize()
	d.src, d.dst = d.quick(), d.effective(alterable)
	if d.mode() == addressDirect {
		d.use(a.toAddress, 8)
		return
	}
	d.modify(a.plain, d.size.choose(4, 8))
	d.specialise(a)
}

// paired reports the form with two registers, as in ADDX, ABCD and EXG.
func (d *decoder) paired() bool { return d.flag(8) && d.mode() <= addressDirect }

// pair decodes Dy,Dx or -(Ay),-(Ax).
func (d *decoder) pair(compute operation, registerCycles uint32) {
	m := dataDirect
	if d.flag(3) {
		m = predecrement
	}
	d.src, d.dst = d.operand(m, d.lowRegister(), anyMode), d.operand(m, d.highRegister(), anyMode)
	d.modify(compute, registerCycles)
	if d.dst.inMemory {
		d.cycles = d.size.choose(18, 30)
	}
}

// longCycles is the cost of a long operation into a register, which partly
// overlaps the read of a source in memory.
func (d *decoder) longCycles() uint32 { return 8 - 2*bit(d.src.inMemory) }

// binary decodes <ea>,Dn or Dn,<ea>.
func (d *decoder) binary(compute operation, sources modeSet) {
	d.readSize()
	if d.flag(8) {
		d.src, d.dst = register(d.highRegister()), d.effective(memoryAlterable)
	} else {
		d.src, d.dst = d.effective(sources), register(d.highRegister())
	}
	d.modify(compute, d.size.choose(4, d.longCycles()))
}

// addressOperands decodes <ea>,An.
func (d *decoder) addressOperands() {
	d.longIf(8)
	d.src, d.dst = d.effective(anyMode), register(A0+d.highRegister())
}

func (d *decoder) additiveLine(a additive) {
	switch {
	case d.unsized():
		d.addressOperands()
		d.use(a.toAddress, d.size.choose(8, d.longCycles()))
	case d.paired():
		d.readSize()
		d.pair(a.extended, d.size.choose(4, 8))
	default:
		d.binary(a.plain, anyMode)
		d.specialise(a)
	}
}

// logicalLine is OR with SBCD and the divisions, or AND with ABCD and the
// multiplications, whose fixed cost is given.
func (d *decoder) logicalLine(logical, decimal operation, unsigned, signed handler, cycles uint32) {
	switch {
	case d.unsized():
		d.src, d.dst = d.effective(dataModes), register(d.highRegister())
		d.use([]handler{unsigned, signed}[d.field(8, 1)], cycles)
	case d.paired():
		d.readSize()
		d.illegal = d.size != octet
		d.pair(decimal, 6)
	default:
		d.binary(logical, dataModes)
	}
}

func (d *decoder) andLine() {
	switch d.field(3, 6) {
	case 0o50:
		d.exchange(D0, D0)
	case 0o51:
		d.exchange(A0, A0)
	case 0o61:
		d.exchange(D0, A0)
	default:
		d.logicalLine(and, addDecimal, multiplyUnsigned, multiplySigned, 38)
	}
}

func (d *decoder) exchange(highBank, lowBank uint32) {
	d.src, d.dst = register(highBank+d.highRegister()), register(lowBank+d.lowRegister())
	d.use(exchange, 6)
}

// compareLine is CMPA, CMP, CMPM and EOR.
func (d *decoder) compareLine() {
	if d.unsized() {
		d.addressOperands()
		d.use(compareAddress, 6)
		return
	}
	d.readSize()
	switch {
	case !d.flag(8):
		d.src, d.dst = d.effective(anyMode), register(d.highRegister())
		d.use(compare, d.size.choose(4, 6))
	case d.mode() == addressDirect:
		d.src = d.access(postincrement, d.lowRegister(), anyMode)
		d.dst = d.access(postincrement, d.highRegister(), anyMode)
		d.use(compare, 4)
	default:
		d.src, d.dst = register(d.highRegister()), d.effective(dataAlterable)
		d.modify(exclusiveOr, d.size.choose(4, 8))
	}
}

// shifts is indexed by kind and direction.
var shifts = [4][2]operation{
	{arithmeticRight, arithmeticLeft},
	{logicalRight, logicalLeft},
	{rotateExtendedRight, rotateExtendedLeft},
	{rotateRight, rotateLeft},
}

func (d *decoder) shift() {
	direction := d.field(8, 1)
	if d.unsized() {
		d.illegal = d.flag(11)
		d.src, d.dst, d.compute = constant(1), d.effective(memoryAlterable), shifts[d.field(9, 2)][direction]
		d.use(modifyMemory, 6)
		return
	}
	d.readSize()
	d.src, d.dst = d.quick(), register(d.lowRegister())
	if d.flag(5) {
		d.src = register(d.highRegister())
	}
	d.modify(shifts[d.field(3, 2)][direction], d.size.choose(6, 8))
}
