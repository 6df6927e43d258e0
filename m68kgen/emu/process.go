// The address space of a program: its segments, the heap that brk grows from
// their end, and a stack that starts with the arguments.

package emu

import (
	"encoding/binary"
	"errors"
	"slices"

	"lisaport/m68kgen/internal/cpu"
)

const (
	stackSize   = 8 << 20
	maxHeapSize = 512 << 20
	// stackGuard is kept unmapped below the stack, so that an overflow faults.
	stackGuard = 1 << 20
)

// stackTops are tried in turn: about where qemu puts the stack, then where Linux does.
var stackTops = [...]uint32{0x4080_0000, userSpaceEnd}

type process struct {
	cpu                           *cpu.CPU
	files                         *files
	stackTop                      uint32
	heapStart, heapEnd, heapLimit uint32
}

func roundToPage(address uint32) uint32 { return (address + cpu.PageSize - 1) &^ (cpu.PageSize - 1) }

func newProcess(program executable, args, env []string) (*process, error) {
	p := &process{cpu: cpu.New(32)}
	p.cpu.PC = program.entry
	for _, s := range program.segments {
		p.cpu.Memory.Map(s.start, s.end-s.start, s.access)
		p.cpu.Memory.Poke(s.start, s.data)
		p.heapStart = roundToPage(s.end)
	}
	if err := p.mapStack(program.segments); err != nil {
		return nil, err
	}
	ceiling := uint32(userSpaceEnd)
	if p.heapStart < p.stackTop {
		ceiling = p.stackTop - stackSize - stackGuard
	}
	p.heapEnd, p.heapLimit = p.heapStart, p.heapStart+min(maxHeapSize, ceiling-p.heapStart)
	return p, p.pushArguments(args, env)
}

func (p *process) mapStack(segments []segment) error {
	for _, top := range stackTops {
		collides := func(s segment) bool { return s.start < top && s.end > top-stackSize-stackGuard }
		if !slices.ContainsFunc(segments, collides) {
			p.stackTop = top
			p.cpu.Memory.Map(top-stackSize, stackSize, cpu.Read|cpu.Write)
			return nil
		}
	}
	return errors.New("its segments leave no room for the stack")
}

// pushArguments lays out, upwards from the stack pointer: argc, argv and envp
// with a null after each, an empty auxiliary vector, and the strings.
func (p *process) pushArguments(args, env []string) error {
	textSize := 0
	for _, s := range slices.Concat(args, env) {
		textSize += len(s) + 1
	}
	vectorSize := 4 * (len(args) + len(env) + 5)
	if textSize+vectorSize > stackSize/4 {
		return errors.New("the arguments and the environment are too long")
	}
	next := p.stackTop - uint32(textSize)
	p.cpu.R[cpu.SP] = (next - uint32(vectorSize)) &^ 15
	vector := binary.BigEndian.AppendUint32(nil, uint32(len(args)))
	for _, list := range [][]string{args, env} {
		for _, s := range list {
			vector = binary.BigEndian.AppendUint32(vector, next)
			p.cpu.Memory.Poke(next, []byte(s))
			next += uint32(len(s)) + 1
		}
		vector = binary.BigEndian.AppendUint32(vector, 0)
	}
	p.cpu.Memory.Poke(p.cpu.R[cpu.SP], vector)
	return nil
}

// brk moves the end of the heap if it can, and returns where the end is.
func (p *process) brk(end uint32) uint32 {
	if end < p.heapStart || end > p.heapLimit {
		return p.heapEnd
	}
	if have, want := roundToPage(p.heapEnd), roundToPage(end); want > have {
		p.cpu.Memory.Map(have, want-have, cpu.Read|cpu.Write)
	} else {
		p.cpu.Memory.Map(want, have-want, 0)
	}
	p.heapEnd = end
	return end
}
