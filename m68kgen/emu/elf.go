// Reading an executable. Only the header and the program headers matter for
// running it. They are read here, not by debug/elf, which is not hardened
// against damaged files: every offset is checked and nothing is decompressed.

package emu

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"errors"
	"fmt"

	"lisaport/m68kgen/internal/cpu"
)

const (
	maxProgramHeaders = 64
	maxImageSize      = 1 << 30
	userSpaceEnd      = 0xF000_0000 // as in Linux for the m68k
)

type executable struct {
	entry    uint32
	segments []segment // ascending, disjoint and never empty
}

type segment struct {
	start, end uint32
	data       []byte // zeros follow it up to end
	access     cpu.Access
}

// part returns a range of the file, if it lies within it.
func part(file []byte, offset, length uint32) ([]byte, bool) {
	end := uint64(offset) + uint64(length)
	if end > uint64(len(file)) {
		return nil, false
	}
	return file[offset:end], true
}

// table decodes count records at offset, if they lie within the file.
func table[T elf.Header32 | elf.Prog32 | elf.Section32 | elf.Sym32](file []byte, offset, count uint32) ([]T, bool) {
	var record T
	if uint64(offset)+uint64(count)*uint64(binary.Size(record)) > uint64(len(file)) {
		return nil, false
	}
	records := make([]T, count)
	_, err := binary.Decode(file[offset:], binary.BigEndian, records)
	return records, err == nil
}

func readHeader(file []byte) (elf.Header32, error) {
	headers, ok := table[elf.Header32](file, 0, 1)
	if !ok || !bytes.HasPrefix(file, []byte(elf.ELFMAG)) {
		return elf.Header32{}, errors.New("not an ELF file")
	}
	h := headers[0]
	switch {
	case elf.Class(h.Ident[elf.EI_CLASS]) != elf.ELFCLASS32, elf.Data(h.Ident[elf.EI_DATA]) != elf.ELFDATA2MSB,
		elf.Machine(h.Machine) != elf.EM_68K:
		return h, errors.New("not a 32-bit big-endian file for the m68k")
	case elf.Type(h.Type) != elf.ET_EXEC:
		return h, fmt.Errorf("its type is %v, not a linked static program", elf.Type(h.Type))
	case int(h.Phentsize) != binary.Size(elf.Prog32{}), h.Phnum > maxProgramHeaders:
		return h, fmt.Errorf("it claims %d program headers of %d bytes", h.Phnum, h.Phentsize)
	}
	return h, nil
}

func readExecutable(file []byte) (executable, error) {
	header, err := readHeader(file)
	if err != nil {
		return executable{}, err
	}
	programHeaders, ok := table[elf.Prog32](file, header.Phoff, uint32(header.Phnum))
	if !ok {
		return executable{}, errors.New("the program headers lie outside the file")
	}
	program := executable{entry: header.Entry}
	var end, total uint32
	for i, h := range programHeaders {
		if elf.ProgType(h.Type) == elf.PT_INTERP {
			return executable{}, errors.New("it is dynamically linked")
		}
		if elf.ProgType(h.Type) != elf.PT_LOAD || h.Memsz == 0 {
			continue
		}
		s, err := readSegment(file, h, end)
		if err != nil {
			return executable{}, fmt.Errorf("segment %d %w", i, err)
		}
		program.segments = append(program.segments, s)
		end, total = s.end, total+h.Memsz
	}
	switch {
	case total == 0:
		return executable{}, errors.New("it has nothing to load")
	case total > maxImageSize:
		return executable{}, fmt.Errorf("its segments take more than %d MB", maxImageSize>>20)
	}
	return program, nil
}

func readSegment(file []byte, h elf.Prog32, previousEnd uint32) (segment, error) {
	data, ok := part(file, h.Off, h.Filesz)
	switch {
	case !ok && h.Filesz != 0:
		return segment{}, errors.New("lies outside the file")
	case h.Filesz > h.Memsz:
		return segment{}, errors.New("is larger in the file than in memory")
	case h.Vaddr < cpu.PageSize, uint64(h.Vaddr)+uint64(h.Memsz) > userSpaceEnd:
		return segment{}, errors.New("lies outside the memory of a program")
	case h.Vaddr < previousEnd:
		return segment{}, errors.New("starts before the end of the previous one")
	}
	s := segment{start: h.Vaddr, end: h.Vaddr + h.Memsz, data: data, access: cpu.Read}
	if elf.ProgFlag(h.Flags)&elf.PF_W != 0 {
		s.access |= cpu.Write
	}
	if elf.ProgFlag(h.Flags)&elf.PF_X != 0 {
		s.access |= cpu.Execute
	}
	return s, nil
}
