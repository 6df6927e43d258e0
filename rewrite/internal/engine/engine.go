// Package engine runs the rules of one direction over a project.
//
// Roots are visited in parallel, each with its analyses under every setting,
// and then forgotten. What a rule cannot decide from one root it puts off with
// Unit.Later, to be run in the order of the roots once the classes and names
// of the whole project are known. Library units are visited like the user's
// own, so that they would convert the same way, but are not written.
package engine

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/naming"
)

// Direction is a set of rules.
type Direction interface {
	// Converts reports whether the rules apply to a dialect. Roots in any
	// other are passed on unchanged.
	Converts(ir.Dialect) bool
	// Dialect and Reserved describe the target's names; see naming.Target.
	Dialect() ir.Dialect
	Reserved(key string) bool
	// Visit applies the rules to one root. It is called concurrently.
	Visit(*Unit)
	// Finish runs after everything that was put off, before names are chosen.
	Finish(*Conversion)
	Files() FileRules
}

// Surveyor is a Direction whose rules need facts about the whole project.
type Surveyor interface {
	// Survey sees every root, concurrently and before any is visited. Only
	// what it passes to Unit.Share lasts.
	Survey(*Unit)
	// Surveyed runs after all that.
	Surveyed()
}

// Conversion is the state that the roots share.
type Conversion struct {
	Project *project.Project
	// Units holds the roots that were visited, library units first.
	Units   []*Unit
	Classes *Classes
	// Externals holds the names of the routines that are left to the linker.
	Externals   map[source.Span]bool
	Names       *naming.Table
	Edits       *edit.List
	Diagnostics source.Diagnostics

	direction Direction
	rules     func(*Unit)
	byRoot    map[*project.Root]*Unit
	outputs   map[*project.File]*Output
	supports  []*Support
	annexes   Ordered[*source.File, annex]
}

// Result is what a direction made of a project.
type Result struct {
	// Outcomes has one entry for each of the project's roots.
	Outcomes []project.Outcome
	Outputs  []*Output
	Renames  []*naming.Rename
	// Declared holds the classes of the project's roots, under the first setting.
	Declared []model.Declaration
	// Diagnostics are the conversion's own: the places that need a hand.
	Diagnostics source.Diagnostics
}

var respell = &edit.Rule{Name: "spelling", Reason: "The name is spelled as it was declared, since more of its characters now count."}

// Run converts a project, which must have been opened with RecordRefs.
func Run(p *project.Project, direction Direction) *Result {
	if surveyor, ok := direction.(Surveyor); ok {
		for _, u := range visited(p, direction, surveyor.Survey).Units {
			u.publish()
		}
		surveyor.Surveyed()
	}
	c := visited(p, direction, direction.Visit)
	c.Classes, c.Externals = newClasses(c.Units), map[source.Span]bool{}
	var notes []*naming.Notes
	for _, u := range c.Units {
		c.Edits.Merge(u.Edits)
		c.Diagnostics = append(c.Diagnostics, u.flagged...)
		notes = append(notes, u.names)
		for _, name := range u.externals {
			c.Externals[name] = true
		}
		u.publish()
	}
	c.Names = naming.NewTable(naming.Target{Dialect: direction.Dialect(), Reserved: direction.Reserved, Respell: respell,
		HasComponent: c.Classes.hasComponent(direction.Dialect()), Text: c.Text}, notes)
	c.Classes.respell(c.Names)
	c.nameOutputs()
	for _, u := range c.Units {
		c.guard(u, func() {
			for _, work := range u.later {
				work(c)
			}
		})
	}
	if len(p.Roots) > 0 { // it is about all roots, so a fault is laid at the first
		c.guard(c.byRoot[p.Roots[0]], func() { direction.Finish(c) })
	}
	c.pointToFiles()
	result := &Result{Renames: c.Names.Settle(c.Edits)}
	result.Outputs = c.applyEdits()
	for _, root := range p.Roots {
		result.Outcomes = append(result.Outcomes, c.byRoot[root].outcome)
		result.Declared = append(result.Declared, c.byRoot[root].declared...)
	}
	result.Diagnostics = slices.DeleteFunc(c.Diagnostics, func(d source.Diagnostic) bool { return !c.Writable(d.Span) }).Sorted()
	return result
}

func visited(p *project.Project, direction Direction, rules func(*Unit)) *Conversion {
	c := &Conversion{Project: p, direction: direction, rules: rules, Edits: &edit.List{}, byRoot: map[*project.Root]*Unit{}}
	c.visitAll()
	return c
}

// visitAll visits the project's roots, and then the other units they reach.
func (c *Conversion) visitAll() {
	for wave := c.Project.Roots; len(wave) > 0; {
		units := project.Each(wave, c.visit, func(root *project.Root, cause source.Diagnostic) *Unit {
			u := newUnit(c.Project, root)
			u.outcome, u.skipped = project.Crashed(root, cause), true
			return u
		})
		for _, u := range units {
			c.byRoot[u.Root], c.Units = u, append(c.Units, u)
		}
		wave = nil
		for _, u := range units {
			for _, use := range u.Uses {
				if use.Root != nil && c.byRoot[use.Root] == nil && !slices.Contains(wave, use.Root) {
					wave = append(wave, use.Root)
				}
			}
		}
	}
	slices.SortStableFunc(c.Units, func(a, b *Unit) int {
		return cmp.Or(cmp.Compare(max(b.Root.File.Origin, project.Neighbour), max(a.Root.File.Origin, project.Neighbour)),
			cmp.Compare(a.Root.File.Path, b.Root.File.Path))
	})
}

func (c *Conversion) visit(root *project.Root) *Unit {
	u := newUnit(c.Project, root)
	left := c.Project.Explore(root, func(a *project.Analysis) { u.Analyses = append(u.Analyses, a) })
	u.outcome, u.declared = u.Analyses[0].Outcome(), model.Declared(u.Analyses[0].Module)
	if u.skipped = u.Analyses[0].HasSyntaxErrors(); !u.skipped {
		u.survey()
		if u.converted = c.direction.Converts(root.Dialect()); u.converted {
			u.flagged = left
			u.noteNames()
			c.rules(u)
		}
	}
	u.Analyses, u.runs, u.active = nil, nil, nil
	return u
}

// Unit returns the visit of a root, or nil.
func (c *Conversion) Unit(root *project.Root) *Unit { return c.byRoot[root] }

// Text returns the tokens of a file.
func (c *Conversion) Text(file *source.File) *scan.Text { return c.Project.FileOf(file).Text() }

// Writable reports whether edits at a place reach the user's disk: it is in
// one of their files or in a bundled unit, not in a library.
func (c *Conversion) Writable(at source.Span) bool {
	file := c.Project.FileOf(at.File)
	return file != nil && file.Origin != project.Library
}

// Flag marks a place that needs a hand.
func (c *Conversion) Flag(at source.Span, code source.Code, format string, args ...any) {
	c.Diagnostics.Warnf(at, code, format, args...)
}

// Note explains a choice that needs no hand.
func (c *Conversion) Note(at source.Span, code source.Code, format string, args ...any) {
	c.Flag(at, code, format, args...)
	c.Diagnostics[len(c.Diagnostics)-1].Severity = source.Note
}

// guard turns a fault of the rules into an error of a root, so that the others go on.
func (c *Conversion) guard(u *Unit, work func()) {
	if crash := project.Guard(u.Root, work); crash != nil {
		u.outcome.Status, u.outcome.Diagnostics = project.Failed, append(u.outcome.Diagnostics, crash...)
	}
}
