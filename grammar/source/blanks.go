package source

// Code that has been through a web page or a word processor is indented with
// no-break spaces, which look like blanks and which no compiler takes for them.

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const noBreakSpace = '\u00A0'

// plainBlanks turns such spaces into blanks, except in strings and comments.
func plainBlanks(text string, encoding Encoding) string {
	if isASCII(text) {
		return text
	}
	var plain strings.Builder
	copied := 0
	for at := 0; at < len(text); {
		r, size := encoding.decodeRune(text[at:])
		if r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF') {
			plain.WriteString(text[copied:at])
			plain.WriteByte(' ')
			copied = at + size
		}
		at += max(size, quotedLength(text[at:]))
	}
	if copied == 0 {
		return text
	}
	return plain.String() + text[copied:]
}

// quotedLength returns the length of the string or comment that text starts
// with, or 0. A directive counts as code.
func quotedLength(text string) int {
	opener, end := 1, 0
	switch {
	case strings.HasPrefix(text, "{$"), strings.HasPrefix(text, "(*$"):
		return 0
	case text[0] == '\'':
		end = strings.IndexAny(text[opener:], "'\r\n")
	case text[0] == '{':
		end = strings.IndexByte(text[opener:], '}')
	case strings.HasPrefix(text, "(*"):
		opener = 2
		end = strings.Index(text[opener:], "*)")
	default:
		return 0
	}
	if end < 0 {
		return len(text)
	}
	return opener + end + 1
}
