// Source text is not to be trusted with a terminal: an escape in a comment could
// repaint the screen, and a right-to-left override could disguise a change. So a
// line is first laid out as cells, each visible and of known width.

package diff

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"lisaport/grammar/source"
	"lisaport/rewrite/internal/linediff"
)

const tabWidth = 4

// readText decodes both sides into lines, and leaves comparing them to the caller.
func (f File) readText() comparison {
	before, errOld := source.Decode(f.OldPath, f.Old, f.Encoding)
	after, errNew := source.Decode(f.NewPath, f.New, f.Encoding)
	sameBytes := bytes.Equal(f.Old, f.New)
	if errOld != nil || errNew != nil {
		if sameBytes {
			return comparison{}
		}
		return comparison{remark: "Binary files differ"}
	}
	c := comparison{
		old: linediff.Split(before.Form.Encoding.Unicode(before.Text)),
		new: linediff.Split(after.Form.Encoding.Unicode(after.Text)),
	}
	if !sameBytes && slices.Equal(c.old, c.new) {
		c.remark = "The same text, stored differently"
	}
	c.mixedEnds = mixedEnds(slices.Concat(c.old, c.new))
	return c
}

func mixedEnds(lines []string) bool {
	first := ""
	for _, line := range lines {
		switch end := line[len(withoutEnd(line)):]; {
		case first == "":
			first = end
		case end != first && end != "":
			return true
		}
	}
	return false
}

func withoutEnd(line string) string { return strings.TrimRight(line, "\r\n") }

// shown returns the part of a line to display. The CR of a changed line stays where it may be the change.
func (c comparison) shown(line string, changed bool) string {
	if changed && c.mixedEnds && strings.HasSuffix(line, "\r\n") {
		return line
	}
	if changed && c.mixedEnds {
		return strings.TrimSuffix(line, "\n")
	}
	return withoutEnd(line)
}

// A cell is one character as a reader sees it, with its accents.
type cell struct {
	text   string
	width  int
	marked bool
}

// layOut turns a line into cells, and marks those within the given byte ranges.
// Tabs become blanks; what is not printable becomes its code, as in <1B>.
func layOut(line string, marks []linediff.Range) []cell {
	cells := make([]cell, 0, len(line))
	for at, column := 0, 0; at < len(line); {
		size, width, standIn := nextCharacter(line[at:], column)
		for len(marks) > 0 && marks[0].End <= at {
			marks = marks[1:]
		}
		marked := len(marks) > 0 && marks[0].Start < at+size
		if standIn == "" {
			cells = append(cells, cell{line[at : at+size], width, marked})
		}
		for i := range standIn {
			cells = append(cells, cell{standIn[i : i+1], 1, marked})
		}
		at, column = at+size, column+width+len(standIn)
	}
	return cells
}

// nextCharacter returns the size of the first character of text, and either its width or ASCII to show for it.
func nextCharacter(text string, column int) (size, width int, standIn string) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\t':
		return 1, 0, strings.Repeat(" ", tabWidth-column%tabWidth)
	case r == '\r':
		return 1, 0, "<CR>"
	case r == '\n':
		return 1, 0, "<LF>"
	case r == utf8.RuneError && size == 1:
		return 1, 0, fmt.Sprintf("<%02X>", text[0])
	case unprintable(r):
		return size, 0, fmt.Sprintf("<%02X>", r)
	case size == 1 && (len(text) == 1 || text[1] < utf8.RuneSelf):
		return 1, 1, ""
	}
	// A cluster may take in joiners and stray bytes; it ends before the first of them.
	end := size
	for end < min(len(text), longestCluster) {
		next, n := utf8.DecodeRuneInString(text[end:])
		if next < utf8.RuneSelf || next == utf8.RuneError || unprintable(next) {
			break
		}
		end += n
	}
	cluster, _, width, _ := uniseg.FirstGraphemeClusterInString(text[:end], -1)
	return len(cluster), width, ""
}

// longestCluster bounds, in bytes, the search for the end of one character.
const longestCluster = 32

func unprintable(r rune) bool { return !unicode.IsGraphic(r) }

func widthOf(cells []cell) int {
	width := 0
	for _, c := range cells {
		width += c.width
	}
	return width
}

func textOf(cells []cell) string {
	var text strings.Builder
	for _, c := range cells {
		text.WriteString(c.text)
	}
	return text.String()
}

// wrap cuts cells into one or more rows of at most width columns, after a blank where one is near.
func wrap(cells []cell, width int) [][]cell {
	var rows [][]cell
	for {
		n, used, afterBlank := 0, 0, 0
		for ; n < len(cells) && (n == 0 || used+cells[n].width <= width); n++ {
			used += cells[n].width
			if cells[n].text == " " && 3*used > 2*width {
				afterBlank = n + 1
			}
		}
		if n == len(cells) {
			return append(rows, cells)
		}
		if afterBlank > 0 {
			n = afterBlank
		}
		rows, cells = append(rows, cells[:n]), cells[n:]
	}
}

// printCells prints marked cells in the strong style and the rest in the normal one.
func (p printer) printCells(cells []cell, normal, strong style) {
	for len(cells) > 0 {
		n, s := 1, normal
		for n < len(cells) && cells[n].marked == cells[0].marked {
			n++
		}
		if cells[0].marked {
			s = strong
		}
		p.print(s, textOf(cells[:n]))
		cells = cells[n:]
	}
}
