// Package linediff aligns two versions of a text, and prints nothing.
//
// It works from coarse to fine. [Compare] finds the runs of lines that changed,
// [Hunks] groups them with their context, [Hunk.Rows] sets each old line beside
// the new line that it became, and [Words] finds what changed within the two.
// Texts are bytes in any encoding, and the same texts always align the same way.
package linediff

import "strings"

// Range is the indexes from Start up to, but not including, End.
type Range struct{ Start, End int }

// Len returns the number of indexes in r.
func (r Range) Len() int { return r.End - r.Start }

// Change replaces a run of old lines by a run of new ones. One may be empty.
type Change struct{ Old, New Range }

// SplitLF cuts text after each LF, as git does. The lines keep their ends.
func SplitLF(text string) []string {
	lines := make([]string, 0, strings.Count(text, "\n")+1)
	for line := range strings.Lines(text) {
		lines = append(lines, line)
	}
	return lines
}

// Split cuts text after each LF, CR or CRLF. The lines keep their ends.
func Split(text string) []string {
	var lines []string
	for text != "" {
		n := strings.IndexAny(text, "\r\n") + 1
		if n == 0 {
			n = len(text)
		} else if strings.HasPrefix(text[n-1:], "\r\n") {
			n++
		}
		lines, text = append(lines, text[:n]), text[n:]
	}
	return lines
}

// Compare returns the changes that turn before into after, in order and with
// at least one unchanged line between any two.
func Compare(before, after []string) []Change {
	keptOld, keptNew := commonLines(before, after)
	var changes []Change
	for i, j := 0, 0; i < len(before) || j < len(after); i, j = i+1, j+1 {
		c := Change{skipChanged(keptOld, i), skipChanged(keptNew, j)}
		if c.Old.Len()+c.New.Len() > 0 {
			changes = append(changes, c)
		}
		i, j = c.Old.End, c.New.End
	}
	return settle(changes, before, after)
}

func skipChanged(kept []bool, start int) Range {
	end := start
	for end < len(kept) && !kept[end] {
		end++
	}
	return Range{start, end}
}

// Hunk is a stretch of both texts: changes that lie close, and the lines around them.
type Hunk struct {
	Old, New Range
	Changes  []Change
}

// Hunks gives each change up to context unchanged lines on either side, and joins
// those that then touch. The old text has oldLines lines.
func Hunks(changes []Change, oldLines, context int) []Hunk {
	var hunks []Hunk
	for len(changes) > 0 {
		n := 1
		for n < len(changes) && changes[n].Old.Start-changes[n-1].Old.End <= 2*context {
			n++
		}
		first, last := changes[0], changes[n-1]
		above, below := min(context, first.Old.Start), min(context, oldLines-last.Old.End)
		hunks = append(hunks, Hunk{
			Old:     Range{first.Old.Start - above, last.Old.End + below},
			New:     Range{first.New.Start - above, last.New.End + below},
			Changes: changes[:n:n],
		})
		changes = changes[n:]
	}
	return hunks
}
