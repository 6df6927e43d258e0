package scan

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Condition is a compile-time expression.
type Condition struct {
	// Op is an operator; Integer for a literal; Ident for a variable; At for
	// OPTION, with the switch as Value; or Illegal for UNDEFINED and its variable X.
	Op    Kind
	X, Y  *Condition // Y is nil for a prefix operator
	Value int32
	Word  *Word
	Span  source.Span // of a variable
}

// Walk visits c and everything inside it.
func (c *Condition) Walk(visit func(*Condition)) {
	if c != nil {
		visit(c)
		c.X.Walk(visit)
		c.Y.Walk(visit)
	}
}

// maxConditionTokens bounds the recursion over a condition.
const maxConditionTokens = 2000

type conditionParser struct {
	tokenizer
	file  *source.File
	token cutToken
	count int
}

func (l *tokenizer) readConditions(d *Directive) {
	p := conditionParser{file: d.Span.File}
	p.tokenizer = tokenizer{spellings: l.spellings, src: l.src[:d.Argument.End], pos: int(d.Argument.Start)}
	defer func() { d.tooLong = p.count > maxConditionTokens }()
	p.advance()
	if d.Kind == IfC {
		d.Condition = p.binary(comparing)
		d.malformed = d.Condition == nil
		return
	}
	for {
		variable := p.operand()
		sign, kind := p.span(), p.advance()
		start, value := p.span().Before(), p.binary(comparing)
		if variable == nil || variable.Op != Ident || kind != Becomes && kind != Equal || value == nil {
			d.malformed = true
			return
		}
		d.Assignments = append(d.Assignments, Assignment{variable, sign, value, trim(start.To(p.span().Before()))})
		if p.advance() != Comma {
			return
		}
	}
}

func (p *conditionParser) span() source.Span {
	return source.Span{File: p.file, Start: p.token.Start, End: p.token.End}
}

func (p *conditionParser) kind() Kind { return p.token.Kind(ir.ObjectPascal) }

func (p *conditionParser) advance() Kind {
	kind := p.kind()
	if p.token = p.next(); p.count > maxConditionTokens {
		p.token = cutToken{kind: Illegal}
	}
	p.count++
	return kind
}

const comparing, adding, multiplying = 1, 2, 3

// Precedence returns how tightly a binary operator binds, from 1 for the
// comparisons, or 0 for any other token.
func (k Kind) Precedence() int {
	switch k {
	case Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, In:
		return comparing
	case Plus, Minus, Or, Bar:
		return adding
	case Star, Slash, Div, Mod, And, Ampersand:
		return multiplying
	case Power:
		return multiplying + 1
	}
	return 0
}

func (p *conditionParser) binary(level int) *Condition {
	x := p.operand()
	for x != nil && p.kind().Precedence() >= level {
		op := p.advance()
		y := p.binary(op.Precedence() + 1)
		if y == nil {
			return nil
		}
		x = &Condition{Op: op, X: x, Y: y}
	}
	return x
}

func (p *conditionParser) operand() *Condition {
	span, word := p.span(), p.token.word
	switch kind := p.advance(); kind {
	case Integer:
		if value, err := IntegerValue(span.Text()); err == nil {
			return &Condition{Op: Integer, Value: int32(value)}
		}
	case Quoted:
		if text, _ := StringValue(span); len(text) == 1 {
			return &Condition{Op: Integer, Value: int32(text[0])}
		}
	case Not, Minus, Plus:
		if x := p.operand(); x != nil {
			return &Condition{Op: kind, X: x}
		}
	case LeftParen:
		if x := p.binary(comparing); p.advance() == RightParen {
			return x
		}
	case Ident:
		return p.named(word.Word, span)
	}
	return nil
}

func (p *conditionParser) named(word *Word, span source.Span) *Condition {
	switch {
	case word.mpwKey == "true" || word.mpwKey == "false":
		return &Condition{Op: Integer, Value: truth(word.mpwKey == "true"), Word: word}
	case word.mpwKey == "undefined" && (p.kind() == Ident || p.kind() == LeftParen):
		if x := p.operand(); x != nil && x.Op == Ident {
			return &Condition{Op: Illegal, X: x}
		}
		return nil
	case word.mpwKey == "option" && p.kind() == LeftParen: // MPW's OPTION(R); one that is not ours, such as MC68881, is off
		option := &Condition{Op: At}
		if p.advance(); p.token.word != nil {
			option.Value = int32(switchBits[strings.ToUpper(p.token.word.Text)])
		}
		for p.kind() != EOF && p.kind() != Illegal && p.advance() != RightParen {
			continue
		}
		return option
	}
	return &Condition{Op: Ident, Word: word, Span: span}
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// Evaluate computes c from the switches and the values that lookup gives its variables. An
// undefined variable counts as 0.
func (c *Condition) Evaluate(switches ir.Switches, lookup func(variable *Condition, tested bool) (int32, bool)) int32 {
	switch c.Op {
	case Integer:
		return c.Value
	case At:
		return truth(switches&ir.Switches(c.Value) != 0)
	case Ident:
		value, _ := lookup(c, false)
		return value
	case Illegal:
		_, defined := lookup(c.X, true)
		return truth(!defined)
	}
	x := c.X.Evaluate(switches, lookup)
	switch {
	case c.Y != nil:
		return apply(c.Op, x, c.Y.Evaluate(switches, lookup))
	case c.Op == Not:
		return x&1 ^ 1
	case c.Op == Minus:
		return -x
	}
	return x
}

func apply(op Kind, x, y int32) int32 {
	switch op {
	case Plus:
		return x + y
	case Minus:
		return x - y
	case Star:
		return x * y
	case And, Ampersand:
		return x & y & 1
	case Or, Bar:
		return (x | y) & 1
	case Equal, NotEqual:
		return truth((x == y) == (op == Equal))
	case Less, GreaterEqual:
		return truth((x < y) == (op == Less))
	case Greater, LessEqual:
		return truth((x > y) == (op == Greater))
	}
	switch {
	case y == 0:
		return 0
	case op == Mod:
		return x % y
	}
	return x / y
}
