package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// smallHeap is what a small run needs. One that outgrows it is a large run.
	smallHeap = 24 << 20
	// Up to roomyHeap, memory is spent freely on making collections rare.
	roomyHeap = 800 << 20
)

// tuneCollector spares a small run all collections, and prepares for a large
// one when the first comes.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		growHeapTo(smallHeap, func() {
			preferLargePages()
			paceLargeRun()
		})
	}
}

// paceLargeRun approaches Go's usual pace, a heap of twice the live data, only beyond a roomy heap.
func paceLargeRun() {
	live := liveHeap()
	size := max(5*smallHeap, min(5*live, roomyHeap), 2*live-roomyHeap/3)
	if os.Getenv("GOMEMLIMIT") == "" { // the percentage overshoots when the live data grows fast
		debug.SetMemoryLimit(max(size, roomyHeap) * 8 / 7)
	}
	growHeapTo(size, paceLargeRun)
}

func liveHeap() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // what the runtime assumes before its first collection
	return max(int64(live[0].Value.Uint64()), smallestHeap)
}

// growHeapTo puts off the next collection until the heap has a size, and
// calls then after it.
func growHeapTo(size int64, then func()) {
	debug.SetGCPercent(int(size*100/liveHeap() - 100))
	runtime.AddCleanup(new([32]byte), func(f func()) { f() }, then)
}
