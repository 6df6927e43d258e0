package check

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
)

func (c *checker) statements(list []ir.Stmt) []ir.Stmt {
	checked := slices.Clone(list)
	for i, s := range list {
		checked[i] = c.statement(s)
	}
	return checked
}

// statement returns a checked copy of s, or the statement that it turns out to be.
func (c *checker) statement(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Assign:
		return c.assign(new(*s))
	case *ir.CallStmt:
		return c.callStatement(new(*s))
	case *ir.Compound:
		return c.compound(s)
	case *ir.If:
		return &ir.If{Statement: s.Statement, Cond: c.condition(s.Cond), Then: c.statement(s.Then), Else: c.statement(s.Else)}
	case *ir.While:
		loop := &ir.While{Statement: s.Statement, Cond: c.condition(s.Cond)}
		c.loop(loop, func() { loop.Body = c.statement(s.Body) })
		return loop
	case *ir.Repeat:
		loop := &ir.Repeat{Statement: s.Statement}
		c.loop(loop, func() { loop.List = c.statements(s.List) })
		loop.Cond = c.condition(s.Cond)
		return loop
	case *ir.For:
		return c.forStmt(new(*s))
	case *ir.Case:
		return c.caseStmt(new(*s))
	case *ir.With:
		return c.withStmt(new(*s))
	case *ir.Labeled:
		return c.labeled(new(*s))
	case *ir.Goto:
		return c.gotoStmt(new(*s))
	}
	return s
}

func (c *checker) compound(s *ir.Compound) *ir.Compound {
	return &ir.Compound{Statement: s.Statement, Begin: s.Begin, End: s.End, List: c.statements(s.List)}
}

func (c *checker) condition(e ir.Expr) ir.Expr {
	e = c.value(e)
	c.want(e, ir.Boolean, "a condition")
	return e
}

func (c *checker) loop(s ir.Stmt, checkBody func()) {
	c.loops = append(c.loops, s)
	checkBody()
	c.loops = c.loops[:len(c.loops)-1]
}

func (c *checker) assign(s *ir.Assign) ir.Stmt {
	s.Target, s.Value = c.target(s.Target), c.value(s.Value)
	target := s.Target.Type()
	if ref, ok := s.Target.(*ir.VarRef); ok && c.MethodBlocks && ref.Var == c.body.Outermost().Self {
		// SELF takes an object of any related class, with no cast and no check.
		if class, ok := s.Value.Type().(*ir.Class); ok && c.body.Class.Is(class) {
			target = class
		}
	}
	if ir.Is[*ir.File](target) {
		c.errorf(s.Span, "type-mismatch", "a file cannot be assigned")
	}
	c.want(s.Value, target, "the value")
	c.checkRange(s.Value, target)
	c.checkHandleAssignment(s)
	return s
}

// target checks the left side of an assignment.
func (c *checker) target(e ir.Expr) ir.Expr {
	e = c.variable(e)
	if !ir.IsVariable(e) {
		return c.bad(e, "not-a-variable", "only a variable can be assigned to")
	}
	c.checkNotSelf(e)
	return e
}

// variable checks an expression in a place that needs storage. There the name
// of an enclosing function, alone or before a dot or an index, is its result.
func (c *checker) variable(e ir.Expr) ir.Expr { return c.value(c.bindResult(e)) }

func (c *checker) bindResult(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Select:
		if x := c.bindResult(e.X); x != e.X {
			return &ir.Select{Typed: e.Typed, X: x, Name: e.Name}
		}
	case *ir.Index:
		if x := c.bindResult(e.X); x != e.X {
			return &ir.Index{Typed: e.Typed, X: x, Index: e.Index}
		}
	case *ir.Name:
		if result := c.resultTarget(e); result != nil {
			return result
		}
	}
	return e
}

// resultTarget returns the result of an enclosing function if e is its name.
func (c *checker) resultTarget(name *ir.Name) ir.Expr {
	for body := c.body; body != nil; body = body.Outer {
		if body.Result == nil || body.Routine.Name.Key != name.Ident.Key || name.Inherited.File != nil {
			continue
		}
		symbol, level := c.lookup(name.Ident.Key)
		if _, isRoutine := symbol.(*ir.Routine); !isRoutine && symbol != ir.Symbol(body.Result) && symbol != nil {
			return nil
		}
		if body.Routine.Kind == ir.Constructor && !c.AssignSelf {
			c.errorf(name.Span, "constructor", "%s gives its result by assigning to self", c.Constructor)
		}
		c.record(name.Ident, body.Result, ir.InScope, level)
		return &ir.VarRef{Typed: ir.Typed{Node: name.Node, Of: body.Result.Type}, Var: body.Result}
	}
	return nil
}

func (c *checker) checkNotSelf(e ir.Expr) {
	for cast, ok := e.(*ir.Cast); ok; cast, ok = e.(*ir.Cast) {
		e = cast.X
	}
	if ref, ok := e.(*ir.VarRef); ok && ref.Var.Kind == ir.SelfVar && !c.AssignSelf {
		c.errorf(ref.Span, "assign-self", "a method cannot change SELF")
	}
}

func (c *checker) forStmt(s *ir.For) ir.Stmt {
	s.Var, s.From, s.To = c.value(s.Var), c.value(s.From), c.value(s.To)
	ref, isVar := s.Var.(*ir.VarRef)
	switch t := s.Var.Type(); {
	case isUnknown(t):
	case !isVar || !ir.Is[*ir.Ordinal](t):
		c.errorf(s.Var.At().Span, "for-variable", "FOR needs a plain variable of an ordinal type")
	case !c.ownsVariable(ref.Var):
		c.errorf(ref.Span, "for-variable", "the variable of FOR must belong to this block, and not be a VAR parameter")
	default:
		c.want(s.From, t, "the first value")
		c.want(s.To, t, "the last value")
	}
	c.loop(s, func() { s.Body = c.statement(s.Body) })
	return s
}

func (c *checker) ownsVariable(v *ir.Var) bool {
	if v.Kind == ir.GlobalVar {
		return c.body.Routine == nil
	}
	return v.Kind != ir.VarParam && (v.Owner == c.body || c.body.Scope.Names[v.Name.Key] == ir.Symbol(v))
}

func (c *checker) caseStmt(s *ir.Case) ir.Stmt {
	s.Selector = c.value(s.Selector)
	t := s.Selector.Type()
	if !ir.Is[*ir.Ordinal](t) && !isUnknown(t) {
		c.errorf(s.Selector.At().Span, "not-ordinal", "CASE needs an ordinal value, not %s", t)
		t = ir.Unknown
	}
	var labels []ir.Range
	s.Arms = slices.Clone(s.Arms)
	for i := range s.Arms {
		arm := &s.Arms[i]
		arm.Labels = c.caseLabels(arm.Labels, t)
		labels = append(labels, arm.Labels...)
		arm.Body = c.statement(arm.Body)
	}
	s.Otherwise = c.statement(s.Otherwise)
	c.checkDistinct(labels)
	return s
}

func (c *checker) caseLabels(written []ir.Range, t ir.Type) []ir.Range {
	labels := slices.Clone(written)
	for i := range labels {
		for _, bound := range []*ir.Expr{&labels[i].Low, &labels[i].High} {
			if *bound != nil {
				*bound = c.constant(*bound)
				c.want(*bound, t, "a label")
			}
		}
	}
	return labels
}

// bounds returns the values of a range whose ends are constants.
func bounds(r ir.Range) (low, high int64, ok bool) {
	first, ok := r.Low.(*ir.Constant)
	last, both := cmp.Or(r.High, r.Low).(*ir.Constant)
	if !ok || !both {
		return 0, 0, false
	}
	return first.Value.Int, last.Value.Int, true
}

func (c *checker) checkDistinct(labels []ir.Range) {
	type interval struct {
		low, high int64
		index     int
	}
	var intervals []interval
	for i, label := range labels {
		if low, high, ok := bounds(label); ok && low <= high {
			intervals = append(intervals, interval{low, high, i})
		} else if ok {
			c.errorf(label.Low.At().Span, "subrange", "the lower bound is above the upper one")
		}
	}
	slices.SortStableFunc(intervals, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	for i := 1; i < len(intervals); i++ {
		if a, b := intervals[i-1], intervals[i]; b.low <= a.high {
			c.errorf(labels[max(a.index, b.index)].Low.At().Span, "duplicate-label", "this value is already a label of the CASE")
			if b.high < a.high {
				intervals[i] = a // it may cover the next one too
			}
		}
	}
}

func (c *checker) withStmt(s *ir.With) ir.Stmt {
	scope, quiet, pinned := c.scope, c.quiet, c.pinned
	s.Clauses = slices.Clone(s.Clauses)
	for i, written := range s.Clauses {
		clause := &ir.WithClause{Subject: written.Subject}
		s.Clauses[i] = clause
		if name, ok := clause.Subject.(*ir.Name); ok && c.LisaPascal && c.needsArguments(name) {
			clause.Subject = c.bindResult(name)
		}
		clause.Subject = c.value(clause.Subject)
		c.scope = &ir.Scope{Outer: c.scope, With: clause}
		switch t := clause.Subject.Type().(type) {
		case *ir.Record:
		case *ir.Class:
			clause.Live, c.scope.Open = c.ImplicitSelf && ir.FollowedByWith(clause.Subject), t.Incomplete
		default:
			if !isUnknown(t) {
				c.errorf(clause.Subject.At().Span, "with", "WITH needs a record or an object, not %s", t)
			}
			c.scope.Open = true
			c.quiet++
		}
		if c.Handles.Pins(clause) {
			c.pinned++
		}
	}
	s.Body = c.statement(s.Body)
	c.scope, c.quiet, c.pinned = scope, quiet, pinned
	return s
}

// needsArguments reports whether a name alone cannot be a call.
func (c *checker) needsArguments(name *ir.Name) bool {
	symbol, _ := c.lookup(name.Ident.Key)
	routine, ok := symbol.(*ir.Routine)
	return ok && len(routine.Params) > 0
}
