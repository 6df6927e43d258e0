// Two columns, old and new, each with its line numbers and a sign. Changed words
// are shown in reverse video or, without colour, by carets beneath them:
//
//	2 - TBox = SUBCLASS OF TShape     │ 2 + TBox = OBJECT (TShape)
//	           ^^^^^^^^^^^            │            ^^^^^^^^      ^

package diff

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"lisaport/rewrite/internal/linediff"
)

const (
	divider = " │"
	// dividerWidth and signWidth are the columns between the panes, and between a number and its text.
	dividerWidth, signWidth = 3, 3
	// leastTextWidth holds the widest character.
	leastTextWidth = 4
)

// SideBySide writes the files that change in two columns that fit o.Width, and
// wraps long lines. A new or deleted file has one column.
func SideBySide(w io.Writer, files []File, o Options) error {
	o.Terminal = true
	p := newPrinter(w, o)
	first := true
	for _, f := range files {
		if !f.Changed() {
			continue
		}
		if !first {
			p.print(plain, "\n")
		}
		first = false
		p.columns(f)
	}
	return p.out.Flush()
}

// A table is the geometry of one file's panes.
type table struct {
	printer
	digits, textWidth int
}

// A strip is one row of the screen within one pane.
type strip struct {
	side
	number string
	cells  []cell
}

func (p printer) columns(f File) {
	c := f.compare(true)
	p.title(f, c.remark)
	t := table{printer: p, digits: len(strconv.Itoa(max(len(c.old), len(c.new))))}
	paneWidth := (p.Width - dividerWidth) / 2
	if f.created() || f.deleted() {
		paneWidth = p.Width
	}
	t.textWidth = max(paneWidth-t.digits-signWidth, leastTextWidth)

	headings := headingFinder{lines: c.old}
	for _, h := range c.hunks() {
		if h.Old.Start > 0 {
			p.rule(cyan, "┄", headings.above(h.Old.Start))
		}
		rows := h.Rows(c.old, c.new)
		oldMarks, newMarks := c.changedWords(rows)
		for _, row := range rows {
			oldSide, newSide := removed, added
			if row.Kind == linediff.Unchanged {
				oldSide, newSide = kept, kept
			}
			left := t.strips(c, oldSide, c.old, row.Old, oldMarks[row.Old])
			right := t.strips(c, newSide, c.new, row.New, newMarks[row.New])
			switch {
			case f.created():
				t.row(right)
			case f.deleted():
				t.row(left)
			default:
				t.row(left, right)
			}
		}
	}
}

func (p printer) title(f File, remark string) {
	title := p.name(f)
	switch {
	case f.created():
		title += " (new)"
	case f.deleted():
		title += " (deleted)"
	}
	p.paragraph(bold, title)
	p.rule(bold, "─", "")
	if remark != "" {
		p.paragraph(plain, remark)
	}
}

func (p printer) paragraph(s style, text string) {
	for _, row := range wrap(layOut(text, nil), p.Width) {
		p.println(s, textOf(row))
	}
}

// rule draws a line across the screen, with as much of an ASCII label as fits.
func (p printer) rule(s style, stroke, label string) {
	lead := min(2, p.Width)
	if label != "" {
		label = " " + label + " "
		label = label[:min(len(label), p.Width-lead)]
	}
	p.println(s, strings.Repeat(stroke, lead)+label+strings.Repeat(stroke, p.Width-lead-len(label)))
}

// strips wraps a line to the pane.
func (t table) strips(c comparison, s side, lines []string, index int, marks []linediff.Range) []strip {
	if index == linediff.None {
		return nil
	}
	line := lines[index]
	rows := wrap(layOut(c.shown(line, s != kept), marks), t.textWidth)
	if s != kept && withoutEnd(line) == line {
		rows = append(rows, wrap(layOut(noNewline, nil), t.textWidth)...)
	}
	strips := make([]strip, len(rows))
	for i, cells := range rows {
		strips[i] = strip{side: s, cells: cells}
	}
	strips[0].number = strconv.Itoa(index + 1)
	return strips
}

// row prints the panes of one line beside each other.
func (t table) row(panes ...[]strip) {
	for i := 0; slices.ContainsFunc(panes, func(pane []strip) bool { return i < len(pane) }); i++ {
		text, beneath := make([]strip, len(panes)), make([]strip, len(panes))
		for n, pane := range panes {
			if i < len(pane) {
				text[n], beneath[n].cells = pane[i], carets(pane[i].cells)
			}
		}
		t.screenLine(text)
		if !t.Color && slices.ContainsFunc(beneath, func(s strip) bool { return s.cells != nil }) {
			t.screenLine(beneath)
		}
	}
}

// carets returns cells that point at the marked ones, or nil.
func carets(cells []cell) []cell {
	if !slices.ContainsFunc(cells, func(c cell) bool { return c.marked }) {
		return nil
	}
	beneath := make([]cell, len(cells))
	for i, c := range cells {
		beneath[i] = cell{text: blanks(c.width), width: c.width}
		if c.marked {
			beneath[i].text = strings.Repeat("^", c.width)
		}
	}
	return beneath
}

func (t table) screenLine(strips []strip) {
	for n, s := range strips {
		cells := slices.Concat(layOut(fmt.Sprintf(" %1s ", s.sign), nil), s.cells)
		last := n == len(strips)-1
		for last && len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1].text) == "" && (!t.Color || !cells[len(cells)-1].marked) {
			cells = cells[:len(cells)-1]
		}
		if last && len(cells) == 0 && s.number == "" {
			break
		}
		if n > 0 {
			t.print(plain, " ")
		}
		t.print(faint, fmt.Sprintf("%*s", t.digits, s.number))
		t.printCells(cells, s.normal, s.strong)
		if !last {
			t.print(plain, blanks(signWidth+t.textWidth-widthOf(cells)))
			t.print(faint, divider)
		}
	}
	t.print(plain, "\n")
}
