package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Severity says how much a diagnostic matters.
type Severity uint8

// The severities, gravest first.
const (
	Error Severity = iota
	Warning
	Note
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// Code names a kind of diagnostic. Codes of syntax errors start with "syntax".
type Code string

// Diagnostic is a message about a place.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     Code
	Message  string
}

// Diagnostics is a list of messages.
type Diagnostics []Diagnostic

// Errorf adds an error.
func (l *Diagnostics) Errorf(at Span, code Code, format string, args ...any) {
	*l = append(*l, Diagnostic{at, Error, code, fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (l *Diagnostics) Warnf(at Span, code Code, format string, args ...any) {
	*l = append(*l, Diagnostic{at, Warning, code, fmt.Sprintf(format, args...)})
}

// HasErrors reports whether any message is an error.
func (l Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(l, func(d Diagnostic) bool { return d.Severity == Error })
}

// Sorted returns the messages in the order of their places, each once.
func (l Diagnostics) Sorted() Diagnostics {
	order := func(a, b Diagnostic) int {
		return cmp.Or(Compare(a.Span, b.Span), cmp.Compare(a.Severity, b.Severity),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	}
	sorted := slices.SortedFunc(slices.Values(l), order)
	return slices.CompactFunc(sorted, func(a, b Diagnostic) bool { return order(a, b) == 0 })
}

// Compare orders spans by path and then by offset.
func Compare(a, b Span) int {
	if a.File != b.File {
		if byPath := cmp.Compare(a.Path(), b.Path()); byPath != 0 {
			return byPath
		}
	}
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// Path returns the path of the span's file, or "" if the span is nowhere.
func (s Span) Path() string {
	if s.File == nil {
		return ""
	}
	return s.File.Path
}

// Place returns "file:line:column".
func (s Span) Place() string {
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Path(), line, column)
}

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
