// Multiplication and division. The chip loops over the bits of an operand, so
// the time depends on the data; each handler adds that part to the fixed cost.

package cpu

import "math/bits"

// multiplyUnsigned takes two cycles for each one in the source.
func multiplyUnsigned(c *CPU, in *instruction) {
	src := uint16(c.load(&in.src, word))
	c.Cycles += uint64(2 * bits.OnesCount16(src))
	c.R[in.dst.base] = c.logical(long, uint32(src)*(c.R[in.dst.base]&0xFFFF))
}

// multiplySigned takes two cycles for each change between adjacent source bits.
func multiplySigned(c *CPU, in *instruction) {
	src := c.load(&in.src, word)
	c.Cycles += uint64(2 * bits.OnesCount16(uint16(src^src<<1)))
	c.R[in.dst.base] = c.logical(long, word.extend(src)*word.extend(c.R[in.dst.base]))
}

// divisionOverflow is the flags after a quotient that does not fit a word.
const divisionOverflow = flagN | flagV

func (c *CPU) divideByZero() {
	c.nzvc &^= flagV | flagC
	c.Cycles += exceptionCycles + 4
	c.raise(ZeroDivide)
}

func divideUnsigned(c *CPU, in *instruction) {
	divisor, dividend := c.load(&in.src, word)&0xFFFF, c.R[in.dst.base]
	switch {
	case divisor == 0:
		c.divideByZero()
	case dividend>>16 >= divisor:
		c.Cycles += 10
		c.nzvc = divisionOverflow
	default:
		c.Cycles += uint64(unsignedDivisionCycles(dividend, divisor))
		c.R[in.dst.base] = dividend%divisor<<16 | c.logical(word, dividend/divisor)
	}
}

// unsignedDivisionCycles replays the first fifteen shift-and-subtract steps. A
// step is quickest when a one is shifted out, slowest when nothing is subtracted.
func unsignedDivisionCycles(dividend, divisor uint32) uint32 {
	cycles, rest, subtrahend := uint32(76), uint64(dividend), uint64(divisor)<<16
	for range 15 {
		rest <<= 1
		fits := bit(rest >= subtrahend)
		cycles += 4 - 2*fits - 2*uint32(rest>>32)
		rest -= subtrahend * uint64(fits)
	}
	return cycles
}

// divideSigned works on magnitudes. It takes two cycles for each zero among the
// upper fifteen bits of the quotient, and a few more to mend the signs.
func divideSigned(c *CPU, in *instruction) {
	divisor, dividend := int64(int16(c.load(&in.src, word))), int64(int32(c.R[in.dst.base]))
	if divisor == 0 {
		c.divideByZero()
		return
	}
	quotient := dividend / divisor
	magnitude := max(quotient, -quotient)
	if magnitude > 0xFFFF {
		c.Cycles += uint64(16 + 2*bit(dividend < 0))
		c.nzvc = divisionOverflow
		return
	}
	signCycles := [2][2]int{{0, 2}, {6, 4}}[bit(dividend < 0)][bit(divisor < 0)]
	c.Cycles += uint64(120 + signCycles + 2*(15-bits.OnesCount16(uint16(magnitude)>>1)))
	if quotient != int64(int16(quotient)) {
		c.nzvc = divisionOverflow
		return
	}
	c.R[in.dst.base] = uint32(dividend%divisor)<<16 | c.logical(word, uint32(quotient)&0xFFFF)
}
