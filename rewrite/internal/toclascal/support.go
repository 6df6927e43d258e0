package toclascal

// The units of lisaport's own that converted code may need: UObject, which
// allocates, and UMPW, which has what else MPW predeclares.

import (
	"maps"
	"slices"
	"strings"

	"lisaport/clascal"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

type supportUnit struct {
	engine.Support
	unit *ir.Interface
}

type supportUnits struct {
	object, mpw *supportUnit
	// ownObjects is set if the project has a TObject or UObject of its own,
	// beside which lisaport's cannot stand.
	ownObjects bool
}

func (d *direction) findSupport() {
	supplied := func(name, text string) *supportUnit {
		units := d.project.BundledUnits()
		root := units[slices.IndexFunc(units, func(r *project.Root) bool { return r.Name == name && r.Dialect().IsClascal() })]
		return &supportUnit{engine.Support{Name: name, Text: func(*engine.Conversion) string { return text }}, d.project.Analyse(root).Module.Interface}
	}
	d.support = supportUnits{object: supplied("UObject", clascal.UObject), mpw: supplied("UMPW", clascal.UMPW)}
	for _, root := range d.project.Roots {
		for _, unit := range append(d.project.UnitsNamedBy(root), root) {
			if text := unit.File.Text(); d.twinOf(text.File) == nil && !d.support.ownObjects {
				d.support.ownObjects = strings.EqualFold(unit.Name, "UObject") || declaresTObject(text)
			}
		}
	}
}

func declaresTObject(text *scan.Text) bool {
	for i := range len(text.Tokens) - 1 {
		if text.Key(i, ir.Clascal) == "tobject" && text.Tokens[i+1].Kind(ir.Clascal) == scan.Equal {
			return true
		}
	}
	return false
}

// named returns the supplied unit of a name, or nil.
func (s *supportUnits) named(name string) *supportUnit {
	return map[string]*supportUnit{s.object.Name: s.object, s.mpw.Name: s.mpw}[name]
}

func (s *supportUnits) exports(key string) bool {
	return s.object.unit.Scope.Names[key] != nil || s.mpw.unit.Scope.Names[key] != nil
}

// names returns what the unit exports, none of which can change.
func (s *supportUnit) names() (names []name) {
	for _, key := range slices.Sorted(maps.Keys(s.unit.Scope.Names)) {
		names = append(names, fixedName(s.unit.Scope.Names[key].Declared().Name.Text))
	}
	return names
}

// fromMPW returns a name of unit UMPW for use in a scope.
func (r *rules) fromMPW(scope *ir.Scope, word string) edit.Literal {
	r.listing.supply(r.shared.support.mpw)
	r.need(scope, word)
	return edit.Literal(word)
}
