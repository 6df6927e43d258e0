package grammar

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type labelPart struct {
	Labels []lexer.Token `parser:"'label' @(Integer (',' Integer)*) ';'"`
}

type constDecl struct {
	Tokens []lexer.Token
	Value  ir.Expr `parser:"Ident '=' @@ ';'"`
}

type typeDecl struct {
	Tokens []lexer.Token
	Type   ir.TypeExpr `parser:"Ident '=' @@ ';'"`
}

type varDecl struct {
	Tokens []lexer.Token
	Type   ir.TypeExpr `parser:"Ident (',' Ident)* ':' @@ ';'"`
}

type declarationRules struct {
	labels   Rule[*ir.LabelDecl]
	constant Rule[*ir.ConstDecl]
	typ      Rule[*ir.TypeDecl]
	variable Rule[*ir.VarDecl]
	block    Rule[*block]
	routine  Rule[*ir.RoutineDecl]

	heading                  Rule[*ir.Heading]
	dataParam, routineParam  Rule[*ir.ParamDecl]
	wordMarker, inlineMarker Rule[marker]
}

func (p *Parser) addDeclarations() {
	p.declarations = declarationRules{
		labels:   Production(p, (*labelPart).lower),
		constant: remembered(p, Production(p, (*constDecl).lower)),
		typ:      remembered(p, Production(p, (*typeDecl).lower)),
		variable: remembered(p, Production(p, (*varDecl).lower)),
		block:    Production(p, func(b *block, _ *Parser, _ ir.Node) *block { return b }),
		routine:  remembered(p, func(lex *lexer.PeekingLexer) (*ir.RoutineDecl, error) { return p.routine(lex), nil }),

		heading:      Production(p, (*heading).lower),
		dataParam:    Production(p, (*dataParam).lower),
		routineParam: Production(p, (*heading).lowerParam),
		wordMarker:   Production(p, func(m *wordMarker, _ *Parser, _ ir.Node) marker { return marker{tokens: m.Tokens} }),
		inlineMarker: Production(p, func(m *inlineMarker, _ *Parser, _ ir.Node) marker { return marker{m.Tokens, m.Words} }),
	}
}

// Declarations is any number of parts, in any order.
type Declarations interface{ All() []ir.Decl }

func startsPart(kind scan.Kind) bool {
	switch kind {
	case scan.Label, scan.Const, scan.Type, scan.Var, scan.Procedure, scan.Function:
		return true
	}
	return false
}

func (p *Parser) declarationList(lex *lexer.PeekingLexer) (Declarations, error) {
	var decls list[ir.Decl]
	topLevel := p.depth == 1
	for {
		keyword, start := p.peek(lex), lex.MakeCheckpoint()
		switch keyword.Kind {
		case scan.Label:
			if labels, ok := attempt(p, lex, p.declarations.labels); ok {
				decls = append(decls, labels)
			}
		case scan.Const:
			for _, constant := range part(p, lex, p.declarations.constant) {
				decls = append(decls, constant)
			}
		case scan.Type:
			decls = append(decls, &ir.TypePart{Keyword: keyword.Span, Types: part(p, lex, p.declarations.typ)})
		case scan.Var:
			for _, variable := range part(p, lex, p.declarations.variable) {
				variable.Keyword = keyword.Span
				decls = append(decls, variable)
			}
		case scan.Procedure, scan.Function:
			if routine, _ := p.declarations.routine(lex); routine != nil {
				decls = append(decls, routine)
			}
		case scan.Methods:
			if !topLevel {
				return decls, nil
			}
			if methods, ok := attempt(p, lex, p.dialect.Methods); ok {
				decls = append(decls, methods)
			}
		case scan.Begin, scan.End, scan.EOF:
			if !topLevel || !p.skipStray(lex) {
				return decls, nil
			}
		default:
			if !p.startsCode(lex) {
				p.reportStray(lex, expected("a declaration"))
				p.skipDeclaration(lex, start)
				continue
			}
			p.report(lex, expected("a declaration or BEGIN"))
			p.damaged = true
			if p.skipCode(lex); !topLevel {
				return decls, errReported
			}
		}
	}
}

// attempt reads one declaration, or reports why it cannot and skips it.
func attempt[N any](p *Parser, lex *lexer.PeekingLexer, rule Rule[N]) (N, bool) {
	start := lex.MakeCheckpoint()
	node, err := rule(lex)
	if err != nil {
		p.report(lex, err)
		p.skipDeclaration(lex, start)
	}
	return node, err == nil
}

// part reads a keyword and the declarations after it, which start with names.
func part[N any](p *Parser, lex *lexer.PeekingLexer, rule Rule[N]) (decls []N) {
	keyword := lex.Next().Value
	for first := true; ; first = false {
		switch kind, next := p.peek(lex).Kind, p.ahead(lex, 1); {
		case kind == scan.Ident && (first || keyword != "var" || !p.startsCode(lex)):
			if decl, ok := attempt(p, lex, rule); ok {
				decls = append(decls, decl)
			}
		case kind.IsKeyword() && (next == scan.Colon || next == scan.Equal || next == scan.Comma):
			p.report(lex, advice(quote(kind.String())+" is a reserved word, so it cannot be a name"))
			p.skipDeclaration(lex, lex.MakeCheckpoint())
		default:
			if first {
				p.report(lex, expected("a name"))
			}
			return decls
		}
	}
}

func (d *labelPart) lower(p *Parser, _ ir.Node) *ir.LabelDecl {
	labels := &ir.LabelDecl{}
	for i := 0; i < len(d.Labels); i += 2 {
		labels.Names = append(labels.Names, p.label(d.Labels[i]))
	}
	return labels
}

func (d *constDecl) lower(p *Parser, at ir.Node) *ir.ConstDecl {
	return &ir.ConstDecl{Span: at.Span, Name: p.Ident(d.Tokens[0]), Value: d.Value}
}

func (d *typeDecl) lower(p *Parser, at ir.Node) *ir.TypeDecl {
	return &ir.TypeDecl{Span: at.Span, Name: p.Ident(d.Tokens[0]), Type: d.Type}
}

func (d *varDecl) lower(p *Parser, at ir.Node) *ir.VarDecl {
	return &ir.VarDecl{Node: at, Names: p.idents(d.Tokens), Type: d.Type}
}
