// Decoding of effective addresses: which modes an instruction accepts, what
// each costs, and the operand that it stands for.

package cpu

type mode uint8

const (
	dataDirect mode = iota
	addressDirect
	indirect
	postincrement
	predecrement
	displaced
	indexed
	absoluteWord
	absoluteLong
	pcDisplaced
	pcIndexed
	immediate
	modeCount = immediate + 4 // the last three encodings mean nothing
)

// modeSet is a class of addressing modes, named as in Motorola's manual.
type modeSet uint16

const (
	anyMode         modeSet = 1<<(immediate+1) - 1
	dataModes               = anyMode &^ (1 << addressDirect)
	alterable       modeSet = 1<<pcDisplaced - 1
	dataAlterable           = alterable & dataModes
	memoryAlterable         = dataAlterable &^ (1 << dataDirect)
	controlModes            = dataModes &^ (1<<dataDirect | 1<<postincrement | 1<<predecrement | 1<<immediate)
)

// modeCycles gives a cost for each mode.
type modeCycles [modeCount]uint32

var (
	// accessCycles is the time to reach a byte or a word; a long word takes 4 more.
	accessCycles = modeCycles{
		indirect: 4, postincrement: 4, predecrement: 6, displaced: 8, indexed: 10,
		absoluteWord: 8, absoluteLong: 12, pcDisplaced: 8, pcIndexed: 10, immediate: 4,
	}
	jumpCycles = modeCycles{
		indirect: 8, displaced: 10, indexed: 14, absoluteWord: 10, absoluteLong: 12, pcDisplaced: 10, pcIndexed: 14,
	}
	loadAddressCycles = modeCycles{
		indirect: 4, displaced: 8, indexed: 12, absoluteWord: 8, absoluteLong: 12, pcDisplaced: 8, pcIndexed: 12,
	}
)

func modeOf(field, n uint32) mode {
	if field == 7 {
		return absoluteWord + mode(n)
	}
	return mode(field)
}

// mode is the addressing mode in the opcode's low six bits.
func (d *decoder) mode() mode { return modeOf(d.field(3, 3), d.lowRegister()) }

// effective decodes the opcode's low six bits and charges for the access.
func (d *decoder) effective(allowed modeSet) operand {
	return d.access(d.mode(), d.lowRegister(), allowed)
}

// control decodes the low six bits as an address that is not accessed.
func (d *decoder) control(cycles *modeCycles) operand {
	d.cycles += cycles[d.mode()]
	return d.operand(d.mode(), d.lowRegister(), controlModes)
}

func (d *decoder) access(m mode, n uint32, allowed modeSet) operand {
	if m > addressDirect {
		d.cycles += accessCycles[m] + d.size.choose(0, 4)
	}
	return d.operand(m, n, allowed)
}

// overlapDecrement refunds the two cycles of a predecrement, for the
// instructions that do it while busy with something else.
func (d *decoder) overlapDecrement(o operand) {
	if o.step < 0 {
		d.cycles -= 2
	}
}

func (d *decoder) operand(m mode, n uint32, allowed modeSet) operand {
	if allowed>>m&1 == 0 || m == addressDirect && d.size == octet {
		d.illegal = true
		return operand{}
	}
	o := register(A0 + n)
	step := int8(d.size.bytes())
	if o.base == SP {
		step = max(step, 2) // the stack stays even
	}
	switch m {
	case dataDirect:
		return register(D0 + n)
	case addressDirect:
		return o
	case immediate:
		return constant(d.extension(d.size))
	case postincrement:
		o.step = step
	case predecrement:
		o.constant, o.step = uint32(-step), -step
	case displaced:
		o.constant = d.extension(word)
	case indexed:
		o = d.withIndex(o)
	case absoluteWord:
		o = constant(d.extension(word))
	case absoluteLong:
		o = constant(d.extension(long))
	case pcDisplaced:
		o = d.relative()
	case pcIndexed:
		o = d.withIndex(constant(d.next))
	}
	o.inMemory = true
	return o
}

// relative reads a displacement from the extension word's own address.
func (d *decoder) relative() operand {
	from := d.next
	return constant(from + d.extension(word))
}

// withIndex reads an index word. The 68000 ignores the scale and format bits
// of its successors.
func (d *decoder) withIndex(o operand) operand {
	w := d.extension(word)
	o.constant += octet.extend(w)
	o.index = uint8(w >> 12 & 15)
	if w&0x800 == 0 {
		o.indexSize = word
	}
	return o
}
