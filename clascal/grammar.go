// Package clascal is Lisa Clascal, as the 1983 manual describes it and as it
// shipped in 1984: its productions, its rules, and the bundled UObject.
package clascal

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type classType struct {
	Header  []lexer.Token    `parser:"@('subclass' 'of' ((?! Ident (':' | ',')) Ident | 'nil')?)"`
	Fields  grammar.Fields   `parser:"@@"`
	Methods grammar.Headings `parser:"@@"`
	End     lexer.Token      `parser:"@'end'"`
}

type methodsBlock struct {
	Header   []lexer.Token    `parser:"@('methods' 'of' Ident ';'?)"`
	Routines grammar.Routines `parser:"@@"`
	// The 1983 manual's example has a spare semicolon before END.
	End       []lexer.Token  `parser:"( @(';'? 'end')"`
	Creation  *creationBlock `parser:"| @@ )"`
	Semicolon lexer.Token    `parser:"@';'"`
}

type creationBlock struct {
	Decls grammar.Declarations `parser:"@@"`
	Code  grammar.Compound     `parser:"@@"`
}

// NewParser returns a parser for ir.Clascal or ir.Clascal83.
func NewParser(dialect ir.Dialect) *grammar.Parser {
	return grammar.NewParser(dialect, func(p *grammar.Parser) grammar.Extensions {
		return grammar.Extensions{
			StartsClass: func(ahead []scan.Lexeme) bool { return ahead[0].Kind == scan.Subclass },
			Class:       grammar.Production(p, (*classType).lower),
			Methods:     grammar.Production(p, (*methodsBlock).lower),
		}
	})
}

func (t *classType) lower(p *grammar.Parser, at ir.Node) ir.TypeExpr {
	if len(t.Header) < 3 {
		p.Reject(p.Span(t.Header...), "SUBCLASS OF needs the name of the parent class")
	}
	return &ir.ClassType{Written: ir.Written{Span: at.Span}, Header: p.Span(t.Header...),
		Parent: p.OptionalIdent(t.Header[len(t.Header)-1]), Fields: t.Fields.Lower(p, true), Methods: t.Methods.All(),
		End: p.Span(t.End)}
}

func (m *methodsBlock) lower(p *grammar.Parser, _ ir.Node) ir.Decl {
	block := &ir.MethodsBlock{Header: p.Span(m.Header...), Name: p.Ident(m.Header[2]),
		Routines: m.Routines.All(), End: p.Span(m.End...)}
	if m.Creation != nil {
		block.Creation = &ir.Body{Decls: m.Creation.Decls.All(), Code: m.Creation.Code.Lower(p)}
		block.End = block.Creation.Code.End
	}
	block.End = block.End.To(p.Span(m.Semicolon))
	return block
}
