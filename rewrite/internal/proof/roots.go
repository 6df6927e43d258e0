package proof

// Roots are paired by folder, name and file, as far as those have survived. A
// unit that is left over is a bundled one, or an annex: the unit to which the
// classes of a program move, since Clascal allows them only in an interface.
// An annex is compared as a part of the one root that uses it.

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

func (p *prover) pairRoots() (strays source.Diagnostics) {
	roots := alignment[*project.Root]{a: slices.Clone(p.original.Roots), b: slices.Clone(p.converted.Roots),
		pair: func(a, b *project.Root) { p.counterpart[a], p.counterpart[b] = b, a }}
	folder := func(r *project.Root) string { return path.Dir(r.File.Rel) }
	stem := func(r *project.Root) string { return r.File.Stem() }
	name := func(r *project.Root) string { return r.Name }
	for _, traits := range [][]func(*project.Root) string{{folder, name, stem}, {folder, name}, {name, stem}, {name}, {folder, stem}} {
		roots.name = func(r *project.Root) string {
			key := r.Kind()
			for _, trait := range traits {
				key += "\x00" + trait(r)
			}
			return key
		}
		roots.byName()
	}
	own := func(r *project.Root) bool { return !p.isBundledName(r.Name) }
	roots.a, roots.b = filter(roots.a, own), filter(roots.b, own)
	roots.by(func(a, b *project.Root) bool {
		return a.Unit == b.Unit && folder(a) == folder(b) && alike(a.Name, b.Name)
	})
	roots.by(func(a, b *project.Root) bool {
		return a.Unit == b.Unit && folder(a) == folder(b) && (abridges(a.Name, b.Name) || abridges(b.Name, a.Name))
	})
	roots.by(func(a, b *project.Root) bool {
		return a.Unit == b.Unit && isOnlyOfItsKind(a, roots.a) && isOnlyOfItsKind(b, roots.b)
	})
	p.adoptAnnexes(p.original, p.converted, roots.a)
	for _, root := range p.adoptAnnexes(p.converted, p.original, roots.b) {
		strays.Warnf(placeOf(root), "unproved-root", "%s %s has no original, and is not compared", root.Kind(), root.Name)
	}
	return strays
}

func (p *prover) isBundledName(name string) bool { return p.bundled[strings.ToLower(name)] }

func isOnlyOfItsKind(root *project.Root, among []*project.Root) bool {
	return !slices.ContainsFunc(among, func(other *project.Root) bool { return other != nil && other != root && other.Unit == root.Unit })
}

// adoptAnnexes finds the annexes among the unpaired roots, and returns the others.
func (p *prover) adoptAnnexes(in, other *project.Project, unpaired []*project.Root) []*project.Root {
	if !slices.ContainsFunc(unpaired, func(r *project.Root) bool { return r.Unit }) {
		return unpaired
	}
	users := map[*project.Root][]*project.Root{}
	for _, root := range in.Roots {
		for _, unit := range in.UnitsNamedBy(root) {
			if !slices.Contains(users[unit], root) {
				users[unit] = append(users[unit], root)
			}
		}
	}
	return slices.DeleteFunc(unpaired, func(unit *project.Root) bool {
		if len(users[unit]) != 1 || p.counterpart[users[unit][0]] == nil {
			return false
		}
		host := users[unit][0]
		if names(other.Analyse(p.counterpart[host]), unit.Name) {
			return false // then the other side has lost the unit, or has it in a library
		}
		p.annexes[host] = append(p.annexes[host], unit)
		return true
	})
}

// names reports whether a root lists a unit in USES.
func names(a *project.Analysis, unit string) bool {
	return slices.ContainsFunc(a.Parts(), func(part *ir.Part) bool {
		return slices.ContainsFunc(part.Uses, func(use *ir.Use) bool { return use.Name.Key == a.Module.Dialect.Key(unit) })
	})
}

// shareWithAnnexes gives each annex of the original the verdict on its user.
func (p *prover) shareWithAnnexes(results []Result) {
	for _, host := range results {
		for _, annex := range p.annexes[host.Root] {
			results[slices.Index(p.original.Roots, annex)] = Result{project.Outcome{Root: annex, Status: host.Status}, host.Verified, host.Differs}
		}
	}
}

// placeOf returns the place of a root's name.
func placeOf(root *project.Root) source.Span {
	text := root.File.Text()
	for i := range text.Tokens {
		if text.Span(i).Text() == root.Name {
			return text.Span(i)
		}
	}
	return source.Span{File: text.File}
}

// twinOf returns the bundled unit that has the name of root, in its dialect if
// there is such a one, or nil.
func twinOf(in *project.Project, root *project.Root) (found *project.Root) {
	for _, twin := range in.BundledUnits() {
		if root.Unit && strings.EqualFold(twin.Name, root.Name) && (found == nil || twin.Dialect().IsClascal() == root.Dialect().IsClascal()) {
			found = twin
		}
	}
	return found
}

// isStandard reports whether a unit is a bundled one, or a copy of one. The
// bundled units of one name are trusted to mean the same in each dialect.
func (p *prover) isStandard(in *project.Project, root *project.Root) bool {
	return twinOf(in, root) != nil && !p.departures(in, root).failed
}

// departures compares a unit with the bundled one of its name.
func (p *prover) departures(in *project.Project, root *project.Root) findings {
	return p.standard.Get(root, func() (found findings) {
		twin := twinOf(in, root)
		switch {
		case twin == root:
		case twin == nil || len(root.File.Text().Tokens) > 2*len(twin.File.Text().Tokens)+maxSampled:
			found.reportf(placeOf(cmp.Or(twin, root)), placeOf(root), "this is not the unit %s that lisaport supplies", root.Name)
		default:
			if found = newProver(in, in).proveRoot(twin, root).findings; found.failed && len(found.differences) == 0 {
				found.reportf(placeOf(twin), placeOf(root), "this copy of the unit %s that lisaport supplies has errors", root.Name)
			}
		}
		return found
	})
}
