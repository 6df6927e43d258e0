package grammar

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

type labeledStmt struct {
	Label lexer.Token `parser:"@Integer ':'"`
	Body  ir.Stmt     `parser:"@@"`
}

// Compound is BEGIN ... END.
type Compound struct {
	Tokens []lexer.Token
	List   statements `parser:"'begin' @@ 'end'"`
}

type ifStmt struct {
	Cond ir.Expr `parser:"'if' @@"`
	Then ir.Stmt `parser:"'then' @@"`
	Else ir.Stmt `parser:"('else' @@)?"`
}

type whileStmt struct {
	Cond ir.Expr `parser:"'while' @@"`
	Body ir.Stmt `parser:"'do' @@"`
}

type repeatStmt struct {
	List statements `parser:"'repeat' @@"`
	Cond ir.Expr    `parser:"'until' @@"`
}

type forStmt struct {
	Var  lexer.Token `parser:"'for' @Ident"`
	From ir.Expr     `parser:"':=' @@"`
	Down bool        `parser:"('to' | @'downto')"`
	To   ir.Expr     `parser:"@@"`
	Body ir.Stmt     `parser:"'do' @@"`
}

type caseStmt struct {
	Selector  ir.Expr    `parser:"'case' @@ 'of'"`
	Arms      arms       `parser:"@@"`
	Otherwise statements `parser:"('otherwise' @@)? 'end'"`
}

type caseArm struct {
	Labels []caseLabel `parser:"@@ (',' @@)* ':'"`
	Body   ir.Stmt     `parser:"@@"`
}

type caseLabel struct {
	Low  ir.Expr `parser:"@@"`
	High ir.Expr `parser:"('..' @@)?"`
}

type withStmt struct {
	Subjects []ir.Expr `parser:"'with' @@ (',' @@)*"`
	Body     ir.Stmt   `parser:"'do' @@"`
}

type gotoStmt struct {
	Label lexer.Token `parser:"'goto' @Integer"`
}

func (p *Parser) addStatements() {
	p.statements[scan.Ident] = p.simpleStatement
	p.statements[scan.Integer] = Production(p, (*labeledStmt).lower)
	p.statements[scan.Begin] = Production(p, func(s *Compound, p *Parser, _ ir.Node) ir.Stmt { return s.Lower(p) })
	p.statements[scan.If] = Production(p, (*ifStmt).lower)
	p.statements[scan.While] = Production(p, (*whileStmt).lower)
	p.statements[scan.Repeat] = counted(&p.repeats, Production(p, (*repeatStmt).lower))
	p.statements[scan.For] = Production(p, (*forStmt).lower)
	p.statements[scan.Case] = p.wholeCase(counted(&p.cases, Production(p, (*caseStmt).lower)))
	p.statements[scan.With] = Production(p, (*withStmt).lower)
	p.statements[scan.Goto] = Production(p, (*gotoStmt).lower)
	p.arm = Production(p, (*caseArm).lower)
	for kind, rule := range p.statements {
		if rule != nil {
			p.statements[kind] = remembered(p, rule)
		}
	}
}

// statement reads a statement, which may be the empty one.
func (p *Parser) statement(lex *lexer.PeekingLexer) (ir.Stmt, error) {
	if rule := p.statements[p.peek(lex).Kind]; rule != nil {
		return rule(lex)
	}
	return nil, nil
}

// Participle takes hand-written rules for interface types only, so the lists
// that recover from errors each come as one.
type (
	statements  interface{ All() []ir.Stmt }
	arms        interface{ All() []ir.CaseArm }
	list[T any] []T
)

func (l list[T]) All() []T { return l }

func (p *Parser) statementList(lex *lexer.PeekingLexer) (statements, error) {
	return separated(p, lex, p.statement, func(s ir.Stmt) bool { return s != nil }), nil
}

func (p *Parser) caseArms(lex *lexer.PeekingLexer) (arms, error) {
	arm := func(lex *lexer.PeekingLexer) (ir.CaseArm, error) {
		if !startsExpression(p.peek(lex).Kind) {
			return ir.CaseArm{}, nil
		}
		return p.arm(lex)
	}
	return separated(p, lex, arm, func(a ir.CaseArm) bool { return a.Labels != nil }), nil
}

// separated reads items with semicolons between them, and goes on after errors.
func separated[T any](p *Parser, lex *lexer.PeekingLexer, item Rule[T], keep func(T) bool) list[T] {
	var items list[T]
	for {
		start := lex.Cursor()
		node, err := item(lex)
		kept := len(items)
		if err == nil && keep(node) {
			items = append(items, node)
		}
		switch next := p.peek(lex).Kind; {
		case err != nil:
		case next == scan.Semicolon:
			lex.Next()
			continue
		case p.endsStatements(next):
			if next == scan.Otherwise && lex.Cursor() > start {
				p.takeLiberty(ir.NoSemicolon, p.buffer.Lexemes[lex.Cursor()-1].Span)
			}
			return items
		case p.statements[next] != nil && lex.Cursor() > start:
			if err = expected(`";"`); p.startsLine(lex) {
				p.report(lex, err)
				continue
			}
		case next == scan.Else && p.cases > 0:
			err = advice(`this ELSE has no IF; no ";" stands before an ELSE, and a CASE says OTHERWISE`)
		case next == scan.Else:
			err = advice(`this ELSE has no IF; no ";" stands before an ELSE`)
		default:
			err = participle.NextMatch
		}
		items = items[:kept] // it may be only the start of what was meant
		p.report(lex, err)
		p.skipStatement(lex, 0)
	}
}

// simpleStatement reads an expression, which is a call unless := and another follow.
func (p *Parser) simpleStatement(lex *lexer.PeekingLexer) (ir.Stmt, error) {
	first := lex.Cursor()
	target, err := p.expression(lex)
	if err != nil {
		return nil, err
	}
	if comparison, ok := target.(*ir.Binary); ok && comparison.Op == ir.Equal {
		p.Errorf(comparison.OpSpan, "syntax", `an assignment is written ":="`)
		return nil, nil
	}
	if !p.accept(lex, scan.Becomes) {
		return &ir.CallStmt{Statement: ir.Statement{Node: p.nodeFrom(first, lex)}, X: target}, nil
	}
	value, err := p.binary(lex, 1)
	return &ir.Assign{Statement: ir.Statement{Node: p.nodeFrom(first, lex)}, Target: target, Value: value}, err
}

// label names a label by its number, so that 010 is 10.
func (p *Parser) label(token lexer.Token) ir.Ident {
	span := p.Span(token)
	text := span.Text()
	return ir.Ident{Span: span, Text: text, Key: strings.TrimLeft(text[:len(text)-1], "0") + text[len(text)-1:]}
}

func (s *labeledStmt) lower(p *Parser, at ir.Node) ir.Stmt {
	return &ir.Labeled{Statement: ir.Statement{Node: at}, Name: p.label(s.Label), Body: s.Body}
}

// Lower returns the statement.
func (s *Compound) Lower(p *Parser) *ir.Compound {
	at := p.buffer.Lexemes[s.Tokens[0].Pos.Offset].Node
	begin, end := at.Span, p.Span(s.Tokens[len(s.Tokens)-1])
	at.Span = begin.To(end)
	return &ir.Compound{Statement: ir.Statement{Node: at}, Begin: begin, End: end, List: s.List.All()}
}

func (s *ifStmt) lower(_ *Parser, at ir.Node) ir.Stmt {
	return &ir.If{Statement: ir.Statement{Node: at}, Cond: s.Cond, Then: s.Then, Else: s.Else}
}

func (s *whileStmt) lower(_ *Parser, at ir.Node) ir.Stmt {
	return &ir.While{Statement: ir.Statement{Node: at}, Cond: s.Cond, Body: s.Body}
}

func (s *repeatStmt) lower(_ *Parser, at ir.Node) ir.Stmt {
	return &ir.Repeat{Statement: ir.Statement{Node: at}, List: s.List.All(), Cond: s.Cond}
}

func (s *forStmt) lower(p *Parser, at ir.Node) ir.Stmt {
	name := &ir.Name{Typed: ir.Typed{Node: p.buffer.Lexemes[s.Var.Pos.Offset].Node}, Ident: p.Ident(s.Var)}
	return &ir.For{Statement: ir.Statement{Node: at}, Var: name, From: s.From, To: s.To, Down: s.Down, Body: s.Body}
}

func (s *caseStmt) lower(p *Parser, at ir.Node) ir.Stmt {
	lowered := &ir.Case{Statement: ir.Statement{Node: at}, Selector: s.Selector, Arms: s.Arms.All()}
	if s.Otherwise != nil {
		if list := s.Otherwise.All(); len(list) > 1 {
			p.Errorf(list[1].At().Span, "syntax", "OTHERWISE takes one statement; put BEGIN and END around several")
		} else if len(list) == 1 {
			lowered.Otherwise = list[0]
		}
	}
	return lowered
}

func (a *caseArm) lower(*Parser, ir.Node) ir.CaseArm {
	return ir.CaseArm{Labels: ranges(a.Labels), Body: a.Body}
}

func ranges(labels []caseLabel) []ir.Range {
	lowered := make([]ir.Range, len(labels))
	for i, label := range labels {
		lowered[i] = ir.Range(label)
	}
	return lowered
}

func (s *withStmt) lower(p *Parser, at ir.Node) ir.Stmt {
	p.limitList(len(s.Subjects), at.Span)
	with := &ir.With{Statement: ir.Statement{Node: at}, Body: s.Body}
	for _, subject := range s.Subjects {
		with.Clauses = append(with.Clauses, &ir.WithClause{Subject: subject})
	}
	return with
}

func (s *gotoStmt) lower(p *Parser, at ir.Node) ir.Stmt {
	return &ir.Goto{Statement: ir.Statement{Node: at}, Name: p.label(s.Label)}
}
