package linediff

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestSplit(t *testing.T) {
	const text = "a\r\nb\rc\n\n\xffd"
	if got, want := Split(text), []string{"a\r\n", "b\r", "c\n", "\n", "\xffd"}; !slices.Equal(got, want) {
		t.Errorf("Split = %q, want %q", got, want)
	}
	if got, want := SplitLF(text), []string{"a\r\n", "b\rc\n", "\n", "\xffd"}; !slices.Equal(got, want) {
		t.Errorf("SplitLF = %q, want %q", got, want)
	}
}

// checkedCompare returns how many lines Compare keeps, having checked its promises.
func checkedCompare(t *testing.T, before, after []string) int {
	t.Helper()
	var rebuilt []string
	at, kept := 0, len(before)
	for i, c := range Compare(before, after) {
		if c.Old.Len()+c.New.Len() == 0 || i > 0 && c.Old.Start <= at {
			t.Fatalf("change %v is empty or touches the one before", c)
		}
		rebuilt = append(rebuilt, before[at:c.Old.Start]...)
		if len(rebuilt) != c.New.Start {
			t.Fatalf("change %v should start at new line %d", c, len(rebuilt))
		}
		rebuilt = append(rebuilt, after[c.New.Start:c.New.End]...)
		at, kept = c.Old.End, kept-c.Old.Len()
	}
	if !slices.Equal(append(rebuilt, before[at:]...), after) {
		t.Fatalf("the changes do not turn %.200q into %.200q", strings.Join(before, ""), strings.Join(after, ""))
	}
	return kept
}

func randomLines(r *rand.Rand, n int) []string {
	pool := []string{"\n", "END;\n", "a := 1;\n", "a := 2;\n", "\xfe\n", "\xff\n"}
	lines := make([]string, n)
	for i := range lines {
		lines[i] = pool[r.IntN(len(pool))]
	}
	return lines
}

func longestCommon(a, b []string) int {
	row := make([]int, len(b)+1)
	for _, x := range a {
		above := slices.Clone(row)
		for j, y := range b {
			row[j+1] = max(row[j], above[j+1])
			if x == y {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func TestSmallTextsGetTheShortestDiff(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		before, after := randomLines(r, r.IntN(20)), randomLines(r, r.IntN(20))
		if got, want := checkedCompare(t, before, after), longestCommon(before, after); got != want {
			t.Fatalf("%q to %q keeps %d lines, want %d", before, after, got, want)
		}
	}
}

// edited returns n lines of so many kinds, and a copy with a fifth of them overwritten by others.
func edited(n, kinds int) (before, after []string) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range n {
		before = append(before, fmt.Sprintf("  x := %d;\n", i%kinds))
	}
	after = slices.Clone(before)
	for _, i := range r.Perm(n)[:n/5] {
		after[i] = before[r.IntN(n)]
	}
	return before, after
}

func TestLargeTexts(t *testing.T) {
	// 70,000 kinds of line are more than there are runes below the surrogates.
	for _, size := range []struct{ lines, kinds int }{{10_000, 10_000}, {10_000, 50}, {70_000, 70_000}} {
		before, after := edited(size.lines, size.kinds)
		start := time.Now()
		if kept := checkedCompare(t, before, after); kept < size.lines*79/100 {
			t.Errorf("%v: only %d lines kept", size, kept)
		}
		if took := time.Since(start); took > 10*time.Second {
			t.Errorf("%v: took %v", size, took)
		}
	}
}

func TestOneMovedLineDoesNotTearARepetitiveText(t *testing.T) {
	body, _ := edited(3000, 7)
	before, after := slices.Concat([]string{"moved\n"}, body), slices.Concat(body, []string{"moved\n"})
	if kept := checkedCompare(t, before, after); kept != len(body) {
		t.Errorf("kept %d lines, want %d", kept, len(body))
	}
}

func TestInsertionIsAWholeRoutine(t *testing.T) {
	const a, b, c = "{}\nA;\nEND;\n\n", "{}\nB;\nEND;\n\n", "{}\nC;\nEND;\n\n"
	got := Compare(Split(a+c), Split(a+b+c))
	if want := []Change{{Range{4, 4}, Range{4, 8}}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHunksJoinWhenTheirContextsTouch(t *testing.T) {
	at := func(i int) Change { return Change{Range{i, i + 1}, Range{i, i + 1}} }
	var got []Range
	for _, h := range Hunks([]Change{at(1), at(8), at(16)}, 18, 3) {
		got = append(got, h.Old)
	}
	if want := []Range{{0, 12}, {13, 18}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRowsPairLinesThatAreAlike(t *testing.T) {
	before := Split("BEGIN\nSELF.width := w;\nMETHODS OF TBox\nEND\n")
	after := Split("BEGIN\n{a remark}\nwidth := w;\nVAR n\nEND\n")
	got := Hunks(Compare(before, after), len(before), 3)[0].Rows(before, after)
	want := []Row{{Unchanged, 0, 0}, {Replaced, None, 1}, {Edited, 1, 2}, {Replaced, 2, 3}, {Unchanged, 3, 4}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRowsHoldEveryLineOnceAndInOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, size := range []int{1, 5, 30, 1000} {
		before, after := randomLines(r, size), randomLines(r, 2*size)
		whole := Change{Range{0, size}, Range{0, 2 * size}}
		var next pair
		for _, row := range (Hunk{whole.Old, whole.New, []Change{whole}}).Rows(before, after) {
			if row.Old != None && row.Old != take(&next.old, size) || row.New != None && row.New != take(&next.new, 2*size) {
				t.Fatalf("size %d: row %v is out of order", size, row)
			}
		}
		if next != (pair{size, 2 * size}) {
			t.Errorf("size %d: the rows end at %v", size, next)
		}
	}
}

func TestWords(t *testing.T) {
	bracket := func(line string, ranges []Range) string {
		for _, r := range slices.Backward(ranges) {
			line = line[:r.Start] + "[" + line[r.Start:r.End] + "]" + line[r.End:]
		}
		return line
	}
	bare := strings.NewReplacer("[", "", "]", "").Replace
	for _, want := range [][2]string{
		{"[SELF.]width := 1", "width := 1"},
		{"x := [count1]", "x := [count2]"},
		{"a [b c] d", "a [x y] d"},
		{"'[caf\u00e9]'", "'[cafe\u0301]'"},
		{"'[\x8e]'", "'[\x8f]'"},
		{"[  ]x", "[\t]x"},
	} {
		before, after := bare(want[0]), bare(want[1])
		removed, added := Words(before, after)
		if got := [2]string{bracket(before, removed), bracket(after, added)}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkCompare(b *testing.B) {
	for _, kinds := range []int{10_000, 50} {
		before, after := edited(10_000, kinds)
		b.Run(fmt.Sprint(kinds, " kinds of line"), func(b *testing.B) {
			for b.Loop() {
				Compare(before, after)
			}
		})
	}
}
