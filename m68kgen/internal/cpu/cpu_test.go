package cpu

import (
	"encoding/binary"
	"testing"
)

const (
	codeStart = 0x1_0000
	dataStart = 0x8000_0000
	dataSize  = 16 * PageSize
)

// load returns a processor about to run the words, with A0 at its data.
func load(words ...uint16) *CPU {
	c := New(32)
	c.Memory.Map(codeStart, PageSize, Read|Write|Execute)
	c.Memory.Map(dataStart, dataSize, Read|Write)
	text, _ := binary.Append(nil, binary.BigEndian, words)
	c.Memory.Poke(codeStart, text)
	c.PC, c.R[A0], c.R[SP] = codeStart, dataStart, dataStart+dataSize
	return c
}

func TestRegisterOperations(t *testing.T) {
	const x, n, z, v, carry = 16, flagN, flagZ, flagV, flagC
	for _, k := range []struct {
		name        string
		opcode      uint16 // with source D1 and destination D0
		d0, d1, ccr uint32
		want, flags uint32
		cycles      uint64
	}{
		{"move.b", 0x1001, 0x1234, 0x80, x | carry, 0x1280, x | n, 4},
		{"add.w overflows", 0xD041, 0x1_7FFF, 1, 0, 0x1_8000, n | v, 4},
		{"add.l carries", 0xD081, 0xFFFF_FFFF, 1, 0, 0, x | z | carry, 8},
		{"sub.b borrows", 0x9001, 0x100, 1, 0, 0x1FF, x | n | carry, 4},
		{"cmp.l keeps X", 0xB081, 5, 5, x, 5, x | z, 6},
		{"addx.l never sets Z", 0xD181, 0xFFFF_FFFF, 0, x, 0, x | carry, 8},
		{"abcd", 0xC101, 0x58, 0x46, x, 0x05, x | carry, 6},
		{"sbcd", 0x8101, 0x42, 0x13, 0, 0x29, 0, 6},
		{"asl.w changes sign twice", 0xE360, 0x4000, 2, 0, 0, x | z | v | carry, 10},
		{"asr.b beyond the width", 0xE220, 0x80, 20, 0, 0xFF, x | n | carry, 46},
		{"lsr.l by 64 is by 0", 0xE2A8, 1, 64, x | carry, 1, x, 8},
		{"roxl.b by 0 copies X", 0xE330, 1, 0, x, 1, x | carry, 6},
		{"ror.w", 0xE278, 1, 1, 0, 0x8000, n | carry, 8},
		{"bset in the upper word", 0x03C0, 0, 16 + 32, 0, 0x1_0000, z, 8},
		{"mulu slowest", 0xC0C1, 0xFFFF, 0xFFFF, 0, 0xFFFE_0001, n, 70},
		{"muls by -1", 0xC1C1, 3, 0xFFFF, 0, 0xFFFF_FFFD, n, 40},
		{"muls slowest", 0xC1C1, 0, 0x5555, 0, 0, z, 70},
		{"divu slowest", 0x80C1, 1, 7, 0, 0x1_0000, z, 136},
		{"divu overflows", 0x80C1, 0x7_0000, 7, 0, 0x7_0000, n | v, 10},
		{"divs truncates", 0x81C1, 0xFFFF_FFF9, 2, 0, 0xFFFF_FFFD, n, 154},
		{"divs of the least by -1", 0x81C1, 0x8000_0000, 0xFFFF, 0, 0x8000_0000, n | v, 18},
		{"divs by zero", 0x81C1, 9, 0x1_0000, 0, 9, 0, 38},
		{"slt", 0x5DC0, 0, 0, v, 0xFF, v, 6},
		{"shi", 0x52C0, 0x1FF, 0, z, 0x100, z, 4},
	} {
		c := load(k.opcode)
		c.R[0], c.R[1] = k.d0, k.d1
		c.setStatus(k.ccr)
		c.Run(1)
		if c.R[0] != k.want || c.status() != k.flags || c.Cycles != k.cycles {
			t.Errorf("%s: %#x, flags %05b, %d cycles; want %#x, %05b, %d", k.name, c.R[0], c.status(), c.Cycles, k.want, k.flags, k.cycles)
		}
	}
}

// The 68000 has 45,815 opcodes outside lines A and F, not counting ILLEGAL.
func TestOpcodeCount(t *testing.T) {
	c, valid := load(), 0
	for opcode := range uint32(1 << 16) {
		c.Memory.write(codeStart, word, opcode)
		switch c.PC = codeStart; c.Run(c.Cycles + 1).Vector {
		case IllegalInstruction, LineA, LineF:
		default:
			valid++
		}
	}
	if valid != 45815 {
		t.Errorf("%d opcodes are accepted", valid)
	}
}

func TestLaterInstructionsAreRefused(t *testing.T) {
	for name, opcode := range map[string]uint16{
		"extb.l": 0x49C0, "muls.l": 0x4C00, "divs.l": 0x4C40, "rtd": 0x4E74, "movec": 0x4E7A, "move from ccr": 0x42C0,
		"link.l": 0x480E, "bkpt": 0x4848, "bfextu": 0xE9C0, "cas": 0x0AD0, "chk.l": 0x4100, "chk2": 0x00D0, "pack": 0x8140,
		"moves": 0x0E10, "trapeq": 0x57FC, "tst.w a0": 0x4A48, "tst.w (pc)": 0x4A7A, "cmpi.w (pc)": 0x0C7A,
	} {
		c := load(opcode)
		if e := c.Run(1); e != (Exception{Vector: IllegalInstruction, PC: codeStart}) || c.PC != codeStart {
			t.Errorf("%s: %+v", name, e)
		}
	}
}

func TestMemoryFaultsAfterAGoodAccess(t *testing.T) {
	const end = dataStart + dataSize
	for _, k := range []struct {
		opcode uint16 // through A1
		at     uint32
		want   Exception
	}{
		{0x4A51, end - 7, Exception{Vector: AddressError, Address: end - 7, Access: Read}},
		{0x4A91, end - 7, Exception{Vector: AddressError, Address: end - 7, Access: Read}},
		{0x3280, end - 7, Exception{Vector: AddressError, Address: end - 7, Access: Write}},
		{0x2280, end - 7, Exception{Vector: AddressError, Address: end - 7, Access: Write}},
		{0x4A91, end - 2, Exception{Vector: BusError, Address: end, Access: Read}},
		{0x2280, end - 2, Exception{Vector: BusError, Address: end, Access: Write}},
		{0x4A11, 0, Exception{Vector: BusError, Access: Read}},
	} {
		c := load(0x42A7, k.opcode) // clr.l -(sp) brings the page into both caches
		c.R[A0+1], k.want.PC = k.at, codeStart+2
		if e := c.Run(100); e != k.want {
			t.Errorf("%#x at %#x: %+v", k.opcode, k.at, e)
		}
	}
}

func TestLongWordAcrossPages(t *testing.T) {
	c := load(0x2140, PageSize-2, 0x2228, PageSize-2, 0x3428, PageSize, 0x4E40)
	c.R[0] = 0x1234_5678
	if c.Run(100); c.R[1] != c.R[0] || c.R[2] != 0x5678 {
		t.Errorf("read back %#x and %#x", c.R[1], c.R[2])
	}
}

func TestSelfModifyingCode(t *testing.T) {
	c := load(
		0x7202,         // moveq #2,d1
		0x0640, 0x0001, // loop: addi.w #1,d0
		0xE3D0,         // lsl.w (a0), which is that constant
		0x51C9, 0xFFF8, // dbra d1,loop
		0x4E40,
	)
	c.R[A0] = codeStart + 4
	if e := c.Run(1000); e.Vector != Trap0 || c.R[0] != 1+2+4 {
		t.Errorf("sum %d after %+v", c.R[0], e)
	}
}

func TestTrapAndReturn(t *testing.T) {
	c := load(0x4E43, 0x4E73, 0x4E73) // trap #3; rte, refused; the handler: rte
	c.otherSP = dataStart + 64
	e := c.Run(100)
	if c.Enter(e.Vector) {
		t.Fatal("entered without a vector table")
	}
	c.Memory.Map(0, PageSize, Read|Write)
	c.Memory.write(4*uint32(Trap0+3), long, codeStart+4)
	if !c.Enter(e.Vector) || c.status() != supervisorBit || c.R[SP] != dataStart+58 {
		t.Fatalf("status %#x, stack %#x", c.status(), c.R[SP])
	}
	if e = c.Run(1000); e.Vector != PrivilegeViolation || e.PC != codeStart+2 || c.R[SP] != dataStart+dataSize || c.Cycles != 34+20+34 {
		t.Errorf("%+v, stack %#x, %d cycles", e, c.R[SP], c.Cycles)
	}
}
