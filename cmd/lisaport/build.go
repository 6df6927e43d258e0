package main

import (
	"errors"
	"io/fs"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/internal/store"
	"lisaport/m68kgen"
	"lisaport/objpascal"
)

// compileFlags are what build and run share.
type compileFlags struct {
	sourceFlags
	Optimise   uint8  `short:"O" default:"2" placeholder:"LEVEL" help:"-O0 gives the plain translation; any other level optimises."`
	StressHeap bool   `help:"Move every object at each allocation, so that a stale address shows at once."`
	Path       string `arg:"" help:"A program or unit, or the folder that holds it."`
}

// compile prints the diagnostics, and returns the output if none is an error.
func (f *compileFlags) compile(std *streams, format m68kgen.Format) (*project.Project, *m68kgen.Output, error) {
	p, err := project.Open(f.options(f.Path))
	if err != nil {
		return nil, nil, err
	}
	root, err := p.Main()
	if err != nil && !p.Diagnostics.HasErrors() {
		return nil, nil, err
	}
	var output *m68kgen.Output
	diagnostics := p.Diagnostics
	if err == nil {
		options := m68kgen.Options{Format: format, Plain: f.Optimise == 0, StressHeap: f.StressHeap, CheckUnit: objpascal.CheckUnit}
		diagnostics = project.Each([]*project.Root{root}, func(root *project.Root) source.Diagnostics {
			load := p.Program
			if root.Unit || format == m68kgen.Object {
				load = p.Alone
			}
			program, found := load(root)
			if !found.HasErrors() {
				var more source.Diagnostics
				output, more = m68kgen.Compile(program, options)
				found = append(found, more...)
			}
			return found
		}, func(_ *project.Root, crash source.Diagnostic) source.Diagnostics { return source.Diagnostics{crash} })[0]
	}
	printDiagnostics(std.err, diagnostics.Sorted())
	if output == nil {
		return nil, nil, sourceErrors
	}
	return p, output, nil
}

type buildCommand struct {
	compileFlags
	Assembly bool   `short:"S" xor:"format" help:"Write source for the GNU assembler."`
	Object   bool   `short:"c" xor:"format" help:"Write a relocatable object of this program or unit alone."`
	Output   string `short:"o" required:"" placeholder:"FILE" help:"Where to write; - is the standard output."`
}

func (c *buildCommand) Run(std *streams) error {
	format, mode := m68kgen.Executable, fs.FileMode(0o777)
	if c.Assembly {
		format, mode = m68kgen.Assembly, 0o666
	} else if c.Object {
		format, mode = m68kgen.Object, 0o666
	}
	if _, terminal := terminalWidth(std.out); terminal && c.Output == "-" && !c.Assembly {
		return errors.New("machine code is not written to a terminal; give -o a file, or add -S")
	}
	p, output, err := c.compile(std, format)
	if err != nil {
		return err
	}
	if c.Output == "-" {
		_, err = std.out.Write(output.Bytes)
		return err
	}
	return writeFile("-o", store.File{Path: c.Output, Data: output.Bytes, Mode: mode}, p.Inputs().Reads(c.Output))
}
