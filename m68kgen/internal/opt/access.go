// This file holds the rules for what is more than arithmetic: loads, stores,
// copies, calls and checks.

package opt

import (
	"encoding/binary"

	"lisaport/m68kgen/internal/lir"
)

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
