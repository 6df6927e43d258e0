// Which lines stay? go-diff finds the longest answer, but in time that grows with
// the square of the differences, and its own remedy, a time-out, makes the answer
// depend on the machine's load. So it is only given pieces of bounded size.
// Lines that one side lacks are dropped first, which costs no match. What is still
// large is cut at lines that occur once on each side (patience diff), or else in half.

package linediff

import (
	"slices"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

const (
	// smallPiece is the number of lines, on both sides together, up to which an exact answer is cheap.
	smallPiece = 2048
	// largestPiece is the most that go-diff is given. It also keeps the runes
	// that stand for lines below the surrogates, which no string can hold.
	largestPiece = 16384
	// linesPerAnchor is the sparsest that anchors may be. A few strays would tear a
	// repetitive text apart; and since each cut removes this share, the work stays linear.
	linesPerAnchor = 256
)

// A line is a number that equal texts share, and a place in its file.
type line struct{ text, index int }

// A pair is two equal or corresponding lines, by their places on each side.
type pair struct{ old, new int }

type matcher struct{ keptOld, keptNew []bool }

// commonLines marks a subsequence that both texts have.
func commonLines(before, after []string) (keptOld, keptNew []bool) {
	numbers := make(map[string]int, len(before))
	number := func(texts []string) []line {
		lines := make([]line, len(texts))
		for i, text := range texts {
			n, seen := numbers[text]
			if !seen {
				n = len(numbers)
				numbers[text] = n
			}
			lines[i] = line{n, i}
		}
		return lines
	}
	m := matcher{make([]bool, len(before)), make([]bool, len(after))}
	m.match(number(before), number(after))
	return m.keptOld, m.keptNew
}

func (m matcher) keep(a, b line) { m.keptOld[a.index], m.keptNew[b.index] = true, true }

func (m matcher) match(a, b []line) {
	a, b = m.keepEnds(a, b)
	if len(a) == 0 || len(b) == 0 {
		return
	}
	inA, inB := occurrences(a), occurrences(b)
	a = slices.DeleteFunc(a, func(l line) bool { return inB[l.text] == 0 })
	b = slices.DeleteFunc(b, func(l line) bool { return inA[l.text] == 0 })
	size := len(a) + len(b)
	if size > smallPiece {
		if anchors := longestRise(uniquePairs(a, b, inA, inB)); len(anchors) >= size/linesPerAnchor {
			m.matchBetween(anchors, a, b)
			return
		}
	}
	if size <= largestPiece {
		m.matchExactly(a, b)
		return
	}
	m.match(a[:len(a)/2], b[:len(b)/2])
	m.match(a[len(a)/2:], b[len(b)/2:])
}

// keepEnds keeps the lines with which both sides begin and end, and returns the rest.
func (m matcher) keepEnds(a, b []line) (restA, restB []line) {
	for len(a) > 0 && len(b) > 0 && a[0].text == b[0].text {
		m.keep(a[0], b[0])
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1].text == b[len(b)-1].text {
		m.keep(a[len(a)-1], b[len(b)-1])
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

func (m matcher) matchBetween(anchors []pair, a, b []line) {
	var from pair
	for _, at := range anchors {
		m.match(a[from.old:at.old], b[from.new:at.new])
		m.keep(a[at.old], b[at.new])
		from = pair{at.old + 1, at.new + 1}
	}
	m.match(a[from.old:], b[from.new:])
}

// matchExactly shows go-diff one rune for each line, so it never sees the bytes themselves.
func (m matcher) matchExactly(a, b []line) {
	letters := map[int]rune{}
	spell := func(lines []line) []rune {
		runes := make([]rune, len(lines))
		for i, l := range lines {
			if letters[l.text] == 0 {
				letters[l.text] = rune(len(letters) + 1)
			}
			runes[i] = letters[l.text]
		}
		return runes
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0
	for _, d := range differ.DiffMainRunes(spell(a), spell(b), false) {
		n := utf8.RuneCountInString(d.Text)
		if d.Type == diffmatchpatch.DiffEqual {
			for i := range n {
				m.keep(a[i], b[i])
			}
		}
		if d.Type != diffmatchpatch.DiffInsert {
			a = a[n:]
		}
		if d.Type != diffmatchpatch.DiffDelete {
			b = b[n:]
		}
	}
}

func occurrences(lines []line) map[int]int {
	counts := make(map[int]int, len(lines))
	for _, l := range lines {
		counts[l.text]++
	}
	return counts
}

// uniquePairs returns the lines that occur once on each side, in their old order.
func uniquePairs(a, b []line, inA, inB map[int]int) []pair {
	place := make(map[int]int, len(b))
	for j, l := range b {
		place[l.text] = j
	}
	var pairs []pair
	for i, l := range a {
		if inA[l.text] == 1 && inB[l.text] == 1 {
			pairs = append(pairs, pair{i, place[l.text]})
		}
	}
	return pairs
}

// longestRise returns the most pairs that are in their new order too.
func longestRise(pairs []pair) []pair {
	var ends []int // ends[n] is the lowest pair that ends a rise of n+1
	previous := make([]int, len(pairs))
	for i, p := range pairs {
		n, _ := slices.BinarySearchFunc(ends, p.new, func(end, place int) int { return pairs[end].new - place })
		if n > 0 {
			previous[i] = ends[n-1]
		}
		if n == len(ends) {
			ends = append(ends, 0)
		}
		ends[n] = i
	}
	rise := make([]pair, len(ends))
	for n := len(ends) - 1; n >= 0; n-- {
		rise[n] = pairs[ends[n]]
		if n > 0 {
			ends[n-1] = previous[ends[n]]
		}
	}
	return rise
}
