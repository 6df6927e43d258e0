package grammar

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

type heading struct {
	Tokens []lexer.Token
	Params parameters  `parser:"Routine Ident ('.' Ident)? ('(' @@ ')')?"`
	Result ir.TypeExpr `parser:"(':' @@)?"`
}

type dataParam struct {
	Tokens []lexer.Token
	Type   paramType `parser:"'var'? Ident (',' Ident)* ':' @@"`
}

// parameters is what stands between the parentheses of a heading.
type parameters interface {
	All() []*ir.ParamDecl
	closer() source.Span
}

type parameterList struct {
	list[*ir.ParamDecl]
	next source.Span
}

func (l parameterList) closer() source.Span { return l.next }

func (p *Parser) parameterList(lex *lexer.PeekingLexer) (parameters, error) {
	var params list[*ir.ParamDecl]
	for rule := p.parameter(lex); rule != nil; {
		param, err := rule(lex)
		if err != nil {
			return nil, err
		}
		params = append(params, param)
		separated := p.accept(lex, scan.Semicolon)
		if rule = p.parameter(lex); rule != nil && !separated {
			p.takeLiberty(ir.NoSemicolon, p.buffer.Lexemes[lex.Cursor()-1].Span)
		}
	}
	switch last := p.buffer.Lexemes[lex.Cursor()-1]; {
	case p.peek(lex).Kind != scan.RightParen:
	case last.Kind == scan.LeftParen:
		p.Errorf(last.Span, "syntax", "a routine with no parameters has no parentheses")
	case last.Kind == scan.Semicolon:
		p.Errorf(last.Span, "syntax", `no ";" follows the last parameter`)
	}
	return parameterList{params, p.peek(lex).Span}, nil
}

// parameter returns the rule for the parameters that start here, or nil.
func (p *Parser) parameter(lex *lexer.PeekingLexer) Rule[*ir.ParamDecl] {
	switch p.peek(lex).Kind {
	case scan.Ident, scan.Var:
		return p.declarations.dataParam
	case scan.Procedure, scan.Function:
		return p.declarations.routineParam
	}
	return nil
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

type wordMarker struct {
	Tokens []lexer.Token
	Word   struct{} `parser:"Ident ';'?"`
}

type inlineMarker struct {
	Tokens []lexer.Token
	Words  []ir.Expr `parser:"'inline' @@ (',' @@)* ';'?"`
}

// marker is a lowered wordMarker or inlineMarker.
type marker struct {
	tokens []lexer.Token
	words  []ir.Expr
}

var markers = map[string]ir.MarkerKind{"forward": ir.MarkForward, "external": ir.MarkExternal,
	"inline": ir.MarkInline, "c": ir.MarkC, "override": ir.MarkOverride, "abstract": ir.MarkAbstract,
	"default": ir.MarkDefault, "classwid": ir.MarkClasswide}

// markedHeading reads a heading, its semicolon and the markers after that.
func (p *Parser) markedHeading(lex *lexer.PeekingLexer) (*ir.RoutineDecl, error) {
	first := lex.Cursor()
	heading, err := p.declarations.heading(lex)
	if err != nil {
		return nil, err
	}
	decl := &ir.RoutineDecl{Heading: heading, Semicolon: p.peek(lex).Span}
	if err := p.expect(lex, scan.Semicolon); err != nil {
		return nil, err
	}
	for kind, marked := markers[lex.Peek().Value]; marked; kind, marked = markers[lex.Peek().Value] {
		rule := p.declarations.wordMarker
		if kind == ir.MarkInline {
			rule = p.declarations.inlineMarker
		}
		m, err := rule(lex)
		if err != nil {
			return nil, err
		}
		if kind != ir.MarkOverride {
			p.wantSemicolon(m.tokens)
		}
		decl.Markers, decl.InlineWords = append(decl.Markers, ir.Marker{Kind: kind, Span: p.Span(m.tokens...)}), append(decl.InlineWords, m.words...)
	}
	decl.Node, decl.Last = p.nodeFrom(first, lex), p.buffer.Lexemes[lex.Cursor()-1].Span
	if decl.Marker(ir.MarkC) != nil && decl.Linkage() == ir.Forward && !p.headingsOnly && p.buffer.Dialect.IsClascal() {
		// On the Lisa a C routine is external without saying so.
		decl.Markers = append(decl.Markers, ir.Marker{Kind: ir.MarkExternal, Span: decl.Last.After()})
	}
	return decl, nil
}

func (h *heading) lower(p *Parser, at ir.Node) *ir.Heading {
	lowered := &ir.Heading{Span: at.Span, Function: h.Tokens[0].Value == "function",
		Name: p.Ident(h.Tokens[1]), Result: h.Result}
	afterName := 2
	if len(h.Tokens) > 3 && h.Tokens[2].Value == "." {
		lowered.Qualifier, lowered.Name, afterName = p.OptionalIdent(h.Tokens[1]), p.Ident(h.Tokens[3]), 4
	}
	if h.Params != nil {
		lowered.Params, lowered.ParamSpan = h.Params.All(), p.Span(h.Tokens[afterName]).To(h.Params.closer())
	}
	return lowered
}

func (h *heading) lowerParam(p *Parser, at ir.Node) *ir.ParamDecl {
	return &ir.ParamDecl{Routine: h.lower(p, at)}
}

func (g *dataParam) lower(p *Parser, _ ir.Node) *ir.ParamDecl {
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
