package grammar

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type heading struct {
	Tokens []lexer.Token
	Params *paramList  `parser:"('procedure' | 'function') Ident ('.' Ident)? @@?"`
	Result ir.TypeExpr `parser:"(':' @@)?"`
}

type paramList struct {
	Tokens []lexer.Token
	Groups []param `parser:"'(' @@* ')'"`
}

type param struct {
	Tokens  []lexer.Token
	Type    paramType `parser:"( (Ident | 'var' Ident) (',' Ident)* ':' @@"`
	Routine *heading  `parser:"| @@ ) ';'?"`
}

// paramType is a type, or a universal one after UNIV, which may itself name a type.
type paramType interface{ ir.TypeExpr }

type universal struct{ ir.TypeExpr }

func (p *Parser) paramType(lex *lexer.PeekingLexer) (paramType, error) {
	if next := p.ahead(lex, 1); lex.Peek().Value != "univ" || next != scan.Ident && next != scan.String {
		return p.typeExpr(lex)
	}
	lex.Next()
	t, err := p.typeExpr(lex)
	return universal{t}, err
}

type marker struct {
	Tokens []lexer.Token
	Words  []ir.Expr `parser:"( 'inline' @@ (',' @@)* | 'forward' | 'external' | 'c' | 'override' | 'abstract' | 'default' | 'classwid' ) ';'?"`
}

type routineHeading struct {
	Tokens  []lexer.Token
	Heading heading  `parser:"@@ ';'"`
	Markers []marker `parser:"@@*"`
}

type block struct {
	Decls Declarations `parser:"@@"`
	Code  Compound     `parser:"@@ ';'"`
}

// routine reads a heading and, where one belongs, its block. It returns nil
// after an error.
func (p *Parser) routine(lex *lexer.PeekingLexer) *ir.RoutineDecl {
	decl, ok := attempt(p, lex, p.declarations.heading)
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

var markers = map[string]ir.MarkerKind{"forward": ir.MarkForward, "external": ir.MarkExternal,
	"inline": ir.MarkInline, "c": ir.MarkC, "override": ir.MarkOverride, "abstract": ir.MarkAbstract,
	"default": ir.MarkDefault, "classwid": ir.MarkClasswide}

func (r *routineHeading) lower(p *Parser, at ir.Node) *ir.RoutineDecl {
	decl := &ir.RoutineDecl{Node: at, Heading: r.Heading.lower(p), Semicolon: p.Span(r.Tokens[len(r.Heading.Tokens)])}
	decl.Last = decl.Semicolon
	for _, m := range r.Markers {
		if m.Tokens[0].Value != "override" {
			p.wantSemicolon(m.Tokens)
		}
		decl.Markers = append(decl.Markers, ir.Marker{Kind: markers[m.Tokens[0].Value], Span: p.Span(m.Tokens...)})
		decl.InlineWords = append(decl.InlineWords, m.Words...)
		decl.Last = p.Span(m.Tokens[len(m.Tokens)-1])
	}
	if decl.Marker(ir.MarkC) != nil && decl.Linkage() == ir.Forward && !p.headingsOnly && p.buffer.Dialect.IsClascal() {
		// On the Lisa a C routine is external without saying so.
		decl.Markers = append(decl.Markers, ir.Marker{Kind: ir.MarkExternal, Span: decl.Last.After()})
	}
	return decl
}

func (h *heading) lower(p *Parser) *ir.Heading {
	lowered := &ir.Heading{Span: p.Span(h.Tokens...), Function: h.Tokens[0].Value == "function",
		Name: p.Ident(h.Tokens[1]), Result: h.Result}
	if len(h.Tokens) > 3 && h.Tokens[2].Value == "." {
		lowered.Qualifier, lowered.Name = p.OptionalIdent(h.Tokens[1]), p.Ident(h.Tokens[3])
	}
	if h.Params == nil {
		return lowered
	}
	lowered.ParamSpan = p.Span(h.Params.Tokens...)
	if last := h.Params.Tokens[len(h.Params.Tokens)-2]; last.Value == "(" {
		p.Errorf(p.Span(last), "syntax", "a routine with no parameters has no parentheses")
	} else if last.Value == ";" {
		p.Errorf(p.Span(last), "syntax", `no ";" follows the last parameter`)
	}
	for i, group := range h.Params.Groups {
		if i < len(h.Params.Groups)-1 {
			p.wantSemicolon(group.Tokens)
		}
		lowered.Params = append(lowered.Params, group.lower(p))
	}
	return lowered
}

func (g *param) lower(p *Parser) *ir.ParamDecl {
	if g.Routine != nil {
		return &ir.ParamDecl{Routine: g.Routine.lower(p)}
	}
	decl, names := &ir.ParamDecl{Type: g.Type}, g.Tokens
	if decl.Var = names[0].Value == "var"; decl.Var {
		names = names[1:]
	}
	if t, ok := g.Type.(universal); ok {
		decl.Type, decl.Univ = t.TypeExpr, true
	}
	decl.Names = p.idents(names)
	return decl
}
