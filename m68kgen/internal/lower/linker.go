// This file finds the code for a routine's name: a body somewhere in the
// program or the library, INLINE words, or nothing, which leaves an import.

package lower

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/rtl"
)

// linker knows what the modules define.
type linker struct {
	library  *rtl.Library
	adopted  int  // how many of the library's units have been entered
	whole    bool // false under separate compilation
	root     *ir.Module
	moduleOf map[*ir.Body]*ir.Module // of top-level bodies
	bodies   map[*ir.Routine]*ir.Body
	// external holds the declaration that says EXTERNAL, which need not be the first.
	external map[*ir.Routine]*ir.RoutineDecl
	// versions holds the methods that a class implements itself.
	versions map[version]*ir.Routine
	// public holds what an EXTERNAL routine or variable may turn out to be.
	public map[string]ir.Symbol

	foreign map[*ir.Routine]*lir.Func
	entries map[entry]*lir.Func
}

// version names a class's version of the method that slot introduced.
type version struct {
	class *ir.Class
	slot  *ir.Routine
}

func (p *program) link(checked *ir.Program, library *rtl.Library) {
	p.linker = linker{
		library:  library,
		whole:    !p.Separate,
		root:     checked.Root(),
		moduleOf: map[*ir.Body]*ir.Module{},
		bodies:   map[*ir.Routine]*ir.Body{},
		external: map[*ir.Routine]*ir.RoutineDecl{},
		versions: map[version]*ir.Routine{},
		public:   map[string]ir.Symbol{},
		foreign:  map[*ir.Routine]*lir.Func{},
		entries:  map[entry]*lir.Func{},
	}
	own := checked.Modules
	if p.Separate {
		own = own[len(own)-1:]
	}
	for _, module := range own {
		p.enter(module)
		p.publish(module)
	}
	// An import must keep its name, so the imports take theirs first.
	for _, module := range own {
		for _, decl := range module.Externals {
			if p.definition(decl.Symbol) == nil && p.supplied(decl.Symbol) == "" {
				p.foreignCode(decl.Symbol)
			}
		}
	}
}

func (l *linker) enter(module *ir.Module) {
	implement := func(r *ir.Routine) {
		if r.Kind == ir.Method || r.Kind == ir.Classwide {
			l.versions[version{r.Class, r.Slot()}] = r
		}
	}
	module.EachBody(func(body *ir.Body) {
		l.moduleOf[body] = module
		if body.Routine != nil {
			l.bodies[body.Routine] = body
			implement(body.Routine)
		}
	})
	for _, decl := range module.Externals {
		l.external[decl.Symbol] = decl
		implement(decl.Symbol)
	}
}

// publish offers a unit's exports, and all the top-level names of a program,
// to the EXTERNAL declarations of other modules.
func (l *linker) publish(module *ir.Module) {
	offer := func(symbol ir.Symbol) {
		if d := symbol.Declared(); d.Exported || module.Interface == nil {
			l.public[d.Name.Key] = symbol
		}
	}
	for _, body := range module.Bodies {
		if body.Routine.Kind == ir.Plain {
			offer(body.Routine)
		}
	}
	for _, v := range globalsOf(module) {
		if !v.External {
			offer(v)
		}
	}
}

func globalsOf(module *ir.Module) []*ir.Var {
	if module.Interface == nil {
		return module.Globals
	}
	return slices.Concat(module.Interface.Globals, module.Globals)
}

// definition returns the body that a call of r runs, or nil if the modules have none.
// A name that the library supplies is the library's, so that a DisposeHeap of the
// user's, equal in eight characters, does not capture UObject's DisposeHandle.
func (l *linker) definition(r *ir.Routine) *ir.Body {
	if body := l.bodies[r]; body != nil || r.Kind != ir.Plain || inlineWords(r) != nil || l.supplied(r) != "" {
		return body
	}
	other, _ := l.public[r.Name.Key].(*ir.Routine)
	return l.bodies[other]
}

// versionOf returns the method that instances of a class run, or nil if it is abstract.
func (l *linker) versionOf(class *ir.Class, slot *ir.Routine) *ir.Routine {
	for ; class != nil; class = class.Parent {
		if r := l.versions[version{class, slot}]; r != nil {
			return r
		}
	}
	return nil
}

func inlineWords(r *ir.Routine) []uint16 {
	if r.Decl == nil || r.Decl.Linkage() != ir.Inline {
		return nil
	}
	words := make([]uint16, len(r.Decl.InlineWords))
	for i, word := range r.Decl.InlineWords {
		words[i] = uint16(word.(*ir.Constant).Value.Int)
	}
	return words
}

func isAbstract(r *ir.Routine) bool { return r.Decl != nil && r.Decl.Linkage() == ir.Abstract }

// foreignCode returns the INLINE words of r, or else its import.
func (p *program) foreignCode(r *ir.Routine) *lir.Func {
	if p.foreign[r] != nil {
		return p.foreign[r]
	}
	sig := shapeOf(r).pascal()
	for _, decl := range []*ir.RoutineDecl{r.Decl, p.external[r]} {
		if decl != nil && decl.Marker(ir.MarkC) != nil {
			sig = shapeOf(r).c()
		}
	}
	if words := inlineWords(r); words != nil {
		p.foreign[r] = p.m.NewFunc(linkName(r)+".inline", sig)
		p.foreign[r].Inline = words
	} else {
		p.foreign[r] = p.m.ImportFunc(linkName(r), sig)
	}
	return p.foreign[r]
}

func linkName(r *ir.Routine) string {
	if r.Kind == ir.Plain {
		return r.Name.Text
	}
	return r.Class.Name.Text + "." + r.Name.Text
}

// global returns the storage of a global variable.
func (p *program) global(v *ir.Var) *lir.Var {
	if v.Unit == "" {
		name := "Writing.standardOut"
		if strings.EqualFold(v.Name.Text, "input") {
			name = "Writing.standardIn"
		}
		v = p.librarySymbol(name).(*ir.Var)
	} else if defined, ok := p.public[v.Name.Key].(*ir.Var); ok && v.External {
		v = defined
	}
	if p.globals[v] != nil {
		return p.globals[v]
	}
	name, own := v.Name.Text, v.Unit == p.root.Name.Text
	if inLibrary(&v.Declaration) {
		name, own = libraryName(&v.Declaration), p.holdsLibrary()
	}
	storage := p.m.NewGlobal(name, int32(v.Type.Size()))
	switch {
	case v.External || p.Separate && !own:
		storage.Name, storage.Linkage = name, lir.Imported
	case p.Separate && v.Exported:
		storage.Name, storage.Linkage = name, lir.Exported
	}
	p.globals[v] = storage
	return storage
}
