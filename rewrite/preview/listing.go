package preview

// A file goes into the page as its old text and the rows that change; the
// script derives the new text from those. Lines are aligned as in the other
// views, and each edit then lends its rule to the rows that it touches.

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf16"

	"lisaport/grammar/source"
	"lisaport/rewrite"
	"lisaport/rewrite/internal/linediff"
)

// listing is what diff.js reads. Lines are counted from 1.
type listing struct {
	// Text is the old text, or that of a file with only one side.
	Text  string `json:"text"`
	Rows  []row  `json:"rows,omitempty"`
	Notes []note `json:"notes,omitempty"`
}

// row is a changed line. Old or New is 0 if that side has none.
type row struct {
	Old  int    `json:"old,omitempty"`
	New  int    `json:"new,omitempty"`
	Text string `json:"text,omitempty"`
	// Removed and Added hold the starts and ends of changed words, as JavaScript counts.
	Removed []int    `json:"removed,omitempty"`
	Added   []int    `json:"added,omitempty"`
	Rules   []string `json:"rules,omitempty"`
}

type note struct {
	Line     int    `json:"line"`
	InNew    bool   `json:"inNew,omitempty"`
	Hand     bool   `json:"hand,omitempty"`
	Severity string `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
}

func newListing(f *file) listing {
	if f.source == nil {
		return listing{Text: strings.Join(shownLines(&source.File{Text: f.converted.Text}), "\n")}
	}
	before := shownLines(f.source)
	l := listing{Text: strings.Join(before, "\n")}
	if f.converted == nil {
		return l
	}
	converted := &source.File{Text: f.converted.Text, Form: f.source.Form}
	after := shownLines(converted)
	for _, hunk := range linediff.Hunks(linediff.Compare(before, after), len(before), 0) {
		for _, aligned := range hunk.Rows(before, after) {
			r := row{Old: aligned.Old + 1, New: aligned.New + 1}
			if aligned.New != linediff.None {
				r.Text = after[aligned.New]
			}
			if aligned.Kind == linediff.Edited {
				removed, added := linediff.Words(before[aligned.Old], r.Text)
				r.Removed, r.Added = scriptOffsets(before[aligned.Old], removed), scriptOffsets(r.Text, added)
			}
			l.Rows = append(l.Rows, r)
		}
	}
	l.attribute(f.converted.Edits, converted)
	return l
}

// shownLines returns lines in UTF-8, with nothing in them that could disguise the text.
func shownLines(file *source.File) []string {
	lines := linediff.Split(file.Form.Encoding.Unicode(file.Text))
	for i, line := range lines {
		parts := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		for j, part := range parts {
			parts[j] = source.Printable(part)
		}
		lines[i] = strings.Join(parts, "\t")
	}
	return lines
}

// scriptOffsets turns ranges of bytes into offsets in UTF-16.
func scriptOffsets(line string, ranges []linediff.Range) (offsets []int) {
	at, units := 0, 0
	for _, r := range ranges {
		for _, end := range []int{r.Start, r.End} {
			for _, c := range line[at:end] {
				units += utf16.RuneLen(c)
			}
			at, offsets = end, append(offsets, units)
		}
	}
	return offsets
}

// side lists the rows that have a line on one side, by that line.
type side []numberedRow

type numberedRow struct {
	line int
	*row
}

func (l *listing) attribute(edits []rewrite.Edit, converted *source.File) {
	var before, after side
	for i := range l.Rows {
		r := &l.Rows[i]
		if r.Old > 0 {
			before = append(before, numberedRow{r.Old, r})
		}
		if r.New > 0 {
			after = append(after, numberedRow{r.New, r})
		}
	}
	for _, e := range edits {
		added := source.Span{File: converted, Start: int32(e.NewStart), End: int32(e.NewEnd)}
		touched := slices.Concat(before.within(e.Old), after.within(added))
		if len(touched) == 0 { // the alignment found an equal line to blame
			touched = slices.Concat(before.nearest(e.Old), after.nearest(added))
		}
		for _, r := range touched {
			if !slices.Contains(r.Rules, e.Rule) {
				r.Rules = append(r.Rules, e.Rule)
			}
		}
	}
}

// within returns the rows on which a span has text, or failing that blanks.
func (s side) within(span source.Span) side {
	if text := span.Text(); text == "" {
		return nil
	} else if trimmed := strings.TrimSpace(text); trimmed != "" {
		span.Start += int32(strings.Index(text, trimmed))
		span.End = span.Start + int32(len(trimmed))
	}
	first, _ := span.Position()
	last, _ := source.Span{File: span.File, Start: span.End - 1}.Position()
	return s[s.search(first):s.search(last+1)]
}

func (s side) nearest(span source.Span) side {
	if len(s) == 0 || span.Start == span.End {
		return nil
	}
	line, _ := span.Position()
	i := s.search(line)
	if i == len(s) || i > 0 && line-s[i-1].line < s[i].line-line {
		i--
	}
	return s[i : i+1]
}

func (s side) search(line int) int {
	return sort.Search(len(s), func(i int) bool { return s[i].line >= line })
}
