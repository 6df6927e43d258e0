// Branches, calls and returns. The target is the address of the source operand.
// A conditional instruction's fixed cost is that of its quickest outcome.

package cpu

func nothing(*CPU, *instruction) {}

func branchShort(c *CPU, in *instruction) {
	if c.holds(in) {
		c.PC = in.src.constant
		c.Cycles += 2
	}
}

func branchWord(c *CPU, in *instruction) {
	if c.holds(in) {
		c.PC = in.src.constant
	} else {
		c.Cycles += 2
	}
}

func decrementAndBranch(c *CPU, in *instruction) {
	if c.holds(in) {
		c.Cycles += 2
		return
	}
	count := uint16(c.R[in.dst.base])
	c.setLow(in.dst.base, word, uint32(count-1))
	if count == 0 {
		c.Cycles += 4
	} else {
		c.PC = in.src.constant
	}
}

func setOnCondition(c *CPU, in *instruction) {
	holds := c.holds(in)
	if holds && !in.dst.inMemory {
		c.Cycles += 2
	}
	c.store(&in.dst, octet, -bit(holds))
}

func jump(c *CPU, in *instruction) {
	c.PC = c.sum(&in.src)
	c.leaveCalls(c.R[SP])
}

func jumpToSubroutine(c *CPU, in *instruction) {
	c.PC = c.sum(&in.src)
	c.leaveCalls(c.R[SP])
	c.push(long, in.next)
	c.calls = append(c.calls, call{slot: c.R[SP], returnAddress: in.next})
}

func returnFromSubroutine(c *CPU, _ *instruction) {
	c.PC = c.pop(long)
	c.leaveCalls(c.R[SP])
}

func returnAndRestore(c *CPU, in *instruction) {
	c.setConditionCodes(c.pop(word))
	returnFromSubroutine(c, in)
}
