package emu

import (
	"debug/elf"
	"strings"
	"testing"
)

func sample() *image {
	return newImage("data", routine{"main", code{0x6100, 2}}, routine{"leaf", call(sysExit, 7)})
}

func TestRefusedFiles(t *testing.T) {
	for want, spoil := range map[string]func(*image){
		"not an ELF":             func(m *image) { m.header.Ident[1] = 'e' },
		"big-endian":             func(m *image) { m.header.Ident[elf.EI_DATA] = 1 },
		"for the m68k":           func(m *image) { m.header.Machine = uint16(elf.EM_PPC) },
		"ET_REL":                 func(m *image) { m.header.Type = uint16(elf.ET_REL) },
		"65535 program headers":  func(m *image) { m.header.Phnum = 0xFFFF },
		"headers lie outside":    func(m *image) { m.header.Phoff = 0xFFFF_FFF0 },
		"nothing to load":        func(m *image) { m.header.Phnum = 0 },
		"dynamically linked":     func(m *image) { m.segments[1].Type = uint32(elf.PT_INTERP) },
		"1 lies outside the fi":  func(m *image) { m.segments[1].Off = 0xFFFF_FFFE },
		"larger in the file":     func(m *image) { m.segments[1].Memsz = 1 },
		"0 lies outside the mem": func(m *image) { m.segments[0].Vaddr = 0 },
		"1 lies outside the mem": func(m *image) { m.segments[1].Memsz = 0xFFFF_FFFF },
		"end of the previous":    func(m *image) { m.segments[1].Vaddr = textStart + 2 },
		"more than 1024 MB":      func(m *image) { m.segments[1].Memsz = maxImageSize },
		"no room for the stack": func(m *image) {
			m.segments[0].Vaddr, m.segments[1].Vaddr = stackTops[0]-0x8000, stackTops[1]-0x8000
		},
	} {
		m := sample()
		spoil(m)
		if _, err := Run(m.bytes(), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDamagedSymbolsCostOnlyTheNames(t *testing.T) {
	for i, spoil := range []func(*image){
		func(m *image) { m.header.Shnum = 0 },
		func(m *image) { m.header.Shoff = 0xFFFF_FFF0 },
		func(m *image) { m.sections[2].Link = 4 },
		func(m *image) { m.sections[2].Size = 0xFFFF_FFF0 },
		func(m *image) { m.sections[3].Size = 1 },
	} {
		m := sample()
		spoil(m)
		if r := mustRun(t, m.bytes(), Options{}); r.ExitCode != 7 || len(r.Stack) != 1 || r.Stack[0].String() != "0x10004" {
			t.Errorf("case %d: got %+v", i, r)
		}
	}
}

func TestLabelsInsideAFunctionAreSkipped(t *testing.T) {
	all := symbols{{"loop", 12, 99, false}, {"f", 10, 20, true}, {"alias", 10, 99, false}, {"bare", 30, 99, false}}.routines()
	for address, want := range map[uint32]string{9: "0x9", 14: "f+0x4", 20: "0x14", 32: "bare+0x2", 99: "0x63"} {
		if got := all.locate(address, address).String(); got != want {
			t.Errorf("%d is %s, want %s", address, got, want)
		}
	}
}

func TestStackAvoidsTheSegments(t *testing.T) {
	m := sample()
	m.segments[1].Vaddr = stackTops[0] - 0x1000
	if r := mustRun(t, m.bytes(), Options{}); r.ExitCode != 7 {
		t.Errorf("got %+v", r)
	}
}

// FuzzRun loads anything, and runs what loads.
func FuzzRun(f *testing.F) {
	const limit, slowestInstruction = 5000, 200
	file := sample().bytes()
	f.Add(file)
	f.Add(file[:len(file)/2])
	f.Add(program("", call(sysBrk, 0x30000), call(sysRead, 0, 0x2FFF0, 8), call(sysWrite, 1, dataStart, 4), exitWithD0))
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, file []byte) {
		r, err := Run(file, Options{Dir: dir, MaxCycles: limit, Profile: true})
		if err != nil {
			return
		}
		var profiled uint64
		for _, routine := range r.Profile {
			profiled += routine.Cycles
		}
		if r.Cycles > limit+slowestInstruction || profiled != r.Cycles || r.Cause != Exited && r.ExitCode <= 128 {
			t.Errorf("got %+v", r)
		}
	})
}
