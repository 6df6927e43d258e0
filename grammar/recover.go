package grammar

// After a syntax error the parser skips to the next statement or declaration.
// A spare or missing BEGIN or END upsets the outline of a whole file, so the
// top level also takes in stray blocks and statements without further complaint.

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// endsStatements reports whether a token closes the innermost list of statements.
func (p *Parser) endsStatements(kind scan.Kind) bool {
	switch kind {
	case scan.End, scan.EOF, scan.Procedure, scan.Function, scan.Methods:
		return true
	}
	return kind == scan.Until && p.repeats > 0 || kind == scan.Otherwise && p.cases > 0
}

// startsLine reports whether a line end comes before the next token.
func (p *Parser) startsLine(lex *lexer.PeekingLexer) bool {
	last, next := p.buffer.Lexemes[lex.Cursor()-1].Span, p.peek(lex).Span
	return last.File != next.File || last.End > next.Start || strings.ContainsAny(next.File.Text[last.End:next.Start], "\r\n")
}

// skipStatement moves to the end of the statement that has an error, from
// within open constructs that END or UNTIL closes.
func (p *Parser) skipStatement(lex *lexer.PeekingLexer, open int) {
	for ; ; lex.Next() {
		switch kind := p.peek(lex).Kind; {
		case kind == scan.Begin, kind == scan.Case, kind == scan.Repeat:
			open++
		case open > 0 && (kind == scan.End || kind == scan.Until):
			open--
		case open > 0 && kind == scan.Otherwise:
		case p.endsStatements(kind), open == 0 && kind == scan.Semicolon:
			return
		}
	}
}

// counted keeps count of how many of a rule's constructs are open.
func counted(open *int, rule Rule[ir.Stmt]) Rule[ir.Stmt] {
	return func(lex *lexer.PeekingLexer) (ir.Stmt, error) {
		*open++
		defer func() { *open-- }()
		return rule(lex)
	}
}

// wholeCase skips all of a CASE whose first line has an error.
func (p *Parser) wholeCase(rule Rule[ir.Stmt]) Rule[ir.Stmt] {
	return func(lex *lexer.PeekingLexer) (ir.Stmt, error) {
		s, err := rule(lex)
		if err != nil && !p.endsStatements(p.peek(lex).Kind) {
			p.report(lex, err)
			p.skipStatement(lex, 1)
			return nil, nil
		}
		return s, err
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

// startsCode reports whether what stands among declarations looks like a statement.
func (p *Parser) startsCode(lex *lexer.PeekingLexer) bool {
	switch kind, next := p.peek(lex).Kind, p.ahead(lex, 1); kind {
	case scan.Ident:
		return next == scan.Becomes || next == scan.LeftParen || next == scan.Dot || next == scan.LeftBracket || next == scan.Caret
	default:
		return p.statements[kind] != nil
	}
}

// skipCode moves past statements that have lost their BEGIN, and their END.
func (p *Parser) skipCode(lex *lexer.PeekingLexer) {
	repeats, cases := p.repeats, p.cases
	p.repeats, p.cases = 0, 0
	for p.skipStatement(lex, 0); p.accept(lex, scan.Semicolon); {
		p.skipStatement(lex, 0)
	}
	if p.ahead(lex, 1) != scan.Dot && p.accept(lex, scan.End) {
		p.accept(lex, scan.Semicolon)
	}
	p.repeats, p.cases = repeats, cases
}

// skipStray moves past a BEGIN block or an END at the top level that is not
// the root's own, and reports whether there was one.
func (p *Parser) skipStray(lex *lexer.PeekingLexer) bool {
	switch kind := p.peek(lex).Kind; {
	case kind == scan.End && p.ahead(lex, 1) == scan.Semicolon && p.ahead(lex, 2) != scan.EOF:
		p.reportStray(lex, advice("this END has no BEGIN"))
		lex.Next()
	case kind != scan.Begin || p.inProgram && p.isMainBlock(lex):
		return false
	default:
		if p.headingsOnly {
			p.reportStray(lex, advice("a routine's body belongs after IMPLEMENTATION"))
		} else if !p.inProgram {
			p.reportStray(lex, advice("a unit has no code of its own, so no BEGIN stands here"))
		}
		if _, err := p.statement(lex); err != nil {
			p.report(lex, err)
		}
		p.reportStray(lex, expected(`"."`))
	}
	p.accept(lex, scan.Semicolon)
	return true
}

// isMainBlock reports whether nothing follows the block that starts here.
func (p *Parser) isMainBlock(lex *lexer.PeekingLexer) bool {
	open := 0
	for i := 0; ; i++ {
		switch p.ahead(lex, i) {
		case scan.Begin, scan.Case:
			open++
		case scan.End:
			if open--; open == 0 {
				return p.ahead(lex, i+1) != scan.Semicolon || p.ahead(lex, i+2) == scan.EOF
			}
		case scan.EOF:
			return true
		case scan.Procedure, scan.Function:
			return false
		}
	}
}
