package tofpc

// Free Pascal's sets end at 255. A larger one becomes a record, for which unit
// UAppleSets defines the operators.
//
//	primes: SET OF 0..999;              primes: LargeSet {SET OF 0..999};
//	primes := primes - [n, 500..509]    primes := primes - (Members([n]) + Span(500, 509))

import (
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var largeSet = &edit.Rule{Name: "large-set", Reason: "A set of Free Pascal holds no element above 255."}

var smallElements = interval{0, 255}

// isLargeSet is about declared types. That of a constructor is as large as its
// elements might need.
func isLargeSet(t ir.Type) bool {
	set, ok := t.(*ir.Set)
	return ok && set.Elem != nil && set.Elem != ir.Integer && set.Elem != ir.Longint && set.Elem.High > smallElements.high
}

func (r *rules) setTypeOf(t *ir.Set) edit.Piece {
	if t.Elem == nil || t.Elem.Kind == ir.IntegerKind && t.Bytes*8 <= int(smallElements.high+1) {
		return r.library(setsUnit, "SmallSet")
	} else if t.Elem.Kind == ir.IntegerKind || isLargeSet(t) {
		return r.library(setsUnit, "LargeSet")
	} else if name := r.nameOf(t.Name, t); name != nil {
		return name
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
		large = ok && is[*ir.Ordinal](name.Type) && name.Type.(*ir.Ordinal).High > smallElements.high
	}
	if large {
		r.Edits.Replace(largeSet, t.Span, r.library(setsUnit, "LargeSet"), edit.Literal(asComment(t.Span.Text())))
	}
}

// isLarge reports whether a set expression is a LargeSet, whatever its place.
func (r *rules) isLarge(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Constant:
		return len(e.Value.Bytes)*8 > int(smallElements.high+1) || e.Source != nil && r.isLarge(e.Source)
	case *ir.Binary:
		return r.isLarge(e.X) || r.isLarge(e.Y)
	case *ir.SetOf:
		for _, element := range e.Elements {
			for _, end := range []ir.Expr{element.Low, element.High} {
				if end != nil && r.rangeOf(end).low > smallElements.high {
					return true
				}
			}
		}
		return false
	}
	return isLargeSet(e.Type())
}

// widen builds as a LargeSet each constructor in a set expression that might need one.
func (r *rules) widen(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Binary:
		r.widen(e.X)
		r.widen(e.Y)
	case *ir.SetOf:
		r.buildSet(e, true)
	}
}

func (r *rules) resizeSet(value ir.Expr, target *ir.Set) {
	switch {
	case isLargeSet(target):
		r.use(setsUnit)
		r.widen(value)
	case r.isLarge(value) || r.context.extracted[value] && value.Type().Size()*8 > int(smallElements.high+1):
		r.call(largeSet, r.library(setsUnit, "Narrowed"), value)
	}
}

func (r *rules) combineSets(e *ir.Binary) {
	if e.Op == ir.In && !r.rangeOf(e.X).within(smallElements) || r.isLarge(e.X) || r.isLarge(e.Y) {
		r.widen(e.X)
		r.widen(e.Y)
	}
	if e.Op == ir.In && isKind(e.X.Type(), ir.EnumKind) && r.isLarge(e.Y) {
		r.call(largeSet, r.system("Ord"), e.X)
	}
}

// buildSet rewrites a constructor with an element that is above 255, or that may
// be if the set is wanted large.
func (r *rules) buildSet(e *ir.SetOf, wanted bool) {
	fits := true
	for _, element := range e.Elements {
		for _, end := range []ir.Expr{element.Low, element.High} {
			if end != nil {
				fits = fits && r.rangeOf(end).high <= smallElements.high
			}
		}
	}
	if fits || !wanted && !r.isLarge(e) {
		return
	}
	var closer edit.Literal
	for i, element := range e.Elements {
		opener, next, last := edit.Code("%s([", r.library(setsUnit, "Members")), edit.Literal("])"), element.Low
		if element.High != nil {
			opener, next, last = edit.Code("%s(", r.library(setsUnit, "Span")), ")", element.High
			r.Edits.Replace(largeSet, r.Next(element.Low.At().Span), edit.Literal(", "))
		}
		before := r.Previous(element.Low.At().Span)
		switch several := len(e.Elements) > 1; {
		case i == 0 && several:
			r.Edits.Replace(largeSet, before, edit.Literal("("), opener)
		case i == 0:
			r.Edits.Replace(largeSet, before, opener)
		case closer != next || element.High != nil:
			r.Rephrase(largeSet, before.To(element.Low.At().Span.Before()), closer, edit.Literal(" + "), opener)
		}
		if closer = next; i == len(e.Elements)-1 {
			r.Edits.Replace(largeSet, r.Next(last.At().Span), closer, edit.Literal(")"[:min(i, 1)]))
		}
		for _, end := range []ir.Expr{element.Low, element.High} {
			if end != nil && isKind(end.Type(), ir.EnumKind) {
				r.call(largeSet, r.system("Ord"), end)
			}
		}
	}
}

// emptyLargeConstant leaves the name declared; each use spells the set out.
func (r *rules) emptyLargeConstant(d *ir.ConstDecl) {
	if span := d.Value.At().Span; is[*ir.Set](d.Value.Type()) && r.isLarge(d.Value) {
		r.Edits.Replace(largeSet, span, edit.Literal("[]"+asComment(span.Text())))
	}
}

func (r *rules) expandLargeConstant(c *ir.Constant) bool {
	if c.Symbol == nil || !is[*ir.Set](c.Of) || !r.isLarge(c) {
		return false
	}
	has := func(n int) bool { return n >= 0 && n/8 < len(c.Value.Bytes) && c.Value.Bytes[n/8]>>(n%8)&1 != 0 }
	var runs []edit.Text
	for n, low := 0, 0; n < len(c.Value.Bytes)*8; n++ {
		if has(n) && !has(n-1) {
			low = n
		}
		if has(n) && !has(n+1) {
			runs = append(runs, edit.Code("%s(%s)", r.library(setsUnit, "Span"), edit.Literal(strconv.Itoa(low)+", "+strconv.Itoa(n))))
		}
	}
	r.Edits.Replace(largeSet, c.Span, edit.Code("(%s)%s", edit.Join(runs, " + "), edit.Literal(asComment(c.Span.Text()))))
	return true
}
