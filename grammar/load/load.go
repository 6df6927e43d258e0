// Package load reads a program from disk, with the units that it needs, as the
// checked IR that package m68kgen compiles.
package load

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// Options say where units are and how to read them.
type Options struct {
	// Libraries are folders to search after the program's own.
	Libraries []string
	// Defines sets compile-time variables; TRUE is 1 and FALSE is 0.
	Defines map[string]int32
	// Dialect and Encoding are detected if they are zero.
	Dialect  ir.Dialect
	Encoding source.Encoding
}

// Program loads the root in a file, or the only program in a folder. The
// result is nil if the diagnostics hold an error. The error is about the call
// or about reading.
func Program(path string, options Options) (*ir.Program, source.Diagnostics, error) {
	p, err := project.Open(project.Options{Paths: []string{path}, Libraries: options.Libraries,
		Defines: options.Defines, Dialect: options.Dialect, Encoding: options.Encoding})
	if err != nil {
		return nil, nil, err
	}
	if p.Diagnostics.HasErrors() {
		return nil, p.Diagnostics, nil
	}
	root, err := p.Main()
	if err != nil {
		return nil, nil, err
	}
	program, diagnostics := p.Program(root)
	if diagnostics.HasErrors() {
		return nil, diagnostics, nil
	}
	return program, diagnostics, nil
}
