package grammar

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type subrangeType struct {
	Low  bound       `parser:"@@"`
	Sign lexer.Token `parser:"@('..' | ':')"`
	High bound       `parser:"@@"`
}

type enumType struct {
	Names []lexer.Token `parser:"'(' @(Ident (',' Ident)*) ')'"`
}

type stringType struct {
	Max ir.Expr `parser:"'string' ('[' @@ ']')?"`
}

type pointerType struct {
	Elem ir.TypeExpr `parser:"'^' @@"`
}

type packedType struct {
	Type ir.TypeExpr `parser:"'packed' @@"`
}

type arrayType struct {
	Indexes []ir.TypeExpr `parser:"'array' '[' @@ (',' @@)* ']'"`
	Elem    ir.TypeExpr   `parser:"'of' @@"`
}

type setType struct {
	Elem ir.TypeExpr `parser:"'set' 'of' @@"`
}

type fileType struct {
	Elem ir.TypeExpr `parser:"'file' ('of' @@)?"`
}

type recordType struct {
	Fields fieldList `parser:"'record' @@ 'end'"`
}

type fieldList struct {
	Fixed   Fields       `parser:"@@"`
	Variant *variantPart `parser:"@@?"`
}

// Fields is the fixed part of a record or the fields of a class.
type Fields struct {
	List []field `parser:"@@*"`
}

type field struct {
	Tokens []lexer.Token
	Type   ir.TypeExpr `parser:"Ident (',' Ident)* ':' @@ ';'*"`
}

type variantPart struct {
	Tag      lexer.Token `parser:"'case' ((?= Ident ':') @Ident ':')?"`
	TagType  ir.TypeExpr `parser:"@@ 'of'"`
	Variants []variant   `parser:"@@? (';' @@?)*"`
}

type variant struct {
	Labels []caseLabel `parser:"@@ (',' @@)* ':'"`
	Fields *fieldList  `parser:"'(' @@ ')'"`
}

func (p *Parser) addTypes() {
	p.subrange = Production(p, (*subrangeType).lower)
	p.types[scan.LeftParen] = Production(p, (*enumType).lower)
	p.types[scan.String] = Production(p, (*stringType).lower)
	p.types[scan.Caret] = Production(p, (*pointerType).lower)
	p.types[scan.Packed] = Production(p, (*packedType).lower)
	p.types[scan.Array] = Production(p, (*arrayType).lower)
	p.types[scan.Set] = Production(p, (*setType).lower)
	p.types[scan.File] = Production(p, (*fileType).lower)
	p.types[scan.Record] = Production(p, (*recordType).lower)
}

func (p *Parser) typeExpr(lex *lexer.PeekingLexer) (ir.TypeExpr, error) {
	switch kind := p.peek(lex).Kind; {
	case p.dialect.StartsClass(p.buffer.Lexemes[lex.Cursor():]):
		return p.dialect.Class(lex)
	case kind == scan.Ident && !continuesBound(p.ahead(lex, 1)):
		name := p.Ident(*lex.Next())
		return &ir.NamedType{Written: ir.Written{Span: name.Span}, Name: name}, nil
	case kind == scan.LeftParen && (p.ahead(lex, 1) != scan.Ident || continuesBound(p.ahead(lex, 2))):
		return p.subrange(lex)
	case p.types[kind] != nil:
		return p.types[kind](lex)
	case startsExpression(kind):
		return p.subrange(lex)
	}
	return nil, participle.NextMatch
}

// continuesBound reports whether a name followed by kind starts a subrange.
func continuesBound(kind scan.Kind) bool {
	return kind == scan.DotDot || kind == scan.Colon || kind == scan.LeftParen || kind.Precedence() > 1
}

func (t *subrangeType) lower(p *Parser, at ir.Node) ir.TypeExpr {
	if t.Sign.Value == ":" {
		p.takeLiberty(ir.ColonForRange, p.Span(t.Sign))
	}
	return &ir.SubrangeType{Written: ir.Written{Span: at.Span}, Low: t.Low, High: t.High}
}

func (t *enumType) lower(p *Parser, at ir.Node) ir.TypeExpr {
	return &ir.EnumType{Written: ir.Written{Span: at.Span}, Names: p.idents(t.Names)}
}

func (t *stringType) lower(_ *Parser, at ir.Node) ir.TypeExpr {
	return &ir.StringType{Written: ir.Written{Span: at.Span}, Max: t.Max}
}

func (t *pointerType) lower(_ *Parser, at ir.Node) ir.TypeExpr {
	return &ir.PointerType{Written: ir.Written{Span: at.Span}, Elem: t.Elem}
}

func (t *packedType) lower(p *Parser, at ir.Node) ir.TypeExpr {
	switch inner := t.Type.(type) {
	case *ir.ArrayType:
		inner.Packed, inner.Span = true, at.Span
	case *ir.RecordType:
		inner.Packed, inner.Span = true, at.Span
	case *ir.FileType:
		inner.Packed, inner.Span = true, at.Span
	case *ir.SetType:
		inner.Span = at.Span
	default:
		p.Errorf(at.Span, "syntax", "only an array, record, set or file can be PACKED")
	}
	return t.Type
}

func (t *arrayType) lower(p *Parser, at ir.Node) ir.TypeExpr {
	p.limitList(len(t.Indexes), at.Span)
	return &ir.ArrayType{Written: ir.Written{Span: at.Span}, Indexes: t.Indexes, Elem: t.Elem}
}

func (t *setType) lower(_ *Parser, at ir.Node) ir.TypeExpr {
	return &ir.SetType{Written: ir.Written{Span: at.Span}, Elem: t.Elem}
}

func (t *fileType) lower(_ *Parser, at ir.Node) ir.TypeExpr {
	return &ir.FileType{Written: ir.Written{Span: at.Span}, Elem: t.Elem}
}

func (t *recordType) lower(p *Parser, at ir.Node) ir.TypeExpr {
	return &ir.RecordType{Written: ir.Written{Span: at.Span}, Fields: t.Fields.lower(p)}
}

func (l *fieldList) lower(p *Parser) ir.FieldList {
	list := ir.FieldList{Fixed: l.Fixed.Lower(p, l.Variant != nil)}
	if part := l.Variant; part != nil {
		list.Tag, list.TagType = p.OptionalIdent(part.Tag), part.TagType
		for _, v := range part.Variants {
			list.Variants = append(list.Variants, ir.Variant{Labels: ranges(v.Labels), Fields: v.Fields.lower(p)})
		}
	}
	return list
}

// Lower returns the fields. If terminated is set the last one, too, should
// end in a semicolon.
func (f *Fields) Lower(p *Parser, terminated bool) []*ir.FieldDecl {
	fields := make([]*ir.FieldDecl, len(f.List))
	for i, field := range f.List {
		names := p.idents(field.Tokens)
		fields[i] = &ir.FieldDecl{Span: names[0].Span.To(field.Type.Where()), Names: names, Type: field.Type}
		if last := field.Tokens[len(field.Tokens)-1]; i < len(f.List)-1 && last.Value != ";" {
			p.Errorf(p.Span(f.List[i+1].Tokens[0]), "syntax", `expected ";" before this field`)
		} else if terminated {
			p.wantSemicolon(field.Tokens)
		}
	}
	return fields
}
