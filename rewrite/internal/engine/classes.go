package engine

import (
	"maps"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/naming"
)

// Classes is the class tree of a whole project, under all settings at once. A
// class is known by the place of its name.
type Classes struct{ byName map[source.Span]*Class }

// Class is what all settings together make of one class declaration.
type Class struct {
	Name    ir.Ident
	Parents []*Class // more than one only if $IFC chooses
	// Components maps a name in lower case to the fields and virtual methods
	// that the class itself introduces with it.
	Components map[string][]Component
	// Implements holds the names, as Component keys, of the methods that the
	// class has a body for.
	Implements map[string]bool
	// Declares holds the guard of each method heading in the declaration.
	Declares map[source.Span]Guard
}

// Component is a field or a method.
type Component struct {
	Name   ir.Ident
	Method bool
}

// classNote is a class under one setting.
type classNote struct {
	name       ir.Ident
	parent     source.Span
	components []Component
	implements []string
	declares   map[source.Span]Guard
}

// MethodKey returns the key of a method in Class.Components and Implements.
func MethodKey(method *ir.Routine) string { return ir.ObjectPascal.Key(method.Slot().Name.Text) }

func (u *Unit) noteClasses(a *project.Analysis) {
	implemented := map[*ir.Class][]string{}
	note := func(routine *ir.Routine) {
		if routine.Class != nil {
			implemented[routine.Class] = append(implemented[routine.Class], MethodKey(routine))
		}
	}
	for _, body := range a.Module.Bodies {
		note(body.Routine)
	}
	for _, d := range a.Module.Externals {
		note(d.Symbol)
	}
	for _, part := range a.Parts() {
		for _, class := range part.Classes {
			u.classes = append(u.classes, u.noteClass(class, implemented[class]))
		}
	}
}

func (u *Unit) noteClass(class *ir.Class, implements []string) classNote {
	note := classNote{name: class.Name, implements: implements, declares: map[source.Span]Guard{}}
	if class.Parent != nil {
		note.parent = class.Parent.Name.Span
	}
	for _, field := range class.Fields {
		note.components = append(note.components, Component{Name: field.Name})
	}
	for _, method := range class.Methods {
		note.declares[method.Name.Span] = u.GuardOf(method.Name.Span)
		if method.Kind == ir.Method && method.Overrides == nil {
			note.components = append(note.components, Component{method.Name, true})
		}
	}
	return note
}

func newClasses(units []*Unit) *Classes {
	classes := &Classes{byName: map[source.Span]*Class{}}
	for _, u := range units {
		for _, note := range u.classes {
			class := classes.Named(note.name.Span)
			class.Name = note.name
			if parent := classes.Named(note.parent); note.parent.File != nil && !slices.Contains(class.Parents, parent) && !parent.Is(class) {
				class.Parents = append(class.Parents, parent)
			}
			for _, component := range note.components {
				if key := ir.ObjectPascal.Key(component.Name.Text); !slices.Contains(class.Components[key], component) {
					class.Components[key] = append(class.Components[key], component)
				}
			}
			for _, key := range note.implements {
				class.Implements[key] = true
			}
			for heading, guard := range note.declares {
				class.Declares[heading] = guard
			}
		}
		u.classes = nil
	}
	return classes
}

// respell files each component under the spelling that its group will have,
// which in Clascal may differ after 8 characters.
func (c *Classes) respell(names *naming.Table) {
	for _, class := range c.byName {
		spelled := map[string][]Component{}
		for _, old := range slices.Sorted(maps.Keys(class.Components)) {
			for _, component := range class.Components[old] {
				key := old
				if group := names.Group(component.Name.Span); group != component.Name.Span {
					key = ir.ObjectPascal.Key(group.Text())
				}
				spelled[key] = append(spelled[key], component)
			}
		}
		class.Components = spelled
	}
}

// Named returns the class whose name is at a place. It is empty if the root
// that declares it was not visited.
func (c *Classes) Named(name source.Span) *Class {
	if c.byName[name] == nil {
		c.byName[name] = &Class{Components: map[string][]Component{}, Implements: map[string]bool{}, Declares: map[source.Span]Guard{}}
	}
	return c.byName[name]
}

// Is reports whether c is ancestor or descends from it.
func (c *Class) Is(ancestor *Class) bool {
	return c == ancestor || slices.ContainsFunc(c.Parents, func(parent *Class) bool { return parent.Is(ancestor) })
}

// Find returns the components, own or inherited, with a name in lower case.
func (c *Class) Find(key string) []Component {
	found := c.Components[key]
	for _, parent := range c.Parents {
		if inherited := parent.Find(key); inherited != nil {
			found = slices.Concat(found, inherited)
		}
	}
	return found
}

func (c *Classes) hasComponent(dialect ir.Dialect) func(source.Span, string) bool {
	// In Clascal a component is never in scope unless a WITH names it, and then
	// the text spells it.
	return func(class source.Span, key string) bool {
		return !dialect.IsClascal() && len(c.Named(class).Find(key)) > 0
	}
}
