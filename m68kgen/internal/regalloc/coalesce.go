// This file merges the two ends of a copy, busiest copies first, whenever
// their lifetimes are disjoint and they want the same kind of register.

package regalloc

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/mir"
)

func coalesce(f *mir.Func) {
	type candidate struct {
		from, to int32
		freq     float64
	}
	var copies []candidate
	for _, b := range f.Blocks {
		for i := range b.Insts {
			in := &b.Insts[i]
			if in.IsCopy() && f.Virtual(in.Src.Reg).Home.Mode == asm.None {
				copies = append(copies, candidate{number(in.Src.Reg), number(in.Dst.Reg), b.Freq})
			}
		}
	}
	slices.SortStableFunc(copies, func(a, b candidate) int { return cmp.Compare(b.freq, a.freq) })

	lives, _ := lifetimes(f)
	price := prices(f)
	leader := make([]int32, len(lives))
	for v := range leader {
		leader[v] = int32(v)
	}
	find := func(v int32) int32 {
		for leader[v] != v {
			leader[v] = leader[leader[v]]
			v = leader[v]
		}
		return v
	}
	for _, c := range copies {
		a, b := find(c.from), find(c.to)
		if a == b || lives[a].overlaps(lives[b]) {
			continue
		}
		both := price[a]
		both.add(&price[b])
		if both.inRegister() > price[a].inRegister()+price[b].inRegister()+float64(moveCycles*c.freq) {
			continue
		}
		leader[b], price[a], lives[a] = a, both, lives[a].union(lives[b])
		va, vb := &f.Virtuals[a], &f.Virtuals[b]
		va.Size, va.Pointer = max(va.Size, vb.Size), va.Pointer || vb.Pointer
	}

	// Numbering the survivors afresh makes the later tables much smaller.
	renamed := make([]asm.Reg, len(leader))
	old := f.Virtuals
	f.Virtuals = nil
	for _, b := range f.Blocks {
		for i := range b.Insts {
			b.Insts[i].Regs(func(r *asm.Reg, _ mir.Access) {
				v := find(number(*r))
				if renamed[v] == 0 {
					renamed[v] = f.NewReg(old[v])
				}
				*r = renamed[v]
			})
		}
		b.Insts = slices.DeleteFunc(b.Insts, func(in mir.Inst) bool { return in.IsCopy() && in.Src.Reg == in.Dst.Reg })
	}
}
