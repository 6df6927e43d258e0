// How a program ended: the processor's exceptions, told apart as far as a
// programmer needs and put into plain words.

package emu

import (
	"fmt"

	"lisaport/m68kgen/internal/cpu"
)

// Result describes a finished run.
type Result struct {
	// Cause is Exited, or the fault that stopped the program.
	Cause Cause
	// ExitCode is the program's own or, after a fault, what a shell would report:
	// 128 plus the number of Linux's signal.
	ExitCode int
	// Cycles and Instructions count the whole run. A system call costs only its
	// TRAP instruction.
	Cycles, Instructions uint64

	// PC is the instruction at which the program ended, if ExitCode is not 0.
	PC Location
	// Stack holds the return addresses of the calls under way, innermost first,
	// if ExitCode is not 0. Each is named after the routine that made the call.
	Stack []Location
	// Address is the one that could not be used, after a memory fault.
	Address uint32

	// Profile lists the routines that ran, costliest first, if it was asked for.
	Profile []Routine
}

// Location is an address in the program's code.
type Location struct {
	Address uint32
	// Symbol is the routine that holds the address, or empty if none is known.
	Symbol string
	// Offset is the distance from the start of Symbol.
	Offset uint32
}

// String gives symbol+offset, or the bare address.
func (l Location) String() string {
	if l.Symbol == "" {
		return fmt.Sprintf("%#x", l.Address)
	}
	return fmt.Sprintf("%s+%#x", l.Symbol, l.Offset)
}

// Cause is the reason that a program ended.
type Cause int

// The causes. All but Exited are faults.
const (
	Exited             Cause = iota // the program called exit
	AddressError                    // a word, long word or instruction at an odd address
	NilAccess                       // unmapped memory within 32 KB of address 0
	BadAccess                       // other unmapped memory, or a jump into data
	ReadOnlyWrite                   // a store into code or constants
	StackOverflow                   // an access below the stack
	IllegalInstruction              // not a user-mode instruction of the 68000
	ZeroDivide                      // DIVS or DIVU by zero
	RangeCheck                      // CHK
	Overflow                        // TRAPV
	UnexpectedTrap                  // TRAP other than #0
	CycleLimit                      // Options.MaxCycles
)

// Linux's signal numbers.
const (
	sigILL  = 4
	sigBUS  = 7
	sigFPE  = 8
	sigSEGV = 11
	sigXCPU = 24
)

var causes = [...]struct {
	words  string
	signal int
}{
	Exited:             {"exited", 0},
	AddressError:       {"address error: word access at an odd address", sigBUS},
	NilAccess:          {"access through a NIL pointer", sigSEGV},
	BadAccess:          {"access to an invalid address", sigSEGV},
	ReadOnlyWrite:      {"write to read-only memory", sigSEGV},
	StackOverflow:      {"stack overflow", sigSEGV},
	IllegalInstruction: {"illegal instruction", sigILL},
	ZeroDivide:         {"division by zero", sigFPE},
	RangeCheck:         {"value out of range", sigFPE},
	Overflow:           {"arithmetic overflow", sigFPE},
	UnexpectedTrap:     {"unexpected TRAP instruction", sigILL},
	CycleLimit:         {"cycle limit reached", sigXCPU},
}

// String gives the cause in plain words.
func (c Cause) String() string {
	if c < 0 || int(c) >= len(causes) {
		return fmt.Sprintf("cause %d", int(c))
	}
	return causes[c].words
}

func (c Cause) exitCode() int { return 128 + causes[c].signal }

func (p *process) causeOf(e cpu.Exception) Cause {
	switch e.Vector {
	case cpu.None:
		return CycleLimit
	case cpu.BusError:
		return p.causeOfBusError(e)
	case cpu.AddressError:
		return AddressError
	case cpu.ZeroDivide:
		return ZeroDivide
	case cpu.Check:
		return RangeCheck
	case cpu.TrapOnOverflow:
		return Overflow
	case cpu.IllegalInstruction, cpu.PrivilegeViolation, cpu.LineA, cpu.LineF:
		return IllegalInstruction
	default:
		return UnexpectedTrap
	}
}

func (p *process) causeOfBusError(e cpu.Exception) Cause {
	const reach = 1 << 15 // of a 16-bit displacement
	stackBottom, sp := p.stackTop-stackSize, p.cpu.R[cpu.SP]
	switch {
	case e.Access == cpu.Write && p.cpu.Memory.Allows(e.Address, 1, cpu.Read):
		return ReadOnlyWrite
	case e.Address+reach < 2*reach:
		return NilAccess
	case e.Address < stackBottom && e.Address+reach >= sp:
		return StackOverflow
	default:
		return BadAccess
	}
}
