package edit

import (
	"strings"
	"unicode"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// Case is the way that a file writes its keywords.
type Case uint8

// The cases: BEGIN, begin and Begin.
const (
	Upper Case = iota
	Lower
	Title
)

// CaseOf returns the case of most keywords in a text.
func CaseOf(text *scan.Text) (most Case) {
	var counts [Title + 1]int
	for i, token := range text.Tokens {
		if token.Kind(ir.ObjectPascal).IsKeyword() {
			counts[caseOfWord(text.Span(i).Text())]++
		}
	}
	for c, n := range counts {
		if n > counts[most] {
			most = Case(c)
		}
	}
	return most
}

func caseOfWord(word string) Case {
	switch {
	case unicode.IsLower(rune(word[0])):
		return Lower
	case unicode.IsLower(rune(word[len(word)-1])):
		return Title
	}
	return Upper
}

// Like returns a keyword in the case of the word that it replaces.
func Like(word, keyword string) Literal { return Literal(caseOfWord(word).apply(keyword)) }

// apply recases the words of a template, but for its comments and strings.
func (c Case) apply(template string) string {
	if c == Upper {
		return template
	}
	out, closer := []byte(template), byte(0)
	for i, b := range out {
		switch {
		case closer != 0:
			if b == closer {
				closer = 0
			}
		case b == '{':
			closer = '}'
		case b == '\'':
			closer = b
		case c == Lower || i > 0 && unicode.IsUpper(rune(template[i-1])):
			out[i] = strings.ToLower(string(b))[0]
		}
	}
	return string(out)
}
