// This file translates strings. A string expression yields a text: characters
// somewhere, and a count. Copy only narrows a text, and Concat appends straight
// to the target where it can, so most statements need no temporary.

package lower

import (
	"math"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/m68kgen/internal/lir"
)

// text is an evaluated string, character or packed array of characters, or the
// bytes of a structure that is compared. Like a
// place, it is looked at only when it is used.
type text struct {
	// whole is the string, if the characters follow their length byte.
	whole   *place
	literal *string
	chars   func() *lir.Value
	length  func() *lir.Value
	max     int
}

// blockCopyLimit is the size up to which copying a whole string beats looking at its length.
const blockCopyLimit = 16

func counted(s string) string { return string([]byte{byte(len(s))}) + s }

func charactersOf(c *ir.Constant) string {
	if ir.Is[*ir.Ordinal](c.Type()) {
		return string([]byte{byte(c.Value.Int)})
	}
	return c.Value.Bytes
}

// usedBytes is the size of an array without the byte that makes it even.
func usedBytes(t *ir.Array) int {
	count := int(t.Index.High - t.Index.Low + 1)
	if t.Bits != 0 {
		return (count*t.Bits + 7) / 8
	}
	return count * t.Elem.Size()
}

func (f *function) textAt(p place) text {
	return text{
		whole:  &p,
		chars:  func() *lir.Value { return f.Offset(p.escape(), 1) },
		length: func() *lir.Value { return f.Unsigned(lir.I16, f.Load(lir.I8, p.address(), p.class)) },
		max:    p.typ.(*ir.String).Max,
	}
}

func (f *function) fixedLength(t text, n int) text {
	t.length, t.max = func() *lir.Value { return f.word(n) }, n
	return t
}

func (f *function) text(e ir.Expr) text {
	if c, ok := e.(*ir.Constant); ok {
		s := charactersOf(c)
		t := f.fixedLength(f.textAt(f.placeOf(&ir.String{Max: len(s)}, f.p.constant(counted(s)))), len(s))
		t.literal = &s
		return t
	}
	switch t := e.Type().(type) {
	case *ir.Ordinal:
		c := f.Unsigned(lir.I16, f.integer(lir.I8, e))
		p := f.temporary(&ir.String{Max: 1})
		f.Store(p.address(), f.BinaryConst(lir.Or, c, 1<<8), nil)
		return f.fixedLength(f.textAt(p), 1)
	case *ir.Array:
		return f.fixedLength(text{chars: f.place(e).escape}, usedBytes(t))
	case *ir.Record:
		return f.fixedLength(text{chars: f.place(e).escape}, t.Size())
	}
	if call, ok := e.(*ir.BuiltinCall); ok {
		if call.Op == ir.Copy {
			return f.substring(call.Args)
		}
		joined := f.temporary(ir.LongestString)
		f.join(joined, nil, f.texts(call.Args), false)
		return f.textAt(joined)
	}
	return f.textAt(f.place(e))
}

// textBefore evaluates e so that it outlasts the expressions that follow it.
func (f *function) textBefore(e ir.Expr, later ...ir.Expr) text {
	t := f.text(e)
	if t.whole == nil && ir.Is[*ir.String](e.Type()) && mayAct(later...) {
		return f.textAt(f.withLengthByte(t))
	}
	return t
}

func (f *function) texts(list []ir.Expr) []text {
	texts := make([]text, len(list))
	for i, e := range list {
		texts[i] = f.textBefore(e, list[i+1:]...)
	}
	return texts
}

func (f *function) substring(args []ir.Expr) text {
	source := f.textBefore(args[0], args[1:]...)
	first := f.integer(lir.I16, args[1])
	count := f.integer(lir.I16, args[2])
	return text{
		chars:  func() *lir.Value { return f.Index(source.chars(), first, 1, 255, 1) },
		length: known(f.library("Strings.PartLength", source.length(), first, count)),
		max:    source.max,
	}
}

// withLengthByte returns a string that holds the text.
func (f *function) withLengthByte(t text) place {
	if t.whole != nil {
		return *t.whole
	}
	p := f.temporary(ir.LongestString)
	f.join(p, nil, []text{t}, false)
	return p
}

// join puts texts end to end in target, after its first characters if kept
// counts any. As on a Lisa, the length is not cut down to the target's.
func (f *function) join(target place, kept *lir.Value, texts []text, checked bool) {
	room, total, most := target.typ.(*ir.String).Max, kept, ir.LongestString.Max
	if kept == nil {
		total, most = f.word(0), 0
	}
	for _, t := range texts {
		if most += t.max; t.whole != nil && t.literal == nil {
			most += ir.LongestString.Max // its length byte may exceed its size
		}
		total = f.library("Strings.Append", target.escape(), t.chars(), total, t.length(), f.word(room))
	}
	if (kept != nil || len(texts) > 1) && most > ir.LongestString.Max {
		length := f.newRegister(total)
		f.when(f.CmpConst(lir.UGt, total, 255), func() { length.set(f.word(255)) })
		total = length.get()
	}
	if checked && room < ir.LongestString.Max {
		f.CheckRange(total, 0, int32(room), stringRange)
	}
	f.Store(target.address(), f.Signed(lir.I8, total), target.class)
}

func (f *function) checkLength(t text, room int) {
	if t.max > room {
		f.CheckRange(t.length(), 0, int32(room), stringRange)
	}
}

func (f *function) assignString(target place, targetExpr, e ir.Expr) {
	checked := rangeChecked(e) && f.thorough()
	if call, ok := e.(*ir.BuiltinCall); ok && call.Op == ir.Concat && targetExpr != nil && !mayAct(targetExpr, e) {
		if sameVariable(targetExpr, call.Args[0]) {
			f.join(target, f.textAt(target).length(), f.texts(call.Args[1:]), checked)
			return
		}
		if !slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return f.mayOverlap(targetExpr, arg) }) {
			f.join(target, nil, f.texts(call.Args), checked)
			return
		}
	}
	t, to := f.text(e), target.typ.(*ir.String)
	if t.whole == nil {
		f.join(target, nil, []text{t}, checked)
		return
	}
	if checked {
		f.checkLength(t, to.Max)
	}
	smaller := &ir.String{Max: min(to.Max, t.max)}
	if t.literal != nil || smaller.Size() <= blockCopyLimit {
		f.copyBytes(target, *t.whole, smaller.Size())
	} else {
		f.copyString(target, *t.whole, smaller)
	}
}

// copyString copies a string as far as its length says and t allows.
func (f *function) copyString(target, source place, t *ir.String) {
	routine := "Strings.AssignByWords"
	if t.Size()%4 == 0 {
		routine = "Strings.AssignByLongs"
	}
	f.library(routine, target.escape(), source.escape(), f.word(t.Size()-1))
}

// mayOverlap reports whether the text of e might lie in the string target.
func (f *function) mayOverlap(target, e ir.Expr) bool {
	if isConstant(e) || ir.Is[*ir.Ordinal](e.Type()) {
		return false
	}
	switch e := e.(type) {
	case *ir.BuiltinCall:
		return e.Op == ir.Copy && f.mayOverlap(target, e.Args[0])
	case *ir.Call:
		return false
	}
	// A reference made before the routine began cannot point into its frame.
	a, b := access.Whole(target), access.Whole(e)
	isDirect := func(v *ir.Var) bool { return v != nil && (f.frame.find(v) == nil || !f.frame.find(v).indirect) }
	isOwn := func(v *ir.Var) bool { return isDirect(v) && f.frame.variables[v] != nil }
	apart := isDirect(a) && isDirect(b) || isOwn(a) || isOwn(b)
	return a == nil || b == nil || a == b || !apart
}

func (f *function) compareTexts(e *ir.Binary) *lir.Value {
	x := f.textBefore(e.X, e.Y)
	y := f.text(e.Y)
	if x.max > math.MaxInt16 {
		f.p.unsupported(e.Span, "cannot compare values of 32 KB or more")
	}
	if e.Op != ir.Equal && e.Op != ir.NotEqual {
		return f.CmpConst(conditions[e.Op], f.library("Strings.Compare", x.chars(), y.chars(), x.length(), y.length()), 0)
	}
	xLength, yLength := x.length(), y.length()
	same := f.newRegister(f.Cmp(lir.Eq, xLength, yLength))
	if x.max > 0 && y.max > 0 {
		f.when(same.get(), func() { same.set(f.library("Strings.Same", x.chars(), y.chars(), yLength)) })
	}
	if e.Op == ir.NotEqual {
		return f.Unary(lir.BoolNot, same.get())
	}
	return same.get()
}

func (f *function) position(pattern, subject ir.Expr) *lir.Value {
	if ir.Is[*ir.Ordinal](pattern.Type()) {
		c := f.value(pattern)
		t := f.text(subject)
		return f.library("Strings.FindChar", t.chars(), t.length(), c)
	}
	sought := f.textBefore(pattern, subject)
	t := f.text(subject)
	return f.library("Strings.Find", sought.chars(), t.chars(), sought.length(), t.length())
}

func (f *function) insert(args []ir.Expr) {
	t := f.textBefore(args[0], args[1:]...)
	target := f.place(args[1])
	at := f.value(args[2])
	if f.mayOverlap(args[1], args[0]) { // only now, since a variable is read after the other arguments
		t.whole = nil
		t = f.textAt(f.withLengthByte(t))
	}
	f.library("Strings.InsertChars", target.escape(), t.chars(), t.length(), at, f.word(target.typ.(*ir.String).Max))
}
