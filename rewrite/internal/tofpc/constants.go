package tofpc

// Constants that Free Pascal cannot fold, or folds to another value.
//
//	CONST mask = BSL(1, 4);             CONST mask = 16 {BSL(1, 4)};
//	WriteLn(SIZEOF(Entry))              WriteLn(10 {SIZEOF(Entry)}:8)
//	FillChar(e, SIZEOF(e), 0)           (stays: it must fit the new layout)

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
)

var (
	foldedConstant = &edit.Rule{Name: "folded-constant", Reason: "Free Pascal would not give this constant expression the same value."}
	originalSize   = &edit.Rule{Name: "original-size", Reason: "This size is only a number to the program, and Free Pascal's would be another."}
)

// convertConstant reports whether to go on into what it was folded from.
func (r *rules) convertConstant(c *ir.Constant) bool {
	r.context.done[c.Source] = true
	if r.expandLargeConstant(c) {
		return false
	}
	switch e := c.Source.(type) {
	case *ir.BuiltinCall:
		if e.Op == ir.SizeOf {
			return !r.keepSize(c, e.Args[0].Type())
		}
		if e.Op == ir.Round || ir.BitAnd <= e.Op && e.Op <= ir.LowWord {
			return !r.fold(foldedConstant, c)
		}
	case *ir.Cast:
		if ir.Is[*ir.String](e.X.Type()) || ir.IsKind(c.Of, ir.IntegerKind) && c.Of.(*ir.Ordinal).Host != nil {
			return !r.fold(foldedConstant, c)
		}
	case *ir.Binary:
		if !ir.IsKind(c.Of, ir.IntegerKind) {
			break
		}
		if e.Op == ir.Power {
			return !r.fold(foldedConstant, c)
		}
		if !arithmetic(e.Op, r.rangeOf(e.X), r.rangeOf(e.Y), boundsOf(ir.Longint)).within(boundsOf(ir.Longint)) {
			r.cut(integerWrap, e, ir.Longint)
		}
	}
	return true
}

// mayFold reports whether Free Pascal may take an ordinal value for a constant.
// It folds more than Apple's compilers: Succ(red), n * 0, FALSE AND ok.
func (r *rules) mayFold(e ir.Expr) bool {
	if bounds := r.rangeOf(e); isConstant(e) || bounds.low == bounds.high {
		return true
	}
	operands := access.Operands(e)
	switch e := e.(type) {
	case *ir.Binary:
		if ir.And <= e.Op && e.Op <= ir.OrElse {
			return r.mayFold(e.X) || r.mayFold(e.Y)
		}
	case *ir.Unary, *ir.Paren, *ir.Cast, *ir.SetOf, *ir.BuiltinCall:
	default:
		return false
	}
	return !slices.ContainsFunc(operands, func(operand access.Operand) bool { return !r.mayFold(operand.X) })
}

// fold writes an integer in place of an expression, which becomes a comment.
func (r *rules) fold(rule *edit.Rule, c *ir.Constant) bool {
	if !ir.IsKind(c.Of, ir.IntegerKind) {
		return false
	}
	value := strconv.FormatInt(c.Value.Int, 10)
	if c.Value.Int < 0 {
		value = "(" + value + ")"
	}
	r.Edits.Replace(rule, c.Span, edit.Literal(value+asComment(c.Span.Text())))
	return true
}

var commentMarks = strings.NewReplacer("{", "(", "}", ")")

func asComment(text string) string {
	return " {" + commentMarks.Replace(strings.TrimPrefix(text, "$")) + "}"
}

// keepSize reports whether it replaced a SIZEOF by its old value.
func (r *rules) keepSize(c *ir.Constant, t ir.Type) bool {
	size, _ := nativeLayout(t)
	switch object := ir.Is[*ir.Class](t); {
	case !object && (size == int(c.Value.Int) || r.context.raw.Contains(c.Span)):
		return false
	case !object && r.facts.habits&handlesBytes != 0 && !r.context.printed.Contains(c.Span):
		r.Flag(c.Span, "fpc-layout", "this was %d, and is now the size that Free Pascal gives; check what it is used for", c.Value.Int)
		return false
	case r.context.raw.Contains(c.Span):
		r.Flag(c.Span, "fpc-layout", "this stays %d, the size of the object in Apple's layout; Free Pascal's object is larger", c.Value.Int)
	}
	return r.fold(originalSize, c)
}

// nativeLayout returns the size and alignment of a type in Free Pascal. The size
// is zero where it depends on the machine, or is not worked out.
func nativeLayout(t ir.Type) (size, alignment int) {
	switch t := t.(type) {
	case *ir.Ordinal:
		switch bounds := boundsOf(t); {
		case t.Kind == ir.EnumKind:
			return 2, 2
		case bounds.within(interval{math.MinInt8, math.MaxInt8}), bounds.within(interval{0, math.MaxUint8}):
			return 1, 1
		case bounds.within(interval{math.MinInt16, math.MaxInt16}), bounds.within(interval{0, math.MaxUint16}):
			return 2, 2
		}
		return 4, 4
	case *ir.Float:
		if t != ir.Extended {
			return t.Size(), t.Size()
		}
	case *ir.String:
		return t.Max + 1, 1
	case *ir.Array:
		if size, alignment = nativeLayout(t.Elem); !t.Packed || t.Elem == ir.Type(ir.Char) {
			return size * int(t.Index.High-t.Index.Low+1), alignment
		}
	case *ir.Record:
		return nativeRecord(t)
	}
	return 0, 1
}

func nativeRecord(t *ir.Record) (size, alignment int) {
	alignment = 1
	for i, field := range t.Fields {
		own, step := nativeLayout(field.Type)
		if own == 0 || t.Packed || i > 0 && field.Offset <= t.Fields[i-1].Offset {
			return 0, 1
		}
		size, alignment = (size+step-1)/step*step+own, max(alignment, step)
	}
	return (size + alignment - 1) / alignment * alignment, alignment
}
