package proof

// The normal form of a body is its control-flow graph: the tests and actions,
// and which may follow which. BEGIN and END, labels, the kind of a loop, LEAVE
// and CYCLE, and the nesting of & and | leave no trace in it.

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
)

type stepKind uint8

const (
	pass    stepKind = iota // does nothing
	hold                    // stmt sets a temporary or a holder
	act                     // stmt is an Assign or a CallStmt
	test                    // of value; goes on to next[0] if it is true
	choose                  // stmt is a Case; next lists its arms and then OTHERWISE
	bind                    // remembers value for a clause of a WITH
	enter                   // stmt is a For; next is its body and its end
	advance                 // the end of one round of that For
	escape                  // stmt is an Exit or a Goto that leaves the body
	finish
)

type step struct {
	kind   stepKind
	at     source.Span
	stmt   ir.Stmt
	value  ir.Expr
	clause *ir.WithClause
	// inlined is set in the steps that one with temporaries is split into.
	inlined values
	next    []*step
}

// operands returns what a step evaluates, in order.
func (s *step) operands() []access.Operand {
	switch stmt := s.stmt.(type) {
	case nil:
		if s.value != nil {
			return []access.Operand{{X: s.value}}
		}
	case *ir.Assign, *ir.CallStmt:
		if s.kind == hold {
			return access.Operands(stmt)[1:]
		}
		return access.Operands(stmt)
	case *ir.Case:
		return []access.Operand{{X: stmt.Selector}}
	case *ir.For:
		if s.kind == enter {
			return []access.Operand{{X: stmt.From}, {X: stmt.To}}
		}
	}
	return nil
}

// flow builds the graph of one body, from its end to its start.
type flow struct {
	*side
	body   *ir.Body
	end    *step
	labels map[*ir.Label]*step
	loops  map[ir.Stmt]loopExits
	// holders maps an added variable to the WITH clause of the other side that
	// it stands for, and passing holds those that serve as temporaries.
	holders map[*ir.Var]*ir.WithClause
	passing map[*ir.Var]bool
	// inside holds the temporaries of the right sides in a joined flag.
	inside map[ir.Stmt]values
}

type loopExits struct{ cycle, leave *step }

func (s *side) newFlow(body *ir.Body) *flow {
	return &flow{side: s, body: body, end: &step{kind: finish, at: body.Code.End},
		labels: map[*ir.Label]*step{}, loops: map[ir.Stmt]loopExits{},
		holders: map[*ir.Var]*ir.WithClause{}, passing: map[*ir.Var]bool{}, inside: map[ir.Stmt]values{}}
}

func (f *flow) list(list []ir.Stmt, next *step) *step {
	list = f.joinFlags(flatten(nil, list...))
	for i := len(list) - 1; i >= 0; i-- {
		stmt := list[i]
		if labeled, ok := stmt.(*ir.Labeled); ok {
			label := f.label(labeled.Label)
			label.at, label.next, next = labeled.Span, []*step{next}, label
			continue
		}
		next = f.statement(stmt, next)
	}
	return next
}

func (f *flow) statement(stmt ir.Stmt, next *step) *step {
	if other, ok := f.replaced[stmt]; ok {
		stmt = other
	}
	if stmt == nil || f.idle(stmt) {
		return next
	}
	at := stmt.At().Span
	switch s := stmt.(type) {
	case *ir.Compound, *ir.Labeled:
		return f.list([]ir.Stmt{s}, next)
	case *ir.Assign:
		if f.temporary(s) != nil {
			return &step{kind: hold, at: at, stmt: s, next: []*step{next}}
		}
		return &step{kind: act, at: at, stmt: s, next: []*step{next}}
	case *ir.If:
		return f.condition(s.Cond, f.statement(s.Then, next), f.statement(s.Else, next))
	case *ir.While:
		top := &step{at: at}
		f.loops[s] = loopExits{top, next}
		top.next = []*step{f.condition(s.Cond, f.statement(s.Body, top), next)}
		return top
	case *ir.Repeat:
		top := &step{at: at}
		f.loops[s] = loopExits{f.condition(s.Cond, next, top), next}
		top.next = []*step{f.list(s.List, f.loops[s].cycle)}
		return top
	case *ir.For:
		return f.forLoop(s, next)
	case *ir.Case:
		choice := &step{kind: choose, at: at, stmt: s}
		for _, arm := range s.Arms {
			choice.next = append(choice.next, f.statement(arm.Body, next))
		}
		choice.next = append(choice.next, f.statement(s.Otherwise, next))
		return choice
	case *ir.With:
		return f.with(s, 0, next)
	case *ir.CallStmt:
		if list := f.spelledOut(s); list != nil {
			return f.list(list, next)
		}
		if builtin(s.X, ir.Halt) != nil && f.body != f.root().Main { // a unit has no other way to say it
			return &step{kind: escape, at: at, stmt: &ir.Exit{}}
		}
		return &step{kind: act, at: at, stmt: s, next: []*step{next}}
	}
	return f.jump(stmt)
}

func (f *flow) jump(stmt ir.Stmt) *step {
	switch s := stmt.(type) {
	case *ir.Jump:
		if s.Cycle {
			return f.loops[s.Loop].cycle
		}
		return f.loops[s.Loop].leave
	case *ir.Goto:
		if s.Label == nil || s.Label.Owner == f.body { // an undeclared label is like one that marks nothing
			return f.label(s.Label)
		}
	case *ir.Exit:
		if s.Body == f.body || s.Body == nil && f.body == f.root().Main {
			return &step{kind: finish, at: s.Span}
		}
	}
	return &step{kind: escape, at: stmt.At().Span, stmt: stmt}
}

func (f *flow) label(label *ir.Label) *step {
	if f.labels[label] == nil {
		f.labels[label] = &step{at: f.end.at, next: []*step{f.end}}
	}
	return f.labels[label]
}

func (f *flow) forLoop(s *ir.For, next *step) *step {
	round := &step{kind: advance, at: s.Span, stmt: s}
	f.loops[s] = loopExits{round, next}
	round.next = []*step{f.statement(s.Body, round), next}
	return &step{kind: enter, at: s.Span, stmt: s, next: round.next}
}

func (f *flow) with(s *ir.With, i int, next *step) *step {
	if i == len(s.Clauses) {
		return f.statement(s.Body, next)
	}
	clause := s.Clauses[i]
	if clause.Live {
		return f.with(s, i+1, next)
	}
	opening := &step{at: clause.Subject.At().Span, value: clause.Subject, clause: clause}
	if f.bound[clause] = f.binds(f.body, s, i); f.bound[clause] {
		opening.kind = bind
	}
	opening.next = []*step{f.with(s, i+1, next)}
	return opening
}

func (f *flow) condition(written ir.Expr, yes, no *step) *step {
	switch e := f.normal(written).(type) {
	case *ir.Constant:
		if isTruthLiteral(e) && e.Value.Int != 0 {
			return yes
		} else if isTruthLiteral(e) {
			return no
		}
	case *ir.Unary:
		if e.Op == ir.Not {
			return f.condition(e.X, no, yes)
		}
	case *ir.Binary:
		if isShortCircuit(e.Op) {
			return f.shortCircuit(e.Op, e, yes, no)
		}
	}
	return &step{kind: test, at: written.At().Span, value: written, inlined: f.inlined, next: []*step{yes, no}}
}

// shortCircuit tests the operands of e as those of an & or |.
func (f *flow) shortCircuit(op ir.Op, e *ir.Binary, yes, no *step) *step {
	if op == ir.AndThen {
		return f.condition(e.X, f.condition(e.Y, yes, no), no)
	}
	return f.condition(e.X, yes, f.condition(e.Y, yes, no))
}

// isTruthLiteral reports whether e is TRUE or FALSE itself.
func isTruthLiteral(e ir.Expr) bool {
	constant, ok := e.(*ir.Constant)
	return ok && constant.Symbol != nil && constant.Symbol.Unit == ""
}

// temporary returns the added variable that a statement assigns, or nil.
func (f *flow) temporary(stmt ir.Stmt) *ir.Var {
	if assign, ok := stmt.(*ir.Assign); ok && f.isAdded(f.variableIn(assign.Target)) {
		return f.variableIn(assign.Target)
	}
	return nil
}
