// Package rewrite converts projects between Lisa Clascal and Object Pascal.
//
// A conversion is a list of edits to the user's own text, each with its rule
// and reason. Converted files, diffs and reports are views of that one list,
// and what no rule touches keeps its bytes.
package rewrite

import (
	"errors"
	"fmt"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/style"
	"lisaport/rewrite/internal/toclascal"
	"lisaport/rewrite/internal/tofpc"
	"lisaport/rewrite/internal/toobjpascal"
)

// Target is a language to convert to.
type Target uint8

// The targets.
const (
	// Other is the dialect that most of the project is not in.
	Other Target = iota
	// ObjectPascal is what Apple's MPW Pascal accepts.
	ObjectPascal
	// FreePascal is what fpc -Mmacpas accepts.
	FreePascal
	// Clascal is what the Lisa Workshop 3.0 accepts.
	Clascal
)

func (t Target) String() string { return [...]string{"", "objpascal", "fpc", "clascal"}[t] }

// Progress is told, one call at a time, how many of the roots are through a
// stage. The stage is a word to show, such as "converting".
type Progress func(stage string, done, total int)

// Options say what to convert, and to what.
type Options struct {
	// Paths are files and folders. Units beside a file are converted with it
	// as far as it uses them.
	Paths []string
	// Libraries are folders whose units are read but not converted.
	Libraries []string
	// Exclude is a folder to pass over, such as the one that will be written.
	Exclude string
	// Defines sets compile-time variables; TRUE is 1 and FALSE is 0.
	Defines map[string]int32
	// Dialect and Encoding are detected if they are zero.
	Dialect  ir.Dialect
	Encoding source.Encoding
	Target   Target
	// ElideSelf drops "SELF." wherever the name still means the same, and
	// InitMethods turns constructors into New and a method wherever that is
	// equivalent. With either, Other means ObjectPascal.
	ElideSelf, InitMethods bool
	// Verify runs the proof on the result. Its messages name the converted files
	// as if they lay in Exclude. For FreePascal it covers all but the last step, from
	// Object Pascal, so it can fail a root but never verifies one.
	Verify bool
	// Form says how the result's files are to be stored.
	Form OutputForm
	// Progress may be nil.
	Progress Progress
}

// Convert converts a project in memory. The error is about the call or about
// reading; what is wrong in the sources is in the result's Diagnostics.
func Convert(options Options) (*Result, error) {
	p, err := project.Open(project.Options{Paths: options.Paths, Libraries: options.Libraries, Exclude: options.Exclude,
		Defines: options.Defines, Dialect: options.Dialect, Encoding: options.Encoding, RecordRefs: true,
		Progress: options.Progress, OutlineLibraries: !options.readsLibrariesAgain()})
	if err != nil {
		return nil, err
	}
	if options.Target == Other && (options.ElideSelf || options.InitMethods) {
		options.Target = ObjectPascal
	} else if options.Target == Other {
		options.Target = otherDialect(p)
	}
	stages, err := stagesFor(p, options)
	if err != nil {
		return nil, err
	}
	p.Begin("converting")
	var converted, provable *engine.Result
	for _, next := range stages {
		provable = converted
		if converted, err = advance(p, converted, next, options); err != nil {
			return nil, err
		}
	}
	result, err := newResult(p, options.Target, converted)
	if options.Target != FreePascal {
		provable = converted
	}
	if err == nil && options.Verify && provable != nil {
		err = result.prove(p, provable.Outputs, options)
	}
	if err == nil {
		result.setForm(options.Form)
	}
	return result, err
}

func stagesFor(p *project.Project, options Options) (stages []stage, err error) {
	if options.InitMethods {
		stages = append(stages, style.InitMethods)
	}
	if options.ElideSelf {
		stages = append(stages, style.ElideSelf)
	}
	if options.Target == Clascal && len(stages) > 0 {
		return nil, errors.New("--elide-self and --init-methods do not apply to Clascal")
	}
	if options.Target == Clascal {
		return []stage{func(func(*project.File) bool) engine.Direction { return toclascal.New(p) }}, nil
	}
	if options.Target == FreePascal {
		stages = append(stages, tofpc.New)
	} else if options.Target != ObjectPascal {
		return nil, fmt.Errorf("cannot convert to %s", options.Target)
	}
	if len(stages) == 0 || slices.ContainsFunc(p.Roots, func(root *project.Root) bool { return root.Dialect().IsClascal() }) {
		stages = slices.Insert(stages, 0, func(func(*project.File) bool) engine.Direction { return toobjpascal.New() })
	}
	return stages, nil
}

func otherDialect(p *project.Project) Target {
	project.InParallel(p.Roots, func(root *project.Root) { root.Dialect() })
	lead := 0
	for _, root := range p.Roots {
		if lead++; !root.Dialect().IsClascal() {
			lead -= 2
		}
	}
	if lead < 0 {
		return Clascal
	}
	return ObjectPascal
}

// readsLibrariesAgain reports whether the converted library units are needed,
// by the proof or by a later stage.
func (o Options) readsLibrariesAgain() bool {
	return o.Verify || o.Target == FreePascal || o.Target == Clascal || o.ElideSelf || o.InitMethods
}
