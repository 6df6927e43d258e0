// Package grammar holds the Participle productions that Clascal and Object
// Pascal share, and lowers them to the IR.
//
// Each construct is one declarative production. Where several could come next,
// a dispatcher picks the one that the next token starts, so that Participle
// never backtracks; the dispatchers of statements and declarations also
// recover from errors. Expressions, assignments and calls are read by precedence
// climbing.
package grammar

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// Rule reads one construct. It returns participle.NextMatch if the input does
// not start with one.
type Rule[N any] func(*lexer.PeekingLexer) (N, error)

// Extensions are the productions that a dialect adds.
type Extensions struct {
	// StartsClass reports whether a class type starts with these lexemes.
	StartsClass func(ahead []scan.Lexeme) bool
	Class       Rule[ir.TypeExpr]
	// Methods reads METHODS OF; it is nil in Object Pascal.
	Methods Rule[ir.Decl]
}

// Parser parses one stream at a time. It is costly to make and is meant to be
// reused, by one goroutine at a time.
type Parser struct {
	buffer  scan.Buffer
	options []participle.Option
	dialect Extensions

	statements   [scan.Subclass + 1]Rule[ir.Stmt]
	types        [scan.Subclass + 1]Rule[ir.TypeExpr]
	subrange     Rule[ir.TypeExpr]
	arm          Rule[ir.CaseArm]
	declarations declarationRules
	roots        rootRules

	// memo serves the present parse, and found is what that will add to it.
	memo  *Memo
	found []finding

	result
}

// result is what the parse of one stream gathers beside the tree.
type result struct {
	diagnostics source.Diagnostics
	liberties   []ir.Liberty
	damaged     bool
	lastError   int
	depth       int
	// headingsOnly is set in an interface and in a class.
	headingsOnly bool
	// scanErrors is set if the scanner found errors, which may have cut the text short.
	inProgram, scanErrors bool
	// repeats and cases count the open statements of those kinds.
	repeats, cases int
	// guessedFiles have had their warning about the encoding.
	guessedFiles map[*source.File]bool
}

// NewParser returns a parser for the dialect whose productions extend gives.
func NewParser(dialect ir.Dialect, extend func(*Parser) Extensions) *Parser {
	p := &Parser{}
	p.buffer.Dialect = dialect
	p.options = []participle.Option{
		participle.Lexer(p.buffer.Definition),
		participle.UseLookahead(0),
		participle.ParseTypeWith(p.expression),
		participle.ParseTypeWith(p.bound),
		participle.ParseTypeWith(p.statement),
		participle.ParseTypeWith(p.statementList),
		participle.ParseTypeWith(p.caseArms),
		participle.ParseTypeWith(p.typeExpr),
		participle.ParseTypeWith(p.paramType),
		participle.ParseTypeWith(p.parameterList),
		participle.ParseTypeWith(p.declarationList),
		participle.ParseTypeWith(p.routineList),
		participle.ParseTypeWith(p.headingList),
	}
	p.addStatements()
	p.addTypes()
	p.addDeclarations()
	p.addRoots()
	p.dialect = extend(p)
	return p
}

// Production makes a Rule of the Participle grammar G and the function that
// lowers it. The grammar is compiled when it is first needed.
func Production[G, N any](p *Parser, lower func(*G, *Parser, ir.Node) N) Rule[N] {
	var parser *participle.Parser[G]
	trailing := []participle.ParseOption{participle.AllowTrailing(true)}
	return func(lex *lexer.PeekingLexer) (node N, err error) {
		if parser == nil {
			parser = participle.MustBuild[G](p.options...)
		}
		first := lex.Cursor()
		p.enter(lex)
		parsed, err := parser.ParseFromLexer(lex, trailing...)
		p.depth--
		if err != nil {
			return node, err
		}
		return lower(parsed, p, p.nodeFrom(first, lex)), nil
	}
}

// run applies a rule to a whole stream. It returns false if no tree came of it.
func run[N any](p *Parser, stream *scan.Stream, rule Rule[N]) (node N, ok bool) {
	p.result = result{lastError: -1, scanErrors: stream.Diagnostics.HasErrors(), guessedFiles: map[*source.File]bool{}}
	defer func() {
		if cause := recover(); cause != nil && cause != any(errAbandon) {
			panic(cause)
		}
	}()
	if stream.Refused {
		return node, false
	}
	p.limitParentheses(stream)
	lex := p.buffer.Load(stream)
	node, err := rule(lex)
	if err != nil {
		p.reportStray(lex, err)
	}
	return node, err == nil
}

func (p *Parser) peek(lex *lexer.PeekingLexer) *scan.Lexeme { return &p.buffer.Lexemes[lex.Cursor()] }

// ahead returns the kind of the nth lexeme after the next.
func (p *Parser) ahead(lex *lexer.PeekingLexer, n int) scan.Kind {
	return p.buffer.Lexemes[min(lex.Cursor()+n, len(p.buffer.Lexemes)-1)].Kind
}

func (p *Parser) accept(lex *lexer.PeekingLexer, kind scan.Kind) bool {
	found := p.peek(lex).Kind == kind
	if found {
		lex.Next()
	}
	return found
}

// nodeFrom returns the place of what was read since the token with index first.
func (p *Parser) nodeFrom(first int, lex *lexer.PeekingLexer) ir.Node {
	node := p.buffer.Lexemes[first].Node
	node.Span = node.Span.To(p.buffer.Lexemes[max(first, lex.Cursor()-1)].Span)
	return node
}

// Span returns the place of one or more captured tokens.
func (p *Parser) Span(tokens ...lexer.Token) source.Span {
	if len(tokens) == 0 || tokens[0].Type == 0 {
		return source.Span{}
	}
	lexemes := p.buffer.Lexemes
	return lexemes[tokens[0].Pos.Offset].Span.To(lexemes[tokens[len(tokens)-1].Pos.Offset].Span)
}

// Ident returns a captured name.
func (p *Parser) Ident(token lexer.Token) ir.Ident {
	lexeme := &p.buffer.Lexemes[token.Pos.Offset]
	return ir.Ident{Span: lexeme.Span, Text: lexeme.Word.Text, Key: token.Value}
}

// OptionalIdent returns a captured name, or nil if the token is none.
func (p *Parser) OptionalIdent(token lexer.Token) *ir.Ident {
	if token.Type != lexer.TokenType(scan.Ident) {
		return nil
	}
	return new(p.Ident(token))
}

// idents returns the names, with commas between them, that start some tokens.
// Productions leave them uncaptured, since captures are what Participle is slow at.
func (p *Parser) idents(tokens []lexer.Token) []ir.Ident {
	count := 1
	for 2*count < len(tokens) && tokens[2*count-1].Value == "," {
		count++
	}
	names := make([]ir.Ident, count)
	for i := range names {
		names[i] = p.Ident(tokens[2*i])
	}
	return names
}

// Errorf reports an error that lowering finds.
func (p *Parser) Errorf(at source.Span, code source.Code, format string, args ...any) {
	p.diagnostics.Errorf(at, code, format, args...)
}

// wantSemicolon notes it if a production that should end in a semicolon does not.
func (p *Parser) wantSemicolon(tokens []lexer.Token) {
	if last := tokens[len(tokens)-1]; last.Value != ";" {
		p.takeLiberty(ir.NoSemicolon, p.Span(last))
	}
}

func (p *Parser) takeLiberty(kind ir.LibertyKind, at source.Span) {
	p.liberties = append(p.liberties, ir.Liberty{Kind: kind, Span: at})
}
