// Package diagnostics tests the front end on Pascal that states what it should
// be told. Each archive is one project in the dialect that its folder names;
// strict is Object Pascal under --strict, and in design, under --design, the
// archive names the dialect. A comment such as
//
//	{error redeclared}   {warning absent-unit: was not found}
//
// expects that severity and code on its line, and a message that holds the
// text after the colon. Every other line must pass in silence.
package diagnostics

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
)

var expectation = regexp.MustCompile(`\{(error|warning) ([a-z-]+)(?:: ([^}]*))?\}`)

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func open(t *testing.T, options project.Options) *project.Project {
	t.Helper()
	p, err := project.Open(options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func check(t *testing.T, options project.Options) ([]project.Outcome, source.Diagnostics) {
	t.Helper()
	p := open(t, options)
	outcomes, diagnostics := p.Check(), p.Diagnostics
	for _, outcome := range outcomes {
		diagnostics = append(diagnostics, outcome.Diagnostics...)
	}
	return outcomes, diagnostics.Sorted()
}

func place(d source.Diagnostic) string {
	line, _ := d.Span.Position()
	return fmt.Sprintf("%s:%d", filepath.Base(d.Span.Path()), line)
}

func TestStatedDiagnostics(t *testing.T) {
	for _, path := range glob(t, "*/*.txtar") {
		t.Run(path, func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			dialect := filepath.Dir(path)
			options := project.Options{Paths: []string{"."}, Strict: dialect == "strict", Overlay: map[string][]byte{}}
			for _, file := range archive.Files {
				options.Overlay[file.Name] = file.Data
			}
			outcomes, diagnostics := check(t, options)
			if dialect == "design" {
				dialect, diagnostics = strings.TrimSuffix(filepath.Base(path), ".txtar"), append(diagnostics, model.Load(open(t, options)).Design()...)
			}
			for _, outcome := range outcomes {
				if got := outcome.Root.Dialect().String(); got != strings.Replace(dialect, "strict", "objpascal", 1) {
					t.Errorf("%s was read as %s", outcome.Root.File.Path, got)
				}
			}
			for _, file := range archive.Files {
				diagnostics = strikeExpected(t, file, diagnostics)
			}
			for _, d := range diagnostics {
				t.Errorf("unexpected %s\n%s", d, d.Span.Excerpt())
			}
		})
	}
}

// strikeExpected returns the diagnostics that the file does not expect.
func strikeExpected(t *testing.T, file txtar.File, diagnostics source.Diagnostics) source.Diagnostics {
	for i, line := range strings.Split(string(file.Data), "\n") {
		at := fmt.Sprintf("%s:%d", file.Name, i+1)
		for _, want := range expectation.FindAllStringSubmatch(line, -1) {
			found := slices.IndexFunc(diagnostics, func(d source.Diagnostic) bool {
				return place(d) == at && d.Severity.String() == want[1] && string(d.Code) == want[2] && strings.Contains(d.Message, want[3])
			})
			if found < 0 {
				t.Errorf("%s: missing in: %s", at, line)
			} else {
				diagnostics = slices.Delete(diagnostics, found, found+1)
			}
		}
	}
	return diagnostics
}

func TestValidCasesAreClean(t *testing.T) {
	for _, expected := range slices.Concat(glob(t, "../clascal/*/expected.txt"), glob(t, "../objpascal/*/expected.txt"), glob(t, "../bench/*/expected.txt")) {
		folder := filepath.Dir(expected)
		outcomes, diagnostics := check(t, project.Options{Paths: []string{folder}, Defines: defines(folder)})
		for _, d := range diagnostics {
			t.Error(d)
		}
		for _, outcome := range outcomes {
			if root := outcome.Root; root.Dialect().IsClascal() != strings.Contains(folder, "/clascal/") ||
				(root.Dialect().String() == "clascal83") != strings.HasSuffix(folder, "1983") {
				t.Errorf("%s was read as %s", root.File.Path, root.Dialect())
			}
		}
	}
}

// defines reads the NAME=TRUE and NAME=FALSE lines that a case may have.
func defines(folder string) map[string]int32 {
	values := map[string]int32{}
	text, _ := os.ReadFile(filepath.Join(folder, "defines"))
	for _, setting := range strings.Fields(string(text)) {
		name, value, _ := strings.Cut(setting, "=")
		values[name] = map[string]int32{"TRUE": 1}[value]
	}
	return values
}

func TestInvalidCasesGiveTheirOneDiagnostic(t *testing.T) {
	for _, expected := range glob(t, "../invalid/*/expected.txt") {
		text, err := os.ReadFile(expected)
		if err != nil {
			t.Fatal(err)
		}
		want, _, _ := strings.Cut(string(text), "\n")
		outcomes, diagnostics := check(t, project.Options{Paths: []string{filepath.Dir(expected)}})
		if len(diagnostics) != 1 || place(diagnostics[0]) != want {
			t.Errorf("%s: got %v, want one diagnostic at %s", expected, diagnostics, want)
			continue
		}
		status := project.Failed
		if diagnostics[0].Code == "absent-include" {
			status = project.Partial
		}
		if worst := slices.MaxFunc(outcomes, func(a, b project.Outcome) int { return int(a.Status) - int(b.Status) }); worst.Status != status {
			t.Errorf("%s: the status is %s, want %s", expected, worst.Status, status)
		}
	}
}

// TestTree checks the source tree that LISAPORT_TREE names. The tree may have
// errors of its own: lisaport must get through every root, and say the same twice.
func TestTree(t *testing.T) {
	tree := os.Getenv("LISAPORT_TREE")
	if tree == "" {
		t.Skip("LISAPORT_TREE names no source tree")
	}
	outcomes, diagnostics := check(t, project.Options{Paths: []string{tree}})
	for _, d := range diagnostics {
		if d.Code == "internal" {
			t.Error(d)
		}
	}
	_, again := check(t, project.Options{Paths: []string{tree}})
	if fmt.Sprint(diagnostics) != fmt.Sprint(again) {
		t.Errorf("a second run gave other diagnostics: %d, then %d", len(diagnostics), len(again))
	}
	counts := map[project.Status]int{}
	for _, outcome := range outcomes {
		if counts[outcome.Status]++; outcome.Status == project.Failed {
			t.Logf("errors in %s", outcome.Root.File.Path)
		}
	}
	t.Logf("%d roots: %d ok, %d partial, %d with errors", len(outcomes), counts[project.OK], counts[project.Partial], counts[project.Failed])
}
