package edit

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"lisaport/grammar/source"
)

// Applied is an edit as it was carried out.
type Applied struct {
	Rule *Rule
	// Old is what was replaced; it is empty for an insertion.
	Old source.Span
	// NewStart and NewEnd are offsets in the new text.
	NewStart, NewEnd int
}

// Result is a file after its edits.
type Result struct {
	Text    string
	Applied []Applied
	// Conflicts are places that need different edits under different settings.
	// They got the first.
	Conflicts []source.Span
}

// step is one side of an edit, at its offset.
type step struct {
	*edit
	offset int32
	// rank orders the steps at one offset: those that close a stretch,
	// shortest first, and then those that open one, longest first.
	rank, sequence int
	text           Text
}

// Applier carries out a list. It is safe for concurrent use.
type Applier struct {
	steps  map[*source.File][]step
	shared *List
	spell  Speller
	style  func(*source.File) Case
}

// NewApplier sorts the edits of a list, which must not change afterwards.
func NewApplier(l *List, spell Speller, style func(*source.File) Case) *Applier {
	a := &Applier{steps: map[*source.File][]step{}, shared: l, spell: spell, style: style}
	for i := range l.edits {
		e := &l.edits[i]
		file, length := e.anchor.File, int(e.anchor.End-e.anchor.Start)
		opening := step{e, e.anchor.Start, math.MaxInt32 - length, i, e.before}
		if length == 0 {
			opening.rank = 0 // a bare point lies between what ends and what starts
		}
		if e.kind == replace {
			opening.sequence += len(l.edits) // inside the wraps of its own span
		}
		if e.kind == replace || len(e.before) > 0 {
			a.steps[file] = append(a.steps[file], opening)
		}
		if closing := (step{e, e.anchor.End, length - math.MaxInt32, i, e.after}); len(e.after) > 0 {
			if len(e.before) > 0 {
				closing.sequence = -i
			}
			a.steps[file] = append(a.steps[file], closing)
		}
	}
	for _, steps := range a.steps {
		slices.SortFunc(steps, func(x, y step) int {
			return cmp.Or(cmp.Compare(x.offset, y.offset), cmp.Compare(x.rank, y.rank), cmp.Compare(x.sequence, y.sequence))
		})
	}
	return a
}

// Apply returns a file with its edits.
func (a *Applier) Apply(file *source.File) Result {
	w := &writer{Applier: a, file: file, lineEnd: file.LineEnd(), keywords: a.style(file)}
	w.out.Grow(len(file.Text) + len(file.Text)/16)
	w.copy(source.Span{File: file, End: int32(len(file.Text))}, false)
	w.result.Text = w.out.String()
	return w.result
}

type writer struct {
	*Applier
	file     *source.File
	lineEnd  string
	keywords Case
	out      strings.Builder
	result   Result
	// writing holds the edits whose text is being written, outermost first.
	writing []*edit
}

// copy writes a span with the edits that are anchored inside it.
func (w *writer) copy(span source.Span, extracted bool) {
	steps := w.steps[span.File]
	steps = steps[sort.Search(len(steps), func(i int) bool { return steps[i].offset >= span.Start }):]
	at, replaced, leftBehind := span.Start, (*edit)(nil), extracted
	for i, s := range steps {
		if s.offset > span.End {
			break
		}
		if extracted && s.anchor == span && (s.kind == wrap || leftBehind) {
			leftBehind = leftBehind && s.kind == wrap
			continue
		}
		if !span.Contains(s.anchor) || w.belongsToOriginal(s, span) || w.isOutside(s, steps[i:], span) {
			continue
		}
		if replaced != nil && s.offset < at {
			s = pastBlanks(s, replaced.anchor)
		}
		if w.repeats(s, steps[:i]) || replaced != nil && w.covered(s, replaced) {
			continue
		}
		w.source(source.Span{File: span.File, Start: at, End: s.offset})
		old := source.Span{File: span.File, Start: s.offset, End: s.offset}
		if at = s.offset; s.kind == replace {
			old, at, replaced = s.anchor, s.anchor.End, s.edit
		}
		w.step(s, old)
	}
	w.source(source.Span{File: span.File, Start: at, End: span.End})
}

// pastBlanks moves a step out of the blanks that a removal took along with its
// text: an insertion just before that text, or another removal just after it.
func pastBlanks(s step, gone source.Span) step {
	blank := func(start, end int32) bool { return strings.TrimSpace(gone.File.Text[start:end]) == "" }
	if s.anchor.Start == s.anchor.End && blank(gone.Start, s.offset) || s.kind == replace && gone.End < s.anchor.End && blank(s.offset, gone.End) {
		moved := *s.edit
		moved.anchor.Start, moved.anchor.End = gone.End, max(gone.End, s.anchor.End)
		s.offset, s.edit = gone.End, &moved
	}
	return s
}

// belongsToOriginal reports whether a step must stay out of a Copy: it is
// making that copy, or removes the original, or only stands next to it.
func (w *writer) belongsToOriginal(s step, copied source.Span) bool {
	atEdge := s.anchor.Start == s.anchor.End && (s.offset == copied.Start || s.offset == copied.End)
	return len(w.writing) > 0 && (slices.Contains(w.writing, s.edit) || atEdge || s.anchor == copied && len(s.text) == 0)
}

// isOutside reports whether a step has had its turn before a replacement that
// copies its own span. So the replacements of one span can nest, first outermost.
func (w *writer) isOutside(s step, rest []step, copied source.Span) bool {
	if len(w.writing) == 0 || s.anchor != copied {
		return false
	}
	copier := w.writing[len(w.writing)-1]
	if copier.kind != replace || copier.anchor != copied {
		return false
	}
	for _, later := range rest {
		if later.edit == copier || later.offset > s.offset {
			return later.edit == copier || s.kind == wrap
		}
	}
	return s.kind == wrap
}

// repeats reports whether an earlier step already does what s does, as when
// two roots convert one include file.
func (w *writer) repeats(s step, earlier []step) bool {
	for i := len(earlier) - 1; i >= 0 && earlier[i].offset == s.offset; i-- {
		other := earlier[i]
		if other.anchor != s.anchor || other.rank != s.rank || other.rule != s.rule || other.kind != s.kind {
			continue
		}
		if w.spelled(other) == w.spelled(s) {
			return true
		}
		if s.kind == replace || other.origin != s.origin && other.origin != w.shared && s.origin != w.shared {
			if len(w.writing) == 0 {
				w.result.Conflicts = append(w.result.Conflicts, s.anchor)
			}
			return true
		}
	}
	return false
}

// spelled returns both sides of a step's edit, since two wraps may share one.
func (w *writer) spelled(s step) string {
	s.text = slices.Concat(s.before, s.after)
	aside := &writer{Applier: w.Applier, file: w.file, lineEnd: w.lineEnd, keywords: w.keywords, writing: slices.Clone(w.writing)}
	aside.step(s, source.Span{})
	return aside.out.String()
}

// covered reports whether a step falls in text that is already replaced.
func (w *writer) covered(s step, replaced *edit) bool {
	gone := replaced.anchor
	inside := gone.Contains(s.anchor) && s.anchor.Start < s.anchor.End && (s.anchor != gone || s.kind == replace)
	if overlaps := s.offset < gone.End && !gone.Contains(s.anchor); overlaps && len(w.writing) == 0 {
		w.result.Conflicts = append(w.result.Conflicts, s.anchor)
	}
	return inside || s.offset < gone.End
}

func (w *writer) step(s step, old source.Span) {
	start := w.out.Len()
	w.writing = append(w.writing, s.edit)
	for _, piece := range s.text {
		switch piece := piece.(type) {
		case Literal:
			w.out.WriteString(string(piece))
		case code:
			w.out.WriteString(strings.ReplaceAll(w.keywords.apply(string(piece)), "\n", w.lineEnd))
		case Name:
			w.out.WriteString(w.spell(piece))
		case Copy:
			w.copy(source.Span(piece), false)
		case Extracted:
			w.copy(source.Span(piece), true)
		}
	}
	if w.writing = w.writing[:len(w.writing)-1]; len(w.writing) == 0 && w.out.String()[start:] != old.Text() {
		w.result.Applied = append(w.result.Applied, Applied{s.rule, old, start, w.out.Len()})
	}
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// source writes unchanged text, which may come from a file of another form.
func (w *writer) source(span source.Span) {
	text := span.Text()
	if span.File != w.file {
		text = w.file.Form.Encoding.FromUnicode(span.File.Form.Encoding.Unicode(text))
		text = strings.ReplaceAll(lineEnds.Replace(text), "\n", w.lineEnd)
	}
	w.out.WriteString(text)
}
