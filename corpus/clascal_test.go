// The way to Clascal, and the round trip.

package corpus_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lisaport/m68kgen"
	"lisaport/rewrite"
)

// converted returns the folder of a conversion, with no -D, and the text of its files.
func converted(t *testing.T, folder string, target rewrite.Target, verify bool) (string, map[string]string) {
	t.Helper()
	result, err := rewrite.Convert(rewrite.Options{Paths: []string{folder}, Target: target, Verify: verify})
	if err != nil {
		t.Fatal(err)
	}
	if result.Diagnostics.HasErrors() {
		t.Fatal(result.Diagnostics)
	}
	out, texts := t.TempDir(), map[string]string{}
	if err := result.Write(out); err != nil {
		t.Fatal(err)
	}
	for _, file := range result.Files {
		texts[file.NewPath] = file.Text
	}
	return out, texts
}

func (s sample) runAsClascal(t *testing.T, folder string) {
	t.Helper()
	program := load(t, folder, s.defines)
	for _, module := range program.Modules {
		if !module.Dialect.IsClascal() {
			t.Fatalf("%s is not Clascal", module.Name.Text)
		}
	}
	s.check(t, printed(t, compile(t, program, m68kgen.Options{StressHeap: s.isWorthStressing() && !strings.HasPrefix(s.folder, "bench")}), s.input))
}

func TestRunAsClascal(t *testing.T) {
	eachSample(t, "objpascal mpw bench", func(t *testing.T, s sample) {
		folder, _ := converted(t, s.folder, rewrite.Clascal, true)
		s.runAsClascal(t, folder)
	})
}

func TestRoundTrip(t *testing.T) {
	eachSample(t, "clascal", func(t *testing.T, s sample) {
		there, _ := converted(t, s.folder, rewrite.ObjectPascal, false)
		back, first := converted(t, there, rewrite.Clascal, true)
		s.runAsClascal(t, back)

		there, _ = converted(t, back, rewrite.ObjectPascal, true)
		s.check(t, printed(t, compile(t, load(t, there, s.defines), m68kgen.Options{}), s.input))
		_, second := converted(t, there, rewrite.Clascal, false)
		if diff := cmp.Diff(first, second); diff != "" {
			t.Errorf("the second round trip changes the text (-first +second):\n%s", diff)
		}
	})
}

// TestBackFromClascal takes what UObject and UMPW did for a program back to Object Pascal.
func TestBackFromClascal(t *testing.T) {
	eachSample(t, "objpascal mpw", func(t *testing.T, s sample) {
		there, _ := converted(t, s.folder, rewrite.Clascal, false)
		back, _ := converted(t, there, rewrite.ObjectPascal, false)
		s.check(t, printed(t, compile(t, load(t, back, s.defines), m68kgen.Options{}), s.input))
	})
}

// TestRandomProgramsAsClascal proves and runs the conversions of programs that nobody chose.
func TestRandomProgramsAsClascal(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+max(*seeds/4, 1); seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			original := t.TempDir()
			if err := os.WriteFile(filepath.Join(original, "Main.p"), []byte(randomProgram(seed)), 0o600); err != nil {
				t.Fatal(err)
			}
			plain := m68kgen.Options{Plain: true}
			s := sample{expected: printed(t, compile(t, load(t, original, nil), plain), "")}
			folder, _ := converted(t, original, rewrite.Clascal, true)
			s.check(t, printed(t, compile(t, load(t, folder, nil), plain), ""))
		})
	}
}
