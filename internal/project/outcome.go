package project

import (
	"slices"

	"lisaport/grammar/source"
)

// Outcome is what became of one root.
type Outcome struct {
	Root        *Root
	Status      Status
	Diagnostics source.Diagnostics
}

// Outcome returns the status and every message of an analysis.
func (a *Analysis) Outcome() Outcome {
	return Outcome{a.Root, a.Status(), slices.Concat(a.Diagnostics, a.LibraryErrors)}
}

// Crashed is the outcome of a root that lisaport itself failed on.
func Crashed(root *Root, cause source.Diagnostic) Outcome {
	return Outcome{root, Failed, source.Diagnostics{cause}}
}

// Check analyses every root under the setting of the options.
func (p *Project) Check() []Outcome {
	p.Begin("checking")
	return Each(p.Roots, func(root *Root) Outcome { return p.Analyse(root).Outcome() }, Crashed)
}
