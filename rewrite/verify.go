package rewrite

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/proof"
)

// VerifyOptions say what to compare.
type VerifyOptions struct {
	// Original and Converted are each a file or a folder, in any dialect.
	Original, Converted string
	// Libraries serve both sides. Where they hold a unit in both dialects, each
	// side takes its own.
	Libraries []string
	// Defines sets compile-time variables; TRUE is 1 and FALSE is 0.
	Defines map[string]int32
	// Dialect is that of the original. It and Encoding are detected if they are zero.
	Dialect  ir.Dialect
	Encoding source.Encoding
	// Progress may be nil.
	Progress Progress
}

// Verification is the outcome of a proof.
type Verification struct {
	Roots []Root
	// Diagnostics holds the original's own messages, the differences, and what
	// could not be judged, by place.
	Diagnostics source.Diagnostics
}

// Verify proves that each root of a project means the same as its counterpart
// in another, however that was made. The error is about the call or about reading.
func Verify(options VerifyOptions) (*Verification, error) {
	side := project.Options{Paths: []string{options.Original}, Exclude: options.Converted,
		Libraries: options.Libraries, Defines: options.Defines, Dialect: options.Dialect, Encoding: options.Encoding, Progress: options.Progress}
	original, err := project.Open(side)
	if err != nil {
		return nil, err
	}
	side.Paths, side.Exclude, side.Dialect = []string{options.Converted}, options.Original, 0
	converted, err := project.Open(side)
	if err != nil {
		return nil, err
	}
	return verify(original, converted), nil
}

func verify(original, converted *project.Project) *Verification {
	original.Begin("proving")
	results, strays := proof.Compare(original, converted)
	v := &Verification{Diagnostics: slices.Concat(original.Diagnostics, converted.Diagnostics, strays)}
	for _, result := range results {
		root := newRoot(result.Outcome)
		root.Verified, root.Differs = result.Verified, result.Differs
		v.Roots, v.Diagnostics = append(v.Roots, root), append(v.Diagnostics, result.Diagnostics...)
	}
	v.Diagnostics = v.Diagnostics.Sorted()
	return v
}

// prove verifies a conversion from the bytes that would be written.
func (r *Result) prove(original *project.Project, outputs []*engine.Output, options Options) error {
	original.DropRefs()
	converted, err := reopen(outputs, options, project.Options{})
	if converted == nil || err != nil {
		return err
	}
	v := verify(original, converted.Project)
	for i, root := range v.Roots {
		r.Roots[i].Verified, r.Roots[i].Differs = root.Verified && r.Target != FreePascal, root.Differs
	}
	r.Diagnostics = append(r.Diagnostics, v.Diagnostics...).Sorted()
	return nil
}
