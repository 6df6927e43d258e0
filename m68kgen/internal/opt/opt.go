// Package opt makes a lir module faster without changing what it does: its
// output, and which check fails first, stay the same.
//
// This file is the schedule. Every pass takes time in proportion to the
// routine, or has a budget that makes it so.
package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// program is a module under optimisation, with what was last learnt about it.
type program struct {
	*lir.Module
	routines map[*lir.Func]*routine
	graph    *flow.CallGraph

	leaked  map[*lir.Var]bool // the globals that a pointer may reach
	effects map[*flow.Node]*effects
	// The effects of a failed check, of a system call, and of a routine not surveyed.
	onFailure        *effects
	system, anything effects

	hot map[*lir.Func]bool
	// manyDivisions says that only those in loops may get code of their own.
	manyDivisions bool
}

// Optimise rewrites a valid module in place.
func Optimise(m *lir.Module) {
	p := &program{
		Module: m, routines: map[*lir.Func]*routine{}, graph: flow.NewCallGraph(m),
		hot: map[*lir.Func]bool{},
	}
	p.system.touch(throughPointer)
	p.anything.unwinds = true
	for bit := range 64 * len(footprint{}.bits) {
		p.anything.touch(bit)
	}
	for _, n := range p.graph.Order {
		if n.Func != nil && len(n.Func.Blocks) > 0 {
			p.routines[n.Func] = p.newRoutine(n.Func)
		}
	}
	p.graph.Each(p.apply((*routine).prepare))
	for round := range 2 {
		if round > 0 {
			p.makeFramesStatic()
		}
		p.specialise()
		p.trimParameters()
		p.survey()
		p.findHot()
		p.graph.BottomUp(p.apply(func(r *routine) {
			if r.inline() || round == 0 {
				r.improve()
			}
			if round > 0 && r.inlineSelf() {
				r.improve()
			}
		}))
	}
	p.trimParameters()
	p.survey()
	p.localise()
	p.countDivisions()
	// The dividers go first, since others copy them.
	isDivider := func(r *routine) bool { return r.Func == p.Div32 || r.Func == p.Mod32 }
	for _, dividers := range []bool{true, false} {
		p.graph.Each(p.apply(func(r *routine) {
			if isDivider(r) == dividers {
				r.finish(!dividers)
			}
		}))
	}
}

func (p *program) newRoutine(f *lir.Func) *routine {
	return &routine{
		Func: f, program: p, leaves: map[leaf]*lir.Value{},
		pinned: map[*lir.Var]bool{}, demoted: map[*lir.Value]*lir.Var{},
	}
}

// apply makes a pass fit to be run on the nodes of the call graph.
func (p *program) apply(pass func(*routine)) func(*flow.Node) {
	return func(n *flow.Node) {
		if r := p.routines[n.Func]; r != nil {
			pass(r)
		}
	}
}

// eachRoutine visits the routines that are in use, callees first.
func (p *program) eachRoutine(visit func(*routine)) {
	for _, n := range p.graph.Order {
		p.apply(visit)(n)
	}
}

// prepare brings a routine into SSA form.
func (r *routine) prepare() {
	r.prune()
	r.pinSlots()
	r.promote()
	r.simplify(false)
}

// improve does what makes a routine smaller, before its callers decide whether to inline it.
func (r *routine) improve() {
	if r.isHuge() {
		if r.prove(); r.splitConditions() {
			r.clean()
		}
		r.simplify(true)
		return
	}
	r.simplify(true)
	before := r.size
	r.dropDeadStores()
	if r.promote(); r.size < before {
		r.simplify(true)
	}
	for range 3 {
		if r.splitConditions() {
			r.clean()
		}
		r.testFlagsFirst()
		if !r.thread() {
			break
		}
		r.simplify(true)
	}
	if r.prove() {
		r.simplify(true)
	}
}

// isHuge reports whether a routine is far larger than people write. It then gets
// one round of the passes that gain most.
func (r *routine) isHuge() bool { return r.size > 20_000 }

// improveLoops first makes loops regular and lean, then has them walk by pointer and count by DBRA.
func (r *routine) improveLoops() {
	if !r.isHuge() {
		r.simplify(true)
		r.sink()
		if r.rotate() {
			r.simplify(true)
		}
		r.hoist()
		r.unroll()
		r.improve()
		r.hoist()
	}
	nest := r.loops()
	loops, bounds := r.findCounted(nest)
	r.reduce(bounds, loops)
	r.countDown(nest, loops)
	if r.clean(); !r.isHuge() {
		r.simplify(true)
		r.widen()
	}
}

// finish does the loops, and then shapes the routine for the 68000.
func (r *routine) finish(expandDivisions bool) {
	hasLoops := len(r.findLoops().Loops) > 0
	if hasLoops {
		r.improveLoops()
	}
	if expandDivisions && !r.isHuge() && r.expandDivisions() {
		r.improve()
	}
	r.splitReturns()
	r.lowered = true
	r.simplify(true)
	if hasLoops && !r.isHuge() {
		r.hoist()
	}
	r.narrowLoads()
	r.sink()
	if hasLoops {
		r.loops()
		r.rebase()
	}
	r.order()
}
