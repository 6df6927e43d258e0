package grammar

import (
	"errors"

	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// maxDepth bounds nesting, and with it the recursion of every later phase.
const maxDepth = 4000

// errAbandon unwinds a parse that has passed a limit.
var errAbandon = errors.New("parse abandoned")

func (p *Parser) enter(lex *lexer.PeekingLexer) {
	if p.depth++; p.depth > maxDepth {
		p.tooDeep(p.peek(lex).Span)
	}
}

func (p *Parser) tooDeep(at source.Span) {
	p.diagnostics.Errorf(at, "syntax-limit", "this is nested more than %d levels deep", maxDepth)
	panic(errAbandon)
}

// limitList covers the lists that stand for nesting: those of WITH and ARRAY.
func (p *Parser) limitList(length int, at source.Span) {
	if p.depth+length > maxDepth {
		p.tooDeep(at)
	}
}

// limitParentheses covers variants, which nest inside
// Participle, where enter does not see them.
func (p *Parser) limitParentheses(stream *scan.Stream) {
	depth := 0
	for _, run := range stream.Runs {
		for i, token := range run.Text.Tokens[run.From:run.To] {
			if kind := token.Kind(p.buffer.Dialect); kind == scan.RightParen {
				depth = max(depth-1, 0)
			} else if kind == scan.LeftParen {
				if depth++; depth > maxDepth {
					p.tooDeep(run.Text.Span(int(run.From) + i))
				}
			}
		}
	}
}
