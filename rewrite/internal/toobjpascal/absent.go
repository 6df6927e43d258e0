package toobjpascal

// Where a class is in an absent unit, the text alone settles two calls.
//
//	SUPERSELF.Draw                  INHERITED Draw
//	TView.CREATE(...)               CreateTView(...)     flagged, as the name is assumed

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

func (r *rules) convertUnresolved(at site, e *ir.Unresolved) {
	if e.Name.Span.File == nil || r.Resolved(e.Name.Span) || r.PreviousCode(e.Name.Span).Text() != "." {
		return
	}
	dot := r.PreviousCode(e.Name.Span)
	qualifier := r.PreviousCode(dot)
	class, parent := ir.Ident{Text: qualifier.Text()}, absentParent(at.body)
	if e.Inherited.File != nil && parent != nil {
		class = *parent
	}
	_, inMethod := r.receiver(at.body)
	switch isParent := parent != nil && ir.Clascal.Key(class.Text) == parent.Key; {
	case e.Name.Key == "create" || e.Name.Key == "new" && r.Root.Dialect() == ir.Clascal83:
		name := constructorName(e.Name, class)
		r.Rephrase(constructor, qualifier.To(e.Name.Span), edit.Literal(name))
		r.Flag(qualifier, "absent-ancestor", "%s is absent, so its constructor is assumed to become %s", class.Text, name)
	case (isParent || e.Inherited.File != nil) && inMethod:
		writeInherited(r.Edits, qualifier, dot)
	case isParent || e.Inherited.File != nil:
		r.Flag(qualifier, "absent-ancestor", "this call needs a bridge method, whose parameters are in an absent unit; add one that calls INHERITED %s", e.Name.Text)
	}
}

func absentParent(body *ir.Body) *ir.Ident {
	if class := body.Class; class != nil && class.Decl != nil && class.Parent == nil {
		return class.Decl.Parent
	}
	return nil
}
