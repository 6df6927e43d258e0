package proof

import (
	"fmt"
	"strings"

	"lisaport/grammar/source"
)

// difference is a place in the original, a place in the conversion, and how
// they disagree.
type difference struct {
	a, b    source.Span
	message string
	// declared is set if it lies in declarations, and not in statements.
	declared bool
}

func disagree(a, b source.Span, format string, args ...any) *difference {
	return &difference{a: a, b: b, message: fmt.Sprintf(format, args...)}
}

// differ describes a difference by its kind and the text of both places.
func differ(a, b source.Span, what string) *difference {
	if x, y := quote(a), quote(b); x != y {
		return disagree(a, b, "%s: %s, where the original has %s", what, y, x)
	}
	return disagree(a, b, "%s: %s does not mean what it does in the original", what, quote(b))
}

// maxQuoted is how many characters of the text a message shows.
const maxQuoted = 48

func quote(span source.Span) string {
	if span.File == nil {
		return `""`
	}
	text := span.Text()
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		text = strings.TrimSpace(text[:end]) + "..."
	}
	text = span.File.Form.Encoding.Unicode(text)
	if characters := []rune(text); len(characters) > maxQuoted {
		text = string(characters[:maxQuoted]) + "..."
	}
	return `"` + text + `"`
}

// findings are what a proof has to say.
type findings struct {
	differences []*difference
	// remarks are about what the proof cannot judge.
	remarks source.Diagnostics
	// incomplete is set if something was not judged that a verdict needs.
	failed, incomplete bool
}

func (f *findings) report(d *difference) {
	if d != nil {
		f.differences, f.failed = append(f.differences, d), true
	}
}

// reportf reports a difference between two declarations.
func (f *findings) reportf(a, b source.Span, format string, args ...any) {
	f.report(&difference{a, b, fmt.Sprintf(format, args...), true})
}

// doubt warns of a place that is left to a person.
func (f *findings) doubt(at source.Span, code source.Code, format string, args ...any) {
	f.remarks.Warnf(at, "unproved-"+code, format, args...)
}

// assume notes what the proof takes on trust. Each assumption is shown once
// for a root.
func (f *findings) assume(at source.Span, code source.Code, format string, args ...any) {
	f.remarks = append(f.remarks, source.Diagnostic{Span: at, Severity: source.Note, Code: "assumed-" + code, Message: fmt.Sprintf(format, args...)})
}

// diagnostics shows a difference at both its places. under names the setting.
func (d *difference) diagnostics(under string) source.Diagnostics {
	return source.Diagnostics{
		{Span: d.b, Severity: source.Error, Code: "differs", Message: fmt.Sprintf("%s (see %s)%s", d.message, d.a.Place(), under)},
		{Span: d.a, Severity: source.Note, Code: "differs", Message: "the original of " + d.b.Place()},
	}
}
