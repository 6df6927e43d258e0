package scan

import (
	"fmt"
	"strconv"
	"strings"

	"lisaport/grammar/source"
)

// IntegerValue returns the value of an Integer token. Up to four hexadecimal
// digits make a signed 16-bit number, and more a signed 32-bit one.
func IntegerValue(text string) (int64, error) {
	if digits, hex := strings.CutPrefix(text, "$"); hex {
		if bits, err := strconv.ParseUint(digits, 16, 32); err == nil && len(digits) <= 4 {
			return int64(int16(bits)), nil
		} else if err == nil {
			return int64(int32(bits)), nil
		}
	} else if value, err := strconv.ParseInt(text, 10, 64); err == nil && value <= 1<<31 {
		return value, nil // 2^31 is the operand of a minus sign
	}
	return 0, fmt.Errorf("the number %.20s does not fit in 32 bits", text)
}

// StringValue returns the Macintosh bytes of a Quoted token.
func StringValue(token source.Span) (string, error) {
	text := token.Text()
	return token.File.Form.Encoding.Macintosh(strings.ReplaceAll(text[1:len(text)-1], "''", "'"))
}

// reportIllegal says why a token is Illegal.
func reportIllegal(token source.Span, to *source.Diagnostics) {
	switch text := token.Text(); text[0] {
	case '{':
		to.Errorf(token, "syntax-comment", "this comment is never closed; only } closes a comment that { opens")
	case '(':
		to.Errorf(token, "syntax-comment", "this comment is never closed; only *) closes a comment that (* opens")
	case '\'':
		to.Errorf(token, "syntax-string", "this string is not closed before the end of its line")
	default:
		to.Errorf(token, "syntax-character", "the character %.1q cannot stand outside a string or comment",
			token.File.Form.Encoding.Unicode(text))
	}
}
