// Package regalloc gives each virtual register a data register, an address
// register or a place in the frame.
//
// The 68000 takes most operands from any of the three, at different prices,
// so allocation is a purchase: in order of what they stand to gain, registers
// take the cheapest place that is free for their whole lifetime. Living across
// a call that changes the register is one more price, that of saving it there.
// An instruction that cannot take what was chosen gets a short-lived
// temporary, and the round is repeated with those served first.
package regalloc

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/mir"
)

// Allocatable holds every register but A5 and SP.
const Allocatable = ^asm.RegSet(1<<asm.A5 | 1<<asm.SP)

const (
	unplaced asm.Reg = -1
	spilled  asm.Reg = -2

	// After so many rounds a register goes only where every instruction takes
	// it, or to memory, which makes sure of an end.
	freeRounds = 4
	// brief is the length of a lifetime that spilling would not shorten.
	brief = 3 * stride
	// preserveCycles is the price of saving a register on entry and restoring it on return.
	preserveCycles = 20
)

// hint says that sharing a register with another would save so many cycles.
type hint struct {
	with   asm.Reg // real or virtual
	cycles float64
}

// site is a call.
type site struct {
	position int32
	call     *mir.Call
}

type allocator struct {
	f         *mir.Func
	preserved asm.RegSet
	firstTemp int32 // the registers from here on were made by repair
	round     int

	lives  []lifetime
	prices []price
	hints  [][]hint
	sites  []site
	// exposure[i][r] sums the frequencies of the calls before sites[i] that change r.
	exposure [][asm.FirstVirtual]float64
	place    []asm.Reg
	taken    [asm.FirstVirtual]occupancy
	wanted   [asm.FirstVirtual]occupancy // by registers with a hint for it
	used     asm.RegSet
}

// Allocate rewrites f to use real registers, and fills in each Call.Live.
// Preserved holds the registers that f must save if it uses them.
func Allocate(f *mir.Func, preserved asm.RegSet) error {
	coalesce(f)
	a := &allocator{f: f, preserved: preserved, firstTemp: int32(len(f.Virtuals))}
	for ; ; a.round++ {
		a.survey()
		for _, v := range a.queue() {
			if a.choose(v); a.place[v] == spilled && v >= a.firstTemp {
				return errors.New("an instruction needs more registers than there are")
			}
		}
		if !a.repair() {
			a.rename()
			return nil
		}
	}
}

func (a *allocator) survey() {
	var positions int32
	a.lives, positions = lifetimes(a.f)
	a.prices = prices(a.f)
	a.place = slices.Repeat([]asm.Reg{unplaced}, len(a.lives))
	a.hints = make([][]hint, len(a.lives))
	a.sites, a.exposure, a.used = nil, make([][asm.FirstVirtual]float64, 1), 0
	for r := range a.taken {
		a.taken[r], a.wanted[r] = make(occupancy, positions/64+1), make(occupancy, positions/64+1)
	}
	position := int32(0)
	for _, b := range a.f.Blocks {
		for i := range b.Insts {
			switch in := &b.Insts[i]; {
			case in.IsCopy():
				a.hint(in.Src, in.Dst.Reg, b.Freq)
				a.hint(in.Dst, in.Src.Reg, b.Freq)
			case in.Call != nil:
				a.surveyCall(in, position, b.Freq)
			}
			position += stride
		}
	}
	for v, hints := range a.hints {
		var seen asm.RegSet
		for _, h := range hints {
			if h.with < asm.FirstVirtual && !seen.Has(h.with) {
				seen |= h.with.Set()
				a.wanted[h.with].add(a.lives[v])
			}
		}
	}
}

func (a *allocator) hint(o asm.Operand, with asm.Reg, freq float64) {
	if mir.IsVirtual(o) && with != mir.OnStack {
		a.hints[number(o.Reg)] = append(a.hints[number(o.Reg)], hint{with, moveCycles * freq})
	}
}

func (a *allocator) surveyCall(in *mir.Inst, position int32, freq float64) {
	changed := in.Call.Clobbers
	for _, arg := range in.Call.Args {
		a.hint(arg.Value, arg.Reg, freq)
		if arg.Reg != mir.OnStack {
			changed |= arg.Reg.Set()
		}
	}
	if in.Op != mir.Invoke {
		return
	}
	a.hint(in.Dst, in.Call.Result, freq)
	a.used |= changed
	a.sites = append(a.sites, site{position, in.Call})
	sums := a.exposure[len(a.exposure)-1]
	for r := range sums {
		if changed.Has(asm.Reg(r)) {
			sums[r] += freq
		}
	}
	a.exposure = append(a.exposure, sums)
}

// crossed gives the range of the sites that the span lives across.
func (a *allocator) crossed(s span) (from, to int) {
	find := func(position int32) int {
		i, _ := slices.BinarySearchFunc(a.sites, position, func(c site, p int32) int { return cmp.Compare(c.position, p) })
		return i
	}
	return find(s.start), find(s.end - 1)
}

// queue orders the registers: temporaries, brief ones, then by gain for the room taken.
func (a *allocator) queue() []int32 {
	var queue []int32
	urgency := make([]float64, len(a.lives))
	for i, l := range a.lives {
		if len(l) == 0 {
			continue
		}
		v, length := int32(i), l.length()
		queue = append(queue, v)
		gain := a.prices[v].cycles[inMemory] - a.prices[v].inRegister()
		switch {
		case v >= a.firstTemp:
			urgency[v] = math.Inf(1)
		case length <= brief && a.f.Virtuals[v].Home.Mode == asm.None:
			urgency[v] = gain * (1 << 40)
		default:
			urgency[v] = gain / math.Sqrt(float64(length))
		}
	}
	slices.SortFunc(queue, func(v, w int32) int { return cmp.Or(cmp.Compare(urgency[w], urgency[v]), cmp.Compare(v, w)) })
	return queue
}

// quote prices v in every real register.
func (a *allocator) quote(v int32) (cycles [asm.FirstVirtual]float64) {
	virtual := &a.f.Virtuals[v]
	save := 14.0
	switch {
	case virtual.Home.Mode != asm.None:
		save = loadCycles(virtual)
	case virtual.Size == 4:
		save = 22
	}
	if len(a.sites) > 0 {
		for _, s := range a.lives[v] {
			if from, to := a.crossed(s); from < to {
				for r := range cycles {
					cycles[r] += float64(save * (a.exposure[to][r] - a.exposure[from][r]))
				}
			}
		}
	}
	for _, h := range a.hints[v] {
		if h.with < asm.FirstVirtual {
			cycles[h.with] -= h.cycles
		} else if r := a.place[number(h.with)]; r >= 0 {
			cycles[r] -= h.cycles
		}
	}
	for i := range cycles {
		r := asm.Reg(i)
		cycles[r] += a.prices[v].cycles[kindOf(r)]
		if (a.preserved &^ a.used).Has(r) {
			cycles[r] += preserveCycles
		}
		if r.IsAddress() != virtual.Pointer {
			cycles[r] += tieBreak
		}
	}
	return cycles
}

// tieBreak is less than any real price.
const tieBreak = 1.0 / 4096

func kindOf(r asm.Reg) kind {
	switch {
	case r == spilled:
		return inMemory
	case r.IsData():
		return inData
	}
	return inAddress
}

func (a *allocator) choose(v int32) {
	life, price := a.lives[v], &a.prices[v]
	best, least := spilled, price.cycles[inMemory]
	if v >= a.firstTemp {
		least = math.Inf(1)
	}
	for i, cycles := range a.quote(v) {
		r := asm.Reg(i)
		unfit := a.round >= freeRounds && price.needsHelp[kindOf(r)]
		if v >= a.firstTemp {
			unfit = r.IsAddress() != a.f.Virtuals[v].Pointer
		}
		if cycles >= least || !Allocatable.Has(r) || unfit || a.taken[r].overlaps(life) {
			continue
		}
		if a.wanted[r].overlaps(life) {
			cycles += tieBreak / 2
		}
		if cycles < least {
			best, least = r, cycles
		}
	}
	a.place[v] = best
	if best != spilled {
		a.taken[best].add(life)
		a.used |= best.Set()
	}
}

func (a *allocator) rename() {
	for v, l := range a.lives {
		for _, s := range l {
			from, to := a.crossed(s)
			for _, c := range a.sites[from:max(from, to)] {
				c.call.Live = append(c.call.Live, mir.Live{Reg: a.place[v], Virtual: a.f.Virtuals[v]})
			}
		}
	}
	for _, b := range a.f.Blocks {
		for i := range b.Insts {
			b.Insts[i].Regs(func(r *asm.Reg, _ mir.Access) { *r = a.place[number(*r)] })
		}
	}
}
