// Two lines are compared as two texts are, with words in place of lines. A word is
// a name or number, a run of blanks, or any other single character, so a change
// never begins in the middle of an identifier.

package linediff

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Words returns the byte ranges that differ between two lines, in order and none
// empty. Changes that only blanks separate are joined, to be read as one phrase.
func Words(before, after string) (removed, added []Range) {
	a, b := splitWords(before), splitWords(after)
	offsetsA, offsetsB := offsets(a), offsets(b)
	for _, c := range Compare(a, b) {
		removed = appendPhrase(removed, before, Range{offsetsA[c.Old.Start], offsetsA[c.Old.End]})
		added = appendPhrase(added, after, Range{offsetsB[c.New.Start], offsetsB[c.New.End]})
	}
	return removed, added
}

func appendPhrase(phrases []Range, line string, r Range) []Range {
	if r.Len() == 0 {
		return phrases
	}
	if last := len(phrases) - 1; last >= 0 && isBlank(line[phrases[last].End:r.Start]) {
		phrases[last].End = r.End
		return phrases
	}
	return append(phrases, r)
}

func offsets(words []string) []int {
	starts := make([]int, len(words)+1)
	for i, word := range words {
		starts[i+1] = starts[i] + len(word)
	}
	return starts
}

func splitWords(line string) []string {
	var words []string
	for line != "" {
		first, n := utf8.DecodeRuneInString(line)
		rest := line[n:]
		switch {
		case inName(first):
			rest = strings.TrimLeftFunc(rest, inName)
		case first == ' ' || first == '\t':
			rest = strings.TrimLeft(rest, " \t")
		default:
			rest = strings.TrimLeftFunc(rest, unicode.IsMark)
		}
		words, line = append(words, line[:len(line)-len(rest)]), rest
	}
	return words
}

func inName(r rune) bool {
	return r == '_' || r == '%' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
