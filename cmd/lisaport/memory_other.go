//go:build !linux

package main

import "math"

func preferLargePages() {}

func memoryAllowed() int64 { return math.MaxInt64 }
