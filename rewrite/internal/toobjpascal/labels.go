package toobjpascal

// The Lisa lets a declared label mark nothing. MPW Pascal does not, so a label
// is declared exactly when it is set.
//
//	LABEL 1, 2;                     LABEL 1;{$IFC fDebug}LABEL 2;{$ENDC}
//	... 1: ... {$IFC fDebug} 2:

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var unsetLabel = &edit.Rule{Name: "unset-label", Reason: "MPW Pascal refuses a label that is declared and marks no statement."}

func (r *rules) confineLabels() {
	var parts engine.Ordered[source.Span, []ir.Ident]
	marks := map[source.Span][]engine.Guard{}
	for _, a := range r.Analyses {
		a.Module.EachBody(func(body *ir.Body) {
			declares := false
			for _, decl := range body.Decls {
				if part, ok := decl.(*ir.LabelDecl); ok && !a.Module.Partial && !a.Module.Lossy {
					parts.Ensure(part.Names[0].Span, part.Names)
					declares = true
				}
			}
			ir.Walk(body.Code, func(e ir.Element) bool {
				if mark, ok := e.(*ir.Labeled); ok && mark.Label != nil {
					name := mark.Label.Name.Span
					if guard := r.GuardOf(mark.Name.Span).Beyond(r.GuardOf(name)); !slices.ContainsFunc(marks[name], guard.Equal) {
						marks[name] = append(marks[name], guard)
					}
				}
				_, isStatement := e.(ir.Stmt)
				return isStatement && declares
			})
		})
	}
	for _, names := range parts.All() {
		r.splitLabelPart(names, marks)
	}
}

func (r *rules) splitLabelPart(names []ir.Ident, marks map[source.Span][]engine.Guard) {
	var conditional edit.Text
	var kept []edit.Literal
	for _, name := range names {
		guards, always := undecided(nil, marks[name.Span], nil)
		if always {
			kept = append(kept, edit.Literal(name.Text))
			continue
		}
		for _, guard := range guards {
			conditional = append(conditional, guard.Around(edit.Code("LABEL %s;", edit.Literal(name.Text))))
		}
	}
	first, last := names[0].Span, names[len(names)-1].Span
	if len(kept) == len(names) || !r.GuardOf(r.PreviousCode(first)).Equal(r.GuardOf(last)) {
		return
	}
	if kept != nil {
		conditional = edit.Text{edit.Code("LABEL %s;", edit.Join(kept, ", ")), conditional}
	}
	r.Rephrase(unsetLabel, r.PreviousCode(first).To(r.NextCode(last)), conditional)
}
