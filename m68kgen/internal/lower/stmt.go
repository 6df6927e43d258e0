// This file translates statements.

package lower

import (
	"cmp"
	"math"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// loop holds where CYCLE and LEAVE go.
type loop struct{ next, done *lir.Block }

func (f *function) statement(s ir.Stmt) {
	if s == nil {
		return
	}
	defer f.release(len(f.held))
	f.at(s.At().Span)
	switch s := s.(type) {
	case *ir.Assign:
		f.assign(f.place(s.Target), s.Target, s.Value)
	case *ir.CallStmt:
		f.callStatement(s.X)
	case *ir.Compound:
		f.statements(s.List)
	case *ir.If:
		f.ifStatement(s)
	case *ir.While:
		f.whileStatement(s)
	case *ir.Repeat:
		f.repeatStatement(s)
	case *ir.For:
		f.forStatement(s)
	case *ir.Case:
		f.caseStatement(s)
	case *ir.With:
		for _, clause := range s.Clauses {
			f.withs[clause] = f.open(clause, s)
		}
		f.statement(s.Body)
	case *ir.Labeled:
		f.labeled(s)
	case *ir.Goto:
		f.gotoStatement(s.Label)
	case *ir.Exit:
		f.exitStatement(s.Body)
	case *ir.Jump:
		if s.Cycle {
			f.Jump(f.loops[s.Loop].next)
		} else {
			f.Jump(f.loops[s.Loop].done)
		}
	}
}

func (f *function) statements(list []ir.Stmt) {
	for _, s := range list {
		f.statement(s)
	}
}

func (f *function) callStatement(e ir.Expr) {
	if call, ok := e.(*ir.Call); ok {
		f.call(call, nil)
	} else {
		f.builtinStatement(e.(*ir.BuiltinCall))
	}
}

// test branches on a condition, whose temporaries are free again afterwards.
func (f *function) test(cond ir.Expr, yes, no *lir.Block) {
	defer f.release(len(f.held))
	f.at(cond.At().Span)
	f.branch(cond, yes, no)
}

func (f *function) ifStatement(s *ir.If) {
	then, otherwise, done := f.NewBlock(), f.NewBlock(), f.NewBlock()
	f.test(s.Cond, then, otherwise)
	f.Start(then)
	f.statement(s.Then)
	f.Jump(done)
	f.Start(otherwise)
	f.statement(s.Else)
	f.Start(done)
}

func (f *function) newLoop(s ir.Stmt) loop {
	f.loops[s] = loop{f.NewBlock(), f.NewBlock()}
	return f.loops[s]
}

func (f *function) whileStatement(s *ir.While) {
	l, body := f.newLoop(s), f.NewBlock()
	f.Start(l.next)
	f.test(s.Cond, body, l.done)
	f.Start(body)
	f.statement(s.Body)
	f.Jump(l.next)
	f.Start(l.done)
}

func (f *function) repeatStatement(s *ir.Repeat) {
	l, body := f.newLoop(s), f.NewBlock()
	f.Start(body)
	f.statements(s.List)
	f.Start(l.next)
	f.test(s.Cond, l.done, body)
	f.Start(l.done)
}

// forStatement leaves the variable one step past the limit, and tests it before
// the step, so that the largest value of its type is a safe limit.
func (f *function) forStatement(s *ir.For) {
	t := registerFor(s.Var.Type())
	wide := max(t, lir.I16)
	step, more, enter := int64(1), lir.Lt, lir.Le
	if s.Down {
		step, more, enter = -1, lir.Gt, lir.Ge
	}
	from := f.integer(wide, s.From)
	to := f.integer(wide, s.To)
	limit := f.newRegister(f.Signed(t, to))
	f.store(f.place(s.Var), f.Signed(t, from))
	l, body := f.newLoop(s), f.NewBlock()
	f.If(f.Cmp(enter, from, to), body, l.done)
	f.Start(body)
	f.statement(s.Body)
	f.Start(l.next)
	f.at(s.Span)
	counter := f.place(s.Var)
	current := f.load(counter)
	f.store(counter, f.BinaryConst(lir.Add, current, step))
	f.If(f.Cmp(more, current, limit.get()), body, l.done)
	f.Start(l.done)
}

func (f *function) caseStatement(s *ir.Case) {
	selector := f.value(s.Selector)
	selector = f.Signed(min(selector.Type, lir.I16), selector)
	label := func(e ir.Expr) int32 { return lir.I16.Wrap(e.(*ir.Constant).Value.Int) }
	var arms []lir.Arm
	blocks := make([]*lir.Block, len(s.Arms))
	for i, arm := range s.Arms {
		blocks[i] = f.NewBlock()
		for _, r := range arm.Labels {
			arms = append(arms, lir.Arm{Lo: label(r.Low), Hi: label(cmp.Or(r.High, r.Low)), To: blocks[i]})
		}
	}
	// Labels may meet once they are cut to 16 bits.
	slices.SortStableFunc(arms, func(a, b lir.Arm) int { return cmp.Compare(a.Lo, b.Lo) })
	free := int32(math.MinInt16)
	for i := range arms {
		arms[i].Lo = max(arms[i].Lo, free)
		free = max(free, arms[i].Hi+1)
	}
	otherwise, done := f.NewBlock(), f.NewBlock()
	f.Switch(selector, arms, otherwise)
	for i, arm := range s.Arms {
		f.Start(blocks[i])
		f.statement(arm.Body)
		f.Jump(done)
	}
	f.Start(otherwise)
	f.statement(s.Otherwise)
	f.Start(done)
}

// open evaluates the subject of a WITH, and returns the way to find it again.
func (f *function) open(clause *ir.WithClause, s *ir.With) func() place {
	subject, t := clause.Subject, clause.Subject.Type()
	if clause.Live || !ir.Is[*ir.Class](t) && isFixed(subject) {
		return func() place { return f.place(subject) }
	}
	if ir.Is[*ir.Class](t) {
		handle := f.newRegister(f.value(subject))
		return func() place { return f.placeOf(t, handle.slot) }
	}
	p := f.place(subject)
	// Under $H- a record inside an object keeps its address, at the programmer's risk.
	if p.handle == nil || s.Switches&ir.HandleChecks == 0 || !mayAct(s) {
		address := f.newRegister(p.address())
		return func() place { return place{typ: t, class: p.class, address: address.get} }
	}
	handle := f.newRegister(p.handle)
	offset := f.newRegister(f.Binary(lir.Sub, p.address(), f.master(p.handle)))
	return func() place {
		return place{typ: t, class: p.class, handle: handle.get(), address: func() *lir.Value {
			return f.Index(f.master(handle.get()), offset.get(), 0, math.MaxInt16, 1)
		}}
	}
}

// isFixed reports whether e names the same record whenever it is evaluated.
func isFixed(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.VarRef, *ir.WithRef:
		return true
	case *ir.FieldRef:
		return e.Field.Class == nil && isFixed(e.X)
	}
	return false
}

func (f *function) blockOf(label *ir.Label) *lir.Block {
	if f.labels[label] == nil {
		f.labels[label] = f.NewBlock()
	}
	return f.labels[label]
}

func (f *function) labeled(s *ir.Labeled) {
	if s.Label.NonLocal {
		landing := f.Func.NewLanding()
		f.p.landings[s.Label] = landing
		f.Jump(f.blockOf(s.Label))
		f.Start(landing.Block)
	}
	f.Start(f.blockOf(s.Label))
	f.statement(s.Body)
}

// gotoStatement counts on an outer routine being built before those inside it.
func (f *function) gotoStatement(label *ir.Label) {
	owner := f.p.main
	if label.Owner != nil {
		owner = f.p.frames[label.Owner]
	}
	if owner == f.frame {
		f.Jump(f.blockOf(label))
	} else {
		f.Unwind(f.read(owner.activation), f.p.landings[label])
	}
}

func (f *function) exitStatement(body *ir.Body) {
	switch body {
	case nil, f.p.root.Main:
		f.halt()
	case f.frame.body:
		f.Jump(f.exit)
	default:
		owner := f.p.frames[body]
		f.Unwind(f.read(owner.activation), owner.exit)
	}
}

func (f *function) halt() {
	f.library("Host.HostExit", f.word(0))
	f.Unreachable()
}
