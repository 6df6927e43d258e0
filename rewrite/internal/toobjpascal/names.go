package toobjpascal

// Names that would mean something else in Object Pascal get new ones.
//
//	object: TObject                 anObject: TObject     a reserved word
//	Clone(heap: THeap)              Clone(itsHeap: THeap) equal to the method Heap
//	Free(SELF.next)                 GlobalFree(SELF.next) captured by the method Free

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	reservedWord   = &edit.Rule{Name: "reserved-word", Reason: "This name is a reserved word in Object Pascal."}
	componentClash = &edit.Rule{Name: "component-clash", Reason: "In Object Pascal nothing in a method may be named like a field or method of its type."}
	capturedName   = &edit.Rule{Name: "captured-name", Reason: "Inside a method the name would now mean a field or method, through the implicit WITH SELF."}
	neededName     = &edit.Rule{Name: "needed-name", Reason: "This name would hide a predeclared one that the converted code needs."}
	unitClash      = &edit.Rule{Name: "unit-clash", Reason: "In MPW Pascal this name would collide with a unit's, or with one that a unit exports."}
	linkName       = &edit.Rule{Name: "link-name", Reason: "MPW links a method as Type_Method, which must be unique and at most 63 characters long."}
)

// maxLinkName is the length of the longest Type_Method that MPW links.
const maxLinkName = 63

func newlyReserved(key string) bool { return key == "object" || key == "inherited" }

func fullKey(symbol ir.Symbol) string { return ir.ObjectPascal.Key(symbol.Declared().Name.Text) }

// named is what renaming needs to know of a symbol, without holding on to it.
type named struct {
	ir.Ident
	// prefix is what a new name for it starts with.
	prefix                    string
	local, exported, external bool
}

func describe(symbol ir.Symbol) named {
	d := symbol.Declared()
	n := named{Ident: d.Name, prefix: "the", local: d.Owner != nil, exported: d.Exported}
	switch symbol := symbol.(type) {
	case *ir.Var:
		if symbol.Kind == ir.GlobalVar {
			n.prefix = "g"
		} else if symbol.Kind != ir.LocalVar {
			n.prefix, n.local = "its", true
		}
	case *ir.Const:
		n.prefix = "k"
	case *ir.TypeName:
		n.prefix = "T"
	case *ir.Field:
		n.prefix = "f"
	case *ir.Routine:
		if n.prefix = "Do"; symbol.Kind == ir.Plain && !n.local {
			n.prefix = "Global"
		}
		n.external = symbol.Decl.Linkage() == ir.External
	}
	return n
}

func candidates(prefix, name string) []string {
	first := prefix + naming.Capitalised(name)
	if len(prefix) > 1 {
		first = naming.Prefixed(prefix, name)
	}
	return []string{first, naming.Prefixed("a", name), naming.Prefixed("the", name), naming.Prefixed("my", name)}
}

// rename carries out a decision, and says so if the user must finish it.
func rename(c *engine.Conversion, rule *edit.Rule, name named, cause source.Span) {
	if c.Names.Renamed(name.Span) {
		return
	}
	choices := candidates(name.prefix, name.Text)
	if rule == reservedWord {
		choices = choices[1:]
	}
	c.Names.Rename(rule, name.Span, name.local, choices...)
	if !c.Writable(c.Names.Group(name.Span)) && c.Writable(cause) {
		c.Flag(cause, "library-edit", "this needs %s, declared at %s, to be renamed; convert its library together with this code", name.Text, name.Span.Place())
	}
	if name.external {
		c.Flag(name.Span, "external-name", "%s is renamed, so rename it in the code that defines it too", name.Text)
	}
}

func (r *rules) rename(rule *edit.Rule, symbol ir.Symbol, cause source.Span) {
	name := describe(symbol)
	r.askOnce(question{about: rule.Name, one: name.Span}, func(c *engine.Conversion) { rename(c, rule, name, cause) })
}

// checkName looks at one occurrence of a name.
func (r *rules) checkName(a *project.Analysis, ref *ir.Ref) {
	declared := ref.Symbol.Declared()
	if _, absent := ref.Symbol.(*ir.Absent); absent {
		if newlyReserved(ir.ObjectPascal.Key(ref.Name.Text)) && !r.Resolved(ref.Name.Span) {
			r.Edits.Replace(reservedWord, ref.Name.Span, edit.Literal(naming.Prefixed("a", ref.Name.Text)))
		}
		return
	}
	if ref.Kind == ir.Declares && (ref.Name.Key == "object" || ref.Name.Key == "inherite") && newlyReserved(fullKey(ref.Symbol)) {
		r.rename(reservedWord, ref.Symbol, ref.Name.Span)
	}
	if ref.Kind == ir.Declares && declared.Owner == nil && strings.Contains(ref.Name.Text, "_") {
		r.checkLinkName(a, ref.Symbol)
	}
	if ref.Body == nil || ref.Body.Class == nil {
		return
	}
	method := ref.Body.Outermost().Routine
	if ref.Kind == ir.Declares && ref.Name.Key == "self" && ref.Body.Outer == nil && method != nil && method.Kind != ir.Plain {
		r.rename(neededName, ref.Symbol, ref.Name.Span)
	}
	if method == nil || method.Kind != ir.Method {
		return
	}
	switch _, label := ref.Symbol.(*ir.Label); {
	case label:
	case ref.Kind == ir.Declares && declaredIn(ref):
		r.mayClash(componentClash, method.Class, describe(ref.Symbol), ref.Name.Span)
	case ref.Kind == ir.InScope && declared.Owner == nil && !describe(ref.Symbol).local && ref.Level != nil && ref.Level.With == nil && inCode(ref):
		if builtin, ok := ref.Symbol.(*ir.Builtin); !ok || builtin.Op != ir.Member && builtin.Op != ir.ThisClass {
			r.mayClash(capturedName, method.Class, describe(ref.Symbol), ref.Name.Span)
		}
	}
}

// declaredIn tells a body's own names from the fields of its records and the
// parameters of its procedural parameters, which meet no component.
func declaredIn(ref *ir.Ref) bool {
	return ref.Symbol.Declared().Owner != nil || ref.Body.Scope != nil && ref.Body.Scope.Names[ref.Name.Key] == ref.Symbol
}

// inCode reports whether an occurrence is among statements: components
// capture nothing in declarations.
func inCode(ref *ir.Ref) bool {
	begin := ref.Body.Code.Begin
	return ref.Name.Span.File != begin.File || ref.Name.Span.Start > begin.Start
}

func (r *rules) mayClash(rule *edit.Rule, class *ir.Class, name named, at source.Span) {
	found, clashes := clash{rule, class.Name.Span, name, at}, &r.shared.clashes
	r.askOnce(question{rule.Name + name.Key, found.class, name.Span}, func(*engine.Conversion) { *clashes = append(*clashes, found) })
}

// checkMethodNames looks at the names in a method's heading.
func (r *rules) checkMethodNames(method *ir.Routine) {
	for _, param := range method.Params {
		r.mayClash(componentClash, method.Class, describe(param), method.Name.Span)
	}
	if room := maxLinkName - 1 - len(method.Class.Name.Text); len(method.Slot().Name.Text) > room {
		name := method.Slot().Name
		r.askOnce(question{about: linkName.Name, one: name.Span}, func(c *engine.Conversion) {
			c.Names.Rename(linkName, name.Span, false, name.Text[:min(len(name.Text)-1, max(room-2, 8))])
		})
	}
}

func (cs *clashes) checkParams(class source.Span, method *ir.Routine) {
	for _, param := range method.Params {
		*cs = append(*cs, clash{componentClash, class, describe(param), class})
	}
}

// checkLinkName renames a routine that would replace a method in the linker.
func (r *rules) checkLinkName(a *project.Analysis, symbol ir.Symbol) {
	routine, ok := symbol.(*ir.Routine)
	for i, c := range symbol.Declared().Name.Text {
		if !ok || c != '_' || routine.Kind != ir.Plain {
			continue
		}
		found, _ := a.Module.Scope.Lookup(ir.Clascal.Key(routine.Name.Text[:i]))
		if t, isType := found.(*ir.TypeName); isType && ir.ComponentOf(t.Type, ir.Clascal.Key(routine.Name.Text[i+1:])) != nil {
			r.rename(linkName, symbol, routine.Name.Span)
		}
	}
}

// checkUnitNames renames the globals that are named like a unit.
func (r *rules) checkUnitNames(a *project.Analysis, part *ir.Part) {
	var units []string
	if a.Module.Interface != nil {
		units = append(units, a.Module.Name.Text)
	}
	for _, use := range r.Uses {
		if use.Root != nil {
			units = append(units, use.Root.Name)
		}
	}
	for _, unit := range units {
		if symbol, _ := part.Scope.Lookup(ir.Clascal.Key(unit)); symbol != nil && symbol.Declared().Unit != "" && fullKey(symbol) == ir.ObjectPascal.Key(unit) {
			r.rename(unitClash, symbol, a.Module.Name.Span)
		}
	}
}

// needAt makes sure that predeclared names mean themselves at a site.
func (r *rules) needAt(at site, names ...string) {
	scope := at.body.Scope
	for _, with := range at.withs {
		scope = &ir.Scope{Outer: scope, With: with}
	}
	r.need(scope, at.body.Outermost().Routine, names...)
}

// need does so in a scope, which lies in a routine unless that is nil.
func (r *rules) need(scope *ir.Scope, routine *ir.Routine, names ...string) {
	cause := r.Analyses[0].Module.Name.Span
	for _, name := range names {
		for level := scope; level != nil; level = level.Outer {
			if symbol := level.Find(ir.Clascal.Key(name)); symbol != nil && symbol.Declared().Unit != "" && fullKey(symbol) == ir.ObjectPascal.Key(name) {
				r.rename(neededName, symbol, cause)
			}
		}
		if routine != nil && routine.Kind == ir.Method {
			r.mayClash(neededName, routine.Class, named{Ident: ir.Ident{Text: name, Key: name}}, cause)
		}
	}
}
