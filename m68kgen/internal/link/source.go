// This file writes a program as source for the GNU assembler.

package link

import (
	"cmp"
	"fmt"
	"slices"

	"lisaport/m68kgen/internal/asm"
)

// Source gives text that GNU as and ld make into the same program.
func Source(p *Program) ([]byte, error) {
	if _, err := place(p); err != nil { // settles the reach of the branches
		return nil, err
	}
	var out asm.Printer
	// The globals come first, so that their distances from A5 are known when used.
	out.WriteString("\t.bss\n\t.balign\t4\n")
	for i, s := range p.Zeroed {
		out.Define(s)
		size := s.Size
		if i+1 < len(p.Zeroed) {
			size = p.Zeroed[i+1].Offset - s.Offset
		}
		if size > 0 {
			fmt.Fprintf(&out, "\t.skip\t%d\n", size)
		}
	}
	out.WriteString("\n\t.text\n")
	for _, r := range p.Routines {
		out.Routine(r)
	}
	out.WriteString("\n")
	printData(&out, p.Data, asm.Text)
	out.WriteString("\n\t.data\n")
	printData(&out, p.Data, asm.Data)
	out.WriteString("\n\t.section\t.note.GNU-stack,\"\",@progbits\n")
	return out.Bytes(), nil
}

func printData(out *asm.Printer, data []*Datum, section asm.Section) {
	for _, d := range data {
		if d.Sym.Section != section {
			continue
		}
		out.Define(d.Sym)
		at := int32(0)
		for _, r := range slices.SortedFunc(slices.Values(d.Relocs), func(a, b asm.Reloc) int { return cmp.Compare(a.Offset, b.Offset) }) {
			printBytes(out, d.Bytes[at:r.Offset])
			fmt.Fprintf(out, "\t.long\t%s\n", out.Address(r.Sym, r.Addend))
			at = r.Offset + 4
		}
		printBytes(out, d.Bytes[at:])
		if len(d.Bytes)%2 != 0 {
			out.WriteString("\t.even\n")
		}
	}
}

func printBytes(out *asm.Printer, data []byte) {
	for line := range slices.Chunk(data, 48) {
		out.WriteString("\t.ascii\t\"")
		for _, c := range line {
			if c < ' ' || c > '~' || c == '"' || c == '\\' {
				fmt.Fprintf(out, "\\%03o", c)
			} else {
				out.WriteByte(c)
			}
		}
		out.WriteString("\"\n")
	}
}
