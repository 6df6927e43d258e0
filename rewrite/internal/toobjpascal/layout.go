package toobjpascal

// An object starts with its class: four bytes in Clascal, two in MPW. Where a
// program measures objects or looks into their storage, a root class is padded,
// so that every size and offset stays. So is a root that would be empty, which
// MPW refuses.
//
//	TObject = SUBCLASS OF NIL       TObject = OBJECT
//	                                    classPadding: INTEGER;

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var classPadding = &edit.Rule{Name: "class-padding", Reason: "The class tag is a word shorter in MPW Pascal; a spare field keeps the sizes and offsets."}

// layouts gathers the root classes and who depends on their layout.
type layouts struct {
	roots []rootClass
	// measured maps a root class to a place that depends on its layout.
	measured map[source.Span]source.Span
	// objectIsType is set if the predefined Object of 1983 is more than a parent.
	objectIsType bool
}

type rootClass struct {
	unit         *engine.Unit
	name, header source.Span
	keyword      edit.Literal
	comments     edit.Text
	indent       edit.Literal
	empty        bool
	// underObject is set for a child of the predefined Object.
	underObject bool
}

func (r *rules) convertRoot(c *ir.Class, keyword edit.Literal) {
	root := rootClass{unit: r.Unit, name: c.Name.Span, header: c.Decl.Header, keyword: keyword, comments: r.CommentsIn(c.Decl.Header),
		indent: r.classOf(c).place.indent, underObject: c.Parent != nil,
		empty: len(c.Fields) == 0 && !slices.ContainsFunc(c.Methods, func(m *ir.Routine) bool { return m.Kind == ir.Method })}
	layouts := &r.shared.layouts
	r.Share(func() { layouts.roots = append(layouts.roots, root) })
}

func (r *rules) noteLayoutUse(e ir.Expr) {
	var subject ir.Expr
	switch e := e.(type) {
	case *ir.BuiltinCall:
		if e.Op == ir.SizeOf || e.Op == ir.Ord || e.Op == ir.Ord4 {
			subject = e.Args[0]
		}
	case *ir.Cast:
		if _, toClass := e.Of.(*ir.Class); !toClass {
			subject = e.X
		}
	case *ir.Deref:
		r.flagStorageAccess(e)
	}
	if subject != nil {
		r.dependOnLayout(subject.Type(), e.At().Span)
	}
}

func (r *rules) dependOnLayout(t ir.Type, at source.Span) {
	class, ok := t.(*ir.Class)
	if !ok {
		return
	}
	for class.Parent != nil && class.Parent.Decl != nil {
		class = class.Parent
	}
	root, layouts := class.Name.Span, &r.shared.layouts
	r.askOnce(question{about: "layout", one: root}, func(*engine.Conversion) {
		if layouts.measured[root].File == nil {
			layouts.measured[root] = at
		}
	})
}

func (l *layouts) finish(c *engine.Conversion, d *direction) {
	for _, root := range l.roots {
		if root.underObject && l.objectIsType {
			c.Edits.Replace(objectType, root.header, root.keyword, edit.Literal(" ("+rootObject+")"), root.comments)
			for _, u := range c.Units {
				if u == root.unit || slices.ContainsFunc(u.Uses, func(use engine.Use) bool { return use.Root == root.unit.Root }) {
					c.AddSupport(u, d.support.root)
				}
			}
			continue
		}
		c.Edits.Replace(objectType, root.header, root.keyword, root.comments)
		user := l.measured[root.name]
		if !c.Writable(root.name) && c.Writable(user) {
			c.Flag(user, "class-layout", "an object is a word shorter in MPW Pascal unless its root class, %s, gets a spare INTEGER field first; convert its library together with this code", root.name.Text())
		}
		if user.File != nil || root.empty {
			name := engine.Global(root.name.File, "padding", "classPadding")
			name.Fresh.Twin = "padding"
			field := edit.Code("%s: INTEGER; {keeps Clascal's sizes and offsets}", name)
			if header := edit.WithTrailingComments(root.header); edit.EndsLine(header) {
				c.Edits.After(classPadding, header, edit.Code("\n%s%s", root.indent, field))
			} else {
				c.Edits.After(classPadding, root.header, edit.Literal(" "), field)
			}
		}
	}
}
