package trial

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"lisaport/grammar/source"
	"lisaport/m68kgen"
	"lisaport/rewrite"
)

// step is a conversion, and the folder that it writes.
type step struct {
	folder  string
	options rewrite.Options
}

// convert takes the steps that have not been taken, and returns the last folder.
func (t *Trial) convert(steps ...step) (string, error) {
	from := t.original()
	for _, s := range steps {
		to := filepath.Join(t.folder, s.folder)
		err, done := t.converted[to]
		if !done {
			err = s.take(from, to)
			t.converted[to] = err
		}
		if from = to; err != nil {
			return "", err
		}
	}
	return from, nil
}

func (s step) take(from, to string) error {
	s.options.Paths, s.options.Exclude = []string{from}, to
	result, err := rewrite.Convert(s.options)
	if err != nil {
		return &Fault{Kind: s.folder + ": refused", Detail: err.Error()}
	}
	if err := result.Write(to); err != nil {
		return err
	}
	if err := faultOf(s.folder, result.Diagnostics, source.Error); err != nil {
		return err
	}
	for _, d := range result.Flagged {
		if d.Code != "sizeof-object" { // which keeps the value, and so the output
			return fmt.Errorf("%w [%s]\n%s\n%s", ErrFlagged, d.Code, d, d.Span.Excerpt())
		}
	}
	if s.options.Verify && slices.ContainsFunc(result.Roots, func(r rewrite.Root) bool { return !r.Verified }) {
		return errors.Join(faultOf(s.folder+": not proved", result.Diagnostics, source.Note), &Fault{Kind: s.folder + ": not proved"})
	}
	return nil
}

// runConverted runs a conversion on the moving heap, where a wrong {$H-} would show.
func (t *Trial) runConverted(switched bool, steps ...step) (string, error) {
	folder, err := t.convert(steps...)
	if err != nil {
		return "", err
	}
	return t.run(reading{folder, switched && t.hasSwitch}, m68kgen.Options{Plain: true, StressHeap: true})
}
