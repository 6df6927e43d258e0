package project

import (
	"fmt"
	"testing"
)

// chain returns units that each list only the one before, and a program that lists the last.
func chain(length int, first string) files {
	all := files{"U0.text": unit("U0", first), "Main.text": program(fmt.Sprintf("USES U%d;", length-1))}
	for i := 1; i < length; i++ {
		all[fmt.Sprintf("U%d.text", i)] = unit(fmt.Sprint("U", i), fmt.Sprintf("USES U%d;", i-1))
	}
	return all
}

func TestChainOfPlainUnitsIsReadOnce(t *testing.T) {
	p := chain(4*maxUnitDepth, "{$SETC low := 3}").open(t, Options{})
	main := rootAt(t, p, "Main.text")
	if a := p.Analyse(main); len(a.Diagnostics) > 0 {
		t.Fatal(a.Diagnostics)
	}
	if allocations := testing.AllocsPerRun(1, func() { p.Analyse(main) }); allocations > 2*maxUnitDepth {
		t.Errorf("a root on a loaded chain makes %v allocations", allocations)
	}
}

func TestChainOnAConditionHasALimit(t *testing.T) {
	p := chain(maxUnitDepth+10, "{$IFC TRUE} CONST c = 1; {$ENDC}").open(t, Options{})
	if found := p.Analyse(rootAt(t, p, "Main.text")).Diagnostics; len(found) != 1 || found[0].Code != "limit" {
		t.Errorf("got %v, want the limit alone", found)
	}
}

func TestPlainUnitGivesItsTypesAndVariables(t *testing.T) {
	for _, uses := range []string{"UHigh, ULow", "ULow, UHigh"} {
		p := files{
			"ULow.text":  unit("ULow", "{$SETC wide := TRUE} TYPE T = RECORD n: INTEGER END; VAR low: T;"),
			"UHigh.text": unit("UHigh", "USES ULow; {$IFC wide} VAR high: T; {$ENDC}"),
			"Main.text":  "PROGRAM Main; USES " + uses + "; BEGIN high := low END.",
		}.open(t, Options{})
		if found := p.Analyse(rootAt(t, p, "Main.text")).Diagnostics; len(found) > 0 {
			t.Errorf("USES %s: %v", uses, found)
		}
	}
}
