// This file leads from addresses back to the source. Most routines keep no
// frame pointer, so each row also says how deep the stack is there, which is
// all it takes to find the caller.

package link

import (
	"sort"

	"lisaport/m68kgen/internal/lir"
)

// Map describes the code of an executable.
type Map struct {
	// CodeSize is the number of bytes of instructions and read-only data.
	CodeSize int
	rows     []row
}

// row describes the instructions from its address to the next row's.
type row struct {
	addr  uint32
	depth int32 // bytes between the stack pointer and the return address; negative if there is none
	pos   *lir.Pos
}

func (m *Map) find(addr uint32) (row, bool) {
	i := sort.Search(len(m.rows), func(i int) bool { return m.rows[i].addr > addr })
	if i == 0 || i == len(m.rows) { // the last row only marks the end
		return row{}, false
	}
	return m.rows[i-1], true
}

// CallStack lists the active source lines, innermost first and with inlined
// calls restored, of a program stopped in the instruction that covers pc with
// the stack pointer sp. After a TRAP, pass the program counter less 2. Code
// without a position is left out. Read fetches a long word, if it is mapped.
func (m *Map) CallStack(pc, sp uint32, read func(addr uint32) (uint32, bool)) []lir.Pos {
	var stack []lir.Pos
	for {
		r, ok := m.find(pc)
		if !ok {
			return stack
		}
		for p := r.pos; p != nil; p = p.Caller {
			stack = append(stack, *p)
		}
		if r.depth < 0 {
			return stack
		}
		sp += uint32(r.depth)
		back, ok := read(sp)
		if !ok {
			return stack
		}
		pc, sp = back-2, sp+4
	}
}
