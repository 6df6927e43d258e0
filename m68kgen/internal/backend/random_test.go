package backend

import (
	"bytes"
	"flag"
	"fmt"
	"testing"

	"lisaport/m68kgen/internal/lir"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first random program")
	seeds     = flag.Uint64("programs", 150, "how many random programs to try")
)

// TestRandomPrograms compares both levels of translation with the interpreter.
func TestRandomPrograms(t *testing.T) {
	judged := uint64(0)
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		want, ended := interpret(randomProgram(seed))
		if !ended {
			continue
		}
		judged++
		for _, optimise := range []bool{false, true} {
			t.Run(fmt.Sprintf("seed=%d,optimise=%v", seed, optimise), func(t *testing.T) {
				m := randomProgram(seed)
				got, _ := execute(t, compile(t, m, Options{Optimise: optimise}).Bytes)
				if err := lir.Validate(m); err != nil {
					t.Error(err)
				}
				if !bytes.Equal(got, want) {
					same := 0
					for same < min(len(got), len(want)) && got[same] == want[same] {
						same++
					}
					t.Errorf("wrote %d long words for %d, the first %d right", len(got)/4, len(want)/4, same/4)
				}
			})
		}
	}
	if judged < *seeds/2 {
		t.Errorf("only %d of %d programs ended in time", judged, *seeds)
	}
}
