// The unified format: each hunk lists its lines once, marked as kept, removed or added.

package diff

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"lisaport/internal/once"
	"lisaport/rewrite/internal/linediff"
)

// Unified writes the files that change as a patch in git's format. Unless an
// option is set, "git apply" turns each Old into exactly its New.
func Unified(w io.Writer, files []File, o Options) error {
	p := newPrinter(w, o)
	for _, f := range files {
		if !f.Changed() {
			continue
		}
		p.header(f)
		c := f.compare(o.Terminal)
		if c.remark != "" {
			p.println(plain, c.remark)
		}
		if len(c.changes) == 0 {
			continue
		}
		p.fileLine("---", "a/", f.OldPath)
		p.fileLine("+++", "b/", f.NewPath)
		headings := headingFinder{lines: c.old}
		for _, h := range c.hunks() {
			p.print(cyan, fmt.Sprintf("@@ -%s +%s @@", hunkRange(h.Old), hunkRange(h.New)))
			if heading := headings.above(h.Old.Start); heading != "" {
				p.print(plain, " "+heading)
			}
			p.print(plain, "\n")
			p.hunk(c, h)
		}
	}
	return p.out.Flush()
}

// hunkRange counts lines from 1, but names an empty range by the line before it.
func hunkRange(r linediff.Range) string {
	if r.Len() == 1 {
		return strconv.Itoa(r.End)
	}
	return fmt.Sprintf("%d,%d", min(r.Start+1, r.End), r.Len())
}

// A side is the look of the kept, the removed or the added lines.
type side struct {
	sign           string
	normal, strong style
}

var (
	kept    = side{" ", plain, plain}
	removed = side{"-", red, redStrong}
	added   = side{"+", green, greenStrong}
)

const noNewline = `\ No newline at end of file`

func (p printer) hunk(c comparison, h linediff.Hunk) {
	var oldMarks, newMarks map[int][]linediff.Range
	if p.Terminal && p.Color {
		oldMarks, newMarks = c.changedWords(h.Rows(c.old, c.new))
	}
	list := func(s side, lines []string, start, end int, marks map[int][]linediff.Range) {
		for i := start; i < end; i++ {
			p.patchLine(c, s, lines[i], marks[i])
		}
	}
	at := h.Old.Start
	for _, change := range h.Changes {
		list(kept, c.old, at, change.Old.Start, nil)
		list(removed, c.old, change.Old.Start, change.Old.End, oldMarks)
		list(added, c.new, change.New.Start, change.New.End, newMarks)
		at = change.Old.End
	}
	list(kept, c.old, at, h.Old.End, nil)
}

func (p printer) patchLine(c comparison, s side, line string, marks []linediff.Range) {
	text, ended := strings.CutSuffix(line, "\n")
	if p.Terminal {
		ended = withoutEnd(line) != line
		p.print(s.normal, s.sign)
		p.printCells(layOut(c.shown(line, s != kept), marks), s.normal, s.strong)
	} else {
		p.print(s.normal, s.sign+text)
	}
	p.print(plain, "\n")
	if !ended {
		p.println(plain, noNewline)
	}
}

// changedWords returns the byte ranges to highlight in the edited lines, by line.
func (c comparison) changedWords(rows []linediff.Row) (oldMarks, newMarks map[int][]linediff.Range) {
	oldMarks, newMarks = map[int][]linediff.Range{}, map[int][]linediff.Range{}
	for _, row := range rows {
		if row.Kind == linediff.Edited {
			oldMarks[row.Old], newMarks[row.New] = linediff.Words(c.shown(c.old[row.Old], true), c.shown(c.new[row.New], true))
		}
	}
	return oldMarks, newMarks
}

// headingPattern matches the start of a Pascal routine or section, as far as it is printable ASCII.
var headingPattern = once.Regexp(`^[ \t]*((?i:procedure|function|methods|program|unit|interface|implementation)\b[ -~]{0,64})`)

// A headingFinder tells a reader where in the file each hunk is. It reads no line twice.
type headingFinder struct {
	lines   []string
	read    int
	heading string
}

// above returns the last heading before a line. Calls go down the file.
func (f *headingFinder) above(line int) string {
	for i := line - 1; i >= f.read; i-- {
		if match := headingPattern().FindStringSubmatch(f.lines[i]); match != nil {
			f.heading = strings.TrimSpace(match[1])
			break
		}
	}
	f.read = line
	return f.heading
}
