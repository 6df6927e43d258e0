package proof

// WITH x on an object variable binds x once in Clascal, but follows it in
// Object Pascal. In the normal form a WITH that follows its variable, or whose
// variable cannot change, is gone and each use names the variable. Only a WITH
// that has to remember its subject is a step of its own.

import "lisaport/grammar/ir"

// binds reports whether a clause has to remember its subject for the
// clauses after it and the body.
func (s *side) binds(in *ir.Body, with *ir.With, clause int) bool {
	subject := with.Clauses[clause].Subject
	v := s.variableIn(s.normal(subject))
	switch {
	case with.Clauses[clause].Live:
		return false
	case s.unsure: // the other side may not know whether it is an object
		return s.variableIn(uncast(subject)) == nil
	case v == nil || v.Kind == ir.VarParam || !is[*ir.Class](v.Type):
		return true
	}
	u, global := s.usage(in, v), v.Kind == ir.GlobalVar
	if u.writes == 0 && !global {
		return false
	}
	changes, exposed := false, global || u.exposed
	visit := func(e ir.Element) bool {
		eachWritten(e, func(target ir.Expr) {
			written := s.variableIn(uncast(target))
			changes = changes || written == v || exposed && written != nil && written.Kind == ir.VarParam && is[*ir.Class](written.Type)
		})
		if call, ok := e.(*ir.Call); ok && exposed {
			_, stillCall := s.normal(call).(*ir.Call)
			changes = changes || stillCall
		}
		return !changes
	}
	for _, later := range with.Clauses[clause+1:] {
		ir.Walk(later.Subject, visit)
	}
	ir.Walk(with.Body, visit)
	return changes
}
