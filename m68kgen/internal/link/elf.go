// This file writes the ELF container.

package link

import (
	"debug/elf"
	"encoding/binary"

	"lisaport/m68kgen/internal/asm"
)

const (
	fileHeaderSize       = 52
	programHeaderSize    = 32
	sectionHeaderSize    = 40
	symbolSize           = 16
	relocSize            = 12
	executableHeaderSize = fileHeaderSize + 2*programHeaderSize

	flagsPlain68000 = 0x01000000 // EF_M68K_M68000
	relocAbsolute32 = 1          // R_68K_32

	// Sections 1 to 3 are numbered as asm.Section does.
	symbolSection = 4
	stringSection = 5
)

// elfFile is a file being written. Its one string table names both symbols and sections.
type elfFile struct {
	bytes    []byte
	sections []elf.Section32
	strings  []byte
}

func appendRecord[T elf.Header32 | elf.Prog32 | elf.Section32](b []byte, record T) []byte {
	b, _ = binary.Append(b, binary.BigEndian, record) // cannot fail: the records have a fixed size
	return b
}

func appendLongs(b []byte, longs ...uint32) []byte {
	for _, n := range longs {
		b = binary.BigEndian.AppendUint32(b, n)
	}
	return b
}

func (f *elfFile) name(s string) uint32 {
	at := len(f.strings)
	f.strings = append(append(f.strings, s...), 0)
	return uint32(at)
}

func (f *elfFile) add(name string, kind elf.SectionType, h elf.Section32, contents []byte) {
	h.Name, h.Type = f.name(name), uint32(kind)
	f.sections = append(f.sections, h)
	f.fill(len(f.sections)-1, contents)
}

func (f *elfFile) fill(section int, contents []byte) {
	f.bytes = pad(f.bytes, 4)
	h := &f.sections[section]
	h.Off, h.Size, h.Addralign = uint32(len(f.bytes)), max(h.Size, uint32(len(contents))), 4
	f.bytes = append(f.bytes, contents...)
}

// begin writes the sections that both kinds of file have, and numbers the named symbols.
func (im *image) begin(headerSize int) (*elfFile, map[*asm.Symbol]uint32) {
	f := &elfFile{bytes: make([]byte, headerSize), sections: make([]elf.Section32, 1), strings: []byte{0}}
	add := func(name string, kind elf.SectionType, flags elf.SectionFlag, s *section) {
		f.add(name, kind, elf.Section32{Flags: uint32(elf.SHF_ALLOC | flags), Addr: s.addr, Size: uint32(s.size)}, s.Bytes)
	}
	add(".text", elf.SHT_PROGBITS, elf.SHF_EXECINSTR, &im.sections[asm.Text])
	add(".data", elf.SHT_PROGBITS, elf.SHF_WRITE, &im.sections[asm.Data])
	add(".bss", elf.SHT_NOBITS, elf.SHF_WRITE, &im.sections[asm.BSS])

	table := make([]byte, symbolSize)
	index := map[*asm.Symbol]uint32{}
	define := func(s *asm.Symbol, bind elf.SymBind, kind elf.SymType) {
		index[s] = uint32(len(table) / symbolSize)
		table = appendLongs(table, f.name(s.Name), im.address(s), uint32(s.Size), uint32(elf.ST_INFO(bind, kind))<<24|uint32(s.Section))
	}
	for s := asm.Text; s <= asm.BSS; s++ { // so a section's symbol has the section's number
		define(&asm.Symbol{Section: s}, elf.STB_LOCAL, elf.STT_SECTION)
	}
	var firstGlobal uint32
	for _, bind := range []elf.SymBind{elf.STB_LOCAL, elf.STB_GLOBAL} {
		firstGlobal = uint32(len(table) / symbolSize)
		im.eachSymbol(func(s *asm.Symbol, kind elf.SymType) {
			if s.Name != "" && s.Global == (bind == elf.STB_GLOBAL) {
				define(s, bind, kind)
			}
		})
	}
	f.add(".symtab", elf.SHT_SYMTAB, elf.Section32{Link: stringSection, Info: firstGlobal, Entsize: symbolSize}, table)
	f.add(".strtab", elf.SHT_STRTAB, elf.Section32{}, nil)
	return f, index
}

func (p *Program) eachSymbol(visit func(*asm.Symbol, elf.SymType)) {
	for _, r := range p.Routines {
		visit(r.Sym, elf.STT_FUNC)
	}
	for _, d := range p.Data {
		visit(d.Sym, elf.STT_OBJECT)
	}
	for _, s := range p.Zeroed {
		visit(s, elf.STT_OBJECT)
	}
	for _, s := range p.Imports {
		visit(s, elf.STT_NOTYPE)
	}
}

func (f *elfFile) finish(kind elf.Type, entry uint32, segments ...elf.Prog32) []byte {
	f.fill(stringSection, f.strings)
	f.bytes = pad(f.bytes, 4)
	h := elf.Header32{
		Type: uint16(kind), Machine: uint16(elf.EM_68K), Version: uint32(elf.EV_CURRENT),
		Entry: entry, Flags: flagsPlain68000, Ehsize: fileHeaderSize,
		Shoff: uint32(len(f.bytes)), Shentsize: sectionHeaderSize, Shnum: uint16(len(f.sections)), Shstrndx: stringSection,
	}
	copy(h.Ident[:], elf.ELFMAG)
	h.Ident[elf.EI_CLASS], h.Ident[elf.EI_DATA] = byte(elf.ELFCLASS32), byte(elf.ELFDATA2MSB)
	h.Ident[elf.EI_VERSION] = byte(elf.EV_CURRENT)
	if len(segments) > 0 {
		h.Phoff, h.Phentsize, h.Phnum = fileHeaderSize, programHeaderSize, uint16(len(segments))
	}
	head := appendRecord(nil, h)
	for _, s := range segments {
		head = appendRecord(head, s)
	}
	copy(f.bytes, head)
	for _, s := range f.sections {
		f.bytes = appendRecord(f.bytes, s)
	}
	return f.bytes
}

func (im *image) executable() []byte {
	f, _ := im.begin(executableHeaderSize)
	text, data, bss := f.sections[asm.Text], f.sections[asm.Data], f.sections[asm.BSS]
	segment := func(offset, addr, inFile, inMemory uint32, flags elf.ProgFlag) elf.Prog32 {
		return elf.Prog32{
			Type: uint32(elf.PT_LOAD), Off: offset, Vaddr: addr, Paddr: addr,
			Filesz: inFile, Memsz: inMemory, Flags: uint32(elf.PF_R | flags), Align: pageSize,
		}
	}
	return f.finish(elf.ET_EXEC, im.address(im.Entry),
		segment(0, loadAddress, text.Off+text.Size, text.Off+text.Size, elf.PF_X),
		segment(data.Off, data.Addr, data.Size, bss.Addr+bss.Size-data.Addr, elf.PF_W))
}

func (im *image) object() []byte {
	f, index := im.begin(fileHeaderSize)
	for i, name := range []string{".rela.text", ".rela.data"} {
		target := asm.Text + asm.Section(i)
		var table []byte
		for _, r := range im.sections[target].Relocs {
			symbol, named := index[r.Sym]
			if !named {
				symbol, r.Addend = uint32(r.Sym.Section), r.Addend+r.Sym.Offset
			}
			table = appendLongs(table, uint32(r.Offset), elf.R_INFO32(symbol, relocAbsolute32), uint32(r.Addend))
		}
		f.add(name, elf.SHT_RELA, elf.Section32{Link: symbolSection, Info: uint32(target), Entsize: relocSize}, table)
	}
	f.add(".note.GNU-stack", elf.SHT_PROGBITS, elf.Section32{}, nil)
	return f.finish(elf.ET_REL, 0)
}
