package rewrite

import (
	"fmt"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
	"lisaport/rewrite/diff"
	"lisaport/rewrite/internal/engine"
)

// Result is a converted project.
type Result struct {
	Target Target
	// Files are in the order of their new paths.
	Files []*File
	Roots []Root
	// Renames lists the symbols that have a new name.
	Renames []Rename
	// Diagnostics holds every message, by place. Flagged holds those among
	// them that mark a place which needs a hand.
	Diagnostics, Flagged source.Diagnostics
	// PassedOver counts the files under the paths that no root reaches.
	PassedOver int

	inputs   project.Inputs
	declared []model.Declaration
}

// Root is a program or unit of the original.
type Root struct {
	Path, Name string
	Unit       bool
	Dialect    ir.Dialect
	// Partial is set if a unit or include that it needs is absent, and Failed
	// if it has errors. One with syntax errors is not converted.
	Partial, Failed bool
	// Verified is set if the proof succeeded, and Differs if it failed. Neither
	// is if it was not run, or could judge only a part.
	Verified, Differs bool
}

func newRoot(outcome project.Outcome) Root {
	root := outcome.Root
	return Root{Path: root.File.Path, Name: root.Name, Unit: root.Unit, Dialect: root.Dialect(),
		Partial: outcome.Status == project.Partial, Failed: outcome.Status == project.Failed}
}

// File is one file of the result.
type File struct {
	// Source is the original, or nil for a unit that lisaport supplies.
	Source *source.File
	// OldPath and NewPath are relative to the input and the output folder, with
	// slashes. OldPath is empty if there is no Source.
	OldPath, NewPath string
	// Text is the converted text, in the encoding of Source.Text.
	Text string
	// Edits lead from Source.Text to Text, in order.
	Edits []Edit

	from *project.File
	form OutputForm
}

// Edit is one change.
type Edit struct {
	Rule, Reason string
	// Old is what was replaced; it is empty for an insertion.
	Old source.Span
	// NewStart and NewEnd are offsets in File.Text.
	NewStart, NewEnd int
}

// Rename is a symbol with a new name.
type Rename struct {
	// Declared is the old name, where it is declared.
	Declared source.Span
	New      string
	Rule     string
}

func newResult(p *project.Project, target Target, converted *engine.Result) (*Result, error) {
	isNote := func(d source.Diagnostic) bool { return d.Severity == source.Note }
	r := &Result{Target: target, Flagged: slices.DeleteFunc(slices.Clone(converted.Diagnostics), isNote),
		inputs: p.Inputs(), declared: converted.Declared}
	r.Diagnostics = slices.Concat(p.Diagnostics, converted.Diagnostics)
	for _, outcome := range converted.Outcomes {
		r.Roots = append(r.Roots, newRoot(outcome))
		r.Diagnostics = append(r.Diagnostics, outcome.Diagnostics...)
	}
	r.Diagnostics = r.Diagnostics.Sorted()
	reached := map[*project.File]bool{}
	for _, out := range converted.Outputs {
		if reached[out.From] = true; !out.Library {
			r.Files = append(r.Files, newFile(out))
		}
	}
	for _, file := range p.Files() {
		if !reached[file] && file.Root() == nil {
			r.PassedOver++
		}
	}
	for _, rename := range converted.Renames {
		if p.FileOf(rename.Declared.File).Origin != project.Library {
			r.Renames = append(r.Renames, Rename{rename.Declared, rename.New, rename.Rule.Name})
		}
	}
	slices.SortFunc(r.Renames, func(a, b Rename) int { return source.Compare(a.Declared, b.Declared) })
	return r, r.checkDistinct()
}

func newFile(out *engine.Output) *File {
	file := &File{NewPath: out.Path, Text: out.Text, from: out.From}
	if out.From != nil {
		file.Source, file.OldPath = out.From.Text().File, out.From.Rel
	}
	for _, e := range out.Applied {
		file.Edits = append(file.Edits, Edit{e.Rule.Name, e.Rule.Reason, e.Old, e.NewStart, e.NewEnd})
	}
	return file
}

// Changes returns the files before and after, for package diff. A paged
// or wrapped original is given as its text.
func (r *Result) Changes() ([]diff.File, error) {
	changes := make([]diff.File, len(r.Files))
	for i, f := range r.Files {
		change, err := diff.File{OldPath: f.OldPath, NewPath: f.NewPath}, error(nil)
		if change.New, err = f.Bytes(); err == nil && f.Source != nil {
			if change.Encoding, change.Old = f.Source.Form.Encoding, []byte(f.Source.Text); !f.Source.Form.Paged && !f.Source.Form.Wrapped {
				change.Old, err = f.from.Bytes()
			}
		}
		if changes[i] = change; err != nil {
			return nil, fmt.Errorf("%s: %w", f.NewPath, err)
		}
	}
	return changes, nil
}
