// This file places a program's sections. The image is
//
//	headers, code, read-only data | data, zeroed data
//
// in two segments, low enough for the 68000's 24 address lines.

package link

import (
	"encoding/binary"
	"fmt"

	"lisaport/m68kgen/internal/asm"
)

// Program is everything that goes into one output file.
type Program struct {
	Routines []*asm.Routine
	// Data holds the initialised data, of the sections Text and Data.
	Data []*Datum
	// Zeroed holds the symbols of BSS, ascending and with their offsets set.
	Zeroed  []*asm.Symbol
	Imports []*asm.Symbol
	Entry   *asm.Symbol // nil if the program is not whole
}

// Datum is a piece of initialised data.
type Datum struct {
	Sym    *asm.Symbol
	Bytes  []byte
	Relocs []asm.Reloc
}

const (
	loadAddress  = 0x10000
	pageSize     = 0x2000
	addressSpace = 1 << 24
)

// image is a program with every symbol placed in its section.
type image struct {
	*Program
	sections [asm.BSS + 1]section
	rows     []row // with offsets for addresses
}

type section struct {
	asm.Code
	addr uint32
	size int32
}

func place(p *Program) (*image, error) {
	im := &image{Program: p}
	code, err := asm.Assemble(p.Routines, func(offset int32, in *asm.Inst) {
		if n := len(im.rows); n == 0 || im.rows[n-1].pos != in.Pos {
			im.rows = append(im.rows, row{uint32(offset), in.Pos})
		}
	})
	if err != nil {
		return nil, err
	}
	im.rows = append(im.rows, row{addr: uint32(len(code.Bytes))})
	im.sections[asm.Text].Code = *code
	for _, d := range p.Data {
		s := &im.sections[d.Sym.Section]
		d.Sym.Offset, d.Sym.Size = int32(len(s.Bytes)), int32(len(d.Bytes))
		for _, r := range d.Relocs {
			r.Offset += d.Sym.Offset
			s.Relocs = append(s.Relocs, r)
		}
		s.Bytes = pad(append(s.Bytes, d.Bytes...), 2)
	}
	for i := range im.sections {
		im.sections[i].size = int32(len(im.sections[i].Bytes))
	}
	if n := len(p.Zeroed); n > 0 {
		im.sections[asm.BSS].size = p.Zeroed[n-1].Offset + p.Zeroed[n-1].Size
	}
	return im, nil
}

func pad(b []byte, multiple int) []byte {
	return append(b, make([]byte, -len(b)&(multiple-1))...)
}

func (im *image) address(s *asm.Symbol) uint32 { return im.sections[s.Section].addr + uint32(s.Offset) }

// Executable links a whole program into a static Linux ELF file.
func Executable(p *Program) ([]byte, *Map, error) {
	if err := p.unresolved(); err != nil {
		return nil, nil, err
	}
	im, err := place(p)
	if err != nil {
		return nil, nil, err
	}
	text, data, bss := &im.sections[asm.Text], &im.sections[asm.Data], &im.sections[asm.BSS]
	text.addr = loadAddress + executableHeaderSize
	// A page further on, so that the file needs no padding.
	data.addr = (text.addr+uint32(text.size)+3)&^3 + pageSize
	bss.addr = (data.addr + uint32(data.size) + 3) &^ 3
	if end := int64(bss.addr) + int64(bss.size); end > addressSpace {
		return nil, nil, fmt.Errorf("the program needs %d bytes, and the 68000 addresses %d", end, addressSpace)
	}
	for _, s := range []*section{text, data} {
		for _, r := range s.Relocs {
			binary.BigEndian.PutUint32(s.Bytes[r.Offset:], im.address(r.Sym)+uint32(r.Addend))
		}
	}
	for i := range im.rows {
		im.rows[i].addr += text.addr
	}
	return im.executable(), &Map{CodeSize: int(text.size), rows: im.rows}, nil
}

// Object writes a relocatable ELF file, in which imports stay undefined.
func Object(p *Program) ([]byte, error) {
	im, err := place(p)
	if err != nil {
		return nil, err
	}
	return im.object(), nil
}
