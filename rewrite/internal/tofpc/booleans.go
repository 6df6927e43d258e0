package tofpc

// AND and OR evaluate both sides; in Free Pascal they stop early. A routine in
// which a right side has an effect is compiled under $B+. There, one that has
// none but could fault still stops early, since a Macintosh read NIL^ unharmed.
//
//	BEGIN ok := ok AND Next END;        BEGIN {$B+} ok := ok AND Next END {$B-};

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var bothSides = &edit.Rule{Name: "both-sides", Reason: "Free Pascal would skip the right side of an AND or OR here, though it has an effect."}

func (r *rules) evaluateBothSides() {
	var lazy []*ir.Binary
	needed := false
	ir.Walk(r.body.Code, func(element ir.Element) bool {
		switch e, ok := element.(*ir.Binary); {
		case !ok || e.Op < ir.And || e.Op > ir.OrElse:
		case e.Op <= ir.Or && r.effects.of(e.Y).acts():
			needed = true
		case e.Op > ir.Or || mayFault(e.Y):
			lazy = append(lazy, e)
		}
		return true
	})
	if !needed {
		return
	}
	r.Edits.After(bothSides, r.body.Code.Begin, edit.Literal(" {$B+}"))
	if r.body.Routine != nil {
		r.Edits.After(bothSides, r.body.Code.End, edit.Literal(" {$B-}"))
	}
	for _, e := range lazy {
		sign := edit.Literal("&")
		if e.Op == ir.Or || e.Op == ir.OrElse {
			sign = "|"
		}
		r.Edits.Replace(bothSides, e.OpSpan, sign)
	}
}

func mayFault(root ir.Expr) (may bool) {
	ir.Walk(root, func(element ir.Element) bool {
		switch e := element.(type) {
		case *ir.Deref, *ir.Index, *ir.Call:
			may = true
		case *ir.FieldRef:
			may = may || e.Field.Class != nil && e.X.At().Span.Text() != ""
		}
		return !may
	})
	return may
}
