package main

import "lisaport/internal/project"

type checkCommand struct {
	sourceFlags
	Strict bool     `help:"Hold Object Pascal's object features to the 1985 Report alone."`
	JSON   bool     `help:"Print the roots and diagnostics as one JSON document."`
	Paths  []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *checkCommand) Run(std *streams) error {
	options := c.options(c.Paths...)
	options.Strict = c.Strict
	p, err := project.Open(options)
	if err != nil {
		return err
	}
	r := report{diagnostics: p.Diagnostics}
	for _, outcome := range p.Check() {
		r.add(outcome)
	}
	return r.finish(std, c.JSON, r.rootSummary())
}
