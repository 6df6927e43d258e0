package edit

// Helpers that keep an edit in step with the lines around it.

import (
	"strings"

	"lisaport/grammar/source"
)

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// padded returns span with the blanks on both sides of it.
func padded(span source.Span) source.Span {
	text := span.File.Text
	for span.Start > 0 && isBlank(text[span.Start-1]) {
		span.Start--
	}
	for int(span.End) < len(text) && isBlank(text[span.End]) {
		span.End++
	}
	return span
}

// StartsLine reports whether only blanks precede a span on its line.
func StartsLine(span source.Span) bool {
	start := padded(span).Start
	return start == 0 || span.File.Text[start-1] == '\n' || span.File.Text[start-1] == '\r'
}

// EndsLine reports whether only blanks follow a span on its line.
func EndsLine(span source.Span) bool {
	rest := span.File.Text[padded(span).End:]
	return rest == "" || rest[0] == '\n' || rest[0] == '\r'
}

// Indent returns the blanks that start the line of a span.
func Indent(span source.Span) Literal {
	line := span.Line().Text()
	return Literal(line[:len(line)-len(strings.TrimLeft(line, " \t"))])
}

func lineEndAt(text string, offset int32) int32 {
	switch rest := text[offset:]; {
	case strings.HasPrefix(rest, "\r\n"):
		return 2
	case strings.HasPrefix(rest, "\n"), strings.HasPrefix(rest, "\r"):
		return 1
	}
	return 0
}

// Remove deletes the Removal of a span.
func (l *List) Remove(rule *Rule, span source.Span) {
	removal := Removal(span)
	// In mid-line the blanks go on their own, so that LinesBefore the span stay.
	if !StartsLine(span) && removal.Start < span.Start {
		l.Replace(rule, removal.Before().To(span.Before()))
		removal = span
	}
	l.Replace(rule, removal)
}

// Removal returns a span with the blanks that it would leave over, or its
// whole lines if nothing else is on them.
func Removal(span source.Span) source.Span {
	wide := padded(span)
	switch {
	case StartsLine(span) && EndsLine(span):
		span = wide
		span.End += lineEndAt(span.File.Text, span.End)
	case StartsLine(span):
		span.End = wide.End
	default:
		span.Start = wide.Start
	}
	return span
}

// LinesBefore inserts whole lines, each ending in \n, above the line that a
// token starts. If other code precedes the token, that line is broken.
func (l *List) LinesBefore(rule *Rule, token source.Span, lines ...Piece) {
	if Text(lines).IsEmpty() {
		return
	}
	if StartsLine(token) {
		l.Before(rule, padded(token).Before(), lines...)
	} else {
		l.Before(rule, token.Before(), Code("\n%s%s", Text(lines), Indent(token)))
	}
}

// CommentAt returns the ordinary comment that starts at offset, after white
// space, and its content. It reports false at anything else.
func CommentAt(file *source.File, offset int32) (comment source.Span, content string, ok bool) {
	rest := strings.TrimLeft(file.Text[offset:], " \t\r\n")
	start := int32(len(file.Text) - len(rest))
	for opener, closer := range map[string]string{"{": "}", "(*": "*)"} {
		if inner, opens := strings.CutPrefix(rest, opener); opens && !strings.HasPrefix(inner, "$") {
			content, _, ok = strings.Cut(inner, closer)
			return source.Span{File: file, Start: start, End: start + int32(len(opener)+len(content)+len(closer))}, content, ok
		}
	}
	return source.Span{}, "", false
}

// WithTrailingComments extends a span over the comments that start on its last line.
func WithTrailingComments(span source.Span) source.Span {
	for !EndsLine(span) {
		comment, _, ok := CommentAt(span.File, span.End)
		if !ok {
			break
		}
		span.End = comment.End
	}
	return span
}

// BlankLineFollows reports whether a span ends its line and the next is blank.
func BlankLineFollows(span source.Span) bool {
	next := padded(span).After()
	next.Start += lineEndAt(span.File.Text, next.Start)
	next.End = next.Start
	return EndsLine(span) && EndsLine(next)
}
