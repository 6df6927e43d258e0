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
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	unitClash = &edit.Rule{Name: "unit-clash", Reason: "In MPW Pascal this name would collide with a unit's, or with one that a unit exports."}
	linkName  = &edit.Rule{Name: "link-name", Reason: "MPW links a method as Type_Method, which must be unique and at most 63 characters long."}
)

func newlyReserved(key string) bool { return key == "object" || key == "inherited" }

func fullKey(symbol ir.Symbol) string { return ir.ObjectPascal.Key(symbol.Declared().Name.Text) }

func (r *rules) rename(rule *edit.Rule, symbol ir.Symbol, cause source.Span) {
	name := clash.Describe(symbol)
	r.askOnce(question{about: rule.Name, one: name.Span}, func(c *engine.Conversion) { clash.Rename(c, rule, name, cause) })
}

// checkName looks at one occurrence of a name.
func (r *rules) checkName(a *project.Analysis, ref *ir.Ref) {
	declared := ref.Symbol.Declared()
	if _, absent := ref.Symbol.(*ir.Absent); absent {
		if newlyReserved(ir.ObjectPascal.Key(ref.Name.Text)) && !r.Resolved(ref.Name.Span) {
			r.Edits.Replace(clash.Reserved, ref.Name.Span, edit.Literal(naming.Prefixed("a", ref.Name.Text)))
		}
		return
	}
	if ref.Kind == ir.Declares && (ref.Name.Key == "object" || ref.Name.Key == "inherite") && newlyReserved(fullKey(ref.Symbol)) {
		r.rename(clash.Reserved, ref.Symbol, ref.Name.Span)
	}
	if ref.Kind == ir.Declares && declared.Owner == nil && strings.Contains(ref.Name.Text, "_") {
		r.checkLinkName(a, ref.Symbol)
	}
	if ref.Body == nil || ref.Body.Class == nil {
		return
	}
	method := ref.Body.Outermost().Routine
	if ref.Kind == ir.Declares && ref.Name.Key == "self" && ref.Body.Outer == nil && method != nil && method.Kind != ir.Plain {
		r.rename(clash.Needed, ref.Symbol, ref.Name.Span)
	}
	if method == nil || method.Kind != ir.Method {
		return
	}
	switch _, label := ref.Symbol.(*ir.Label); {
	case label:
	case ref.Kind == ir.Declares && clash.DeclaredIn(ref):
		r.mayClash(clash.Declared, method.Class, clash.Describe(ref.Symbol), ref.Name.Span)
	case clash.IsGlobalUse(ref) && clash.InCode(ref):
		if builtin, ok := ref.Symbol.(*ir.Builtin); !ok || builtin.Op != ir.Member && builtin.Op != ir.ThisClass {
			r.mayClash(clash.Captured, method.Class, clash.Describe(ref.Symbol), ref.Name.Span)
		}
	}
}

func (r *rules) mayClash(rule *edit.Rule, class *ir.Class, name clash.Name, at source.Span) {
	owner, clashes := class.Name.Span, &r.shared.clashes
	r.askOnce(question{rule.Name + name.Key, owner, name.Span}, func(*engine.Conversion) { clashes.Add(rule, owner, name, at) })
}

// checkMethodNames looks at the names in a method's heading.
func (r *rules) checkMethodNames(method *ir.Routine) {
	for _, param := range method.Params {
		r.mayClash(clash.Declared, method.Class, clash.Describe(param), method.Name.Span)
	}
	if room := clash.MaxLinkName - 1 - len(method.Class.Name.Text); len(method.Slot().Name.Text) > room {
		name := method.Slot().Name
		r.askOnce(question{about: linkName.Name, one: name.Span}, func(c *engine.Conversion) {
			c.Names.Rename(linkName, name.Span, false, name.Text[:min(len(name.Text)-1, max(room-2, 8))])
		})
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
			if symbol := level.Find(ir.Clascal.Key(name)); symbol != nil && !standsForPredeclared(symbol) && fullKey(symbol) == ir.ObjectPascal.Key(name) {
				r.rename(clash.Needed, symbol, cause)
			}
		}
		if routine != nil && routine.Kind == ir.Method {
			r.mayClash(clash.Needed, routine.Class, clash.Name{Ident: ir.Ident{Text: name, Key: name}}, cause)
		}
	}
}

// standsForPredeclared is true of MPW's own names, and of their stand-ins in unit UMPW.
func standsForPredeclared(symbol ir.Symbol) bool {
	return symbol.Declared().Unit == "" || symbol.Declared().Unit == "UMPW"
}
