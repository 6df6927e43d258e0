package main

import (
	"lisaport/internal/model"
	"lisaport/internal/project"
)

type checkCommand struct {
	sourceFlags
	Strict bool     `help:"Hold Object Pascal's object features to the 1985 Report alone."`
	Design bool     `help:"Also warn of misused classes: open abstract methods, accidental overrides, masking, impossible casts."`
	JSON   bool     `help:"Print the roots and diagnostics as one JSON document."`
	Paths  []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *checkCommand) Run(std *streams) error {
	options := c.options(c.Paths...)
	bar := newProgress(std.err)
	options.Strict, options.Progress = c.Strict, bar.show
	p, err := project.Open(options)
	if err != nil {
		return err
	}
	r := report{diagnostics: p.Diagnostics}
	check := p.Check
	if c.Design {
		m := model.Load(p)
		check, r.diagnostics = m.Outcomes, append(r.diagnostics, m.Design()...)
	}
	for _, outcome := range check() {
		r.add(outcome)
	}
	bar.erase()
	return r.finish(std, c.JSON, r.rootSummary())
}
