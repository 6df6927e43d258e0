package corpus_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lisaport/grammar/source"
	"lisaport/internal/gnu"
	"lisaport/m68kgen"
	"lisaport/rewrite"
)

// beyondFreePascal names the programs that test what Free Pascal cannot do, with
// the warning that says so. The two with none meet a limit in docs/rules-fpc.md.
var beyondFreePascal = map[string]source.Code{
	"language/foreign":          "fpc-external",
	"language/lisa-library":     "fpc-external",
	"language/integers":         "fpc-layout",
	"language/layout":           "fpc-layout",
	"language/reinterpretation": "fpc-layout",
	"language/files":            "", // in its last line, which reads UTF-8
	"language/memory":           "", // in its first line, which needs Release to free
}

func convert(t *testing.T, options rewrite.Options) (result *rewrite.Result, folder string) {
	t.Helper()
	result, err := rewrite.Convert(options)
	if err != nil {
		t.Fatal(err)
	}
	folder = t.TempDir()
	if err := result.Write(folder); err != nil {
		t.Fatal(err)
	}
	return result, folder
}

func printedByFreePascal(t *testing.T, folder, input string) string {
	t.Helper()
	log := gnu.Run(t, "fpc", "-Mmacpas", filepath.Join(folder, "Main.p"))
	program := exec.CommandContext(t.Context(), filepath.Join(folder, "Main"))
	program.Dir, program.Stdin = folder, strings.NewReader(input)
	out, err := program.Output()
	if err != nil {
		t.Fatalf("%v\n%s%s", err, log, out)
	}
	return string(out)
}

func TestFreePascal(t *testing.T) {
	eachSample(t, runnable, func(t *testing.T, s sample) {
		result, folder := convert(t, rewrite.Options{Paths: []string{s.folder}, Defines: s.defines, Target: rewrite.FreePascal})
		switch code, beyond := beyondFreePascal[s.folder]; {
		case !beyond:
			s.check(t, printedByFreePascal(t, folder, s.input))
		case code == "":
			got, want, differing := strings.Split(printedByFreePascal(t, folder, s.input), "\n"), strings.Split(s.expected, "\n"), 0
			for i := range max(len(got), len(want)) {
				if i >= min(len(got), len(want)) || got[i] != want[i] {
					differing++
				}
			}
			if differing > 1 {
				t.Errorf("%d lines differ:\n%s", differing, strings.Join(got, "\n"))
			}
		case !slices.ContainsFunc(result.Flagged, func(d source.Diagnostic) bool { return d.Code == code }):
			t.Errorf("no %s among %v", code, result.Flagged)
		}
	})
}

// TestRandomProgramsInFreePascal holds the order of evaluation and the widths of
// arithmetic to our own compiler's.
func TestRandomProgramsInFreePascal(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+(*seeds+3)/4; seed++ {
		original := t.TempDir()
		if err := os.WriteFile(filepath.Join(original, "Main.p"), []byte(randomProgram(seed)), 0o666); err != nil {
			t.Fatal(err)
		}
		want := printed(t, compile(t, load(t, original, nil), m68kgen.Options{Plain: true}), "")
		_, folder := convert(t, rewrite.Options{Paths: []string{original}, Target: rewrite.FreePascal})
		if got := printedByFreePascal(t, folder, ""); got != want {
			t.Errorf("seed %d prints\n%s\nand not\n%s", seed, got, want)
		}
	}
}

// TestTeslersStyle also replays the edits of the three stages on the user's text.
func TestTeslersStyle(t *testing.T) {
	eachSample(t, "clascal objpascal", func(t *testing.T, s sample) {
		result, folder := convert(t, rewrite.Options{Paths: []string{s.folder}, Defines: s.defines, ElideSelf: true, InitMethods: true, Verify: true})
		for _, root := range result.Roots {
			if !root.Verified {
				t.Errorf("%s is not verified: %v", root.Name, result.Diagnostics)
			}
		}
		for _, file := range result.Files {
			if file.Source == nil {
				continue
			}
			replayed, at := "", int32(0)
			for _, e := range file.Edits {
				replayed, at = replayed+file.Source.Text[at:e.Old.Start]+file.Text[e.NewStart:e.NewEnd], e.Old.End
			}
			if replayed += file.Source.Text[at:]; replayed != file.Text {
				t.Errorf("the edits of %s lead to\n%s", file.OldPath, replayed)
			}
		}
		s.check(t, printed(t, compile(t, load(t, folder, s.defines), m68kgen.Options{}), s.input))
	})
}
