package model

// Component Pascal makes a designer say what Clascal leaves open: whether a
// class may be extended or instantiated, and whether a method is new, may be
// replaced, or does nothing. Here the code at hand answers.

import (
	"cmp"
	"fmt"
	"strings"

	"lisaport/grammar/ir"
)

// componentWords are Component Pascal's keywords and predeclared identifiers.
const componentWords = `ABSTRACT ARRAY BEGIN BY CASE CLOSE CONST DEFINITION DIV DO ELSE ELSIF EMPTY END EXIT EXTENSIBLE FOR IF
	IMPORT IN IS LIMITED LOOP MOD MODULE NIL OF OR OUT POINTER PROCEDURE RECORD REPEAT RETURN THEN TO TYPE UNTIL VAR
	WHILE WITH ABS ANYPTR ANYREC ASH ASSERT BITS BOOLEAN BYTE CAP CHAR CHR DEC ENTIER EXCL FALSE FINALIZE HALT INC INCL
	INF INTEGER LEN LONG LONGINT LONGREAL MAX MIN NEW ODD ORD REAL SET SHORT SHORTCHAR SHORTINT SHORTREAL SIZE TRUE`

// componentType returns the counterpart of a predeclared type, or "".
func componentType(t ir.Type) string {
	switch t {
	case ir.Integer:
		return "SHORTINT"
	case ir.Longint:
		return "INTEGER"
	case ir.Boolean:
		return "BOOLEAN"
	case ir.Char:
		return "SHORTCHAR"
	case ir.Real:
		return "SHORTREAL"
	case ir.Double:
		return "REAL"
	case ir.Extended:
		return "REAL" + noCounterpart("80 bits")
	case ir.Comp:
		return "LONGINT"
	case ir.AnyPointer:
		return "ANYPTR"
	}
	return ""
}

// attribute says how open a record or a method is. The zero value is final.
type attribute string

const (
	extensible attribute = "EXTENSIBLE"
	abstract   attribute = "ABSTRACT"
	empty      attribute = "EMPTY"
)

type component struct {
	*namer
	attributes                     map[*Class]attribute
	constants, records, procedures strings.Builder
}

// ComponentPascal returns the classes as a definition of Component Pascal records and methods.
func (m *Model) ComponentPascal() string {
	w := &component{namer: newNamer(m.Hierarchy, componentWords), attributes: map[*Class]attribute{}}
	for _, top := range m.Tops {
		w.inferRecords(top)
	}
	for class := range m.All() {
		w.class(class)
	}
	w.declareNeeded(func(needed neededType) { fmt.Fprintf(&w.records, "  %s = %s;\n", needed.name, w.spell(needed.of)) })
	text := "DEFINITION " + module + ";\n(* Declarations only: the bodies are not translated. *)\n\n"
	if w.constants.Len() > 0 {
		text += "CONST\n" + w.constants.String() + "\n"
	}
	if w.records.Len() > 0 {
		text += "TYPE\n" + w.records.String() + w.procedures.String() + "\n"
	}
	return text + "END " + module + ".\n"
}

// inferRecords works from the leaves up, since an abstract record needs an abstract base.
func (w *component) inferRecords(class *Class) {
	for _, child := range class.Children {
		if w.inferRecords(child); w.attributes[child] == abstract && !class.instantiated {
			w.attributes[class] = abstract
		}
	}
	if class.Abstract() {
		w.attributes[class] = abstract
	} else if len(class.Children) > 0 {
		w.attributes[class] = cmp.Or(w.attributes[class], extensible)
	}
}

func (w *component) methodAttribute(m *Method) attribute {
	switch {
	case m.Abstract:
		return abstract
	// An empty method has no result, is never called from below, and replaces only its like.
	case m.kind == emptyBody && m.Routine.Result == nil && !m.calledUp && w.attributes[m.Class] != "" && !m.overridesAbsent() &&
		(m.Overrides == nil || m.Overrides.Abstract || w.methodAttribute(m.Overrides) == empty):
		return empty
	case m.overridden:
		return extensible
	}
	return ""
}

func (w *component) class(class *Class) {
	own := w.attributes[class]
	text := fmt.Sprintf("  %s = POINTER TO %s", w.classes[class], strings.TrimLeft(string(own)+" RECORD", " "))
	if class.Parent != nil {
		text += " (" + w.classes[class.Parent] + ")"
	}
	switch {
	case class.Decl == nil:
		text += noCounterpart("its unit is absent")
	case own == abstract && class.instantiated:
		text += noCounterpart("objects of this abstract class are made")
	case own == abstract && class.Parent != nil && w.attributes[class.Parent] != abstract:
		text += noCounterpart("an abstract class with a concrete parent")
	default:
		text += note("%s", class.origin())
	}
	var fields []string
	for _, f := range class.fields() {
		fields = append(fields, "\n    "+w.legal(f.Name.Text)+": "+indented(w.typeOf(f.Type, f.written)))
	}
	w.records.WriteString(text + strings.Join(fields, ";") + "\n  END;\n\n")
	if len(class.Methods) > 0 {
		w.procedures.WriteString("\n")
	}
	for _, m := range class.Methods {
		w.method(m)
	}
}

func (w *component) method(m *Method) {
	signature := w.signature(m.Routine.Signature, headingOf(m.Routine))
	if m.Routine.Kind != ir.Method {
		if !m.Abstract {
			fmt.Fprintf(&w.procedures, "PROCEDURE %s%s;%s\n", w.procedureName(m), signature, plainNote(m))
		}
		return
	}
	if m.Overrides == nil && !m.overridesAbsent() {
		signature += ", NEW"
	}
	if own := w.methodAttribute(m); own != "" {
		signature += ", " + string(own)
	}
	remark := ""
	if m.Overrides == nil && m.overridesAbsent() {
		remark = note("overrides a method of an absent class")
	} else if m.Abstract && m.Overrides != nil && !m.Overrides.Abstract {
		remark = noCounterpart("an abstract method over a concrete one")
	}
	fmt.Fprintf(&w.procedures, "PROCEDURE (%s: %s) %s%s;%s\n", receiver, w.classes[m.Class], w.methodName(m), signature, remark)
}

func (w *component) signature(s *ir.Signature, h *ir.Heading) string {
	text := " " + w.formals(params(s, h), w.typeOf)
	if s.Result == nil {
		return strings.TrimSuffix(text, " ()")
	}
	text += ": " + w.typeOf(s.Result, writtenResult(h))
	switch s.Result.(type) {
	case *ir.Record, *ir.Array, *ir.String:
		text += noCounterpart("a structured result")
	}
	return text
}

func (w *component) typeOf(t ir.Type, written ir.TypeExpr) string {
	if name := cmp.Or(componentType(t), w.nameOf(t, written)); name != "" {
		return name
	}
	return w.spell(t)
}

func (w *component) spell(t ir.Type) string {
	switch t := t.(type) {
	case *ir.Class:
		return "POINTER TO EXTENSIBLE RECORD END" + note("a class outside the project")
	case *ir.Ordinal:
		return w.ordinal(t)
	case *ir.Pointer:
		switch t.Elem.(type) {
		case *ir.Record, *ir.Array, *ir.String:
			return "POINTER TO " + w.typeOf(t.Elem, nil)
		}
		return "POINTER TO RECORD value: " + w.typeOf(t.Elem, nil) + " END" + noCounterpart("a pointer to a single value")
	case *ir.String:
		return fmt.Sprintf("ARRAY %d OF SHORTCHAR", t.Max+1)
	case *ir.Set:
		if w.typeOf(t.Elem.Base(), nil); t.Elem.High < 32 { // for the constants of an enumeration
			return "SET"
		}
		return fmt.Sprintf("ARRAY %d OF SET", t.Elem.High/32+1) + noCounterpart("a set of more than 32 elements")
	case *ir.Array:
		text := fmt.Sprintf("ARRAY %d", t.Index.High-t.Index.Low+1)
		if t.Index.Low != 0 {
			text += note("from %d", t.Index.Low)
		}
		return text + " OF " + w.typeOf(t.Elem, nil)
	case *ir.Record:
		var fields []string
		for _, f := range t.Fields {
			fields = append(fields, "\n    "+w.legal(f.Name.Text)+": "+indented(w.typeOf(f.Type, nil)))
		}
		return "RECORD" + recordNote(t) + strings.Join(fields, ";") + "\n  END"
	case *ir.Signature:
		return "PROCEDURE" + w.signature(t, nil)
	case *ir.File:
		return "ANYPTR" + noCounterpart("a file")
	}
	return "ANYPTR" + noCounterpart("its declaration is absent")
}

// ordinal spells an enumeration or a subrange, and declares the constants of the first.
func (w *component) ordinal(t *ir.Ordinal) string {
	integer := map[int]string{1: "BYTE", 2: "SHORTINT", 4: "INTEGER"}[t.Bytes]
	if t.Host == nil {
		for i, value := range t.Values {
			fmt.Fprintf(&w.constants, "  %s = %d;\n", w.global(value.Name.Text), i)
		}
		return integer + noCounterpart("an enumeration; its values are constants")
	}
	if t.Kind != ir.IntegerKind {
		integer = w.typeOf(t.Host, nil)
	}
	return integer + noCounterpart(fmt.Sprintf("the range %d..%d", t.Low, t.High))
}
