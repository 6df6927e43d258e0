package grammar

import (
	"strconv"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// bound is an expression with no comparison at its top, as in a subrange.
type bound interface{ ir.Expr }

var operators = [...]ir.Op{scan.Plus: ir.Add, scan.Minus: ir.Subtract, scan.Star: ir.Multiply,
	scan.Slash: ir.Divide, scan.Div: ir.Div, scan.Mod: ir.Mod, scan.Power: ir.Power, scan.And: ir.And,
	scan.Or: ir.Or, scan.Ampersand: ir.AndThen, scan.Bar: ir.OrElse, scan.Equal: ir.Equal,
	scan.NotEqual: ir.NotEqual, scan.Less: ir.Less, scan.LessEqual: ir.LessEqual,
	scan.Greater: ir.Greater, scan.GreaterEqual: ir.GreaterEqual, scan.In: ir.In}

func startsExpression(kind scan.Kind) bool {
	switch kind {
	case scan.Ident, scan.Integer, scan.Real, scan.Quoted, scan.Nil, scan.Not, scan.Plus, scan.Minus,
		scan.LeftParen, scan.LeftBracket, scan.At:
		return true
	}
	return false
}

func (p *Parser) expression(lex *lexer.PeekingLexer) (ir.Expr, error) {
	return p.expressionFrom(lex, scan.Equal)
}

func (p *Parser) bound(lex *lexer.PeekingLexer) (bound, error) {
	return p.expressionFrom(lex, scan.Plus)
}

// expressionFrom reads the operators that bind at least as tightly as loosest.
func (p *Parser) expressionFrom(lex *lexer.PeekingLexer, loosest scan.Kind) (ir.Expr, error) {
	if !startsExpression(p.peek(lex).Kind) {
		return nil, participle.NextMatch
	}
	depth := p.depth
	x, err := p.binary(lex, loosest.Precedence())
	p.depth = depth
	return x, err
}

func (p *Parser) typedFrom(first int, lex *lexer.PeekingLexer) ir.Typed {
	return ir.Typed{Node: p.nodeFrom(first, lex)}
}

func (p *Parser) binary(lex *lexer.PeekingLexer, level int) (ir.Expr, error) {
	first, depth := lex.Cursor(), p.depth
	x, err := p.unary(lex, level)
	for err == nil && p.peek(lex).Kind.Precedence() >= level {
		p.enter(lex)
		op := p.peek(lex)
		if p.buffer.Dialect.IsClascal() && (op.Kind == scan.Power || op.Kind == scan.Ampersand || op.Kind == scan.Bar) {
			p.Errorf(op.Span, "syntax", "Lisa Pascal has no operator %s", op.Kind)
		}
		lex.Next()
		var y ir.Expr
		y, err = p.binary(lex, op.Kind.Precedence()+1)
		if err == nil && op.Kind.Precedence() == 1 && p.peek(lex).Kind.Precedence() == 1 {
			err = advice("one comparison cannot follow another; put each in parentheses")
		}
		x = &ir.Binary{Typed: p.typedFrom(first, lex), Op: operators[op.Kind], OpSpan: op.Span, X: x, Y: y}
	}
	p.depth = depth
	return x, err
}

// unary reads a factor, or a term with a sign.
func (p *Parser) unary(lex *lexer.PeekingLexer, level int) (ir.Expr, error) {
	p.enter(lex)
	first, op := lex.Cursor(), ir.Plus
	switch p.peek(lex).Kind {
	case scan.Not:
		op, level = ir.Not, scan.Power.Precedence()+1
	case scan.Minus:
		op = ir.Negate
	case scan.Plus:
	case scan.At:
		lex.Next()
		x, err := p.factor(lex)
		return &ir.AddressOf{Typed: p.typedFrom(first, lex), X: x}, err
	default:
		return p.factor(lex)
	}
	lex.Next()
	x, err := p.binary(lex, max(level, scan.Star.Precedence()))
	return &ir.Unary{Typed: p.typedFrom(first, lex), Op: op, X: x}, err
}

func (p *Parser) factor(lex *lexer.PeekingLexer) (ir.Expr, error) {
	first, at := lex.Cursor(), p.peek(lex)
	switch at.Kind {
	case scan.Ident:
		name := &ir.Name{Ident: p.Ident(*lex.Next())}
		if p.peek(lex).Kind == scan.Ident && at.Word.Key(ir.ObjectPascal) == "inherited" {
			name.Inherited, name.Ident = at.Span, p.Ident(*lex.Next())
		}
		name.Node = p.nodeFrom(first, lex)
		return p.selectors(lex, first, name)
	case scan.Integer, scan.Real, scan.Quoted, scan.Nil:
		lex.Next()
		return p.literal(at), nil
	case scan.LeftBracket:
		lex.Next()
		return p.setConstructor(lex, first)
	case scan.LeftParen:
		lex.Next()
		x, err := p.binary(lex, 1)
		if err == nil {
			err = p.expect(lex, scan.RightParen)
		}
		return &ir.Paren{Typed: p.typedFrom(first, lex), X: x}, err
	}
	return nil, expected("an expression")
}

func (p *Parser) expect(lex *lexer.PeekingLexer, kind scan.Kind) error {
	if p.accept(lex, kind) {
		return nil
	}
	return expected(quote(kind.String()))
}

func (p *Parser) literal(at *scan.Lexeme) *ir.Constant {
	c := &ir.Constant{Typed: ir.Typed{Node: at.Node, Of: ir.AnyPointer}}
	var err error
	switch at.Kind {
	case scan.Integer:
		c.Value.Int, err = scan.IntegerValue(at.Span.Text())
		c.Of = ir.IntegerFor(c.Value.Int)
	case scan.Real:
		c.Of = ir.Real
		if c.Value.Real, err = strconv.ParseFloat(at.Span.Text(), 64); err != nil {
			c.Value.Real, err = 0, nil
			p.Errorf(at.Span, "literal", "this number is too large")
		}
	case scan.Quoted:
		c.Value.Bytes, err = scan.StringValue(at.Span)
		p.warnOfGuess(at.Span)
		c.Of = &ir.String{Max: len(c.Value.Bytes)}
		if len(c.Value.Bytes) == 1 {
			c.Of, c.Value = ir.Char, ir.Value{Int: int64(c.Value.Bytes[0])}
		} else if len(c.Value.Bytes) > ir.LongestString.Max {
			p.Errorf(at.Span, "literal", "a string holds at most 255 characters")
		}
	}
	if err != nil {
		p.Errorf(at.Span, "literal", "%v", err)
	}
	return c
}

// warnOfGuess speaks up at a file's first string whose value depends on a guessed encoding.
func (p *Parser) warnOfGuess(literal source.Span) {
	form := literal.File.Form
	if !form.Guessed || p.guessedFiles[literal.File] {
		return
	}
	if read, other := form.Encoding.Unicode(literal.Text()), form.Rival().Unicode(literal.Text()); read != other {
		p.guessedFiles[literal.File] = true
		p.diagnostics.Warnf(literal, "guessed-encoding", "the file's encoding is a guess: this is %s in %s, but would be %s in %s; settle it with --encoding",
			read, form.Encoding, other, form.Rival())
	}
}

func (p *Parser) selectors(lex *lexer.PeekingLexer, first int, x ir.Expr) (ir.Expr, error) {
	for ; ; p.enter(lex) {
		var err error
		switch p.peek(lex).Kind {
		case scan.Dot:
			if lex.Next(); p.peek(lex).Kind != scan.Ident {
				return nil, expected("a name")
			}
			name := p.Ident(*lex.Next())
			x = &ir.Select{Typed: p.typedFrom(first, lex), X: x, Name: name}
		case scan.Caret:
			lex.Next()
			x = &ir.Deref{Typed: p.typedFrom(first, lex), X: x}
		case scan.LeftBracket:
			x, err = p.indexes(lex, first, x)
		case scan.LeftParen:
			x, err = p.arguments(lex, first, x)
		default:
			return x, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

func (p *Parser) indexes(lex *lexer.PeekingLexer, first int, x ir.Expr) (ir.Expr, error) {
	for ; ; p.enter(lex) {
		lex.Next()
		index, err := p.binary(lex, 1)
		if err != nil {
			return nil, err
		}
		last := p.peek(lex).Kind != scan.Comma
		if last {
			err = p.expect(lex, scan.RightBracket)
		}
		x = &ir.Index{Typed: p.typedFrom(first, lex), X: x, Index: index}
		if last {
			return x, err
		}
	}
}

func (p *Parser) arguments(lex *lexer.PeekingLexer, first int, callee ir.Expr) (ir.Expr, error) {
	lex.Next()
	var room [8]ir.Expr
	args := room[:0]
	if closer := p.peek(lex); closer.Kind == scan.RightParen {
		p.Errorf(closer.Span, "syntax", "a call with no arguments has no parentheses")
	}
	for more := p.peek(lex).Kind != scan.RightParen; more; more = p.accept(lex, scan.Comma) {
		arg, err := p.argument(lex)
		if err != nil {
			return nil, err
		}
		args = append(args, arg)
	}
	if !p.accept(lex, scan.RightParen) {
		return nil, expected(`"," or ")"`)
	}
	return &ir.Apply{Typed: p.typedFrom(first, lex), X: callee, Args: append([]ir.Expr(nil), args...)}, nil
}

func (p *Parser) argument(lex *lexer.PeekingLexer) (ir.Expr, error) {
	first := lex.Cursor()
	if at := p.peek(lex); at.Kind == scan.Program && !p.buffer.Dialect.IsClascal() { // EXIT(PROGRAM)
		return &ir.Name{Typed: ir.Typed{Node: at.Node}, Ident: p.Ident(*lex.Next())}, nil
	}
	x, err := p.binary(lex, 1)
	if err != nil || !p.accept(lex, scan.Colon) {
		return x, err
	}
	formatted := &ir.Formatted{X: x}
	if formatted.Width, err = p.binary(lex, 1); err == nil && p.accept(lex, scan.Colon) {
		formatted.Decimals, err = p.binary(lex, 1)
	}
	formatted.Node = p.nodeFrom(first, lex)
	return formatted, err
}

func (p *Parser) setConstructor(lex *lexer.PeekingLexer, first int) (ir.Expr, error) {
	set := &ir.SetOf{}
	for more := p.peek(lex).Kind != scan.RightBracket; more; more = p.accept(lex, scan.Comma) {
		low, err := p.binary(lex, 1)
		element := ir.Range{Low: low}
		if sign := p.peek(lex); err == nil && (p.accept(lex, scan.DotDot) || p.accept(lex, scan.Colon)) {
			if sign.Kind == scan.Colon {
				p.takeLiberty(ir.ColonForRange, sign.Span)
			}
			element.High, err = p.binary(lex, 1)
		}
		if err != nil {
			return nil, err
		}
		set.Elements = append(set.Elements, element)
	}
	err := p.expect(lex, scan.RightBracket)
	set.Node = p.nodeFrom(first, lex)
	return set, err
}
