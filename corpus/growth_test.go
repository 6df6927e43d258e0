// The compiler's work must grow in proportion to a program, whatever its shape.
// What it allocates stands for that work, since time cannot be counted exactly.

package corpus_test

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"lisaport/corpus/internal/bulk"
	"lisaport/grammar/ir"
	"lisaport/m68kgen"
)

func loadText(t *testing.T, text string) *ir.Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Main.p")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return load(t, path, nil)
}

func compileCounting(t *testing.T, program *ir.Program) (output *m68kgen.Output, allocated float64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	output = compile(t, program, m68kgen.Options{})
	runtime.ReadMemStats(&after)
	return output, float64(after.TotalAlloc - before.TotalAlloc)
}

// This test is not parallel, so nothing else allocates meanwhile.
func TestWorkGrowsLinearly(t *testing.T) {
	const size, factor, mostGrowth = 600, 4, 5
	for _, shape := range bulk.Shapes() {
		t.Run(shape.Name, func(t *testing.T) {
			_, small := compileCounting(t, loadText(t, shape.Program(size/factor)))
			program := loadText(t, shape.Program(size))
			output, large := compileCounting(t, program)
			if large > mostGrowth*small {
				t.Errorf("%d times the size allocates %.1f times as much", factor, large/small)
			}
			if got, want := printed(t, output, ""), printed(t, compile(t, program, levels["plain"]), ""); got != want {
				t.Errorf("printed %q, and %q without the optimiser", got, want)
			}
		})
	}
}
