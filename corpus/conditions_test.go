package corpus_test

// The Lisa has no & and |, and no conversion rearranges more than theirs. Random
// conditions try it and the proof from both sides: each conversion must run
// alike and be proved, and no mutant that runs differently may be.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lisaport/m68kgen"
	"lisaport/rewrite"
)

const conditionsPrelude = `PROGRAM Main; CONST never = FALSE;
VAR a, b, x: BOOLEAN; cells: ARRAY [0..1] OF BOOLEAN; n, state, rounds: INTEGER; trace: LONGINT;
PROCEDURE Note(k: INTEGER); BEGIN trace := trace * 31 + k END;
PROCEDURE Show(k: INTEGER; v: BOOLEAN); BEGIN Note(k); Note(Ord(v)) END;
FUNCTION Ask(k: INTEGER): BOOLEAN; BEGIN Note(k); a := NOT a; n := 1 - n; cells[1] := NOT cells[1]; Ask := Odd(state DIV k) END;
FUNCTION Peek(k: INTEGER): BOOLEAN; BEGIN Note(k); Peek := Odd(state DIV k) END;
PROCEDURE Try(PROCEDURE Test(own: BOOLEAN));
BEGIN
  trace := 0; state := 0;
  WHILE state < 256 DO BEGIN
    a := Odd(state DIV 8); b := Odd(state DIV 16); cells[0] := Odd(state DIV 32); cells[1] := Odd(state DIV 64); x := FALSE; n := 0; rounds := 0;
    Test(state > 127); Note(Ord(x)); Note(Ord(cells[0])); Note(Ord(cells[1])); state := state + 1
  END;
  WriteLn(trace)
END;
`

var (
	conditionAtoms     = []string{"a", "b", "own", "TRUE", "FALSE", "never", "(3 = 0)", "(n > 0)", "cells[n]", "Ask(1)", "Ask(2)", "Peek(4)", "Peek(2)", "BTST(state, 2)", "{$R-} cells[n] {$R+}"}
	conditionOperators = []string{"&", "|", "&", "|", "AND", "OR", "="}
	conditionPlaces    = []string{
		"IF %s THEN Note(7)", "IF %s THEN Note(7) ELSE Note(8)", "x := %s", "cells[n] := %s", "Show(3, %s)", "Show(n, %s)", "Note(Ord(%s))",
		"Note(n + Ord(%s))", "cells[BAND(n, 1)] := %s", "trace := trace + n * ORD4(%s)", "Show(n + Ord(b & cells[n]), %s)", "x := Ord(%s) IN [n, 2]", "CASE %s OF TRUE: Note(7) END",

		"WHILE %s DO BEGIN rounds := rounds + 1; IF rounds > 2 THEN LEAVE END", "REPEAT rounds := rounds + 1; IF rounds > 2 THEN LEAVE UNTIL %s",
	}
)

// randomCondition returns the words of a condition.
func randomCondition(r *rand.Rand, operators int) []string {
	if operators == 0 {
		return []string{conditionAtoms[r.IntN(len(conditionAtoms))]}
	}
	left, opening := r.IntN(operators), "("
	if r.IntN(6) == 0 {
		opening = "(NOT ("
	}
	return slices.Concat([]string{opening}, randomCondition(r, left), []string{conditionOperators[r.IntN(len(conditionOperators))]},
		randomCondition(r, operators-1-left), []string{strings.Repeat(")", strings.Count(opening, "("))})
}

// mutant changes one operand or operator, if only to itself.
func mutant(r *rand.Rand, words []string) []string {
	for {
		at := r.IntN(len(words))
		for _, stock := range [][]string{conditionAtoms, conditionOperators} {
			if slices.Contains(stock, words[at]) {
				return slices.Replace(slices.Clone(words), at, at+1, stock[r.IntN(len(stock))])
			}
		}
	}
}

// writeConditions makes a program with one line, and one line of output, for each statement.
func writeConditions(t *testing.T, statements []string) (folder string) {
	t.Helper()
	var routines, calls strings.Builder
	for i, statement := range statements {
		fmt.Fprintf(&routines, "PROCEDURE P%d(own: BOOLEAN); BEGIN %s END;\n", i, statement)
		fmt.Fprintf(&calls, "Try(P%d);\n", i)
	}
	folder = t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "Main.p"), []byte(conditionsPrelude+routines.String()+"BEGIN\n"+calls.String()+"END."), 0o666); err != nil {
		t.Fatal(err)
	}
	return folder
}

func linesPrinted(t *testing.T, folder string) []string {
	t.Helper()
	return strings.Split(printed(t, compile(t, load(t, folder, nil), m68kgen.Options{Plain: true}), ""), "\n")
}

// judgeConditions returns, for each statement, whether the conversion of its
// counterpart runs alike and whether the proof finds a difference.
func judgeConditions(t *testing.T, statements, counterparts []string) (alike, differs []bool) {
	t.Helper()
	original := writeConditions(t, statements)
	result, converted := convert(t, rewrite.Options{Paths: []string{writeConditions(t, counterparts)}})
	if len(result.Flagged) > 0 {
		t.Fatal(result.Flagged)
	}
	want, got := linesPrinted(t, original), linesPrinted(t, converted)
	for i := range statements {
		alike = append(alike, want[i] == got[i])
	}
	proof, err := rewrite.Verify(rewrite.VerifyOptions{Original: original, Converted: converted})
	if err != nil {
		t.Fatal(err)
	}
	differs = make([]bool, len(statements))
	for _, d := range proof.Diagnostics {
		if filepath.Dir(d.Span.Path()) == original && d.Code == "differs" {
			differs[strings.Count(d.Span.File.Text[len(conditionsPrelude):d.Span.Start], "\n")] = true
		}
	}
	return alike, differs
}

func randomStatements(seed uint64) (statements, mutants []string) {
	r := rand.New(rand.NewPCG(seed, 0))
	for range 50 {
		place, words := conditionPlaces[r.IntN(len(conditionPlaces))], randomCondition(r, 1+r.IntN(5))
		statements = append(statements, fmt.Sprintf(place, strings.Join(words, " ")))
		mutants = append(mutants, fmt.Sprintf(place, strings.Join(mutant(r, words), " ")))
	}
	return statements, mutants
}

func TestRandomConditions(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		statements, mutants := randomStatements(seed)
		alike, differs := judgeConditions(t, statements, statements)
		for i, statement := range statements {
			if !alike[i] || differs[i] {
				t.Errorf("runs alike: %t, proved: %t: %s", alike[i], !differs[i], statement)
			}
		}
		alike, differs = judgeConditions(t, statements, mutants)
		for i, statement := range statements {
			if !alike[i] && !differs[i] {
				t.Errorf("unsound: %s is taken for %s", mutants[i], statement)
			}
		}
	}
}

func TestRandomConditionsInFreePascal(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+(*seeds+3)/4; seed++ {
		statements, _ := randomStatements(seed)
		original := writeConditions(t, statements)
		_, converted := convert(t, rewrite.Options{Paths: []string{original}, Target: rewrite.FreePascal})
		want, got := linesPrinted(t, original), strings.Split(printedByFreePascal(t, converted, ""), "\n")
		for i, statement := range statements {
			if want[i] != got[i] {
				t.Errorf("runs otherwise: %s", statement)
			}
		}
	}
}
