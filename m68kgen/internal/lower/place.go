// This file translates the expressions that name storage.
//
// Finding a place has two steps. Its pointers, handles and indexes are evaluated
// at once, in their turn. Its address is put together only at the moment of use,
// so a field is found where its object is then, whatever moved the heap between.

package lower

import (
	"math"
	"math/bits"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// place is where a value is.
type place struct {
	typ     ir.Type
	address func() *lir.Value
	class   *lir.Class
	handle  *lir.Value // of the object that it lies in, if it does
	packing packing
}

// packing says how a value is stored in another width than its type's.
type packing struct {
	unit   lir.Type // what is loaded; Void if the value is not packed
	bits   int      // how much of that is the value
	shift  *lir.Value
	signed bool
}

func placeAt(t ir.Type, address *lir.Value) place { return place{typ: t, address: known(address)} }

func (f *function) placeOf(t ir.Type, storage *lir.Var) place {
	return place{typ: t, address: func() *lir.Value { return f.Addr(storage) }}
}

// escape returns the address for code that knows nothing of the place's class.
func (p place) escape() *lir.Value {
	if p.class != nil {
		p.class.Exposed = true
	}
	return p.address()
}

// part is the t that lies offset bytes into whole.
func (f *function) part(whole place, t ir.Type, offset int) place {
	part := whole
	part.typ = t
	part.address = func() *lir.Value { return f.Offset(whole.address(), int32(offset)) }
	return part
}

// place finds a variable, or puts any other value into a temporary.
func (f *function) place(e ir.Expr) place {
	switch e := e.(type) {
	case *ir.VarRef:
		return f.variable(e.Var)
	case *ir.WithRef:
		return f.withs[e.Clause]()
	case *ir.FieldRef:
		return f.field(e)
	case *ir.Index:
		return f.element(e)
	case *ir.Deref:
		if ir.Is[*ir.File](e.X.Type()) {
			return f.window(f.place(e.X))
		}
		return placeAt(e.Type(), f.value(e.X))
	case *ir.Paren:
		return f.place(e.X)
	case *ir.Cast:
		if ir.IsVariable(e.X) || byAddress(e.Type()) {
			return f.recast(e)
		}
	case *ir.Call:
		if byAddress(e.Type()) {
			result := f.temporary(e.Type())
			f.call(e, &result)
			return result
		}
	}
	if ir.Is[*ir.String](e.Type()) {
		return f.withLengthByte(f.text(e))
	}
	if ir.Is[*ir.Set](e.Type()) && isComputedSet(e) {
		return f.setPlace(e, e.Type().Size())
	}
	return f.spill(e.Type(), f.value(e))
}

func (f *function) spill(t ir.Type, v *lir.Value) place {
	temporary := f.temporary(t)
	f.store(temporary, v)
	return temporary
}

func (f *function) variable(v *ir.Var) place {
	local := f.frame.find(v)
	switch {
	case local == nil:
		return f.placeOf(v.Type, f.p.global(v))
	case local.indirect:
		return place{typ: v.Type, address: func() *lir.Value { return f.read(&local.value) }}
	}
	return place{typ: v.Type, class: local.value.class, address: func() *lir.Value { return f.addressOfCell(&local.value) }}
}

func (f *function) field(e *ir.FieldRef) place {
	field := e.Field
	if field.Class != nil {
		return f.part(f.instance(e), field.Type, field.Offset)
	}
	if field.Bits == 0 {
		return f.part(f.place(e.X), field.Type, field.Offset)
	}
	unit, offset, shift := lir.I16, field.Offset, field.Shift
	if shift >= 8 {
		unit, shift = lir.I8, shift-8
	} else if shift+field.Bits <= 8 {
		unit, offset = lir.I8, offset+1
	}
	p := f.part(f.place(e.X), field.Type, offset)
	p.packing = packing{unit: unit, bits: field.Bits, shift: f.word(shift), signed: hasNegatives(field.Type)}
	return p
}

// boundsOf returns the indexes of a string or an array, the type that holds
// them, and the bits of an element if it is packed.
func boundsOf(t ir.Type) (low, high int64, index lir.Type, width int) {
	array, ok := t.(*ir.Array)
	if !ok {
		return 0, int64(t.(*ir.String).Max), lir.I16, 8
	}
	low, high, index = array.Index.Low, array.Index.High, lir.I16
	if low < math.MinInt16 || high > math.MaxInt16 {
		index = lir.I32
	}
	return low, high, index, array.Bits
}

func (f *function) element(e *ir.Index) place {
	whole := f.place(e.X)
	low, high, indexType, _ := boundsOf(whole.typ)
	i := f.integer(indexType, e.Index)
	if rangeChecked(e) {
		f.checkRange(i, e.Index.Type(), low, high, indexRange)
	}
	return f.elementAt(whole, e.Type(), i)
}

func (f *function) elementAt(whole place, t ir.Type, i *lir.Value) place {
	low, high, _, width := boundsOf(whole.typ)
	element, size := whole, t.Size()
	element.typ = t
	if width != 0 {
		size, element.packing = 1, packing{unit: lir.I8, bits: width, signed: hasNegatives(t)}
	}
	if width != 0 && width < 8 {
		perByte := int64(8 / width)
		i = f.BinaryConst(lir.Sub, i, low)
		element.packing.shift = f.BinaryConst(lir.Mul, f.BinaryConst(lir.And, i, perByte-1), int64(width))
		i = f.BinaryConst(lir.Shr, i, int64(bits.TrailingZeros64(uint64(perByte))))
		low, high = 0, (high-low)/perByte
	}
	if high-low < 2 { // ARRAY [0..0] may stand for any length
		high = max(high, math.MaxInt16)
	}
	element.address = func() *lir.Value { return f.Index(whole.address(), i, int32(low), int32(high), int32(size)) }
	return element
}

// recast sees a variable as one of another type.
func (f *function) recast(e *ir.Cast) place {
	p, to, from := f.place(e.X), e.Type(), e.X.Type()
	isNumber := func(t ir.Type) bool { return ir.Is[*ir.Ordinal](t) || ir.Is[*ir.Pointer](t) || ir.Is[*ir.Class](t) }
	switch {
	case p.packing.unit != lir.Void:
		if !isNumber(to) {
			p = f.spill(from, f.load(p))
		}
	case isNumber(to) && isNumber(from) && to.Size() < from.Size():
		p = f.part(p, to, from.Size()-to.Size())
	case isNumber(to) && isNumber(from) && to.Size() > from.Size():
		p.packing = packing{unit: registerFor(from), bits: 8 * from.Size(), signed: true}
	}
	p.typ = to
	return p
}

// load fetches a value that fits a register.
func (f *function) load(p place) *lir.Value {
	f.requireSingle(p.typ)
	t, k := registerFor(p.typ), p.packing
	if k.unit == lir.Void {
		return f.Load(t, p.address(), p.class)
	}
	v := f.Load(k.unit, p.address(), p.class)
	spare := int64(k.unit.Bits()) - int64(k.bits)
	switch {
	case spare == 0:
	case k.signed:
		v = f.Binary(lir.Shl, v, f.Binary(lir.Sub, f.Const(k.shift.Type, spare), k.shift))
		v = f.BinaryConst(lir.Sar, v, spare)
	case k.bits == 1:
		v = f.Binary(lir.BitTest, v, k.shift)
	default:
		v = f.BinaryConst(lir.And, f.Binary(lir.Shr, v, k.shift), 1<<k.bits-1)
	}
	if k.signed {
		return f.Signed(t, v)
	}
	return f.Unsigned(t, v)
}

func (f *function) store(p place, v *lir.Value) {
	f.requireSingle(p.typ)
	address, k := p.address(), p.packing
	if k.unit != lir.Void {
		v = f.Signed(k.unit, v)
	}
	if k.bits < int(k.unit.Bits()) {
		mask := f.Const(k.unit, 1<<k.bits-1)
		rest := f.Binary(lir.And, f.Load(k.unit, address, p.class), f.Unary(lir.Not, f.Binary(lir.Shl, mask, k.shift)))
		v = f.Binary(lir.Or, rest, f.Binary(lir.Shl, f.Binary(lir.And, v, mask), k.shift))
	}
	f.Store(address, v, p.class)
}

// copy assigns a value that does not fit a register.
func (f *function) copy(target, source place) { f.copyBytes(target, source, target.typ.Size()) }

func (f *function) copyBytes(target, source place, size int) {
	f.Copy(target.address(), source.address(), int32(size), true, target.class, source.class)
}

// assign stores the value of e. The target's expression, if there is one, helps
// to see that a string or a set is only added to.
func (f *function) assign(target place, targetExpr, e ir.Expr) {
	switch t := target.typ; {
	case !byAddress(t):
		f.store(target, f.valueFor(t, e))
	case ir.Is[*ir.String](t):
		f.assignString(target, targetExpr, e)
	case ir.Is[*ir.Set](t):
		f.assignSet(target, targetExpr, e)
	default:
		f.copy(target, f.placeFor(t, e))
	}
}
