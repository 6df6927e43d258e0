package emu

import "testing"

// BenchmarkStart is the cost of loading and ending a program that does nothing.
func BenchmarkStart(b *testing.B) {
	file := program("", call(sysExit, 0))
	for b.Loop() {
		if r, err := Run(file, Options{}); err != nil || r.ExitCode != 0 {
			b.Fatal(r, err)
		}
	}
}
