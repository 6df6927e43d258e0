package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"syscall"
)

// preferLargePages asks the kernel to back a roomy heap with huge pages.
// Faulting it in 4 KB at a time takes a quarter of a large run. The block is
// never touched, and once collected is the heap's to use.
func preferLargePages() {
	_ = syscall.Madvise(make([]byte, roomyHeap), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}

// memoryAllowed returns about how large a heap the machine, a container and ulimit -v permit.
func memoryAllowed() int64 {
	allowed := firstNumberIn("/sys/fs/cgroup/memory.max", math.MaxInt64)
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		allowed = min(allowed, int64(machine.Totalram)*int64(machine.Unit))
	}
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur < math.MaxInt64 {
		allowed = min(allowed, int64(space.Cur)-firstNumberIn("/proc/self/statm", 0)*int64(os.Getpagesize()))
	}
	return allowed
}

func firstNumberIn(path string, otherwise int64) (number int64) {
	text, _ := os.ReadFile(path) // a missing file holds no number
	if _, err := fmt.Sscan(string(text), &number); err != nil {
		return otherwise
	}
	return number
}
