// Package edit is a queue of changes to text that itself never changes.
//
// Rules add edits in any order, and the same edit any number of times, as they
// see one file under several $IFC settings. An edit is anchored to a stretch of
// the text. One whose anchor lies in a stretch that another replaces is dropped
// there, but still shows in every Copy of that text: so text is moved by
// removing it and inserting a Copy.
package edit

import (
	"slices"

	"lisaport/grammar/source"
)

// Rule is the cause of an edit.
type Rule struct {
	// Name is what reports and `explain` call it.
	Name string
	// Reason says in a sentence why the text must change.
	Reason string
}

type kind uint8

const (
	replace kind = iota
	wrap
)

type edit struct {
	anchor source.Span
	kind   kind
	// before is also the text of a replacement.
	before, after Text
	rule          *Rule
	// origin tells apart the lists that were merged.
	origin *List
}

// List holds edits to any number of files.
type List struct {
	edits    []edit
	byAnchor map[source.Span][]int
}

// Replace puts text in place of a span. If one span is replaced twice, the
// first edit wins.
func (l *List) Replace(rule *Rule, span source.Span, text ...Piece) {
	l.add(edit{span, replace, Text(text).flatten(nil), nil, rule, l})
}

// Before inserts text before a span, outside what is inserted for a shorter one.
func (l *List) Before(rule *Rule, span source.Span, text ...Piece) { l.Wrap(rule, span, text, nil) }

// After inserts text after a span, outside what is inserted for a shorter one.
func (l *List) After(rule *Rule, span source.Span, text ...Piece) { l.Wrap(rule, span, nil, text) }

// Wrap puts text on both sides of a span. Of two wraps of one span the earlier
// is outside.
func (l *List) Wrap(rule *Rule, span source.Span, before, after Text) {
	if e := (edit{span, wrap, before.flatten(nil), after.flatten(nil), rule, l}); len(e.before)+len(e.after) > 0 {
		l.add(e)
	}
}

func (l *List) add(e edit) {
	for _, i := range l.byAnchor[e.anchor] {
		if old := &l.edits[i]; old.kind == e.kind && slices.Equal(old.before, e.before) && slices.Equal(old.after, e.after) {
			return
		}
	}
	if l.byAnchor == nil {
		l.byAnchor = map[source.Span][]int{}
	}
	l.byAnchor[e.anchor] = append(l.byAnchor[e.anchor], len(l.edits))
	l.edits = append(l.edits, e)
}

// Merge adds the edits of another list.
func (l *List) Merge(other *List) {
	for _, e := range other.edits {
		l.add(e)
	}
}

// Names calls visit for each Name that an edit writes.
func (l *List) Names(visit func(Name)) {
	for _, e := range l.edits {
		e.before.Names(visit)
		e.after.Names(visit)
	}
}
