// Programs that fail must say why and where.

package corpus_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
)

var failureMark = regexp.MustCompile(`\{ (\d+): ([\w.]+): (.+) \}`)

func TestFailures(t *testing.T) {
	t.Parallel()
	for _, path := range []string{"failing/Main.p", "failing/Abstract.text"} {
		for level, options := range levels {
			output := compile(t, load(t, path, nil), options)
			for i, line := range strings.Split(contents(t, path), "\n") {
				mark := failureMark.FindStringSubmatch(line)
				if mark == nil {
					continue
				}
				t.Run(path+"/"+level+"/"+mark[1], func(t *testing.T) {
					end := emulate(t, output, mark[1])
					where := m68kgen.Frame{File: path, Line: i + 1, Routine: mark[2]}
					if stack := output.CallStack(end.Result); len(stack) == 0 || stack[0] != where {
						t.Errorf("call stack %v does not start with %v", stack[:min(len(stack), 3)], where)
					}
					if end.out != "before" {
						t.Errorf("printed %q", end.out)
					}
					if end.Cause != emu.Exited {
						if end.Cause.String() != mark[3] {
							t.Errorf("stopped by %q, want %q", end.Cause, mark[3])
						}
						return
					}
					want := fmt.Sprintf("%s:%d: run-time error in %s: %s", path, i+1, mark[2], mark[3])
					if end.ExitCode != m68kgen.FailureStatus || !strings.HasPrefix(end.err, want) {
						t.Errorf("status %d and %q, want %q", end.ExitCode, end.err, want)
					}
				})
			}
		}
	}
}

func TestCallStack(t *testing.T) {
	const path = "failing/Main.p"
	want := []m68kgen.Frame{{File: path, Line: 30, Routine: "Outer.Inner"}, {File: path, Line: 32, Routine: "Outer"}, {File: path, Line: 40, Routine: "Failing"}}
	for level, options := range levels {
		output := compile(t, load(t, path, nil), options)
		if diff := cmp.Diff(want, output.CallStack(emulate(t, output, "3").Result)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", level, diff)
		}
	}
}

func TestStressShowsStaleAddress(t *testing.T) {
	program := load(t, "failing/Stale.p", nil)
	for level, options := range levels {
		calm := printed(t, compile(t, program, options), "")
		options.StressHeap = true
		if stressed := printed(t, compile(t, program, options), ""); calm != "2\n" || stressed != "1\n" {
			t.Errorf("%s: printed %q, and under stress %q", level, calm, stressed)
		}
	}
}
