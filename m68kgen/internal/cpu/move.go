// Data movement. MOVE is a third of most programs, so the decoder picks a
// handler for its kind of destination.

package cpu

import "math/bits"

func moveToData(c *CPU, in *instruction) {
	value := c.load(&in.src, in.size)
	c.setLogical(in.size, value)
	c.setLow(in.dst.base, in.size, value)
}

func moveToAddress(c *CPU, in *instruction) {
	c.R[in.dst.base] = in.size.extend(c.load(&in.src, in.size))
}

func moveToMemory(c *CPU, in *instruction) {
	value := c.load(&in.src, in.size)
	c.setLogical(in.size, value)
	c.Memory.write(c.resolve(&in.dst), in.size, value)
}

func loadAddress(c *CPU, in *instruction) { c.R[in.dst.base] = c.sum(&in.src) }
func pushAddress(c *CPU, in *instruction) { c.push(long, c.sum(&in.src)) }

func exchange(c *CPU, in *instruction) {
	c.R[in.src.base], c.R[in.dst.base] = c.R[in.dst.base], c.R[in.src.base]
}

func link(c *CPU, in *instruction) {
	c.push(long, c.R[in.dst.base])
	c.R[in.dst.base] = c.R[SP]
	c.R[SP] += in.src.constant
}

func unlink(c *CPU, in *instruction) {
	c.R[SP] = c.R[in.dst.base]
	c.R[in.dst.base] = c.pop(long)
}

// storeMultiple is MOVEM to memory. With a predecrement the list is reversed,
// and the base register, if listed, is stored with its old value.
func storeMultiple(c *CPU, in *instruction) {
	if in.dst.step < 0 {
		address := c.R[in.dst.base]
		for list := in.extra; list != 0; list &= list - 1 {
			address -= in.size.bytes()
			c.Memory.write(address, in.size, c.R[SP-bits.TrailingZeros32(list)])
		}
		c.R[in.dst.base] = address
		return
	}
	address := c.sum(&in.dst)
	for list := in.extra; list != 0; list &= list - 1 {
		c.Memory.write(address, in.size, c.R[bits.TrailingZeros32(list)])
		address += in.size.bytes()
	}
}

// loadMultiple is MOVEM from memory. The chip also reads the word after the
// last; that read is paid for but not made, as it must not fault at the end of
// a mapping where Linux hosts do not.
func loadMultiple(c *CPU, in *instruction) {
	address := c.sum(&in.src)
	for list := in.extra; list != 0; list &= list - 1 {
		c.R[bits.TrailingZeros32(list)] = in.size.extend(c.Memory.read(address, in.size))
		address += in.size.bytes()
	}
	if in.src.step > 0 {
		c.R[in.src.base] = address
	}
}

// storePeripheral and loadPeripheral are MOVEP, which uses every other byte.
func storePeripheral(c *CPU, in *instruction) {
	address, value := c.sum(&in.dst), in.size.raise(c.R[in.src.base])
	for i := range in.size.bytes() {
		c.Memory.write(address+2*i, octet, value>>(24-8*i))
	}
}

func loadPeripheral(c *CPU, in *instruction) {
	address, value := c.sum(&in.src), uint32(0)
	for i := range in.size.bytes() {
		value = value<<8 | c.Memory.read(address+2*i, octet)
	}
	c.setLow(in.dst.base, in.size, value)
}
