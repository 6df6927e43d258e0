// Arithmetic and logic. An operation computes a result and the flags; a handler
// brings it its operands. Two general handlers serve every operation, and the
// commonest ones have handlers of their own that save the indirect call.

package cpu

// operation returns the new destination. The bits above s are arbitrary in the
// operands and in the result.
type operation func(c *CPU, s size, dst, src uint32) uint32

func modifyRegister(c *CPU, in *instruction) {
	src := c.load(&in.src, in.size)
	c.setLow(in.dst.base, in.size, in.compute(c, in.size, c.R[in.dst.base], src))
}

func modifyMemory(c *CPU, in *instruction) {
	src := c.load(&in.src, in.size)
	address := c.resolve(&in.dst)
	c.Memory.write(address, in.size, in.compute(c, in.size, c.Memory.read(address, in.size), src))
}

// inspect is an operation whose result is only its flags.
func inspect(c *CPU, in *instruction) {
	src := c.load(&in.src, in.size)
	in.compute(c, in.size, c.load(&in.dst, in.size), src)
}

// sumFlags and differenceFlags take raised operands.
func sumFlags(a, b uint32) uint32 {
	r := a + b
	return signAndZero(r) | ((a^r)&(b^r))>>31*flagV | bit(r < a)
}

func differenceFlags(a, b uint32) uint32 {
	r := a - b
	return signAndZero(r) | ((a^b)&(a^r))>>31*flagV | bit(a < b)
}

func (c *CPU) setArithmetic(nzvc uint32) { c.nzvc, c.x = nzvc, nzvc&flagC }

func add(c *CPU, s size, dst, src uint32) uint32 {
	c.setArithmetic(sumFlags(s.raise(dst), s.raise(src)))
	return dst + src
}

func subtract(c *CPU, s size, dst, src uint32) uint32 {
	c.setArithmetic(differenceFlags(s.raise(dst), s.raise(src)))
	return dst - src
}

func addToData(c *CPU, in *instruction) {
	s := in.size
	src := c.load(&in.src, s)
	dst := c.R[in.dst.base]
	c.setArithmetic(sumFlags(s.raise(dst), s.raise(src)))
	c.setLow(in.dst.base, s, dst+src)
}

func subtractFromData(c *CPU, in *instruction) {
	s := in.size
	src := c.load(&in.src, s)
	dst := c.R[in.dst.base]
	c.setArithmetic(differenceFlags(s.raise(dst), s.raise(src)))
	c.setLow(in.dst.base, s, dst-src)
}

func addToAddress(c *CPU, in *instruction) {
	src := in.size.extend(c.load(&in.src, in.size))
	c.R[in.dst.base] += src
}

func subtractFromAddress(c *CPU, in *instruction) {
	src := in.size.extend(c.load(&in.src, in.size))
	c.R[in.dst.base] -= src
}

func compare(c *CPU, in *instruction) {
	s := in.size
	src := c.load(&in.src, s)
	c.nzvc = differenceFlags(s.raise(c.load(&in.dst, s)), s.raise(src))
}

func compareAddress(c *CPU, in *instruction) {
	src := in.size.extend(c.load(&in.src, in.size))
	c.nzvc = differenceFlags(c.R[in.dst.base], src)
}

func test(c *CPU, in *instruction) { c.setLogical(in.size, c.load(&in.dst, in.size)) }

// setExtended sets the flags of a multi-precision step, which may clear Z but
// never sets it. Overflow and carry are read at the operand's sign bit.
func (c *CPU) setExtended(s size, result, overflow, carry uint32) {
	nz := signAndZero(s.raise(result)) & (c.nzvc | flagN)
	c.setArithmetic(nz | s.raise(overflow)>>31*flagV | s.raise(carry)>>31)
}

func addExtended(c *CPU, s size, dst, src uint32) uint32 {
	r := dst + src + c.x
	c.setExtended(s, r, (dst^r)&(src^r), dst&src|(dst|src)&^r)
	return r
}

func subtractExtended(c *CPU, s size, dst, src uint32) uint32 {
	r := dst - src - c.x
	c.setExtended(s, r, (dst^src)&(dst^r), src&r|(src|r)&^dst)
	return r
}

// addDecimal and subtractDecimal correct a binary result. That also settles
// what the manual leaves open: V, and the result for digits above nine.
func addDecimal(c *CPU, _ size, dst, src uint32) uint32 {
	binary := dst&0xFF + src&0xFF + c.x
	carry := bit(binary > 0x99)
	r := binary + 6*bit(dst&15+src&15+c.x > 9) + 0x60*carry
	c.setExtended(octet, r, r&^binary, carry<<7)
	return r
}

func subtractDecimal(c *CPU, _ size, dst, src uint32) uint32 {
	binary := dst&0xFF - src&0xFF - c.x
	r := binary - 6*bit(dst&15 < src&15+c.x) - 0x60*(binary>>31)
	c.setExtended(octet, r, binary&^r, r>>31<<7)
	return r
}

func negate(c *CPU, s size, dst, _ uint32) uint32         { return subtract(c, s, 0, dst) }
func negateExtended(c *CPU, s size, dst, _ uint32) uint32 { return subtractExtended(c, s, 0, dst) }
func negateDecimal(c *CPU, s size, dst, _ uint32) uint32  { return subtractDecimal(c, s, 0, dst) }

func (c *CPU) logical(s size, result uint32) uint32 {
	c.setLogical(s, result)
	return result
}

func and(c *CPU, s size, dst, src uint32) uint32         { return c.logical(s, dst&src) }
func or(c *CPU, s size, dst, src uint32) uint32          { return c.logical(s, dst|src) }
func exclusiveOr(c *CPU, s size, dst, src uint32) uint32 { return c.logical(s, dst^src) }
func not(c *CPU, s size, dst, _ uint32) uint32           { return c.logical(s, ^dst) }
func erase(c *CPU, s size, _, _ uint32) uint32           { return c.logical(s, 0) }
func testAndSet(c *CPU, s size, dst, _ uint32) uint32    { return c.logical(s, dst) | 0x80 }
func swap(c *CPU, s size, dst, _ uint32) uint32          { return c.logical(s, dst<<16|dst>>16) }
func extendByte(c *CPU, s size, dst, _ uint32) uint32    { return c.logical(s, octet.extend(dst)) }
func extendWord(c *CPU, s size, dst, _ uint32) uint32    { return c.logical(s, word.extend(dst)) }

// testBit sets Z from a bit of dst and returns that bit's mask.
func testBit(c *CPU, s size, dst, number uint32) uint32 {
	mask := uint32(1) << (number & (s.bits() - 1))
	c.nzvc = c.nzvc&^flagZ | bit(dst&mask == 0)*flagZ
	return mask
}

// selectBit is testBit before a change, which takes longer in the upper word.
func (c *CPU) selectBit(s size, dst, number uint32) uint32 {
	mask := testBit(c, s, dst, number)
	c.Cycles += uint64(2 * bit(mask > 0xFFFF))
	return mask
}

func changeBit(c *CPU, s size, dst, number uint32) uint32 { return dst ^ c.selectBit(s, dst, number) }
func clearBit(c *CPU, s size, dst, number uint32) uint32  { return dst &^ c.selectBit(s, dst, number) }
func setBit(c *CPU, s size, dst, number uint32) uint32    { return dst | c.selectBit(s, dst, number) }
