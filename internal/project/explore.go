package project

import (
	"slices"

	"lisaport/grammar"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// exploration is what the search found for a root. The analyses themselves
// are too large to keep.
type exploration struct {
	settings []scan.Setting
	left     source.Diagnostics
}

// Explore analyses a root under the setting of the options, and then under
// others until each branch that holds code has been active in one that parses.
// It calls visit with each such analysis, and returns a warning for each branch
// that is left over. Only the first call for a root searches for the settings.
func (p *Project) Explore(root *Root, visit func(*Analysis)) (left source.Diagnostics) {
	if outline := p.outline(root); outline != nil {
		visit(outline)
		return nil
	}
	defer root.Revisit()()
	found := root.explored.Load()
	if found != nil {
		for _, setting := range found.settings {
			visit(p.AnalyseUnder(root, setting))
		}
		return slices.Clone(found.left)
	}
	found = &exploration{}
	found.left = p.search(root, func(a *Analysis) {
		found.settings = append(found.settings, a.Setting)
		visit(a)
	})
	root.explored.Store(found)
	return slices.Clone(found.left)
}

// Revisit makes the analyses of a root after the first cheaper, until done is called.
func (r *Root) Revisit() (done func()) {
	if !r.memo.CompareAndSwap(nil, &grammar.Memo{}) {
		return func() {}
	}
	return func() { r.memo.Store(nil) }
}
