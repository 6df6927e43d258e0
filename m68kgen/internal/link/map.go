// This file leads from addresses back to the source.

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
	addr uint32
	pos  *lir.Pos
}

// Lines gives the source line of the instruction that covers addr, followed by
// those of the calls that were inlined to put it there. It gives none for code
// without a position. For a return address, pass one less.
func (m *Map) Lines(addr uint32) []lir.Pos {
	i := sort.Search(len(m.rows), func(i int) bool { return m.rows[i].addr > addr })
	if i == 0 {
		return nil
	}
	var lines []lir.Pos
	for p := m.rows[i-1].pos; p != nil; p = p.Caller {
		lines = append(lines, *p)
	}
	return lines
}
