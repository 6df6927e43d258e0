package toclascal

// Clascal has no New or Dispose for objects. Every class declares a CREATE,
// which here only allocates.
//
//	New(box)                        box := TBox.CREATE
//	Dispose(box)                    Free(box)
//	                                FUNCTION TBox.CREATE: TBox;
//	                                BEGIN SELF := TBox(NewObject(mainHeap, THISCLASS)) END;

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	addedCreate = &edit.Rule{Name: "create", Reason: "Clascal makes an object with the CREATE that each class must declare."}
	disposal    = &edit.Rule{Name: "dispose", Reason: "Lisa Pascal has no Dispose."}
)

const createKey = "create"

func (c *class) declareCreate(e *classEnd) {
	for _, v := range c.namings() {
		if !v.guard.Excludes(e.guard) {
			name := engine.NameOf(v.name)
			e.headings = append(e.headings, heading{v.name.Span, v.guard, edit.Code("FUNCTION %sCREATE: %s;", e.qualifier(name), name)})
		}
	}
}

func (e *classEnd) qualifier(class edit.Piece) edit.Text {
	if e.qualified {
		return edit.Code("%s.", class)
	}
	return nil
}

// allocator names the function that stands for New where CREATE does more.
func (c *class) allocator() edit.Name {
	return engine.Global(c.owner.home, "new "+c.name().Key, "Fresh"+naming.Capitalised(c.name().Text))
}

func (c *class) allocatorHeading(outer engine.Guard) edit.Text {
	if !c.allocated {
		return nil
	}
	return c.guard().Beyond(outer).Block(edit.Code("FUNCTION %s: %s;\n", c.allocator(), engine.NameOf(c.name())))
}

// blockStart returns the routine that a class's block gains, if any.
func (r *rules) blockStart(c *class, outer engine.Guard) (text edit.Text) {
	if c.constructed && !c.allocated {
		return nil
	}
	for _, v := range c.namings() {
		class := engine.NameOf(v.name)
		name, result := edit.Code("%s.CREATE", class), edit.Code("SELF")
		if c.constructed {
			name, result = edit.Text{c.allocator()}, edit.Text{c.allocator()}
		}
		text = append(text, v.guard.Beyond(outer).Block(edit.Code("%sFUNCTION %s: %s;\n%sBEGIN %s := %s; END;\n",
			c.indent, name, class, c.indent, result, r.newInstance(class))))
	}
	if slices.ContainsFunc(c.members, func(it *item) bool { return it.dropped == nil }) {
		text = append(text, edit.Code("\n"))
	}
	return text
}

// prepareAllocation lists what the routine that a block gains will need.
func (r *rules) prepareAllocation(c *class) {
	if c.constructed && !c.allocated {
		return
	}
	unit := r.shared.support.object
	if r.listing.needed = append(r.listing.needed, "THISCLASS"); r.shared.support.ownObjects {
		unit, r.listing.needed = r.shared.support.mpw, append(r.listing.needed, "POINTER")
	}
	r.listing.supply(unit)
}

func (r *rules) newInstance(class edit.Piece) edit.Text {
	if r.shared.support.ownObjects {
		return edit.Code("POINTER(%s(THISCLASS))", edit.Literal("NewInstance"))
	}
	return edit.Code("%s(%s(%s, THISCLASS))", class, edit.Literal("NewObject"), edit.Literal("mainHeap"))
}

// allocation is a New of an object under all settings.
type allocation struct {
	opening, closing source.Span
	// held is the variable that takes the object first, if one does.
	held   edit.Piece
	makers []maker
}

// maker is a class that a New makes. written is the name in the declaration of
// its variable, with the guard that tells it from the others.
type maker struct {
	class   ir.Ident
	written source.Span
	guard   engine.Guard
}

// allocate converts New(target) for an object.
func (f *frame) allocate(call *ir.BuiltinCall, t *ir.Class) {
	target := call.Args[0].At().Span
	a := f.allocations.Ensure(target, &allocation{opening: call.Name.Span.To(target.Before()), closing: target.After().To(f.lastToken(call.Span))})
	if _, plain := call.Args[0].(*ir.VarRef); !plain && f.mentionsField(call.Args[0]) {
		a.held, f.rule = f.temporary("made", t), addedCreate // the object that has the field may move meanwhile
	}
	f.useType(f.scope, t.Name)
	if !slices.ContainsFunc(a.makers, func(m maker) bool { return m.class == t.Name }) {
		m := maker{class: t.Name, written: f.writtenType(call.Args[0])}
		if m.written.File != nil {
			m.guard = f.GuardOf(m.written).Beyond(f.GuardOf(target))
		}
		a.makers = append(a.makers, m)
	}
}

// writtenType returns the name of the type in the declaration of one of the
// root's own variables or fields.
func (f *frame) writtenType(variable ir.Expr) (token source.Span) {
	switch e := variable.(type) {
	case *ir.VarRef:
		token = e.Var.Name.Span
	case *ir.FieldRef:
		token = e.Field.Name.Span
	}
	if token.File == nil || !f.Seen(token) {
		return source.Span{}
	}
	for token.Text() != ":" && token.Text() != "" {
		token = f.NextActive(f.analysis, token)
	}
	return f.NextActive(f.analysis, token)
}

func (r *rules) finishAllocations() {
	for target, a := range r.allocations.All() {
		before, after := r.CommentsIn(a.opening), r.CommentsIn(r.lastToken(target).To(a.closing))
		r.Later(func(c *engine.Conversion) {
			if call := r.shared.chosenMaker(c, a.makers, target); a.held != nil {
				c.Edits.Replace(addedCreate, a.opening, edit.Code("%s := %s;%s ", a.held, call, before))
				c.Edits.Replace(addedCreate, a.closing, edit.Code(" := %s%s", a.held, after))
			} else {
				c.Edits.Replace(addedCreate, a.opening, before)
				c.Edits.Replace(addedCreate, a.closing, edit.Code(" := %s%s", call, after))
			}
		})
	}
}

// chosenMaker lets $IFC choose the class as it chooses the variable's type.
func (d *direction) chosenMaker(c *engine.Conversion, makers []maker, at source.Span) (call edit.Text) {
	first := makers[0]
	switch {
	case !slices.ContainsFunc(makers, func(m maker) bool { return m.class.Key != first.class.Key }):
	case !slices.ContainsFunc(makers, func(m maker) bool { return len(m.guard) == 0 }):
		for _, m := range makers {
			call = append(call, m.guard.Around(d.maker(c, m.class, at)))
		}
		return call
	case first.written.File != nil && !slices.ContainsFunc(makers, func(m maker) bool {
		return m.written != first.written || d.classes[m.class.Span] == nil || d.classes[m.class.Span].constructed
	}):
		return edit.Code("%s.CREATE", edit.Copy(first.written)) // an alias
	default:
		c.Flag(at, "conditional-class", "$IFC chooses the class of this variable, and %s is taken; let it choose the CREATE too", first.class.Text)
	}
	return d.maker(c, first.class, at)
}

// maker returns the call that makes a bare object of a class.
func (d *direction) maker(c *engine.Conversion, name ir.Ident, at source.Span) edit.Text {
	class := d.classes[name.Span]
	switch {
	case class == nil || !class.constructed:
		return edit.Code("%s.CREATE", engine.NameOf(name))
	case class.owner.listing.twin:
		c.Flag(at, "abstract-object", "Clascal's TObject has no objects of its own; declare a class that descends from it")
		return edit.Code("NIL")
	case !c.Writable(name.Span) && c.Writable(at):
		c.Flag(at, "library-edit", "this needs an allocator for %s; convert its library together with this code", name.Text)
	}
	class.allocated = true
	return edit.Text{class.allocator()}
}

func (r *rules) dispose(at site, call *ir.BuiltinCall) {
	if len(call.Args) > 1 { // the whole record was allocated, whatever its tags
		r.Rephrase(disposal, r.NextCode(call.Args[0].At().Span).To(call.Args[len(call.Args)-1].At().Span))
	}
	t, isObject := call.Args[0].Type().(*ir.Class)
	if !isObject {
		r.Edits.Replace(disposal, call.Name.Span, r.fromMPW(at.scope, "DisposeBlock"))
		return
	}
	root, name := rootOf(t).Name.Span, call.Name.Span
	hidden := len(r.captors(at.scope, fixedName("Free"))) > 0
	for level := at.scope; level != nil; level = level.Outer { // the object of a WITH may gain TObject's method
		hidden = hidden || level.With != nil && r.opened[level.With] == nil && ir.Is[*ir.Class](level.With.Subject.Type())
	}
	r.need(at.scope, "DisposeObject")
	r.listing.onceRooted = append(r.listing.onceRooted, func() {
		routine, unit := "DisposeObject", r.shared.support.mpw
		if r.shared.underTObject(root) && !hidden {
			routine, unit = "Free", r.shared.support.object
		}
		r.listing.supply(unit)
		r.listing.edits.Replace(disposal, name, edit.Literal(routine))
	})
}
