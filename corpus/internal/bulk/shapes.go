// This file writes programs that grow in one direction only. Each is a shape
// on which some pass of a compiler is apt to take quadratic time.

package bulk

import (
	"fmt"
	"strings"
)

// Shape is a family of Object Pascal programs that print a checksum.
type Shape struct {
	Name string
	// Largest is a size far beyond real code, but within the stated limits.
	Largest int
	Program func(size int) string
}

// Shapes lists the families.
func Shapes() []Shape {
	return []Shape{
		{"statements", 20_000, Routine},
		{"straight-line", 20_000, inRoutine("", "", "a[# MOD 100] := total MOD 99; total := total + a[(j + #) MOD 100];\n")},
		{"one-loop", 20_000, func(n int) string {
			return work("", "FOR i := 1 TO 2 DO BEGIN\n"+lines(n, "IF j > # THEN total := total + a[i] ELSE a[# MOD 100] := j + i;\n")+"END;")
		}},
		{"loops", 10_000, inRoutine("", "", "FOR i := 0 TO j DO total := total + a[i] + #;\n")},
		{"calls", 20_000, inRoutine("", "", "Note(total + #); total := total + checksum MOD 8;\n")},
		{"exits", 10_000, inRoutine("", "", "IF total = -# THEN Exit(Work); total := total + j;\n")},
		{"leaves", 10_000, func(n int) string {
			return work("", "FOR i := 1 TO 2 DO BEGIN\n"+lines(n, "IF total = -# THEN Leave; checksum := checksum + j; total := total + a[# MOD 100];\n")+"END;")
		}},
		{"flags", 10_000, inRoutine("", "", "found := FALSE; IF j > # THEN found := TRUE; IF found THEN total := total + #;\n")},
		{"strings", 10_000, inRoutine("", "", "s := Concat('line #', Copy(s, 1, 2)); total := total + Length(s);\n")},
		{"locals", 10_000, inRoutine("v#: INTEGER;\n", "v# := j + #;\n", "IF v# > total THEN total := total + v#;\n")},
		{"local-arrays", 4000, inRoutine("v#: ARRAY [0..3] OF INTEGER;\n", "v#[j MOD 4] := #;\n", "Note(v#[j MOD 4]);\n")},
		{"fields", 8000, func(n int) string {
			return work("r: RECORD\n"+lines(n, "f#: INTEGER;\n")+"END;", lines(n, "r.f# := j + #;\n")+lines(n, "IF r.f# > total THEN total := total + r.f#;\n"))
		}},
		{"globals", 10_000, func(n int) string {
			return program("VAR\n"+lines(n, "g#: INTEGER;\n"), lines(n, "g# := checksum MOD 8 + #;\n")+lines(n, "IF Odd(g#) THEN Note(g#);\n"))
		}},
		{"parameters", 4000, func(n int) string {
			return program("PROCEDURE P("+lines(n, "p#: INTEGER; ")+"last: INTEGER); BEGIN\n"+lines(n, "Note(p#);\n")+"END;",
				"P("+lines(n, "#, ")+"0); P("+lines(n, "a[# MOD 100], ")+"1)")
		}},
		{"case-arms", 10_000, func(n int) string {
			return work("", "FOR i := 1 TO 50 DO CASE i * j OF\n"+lines(n, "#: total := total + # * j;\n")+"END;")
		}},
		{"state-machine", 10_000, func(n int) string {
			return work("", "i := 1; WHILE i < 40 DO CASE i OF\n"+lines(n, "#: BEGIN total := total + j; i := @ END;\n")+"OTHERWISE i := 40 END;")
		}},
		{"else-if", 3600, func(n int) string {
			return work("", lines(n, "IF j = # THEN total := total + # ELSE\n")+"total := 1;")
		}},
		{"sum", 3600, func(n int) string { return work("", "total := total"+lines(n, "\n + a[# MOD 100] * j")+";") }},
		{"sum-of-calls", 3600, func(n int) string { return work("", "total := total"+lines(n, "\n + Next(#)")+";") }},
		{"right-sum", 960, func(n int) string {
			return work("", "total := "+lines(n, "Next(#) - (j +\n")+"1"+lines(n, ")")+";")
		}},
		{"condition", 3600, func(n int) string { return work("", "IF (j = 0)"+lines(n, "\n OR (a[j] = # + j)")+" THEN total := 1;") }},
		{"set-elements", 10_000, func(n int) string {
			return work("", "IF j IN ["+lines(n, "a[# MOD 100] + #,\n")+"3] THEN total := 1;")
		}},
		{"nested-for", 1900, func(n int) string {
			return work(lines(n, "v#: INTEGER;\n"), lines(n, "FOR v# := j TO amount DO BEGIN total := total + v#;\n")+lines(n, "END;"))
		}},
		{"nested-while", 1900, func(n int) string {
			return work("", lines(n, "WHILE total < # DO BEGIN total := total + j;\n")+lines(n, "END;"))
		}},
		{"nested-repeat", 1900, func(n int) string {
			return work("", lines(n, "REPEAT total := total + j;\n")+lines(n, "UNTIL total > #;\n"))
		}},
		{"nested-if", 1900, func(n int) string {
			return work("", lines(n, "IF total < 9 * # THEN BEGIN total := total + j;\n")+lines(n, "j := j + # MOD 2 END;\n"))
		}},
		{"nested-with", 1900, func(n int) string {
			return work("r: ARRAY [0..99] OF RECORD f: INTEGER END;", lines(n, "WITH r[j] DO BEGIN f := #; total := total + f;\n")+lines(n, "END;"))
		}},
		{"forward-gotos", 9998, gotos("#: total := total + j; IF Odd(total) THEN GOTO @; j := 1 - j;\n")},
		{"backward-gotos", 9998, gotos("#: total := total + 1; IF total = 3 * # THEN GOTO ^;\n")},
		{"scattered-gotos", 9998, gotos("#: total := total + 1; IF total MOD 64 = 0 THEN IF total < 999 THEN GOTO ?;\n")},
		{"restarts", 9998, gotos("#: total := total + 1; IF total = 9 THEN GOTO 1;\n")},
		{"non-local-gotos", 4000, func(n int) string {
			return program("LABEL "+lines(n, "#, ")+"0;\nPROCEDURE Go(n: INTEGER); BEGIN\n"+lines(n, "IF n = # THEN GOTO #;\n")+"END;",
				"Go(2);\n"+lines(n, "#: Note(#);\n")+"0:")
		}},
		{"call-chain", 10_000, func(n int) string {
			return program("PROCEDURE P0(n: INTEGER); BEGIN Note(n) END;\n"+
				lines(n, "PROCEDURE P#(n: INTEGER); BEGIN P<(n + 1); a[# MOD 100] := n END;\n"), fmt.Sprintf("P%d(a[1])", n))
		}},
		{"wrappers", 10_000, func(n int) string {
			return program("PROCEDURE P0(n: INTEGER); BEGIN Note(a[n]) END;\n"+
				lines(n, "PROCEDURE P#(n: INTEGER); BEGIN P<(n) END;\n"), fmt.Sprintf("P%d(a[1])", n))
		}},
		{"call-ring", 10_000, func(n int) string {
			return program("VAR\n"+lines(n, "g#: INTEGER;\n")+lines(n, "PROCEDURE P#(n: INTEGER); FORWARD;\n")+
				lines(n, "PROCEDURE P#; BEGIN g# := g# + n; Note(g#); IF n > 0 THEN BEGIN P@(n - 1); P^(n - 2) END END;\n"), "P1(9)")
		}},
		{"callees", 10_000, func(n int) string {
			return program(lines(n, "PROCEDURE P#; BEGIN a[a[# MOD 100] MOD 100] := # END;\n"), lines(n, "P#;\n")+"Note(a[1])")
		}},
		{"passed-routines", 10_000, func(n int) string {
			return program("PROCEDURE Twice(PROCEDURE p); BEGIN p; p END;\n"+lines(n, "PROCEDURE P#; BEGIN Note(#) END;\n"), lines(n, "Twice(P#);\n"))
		}},
		{"nested-routines", 1900, func(n int) string {
			return program(lines(n, "PROCEDURE P#(n#: INTEGER);\n")+fmt.Sprintf("PROCEDURE P%d(n: INTEGER); BEGIN Note(n + n1) END;\n", n+1)+
				backward(n, "BEGIN P>(n# + n^); Note(n#) END;\n"), "P1(a[1])")
		}},
		{"inner-routines", 10_000, func(n int) string {
			return work(lines(n, "v#: INTEGER;\n")+"PROCEDURE P0; BEGIN END;\n"+
				lines(n, "PROCEDURE P#; BEGIN P<; v# := j; total := total + v# END;\n"), fmt.Sprintf("P%d;", n))
		}},
		{"classes", 4000, func(n int) string {
			return program("TYPE T0 = OBJECT PROCEDURE M; END;\n"+lines(n, "T# = OBJECT (T0) f#: INTEGER; PROCEDURE M; OVERRIDE; END;\n")+
				"VAR o: T0;\n"+lines(n, "o#: T#;\n")+"PROCEDURE T0.M; BEGIN END;\n"+lines(n, "PROCEDURE T#.M; BEGIN f# := f# + #; Note(f#) END;\n"),
				lines(n, "New(o#); o := o#; o.M;\n"))
		}},
		{"methods", 10_000, func(n int) string {
			return program("TYPE T = OBJECT f: INTEGER;\n"+lines(n, "PROCEDURE M#;\n")+"END;\nVAR o: T;\n"+
				lines(n, "PROCEDURE T.M#; BEGIN f := f + 1; Note(f + #) END;\n"), "New(o);\n"+lines(n, "o.M#;\n"))
		}},
		{"inheritance", 960, func(n int) string {
			return program("TYPE T0 = OBJECT PROCEDURE M; END;\n"+lines(n, "T# = OBJECT (T<) PROCEDURE M; OVERRIDE; END;\n")+
				"VAR o: T0;\n"+lines(n, "o#: T#;\n")+"PROCEDURE T0.M; BEGIN END;\n"+lines(n, "PROCEDURE T#.M; BEGIN Note(#); INHERITED M END;\n"),
				lines(n, "New(o#);\n")+lines(n, "o := o#; IF checksum < 99 THEN o.M;\n"))
		}},
	}
}

// lines repeats a template for 1 to n.
func lines(n int, template string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fill(&text, template, i, n)
	}
	return text.String()
}

func backward(n int, template string) string {
	var text strings.Builder
	for i := n; i >= 1; i-- {
		fill(&text, template, i, n)
	}
	return text.String()
}

// fill puts i for #. Within 1 to n, @ is the next number, ^ the one before and
// ? a distant one; after a letter, < and > are i-1 and i+1.
func fill(text *strings.Builder, template string, i, n int) {
	for at, c := range template {
		switch afterName := at > 0 && template[at-1] >= 'A'; {
		case c == '#':
			fmt.Fprint(text, i)
		case c == '@':
			fmt.Fprint(text, i%n+1)
		case c == '^':
			fmt.Fprint(text, max(i-1, 1))
		case c == '?':
			fmt.Fprint(text, i*i*7919%n+1)
		case c == '<' && afterName:
			fmt.Fprint(text, i-1)
		case c == '>' && afterName:
			fmt.Fprint(text, i+1)
		default:
			text.WriteRune(c)
		}
	}
}

func program(declarations, statements string) string {
	return `PROGRAM Shape;
VAR checksum: LONGINT; cell: INTEGER; a: ARRAY [0..99] OF INTEGER;
PROCEDURE Note(amount: LONGINT); BEGIN checksum := (checksum * 31 + Abs(amount)) MOD 1000003 END;
FUNCTION Next(n: INTEGER): INTEGER; BEGIN Note(n); Next := checksum MOD 16 END;
` + declarations + "\nBEGIN\nFOR cell := 0 TO 99 DO a[cell] := 99 - cell;\n" + statements + ";\nWriteLn(checksum:1)\nEND.\n"
}

func labelled(labels, locals, statements string) string {
	return program("PROCEDURE Work(amount: INTEGER);\n"+labels+"VAR i, j: INTEGER; total: LONGINT; found: BOOLEAN; s: STRING[31];\n"+
		locals+"\nBEGIN\nj := amount; total := 0; s := 'ab';\n"+statements+"\nNote(total)\nEND;", "Work(3); Work(11)")
}

func work(locals, statements string) string { return labelled("", locals, statements) }

// inRoutine repeats a declaration and each of two statements.
func inRoutine(local, first, second string) func(int) string {
	return func(n int) string { return work(lines(n, local), lines(n, first)+lines(n, second)) }
}

func gotos(statement string) func(int) string {
	return func(n int) string {

		var text strings.Builder
		for i := 1; i < n; i++ {
			fill(&text, statement, i, n)
		}
		return labelled("LABEL "+lines(n, "#, ")+"0;\n", "", fmt.Sprintf("%s%d:; 0:;", &text, n))
	}
}
