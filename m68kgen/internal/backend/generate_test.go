// This file makes random programs with one defined behaviour. They have what
// an optimiser gets wrong: aliases, loops near the ends of their types, checks
// that fail, recursion, indirect calls and non-local exits.

package backend

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"lisaport/m68kgen/internal/lir"
)

const elements = 16 // in every array

// variable is a scalar or an array that a routine can reach.
type variable struct {
	t       lir.Type
	address func() *lir.Value
	class   *lir.Class
	lo      int32 // an array's first index
}

type generator struct {
	*program
	*rand.Rand
	b    *lir.Builder
	line int

	scalars, arrays []variable
	counters        []counter
	labels          []*lir.Block // that a GOTO may go forward to
	routines        []*lir.Func
	fuel, frame     *lir.Var
	landing         *lir.Landing
}

// counter is the variable of a loop around the current statement.
type counter struct {
	slot   *lir.Var
	t      lir.Type
	lo, hi int32
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func (g *generator) anyType() lir.Type {
	return pick(g, lir.I8, lir.I16, lir.I16, lir.I16, lir.I32, lir.I32)
}

func randomProgram(seed uint64) *lir.Module {
	g := &generator{program: newProgram(), Rand: rand.New(rand.NewPCG(seed, 68000))}
	g.fuel, g.frame = g.NewGlobal("fuel", 2), g.NewGlobal("frame", 4)
	for range 2 + g.IntN(5) {
		g.declare(g.NewGlobal, g.chance(40))
	}
	g.declare(g.NewGlobal, true)
	g.declare(g.NewGlobal, false)
	setUp := g.declareObject()
	g.Entry = g.NewFunc("main", signature(lir.Void))
	if g.chance(10) {
		g.landing = g.Entry.NewLanding()
	}
	for i := range g.IntN(6) {
		g.routines = append(g.routines, g.NewFunc(fmt.Sprint("r", i), g.anySignature()))
	}
	all := g.routines
	for i, f := range all {
		g.routines = all[:i]
		if g.chance(30) {
			g.routines = all
		}
		g.routine(f)
	}
	g.routines = all
	g.mainBody(setUp)
	return g.Module
}

func (g *generator) declare(storage func(string, int32) *lir.Var, array bool) variable {
	v := variable{t: g.anyType()}
	size, list := v.t.Size(), &g.scalars
	if array {
		size, list, v.lo = size*elements+pick[int32](g, 0, 0, 0, 0, 0, 0, 200, 40000), &g.arrays, pick[int32](g, 0, 0, 1, 1, -3, 200, 32752)
	}
	at := storage("v", size)
	v.address = func() *lir.Value { return g.b.Addr(at) }
	*list = append(*list, v)
	return v
}

// declareObject adds fields behind a pointer, each with a class.
func (g *generator) declareObject() (setUp func()) {
	heap, pointer, master := g.NewGlobal("heap", 64), g.NewGlobal("object", 4), g.NewClass("master")
	for i := range int32(3) {
		class := g.NewClass(fmt.Sprint("field", i))
		class.Exposed = g.chance(50)
		g.scalars = append(g.scalars, variable{t: g.anyType(), class: class, address: func() *lir.Value {
			return g.b.Offset(g.b.Load(lir.Ptr, g.b.Addr(pointer), master), 4*i)
		}})
	}
	return func() { g.b.Store(g.b.Addr(pointer), g.b.Addr(heap), master) }
}

func (g *generator) anySignature() lir.Signature {
	if len(g.routines) > 0 && g.chance(35) {
		return pick(g, g.routines...).Sig
	}
	sig := lir.Signature{Conv: pick(g, lir.Fast, lir.Fast, lir.Fast, lir.Pascal, lir.C), Result: pick(g, lir.Void, g.anyType())}
	for range pick(g, 0, 1, 2, 2, 3, 4, 12) {
		sig.Params = append(sig.Params, pick(g, g.anyType(), g.anyType(), lir.Ptr))
	}
	return sig
}

func (g *generator) locals() {
	for range g.IntN(pick(g, 3, 6, 20)) {
		array := g.chance(10)
		v := g.declare(g.b.Func.NewSlot, array)
		for i := range int32(elements) {
			if array || i == 0 {
				g.b.Store(g.b.Offset(v.address(), i*v.t.Size()), g.constant(v.t), nil)
			}
		}
	}
}

func (g *generator) routine(f *lir.Func) {
	defer func(scalars, arrays []variable) { g.scalars, g.arrays = scalars, arrays }(slices.Clone(g.scalars), slices.Clone(g.arrays))
	b := lir.NewBuilder(f)
	g.b, f.NoInline = b, g.chance(25)
	g.nextLine()
	for i, t := range f.Sig.Params {
		slot := f.NewSlot("p", t.Size())
		b.Set(slot, b.Param(i))
		v := variable{t: t, address: func() *lir.Value { return b.Addr(slot) }}
		if t == lir.Ptr { // a VAR parameter
			v = variable{t: lir.I16, address: func() *lir.Value { return b.Get(lir.Ptr, slot) }}
		}
		g.scalars = append(g.scalars, v, v)
	}
	g.locals()
	g.statements(pick(g, 0, 1, 2, 3))
	var result *lir.Value
	if f.Sig.Result != lir.Void {
		result = g.expression(f.Sig.Result, 2)
	}
	b.Return(result)
}

func (g *generator) mainBody(setUp func()) {
	b := lir.NewBuilder(g.Entry)
	g.b = b
	g.nextLine()
	setUp()
	b.Set(g.fuel, b.Const(lir.I16, 40))
	if g.landing != nil {
		b.Set(g.frame, b.Frame())
	}
	g.locals()
	for range 3 {
		g.statements(3)
	}
	end := b.NewBlock()
	if g.landing != nil {
		b.Jump(end)
		b.Start(g.landing.Block)
	}
	b.Start(end)
	for _, v := range g.scalars {
		g.write(b, b.Load(v.t, v.address(), v.class))
	}
	for _, v := range g.arrays {
		i := g.Entry.NewSlot("i", 2)
		count(b, i, b.Const(lir.I16, 0), b.Const(lir.I16, elements-1), 1, func() {
			g.write(b, b.Load(v.t, b.Index(v.address(), b.Get(lir.I16, i), 0, elements-1, v.t.Size()), nil))
		})
	}
	exit(b, 0)
}

func (g *generator) nextLine() {
	g.line++
	g.b.At(g.file, g.line)
}

func (g *generator) constant(t lir.Type) *lir.Value {
	power := int64(1) << g.IntN(int(t.Bits()))
	return g.b.Const(t, pick(g, 0, 1, -1, 2, g.Int64N(20), g.Int64N(20)-10, g.Int64N(2000), power, power-1, -power, ^power, g.Int64()))
}

// index gives an index that is in bounds if the program gets to use it.
func (g *generator) index(lo int32, depth int) *lir.Value {
	b := g.b
	for _, c := range slices.Backward(g.counters) {
		if room := elements - 1 - (c.hi - c.lo); room >= 0 && g.chance(75) {
			i, first := b.Get(c.t, c.slot), int64(lo+g.Int32N(room+1))
			if c.t == lir.I8 {
				i = b.Signed(lir.I16, i)
			}
			if g.chance(20) {
				return b.Binary(lir.Sub, b.Const(i.Type, first+int64(c.hi)), i)
			}
			return b.BinaryConst(lir.Add, i, first-int64(c.lo))
		}
	}
	if g.chance(25) {
		return b.Const(lir.I16, int64(lo+g.Int32N(elements)))
	}
	return b.BinaryConst(lir.Add, b.BinaryConst(lir.And, g.expression(pick(g, lir.I16, lir.I16, lir.I32), depth), elements-1), int64(lo))
}

func (g *generator) place(depth int) (*lir.Value, variable) {
	if depth > 0 && g.chance(35) {
		v := pick(g, g.arrays...)
		i := g.index(v.lo, depth-1)
		if g.chance(30) {
			g.b.CheckRange(i, v.lo, v.lo+elements-1, 1)
		}
		return g.b.Index(v.address(), i, v.lo, v.lo+elements-1, v.t.Size()), v
	}
	v := pick(g, g.scalars...)
	return v.address(), v
}

func (g *generator) convert(t lir.Type, x *lir.Value) *lir.Value {
	return pick(g, g.b.Signed, g.b.Signed, g.b.Unsigned)(t, x)
}

func (g *generator) expression(t lir.Type, depth int) *lir.Value {
	b := g.b
	switch n := g.IntN(100); {
	case n < 8:
		return g.constant(t)
	case n < 16 && len(g.counters) > 0:
		c := pick(g, g.counters...)
		return g.convert(t, b.Get(c.t, c.slot))
	case n < 35 || depth == 0:
		at, v := g.place(depth)
		return g.convert(t, b.Load(v.t, at, v.class))
	case n < 65:
		op := pick(g, lir.Add, lir.Add, lir.Add, lir.Sub, lir.Sub, lir.Mul, lir.And, lir.Or, lir.Xor)
		return b.Binary(op, g.expression(t, depth-1), g.operand(t, depth-1))
	case n < 73:
		by := b.Const(lir.I16, g.Int64N(int64(t.Bits())+2))
		if g.chance(25) {
			by = g.expression(g.anyType(), 0)
		}
		return b.Binary(pick(g, lir.Shl, lir.Shr, lir.Sar, lir.Rol), g.expression(t, depth-1), by)
	case n < 79:
		return b.Binary(pick(g, lir.Div, lir.Mod), g.expression(t, depth-1), g.divisor(t, depth-1))
	case n < 81:
		return g.convert(t, b.Binary(pick(g, lir.MulS, lir.MulU), g.expression(lir.I16, depth-1), g.operand(lir.I16, depth-1)))
	case n < 82:
		return g.convert(t, b.Binary(pick(g, lir.DivS, lir.DivU), g.expression(lir.I32, depth-1), g.divisor(lir.I16, depth-1)))
	case n < 86:
		return b.Unary(pick(g, lir.Neg, lir.Not), g.expression(t, depth-1))
	case n < 90:
		return b.Unsigned(t, g.condition(depth-1))
	}
	return g.convert(t, g.expression(g.anyType(), depth-1))
}

func (g *generator) operand(t lir.Type, depth int) *lir.Value {
	if g.chance(45) {
		return g.constant(t)
	}
	return g.expression(t, depth)
}

func (g *generator) divisor(t lir.Type, depth int) *lir.Value {
	if y := g.constant(t); g.chance(70) && y.Const != 0 && y.Const != -1 {
		return y
	}
	return g.b.BinaryConst(lir.Or, g.b.BinaryConst(lir.And, g.expression(t, depth), -2), 2)
}

func (g *generator) condition(depth int) *lir.Value {
	b, t := g.b, g.anyType()
	switch n := g.IntN(100); {
	case n < 20 && depth > 0:
		return b.Binary(pick(g, lir.BoolAnd, lir.BoolOr), g.condition(depth-1), g.condition(depth-1))
	case n < 26:
		return b.Unary(lir.BoolNot, g.condition(depth))
	case n < 36:
		return b.Binary(lir.BitTest, g.operand(t, depth), g.operand(g.anyType(), depth))
	}
	return b.Cmp(lir.Cond(g.IntN(int(lir.ULe)+1)), g.expression(t, g.IntN(depth+1)), g.operand(t, g.IntN(depth+1)))
}
