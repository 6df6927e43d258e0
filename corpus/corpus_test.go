// Package corpus_test compiles the Pascal programs in this folder and runs them.
package corpus_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lisaport/grammar/ir"
	"lisaport/internal/project"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
	"lisaport/objpascal"
)

// maxCycles stops a program that was compiled wrong and never ends.
const maxCycles = 20_000_000_000

// levels are the two that every program must run at.
var levels = map[string]m68kgen.Options{"optimised": {}, "plain": {Plain: true}}

func load(t *testing.T, path string, defines map[string]int32) *ir.Program {
	t.Helper()
	p, err := project.Open(project.Options{Paths: []string{path}, Defines: defines})
	if err != nil {
		t.Fatal(err)
	}
	root, err := p.Main()
	if err != nil {
		t.Fatal(err)
	}
	program, diagnostics := p.Program(root)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	return program
}

func compile(t *testing.T, program *ir.Program, options m68kgen.Options) *m68kgen.Output {
	t.Helper()
	options.CheckUnit = objpascal.CheckUnit
	output, diagnostics := m68kgen.Compile(program, options)
	if output == nil {
		t.Fatal(diagnostics)
	}
	return output
}

type ending struct {
	emu.Result
	out, err string
}

func emulate(t *testing.T, output *m68kgen.Output, input string) ending {
	t.Helper()
	var out, complaints strings.Builder
	result, err := emu.Run(output.Bytes, emu.Options{
		Stdin: strings.NewReader(input), Stdout: &out, Stderr: &complaints, Dir: t.TempDir(), MaxCycles: maxCycles,
	})
	if err != nil {
		t.Fatal(err)
	}
	return ending{result, out.String(), complaints.String()}
}

// printed returns the output of a program that must end normally.
func printed(t *testing.T, output *m68kgen.Output, input string) string {
	t.Helper()
	end := emulate(t, output, input)
	if end.ExitCode != 0 {
		t.Fatalf("status %d (%s) %s at %v after:\n%s", end.ExitCode, end.Cause, end.err, output.CallStack(end.Result), end.out)
	}
	return end.out
}

// contents returns the text of a file, or "" if there is none.
func contents(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	return string(data)
}
