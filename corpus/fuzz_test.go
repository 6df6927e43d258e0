package corpus_test

// Whatever a file holds, every phase must end, and with nothing worse than a
// diagnostic about a real place. Run one target with
//
//	go test ./corpus -run '^$' -fuzz FuzzClascal

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite"
)

// largestSeed keeps the fuzzer on inputs that it can try often.
const largestSeed = 3000

// seed adds the small files of the corpus that have one of the suffixes.
func seed(f *testing.F, suffixes ...string) {
	f.Helper()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !slices.Contains(suffixes, filepath.Ext(path)) {
			return err
		}
		data, err := os.ReadFile(path)
		if len(data) <= largestSeed {
			f.Add(data)
		}
		return err
	})
	if err != nil {
		f.Fatal(err)
	}
}

func FuzzScanner(f *testing.F) {
	seed(f, ".text", ".p")
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("Main", data, source.Detect)
		if err != nil {
			return
		}
		scan.Heading(file)
		text, end := scan.Lex(file), int32(0)
		for _, token := range text.Tokens {
			if token.Start < end || token.End <= token.Start || int(token.End) > len(file.Text) {
				t.Fatalf("a token from %d to %d follows one that ends at %d", token.Start, token.End, end)
			}
			end = token.End
		}
		for _, dialect := range []ir.Dialect{ir.Clascal, ir.ObjectPascal} {
			preprocessor := scan.NewPreprocessor(text, scan.NewEnvironment(dialect, scan.Setting{}), nil)
			requireOrdinary(t, preprocessor.Head().Diagnostics)
			requireOrdinary(t, preprocessor.Rest().Diagnostics)
		}
	})
}

func FuzzClascal(f *testing.F) {
	seed(f, ".text")
	f.Fuzz(func(t *testing.T, data []byte) {
		parses(t, data, ir.Clascal83)
		if parses(t, data, ir.Clascal) {
			converts(t, data, ir.Clascal)
		}
	})
}

func FuzzObjectPascal(f *testing.F) {
	seed(f, ".p")
	f.Fuzz(func(t *testing.T, data []byte) {
		if parses(t, data, ir.ObjectPascal) {
			converts(t, data, ir.ObjectPascal)
		}
	})
}

// parses checks a file, and reports whether it is a root free of syntax errors.
func parses(t *testing.T, data []byte, dialect ir.Dialect) bool {
	p, err := project.Open(project.Options{Paths: []string{"Main"}, Overlay: map[string][]byte{"Main": data}, Dialect: dialect})
	if err != nil {
		t.Fatal(err)
	}
	found := p.Diagnostics
	for _, outcome := range p.Check() {
		found = append(found, outcome.Diagnostics...)
	}
	requireOrdinary(t, found)
	return len(p.Roots) > 0 && !slices.ContainsFunc(found, func(d source.Diagnostic) bool { return strings.HasPrefix(string(d.Code), "syntax") })
}

func converts(t *testing.T, data []byte, dialect ir.Dialect) {
	path := filepath.Join(t.TempDir(), "Main")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, options := range []rewrite.Options{{Verify: true}, {Target: rewrite.FreePascal, ElideSelf: true, InitMethods: true}} {
		options.Paths, options.Dialect = []string{path}, dialect
		if result, err := rewrite.Convert(options); err == nil {
			requireOrdinary(t, result.Diagnostics)
		}
	}
}

// requireOrdinary fails on an internal error, or a diagnostic that cannot be shown.
func requireOrdinary(t *testing.T, found source.Diagnostics) {
	t.Helper()
	for _, d := range found {
		if shown := d.String() + "\n" + d.Span.Excerpt(); d.Code == "internal" || d.Span.File == nil {
			t.Fatal(shown)
		}
	}
}
