package main

import (
	"runtime"
	"syscall"
)

// preferLargePages asks the kernel to back the first roomyHeap bytes of heap
// with huge pages. Faulting them in 4 KB at a time takes a quarter of a large
// run. The block is never touched, and once collected is the heap's to use.
func preferLargePages() {
	_ = syscall.Madvise(make([]byte, roomyHeap), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
