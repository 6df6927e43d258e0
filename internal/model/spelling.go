package model

// Members as Pascal spells them.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// field is a field of a class with its type as it was written.
type field struct {
	*ir.Field
	written ir.TypeExpr
}

func (c *Class) fields() (fields []field) {
	if c.Decl == nil || c.Decl.Decl == nil {
		return nil
	}
	for _, d := range c.Decl.Decl.Fields {
		for range d.Names {
			fields = append(fields, field{c.Decl.Fields[len(fields)], d.Type})
		}
	}
	return fields
}

func (c *Class) measure() {
	c.measured = c.Decl != nil && !c.Decl.Incomplete && (c.Parent == nil || c.Parent.measured) &&
		!slices.ContainsFunc(c.Decl.Fields, func(f *ir.Field) bool { return ir.HasUnknownSize(f.Type) })
}

// spelled returns source text on one line, without its comments.
func spelled(span source.Span) string {
	var text strings.Builder
	file, end := &source.File{Text: span.Text()}, int32(0)
	for _, token := range scan.Lex(file).Tokens {
		if token.Kind(ir.ObjectPascal) == scan.DirectiveComment {
			continue
		}
		if token.Start > end && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(file.Text[token.Start:token.End])
		end = token.End
	}
	return shown(span, text.String())
}

// shown returns text from the file of a span as UTF-8 that is safe on a terminal.
func shown(from source.Span, text string) string {
	if from.File == nil {
		return text
	}
	return source.Printable(from.File.Form.Encoding.Unicode(text))
}

// headingOf returns the heading that spells out a routine's parameters.
func headingOf(routine *ir.Routine) *ir.Heading {
	for routine.Undeclared && routine.Overrides != nil {
		routine = routine.Overrides
	}
	return routine.Decl.Heading
}

// signature returns a routine's heading, as in FUNCTION Area(scale: INTEGER): LONGINT.
func signature(routine *ir.Routine) string {
	h := headingOf(routine)
	text := routine.Name.Text + spelled(h.ParamSpan)
	if h.Result == nil {
		return "PROCEDURE " + text
	}
	return "FUNCTION " + text + ": " + spelled(h.Result.Where())
}

// param is a parameter with its type as it was written, which is nil for a routine.
type param struct {
	*ir.Var
	written ir.TypeExpr
}

// params pairs the parameters of a signature with a heading for it, which may be nil.
func params(s *ir.Signature, h *ir.Heading) []param {
	var written []ir.TypeExpr
	if h != nil {
		for _, d := range h.Params {
			for range max(1, len(d.Names)) {
				written = append(written, d.Type)
			}
		}
	}
	list := make([]param, len(s.Params))
	for i, p := range s.Params {
		if list[i].Var = p; i < len(written) {
			list[i].written = written[i]
		}
	}
	return list
}
