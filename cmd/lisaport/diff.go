package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/store"
	"lisaport/rewrite"
	"lisaport/rewrite/diff"
	"lisaport/rewrite/preview"
)

type diffCommand struct {
	conversionFlags
	Stat       bool     `xor:"view" help:"Show how many lines change in each file, not the changes."`
	SideBySide bool     `xor:"view" help:"Show the changes in two columns."`
	HTML       string   `xor:"view" placeholder:"FILE" help:"Write a web page to review, with the proof's result; - is the standard output."`
	ExitCode   bool     `help:"Exit with 1 if anything would change."`
	Color      string   `enum:"auto,always,never" default:"auto" help:"Colour the output: ${enum}."`
	Paths      []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *diffCommand) Run(std *streams) error {
	options := c.conversion(c.Paths)
	options.Verify = c.HTML != ""
	result, err := convert(std, options)
	if err != nil {
		return err
	}
	changes, err := result.Changes()
	switch display := c.display(std.out); {
	case err != nil:
	case c.HTML != "":
		err = c.writePage(std.out, result)
	case c.Stat:
		err = diff.Stat(std.out, changes, display)
	case c.SideBySide:
		err = diff.SideBySide(std.out, changes, display)
	default:
		if err = diff.Unified(std.out, changes, display); !display.Terminal {
			defer noteContainers(std.err, result)
		}
	}
	if err != nil {
		return err
	}
	printDiagnostics(std.err, result.Diagnostics)
	if result.Diagnostics.HasErrors() || c.ExitCode && slices.ContainsFunc(changes, diff.File.Changed) {
		return sourceErrors
	}
	return nil
}

func (c *diffCommand) writePage(out io.Writer, result *rewrite.Result) error {
	var names []string
	for _, path := range c.Paths {
		full, _ := filepath.Abs(path) // so that . has a name
		names = append(names, filepath.Base(full))
	}
	var page bytes.Buffer
	if err := preview.Write(&page, strings.Join(names, ", "), result); err != nil {
		return err
	}
	if c.HTML == "-" {
		_, err := page.WriteTo(out)
		return err
	}
	return writeFile("--html", store.File{Path: c.HTML, Data: page.Bytes(), Mode: 0o666}, result.Reads(c.HTML))
}

// noteContainers says so if git cannot apply a patch, since it is of the text inside some files.
func noteContainers(w io.Writer, result *rewrite.Result) {
	for _, f := range result.Files {
		if f.Source != nil && (f.Source.Form.Paged || f.Source.Form.Wrapped) {
			fmt.Fprintf(w, "lisaport: paged and wrapped files, such as %s, are compared as text, so git cannot apply the patch to them\n", source.Printable(f.OldPath))
			return
		}
	}
}

// display finds out where the diff is going.
func (c *diffCommand) display(out io.Writer) (options diff.Options) {
	options.Width, options.Terminal = terminalWidth(out)
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		options.Width = columns
	}
	options.Color = c.Color == "always" || c.Color == "auto" && options.Terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	options.Terminal = options.Terminal || options.Color // colours end on a terminal, if only through a pager
	return options
}
