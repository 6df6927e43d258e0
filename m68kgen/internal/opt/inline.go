// This file replaces calls with the bodies of their routines. Callees are
// optimised first, so their sizes are true ones.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// Sizes are in instructions.
const (
	mostHotInline  = 40   // for a call that is likely to run often
	mostSelfInline = 120  // for all of a routine's calls to itself together
	mostSoleInline = 600  // for a routine's only call
	mostCallerSize = 2500 // beyond which only what is smaller than its call comes in
	mostGrowth     = 400  // of one caller in one round, by copies of routines that stay
	// mostInlineDepth bounds how often one body is copied up a chain of calls.
	mostInlineDepth = 8
	// mostRecursiveFrame is the slots, in bytes, that a call may add to every level of a recursion.
	mostRecursiveFrame = 32
)

// findHot marks the routines that are recursive, or called from a loop or from one so marked.
func (p *program) findHot() {
	clear(p.hot)
	hot := map[*flow.Node]bool{}
	for _, n := range slices.Backward(p.graph.Order) {
		if hot[n] = hot[n] || n.Recursive || p.Entry == nil && n.Escapes; hot[n] {
			p.hot[n.Func] = true
			for _, callee := range n.Calls {
				hot[callee] = true
			}
		} else if r := p.routines[n.Func]; r != nil && len(n.Calls) > 0 {
			nest := r.findLoops()
			r.each(func(v *lir.Value) {
				if v.Op == lir.Call && nest.Of(v.Block) != nil {
					hot[p.graph.Callee(v.Callee)] = true
				}
			})
		}
	}
}

func (r *routine) inlinable() bool {
	if r.NoInline || r.Opaque || r.NoReturn || len(r.Landings) > 0 {
		return false
	}
	framed, recursive := false, false
	r.each(func(v *lir.Value) {
		framed, recursive = framed || v.Op == lir.Frame, recursive || v.Op == lir.Call && v.Callee.Func == r.Func
	})
	// Two levels of a loop that recurses would fight for the registers.
	return !framed && (!recursive || len(flow.FindLoops(r.Func).Loops) == 0)
}

func (r *routine) frameSize() (size int32) {
	for _, v := range r.entry().Values {
		if v.Op == lir.Addr && v.Var.Owner != nil && v.Const == 0 {
			size += v.Var.Size
		}
	}
	return size
}

type inliner struct {
	*routine
	growth int
}

// wants decides on one call, which runs freq times for each call of the caller.
func (in *inliner) wants(call *lir.Value, freq float64) bool {
	p := in.program
	callee, node := p.routines[call.Callee.Func], p.graph.Node(call.Callee.Func)
	if callee == nil || !node.Before(p.graph.Node(in.Func)) || callee.inlined >= mostInlineDepth {
		return false
	}
	size, budget := callee.size, weight(call)+2
	switch {
	case size <= budget:
	case in.size+size > mostCallerSize:
		return false
	case node.Sites == 1 && !node.Escapes && size <= mostSoleInline:
		budget = size
	case in.growth+size > mostGrowth:
		return false
	case freq > 1 || p.hot[in.Func] && freq > 0.1:
		budget += mostHotInline
		for _, a := range call.Args {
			switch {
			case a.Op == lir.FuncAddr:
				budget += 2 * mostHotInline
			case a.Op.IsLeaf():
				budget += 5
			}
		}
	}
	if size > budget || !callee.inlinable() || p.graph.Node(in.Func).Recursive && callee.frameSize() > mostRecursiveFrame {
		return false
	}
	in.inlined = max(in.inlined, callee.inlined+1)
	if in.size += size; node.Sites > 1 || node.Escapes {
		in.growth += size
	}
	return true
}

// inline reports whether it changed the routine, which is then clean.
func (r *routine) inline() bool {
	type site struct {
		call *lir.Value
		freq float64
	}
	var sites []site
	var freq []float64
	r.each(func(v *lir.Value) {
		if v.Op == lir.Call && v.Callee.Func != nil {
			if freq == nil {
				freq = r.findLoops().Frequencies()
			}
			sites = append(sites, site{v, freq[v.Block.ID]})
		}
	})
	slices.SortStableFunc(sites, func(a, b site) int { return int(count(a.freq < b.freq) - count(a.freq > b.freq)) })
	in, chosen := &inliner{routine: r}, map[*lir.Value]bool{}
	for _, s := range sites {
		if in.wants(s.call, s.freq) {
			chosen[s.call] = true
		}
	}
	if len(chosen) == 0 {
		return false
	}
	r.splitAt(chosen, func(call *lir.Value, before, after *lir.Block) []*lir.Value {
		return r.expand(r.program.routines[call.Callee.Func], call, before, after)
	})
	r.clean()
	return true
}

// inlineSelf puts a small recursive routine into itself once, which halves its
// calls and stack checks. It reports whether it did.
func (r *routine) inlineSelf() bool {
	chosen := map[*lir.Value]bool{}
	r.each(func(v *lir.Value) {
		if v.Op == lir.Call && v.Callee.Func == r.Func {
			chosen[v] = true
		}
	})
	if len(chosen) == 0 || len(chosen)*r.size > mostSelfInline || !r.inlinable() || r.frameSize() > mostRecursiveFrame {
		return false
	}
	original := r.copyTo(&lir.Func{Sig: r.Sig}, nil)
	r.splitAt(chosen, func(call *lir.Value, before, after *lir.Block) []*lir.Value {
		return r.expand(original, call, before, after)
	})
	r.clean()
	return true
}

// bridge joins two halves of a block by code that does the work of v, and gives
// its result, if any, on each edge into the second.
type bridge func(v *lir.Value, before, after *lir.Block) []*lir.Value

// splitAt cuts the blocks at the chosen values, and puts a bridge in place of each.
func (r *routine) splitAt(chosen map[*lir.Value]bool, build bridge) {
	for _, b := range r.Blocks {
		if !slices.ContainsFunc(b.Values, func(v *lir.Value) bool { return chosen[v] }) {
			continue
		}
		values := b.Values
		b.Values = nil
		for _, v := range values {
			if !chosen[v] {
				b.Append(v)
				continue
			}
			after := r.NewBlock()
			moveEnding(b, after)
			b.Pos = v.Pos
			switch results := build(v, b, after); {
			case v.Type == lir.Void:
			case len(results) == 0:
				replace(v, r.constant(v.Type, 0))
			default:
				replace(v, r.add(after, lir.Phi, v.Type, v.Pos, results...))
			}
			b = after
		}
	}
}

// expand puts a copy of the callee between two blocks, and gives the result on each edge into the second.
func (r *routine) expand(callee *routine, call *lir.Value, before, after *lir.Block) (results []*lir.Value) {
	placed := map[*lir.Pos]*lir.Pos{nil: call.Pos}
	var place func(*lir.Pos) *lir.Pos
	place = func(pos *lir.Pos) *lir.Pos {
		if _, ok := placed[pos]; !ok {
			placed[pos] = &lir.Pos{File: pos.File, Line: pos.Line, Routine: pos.Routine, Caller: place(pos.Caller)}
		}
		return placed[pos]
	}
	body := r.graft(callee, func(param *lir.Value) *lir.Value { return call.Args[param.Const] }, place)
	before.Kind = lir.Jump
	before.AddSucc(body[0])
	for _, b := range body {
		if b.Kind == lir.Return {
			results = append(results, b.Control)
			b.Kind, b.Control = lir.Jump, nil
			b.AddSucc(after)
		}
	}
	return results
}
