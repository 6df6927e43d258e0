package grammar

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type block struct {
	Decls Declarations `parser:"@@"`
	Code  Compound     `parser:"@@ ';'"`
}

// routine reads a heading and, where one belongs, its block. It returns nil
// after an error.
func (p *Parser) routine(lex *lexer.PeekingLexer) *ir.RoutineDecl {
	decl, ok := attempt(p, lex, p.markedHeading)
	if p.headingsOnly || ok && (decl.Linkage() != ir.Forward || decl.Marker(ir.MarkForward) != nil) {
		return decl
	}
	if next := p.peek(lex).Kind; next != scan.Begin && !startsPart(next) {
		p.damaged = true
		p.report(lex, expected("the routine's declarations or BEGIN"))
		if p.startsCode(lex) {
			p.skipCode(lex)
		}
		return nil
	}
	body, err := p.declarations.block(lex)
	if err != nil {
		p.damaged = true
		p.report(lex, err)
	}
	if err != nil || !ok {
		return nil
	}
	decl.Body = &ir.Body{Decls: body.Decls.All(), Code: body.Code.Lower(p)}
	decl.Last = p.buffer.Lexemes[lex.Cursor()-1].Span
	decl.Span = decl.Span.To(decl.Last)
	return decl
}

// Routines is a list of routine declarations.
type Routines interface{ All() []*ir.RoutineDecl }

// Headings is a list of routine headings with their markers.
type Headings interface{ Routines }

func (p *Parser) routineList(lex *lexer.PeekingLexer) (Routines, error) {
	var routines list[*ir.RoutineDecl]
	for p.peek(lex).Kind == scan.Procedure || p.peek(lex).Kind == scan.Function {
		if routine, _ := p.declarations.routine(lex); routine != nil {
			routines = append(routines, routine)
		}
	}
	switch next := p.peek(lex).Kind; {
	case next == scan.Methods:
		return routines, expected("END")
	case p.headingsOnly && next == scan.Case:
		return routines, advice("a class has no variant part")
	case p.headingsOnly && next == scan.Ident && (p.ahead(lex, 1) == scan.Colon || p.ahead(lex, 1) == scan.Comma):
		return routines, advice("the fields of a class come before its methods")
	}
	return routines, nil
}

func (p *Parser) headingList(lex *lexer.PeekingLexer) (Headings, error) {
	defer func(was bool) { p.headingsOnly = was }(p.headingsOnly)
	p.headingsOnly = true
	return p.routineList(lex)
}
