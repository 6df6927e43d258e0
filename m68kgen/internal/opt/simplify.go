// This file walks a routine once, dominators first. It rewrites each value by
// the algebraic rules, then looks it up among those already computed, and does
// the same for loads with what memory is known to hold.

package opt

import (
	"encoding/binary"
	"sync"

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

// expression identifies a computation.
type expression struct {
	op      lir.Op
	size    uint8
	cond    lir.Cond
	limited bool
	n, x, y int32
}

// recent holds the computations that were seen lately. To share one from much
// further back would keep thousands of values alive in a long routine.
type recent struct{ newer, older map[expression]*lir.Value }

const (
	mostRecent = 512 // in each table
	mostPooled = 128
)

// tables saves making a table for every pass over a small routine.
var tables = sync.Pool{New: func() any { return &recent{newer: map[expression]*lir.Value{}} }}

func (t *recent) find(key expression) *lir.Value {
	v := t.newer[key]
	if v == nil {
		if v = t.older[key]; v != nil {
			t.add(key, v)
		}
	}
	return v
}

func (t *recent) add(key expression, v *lir.Value) {
	if t.newer[key] = v; len(t.newer) < mostRecent {
		return
	}
	if t.older == nil {
		t.older = make(map[expression]*lir.Value, mostRecent)
	}
	clear(t.older)
	t.newer, t.older = t.older, t.newer
}

func (t *recent) release() {
	if t.older == nil && len(t.newer) <= mostPooled {
		clear(t.newer)
		tables.Put(t)
	}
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

// number gives an earlier value that computes the same, or else keeps v.
func (s *simplifier) number(v *lir.Value) *lir.Value {
	key := expression{op: v.Op, size: uint8(v.Type.Size()), cond: v.Cond, limited: v.Limit != 0, n: v.Const, x: v.Args[0].ID}
	if len(v.Args) > 1 {
		if key.y = v.Args[1].ID; v.Op.Commutes() && key.y < key.x {
			key.x, key.y = key.y, key.x
		}
	}
	if old := s.computed.find(key); old != nil && s.nest.Dominates(old.Block, s.block) {
		old.Limit = max(old.Limit, v.Limit)
		s.use(old, 1)
		return old
	}
	s.computed.add(key, v)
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

func (s *simplifier) placeEffect(v *lir.Value) *lir.Value {
	switch v.Op {
	case lir.Load, lir.Store:
		s.foldOffset(v)
		if v.Op == lir.Store {
			break
		}
		if x := s.readData(v); x != nil {
			return x
		}
		if s.target(v).isConstant() {
			return s.number(v)
		}
		if x := s.readHalf(v); x != nil {
			return x
		}
	case lir.Copy, lir.MoveUp, lir.MoveDown:
		if s.expandCopy(v) {
			return nil
		}
	case lir.Call:
		s.callDirectly(v)
	case lir.Check:
		return s.check(v)
	case lir.CheckRange:
		if x := v.Args[0]; x.Op == lir.Const {
			if v.Const <= x.Const && x.Const <= v.Limit {
				return nil
			}
			v.Op, v.Args[0], v.Const, v.Limit = lir.Check, s.constant(lir.I8, 0), 0, 0
		}
	}
	if s.memory != nil {
		if x, redundant := s.memory.access(v); redundant {
			return x
		}
	}
	return s.block.Append(v)
}

func (s *simplifier) foldOffset(v *lir.Value) {
	if x, n, ok := withConst(v.Args[0], lir.Add); ok {
		v.Args[0], v.Const = x, v.Const+n
	}
	if a := v.Args[0]; a.Op == lir.Addr && a.Const != 0 {
		v.Args[0], v.Const = s.address(a.Var, 0), v.Const+a.Const
	}
}

func (s *simplifier) readHalf(load *lir.Value) *lir.Value {
	if s.memory == nil {
		return nil
	}
	long, high := s.memory.part(load)
	if long == nil {
		return nil
	}
	if s.use(long, 1); high {
		return s.high(long)
	}
	return s.low(long)
}

// readData gives what a load finds in read-only data.
func (s *simplifier) readData(v *lir.Value) *lir.Value {
	data, at, size := v.Args[0].Var, v.Const, v.Type.Size()
	if v.Args[0].Op != lir.Addr || !data.ReadOnly || at < 0 || int(at)+int(size) > len(data.Data) {
		return nil
	}
	for _, r := range data.Relocs {
		switch {
		case r.Offset >= at+size || r.Offset+4 <= at:
		case r.Offset != at || size != 4 || r.Func != nil && r.Addend != 0:
			return nil
		case r.Func != nil:
			return s.intern(&lir.Value{Op: lir.FuncAddr, Type: lir.Ptr, Callee: &lir.Callee{Sig: r.Func.Sig, Func: r.Func}})
		default:
			return s.address(r.Var, r.Addend)
		}
	}
	var word [4]byte
	copy(word[4-size:], data.Data[at:])
	return s.constant(v.Type, int64(binary.BigEndian.Uint32(word[:])))
}

// mostExpandedMoves is the longest copy that becomes loads and stores, which later passes understand.
const mostExpandedMoves = 3

func (s *simplifier) expandCopy(v *lir.Value) bool {
	size, unit := v.Const, lir.I8
	if v.Op != lir.Copy {
		if size = v.Args[2].Const; v.Args[2].Op != lir.Const || v.Op == lir.MoveDown && size > 1 {
			return false
		}
	} else if v.Limit == 2 {
		unit = lir.I32
	}
	if size > mostExpandedMoves*unit.Size() {
		return false
	}
	for at := int32(0); at < size; at += unit.Size() {
		for unit.Size() > size-at {
			unit--
		}
		load := s.NewValue(lir.Load, unit, s.pos, v.Args[1])
		load.Const, load.Class = at, v.From
		store := s.NewValue(lir.Store, lir.Void, s.pos, v.Args[0], s.place(load))
		store.Const, store.Class = at, v.Class
		s.place(store)
	}
	return true
}

// callDirectly drops the indirection from a call whose target is known.
func (s *simplifier) callDirectly(v *lir.Value) {
	if v.Callee.Func != nil {
		return
	}
	if target := v.Args[len(v.Args)-1]; target.Op == lir.FuncAddr && serves(target.Callee.Func.Sig, v.Callee.Sig) {
		f := target.Callee.Func
		v.Callee, v.Args = &lir.Callee{Sig: f.Sig, Func: f}, v.Args[:len(f.Sig.Params)]
	}
}

// serves reports whether a routine can answer a call made by the given signature.
func serves(routine, call lir.Signature) bool {
	extra := len(call.Params) - len(routine.Params)
	if routine.Conv != call.Conv || routine.Result != call.Result || extra < 0 || extra > 0 && call.Conv != lir.Fast {
		return false
	}
	for i, t := range routine.Params {
		if t != call.Params[i] {
			return false
		}
	}
	return true
}

func (s *simplifier) check(v *lir.Value) *lir.Value {
	ok, negated := s.truth(v.Args[0])
	if negated {
		ok = s.compare(lir.Eq, ok, s.constant(ok.Type, 0))
	}
	switch {
	case ok.Op == lir.Const && ok.Const != 0:
		return nil
	case ok.Op == lir.BoolAnd:
		first := s.copyOf(v)
		first.Args[0], v.Args[0] = ok.Args[0], ok.Args[1]
		s.check(first)
		return s.check(v)
	}
	v.Args[0] = ok
	if isConst(ok, 0) {
		return s.block.Append(v)
	}
	return s.number(v)
}
