// An exception ends Run with the processor as it is just before it would stack
// a frame: PC holds the address to be stacked and the cycles are counted.

package cpu

// Vector is the number of an exception.
type Vector uint16

// The vectors. TRAP #n raises Trap0+n.
const (
	None               Vector = 0
	BusError           Vector = 2
	AddressError       Vector = 3
	IllegalInstruction Vector = 4
	ZeroDivide         Vector = 5
	Check              Vector = 6
	TrapOnOverflow     Vector = 7
	PrivilegeViolation Vector = 8
	LineA              Vector = 10
	LineF              Vector = 11
	Trap0              Vector = 32

	// Stopped is no vector of the chip: STOP is waiting for an interrupt.
	Stopped Vector = 256
)

// exceptionCycles is the time to stack a short frame and reach its handler.
const exceptionCycles = 34

// Exception says why Run ended.
type Exception struct {
	Vector Vector
	// PC is the address of the instruction that raised it.
	PC uint32
	// Address and Access describe the failed access of a bus or address error.
	Address uint32
	Access  Access
}

func (c *CPU) raise(v Vector) { c.raised, c.deadline = v, 0 }

// Enter takes an exception that Run returned as the chip does: it stacks PC and
// the status register in supervisor mode and jumps through the vector table. It
// reports false, and does nothing, if the stack or the table is unusable or v
// has no such frame. Bus and address errors have none: they end a program.
func (c *CPU) Enter(v Vector) bool {
	stack, entry := c.otherSP, uint32(v)*4
	if c.system&supervisorBit != 0 {
		stack = c.R[SP]
	}
	if v <= AddressError || v == Stopped || stack&1 != 0 ||
		!c.Memory.Allows(stack-6, 6, Write) || !c.Memory.Allows(entry, 4, Read) {
		return false
	}
	sr := c.status()
	c.setStatus(sr&^traceBit | supervisorBit)
	c.push(long, c.PC)
	c.push(word, sr)
	c.PC = c.Memory.read(entry, long)
	return true
}

func trap(c *CPU, in *instruction) { c.raise(Vector(in.extra)) }

// refuse is a trap that leaves PC at the instruction.
func refuse(c *CPU, in *instruction) {
	c.PC = in.address
	c.raise(Vector(in.extra))
}

// privileged guards a handler, and charges its cycles only if it may run.
func privileged(execute handler, cycles uint32) handler {
	return func(c *CPU, in *instruction) {
		if c.system&supervisorBit == 0 {
			c.Cycles += exceptionCycles
			c.PC = in.address
			c.raise(PrivilegeViolation)
			return
		}
		c.Cycles += uint64(cycles)
		execute(c, in)
	}
}

func trapOnOverflow(c *CPU, _ *instruction) {
	if c.nzvc&flagV != 0 {
		c.Cycles += exceptionCycles - 4
		c.raise(TrapOnOverflow)
	}
}

// checkBounds is CHK. The chip tests the upper bound first, by the sign of a
// subtraction, and so finds most negative values two cycles later.
func checkBounds(c *CPU, in *instruction) {
	bound, value := int16(c.load(&in.src, word)), int16(c.R[in.dst.base])
	c.setLogical(word, uint32(value))
	switch {
	case value > bound, value < 0 && bound-value < 0:
		c.Cycles += 28
		c.raise(Check)
	case value < 0:
		c.Cycles += 30
		c.raise(Check)
	}
}

func returnFromException(c *CPU, _ *instruction) {
	sr := c.pop(word)
	c.PC = c.pop(long)
	c.setStatus(sr)
}

func stop(c *CPU, in *instruction) {
	c.setStatus(in.src.constant)
	c.PC = in.address
	c.raise(Stopped)
}
