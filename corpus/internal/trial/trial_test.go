package trial_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"lisaport/corpus/internal/generate"
	"lisaport/corpus/internal/trial"
)

func start(t *testing.T, program generate.Program) *trial.Trial {
	t.Helper()
	started, err := trial.New(program, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return started
}

// tryAll takes every leg. Only a random program may be flagged.
func tryAll(t *testing.T, started *trial.Trial, mayBeFlagged bool) {
	for _, leg := range trial.Legs {
		t.Run(leg.Name, func(t *testing.T) {
			if _, err := exec.LookPath(leg.Tool); leg.Tool != "" && err != nil && os.Getenv("LISAPORT_REQUIRE_TOOLS") != "1" {
				t.Skip(err)
			}
			if err := started.Try(leg); mayBeFlagged && errors.Is(err, trial.ErrFlagged) {
				t.Skip(err)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestRandomPrograms(t *testing.T) {
	for seed := range uint64(10) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			tryAll(t, start(t, generate.New(seed)), true)
		})
	}
}

// TestShrunkCases holds on to the faults that random programs have found.
func TestShrunkCases(t *testing.T) {
	paths, err := filepath.Glob("../../shrunk/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files := map[string]string{}
			for _, file := range archive.Files {
				files[file.Name] = string(file.Data)
			}
			expected := files["expected.txt"]
			delete(files, "expected.txt")
			started := start(t, generate.Program{Files: files})
			if got, err := started.Expected(false); err != nil || got != expected {
				t.Fatalf("printed %q, not %q: %v", got, expected, err)
			}
			tryAll(t, started, false)
		})
	}
}

func TestSeedGivesOneProgram(t *testing.T) {
	for seed := range uint64(8) {
		if !maps.Equal(generate.New(seed).Files, generate.New(seed).Files) || maps.Equal(generate.New(seed).Files, generate.New(seed+1).Files) {
			t.Errorf("seed %d does not stand for one program of its own", seed)
		}
	}
}

func TestShrinkKeepsOnlyTheFault(t *testing.T) {
	program := generate.Program{Files: map[string]string{"Main.p": `PROGRAM Main;
VAR
  n: INTEGER;
  spare: CHAR;
BEGIN
  n := 0; {!}
  IF n = 0 THEN BEGIN
    spare := 'x';
  END;
  WriteLn(1 DIV n);
END.
`}}
	fault, ok := errors.AsType[*trial.Fault](start(t, program).Try(trial.Legs[0]))
	if !ok {
		t.Fatal("dividing by zero is no fault")
	}
	const want = "PROGRAM Main;\nVAR\n  n: INTEGER;\nBEGIN\n  n := 0; {!}\n  WriteLn(1 DIV n);\nEND."
	if got := trial.Shrink(program, trial.Legs[0], fault, t.TempDir()).Files["Main.p"]; got != want {
		t.Errorf("got:\n%s", got)
	}
}
