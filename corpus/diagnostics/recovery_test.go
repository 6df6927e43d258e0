package diagnostics

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
)

// TestOneSlipGivesFewMessages drops or doubles single tokens of valid programs.
// No slip may crash the front end or the model, and hardly any may set off a flood.
func TestOneSlipGivesFewMessages(t *testing.T) {
	const stride, flood = 29, 3
	slips, floods := 0, 0
	for _, expected := range slices.Concat(glob(t, "../clascal/[a-e]*/expected.txt"), glob(t, "../objpascal/[a-f]*/expected.txt")) {
		files := map[string][]byte{}
		for _, path := range glob(t, filepath.Join(filepath.Dir(expected), "[MU]*")) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files[path] = data
		}
		for _, path := range slices.Sorted(maps.Keys(files)) {
			data := files[path]
			tokens := scan.Lex(&source.File{Text: string(data)}).Tokens
			for i := 3; i < len(tokens); i += stride { // the heading stays, or the file is no root
				start, end := tokens[i].Start, tokens[i].End
				if i%2 == 0 {
					start, end = end, start
				}
				files[path] = slices.Concat(data[:start], []byte(" "), data[end:])
				m := model.Load(open(t, project.Options{Paths: []string{filepath.Dir(path)}, Overlay: files}))
				if slices.Contains([]string{m.Dot(true), m.JSON(), m.Modula3(), m.ComponentPascal()}, "") {
					t.Errorf("%s, token %d: a model is empty", path, i)
				}
				diagnostics := m.Design()
				for _, outcome := range m.Outcomes() {
					diagnostics = append(diagnostics, outcome.Diagnostics...)
				}
				diagnostics = slices.DeleteFunc(diagnostics.Sorted(), func(d source.Diagnostic) bool { return d.Severity != source.Error })
				if slices.ContainsFunc(diagnostics, func(d source.Diagnostic) bool { return d.Code == "internal" }) {
					t.Errorf("%s, token %d: %v", path, i, diagnostics)
				}
				if slips++; len(diagnostics) > flood {
					floods++
					t.Logf("%s, token %d, %q: %v", path, i, data[tokens[i].Start:tokens[i].End], diagnostics[:flood])
				}
			}
			files[path] = data
		}
	}
	if floods*100 > slips {
		t.Errorf("%d of %d slips gave more than %d errors", floods, slips, flood)
	}
	t.Logf("%d floods in %d slips", floods, slips)
}
