// Package project finds the programs and units under some paths, and loads
// each with the units and includes that it needs.
//
// Apple's compilers read a unit's interface again for every user, under that
// user's compile-time variables. A Project does the same, but parses and
// checks each distinct reading only once and shares the result between roots,
// which it analyses in parallel.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"lisaport/grammar"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/once"
)

// Options say what to load and how.
type Options struct {
	// Paths are files and folders. Units beside a file belong to the project
	// as far as it uses them.
	Paths []string
	// Libraries are folders whose units are read but not reported or written.
	Libraries []string
	// Exclude is a folder to pass over, such as the one being written.
	Exclude string
	// Dialect is detected if it is zero.
	Dialect  ir.Dialect
	Strict   bool
	Defines  map[string]int32
	Encoding source.Encoding
	// RecordRefs asks for ir.Part.Refs.
	RecordRefs bool
	// OutlineLibraries lets Explore stop at the interface of a library unit
	// that declares no class.
	OutlineLibraries bool
	// Overlay replaces the disk: if it is not nil, it maps the path of every
	// file to its content.
	Overlay map[string][]byte
	// Progress, if set, is told of each root that Each is done with; see Begin.
	Progress func(stage string, done, total int)
}

// Project is a set of roots and the files that they can reach.
type Project struct {
	// Roots are the programs and units that the paths name, by path.
	Roots []*Root
	// Diagnostics are about files that could not be read as roots.
	Diagnostics source.Diagnostics

	options    Options
	catalog    *catalog
	interfaces sync.Map // interfaceKey to *instance
	roots      sync.Map // *ir.Interface to *Root
	plain      plainUnits
	progress   progress
}

// Root is a program or a unit.
type Root struct {
	File *File
	Name string
	// Unit is false for a program.
	Unit bool

	dialectOnce sync.Once
	dialect     ir.Dialect
	project     *Project
	choices     atomic.Pointer[choices]
	explored    atomic.Pointer[exploration]
	// headMemos serve the interface, by the dialect of its user, and memo the
	// rest while it is being revisited.
	headMemos [ir.ObjectPascal + 1]grammar.Memo
	memo      atomic.Pointer[grammar.Memo]
}

// Kind returns "program" or "unit".
func (r *Root) Kind() string {
	if r.Unit {
		return "unit"
	}
	return "program"
}

// Open lists the files under the paths and finds their roots.
func Open(options Options) (*Project, error) {
	p := &Project{options: options}
	var err error
	if p.catalog, err = newCatalog(p); err != nil {
		return nil, err
	}
	InParallel(p.catalog.given, func(f *File) { f.Root() })
	for _, f := range p.catalog.given {
		if err := p.admit(f); err != nil {
			return nil, err
		}
	}
	if len(p.Roots) == 0 && len(p.Diagnostics) == 0 {
		return nil, fmt.Errorf("no PROGRAM or UNIT found in %s", strings.Join(options.Paths, ", "))
	}
	p.addNeighbours()
	slices.SortFunc(p.Roots, func(a, b *Root) int { return cmp.Compare(a.File.Path, b.File.Path) })
	return p, nil
}

// admit takes a given file's root, or says why it has none where that would
// come as a surprise.
func (p *Project) admit(f *File) error {
	if root := f.Root(); root != nil {
		p.Roots = append(p.Roots, root)
		return nil
	}
	if !f.named && !f.mayBeRoot() {
		return nil
	}
	file, err := f.Source()
	switch _, unreadable := errors.AsType[*os.PathError](err); {
	case unreadable && f.named:
		return err
	case err != nil && (f.named || !errors.Is(err, source.ErrBinary) || f.suffixDialect() == ir.ObjectPascal ||
		errors.Unwrap(err) != nil && strings.EqualFold(filepath.Ext(f.Path), ".text")): // a format that Decode can name
		p.Diagnostics.Errorf(source.Span{File: &source.File{Path: f.Path}}, "unreadable", "%v", err)
	case f.named || err == nil && meantAsRoot(f):
		text, at := f.Text(), source.Span{File: file}
		if first := slices.IndexFunc(text.Tokens, func(t scan.Token) bool { return t.Kind(ir.Clascal) != scan.DirectiveComment }); first >= 0 {
			at = text.Span(first)
		}
		stream := scan.NewPreprocessor(text, scan.NewEnvironment(ir.Clascal, p.Setting()), nil).Rest()
		if len(stream.Diagnostics) > 0 && stream.Diagnostics[0].Span == at {
			p.Diagnostics = append(p.Diagnostics, stream.Diagnostics[0])
		} else {
			p.Diagnostics.Errorf(at, "syntax", "expected the heading of a PROGRAM or UNIT")
		}
	}
	return nil
}

var hiddenHeading = once.Regexp(`(?i)\b(program|unit)\s+\w+\s*;`)

// meantAsRoot reports whether a file with no heading ends like a root, and
// starts with a heading that is misspelt, or hidden in a comment left open.
func meantAsRoot(f *File) bool {
	file, _ := f.Source()
	if text := strings.TrimRight(file.Text, " \t\r\n"); !strings.EqualFold(text[max(0, len(text)-4):], "end.") {
		return false
	}
	code := slices.DeleteFunc(slices.Clone(f.Text().Tokens), func(t scan.Token) bool { return t.Kind(ir.Clascal) == scan.DirectiveComment })
	kind := func(i int) scan.Kind { return code[min(i, len(code)-1)].Kind(ir.Clascal) }
	switch {
	case len(code) == 0:
		return false
	case kind(0) == scan.Illegal:
		return len(code) == 1 && hiddenHeading().MatchString(file.Text)
	}
	return kind(0) == scan.Program || kind(0) == scan.Unit || kind(0) == scan.Ident && kind(1) == scan.Ident && kind(2) == scan.Semicolon
}

// addNeighbours makes roots of the units beside a named file that it uses.
func (p *Project) addNeighbours() {
	if !p.catalog.hasNeighbours {
		return
	}
	known := map[*Root]bool{}
	for _, root := range p.Roots {
		known[root] = true
	}
	for i := 0; i < len(p.Roots); i++ {
		for _, unit := range p.UnitsNamedBy(p.Roots[i]) {
			if !known[unit] && unit.File.Origin == Neighbour {
				known[unit] = true
				p.Roots = append(p.Roots, unit)
			}
		}
	}
}

// Files returns every file under the paths, twins once.
func (p *Project) Files() []*File { return p.catalog.given }

// FileOf returns the file that some text was read from.
func (p *Project) FileOf(text *source.File) *File {
	file, _ := p.catalog.bySource.Load(text)
	found, _ := file.(*File)
	return found
}

// RootOf returns the unit that an interface was read from.
func (p *Project) RootOf(unit *ir.Interface) *Root {
	root, _ := p.roots.Load(unit)
	found, _ := root.(*Root)
	return found
}

// Each calls work for every root, in parallel, and returns the results in the
// order of the roots. A panic is a fault of lisaport; it becomes a diagnostic
// that failed turns into a result, and the other roots go on.
func Each[T any](roots []*Root, work func(*Root) T, failed func(*Root, source.Diagnostic) T) []T {
	results, order := make([]T, len(roots)), make([]int, len(roots))
	for i := range order {
		order[i] = i
	}
	InParallel(order, func(i int) {
		defer func() {
			if cause := recover(); cause != nil {
				results[i] = failed(roots[i], internalError(roots[i], cause))
			}
		}()
		defer roots[i].project.advance()
		results[i] = work(roots[i])
	})
	return results
}

// Guard runs work for a root, and returns a diagnostic if that panics.
func Guard(root *Root, work func()) (crash source.Diagnostics) {
	defer func() {
		if cause := recover(); cause != nil {
			crash = source.Diagnostics{internalError(root, cause)}
		}
	}()
	work()
	return nil
}

func internalError(root *Root, cause any) source.Diagnostic {
	file, _ := root.File.Source()
	return source.Diagnostic{Span: source.Span{File: file}, Code: "internal",
		Message: fmt.Sprintf("internal error in lisaport, not in this file: %v (%s)", cause, panicSite())}
}

// panicSite names the line of lisaport that panicked.
func panicSite() string {
	stack := string(debug.Stack())
	lines := strings.Split(stack[strings.LastIndex(stack, "\npanic(")+1:], "\n")
	for i, line := range lines[:len(lines)-1] {
		if strings.HasPrefix(line, "lisaport/") {
			return filepath.Base(strings.Fields(lines[i+1])[0])
		}
	}
	return "place unknown"
}

// InParallel calls work for every item, on as many cores as there are.
func InParallel[T any](items []T, work func(T)) {
	var group sync.WaitGroup
	next := make(chan T, len(items))
	for _, item := range items {
		next <- item
	}
	close(next)
	for range min(len(items), runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for item := range next {
				work(item)
			}
		})
	}
	group.Wait()
}
