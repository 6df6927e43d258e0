package main

import (
	"errors"
	"flag"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lisaport/internal/gnu"
)

var update = flag.Bool("update", false, "rewrite the files that a script's cmp finds different")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lisaport": main}) }

// TestScripts runs testdata/*.txtar. Beside testscript's own commands, a script has
//
//	lisaport ARG...        the command under test
//	status N PROG ARG...   run PROG and require the exit status N
//	need TOOL              skip the rest of the script if TOOL is not installed
//	$CORPUS                the folder corpus, to be read only
func TestScripts(t *testing.T) {
	corpus, err := filepath.Abs("../../corpus")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("CORPUS", corpus)
			env.Values[testingT{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": requireStatus, "need": needTool},
	})
}

func requireStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROG ARG...")
	}
	status, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func needTool(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: need TOOL")
	}
	gnu.Need(ts.Value(testingT{}).(testing.TB), args[0])
}

// testingT is the key under which a script keeps its test.
type testingT struct{}
