// A profile is exact, not sampled: the processor counts for each instruction,
// and the counts are gathered here by routine.

package emu

import (
	"cmp"
	"maps"
	"slices"

	"lisaport/m68kgen/internal/cpu"
)

// Routine is the cost of the code under one symbol, without what it calls.
type Routine struct {
	// Symbol is empty for code that no symbol covers.
	Symbol string
	Cycles uint64
	// Instructions lists those that ran, by address.
	Instructions []Instruction
}

// Instruction is how often the instruction at an address ran, and its cycles in all.
type Instruction struct {
	Address       uint32
	Count, Cycles uint64
}

func (all symbols) profile(costs map[uint32]*cpu.Cost) []Routine {
	var routines []Routine
	index := map[Location]int{} // by the routine's start, as two may share a name
	for _, address := range slices.Sorted(maps.Keys(costs)) {
		var start Location
		if at := all.locate(address, address); at.Symbol != "" {
			start = Location{Address: address - at.Offset, Symbol: at.Symbol}
		}
		if _, seen := index[start]; !seen {
			index[start] = len(routines)
			routines = append(routines, Routine{Symbol: start.Symbol})
		}
		r, cost := &routines[index[start]], costs[address]
		r.Cycles += cost.Cycles
		r.Instructions = append(r.Instructions, Instruction{address, cost.Count, cost.Cycles})
	}
	slices.SortStableFunc(routines, func(a, b Routine) int { return cmp.Compare(b.Cycles, a.Cycles) })
	return routines
}
