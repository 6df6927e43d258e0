package emu

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lisaport/m68kgen/internal/cpu"
)

// kernel makes system calls on behalf of a loaded program.
type kernel struct {
	*process
	t    *testing.T
	free uint32
}

func newKernel(t *testing.T, dir string, options Options) *kernel {
	t.Helper()
	program, err := readExecutable(sample().bytes())
	if err != nil {
		t.Fatal(err)
	}
	p, err := newProcess(program, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		t.Fatal(err)
	}
	p.files = newFiles(root, options)
	t.Cleanup(p.files.closeAll)
	return &kernel{p, t, dataStart}
}

// text puts a string into the program's memory.
func (k *kernel) text(s string) uint32 {
	address := k.free
	k.cpu.Memory.Poke(address, []byte(s+"\x00"))
	k.free += uint32(len(s)) + 1
	return address
}

func (k *kernel) expect(want reply, registers ...uint32) {
	k.t.Helper()
	copy(k.cpu.R[:], registers)
	k.systemCall()
	if got := reply(k.cpu.R[0]); got != want {
		k.t.Errorf("system call %d gave %d, want %d", registers[0], got, want)
	}
}

func (k *kernel) expectMemory(address uint32, want string) {
	k.t.Helper()
	got := make([]byte, len(want))
	k.cpu.Memory.Peek(address, got)
	if string(got) != want {
		k.t.Errorf("memory holds %q, want %q", got, want)
	}
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestLifeOfAFile(t *testing.T) {
	dir := t.TempDir()
	k := newKernel(t, dir, Options{})
	a, b, buffer := k.text("a"), k.text("b"), k.text("....")
	k.expect(eNOENT, sysOpen, a, 0)
	k.expect(3, sysOpen, a, 2|openCreate, 0o644)
	k.expect(eEXIST, sysOpen, a, 1|openCreate|openExclusive, 0o644)
	k.expect(6, sysWrite, 3, k.text("abcdef"), 6)
	k.expect(4, sysLseek, 3, ^uint32(1), 2)
	k.expect(2, sysRead, 3, buffer, 4)
	k.expect(0, sysRead, 3, buffer, 4)
	k.expectMemory(buffer, "ef..")
	k.expect(eINVAL, sysLseek, 3, ^uint32(0), 0)
	k.expect(0, sysFtruncate, 3, 3)
	k.expect(4, sysOpen, a, 0)
	k.expect(eBADF, sysWrite, 4, buffer, 1)
	k.expect(eINVAL, sysFtruncate, 4, 0)
	k.expect(0, sysClose, 3)
	k.expect(eBADF, sysClose, 3)
	k.expect(3, sysOpen, a, 1|openAppend)
	k.expect(1, sysWrite, 3, buffer, 1)
	k.expect(0, sysRename, a, b)
	expectFile(t, filepath.Join(dir, "b"), "abce")
	k.expect(5, sysOpen, b, 1|openTruncate)
	expectFile(t, filepath.Join(dir, "b"), "")
	k.expect(0, sysUnlink, b)
	k.expect(eNOENT, sysUnlink, b)
}

func TestBadArguments(t *testing.T) {
	k := newKernel(t, t.TempDir(), Options{})
	k.expect(eNOSYS, 9999)
	k.expect(eBADF, sysRead, 1, dataStart, 1)
	k.expect(eBADF, sysWrite, ^uint32(0), dataStart, 1)
	k.expect(eBADF, sysLseek, 7, 0, 0)
	k.expect(eSPIPE, sysLseek, 0, 0, 0)
	k.expect(eFAULT, sysWrite, 1, 0, 1)
	k.expect(eFAULT, sysWrite, 1, dataStart, ^uint32(0))
	k.expect(eFAULT, sysRead, 0, textStart, 1)
	k.expect(eFAULT, sysOpen, 0, 0)
	k.expect(0, sysWrite, 1, 0, 0)
	k.expect(eNOENT, sysOpen, k.text(""), 0)
	k.expect(eISDIR, sysUnlink, k.text("."))
	k.expect(eNAMETOOLONG, sysOpen, k.text(strings.Repeat("x", maxPathLength)), 0)
}

func TestFilesAreConfined(t *testing.T) {
	outside := t.TempDir()
	dir, victim := filepath.Join(outside, "work"), filepath.Join(outside, "victim")
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(victim, []byte("intact"), 0o644); err != nil {
		t.Fatal(err)
	}
	paths := []string{"../victim", victim}
	if os.Symlink("..", filepath.Join(dir, "up")) == nil {
		paths = append(paths, "up/victim")
	}
	k := newKernel(t, dir, Options{})
	mine := k.text("mine")
	k.expect(3, sysOpen, mine, 1|openCreate, 0o644)
	for _, path := range paths {
		k.expect(eACCES, sysOpen, k.text(path), 1|openTruncate)
		k.expect(eACCES, sysUnlink, k.text(path))
		k.expect(eACCES, sysRename, k.text(path), mine)
		k.expect(eACCES, sysRename, mine, k.text(path))
	}
	expectFile(t, victim, "intact")
}

func TestHeap(t *testing.T) {
	const start, last = dataStart + dataSize, dataStart + dataSize + maxHeapSize - 1
	k := newKernel(t, t.TempDir(), Options{})
	k.expect(start, sysBrk, 0)
	k.expect(start, sysBrk, last+2)
	k.expect(last+1, sysBrk, last+1)
	k.expect(1, sysWrite, 1, last, 1)
	k.cpu.Memory.Poke(last, []byte{1})
	k.expect(start+1, sysBrk, start+1)
	k.expect(1, sysWrite, 1, start, 1)
	k.expect(eFAULT, sysWrite, 1, start+cpu.PageSize, 1)
	k.expect(last+1, sysBrk, last+1)
	k.expectMemory(last, "\x00")
}

func TestLargeTransfers(t *testing.T) {
	const heap, size = dataStart + dataSize, 3*chunkSize + 3
	dir, content := t.TempDir(), bytes.Repeat([]byte("abc"), size/3)
	if err := os.WriteFile(filepath.Join(dir, "big"), content, 0o644); err != nil {
		t.Fatal(err)
	}
	var stdout bytes.Buffer
	k := newKernel(t, dir, Options{Stdin: strings.NewReader("typed"), Stdout: &stdout})
	k.expect(heap+2*size, sysBrk, heap+2*size)
	k.expect(3, sysOpen, k.text("big"), 0)
	k.expect(size, sysRead, 3, heap+1, size+100)
	k.expect(size, sysWrite, 1, heap+1, size)
	if !bytes.Equal(stdout.Bytes(), content) {
		t.Error("the copy differs")
	}
	k.expect(5, sysRead, 0, heap, size)
	k.expect(0, sysRead, 0, heap, size)
	k.expectMemory(heap, "typed")
}
