// Package naming keeps names consistent across units, overrides, includes and
// $IFC settings, and finds free ones.
//
// A symbol is known by the place that declares it. Symbols that must be
// spelled alike form a group: an override and its ancestor, their parameters,
// and two declarations in alternative branches that one use can mean. A new
// name is free if no text that could see it spells it already, so it depends
// on little else and stays the same from run to run.
package naming

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Notes are the occurrences of names in one root, under all its settings.
type Notes struct {
	// Home is the root's own file.
	Home *source.File
	// Files are those that the root reads itself. Listed are the root files
	// of the units that it lists.
	Files, Listed map[*source.File]bool

	bindings map[source.Span]source.Span
	links    [][2]source.Span
	extents  []extent
	// joined pairs the stretches that share their locals: a body with its first
	// heading, and with each file that it includes.
	joined map[[2]source.Span]bool
	// opened holds what would hide a routine's new local inside a WITH.
	opened map[opening]bool
	// predeclared holds the occurrences that misspell a predeclared name.
	predeclared map[source.Span]string
}

// extent is a top-level routine or heading, within which its locals are seen.
type extent struct {
	span  source.Span
	class source.Span // the name of its class, if it is a method
}

// opening is a class, or the name of a record's field, that a routine opens.
type opening struct {
	routine source.Span
	what    extent
}

// NewNotes returns empty notes for the root in a file.
func NewNotes(home *source.File) *Notes {
	return &Notes{Home: home, Files: map[*source.File]bool{home: true}, Listed: map[*source.File]bool{},
		bindings: map[source.Span]source.Span{}, predeclared: map[source.Span]string{}, joined: map[[2]source.Span]bool{},
		opened: map[opening]bool{}}
}

// Add records a checked part, whose Refs were recorded.
func (n *Notes) Add(part *ir.Part) {
	for i := range part.Refs {
		n.addRef(&part.Refs[i])
	}
	for _, decl := range part.Decls {
		switch d := decl.(type) {
		case *ir.RoutineDecl:
			n.addRoutines(d)
		case *ir.MethodsBlock:
			n.addRoutines(d.Routines...)
			if d.Creation != nil {
				n.extents = append(n.extents, extent{span: d.Header.To(d.End)})
			}
		}
	}
	for _, class := range part.Classes {
		n.addRoutines(class.Decl.Methods...)
	}
}

// AddWiths records what the WITH statements of a module open.
func (n *Notes) AddWiths(module *ir.Module) {
	module.EachBody(func(body *ir.Body) {
		routine, seen := body.Outermost().Decl, map[ir.Type]bool{}
		ir.Walk(body.Code, func(e ir.Element) bool {
			if with, ok := e.(*ir.With); ok && routine != nil {
				for _, clause := range with.Clauses {
					if t := clause.Subject.Type(); !seen[t] {
						seen[t] = true
						n.open(routine.Span, t)
					}
				}
			}
			_, isStatement := e.(ir.Stmt)
			return isStatement
		})
	})
}

func (n *Notes) open(routine source.Span, t ir.Type) {
	switch t := t.(type) {
	case *ir.Class:
		n.opened[opening{routine, extent{routine, t.Name.Span}}] = true
	case *ir.Record:
		for _, field := range t.Fields {
			n.opened[opening{routine, extent{span: field.Name.Span}}] = true
		}
	}
}

func (n *Notes) addRef(ref *ir.Ref) {
	if body := ref.Body; body != nil && body.Outermost().Decl != nil {
		if routine := body.Outermost().Decl.Span; routine.File != ref.Name.Span.File {
			n.joined[[2]source.Span{routine, whole(ref.Name.Span.File)}] = true
		}
	}
	declared := ref.Symbol.Declared().Name
	if _, absent := ref.Symbol.(*ir.Absent); absent || declared.Key != ref.Name.Key {
		return // also SELF as the result of a constructor
	}
	if declared.Span.File == nil {
		if len(declared.Text) >= 8 && ir.ObjectPascal.Key(declared.Text) != ir.ObjectPascal.Key(ref.Name.Text) {
			n.predeclared[ref.Name.Span] = declared.Text
		}
		return
	}
	if other, bound := n.bindings[ref.Name.Span]; !bound {
		n.bindings[ref.Name.Span] = declared.Span
	} else if other != declared.Span {
		n.links = append(n.links, [2]source.Span{declared.Span, other})
	}
}

func (n *Notes) addRoutines(decls ...*ir.RoutineDecl) {
	for _, d := range decls {
		routine, e := d.Symbol, extent{span: d.Span}
		if routine != nil && routine.Kind == ir.Method {
			e.class = routine.Class.Name.Span
		}
		n.extents = append(n.extents, e)
		if routine != nil && len(routine.Params) > 0 && routine.Slot().Decl != nil && routine.Slot().Decl != d {
			n.joined[[2]source.Span{d.Span, routine.Slot().Decl.Span}] = true
		}
		if routine == nil || routine.Overrides == nil {
			continue
		}
		n.links = append(n.links, [2]source.Span{routine.Name.Span, routine.Overrides.Name.Span})
		for i, param := range routine.Params[:min(len(routine.Params), len(routine.Overrides.Params))] {
			n.links = append(n.links, [2]source.Span{param.Name.Span, routine.Overrides.Params[i].Name.Span})
		}
	}
}

// Bound reports whether a name at this place was resolved to a declaration.
func (n *Notes) Bound(occurrence source.Span) bool {
	_, bound := n.bindings[occurrence]
	return bound
}
