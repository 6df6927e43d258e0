package toclascal

// The Lisa's WITH points into its object, so no call may stand in it, and it
// does not follow a variable that changes. Such a WITH is written out.
//
//	WITH box DO Grow(size)          box.Grow(box.size)
//	WITH box.next DO Draw           BEGIN holder := box.next; holder.Draw END

import (
	"lisaport/grammar/ir"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var openedWith = &edit.Rule{Name: "open-with", Reason: "The Lisa's WITH allows no call while it holds an object, and would not follow this variable."}

// opening is what takes the place of a WITH subject: its own variable, or a holder.
type opening struct {
	variable *ir.VarRef
	holder   edit.Piece
	// cast stands for the variable if the subject coerces it.
	cast edit.Piece
}

func (r *rules) objectOf(o *opening, ref *ir.Ref) edit.Piece {
	if held := r.heldObjects[ref.Name.Span.Before()]; held != nil {
		o = held
	}
	var name edit.Piece
	switch {
	case o.holder != nil:
		return o.holder
	case o.variable.Var.Kind == ir.SelfVar:
		r.need(ref.Scope, "SELF")
		name = edit.Code("SELF")
	default:
		r.keepVisible(ref.Scope, r.shared.nameOf(o.variable.Var))
		name = edit.Name{Declared: o.variable.Var.Name.Span}
	}
	if o.cast != nil {
		return o.cast
	}
	return name
}

// withPlan is what the settings together need of a clause, known by its subject.
type withPlan struct {
	// open is set if it must be written out, and held if that takes a holder.
	open, held bool
}

func (r *rules) planWiths(a *project.Analysis, changes engine.Changes) {
	a.Module.EachBody(func(body *ir.Body) {
		f := &frame{rules: r, site: site{body: body, changes: changes}}
		ir.Walk(body.Code, func(e ir.Element) bool {
			if with, ok := e.(*ir.With); ok {
				for i, clause := range with.Clauses {
					plan := r.withPlans[clause.Subject.At().Span]
					plan.open = plan.open || f.mustOpen(with, i)
					plan.held = plan.held || !clause.Live && f.steadyCast(with, clause.Subject) == nil
					r.withPlans[clause.Subject.At().Span] = plan
				}
			}
			_, statement := e.(ir.Stmt)
			return statement
		})
	})
}

// steadyCast returns the variable of a subject that only coerces it, with no
// check, if the variable stays the same throughout.
func (f *frame) steadyCast(with *ir.With, subject ir.Expr) *ir.VarRef {
	cast, ok := subject.(*ir.Cast)
	if !ok {
		return nil
	}
	ref, isVariable := cast.X.(*ir.VarRef)
	from, isObject := cast.X.Type().(*ir.Class)
	to, toObject := cast.Of.(*ir.Class)
	if !isVariable || !isObject || !toObject || ref.Var.Kind == ir.VarParam || f.changes.Within(f.body, with.Body, ref.Var) ||
		cast.Switches&ir.RangeChecks != 0 && !from.Is(to) {
		return nil
	}
	return ref
}

// mustOpen reports whether the Lisa cannot take a clause as it is.
func (f *frame) mustOpen(with *ir.With, i int) bool {
	clause := with.Clauses[i]
	if t, ok := clause.Subject.Type().(*ir.Class); !ok || t.Incomplete { // then its components are not all known
		return false
	}
	calls := func(e ir.Element) bool {
		return ir.Contains(e, func(part ir.Element) bool { return f.becomesCall(part) && isChecked(part) })
	}
	for _, later := range with.Clauses[i+1:] {
		if calls(later.Subject) {
			return true
		}
	}
	return calls(with.Body) || clause.Live && f.changes.Within(f.body, with.Body, clause.Subject.(*ir.VarRef).Var)
}

// openWith returns the site of the statement's body.
func (f *frame) openWith(with *ir.With) site {
	inner, rewritten := f.site, false
	var heading, closing edit.Text
	for _, clause := range with.Clauses {
		subject := edit.Copy(clause.Subject.At().Span)
		plan := f.withPlans[clause.Subject.At().Span]
		switch ref, _ := clause.Subject.(*ir.VarRef); {
		case !plan.open || !ir.Is[*ir.Class](clause.Subject.Type()):
			heading = append(heading, edit.Code("WITH %s DO ", subject))
			_, object := clause.Subject.Type().(*ir.Class)
			inner.pinned = inner.pinned || object || f.mentionsField(clause.Subject)
		case clause.Live:
			f.opened[clause], rewritten = &opening{variable: ref}, true
		case !plan.held:
			f.opened[clause], rewritten = &opening{variable: f.steadyCast(with, clause.Subject), cast: subject}, true
		default:
			holder := f.lasting("holder", clause.Subject.Type(), clause.Subject.At().Span)
			f.opened[clause], rewritten = &opening{holder: holder}, true
			heading, closing = append(heading, edit.Code("BEGIN %s := %s; ", holder, subject)), append(closing, edit.Code(" END"))
		}
		inner.scope = &ir.Scope{Outer: inner.scope, With: clause}
	}
	if rewritten {
		f.replaceHeading(with, heading)
		f.after = append(closing, f.after...)
		f.endRule = openedWith
	}
	return inner
}

func (f *frame) replaceHeading(with *ir.With, heading edit.Text) {
	keyword, do := f.firstToken(with.Span), f.tokenAfter(with.Clauses[len(with.Clauses)-1].Subject)
	span := keyword.To(do)
	for _, clause := range with.Clauses {
		subject := clause.Subject.At().Span
		heading = append(heading, f.CommentsIn(f.PreviousCode(subject).To(subject.Before())), f.CommentsIn(f.lastToken(subject).To(f.NextCode(subject))))
	}
	if next := f.Next(do); isSpace(do.After().To(next.Before()).Text()) && (heading.IsEmpty() || !edit.EndsLine(do)) {
		span = span.To(next.Before())
	} else {
		heading = heading.Trimmed()
	}
	f.Edits.Replace(openedWith, span, heading)
}
