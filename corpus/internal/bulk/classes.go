package bulk

// Every class adds a few fields and methods to its parent, and overrides a few.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type class struct {
	name   string
	parent *class
	depth  int
	// fields and methods include the inherited ones.
	fields, methods             []string
	own, introduced, overridden []string
}

const deepestClass = 6

func (w *writer) declareClasses(count int) []*class {
	for range count {
		serial := len(w.classes)
		c := &class{name: fmt.Sprintf("T%d%s", serial, w.pick(nouns))}
		if serial > 0 {
			for c.parent = w.classes[w.IntN(serial)]; c.parent.depth >= deepestClass; {
				c.parent = c.parent.parent
			}
			c.depth, c.fields, c.methods = c.parent.depth+1, c.parent.fields, c.parent.methods
			for _, i := range w.Perm(len(c.methods))[:3] {
				c.overridden = append(c.overridden, c.methods[i])
			}
		}
		for _, i := range w.Perm(len(measures))[:3] {
			c.own = append(c.own, measures[i]+strconv.Itoa(serial))
		}
		for _, i := range w.Perm(len(verbs))[:5] {
			c.introduced = append(c.introduced, verbs[i]+strconv.Itoa(serial))
		}
		c.fields, c.methods = slices.Concat(c.fields, c.own), slices.Concat(c.methods, c.introduced)
		w.classes = append(w.classes, c)
		w.declare(c)
	}
	return w.classes[len(w.classes)-count:]
}

func (w *writer) declare(c *class) {
	switch {
	case w.clascal && c.parent == nil:
		w.printf("\n    %s = SUBCLASS OF TObject\n", c.name)
	case w.clascal:
		w.printf("\n    %s = SUBCLASS OF %s\n", c.name, c.parent.name)
	case c.parent == nil:
		w.printf("\n    %s = OBJECT\n", c.name)
	default:
		w.printf("\n    %s = OBJECT (%s)\n", c.name, c.parent.name)
	}
	if c.parent == nil {
		w.printf("        extent: TRect;\n        title: TName;\n        owner: %s;\n", c.name)
	}
	for _, field := range c.own {
		w.printf("        %s: INTEGER; {%s}\n", field, w.pick(remarks))
	}
	qualifier := ""
	if w.clascal {
		qualifier = c.name + "."
		w.printf("        FUNCTION %s.CREATE(object: TObject; heap: THeap; itsSize: INTEGER): %[1]s;\n", c.name)
	} else {
		w.printf("        PROCEDURE I%s(itsSize: INTEGER);\n", c.name)
	}
	for _, method := range c.introduced {
		w.printf("        PROCEDURE %s%s(amount: INTEGER);\n", qualifier, method)
	}
	for i, method := range c.overridden {
		if i > 0 || !w.clascal { // Clascal need not declare an override
			w.printf("        PROCEDURE %s%s(amount: INTEGER); OVERRIDE;\n", qualifier, method)
		}
	}
	w.printf("        END;\n")
}

func (w *writer) implement(classes []*class) {
	for _, c := range classes {
		if w.clascal {
			w.printf("\nMETHODS OF %s;\n", c.name)
		}
		w.constructor(c)
		for _, method := range c.introduced {
			w.method(c, method, "")
		}
		for _, method := range c.overridden {
			ancestor := "INHERITED "
			if w.clascal {
				ancestor = w.pick([]string{"SUPERSELF.", c.parent.name + "."})
			}
			w.method(c, method, "        "+ancestor+method+"(j);\n")
		}
		if w.clascal {
			w.printf("END;\n")
		}
	}
}

func (w *writer) constructor(c *class) {
	if w.clascal {
		w.printf("\n    FUNCTION %s.CREATE{(object: TObject; heap: THeap; itsSize: INTEGER): %[1]s};\n    BEGIN\n", c.name)
		w.printf("        IF object = NIL THEN\n            object := NewObject(heap, THISCLASS);\n")
	} else {
		w.printf("\n    PROCEDURE %s.I%[1]s(itsSize: INTEGER);\n    BEGIN\n", c.name)
	}
	switch {
	case c.parent == nil:
		if w.clascal {
			w.printf("        SELF := %s(object);\n", c.name)
		}
		w.printf("        SELF.owner := SELF;\n        SELF.title := 'untitled';\n        WITH SELF.extent DO\n")
		w.printf("            BEGIN top := 0; left := 1; bottom := itsSize; right := 80 END;\n")
	case w.clascal:
		w.printf("        SELF := %s(%s.CREATE(object, heap, itsSize));\n", c.name, c.parent.name)
	default:
		w.printf("        SELF.I%s(itsSize);\n", c.parent.name)
	}
	for _, field := range c.own {
		w.printf("        SELF.%s := itsSize + %d;\n", field, w.IntN(50))
	}
	w.printf("    END;\n")
}

func (w *writer) method(c *class, name, inherited string) {
	parameters := "(amount: INTEGER)"
	if w.clascal {
		parameters = "{" + parameters + "}"
	}
	w.printf("\n    PROCEDURE %s.%s%s;\n%s    BEGIN\n", c.name, name, parameters, locals)
	w.printf("        {$IFC fDebug}WriteLn('%s.%s');{$ENDC}\n%s%s", c.name, name, prologue, inherited)
	for range 2 + w.IntN(7) {
		if w.IntN(2) == 0 {
			w.statement(w.pick(plainStatements), c)
		} else {
			w.statement(w.pick(methodStatements), c)
		}
	}
	w.printf("        Note(total);\n    END;\n")
}

// statement writes a template, in which # is a number, % a field, @ a method and ? a remark.
func (w *writer) statement(template string, c *class) {
	var text strings.Builder
	for _, character := range template {
		switch character {
		case '#':
			text.WriteString(strconv.Itoa(2 + w.IntN(97)))
		case '%':
			text.WriteString(w.pick(c.fields))
		case '@':
			text.WriteString(w.pick(c.methods))
		case '?':
			text.WriteString(w.pick(remarks))
		case '\n':
			text.WriteString("\n        ")
		default:
			text.WriteRune(character)
		}
	}
	w.printf("        %s\n", text.String())
}
