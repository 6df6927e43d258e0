// The twelve addressing modes come down to one sum: a base register, a constant
// and an index register, after which the base moves by a step. Modes without a
// base or an index use a register that is always zero. For a register or an
// immediate the sum is the value itself, for the others its address.

package cpu

// size is the width of an operand, held as the number of bits by which it falls
// short of 32. Shifted up by that much, all widths have their sign and carry in
// the same place, so one handler serves them all without branching.
type size uint8

const (
	long  size = 0
	word  size = 16
	octet size = 24
)

func (s size) bits() uint32           { return 32 - uint32(s) }
func (s size) bytes() uint32          { return s.bits() / 8 }
func (s size) mask() uint32           { return ^uint32(0) >> (s & 31) }
func (s size) raise(v uint32) uint32  { return v << (s & 31) }
func (s size) extend(v uint32) uint32 { return uint32(int32(v<<(s&31)) >> (s & 31)) }

// choose picks between the cycle counts for a byte or word and for a long word.
func (s size) choose(short, wide uint32) uint32 {
	if s == long {
		return wide
	}
	return short
}

type operand struct {
	constant  uint32
	base      uint8
	index     uint8
	indexSize size
	step      int8
	inMemory  bool
}

func register(n uint32) operand { return operand{base: uint8(n), index: zero} }

func constant(v uint32) operand { return operand{base: zero, index: zero, constant: v} }

// sum is the operand's address, without side effects.
func (c *CPU) sum(o *operand) uint32 {
	return c.R[o.base] + o.constant + o.indexSize.extend(c.R[o.index])
}

// resolve is the operand's address. It applies the increment or decrement.
func (c *CPU) resolve(o *operand) uint32 {
	address := c.sum(o)
	if o.step != 0 {
		c.R[o.base] += uint32(o.step)
	}
	return address
}

// load returns the operand's value. The bits above s are arbitrary. It is
// shaped to be inlined.
func (c *CPU) load(o *operand, s size) uint32 {
	if o.inMemory {
		return c.loadMemory(o, s)
	}
	return c.R[o.base] + o.constant
}

func (c *CPU) loadMemory(o *operand, s size) uint32 { return c.Memory.read(c.resolve(o), s) }

func (c *CPU) store(o *operand, s size, value uint32) {
	if o.inMemory {
		c.Memory.write(c.resolve(o), s, value)
	} else {
		c.setLow(o.base, s, value)
	}
}

// setLow replaces the low part of a register.
func (c *CPU) setLow(r uint8, s size, value uint32) {
	c.R[r] ^= (c.R[r] ^ value) & s.mask()
}

func (c *CPU) push(s size, value uint32) {
	c.R[SP] -= s.bytes()
	c.Memory.write(c.R[SP], s, value)
}

func (c *CPU) pop(s size) uint32 {
	value := c.Memory.read(c.R[SP], s)
	c.R[SP] += s.bytes()
	return value
}
