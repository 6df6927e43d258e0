// Package proof shows that a converted program means what its original does.
//
// It reads both texts afresh and knows nothing of how one was made from the
// other, so it also judges what a person has edited. Each root is compared
// with its counterpart under every setting of the compile-time variables that
// it takes to reach all branches of both. One comparison has three parts:
//
//   - A one-to-one correspondence of symbols is guessed (align.go, matcher.go).
//   - Each side is read in a normal form, in which the shapes that conversions
//     introduce are recognised, checked and undone (aliases.go, helpers.go,
//     with.go, temporaries.go, flags.go, normal.go).
//   - Each pair of declarations and bodies must agree under the correspondence
//     (comparison.go, classes.go, startup.go, bodies.go, expr.go, calls.go).
//
// The normal form is the same for both sides, so either may be in any dialect.
// docs/proof.md says what a successful proof promises.
package proof

import (
	"strings"
	"sync"

	"lisaport/grammar/source"
	"lisaport/internal/once"
	"lisaport/internal/project"
)

// Result is the verdict on one root of the original.
type Result struct {
	// Outcome holds the original's status and its own diagnostics, and then
	// the differences and what could not be judged.
	project.Outcome
	// Verified is set if the root was proved, and Differs if it was disproved.
	Verified, Differs bool
}

// prover holds what the proofs of all roots share.
type prover struct {
	original, converted *project.Project
	// counterpart pairs the roots, in both directions.
	counterpart map[*project.Root]*project.Root
	// annexes lists the units that belong to a root: see roots.go.
	annexes map[*project.Root][]*project.Root
	// bundled holds the names of lisaport's own units, in lower case.
	bundled map[string]bool

	unitPairs       sync.Map // [2]*ir.Interface to *unitPair
	digestsByValues once.Map[digestKey[string], *digest]
	digestsByText   once.Map[digestKey[project.ReadingKey], *digest]
	standard        once.Map[*project.Root, findings]
}

func newProver(original, converted *project.Project) *prover {
	p := &prover{original: original, converted: converted, bundled: map[string]bool{},
		counterpart: map[*project.Root]*project.Root{}, annexes: map[*project.Root][]*project.Root{}}
	for _, unit := range original.BundledUnits() {
		p.bundled[strings.ToLower(unit.Name)] = true
	}
	return p
}

// Compare proves each root of original against its counterpart in converted.
// It returns a result for each, in order, and a warning for each root that
// only converted has.
func Compare(original, converted *project.Project) (results []Result, strays source.Diagnostics) {
	p := newProver(original, converted)
	strays = p.pairRoots()
	results = project.Each(original.Roots, p.prove, func(root *project.Root, cause source.Diagnostic) Result {
		return Result{Outcome: project.Crashed(root, cause)}
	})
	p.shareWithAnnexes(results)
	return results, strays
}
