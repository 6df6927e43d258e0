package project

// A preview shows nothing of a library, and most library units cannot affect
// how their users convert. Those are read only as far as their interfaces.

import (
	"lisaport/grammar/check"
	"lisaport/grammar/ir"
)

// outline returns the analysis of a library unit's interface with an empty
// implementation, or nil if the options or the unit call for the whole.
func (p *Project) outline(root *Root) *Analysis {
	if !p.options.OutlineLibraries || root.File.Origin != Library || !root.Unit || !root.Dialect().IsClascal() {
		return nil
	}
	// Classes and the words that become reserved are what gets new names.
	if root.File.Text().Spells("subclass", "object", "inherite") {
		return nil
	}
	s := p.newSession(root, p.Setting(), false)
	streams := s.read()
	module := &ir.Module{Dialect: s.dialect, Interface: s.ownUnit().unit}
	check.Module(module, s.config(root))
	return &Analysis{Root: root, Setting: p.Setting(), Module: module, Streams: streams, session: s}
}
