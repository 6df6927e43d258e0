// This file does strength reduction: an address that moves by a constant each
// time round a loop gets a pointer of its own, which is set up so that the
// code generator can step it with (An)+ or -(An), and a product of the counter
// becomes a running sum.

package opt

import (
	"math"
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// mostPointers is what a loop can be given before address registers run short.
const mostPointers = 4

type reducer struct {
	*bounds
	loop *flow.Loop
	freq []float64
	// accesses lists the loads and stores through each Index, in order.
	accesses map[*lir.Value][]*lir.Value
}

func (r *routine) reduce(b *bounds, loops []*counted) {
	x := &reducer{bounds: b, freq: b.nest.Frequencies(), accesses: map[*lir.Value][]*lir.Value{}}
	candidates := map[*flow.Loop][]*lir.Value{}
	for _, block := range b.nest.Order {
		for _, v := range block.Values {
			switch {
			case b.nest.Of(block) == nil:
			case v.Op == lir.Index, v.Op == lir.Mul:
				candidates[b.nest.Of(block)] = append(candidates[b.nest.Of(block)], v)
			case (v.Op == lir.Load || v.Op == lir.Store) && v.Args[0].Op == lir.Index:
				x.accesses[v.Args[0]] = append(x.accesses[v.Args[0]], v)
			}
		}
	}
	for _, c := range loops {
		x.fill(c)
	}
	// Outer loops are done last, so that an inner pointer's first value is found as it was analysed.
	for _, l := range b.nest.Loops {
		x.loop = l
		writes, complete := writers(l)
		calls, made := callRate(x.freq, writes)/x.freq[l.Header.ID], 0
		// Backward, so that an address is taken whole before its parts are considered.
		for _, v := range slices.Backward(candidates[l]) {
			switch {
			case !complete || made == mostPointers || r.uses[v.ID] == 0:
			case v.Op == lir.Mul && x.product(v), v.Op == lir.Index && x.pointer(v, calls):
				made++
			}
		}
		candidates[l.Parent] = append(candidates[l.Parent], x.setUp(l)...)
	}
	r.tidy()
}

// setUp lists the addresses that were just added to the loop's preheader.
func (x *reducer) setUp(l *flow.Loop) (list []*lir.Value) {
	for _, v := range preheader(l).Values {
		if v.Op == lir.Index && int(v.ID) >= len(x.uses) {
			list = append(list, v)
		}
	}
	if len(list) > 0 {
		x.uses = append(x.uses, slices.Repeat([]int32{1}, x.NumValues()-len(x.uses))...)
	}
	return list
}

func (x *reducer) invariant(v *lir.Value) bool { return !x.nest.Contains(x.loop, v.Block) }

// slope gives the constant by which v changes each time round. If exact is set
// that must be so in true arithmetic, and not just modulo the width of v.
func (x *reducer) slope(v *lir.Value, exact bool, depth int) (int64, bool) {
	if v = resolve(v); x.invariant(v) {
		return 0, true
	}
	if step, ok := stepOf(x.loop, v); ok {
		steady := int(v.ID) < len(x.of) && !x.of[v.ID].mayWrap
		return int64(step), !exact || steady
	}
	if depth == 0 || v.Op < lir.Add || v.Op > lir.Index || exact && !x.neverWraps(v) {
		return 0, false
	}
	a, b := v.Args[0], v.Args[len(v.Args)-1]
	p, ok := x.slope(a, exact || v.Op == lir.SExt, depth-1)
	switch {
	case v.Op == lir.SExt:
		return p, ok
	case v.Op == lir.Neg:
		return -p, ok
	case v.Op == lir.Mul && b.Op == lir.Const:
		return p * int64(b.Const), ok
	case v.Op == lir.Shl && b.Op == lir.Const:
		return p << b.Const, ok
	}
	q, also := x.slope(b, exact || v.Op == lir.Index && b.Type == lir.I16 && !x.trusted(v), depth-1)
	switch v.Op {
	case lir.Add:
		return p + q, ok && also
	case lir.Sub:
		return p - q, ok && also
	case lir.Index:
		return p + q*int64(v.Const), ok && also && (b.Type != lir.I16 || wordValues.holds(2*q))
	}
	return 0, false
}

// neverWraps reports whether v's operation stays within its width in every round.
func (x *reducer) neverWraps(v *lir.Value) bool {
	r, ok := x.throughout(v, 4)
	return ok && r.within(whole(v.Type))
}

// throughout bounds v's exact result without relying on the branches that lead to it.
func (x *reducer) throughout(v *lir.Value, depth int) (interval, bool) {
	if x.invariant(v) || v.Op == lir.Phi {
		return x.always(v), true
	}
	if depth == 0 || v.Op < lir.Add || v.Op >= lir.Index {
		return nothing, false
	}
	p, ok := x.throughout(v.Args[0], depth-1)
	q, also := x.throughout(v.Args[len(v.Args)-1], depth-1)
	if !ok || !also {
		return nothing, false
	}
	r, ok := exactly(v, p, q)
	return r, ok && r.within(whole(v.Type))
}

// everyRound gives the first access through v that every round makes.
func (x *reducer) everyRound(v *lir.Value) *lir.Value {
	for _, access := range x.accesses[v] {
		if x.nest.Of(access.Block) == x.loop && x.nest.Dominates(access.Block, latch(x.loop)) {
			return access
		}
	}
	return nil
}

// trusted reports whether a subscript is sure to stay well within a word, because every round uses it.
func (x *reducer) trusted(v *lir.Value) bool {
	return v.Limit != 0 && v.Limit <= math.MaxInt16/2 && x.everyRound(v) != nil
}

// first appends to the preheader the value that v would have in the first round.
func (x *reducer) first(v *lir.Value) *lir.Value {
	switch v = resolve(v); {
	case x.invariant(v):
		return v
	case v.Op == lir.Phi:
		return v.Args[0]
	}
	c := x.copyOf(v)
	for i, a := range c.Args {
		c.Args[i] = x.first(a)
	}
	if v.Op == lir.Index && !x.trusted(v) {
		if r, ok := x.throughout(v.Args[1], 4); !ok || r.magnitude()*int64(v.Const) > int64(v.Limit) {
			c.Limit = 0
		}
	}
	return preheader(x.loop).Append(c)
}

// running replaces v by a phi that starts at first(v)+lead and grows by step.
func (x *reducer) running(v *lir.Value, lead int64, step *lir.Value, stepIn *lir.Block) {
	phi := x.newPhi(x.loop.Header, v.Type, x.plus(preheader(x.loop), x.first(v), lead), nil)
	phi.Args[1] = x.add(stepIn, lir.Add, v.Type, v.Pos, phi, step)
	x.release(v)
	v.Op, v.Const, v.Limit, v.Args = lir.Add, 0, 0, append(v.Args[:0], phi, x.constant(v.Type, -lead))
}

// lastBlock is where a loop's steps cost no jump: before its closing test, if it has one.
func (x *reducer) lastBlock() *lir.Block {
	b := latch(x.loop)
	if len(b.Preds) == 1 && len(b.Values) == 0 && x.nest.Of(b.Preds[0]) == x.loop {
		return b.Preds[0]
	}
	return b
}

// release notes that v no longer needs its operands.
func (x *reducer) release(v *lir.Value) {
	for _, a := range v.Args {
		if int(a.ID) < len(x.uses) && !x.invariant(a) && a.Op != lir.Phi {
			if x.uses[a.ID]--; x.uses[a.ID] == 0 {
				x.release(a)
			}
		}
	}
}

func (x *reducer) pointer(v *lir.Value, calls float64) bool {
	step, ok := x.slope(v, false, 6)
	if !ok || step == 0 || !wordValues.holds(step) {
		return false
	}
	const indexCycles, stepCycles, saveCycles = 6, 8, 24
	share := x.freq[v.Block.ID] / x.freq[x.loop.Header.ID]
	gain := share * float64(scaleCycles(v)+indexCycles*min(max(len(x.accesses[v]), 1), 2))
	cost, lead, stepIn := stepCycles+float64(saveCycles*calls), int64(0), x.lastBlock()
	if access := x.everyRound(v); access != nil {
		size := int64(accessType(access).Size())
		lead = int64(access.Const)
		if step < 0 {
			lead += size
		}
		if size == max(step, -step) {
			cost, stepIn = cost-stepCycles, access.Block
		}
	} else if len(x.accesses[v]) > 0 {
		lead = int64(x.accesses[v][0].Const)
	}
	if gain <= cost {
		return false
	}
	x.running(v, lead, x.constant(lir.I32, step), stepIn)
	return true
}

// scaleCycles is about the time it takes to scale a subscript.
func scaleCycles(index *lir.Value) int {
	if index.Const == 1 {
		return 0
	}
	_, cycles := chainFor(lir.I16, int64(index.Const))
	return 4 + min(cycles, multiplyCycles)
}

func (x *reducer) product(v *lir.Value) bool {
	for i, factor := range v.Args {
		slope, ok := x.slope(v.Args[1-i], false, 4)
		if ok && slope != 0 && x.invariant(factor) && 4*x.freq[v.Block.ID] >= x.freq[x.loop.Header.ID] {
			step := x.add(preheader(x.loop), lir.Mul, v.Type, v.Pos, factor, x.constant(v.Type, slope))
			if factor.Op == lir.Const {
				step = x.constant(v.Type, slope*int64(factor.Const))
			}
			x.running(v, 0, step, x.lastBlock())
			return true
		}
	}
	return false
}
