// Package trial takes a generated program along every way that lisaport offers,
// and holds each result to the output of the plain translation.
package trial

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"lisaport/corpus/internal/generate"
	"lisaport/grammar/ir"
	"lisaport/m68kgen"
	"lisaport/rewrite"
)

// Leg is one way to get a program's output.
type Leg struct {
	Name string
	// Tool is the outside program that it needs, if any.
	Tool string

	run func(*Trial) (output string, err error)
	// switched legs flip the program's compile-time switch.
	switched bool
}

// Legs lists them all. A conversion must also check, and pass the proof.
var Legs = []Leg{
	{Name: "optimised", run: func(t *Trial) (string, error) { return t.run(reading{folder: t.original()}, m68kgen.Options{}) }},
	{Name: "stress-heap", run: func(t *Trial) (string, error) {
		return t.run(reading{folder: t.original()}, m68kgen.Options{StressHeap: true})
	}},
	{Name: "qemu", Tool: qemu, run: (*Trial).underQemu},
	{Name: "converted", run: func(t *Trial) (string, error) { return t.runConverted(false, there) }},
	{Name: "switched", switched: true, run: func(t *Trial) (string, error) { return t.runConverted(true, there) }},
	{Name: "styled", run: func(t *Trial) (string, error) { return t.runConverted(false, styled) }},
	{Name: "round-trip", run: func(t *Trial) (string, error) { return t.runConverted(false, there, back) }},
	{Name: "fpc", Tool: fpc, run: (*Trial).underFreePascal},
}

var (
	there      = step{"converted", rewrite.Options{Verify: true}}
	styled     = step{"styled", rewrite.Options{Verify: true, ElideSelf: true, InitMethods: true}}
	freePascal = step{"fpc", rewrite.Options{Target: rewrite.FreePascal}}
	back       = step{"back", rewrite.Options{Verify: true}}
)

// ErrFlagged is the outcome of a conversion that asks for a hand, and so promises nothing.
var ErrFlagged = errors.New("flagged")

// Fault is the outcome of a leg that disagrees.
type Fault struct {
	// Kind is the same for faults that look alike, and Detail is for reading.
	Kind, Detail string
	// AtRunTime is set if the fault counts only in a well-defined program.
	AtRunTime bool
}

func (f *Fault) Error() string { return f.Kind + "\n" + f.Detail }

// Trial is a program on disk, and what has been made of it so far.
type Trial struct {
	folder    string
	hasSwitch bool
	expected  map[bool]string
	converted map[string]error
	loaded    map[reading]*ir.Program
	compiled  map[compilation]*m68kgen.Output
}

// New writes a program under a folder, where its conversions will go too.
func New(program generate.Program, folder string) (*Trial, error) {
	t := &Trial{folder: folder, expected: map[bool]string{}, converted: map[string]error{},
		loaded: map[reading]*ir.Program{}, compiled: map[compilation]*m68kgen.Output{}}
	if err := os.MkdirAll(t.original(), 0o777); err != nil {
		return nil, err
	}
	for name, text := range program.Files {
		t.hasSwitch = t.hasSwitch || strings.Contains(text, generate.Switch)
		if err := os.WriteFile(filepath.Join(t.original(), name), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *Trial) original() string { return filepath.Join(t.folder, "original") }

// Try returns nil if the leg agrees, ErrFlagged, a *Fault, or an error of the file system.
func (t *Trial) Try(leg Leg) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Fault{Kind: "panic: " + withoutNumbers(fmt.Sprint(cause)), Detail: string(debug.Stack())}
		}
	}()
	expected, err := t.Expected(leg.switched)
	if err != nil {
		return err
	}
	output, err := leg.run(t)
	if err == nil && output != expected {
		return &Fault{Kind: "other output", Detail: firstDifference(expected, output), AtRunTime: true}
	}
	return err
}

// Expected returns the output of the plain translation.
func (t *Trial) Expected(switched bool) (string, error) {
	switched = switched && t.hasSwitch
	if output, known := t.expected[switched]; known {
		return output, nil
	}
	output, err := t.run(reading{t.original(), switched}, m68kgen.Options{Plain: true})
	if fault, ok := errors.AsType[*Fault](err); ok {
		fault.Kind = "original: " + fault.Kind
	} else if err == nil {
		t.expected[switched] = output
	}
	return output, err
}
