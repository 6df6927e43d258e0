// Package model describes a project's classes and routines, and checks their design.
//
// The checker sees one root at a time, so a class that many roots use exists
// once for each reading of its interface, and an override that only METHODS OF
// mentions is known to its own unit alone. A Hierarchy joins those views: it
// knows a class by the place of its declaration.
package model

import (
	"cmp"
	"iter"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Hierarchy is a forest of classes.
type Hierarchy struct {
	// Tops are the classes with no parent. They and all Children are in the
	// order of their paths and declarations.
	Tops    []*Class
	byPlace map[classKey]*Class
}

// classKey is the place of a declaration, or the name of a class that has none.
type classKey struct {
	place source.Span
	name  string
}

// Class is a class, or a parent that is known only by its name.
type Class struct {
	Name string
	// Decl is one reading of the class. It is nil if its unit is absent.
	Decl *ir.Class
	// Own is false for an ancestor from a library, a bundled or an absent unit.
	Own      bool
	Parent   *Class
	Children []*Class
	// Methods lists what the class introduces or overrides, and its constructor.
	Methods []*Method

	byKey map[string]*Method
	// linked is set once the class has its Parent, and shown if it is in the forest for good.
	linked, shown bool
	// open lists the abstract methods that it has or inherits and does not override.
	open []*Method
	// measured is set if its size and the offsets of its fields are known.
	measured bool
	// instantiated is set if the code at hand makes objects of this very class.
	instantiated bool
}

// NewHierarchy joins the classes of some roots, as Declared returns them, and
// adds their ancestors.
func NewHierarchy(declared []Declaration) *Hierarchy { return newHierarchy(declared, nil) }

func newHierarchy(own, foreign []Declaration) *Hierarchy {
	h := &Hierarchy{byPlace: map[classKey]*Class{}}
	declarations := slices.Concat(own, foreign)
	for _, d := range declarations {
		if key := keyOf(d.class); h.byPlace[key] == nil {
			h.byPlace[key] = newClass(d)
		}
	}
	for _, d := range declarations {
		h.link(d.class)
	}
	for _, d := range own {
		class := h.find(d.class)
		for class.Own = true; class != nil && !class.shown; class = class.Parent {
			class.shown = true
		}
	}
	for class := range h.All() {
		class.linkOverrides()
	}
	for class := range h.All() {
		class.inferAbstract()
		class.findOpen()
		class.measure()
	}
	h.Tops = pruned(h.Tops)
	return h
}

// pruned sorts a forest, and drops the foreign classes that no own one descends from.
func pruned(classes []*Class) []*Class {
	classes = slices.DeleteFunc(classes, func(c *Class) bool { return !c.shown })
	slices.SortStableFunc(classes, inTextOrder)
	for _, class := range classes {
		class.Children = pruned(class.Children)
	}
	return classes
}

func keyOf(class *ir.Class) classKey {
	if class.Decl == nil {
		return classKey{name: class.Name.Key}
	}
	return classKey{place: class.Name.Span}
}

func absentKey(name ir.Ident) classKey { return classKey{name: "absent " + name.Key} }

func inTextOrder(a, b *Class) int {
	return cmp.Or(source.Compare(a.Place(), b.Place()), cmp.Compare(a.Name, b.Name))
}

// link hangs a class, and first its ancestors, into the forest.
func (h *Hierarchy) link(decl *ir.Class) *Class {
	class := h.byPlace[keyOf(decl)]
	if class == nil {
		class = newClass(Declaration{class: decl})
		h.byPlace[keyOf(decl)] = class
	}
	if class.linked {
		return class
	}
	class.linked = true
	var parent *Class
	if decl = class.Decl; decl.Parent != nil {
		parent = h.link(decl.Parent)
	} else if decl.Decl != nil && decl.Decl.Parent != nil {
		parent = h.absent(*decl.Decl.Parent)
	}
	if parent == nil || parent.Is(class) { // $IFC can make two classes each other's parent
		h.Tops = append(h.Tops, class)
	} else {
		class.Parent, parent.Children = parent, append(parent.Children, class)
	}
	return class
}

func (h *Hierarchy) absent(name ir.Ident) *Class {
	key := absentKey(name)
	if h.byPlace[key] == nil {
		h.byPlace[key] = &Class{Name: name.Text}
		h.Tops = append(h.Tops, h.byPlace[key])
	}
	return h.byPlace[key]
}

// find returns the class of which decl is one reading, or nil.
func (h *Hierarchy) find(decl *ir.Class) *Class {
	if decl == nil {
		return nil
	}
	return h.byPlace[keyOf(decl)]
}

// All yields every class, each before its children.
func (h *Hierarchy) All() iter.Seq[*Class] {
	return func(yield func(*Class) bool) { descend(h.Tops, yield) }
}

func descend(classes []*Class, yield func(*Class) bool) bool {
	for _, class := range classes {
		if !yield(class) || !descend(class.Children, yield) {
			return false
		}
	}
	return true
}

// Place returns where the class is declared, or nowhere.
func (c *Class) Place() source.Span {
	if c.Decl == nil {
		return source.Span{}
	}
	return c.Decl.Name.Span
}

// Unit returns the name of the unit or program that declares the class, or "".
func (c *Class) Unit() string {
	if c.Decl == nil {
		return ""
	}
	return c.Decl.Unit
}

// Is reports whether c is ancestor or descends from it.
func (c *Class) Is(ancestor *Class) bool {
	for c != nil && c != ancestor {
		c = c.Parent
	}
	return c != nil
}

// Abstract reports whether the class is not meant to have objects of its own:
// its constructor is abstract, or it leaves an abstract method open.
func (c *Class) Abstract() bool {
	return len(c.open) > 0 ||
		slices.ContainsFunc(c.Methods, func(m *Method) bool { return m.Routine.Kind == ir.Constructor && m.Abstract })
}
