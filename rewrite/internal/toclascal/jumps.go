package toclascal

// Lisa Pascal leaves a loop with GOTO, and the program by its name.
//
//	WHILE more DO BEGIN             WHILE more DO BEGIN
//	  IF done THEN LEAVE;             IF done THEN GOTO 1;
//	  IF blank THEN CYCLE; ...        IF blank THEN GOTO 2; ...
//	END                             2: END; 1:
//	EXIT(PROGRAM)                   EXIT(Main), or HALT in a unit

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	loopJump    = &edit.Rule{Name: "leave-cycle", Reason: "Lisa Pascal has no LEAVE or CYCLE."}
	exitProgram = &edit.Rule{Name: "exit-program", Reason: "Lisa Pascal leaves the program by its name, which a unit cannot see."}
)

func purposeOf(cycle bool) string {
	if cycle {
		return "cycle"
	}
	return "leave"
}

func (f *frame) jump(s *ir.Jump) {
	f.Edits.Replace(loopJump, s.Span, edit.Code("GOTO %s", f.label(purposeOf(s.Cycle), s.Loop.At().Span)))
}

// findJumps notes the loops that LEAVE or CYCLE refers to under any setting.
func (r *rules) findJumps(body *ir.Body) {
	ir.Walk(body.Code, func(e ir.Element) bool {
		if jump, ok := e.(*ir.Jump); ok {
			r.jumps[question{purposeOf(jump.Cycle), jump.Loop.At().Span.Before()}] = true
		}
		_, statement := e.(ir.Stmt)
		return statement
	})
}

// targetOf returns the label for one kind of jump in the frame's loop, or "".
func (f *frame) targetOf(cycle bool) edit.Literal {
	if span := f.stmt.At().Span; f.jumps[question{purposeOf(cycle), span.Before()}] {
		return f.label(purposeOf(cycle), span)
	}
	return ""
}

func (f *frame) placeLeave() {
	label := f.targetOf(false)
	if label == "" {
		return
	}
	if span := f.stmt.At().Span; f.listed && edit.StartsLine(span) {
		f.after = append(f.after, edit.Code(";\n%s%s:", edit.Indent(span), label))
	} else {
		f.after = append(f.after, edit.Code("; %s:", label))
	}
	f.rule = loopJump
}

// endRound adds the label for CYCLE and the jump back to the end of a loop's body.
func (f *frame) endRound() {
	rule, tail := shortCircuit, f.again
	if label := f.targetOf(true); label != "" {
		rule, tail = loopJump, edit.Code("%s: %s", label, tail)
	}
	if tail == nil {
		return
	}
	if f.again != nil {
		tail = append(tail, edit.Literal(" "))
	}
	children, _ := childrenOf(f.stmt)
	end := f.lastToken(f.stmt.At().Span)
	if repeat, ok := f.stmt.(*ir.Repeat); ok {
		end = f.PreviousActive(f.analysis, f.firstToken(repeat.Cond.At().Span))
	} else if children[0] == nil {
		f.Edits.After(rule, end, edit.Literal(" "), f.again)
		return
	} else if _, compound := children[0].(*ir.Compound); !compound {
		f.Edits.Wrap(rule, children[0].At().Span, edit.Code("BEGIN "), edit.Code("; %sEND", tail))
		return
	}
	switch last := f.Previous(end); {
	case last.Text() == ";":
	case last == f.PreviousActive(f.analysis, end):
		f.Edits.Before(rule, last.After(), edit.Literal(";"))
	default:
		tail = edit.Code("; %s", tail)
	}
	f.Edits.Before(rule, end, tail)
}

func (f *frame) exit(s *ir.Exit) {
	target := fixedName(f.shared.unitName(f.Root.Name))
	if it := f.itemAt(s.Span); s.Body != nil {
		target = f.shared.nameOf(s.Body.Routine)
	} else if f.Root.Unit || it != nil && it.moved {
		f.Rephrase(exitProgram, s.Span, edit.Code("HALT"))
		f.need(f.scope, "HALT")
		return
	} else if s.Name.Key != target.Key {
		f.Edits.Replace(exitProgram, s.Name.Span, edit.Literal(target.Text))
	}
	for body := f.body; body != s.Body && body.Routine != nil; body = body.Outer {
		if inner := f.shared.nameOf(body.Routine); inner.lisaKey() == target.lisaKey() {
			f.mayClash(clash{target, inner})
		}
		if body.Outer == nil {
			break
		}
	}
}
