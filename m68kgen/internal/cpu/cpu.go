// Package cpu is an MC68000 with exact cycle counts.
//
// An instruction is decoded once, when it is first reached, into a handler,
// operands with their extension words folded in, and the fixed part of its
// cost. It remembers which instruction ran after it, so the run loop is little
// more than one indirect call a step. There is no opcode table to build.
//
// The prefetch queue, interrupts and the trace exception are not modelled.
package cpu

// Indices into CPU.R. The data registers are D0+n, the address registers A0+n.
const (
	D0 = 0
	A0 = 8
	SP = 15

	// zero always holds 0. It is the base of constants and absolute addresses.
	zero = 16
)

// CPU is a processor and its memory.
type CPU struct {
	// R holds the registers in its first sixteen elements. Its length lets any
	// byte index it without a bounds check.
	R  [256]uint32
	PC uint32
	// Cycles and Instructions count what has been executed.
	Cycles, Instructions uint64
	// Profile, if not nil before the first Run, receives the cost of the
	// instruction at each address.
	Profile map[uint32]*Cost

	nzvc    uint32 // the low four condition codes, placed as in the status register
	x       uint32 // the extend flag, 0 or 1
	system  uint32 // the upper byte of the status register, in place
	otherSP uint32 // the stack pointer of the mode that the processor is not in

	current  uint32 // address of the instruction under way
	deadline uint64 // the inner loop ends at this cycle; set to 0 to end it early
	raised   Vector
	calls    []call

	decoded map[uint32]*instruction
	recent  [1 << 12]*instruction // a direct-mapped cache in front of decoded

	Memory Memory
}

// Cost is how often an instruction ran and the cycles it took in all.
type Cost struct{ Count, Cycles uint64 }

// handler executes an instruction. PC is already past it and its fixed cycles
// are counted.
type handler func(*CPU, *instruction)

// instruction is the decoded form of the words from address up to next.
type instruction struct {
	execute       handler
	successor     *instruction // what ran next the last time; a guess, never nil
	address, next uint32
	cycles        uint32
	size          size
	src, dst      operand
	extra         uint32 // a condition's truth table, a register list or a vector
	compute       operation
}

// New returns a processor in user mode with nothing mapped. It ignores address
// bits above the lowest addressBits: the chip has 24, Linux programs need 32.
func New(addressBits int) *CPU {
	c := &CPU{decoded: map[uint32]*instruction{}}
	c.Memory.init(addressBits, c.forgetCode)
	return c
}

// Run executes instructions until one raises an exception, or until Cycles
// reaches limit, when the result's Vector is None. The exception is not taken:
// the caller either stands in for the operating system or calls Enter.
func (c *CPU) Run(limit uint64) (e Exception) {
	defer func() {
		// Memory faults unwind, which spares every access an error check.
		switch fault := recover().(type) {
		case nil:
		case Exception:
			c.PC = c.current
			e = fault
			e.PC = c.current
		default:
			panic(fault)
		}
	}()
	c.raised = None
	for c.Cycles < limit {
		c.deadline = limit
		c.runToDeadline()
		if c.raised != None {
			return Exception{Vector: c.raised, PC: c.current}
		}
	}
	return Exception{PC: c.PC}
}

func (c *CPU) runToDeadline() {
	in := c.instructionAtPC()
	for {
		c.current, c.PC = in.address, in.next
		c.Cycles += uint64(in.cycles)
		c.Instructions++
		in.execute(c, in)
		if c.Cycles >= c.deadline {
			return
		}
		if in.successor.address != c.PC {
			in.successor = c.instructionAtPC()
		}
		in = in.successor
	}
}

func (c *CPU) instructionAtPC() *instruction {
	slot := &c.recent[c.PC/2%uint32(len(c.recent))]
	if in := *slot; in != nil && in.address == c.PC {
		return in
	}
	in := c.decoded[c.PC]
	if in == nil {
		c.current = c.PC
		in = decode(&c.Memory, c.PC)
		if c.Profile != nil {
			c.meter(in)
		}
		c.decoded[c.PC] = in
	}
	*slot = in
	return in
}

// forgetCode drops every decoded instruction, after a store into one of them.
func (c *CPU) forgetCode() {
	c.decoded = map[uint32]*instruction{}
	clear(c.recent[:])
	c.deadline = 0
}

// meter wraps the handler of in, so that the run loop never tests for profiling.
func (c *CPU) meter(in *instruction) {
	cost := c.Profile[in.address]
	if cost == nil {
		cost = new(Cost)
		c.Profile[in.address] = cost
	}
	execute := in.execute
	in.execute = func(c *CPU, in *instruction) {
		cost.Count++
		cost.Cycles += uint64(in.cycles)
		before := c.Cycles
		execute(c, in)
		cost.Cycles += c.Cycles - before
	}
}
