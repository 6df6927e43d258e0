// This file translates sets. A set is one big-endian number, and an expression
// is worked out a piece at a time, with no temporary for what lies between. Only
// as many pieces are made as the target keeps or the operands can fill.

package lower

import (
	"cmp"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// unrolledSetLimit is the size up to which a set is handled with no loop.
const unrolledSetLimit = 32

// piece is a part of a set: so many bytes above its lowest elements, or in a
// loop, where all sets have one size, the word with the given index.
type piece struct {
	t     lir.Type
	above int
	index *lir.Value
}

// setTerm is an evaluated set expression, which gives any of its pieces.
type setTerm func(piece) *lir.Value

func setOfSize(bytes int) *ir.Set { return &ir.Set{Bytes: bytes} }

// isComputedSet reports whether a set is written out, not fetched from somewhere.
func isComputedSet(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Constant, *ir.SetOf, *ir.Binary:
		return true
	}
	return false
}

// extent is the size of a set that can hold any value of e.
func extent(e ir.Expr) int {
	size := e.Type().Size()
	switch e := e.(type) {
	case *ir.Constant:
		size = len(e.Value.Bytes)
	case *ir.SetOf:
		highest := int64(0)
		for _, r := range e.Elements {
			top := cmp.Or(r.High, r.Low)
			if c, ok := top.(*ir.Constant); ok {
				highest = max(highest, c.Value.Int)
			} else {
				highest = max(highest, top.Type().(*ir.Ordinal).Base().High)
			}
		}
		size = min(size, int(highest/8+1))
	case *ir.Binary:
		size = extent(e.X)
		switch e.Op {
		case ir.Add:
			size = max(size, extent(e.Y))
		case ir.Multiply:
			size = min(size, extent(e.Y))
		}
	}
	if size <= 1 {
		return 1
	}
	return (size + 1) &^ 1
}

// eachPiece covers a set of the given size.
func (f *function) eachPiece(size int, visit func(piece)) {
	if size <= unrolledSetLimit {
		for end := size; end > 0; {
			width := min(end, 4)
			if end > 4 && end%4 != 0 {
				width = 2
			}
			end -= width
			visit(piece{t: integerOfSize(width), above: end})
		}
		return
	}
	f.repeat(lir.I16, int64(size/2), func(i *lir.Value) { visit(piece{t: lir.I16, index: i}) })
}

func (f *function) addressOfPiece(set place, k piece) *lir.Value {
	size := int32(set.typ.Size())
	if k.index != nil {
		return f.Index(set.address(), k.index, 0, size/2-1, 2)
	}
	return f.Offset(set.address(), size-int32(k.above)-k.t.Size())
}

func (f *function) termOfValue(v func() *lir.Value) setTerm {
	return func(k piece) *lir.Value {
		if k.above > 0 {
			return f.Const(k.t, 0)
		}
		return f.Unsigned(k.t, v())
	}
}

// termAt reads a stored set for an operation on sets of the given size.
func (f *function) termAt(set place, size int) setTerm {
	stored := set.typ.Size()
	if size > unrolledSetLimit && stored != size {
		resized := f.temporary(setOfSize(size))
		if stored > size {
			return f.termAt(f.part(set, resized.typ, stored-size), size)
		}
		f.storeSet(resized, func(k piece) *lir.Value { return f.Const(k.t, 0) })
		if tail := f.part(resized, set.typ, size-stored); byAddress(set.typ) {
			f.copy(tail, set)
		} else {
			tail.packing = packing{}
			f.store(tail, f.load(set))
		}
		return f.termAt(resized, size)
	}
	if !byAddress(set.typ) {
		return f.termOfValue(func() *lir.Value { return f.load(set) })
	}
	return func(k piece) *lir.Value {
		if k.above >= stored {
			return f.Const(k.t, 0)
		}
		whole := k.t
		k.t = integerOfSize(min(int(k.t.Size()), stored-k.above))
		return f.Unsigned(whole, f.Load(k.t, f.addressOfPiece(set, k), set.class))
	}
}

// setData lays out a constant, which has its lowest elements first, as a set of some size.
func (f *function) setData(elements string, size int) place {
	data := make([]byte, size)
	for i := range min(size, len(elements)) {
		data[size-1-i] = elements[i]
	}
	return f.placeOf(setOfSize(size), f.p.constant(string(data)))
}

func (f *function) constantTerm(elements string, size int) setTerm {
	if size > unrolledSetLimit {
		return f.termAt(f.setData(elements, size), size)
	}
	return func(k piece) *lir.Value {
		var n int64
		for i := min(len(elements), k.above+int(k.t.Size())) - 1; i >= k.above; i-- {
			n = n<<8 | int64(elements[i])
		}
		return f.Const(k.t, n)
	}
}

// term evaluates e for an operation on sets of the given size.
func (f *function) term(e ir.Expr, size int) setTerm {
	switch e := e.(type) {
	case *ir.Constant:
		return f.constantTerm(e.Value.Bytes, size)
	case *ir.SetOf:
		if size <= 4 {
			return f.termOfValue(known(f.smallConstructor(e, integerOfSize(size))))
		}
		built := f.temporary(setOfSize(size))
		f.assignSet(built, nil, e)
		return f.termAt(built, size)
	case *ir.Binary:
		x := f.term(e.X, size)
		return f.combine(e.Op, x, f.term(e.Y, size))
	}
	if !ir.IsVariable(e) && !byAddress(e.Type()) && size <= unrolledSetLimit {
		return f.termOfValue(known(f.value(e)))
	}
	return f.termAt(f.place(e), size)
}

func (f *function) combine(op ir.Op, x, y setTerm) setTerm {
	return func(k piece) *lir.Value {
		switch op {
		case ir.Add:
			return f.Binary(lir.Or, x(k), y(k))
		case ir.Multiply:
			return f.Binary(lir.And, x(k), y(k))
		case ir.Subtract:
			return f.Binary(lir.And, x(k), f.Unary(lir.Not, y(k)))
		}
		return f.Binary(lir.Xor, x(k), y(k))
	}
}

// smallSet returns the elements of e that fit a register.
func (f *function) smallSet(e ir.Expr, t lir.Type) *lir.Value {
	return f.term(e, int(t.Size()))(piece{t: t})
}

func (f *function) storeSet(target place, value setTerm) {
	f.eachPiece(target.typ.Size(), func(k piece) {
		v := value(k)
		f.Store(f.addressOfPiece(target, k), v, target.class)
	})
}

// setPlace returns a set of the given size that holds e.
func (f *function) setPlace(e ir.Expr, size int) place {
	if c, ok := e.(*ir.Constant); ok {
		return f.setData(c.Value.Bytes, size)
	}
	if !isComputedSet(e) && e.Type().Size() == size {
		return f.place(e)
	}
	result := f.temporary(setOfSize(size))
	f.assign(result, nil, e)
	return result
}

// assignSet assigns a set that does not fit a register. Elements that are added
// or taken away one by one are changed in the target itself.
func (f *function) assignSet(target place, targetExpr, e ir.Expr) {
	size := target.typ.Size()
	var start setTerm
	var members []member
	op := ir.Add
	if constructor, ok := e.(*ir.SetOf); ok {
		var constant string
		constant, members = f.members(constructor, size)
		start = f.constantTerm(constant, size)
	} else if b, ok := e.(*ir.Binary); ok && changesElements(b) {
		if op = b.Op; !sameVariable(targetExpr, b.X) || mayAct(targetExpr, b.X) {
			start = f.term(b.X, size)
		}
		for _, r := range b.Y.(*ir.SetOf).Elements {
			members = append(members, f.member(r))
		}
	} else if ir.IsVariable(e) && e.Type().Size() == size {
		f.copy(target, f.place(e))
	} else {
		start = f.term(e, size)
	}
	if start != nil {
		f.storeSet(target, start)
	}
	for _, m := range members {
		f.change(target, op, m)
	}
}

func changesElements(e *ir.Binary) bool {
	constructor, ok := e.Y.(*ir.SetOf)
	if !ok || e.Op == ir.Multiply {
		return false
	}
	for _, r := range constructor.Elements {
		if r.High != nil && e.Op == ir.Subtract {
			return false
		}
	}
	return true
}

func (f *function) compareSets(e *ir.Binary) *lir.Value {
	size, op := max(extent(e.X), extent(e.Y)), ir.NotEqual
	switch e.Op {
	case ir.LessEqual:
		size, op = extent(e.X), ir.Subtract
	case ir.GreaterEqual:
		size, op = extent(e.Y), ir.Subtract
	}
	x := f.term(e.X, size)
	y := f.term(e.Y, size)
	if e.Op == ir.GreaterEqual {
		x, y = y, x
	}
	stray := f.combine(op, x, y)
	differ := e.Op == ir.NotEqual
	answer, done := f.newRegister(f.boolean(differ)), f.NewBlock()
	f.eachPiece(size, func(k piece) {
		if op == ir.NotEqual {
			f.proceedIf(f.Cmp(lir.Eq, x(k), y(k)), done)
		} else {
			f.proceedIf(f.CmpConst(lir.Eq, stray(k), 0), done)
		}
	})
	answer.set(f.boolean(!differ))
	f.Start(done)
	return answer.get()
}
