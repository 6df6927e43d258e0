// This file makes the statements of random programs.

package backend

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

func (g *generator) statements(depth int) {
	label := g.b.NewBlock()
	g.labels = append(g.labels, label)
	for range 1 + g.IntN(4) {
		g.nextLine()
		if depth > 0 && g.chance(50) {
			pick(g, g.ifElse, g.ifElse, g.forLoop, g.forLoop, g.whileLoop, g.caseOf)(depth - 1)
		} else {
			pick(g, g.assign, g.assign, g.assign, g.assign, g.update, g.update, g.call, g.call, g.iterate, g.print, g.check, g.copyArray, g.escape)()
		}
	}
	g.labels = g.labels[:len(g.labels)-1]
	g.b.Start(label)
}

func (g *generator) assign() {
	at, v := g.place(2)
	g.b.Store(at, g.operand(v.t, g.IntN(4)), v.class)
}

func (g *generator) update() {
	at, v := g.place(2)
	g.b.Store(at, g.b.Binary(pick(g, lir.Add, lir.Add, lir.Sub, lir.And, lir.Or, lir.Xor), g.b.Load(v.t, at, v.class), g.operand(v.t, 1)), v.class)
}

func (g *generator) iterate() {
	if b := g.b; len(g.links) > 0 && !slices.Contains(g.actions, b.Func) {
		b.Call(pick(g, g.iterators...), b.BinaryConst(lir.And, g.expression(lir.I16, 1), 3), b.FuncAddr(pick(g, g.actions...)), pick(g, g.links...).address())
	}
}

func (g *generator) print() { g.write(g.b, g.expression(g.anyType(), 3)) }

func (g *generator) check() {
	switch t := g.anyType(); g.IntN(60) {
	case 0:
		g.b.Check(g.condition(1), 2)
	case 1, 2, 3:
		g.b.CheckRange(g.expression(t, 1), -g.Int32N(40000), g.Int32N(40000), 3)
	case 4:
		g.write(g.b, g.b.Checked(pick(g, lir.Add, lir.Sub, lir.Mul), g.expression(t, 1), g.operand(t, 1), 4))
	}
}

func (g *generator) copyArray() {
	b, to, from := g.b, pick(g, g.arrays...), pick(g, g.arrays...)
	room := elements * min(to.t.Size(), from.t.Size())
	if mayOverlap := to.stride > to.t.Size() && from.stride > from.t.Size(); !mayOverlap && g.chance(50) {
		b.Copy(to.address(), from.address(), 1+g.Int32N(room-1), g.chance(70) && to.t != lir.I8 && from.t != lir.I8, nil, nil)
		return
	}
	n := b.BinaryConst(lir.Mod, b.BinaryConst(lir.And, g.expression(lir.I16, 1), 255), int64(room-7))
	b.Move(pick(g, lir.MoveUp, lir.MoveDown), b.Offset(to.address(), g.Int32N(4)), b.Offset(from.address(), g.Int32N(4)), n, nil, nil)
}

func (g *generator) escape() {
	when(g.b, g.condition(1), func() {
		if g.landing != nil && g.b.Func != g.Entry && g.chance(20) {
			g.b.Unwind(g.b.Get(lir.Ptr, g.frame), g.landing)
		} else {
			g.b.Jump(pick(g, g.labels...))
		}
	})
}

func (g *generator) argument(t lir.Type) *lir.Value {
	if t != lir.Ptr {
		return g.operand(t, 1)
	}
	for range 20 {
		if at, v := g.place(1); v.t != lir.I8 && (v.class == nil || v.class.Exposed) {
			return at
		}
	}
	return g.b.Addr(g.NewGlobal("spare", 2))
}

func (g *generator) call() {
	if len(g.routines) == 0 {
		return
	}
	b, f := g.b, pick(g, g.routines...)
	call := func() {
		var args []*lir.Value
		for _, t := range f.Sig.Params {
			args = append(args, g.argument(t))
		}
		if result := g.callOneOf(f, args); result.Type != lir.Void && g.chance(80) {
			at, v := g.place(1)
			b.Store(at, g.convert(v.t, result), v.class)
		}
	}
	if b.Func == g.Entry {
		call()
		return
	}
	when(b, b.CmpConst(lir.Gt, b.Get(lir.I16, g.fuel), 0), func() {
		b.Set(g.fuel, b.BinaryConst(lir.Sub, b.Get(lir.I16, g.fuel), 1))
		call()
	})
}

// callOneOf calls f, or through a table one of the routines like it.
func (g *generator) callOneOf(f *lir.Func, args []*lir.Value) *lir.Value {
	b := g.b
	if g.chance(70) {
		return b.Call(f, args...)
	}
	alike := slices.DeleteFunc(slices.Clone(g.routines), func(other *lir.Func) bool {
		return other.Sig.Conv != f.Sig.Conv || other.Sig.Result != f.Sig.Result || !slices.Equal(other.Sig.Params, f.Sig.Params)
	})
	table := g.NewData("table", make([]byte, 16))
	for i := range int32(4) {
		table.Relocs = append(table.Relocs, lir.Reloc{Offset: 4 * i, Func: pick(g, alike...)})
	}
	target := b.Load(lir.Ptr, b.Index(b.Addr(table), b.BinaryConst(lir.And, g.operand(lir.I16, 0), 3), 0, 3, 4), nil)
	return b.CallIndirect(f.Sig, pick(g, nil, &lir.Targets{Funcs: alike}), target, args...)
}

func (g *generator) ifElse(depth int) {
	b := g.b
	yes, no, done := b.NewBlock(), b.NewBlock(), b.NewBlock()
	b.If(g.condition(2), yes, no)
	b.Start(yes)
	g.statements(depth)
	b.Jump(done)
	b.Start(no)
	if g.chance(50) {
		g.statements(depth)
	}
	b.Start(done)
}

func (g *generator) within(c counter, depth int) {
	g.counters = append(g.counters, c)
	g.statements(depth)
	g.counters = g.counters[:len(g.counters)-1]
}

// newCounter gives a loop variable and bounds, which need not be constants.
func (g *generator) newCounter() (c counter, from, to *lir.Value) {
	b := g.b
	c.t = pick(g, lir.I16, lir.I16, lir.I16, lir.I16, lir.I8, lir.I32)
	span, most := pick(g, 3, 7, 11, 15, 27, g.Int32N(16), g.Int32N(40)), int32(1)<<(c.t.Bits()-1)-1
	c.lo = pick(g, 0, 0, 1, 1, -5, most-span, -most-1)
	c.hi, c.slot = c.lo+span, b.Func.NewSlot("i", c.t.Size())
	from, to = b.Const(c.t, int64(c.lo)), b.Const(c.t, int64(c.hi))
	if span >= 7 && g.chance(40) {
		from = b.Binary(lir.Add, from, b.BinaryConst(lir.And, g.expression(c.t, 1), 7))
	}
	if span >= 7 && g.chance(40) {
		to = b.Binary(lir.Sub, to, b.BinaryConst(lir.And, g.expression(c.t, 1), 7))
	}
	return c, from, to
}

func (g *generator) forLoop(depth int) {
	c, from, to := g.newCounter()
	step := pick[int64](g, 1, 1, -1)
	if step < 0 {
		from, to = to, from
	}
	g.b.Set(c.slot, from)
	count(g.b, c.slot, from, to, step, func() { g.within(c, depth) })
	if g.chance(20) {
		g.write(g.b, g.b.Get(c.t, c.slot))
	}
}

// whileLoop steps by any amount, until a bound or until a flag falls.
func (g *generator) whileLoop(depth int) {
	b := g.b
	c, from, to := g.newCounter()
	step, cond := pick[int64](g, 1, 1, 1, 2, 3), pick(g, lir.Lt, lir.Le)
	if g.chance(30) {
		from, to, step, cond = to, from, -step, cond.Swapped()
	}
	if c.lo < -5 || c.lo > 1 { // it may wrap round, and is then no index
		c.lo, c.hi, cond = 0, 1000, pick(g, cond, cond, lir.ULt)
	}
	flag := b.Func.NewSlot("flag", 1)
	b.Set(flag, b.Const(lir.I8, 1))
	b.Set(c.slot, from)
	test, body, done := b.NewBlock(), b.NewBlock(), b.NewBlock()
	b.Start(test)
	b.If(b.Binary(lir.BoolAnd, b.Get(lir.I8, flag), b.Cmp(cond, b.Get(c.t, c.slot), to)), body, done)
	b.Start(body)
	g.within(c, depth)
	if c.hi == 1000 || g.chance(40) {
		when(b, g.condition(1), func() { b.Set(flag, b.Const(lir.I8, 0)) })
	}
	if c.hi == 1000 {
		when(b, b.CmpConst(lir.ULt, b.BinaryConst(lir.And, b.Get(c.t, c.slot), 63), 3), func() { b.Jump(done) })
	}
	b.Set(c.slot, b.BinaryConst(lir.Add, b.Get(c.t, c.slot), step))
	b.Jump(test)
	b.Start(done)
	if g.chance(30) {
		g.write(b, b.Get(c.t, c.slot))
	}
}

func (g *generator) caseOf(depth int) {
	b, t := g.b, g.anyType()
	selector := g.expression(t, 1)
	if g.chance(60) {
		selector = b.BinaryConst(lir.And, selector, pick[int64](g, 3, 7, 15))
	}
	blocks := []*lir.Block{b.NewBlock(), b.NewBlock(), b.NewBlock(), b.NewBlock()}
	var arms []lir.Arm
	next, gap := pick[int32](g, 0, 0, 1, -4, -128), pick[int32](g, 1, 1, 3, 40)
	for range g.IntN(14) {
		arm := lir.Arm{Lo: next, Hi: next + pick[int32](g, 0, 0, 0, 2), To: pick(g, blocks...)}
		arms, next = append(arms, arm), arm.Hi+1+g.Int32N(gap)
	}
	done := b.NewBlock()
	b.Switch(selector, arms, pick(g, done, blocks[0]))
	for _, block := range blocks {
		b.Start(block)
		if g.chance(80) {
			g.statements(min(depth, 1))
		}
		b.Jump(done)
	}
	b.Start(done)
}
