// This file gives values their final places, with the code generator in mind:
// work moves down to the branch that needs it, a load next to its user so that
// it can become an operand, and the step of a loop variable after the last use
// of its old value, so that both can share a register.

package opt

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

const (
	mostSinks    = 4  // blocks that one value moves down
	mostUsers    = 8  // of a value that moves
	mostOvertake = 16 // instructions with effects that it moves past
)

// user is an instruction, or with a nil value the end of a block.
type user struct {
	value *lir.Value
	end   *lir.Block
}

func (u user) block() *lir.Block {
	if u.value != nil {
		return u.value.Block
	}
	return u.end
}

func (r *routine) users() [][]user {
	users, room := make([][]user, r.NumValues()), []user(nil)
	note := func(v *lir.Value, u user) {
		if n := int(r.uses[v.ID]); v.Op >= lir.Add && (n <= mostUsers || isStep(v)) {
			if users[v.ID] == nil {
				if len(room) < n {
					room = make([]user, n+64)
				}
				users[v.ID], room = room[:0:n], room[n:]
			}
			users[v.ID] = append(users[v.ID], u)
		}
	}
	for _, b := range r.Blocks {
		for _, v := range b.Values {
			for i, a := range v.Args {
				if v.Op == lir.Phi {
					note(a, user{end: b.Preds[i]})
				} else {
					note(a, user{value: v})
				}
			}
		}
		if b.Control != nil {
			note(b.Control, user{end: b})
		}
	}
	return users
}

// mayPass reports whether v can be put off until after the instructions.
func (a *aliases) mayPass(v *lir.Value, effects []*lir.Value) bool {
	return len(effects) <= mostOvertake && !slices.ContainsFunc(effects, func(e *lir.Value) bool {
		return isCall(e) || v.Op == lir.Load && a.writes(e, a.target(v))
	})
}

// sink moves each value into the one successor that leads to all its uses.
func (r *routine) sink() {
	nest, a, users := r.findLoops(), r.aliases(), r.users()
	moves := make([]uint8, r.NumValues())
	for _, b := range nest.Order {
		if len(b.Succs) < 2 || len(b.Succs) > mostUsers {
			continue
		}
		var effects []*lir.Value
		arrivals := make([][]*lir.Value, len(b.Succs))
		for _, v := range slices.Backward(b.Values) {
			if v.Op.HasEffect() {
				effects = append(effects, v)
				continue
			}
			if v.Op < lir.Add || users[v.ID] == nil || isStep(v) || moves[v.ID] == mostSinks {
				continue
			}
			i := slices.IndexFunc(b.Succs, func(s *lir.Block) bool {
				return len(s.Preds) == 1 && (nest.Of(s) == nest.Of(b) || v.Op == lir.Load) &&
					!slices.ContainsFunc(users[v.ID], func(u user) bool { return !nest.Dominates(s, u.block()) })
			})
			if i >= 0 && a.mayPass(v, effects) {
				v.Block, arrivals[i] = b.Succs[i], append(arrivals[i], v)
				moves[v.ID]++
			}
		}
		for i, s := range b.Succs {
			slices.Reverse(arrivals[i])
			s.Values = slices.Insert(s.Values, len(s.Phis()), arrivals[i]...)
		}
	}
	r.tidy()
}

// order rearranges each block. A value that one instruction uses is computed
// just before it, if nothing in between forbids; one that the block itself does
// not use, at the end.
func (r *routine) order() {
	a, users := r.aliases(), r.users()
	position := make([]int, r.NumValues()) // of the effect before which the value is computed
	for _, b := range r.Blocks[1:] {
		var effects []*lir.Value
		for _, v := range b.Values {
			if position[v.ID] = len(effects); v.Op.HasEffect() {
				effects = append(effects, v)
			}
		}
		waiting := map[*lir.Value]bool{}
		for _, v := range slices.Backward(b.Values) {
			if v.Op < lir.Add || v.Op.HasEffect() || users[v.ID] == nil {
				continue
			}
			to, inBlock := len(effects), 0
			for _, u := range users[v.ID] {
				if u.value != nil && u.value.Block == b {
					to, inBlock = min(to, position[u.value.ID]), inBlock+1
				}
			}
			local := inBlock == len(users[v.ID]) || len(users[v.ID]) == 1
			if isStep(v) && v.Args[1].Op == lir.Const || (local || isStep(v)) && a.mayPass(v, effects[position[v.ID]:to]) {
				position[v.ID], waiting[v] = to, true
			}
		}
		r.emitInOrder(b, waiting)
	}
}

// isStep reports whether v is the next value of a loop variable.
func isStep(v *lir.Value) bool {
	return v.Op == lir.Add && v.Args[0].Op == lir.Phi && slices.Contains(v.Args[0].Args, v)
}

func (r *routine) emitInOrder(b *lir.Block, waiting map[*lir.Value]bool) {
	old := b.Values
	b.Values = make([]*lir.Value, 0, len(old))
	var emit func(v *lir.Value)
	emit = func(v *lir.Value) {
		delete(waiting, v)
		for _, arg := range v.Args {
			if waiting[arg] && v.Op != lir.Phi {
				emit(arg)
			}
		}
		b.Values = append(b.Values, v)
	}
	var rest []*lir.Value
	for _, v := range old {
		if waiting[v] {
			rest = append(rest, v)
		} else {
			emit(v)
		}
	}
	// Steps come after other work, and the one that the branch tests last of all.
	rank := func(v *lir.Value) int {
		switch {
		case v == b.Control:
			return 3
		case isStep(v) && b.Control != nil && slices.Contains(b.Control.Args, v):
			return 2
		}
		return int(count(isStep(v)))
	}
	slices.SortStableFunc(rest, func(v, w *lir.Value) int { return rank(v) - rank(w) })
	for _, v := range rest {
		if waiting[v] {
			emit(v)
		}
	}
}

// rebase makes the blocks after the step of a loop variable use its new value, not the old.
func (r *routine) rebase() {
	nest := r.findLoops()
	steps := map[*lir.Value]*lir.Value{}
	r.each(func(v *lir.Value) {
		if isStep(v) && v.Args[1].Op == lir.Const {
			steps[v.Args[0]] = v
		}
	})
	after := func(old *lir.Value, in *lir.Block) *lir.Value {
		if step := steps[old]; step != nil && step.Block != in && nest.Dominates(step.Block, in) {
			return step
		}
		return nil
	}
	r.each(func(v *lir.Value) {
		if len(v.Args) == 0 || after(v.Args[0], v.Block) == nil {
			return
		}
		step := steps[v.Args[0]]
		by := step.Args[1].Const
		if _, n, ok := withConst(v, lir.Add); ok {
			v.Args[0], v.Args[1] = step, r.constant(v.Type, int64(n)-int64(by))
		} else if v.Op == lir.Load || v.Op == lir.Store {
			v.Args[0], v.Const = step, v.Const-by
		}
	})
	type key struct {
		old *lir.Value
		in  *lir.Block
	}
	made := map[key]*lir.Value{}
	r.eachUse(func(use **lir.Value, in *lir.Block) {
		old := *use
		if step := after(old, in); step != nil && nest.Of(old.Block) != nil && !nest.Contains(nest.Of(old.Block), in) {
			if made[key{old, in}] == nil {
				made[key{old, in}] = r.prepend(in, func(b *lir.Block) *lir.Value { return r.plus(b, step, -int64(step.Args[1].Const)) })
			}
			*use = made[key{old, in}]
		}
	})
	r.tidy()
}

// narrowLoads fetches only the bytes that the sole user of a load looks at.
func (r *routine) narrowLoads() {
	r.each(func(v *lir.Value) {
		if v.Op == lir.Trunc && r.uses[v.Args[0].ID] == 1 {
			if long, n, ok := withConst(v.Args[0], lir.Rol); ok && n == 16 && long.Op == lir.Load && long.Type.Size() == 4 && r.uses[long.ID] == 1 {
				long.Const, long.Type = long.Const+2-v.Type.Size(), v.Type
				replace(v, long)
				return
			}
		}
		if len(v.Args) == 0 || v.Args[0].Op != lir.Load || r.uses[v.Args[0].ID] != 1 {
			return
		}
		load := v.Args[0]
		switch bit := v.Args[len(v.Args)-1]; {
		case v.Op == lir.Trunc:
			load.Const, load.Type = load.Const+load.Type.Size()-v.Type.Size(), v.Type
			replace(v, load)
		case v.Op == lir.BitTest && bit.Op == lir.Const:
			n := bit.Const & (load.Type.Bits() - 1)
			load.Const, load.Type, v.Args[1] = load.Const+load.Type.Size()-1-n/8, lir.I8, r.constant(lir.I16, int64(n%8))
		}
	})
	r.tidy()
}
