package project

// MPW lets an object type name one that a later unit declares, so two units
// can refer to each other's objects. The declaration fills in the very class
// that the earlier interface holds, and so from the first such mention on a
// compilation shares no interface with others.

import (
	"slices"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// laterClasses holds the classes that the interfaces of one compilation await.
type laterClasses struct {
	// used is set once an interface has named a class that it cannot see.
	used    bool
	classes []*ir.Class
	// read lists the interfaces so far, but for those below plain ones.
	read []*ir.Interface
}

// declared returns the first class with a key in or below the interfaces so far, or nil.
func (l *laterClasses) declared(key string) *ir.Class {
	for _, unit := range ir.InSight(l.read...) {
		if i := slices.IndexFunc(unit.Classes, func(class *ir.Class) bool { return class.Name.Key == key }); i >= 0 {
			return unit.Classes[i]
		}
	}
	return nil
}

// awaiting is the check.LaterClasses of one unit.
type awaiting struct {
	*laterClasses
	unit *Root
}

// Await implements check.LaterClasses.
func (a awaiting) Await(name ir.Ident) *ir.Class {
	if !slices.ContainsFunc(a.unit.project.catalog.objectTypes()[name.Key], func(f *File) bool { return f != a.unit.File }) {
		return nil
	}
	a.used = true
	if class := a.declared(name.Key); class != nil {
		return class
	}
	for _, class := range a.classes {
		if class.Name.Key == name.Key {
			return class
		}
	}
	class := &ir.Class{Named: ir.Named{Name: name}, Unit: a.unit.Name, Incomplete: true}
	a.classes = append(a.classes, class)
	return class
}

// Awaited implements check.LaterClasses.
func (l *laterClasses) Awaited() []*ir.Class {
	return slices.DeleteFunc(slices.Clone(l.classes), func(class *ir.Class) bool { return class.ByKey != nil })
}

// indexObjectTypes returns a function that maps the name of each object type
// to the roots that declare one.
func (c *catalog) indexObjectTypes() func() map[string][]*File {
	return sync.OnceValue(func() map[string][]*File {
		index := map[string][]*File{}
		for _, f := range c.all {
			if f.Root() == nil {
				continue
			}
			text := f.Text()
			for i := 2; i < len(text.Tokens); i++ {
				if text.Tokens[i-1].Kind(ir.ObjectPascal) == scan.Equal && text.Key(i, ir.ObjectPascal) == "object" {
					key := text.Key(i-2, ir.ObjectPascal)
					index[key] = append(index[key], f)
				}
			}
		}
		return index
	})
}
