package flow

import (
	"testing"

	"lisaport/m68kgen/internal/lir"
)

// nestedLoops builds a routine of REPEAT loops, one within another.
func nestedLoops(depth int) (*lir.Module, *lir.Func) {
	m := &lir.Module{}
	m.Entry = m.NewFunc("main", lir.Signature{Params: []lir.Type{lir.I8}})
	b := lir.NewBuilder(m.Entry)
	var headers []*lir.Block
	for range depth {
		headers = append(headers, b.NewBlock())
		b.Start(headers[len(headers)-1])
	}
	for i := depth - 1; i >= 0; i-- {
		next := b.NewBlock()
		b.If(b.Param(0), headers[i], next)
		b.Start(next)
	}
	b.Return(nil)
	return m, m.Entry
}

func TestOnlyTheInnerLevelsAreLoops(t *testing.T) {
	for depth, want := range map[int]int{3: 3, 2000: mostNesting} {
		_, f := nestedLoops(depth)
		nest := FindLoops(f)
		if len(nest.Loops) != want || nest.Loops[0].Depth != want || !nest.Loops[0].Innermost {
			t.Errorf("%d levels give %d loops, the first at depth %d", depth, len(nest.Loops), nest.Loops[0].Depth)
		}
	}
}

func TestNestNoticesAChangedGraph(t *testing.T) {
	_, f := nestedLoops(2)
	nest := FindLoops(f)
	if !nest.Describes(f) {
		t.Error("the graph has not changed")
	}
	succs := nest.Loops[0].Header.Succs
	if succs[0], succs[1] = succs[1], succs[0]; nest.Describes(f) {
		t.Error("two edges have changed places")
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	m, _ := nestedLoops(1)
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	NewCallGraph(m).BottomUp(func(*Node) { panic("fault") })
}
