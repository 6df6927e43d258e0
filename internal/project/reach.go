package project

import (
	"cmp"
	"slices"

	"lisaport/grammar/scan"
)

// BundledUnits returns the units that are part of lisaport, in all dialects.
func (p *Project) BundledUnits() (units []*Root) {
	for _, file := range p.catalog.bundled {
		units = append(units, file.Root())
	}
	slices.SortFunc(units, func(a, b *Root) int { return cmp.Compare(a.File.Path, b.File.Path) })
	return units
}

// Included returns the text that a $I of a root names, or nil.
func (p *Project) Included(root *Root, d *scan.Directive) *scan.Text {
	return p.newSession(root, p.Setting(), true).Include(d)
}
