package main

import (
	"path/filepath"
	"strings"
	"testing"
)

const bench = "../bench"

func TestNoKernelGetsSlower(t *testing.T) {
	rows, err := readCounts(filepath.Join(bench, recordedFile))
	if err != nil {
		t.Fatal(err)
	}
	if kernels, _ := filepath.Glob(bench + "/*/expected.txt"); len(kernels) != len(rows) {
		t.Errorf("%d kernels have %d recorded counts", len(kernels), len(rows))
	}
	for _, row := range rows {
		m, err := measure(filepath.Join(bench, row.name), false)
		if err != nil {
			t.Fatal(err)
		}
		if was := row.cycles[0]; m.Cycles*100 > was*102 {
			t.Errorf("%s takes %d cycles, over 2%% more than the recorded %d", row.name, m.Cycles, was)
		}
	}
}

func TestProfileNamesTheBusiestRoutine(t *testing.T) {
	var text strings.Builder
	if err := printProfile(&text, filepath.Join(bench, "quicksort")); err != nil {
		t.Fatal(err)
	}
	if first, _, _ := strings.Cut(text.String(), "\n"); !strings.HasSuffix(first, "Sort") {
		t.Errorf("the profile begins with %q", first)
	}
}
