package tofpc

// CASE statements that Free Pascal decides otherwise, refuses or cannot link.
//
//	CASE long OF                        CASE INTEGER(long) OF
//	CASE n OF OTHERWISE Beep END        BEGIN {CASE n OF OTHERWISE} Beep END
//	CASE model OF 1: GOTO 9 END         early := model; CASE early OF 1: GOTO 9 END

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var (
	caseSelector = &edit.Rule{Name: "case-selector", Reason: "Apple's CASE compares only the low 16 bits."}
	constantCase = &edit.Rule{Name: "constant-case", Reason: "Free Pascal loses the labels of GOTO in a CASE on a constant."}
)

func (r *rules) cutSelector(s *ir.Case) {
	if !ir.IsKind(s.Selector.Type(), ir.IntegerKind) {
		return
	}
	short := boundsOf(ir.Integer)
	if !r.rangeOf(s.Selector).within(short) {
		r.cut(caseSelector, s.Selector, ir.Integer)
		r.context.needed[s.Selector] = ir.Integer.Size()
	}
	for _, arm := range s.Arms {
		for _, label := range arm.Labels {
			for _, end := range []ir.Expr{label.Low, label.High} {
				if end != nil && isConstant(end) && !r.rangeOf(end).within(short) {
					r.cut(caseSelector, end, ir.Integer)
				}
			}
		}
	}
}

// dissolveEmptyCase serves a CASE that has no label under any setting.
func (r *rules) dissolveEmptyCase(s *ir.Case) {
	of := r.NextCode(s.Selector.At().Span)
	switch next := r.NextCode(of); ir.ObjectPascal.Key(next.Text()) {
	case "otherwise":
		of = next
	case "end":
	default:
		return
	}
	head := s.Span.Before().To(of)
	text := edit.Code("BEGIN%s", edit.Literal(asComment(head.Text())))
	if r.effects.of(s.Selector).acts() {
		text = edit.Code("BEGIN IF %s(%s) = 0 THEN;", r.system("Ord"), edit.Copy(s.Selector.At().Span))
	}
	r.Edits.Replace(otherSyntax, head, text)
}

// holdSelector reports whether it has put a selector in a variable.
func (r *rules) holdSelector(s *ir.Case) bool {
	if !r.mayFold(s.Selector) || !hasLabels(s) {
		return false
	}
	r.precede(constantCase, s, assignments(append(r.order([]ir.Expr{s.Selector}), r.extract(s.Selector)...)))
	return true
}

// hasLabels reports whether there is a GOTO or a label in a statement.
func hasLabels(s ir.Stmt) bool {
	return ir.Contains(s, func(part ir.Element) bool {
		switch part.(type) {
		case *ir.Goto, *ir.Labeled:
			return true
		}
		return false
	})
}
