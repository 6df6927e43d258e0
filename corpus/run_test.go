// Every folder with a program and its expected.txt is run in every way there is.

package corpus_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lisaport/grammar/ir"
	"lisaport/internal/gnu"
	"lisaport/m68kgen"
)

// sample is a program, what it reads and what it must print.
type sample struct {
	folder          string
	defines         map[string]int32
	program         *ir.Program
	input, expected string
}

func (s sample) check(t *testing.T, got string) {
	t.Helper()
	if diff := cmp.Diff(s.expected, got); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
}

// isWorthStressing reports whether the program has objects to move, and not so
// many allocations that moving them all each time takes minutes.
func (s sample) isWorthStressing() bool {
	hasClasses := func(m *ir.Module) bool {
		return len(m.Classes) > 0 || m.Interface != nil && len(m.Interface.Classes) > 0
	}
	return s.folder == "language/memory" || slices.ContainsFunc(s.program.Modules, hasClasses) && !strings.Contains(s.folder, "churn")
}

// runnable names the folders of cases.
const runnable = "clascal objpascal mpw language bench"

func eachSample(t *testing.T, groups string, test func(*testing.T, sample)) {
	t.Parallel()
	paths, err := filepath.Glob("*/*/expected*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, path := range paths {
		folder := filepath.Dir(path)
		if !slices.Contains(strings.Fields(groups), filepath.Dir(folder)) {
			continue
		}
		name, defines := filepath.ToSlash(folder), map[string]int32{}
		for setting := range strings.FieldsSeq(strings.ToLower(contents(t, folder, "defines"))) {
			variable, value, _ := strings.Cut(setting, "=")
			defines[variable] = map[string]int32{"true": 1}[value]
		}
		if filepath.Base(path) == "expected-debug.txt" {
			name, defines["fdebug"] = name+"-debug", 1
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, sample{filepath.ToSlash(folder), defines, load(t, folder, defines), contents(t, folder, "input.txt"), contents(t, path)})
		})
	}
}

func TestRun(t *testing.T) {
	eachSample(t, runnable, func(t *testing.T, s sample) {
		for level, options := range levels {
			t.Run(level, func(t *testing.T) { s.check(t, printed(t, compile(t, s.program, options), s.input)) })
			if options.StressHeap = true; s.isWorthStressing() {
				t.Run(level+"-stressed", func(t *testing.T) { s.check(t, printed(t, compile(t, s.program, options), s.input)) })
			}
		}
	})
}

func TestQemu(t *testing.T) {
	eachSample(t, runnable, func(t *testing.T, s sample) {
		path := gnu.File(t, compile(t, s.program, m68kgen.Options{}).Bytes)
		s.check(t, string(gnu.ExecuteWith(t, path, s.input)))
	})
}

func TestAssemblerSource(t *testing.T) {
	eachSample(t, runnable, func(t *testing.T, s sample) {
		object := gnu.Assemble(t, compile(t, s.program, m68kgen.Options{Format: m68kgen.Assembly}).Bytes)
		s.check(t, string(gnu.ExecuteWith(t, gnu.Link(t, object), s.input)))
	})
}

// TestSeparateCompilation makes an object of each module and has GNU ld link them.
func TestSeparateCompilation(t *testing.T) {
	eachSample(t, runnable, func(t *testing.T, s sample) {
		// In lisa-library an EXTERNAL routine is spelled otherwise than its body, which GNU ld minds.
		if len(s.program.Modules) == 1 && s.folder != "language/parameters" || s.folder == "language/lisa-library" {
			return
		}
		var objects []string
		for i := range s.program.Modules {
			part := &ir.Program{Modules: s.program.Modules[i : i+1]}
			objects = append(objects, gnu.File(t, compile(t, part, m68kgen.Options{Format: m68kgen.Object, Plain: i%2 == 0}).Bytes))
		}
		s.check(t, string(gnu.ExecuteWith(t, gnu.Link(t, objects...), s.input)))
	})
}

func TestOutputIsDeterministic(t *testing.T) {
	for _, folder := range []string{"language/objects", "language/parameters", "clascal/superself-skips-levels"} {
		for _, format := range []m68kgen.Format{m68kgen.Executable, m68kgen.Assembly} {
			first := compile(t, load(t, folder, nil), m68kgen.Options{Format: format})
			if again := compile(t, load(t, folder, nil), m68kgen.Options{Format: format}); !slices.Equal(first.Bytes, again.Bytes) {
				t.Errorf("%s: format %d differs from one compilation to the next", folder, format)
			}
		}
	}
}
