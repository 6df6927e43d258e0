// This file handles the single elements of sets: constructors, and IN.
// An element that a set has no room for is not in it, and is not added.

package lower

import (
	"cmp"
	"math"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// member is an evaluated element, or a range if high is set.
type member struct {
	low, high *lir.Value
	typ       *ir.Ordinal
}

func (f *function) ordinal(e ir.Expr) *lir.Value {
	v := f.value(e)
	return f.Signed(max(v.Type, lir.I16), v)
}

func (f *function) member(r ir.Range) member {
	m := member{low: f.ordinal(r.Low), typ: r.Low.Type().(*ir.Ordinal).Base()}
	if r.High != nil {
		m.high = f.ordinal(r.High)
	}
	return m
}

// members splits a constructor into its constant part and the rest.
func (f *function) members(e *ir.SetOf, size int) (string, []member) {
	constant := make([]byte, size)
	var rest []member
	for _, r := range e.Elements {
		low, lowKnown := r.Low.(*ir.Constant)
		high, highKnown := cmp.Or(r.High, r.Low).(*ir.Constant)
		if !lowKnown || !highKnown {
			rest = append(rest, f.member(r))
			continue
		}
		for n := max(low.Value.Int, 0); n <= min(high.Value.Int, int64(8*size-1)); n++ {
			constant[n/8] |= 1 << (n % 8)
		}
	}
	return string(constant), rest
}

// fits tests whether a set of so many bytes has room for an element.
func (f *function) fits(m member, size int) *lir.Value {
	if m.typ.Low >= 0 && m.typ.High < int64(8*size) {
		return f.boolean(true)
	}
	return f.CmpConst(lir.ULt, m.low, int64(8*size))
}

func (f *function) smallConstructor(e *ir.SetOf, t lir.Type) *lir.Value {
	size := int(t.Size())
	constant, members := f.members(e, size)
	set := f.newRegister(f.constantTerm(constant, size)(piece{t: t}))
	for _, m := range members {
		if m.high == nil {
			f.when(f.fits(m, size), func() { set.set(f.Binary(lir.Or, set.get(), f.Binary(lir.Shl, f.Const(t, 1), m.low))) })
			continue
		}
		span := f.spill(setOfSize(size), f.Const(t, 0))
		f.change(span, ir.Add, m)
		set.set(f.Binary(lir.Or, set.get(), f.load(span)))
	}
	return set.get()
}

// byteOf returns the address of the byte that holds an element.
func (f *function) byteOf(set place, element *lir.Value) *lir.Value {
	last := int64(set.typ.Size() - 1)
	i := f.BinaryConst(lir.Shr, f.Signed(lir.I16, element), 3)
	return f.Index(set.address(), f.Binary(lir.Sub, f.Const(lir.I16, last), i), 0, int32(last), 1)
}

// change adds a member to a stored set, or subtracts an element.
func (f *function) change(set place, op ir.Op, m member) {
	size := set.typ.Size()
	if m.high != nil {
		f.library("Bytes.IncludeRange", set.escape(), f.word(size), m.low, m.high)
		return
	}
	f.when(f.fits(m, size), func() {
		address := f.byteOf(set, m.low)
		old := f.Load(lir.I8, address, set.class)
		bit := f.Binary(lir.Shl, f.Const(lir.I8, 1), f.BinaryConst(lir.And, m.low, 7))
		f.Store(address, f.combine(op, f.termOfValue(known(old)), f.termOfValue(known(bit)))(piece{t: lir.I8}), set.class)
	})
}

func (f *function) branchIn(e *ir.Binary, yes, no *lir.Block) {
	x := f.member(ir.Range{Low: e.X})
	switch y := e.Y.(type) {
	case *ir.Constant:
		f.branchInConstant(x, y.Value.Bytes, yes, no)
		return
	case *ir.SetOf:
		f.branchInList(x.low, y, yes, no)
		return
	}
	size := extent(e.Y)
	if size <= 4 {
		set := f.smallSet(e.Y, integerOfSize(size))
		f.proceedIf(f.fits(x, size), no)
		f.If(f.Binary(lir.BitTest, set, x.low), yes, no)
		return
	}
	f.branchInStored(x, f.setPlace(e.Y, size), yes, no)
}

func (f *function) branchInStored(x member, set place, yes, no *lir.Block) {
	f.proceedIf(f.fits(x, set.typ.Size()), no)
	f.If(f.Binary(lir.BitTest, f.Load(lir.I8, f.byteOf(set, x.low), set.class), x.low), yes, no)
}

// mostListed is the longest list of elements that is tested by one branch for each.
const mostListed = 32

func (f *function) branchInList(x *lir.Value, list *ir.SetOf, yes, no *lir.Block) {
	compare := func(c lir.Cond, bound *lir.Value) *lir.Value {
		t := max(x.Type, bound.Type)
		return f.Cmp(c, f.Signed(t, x), f.Signed(t, bound))
	}
	matches := func(m member) *lir.Value {
		if m.high == nil {
			return compare(lir.Eq, m.low)
		}
		return f.Binary(lir.BoolAnd, compare(lir.Ge, m.low), compare(lir.Le, m.high))
	}
	// Every element is evaluated before the first branch, so only the last few can wait for theirs.
	early, found := max(len(list.Elements)-mostListed, 0), f.boolean(false)
	var members []member
	for i, r := range list.Elements {
		if m := f.member(r); i < early {
			found = f.Binary(lir.BoolOr, found, matches(m))
		} else {
			members = append(members, m)
		}
	}
	if early > 0 {
		f.proceedIf(f.Unary(lir.BoolNot, found), yes)
	}
	for _, m := range members {
		f.proceedIf(f.Unary(lir.BoolNot, matches(m)), yes)
	}
	f.Jump(no)
}

// branchInConstant compares with a few ranges, and otherwise looks in a table.
func (f *function) branchInConstant(x member, elements string, yes, no *lir.Block) {
	var ranges [][2]int64
	for n := range int64(8 * len(elements)) {
		if elements[n/8]>>(n%8)&1 == 0 {
			continue
		}
		if last := len(ranges) - 1; last >= 0 && ranges[last][1] == n-1 {
			ranges[last][1] = n
		} else {
			ranges = append(ranges, [2]int64{n, n})
		}
	}
	switch {
	case len(ranges) <= 2:
		for _, r := range ranges {
			f.proceedIf(f.Unary(lir.BoolNot, f.within(x.low, r[0], r[1])), yes)
		}
		f.Jump(no)
	case len(elements) <= 4:
		f.proceedIf(f.fits(x, 4), no)
		f.If(f.Binary(lir.BitTest, f.constantTerm(elements, 4)(piece{t: lir.I32}), x.low), yes, no)
	case ranges[len(ranges)-1][1] <= math.MaxUint8:
		table := make([]byte, ranges[len(ranges)-1][1]+1)
		for n := range table {
			table[n] = elements[n/8] >> (n % 8) & 1
		}
		f.proceedIf(f.CmpConst(lir.ULt, x.low, int64(len(table))), no)
		entry := f.Index(f.Addr(f.p.constant(string(table))), f.Signed(lir.I16, x.low), 0, int32(len(table)-1), 1)
		f.If(f.Load(lir.I8, entry, nil), yes, no)
	default:
		f.branchInStored(x, f.setData(elements, (len(elements)+1)&^1), yes, no)
	}
}
