package model

import (
	"cmp"
	"fmt"
	"strings"

	"lisaport/grammar/ir"
)

// modula3Words are Modula-3's keywords and reserved identifiers.
const modula3Words = `AND ANY ARRAY AS BEGIN BITS BRANDED BY CASE CONST DIV DO ELSE ELSIF END EVAL EXCEPT EXCEPTION
	EXIT EXPORTS FINALLY FOR FROM GENERIC IF IMPORT IN INTERFACE LOCK LOOP METHODS MOD MODULE NOT OBJECT OF OR
	OVERRIDES PROCEDURE RAISE RAISES READONLY RECORD REF REPEAT RETURN REVEAL ROOT SET THEN TO TRY TYPE TYPECASE
	UNSAFE UNTIL UNTRACED VALUE VAR WHILE WITH ABS ADDRESS ADR ADRSIZE BITSIZE BOOLEAN BYTESIZE CARDINAL CEILING
	CHAR DEC DISPOSE EXTENDED FALSE FIRST FLOAT FLOOR INC INTEGER ISTYPE LAST LONGCARD LONGINT LONGREAL LOOPHOLE
	MAX MIN MUTEX NARROW NEW NIL NULL NUMBER ORD REAL REFANY ROUND SUBARRAY TEXT TRUE TRUNC TYPECODE VAL WIDECHAR`

// modula3Type returns the counterpart of a predeclared type, or "".
func modula3Type(t ir.Type) string {
	switch t {
	case ir.Integer, ir.Longint:
		return "INTEGER"
	case ir.Boolean:
		return "BOOLEAN"
	case ir.Char:
		return "CHAR"
	case ir.Real:
		return "REAL"
	case ir.Double:
		return "LONGREAL"
	case ir.Extended:
		return "EXTENDED"
	case ir.Comp:
		return "LONGINT"
	case ir.AnyPointer:
		return "REFANY"
	}
	return ""
}

type modula3 struct {
	*namer
	objects, procedures strings.Builder
}

// Modula3 returns the classes as an interface of Modula-3 object types.
func (m *Model) Modula3() string {
	w := &modula3{namer: newNamer(m.Hierarchy, modula3Words)}
	for class := range m.All() {
		w.class(class)
	}
	var types strings.Builder
	w.declareNeeded(func(needed neededType) {
		switch t := needed.of.(type) {
		case *ir.Class:
			fmt.Fprintf(&types, "  %s <: ROOT;%s\n", needed.name, note("a class outside the project"))
		default:
			fmt.Fprintf(&types, "  %s = %s;\n", needed.name, w.spell(t))
		}
	})
	text := "INTERFACE " + module + ";\n(* Declarations only: the bodies are not translated. *)\n\n"
	if w.objects.Len() > 0 {
		text += "TYPE\n" + w.objects.String() + types.String() + w.procedures.String() + "\n"
	}
	return text + "END " + module + ".\n"
}

func (w *modula3) class(class *Class) {
	name := w.classes[class]
	if class.Decl == nil {
		fmt.Fprintf(&w.objects, "  %s <: ROOT;%s\n\n", name, noCounterpart("its unit is absent"))
		return
	}
	var fields, methods, overrides []string
	for _, f := range class.fields() {
		fields = append(fields, "    "+w.legal(f.Name.Text)+": "+w.typeOf(f.Type, f.written)+";\n")
	}
	if len(class.Methods) > 0 {
		w.procedures.WriteString("\n")
	}
	// Modula-3 tells types apart by their structure, which a procedure of its own makes unique.
	brand := "BRANDED "
	for _, m := range class.Methods {
		value, remark := " := NIL", note("abstract")
		if !m.Abstract {
			value, remark = " := "+w.procedure(m), ""
		}
		switch {
		case m.Routine.Kind != ir.Method:
			continue
		case m.Overrides != nil || m.overridesAbsent():
			overrides = append(overrides, "    "+w.methodName(m)+value+";"+remark+"\n")
		default:
			methods = append(methods, "    "+w.methodName(m)+w.signature(m.Routine.Signature, headingOf(m.Routine))+value+";"+remark+"\n")
		}
		if !m.Abstract {
			brand = ""
		}
	}
	fmt.Fprintf(&w.objects, "  %s = %s%sOBJECT%s\n%s%s%s  END;\n\n", name, strings.TrimLeft(w.classes[class.Parent]+" ", " "), brand,
		note("%s", class.origin()), strings.Join(fields, ""), section("METHODS", methods), section("OVERRIDES", overrides))
}

func section(keyword string, lines []string) string {
	if lines == nil {
		return ""
	}
	return "  " + keyword + "\n" + strings.Join(lines, "")
}

// procedure declares the procedure that holds a method's body, and returns its name.
func (w *modula3) procedure(m *Method) string {
	name, first, remark := w.procedureName(m), []string{receiver + ": " + w.classes[m.Class]}, ""
	if m.Routine.Kind != ir.Method {
		first, remark = nil, plainNote(m)
	}
	fmt.Fprintf(&w.procedures, "PROCEDURE %s%s;%s\n", name, w.signature(m.Routine.Signature, headingOf(m.Routine), first...), remark)
	return name
}

func (w *modula3) signature(s *ir.Signature, h *ir.Heading, first ...string) string {
	text := w.formals(params(s, h), w.typeOf, first...)
	if s.Result != nil {
		text += ": " + w.typeOf(s.Result, writtenResult(h))
	}
	return text
}

func (w *modula3) typeOf(t ir.Type, written ir.TypeExpr) string {
	if name := cmp.Or(modula3Type(t), w.nameOf(t, written)); name != "" {
		return name
	}
	return w.spell(t)
}

func (w *modula3) spell(t ir.Type) string {
	switch t := t.(type) {
	case *ir.Ordinal:
		if t.Host != nil {
			return "[" + w.value(t.Host, t.Low) + " .. " + w.value(t.Host, t.High) + "]"
		}
		var names []string
		for _, value := range t.Values {
			names = append(names, w.legal(value.Name.Text))
		}
		return "{" + strings.Join(names, ", ") + "}"
	case *ir.Pointer:
		return "REF " + w.typeOf(t.Elem, nil)
	case *ir.String:
		return "TEXT" + note("at most %d characters", t.Max)
	case *ir.Set:
		return "SET OF " + w.typeOf(t.Elem, nil)
	case *ir.Array:
		index := w.typeOf(t.Index, nil)
		if t.Index == ir.Integer { // Modula-3's is wider
			index = "[-32768 .. 32767]"
		}
		return "ARRAY " + index + " OF " + w.typeOf(t.Elem, nil)
	case *ir.Record:
		text := "RECORD" + recordNote(t)
		for _, f := range t.Fields {
			text += "\n    " + w.legal(f.Name.Text) + ": " + indented(w.typeOf(f.Type, nil)) + ";"
		}
		return text + "\n  END"
	case *ir.Signature:
		return "PROCEDURE " + w.signature(t, nil)
	case *ir.File:
		return "REFANY" + noCounterpart("a file")
	}
	return "REFANY" + noCounterpart("its declaration is absent")
}

func (w *modula3) value(t *ir.Ordinal, n int64) string {
	switch {
	case t.Kind == ir.BooleanKind:
		return []string{"FALSE", "TRUE"}[n&1]
	case t.Kind == ir.CharKind && ' ' <= n && n <= '~' && n != '\'' && n != '\\' && n != '"':
		return fmt.Sprintf("'%c'", n)
	case t.Kind == ir.CharKind:
		return fmt.Sprintf(`'\%03o'`, n&255)
	case t.Kind == ir.EnumKind && t.Low <= n && n <= t.High:
		return w.typeOf(t, nil) + "." + w.legal(t.Values[n].Name.Text)
	}
	return fmt.Sprint(n)
}
