// This file spreads work on routines over the processors.

package flow

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Before reports whether n comes before other in the graph's Order.
func (n *Node) Before(other *Node) bool { return n.Rank < other.Rank }

// Each does the work for every node, on all processors and in no set order.
func (g *CallGraph) Each(work func(*Node)) {
	var next atomic.Int64
	spread(work, func(work func(*Node)) {
		for i := next.Add(1); int(i) <= len(g.Order); i = next.Add(1) {
			work(g.Order[i-1])
		}
	})
}

// BottomUp is Each, but a node waits for the callees that come Before it.
// Work that looks at no other nodes gives the same result on any machine.
func (g *CallGraph) BottomUp(work func(*Node)) {
	if len(g.Order) == 0 {
		return
	}
	waits, callers := make([]atomic.Int32, len(g.Order)), make([][]*Node, len(g.Order))
	ready := make(chan *Node, len(g.Order))
	for _, n := range g.Order {
		for _, c := range n.Calls {
			if c.Before(n) {
				waits[n.Rank].Add(1)
				callers[c.Rank] = append(callers[c.Rank], n)
			}
		}
		if waits[n.Rank].Load() == 0 {
			ready <- n
		}
	}
	var done atomic.Int64
	spread(work, func(work func(*Node)) {
		for n := range ready {
			work(n)
			for _, caller := range callers[n.Rank] {
				if waits[caller.Rank].Add(-1) == 0 {
					ready <- caller
				}
			}
			if int(done.Add(1)) == len(g.Order) {
				close(ready)
			}
		}
	})
}

// spread runs a worker on each processor. If the work panics, the rest is
// skipped and the panic goes on in the caller, who may recover from it.
func spread(work func(*Node), worker func(work func(*Node))) {
	var fault atomic.Pointer[any]
	guarded := func(n *Node) {
		defer func() {
			if cause := recover(); cause != nil {
				fault.CompareAndSwap(nil, &cause)
			}
		}()
		if fault.Load() == nil {
			work(n)
		}
	}
	var all sync.WaitGroup
	for range runtime.GOMAXPROCS(0) - 1 {
		all.Go(func() { worker(guarded) })
	}
	worker(guarded)
	if all.Wait(); fault.Load() != nil {
		panic(*fault.Load())
	}
}
