// Package codegen turns a lir module into 68000 instructions and data.
//
// Each routine goes through instruction selection, register allocation,
// expansion (frame and calls) and a peephole pass. Callees go first, so that a
// caller knows which registers each call really changes and how much stack it
// needs.
package codegen

import (
	"fmt"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/regalloc"
)

type generator struct {
	module   *lir.Module
	optimise bool
	graph    *flow.CallGraph
	program  *link.Program

	names    map[string]*asm.Symbol
	funcs    []*asm.Symbol // by Func.ID
	vars     []*asm.Symbol // by Var.ID
	landings map[*lir.Landing]*asm.Symbol
	compiled []summary // by Node.Rank
	a5       *asm.Symbol

	support  []*asm.Routine
	helpers  map[lir.Op]*asm.Symbol
	reporter *asm.Symbol
	strings  map[string]*asm.Symbol
}

// summary is what callers need to know of a routine or a set of routines.
type summary struct {
	routine  *asm.Routine
	clobbers asm.RegSet
	depth    int32 // the most stack that it uses itself
	need     int64 // the most that it and its unchecked callees use; 0 until known
	thunks   []thunk
	err      error
}

// Generate compiles what m's entry or exports can reach.
func Generate(m *lir.Module, optimise bool) (*link.Program, error) {
	g := &generator{
		module: m, optimise: optimise, graph: flow.NewCallGraph(m), program: &link.Program{},
		names: map[string]*asm.Symbol{}, landings: map[*lir.Landing]*asm.Symbol{},
		helpers: map[lir.Op]*asm.Symbol{}, strings: map[string]*asm.Symbol{},
	}
	if err := g.declare(); err != nil {
		return nil, err
	}
	g.compiled = make([]summary, len(g.graph.Order))
	g.graph.BottomUp(func(n *flow.Node) {
		s := &g.compiled[n.Rank]
		switch {
		case hasBody(n):
			s.err = g.compile(n, s)
		case n.Func == nil && m.Entry != nil:
			for _, member := range n.Calls {
				s.clobbers |= g.clobbers(n, member)
			}
		default:
			s.clobbers = regalloc.Allocatable
		}
	})
	for _, n := range g.graph.Order {
		if s := &g.compiled[n.Rank]; s.err != nil {
			return nil, fmt.Errorf("%s: %w", n.Func.Title, s.err)
		} else if s.routine != nil {
			g.program.Routines = append(g.program.Routines, s.routine)
			g.addSupportFor(s)
		}
	}
	if m.Entry != nil {
		if err := g.startUp(); err != nil {
			return nil, err
		}
	}
	g.program.Routines = append(g.program.Routines, g.support...)
	return g.program, nil
}

func hasBody(n *flow.Node) bool { return n.Func != nil && len(n.Func.Blocks) > 0 }

// clobbers holds the registers that a Fast call may change, as far as the caller can know.
func (g *generator) clobbers(caller, callee *flow.Node) asm.RegSet {
	if callee.Before(caller) {
		return g.compiled[callee.Rank].clobbers
	}
	return regalloc.Allocatable
}

// compile runs beside others, so it changes nothing but s.
func (g *generator) compile(n *flow.Node, s *summary) error {
	f := n.Func
	frame, err := layOutFrame(f)
	if err != nil {
		return err
	}
	code, err := selectInstructions(g, f, frame)
	if err != nil {
		return err
	}
	if g.optimise {
		for _, b := range code.Blocks {
			autoIncrement(b)
		}
	}
	var preserved asm.RegSet
	if f.Sig.Conv != lir.Fast {
		preserved = calleeSaved
	}
	if err := regalloc.Allocate(code, preserved); err != nil {
		return err
	}
	if code.NearSize > mostNearSize {
		return fmt.Errorf("the routine needs %d bytes for intermediate results, which is too many", code.NearSize)
	}
	s.clobbers = written(code)
	if len(f.Landings) > 0 { // it resumes with whatever an inner routine left in the registers
		s.clobbers = regalloc.Allocatable
	}
	x := &expander{gen: g, f: f, frame: frame, nearSize: code.NearSize, saved: s.clobbers & preserved}
	blocks := x.expand(code, g.checksStack(n))
	s.routine = &asm.Routine{Sym: g.funcs[f.ID], Insts: arrange(blocks, g.optimise)}
	s.depth, s.thunks = x.deepest, x.thunks
	return nil
}
