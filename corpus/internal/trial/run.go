package trial

// Compiling and running, in this process and under the outside judges.

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
	"lisaport/objpascal"
)

const (
	qemu      = "qemu-m68k"
	maxCycles = 2_000_000_000
	toolLimit = 2 * time.Minute
)

type compilation struct {
	folder                     string
	plain, stressed, isDefined bool
}

func (t *Trial) compile(folder string, options m68kgen.Options, defines map[string]int32) (*m68kgen.Output, error) {
	key := compilation{folder, options.Plain, options.StressHeap, defines != nil}
	if output := t.compiled[key]; output != nil {
		return output, nil
	}
	lowered := map[string]int32{}
	for name, value := range defines {
		lowered[strings.ToLower(name)] = value
	}
	p, err := project.Open(project.Options{Paths: []string{folder}, Defines: lowered})
	if err != nil {
		return nil, err
	}
	root, err := p.Main()
	if err != nil {
		return nil, err
	}
	program, diagnostics := p.Program(root)
	if diagnostics.HasErrors() {
		return nil, faultOf("check", diagnostics, source.Error)
	}
	options.CheckUnit = checkOnce
	if t.compiled[key], diagnostics = m68kgen.Compile(program, options); diagnostics.HasErrors() {
		return nil, faultOf("compile", diagnostics, source.Error)
	}
	return t.compiled[key], nil
}

var libraryUnits sync.Map

// checkOnce shares the run-time library's units between compilations.
func checkOnce(file *source.File, use func(string) *ir.Interface) (*ir.Module, source.Diagnostics) {
	known, ok := libraryUnits.Load(file.Path)
	if !ok {
		unit, diagnostics := objpascal.CheckUnit(file, use)
		if diagnostics.HasErrors() {
			return nil, diagnostics
		}
		known, _ = libraryUnits.LoadOrStore(file.Path, unit)
	}
	unit := known.(*ir.Module)
	for _, used := range unit.Interface.Uses {
		use(used.Name.Text)
	}
	return unit, nil
}

func (t *Trial) run(folder string, options m68kgen.Options, defines map[string]int32) (string, error) {
	output, err := t.compile(folder, options, defines)
	if err != nil {
		return "", err
	}
	var printed, complaints strings.Builder
	result, err := emu.Run(output.Bytes, emu.Options{Stdout: &printed, Stderr: &complaints, Dir: t.folder, MaxCycles: maxCycles})
	if err == nil && result.ExitCode != 0 {
		stack := output.CallStack(result)
		err = &Fault{Kind: "stopped", Detail: fmt.Sprintln(result.Cause, complaints.String(), stack[:min(len(stack), 4)]), AtRunTime: true}
	}
	return printed.String(), err
}

func (t *Trial) underQemu() (string, error) {
	output, err := t.compile(t.original(), m68kgen.Options{}, nil)
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(filepath.Join(t.folder, "program"), output.Bytes, 0o777); err != nil {
		return "", err
	}
	printed, err := tool(t.folder, qemu, "-cpu", "m68000", "program")
	if err != nil {
		return "", &Fault{Kind: "stopped", Detail: fmt.Sprintln(err, printed), AtRunTime: true}
	}
	return printed, nil
}

func tool(folder, name string, arguments ...string) (string, error) {
	limited, cancel := context.WithTimeout(context.Background(), toolLimit)
	defer cancel()
	command := exec.CommandContext(limited, name, arguments...)
	command.Dir = folder
	printed, err := command.CombinedOutput()
	return string(printed), err
}

// faultOf reports the first diagnostic that is at least so grave, or returns nil.
func faultOf(stage string, diagnostics source.Diagnostics, least source.Severity) error {
	for _, d := range diagnostics {
		if d.Severity <= least {
			return &Fault{Kind: fmt.Sprint(stage, " [", d.Code, "]"), Detail: d.String() + "\n" + d.Span.Excerpt()}
		}
	}
	return nil
}

var numbers = regexp.MustCompile(`[0-9]+`)

func withoutNumbers(text string) string { return numbers.ReplaceAllString(text, "N") }

func firstDifference(expected, got string) string {
	wanted, found := strings.Split(expected, "\n"), strings.Split(got, "\n")
	i := 0
	for i < len(wanted)-1 && i < len(found)-1 && wanted[i] == found[i] {
		i++
	}
	return fmt.Sprintf("line %d should be %q and is %q", i+1, wanted[i], found[i])
}
