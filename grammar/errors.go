package grammar

import (
	"errors"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/once"
)

// maxErrors is the number of syntax errors after which a parse gives up.
const maxErrors = 50

// expected is the error of the hand-written rules: what should have come next.
type expected string

func (e expected) Error() string { return "expected " + string(e) }

// advice is an error that is said best in its own words.
type advice string

func (a advice) Error() string { return string(a) }

// errReported ends a production whose error is recorded already.
var errReported = errors.New("reported")

// firstTerm finds the first term of the EBNF in a Participle message.
var firstTerm = once.Regexp(`\(expected \(*(?:"([^"]+)"|<?(\w+))`)

var terms = map[string]string{"ident": "a name", "integer": "a number", "Expr": "an expression",
	"Bound": "a constant", "TypeExpr": "a type", "ParamType": "a type"}

// wanted puts an error into plain words.
func wanted(err error) string {
	if plain, ok := errors.AsType[expected](err); ok {
		return string(plain)
	}
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		return ""
	}
	match := firstTerm().FindStringSubmatch(unexpected.Message())
	switch {
	case match == nil:
		return ""
	case match[1] != "":
		return quote(match[1])
	}
	return terms[match[2]]
}

func quote(token string) string {
	if token == "to" {
		return "TO or DOWNTO"
	}
	if token[0] >= 'a' && token[0] <= 'z' {
		return strings.ToUpper(token)
	}
	return `"` + token + `"`
}

// report records a syntax error at the next token, unless that only echoes
// the previous one.
func (p *Parser) report(lex *lexer.PeekingLexer, err error) {
	at := p.peek(lex)
	echo := p.lastError >= 0 && (lex.Cursor() <= p.lastError+1 || at.Kind == scan.EOF) || p.scanErrors && at.Kind == scan.EOF
	p.lastError = lex.Cursor()
	if echo || errors.Is(err, errReported) || at.Kind == scan.Illegal { // the scanner has reported that
		return
	}
	found, place := `"`+at.Span.Text()+`"`, at.Span
	switch {
	case at.Kind == scan.EOF && at.Span.Text() == "":
		found, place = "the end of the file", p.buffer.Lexemes[max(0, lex.Cursor()-1)].Span.After()
	case at.Kind.IsKeyword():
		found = "the keyword " + quote(at.Kind.String())
	case at.Kind == scan.Quoted || len(found) > 70:
		found = "a " + at.Kind.String()
	}
	if words, ok := errors.AsType[advice](err); ok {
		p.diagnostics.Errorf(place, "syntax", "%s", words)
	} else if what := wanted(err); what != "" {
		p.diagnostics.Errorf(place, "syntax", "expected %s, found %s", what, found)
	} else {
		p.diagnostics.Errorf(place, "syntax", "did not expect %s here", found)
	}
	if len(p.diagnostics) >= maxErrors {
		panic(errAbandon)
	}
}

// reportStray records an error in the outline of the text. After a declaration
// was lost the outline is a guess, and such an error most likely an echo.
func (p *Parser) reportStray(lex *lexer.PeekingLexer, err error) {
	if !p.damaged {
		p.report(lex, err)
	}
	p.damaged, p.lastError = true, lex.Cursor()
}

// Reject reports a syntax error that lowering finds, and that costs a declaration.
func (p *Parser) Reject(at source.Span, message string) {
	p.damaged = true
	p.Errorf(at, "syntax", "%s", message)
}
