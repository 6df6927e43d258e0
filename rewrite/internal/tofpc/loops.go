package tofpc

// After a FOR its variable is one step past the limit, or has the first value if
// the loop never ran. Free Pascal leaves it otherwise, so a loop whose variable
// is read afterwards becomes a WHILE.
//
//	FOR i := 1 TO 9 DO Try(i);          i := 1; WHILE i <= 9 DO BEGIN Try(i); i := Succ(i) END;
//	Report(i)                           Report(i)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var finalCounter = &edit.Rule{Name: "for-counter", Reason: "The loop's variable is read afterwards, and Free Pascal's FOR would leave another value in it."}

func counterOf(loop *ir.For) *ir.Var {
	if ref, ok := loop.Var.(*ir.VarRef); ok {
		return ref.Var
	}
	return nil
}

// keepCounters finds the loops of a body that must become a WHILE.
func (r *rules) keepCounters() {
	seen := map[*ir.Var]bool{nil: true}
	ir.Walk(r.body.Code, func(e ir.Element) bool {
		if loop, ok := e.(*ir.For); ok && !seen[counterOf(loop)] {
			seen[counterOf(loop)] = true
			l := &liveness{effects: r.effects, counter: counterOf(loop), uses: map[ir.Stmt]use{}, found: r.context.counted}
			l.exposed = l.readsOutsideLoops(r.body.Code)
			l.mark(r.body.Code, false)
		}
		_, statement := e.(ir.Stmt)
		return statement
	})
}

// liveness follows one variable backwards through a body.
type liveness struct {
	effects *effects
	counter *ir.Var
	// exposed is set if anything reads it outside its own loops. A jump is then
	// taken to lead there.
	exposed bool
	uses    map[ir.Stmt]use
	found   map[*ir.For]bool
}

// use says whether a statement may read the variable before setting it, and
// whether it is sure to set it.
type use struct{ reads, sets bool }

func (u use) before(live bool) bool { return u.reads || live && !u.sets }

func (l *liveness) reads(root ir.Element) (found bool) {
	ir.Walk(root, func(e ir.Element) bool {
		if ref, ok := e.(*ir.VarRef); ok {
			found = found || ref.Var == l.counter
		} else if _, ok := e.(*ir.Call); ok {
			found = found || l.effects.of(e).reads.has(bitOf(l.counter.Name))
		}
		return !found
	})
	return found
}

// own is the use that a statement makes itself, without those inside it.
func (l *liveness) own(s ir.Stmt) use {
	switch s := s.(type) {
	case *ir.Assign:
		if ref, ok := s.Target.(*ir.VarRef); ok && ref.Var == l.counter {
			return use{l.reads(s.Value), true}
		}
	case *ir.Goto, *ir.Jump:
		return use{reads: l.exposed}
	}
	loop, counts := s.(*ir.For)
	return use{slices.ContainsFunc(engine.ExpressionsOf(s), l.reads), counts && counterOf(loop) == l.counter}
}

func (l *liveness) readsOutsideLoops(s ir.Stmt) bool {
	own := l.own(s)
	return own.reads || !own.sets && slices.ContainsFunc(partsOf(s), l.readsOutsideLoops)
}

// partsOf returns the statements directly inside one.
func partsOf(s ir.Stmt) (parts []ir.Stmt) {
	ir.Walk(s, func(e ir.Element) bool {
		if part, ok := e.(ir.Stmt); ok && part != s {
			parts = append(parts, part)
		}
		return e == ir.Element(s)
	})
	return parts
}

func runsInOrder(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Compound, *ir.Repeat, *ir.With, *ir.Labeled:
		return true
	}
	return false
}

func (l *liveness) useOf(s ir.Stmt) use {
	u, known := l.uses[s]
	if !known {
		u = l.own(s)
		for _, part := range partsOf(s) {
			if inner := l.useOf(part); !u.sets {
				u = use{u.reads || inner.reads, inner.sets && runsInOrder(s)}
			}
		}
		l.uses[s] = u
	}
	return u
}

// mark visits a statement after which the variable is live or not.
func (l *liveness) mark(s ir.Stmt, live bool) {
	switch s := s.(type) {
	case *ir.For:
		l.found[s] = l.found[s] || live && counterOf(s) == l.counter
		live = live || s.Body != nil && l.useOf(s.Body).reads
	case *ir.While, *ir.Repeat:
		live = live || l.useOf(s).reads
	}
	for _, part := range slices.Backward(partsOf(s)) {
		if l.mark(part, live); runsInOrder(s) {
			live = l.useOf(part).before(live)
		}
	}
}

func (r *rules) convertFor(loop *ir.For) {
	r.fixOrder(loop)
	counter := counterOf(loop)
	if r.context.counted[loop] && ir.Is[*ir.Ordinal](counter.Type) {
		r.countByHand(loop, counter.Type.(*ir.Ordinal))
	}
	for _, bound := range []ir.Expr{loop.From, loop.To} {
		r.convertTo(bound, loop.Var.Type())
		r.convertCode(bound)
	}
	from, to := r.rangeOf(loop.From), r.rangeOf(loop.To)
	if loop.Down {
		from, to = to, from
	}
	if t, ok := loop.Var.Type().(*ir.Ordinal); ok && counter != nil && from.within(boundsOf(t)) && to.within(boundsOf(t)) &&
		loop.Body != nil && !r.effects.of(loop.Body).writes.has(bitOf(counter.Name)) && !r.effects.escaped[counter] {
		r.context.counters[counter] = interval{from.low, max(from.low, to.high)}
	}
	r.convertCode(loop.Body)
	delete(r.context.counters, counter)
}

// countByHand tests before it steps, unless the step is sure not to overflow.
func (r *rules) countByHand(loop *ir.For, t *ir.Ordinal) {
	v, limit := edit.Copy(loop.Var.At().Span), edit.Piece(edit.Copy(loop.To.At().Span))
	next, before, end := r.system("Succ"), edit.Literal("<"), t.High
	if loop.Down {
		next, before, end = r.system("Pred"), ">", t.Low
	}
	start, step := edit.Code("%s := %s;", v, edit.Copy(loop.From.At().Span)), edit.Code("%s := %s(%s)", v, next, v)
	if of := r.typeOf(t); !isConstant(loop.To) && of != nil {
		last := r.newVariable(finalCounter, r.body, loop.Span, "last", of)
		start, limit = edit.Code("%s := %s; %s", last, limit, start), last
	}
	test := edit.Code("%s %s= %s", v, before, limit)
	if r.rangeOf(loop.To).meets(interval{end, end}) {
		more := r.newVariable(finalCounter, r.body, loop.Span, "more", r.typeOf(ir.Boolean))
		start, step = edit.Code("%s %s := %s;", start, more, test), edit.Code("%s := %s %s %s; %s", more, v, before, limit, step)
		test = edit.Text{more}
	}
	opening, closing := edit.Code("BEGIN "), edit.Code(" END")
	if r.context.listed[loop] {
		opening, closing = nil, nil
	}
	do := r.NextActive(r.analysis, loop.To.At().Span)
	r.Edits.Replace(finalCounter, loop.Span.Before().To(do), edit.Code("%s%s WHILE %s DO BEGIN", opening, start, test))
	r.Edits.After(finalCounter, loop.Span, edit.Code("; %s END%s", step, closing))
	r.checkWhole(loop.Span)
	ir.Walk(loop.Body, func(e ir.Element) bool {
		if jump, ok := e.(*ir.Jump); ok && jump.Cycle && jump.Loop == ir.Stmt(loop) {
			r.Edits.Wrap(finalCounter, jump.Span, edit.Code("BEGIN %s; ", step), edit.Code(" END"))
		}
		return true
	})
}
