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

	"lisaport/corpus/internal/generate"
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
	"lisaport/objpascal"
)

const (
	qemu      = "qemu-m68k"
	fpc       = "fpc"
	maxCycles = 2_000_000_000
	toolLimit = 2 * time.Minute
)

// reading is a project with its switch left alone, or flipped.
type reading struct {
	folder   string
	switched bool
}

type compilation struct {
	reading
	plain, stressed bool
}

func (t *Trial) load(r reading) (*ir.Program, error) {
	if program := t.loaded[r]; program != nil {
		return program, nil
	}
	options := project.Options{Paths: []string{r.folder}}
	if r.switched {
		options.Defines = map[string]int32{strings.ToLower(generate.Switch): 1}
	}
	p, err := project.Open(options)
	if err != nil {
		return nil, &Fault{Kind: "no project", Detail: err.Error()}
	}
	root, err := p.Main()
	if err != nil {
		return nil, &Fault{Kind: "no program", Detail: err.Error()}
	}
	program, diagnostics := p.Program(root)
	if diagnostics.HasErrors() {
		return nil, faultOf("check", diagnostics, source.Error)
	}
	t.loaded[r] = program
	return program, nil
}

func (t *Trial) compile(r reading, options m68kgen.Options) (*m68kgen.Output, error) {
	key := compilation{r, options.Plain, options.StressHeap}
	if output := t.compiled[key]; output != nil {
		return output, nil
	}
	program, err := t.load(r)
	if err != nil {
		return nil, err
	}
	options.CheckUnit = checkOnce
	output, diagnostics := m68kgen.Compile(program, options)
	t.compiled[key] = output
	return output, faultOf("compile", diagnostics, source.Error)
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

func (t *Trial) run(r reading, options m68kgen.Options) (string, error) {
	output, err := t.compile(r, options)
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
	output, err := t.compile(reading{folder: t.original()}, m68kgen.Options{})
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(filepath.Join(t.folder, "program"), output.Bytes, 0o777); err != nil {
		return "", err
	}
	return execute(t.folder, qemu, "-cpu", "m68000", "program")
}

var compilerError = regexp.MustCompile(`(Error|Fatal): [^"\n]*`)

func (t *Trial) underFreePascal() (string, error) {
	folder, err := t.convert(freePascal)
	if err != nil {
		return "", err
	}
	mains, _ := filepath.Glob(filepath.Join(folder, "Main.*")) // the pattern is well formed
	if len(mains) == 0 {
		return "", &Fault{Kind: "no program"}
	}
	if printed, err := tool(folder, fpc, "-Mmacpas", "-v0e", "-l-", "-oprogram", filepath.Base(mains[0])); err != nil {
		return "", &Fault{Kind: "fpc " + withoutNumbers(compilerError.FindString(printed)), Detail: printed}
	}
	return execute(folder, "./program")
}

func execute(folder, name string, arguments ...string) (string, error) {
	printed, err := tool(folder, name, arguments...)
	if err != nil {
		return "", &Fault{Kind: "stopped", Detail: fmt.Sprintln(err, printed[max(0, len(printed)-400):]), AtRunTime: true}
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
