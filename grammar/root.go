package grammar

import (
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// usesClause captures nothing of use: the preprocessor has resolved its names.
type usesClause struct {
	Names []lexer.Token `parser:"'uses' @(Ident (',' Ident)*) ';'"`
}

type program struct {
	Name      lexer.Token  `parser:"'program' @Ident ('(' Ident (',' Ident)* ')')?"`
	Semicolon lexer.Token  `parser:"@';'?"`
	Uses      *usesClause  `parser:"@@?"`
	Decls     Declarations `parser:"@@"`
	Code      Compound     `parser:"@@ '.'"`
}

type unitHead struct {
	Name      lexer.Token   `parser:"'unit' @Ident ';'"`
	Intrinsic []lexer.Token `parser:"(@('intrinsic' 'shared'? ';'))?"`
	Keyword   lexer.Token   `parser:"@'interface'"`
	Uses      *usesClause   `parser:"@@?"`
	Decls     Declarations  `parser:"@@"`
}

type implementation struct {
	Keyword lexer.Token  `parser:"(@'implementation'"`
	Uses    *usesClause  `parser:" @@?"`
	Decls   Declarations `parser:" @@)?"`
	End     lexer.Token  `parser:"@'end' '.'"`
}

type rootRules struct {
	program, implementation Rule[*ir.Module]
	head                    Rule[*ir.Interface]
}

func (p *Parser) addRoots() {
	head, whole := Production(p, (*unitHead).lower), Production(p, (*program).lower)
	p.roots = rootRules{
		program: func(lex *lexer.PeekingLexer) (*ir.Module, error) {
			p.inProgram = true
			return whole(lex)
		},
		implementation: Production(p, (*implementation).lower),
		head: func(lex *lexer.PeekingLexer) (*ir.Interface, error) {
			p.headingsOnly = true
			unit, err := head(lex)
			if err == nil && p.peek(lex).Kind != scan.EOF {
				p.reportStray(lex, expected("IMPLEMENTATION"))
			}
			return unit, err
		},
	}
}

// Interface parses the head of a unit. After errors the result is Damaged.
func (p *Parser) Interface(stream *scan.Stream) (*ir.Interface, source.Diagnostics) {
	defer p.borrowMemo()()
	unit, ok := run(p, stream, p.roots.head)
	if !ok {
		unit = &ir.Interface{}
	}
	unit.Dialect = p.buffer.Dialect
	return unit, p.finish(&unit.Part, stream, ok)
}

// Implementation parses the rest of a unit. After errors the result is Damaged.
func (p *Parser) Implementation(stream *scan.Stream) (*ir.Module, source.Diagnostics) {
	return p.module(stream, p.roots.implementation)
}

// Program parses a program. After errors the result is Damaged.
func (p *Parser) Program(stream *scan.Stream) (*ir.Module, source.Diagnostics) {
	return p.module(stream, p.roots.program)
}

func (p *Parser) module(stream *scan.Stream, rule Rule[*ir.Module]) (*ir.Module, source.Diagnostics) {
	defer p.borrowMemo()()
	module, ok := run(p, stream, rule)
	if !ok {
		module = &ir.Module{}
	}
	module.Dialect = p.buffer.Dialect
	if p.memo != nil {
		module.Main = cloneBody(module.Main)
	}
	if n := len(stream.Runs); n > 0 {
		module.Switches = stream.Runs[n-1].Switches
	}
	return module, p.finish(&module.Part, stream, ok)
}

func (p *Parser) finish(part *ir.Part, stream *scan.Stream, ok bool) source.Diagnostics {
	if p.memo != nil {
		part.Decls = cloneAll(part.Decls, cloneDecl)
	}
	part.Words = p.buffer.Words
	part.Uses, part.Liberties, part.Damaged = stream.Uses, p.liberties, p.damaged || !ok
	part.Lossy = p.lastError >= 0
	return p.diagnostics
}

func (g *program) lower(p *Parser, _ ir.Node) *ir.Module {
	if p.Span(g.Semicolon).File == nil {
		p.Reject(p.Span(g.Name).After(), `expected ";" after the heading`)
	}
	main := &ir.Body{Code: g.Code.Lower(p)}
	return &ir.Module{Part: ir.Part{Decls: g.Decls.All()}, Name: p.Ident(g.Name),
		Keyword: p.Span(g.Semicolon), End: main.Code.End, Main: main}
}

func (g *unitHead) lower(p *Parser, _ ir.Node) *ir.Interface {
	return &ir.Interface{Part: ir.Part{Decls: g.Decls.All()}, Name: p.Ident(g.Name),
		Intrinsic: p.Span(g.Intrinsic...), Keyword: p.Span(g.Keyword)}
}

func (g *implementation) lower(p *Parser, _ ir.Node) *ir.Module {
	module := &ir.Module{Keyword: p.Span(g.Keyword), End: p.Span(g.End)}
	if g.Decls != nil {
		module.Decls = g.Decls.All()
	}
	if g.Uses != nil && p.buffer.Dialect.IsClascal() {
		p.Errorf(p.Span(g.Uses.Names...), "syntax", "in Lisa Pascal USES follows INTERFACE, not IMPLEMENTATION")
	}
	return module
}
