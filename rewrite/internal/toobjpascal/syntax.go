package toobjpascal

// What only the Lisa's compiler reads.
//
//	UNIT UDraw; INTRINSIC;          UNIT UDraw;
//	FUNCTIONAL Area                 FUNCTION Area        keywords were cut at 8 too
//	(a: INTEGER b: CHAR)            (a: INTEGER; b: CHAR)

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var lisaSyntax = &edit.Rule{Name: "lisa-syntax", Reason: "Only the Lisa's compiler accepts this."}

func (r *rules) convertText() {
	for _, a := range r.Analyses {
		if unit := a.Module.Interface; unit != nil && unit.Intrinsic.File != nil {
			r.RemoveKeepingComments(lisaSyntax, unit.Intrinsic)
		}
		r.respellVariables(a)
	}
	for _, file := range r.Files {
		text := file.Text()
		for i, token := range text.Tokens {
			if kind := token.Kind(ir.Clascal); kind != token.Kind(ir.ObjectPascal) && kind != scan.Methods && kind != scan.Subclass {
				r.Edits.Replace(lisaSyntax, text.Span(i), edit.Like(text.Word(i).Text, strings.ToUpper(kind.String())))
			}
		}
		for d := range text.Directives() {
			r.convertDirective(d)
		}
	}
}

func (r *rules) supplySemicolons(part *ir.Part) {
	for _, liberty := range part.Liberties {
		if liberty.Kind == ir.NoSemicolon {
			r.Edits.After(lisaSyntax, liberty.Span, edit.Literal(";"))
		}
	}
}

// moveExternal handles the two ways in which Lisa units leave bodies to the linker.
func (r *rules) moveExternal(a *project.Analysis, d *ir.RoutineDecl) {
	routine, marker := d.Symbol, d.Marker(ir.MarkExternal)
	if routine == nil {
		return
	}
	if routine.Unit != a.Module.Name.Text {
		r.Flag(d.Heading.Name.Span, "foreign-body", "MPW Pascal cannot give a body here to a routine that unit %s declares; move the declaration to this unit's interface", routine.Unit)
	}
	if marker != nil && routine.Exported && routine.Decl == d && a.Module.Keyword.File != nil {
		r.Edits.Remove(lisaSyntax, marker.Span)
		r.Edits.After(lisaSyntax, edit.WithTrailingComments(a.Module.Keyword), edit.Code("\n"),
			r.GuardOf(d.Span).Around(edit.Code("%s %s; EXTERNAL;", keywordOf(routine), engine.NameOf(routine.Name))))
	}
}
