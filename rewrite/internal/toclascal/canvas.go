package toclascal

// The canvas collects the removals and insertions between a root's
// declarations, which may touch and overlap, and turns them into edits. It
// tidies up after them: a $IFC group or an include file that is left empty
// goes too.
//
// It also writes an include file out in place of its $I where the Lisa allows
// none, in an interface, and where other roots read the file as it is.

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var inlinedInclude = &edit.Rule{Name: "inline-include", Reason: "The Lisa reads no $I in an interface, and a shared file cannot change for one of its readers."}

// stroke replaces a span, which may be empty, by a text, which may be.
type stroke struct {
	rule *edit.Rule
	span source.Span
	text edit.Text
	// spaced is set for a removal that takes the next line along if that is
	// blank, and lines for an insertion of whole lines.
	spaced, lines bool
}

type canvas struct{ removals, additions map[*source.File][]stroke }

func addStroke(strokes *map[*source.File][]stroke, s stroke) {
	if *strokes == nil {
		*strokes = map[*source.File][]stroke{}
	}
	(*strokes)[s.span.File] = append((*strokes)[s.span.File], s)
}

func (c *canvas) remove(rule *edit.Rule, span source.Span, spaced bool) {
	addStroke(&c.removals, stroke{rule: rule, span: span, spaced: spaced})
}

// above inserts lines before the line that a span starts.
func (c *canvas) above(rule *edit.Rule, span source.Span, lines ...edit.Piece) {
	if edit.StartsLine(span) {
		span = span.Line()
	}
	c.insert(rule, span.Before(), lines)
}

// below inserts lines after the line that a span ends.
func (c *canvas) below(rule *edit.Rule, span source.Span, lines ...edit.Piece) {
	if edit.EndsLine(span) {
		span = edit.Removal(span.After().Line())
	}
	c.insert(rule, span.After(), lines)
}

// firstBelow is below for lines that must precede any others there.
func (c *canvas) firstBelow(rule *edit.Rule, span source.Span, lines ...edit.Piece) {
	c.below(rule, span, lines...)
	list := c.additions[span.File]
	c.additions[span.File] = slices.Concat(list[len(list)-1:], list[:len(list)-1])
}

func (c *canvas) insert(rule *edit.Rule, at source.Span, lines edit.Text) {
	if !lines.IsEmpty() {
		addStroke(&c.additions, stroke{rule: rule, span: at, text: lines, lines: true})
	}
}

func isSpace(text string) bool { return strings.TrimSpace(text) == "" }

func atLineStart(at source.Span) bool {
	return at.Start == 0 || strings.IndexByte("\r\n", at.File.Text[at.Start-1]) >= 0
}

// strokes returns a file's changes in order, none overlapping another.
func (c *canvas) strokes(file *source.File) (strokes []stroke) {
	byStart := func(a, b stroke) int {
		return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(a.span.End, b.span.End))
	}
	var removals []stroke
	for _, s := range slices.SortedStableFunc(slices.Values(c.removals[file]), byStart) {
		if n := len(removals) - 1; n >= 0 && isSpace(file.Text[min(removals[n].span.End, s.span.Start):s.span.Start]) {
			removals[n].span, removals[n].spaced = removals[n].span.To(s.span), s.spaced
		} else {
			removals = append(removals, s)
		}
	}
	for i := range removals {
		s := &removals[i]
		if s.span = edit.Removal(s.span); s.spaced && atLineStart(s.span) && atLineStart(s.span.After()) && edit.EndsLine(s.span) {
			s.span = s.span.To(edit.Removal(s.span.After()))
		}
	}
	for _, s := range slices.SortedStableFunc(slices.Values(c.additions[file]), byStart) {
		i := sort.Search(len(removals), func(i int) bool { return removals[i].span.End >= s.span.Start })
		if s.lines && i < len(removals) && removals[i].span.Start < s.span.Start {
			s.span = removals[i].span.Before()
		}
		if n := len(strokes) - 1; s.lines && n >= 0 && strokes[n].span == s.span {
			strokes[n].text = edit.Text{strokes[n].text, s.text} // as two edits, equal lines would count once
			continue
		}
		if s.lines && !atLineStart(s.span) {
			s.text = edit.Code("\n%s", s.text)
		}
		strokes = append(strokes, s)
	}
	return slices.SortedStableFunc(slices.Values(append(strokes, removals...)), byStart)
}

// removeEmptyGroups reports whether the file has any token left.
func (r *rules) removeEmptyGroups(file *source.File, groups []source.Span) (inhabited bool) {
	text := r.Text(file)
	gone, kept := make([]bool, len(text.Tokens)), make([]bool, len(text.Tokens)+1)
	mark := func(span source.Span) {
		for i := text.Search(span.Start); i < text.Search(span.End); i++ {
			gone[i] = true
		}
	}
	for _, s := range r.canvas.removals[file] {
		mark(s.span)
	}
	for _, s := range r.canvas.additions[file] {
		kept[text.Search(s.span.Start)] = true
	}
	slices.SortFunc(groups, func(a, b source.Span) int { return cmp.Compare(a.End, b.End) })
	for _, group := range groups {
		first, last := text.Search(group.Start), text.Search(group.End)-1
		var rest []source.Span
		for i := first + 1; i < last && len(rest) < 2; i++ {
			if !gone[i] {
				rest = append(rest, text.Span(i))
			}
		}
		onlyElse := len(rest) == 1 && strings.Contains(strings.ToUpper(rest[0].Text()), "$ELSEC")
		if (len(rest) == 0 || onlyElse) && slices.Contains(gone[first+1:last], true) && !slices.Contains(kept[first+1:last+1], true) && !gone[first] {
			for _, directive := range append(rest, text.Span(first), text.Span(last)) {
				r.canvas.remove(movedDeclaration, directive, false)
			}
			mark(group)
		}
	}
	return slices.Contains(gone, false) || slices.Contains(kept, true)
}

// paint carries out the strokes of every root.
func (d *direction) paint(c *engine.Conversion) {
	readers, inlined := map[*project.File]int{}, map[*project.File]int{}
	for _, u := range c.Units {
		for _, file := range u.Files {
			readers[file]++
		}
	}
	for _, r := range d.roots.All() {
		groups := map[*source.File][]source.Span{}
		for opener, group := range r.groups.All() {
			if file := opener.Span.File; group.End.Span.File == file {
				groups[file] = append(groups[file], opener.Span.To(group.End.Span))
			}
		}
		depth := func(f *project.File) int { return len(r.positionOf(source.Span{File: f.Text().File})) }
		for _, file := range slices.SortedStableFunc(slices.Values(r.Files), func(a, b *project.File) int { return depth(b) - depth(a) }) {
			if r.paintFile(file.Text().File, groups[file.Text().File], readers[file] > 1) {
				if inlined[file]++; inlined[file] == readers[file] {
					c.Omit(file)
				}
			}
		}
	}
}

// paintFile reports whether it has put the file in place of its $I.
func (r *rules) paintFile(file *source.File, groups []source.Span, shared bool) bool {
	emptied := len(r.canvas.removals[file]) > 0 && !r.removeEmptyGroups(file, groups)
	strokes, sites := r.canvas.strokes(file), r.includes[file]
	if sites == nil || !emptied && (!shared || len(strokes) == 0) && !slices.ContainsFunc(sites, r.endsInInterface) {
		for _, s := range strokes {
			if s.span.Start == s.span.End {
				r.Edits.Before(s.rule, s.span, s.text)
			} else {
				r.Edits.Replace(s.rule, s.span, s.text)
			}
		}
		return false
	}
	text, blank := render(file, strokes)
	for _, site := range sites {
		switch {
		case r.itemAt(site) != nil:
			r.Edits.Replace(inlinedInclude, site, text)
		case blank:
			r.canvas.remove(inlinedInclude, site, true)
		default:
			addStroke(&r.canvas.additions, stroke{rule: inlinedInclude, span: site, text: text})
		}
	}
	return true
}

func (r *rules) endsInInterface(site source.Span) bool {
	if it := r.itemAt(site); it != nil {
		return it.exported || it.moved && it.kind != routineItem
	}
	return r.Root.Unit && r.positionOf(site).before(r.positionOf(cmp.Or(r.middle, r.end)))
}

// render returns a file with its strokes, and whether that is all white space.
func render(file *source.File, strokes []stroke) (text edit.Text, blank bool) {
	end := int32(len(strings.TrimRight(file.Text, " \t\r\n")))
	rest, blank := source.Span{File: file}, true
	for _, s := range append(strokes, stroke{span: source.Span{File: file, Start: end, End: end}}) {
		rest.End = max(rest.Start, s.span.Start)
		text, blank = append(text, edit.Copy(rest), s.text), blank && isSpace(rest.Text()) && s.text.IsEmpty()
		rest.Start = s.span.End
	}
	return text, blank
}
