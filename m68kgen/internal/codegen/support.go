// This file holds the few routines that the generator writes by itself:
// start-up, the way from a failed check to its handler, and the byte movers.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
)

// stackSize is what recursion may use; the rest of a program's need is known and added.
const stackSize = 4 << 20

func op2(op asm.Op, size uint8, src, dst asm.Operand) asm.Inst {
	return asm.Inst{Op: op, Size: size, Src: src, Dst: dst}
}

func branchTo(cond asm.Cond, to *asm.Symbol) asm.Inst {
	return asm.Inst{Op: asm.Bcc, Cond: cond, Dst: asm.Abs(to)}
}

func label(s *asm.Symbol) asm.Inst { return asm.Inst{Op: asm.Label, Dst: asm.Abs(s)} }

func (g *generator) addSupport(sym *asm.Symbol, code ...asm.Inst) *asm.Symbol {
	g.support = append(g.support, &asm.Routine{Sym: sym, Insts: code})
	return sym
}

// checksStack reports whether a routine begins by comparing SP with its limit.
// One routine on each cycle does, on behalf of all that it calls unchecked.
func (g *generator) checksStack(n *flow.Node) bool {
	return n.BreaksCycle && g.module.Entry != nil && g.module.StackCause != 0 && g.compiledBody(n)
}

func (g *generator) compiledBody(n *flow.Node) bool { return n.Func != nil && len(n.Func.Blocks) > 0 }

// need is the stack that a call to n takes, up to the next check.
func (g *generator) need(n *flow.Node) int64 {
	const returnAddresses = 8 // its own, and that of a mover or a stub
	s := g.compiled[n]
	if s == nil {
		return returnAddresses
	}
	if s.need == 0 {
		s.need = returnAddresses
		deepest := int64(0)
		for _, callee := range n.Calls {
			if !g.checksStack(callee) {
				deepest = max(deepest, g.need(callee))
			}
		}
		s.need += int64(s.depth) + deepest
	}
	return s.need
}

// startUp writes the entry point, and sets the limit of each stack check. Where
// the red zone covers a routine's need and the handler's, the limit is A5 itself.
func (g *generator) startUp() error {
	m := g.module
	reserve, deepest := g.need(g.graph.Node(m.OnFailure)), g.need(g.graph.Node(m.Entry))
	for _, n := range g.graph.Order {
		if !g.checksStack(n) {
			continue
		}
		deepest = max(deepest, g.need(n))
		if beyond := g.need(n) + reserve - redZone; beyond > 0 {
			g.compiled[n].routine.Insts[0].Src = asm.Operand{Mode: asm.Immediate, Sym: g.a5, Disp: int32(beyond)}
		}
	}
	total := stackSize + deepest + g.need(g.graph.Node(m.Entry)) + reserve
	if total > mostStorage {
		return errTooMuchStorage
	}
	g.a5.Size = int32(total)
	g.addSupport(g.program.Entry,
		op2(asm.Move, 4, asm.R(asm.SP), asm.R(asm.A0)),
		op2(asm.Lea, 4, asm.Abs(g.a5), asm.R(asm.A5)),
		op2(asm.Lea, 4, asm.Operand{Mode: asm.Absolute, Sym: g.a5, Disp: g.a5.Size}, asm.R(asm.SP)),
		asm.Inst{Op: asm.Bsr, Dst: asm.Abs(g.funcs[m.Entry.ID])})
	return nil
}

// failureSite is what the checks of one routine have in common.
type failureSite struct{ file, routine string }

// failureThunk gives code that adds the names of the file and the routine to a failure.
func (g *generator) failureThunk(f *lir.Func, pos *lir.Pos) *asm.Symbol {
	site := failureSite{routine: f.Title}
	if pos != nil && pos.File != nil {
		site = failureSite{pos.File.Name, pos.Routine}
	}
	if g.thunks[site] == nil {
		g.thunks[site] = g.addSupport(&asm.Symbol{Section: asm.Text},
			op2(asm.Lea, 4, asm.Abs(g.pascalString(site.file)), asm.R(asm.A0)),
			op2(asm.Lea, 4, asm.Abs(g.pascalString(site.routine)), asm.R(asm.A1)),
			branchTo(asm.Always, g.failureReporter()))
	}
	return g.thunks[site]
}

// failureReporter gives code that reads the cause and line after a stub, and goes to the handler.
func (g *generator) failureReporter() *asm.Symbol {
	if g.reporter == nil {
		last := asm.Inst{Op: asm.Constant, Size: 2, Dst: asm.Imm(0x4AFC)} // ILLEGAL
		if handler := g.module.OnFailure; handler != nil {
			last = branchTo(asm.Always, g.funcs[handler.ID])
		}
		g.reporter = g.addSupport(g.symbol("lisaport.failed", asm.Text),
			op2(asm.Move, 4, asm.At(asm.SP, 0), asm.R(asm.A2)),
			op2(asm.Move, 4, asm.Imm(0), asm.R(asm.D0)),
			op2(asm.Move, 1, asm.At(asm.A2, 0), asm.R(asm.D0)),
			op2(asm.Move, 4, asm.At(asm.A2, 0), asm.R(asm.D1)),
			op2(asm.And, 4, asm.Imm(1<<24-1), asm.R(asm.D1)),
			last)
	}
	return g.reporter
}

// pascalString gives data that holds a length and the text, or as much of its end as fits.
func (g *generator) pascalString(text string) *asm.Symbol {
	if g.strings[text] == nil {
		g.strings[text] = &asm.Symbol{Section: asm.Text}
		kept := text[max(len(text)-255, 0):]
		g.program.Data = append(g.program.Data, &link.Datum{Sym: g.strings[text], Bytes: append([]byte{byte(len(kept))}, kept...)})
	}
	return g.strings[text]
}

// mover gives the routine that moves D0 bytes from (A1) to (A0). A short move
// jumps into a row of MOVE.B. A long one goes by long words if both addresses
// are even or both odd, unless the source is so close that this would show.
func (g *generator) mover(op lir.Op) *asm.Symbol {
	if g.movers[op] != nil {
		return g.movers[op]
	}
	const row, chunk = 24, 16
	d0, d1, a0, a1 := asm.R(asm.D0), asm.R(asm.D1), asm.R(asm.A0), asm.R(asm.A1)
	name, step, tooClose := "lisaport.moveUp", asm.Inc, int32(2)
	var code []asm.Inst
	if op == lir.MoveDown {
		name, step, tooClose = "lisaport.moveDown", asm.Dec, -2
		code = append(code, op2(asm.Add, 2, d0, a0), op2(asm.Add, 2, d0, a1))
	}
	moves := func(size uint8, bytes int) {
		for range bytes / int(size) {
			code = append(code, op2(asm.Move, size, step(asm.A1), step(asm.A0)))
		}
	}
	short, end, long, aligned, uneven := &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}, &asm.Symbol{}
	loop := func(top *asm.Symbol, size uint8) {
		code = append(code, label(top))
		moves(size, chunk)
		code = append(code, op2(asm.Sub, 2, asm.Imm(chunk), d0), op2(asm.Cmp, 2, asm.Imm(chunk), d0), branchTo(asm.CC, top), branchTo(asm.Always, short))
	}
	code = append(code, op2(asm.Cmp, 2, asm.Imm(row), d0), branchTo(asm.HI, long),
		label(short), op2(asm.Add, 2, d0, d0), asm.Inst{Op: asm.Neg, Size: 2, Dst: d0},
		asm.Inst{Op: asm.Jmp, Dst: asm.Operand{Mode: asm.PCIndexed, Index: asm.D0, Sym: end}})
	moves(1, row)
	code = append(code, label(end), asm.Inst{Op: asm.Rts},
		label(long), op2(asm.Move, 2, a0, d1), op2(asm.Sub, 2, a1, d1),
		op2(asm.Cmp, 2, asm.Imm(tooClose), d1), branchTo(asm.EQ, uneven),
		op2(asm.Lsr, 2, asm.Imm(1), d1), branchTo(asm.CS, uneven),
		op2(asm.Move, 2, a0, d1), op2(asm.Lsr, 2, asm.Imm(1), d1), branchTo(asm.CC, aligned),
		op2(asm.Sub, 2, asm.Imm(1), d0))
	moves(1, 1)
	loop(aligned, 4)
	loop(uneven, 1)
	g.movers[op] = g.addSupport(g.symbol(name, asm.Text), code...)
	return g.movers[op]
}

// filler gives the routine that fills D0 bytes at A0 with the long word D1:
// 32 bytes at a time, and then by the low bits of the count.
func (g *generator) filler() *asm.Symbol {
	if g.movers[lir.Fill] != nil {
		return g.movers[lir.Fill]
	}
	d0, d1, d2 := asm.R(asm.D0), asm.R(asm.D1), asm.R(asm.D2)
	stores := func(bytes int) []asm.Inst {
		size := min(bytes, 4)
		return slices.Repeat([]asm.Inst{op2(asm.Move, uint8(size), d1, asm.Inc(asm.A0))}, bytes/size)
	}
	top, test := &asm.Symbol{}, &asm.Symbol{}
	code := slices.Concat(
		[]asm.Inst{op2(asm.Move, 2, asm.R(asm.A0), d2), op2(asm.Lsr, 2, asm.Imm(1), d2), branchTo(asm.CC, test)},
		stores(1),
		[]asm.Inst{op2(asm.Sub, 4, asm.Imm(1), d0), branchTo(asm.Always, test), label(top)},
		stores(32),
		[]asm.Inst{label(test), op2(asm.Sub, 4, asm.Imm(32), d0), branchTo(asm.CC, top), op2(asm.Lsl, 1, asm.Imm(3), d0)})
	for bytes := 16; bytes > 0; bytes /= 2 {
		skip := &asm.Symbol{}
		code = slices.Concat(code, []asm.Inst{op2(asm.Add, 1, d0, d0), branchTo(asm.CC, skip)}, stores(bytes), []asm.Inst{label(skip)})
	}
	g.movers[lir.Fill] = g.addSupport(g.symbol("lisaport.fill", asm.Text), append(code, asm.Inst{Op: asm.Rts})...)
	return g.movers[lir.Fill]
}
