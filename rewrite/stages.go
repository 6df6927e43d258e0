package rewrite

// A conversion is a chain of stages. Each reads the result of the one before
// from memory, as a project of its own, and what it does is traced back to the
// user's files: so a rule never needs to know which stages ran before it.

import (
	"path/filepath"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

// stage makes the rules of one step. It is told which files lisaport supplied.
type stage func(supplied func(*project.File) bool) engine.Direction

// reopened is a conversion's result, read as a project.
type reopened struct {
	*project.Project
	byPath map[string]*engine.Output
}

// reopen reads the bytes that would be written, beside the library units as
// they would convert. It returns nil if nothing would be written.
func reopen(outputs []*engine.Output, options Options, side project.Options) (*reopened, error) {
	const library = "<library>"
	folder := filepath.Clean(options.Exclude)
	if folder == "." {
		folder = "<converted>"
	}
	side.Paths, side.Defines, side.Encoding, side.Overlay = []string{folder}, options.Defines, options.Encoding, map[string][]byte{}
	byPath := map[string]*engine.Output{}
	for _, out := range outputs {
		data, err := newFile(out).Bytes()
		if err != nil {
			return nil, err
		}
		path := filepath.Join(folder, out.Path)
		if out.Library {
			path, side.Libraries = filepath.Join(library, filepath.Clean("/"+out.Path)), []string{library}
		}
		side.Overlay[path], byPath[path] = data, out
	}
	if !slices.ContainsFunc(outputs, func(out *engine.Output) bool { return !out.Library }) {
		return nil, nil
	}
	p, err := project.Open(side)
	return &reopened{p, byPath}, err
}

// advance runs one more stage on what the earlier ones made of a project, if
// there were any.
func advance(original *project.Project, earlier *engine.Result, next stage, options Options) (*engine.Result, error) {
	if earlier == nil {
		return engine.Run(original, next(func(f *project.File) bool { return f.Origin == project.Bundled })), nil
	}
	input, err := reopen(earlier.Outputs, options, project.Options{Dialect: ir.ObjectPascal, RecordRefs: true})
	if input == nil || err != nil {
		return earlier, err
	}
	later := engine.Run(input.Project, next(func(f *project.File) bool { return input.userFile(f) == nil }))
	return &engine.Result{Outcomes: earlier.Outcomes, Declared: earlier.Declared, Outputs: input.traceOutputs(earlier.Outputs, later.Outputs),
		Renames:     input.traceRenames(earlier.Renames, later.Renames),
		Diagnostics: slices.Concat(earlier.Diagnostics, input.traceDiagnostics(later)).Sorted()}, nil
}

// userFile returns the file that one of the project's was made from, or nil.
func (r *reopened) userFile(file *project.File) *project.File {
	if out := r.byPath[file.Path]; out != nil {
		return out.From
	}
	return nil
}

// trace returns the user's text that a place came from. That is nowhere for a
// place in a supplied unit.
func (r *reopened) trace(at source.Span) source.Span {
	out := r.byPath[at.Path()]
	if out == nil || out.From == nil {
		return source.Span{}
	}
	return out.Origin(out.From.Text().File, at.Start, at.End)
}

// traceOutputs keeps the earlier outputs that the later stage did not reach.
func (r *reopened) traceOutputs(earlier, later []*engine.Output) []*engine.Output {
	superseded := map[*engine.Output]bool{}
	for _, out := range later {
		if out.From == nil {
			continue
		}
		before := r.byPath[out.From.Path]
		if superseded[before] = true; before == nil || before.From == nil {
			out.From, out.Applied = nil, nil
		} else {
			out.From, out.Result = before.From, before.Then(before.From.Text().File, out.Result)
		}
	}
	outputs := append(slices.DeleteFunc(slices.Clone(earlier), func(out *engine.Output) bool { return superseded[out] }), later...)
	engine.SortOutputs(outputs)
	return outputs
}

// traceRenames leaves out the names that an earlier stage made up.
func (r *reopened) traceRenames(earlier, later []*naming.Rename) []*naming.Rename {
	renames, byPlace := slices.Clone(earlier), map[source.Span]int{}
	for i, rename := range earlier {
		byPlace[rename.Declared] = i
	}
	for _, rename := range later {
		at := r.trace(rename.Declared)
		traced := &naming.Rename{Rule: rename.Rule, Declared: at, New: rename.New}
		if i, again := byPlace[at]; again {
			renames[i] = traced
		} else if at.Text() == rename.Declared.Text() {
			renames = append(renames, traced)
		}
	}
	return renames
}

// traceDiagnostics adds a warning for each root that the stage could not read.
func (r *reopened) traceDiagnostics(later *engine.Result) (traced source.Diagnostics) {
	all := slices.Clone(later.Diagnostics)
	for _, outcome := range later.Outcomes {
		if i := slices.IndexFunc(outcome.Diagnostics, stopsStage); i >= 0 {
			d := outcome.Diagnostics[i]
			all.Warnf(d.Span, "stage-skipped", "%s is converted only as far as Object Pascal, in which this could not be read: %s", outcome.Root.Name, d.Message)
		}
	}
	for _, d := range all {
		if d.Span = r.trace(d.Span); d.Span.File != nil {
			traced = append(traced, d)
		}
	}
	return traced
}

func stopsStage(d source.Diagnostic) bool {
	return d.Code == "internal" || d.Severity == source.Error && strings.HasPrefix(string(d.Code), "syntax")
}
