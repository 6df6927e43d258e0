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
	// heapFloor is the heap size below which collecting garbage is not worth
	// its time to a process that is about to end.
	heapFloor = 500 << 20
)

// tuneCollector spares a small run all collections, and prepares for a large
// one when the first comes.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		growHeapTo(smallHeap, func() {
			preferLargePages()
			keepHeapFloor()
		})
	}
}

// keepHeapFloor leaves only heaps beyond the floor to Go's usual pace.
func keepHeapFloor() { growHeapTo(heapFloor, keepHeapFloor) }

// growHeapTo puts off the next collection until the heap has a size, and
// calls then after it.
func growHeapTo(size uint64, then func()) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // what the runtime assumes before its first collection
	debug.SetGCPercent(int(max(size*100/max(live[0].Value.Uint64(), smallestHeap), 150) - 100))
	runtime.AddCleanup(new([32]byte), func(f func()) { f() }, then)
}
