package proof

// WITH x on an object variable binds x once in Clascal, but follows it in
// Object Pascal. In the normal form a WITH that follows its variable, or whose
// variable cannot change, is gone and each use names the variable. Only a WITH
// that has to remember its subject is a step of its own.

import (
	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// binds reports whether a clause has to remember its subject for the
// clauses after it and the body.
func (s *side) binds(in *ir.Body, with *ir.With, clause int) bool {
	subject := with.Clauses[clause].Subject
	v := s.variableIn(s.normal(subject))
	switch {
	case with.Clauses[clause].Live:
		return false
	case s.unsure: // the other side may not know whether it is an object
		return s.variableIn(access.Uncast(subject)) == nil
	case v == nil || checksCast(subject) || v.Kind == ir.VarParam || !is[*ir.Class](v.Type):
		return true
	}
	u, global := s.usage(in, v), v.Kind == ir.GlobalVar
	if u.writes == 0 && !global {
		return false
	}
	changes, exposed := false, global || u.exposed
	visit := func(e ir.Element) bool {
		if copied, ok := e.(*ir.Assign); ok && s.variableIn(copied.Target) == v && s.variableIn(copied.Value) == v {
			return false // such as a result's shadow, handed back before EXIT
		}
		access.EachWritten(e, func(target ir.Expr) {
			written := s.variableIn(access.Uncast(target))
			changes = changes || written == v || exposed && written != nil && written.Kind == ir.VarParam && is[*ir.Class](written.Type)
		})
		if call, ok := e.(*ir.Call); ok && exposed && !s.isPure(call) {
			switch s.normal(call).(type) {
			case *ir.Call, *initialisation:
				changes = true
			}
		}
		return !changes
	}
	for _, later := range with.Clauses[clause+1:] {
		ir.Walk(later.Subject, visit)
	}
	ir.Walk(with.Body, visit)
	return changes
}

// checksCast reports whether a subject is a cast that may fail, and so must be
// evaluated on entry.
func checksCast(subject ir.Expr) bool {
	return subject.Type() != access.Uncast(subject).Type() && subject.At().Switches&ir.RangeChecks != 0
}

// clauses compares two subjects, and pairs their clauses for good.
func (c *comparison) clauses(a, b *ir.WithClause) *difference {
	if d := c.expr(a.Subject, b.Subject); d != nil {
		return d
	}
	return unless(bindOnce(c.partnerClause, a, b) && bindOnce(c.partnerClause, b, a), a.Subject, b.Subject, "another WITH")
}

// holder matches a step that binds a WITH with one that puts its subject in an
// added variable, on either side. It returns the steps that follow, or nil.
// The variable then stands for that clause and serves nothing else.
func (c *comparison) holder(pair [2]*step) *[2]*step {
	c.a.known, c.b.known = known{}, known{}
	x, y := c.f.pastSilent(pair[0]), c.g.pastSilent(pair[1])
	binding, holding, in := x, y, c.g
	if y.kind == bind {
		binding, holding, in = y, x, c.f
	}
	if binding.kind != bind || holding.kind != hold || !is[*ir.Class](binding.value.Type()) && !isUnknown(binding.value.Type()) {
		return nil
	}
	assign, variable := holding.stmt.(*ir.Assign), in.temporary(holding.stmt)
	a, b := binding.value, assign.Value
	if in == c.f {
		a, b = b, a
	}
	if in.passing[variable] || in.savers[variable] != nil || c.expr(a, b) != nil || !bindOnce(in.holders, variable, binding.clause) || !bindOnce(c.holderOf, binding.clause, variable) {
		return nil
	}
	return &[2]*step{x.next[0], y.next[0]}
}

func (f *flow) setsHolder(assign *ir.Assign) bool {
	return f.holders[f.temporary(assign)] != nil || f.savers[f.temporary(assign)] != nil
}

// bindOnce enters a pair in a map, unless the key has another value.
func bindOnce[K, V comparable](m map[K]V, key K, value V) bool {
	if old, known := m[key]; known {
		return old == value
	}
	m[key] = value
	return true
}

// heldBy reports whether e is the variable that stands for the WITH of ref.
func (c *comparison) heldBy(ref, e ir.Expr) bool {
	with, ok := ref.(*ir.WithRef)
	return ok && c.holderOf[with.Clause] != nil && refersTo(e, c.holderOf[with.Clause])
}
