package tofpc

// Free Pascal's sets end at 255. A larger one becomes a record, for which unit
// UAppleSets defines the operators.
//
//	primes: SET OF 0..999;              primes: LargeSet {SET OF 0..999};
//	primes := primes - [n, 500..509]    primes := primes - (Members([n]) + Span(500, 509))

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var largeSet = &edit.Rule{Name: "large-set", Reason: "A set of Free Pascal holds no element above 255."}

var repeatedElement = &edit.Rule{Name: "repeated-element", Reason: "Free Pascal refuses a set constructor that names an element twice."}

var smallElements = interval{0, 255}

// isLargeSet is about declared types. That of a constructor is as large as its
// elements might need.
func isLargeSet(t ir.Type) bool {
	set, ok := t.(*ir.Set)
	return ok && set.Elem != nil && set.Elem != ir.Integer && set.Elem != ir.Longint && set.Elem.High > smallElements.high
}

// setVariableFor returns the type of a variable that a set expression is computed into.
func (r *rules) setVariableFor(e ir.Expr) edit.Piece {
	t := e.Type().(*ir.Set)
	switch {
	case r.mayBeLarge(e):
		r.context.large[e] = true
		return r.library(setsUnit, "LargeSet")
	case r.nameOf(t.Name, t) != nil:
		return r.nameOf(t.Name, t)
	case t.Elem == nil || t.Elem.Kind == ir.IntegerKind:
		return r.library(setsUnit, "SmallSet")
	case r.typeOf(t.Elem) != nil:
		return edit.Code("SET OF %s", r.typeOf(t.Elem))
	}
	return nil
}

func (r *rules) enlargeSet(t *ir.SetType) {
	large := false
	switch elem := t.Elem.(type) {
	case *ir.SubrangeType:
		high, ok := elem.High.(*ir.Constant)
		large = ok && high.Value.Int > smallElements.high
	case *ir.NamedType:
		name, ok := r.lookup(elem.Name.Key).(*ir.TypeName)
		large = ok && ir.Is[*ir.Ordinal](name.Type) && name.Type.(*ir.Ordinal).High > smallElements.high
	}
	if large {
		r.Edits.Replace(largeSet, t.Span, r.library(setsUnit, "LargeSet"), edit.Literal(asComment(t.Span.Text())))
	}
}

// reaches reports whether a set expression has an element for which a test holds,
// or a part that is a LargeSet anyway.
func (r *rules) reaches(e ir.Expr, test func(element interval) bool) bool {
	switch e := e.(type) {
	case *ir.Constant:
		return len(e.Value.Bytes)*8 > int(smallElements.high+1) || e.Source != nil && r.reaches(e.Source, test)
	case *ir.Binary:
		return r.context.large[e] || r.reaches(e.X, test) || r.reaches(e.Y, test)
	case *ir.SetOf:
		return r.context.large[e] || slices.ContainsFunc(e.Elements, func(element ir.Range) bool {
			return test(r.rangeOf(element.Low)) || element.High != nil && test(r.rangeOf(element.High))
		})
	}
	return isLargeSet(e.Type())
}

// isLarge reports whether a set expression is a LargeSet.
func (r *rules) isLarge(e ir.Expr) bool {
	return r.reaches(e, func(element interval) bool { return element.low > smallElements.high })
}

// mayBeLarge reports whether it must be one where elements above 255 count.
func (r *rules) mayBeLarge(e ir.Expr) bool {
	return r.reaches(e, func(element interval) bool { return element.high > smallElements.high })
}

func (r *rules) widen(e ir.Expr) {
	if r.mayBeLarge(e) {
		r.context.large[e] = true
	} else {
		r.call(largeSet, r.library(setsUnit, "Widened"), e)
	}
}

func (r *rules) resizeSet(value ir.Expr, target *ir.Set) {
	if isLargeSet(target) {
		r.widen(value)
	} else if r.isLarge(value) {
		r.call(largeSet, r.library(setsUnit, "Narrowed"), value)
	}
}

func (r *rules) combineSets(e *ir.Binary) {
	switch {
	case e.Op == ir.In:
		if r.mayBeLarge(e.Y) && !r.rangeOf(e.X).within(smallElements) {
			r.widen(e.Y)
		}
		if ir.IsKind(e.X.Type(), ir.EnumKind) && r.isLarge(e.Y) {
			r.call(largeSet, r.system("Ord"), e.X)
		}
	case r.isLarge(e) || e.Op.IsComparison() && r.mayBeLarge(e):
		r.widen(e.X)
		r.widen(e.Y)
	}
}

// separateRepeats makes a union of a constructor that names a constant element twice.
func (r *rules) separateRepeats(e *ir.SetOf) {
	var named []interval
	for _, element := range e.Elements {
		low, high := element.Low, cmp.Or(element.High, element.Low)
		if !r.mayFold(low) || !r.mayFold(high) {
			continue
		}
		run := interval{r.rangeOf(low).low, r.rangeOf(high).high}
		if slices.ContainsFunc(named, run.meets) {
			r.Edits.Wrap(repeatedElement, e.Span, edit.Code("("), edit.Code(")"))
			r.Edits.Replace(repeatedElement, r.PreviousCode(low.At().Span), edit.Literal("] + ["))
			named = nil
		}
		named = append(named, run)
	}
}

func (r *rules) buildSet(e *ir.SetOf) {
	if !r.isLarge(e) {
		for _, element := range e.Elements {
			r.spellRange(element.High)
		}
		r.separateRepeats(e)
		return
	}
	var closer edit.Literal
	for i, element := range e.Elements {
		opener, next, last := edit.Code("%s([", r.library(setsUnit, "Members")), edit.Literal("])"), element.Low
		if element.High != nil {
			opener, next, last = edit.Code("%s(", r.library(setsUnit, "Span")), ")", element.High
			r.Edits.Replace(largeSet, r.NextCode(element.Low.At().Span), edit.Literal(", "))
		}
		before := r.PreviousCode(element.Low.At().Span)
		switch several := len(e.Elements) > 1; {
		case i == 0 && several:
			r.Edits.Replace(largeSet, before, edit.Literal("("), opener)
		case i == 0:
			r.Edits.Replace(largeSet, before, opener)
		case closer != next || element.High != nil:
			r.Rephrase(largeSet, before.To(element.Low.At().Span.Before()), closer, edit.Literal(" + "), opener)
		}
		if closer = next; i == len(e.Elements)-1 {
			r.Edits.Replace(largeSet, r.NextCode(last.At().Span), closer, edit.Literal(")"[:min(i, 1)]))
		}
		for _, end := range []ir.Expr{element.Low, element.High} {
			if end != nil && ir.IsKind(end.Type(), ir.EnumKind) {
				r.call(largeSet, r.system("Ord"), end)
			}
		}
	}
}

// emptyLargeConstant leaves the name declared; each use spells the set out.
func (r *rules) emptyLargeConstant(d *ir.ConstDecl) {
	c, ok := d.Value.(*ir.Constant)
	if !ok || !ir.Is[*ir.Set](c.Of) || !r.isLarge(c) {
		return
	}
	var runs []string
	if len(c.Value.Bytes)*8 <= int(smallElements.high+1) {
		runs = runsOf(c, "%d..%d")
	}
	r.Edits.Replace(largeSet, c.Span, edit.Literal("["+strings.Join(runs, ", ")+"]"+asComment(c.Span.Text())))
}

func (r *rules) expandLargeConstant(c *ir.Constant) bool {
	if c.Symbol == nil || !ir.Is[*ir.Set](c.Of) || !r.isLarge(c) {
		return false
	}
	var spans []edit.Text
	for _, run := range runsOf(c, "(%d, %d)") {
		spans = append(spans, edit.Text{r.library(setsUnit, "Span"), edit.Literal(run)})
	}
	r.Edits.Replace(largeSet, c.Span, edit.Code("(%s)%s", edit.Join(spans, " + "), edit.Literal(asComment(c.Span.Text()))))
	return true
}

// runsOf formats the first and last element of each run in a constant set.
func runsOf(c *ir.Constant, format string) (runs []string) {
	bits := c.Value.Bytes
	has := func(n int) bool { return n >= 0 && n/8 < len(bits) && bits[n/8]>>(n%8)&1 != 0 }
	for n, first := 0, 0; n < len(bits)*8; n++ {
		if has(n) && !has(n-1) {
			first = n
		}
		if has(n) && !has(n+1) {
			runs = append(runs, fmt.Sprintf(format, first, n))
		}
	}
	return runs
}
