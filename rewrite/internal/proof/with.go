package proof

// WITH x on an object variable binds x once in Clascal, but follows it in
// Object Pascal. In the normal form a WITH that follows its variable, or whose
// variable cannot change, is gone and each use names the variable. Only a WITH
// that has to remember its subject is a step of its own.

import (
	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// binds reports whether a clause that is not Live has to remember its subject for the
// clauses after it and the body.
func (s *side) binds(in *ir.Body, with *ir.With, clause int) bool {
	subject := with.Clauses[clause].Subject
	v := s.variableIn(s.normal(subject))
	switch {
	case s.unsure: // the other side may not know whether it is an object
		return s.variableIn(access.Uncast(subject)) == nil
	case v == nil || checksCast(subject) || v.Kind == ir.VarParam || !ir.Is[*ir.Class](v.Type):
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
			changes = changes || written == v || exposed && written != nil && written.Kind == ir.VarParam && ir.Is[*ir.Class](written.Type)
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
	for i, other := range [...]*flow{c.g, c.f} {
		if pastSilent(pair[i]).kind == hold {
			if binding := other.resolve(pair[1-i]); binding.kind == bind {
				return c.holderFor(binding, pair, i)
			}
		}
	}
	return nil
}

// needlessHolder does so for a WITH that could do without remembering its subject,
// as one may under some settings only.
func (c *comparison) needlessHolder(pair [2]*step) *[2]*step {
	for i, other := range [...]*flow{c.g, c.f} {
		other.known = known{}
		for at, n := pair[1-i], 0; at.kind == pass && n < maxTemporaries; at, n = at.next[0], n+1 {
			if at.clause == nil {
				continue
			}
			if next := c.holderFor(at, pair, i); next != nil {
				other.bound[at.clause] = true
				return next
			}
		}
	}
	return nil
}

// holderFor looks for the holder of a clause among the assignments that side i starts with.
func (c *comparison) holderFor(binding *step, pair [2]*step, i int) *[2]*step {
	if !ir.Is[*ir.Class](binding.value.Type()) && !isUnknown(binding.value.Type()) {
		return nil
	}
	in, first := [...]*flow{c.f, c.g}[i], pastSilent(pair[i])
	for at, n := first, 0; at.kind == hold && n < maxTemporaries; at, n = pastSilent(at.next[0]), n+1 {
		variable := in.temporary(at.stmt)
		subjects, next := [2]ir.Expr{binding.value, binding.value}, [2]*step{binding.next[0], binding.next[0]}
		subjects[i], next[i] = at.stmt.(*ir.Assign).Value, at.next[0]
		if in.resolveUntil(first, func(s *step) bool { return s == at }) == at && !in.passing[variable] && c.expr(subjects[0], subjects[1]) == nil &&
			bindOnce(in.holders, variable, binding.clause) && bindOnce(c.holderOf, binding.clause, variable) {
			return &next
		}
	}
	return nil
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
