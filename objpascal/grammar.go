// Package objpascal is Apple's Object Pascal, from the 1985 Report to MPW
// Pascal 3.2: its productions, its rules, and the bundled UObject.
package objpascal

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type objectType struct {
	Header  []lexer.Token    `parser:"@('object' ('(' Ident ')')?)"`
	Forward bool             `parser:"( ';' @'forward'"`
	Fields  grammar.Fields   `parser:"| @@"`
	Methods grammar.Headings `parser:"  @@"`
	End     lexer.Token      `parser:"  @'end' )"`
}

// NewParser returns a parser for ir.ObjectPascal.
func NewParser() *grammar.Parser {
	return grammar.NewParser(ir.ObjectPascal, func(p *grammar.Parser) grammar.Extensions {
		return grammar.Extensions{StartsClass: startsObject, Class: grammar.Production(p, (*objectType).lower)}
	})
}

// startsObject tells the keyword from a type that is named object, as older
// code may have one.
func startsObject(ahead []scan.Lexeme) bool {
	is := func(i int, key string) bool {
		return i < len(ahead) && ahead[i].Kind == scan.Ident && ahead[i].Word.Key(ir.ObjectPascal) == key
	}
	if !is(0, "object") {
		return false
	}
	switch ahead[1].Kind {
	case scan.LeftParen, scan.Ident, scan.Procedure, scan.Function, scan.End, scan.Case:
		return true
	}
	return ahead[1].Kind == scan.Semicolon && is(2, "forward") && ahead[3].Kind == scan.Semicolon
}

func (t *objectType) lower(p *grammar.Parser, at ir.Node) ir.TypeExpr {
	class := &ir.ClassType{Written: ir.Written{Span: at.Span}, Header: p.Span(t.Header...), Forward: t.Forward}
	if len(t.Header) > 1 {
		class.Parent = p.OptionalIdent(t.Header[2])
	}
	if !t.Forward {
		// The Report's own example leaves out the semicolon before END.
		class.Methods, class.End = t.Methods.All(), p.Span(t.End)
		class.Fields = t.Fields.Lower(p, len(class.Methods) > 0)
	}
	return class
}
