package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Between these heap sizes, memory is spent freely on making collections rare.
const modestHeap, roomyHeap = 120 << 20, 800 << 20

// tuneCollector prepares for a large run at the first collection, which a run on
// a page or two never has.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		afterCollection(func() {
			budget := memoryAllowed() / 3 * 2
			if budget > roomyHeap {
				limitMemory(roomyHeap * 8 / 7) // meanwhile the block of pages counts as live data
				preferLargePages()
			}
			paceCollector(budget)
		})
	}
}

// paceCollector approaches Go's usual pace, a heap of twice the live data, only
// beyond a roomy heap. It stays within a budget for as long as the live data does.
func paceCollector(budget int64) {
	live := liveHeap()
	size := max(modestHeap, min(4*live, roomyHeap), 2*live-roomyHeap/3)
	debug.SetGCPercent(int(size*100/live - 100))
	limitMemory(min(max(size, roomyHeap)*8/7, max(budget, modestHeap, live*5/4))) // the percentage overshoots when live data grows fast
	afterCollection(func() { paceCollector(budget) })
}

func limitMemory(size int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(size)
	}
}

func liveHeap() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // the runtime paces a smaller one like this
	return max(int64(live[0].Value.Uint64()), smallestHeap)
}

func afterCollection(then func()) { runtime.AddCleanup(new([32]byte), func(f func()) { f() }, then) }
