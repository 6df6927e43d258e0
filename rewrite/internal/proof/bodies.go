package proof

// Two bodies are the same if their graphs can be walked in step: from the
// start, each pair of steps does the same thing and leads to such pairs again.

import (
	"cmp"
	"fmt"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// frame is a body with the variables that a call gives it.
type frame struct {
	*ir.Body
	params []*ir.Var
	// self is the receiver, or else the result.
	self, result *ir.Var
}

func (s *side) frame(body *ir.Body) frame {
	s.settle(body)
	f := frame{Body: body, self: cmp.Or(body.Self, body.Result), result: body.Result}
	if body.Routine != nil {
		f.params = body.Routine.Params
	}
	return f
}

func (f frame) without(param int) frame {
	f.params = slices.Delete(slices.Clone(f.params), param, param+1)
	return f
}

// frameLike returns the frame of a body, whose result may be a parameter
// where that of other is not. A Boolean local that ends up in the result may
// as well be a flag, so it counts as a shadow only if other needs one, or in
// Object Pascal, where another setting may.
func (s *side) frameLike(body, other *ir.Body) frame {
	f := s.frame(body)
	if other.Result != nil && ir.IsKind(other.Result.Type, ir.BooleanKind) &&
		(readsResult(other) || !s.root().Dialect.IsClascal() && !endsInCopy(other)) {
		s.findShadow(body)
	}
	if body.Routine != nil && other.Routine != nil {
		if result := resultParam(body.Routine.Signature, other.Routine.Signature); result != nil && s.dropResultAddress(body, result) {
			f.self, f.result = cmp.Or(body.Self, result), result
			return f.without(len(f.params) - 1)
		}
	}
	return f
}

func (c *comparison) bodies(a, b *ir.Body) { c.framed(c.a.frameLike(a, b), c.b.frameLike(b, a)) }

// framed compares two bodies, with what they declare.
func (c *comparison) framed(p, q frame) {
	a, b := p.Body, q.Body
	c.partnerBody[a] = b
	if len(p.params) != len(q.params) && !c.a.unsure {
		c.reportf(a.Code.Begin, b.Code.Begin, "a function whose result is a parameter must start by returning the address of that")
		return
	}
	for i := range min(len(p.params), len(q.params)) {
		c.pair(p.params[i], q.params[i])
	}
	for _, implicit := range [][2]*ir.Var{{p.self, q.self}, {p.result, q.result}} {
		if implicit[0] != nil && implicit[1] != nil {
			c.pair(implicit[0], implicit[1])
		}
	}
	x, y := c.a.locals(a), c.b.locals(b)
	originals := x.clone()
	c.alignData(&x, &y)
	alignSymbols(c.matcher, &x.routines, &y.routines, c.fitRoutines)
	labels := c.alignLabels(a.Decls, b.Decls, a.Scope, b.Scope)
	c.declarations(originals)
	c.unpairedRoutines(x.routines, y.routines, a.Code.Begin, b.Code.Begin)
	before := len(c.differences)
	c.graphs(a, b, a.Code.List, b.Code.List, labels)
	if i := slices.IndexFunc(y.variables, func(v *ir.Var) bool { return q.result != nil && v.Type == q.result.Type }); i >= 0 && len(c.differences) > before {
		c.differences[before].message += fmt.Sprintf("; if %s is meant to hold the result, not every way out returns it", y.variables[i].Name.Text)
	}
}

// locals lists what a body declares, without the aliases.
func (s *side) locals(body *ir.Body) (h holdings) {
	h.add(body.Decls)
	h.variables = filter(h.variables, func(v *ir.Var) bool { return s.aliases[v] == nil })
	s.define(body.Decls)
	return h
}

// alignLabels pairs the labels that nested routines jump to, and returns the original's.
func (c *comparison) alignLabels(a, b []ir.Decl, inA, inB *ir.Scope) []*ir.Label {
	x, y := entries(a, inA), entries(b, inB)
	originals := slices.Clone(x)
	alignSymbols(c.matcher, &x, &y, func(_, _ *ir.Label) bool { return true })
	return originals
}

func entries(decls []ir.Decl, scope *ir.Scope) (labels []*ir.Label) {
	for _, decl := range decls {
		if part, ok := decl.(*ir.LabelDecl); ok {
			for _, name := range part.Names {
				if label, ok := scope.Names[name.Key].(*ir.Label); ok && label.NonLocal {
					labels = append(labels, label)
				}
			}
		}
	}
	return labels
}

// graphs reports the first pair of steps that differ.
func (c *comparison) graphs(a, b *ir.Body, codeA, codeB []ir.Stmt, entries []*ir.Label) {
	f, g := c.a.newFlow(a), c.b.newFlow(b)
	c.f, c.g = f, g
	defer func() { c.a.known, c.b.known = known{}, known{} }()
	pending := [][2]*step{{f.list(codeA, f.end), g.list(codeB, g.end)}}
	for _, label := range entries {
		if other, ok := c.partner(label).(*ir.Label); ok {
			pending = slices.Insert(pending, 0, [2]*step{f.label(label), g.label(other)})
		}
	}
	seen := map[[2]*step]bool{}
	for len(pending) > 0 {
		pair := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[pair] {
			continue
		}
		seen[pair] = true
		if next := c.holder(pair); next != nil {
			pending = append(pending, *next)
			continue
		}
		x, y := f.resolve(pair[0]), g.resolve(pair[1])
		if p, q := f.retest(x), g.retest(y); p != nil || q != nil {
			pending = append(pending, [2]*step{cmp.Or(p, pair[0]), cmp.Or(q, pair[1])})
			continue
		}
		d := c.steps(x, y)
		if d == nil {
			for i := len(x.next) - 1; i >= 0; i-- {
				pending = append(pending, [2]*step{x.next[i], y.next[i]})
			}
		} else if ahead := f.split(x); ahead != nil {
			pending = append(pending, [2]*step{ahead, pair[1]})
		} else if ahead := g.split(y); ahead != nil {
			pending = append(pending, [2]*step{pair[0], ahead})
		} else if next := c.needlessHolder(pair); next != nil {
			pending = append(pending, *next)
		} else if opensUnknown(y) && x.kind != bind {
			pending = append(pending, [2]*step{pair[0], y.next[0]})
		} else if opensUnknown(x) && y.kind != bind {
			pending = append(pending, [2]*step{x.next[0], pair[1]})
		} else {
			c.report(c.explain(d, f.resolve(pair[0]), g.resolve(pair[1])))
			return
		}
	}
}

// explain looks one step ahead on each side, to tell an added or a dropped
// statement from a changed one.
func (c *comparison) explain(d *difference, a, b *step) *difference {
	switch {
	case a.kind == bind && b.kind != bind && isLiveCandidate(a.value):
		return disagree(a.at, b.at, "the original's WITH keeps its object while the variable may change, and this code follows the variable")
	case b.kind == bind && a.kind != bind && isLiveCandidate(b.value):
		return disagree(a.at, b.at, "this WITH keeps its object while the variable may change, and the original follows the variable")
	case (b.kind == act || b.kind == hold) && c.steps(a, c.g.resolve(b.next[0])) == nil:
		return disagree(a.at, b.at, "the statement %s is not in the original at this point", quote(b.at))
	case (a.kind == act || a.kind == hold) && c.steps(c.f.resolve(a.next[0]), b) == nil:
		return disagree(a.at, b.at, "the statement %s of the original is missing here", quote(a.at))
	}
	return d
}

func isLiveCandidate(subject ir.Expr) bool { return ir.FollowedByWith(access.Uncast(subject)) }

func (c *comparison) steps(a, b *step) *difference {
	if a.kind != b.kind || len(a.next) != len(b.next) || a.kind == hold {
		return differ(a.at, b.at, "other control flow")
	}
	switch a.kind {
	case act:
		return c.action(a.stmt, b.stmt)
	case test:
		return c.expr(a.value, b.value)
	case bind:
		return c.clauses(a.clause, b.clause)
	case choose:
		return c.choice(a.stmt.(*ir.Case), b.stmt.(*ir.Case))
	case enter:
		return c.loop(a.stmt.(*ir.For), b.stmt.(*ir.For))
	case advance:
		if x, y := a.stmt.(*ir.For), b.stmt.(*ir.For); c.partnerLoop[x] != y { // a GOTO may lead into a loop
			return c.loop(x, y)
		}
	case escape:
		if !c.sameEscape(a.stmt, b.stmt) {
			return differ(a.at, b.at, "a jump to another place")
		}
	}
	return nil
}

func (c *comparison) action(a, b ir.Stmt) *difference {
	x, assigns := a.(*ir.Assign)
	y, both := b.(*ir.Assign)
	switch {
	case assigns != both:
		return differ(a.At().Span, b.At().Span, "another statement")
	case !assigns:
		return c.expr(called(a), called(b))
	}
	if d := c.destination(x.Target, y.Target); d != nil {
		return d
	}
	return c.stored(x.Value, y.Value, x.Target.Type(), x.Node, y.Node)
}

// destination compares two variables that are stored into. MPW's check of a
// cast to a class makes a copy, and the copy is what gets the value.
func (c *comparison) destination(a, b ir.Expr) *difference {
	x, lostA := c.a.pastClassCast(a)
	y, lostB := c.b.pastClassCast(b)
	if lostA != lostB {
		return disagree(a.At().Span, b.At().Span, "on one side only this stores into a copy, as Object Pascal does through a cast to an object type under $R+")
	}
	return c.expr(x, y)
}

func (s *side) pastClassCast(e ir.Expr) (variable ir.Expr, lost bool) {
	if cast, ok := e.(*ir.Cast); ok && ir.Is[*ir.Class](cast.Of) && isReference(cast.X.Type()) {
		return cast.X, s.root().Dialect == ir.ObjectPascal && cast.Switches&ir.RangeChecks != 0
	}
	return e, false
}

// stored compares two values that go into a variable of type target, under
// the switches at x and y.
func (c *comparison) stored(a, b ir.Expr, target ir.Type, x, y ir.Node) *difference {
	if d := c.expr(a, b); d != nil {
		return d
	}
	ordinal, isOrdinal := target.(*ir.Ordinal)
	if _, constant := a.(*ir.Constant); !constant && (isOrdinal && ordinal.Host != nil || ir.Is[*ir.String](target) || ir.Is[*ir.Set](target)) {
		return c.rangeChecks(x, y)
	}
	return nil
}

func (c *comparison) choice(a, b *ir.Case) *difference {
	if d := c.expr(a.Selector, b.Selector); d != nil {
		return d
	}
	for i := range a.Arms {
		if d := c.ranges(a.Arms[i].Labels, b.Arms[i].Labels, a.Arms[i].Labels[0].Low, b.Arms[i].Labels[0].Low); d != nil {
			return d
		}
	}
	return nil
}

func (c *comparison) loop(a, b *ir.For) *difference {
	if a.Down != b.Down {
		return differ(a.Span, b.Span, "a loop in the other direction")
	}
	if !bindOnce(c.partnerLoop, a, b) || !bindOnce(c.partnerLoop, b, a) {
		return differ(a.Span, b.Span, "another loop")
	}
	if d := c.expr(a.Var, b.Var); d != nil {
		return d
	}
	if d := c.stored(a.From, b.From, a.Var.Type(), a.Node, b.Node); d != nil {
		return d
	}
	return c.stored(a.To, b.To, a.Var.Type(), a.Node, b.Node)
}

func (c *comparison) sameEscape(a, b ir.Stmt) bool {
	switch a := a.(type) {
	case *ir.Exit:
		b, ok := b.(*ir.Exit)
		return ok && c.partnerBody[a.Body] == b.Body
	case *ir.Goto:
		b, ok := b.(*ir.Goto)
		return ok && c.partner(a.Label) == ir.Symbol(b.Label)
	}
	return false
}
