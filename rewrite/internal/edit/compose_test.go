package edit

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lisaport/grammar/source"
)

func randomEdits(random *rand.Rand, file *source.File, letter string) Result {
	var list List
	for at := int32(random.IntN(3)); int(at) <= len(file.Text); {
		end := min(at+int32(random.IntN(4)), int32(len(file.Text)))
		list.Replace(&Rule{Name: letter}, source.Span{File: file, Start: at, End: end}, Literal(strings.Repeat(letter, random.IntN(4))))
		at = max(at+1, end+int32(random.IntN(3)))
	}
	return NewApplier(&list, nil, func(*source.File) Case { return Upper }).Apply(file)
}

func TestComposedEditsLeadFromFirstTextToLast(t *testing.T) {
	original := &source.File{Text: "abcdefghijklmnopqrstuvwxyz"}
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		first := randomEdits(random, original, "1")
		both := first.Then(original, randomEdits(random, &source.File{Text: first.Text}, "2"))
		replayed, at := "", int32(0)
		for _, e := range both.Applied {
			if replayed += original.Text[at:e.Old.Start]; len(replayed) != e.NewStart {
				t.Fatalf("seed %d: an edit starts at %d, not %d", seed, len(replayed), e.NewStart)
			}
			replayed, at = replayed+both.Text[e.NewStart:e.NewEnd], e.Old.End
		}
		if replayed += original.Text[at:]; replayed != both.Text {
			t.Fatalf("seed %d: the edits give %q, not %q", seed, replayed, both.Text)
		}
		for i, c := range both.Text {
			if got := both.Origin(original, int32(i), int32(i+1)).Text(); c >= 'a' && !strings.ContainsRune(got, c) {
				t.Fatalf("seed %d: %c is said to come from %q", seed, c, got)
			}
		}
	}
}
