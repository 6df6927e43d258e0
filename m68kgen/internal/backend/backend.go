// Package backend turns a lir module into 68000 code, by running the
// optimiser, the code generator and the linker in turn.
package backend

import (
	"errors"

	"lisaport/m68kgen/internal/codegen"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/opt"
)

// Format is a kind of output.
type Format uint8

// The formats.
const (
	Executable Format = iota // a static m68k Linux ELF file; the module needs an Entry
	Object                   // a relocatable ELF file
	Assembly                 // source for the GNU assembler
)

// Options say what to make.
type Options struct {
	Format Format
	// Optimise is false for the plain reference translation.
	Optimise bool
}

// Output is a compiled module.
type Output struct {
	Bytes []byte
	// Map leads from the addresses of an Executable back to the source.
	Map *link.Map
}

// Compile translates m, and uses it up. If an Executable needs routines that
// are not defined, the error is a *link.UnresolvedError.
func Compile(m *lir.Module, options Options) (*Output, error) {
	if options.Format == Executable && m.Entry == nil {
		return nil, errors.New("only a whole program can become an executable")
	}
	if err := lir.Validate(m); err != nil {
		return nil, err
	}
	if options.Optimise {
		opt.Optimise(m)
	}
	program, err := codegen.Generate(m, options.Optimise)
	if err != nil {
		return nil, err
	}
	var out Output
	switch options.Format {
	case Executable:
		out.Bytes, out.Map, err = link.Executable(program)
	case Object:
		out.Bytes, err = link.Object(program)
	case Assembly:
		out.Bytes, err = link.Source(program)
	}
	if err != nil {
		return nil, err
	}
	return &out, nil
}
