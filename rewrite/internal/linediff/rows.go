// Within a change, which old line became which new one? Pairing them by position
// goes wrong as soon as one line is added, so the pairs are chosen, in order, to
// share the most words.

package linediff

import (
	"slices"
	"strings"
)

// None stands in a Row for the line of a side that has none.
const None = -1

// RowKind says how the two lines of a Row are related.
type RowKind uint8

// The kinds of row.
const (
	Unchanged RowKind = iota // the lines are equal
	Edited                   // the old line became the new one; see Words
	Replaced                 // the lines are unrelated, or one is None
)

// Row is a row of a two-column view: an index into each text, or None.
type Row struct {
	Kind     RowKind
	Old, New int
}

const (
	// leastLikeness is the share of their words that two lines need to count as one, edited.
	leastLikeness = 0.4
	// largestPairing is the number of lines, on both sides together, that are all tried against each other.
	largestPairing = 256
)

// Rows returns every line of the hunk once, each beside its counterpart.
func (h Hunk) Rows(before, after []string) []Row {
	var rows []Row
	at := pair{h.Old.Start, h.New.Start}
	unchangedUpTo := func(end int) {
		for ; at.old < end; at = (pair{at.old + 1, at.new + 1}) {
			rows = append(rows, Row{Unchanged, at.old, at.new})
		}
	}
	replacedUpTo := func(end pair) {
		for at != end {
			rows = append(rows, Row{Replaced, take(&at.old, end.old), take(&at.new, end.new)})
		}
	}
	for _, c := range h.Changes {
		unchangedUpTo(c.Old.Start)
		for _, p := range editedLines(c, before, after) {
			replacedUpTo(p)
			rows = append(rows, Row{Edited, p.old, p.new})
			at = pair{p.old + 1, p.new + 1}
		}
		replacedUpTo(pair{c.Old.End, c.New.End})
	}
	unchangedUpTo(h.Old.End)
	return rows
}

func take(next *int, end int) int {
	if *next == end {
		return None
	}
	*next++
	return *next - 1
}

// editedLines returns the pairs of lines in c whose likenesses have the greatest sum.
func editedLines(c Change, before, after []string) []pair {
	n, m := c.Old.Len(), c.New.Len()
	if n == 0 || m == 0 {
		return nil
	}
	if n+m > largestPairing {
		i, j := c.Old.Start+n/2, c.New.Start+m/2
		return append(editedLines(Change{Range{c.Old.Start, i}, Range{c.New.Start, j}}, before, after),
			editedLines(Change{Range{i, c.Old.End}, Range{j, c.New.End}}, before, after)...)
	}
	a, b := sortedWords(before[c.Old.Start:c.Old.End]), sortedWords(after[c.New.Start:c.New.End])
	best := make([][]float64, n+1) // best[i][j] is the greatest sum for a[i:] and b[j:]
	best[n] = make([]float64, m+1)
	for i := n - 1; i >= 0; i-- {
		best[i] = make([]float64, m+1)
		for j := m - 1; j >= 0; j-- {
			best[i][j] = max(best[i+1][j], best[i][j+1])
			if alike := likeness(a[i], b[j]); alike >= leastLikeness {
				best[i][j] = max(best[i][j], alike+best[i+1][j+1])
			}
		}
	}
	var pairs []pair
	for i, j := 0, 0; i < n && j < m; {
		switch alike := likeness(a[i], b[j]); {
		case alike >= leastLikeness && best[i][j] == alike+best[i+1][j+1]:
			pairs = append(pairs, pair{c.Old.Start + i, c.New.Start + j})
			i, j = i+1, j+1
		case best[i][j] == best[i+1][j]:
			i++
		default:
			j++
		}
	}
	return pairs
}

func sortedWords(lines []string) [][]string {
	sorted := make([][]string, len(lines))
	for i, line := range lines {
		sorted[i] = slices.DeleteFunc(splitWords(line), isBlank)
		slices.Sort(sorted[i])
	}
	return sorted
}

// likeness is the share of two sorted lists that they have in common, from 0 to 1.
func likeness(a, b []string) float64 {
	total, shared := len(a)+len(b), 0
	if total == 0 {
		return 1
	}
	for len(a) > 0 && len(b) > 0 {
		order := strings.Compare(a[0], b[0])
		if order == 0 {
			shared += 2
		}
		if order <= 0 {
			a = a[1:]
		}
		if order >= 0 {
			b = b[1:]
		}
	}
	return float64(shared) / float64(total)
}
