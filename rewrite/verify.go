package rewrite

import (
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/proof"
)

// Verdict says whether a root was proved to mean the same as its conversion.
// Its diagnostics are the root's own, the differences, and what the proof
// could not judge.
type Verdict = proof.Result

// Verify compares each root of original with its counterpart in converted,
// however that was made. It also warns of each root that has no original.
func Verify(original, converted *project.Project) (verdicts []Verdict, strays source.Diagnostics) {
	return proof.Compare(original, converted)
}
