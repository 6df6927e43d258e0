// Package emu runs a static m68k Linux executable on an emulated MC68000 and
// counts its cycles.
//
// The program runs in user mode with a 32-bit address space and an 8 MB stack,
// as it would under qemu-m68k. The package stands in for the kernel: it serves
// the system calls exit, exit_group, read, write, open, close, lseek, unlink,
// rename, ftruncate and brk, and answers any other with ENOSYS.
package emu

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"

	"lisaport/m68kgen/internal/cpu"
)

// Options is the world of a program. The zero value is usable.
type Options struct {
	// Stdin is empty if nil.
	Stdin io.Reader
	// Stdout and Stderr are discarded if nil. Each write call of the program is
	// passed on at once.
	Stdout, Stderr io.Writer
	// Dir is the folder that the program's files are confined to: by default
	// the current one. A path that leads out of it fails with EACCES.
	Dir string
	// Args, starting with the program's name, and Env, as NAME=value, are put on
	// the stack as Linux does.
	Args, Env []string
	// MaxCycles, unless 0, stops the program once it has used that many cycles.
	MaxCycles uint64
	// Profile asks for Result.Profile.
	Profile bool
}

// Run executes an ELF file to its end. The error is for a program that could
// not be started; how a started one ended, faults included, is in the Result.
func Run(elf []byte, options Options) (Result, error) {
	program, err := readExecutable(elf)
	if err != nil {
		return Result{}, fmt.Errorf("cannot load the executable: %w", err)
	}
	p, err := newProcess(program, options.Args, options.Env)
	if err != nil {
		return Result{}, fmt.Errorf("cannot load the executable: %w", err)
	}
	root, err := os.OpenRoot(cmp.Or(options.Dir, "."))
	if err != nil {
		return Result{}, fmt.Errorf("cannot open the working folder: %w", err)
	}
	p.files = newFiles(root, options)
	defer p.files.closeAll()
	if options.Profile {
		p.cpu.Profile = map[uint32]*cpu.Cost{}
	}

	result, pc := p.run(cmp.Or(options.MaxCycles, math.MaxUint64))
	result.Cycles, result.Instructions = p.cpu.Cycles, p.cpu.Instructions
	if result.ExitCode != 0 {
		result.PC, result.Stack = readSymbols(elf).callStack(pc, p.cpu.ReturnAddresses())
	}
	if options.Profile {
		result.Profile = readSymbols(elf).profile(p.cpu.Profile)
	}
	return result, nil
}

// run returns how the program ended, and at which instruction.
func (p *process) run(limit uint64) (Result, uint32) {
	for {
		e := p.cpu.Run(limit)
		if e.Vector != cpu.Trap0 {
			cause := p.causeOf(e)
			return Result{Cause: cause, ExitCode: cause.exitCode(), Address: e.Address}, e.PC
		}
		if number := p.cpu.R[cpu.D0]; number == sysExit || number == sysExitGroup {
			return Result{ExitCode: int(uint8(p.cpu.R[cpu.D0+1]))}, e.PC
		}
		p.systemCall()
	}
}
