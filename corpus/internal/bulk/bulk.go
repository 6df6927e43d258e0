// Package bulk writes Pascal of any size for measuring throughput. The code is
// ordinary: classes, comments, short methods and debugging switches in about
// the proportions of an application framework. It checks, and it runs.
package bulk

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	frameworkUnits   = 4
	applicationUnits = 6
	linesPerUnit     = 2000
	linesPerClass    = 200
)

// Project yields the path and text of each file of a Clascal project of about
// that many lines: one framework, and as many applications on it as it takes.
func Project(lines int) iter.Seq2[string, string] {
	return func(yield func(path, text string) bool) {
		w, serial := newWriter(true), 0
		units := func(folder string, count int) bool {
			for ; count > 0 && (w.lines < lines || serial == 0); count-- {
				name := fmt.Sprintf("U%05d%s", serial, w.pick(nouns))
				w.unit(name)
				if serial++; !yield(folder+"/"+name+".text", w.take()) {
					return false
				}
			}
			return true
		}
		if !units("framework", frameworkUnits) {
			return
		}
		framework := *w
		for application := 1; application == 1 || w.lines < lines; application++ {
			w.units, w.classes = slices.Clip(framework.units), slices.Clip(framework.classes)
			folder := fmt.Sprintf("application%03d", application)
			if !units(folder, applicationUnits) {
				return
			}
			w.printf("PROGRAM Application%d;\n%s", application, w.uses())
			if w.mainBody(); !yield(folder+"/Main.text", w.take()) {
				return
			}
		}
	}
}

// Program returns one Object Pascal program of about that many lines, all of
// them reachable. Free Pascal's MacPas mode gives it the same output.
func Program(lines int) string {
	w := newWriter(false)
	w.printf("PROGRAM Bulk;\n{$SETC fDebug := FALSE}\n{$H-}\n%s", sharedTypes)
	classes := w.declareClasses(max(1, lines/linesPerClass))
	w.printf("%s", sharedVariables)
	w.printf("%s", sharedRoutines)
	w.implement(classes)
	w.mainBody()
	return w.take()
}

// Routine returns an Object Pascal program with one routine of that many
// statements, not counting those nested in them.
func Routine(statements int) string {
	w := newWriter(false)
	w.printf("PROGRAM Long;\n%s%s%s", sharedTypes, sharedVariables, sharedRoutines)
	w.printf("PROCEDURE Work(amount: INTEGER);\n%s    BEGIN\n%s", locals, prologue)
	for range statements {
		w.statement(w.pick(plainStatements), nil)
	}
	w.printf("        Note(total);\n    END;\nBEGIN\n    checksum := 0;\n    Work(3);\n    Work(11);\n    WriteLn(checksum:1);\nEND.\n")
	return w.take()
}

type writer struct {
	*rand.Rand
	clascal bool
	text    []byte
	lines   int
	// The units and classes that the next unit can see.
	units   []string
	classes []*class
}

func newWriter(clascal bool) *writer {
	return &writer{Rand: rand.New(rand.NewPCG(1984, 1985)), clascal: clascal}
}

func (w *writer) printf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	w.text, w.lines = append(w.text, text...), w.lines+strings.Count(text, "\n")
}

func (w *writer) take() string {
	text := string(w.text)
	w.text = w.text[:0]
	return text
}

func (w *writer) pick(from []string) string { return from[w.IntN(len(from))] }

func (w *writer) uses() string {
	return "USES\n    " + strings.Join(append([]string{"{$U UObject} UObject"}, w.units...), ",\n    ") + ";\n"
}

func (w *writer) unit(name string) {
	first := len(w.units) == 0
	w.printf("UNIT %s;\n{ %s }\n\nINTERFACE\n\n%s\n", name, w.pick(remarks), w.uses())
	if first {
		w.printf("{$SETC fDebug := FALSE}\n%s", sharedTypes)
	} else {
		w.printf("TYPE\n")
	}
	classes := w.declareClasses(linesPerUnit / linesPerClass)
	if first {
		w.printf("%sPROCEDURE Note(amount: LONGINT);\nFUNCTION Limited(amount: LONGINT): INTEGER;\n", sharedVariables)
	}
	w.printf("\nIMPLEMENTATION\n\n{$S %s}\n", name)
	if first {
		w.printf("%s", sharedRoutines)
	}
	w.implement(classes)
	w.printf("END.\n")
	w.units = append(w.units, fmt.Sprintf("{$U %s} %[1]s", name))
}

// mainBody makes an object of each class, and calls each method that the class introduces.
func (w *writer) mainBody() {
	for i, c := range w.classes {
		w.printf("PROCEDURE Try%d;\n    VAR it: %s;\nBEGIN\n    fuel := 40;\n", i, c.name)
		if w.clascal {
			w.printf("    it := %s.CREATE(NIL, mainHeap, %d);\n", c.name, i)
		} else {
			w.printf("    New(it);\n    it.I%s(%d);\n", c.name, i)
		}
		for _, method := range c.introduced {
			w.printf("    it.%s(%d);\n", method, w.IntN(99))
		}
		w.printf("END;\n")
	}
	w.printf("BEGIN\n    checksum := 0;\n")
	for i := range w.classes {
		w.printf("    Try%d;\n", i)
	}
	w.printf("    WriteLn(checksum:1);\nEND.\n")
}
