// This file improves branches by changing the graph around them.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// mostSplits bounds the operands of one condition that stay live across its branches.
const mostSplits = 32

// splitConditions turns a branch on AND or OR into two branches. Both operands
// have been evaluated, as Pascal demands; sink later moves the harmless part of
// the second behind the first test.
func (r *routine) splitConditions() (changed bool) {
	for i := 0; i < len(r.Blocks); i++ {
		for b, splits := r.Blocks[i], 0; b.Kind == lir.If && splits < mostSplits; splits++ {
			cond := b.Control
			if cond.Op == lir.BoolNot {
				b.Control, b.Succs[0], b.Succs[1] = cond.Args[0], b.Succs[1], b.Succs[0]
				continue
			}
			if cond.Op != lir.BoolAnd && cond.Op != lir.BoolOr {
				break
			}
			first, second := cond.Args[0], cond.Args[1]
			rest := r.NewBlock()
			moveEnding(b, rest)
			rest.Control = second
			b.Kind, b.Control, b.Succs = lir.If, first, []*lir.Block{rest, rest}
			rest.Preds = []*lir.Block{b}
			decided := 0
			if cond.Op == lir.BoolAnd {
				decided = 1
			}
			b.Succs[decided] = rest.Succs[decided]
			copyEdge(b, rest, rest.Succs[decided], func(v *lir.Value) *lir.Value { return v })
			changed = true
		}
	}
	return changed
}

// testFlagsFirst exchanges two tests that fail to the same place, if the second
// is of a flag that the first's block merges. Threading can then remove the flag.
func (r *routine) testFlagsFirst() {
	isFlag := func(v *lir.Value, b *lir.Block) bool {
		return v.Op == lir.Phi && v.Block == b && slices.ContainsFunc(v.Args, func(a *lir.Value) bool { return a.Op == lir.Const })
	}
	for _, b := range r.Blocks {
		if b.Kind != lir.If || isFlag(b.Control, b) && b.Control.Type == lir.I8 {
			continue
		}
		for i, next := range b.Succs {
			out := b.Succs[1-i]
			j := slices.Index(next.Succs, out)
			if next.Kind != lir.If || len(next.Values) > 0 || len(next.Preds) > 1 || !isFlag(next.Control, b) || j < 0 ||
				slices.ContainsFunc(out.Phis(), func(phi *lir.Value) bool { return phi.Args[predIndex(out, b)] != phi.Args[predIndex(out, next)] }) {
				continue
			}
			on := next.Succs[1-j]
			b.Control, next.Control = next.Control, b.Control
			b.Succs[j], b.Succs[1-j], next.Succs[i], next.Succs[1-i] = out, next, on, out
			break
		}
	}
}

// splitReturns gives each way to a shared return its own, so that each can
// compute the result straight into its register.
func (r *routine) splitReturns() {
	changed := false
	for _, b := range r.Blocks {
		if b.Kind != lir.Return || r.Sig.Conv != lir.Fast || !r.program.hot[r.Func] || len(b.Phis()) == 0 || blockWeight(b) > 1 {
			continue
		}
		for n := len(b.Preds); n > 1 && n <= mostJoined; n-- {
			r.duplicate(b.Preds[n-1], b)
			changed = true
		}
	}
	if changed {
		r.repair()
	}
}

// valueOnEdge evaluates v, for control that enters b from its i'th predecessor.
func valueOnEdge(v *lir.Value, b *lir.Block, i, depth int) (int32, bool) {
	if v.Op == lir.Phi && v.Block == b {
		v, depth = v.Args[i], 0
	}
	if v.Op == lir.Const {
		return v.Const, true
	}
	if depth == 0 || v.Block != b || len(v.Args) == 0 || len(v.Args) > 2 {
		return 0, false
	}
	var args [2]int32
	for n, a := range v.Args {
		var known bool
		if args[n], known = valueOnEdge(a, b, i, depth-1); !known {
			return 0, false
		}
	}
	return v.Eval(args[0], args[1])
}

// outcomeOnEdge reports whether b's test is one that has just been made on the
// way from its i'th predecessor, as it is after a loop that searches.
func outcomeOnEdge(b *lir.Block, i int) (int32, bool) {
	from, to := b.Preds[i], b
	if from.Kind == lir.Jump && len(from.Preds) == 1 && len(from.Values) == 0 {
		from, to = from.Preds[0], from
	}
	if b.Kind != lir.If || from.Kind != lir.If {
		return 0, false
	}
	// A value that b computes is not the one that an earlier round of a loop tested.
	is := func(v, earlier *lir.Value) bool {
		if v.Op == lir.Phi && v.Block == b {
			return v.Args[i] == earlier
		}
		return v == earlier && v.Block != b
	}
	test, earlier, held := b.Control, from.Control, from.Succs[0] == to
	if is(test, earlier) {
		return int32(count(held)), true
	}
	if test.Op != lir.Cmp || test.Block != b || earlier.Op != lir.Cmp || test.Cond&^1 != earlier.Cond&^1 ||
		!is(test.Args[0], earlier.Args[0]) || !is(test.Args[1], earlier.Args[1]) {
		return 0, false
	}
	return int32(count(held == (test.Cond == earlier.Cond))), true
}

const (
	mostThreaded     = 6  // instructions copied to settle a branch
	mostThreadedArms = 64 // of that branch
	mostRotated      = 16 // instructions copied to move a loop's test to its end
)

// thread lets an edge skip a branch whose outcome it decides, as when a flag
// has just been set or an inlined function has just returned TRUE.
func (r *routine) thread() (changed bool) {
	var nest *flow.Nest
	firstCopy := int32(r.NumBlocks())
	for _, b := range r.Blocks {
		if b.Kind != lir.If && b.Kind != lir.Switch || len(b.Phis()) == 0 || blockWeight(b) > mostThreaded || len(b.Succs) > mostThreadedArms {
			continue
		}
		if nest == nil {
			nest = r.findLoops()
		}
		l := nest.Headed(b)
		for i := len(b.Preds) - 1; i >= 0 && len(b.Preds) > 1; i-- {
			pred := b.Preds[i]
			n, known := valueOnEdge(b.Control, b, i, 3)
			if !known {
				n, known = outcomeOnEdge(b, i)
			}
			switch {
			case pred == b || pred == r.entry():
				continue
			case l != nil: // to go into the loop's body would give it a second entry
				if !known || nest.Contains(l, b.Taken(n)) || b.Taken(n).ID >= firstCopy {
					continue
				}
			case !known && !mergesTest(b, i):
				continue
			}
			if copied := r.duplicate(pred, b)[0]; known {
				jumpTo(copied, b.Taken(n))
			}
			changed = true
		}
	}
	if changed {
		r.repair()
	}
	return changed
}

// mergesTest reports whether b branches on a Boolean that the edge has just computed.
func mergesTest(b *lir.Block, i int) bool {
	if b.Kind != lir.If || b.Control.Op != lir.Phi || b.Control.Block != b {
		return false
	}
	a := b.Control.Args[i]
	return isBoolean(a) && a.Block == b.Preds[i]
}

// rotate turns WHILE loops into REPEAT loops behind a copy of the test. That
// saves a jump each time round, and makes the body sure to run.
func (r *routine) rotate() (changed bool) {
	nest := r.findLoops()
	leaves := func(l *flow.Loop, b *lir.Block) bool {
		return b.Kind == lir.If && (!nest.Contains(l, b.Succs[0]) || !nest.Contains(l, b.Succs[1]))
	}
	var chosen []*flow.Loop
	for _, l := range nest.Loops {
		testsLast := false
		for _, p := range l.Header.Preds {
			if nest.Contains(l, p) && p.Kind == lir.Jump && len(p.Values) == 0 && len(p.Preds) == 1 {
				p = p.Preds[0]
			}
			testsLast = testsLast || nest.Contains(l, p) && leaves(l, p)
		}
		if !testsLast && leaves(l, l.Header) && blockWeight(l.Header) <= mostRotated {
			chosen = append(chosen, l)
		}
	}
	var before []*lir.Block
	for _, l := range chosen {
		before = append(before, r.funnel(l.Header, func(p *lir.Block) bool { return !nest.Contains(l, p) }))
	}
	for i, l := range chosen {
		r.duplicate(before[i], l.Header)
	}
	if len(chosen) > 0 {
		r.repair()
	}
	return len(chosen) > 0
}
