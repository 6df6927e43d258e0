package generate

// Each program has a few types of its own. Every type has a sample: a global
// variable that nothing hides and that always has a value.

import (
	"fmt"
	"slices"
	"strings"
)

type kind uint8

const (
	integer kind = iota
	longint
	subrange
	boolean
	character
	enumeration
	float
	text
	letters // PACKED ARRAY OF CHAR
	set
	array
	record
	pointer
	object
)

type typ struct {
	kind             kind
	name, definition string
	// low and high bound an ordinal type; high is also the length of a string.
	low, high int
	// element is also the target of a pointer, and index the base of a set.
	element, index *typ
	fields         []*symbol
	class          *class
	packed         bool
	holdsObjects   bool
}

func (t *typ) sample() string { return "g" + t.name }

// isScalar reports whether a value fits a register, as the results of Lisa functions must.
func (t *typ) isScalar() bool { return t.kind <= float || t.kind >= pointer }

// basicTypes are those that the templates name by a letter.
type basicTypes map[byte]*typ

var hues = []string{"red", "green", "blue", "cyan", "grey"}

func span(low, high int) *typ {
	return &typ{kind: subrange, name: fmt.Sprint(low, "..", high), low: low, high: high}
}

// dataTypes makes the types that hold no objects, each after those it is made of.
func (g *generator) dataTypes() []*typ {
	g.types = basicTypes{
		'i': {kind: integer, name: "INTEGER"}, 'l': {kind: longint, name: "LONGINT"},
		'b': {kind: boolean, name: "BOOLEAN", high: 1}, 'c': {kind: character, name: "CHAR"},
		'e': {kind: enumeration, name: "Hue", definition: "(" + strings.Join(hues, ", ") + ")", high: len(hues) - 1},
	}
	types := []*typ{g.types['i'], g.types['l'], g.types['b'], g.types['c'], g.types['e']}
	add := func(t *typ) *typ { types = append(types, t); return t }
	if g.reals {
		g.types['r'] = add(&typ{kind: float, name: "REAL"})
	}
	for _, name := range []string{"Small", "Level"} {
		bounds := pick(g, [2]int{0, 7}, [2]int{0, 1}, [2]int{0, 3}, [2]int{1, 12}, [2]int{-2, 1}, [2]int{-128, 127}, [2]int{0, 255}, [2]int{-5, 300}, [2]int{0, 4095})
		t := add(span(bounds[0], bounds[1]))
		t.name, t.definition = name, t.name
	}
	scalars := slices.Clone(types)
	for _, name := range []string{"Title", "Word"}[:g.between(1, 2)] {
		length := pick(g, 1, 3, 8, 15, 30)
		g.types['s'] = add(&typ{kind: text, name: name, definition: fmt.Sprintf("STRING[%d]", length), high: length})
	}
	if length := g.between(2, 6); g.oneIn(4) {
		add(&typ{kind: letters, name: "Code", definition: fmt.Sprintf("PACKED ARRAY [1..%d] OF CHAR", length), high: length})
	}
	base := pick(g, span(0, 7), span(0, 15), span(3, 31), span(0, 79), span(0, 255), g.types['e'], g.types['c'])
	g.types['S'] = add(&typ{kind: set, name: "Bits", definition: "SET OF " + base.name, index: base})
	for _, name := range []string{"Row", "Pair", "Grid", "Entry"}[:g.between(2, 4)] {
		parts := types
		if name == "Row" || g.oneIn(2) {
			parts = append(scalars, g.types['i'], g.types['b'])
		}
		if name == "Row" || name == "Grid" {
			add(g.arrayOf(name, pick(g, parts...)))
		} else {
			add(g.recordOf(name, parts))
		}
	}
	if target := types[len(types)-1]; g.oneIn(2) {
		add(&typ{kind: pointer, name: "Link", definition: "^" + target.name, element: target})
	}
	return types
}

func (g *generator) arrayOf(name string, element *typ) *typ {
	index := pick(g, span(0, 7), span(0, 7), span(1, 10), span(-3, 4), span(100, 103), g.types['e'])
	t := &typ{kind: array, name: name, index: index, element: element}
	t.definition = g.packing(t) + "ARRAY [" + index.name + "] OF " + element.name
	return t
}

func (g *generator) recordOf(name string, parts []*typ) *typ {
	t := &typ{kind: record, name: name}
	t.definition = g.packing(t) + "RECORD"
	for range g.between(2, 4) {
		field := &symbol{typ: pick(g, parts...), name: g.newName(func(key string) bool { return g.find(t.fields, key) != nil })}
		t.fields = append(t.fields, field)
		t.definition += " " + field.name + ": " + field.typ.name + ";"
	}
	t.definition += " END"
	return t
}

func (g *generator) packing(t *typ) string {
	if t.packed = g.oneIn(3); t.packed {
		return "PACKED "
	}
	return ""
}

// literal returns a constant of the type, or its sample if it has none.
func (g *generator) literal(t *typ) string {
	switch t.kind {
	case integer:
		return pick(g, "0", "1", "2", "7", "(-1)", "100", "255", "300", "32767", "(-3000)", "$7F", "$FFFE")
	case longint:
		return pick(g, "65536", "100003", "(-70000)", "$7FFFFFFF", "$0FFFE", "40000", "$12345678")
	case subrange:
		return number(pick(g, t.low, t.high, g.between(t.low, t.high)))
	case boolean:
		return pick(g, "TRUE", "FALSE")
	case character:
		return pick(g, "'a'", "'z'", "'{'", "''''", "'0'")
	case enumeration:
		return pick(g, hues[0], hues[2], hues[4])
	case float:
		return pick(g, "0.25", "1.5", "(-12.75)", "2.0E1", "3")
	case text:
		phrase := pick(g, "", "x", "ab", "object", "{ END; }", "SELF.x (* no *)")
		return "'" + phrase[:min(len(phrase), t.high)] + "'"
	case letters:
		return "'" + pick(g, "abcdef", "zyxwvu")[:t.high] + "'"
	case set:
		return pick(g, "[]", "["+g.literal(t.index)+"]")
	}
	return t.sample()
}

func number(n int) string {
	if n < 0 {
		return fmt.Sprintf("(%d)", n)
	}
	return fmt.Sprint(n)
}

// fill returns the statements that give the sample of a type its first value.
func (g *generator) fill(t *typ) string {
	switch t.kind {
	case array:
		counter, loop := everyIndex(t.index)
		value := g.literal(t.element)
		if t.element.kind <= longint {
			value = "Ord(" + counter + ") * 37 - 50"
		}
		return vital(loop + t.sample() + "[" + counter + "] := " + value)
	case record:
		var parts []string
		for _, field := range t.fields {
			parts = append(parts, t.sample()+"."+field.name+" := "+g.literal(field.typ))
		}
		return vital(strings.Join(parts, "; "))
	case pointer:
		return vital("New(" + t.sample() + "); " + t.sample() + "^ := " + t.element.sample())
	}
	return vital(t.sample() + " := " + g.literal(t))
}

// counters declares what everyIndex needs.
const counters = "VAR k: INTEGER; h: Hue;"

func everyIndex(t *typ) (counter, loop string) {
	switch t.kind {
	case enumeration:
		return "h", "FOR h := " + hues[0] + " TO " + hues[t.high] + " DO "
	case character:
		return "Chr(k)", "FOR k := 32 TO 126 DO "
	}
	return "k", fmt.Sprintf("FOR k := %d TO %d DO ", t.low, t.high)
}

// digest returns an integer expression that depends on all of a value.
func digest(value string, t *typ) string {
	switch t.kind {
	case integer, longint, subrange:
		return value
	case boolean, character, enumeration:
		return "Ord(" + value + ")"
	case float:
		return "Trunc(" + value + " * 4)"
	case pointer:
		return digest(value+"^", t.element)
	case object:
		return "Ord(" + value + " = " + t.sample() + ")"
	}
	return "Sum" + t.name + "(" + value + ")"
}

// summer returns the heading and block of the function that digest calls for a type, if it does.
func summer(t *typ) (heading, block string) {
	var step string
	switch t.kind {
	case text:
		step = "FOR k := 1 TO Ord(x[0]) DO n := n * 31 + Ord(x[k]);"
	case letters:
		step = fmt.Sprintf("FOR k := 1 TO %d DO n := n * 31 + Ord(x[k]);", t.high)
	case set:
		counter, loop := everyIndex(t.index)
		step = loop + "n := n * 3 + Ord(" + counter + " IN x);"
	case array:
		counter, loop := everyIndex(t.index)
		step = loop + "n := n * 31 + " + digest("x["+counter+"]", t.element) + ";"
	case record:
		for _, field := range t.fields {
			step = lines(step, "n := n * 31 + "+digest("x."+field.name, field.typ)+";")
		}
	default:
		return "", ""
	}
	return "FUNCTION Sum" + t.name + "(x: " + t.name + "): LONGINT;",
		lines(indent(counters+" n: LONGINT;"), "BEGIN", indent(vital("n := 1"), step, vital("Sum"+t.name+" := n")), "END;")
}
