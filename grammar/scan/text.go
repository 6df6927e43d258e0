package scan

import (
	"iter"
	"slices"
	"sort"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Text is a file cut into tokens, those of inactive branches included.
type Text struct {
	File *source.File
	// Tokens leaves out comments, unless they are directives.
	Tokens []Token
	// words holds each spelling once, after a nil for the tokens that are none.
	words []*Word
	marks []mark
	// headMarks counts those before IMPLEMENTATION, which bounds the runs of most interfaces.
	headMarks int
	// cut is set if there are too many tokens. Then only the first too many is kept.
	cut bool
}

// mark is a token at which a Preprocessor must stop.
type mark struct {
	index     int32
	directive *Directive
}

// Span returns the place of the token with this index.
func (t *Text) Span(index int) source.Span {
	return source.Span{File: t.File, Start: t.Tokens[index].Start, End: t.Tokens[index].End}
}

// Word returns the name or keyword with this index, or nil for another token.
func (t *Text) Word(index int) *Word { return t.words[t.Tokens[index].code>>wordShift] }

// Key returns the part of a word that counts in a dialect, or "" for another token.
func (t *Text) Key(index int, dialect ir.Dialect) string {
	if word := t.Word(index); word != nil {
		return word.Key(dialect)
	}
	return ""
}

// Spells reports whether the text has a word with one of some keys, as Clascal reads it.
func (t *Text) Spells(keys ...string) bool {
	return slices.ContainsFunc(t.words[1:], func(word *Word) bool { return slices.Contains(keys, word.lisaKey) })
}

// Ident returns the word with this index as a name.
func (t *Text) Ident(index int, dialect ir.Dialect) ir.Ident {
	word := t.Word(index)
	return ir.Ident{Span: t.Span(index), Text: word.Text, Key: word.Key(dialect)}
}

// Search returns the index of the first token that starts at or after offset,
// or the number of tokens.
func (t *Text) Search(offset int32) int {
	return sort.Search(len(t.Tokens), func(i int) bool { return t.Tokens[i].Start >= offset })
}

// Directives yields the directives in the order of the text.
func (t *Text) Directives() iter.Seq[*Directive] {
	return func(yield func(*Directive) bool) {
		for _, m := range t.marks {
			if m.directive != nil && !yield(m.directive) {
				return
			}
		}
	}
}

// DirectivesIn returns the directives that start in a span of the file.
func (t *Text) DirectivesIn(span source.Span) (directives []*Directive) {
	first, end := int32(t.Search(span.Start)), int32(t.Search(span.End))
	for _, m := range t.marks[sort.Search(len(t.marks), func(i int) bool { return t.marks[i].index >= first }):] {
		if m.index >= end {
			break
		}
		if m.directive != nil {
			directives = append(directives, m.directive)
		}
	}
	return directives
}

// Resembles reports whether two texts have the same tokens, but for names.
func (t *Text) Resembles(other *Text) bool {
	if len(t.Tokens) != len(other.Tokens) {
		return false
	}
	renamed := map[string]string{}
	for i, token := range t.Tokens {
		own, theirs := t.Span(i).Text(), other.Span(i).Text()
		if token.Kind(ir.ObjectPascal) == Ident && other.Tokens[i].Kind(ir.ObjectPascal) == Ident && renamed[own] == "" {
			renamed[own] = theirs
		}
		if own != theirs && renamed[own] != theirs {
			return false
		}
	}
	return true
}
