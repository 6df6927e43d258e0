package scan

import (
	"io"
	"reflect"

	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Definition is the Participle lexer of a dialect.
//
// A grammar matches keywords and signs as lower-case literals, and names as
// Ident; Routine is PROCEDURE or FUNCTION. A name's Value is its key, so a
// literal also matches a word that is special only in its context.
// Pos.Offset is the token's index in its stream.
type Definition struct{ Dialect ir.Dialect }

// Symbols implements lexer.Definition.
func (Definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Ident": lexer.TokenType(Ident), "Integer": lexer.TokenType(Integer),
		"Routine": lexer.TokenType(Procedure)}
}

// Lex implements lexer.Definition for a text that includes and uses nothing.
func (d Definition) Lex(filename string, r io.Reader) (lexer.Lexer, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	file, err := source.Decode(filename, data, source.Detect)
	if err != nil {
		return nil, err
	}
	stream := NewPreprocessor(Lex(file), NewEnvironment(d.Dialect, Setting{}), nil).Rest()
	tokens := make([]lexer.Token, stream.Len())
	d.fill(tokens, make([]Lexeme, len(tokens)), stream)
	return &replay{tokens}, nil
}

// Lexeme is what a lexer.Token has no room for.
type Lexeme struct {
	ir.Node
	Word *Word
	Kind Kind
	// Run is the index of its run in the stream.
	Run int32
}

// Len returns the number of tokens in the stream, with its end.
func (s *Stream) Len() int {
	n := 1
	for _, run := range s.Runs {
		n += int(run.To - run.From)
	}
	return n
}

// fill returns the number of names.
func (d Definition) fill(tokens []lexer.Token, lexemes []Lexeme, stream *Stream) (words int) {
	i := 0
	for r, run := range stream.Runs {
		for _, t := range run.Text.Tokens[run.From:run.To] {
			kind, word, value := t.Kind(d.Dialect), run.Text.words[t.code>>wordShift], ""
			if kind == Ident {
				value = word.Key(d.Dialect)
				words++
			} else if kind > Illegal {
				value = kind.String()
			}
			token := &tokens[i]
			token.Type, token.Value, token.Pos.Offset = lexer.TokenType(kind), value, i
			if kind == Function {
				token.Type = lexer.TokenType(Procedure)
			}
			span := source.Span{File: run.Text.File, Start: t.Start, End: t.End}
			lexemes[i] = Lexeme{ir.Node{Span: span, Switches: run.Switches}, word, kind, int32(r)}
			i++
		}
	}
	tokens[i] = lexer.EOFToken(lexer.Position{Offset: i})
	lexemes[i] = Lexeme{Node: ir.Node{Span: stream.End}, Run: -1}
	return words
}

type replay struct{ tokens []lexer.Token }

func (r *replay) Next() (lexer.Token, error) {
	token := r.tokens[0]
	if !token.EOF() {
		r.tokens = r.tokens[1:]
	}
	return token, nil
}

// Buffer presents streams to Participle one after another. One PeekingLexer is
// kept and refilled.
type Buffer struct {
	Definition
	// Lexemes runs parallel to the tokens of the stream that was last loaded.
	Lexemes []Lexeme
	// Words is the number of names among them.
	Words  int
	peeker *lexer.PeekingLexer
}

// Load returns a lexer over stream, which is good until the next Load.
func (b *Buffer) Load(stream *Stream) *lexer.PeekingLexer {
	n := stream.Len()
	if n > cap(b.Lexemes) {
		room := n + n/4
		b.Lexemes = make([]Lexeme, room)
		b.peeker = roomyLexer(room)
	}
	b.Lexemes = b.Lexemes[:n]
	b.Words = b.fill(b.peeker.Range(0, lexer.RawCursor(n)), b.Lexemes, stream)
	b.peeker.LoadCheckpoint(lexer.Checkpoint{})
	return b.peeker
}

// roomyLexer returns a lexer with room for some tokens. Participle only offers to
// append them one by one, which leaves four times their size as garbage.
func roomyLexer(room int) *lexer.PeekingLexer {
	peeker, _ := lexer.Upgrade(&replay{[]lexer.Token{{Type: lexer.EOF}}}) // replay never fails
	field := reflect.ValueOf(peeker).Elem().FieldByName("tokens")
	reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem().Set(reflect.ValueOf(make([]lexer.Token, room)))
	return peeker
}
