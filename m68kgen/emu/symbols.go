// Naming addresses from the ELF symbol table, for call stacks and profiles. As
// in Linux, a program runs whether or not the table is present and sound; where
// it is not, addresses go without names.

package emu

import (
	"bytes"
	"cmp"
	"debug/elf"
	"encoding/binary"
	"slices"
	"sort"
)

// maxNameLength keeps a string table without terminators from costing quadratic time.
const maxNameLength = 1024

type symbol struct {
	name       string
	start, end uint32
	isFunction bool
}

// symbols is sorted by start.
type symbols []symbol

func readSymbols(file []byte) symbols {
	header, err := readHeader(file)
	if err != nil {
		return nil
	}
	sections, _ := table[elf.Section32](file, header.Shoff, uint32(header.Shnum))
	i := slices.IndexFunc(sections, func(s elf.Section32) bool { return elf.SectionType(s.Type) == elf.SHT_SYMTAB })
	if i < 0 || sections[i].Link >= uint32(len(sections)) {
		return nil
	}
	entries, _ := table[elf.Sym32](file, sections[i].Off, sections[i].Size/uint32(binary.Size(elf.Sym32{})))
	names, _ := part(file, sections[sections[i].Link].Off, sections[sections[i].Link].Size)

	var all symbols
	for _, e := range entries {
		kind, name := elf.ST_TYPE(e.Info), nameAt(names, e.Name)
		if kind != elf.STT_FUNC && kind != elf.STT_NOTYPE || name == "" || e.Shndx == 0 || int(e.Shndx) >= len(sections) {
			continue
		}
		end := e.Value + e.Size
		if e.Size == 0 { // a bare label reaches to the end of its section
			end = sections[e.Shndx].Addr + sections[e.Shndx].Size
		}
		all = append(all, symbol{name, e.Value, end, kind == elf.STT_FUNC && e.Size != 0})
	}
	return all.routines()
}

func nameAt(names []byte, offset uint32) string {
	if uint64(offset) >= uint64(len(names)) {
		return ""
	}
	rest := names[offset:]
	name, _, _ := bytes.Cut(rest[:min(len(rest), maxNameLength)], []byte{0})
	return string(name)
}

// routines sorts the symbols and drops the labels inside a function.
func (all symbols) routines() symbols {
	slices.SortStableFunc(all, func(a, b symbol) int { return cmp.Compare(a.start, b.start) })
	var kept symbols
	for _, s := range all {
		if n := len(kept); n == 0 || s.isFunction || !kept[n-1].isFunction || s.start >= kept[n-1].end {
			kept = append(kept, s)
		}
	}
	return kept
}

// locate names address after the routine that holds the byte at inside.
func (all symbols) locate(address, inside uint32) Location {
	i := sort.Search(len(all), func(i int) bool { return all[i].start > inside }) - 1
	if i < 0 || inside >= all[i].end {
		return Location{Address: address}
	}
	return Location{address, all[i].name, address - all[i].start}
}

// callStack names a return address after the byte before it, since a call that
// never returns may be the last instruction of its routine.
func (all symbols) callStack(pc uint32, returnAddresses []uint32) (Location, []Location) {
	stack := make([]Location, len(returnAddresses))
	for i, address := range returnAddresses {
		stack[i] = all.locate(address, address-1)
	}
	return all.locate(pc, pc), stack
}
