// Package m68kgen compiles a checked Pascal program for the MC68000.
//
// It takes the normalised IR, so it serves Clascal and Object Pascal alike. The
// result runs under m68k Linux, qemu-m68k or package emu.
package m68kgen

import (
	"errors"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/m68kgen/internal/backend"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lower"
	"lisaport/m68kgen/internal/rtl"
)

// Format is a kind of output.
type Format uint8

// The formats.
const (
	// Executable is a static ELF file of a program, its units and as much of
	// the run-time library as they use.
	Executable Format = iota
	// Object is a relocatable ELF file of the root alone. The program need hold
	// no other module.
	Object
	// Assembly is source for the GNU assembler: of a program what Executable
	// holds, of a unit what Object does.
	Assembly
)

// FailureStatus is the exit status of a program that fails a run-time check.
const FailureStatus = rtl.FailureStatus

// Options say what to make.
type Options struct {
	Format Format
	// Plain turns the optimiser off.
	Plain bool
	// StressHeap makes the program move every object at each allocation.
	StressHeap bool
	// CheckUnit reads the units of the run-time library, which are written in
	// Object Pascal. It is required: pass objpascal.CheckUnit.
	CheckUnit func(file *source.File, use func(name string) *ir.Interface) (*ir.Module, source.Diagnostics)
}

// Output is a compiled program or unit.
type Output struct {
	Bytes []byte
	// CodeSize is the number of bytes of instructions and constants in an Executable.
	CodeSize int

	lines *link.Map
}

// Compile translates a program that was checked without error. The Output is
// nil if the diagnostics hold an error.
func Compile(program *ir.Program, options Options) (*Output, source.Diagnostics) {
	var diagnostics source.Diagnostics
	root := program.Root()
	isUnit := root.Interface != nil
	if isUnit && options.Format == Executable {
		diagnostics.Errorf(root.Name.Span, "not-a-program", "%s is a unit, and only a program makes an executable", root.Name.Text)
		return nil, diagnostics
	}
	module, diagnostics := lower.Lower(program, rtl.New(options.CheckUnit), lower.Options{
		Separate:   isUnit || options.Format == Object,
		Optimise:   !options.Plain,
		StressHeap: options.StressHeap,
		Listing:    options.Format == Assembly,
	})
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	compiled, err := backend.Compile(module, backend.Options{Format: backendFormats[options.Format], Optimise: !options.Plain})
	if unresolved, ok := errors.AsType[*link.UnresolvedError](err); ok {
		return nil, describeUnresolved(program, unresolved)
	}
	if err != nil {
		diagnostics.Errorf(root.Name.Span, "generate", "%v", err)
		return nil, diagnostics
	}
	output := &Output{Bytes: compiled.Bytes, lines: compiled.Map}
	if compiled.Map != nil {
		output.CodeSize = compiled.Map.CodeSize
	}
	return output, diagnostics
}

var backendFormats = [...]backend.Format{Executable: backend.Executable, Object: backend.Object, Assembly: backend.Assembly}

func describeUnresolved(program *ir.Program, unresolved *link.UnresolvedError) source.Diagnostics {
	declared := map[string]source.Span{}
	for _, module := range program.Modules {
		for _, decl := range module.Externals {
			declared[decl.Symbol.Name.Text] = decl.Heading.Name.Span
		}
	}
	var diagnostics source.Diagnostics
	for _, u := range unresolved.Names {
		at, ok := declared[u.Name]
		if !ok {
			at = program.Root().Name.Span
		}
		diagnostics.Errorf(at, "unresolved", "%s is defined nowhere; it is used by %s", u.Name, strings.Join(u.Callers, ", "))
	}
	return diagnostics.Sorted()
}
