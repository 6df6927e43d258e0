package source

// Source text and file names may hold anything, at any length. What is shown of
// them is cut to a readable size, with nothing left in it that a terminal would obey.

import (
	"fmt"
	"strings"
	"unicode"
)

// String returns the diagnostic's first line, safe to show on a terminal.
func (d Diagnostic) String() string {
	text := fmt.Sprintf("%s: %s [%s]", d.Severity, abridged(d.Message), d.Code)
	if d.Span.File != nil {
		text = d.Span.Place() + ": " + text
	}
	return Printable(text)
}

// abridged leaves out the middle of a message that quotes an enormous name.
func abridged(message string) string {
	const atEachEnd = 300
	if len(message) <= 3*atEachEnd {
		return message
	}
	return strings.ToValidUTF8(message[:atEachEnd]+"..."+message[len(message)-atEachEnd:], "")
}

// excerptReach is how many characters Excerpt shows on each side of the caret.
const excerptReach = 100

// Excerpt returns the source line of a span and a caret under its start.
func (s Span) Excerpt() string {
	if s.File == nil {
		return ""
	}
	line := s.Line()
	at := min(s.Start, line.End)
	show := func(start, end int32) []rune {
		return []rune(Printable(s.File.Form.Encoding.Unicode(s.File.Text[start:end])))
	}
	const reachBytes = 4*excerptReach + 4
	before, after := show(max(line.Start, at-reachBytes), at), show(at, min(line.End, at+reachBytes))
	if len(before) > excerptReach {
		before = append([]rune("..."), before[len(before)-excerptReach:]...)
	}
	if len(after) > excerptReach {
		after = append(after[:excerptReach], []rune("...")...)
	}
	return string(before) + string(after) + "\n" + strings.Repeat(" ", len(before)) + "^\n"
}

// Printable replaces the characters that would steer a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
