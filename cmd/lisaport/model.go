package main

import (
	"fmt"

	"lisaport/internal/model"
	"lisaport/internal/project"
)

type modelCommand struct {
	sourceFlags
	Format  string   `enum:"tree,json,dot,modula3,component-pascal" default:"tree" help:"Describe the project as one of: ${enum}."`
	Members bool     `help:"Show fields, offsets and methods in a tree or dot."`
	Paths   []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *modelCommand) Run(std *streams) error {
	p, err := project.Open(c.options(c.Paths...))
	if err != nil {
		return err
	}
	m := model.Load(p)
	r := report{diagnostics: p.Diagnostics}
	for _, outcome := range m.Outcomes() {
		r.add(outcome)
	}
	if c.Format == "tree" && len(m.Tops) == 0 {
		defer fmt.Fprintln(std.err, "lisaport: the project declares no classes")
	}
	formats := map[string]func() string{
		"tree":             func() string { return m.Tree(c.Members) },
		"dot":              func() string { return m.Dot(c.Members) },
		"json":             m.JSON,
		"modula3":          m.Modula3,
		"component-pascal": m.ComponentPascal,
	}
	return r.finish(std, false, formats[c.Format]())
}
