// Package scan turns files into the tokens that the grammars read.
//
// It works in two steps. Lex cuts a file into tokens once, whatever the
// dialect and whatever the $IFC settings. A Preprocessor then picks the active
// runs of those tokens by visiting only directives and a few landmarks, which
// makes it cheap to read a unit's interface again for each of its users, as
// Apple's compilers do.
package scan

import (
	"strings"

	"lisaport/grammar/ir"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	Ident
	Integer
	Real
	Quoted
	DirectiveComment
	Illegal

	Plus
	Minus
	Star
	Slash
	Power
	Ampersand
	Bar
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	LeftParen
	RightParen
	LeftBracket
	RightBracket
	Dot
	DotDot
	Comma
	Colon
	Semicolon
	Becomes
	Caret
	At

	And
	Array
	Begin
	Case
	Const
	Div
	Do
	Downto
	Else
	End
	File
	For
	Function
	Goto
	If
	Implementation
	In
	Interface
	Intrinsic
	Label
	Mod
	Nil
	Not
	Of
	Or
	Otherwise
	Packed
	Procedure
	Program
	Record
	Repeat
	Set
	String
	Then
	To
	Type
	Unit
	Until
	Uses
	Var
	While
	With
	Methods // this and Subclass are reserved in Clascal only
	Subclass
)

var spellings = strings.Fields(`end-of-file name number number string directive illegal
	+ - * / ** & | = <> < <= > >= ( ) [ ] . .. , : ; := ^ @
	and array begin case const div do downto else end file for function goto if
	implementation in interface intrinsic label mod nil not of or otherwise packed
	procedure program record repeat set string then to type unit until uses var
	while with methods subclass`)

// String returns the spelling of a keyword or sign.
func (k Kind) String() string { return spellings[k] }

// IsKeyword reports whether k is a reserved word.
func (k Kind) IsKeyword() bool { return k >= And }

var lisaKeywords, mpwKeywords = keywords(ir.Clascal, Subclass), keywords(ir.ObjectPascal, With)

func keywords(dialect ir.Dialect, last Kind) map[string]Kind {
	table := map[string]Kind{}
	for kind := And; kind <= last; kind++ {
		table[dialect.Key(kind.String())] = kind
	}
	return table
}

// Word is one spelling of a name or keyword, with its meaning in each dialect.
type Word struct {
	Text              string
	lisaKey, mpwKey   string
	lisaKind, mpwKind Kind
	landmark          bool
}

// NewWord returns the word with this spelling.
func NewWord(text string) *Word {
	w := &Word{Text: text, mpwKey: ir.ObjectPascal.Key(text)}
	w.lisaKey = w.mpwKey[:min(len(text), 8)]
	w.lisaKind = max(Ident, lisaKeywords[w.lisaKey])
	w.mpwKind = max(Ident, mpwKeywords[w.mpwKey])
	w.landmark = w.lisaKind == Unit || w.lisaKind == Uses || w.lisaKind == Implementation ||
		strings.Contains(text, "%")
	return w
}

// Key returns the part of the word that counts in a dialect.
func (w *Word) Key(dialect ir.Dialect) string {
	if dialect == ir.ObjectPascal {
		return w.mpwKey
	}
	return w.lisaKey
}

// Kind returns what the word is in a dialect: a keyword, or Ident.
func (w *Word) Kind(dialect ir.Dialect) Kind {
	if dialect == ir.ObjectPascal {
		return w.mpwKind
	}
	return w.lisaKind
}

// Token is a token of a Text. It is small and holds no pointer, since a project
// has millions that the collector would have to visit.
type Token struct {
	Start, End int32
	// code holds the kind in Clascal, then onlyLisaKeyword, and above that the
	// index of the word in its Text.
	code uint32
}

const (
	kindMask        = 0x7f
	onlyLisaKeyword = 0x80
	wordShift       = 8
)

// Kind returns what the token is in a dialect.
func (t Token) Kind(dialect ir.Dialect) Kind {
	if t.code&onlyLisaKeyword != 0 && dialect == ir.ObjectPascal {
		return Ident
	}
	return Kind(t.code & kindMask)
}
