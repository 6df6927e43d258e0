// This file uses what is known when every call of a routine and every use of a
// variable is in sight.

package opt

import (
	"fmt"
	"slices"
	"strings"

	"lisaport/m68kgen/internal/flow"
	"lisaport/m68kgen/internal/lir"
)

// isStatic reports whether v means the same in every routine.
func isStatic(v *lir.Value) bool { return v.Op.IsLeaf() && (v.Op != lir.Addr || v.Var.Owner == nil) }

func sameLeaf(a, b *lir.Value) bool {
	return a.Op == b.Op && a.Const == b.Const && a.Var == b.Var && (a.Op != lir.FuncAddr || a.Callee.Func == b.Callee.Func)
}

type callSite struct {
	call *lir.Value
	in   *routine
}

// trimParameters replaces each parameter that always gets the same constant,
// and drops those that are not used.
func (p *program) trimParameters() {
	p.graph = flow.NewCallGraph(p.Module)
	sites := map[*lir.Func][]callSite{}
	p.eachRoutine(func(r *routine) {
		r.each(func(v *lir.Value) {
			if v.Op == lir.Call {
				sites[v.Callee.Func] = append(sites[v.Callee.Func], callSite{v, r})
			}
		})
	})
	// Callers first, so that a constant is handed all the way down.
	touched, calls := map[*routine]bool{}, map[*routine]bool{}
	for _, n := range slices.Backward(p.graph.Order) {
		if r := p.routines[n.Func]; r != nil && !n.Escapes && r.Sig.Conv == lir.Fast && r.trim(sites[n.Func]) {
			touched[r] = true
			for _, s := range sites[n.Func] {
				calls[s.in] = true
			}
		}
	}
	p.graph.Each(p.apply(func(r *routine) {
		if touched[r] {
			r.simplify(false)
		} else if calls[r] {
			r.tidy()
		}
	}))
}

func (r *routine) trim(sites []callSite) bool {
	params := make([]*lir.Value, len(r.Sig.Params))
	r.each(func(v *lir.Value) {
		if v.Op == lir.Param {
			params[v.Const] = v
		}
	})
	var kept []int
	for i, param := range params {
		if param == nil {
			continue
		}
		var sole *lir.Value
		varies, passedOn := false, int32(0)
		for _, s := range sites {
			switch a := resolve(s.call.Args[i]); {
			case a == param:
				passedOn++
			case !isStatic(a) || sole != nil && !sameLeaf(a, sole):
				varies = true
			default:
				sole = a
			}
		}
		switch {
		case !varies && sole != nil:
			replace(param, r.intern(sole))
		case passedOn < r.uses[param.ID]:
			param.Const, kept = int32(len(kept)), append(kept, i)
		}
	}
	if len(kept) == len(params) {
		return false
	}
	r.Sig.Params = pick(r.Sig.Params, kept)
	for _, s := range sites {
		s.call.Args, s.call.Callee = pick(s.call.Args, kept), &lir.Callee{Sig: r.Sig, Func: r.Func}
	}
	return true
}

func pick[T any](from []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = from[index]
	}
	return picked
}

const (
	mostSpecialised = 200 // instructions in a routine that is copied
	mostVersions    = 8   // of one routine
)

// specialise gives a call that passes a known routine a copy of the callee in
// which that is a constant. So an iterator comes to call its action directly,
// and may then inline it, even if the iterator is recursive.
func (p *program) specialise() {
	p.graph = flow.NewCallGraph(p.Module)
	versions, copies := map[string]*routine{}, map[*routine]int{} // a copy's count is negative
	var work []*routine
	p.eachRoutine(func(r *routine) { work = append(work, r) })
	for i := 0; i < len(work); i++ {
		work[i].each(func(v *lir.Value) {
			if v.Op != lir.Call || !slices.ContainsFunc(v.Args, func(a *lir.Value) bool { return a.Op == lir.FuncAddr }) {
				return
			}
			callee := p.routines[v.Callee.Func]
			if callee == nil || callee.size > mostSpecialised || len(callee.Landings) > 0 || callee.Sig.Conv != lir.Fast || copies[callee] < 0 {
				return
			}
			var key strings.Builder
			for n, a := range v.Args {
				if a.Op == lir.FuncAddr {
					fmt.Fprintln(&key, callee.ID, n, a.Callee.Func.ID)
				}
			}
			version := versions[key.String()]
			if version == nil && copies[callee] < mostVersions {
				copies[callee]++
				version = callee.copyTo(p.NewFunc(callee.Name, callee.Sig), v.Args)
				p.routines[version.Func] = version
				versions[key.String()], copies[version], work = version, -1, append(work, version)
			}
			if version != nil {
				v.Callee = &lir.Callee{Sig: version.Sig, Func: version.Func}
			}
		})
	}
}

// copyTo gives f a copy of the routine. The arguments, if given, that are routines become constants in it.
func (r *routine) copyTo(f *lir.Func, args []*lir.Value) *routine {
	f.Title, f.Pos, f.Opaque, f.NoInline, f.NoReturn = r.Title, r.Pos, r.Opaque, r.NoInline, r.NoReturn
	entry := f.NewBlock()
	c := r.program.newRoutine(f)
	body := c.graft(r, func(param *lir.Value) *lir.Value {
		if args != nil && args[param.Const].Op == lir.FuncAddr {
			return c.intern(args[param.Const])
		}
		return nil
	}, func(pos *lir.Pos) *lir.Pos { return pos })
	entry.Kind = lir.Jump
	entry.AddSucc(body[0])
	c.clean()
	c.simplify(false)
	return c
}

// retarget makes a routine's addresses in some variables point into others.
func (r *routine) retarget(to func(*lir.Var) *lir.Var) {
	changed := false
	for _, v := range r.entry().Values {
		if v.Op != lir.Addr {
			continue
		}
		if other := to(v.Var); other != nil {
			delete(r.leaves, leaf{t: v.Type, n: v.Const, v: v.Var})
			replace(v, r.address(other, v.Const))
			changed = true
		}
	}
	if changed {
		r.tidy()
	}
}

// mostStaticSlot is the size in bytes of the largest slot that becomes a global.
const mostStaticSlot = 128

// makeFramesStatic turns into globals the slots that a routine which cannot be
// active twice shares with its inner routines. Their static links are then constants.
func (p *program) makeFramesStatic() {
	p.graph = flow.NewCallGraph(p.Module)
	p.eachRoutine(func(r *routine) {
		if p.Entry == nil || p.graph.Node(r.Func).Recursive {
			return
		}
		shared, leaked := map[*lir.Var]*lir.Var{}, r.aliases().leaked
		r.each(func(v *lir.Value) {
			if v.Op != lir.Store || v.Class == nil {
				return
			}
			if slot := r.target(v).variable; leaked[slot] && slot.Owner != nil && slot.Size <= mostStaticSlot && shared[slot] == nil {
				shared[slot] = p.NewGlobal(r.Name+"."+slot.Name, slot.Size)
			}
		})
		r.retarget(func(v *lir.Var) *lir.Var { return shared[v] })
	})
}

// localise turns into slots the scalar globals that only the entry routine uses.
func (p *program) localise() {
	main := p.routines[p.Entry]
	if main == nil || len(main.Landings) > 0 || p.graph.Node(p.Entry).Sites > 0 {
		return
	}
	elsewhere := map[*lir.Var]bool{}
	p.eachRoutine(func(r *routine) {
		for _, v := range r.entry().Values {
			elsewhere[v.Var] = elsewhere[v.Var] || r != main
		}
	})
	slots := map[*lir.Var]*lir.Var{}
	main.retarget(func(v *lir.Var) *lir.Var {
		if v.Owner != nil || v.Data != nil || v.Size > 4 || v.Size == 3 || v.Size == 0 || elsewhere[v] || p.leaked[v] {
			return nil
		}
		if slots[v] == nil && len(slots) < mostVariables {
			slots[v] = main.NewSlot(v.Name, v.Size)
			zero := main.constant([...]lir.Type{1: lir.I8, 2: lir.I16, 4: lir.I32}[v.Size], 0)
			main.prepend(main.entry().Succs[0], func(b *lir.Block) *lir.Value {
				return main.add(b, lir.Store, lir.Void, b.Pos, main.address(slots[v], 0), zero)
			})
		}
		return slots[v]
	})
	main.promote()
}
