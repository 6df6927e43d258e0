// Package lower translates a checked program into the low-level IR.
//
// It works outward from the main program, so a routine that nothing reaches is
// never translated, be it the user's or the run-time library's. A survey goes
// first and learns what only the whole program can tell: which classes have
// instances, which routines are recursive, which leave memory alone.
//
// The code that comes out is naive. Every variable is in memory, and small
// jobs are calls to the library; the optimiser undoes both.
package lower

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/rtl"
)

// Options say how to translate.
type Options struct {
	// Separate translates the root alone, and imports what its units define.
	Separate bool
	// Optimise allows the choices that make code faster but less plain.
	Optimise bool
	// StressHeap moves every object at each allocation.
	StressHeap bool
	// Listing keeps the source lines, for comments in assembler text.
	Listing bool
}

const codeUnsupported source.Code = "unsupported"

// program is the state that all routines of one translation share.
type program struct {
	Options
	linker
	m           *lir.Module
	survey      *survey
	objects     objectModel
	memory      objectMemory
	diagnostics source.Diagnostics

	pending  []func() // routines that have a name and await their code
	frames   map[*ir.Body]*frame
	main     *frame
	globals  map[*ir.Var]*lir.Var
	data     map[string]*lir.Var
	files    map[*source.File]*lir.File
	landings map[*ir.Label]*lir.Landing
	// closures holds the routines that are passed as arguments.
	closures  lir.Targets
	isClosure map[*lir.Func]bool
}

// Lower translates a program that has no errors.
func Lower(checked *ir.Program, library *rtl.Library, options Options) (*lir.Module, source.Diagnostics) {
	p := &program{
		Options:   options,
		m:         &lir.Module{StackCause: stackExhausted},
		frames:    map[*ir.Body]*frame{},
		globals:   map[*ir.Var]*lir.Var{},
		data:      map[string]*lir.Var{},
		files:     map[*source.File]*lir.File{},
		landings:  map[*ir.Label]*lir.Landing{},
		isClosure: map[*lir.Func]bool{},
	}
	if diagnostics := findUnknown(checked.Root()); diagnostics != nil {
		return nil, diagnostics
	}
	p.link(checked, library)
	if p.Separate {
		p.survey = &survey{foreignClosures: true}
		p.lowerSeparately()
	} else {
		p.survey = surveyProgram(&p.linker, checked)
		p.lowerWhole(checked)
	}
	return p.m, p.diagnostics.Sorted()
}

func (p *program) lowerWhole(checked *ir.Program) {
	p.memory = newObjectMemory(p.m, p.survey)
	p.objects = newClosedWorld(p)
	p.m.Entry = p.startProgram(checked.Root(), "rt.main", func(f *function) {
		for _, module := range checked.Modules {
			f.runCreationBlocks(module)
		}
	})
	p.drain()
}

// startProgram makes the routine that runs a program from beginning to end.
func (p *program) startProgram(root *ir.Module, name string, initialise func(*function)) *lir.Func {
	p.main = p.frameOf(root.Main)
	main := p.codeOf(root.Main) // first, so that its labels have landings when they are needed
	return p.synthesize(name, lir.Signature{}, func(f *function) {
		f.library("Writing.Start")
		initialise(f)
		f.Call(main)
		f.halt()
	})
}

func (f *function) runCreationBlocks(module *ir.Module) {
	for _, block := range module.Creation {
		f.Call(f.p.codeOf(block))
	}
}

// drain builds every routine that was asked for, and those that they ask for.
func (p *program) drain() {
	p.m.OnFailure = p.libraryFunc("Failure.Fail")
	for len(p.pending) > 0 {
		build := p.pending[0]
		p.pending = p.pending[1:]
		build()
	}
}

// synthesize declares a routine that has no Pascal source.
func (p *program) synthesize(name string, sig lir.Signature, build func(*function)) *lir.Func {
	code := p.m.NewFunc(name, sig)
	p.pending = append(p.pending, func() { build(p.newFunction(code)) })
	return code
}

// constant returns read-only data with the given contents. It is padded, since
// strings are copied by long words.
func (p *program) constant(contents string) *lir.Var {
	if p.data[contents] == nil {
		padded := append([]byte(contents), make([]byte, -len(contents)&3)...)
		p.data[contents] = p.m.NewData("const", padded)
	}
	return p.data[contents]
}

// fileOf returns the back end's view of a source file.
func (p *program) fileOf(file *source.File) *lir.File {
	if p.files[file] == nil {
		p.files[file] = &lir.File{Name: source.Printable(file.Path)}
		if p.Listing {
			text := file.Form.Encoding.Unicode(file.Text)
			text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
			p.files[file].Lines = strings.Split(text, "\n")
		}
	}
	return p.files[file]
}

// unsupported reports what the generator cannot do, each thing once.
func (p *program) unsupported(at source.Span, message string) {
	if !slices.ContainsFunc(p.diagnostics, func(d source.Diagnostic) bool { return d.Message == message }) {
		p.diagnostics.Errorf(at, codeUnsupported, "%s", message)
	}
}
