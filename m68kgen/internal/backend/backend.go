// Package backend turns a lir module into 68000 code, by running the
// optimiser, the code generator and the linker in turn.
package backend

import (
	"errors"

	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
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
func Compile(m *lir.Module, _ Options) (*Output, error) {
	if err := lir.Validate(m); err != nil {
		return nil, err
	}
	return nil, errors.ErrUnsupported
}
