package model

// What the Modula-3 and Component Pascal formats share. Each writes one
// self-contained text, so every type that a class mentions is given a name that
// is legal and free there, and is queued to be declared in its turn.

import (
	"fmt"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// namer chooses the names of one output.
type namer struct {
	hierarchy *Hierarchy
	reserved  map[string]bool
	// taken counts the requests for each top-level name.
	taken   map[string]int
	classes map[*Class]string
	types   map[classKey]string
	queue   []neededType
}

// neededType is a type that is named and awaits its declaration. Its type is
// ir.Unknown if its unit is absent.
type neededType struct {
	name string
	of   ir.Type
}

func newNamer(h *Hierarchy, reserved string) *namer {
	n := &namer{hierarchy: h, reserved: map[string]bool{receiver: true}, taken: map[string]int{},
		classes: map[*Class]string{}, types: map[classKey]string{}}
	for word := range strings.FieldsSeq(reserved) {
		n.reserved[word] = true
	}
	for class := range h.All() {
		n.classes[class] = n.global(class.Name)
	}
	return n
}

// receiver is the name of a method's first parameter, and module that of the output.
const receiver, module = "self", "Classes"

// legal returns a name that starts with a letter and is not reserved.
func (n *namer) legal(name string) string {
	if name = strings.ReplaceAll(name, "%", "_"); name[0] == '_' {
		name = "x" + name
	}
	if n.reserved[name] {
		name += "_"
	}
	return name
}

// global returns a legal name that nothing at the top level has yet.
func (n *namer) global(name string) string {
	name = n.legal(name)
	free := name
	for n.taken[free] > 0 || free == module {
		n.taken[name]++
		free = fmt.Sprintf("%s_%d", name, n.taken[name])
	}
	n.taken[free]++
	return free
}

// methodName spells a method as the class that introduced it does, since both languages mind case.
func (n *namer) methodName(m *Method) string { return n.legal(m.introduced().Routine.Name.Text) }

// procedureName names the plain procedure for a method or constructor.
func (n *namer) procedureName(m *Method) string {
	return n.global(n.classes[m.Class] + "_" + m.introduced().Routine.Name.Text)
}

// nameOf returns the name under which a type is declared, or "" if it is to be
// spelled out. written may be nil.
func (n *namer) nameOf(t ir.Type, written ir.TypeExpr) string {
	var name ir.Ident
	if named, ok := t.(interface{ Naming() *ir.Named }); ok {
		name = named.Naming().Name
	}
	key := classKey{place: name.Span}
	switch t := t.(type) {
	case *ir.Opaque:
		name.Text = "Unknown"
		if named, ok := written.(*ir.NamedType); ok {
			name = named.Name
		}
		if parent := n.hierarchy.byPlace[absentKey(name)]; n.classes[parent] != "" {
			return n.classes[parent]
		}
		key = absentKey(name)
	case *ir.Class:
		if declared := n.classes[n.hierarchy.find(t)]; declared != "" {
			return declared
		}
		key = keyOf(t)
	case *ir.Ordinal:
		if name.Text == "" && t.Values != nil { // a subrange may have to refer to it
			key, name.Text = classKey{place: t.Values[0].Name.Span}, t.Values[0].Name.Text+"Kind"
		}
	}
	if key == (classKey{}) {
		return ""
	}
	if n.types[key] == "" {
		n.types[key] = n.global(name.Text)
		n.queue = append(n.queue, neededType{n.types[key], t})
	}
	return n.types[key]
}

// declareNeeded calls declare for each queued type, and for those that it queues.
func (n *namer) declareNeeded(declare func(neededType)) {
	for i := 0; i < len(n.queue); i++ {
		declare(n.queue[i])
	}
}

// note returns a comment, with a blank before it.
func note(format string, args ...any) string {
	text := strings.NewReplacer("(*", "( *", "*)", "* )").Replace(fmt.Sprintf(format, args...))
	return " (* " + source.Printable(text) + " *)"
}

func noCounterpart(what string) string { return note("no counterpart: %s", what) }

// overlaps reports whether a record has variants, which share their room.
func overlaps(record *ir.Record) bool {
	for i := 1; i < len(record.Fields); i++ {
		a, b := record.Fields[i-1], record.Fields[i]
		if b.Offset < a.Offset || b.Offset == a.Offset && b.Shift >= a.Shift {
			return true
		}
	}
	return false
}

// recordNote marks what a record loses.
func recordNote(record *ir.Record) string {
	if overlaps(record) {
		return noCounterpart("the variants, whose fields here lie side by side")
	}
	return ""
}

// formals spells a parameter list, which is alike in both languages. first may hold the receiver.
func (n *namer) formals(list []param, typeOf func(ir.Type, ir.TypeExpr) string, first ...string) string {
	for _, p := range list {
		text := n.legal(p.Name.Text) + ": " + typeOf(p.Type, p.written)
		if p.Kind == ir.VarParam {
			text = "VAR " + text
		}
		if p.Univ {
			text += noCounterpart("UNIV")
		}
		first = append(first, text)
	}
	return "(" + strings.Join(first, "; ") + ")"
}

// plainNote says why a method has become a plain procedure.
func plainNote(m *Method) string {
	if m.Routine.Kind == ir.Classwide {
		return noCounterpart("a classwide method")
	}
	return note("constructor")
}

func writtenResult(h *ir.Heading) ir.TypeExpr {
	if h == nil {
		return nil
	}
	return h.Result
}

// indented moves a type of several lines one level in.
func indented(text string) string { return strings.ReplaceAll(text, "\n", "\n  ") }
