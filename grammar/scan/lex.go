package scan

import (
	"slices"
	"strings"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// tokenizer is reused from file to file, for its buffers and its spellings.
type tokenizer struct {
	spellings map[string]*spelling
	tokens    []Token
	words     []*Word
	src       string
	pos       int
}

// spelling is a word, and its place among the words of the last text that had it.
type spelling struct {
	*Word
	index int
}

// cutToken is a token before it has its place in a Text.
type cutToken struct {
	Start, End int32
	kind       Kind // Ident for a keyword too
	word       *spelling
}

func (t cutToken) Kind(dialect ir.Dialect) Kind {
	if t.word == nil {
		return t.kind
	}
	return t.word.Kind(dialect)
}

var tokenizers = sync.Pool{New: func() any { return &tokenizer{spellings: map[string]*spelling{}} }}

// Lex cuts a file into tokens. What is no token becomes an Illegal one, which
// a Preprocessor reports if it is active.
func Lex(file *source.File) *Text {
	l := tokenizers.Get().(*tokenizer)
	defer tokenizers.Put(l)
	l.src, l.pos, l.tokens, l.words = file.Text, 0, l.tokens[:0], append(l.words[:0], nil)
	text := &Text{File: file}
	afterEnd := false
	for token := l.next(); token.kind != EOF; token = l.next() {
		index := int32(len(l.tokens))
		if index == maxTokens {
			return &Text{File: file, Tokens: []Token{{token.Start, token.End, uint32(Illegal)}}, words: []*Word{nil}, cut: true}
		} else if len(l.tokens) == cap(l.tokens) {
			l.tokens = slices.Grow(l.tokens, len(l.tokens)) // append would grow a large one by little
		}
		l.tokens = append(l.tokens, l.pack(token))
		switch {
		case token.word != nil && token.word.landmark, token.kind == Illegal, token.kind == Dot && afterEnd:
			text.marks = append(text.marks, mark{index: index})
		case token.kind == DirectiveComment:
			span := source.Span{File: file, Start: token.Start, End: token.End}
			text.marks = append(text.marks, mark{index, l.directive(span)})
		}
		if text.headMarks == 0 && token.Kind(ir.Clascal) == Implementation {
			text.headMarks = len(text.marks)
		}
		afterEnd = token.word != nil && token.word.lisaKind == End
	}
	text.Tokens, text.words = slices.Clone(l.tokens), slices.Clone(l.words)
	return text
}

func (l *tokenizer) pack(token cutToken) Token {
	word := token.word
	if word == nil {
		return Token{token.Start, token.End, uint32(token.kind)}
	}
	if word.index >= len(l.words) || l.words[word.index] != word.Word {
		word.index, l.words = len(l.words), append(l.words, word.Word)
	}
	code := uint32(word.index)<<wordShift | uint32(word.lisaKind)
	if word.mpwKind != word.lisaKind {
		code |= onlyLisaKeyword
	}
	return Token{token.Start, token.End, code}
}

// Heading reads the start of a file. If that is the heading of a program or
// unit it returns the keyword and the name, or several that $IFC chooses from.
func Heading(file *source.File) (keyword Kind, names []*Word) {
	l := tokenizers.Get().(*tokenizer)
	defer tokenizers.Put(l)
	return l.heading(file)
}

// EarlyHeading is Heading for the first part of a file. If it is not settled,
// the rest may change the answer.
func EarlyHeading(start *source.File) (names []*Word, settled bool) {
	l := tokenizers.Get().(*tokenizer)
	defer tokenizers.Put(l)
	_, names = l.heading(start)
	return names, l.pos < len(l.src)
}

func (l *tokenizer) heading(file *source.File) (keyword Kind, names []*Word) {
	l.src, l.pos = file.Text, 0
	if keyword = l.nextCode().Kind(ir.Clascal); keyword != Program && keyword != Unit {
		return EOF, nil
	}
	for chosen := true; ; {
		token := l.next()
		switch kind := token.Kind(ir.ObjectPascal); {
		case kind == DirectiveComment:
			chosen = true
		case kind == Ident && chosen:
			names, chosen = append(names, token.word.Word), false
		case names != nil && followsHeading(kind):
			return keyword, names
		default:
			return EOF, nil // prose that starts with the same word
		}
	}
}

func followsHeading(kind Kind) bool {
	switch kind {
	case Semicolon, LeftParen, Interface, Intrinsic, Uses, Label, Const, Type, Var, Procedure, Function, Begin, EOF:
		return true
	}
	return false
}

func (l *tokenizer) nextCode() cutToken {
	for {
		if token := l.next(); token.kind != DirectiveComment {
			return token
		}
	}
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 || c == '_' || c == '%' }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isHex(c byte) bool    { return isDigit(c) || c|0x20-'a' < 6 }

// at returns the byte that lies ahead of the position, or 0 past the end.
func (l *tokenizer) at(ahead int) byte {
	if l.pos+ahead < len(l.src) {
		return l.src[l.pos+ahead]
	}
	return 0
}

func (l *tokenizer) next() cutToken {
	for {
		src, start := l.src, l.pos
		for start < len(src) && src[start] <= ' ' {
			start++
		}
		if l.pos = start; start == len(src) {
			return cutToken{Start: int32(start), End: int32(start)}
		}
		var kind Kind
		switch c := src[start]; {
		case isLetter(c):
			return l.word()
		case isDigit(c) || c == '$':
			kind = l.number()
		case c == '\'':
			kind = l.quoted()
		case c == '{':
			kind = l.comment(1, "}")
		case c == '(' && l.at(1) == '*':
			kind = l.comment(2, "*)")
		default:
			kind = l.sign()
		}
		if kind != EOF {
			return cutToken{Start: int32(start), End: int32(l.pos), kind: kind}
		}
	}
}

func (l *tokenizer) word() cutToken {
	src, start, end := l.src, l.pos, l.pos+1
	for end < len(src) && (isLetter(src[end]) || isDigit(src[end])) {
		end++
	}
	l.pos = end
	word := l.spellings[src[start:end]]
	if word == nil {
		word = &spelling{Word: NewWord(strings.Clone(src[start:end]))}
		l.spellings[word.Text] = word
	}
	return cutToken{Start: int32(start), End: int32(end), word: word, kind: Ident}
}

func (l *tokenizer) skip(wanted func(byte) bool) {
	for wanted(l.at(0)) {
		l.pos++
	}
}

func (l *tokenizer) number() Kind {
	if l.at(0) == '$' {
		if l.pos++; !isHex(l.at(0)) {
			return Illegal
		}
		l.skip(isHex)
		return Integer
	}
	kind := Integer
	l.skip(isDigit)
	if l.at(0) == '.' && isDigit(l.at(1)) {
		l.pos++
		l.skip(isDigit)
		kind = Real
	}
	if signed := l.at(1) == '+' || l.at(1) == '-'; l.at(0)|0x20 == 'e' && (isDigit(l.at(1)) || signed && isDigit(l.at(2))) {
		l.pos += 2
		l.skip(isDigit)
		kind = Real
	}
	return kind
}

func (l *tokenizer) quoted() Kind {
	for l.pos++; ; l.pos++ {
		switch l.at(0) {
		case 0, '\r', '\n':
			return Illegal
		case '\'':
			if l.pos++; l.at(0) != '\'' {
				return Quoted
			}
		}
	}
}

// comment returns EOF for an ordinary comment, which is no token.
func (l *tokenizer) comment(opener int, closer string) Kind {
	directive := l.at(opener) == '$'
	length := strings.Index(l.src[l.pos+opener:], closer)
	if length < 0 {
		l.pos = len(l.src)
		return Illegal
	}
	if l.pos += opener + length + len(closer); directive {
		return DirectiveComment
	}
	return EOF
}

var signs = [128]Kind{'+': Plus, '-': Minus, '*': Star, '/': Slash, '&': Ampersand, '|': Bar,
	'=': Equal, '<': Less, '>': Greater, '(': LeftParen, ')': RightParen, '[': LeftBracket,
	']': RightBracket, '.': Dot, ',': Comma, ':': Colon, ';': Semicolon, '^': Caret, '@': At}

func (l *tokenizer) sign() Kind {
	c := l.at(0)
	if c >= 128 {
		l.skip(func(c byte) bool { return c >= 128 })
		return Illegal
	}
	if kind := pair(l.src[l.pos:min(l.pos+2, len(l.src))]); kind != EOF {
		l.pos += 2
		return kind
	}
	l.pos++
	return max(signs[c], Illegal)
}

func pair(text string) Kind {
	switch text {
	case ":=":
		return Becomes
	case "..":
		return DotDot
	case "<>":
		return NotEqual
	case "<=":
		return LessEqual
	case ">=":
		return GreaterEqual
	case "**":
		return Power
	case "(.":
		return LeftBracket
	case ".)":
		return RightBracket
	}
	return EOF
}
