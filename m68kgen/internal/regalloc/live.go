// This file finds where each virtual register is live. Instruction n reads at
// position 3n and writes at 3n+1, so a result may share a register with an
// operand that dies there. A call writes at 3n+2, so what is live at 3n+1
// really lives across it.

package regalloc

import (
	"slices"
	"sort"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/mir"
)

// stride is the number of positions to an instruction.
const stride = 3

// span covers the positions from start up to, but not including, end.
type span struct{ start, end int32 }

// lifetime is a list of ascending, disjoint spans.
type lifetime []span

// after is the index of the first span that ends after the position.
func (l lifetime) after(position int32) int {
	return sort.Search(len(l), func(i int) bool { return l[i].end > position })
}

func (l lifetime) overlaps(other lifetime) bool {
	if len(l) < len(other) {
		l, other = other, l
	}
	for _, s := range other {
		if i := l.after(s.start); i < len(l) && l[i].start < s.end {
			return true
		}
	}
	return false
}

// union joins two lifetimes that do not overlap, and uses them up.
func (l lifetime) union(other lifetime) lifetime {
	if len(l) < len(other) {
		l, other = other, l
	}
	for _, s := range other {
		i := l.after(s.start)
		joinsLeft, joinsRight := i > 0 && l[i-1].end == s.start, i < len(l) && l[i].start == s.end
		switch {
		case joinsLeft && joinsRight:
			l[i-1].end = l[i].end
			l = slices.Delete(l, i, i+1)
		case joinsLeft:
			l[i-1].end = s.end
		case joinsRight:
			l[i].start = s.start
		default:
			l = slices.Insert(l, i, s)
		}
	}
	return l
}

func (l lifetime) length() (n int32) {
	for _, s := range l {
		n += s.end - s.start
	}
	return n
}

func number(r asm.Reg) int32 { return int32(r - asm.FirstVirtual) }

// liveOut lists, for each block, the registers that are live at its end. It
// walks back from each use until it meets definitions, so the work is in
// proportion to the answer.
func liveOut(f *mir.Func) [][]int32 {
	preds := make([][]int32, len(f.Blocks))
	for i, b := range f.Blocks {
		b.Index = i
	}
	type event struct {
		block, next int32
		defines     bool
	}
	events := []event{{}}
	first := make([]int32, len(f.Virtuals))
	seenIn, definedIn := make([]int32, len(f.Virtuals)), make([]int32, len(f.Virtuals))
	note := func(v, block int32, defines bool) {
		events = append(events, event{block, first[v], defines})
		first[v] = int32(len(events) - 1)
	}
	crosses := make([]bool, len(f.Virtuals))
	for i, b := range f.Blocks {
		block, stamp := int32(i), int32(i+1)
		for j := range b.Insts {
			in := &b.Insts[j]
			for _, t := range in.Targets {
				preds[t.Index] = append(preds[t.Index], block)
			}
			in.Regs(func(r *asm.Reg, access mir.Access) {
				v := number(*r)
				if seenIn[v] != stamp && access&mir.Read != 0 {
					note(v, block, false)
					crosses[v] = true
				}
				if definedIn[v] != stamp && access&mir.Write != 0 {
					note(v, block, true)
					definedIn[v] = stamp
				}
				seenIn[v] = stamp
			})
		}
	}

	out := make([][]int32, len(f.Blocks))
	stops, isOut := make([]int32, len(f.Blocks)), make([]int32, len(f.Blocks))
	var work []int32
	for i, crossing := range crosses {
		if !crossing {
			continue
		}
		v, stamp := int32(i), int32(i+1)
		for e := first[v]; e != 0; e = events[e].next {
			stops[events[e].block] = stamp
			if !events[e].defines {
				work = append(work, events[e].block)
			}
		}
		for len(work) > 0 {
			b := work[len(work)-1]
			work = work[:len(work)-1]
			for _, p := range preds[b] {
				if isOut[p] != stamp {
					isOut[p] = stamp
					out[p] = append(out[p], v)
					if stops[p] != stamp {
						work = append(work, p)
					}
				}
			}
		}
	}
	return out
}

// lifetimes gives each virtual register's lifetime, and the number of positions.
func lifetimes(f *mir.Func) ([]lifetime, int32) {
	out := liveOut(f)
	total := int32(0)
	for _, b := range f.Blocks {
		total += stride * int32(len(b.Insts))
	}
	lives := make([]lifetime, len(f.Virtuals))
	firsts := make([]span, len(lives)) // most lifetimes are one span
	for v := range lives {
		lives[v] = firsts[v : v : v+1]
	}
	// Going backward, a register is taken to be live from the start of the
	// block until its definition turns up.
	open := func(v, start, end int32) {
		if l := lives[v]; len(l) > 0 && l[len(l)-1].start <= end {
			l[len(l)-1].start = min(start, l[len(l)-1].start)
		} else {
			lives[v] = append(l, span{start, end})
		}
	}
	position := total
	for i, b := range slices.Backward(f.Blocks) {
		start := position - stride*int32(len(b.Insts))
		for _, v := range out[i] {
			open(v, start, position)
		}
		for j := len(b.Insts) - 1; j >= 0; j-- {
			position -= stride
			written := position + 1
			if b.Insts[j].Op == mir.Invoke {
				written++
			}
			b.Insts[j].Regs(func(r *asm.Reg, access mir.Access) {
				if v := number(*r); access&mir.Write != 0 {
					open(v, written, position+stride)
					lives[v][len(lives[v])-1].start = written
				}
			})
			b.Insts[j].Regs(func(r *asm.Reg, access mir.Access) {
				if access&mir.Read != 0 {
					open(number(*r), start, position+1)
				}
			})
		}
	}
	for _, l := range lives {
		slices.Reverse(l)
	}
	return lives, total
}

// occupancy is the set of positions at which a real register is taken.
type occupancy []uint64

// mask gives the bits of word w that lie in the span.
func (s span) mask(w int32) uint64 {
	m := ^uint64(0)
	if w == s.start>>6 {
		m <<= s.start & 63
	}
	if w == (s.end-1)>>6 {
		m &= ^uint64(0) >> (63 - (s.end-1)&63)
	}
	return m
}

func (o occupancy) overlaps(l lifetime) bool {
	for _, s := range l {
		for w := s.start >> 6; w <= (s.end-1)>>6; w++ {
			if o[w]&s.mask(w) != 0 {
				return true
			}
		}
	}
	return false
}

func (o occupancy) add(l lifetime) {
	for _, s := range l {
		for w := s.start >> 6; w <= (s.end-1)>>6; w++ {
			o[w] |= s.mask(w)
		}
	}
}
