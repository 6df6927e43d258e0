package corpus_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"lisaport/m68kgen"
)

var (
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random program")
	seeds     = flag.Uint64("seeds", 8, "how many random programs to try")
	keepIn    = flag.String("keep", "", "write the random programs to this `folder`")
)

// TestRandomPrograms holds the optimiser and the moving heap to the plain translation.
func TestRandomPrograms(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			folder := t.TempDir()
			if *keepIn != "" {
				folder = filepath.Join(*keepIn, fmt.Sprint(seed))
			}
			if err := os.MkdirAll(folder, 0o777); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(folder, "Main.p"), []byte(randomProgram(seed)), 0o666); err != nil {
				t.Fatal(err)
			}
			program := load(t, folder, nil)
			plain := sample{expected: printed(t, compile(t, program, m68kgen.Options{Plain: true}), "")}
			plain.check(t, printed(t, compile(t, program, m68kgen.Options{StressHeap: seed%2 == 1}), ""))
		})
	}
}
