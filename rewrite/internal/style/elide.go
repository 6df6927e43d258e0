package style

// A method sees the components of SELF as if through a WITH, so the word can go
// wherever the bare name finds the same component.
//
//	SELF.count := SELF.count + 1        count := count + 1
//	WITH other DO SELF.count := count   (stays)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var elideSelf = &edit.Rule{Name: "elide-self", Reason: "In a method the bare name means the same field or method of SELF."}

type elision struct {
	stage
	// safe holds the verdict of all roots and settings on each SELF and its dot.
	safe engine.Ordered[source.Span, *verdict]
}

type verdict struct {
	comments edit.Text
	refused  bool
}

// ElideSelf returns the stage that drops "SELF." from methods.
func ElideSelf(supplied func(*project.File) bool) engine.Direction {
	return &elision{stage: newStage(supplied)}
}

func (d *elision) Visit(u *engine.Unit) {
	if d.supplied(u.Root.File) {
		return
	}
	for _, a := range u.Analyses {
		a.Module.EachBody(func(body *ir.Body) {
			self := body.Outermost().Self
			engine.Walk(body.Code, func(e ir.Element, withs []*ir.WithClause) {
				if object, name := selection(e); self != nil && isVariable(object, self) && object.At().Span.Text() != "" {
					prefix, safe := prefixOf(u, object.At().Span)
					safe = safe && name.Text != "" && bindsToSelf(name.Key, body, self, withs)
					comments := u.CommentsIn(prefix)
					u.Share(func() {
						found := d.safe.Ensure(prefix, &verdict{comments: comments})
						found.refused = found.refused || !safe
					})
				}
			})
		})
	}
}

func (d *elision) Finish(c *engine.Conversion) {
	for prefix, found := range d.safe.All() {
		if !found.refused {
			c.Edits.Replace(elideSelf, prefix, found.comments)
		}
	}
}

// selection takes x.name apart. The name is empty if an absent ancestor has it.
func selection(e ir.Element) (object ir.Expr, name ir.Ident) {
	switch e := e.(type) {
	case *ir.FieldRef:
		return e.X, e.Field.Name
	case *ir.Call:
		if e.Form == ir.ByObject {
			return e.Receiver, e.Name
		}
	case *ir.Unresolved:
		if len(e.Parts) > 0 {
			return e.Parts[0], ir.Ident{}
		}
	}
	return nil, ir.Ident{}
}

func isVariable(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}

// prefixOf returns SELF with its dot, and whether a name follows at once: a
// $IFC might choose between several.
func prefixOf(u *engine.Unit, self source.Span) (source.Span, bool) {
	dot := u.NextCode(self)
	name := u.NextCode(dot)
	return self.To(name.Before()), dot.Text() == "." && len(u.CommentsIn(name)) == 0
}

// bindsToSelf reports whether a bare name means the component of self.
func bindsToSelf(key string, body *ir.Body, self *ir.Var, withs []*ir.WithClause) bool {
	for ; body != nil; body = body.Outer {
		// A function's name may mean its result. A nested routine's names lose to
		// components in MPW, but in no other compiler.
		if body.Result != nil && body.Routine.Name.Key == key || body.Outer != nil && body.Scope.Names[key] != nil {
			return false
		}
	}
	return !slices.ContainsFunc(withs, func(with *ir.WithClause) bool {
		t := with.Subject.Type()
		class, isObject := t.(*ir.Class)
		_, unknown := t.(*ir.Opaque)
		return !isVariable(with.Subject, self) && (unknown || isObject && class.Incomplete || ir.ComponentOf(t, key) != nil)
	})
}
