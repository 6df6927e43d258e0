// This file holds a routine under optimisation, and the housekeeping that all
// passes share. A pass replaces a value by turning it into a Same; tidy then
// points every use at the replacement and drops what is no longer needed.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

type routine struct {
	*lir.Func
	program *program
	// leaves holds the one copy of each constant, kept in the entry block.
	leaves   map[leaf]*lir.Value
	uses     []int32 // by Value.ID, as of the last tidy
	size     int     // likewise, in instructions
	lastNest *flow.Nest
	// inlined is the length of the longest chain of calls that it has absorbed.
	inlined int
	// pinned holds the slots that stay in memory, such as those that code after a landing uses.
	pinned map[*lir.Var]bool
	// demoted holds the values whose copies await repair.
	demoted map[*lir.Value]*lir.Var
	// lowered says that multiplications and indexing have their final shape.
	lowered bool
}

type leaf struct {
	t lir.Type
	n int32
	v *lir.Var
	f *lir.Func
}

func (r *routine) entry() *lir.Block { return r.Blocks[0] }

// findLoops analyses the graph, unless that is as it was the last time.
func (r *routine) findLoops() *flow.Nest {
	if r.lastNest == nil || !r.lastNest.Describes(r.Func) {
		r.lastNest = flow.FindLoops(r.Func)
	}
	return r.lastNest
}

// intern gives the routine's own copy of a constant.
func (r *routine) intern(like *lir.Value) *lir.Value {
	key := leaf{t: like.Type, n: like.Const, v: like.Var}
	if like.Op == lir.FuncAddr {
		key.f = like.Callee.Func
	}
	if like.Op == lir.Const && key.t == lir.Ptr {
		key.t = lir.I32
	}
	v := r.leaves[key]
	if v == nil || v.Block == nil {
		v = r.NewValue(like.Op, key.t, nil)
		v.Const, v.Var, v.Callee = like.Const, like.Var, like.Callee
		r.leaves[key] = r.entry().Append(v)
	}
	return v
}

func (r *routine) constant(t lir.Type, n int64) *lir.Value {
	return r.intern(&lir.Value{Op: lir.Const, Type: t, Const: t.Wrap(n)})
}

func (r *routine) address(v *lir.Var, offset int32) *lir.Value {
	return r.intern(&lir.Value{Op: lir.Addr, Type: lir.Ptr, Var: v, Const: offset})
}

// add appends a new value to a block.
func (r *routine) add(b *lir.Block, op lir.Op, t lir.Type, pos *lir.Pos, args ...*lir.Value) *lir.Value {
	return b.Append(r.NewValue(op, t, pos, args...))
}

// plus appends x+n to a block, unless n is 0.
func (r *routine) plus(b *lir.Block, x *lir.Value, n int64) *lir.Value {
	if n == 0 {
		return x
	}
	return r.add(b, lir.Add, x.Type, b.Pos, x, r.constant(x.Type, n))
}

func (r *routine) newPhi(b *lir.Block, t lir.Type, args ...*lir.Value) *lir.Value {
	phi := r.NewValue(lir.Phi, t, b.Pos, args...)
	phi.Block, b.Values = b, slices.Insert(b.Values, 0, phi)
	return phi
}

// copyOf makes a value like v, with the same arguments, in no block.
func (r *routine) copyOf(v *lir.Value) *lir.Value {
	c := r.NewValue(v.Op, v.Type, v.Pos, v.Args...)
	c.Cond, c.Cause, c.Const, c.Limit = v.Cond, v.Cause, v.Const, v.Limit
	c.Var, c.Class, c.From, c.Callee = v.Var, v.Class, v.From, v.Callee
	return c
}

// replace makes v stand for x.
func replace(v, x *lir.Value) {
	v.Op, v.Args = lir.Same, append(v.Args[:0], x)
}

// remove deletes an instruction that has no result.
func remove(v *lir.Value) { v.Op, v.Args = lir.Invalid, nil }

// resolve follows replacements, and shortens the way for the next time.
func resolve(v *lir.Value) *lir.Value {
	end := v
	for end.Op == lir.Same {
		end = end.Args[0]
	}
	for v.Op == lir.Same {
		v, v.Args[0] = v.Args[0], end
	}
	return end
}

func resolveArgs(v *lir.Value) {
	for i, a := range v.Args {
		if a.Op == lir.Same {
			v.Args[i] = resolve(a)
		}
	}
}

// once guesses whether v has a single use. New values are taken to.
func (r *routine) once(v *lir.Value) bool { return int(v.ID) >= len(r.uses) || r.uses[v.ID] <= 1 }

// tidy resolves replacements, removes dead values and counts uses.
func (r *routine) tidy() {
	r.uses = slices.Grow(r.uses[:0], r.NumValues())[:r.NumValues()]
	clear(r.uses)
	var work []*lir.Value
	use := func(v *lir.Value) {
		if r.uses[v.ID]++; r.uses[v.ID] == 1 && !v.Op.HasEffect() {
			work = append(work, v)
		}
	}
	for _, b := range r.Blocks {
		for _, v := range b.Values {
			if v.Op.HasEffect() {
				work = append(work, v)
			}
		}
		if b.Control != nil {
			b.Control = resolve(b.Control)
			use(b.Control)
		}
		for len(work) > 0 {
			v := work[len(work)-1]
			work = work[:len(work)-1]
			resolveArgs(v)
			for _, a := range v.Args {
				use(a)
			}
		}
	}
	r.size = 0
	for _, b := range r.Blocks {
		kept := b.Values[:0]
		for _, v := range b.Values {
			switch {
			case v.Block != b: // it has moved
			case r.uses[v.ID] == 0 && !v.Op.HasEffect():
				v.Block = nil
			default:
				kept = append(kept, v)
				r.size += weight(v)
			}
		}
		if b.Values = kept; len(b.Succs) > 1 {
			r.size += 1 + len(b.Cases)/2
		}
	}
}

// compact renumbers a tidy routine, if that makes the passes' tables much smaller.
func (r *routine) compact() {
	live := 0
	for _, b := range r.Blocks {
		live += len(b.Values)
	}
	if 3*live > 2*r.NumValues() {
		return
	}
	uses := make([]int32, 0, live)
	r.each(func(v *lir.Value) { uses = append(uses, r.uses[v.ID]) })
	r.uses, r.lastNest = uses, nil
	r.Renumber()
}

// weight is about the number of instructions that v takes.
func weight(v *lir.Value) int {
	switch v.Op {
	case lir.Const, lir.Addr, lir.FuncAddr, lir.Param, lir.Phi, lir.Trunc, lir.Same:
		return 0
	case lir.Call, lir.Syscall, lir.Copy, lir.MoveUp, lir.MoveDown, lir.Fill:
		return 2 + len(v.Args)
	case lir.Check, lir.CheckRange:
		return 2
	}
	return 1
}

func blockWeight(blocks ...*lir.Block) (total int) {
	for _, b := range blocks {
		for _, v := range b.Values {
			total += weight(v)
		}
	}
	return total
}

// each visits every value of the routine.
func (r *routine) each(visit func(*lir.Value)) {
	for _, b := range r.Blocks {
		for _, v := range b.Values {
			visit(v)
		}
	}
}

func isConst(v *lir.Value, n int32) bool { return v.Op == lir.Const && v.Const == n }

// withConst takes v apart if it is op with a constant second operand.
func withConst(v *lir.Value, op lir.Op) (x *lir.Value, n int32, ok bool) {
	if v.Op == op && v.Args[1].Op == lir.Const {
		return v.Args[0], v.Args[1].Const, true
	}
	return v, 0, false
}

// isCall reports whether v costs the registers that a call does.
func isCall(v *lir.Value) bool { return v.Op == lir.Call || v.Op == lir.Syscall }
