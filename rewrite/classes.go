package rewrite

import (
	"lisaport/grammar/source"
	"lisaport/internal/model"
)

// Class is a class of the original, or an ancestor of one.
type Class struct {
	// Unit is the name of the unit or program that declares it.
	Name, Unit string
	// Declared is nowhere for a parent whose unit is absent.
	Declared source.Span
	// Abstract is set if the class is not meant to have objects of its own.
	Abstract bool
	Children []Class
}

// Classes returns the class hierarchy: the classes that have no parent.
func (r *Result) Classes() []Class { return newClasses(model.NewHierarchy(r.declared).Tops) }

func newClasses(list []*model.Class) (classes []Class) {
	for _, c := range list {
		classes = append(classes, Class{c.Name, c.Unit(), c.Place(), c.Abstract(), newClasses(c.Children)})
	}
	return classes
}
