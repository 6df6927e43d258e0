package model

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// Model is a project under the setting of its options.
type Model struct {
	*Hierarchy
	roots []*root
}

// root is what the model keeps of an analysis, whose bodies are too large to hold on to.
type root struct {
	outcome  project.Outcome
	listing  jsonRoot
	declared []Declaration
	usage    usage
	// foreign lists the units outside the project whose classes it sees.
	foreign []*project.Root
}

// Load checks every root of a project, and the units outside it that its classes may descend from.
func Load(p *project.Project) *Model {
	m := &Model{roots: summarise(p, p.Roots)}
	var own, others []Declaration
	var foreign []*project.Root
	for _, r := range m.roots {
		own = append(own, r.declared...)
		for _, unit := range r.foreign {
			if !slices.Contains(foreign, unit) {
				foreign = append(foreign, unit)
			}
		}
	}
	for _, r := range summarise(p, foreign) {
		others = append(others, r.declared...)
	}
	m.Hierarchy = newHierarchy(own, others)
	for _, r := range m.roots {
		r.usage.mark(m.Hierarchy)
	}
	return m
}

func summarise(p *project.Project, roots []*project.Root) []*root {
	return project.Each(roots, func(r *project.Root) *root {
		a := p.Analyse(r)
		return &root{a.Outcome(), list(p, a), Declared(a.Module), survey(a.Module), foreignUnits(p, a)}
	}, func(r *project.Root, cause source.Diagnostic) *root {
		return &root{outcome: project.Crashed(r, cause), listing: newListing(r, project.Failed)}
	})
}

func foreignUnits(p *project.Project, a *project.Analysis) (units []*project.Root) {
	seen := map[*ir.Interface]bool{nil: true}
	var visit func(*ir.Part)
	visit = func(part *ir.Part) {
		for _, use := range part.Uses {
			if seen[use.Unit] {
				continue
			}
			seen[use.Unit] = true
			if unit := p.RootOf(use.Unit); len(use.Unit.Classes) > 0 && !unit.File.Own() {
				units = append(units, unit)
			}
			visit(&use.Unit.Part)
		}
	}
	for _, part := range a.Parts() {
		visit(part)
	}
	return units
}

// Outcomes returns what checking found, root by root.
func (m *Model) Outcomes() (outcomes []project.Outcome) {
	for _, r := range m.roots {
		outcomes = append(outcomes, r.outcome)
	}
	return outcomes
}
