package edit

// When the result of one conversion is converted again, the two lists of edits
// become one that leads from the first text to the last.

import (
	"sort"

	"lisaport/grammar/source"
)

// Then returns the edits of r followed by those of next, which were made to
// r.Text. Edits that meet become one, under the rule of the first of them,
// unless a later edit replaced all that it wrote.
func (r Result) Then(original *source.File, next Result) Result {
	both := Result{Text: next.Text}
	first, second := r.Applied, next.Applied
	// An offset in r.Text plus back is one in the original; plus ahead, one in next.Text.
	back, ahead := 0, 0
	for len(first)+len(second) > 0 {
		var joined Applied
		start, end := -1, -1
		for {
			fromFirst := len(second) == 0 || len(first) > 0 && precedes(first[0], second[0])
			if fromFirst && len(first) == 0 {
				break
			}
			var e Applied
			var from, to int
			if fromFirst {
				e, from, to = first[0], first[0].NewStart, first[0].NewEnd
			} else {
				e, from, to = second[0], int(second[0].Old.Start), int(second[0].Old.End)
			}
			if start < 0 {
				start, joined = from, Applied{Rule: e.Rule, Old: source.Span{File: original, Start: int32(from + back)}, NewStart: from + ahead}
			} else if from >= end {
				break
			}
			if end = max(end, to); fromFirst {
				back, first = int(e.Old.End)-to, first[1:]
			} else {
				ahead, second = e.NewEnd-to, second[1:]
			}
		}
		joined.Old.End, joined.NewEnd = int32(end+back), end+ahead
		if joined.Old.Text() != next.Text[joined.NewStart:joined.NewEnd] {
			both.Applied = append(both.Applied, joined)
		}
	}
	return both
}

// precedes orders an edit and a later stage's by their places in the text
// between them. At one offset an empty stretch comes first, then the longer.
func precedes(early, late Applied) bool {
	if early.NewStart != int(late.Old.Start) {
		return early.NewStart < int(late.Old.Start)
	}
	return early.NewStart == early.NewEnd || late.Old.Start < late.Old.End && early.NewEnd > int(late.Old.End)
}

// Origin returns the place in the original that a stretch of r.Text came from.
// New text comes from what it replaced, or from the point where it was put.
func (r Result) Origin(original *source.File, start, end int32) source.Span {
	from, to := r.originAt(int(start), false), r.originAt(int(end), start < end)
	return source.Span{File: original, Start: from, End: max(from, to)}
}

func (r Result) originAt(offset int, isEnd bool) int32 {
	started := sort.Search(len(r.Applied), func(i int) bool { return r.Applied[i].NewStart > offset || isEnd && r.Applied[i].NewStart == offset })
	if started == 0 {
		return int32(offset)
	}
	switch e := r.Applied[started-1]; {
	case offset >= e.NewEnd:
		return e.Old.End + int32(offset-e.NewEnd)
	case isEnd:
		return e.Old.End
	default:
		return e.Old.Start
	}
}
