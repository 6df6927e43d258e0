package edit

import (
	"fmt"
	"strings"

	"lisaport/grammar/source"
)

// Piece is part of a Text: a Literal, a Copy, a Name, or another Text.
type Piece interface{ piece() }

// Text is what an edit writes. It is spelled out only when the edits are
// applied, by which time every name is settled.
type Text []Piece

// Literal is written as it is.
type Literal string

// Copy is a stretch of source text, with the edits inside it applied.
type Copy source.Span

// Extracted is a Copy of an expression that has been replaced where it stood.
// The edit that replaced it, and those that wrap it, stay behind.
type Extracted source.Span

// Name is an identifier that a Speller knows.
type Name struct {
	// Declared is the place that declares a symbol of the program.
	Declared source.Span
	// Fresh, if its Want is set, is a name that a rule introduces instead.
	Fresh Fresh
}

// Fresh identifies a new name. Equal values are one name, whichever rule or
// root mentions them.
type Fresh struct {
	// Home is the routine that a local name belongs to. For any other name it
	// is the empty span at the start of the declaring root's file.
	Home source.Span
	// Role tells apart names that have one home and might want one spelling.
	Role string
	Want string
	// Twin, if set, lets the name be spelled like others with that Twin, as
	// fields of unrelated classes may be.
	Twin string
}

// Speller gives a Name its final spelling.
type Speller func(Name) string

// code is Pascal that takes on the keyword case and line ends of its file.
type code string

func (Text) piece()      {}
func (Literal) piece()   {}
func (Copy) piece()      {}
func (Extracted) piece() {}
func (Name) piece()      {}
func (code) piece()      {}

// Code returns a template with its pieces put in place of each %s. Write its
// keywords in capitals and its line ends as \n.
func Code(template string, pieces ...Piece) Text {
	parts := strings.Split(template, "%s")
	if len(parts) != len(pieces)+1 {
		panic(fmt.Sprintf("template %q has %d pieces", template, len(pieces)))
	}
	var text Text
	for i, part := range parts {
		if part != "" {
			text = append(text, code(part))
		}
		if i < len(pieces) && pieces[i] != nil {
			text = append(text, pieces[i])
		}
	}
	return text
}

// Join puts a separator, which is Code, between pieces.
func Join[P Piece](pieces []P, separator string) Text {
	var text Text
	for i, piece := range pieces {
		if i > 0 {
			text = append(text, code(separator))
		}
		text = append(text, piece)
	}
	return text
}

// flatten appends the pieces of t that are no Text themselves.
func (t Text) flatten(to Text) Text {
	for _, piece := range t {
		if inner, ok := piece.(Text); ok {
			to = inner.flatten(to)
		} else if piece != nil && piece != Literal("") {
			to = append(to, piece)
		}
	}
	return to
}

// IsEmpty reports whether the text has no pieces.
func (t Text) IsEmpty() bool { return len(t.flatten(nil)) == 0 }

// Trimmed returns the text without the blank that its last template ends in.
func (t Text) Trimmed() Text {
	t = t.flatten(nil)
	if n := len(t) - 1; n >= 0 {
		if last, ok := t[n].(code); ok {
			t[n] = code(strings.TrimSuffix(string(last), " "))
		}
	}
	return t
}

// Names calls visit for each Name that the text mentions itself.
func (t Text) Names(visit func(Name)) {
	for _, piece := range t.flatten(nil) {
		if name, ok := piece.(Name); ok {
			visit(name)
		}
	}
}
