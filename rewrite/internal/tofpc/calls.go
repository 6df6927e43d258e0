package tofpc

// Calls, results and WITH, where Free Pascal binds a name otherwise.
//
//	total := total + next               total := total + next()     for FUNCTION next as a parameter
//	TShape.Draw                         INHERITED Draw
//	EXIT(PROGRAM)                       Halt
//	Grow(Bounds)                        Grow(result)                in FUNCTION Bounds
//	WITH box DO BEGIN                   WITH box DO BEGIN
//	    box := next; Draw END               box := box.next; box.Draw END

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	explicitCall = &edit.Rule{Name: "explicit-call", Reason: "Without parentheses Free Pascal would not call this function."}
	resultLocal  = &edit.Rule{Name: "result-local", Reason: "Free Pascal would take the function's name for a call here, so a local stands for the result."}
	followedWith = &edit.Rule{Name: "followed-with", Reason: "MPW Pascal's WITH follows a change of this variable, and Free Pascal's does not."}
)

func (r *rules) convertCall(call *ir.Call) {
	if isRawCall(call) && !r.context.raw.Contains(call.Span) {
		r.context.raw = call.Span
	}
	for i, param := range call.Signature().Params {
		r.convertArgument(call.Args[i], param)
	}
	if call.Receiver != nil {
		r.nameSubject(call.Receiver, call.Name.Span, call.Routine.Name)
	}
	if call.Form == ir.ByName && len(call.Args) == 0 && call.Of != nil && (call.Param != nil || r.isInside(call.Routine)) {
		r.Edits.Replace(explicitCall, call.Name.Span, calleeOf(call), edit.Literal("()"))
	}
	if call.Form == ir.ByClass && r.body != nil {
		r.callAncestor(call)
	}
}

func calleeOf(call *ir.Call) edit.Piece {
	if call.Param != nil {
		return engine.NameOf(call.Param.Name)
	}
	return engine.NameOf(call.Routine.Name)
}

func (r *rules) isInside(routine *ir.Routine) bool {
	for body := r.body; body != nil; body = body.Outer {
		if body.Routine != nil && body.Routine.Name.Key == routine.Name.Key {
			return true
		}
	}
	return false
}

func (r *rules) convertArgument(arg ir.Expr, param *ir.Var) {
	class, wantsObject := param.Type.(*ir.Class)
	switch byReference := param.Kind == ir.VarParam; {
	case param.Univ && (isReference(arg.Type()) != isReference(param.Type) || !is[*ir.Ordinal](arg.Type()) && !is[*ir.Set](arg.Type()) && !is[*ir.String](arg.Type())):
		if !r.reinterpret(arg, param.Type, byReference) {
			r.flagBits(arg)
		}
	case !byReference:
		r.convertTo(arg, param.Type)
	case wantsObject && engine.IsObject(arg.Type()) && arg.Type() != param.Type:
		r.castTo(arg, class)
	}
}

// callAncestor serves T.M, which Tesler's memo allows and no compiler does.
func (r *rules) callAncestor(call *ir.Call) {
	parent := r.body.Class.Parent
	if parent != nil && parent.Component(call.Name.Key) == ir.Symbol(call.Routine) {
		r.Rephrase(otherSyntax, call.Qualifier.To(call.Name.Span.Before()), edit.Code("INHERITED "))
	} else {
		r.Flag(call.Span, "fpc-ancestor-call", "Free Pascal reaches an overridden method only with INHERITED; add a method to the child of %s that does so", call.Class)
	}
}

func (r *rules) exitProgram(exit *ir.Exit) {
	if exit.Body == nil {
		r.Rephrase(otherSyntax, exit.Span, r.system("Halt"))
	}
}

// dissolveEmptyCase serves a CASE that has no label under any setting.
func (r *rules) dissolveEmptyCase(s *ir.Case) {
	of := r.NextCode(s.Selector.At().Span)
	switch next := r.NextCode(of); ir.ObjectPascal.Key(next.Text()) {
	case "otherwise":
		of = next
	case "end":
	default:
		return
	}
	head := s.Span.Before().To(of)
	text := edit.Code("BEGIN%s", edit.Literal(asComment(head.Text())))
	if r.effects.of(s.Selector).acts() {
		text = edit.Code("BEGIN IF %s(%s) = 0 THEN;", r.system("Ord"), edit.Copy(s.Selector.At().Span))
	}
	r.Edits.Replace(otherSyntax, head, text)
}

// eachElement visits the code of a body and of the routines nested in it.
func eachElement(body *ir.Body, visit func(ir.Element, []*ir.WithClause)) {
	engine.Walk(body.Code, visit)
	for _, nested := range body.Nested {
		eachElement(nested, visit)
	}
}

// isHiddenByWith reports whether a function's result is set, or the function
// left, under a WITH that shows a method of its name.
func isHiddenByWith(function, in *ir.Body) (hidden bool) {
	engine.Walk(in.Code, func(e ir.Element, withs []*ir.WithClause) {
		ref, isVariable := e.(*ir.VarRef)
		exit, isExit := e.(*ir.Exit)
		if isVariable && ref.Var == function.Result || isExit && exit.Body == function {
			hidden = hidden || slices.ContainsFunc(withs, func(with *ir.WithClause) bool {
				return ir.ComponentOf(with.Subject.Type(), function.Routine.Name.Key) != nil
			})
		}
	})
	return hidden || slices.ContainsFunc(in.Nested, func(nested *ir.Body) bool { return isHiddenByWith(function, nested) })
}

func (r *rules) shadowResult() {
	body := r.body
	if body.Result == nil {
		return
	}
	var refs []*ir.VarRef
	var exits []*ir.Exit
	assignments := 0
	hides := func(with *ir.WithClause) bool {
		return ir.ComponentOf(with.Subject.Type(), body.Routine.Name.Key) != nil
	}
	eachElement(body, func(element ir.Element, withs []*ir.WithClause) {
		if ref, ok := element.(*ir.VarRef); ok && ref.Var == body.Result {
			refs = append(refs, ref)
		} else if exit, ok := element.(*ir.Exit); ok && exit.Body == body {
			exits = append(exits, exit)
		} else if assign, ok := element.(*ir.Assign); ok && symbolOf(storageOf(assign.Target)) == ir.Symbol(body.Result) && !slices.ContainsFunc(withs, hides) {
			assignments++
		}
	})
	hidden := isHiddenByWith(body, body)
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

func (r *rules) followVariables(with *ir.With) {
	for _, clause := range with.Clauses {
		subject, _ := clause.Subject.(*ir.VarRef)
		if !clause.Live || with.Body == nil || !r.effects.of(with.Body).writes.meets(&r.effects.of(subject).reads) {
			continue
		}
		r.context.followed[clause] = engine.NameOf(subject.Var.Name)
	}
}

// nameSubject writes the variable of a WITH before a component that it opened.
func (r *rules) nameSubject(object ir.Expr, at source.Span, component ir.Ident) {
	if ref, ok := object.(*ir.WithRef); ok && r.context.followed[ref.Clause] != nil {
		r.Edits.Replace(followedWith, at, edit.Code("%s.%s", cmp.Or(r.context.held[ref], r.context.followed[ref.Clause]), engine.NameOf(component)))
	}
}
