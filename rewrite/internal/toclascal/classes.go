package toclascal

// An object type becomes a class. A root descends from UObject's TObject,
// unless the project has one of its own or the names of their components meet.
//
//	TBox = OBJECT (TShape)          TBox = SUBCLASS OF TShape
//	TShape = OBJECT                 TShape = SUBCLASS OF TObject
//	    classPadding: INTEGER;      (nothing: the class tag is a word longer)

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	subclassOf   = &edit.Rule{Name: "subclass", Reason: "Clascal writes OBJECT as SUBCLASS OF."}
	sparePadding = &edit.Rule{Name: "drop-padding", Reason: "This field made up for MPW's shorter class tag."}
)

// class is what the settings together say of an object type. $IFC may choose
// among several declarations of one name, or several names for one declaration.
type class struct {
	owner    *rules
	variants []variant
	ends     []*classEnd
	// root is the name of its first ancestor.
	root source.Span
	// components holds the keys of its fields and methods, inherited ones too.
	components         map[string]bool
	incomplete, padded bool

	// members are the routines of its METHODS OF, creation among them.
	members  []*item
	creation *item
	indent   edit.Literal
	// creationEnds holds the END of each version of the creation block, and
	// creationCalls what it calls if it must stay a procedure.
	creationEnds  []source.Span
	creationCalls engine.Lines
	// constructed is set if a function becomes its CREATE, and allocated if New
	// then needs another.
	constructed, allocated bool
	// aloof is set for a root that must not descend from TObject.
	aloof bool
}

type variant struct {
	name  ir.Ident
	guard engine.Guard
	// header is set for a root.
	header   source.Span
	comments edit.Text
}

// classEnd says where and how a declaration takes the heading of CREATE.
type classEnd struct {
	end, before source.Span
	guard       engine.Guard
	indent      edit.Literal
	qualified   bool
	lastField   int32
	headings    []heading
}

type heading struct {
	// origin orders the headings that $IFC chooses among.
	origin source.Span
	guard  engine.Guard
	text   edit.Text
}

// write adds the headings, on lines of their own if the class has those.
func (e *classEnd) write(edits *edit.List, rule *edit.Rule) {
	slices.SortFunc(e.headings, func(a, b heading) int { return source.Compare(a.origin, b.origin) })
	var lines engine.Lines
	for _, h := range e.headings {
		if guard := h.guard.Beyond(e.guard); edit.StartsLine(e.before) {
			lines.Add(h.origin, guard, h.text)
		} else {
			edits.Before(rule, e.before.Before(), guard.Around(h.text), edit.Literal(" "))
		}
	}
	edits.LinesBefore(rule, e.before, lines.Text(e.indent))
}

func (c *class) name() ir.Ident { return c.variants[0].name }

// guard returns the branches that hold wherever the class is declared.
func (c *class) guard() engine.Guard {
	guard := c.variants[0].guard
	for _, v := range c.variants {
		guard = inside(guard, v.guard)
	}
	return guard
}

// namings returns the variants that differ in name.
func (c *class) namings() []variant {
	if slices.ContainsFunc(c.variants, func(v variant) bool { return v.name.Key != c.name().Key }) {
		return c.variants
	}
	return []variant{{name: c.name(), guard: c.guard()}}
}

func rootOf(t *ir.Class) *ir.Class {
	for t.Parent != nil {
		t = t.Parent
	}
	return t
}

// classOf returns one of the root's own classes, or nil.
func (r *rules) classOf(t *ir.Class) *class {
	if t == nil {
		return nil
	}
	return r.classesAt[t.Name.Span]
}

func (r *rules) findClasses() {
	byKey := map[string]*class{}
	r.EachPart(func(_ *project.Analysis, part *ir.Part) {
		for _, t := range part.Classes {
			c := byKey[t.Name.Key]
			if c == nil {
				c = r.classesAt[t.Decl.End]
			}
			if c == nil {
				c = &class{owner: r, root: rootOf(t).Name.Span, components: map[string]bool{createKey: true}}
				r.classes = append(r.classes, c)
			}
			byKey[t.Name.Key] = c
			r.noteClass(c, t)
		}
	})
	for _, a := range r.Analyses {
		for _, decl := range a.Module.Decls {
			if d, ok := decl.(*ir.RoutineDecl); ok && d.Symbol != nil {
				r.enrol(r.classOf(d.Symbol.Class), d)
				if marker := d.Marker(ir.MarkOverride); marker != nil {
					r.RemoveKeepingComments(methodsOf, marker.Span)
				}
			}
		}
	}
}

// enrol makes a routine a member of a class's block.
func (r *rules) enrol(c *class, d *ir.RoutineDecl) {
	if it := r.itemAt(d.Heading.Name.Span); c != nil && it != nil && it.kind == routineItem && it.member == nil {
		at, _ := slices.BinarySearchFunc(c.members, it, byPosition)
		if it.member, c.members = c, slices.Insert(c.members, at, it); edit.StartsLine(d.Span) {
			c.indent = edit.Indent(d.Span)
		}
	}
}

func (r *rules) noteClass(c *class, t *ir.Class) {
	if it := r.itemAt(t.Name.Span); it != nil {
		it.declares = c
	}
	c.incomplete, c.padded = c.incomplete || t.Incomplete, r.isPadded(t)
	for ancestor := t; ancestor != nil; ancestor = ancestor.Parent {
		for _, component := range ancestor.ByKey {
			c.components[r.shared.keyOf(component)] = true
		}
	}
	if r.classesAt[t.Name.Span] == nil {
		name := t.Name.Span
		r.classesAt[name] = c
		r.Share(func() { r.shared.classes[name] = c })
	}
	if r.first("header", t.Decl.Header) {
		c.variants = append(c.variants, r.convertHeader(t))
		slices.SortFunc(c.variants, func(a, b variant) int { return source.Compare(a.name.Span, b.name.Span) })
	}
	r.noteEnd(c, t.Decl)
	if c.padded && t.Parent == nil {
		field := t.Decl.Fields[0].Span
		r.Edits.Remove(sparePadding, edit.WithTrailingComments(field.To(r.Next(field))))
	}
}

func (r *rules) convertHeader(t *ir.Class) variant {
	header := t.Decl.Header
	v := variant{name: t.Name, guard: r.GuardOf(header), comments: r.CommentsIn(header)}
	if r.Next(header).Start == header.End {
		v.comments = append(v.comments, edit.Literal(" "))
	}
	if parent := t.Decl.Parent; parent != nil {
		r.Edits.Replace(subclassOf, header, subclassKeywords(header), edit.Copy(parent.Span), v.comments)
	} else {
		v.header = header
	}
	return v
}

func subclassKeywords(header source.Span) edit.Literal {
	return edit.Like(header.Text()[:len("object")], "SUBCLASS OF ")
}

// isPadded reports whether the class's root has the forward direction's spare field.
func (r *rules) isPadded(t *ir.Class) bool {
	root := rootOf(t)
	if root.Decl == nil || root.Incomplete || len(root.Fields) == 0 || !strings.HasPrefix(root.Fields[0].Name.Text, "classPadding") {
		return false
	}
	field := root.Decl.Fields[0].Span
	_, comment, _ := edit.CommentAt(field.File, r.Next(field).End)
	return strings.HasPrefix(comment, "keeps ")
}

// noteEnd finds the place after the fields and, if $IFC allows, before the methods.
func (r *rules) noteEnd(c *class, t *ir.ClassType) {
	if r.classesAt[t.End] == nil {
		r.classesAt[t.End] = c
		c.ends = append(c.ends, &classEnd{end: t.End, before: t.End, guard: r.GuardOf(t.End), indent: edit.Indent(t.Header) + "    "})
	}
	e := c.endOf(t)
	for _, field := range t.Fields {
		if e.lastField = max(e.lastField, field.Span.End); edit.StartsLine(field.Span) {
			e.indent = edit.Indent(field.Span)
		}
	}
	if last := r.Previous(t.End); len(t.Methods) == 0 && len(t.Fields) > 0 && t.Fields[len(t.Fields)-1].Span.End == last.End {
		r.Edits.After(addedCreate, last, edit.Literal(";"))
	}
	if len(t.Methods) > 0 {
		first := t.Methods[0]
		if e.qualified = first.Heading.Qualifier != nil; edit.StartsLine(first.Span) {
			e.indent = edit.Indent(first.Span)
		}
		if first.Span.File == t.End.File && first.Span.Start < e.before.Start && slices.Equal(r.GuardOf(first.Span), e.guard) {
			e.before = r.withComments(first.Span.Before().To(first.Semicolon))
		}
	}
	if e.before.Start < e.lastField {
		e.before = e.end
	}
}

func (c *class) endOf(t *ir.ClassType) *classEnd {
	return c.ends[slices.IndexFunc(c.ends, func(e *classEnd) bool { return e.end == t.End })]
}

// chooseRoots keeps a hierarchy apart from TObject if one of its classes has a
// constructor or a component of TObject's, or if a WITH would expose those.
func (d *direction) chooseRoots() {
	inherited := d.support.object.unit.Classes[0].ByKey
	chosen := d.support.ownObjects // then the project has had the choice of a TObject
	for root, r := range d.roots.All() {
		chosen = chosen || r.listing.twin && root.Name == d.support.object.Name
	}
	for _, c := range d.classes {
		root := d.classes[c.root]
		if root == nil {
			continue
		}
		root.aloof = root.aloof || chosen || c.constructed || c.padded || c.incomplete
		for key := range inherited {
			root.aloof = root.aloof || c.components[key]
		}
	}
	for _, r := range d.roots.All() {
		for _, work := range r.listing.onceRooted {
			work()
		}
	}
}

// underTObject reports whether a hierarchy gains TObject as its root.
func (d *direction) underTObject(root source.Span) bool {
	return d.classes[root] != nil && !d.classes[root].aloof
}

func (r *rules) declareClass(c *engine.Conversion, class *class) {
	parent := edit.Code("NIL")
	if r.shared.underTObject(class.root) {
		parent = edit.Text{edit.Literal("TObject")}
	}
	for _, v := range class.variants {
		if v.header.File != nil {
			c.Edits.Replace(subclassOf, v.header, subclassKeywords(v.header), parent, v.comments)
			r.listing.namesTObject = r.listing.namesTObject || r.shared.underTObject(class.root)
		}
	}
	for _, e := range class.ends {
		rule := restoredCreate
		if !class.constructed {
			rule = addedCreate
			class.declareCreate(e)
		}
		e.write(c.Edits, rule)
	}
}
