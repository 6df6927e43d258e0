package toclascal

// The Lisa evaluates both sides of AND and OR. Where the right side of & or |
// can fail or act, it is reached through an IF.
//
//	(n > 0) & (n < 9)               (n > 0) AND (n < 9)
//	IF (p <> NIL) & p^.ok THEN      IF (p <> NIL) THEN IF p^.ok THEN
//	done := empty | Finish          IF empty THEN done := TRUE ELSE done := Finish
//	Show(empty | Finish)            flag := empty; IF NOT flag THEN flag := Finish; Show(flag)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var shortCircuit = &edit.Rule{Name: "short-circuit", Reason: "The Lisa has only AND and OR, which evaluate both sides."}

func asShortCircuit(e ir.Element) *ir.Binary {
	if b, ok := e.(*ir.Binary); ok && (b.Op == ir.AndThen || b.Op == ir.OrElse) {
		return b
	}
	return nil
}

// isHard reports whether e is an & or | whose right side must be skipped.
func isHard(e ir.Element) bool { b := asShortCircuit(e); return b != nil && !isHarmless(b.Y) }

// isHarmless reports whether evaluating e can neither fail nor act.
func isHarmless(e ir.Expr) bool {
	traps := e.At().Switches&ir.OverflowChecks != 0 && ir.IsKind(e.Type(), ir.IntegerKind)
	switch e := e.(type) {
	case *ir.Constant, *ir.VarRef, *ir.WithRef:
		return true
	case *ir.Paren:
		return isHarmless(e.X)
	case *ir.FieldRef:
		self, ok := e.X.(*ir.VarRef)
		return e.Field.Class == nil && isHarmless(e.X) || ok && self.Var.Kind == ir.SelfVar
	case *ir.Unary:
		return !traps && isHarmless(e.X)
	case *ir.Binary:
		return !traps && !slices.Contains([]ir.Op{ir.Div, ir.Mod, ir.Divide, ir.Power}, e.Op) && isHarmless(e.X) && isHarmless(e.Y)
	case *ir.BuiltinCall:
		return slices.Contains([]ir.BuiltinOp{ir.Ord, ir.Ord4, ir.Odd, ir.Length, ir.Member}, e.Op) && isHarmless(e.Args[0])
	}
	return false
}

// writeAsPlain turns & and | into AND and OR.
func (r *rules) writeAsPlain(e *ir.Binary) {
	if word := map[string]string{"&": "AND", "|": "OR"}[e.OpSpan.Text()]; word != "" {
		r.Edits.Replace(shortCircuit, e.OpSpan, r.spaced(e, word))
	}
}

// spaced returns a keyword for an operator's place, with the blanks that it needs.
func (r *rules) spaced(e *ir.Binary, keyword string) edit.Text {
	if r.Previous(e.OpSpan).End == e.OpSpan.Start {
		keyword = " " + keyword
	}
	if r.Next(e.OpSpan).Start == e.OpSpan.End {
		keyword += " "
	}
	return edit.Code(keyword)
}

func (f *frame) shortCircuit() {
	own := engine.ExpressionsOf(f.stmt)
	if !slices.ContainsFunc(own, func(e ir.Element) bool { return ir.Contains(e, isHard) }) || f.nestIfs() || f.isCut() {
		return
	}
	f.rule = shortCircuit
	f.workAheadOf(f.stmt.At().Span, own[len(own)-1])
	switch s := f.stmt.(type) {
	case *ir.While:
		top := f.label("repeat", s.Span)
		f.Edits.Replace(shortCircuit, f.firstToken(s.Span), edit.Code("%s: %sIF", top, f.ahead(s.Cond)))
		f.Edits.Replace(shortCircuit, f.tokenAfter(s.Cond), edit.Code("THEN"))
		f.again = edit.Code("GOTO %s", top)
	case *ir.Repeat:
		until := f.PreviousActive(f.analysis, f.firstToken(s.Cond.At().Span))
		separator := edit.Literal("; ")
		if f.Previous(until).Text() == ";" || f.targetOf(true) != "" {
			separator = ""
		}
		f.rule = nil
		f.workAheadOf(until, s.Cond)
		f.Edits.Replace(shortCircuit, until, separator, f.ahead(s.Cond), edit.Copy(until))
	case *ir.With:
		f.before = f.ahead(s.Clauses[0].Subject)
	default:
		if !f.splitWrite() && !f.assignInBranches() {
			f.before = f.ahead(own...)
		}
	}
}

// nestIfs handles an IF with no ELSE whose condition is a chain of &.
func (f *frame) nestIfs() bool {
	s, ok := f.stmt.(*ir.If)
	if !ok || s.Else != nil || f.NextActive(f.analysis, f.lastToken(s.Span)).Text() != ";" && !f.listed || f.hasEmptyElse(s) {
		return false
	}
	var links []*ir.Binary
	rest := s.Cond
	for link := asShortCircuit(rest); link != nil && link.Op == ir.AndThen && link.Span.Start == link.X.At().Span.Start; link = asShortCircuit(rest) {
		if links, rest = append(links, link), link.X; ir.Contains(link.Y, isHard) {
			return false
		}
	}
	if ir.Contains(rest, isHard) {
		return false
	}
	for _, link := range filter(links, func(link *ir.Binary) bool { return isHard(link) }) {
		f.Edits.Replace(shortCircuit, link.OpSpan, f.spaced(link, "THEN IF"))
		f.settle(link)
	}
	return true
}

// hasEmptyElse tells IF c THEN s ELSE, with nothing after it, from an IF with no ELSE.
func (f *frame) hasEmptyElse(s *ir.If) bool {
	return ir.ObjectPascal.Key(f.lastToken(s.Span).Text()) == "else"
}

func (f *frame) settle(e ir.Element) {
	if f.settled == nil {
		f.settled = map[ir.Element]bool{}
	}
	f.settled[e] = true
}

// ahead returns the statements that work out the hard operators in some
// elements, which are evaluated in turn.
func (f *frame) ahead(elements ...ir.Element) (statements edit.Text) {
	outer := f.pending
	f.pending = nil
	for _, e := range elements {
		statements = append(statements, f.evaluate(e))
	}
	f.pending = outer
	return statements
}

func (f *frame) evaluate(e ir.Element) (statements edit.Text) {
	x, isValue := e.(ir.Expr)
	switch depth := len(f.pending); {
	case isHard(e):
		statements = f.holdPending(x)
		flag := f.temporary("flag", ir.Boolean)
		statements = append(statements, f.setFlag(flag, x), edit.Literal("; "))
		f.vacate(shortCircuit, e.At().Span, f.separated(x, flag))
		return statements
	case ir.Contains(e, isHard):
		for _, operand := range access.Values(e) {
			statements = append(statements, f.evaluate(operand))
		}
		f.pending = f.pending[:depth]
	}
	if isValue {
		f.pending = append(f.pending, x)
	}
	return statements
}

// separated keeps a name apart from a keyword that touched the parenthesis it replaces.
func (f *frame) separated(e ir.Expr, name edit.Piece) edit.Text {
	span, text := e.At().Span, edit.Text{name}
	if previous := f.Previous(span); previous.End == span.Start && previous.Text() >= "A" && previous.Text() != "[" {
		text = edit.Text{edit.Literal(" "), name}
	}
	if next := f.Next(span); next.Start == span.End && len(next.Text()) > 1 && next.Text()[0] >= 'A' {
		text = append(text, edit.Literal(" "))
	}
	return text
}

// setFlag returns statements, with no last semicolon, that give a flag the value of e.
func (f *frame) setFlag(flag edit.Piece, e ir.Expr) edit.Text {
	b := asShortCircuit(e)
	if b == nil || !ir.Contains(e, isHard) {
		return edit.Code("%s%s := %s", f.ahead(e), flag, f.copyOf(e))
	}
	f.settle(b)
	test := edit.Code("IF %s THEN", flag)
	if b.Op == ir.OrElse {
		test = edit.Code("IF NOT %s THEN", flag)
	}
	left := f.setFlag(flag, b.X)
	comments := f.commentsAround(b)
	if ir.Contains(b.Y, isHard) {
		return edit.Code("%s;%s %s BEGIN %s END", left, comments, test, f.setFlag(flag, b.Y))
	}
	return edit.Code("%s;%s %s %s", left, comments, test, f.setFlag(flag, b.Y))
}

// assignInBranches handles a hard operator whose value goes to a plain variable.
func (f *frame) assignInBranches() bool {
	s, ok := f.stmt.(*ir.Assign)
	if !ok || !isHard(s.Value) {
		return false
	}
	if _, plain := s.Target.(*ir.VarRef); !plain {
		return false
	}
	b, target := asShortCircuit(s.Value), edit.Copy(s.Target.At().Span)
	if f.before = f.ahead(b.X); f.before.IsEmpty() {
		f.rule = nil
	}
	right := edit.Code("%s := %s", target, f.copyOf(b.Y))
	if ir.Contains(b.Y, isHard) {
		right = edit.Code("BEGIN %s%s END", f.ahead(b.Y), right)
	}
	branches := edit.Code("THEN %s ELSE %s := FALSE", right, target)
	if b.Op == ir.OrElse {
		branches = edit.Code("THEN %s := TRUE ELSE %s", target, right)
	}
	f.settle(b)
	f.need(f.scope, "FALSE")
	f.need(f.scope, "TRUE")
	f.vacate(shortCircuit, s.Span, edit.Code("IF %s%s %s", f.copyOf(b.X), f.commentsAround(b), branches))
	return true
}

func (f *frame) copyOf(e ir.Expr) edit.Text { return f.carried(e.At().Span, edit.Copy(e.At().Span)) }

func (f *frame) commentsAround(b *ir.Binary) edit.Text {
	return f.CommentsIn(f.lastToken(b.X.At().Span).To(b.Y.At().Span.Before()))
}

// splitWrite starts a new Write before each later value that needs work ahead,
// since Write prints each value before it evaluates the next.
func (f *frame) splitWrite() bool {
	call := builtinIn(f.stmt, ir.Write)
	if call == nil {
		call = builtinIn(f.stmt, ir.WriteLn)
	}
	if call == nil || !ir.Is[*ir.File](call.Args[0].Type()) || ir.Contains(call.Args[0], isHard) {
		return false
	}
	var file edit.Text
	if span := call.Args[0].At().Span; span.Start < span.End {
		file = edit.Code("%s, ", edit.Copy(span))
	}
	f.before = f.ahead(call.Args[1])
	later := filter(call.Args[2:], func(arg ir.Expr) bool { return ir.Contains(arg, isHard) })
	write := edit.Literal(call.Name.Text[:len("write")])
	for i, arg := range later {
		name, comma := write, f.PreviousActive(f.analysis, arg.At().Span)
		if i == len(later)-1 {
			name = edit.Literal(call.Name.Text)
		}
		f.workAheadOf(arg.At().Span, arg)
		gap := comma.To(arg.At().Span.Before())
		f.Edits.Replace(shortCircuit, gap, edit.Code(");%s %s%s(%s", f.CommentsIn(gap), f.ahead(arg), name, file))
		f.Edits.Replace(shortCircuit, call.Name.Span, write)
		f.need(f.scope, "Write")
	}
	return true
}
