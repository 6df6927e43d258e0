package emu

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestOutputExitCodeAndCycles(t *testing.T) {
	var stdout, stderr strings.Builder
	file := program("hello", call(sysWrite, 1, dataStart, 5), call(sysWrite, 2, dataStart, 2), call(sysExitGroup, 0x103))
	r := mustRun(t, file, Options{Stdout: &stdout, Stderr: &stderr})
	if stdout.String() != "hello" || stderr.String() != "he" {
		t.Errorf("wrote %q and %q", &stdout, &stderr)
	}
	if r.Cause != Exited || r.ExitCode != 3 || r.Instructions != 13 || r.Cycles != 10*12+3*34 || r.PC.Symbol != "main" {
		t.Errorf("got %+v", r)
	}
}

func TestArgumentsAndEnvironment(t *testing.T) {
	printAt := func(offset uint16) code { // move.l offset(sp),d2, then write 4 bytes
		return code{0x242F, offset, 0x7604}.then(call(sysWrite, 1))
	}
	var stdout strings.Builder
	file := program("", printAt(8), printAt(16), code{0x2017, 0xD0AF, 12, 0xD0AF, 20}, exitWithD0) // argc plus both nulls
	r := mustRun(t, file, Options{Stdout: &stdout, Args: []string{"prog", "one"}, Env: []string{"A=b"}})
	if stdout.String() != "one\x00A=b\x00" || r.ExitCode != 2 {
		t.Errorf("wrote %q, exit code %d", &stdout, r.ExitCode)
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"working folder": {Dir: filepath.Join(t.TempDir(), "absent")},
		"too long":       {Args: []string{strings.Repeat("x", stackSize)}},
	} {
		if _, err := Run(program("", exitWithD0), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	const tstWord, clrWord, jmp = 0x4A79, 0x4279, 0x4EF9 // with an absolute address
	for _, c := range []struct {
		name     string
		code     code
		cause    Cause
		exitCode int
		pc       string
		address  uint32
	}{
		{"odd read", withLong(tstWord, dataStart+1), AddressError, 135, "main+0x2", dataStart + 1},
		{"odd jump", withLong(jmp, textStart+1), AddressError, 135, "main+0x1", textStart + 1},
		{"nil field", code{0x4A68, 8}, NilAccess, 139, "main+0x2", 8},
		{"nil call", code{0x4E90}, NilAccess, 139, "0x0", 0},
		{"past the data", withLong(clrWord, dataStart+dataSize), BadAccess, 139, "main+0x2", dataStart + dataSize},
		{"no 24-bit alias", withLong(tstWord, 1<<24+dataStart), BadAccess, 139, "main+0x2", 1<<24 + dataStart},
		{"jump into data", withLong(jmp, dataStart), BadAccess, 139, "0x20000", dataStart},
		{"store into code", withLong(clrWord, textStart), ReadOnlyWrite, 139, "main+0x2", textStart},
		{"endless pushes", code{0x42A7, 0x60FC}, StackOverflow, 139, "main+0x2", stackTops[0] - stackSize - 4},
		{"huge frame", withLong(0x9FFC, 2*stackSize).then(code{0x4297}), StackOverflow, 139, "main+0x8", stackTops[0] - 2*stackSize - 32},
		{"illegal", code{illegal}, IllegalInstruction, 132, "main+0x2", 0},
		{"Toolbox trap", code{0xA9F4}, IllegalInstruction, 132, "main+0x2", 0},
		{"privileged", code{0x46FC, 0x2700}, IllegalInstruction, 132, "main+0x2", 0},
		{"divs by zero", code{0x81C1}, ZeroDivide, 136, "main+0x2", 0},
		{"chk", code{0x7005, 0x41BC, 4}, RangeCheck, 136, "main+0x4", 0},
		{"trapv", code{0x44FC, 2, 0x4E76}, Overflow, 136, "main+0x6", 0},
		{"trap #1", code{trap0 + 1}, UnexpectedTrap, 132, "main+0x2", 0},
	} {
		r := mustRun(t, program("", code{nop}, c.code), Options{})
		if r.Cause != c.cause || r.ExitCode != c.exitCode || r.PC.String() != c.pc || r.Address != c.address {
			t.Errorf("%s: %v, exit code %d, at %v, address %#x", c.name, r.Cause, r.ExitCode, r.PC, r.Address)
		}
	}
}

func TestCycleLimit(t *testing.T) {
	r := mustRun(t, program("", code{0x60FE}), Options{MaxCycles: 995})
	if r.Cause != CycleLimit || r.Cycles != 1000 || r.Cause.String() != "cycle limit reached" {
		t.Errorf("got %+v", r)
	}
}

func TestCallStack(t *testing.T) {
	// Each routine starts on a multiple of 32 bytes.
	jsr := func(n uint32) code { return withLong(0x4EB9, textStart+32*n) }
	const (
		popToA0, jmpA0, reserve4, reserve8 = 0x205F, 0x4ED0, 0x598F, 0x518F
		saveSP, restoreSP                  = 0x2E0F, 0x2E47 // in d7
	)
	for _, c := range []struct {
		name    string
		a, b, c code
		want    string
	}{
		{"nested", jsr(1), jsr(2), code{illegal}, "c+0x0 [b+0x6 a+0x6]"},
		{"non-zero exit", jsr(1), call(sysExit, 1), nil, "b+0xc [a+0x6]"},
		{"returned, address left on the stack", jsr(1).then(code{reserve4, illegal}), code{rts}, nil, "a+0x8 []"},
		{"returned by a jump", jsr(1).then(code{reserve4}, jsr(2)), code{popToA0, jmpA0}, code{illegal}, "c+0x0 [a+0xe]"},
		{"return address in a register", jsr(1), code{popToA0, illegal}, nil, "b+0x2 [a+0x6]"},
		{"non-local jump", code{saveSP}.then(jsr(1), code{reserve8, illegal}), jsr(2), code{restoreSP}.then(withLong(0x4EF9, textStart+8)), "a+0xa []"},
		{"non-local branch", code{saveSP}.then(jsr(1), code{0x42A7, illegal}), jsr(2), code{restoreSP, 0x60C4}, "a+0xa []"},
		{"call ends its routine", make(code, 12).then(code{nop}, jsr(1)), code{illegal}, nil, "b+0x0 [a+0x20]"},
	} {
		pad := func(c code) code { return c.then(make(code, 16-len(c))) }
		r := mustRun(t, newImage("", routine{"a", pad(c.a)}, routine{"b", pad(c.b)}, routine{"c", pad(c.c)}).bytes(), Options{})
		if got := fmt.Sprint(r.PC, r.Stack); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestProfile(t *testing.T) {
	file := newImage("",
		routine{"main", code{0x6102, trap0}},                       // bsr spin; exit
		routine{"spin", code{0x7409, 0x51CA, 0xFFFE, 0x7001, rts}}, // ten rounds of dbra; moveq #1,d0
	).bytes()
	want := []Routine{
		{"spin", 128, []Instruction{{textStart + 4, 1, 4}, {textStart + 6, 10, 104}, {textStart + 10, 1, 4}, {textStart + 12, 1, 16}}},
		{"main", 52, []Instruction{{textStart, 1, 18}, {textStart + 2, 1, 34}}},
	}
	if r := mustRun(t, file, Options{Profile: true}); !reflect.DeepEqual(r.Profile, want) || r.Cycles != 180 {
		t.Errorf("got %+v", r)
	}
	if r := mustRun(t, file, Options{}); r.Profile != nil || r.Cycles != 180 {
		t.Errorf("without a profile, got %+v", r)
	}
}
