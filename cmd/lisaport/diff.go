package main

import (
	"io"
	"os"
	"slices"
	"strconv"

	"lisaport/rewrite/diff"
)

type diffCommand struct {
	conversionFlags
	Stat       bool     `xor:"view" help:"Show how many lines change in each file, not the changes."`
	SideBySide bool     `xor:"view" help:"Show the changes in two columns."`
	ExitCode   bool     `help:"Exit with 1 if anything would change."`
	Color      string   `enum:"auto,always,never" default:"auto" help:"Colour the output: ${enum}."`
	Paths      []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *diffCommand) Run(std *streams) error {
	result, err := convert(std, c.conversion(c.Paths))
	if err != nil {
		return err
	}
	changes, err := result.Changes()
	if err != nil {
		return err
	}
	show := diff.Unified
	if c.Stat {
		show = diff.Stat
	} else if c.SideBySide {
		show = diff.SideBySide
	}
	if err := show(std.out, changes, c.display(std.out)); err != nil {
		return err
	}
	printDiagnostics(std.err, result.Diagnostics)
	if result.Diagnostics.HasErrors() || c.ExitCode && slices.ContainsFunc(changes, diff.File.Changed) {
		return sourceErrors
	}
	return nil
}

// display finds out where the diff is going.
func (c *diffCommand) display(out io.Writer) (options diff.Options) {
	options.Width, options.Terminal = terminalWidth(out)
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		options.Width = columns
	}
	options.Color = c.Color == "always" || c.Color == "auto" && options.Terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return options
}
