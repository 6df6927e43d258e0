package corpus_test

import (
	"testing"

	"lisaport/m68kgen"
	"lisaport/rewrite"
)

// TestRunConverted converts each Clascal case, with no -D, and runs the result.
func TestRunConverted(t *testing.T) {
	eachSample(t, "clascal", func(t *testing.T, s sample) {
		result, err := rewrite.Convert(rewrite.Options{Paths: []string{s.folder}})
		if err != nil {
			t.Fatal(err)
		}
		converted := t.TempDir()
		if err := result.Write(converted); err != nil {
			t.Fatal(err)
		}
		program := load(t, converted, s.defines)
		if program.Root().Dialect.IsClascal() {
			t.Fatal("the result is still Clascal")
		}
		s.check(t, printed(t, compile(t, program, m68kgen.Options{StressHeap: s.isWorthStressing()}), s.input))
	})
}
