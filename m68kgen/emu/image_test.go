// Executables for the tests, put together from machine words.

package emu

import (
	"debug/elf"
	"encoding/binary"
	"slices"
	"testing"
)

const (
	textStart = 0x1_0000
	dataStart = 0x2_0000
	dataSize  = 0x3000
)

type code []uint16

// Whole instructions.
const (
	nop     = 0x4E71
	rts     = 0x4E75
	illegal = 0x4AFC
	trap0   = 0x4E40
)

func (c code) then(more ...code) code { return slices.Concat(append([]code{c}, more...)...) }

// withLong is an opcode followed by a long word.
func withLong(opcode uint16, v uint32) code { return code{opcode, uint16(v >> 16), uint16(v)} }

// call makes a system call.
func call(number uint32, arguments ...uint32) code {
	c := withLong(0x203C, number) // move.l #number,d0
	for i, a := range arguments {
		c = c.then(withLong(0x223C+uint16(i)<<9, a))
	}
	return append(c, trap0)
}

// exitWithD0 is move.l d0,d1; moveq #1,d0; trap #0.
var exitWithD0 = code{0x2200, 0x7001, trap0}

type routine struct {
	name string
	code code
}

// image is a file's parts, which a test may spoil before they are encoded.
type image struct {
	header   elf.Header32
	segments [2]elf.Prog32
	sections [4]elf.Section32
	body     []byte
}

func encode(parts ...any) []byte {
	var out []byte
	for _, part := range parts {
		out, _ = binary.Append(out, binary.BigEndian, part)
	}
	return out
}

// newImage lays out the routines from textStart, and data at dataStart.
func newImage(data string, routines ...routine) *image {
	const bodyOffset = 52 + 2*32 + 4*40
	var text []byte
	names, entries := []byte{0}, []elf.Sym32{{}}
	for _, r := range routines {
		entries = append(entries, elf.Sym32{
			Name: uint32(len(names)), Value: textStart + uint32(len(text)), Size: uint32(2 * len(r.code)),
			Info: elf.ST_INFO(elf.STB_GLOBAL, elf.STT_FUNC), Shndx: 1,
		})
		names, text = append(names, r.name+"\x00"...), append(text, encode(r.code)...)
	}
	m := &image{header: elf.Header32{
		Ident: [16]byte{0x7F, 'E', 'L', 'F', 1, 2, 1}, Type: uint16(elf.ET_EXEC), Machine: uint16(elf.EM_68K), Version: 1,
		Entry: textStart, Phoff: 52, Shoff: 52 + 2*32, Ehsize: 52, Phentsize: 32, Phnum: 2, Shentsize: 40, Shnum: 4,
	}}
	add := func(part []byte) (offset, size uint32) {
		m.body = append(m.body, part...)
		return uint32(bodyOffset + len(m.body) - len(part)), uint32(len(part))
	}
	offset, size := add(text)
	m.segments[0] = elf.Prog32{Type: 1, Off: offset, Vaddr: textStart, Filesz: size, Memsz: size, Flags: uint32(elf.PF_R | elf.PF_X)}
	m.sections[1] = elf.Section32{Type: uint32(elf.SHT_PROGBITS), Addr: textStart, Off: offset, Size: size}
	offset, size = add([]byte(data))
	m.segments[1] = elf.Prog32{Type: 1, Off: offset, Vaddr: dataStart, Filesz: size, Memsz: dataSize, Flags: uint32(elf.PF_R | elf.PF_W)}
	offset, size = add(encode(entries))
	m.sections[2] = elf.Section32{Type: uint32(elf.SHT_SYMTAB), Off: offset, Size: size, Link: 3}
	offset, size = add(names)
	m.sections[3] = elf.Section32{Type: uint32(elf.SHT_STRTAB), Off: offset, Size: size}
	return m
}

func (m *image) bytes() []byte { return encode(m.header, m.segments, m.sections, m.body) }

func program(data string, parts ...code) []byte {
	return newImage(data, routine{"main", slices.Concat(parts...)}).bytes()
}

func mustRun(t *testing.T, file []byte, options Options) Result {
	t.Helper()
	if options.Dir == "" {
		options.Dir = t.TempDir()
	}
	result, err := Run(file, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}
