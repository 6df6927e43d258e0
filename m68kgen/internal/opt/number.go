// This file finds a computation that has been made before, by its operation
// and the numbers of its operands.

package opt

import (
	"sync"

	"lisaport/m68kgen/internal/lir"
)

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
