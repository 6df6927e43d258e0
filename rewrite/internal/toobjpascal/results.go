package toobjpascal

// In a Clascal method the function's name is a variable; in Object Pascal
// reading it is a call. A function that reads its result keeps it in a local.
//
//	Copy := NewBox;                 result := NewBox;
//	Copy.size := 2;                 result.size := 2;
//	                                Copy := result;
//
// A constructor's SELF is such a local too.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var resultVariable = &edit.Rule{Name: "result-variable", Reason: "In Object Pascal, reading a function's name calls it again."}

// routine is what the settings together say of one body, known by its END.
type routine struct {
	// result is the local that stands for the function's result, if one does.
	result edit.Piece
	// reassignsSelf is set if SELF must become a local.
	reassignsSelf bool
	// aliased is set once that local is declared.
	aliased bool
	// additions holds the body's new locals and statements.
	additions engine.Additions
}

func (r *rules) routineOf(body *ir.Body) *routine {
	if found := r.routines.Get(body.Code.End); found != nil {
		return found
	}
	return r.routines.Ensure(body.Code.End, &routine{})
}

// surveyRoutines learns what the rules must know before they edit a body.
func (r *rules) surveyRoutines(a *project.Analysis) {
	for _, decl := range a.Module.Decls {
		if b, ok := decl.(*ir.MethodsBlock); ok {
			r.blocksByClass[b.Class] = b
			r.headerOf(b)
		}
	}
	a.Module.EachBody(func(body *ir.Body) {
		if body.Routine != nil && body.Routine.Kind != ir.Plain {
			r.methods[body.Decl.Heading.Name.Span] = true
			key, guard := keyOf(body.Class, body.Routine), r.GuardOf(body.Decl.Heading.Name.Span)
			if !slices.ContainsFunc(r.ownBodies[key], guard.Equal) {
				r.ownBodies[key] = append(r.ownBodies[key], guard)
			}
		}
		if body.Routine != nil && body.Routine.Kind == ir.Constructor {
			r.routineOf(body).result = edit.Code("SELF")
		}
		if body.Class != nil || body.Result != nil || body.Outer != nil {
			r.surveyBody(body)
		}
	})
}

func (r *rules) surveyBody(body *ir.Body) {
	var target ir.Expr
	ir.Walk(body.Code, func(e ir.Element) bool {
		switch e := e.(type) {
		case *ir.Assign:
			target = e.Target
			r.noteSelfChange(target)
		case *ir.With:
			for _, clause := range e.Clauses {
				r.noteResultRead(clause.Subject, true)
			}
		case *ir.VarRef:
			if ir.Expr(e) != target {
				r.noteResultRead(e, false)
			}
		case *ir.Call:
			r.noteOwnCall(body, e)
		}
		if call, ok := e.(ir.Expr); ok {
			for _, arg := range access.ByReference(call) {
				r.noteSelfChange(arg)
			}
		}
		return true
	})
}

// noteResultRead also serves plain functions, whose name means the result in
// the same places in both dialects, but for WITH.
func (r *rules) noteResultRead(e ir.Expr, opened bool) {
	ref, ok := e.(*ir.VarRef)
	if !ok || ref.Var.Kind != ir.ResultVar {
		return
	}
	if owner := ref.Var.Owner; r.routineOf(owner).result == nil && (opened || owner.Routine.Kind != ir.Plain) {
		r.routineOf(owner).result = engine.Local(owner.Code.End, "result", "result")
	}
}

func resultRule(body *ir.Body) *edit.Rule {
	if body.Routine.Kind == ir.Constructor {
		return constructor
	}
	return resultVariable
}

// ownName returns the name that a body has after the conversion.
func (r *rules) ownName(body *ir.Body, at source.Span) edit.Piece {
	switch routine := body.Routine; {
	case routine.Kind == ir.Constructor || routine.Kind == ir.Classwide:
		return r.plainNameAt(routine, at)
	case r.isSplit(routine):
		return versionName(routine.Class, routine.Class, routine)
	}
	return nil
}

func (r *rules) setResult(body *ir.Body, at source.Span) edit.Text {
	name := r.ownName(body, at)
	if name == nil {
		name = engine.NameOf(body.Routine.Name)
	}
	return edit.Code("%s := %s", name, r.routineOf(body).result)
}

// redirectName handles an occurrence of a body's result or of SELF.
func (r *rules) redirectName(ref *ir.Ref) {
	v, ok := ref.Symbol.(*ir.Var)
	switch {
	case !ok:
	case v.Kind == ir.SelfVar && r.routineOf(v.Owner).reassignsSelf:
		r.Edits.Replace(selfAlias, ref.Name.Span, r.aliasOfSelf(v.Owner))
	case v.Kind != ir.ResultVar || ref.Name.Key == "self":
	case r.routineOf(v.Owner).result != nil:
		r.Edits.Replace(resultRule(v.Owner), ref.Name.Span, r.routineOf(v.Owner).result)
	case r.ownName(v.Owner, ref.Name.Span) != nil:
		r.Edits.Replace(r.renamingRule(v.Owner), ref.Name.Span, r.ownName(v.Owner, ref.Name.Span))
	}
}

func (r *rules) renamingRule(body *ir.Body) *edit.Rule {
	if body.Routine.Kind == ir.Method {
		return bridgeMethod
	}
	return constructor
}

func (r *rules) exitWithResult(exit *ir.Exit) {
	body := exit.Body
	if body == nil {
		return
	}
	if name := r.ownName(body, exit.Span); name != nil {
		r.Edits.Replace(r.renamingRule(body), exit.Name.Span, name)
	}
	if r.routineOf(body).result != nil {
		r.Edits.Wrap(resultRule(body), exit.Span, edit.Code("BEGIN %s; ", r.setResult(body, exit.Span)), edit.Code(" END"))
	}
}

// keepResult declares the local that stands for a body's result, and ends the
// body by assigning it.
func (r *rules) keepResult(a *project.Analysis, body *ir.Body) {
	if found := r.routineOf(body); found.result != nil && body.Result != nil {
		var resultType edit.Piece
		if body.Routine.Kind == ir.Constructor {
			resultType = r.perClass(body.Class, body.Code.End, className)
		} else if declared := body.Routine.Slot().Decl.Heading.Result; declared != nil {
			resultType = edit.Copy(declared.Where())
		}
		found.additions.Declare(resultRule(body), source.Span{}, edit.Code("%s: %s;", found.result, resultType))
		found.additions.EndWith(resultRule(body), r.setResult(body, body.Code.End))
	}
	r.routineOf(body).additions.Locate(r.Unit, a, body)
}

func (r *rules) finishRoutines() {
	for _, a := range r.Analyses {
		a.Module.EachBody(func(body *ir.Body) {
			if r.routines.Get(body.Code.End) != nil {
				r.keepResult(a, body)
			}
		})
	}
	for _, found := range r.routines.All() {
		found.additions.Write(r.Edits)
	}
}
