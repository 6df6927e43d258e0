// Shifts and rotations. The count is taken modulo 64 and each step costs two
// cycles. Working in 64 bits leaves room for the last bit shifted out, and for
// counts beyond the operand's width.

package cpu

func (c *CPU) steps(count uint32) uint32 {
	count &= 63
	c.Cycles += uint64(2 * count)
	return count
}

// shifted sets the flags after a shift. A count of zero leaves X alone.
func (c *CPU) shifted(s size, result, count, carry uint32) uint32 {
	c.setLogical(s, result)
	if count != 0 {
		c.setArithmetic(c.nzvc | carry&1)
	}
	return result
}

func logicalLeft(c *CPU, s size, dst, count uint32) uint32 {
	n := c.steps(count)
	wide := uint64(dst&s.mask()) << n
	return c.shifted(s, uint32(wide), n, uint32(wide>>s.bits()))
}

func logicalRight(c *CPU, s size, dst, count uint32) uint32 {
	n := c.steps(count)
	wide := uint64(dst&s.mask()) << 1 >> n
	return c.shifted(s, uint32(wide>>1), n, uint32(wide))
}

// arithmeticLeft sets V if the sign changed at any step, which is when shifting
// back does not restore the operand.
func arithmeticLeft(c *CPU, s size, dst, count uint32) uint32 {
	result := logicalLeft(c, s, dst, count)
	c.nzvc |= bit(int32(s.extend(result))>>(count&63) != int32(s.extend(dst))) * flagV
	return result
}

func arithmeticRight(c *CPU, s size, dst, count uint32) uint32 {
	n := c.steps(count)
	wide := int64(int32(s.extend(dst))) << 1 >> n
	return c.shifted(s, uint32(wide>>1), n, uint32(wide))
}

// rotate turns the low width bits of v left by n, which is at most width.
func rotate(v uint64, width, n uint32) uint64 { return v<<n | v>>(width-n) }

func rotateLeft(c *CPU, s size, dst, count uint32) uint32 {
	n, width := c.steps(count), s.bits()
	result := uint32(rotate(uint64(dst&s.mask()), width, n&(width-1)))
	c.nzvc = signAndZero(s.raise(result)) | result&bit(n != 0)
	return result
}

func rotateRight(c *CPU, s size, dst, count uint32) uint32 {
	n, width := c.steps(count), s.bits()
	result := uint32(rotate(uint64(dst&s.mask()), width, -n&(width-1)))
	c.nzvc = signAndZero(s.raise(result)) | s.raise(result)>>31&bit(n != 0)
	return result
}

// rotateExtended turns a ring of the operand and X left by n.
func (c *CPU) rotateExtended(s size, dst, n uint32) uint32 {
	ring := rotate(uint64(c.x)<<s.bits()|uint64(dst&s.mask()), s.bits()+1, n)
	c.setArithmetic(signAndZero(s.raise(uint32(ring))) | uint32(ring>>s.bits())&1)
	return uint32(ring)
}

func rotateExtendedLeft(c *CPU, s size, dst, count uint32) uint32 {
	return c.rotateExtended(s, dst, c.steps(count)%(s.bits()+1))
}

func rotateExtendedRight(c *CPU, s size, dst, count uint32) uint32 {
	width := s.bits() + 1
	return c.rotateExtended(s, dst, width-c.steps(count)%width)
}
