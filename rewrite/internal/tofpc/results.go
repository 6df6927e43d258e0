package tofpc

// Free Pascal takes a function's name for its result in fewer places.
//
//	Grow(Bounds)                        Grow(result)                in FUNCTION Bounds

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var resultLocal = &edit.Rule{Name: "result-local", Reason: "Free Pascal would take the function's name for a call here, so a local stands for the result."}

// eachElement visits the code of a body and of the routines nested in it.
func eachElement(body *ir.Body, visit func(ir.Element, []*ir.WithClause)) {
	engine.Walk(body.Code, visit)
	for _, nested := range body.Nested {
		eachElement(nested, visit)
	}
}

// hidesName reports whether a WITH shows a method that is named like a function.
func hidesName(with *ir.WithClause, function *ir.Body) bool {
	t, key := with.Subject.Type(), function.Routine.Name.Key
	return ir.ComponentOf(t, key) != nil || ir.Is[*ir.Class](t) && objectMembers[key]
}

func (r *rules) shadowResult() {
	body := r.body
	if body.Result == nil {
		return
	}
	var refs []*ir.VarRef
	var exits []*ir.Exit
	assignments, hidden := 0, false
	eachElement(body, func(element ir.Element, withs []*ir.WithClause) {
		if ref, ok := element.(*ir.VarRef); ok && ref.Var == body.Result {
			refs = append(refs, ref)
		} else if exit, ok := element.(*ir.Exit); ok && exit.Body == body {
			exits = append(exits, exit)
		} else {
			if assign, ok := element.(*ir.Assign); ok && symbolOf(storageOf(assign.Target)) == ir.Symbol(body.Result) {
				assignments++
			}
			return
		}
		hidden = hidden || slices.ContainsFunc(withs, func(with *ir.WithClause) bool { return hidesName(with, body) })
	})
	if len(refs) == assignments && !hidden {
		return
	}
	result, declared := engine.Local(body.Code.End, "result", "result"), edit.Text{edit.Copy(body.Routine.Decl.Heading.Result.Where())}
	set := edit.Code("%s := %s", engine.NameOf(body.Routine.Name), result)
	var additions engine.Additions
	additions.Locate(r.Unit, r.analysis, body)
	if hidden { // so the local must be the result itself
		declared, exits = edit.Code("%s ABSOLUTE %s", declared, engine.NameOf(body.Routine.Name)), nil
	} else {
		additions.EndWith(resultLocal, set)
	}
	additions.Declare(resultLocal, body.Code.End, edit.Code("%s: %s;", result, declared))
	additions.Write(r.Edits)
	for _, ref := range refs {
		r.Edits.Replace(resultLocal, ref.Span, result)
	}
	for _, exit := range exits {
		r.Edits.Wrap(resultLocal, exit.Span, edit.Code("BEGIN %s; ", set), edit.Code(" END"))
	}
}
