package grammar

// A root is parsed once for each $IFC setting, and most of its text is the same
// every time. A declaration or statement with no directive in it parses the same
// under all of them, so a Memo keeps its tree and later parses step over it.

import (
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Memo holds what earlier parses of one text in one dialect have found. The zero
// value is empty and ready for use, by several parsers too.
type Memo struct {
	mutex sync.Mutex
	known map[memoKey]construct
}

// memoKey is all that the parse of a construct depends on before it starts.
type memoKey struct {
	file         *source.File
	start        int32
	switches     ir.Switches
	headingsOnly bool
}

// construct is an unchecked tree, which is shared and never changed.
type construct struct {
	tree   any // whatever the rule that starts at this token returns
	tokens int
	// next is the token after it, at which the parser has looked.
	next source.Span
}

type finding struct {
	memoKey
	construct
}

// remembered makes a rule use the memo. Only the outermost constructs are kept.
func remembered[N comparable](p *Parser, rule Rule[N]) Rule[N] {
	return func(lex *lexer.PeekingLexer) (N, error) {
		if p.memo == nil {
			return rule(lex)
		}
		lexemes, first := p.buffer.Lexemes, lex.Cursor()
		key := memoKey{lexemes[first].Span.File, lexemes[first].Span.Start, lexemes[first].Switches, p.headingsOnly}
		if c, ok := p.memo.known[key]; ok && first+c.tokens < len(lexemes) && lexemes[first+c.tokens].Span == c.next {
			if tree, ok := c.tree.(N); ok {
				lex.FastForward(lexer.RawCursor(first + c.tokens - 1))
				return tree, nil
			}
		}
		inner, remarks, lastError := len(p.found), len(p.diagnostics)+len(p.liberties), p.lastError
		tree, err := rule(lex)
		var none N
		if end := lex.Cursor(); err == nil && tree != none && lexemes[first].Run == lexemes[end-1].Run &&
			remarks == len(p.diagnostics)+len(p.liberties) && lastError == p.lastError {
			p.found = append(slices.Delete(p.found, inner, len(p.found)), finding{key, construct{tree, end - first, lexemes[end].Span}})
		}
		return tree, err
	}
}

// Remember makes the next parse use a memo and add to it. Its result
// can be checked like any other, but shares its code with the memo.
func (p *Parser) Remember(memo *Memo) { p.memo = memo }

// borrowMemo locks the memo, if there is one, until the returned function is called.
func (p *Parser) borrowMemo() (giveBack func()) {
	memo := p.memo
	if memo == nil {
		return func() {}
	}
	memo.mutex.Lock()
	return func() {
		if memo.known == nil {
			memo.known = make(map[memoKey]construct, len(p.found))
		}
		for _, c := range p.found {
			memo.known[c.memoKey] = c.construct
		}
		clear(p.found)
		p.memo, p.found = nil, p.found[:0]
		memo.mutex.Unlock()
	}
}
