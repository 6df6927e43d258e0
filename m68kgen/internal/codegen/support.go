// This file holds the few routines that the generator writes by itself:
// start-up with the stack checks, and the way from a failed check to its handler.

package codegen

import (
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
	sym.Section, g.support = asm.Text, append(g.support, &asm.Routine{Sym: sym, Insts: code})
	return sym
}

// checksStack reports whether a routine begins by comparing SP with its limit.
// One routine on each cycle does, on behalf of all that it calls unchecked.
func (g *generator) checksStack(n *flow.Node) bool {
	return n.BreaksCycle && g.module.Entry != nil && g.module.StackCause != 0 && hasBody(n)
}

// need is the stack that a call to n takes, up to the next check.
func (g *generator) need(n *flow.Node) int64 {
	const returnAddresses = 8 // its own, and that of a mover or a stub
	if n == nil {
		return returnAddresses
	}
	s := &g.compiled[n.Rank]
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
			g.compiled[n.Rank].routine.Insts[0].Src = asm.Operand{Mode: asm.Immediate, Sym: g.a5, Disp: int32(beyond)}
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

// thunk is code that adds the names of a file and a routine to a failure.
type thunk struct {
	label         *asm.Symbol
	file, routine string
}

// thunk gives the thunk for the current position.
func (x *expander) thunk() *asm.Symbol {
	want := thunk{routine: x.f.Title}
	if x.pos != nil && x.pos.File != nil {
		want = thunk{file: x.pos.File.Name, routine: x.pos.Routine}
	}
	if x.thunkFor[want] == nil {
		x.thunkFor[want] = &asm.Symbol{Section: asm.Text}
		x.thunks = append(x.thunks, thunk{x.thunkFor[want], want.file, want.routine})
	}
	return x.thunkFor[want]
}

// addSupportFor adds a routine's thunks to it, and to the program the helpers that it is the first to call.
func (g *generator) addSupportFor(s *summary) {
	for i := range s.routine.Insts {
		if in := &s.routine.Insts[i]; in.Op == asm.Bsr && in.Dst.Sym.Section == asm.Undefined {
			switch sym := in.Dst.Sym; sym {
			case g.helpers[lir.MoveUp], g.helpers[lir.MoveDown]:
				g.addSupport(sym, mover(sym == g.helpers[lir.MoveDown])...)
			case g.helpers[lir.Fill]:
				g.addSupport(sym, filler()...)
			}
		}
	}
	for _, t := range s.thunks {
		s.routine.Insts = append(s.routine.Insts, label(t.label),
			op2(asm.Lea, 4, asm.Abs(g.pascalString(t.file)), asm.R(asm.A0)),
			op2(asm.Lea, 4, asm.Abs(g.pascalString(t.routine)), asm.R(asm.A1)),
			branchTo(asm.Always, g.failureReporter()))
	}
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
