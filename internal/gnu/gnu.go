// Package gnu lets tests use outside tools, above all GNU binutils and qemu, as independent judges.
package gnu

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Need returns the path of a tool. If it is absent the test is skipped, or
// fails when LISAPORT_REQUIRE_TOOLS is 1.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil && os.Getenv("LISAPORT_REQUIRE_TOOLS") == "1" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	return path
}

// Run runs a tool that the test needs and gives its standard output. A tool
// that complains fails the test; a mere exit status does not.
func Run(t *testing.T, tool string, args ...string) []byte {
	t.Helper()
	return run(t, nil, tool, args...)
}

func run(t *testing.T, input []byte, tool string, args ...string) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), Need(t, tool), args...)
	if input != nil {
		command.Stdin, command.Dir = bytes.NewReader(input), t.TempDir()
	}
	out, err := command.Output()
	if exit := (*exec.ExitError)(nil); err != nil && (!errors.As(err, &exit) || len(exit.Stderr) > 0) {
		if exit != nil {
			t.Fatalf("%s: %.2000s", tool, exit.Stderr)
		}
		t.Fatal(err)
	}
	return out
}

// File puts the contents in a new executable file, and gives its path.
func File(t *testing.T, contents []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, contents, 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

// Assemble assembles source for the plain 68000, and gives the object file's path.
func Assemble(t *testing.T, source []byte) string {
	t.Helper()
	path := File(t, source)
	Run(t, "m68k-linux-gnu-as", "-m68000", "-o", path+".o", path)
	return path + ".o"
}

// Link links object files, and gives the executable's path.
func Link(t *testing.T, objects ...string) string {
	t.Helper()
	path := objects[0] + ".elf"
	Run(t, "m68k-linux-gnu-ld", append([]string{"-o", path}, objects...)...)
	return path
}

// Execute runs an executable under qemu, and gives its output.
func Execute(t *testing.T, path string) []byte {
	t.Helper()
	return Run(t, "qemu-m68k", "-cpu", "m68000", path)
}

// ExecuteWith is Execute in an empty folder, with something to read.
func ExecuteWith(t *testing.T, path, input string) []byte {
	t.Helper()
	return run(t, append([]byte{}, input...), "qemu-m68k", "-cpu", "m68000", path)
}
