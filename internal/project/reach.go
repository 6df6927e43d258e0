package project

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// BundledUnits returns the units that are part of lisaport, in all dialects.
func (p *Project) BundledUnits() (units []*Root) {
	for _, file := range append([]*File{p.catalog.bundled[true], p.catalog.bundled[false]}, p.catalog.supplied...) {
		units = append(units, file.Root())
	}
	return units
}

// Included returns the text that a $I of a root names, or nil.
func (p *Project) Included(root *Root, d *scan.Directive) *scan.Text {
	return p.newSession(root, p.Setting(), true).Include(d)
}

// DropRefs frees the ir.Part.Refs of the shared interfaces, and records no
// more. No analysis may be under way.
func (p *Project) DropRefs() {
	p.options.RecordRefs = false
	for unit := range p.roots.Range {
		unit.(*ir.Interface).Refs = nil
	}
}
