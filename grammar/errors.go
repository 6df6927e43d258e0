package grammar

import (
	"errors"
	"regexp"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/scan"
)

// maxErrors is the number of syntax errors after which a parse gives up.
const maxErrors = 50

// expected is the error of the hand-written rules: what should have come next.
type expected string

func (e expected) Error() string { return "expected " + string(e) }

// firstTerm finds the first term of the EBNF in a Participle message.
var firstTerm = regexp.MustCompile(`\(expected \(*(?:"([^"]+)"|<?(\w+))`)

var terms = map[string]string{"ident": "a name", "integer": "a number", "Expr": "an expression",
	"Bound": "a constant", "TypeExpr": "a type"}

// wanted puts an error into plain words.
func wanted(err error) string {
	if plain, ok := errors.AsType[expected](err); ok {
		return string(plain)
	}
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		return ""
	}
	match := firstTerm.FindStringSubmatch(unexpected.Message())
	switch {
	case match == nil:
		return ""
	case match[1] != "":
		return quote(match[1])
	}
	return terms[match[2]]
}

func quote(token string) string {
	if token[0] >= 'a' && token[0] <= 'z' {
		return strings.ToUpper(token)
	}
	return `"` + token + `"`
}

// report records a syntax error at the next token, unless that only echoes
// the previous one.
func (p *Parser) report(lex *lexer.PeekingLexer, err error) {
	at := p.peek(lex)
	echo := p.lastError >= 0 && (lex.Cursor() <= p.lastError+1 || at.Kind == scan.EOF)
	p.lastError = lex.Cursor()
	if echo || at.Kind == scan.Illegal { // the scanner has reported that
		return
	}
	found := `"` + at.Span.Text() + `"`
	switch {
	case at.Kind == scan.EOF && at.Span.Text() == "":
		found = "the end of the file"
	case at.Kind.IsKeyword():
		found = "the keyword " + quote(at.Kind.String())
	case at.Kind == scan.Quoted || len(found) > 70:
		found = "a " + at.Kind.String()
	}
	if what := wanted(err); what != "" {
		p.diagnostics.Errorf(at.Span, "syntax", "expected %s, found %s", what, found)
	} else {
		p.diagnostics.Errorf(at.Span, "syntax", "did not expect %s here", found)
	}
	if len(p.diagnostics) >= maxErrors {
		panic(errAbandon)
	}
}

// skipStatement moves to the end of the statement that has an error.
func (p *Parser) skipStatement(lex *lexer.PeekingLexer) {
	for depth := 0; ; lex.Next() {
		switch p.peek(lex).Kind {
		case scan.Begin, scan.Case, scan.Repeat:
			depth++
		case scan.End, scan.Until:
			if depth--; depth < 0 {
				return
			}
		case scan.Semicolon:
			if depth == 0 {
				return
			}
		case scan.EOF, scan.Procedure, scan.Function:
			return
		}
	}
}

// skipDeclaration moves past the declaration that began at start and has an
// error at the next token.
func (p *Parser) skipDeclaration(lex *lexer.PeekingLexer, start lexer.Checkpoint) {
	p.damaged = true
	failed, records, parens := lex.Cursor(), 0, 0
	lex.LoadCheckpoint(start)
	for ; ; lex.Next() {
		kind, past := p.peek(lex).Kind, lex.Cursor() >= failed && lex.Cursor() > start.Cursor()
		switch {
		case kind == scan.EOF, past && (kind == scan.Begin || kind == scan.Methods && p.ahead(lex, 1) == scan.Of):
			return
		case kind == scan.Record, p.dialect.StartsClass(p.buffer.Lexemes[lex.Cursor():]):
			records++
		case kind == scan.End && records > 0:
			records, parens = records-1, 0
		case kind == scan.LeftParen:
			parens++
		case kind == scan.RightParen:
			parens--
		case records > 0 || parens > 0:
		case kind == scan.Semicolon && lex.Cursor() >= failed:
			lex.Next()
			return
		case past && startsPart(kind):
			return
		}
	}
}
