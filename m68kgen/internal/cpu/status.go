// The status register. N, Z, V and C stay packed in four bits, so a condition is
// a sixteen-bit truth table and testing it is a shift.

package cpu

const (
	flagC = 1 << iota
	flagV
	flagZ
	flagN
)

const (
	supervisorBit = 0x2000
	traceBit      = 0x8000
	systemBits    = traceBit | supervisorBit | 0x0700
)

func (c *CPU) status() uint32 { return c.system | c.x<<4 | c.nzvc }

// setStatus changes stacks when the mode changes.
func (c *CPU) setStatus(sr uint32) {
	if (sr^c.system)&supervisorBit != 0 {
		c.R[SP], c.otherSP = c.otherSP, c.R[SP]
	}
	c.system = sr & systemBits
	c.setConditionCodes(sr)
}

func (c *CPU) setConditionCodes(ccr uint32) { c.x, c.nzvc = ccr>>4&1, ccr&15 }

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// signAndZero gives N and Z for a raised result.
func signAndZero(raised uint32) uint32 { return raised>>31*flagN | bit(raised == 0)*flagZ }

// setLogical sets N and Z from value and clears V and C.
func (c *CPU) setLogical(s size, value uint32) { c.nzvc = signAndZero(s.raise(value)) }

// truthTable has bit i set if the condition holds when nzvc is i.
func truthTable(condition uint32) uint32 {
	const (
		c, v, z, n = 0xAAAA, 0xCCCC, 0xF0F0, 0xFF00
		less       = n ^ v
	)
	// The odd conditions are F, LS, CS, EQ, VS, MI, LT and LE; each even one is
	// the opposite of the next.
	table := [8]uint32{0, c | z, c, z, v, n, less, less | z}[condition/2]
	if condition%2 == 0 {
		return ^table
	}
	return table
}

func (c *CPU) holds(in *instruction) bool { return in.extra>>(c.nzvc&15)&1 != 0 }

func moveFromStatus(c *CPU, in *instruction) { c.store(&in.dst, word, c.status()) }

// moveToStatus is MOVE to SR, or to CCR when the size is a byte.
func moveToStatus(c *CPU, in *instruction) { c.setStatusPart(in.size, c.load(&in.src, word)) }

// modifyStatus is ANDI, EORI and ORI to SR or CCR.
func modifyStatus(c *CPU, in *instruction) {
	c.setStatusPart(in.size, in.compute(c, in.size, c.status(), in.src.constant))
}

func (c *CPU) setStatusPart(s size, value uint32) {
	if s == octet {
		c.setConditionCodes(value)
	} else {
		c.setStatus(value)
	}
}

func moveToUserStack(c *CPU, in *instruction)   { c.otherSP = c.R[in.src.base] }
func moveFromUserStack(c *CPU, in *instruction) { c.R[in.dst.base] = c.otherSP }
