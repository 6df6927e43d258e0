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

const elements = 32 // in every array

// variable is a scalar or an array that a routine can reach.
type variable struct {
	t          lir.Type
	address    func() *lir.Value
	class      *lir.Class
	lo, stride int32 // of an array
}

type generator struct {
	*program
	*rand.Rand
	b    *lir.Builder
	line int

	scalars, arrays    []variable
	counters           []counter
	labels             []*lir.Block // that a GOTO may go forward to
	routines           []*lir.Func
	links              []variable // the shared records in reach
	actions, iterators []*lir.Func
	shared             [3]*lir.Class
	fuel, frame        *lir.Var
	landing            *lir.Landing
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
	for i := range g.shared {
		g.shared[i] = g.NewClass("shared")
	}
	for range 2 {
		g.declareAction()
	}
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
		v.stride = pick(g, size, size, size, size, 2*size+4)
		size, list, v.lo = v.stride*elements+pick[int32](g, 0, 0, 0, 0, 0, 0, 200, 40000), &g.arrays, pick[int32](g, 0, 0, 1, 1, -3, 200, 32736)
	}
	at := storage("v", size)
	v.address = func() *lir.Value { return g.b.Addr(at) }
	*list = append(*list, v)
	if second := v; v.stride > v.t.Size() { // the other field of a record
		second.address = func() *lir.Value { return g.b.Offset(g.b.Addr(at), v.stride-v.t.Size()) }
		if at.Owner == nil {
			*list = append(*list, second)
		}
	}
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
		if !array {
			first := g.scalars[g.IntN(len(g.scalars)-1)]
			g.b.Store(v.address(), pick(g, g.constant(v.t), g.convert(v.t, g.b.Load(first.t, first.address(), first.class))), nil)
			continue
		}
		i := g.b.Func.NewSlot("i", 2)
		count(g.b, i, g.b.Const(lir.I16, 0), g.b.Const(lir.I16, int64(v.stride/v.t.Size()*elements-1)), 1, func() {
			g.b.Store(g.b.Index(v.address(), g.b.Get(lir.I16, i), 0, 200, v.t.Size()), g.constant(v.t), nil)
		})
	}
	if g.chance(40) {
		record := g.b.Func.NewSlot("record", 6)
		g.share(func() *lir.Value { return g.b.Addr(record) })
		for _, v := range g.scalars[len(g.scalars)-len(g.shared):] {
			g.b.Store(v.address(), g.constant(v.t), v.class)
		}
	}
}

// share adds the variables of a record that is reached as by a static link.
func (g *generator) share(link func() *lir.Value) {
	g.links = append(g.links, variable{address: link})
	for i, class := range g.shared {
		g.scalars = append(g.scalars, variable{t: lir.I16, class: class, address: func() *lir.Value { return g.b.Offset(link(), 2*int32(i)) }})
	}
}

// scope gives what puts the variables in reach back as they are now.
func (g *generator) scope() (restore func()) {
	scalars, arrays, links := slices.Clone(g.scalars), slices.Clone(g.arrays), slices.Clone(g.links)
	return func() { g.scalars, g.arrays, g.links = scalars, arrays, links }
}

var actionSignature = signature(lir.Void, lir.I16, lir.Ptr)

// declareAction adds an inner routine, and an iterator that is handed one.
func (g *generator) declareAction() {
	defer g.scope()()
	b := g.begin("action", actionSignature)
	g.b, g.actions = b, append(g.actions, b.Func)
	g.share(func() *lir.Value { return b.Param(1) })
	v := g.scalars[len(g.scalars)-1-g.IntN(len(g.shared))]
	b.Store(v.address(), b.Binary(lir.Add, g.expression(v.t, 1), b.Param(0)), v.class)
	g.statements(1)
	b.Return(nil)

	b = g.begin("each", signature(lir.Void, lir.I16, lir.Ptr, lir.Ptr))
	g.iterators = append(g.iterators, b.Func)
	visit := func(x *lir.Value) { b.CallIndirect(actionSignature, nil, b.Param(1), x, b.Param(2)) }
	if i := b.Func.NewSlot("i", 2); g.chance(50) {
		count(b, i, b.Const(lir.I16, 1), b.Param(0), 1, func() { visit(b.Get(lir.I16, i)) })
	} else {
		when(b, b.CmpConst(lir.Gt, b.Param(0), 0), func() {
			b.Call(b.Func, b.BinaryConst(lir.Sub, b.Param(0), 1), b.Param(1), b.Param(2))
			visit(b.Param(0))
		})
	}
	b.Return(nil)
}

func (g *generator) routine(f *lir.Func) {
	defer g.scope()()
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
	g.scramble()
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
			g.write(b, b.Load(v.t, b.Index(v.address(), b.Get(lir.I16, i), 0, elements-1, v.stride), nil))
		})
	}
	exit(b, 0)
}

// scramble gives the globals values that the optimiser cannot know.
func (g *generator) scramble() {
	noise := g.NewData("noise", make([]byte, 4*elements))
	noise.ReadOnly = false
	for i := range noise.Data {
		noise.Data[i] = pick(g, 0, 0, 0, 0xFF, byte(g.IntN(16)), byte(g.Int()))
	}
	for _, v := range g.scalars {
		g.b.Store(v.address(), g.b.Load(v.t, g.b.Offset(g.b.Addr(noise), 4*g.Int32N(elements)), nil), v.class)
	}
	for _, v := range g.arrays {
		g.b.Copy(v.address(), g.b.Addr(noise), (elements-1)*v.t.Size(), v.t != lir.I8, nil, nil)
	}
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
		return g.b.Index(v.address(), i, v.lo, v.lo+elements-1, v.stride), v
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
