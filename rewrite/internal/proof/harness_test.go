package proof

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/objpascal"
)

// tree maps the names of files to their text.
type tree map[string]string

func readTree(t *testing.T, folder string) tree {
	t.Helper()
	files, err := filepath.Glob(filepath.Join("testdata", folder, "*"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no files in %s: %v", folder, err)
	}
	texts := tree{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(file)] = string(data)
	}
	return texts
}

// depot returns a project that needs every shape, and its conversion.
func depot(t *testing.T) (original, converted tree) {
	t.Helper()
	converted = readTree(t, "converted")
	converted["UObject.p"], converted["ULisa.p"] = objpascal.UObject, objpascal.ULisa
	return readTree(t, "original"), converted
}

// edited returns a copy in which each old text, wherever it stands, is the new
// one that follows it.
func (files tree) edited(t *testing.T, oldAndNew ...string) tree {
	t.Helper()
	copied := maps.Clone(files)
	for i := 0; i < len(oldAndNew); i += 2 {
		found := false
		for name, text := range copied {
			found = found || strings.Contains(text, oldAndNew[i])
			copied[name] = strings.ReplaceAll(text, oldAndNew[i], oldAndNew[i+1])
		}
		if !found {
			t.Fatalf("no file holds %q", oldAndNew[i])
		}
	}
	return copied
}

// open takes the files below lib/ as a library.
func (files tree) open(t *testing.T, folder string) *project.Project {
	t.Helper()
	options := project.Options{Paths: []string{folder}, Overlay: map[string][]byte{}}
	for name, text := range files {
		if strings.HasPrefix(name, "lib/") {
			options.Libraries = []string{"lib"}
		} else {
			name = filepath.Join(folder, name)
		}
		options.Overlay[name] = []byte(text)
	}
	p, err := project.Open(options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// verdict sums up the results for all roots.
type verdict struct {
	verified, differs bool
	diagnostics       source.Diagnostics
}

func judge(t *testing.T, original, converted tree) verdict {
	t.Helper()
	results, strays := Compare(original.open(t, "old"), converted.open(t, "new"))
	v := verdict{verified: true, diagnostics: strays}
	for _, result := range results {
		v.verified, v.differs = v.verified && result.Verified, v.differs || result.Differs
		v.diagnostics = append(v.diagnostics, result.Diagnostics...)
	}
	return v
}

func (v verdict) String() string {
	text := fmt.Sprintf("verified %t, differs %t", v.verified, v.differs)
	for _, d := range v.diagnostics {
		text += "\n" + d.String()
	}
	return text
}

// requireSame proves two trees equal, in both directions.
func requireSame(t *testing.T, a, b tree) {
	t.Helper()
	for _, v := range []verdict{judge(t, a, b), judge(t, b, a)} {
		if !v.verified || v.diagnostics.HasErrors() {
			t.Fatalf("not proved: %v", v)
		}
	}
}

// requireDifferent demands a difference that the proof found, not the checker,
// and that its message holds want.
func requireDifferent(t *testing.T, a, b tree, want string) {
	t.Helper()
	v := judge(t, a, b)
	for _, d := range v.diagnostics {
		if d.Severity == source.Error && d.Code != "differs" {
			t.Fatalf("a side has errors of its own: %v", v)
		}
	}
	if v.verified || !v.differs || !strings.Contains(v.String(), want) {
		t.Fatalf("want a difference with %q, got %v", want, v)
	}
	if back := judge(t, b, a); back.verified {
		t.Fatalf("proved in the other direction: %v", back)
	}
}
