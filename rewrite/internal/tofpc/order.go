package tofpc

// Apple's compilers evaluate from left to right, and a method's receiver last.
// Free Pascal promises no order, so an operand whose turn matters is computed ahead.
//
//	Plot(Next, Next)                    early := Next; Plot(early, Next)
//	WHILE Next < Next DO                WHILE (specialize Keep<INTEGER>(early, Next) & (early < Next)) DO

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var evaluationOrder = &edit.Rule{Name: "evaluation-order", Reason: "Free Pascal might evaluate these operands in another order, and one affects the other."}

// step computes an operand ahead.
type step struct {
	variable edit.Name
	of       edit.Piece
	value    edit.Piece
}

func assignments(steps []step) edit.Text {
	list := make([]edit.Text, len(steps))
	for i, s := range steps {
		list[i] = edit.Code("%s := %s;", s.variable, s.value)
	}
	return edit.Join(list, " ")
}

func (r *rules) fixOrder(s ir.Stmt) {
	var operands []ir.Expr
	switch s := s.(type) {
	case *ir.Assign:
		operands = access.Values(s)
	case *ir.CallStmt:
		if call, ok := s.X.(*ir.BuiltinCall); ok && ir.Read <= call.Op && call.Op <= ir.WriteLn {
			r.orderItems(s, call)
			return
		}
		operands = []ir.Expr{s.X}
	case *ir.If:
		operands = []ir.Expr{s.Cond}
	case *ir.Case:
		if r.holdSelector(s) {
			return
		}
		operands = []ir.Expr{s.Selector}
	case *ir.For:
		operands = []ir.Expr{s.From, s.To}
	case *ir.With:
		r.orderSubject(s)
	case *ir.While:
		r.orderInPlace(s.Cond)
	case *ir.Repeat:
		r.orderInPlace(s.Cond)
	}
	if steps := r.order(operands); len(steps) > 0 {
		r.precede(evaluationOrder, s, assignments(steps))
	}
}

// orderSubject also holds an object whose variable the statement changes, since
// Free Pascal reads a simple one again at each use.
func (r *rules) orderSubject(with *ir.With) {
	var steps []step
	for i, clause := range with.Clauses {
		subject := clause.Subject
		if i == 0 {
			steps = r.order(access.Locators(subject))
		}
		if clause.Live || with.Body == nil || !engine.IsObject(subject.Type()) || !ir.IsVariable(subject) {
			continue
		}
		var place places
		if r.effects.touch(&place, subject); !r.effects.of(with.Body).writes.meets(&place) {
			continue
		}
		if i == 0 || !opensEarlier(subject, with) {
			steps = append(steps, r.extract(subject)...)
		}
	}
	if len(steps) > 0 {
		r.precede(evaluationOrder, with, assignments(steps))
	}
}

// opensEarlier reports whether a subject lies in another of the same statement.
func opensEarlier(subject ir.Expr, with *ir.With) bool {
	return ir.Contains(subject, func(e ir.Element) bool {
		ref, ok := e.(*ir.WithRef)
		return ok && slices.Contains(with.Clauses, ref.Clause)
	})
}

// orderInPlace serves a condition that runs more or less often than its statement.
func (r *rules) orderInPlace(condition ir.Expr) {
	var keeps edit.Text
	keep := r.qualified(string(pascalUnit), edit.Literal("specialize Keep"), "Keep")
	for _, s := range r.order([]ir.Expr{condition}) {
		keeps = append(keeps, edit.Code("%s<%s>(%s, %s) & ", keep, s.of, s.variable, s.value))
	}
	if len(keeps) > 0 {
		r.use(pascalUnit)
		r.Edits.Wrap(evaluationOrder, condition.At().Span, edit.Code("(%s(", keeps), edit.Code("))"))
	}
}

// orderItems splits a Write where an item needs steps, since the items before
// it must be out by then.
func (r *rules) orderItems(s *ir.CallStmt, call *ir.BuiltinCall) {
	if call.Op < ir.Write || !isText(call.Args[0].Type()) {
		return // these become one statement for each item
	}
	var first []step
	var rest []ir.Expr
	steps := map[ir.Expr][]step{}
	for i, item := range call.Args[1:] {
		if steps[item] = r.order([]ir.Expr{item}); i == 0 {
			first = steps[item]
		} else if len(steps[item]) > 0 {
			rest = append(rest, item)
		}
	}
	if len(first) > 0 || len(rest) > 0 && !r.context.listed[s] {
		r.precede(evaluationOrder, s, assignments(first))
	}
	var file edit.Piece
	if span := call.Args[0].At().Span; span.Text() != "" {
		file = edit.Code("%s, ", edit.Copy(span))
	}
	for i, item := range rest {
		name := r.system("Write")
		if i == 0 {
			r.Edits.Replace(evaluationOrder, call.Name.Span, name)
		}
		if i == len(rest)-1 {
			name = edit.Literal(call.Name.Text)
		}
		comma := r.PreviousActive(r.analysis, item.At().Span)
		if gap := comma.To(item.At().Span.Before()); gap.Text() == ", " {
			comma = gap
		}
		r.Edits.Replace(evaluationOrder, comma, edit.Code("); %s %s(%s", assignments(steps[item]), name, file))
	}
}

// order returns the steps after which the operands, given in the order of their
// evaluation, can be evaluated in any.
func (r *rules) order(operands []ir.Expr) (steps []step) {
	if !slices.ContainsFunc(operands, func(e ir.Expr) bool { return r.effects.of(e).acts() }) {
		return nil
	}
	later := make([]effect, len(operands)+1)
	for i, operand := range slices.Backward(operands) {
		later[i] = later[i+1]
		later[i].join(r.effects.of(operand))
	}
	for i, operand := range operands {
		steps = append(steps, r.order(r.operandsOf(operand))...)
		if ir.Is[*ir.Signature](operand.Type()) || !r.effects.of(operand).conflicts(&later[i+1]) {
			continue
		}
		if ref, opened := operand.(*ir.WithRef); opened {
			steps = append(steps, r.holdSubject(ref)...)
		} else if operand.At().Span.Text() != "" {
			steps = append(steps, r.extract(operand)...)
		}
	}
	return steps
}

func (r *rules) extract(operand ir.Expr) []step {
	span := r.spanOf(operand)
	of := r.typeOf(operand.Type())
	if ir.Is[*ir.Set](operand.Type()) {
		of = r.setVariableFor(operand)
	}
	if ir.Is[*ir.Opaque](operand.Type()) {
		return nil // it depends on an absent unit, which has its own warning
	} else if of == nil {
		r.Flag(span, "fpc-order", "Free Pascal may evaluate this after the operands that follow, which affect it; assign it to a variable first")
		return nil
	}
	variable := r.newVariable(evaluationOrder, r.body, span, "early", of)
	r.context.extracted[operand] = true
	r.Edits.Replace(evaluationOrder, span, variable)
	return []step{{variable, of, edit.Extracted(span)}}
}

// holdSubject is extract for the variable of a WITH that follows it.
func (r *rules) holdSubject(ref *ir.WithRef) []step {
	subject, of := r.context.followed[ref.Clause], r.typeOf(ref.Of)
	if subject == nil || of == nil {
		return nil
	}
	variable := r.newVariable(evaluationOrder, r.body, ref.Span, "early", of)
	r.context.held[ref] = variable
	return []step{{variable, of, subject}}
}

// operandsOf lists the values that an expression computes itself from.
func (r *rules) operandsOf(e ir.Expr) []ir.Expr {
	switch e := e.(type) {
	case *ir.Binary:
		if ir.And <= e.Op && e.Op <= ir.OrElse {
			r.orderInPlace(e.Y)
			return []ir.Expr{e.X}
		}
	case *ir.Call:
		return access.Values(e) // Free Pascal too leaves the copying to the routine
	case *ir.Unresolved:
		return nil
	}
	operands := access.Values(e)
	for _, operand := range access.Operands(e) {
		if operand.Mode == access.Late {
			operands = append(operands, contentOf(operand.X))
		}
	}
	return operands
}

// contentOf stands for reading a variable whose address is known, as after WITH.
func contentOf(variable ir.Expr) ir.Expr {
	return &ir.WithRef{Typed: ir.Typed{Of: variable.Type()}, Clause: &ir.WithClause{Subject: variable}}
}
