// This file guesses how often blocks run, and orders them accordingly.

package flow

import (
	"cmp"
	"slices"

	"lisaport/m68kgen/internal/lir"
)

const (
	tripsPerLoop = 8
	// The guesses are clamped so that sums of them stay meaningful.
	leastFrequency, mostFrequency = 1.0 / 1024, 1 << 24
)

// Frequencies guesses, by Block.ID, how many times each block runs per call.
func (n *Nest) Frequencies() []float64 {
	freq := make([]float64, len(n.of))
	freq[n.Order[0].ID] = 1
	for _, b := range n.Order {
		// No block runs more often than the header of its loop. Without
		// this, a loop with several exits would seem to be left too often.
		around := n.Of(b)
		heads := n.Headed(b) != nil
		if heads {
			around = around.Parent
		}
		most := 1.0
		if around != nil {
			most = freq[around.Header.ID]
		}
		f := max(min(freq[b.ID], most), leastFrequency)
		if heads {
			f = min(f*tripsPerLoop, mostFrequency)
		}
		freq[b.ID] = f
		total := 0.0
		for _, s := range b.Succs {
			total += n.weight(b, s)
		}
		for _, s := range b.Succs {
			if n.Rank(s) > n.Rank(b) {
				freq[s.ID] += float64(f * n.weight(b, s) / total)
			}
		}
	}
	return freq
}

// Odds is the share of the departures from b that are likely to go to s.
func (n *Nest) Odds(b, s *lir.Block) float64 {
	if len(b.Succs) != 2 {
		return 1 / float64(len(b.Succs))
	}
	return n.weight(b, s) / (n.weight(b, b.Succs[0]) + n.weight(b, b.Succs[1]))
}

func (n *Nest) weight(b, s *lir.Block) float64 {
	switch l := n.Of(b); {
	case s.Kind == lir.Unreachable && n.Depth(s) == 0 && len(s.Values) < 16, s.Kind == lir.Unwind:
		return 1.0 / 64
	case s.Rare, l != nil && !n.Contains(l, s):
		return 1.0 / (tripsPerLoop - 1)
	}
	return 1
}

// Layout is a reverse postorder in which each loop's blocks stay together.
func (n *Nest) Layout() []*lir.Block {
	// Each loop is one item among the blocks of the loop around it.
	items := map[*Loop][]*lir.Block{}
	for _, b := range n.Order {
		l := n.Of(b)
		if n.Headed(b) != nil {
			l = l.Parent
		}
		items[l] = append(items[l], b)
	}
	cold := func(b *lir.Block) int {
		if len(b.Succs) == 0 && b.Kind != lir.Return && len(b.Preds) > 0 && len(b.Preds[0].Succs) > 1 {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(items[nil], func(a, b *lir.Block) int { return cmp.Compare(cold(a), cold(b)) })
	order := make([]*lir.Block, 0, len(n.Order))
	var add func(*Loop)
	add = func(l *Loop) {
		for _, b := range items[l] {
			order = append(order, b)
			if inner := n.Headed(b); inner != nil {
				add(inner)
			}
		}
	}
	add(nil)
	return order
}
