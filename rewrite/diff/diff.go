// Package diff shows how files change: as a patch that git applies, as git's
// summary of that patch, or in two columns.
//
// A patch and a person need different things. The patch holds the files' own bytes,
// cut at LF as git cuts them. A person gets the files' text: decoded to UTF-8, cut
// at any line end, and with nothing in it that a terminal would obey.
package diff

import (
	"bufio"
	"bytes"
	"io"

	"lisaport/grammar/source"
	"lisaport/rewrite/internal/linediff"
)

// File is one file before and after a change. Its paths are relative and use slashes.
type File struct {
	// OldPath is empty for a new file, and NewPath for a deleted one.
	OldPath, NewPath string
	// Old and New are the bytes as stored.
	Old, New []byte
	// Encoding is how to read them for a person. The zero value detects it.
	Encoding source.Encoding
}

// Changed reports whether the file's path or bytes change. Other files are never shown.
func (f File) Changed() bool { return f.OldPath != f.NewPath || !bytes.Equal(f.Old, f.New) }

func (f File) created() bool { return f.OldPath == "" }
func (f File) deleted() bool { return f.NewPath == "" }
func (f File) renamed() bool { return !f.created() && !f.deleted() && f.OldPath != f.NewPath }

// Options says where the output is going. The zero value suits a file or a pipe.
type Options struct {
	// Terminal shows the files' text in place of their bytes. The result is safe
	// to display, but no longer a patch. SideBySide always shows text.
	Terminal bool
	// Color adds ANSI colours.
	Color bool
	// Width is the number of columns for Stat and SideBySide; 0 means 80.
	Width int
}

const (
	defaultWidth = 80
	contextLines = 3
)

// A comparison is the two sides of a file as lines, and the changes between them.
type comparison struct {
	old, new []string
	changes  []linediff.Change
	// remark explains a change that the lines cannot show.
	remark string
	// mixedEnds is set when lines end in several ways, so that an end may be the change.
	mixedEnds bool
}

func (f File) compare(asText bool) comparison {
	var c comparison
	if asText {
		c = f.readText()
	} else {
		c.old, c.new = linediff.SplitLF(string(f.Old)), linediff.SplitLF(string(f.New))
	}
	c.changes = linediff.Compare(c.old, c.new)
	return c
}

func (c comparison) hunks() []linediff.Hunk {
	return linediff.Hunks(c.changes, len(c.old), contextLines)
}

// A style is the parameters of an ANSI "select graphic rendition" sequence.
type style string

const (
	plain       style = ""
	bold        style = "1"
	faint       style = "2"
	cyan        style = "36"
	red         style = "31"
	green       style = "32"
	redStrong   style = "7;31"
	greenStrong style = "7;32"
)

// A printer writes styled text. Its buffer keeps the first error for Flush to return.
type printer struct {
	Options
	out *bufio.Writer
}

func newPrinter(w io.Writer, o Options) printer {
	if o.Width <= 0 {
		o.Width = defaultWidth
	}
	return printer{o, bufio.NewWriter(w)}
}

func (p printer) print(s style, text string) {
	if p.Color && s != plain && text != "" {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[m"
	}
	_, _ = p.out.WriteString(text)
}

func (p printer) println(s style, text string) {
	p.print(s, text)
	p.print(plain, "\n")
}
