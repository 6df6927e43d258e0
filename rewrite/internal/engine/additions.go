package engine

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

// Additions gathers the variables and the first and last statements that
// rules add to one body, and lays them out like the code around them.
type Additions struct {
	variables   Ordered[source.Span, addition]
	first, last []addition

	// One body can have several headings and BEGINs, under different settings.
	declarations, begins Ordered[source.Span, place]
	end                  place
	// unterminated is the last statement's last token if no semicolon follows
	// it, or the END if a directive lies between.
	unterminated source.Span
}

type addition struct {
	rule *edit.Rule
	text edit.Text
}

// place is a token, and the text around each line that is added beside it.
type place struct {
	token          source.Span
	after          bool
	opener         edit.Text
	prefix, suffix edit.Text
}

// Declare adds a declaration such as "x: T;", unless one with this key is there.
func (b *Additions) Declare(rule *edit.Rule, key source.Span, text edit.Text) {
	b.variables.Ensure(key, addition{rule, text})
}

// StartWith adds a statement, with its semicolon, after BEGIN.
func (b *Additions) StartWith(rule *edit.Rule, statement edit.Text) {
	b.first = append(b.first, addition{rule, statement})
}

// EndWith sets the statement before END.
func (b *Additions) EndWith(rule *edit.Rule, statement edit.Text) {
	b.last = []addition{{rule, statement}}
}

// Locate learns where the additions go under one setting.
func (b *Additions) Locate(u *Unit, a *project.Analysis, body *ir.Body) {
	code := body.Code
	indent := edit.Indent(code.End) + "    "
	if next := u.Next(code.Begin); next != code.End && edit.StartsLine(next) && edit.Indent(next) != "" {
		indent = edit.Indent(next)
	} else if len(code.List) > 0 && edit.StartsLine(code.List[0].At().Span) {
		indent = edit.Indent(code.List[0].At().Span)
	}
	declaration := u.declarationPlace(body)
	b.declarations.Ensure(declaration.token, declaration)
	if begin := edit.WithTrailingComments(code.Begin); edit.EndsLine(begin) {
		b.begins.Ensure(code.Begin, place{token: begin, after: true, prefix: edit.Code("\n%s", indent)})
	} else {
		b.begins.Ensure(code.Begin, place{token: code.Begin, after: true, prefix: edit.Code(" ")})
	}
	if b.end = (place{token: code.End, suffix: edit.Code(" ")}); edit.StartsLine(code.End) {
		b.end = place{token: code.End.Line().Before(), prefix: edit.Text{indent}, suffix: edit.Code(";\n")}
	}
	if last := u.PreviousActive(a, code.End); last.Text() != ";" && last != code.Begin {
		if b.unterminated = last; u.Next(last) != code.End {
			b.unterminated = code.End
		}
	}
}

// declarationPlace prefers a VAR part that is there under every setting and
// precedes the nested routines.
func (u *Unit) declarationPlace(body *ir.Body) place {
	guard := u.GuardOf(body.Code.End)
	for _, decl := range body.Decls {
		if _, nested := decl.(*ir.RoutineDecl); nested {
			break
		}
		if d, ok := decl.(*ir.VarDecl); ok && u.GuardOf(d.Keyword).Equal(guard) {
			if first := u.Next(d.Keyword); edit.StartsLine(first) {
				return place{token: edit.WithTrailingComments(d.Keyword), after: true, prefix: edit.Code("\n%s", edit.Indent(d.Span))}
			} else if edit.StartsLine(d.Keyword) {
				gap := strings.Repeat(" ", int(first.Start-d.Keyword.Start))
				return place{token: first.Before(), suffix: edit.Code("\n%s%s", edit.Indent(d.Keyword), edit.Literal(gap))}
			}
			return place{token: d.Keyword, after: true, prefix: edit.Code(" ")}
		}
	}
	if body.Decl == nil {
		return place{token: body.Code.Begin, opener: edit.Code("VAR "), suffix: edit.Code("\n%s", edit.Indent(body.Code.Begin))}
	}
	heading := edit.WithTrailingComments(body.Decl.Semicolon)
	if !edit.EndsLine(heading) {
		return place{token: body.Decl.Semicolon, after: true, opener: edit.Code(" VAR"), prefix: edit.Code(" ")}
	}
	return place{token: heading, after: true, opener: edit.Code("\n%s    VAR", edit.Indent(body.Decl.Span)), prefix: edit.Code(" ")}
}

// Write adds the edits.
func (b *Additions) Write(edits *edit.List) {
	var variables []addition
	for _, variable := range b.variables.All() {
		variables = append(variables, variable)
	}
	for _, at := range b.declarations.All() {
		at.write(edits, variables)
	}
	for _, at := range b.begins.All() {
		at.write(edits, b.first)
	}
	last := slices.Clone(b.last)
	switch {
	case len(last) == 0 || b.unterminated.File == nil:
	case b.unterminated.Text() == "" || b.unterminated.Start >= b.end.token.Start:
		last[0].text = edit.Code("; %s", last[0].text)
	default:
		edits.After(last[0].rule, b.unterminated.After(), edit.Literal(";"))
	}
	b.end.write(edits, last)
}

func (p place) write(edits *edit.List, additions []addition) {
	if len(additions) == 0 {
		return
	}
	text := edit.Text{p.opener}
	for _, a := range additions {
		text = append(text, p.prefix, a.text, p.suffix)
	}
	if p.after {
		edits.After(additions[0].rule, p.token, text)
	} else {
		edits.Before(additions[0].rule, p.token, text)
	}
}
