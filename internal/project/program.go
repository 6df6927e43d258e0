package project

import (
	"bytes"
	"fmt"
	"maps"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// Main returns the root that the path of a build means: the file that was
// named, or else the only program, or else the only root.
func (p *Project) Main() (*Root, error) {
	for _, fits := range []func(*Root) bool{
		func(r *Root) bool { return r.File.named },
		func(r *Root) bool { return !r.Unit },
		func(*Root) bool { return true },
	} {
		var paths []string
		var found *Root
		for _, root := range p.Roots {
			if fits(root) {
				found, paths = root, append(paths, root.File.Path)
			}
		}
		if len(paths) == 1 {
			return found, nil
		}
		if len(paths) > 1 {
			return nil, fmt.Errorf("name one of these files: %s", strings.Join(paths[:min(len(paths), 8)], ", "))
		}
	}
	return nil, fmt.Errorf("no PROGRAM or UNIT found in %s", strings.Join(p.options.Paths, ", "))
}

// Program loads a root with the implementations of all the units that it
// needs. They share one reading of each interface. What is absent is an error.
func (p *Project) Program(root *Root) (*ir.Program, source.Diagnostics) {
	l := &linking{project: p, pinned: map[*Root]*usedUnit{}, visited: map[*Root]bool{}, dialect: root.Dialect()}
	l.choices, l.later = choices{}, &laterClasses{}
	if s := p.newSession(root, p.Setting(), true); s.read() != nil && len(s.rivals) > 0 {
		p.Analyse(root)
		maps.Copy(l.choices, root.settled())
	}
	l.visit(root)
	return &ir.Program{Modules: l.modules}, absenceIsError(l.diagnostics)
}

// Alone loads a root for separate compilation, with only the interfaces of its units.
func (p *Project) Alone(root *Root) (*ir.Program, source.Diagnostics) {
	a := p.Analyse(root)
	return &ir.Program{Modules: []*ir.Module{a.Module}}, absenceIsError(a.Outcome().Diagnostics)
}

func absenceIsError(diagnostics source.Diagnostics) source.Diagnostics {
	for i, d := range diagnostics {
		if strings.HasPrefix(string(d.Code), "absent-") {
			diagnostics[i].Severity = source.Error
			diagnostics[i].Message, _, _ = strings.Cut(d.Message, ";")
		}
	}
	return diagnostics.Sorted()
}

type linking struct {
	project     *Project
	dialect     ir.Dialect
	pinned      map[*Root]*usedUnit
	choices     choices
	later       *laterClasses
	visited     map[*Root]bool
	modules     []*ir.Module
	diagnostics source.Diagnostics
}

func (l *linking) visit(root *Root) {
	if l.visited[root] {
		return
	}
	l.visited[root] = true
	a := l.compile(root)
	l.diagnostics = append(l.diagnostics, a.Diagnostics...)
	for _, part := range a.Parts() {
		for _, use := range part.Uses {
			if use.Unit != nil {
				l.visit(l.project.RootOf(use.Unit))
			}
		}
	}
	l.modules = append(l.modules, a.Module)
}

// compile reads a unit as a compiler would on its own. If its interface then
// differs from what its user saw, the user's variables decide.
func (l *linking) compile(root *Root) *Analysis {
	setting := l.project.Setting()
	start := func(env *scan.Environment) (*session, []*scan.Stream) {
		s := l.project.newSession(root, setting, false)
		s.dialect, s.env, s.pinned, s.choices, s.later = l.dialect, env, l.pinned, l.choices, l.later
		return s, s.read()
	}
	seen := l.pinned[root]
	s, streams := start(scan.NewEnvironment(l.dialect, setting))
	agrees := func() bool {
		return seen == nil || bytes.Equal(activeText(nil, seen.head, ir.ExternalVars), activeText(nil, streams[0], ir.ExternalVars))
	}
	if !agrees() {
		s, streams = start(seen.env)
	}
	a := s.analyse(setting, streams)
	if !agrees() {
		a.Diagnostics.Errorf(a.Module.Name.Span, "interface-differs", "$IFC gives this unit another interface here than its user sees")
	}
	return a
}
