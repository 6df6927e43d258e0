// This file walks a routine once, dominators first. It rewrites each value by
// the algebraic rules, then looks it up among those already computed, and does
// the same for loads with what memory is known to hold.

package opt

import (
	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

type simplifier struct {
	*routine
	nest     *flow.Nest
	computed *recent
	memory   *memory // nil if loads are left alone
	block    *lir.Block
	old      []*lir.Value // its values before
	pos      *lir.Pos
	depth    int // of rules within rules
}

// simplify leaves the routine clean. It needs effects to be known if loads is set.
func (r *routine) simplify(loads bool) {
	s := &simplifier{routine: r, nest: r.findLoops(), computed: tables.Get().(*recent)}
	defer s.computed.release()
	if loads {
		s.memory = newMemory(r, s.nest)
	}
	var settled []*lir.Block
	s.nest.Walk(func(b *lir.Block) {
		if b != r.entry() && s.visit(b) {
			settled = append(settled, b)
		}
	}, nil)
	for _, b := range settled { // not sooner: the walk relies on the graph
		if b.Control == nil {
			jumpTo(b, nil)
		} else {
			jumpTo(b, b.Taken(b.Control.Const))
		}
	}
	r.clean()
}

// visit reports whether the block's ending is settled: by a constant Control,
// or, with none, by never being reached.
func (s *simplifier) visit(b *lir.Block) bool {
	s.old = append(s.old[:0], b.Values...)
	old := s.old
	if s.block = b; s.memory != nil {
		s.memory.enter(b)
	} else {
		b.Values = b.Values[:0]
	}
	for i, v := range old {
		s.pos = v.Pos
		if x := s.place(v); x != v && v.Type != lir.Void {
			s.inherit(x, v)
			replace(v, x)
		}
		if v.Op == lir.Check && isConst(v.Args[0], 0) || v.Op == lir.Call && v.Callee.Func != nil && v.Callee.Func.NoReturn {
			for _, dead := range old[i+1:] {
				if dead.Type != lir.Void {
					replace(dead, s.constant(dead.Type, 0))
				}
			}
			b.Control = nil
			return true
		}
	}
	if b.Control == nil {
		return false
	}
	s.pos, b.Control = b.Pos, resolve(b.Control)
	if b.Kind == lir.If {
		var negated bool
		if b.Control, negated = s.truth(b.Control); negated {
			b.Succs[0], b.Succs[1] = b.Succs[1], b.Succs[0]
		}
	}
	if b.Kind == lir.Switch && len(b.Succs) == 1 {
		b.Control = s.constant(lir.I8, 0)
	}
	return (b.Kind == lir.If || b.Kind == lir.Switch) && b.Control.Op == lir.Const
}

// inherit passes the uses of v to its replacement, so that the rules can still tell what is shared.
func (s *simplifier) inherit(x, v *lir.Value) {
	if int(v.ID) < len(s.uses) {
		s.use(x, s.uses[v.ID]-int32(count(v.Op != lir.Load)))
	}
}

func (s *simplifier) use(v *lir.Value, more int32) {
	for int(v.ID) >= len(s.uses) {
		s.uses = append(s.uses, 1)
	}
	s.uses[v.ID] += max(more, 0)
}

// mostRuleDepth stops rules that build on rules, on very deep expressions.
const mostRuleDepth = 24

// place puts v in the current block, or gives a value to use instead.
func (s *simplifier) place(v *lir.Value) *lir.Value {
	resolveArgs(v)
	switch {
	case v.Op.IsLeaf():
		return s.intern(v)
	case v.Op == lir.Same:
		return v.Args[0]
	case v.Op == lir.Invalid:
		return nil
	case v.Op == lir.Phi:
		if sole := soleInput(v); sole != nil {
			return sole
		}
	case v.Op >= lir.Load:
		return s.placeEffect(v)
	case v.Op >= lir.Add:
		if s.depth < mostRuleDepth {
			s.depth++
			x := s.rewrite(v)
			if x == nil && s.lowered {
				x = s.lower(v, v.Args[0], v.Args[len(v.Args)-1])
			}
			if s.depth--; x != nil {
				return x
			}
		}
		return s.number(v)
	}
	return s.block.Append(v)
}

// make builds a value and simplifies it.
func (s *simplifier) make(op lir.Op, t lir.Type, args ...*lir.Value) *lir.Value {
	return s.place(s.NewValue(op, t, s.pos, args...))
}

// binary makes an operation whose result has the type of x.
func (s *simplifier) binary(op lir.Op, x, y *lir.Value) *lir.Value { return s.make(op, x.Type, x, y) }

func (s *simplifier) binaryConst(op lir.Op, x *lir.Value, n int64) *lir.Value {
	if op >= lir.Shl && op <= lir.Rol {
		return s.binary(op, x, s.constant(lir.I16, n))
	}
	return s.binary(op, x, s.constant(x.Type, n))
}

func (s *simplifier) compare(c lir.Cond, x, y *lir.Value) *lir.Value {
	v := s.NewValue(lir.Cmp, lir.I8, s.pos, x, y)
	v.Cond = c
	return s.place(v)
}

// resize truncates x to t, or widens it with the given operation.
func (s *simplifier) resize(widen lir.Op, t lir.Type, x *lir.Value) *lir.Value {
	switch {
	case t.Size() > x.Type.Size():
		return s.make(widen, t, x)
	case t.Size() < x.Type.Size():
		return s.make(lir.Trunc, t, x)
	}
	return x
}
