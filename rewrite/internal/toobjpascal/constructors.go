package toobjpascal

// CREATE has no receiver, assigns SELF and changes its parameters from class to
// class, so it cannot stay a method. It becomes a plain function, as do the new
// and classwide methods of 1983.
//
//	FUNCTION TBox.CREATE(n: INTEGER): TBox;     FUNCTION CreateTBox(n: INTEGER): TBox;
//	                                                VAR SELF: TBox;
//	BEGIN SELF := ... END;                      BEGIN SELF := ...; CreateTBox := SELF END;
//	box := TBox.CREATE(3)                       box := CreateTBox(3)

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var constructor = &edit.Rule{Name: "constructor", Reason: "Object Pascal has no constructors or classwide methods, so this becomes a plain routine."}

// plainName names the routine that a class's constructor or classwide method becomes.
func plainName(class *ir.Class, routine *ir.Routine) edit.Name {
	slot := routine.Slot().Name
	want := class.Name.Text + naming.Capitalised(slot.Text)
	if routine.Kind == ir.Constructor {
		want = constructorName(slot, class.Name)
	}
	return engine.Global(class.Name.Span.File, class.Name.Key+"."+slot.Key, want)
}

func constructorName(word, class ir.Ident) string {
	if word.Key == "new" {
		return "New" + naming.Capitalised(class.Text)
	}
	return "Create" + naming.Capitalised(class.Text)
}

// plainNameAt is plainName for a place in the routine's own text.
func (r *rules) plainNameAt(routine *ir.Routine, at source.Span) edit.Piece {
	return r.perClass(routine.Class, at, func(class *ir.Class) edit.Piece { return plainName(class, routine) })
}

func (r *rules) nameAsPlain(h *ir.Heading, routine *ir.Routine) {
	qualifier, name := r.qualifierOf(h), r.plainNameAt(routine, h.Name.Span)
	if h.Qualifier != nil {
		r.Rephrase(constructor, qualifier.To(h.Name.Span), name)
	} else {
		r.Edits.Replace(constructor, qualifier.To(h.Name.Span), spaced(qualifier), name)
	}
}

// exportPlain moves a heading from its class to the end of the interface.
func (r *rules) exportPlain(a *project.Analysis, routine *ir.Routine) {
	d := routine.Decl
	r.nameAsPlain(d.Heading, routine)
	whole, guard := d.Span.To(d.Last), r.GuardOf(d.Span)
	if commented := edit.WithTrailingComments(whole); edit.StartsLine(whole) && edit.EndsLine(commented) {
		whole = commented
	}
	if !guard.Equal(r.GuardOf(d.Last)) {
		r.Flag(d.Span, "split-heading", "a $IFC splits this heading, so it cannot be moved; put it before IMPLEMENTATION")
		return
	}
	r.Edits.Remove(constructor, whole)
	comments := edit.Text{r.CommentsIn(d.Semicolon.To(d.Last)), edit.Copy(d.Last.After().To(whole))}
	r.exports.Add(d.Span.Before(), guard.Beyond(r.GuardOf(a.Module.Keyword)), edit.Copy(d.Span.Before().To(d.Semicolon)), comments)
}

// exportOverride declares a classwide method that only its body mentions.
func (r *rules) exportOverride(d *ir.RoutineDecl) {
	if routine := d.Symbol; routine.Undeclared && routine.Class.Decl != nil {
		key, guard, bodies := keyOf(routine.Class, routine), r.GuardOf(d.Span).Beyond(r.classOf(routine.Class).place.guard), r.shared.classwideOverrides
		if r.first(question{about: "classwide override", one: d.Span}) {
			r.Share(func() { bodies[key] = append(bodies[key], guard) })
		}
		r.exports.Add(d.Span.Before(), r.inInterface(r.GuardOf(d.Span)),
			edit.Code("%s %s%s;", keywordOf(routine), plainName(routine.Class, routine), r.signatureOf(routine)))
	}
}

func (r *rules) convertCall(at site, call *ir.Call) {
	if call.Class == nil {
		return
	}
	callee := call.Qualifier.To(call.Name.Span)
	switch routine, class := call.Routine, call.Class; routine.Kind {
	case ir.Constructor:
		r.Rephrase(constructor, callee, plainName(class, routine))
	case ir.Classwide:
		comments, here, bodies := r.CommentsIn(callee), r.GuardOf(callee), r.shared.classwideOverrides
		r.askOnce(question{"classwide", callee, class.Name.Span}, func(c *engine.Conversion) {
			var earlier []engine.Guard
			for ; class != routine.Slot().Class; class = class.Parent {
				guards := bodies[keyOf(class, routine)]
				choices, always := undecided(earlier, guards, here)
				if always || guards == nil && c.Classes.Named(class.Name.Span).Implements[engine.MethodKey(routine)] {
					break
				}
				callUnder(c, constructor, choices[len(earlier):], callee, plainName(class, routine))
				earlier = choices
			}
			c.Edits.Replace(constructor, callee, plainName(class, routine), comments)
		})
	default:
		r.callStatically(at, call)
	}
}
