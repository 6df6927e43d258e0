package tofpc

// Apple's compilers compute in 16 or 32 bits, and Free Pascal in 64. A cast cuts
// the result where it can overflow and the extra bits would be seen.
//
//	IF i * j > 0 THEN                   IF INTEGER(i * j) > 0 THEN
//	k := i * j + 1                      (stays: the assignment cuts it)

import (
	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var integerWrap = &edit.Rule{Name: "integer-wrap", Reason: "Free Pascal would compute this in more bits, and not wrap."}

// interval bounds a value. Its ends are those of products of 32-bit numbers at most.
type interval struct{ low, high int64 }

func boundsOf(t *ir.Ordinal) interval { return interval{t.Low, t.High} }

func (i interval) within(outer interval) bool { return outer.low <= i.low && i.high <= outer.high }

func (i interval) meets(other interval) bool { return max(i.low, other.low) <= min(i.high, other.high) }

func (i interval) magnitude() int64 { return max(i.high, -i.low) }

func (i interval) times(j interval) interval {
	a, b, c, d := i.low*j.low, i.low*j.high, i.high*j.low, i.high*j.high
	return interval{min(a, b, c, d), max(a, b, c, d)}
}

// rangeOf bounds the value that an ordinal expression has on Apple's machines.
func (r *rules) rangeOf(e ir.Expr) interval {
	found, known := r.context.ranges[e]
	if !known {
		found = boundsOf(ir.Longint)
		if t, ok := e.Type().(*ir.Ordinal); ok {
			if found = r.unwrapped(e); !found.within(boundsOf(t)) {
				found = boundsOf(t)
			}
		}
		r.context.ranges[e] = found
	}
	return found
}

// unwrapped bounds the value that Free Pascal computes from correct operands.
func (r *rules) unwrapped(e ir.Expr) interval {
	whole := boundsOf(e.Type().(*ir.Ordinal))
	switch e := e.(type) {
	case *ir.Constant:
		return interval{e.Value.Int, e.Value.Int}
	case *ir.VarRef:
		if bounds, counts := r.context.counters[e.Var]; counts {
			return bounds
		}
	case *ir.Paren:
		return r.rangeOf(e.X)
	case *ir.Cast:
		if x := r.rangeOf(e.X); x.within(whole) {
			return x
		}
	case *ir.Unary:
		if x := r.rangeOf(e.X); e.Op == ir.Negate {
			return interval{-x.high, -x.low}
		}
	case *ir.Binary:
		if ir.IsKind(e.Of, ir.IntegerKind) {
			return arithmetic(e.Op, r.rangeOf(e.X), r.rangeOf(e.Y), whole)
		}
	case *ir.BuiltinCall:
		if len(e.Args) > 0 {
			return r.builtinRange(e, whole)
		}
	}
	return whole
}

func arithmetic(op ir.Op, x, y, whole interval) interval {
	switch op {
	case ir.Add:
		return interval{x.low + y.low, x.high + y.high}
	case ir.Subtract:
		return interval{x.low - y.high, x.high - y.low}
	case ir.Multiply:
		return x.times(y)
	case ir.Div:
		if y.low > 0 {
			return interval{min(x.low/y.low, x.low/y.high), max(x.high/y.low, x.high/y.high)}
		} else if y.high == -1 && y.low == -1 {
			return interval{-x.high, -x.low}
		}
		return whole
	case ir.Mod:
		return interval{max(min(x.low, 0), 1-y.magnitude()), min(max(x.high, 0), y.magnitude()-1)}
	}
	return interval{whole.low - 1, whole.high + 1}
}

func (r *rules) builtinRange(call *ir.BuiltinCall, whole interval) interval {
	switch x := r.rangeOf(call.Args[0]); call.Op {
	case ir.Length, ir.Pos:
		return interval{0, 255}
	case ir.Ord, ir.Ord4, ir.Chr:
		return x
	case ir.Abs:
		return interval{0, x.magnitude()}
	case ir.Sqr:
		return interval{0, x.magnitude() * x.magnitude()}
	case ir.Succ:
		return interval{x.low + 1, x.high + 1}
	case ir.Pred:
		return interval{x.low - 1, x.high - 1}
	case ir.BitAnd:
		if y := r.rangeOf(call.Args[1]); y.low >= 0 {
			return interval{0, y.high}
		}
	}
	return whole
}

// modularOperands returns those whose low bits alone decide the low bits of e.
func modularOperands(e ir.Expr) []ir.Expr {
	switch e := e.(type) {
	case *ir.Unary:
		return []ir.Expr{e.X}
	case *ir.Binary:
		if e.Op <= ir.Multiply {
			return []ir.Expr{e.X, e.Y}
		}
	case *ir.BuiltinCall:
		if e.Op == ir.Sqr || e.Op == ir.Succ || e.Op == ir.Pred {
			return e.Args
		}
	}
	return nil
}

func (r *rules) wrapInteger(e ir.Expr) {
	if index, ok := e.(*ir.Index); ok {
		r.trustIndex(index)
	}
	t, ok := e.Type().(*ir.Ordinal)
	if !ok || t.Kind != ir.IntegerKind || r.context.done[e] {
		return
	}
	needed := r.context.needed[e]
	if cut := needed > 0 && needed <= t.Size() || r.context.extracted[e]; !cut {
		if r.unwrapped(e).within(boundsOf(t)) {
			return
		}
		r.cut(integerWrap, e, t.Base())
	}
	if needed == 0 || needed > t.Size() || r.context.extracted[e] {
		needed = t.Size()
	}
	for _, operand := range modularOperands(e) {
		r.context.needed[operand] = needed
	}
}

// cut casts an expression, with its own parentheses if it has any.
func (r *rules) cut(rule *edit.Rule, e ir.Expr, t *ir.Ordinal) {
	if sum, ok := e.(*ir.Binary); ok && sum.Span.Start < sum.X.At().Span.Start && !r.context.extracted[e] {
		r.Edits.Before(rule, sum.Span, r.typeOf(t))
	} else {
		r.call(rule, r.typeOf(t), e)
	}
}

// trustIndex spares an index the cast if wrapping could only take it out of bounds.
func (r *rules) trustIndex(e *ir.Index) {
	t, ok := e.Index.Type().(*ir.Ordinal)
	if !ok || t.Kind != ir.IntegerKind {
		return
	}
	bounds, whole, x := interval{0, 255}, boundsOf(t.Base()), r.unwrapped(e.Index)
	if array, ok := e.X.Type().(*ir.Array); ok {
		bounds = boundsOf(array.Index)
	}
	period := whole.high - whole.low + 1
	if !bounds.meets(interval{x.low + period, whole.high}) && !bounds.meets(interval{whole.low, x.high - period}) {
		r.context.done[e.Index] = true
	}
}
