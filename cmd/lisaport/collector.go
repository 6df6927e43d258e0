package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// heapFloor is the heap size below which collecting garbage is not worth its
// time to a process that is about to end.
const heapFloor = 500 << 20

// tuneCollector lets the heap grow to heapFloor between collections, and
// leaves larger heaps to Go's usual pace.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // what the runtime assumes before its first collection
	size := max(live[0].Value.Uint64(), smallestHeap)
	debug.SetGCPercent(int(max(heapFloor*100/size, 150) - 100))
	// The cleanup runs after the next collection, and so tunes the one after.
	runtime.AddCleanup(new([32]byte), func(struct{}) { tuneCollector() }, struct{}{})
}
