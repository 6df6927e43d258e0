package toclascal

// Clascal has no implicit SELF, and reaches the parent through SUPERSELF.
//
//	count := count + 1              SELF.count := SELF.count + 1
//	INHERITED Draw                  SUPERSELF.Draw

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

var (
	explicitSelf = &edit.Rule{Name: "explicit-self", Reason: "Clascal has no implicit WITH SELF."}
	superself    = &edit.Rule{Name: "superself", Reason: "Clascal reaches an overridden method through SUPERSELF."}
)

// isQualified reports whether an occurrence gets an object and a dot before it.
func (r *rules) isQualified(ref *ir.Ref) bool {
	_, variable := ref.Symbol.(*ir.Var) // a function's result is found among the components too
	return ref.Kind == ir.InScope && !variable && ref.Level != nil && (ref.Level.Self != nil || r.opened[ref.Level.With] != nil)
}

func (r *rules) qualify(ref *ir.Ref) {
	if !r.isQualified(ref) {
		return
	}
	rule, object := explicitSelf, edit.Piece(edit.Code("SELF"))
	if o := r.opened[ref.Level.With]; o != nil {
		rule, object = openedWith, r.objectOf(o, ref)
	} else {
		r.need(ref.Scope, "SELF")
	}
	r.Edits.Replace(rule, ref.Name.Span, object, edit.Literal("."), edit.Copy(ref.Name.Span))
}

// doubtComponent flags the names whose meaning depends on an absent unit.
func (r *rules) doubtComponent(a *project.Analysis, ref *ir.Ref) {
	if ref.Kind != ir.InScope {
		return
	}
	_, absent := ref.Symbol.(*ir.Absent)
	if absent && r.Resolved(ref.Name.Span) {
		return
	}
	if absent && ref.Body == nil && a.Status() == project.OK {
		r.Flag(ref.Name.Span, "later-class", "%s belongs to a later unit, which Clascal cannot name here; declare both classes in one TYPE part", ref.Name.Text)
	}
	for level := ref.Scope; level != nil && level != ref.Level; level = level.Outer {
		switch {
		case !level.Open:
		case absent && level.Self != nil:
			r.flagOnce(ref.Name.Key, ref.Name.Span, "maybe-component", "%s may be a field or method of an absent ancestor; if it is, write SELF.%[1]s wherever a method means that", ref.Name.Text)
		case level.With != nil && r.isQualified(ref):
			r.flagOnce(ref.Name.Key, ref.Name.Span, "maybe-component", "%s is taken for the component that is in sight, but the WITH on a type of an absent unit may hide it", ref.Name.Text)
		}
	}
}

// convertWords handles INHERITED and STRING.
func (r *rules) convertWords(text *scan.Text) {
	for i, token := range text.Tokens {
		inherited := text.Key(i, ir.ObjectPascal) == "inherited"
		if !inherited && token.Kind(ir.ObjectPascal) != scan.String {
			continue
		}
		word := text.Span(i)
		switch next := r.NextCode(word); {
		case next.Text() == "":
		case inherited && text.Tokens[text.Search(next.Start)].Kind(ir.ObjectPascal) == scan.Ident:
			r.Rephrase(superself, word.To(next.Before()), edit.Like(text.Word(i).Text, "SUPERSELF."))
		case !inherited && text.Tokens[text.Search(next.Start)].Kind(ir.ObjectPascal) != scan.LeftBracket && r.Seen(word):
			r.Edits.Replace(bareString, word, r.typeFromMPW(word, "MaxString"))
		}
	}
}
