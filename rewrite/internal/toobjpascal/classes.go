package toobjpascal

// A class becomes an object type.
//
//	TBox = SUBCLASS OF TShape       TBox = OBJECT (TShape)
//	TObject = SUBCLASS OF NIL       TObject = OBJECT
//
// MPW lets only an object type mention a later one, so a record that does is
// preceded by TBox = OBJECT; FORWARD;

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	objectType  = &edit.Rule{Name: "object-type", Reason: "Object Pascal writes SUBCLASS OF as OBJECT."}
	forwardType = &edit.Rule{Name: "forward-type", Reason: "Outside object types, MPW Pascal needs an object type announced before it is used."}
)

// class gathers what is added to one class declaration, known by its END.
type class struct {
	// names has several entries if $IFC chooses among headers.
	names  []ir.Ident
	place  classPlace
	gained engine.Lines
}

// classPlace says where and how a class takes more headings and bodies.
type classPlace struct {
	end    source.Span
	guard  engine.Guard
	indent edit.Literal
	// qualified is set if the class writes its headings as T.M.
	qualified bool
	block     *block
}

func (r *rules) classOf(c *ir.Class) *class {
	t := c.Decl
	place := classPlace{end: t.End, guard: r.GuardOf(t.End), indent: edit.Indent(t.Header) + "    "}
	if n := len(t.Methods); n > 0 {
		place.qualified = t.Methods[n-1].Heading.Qualifier != nil
	}
	for _, method := range slices.Backward(t.Methods) {
		if edit.StartsLine(method.Span) {
			place.indent = edit.Indent(method.Span)
			break
		}
	}
	found := r.classes.Ensure(t.End, &class{place: place})
	found.names = engine.AppendNew(found.names, c.Name)
	found.place.qualified = found.place.qualified && len(found.names) == 1
	return found
}

func (r *rules) convertClass(a *project.Analysis, c *ir.Class) {
	r.classOf(c)
	t := c.Decl
	keyword := edit.Like(t.Header.Text()[:len("subclass")], "OBJECT")
	if c.Parent != nil && c.Parent.Decl == nil || t.Parent == nil {
		r.convertRoot(c, keyword)
	} else {
		r.Rephrase(objectType, t.Header.Before().To(r.PreviousCode(t.Parent.Span)), keyword)
		r.Edits.Wrap(objectType, t.Parent.Span, edit.Code("("), edit.Code(")"))
	}
	for _, method := range c.Methods {
		r.convertHeading(a, method)
	}
}

// announceClasses handles the classes that a TYPE part uses ahead of their
// declarations, outside other classes.
func (r *rules) announceClasses(part *ir.Part, types *ir.TypePart) {
	var announced []ir.Symbol
	refs := part.Refs
	for _, d := range types.Types {
		if _, isClass := d.Type.(*ir.ClassType); isClass {
			continue
		}
		for len(refs) > 0 && !d.Span.Contains(refs[0].Name.Span) {
			refs = refs[1:]
		}
		for ; len(refs) > 0 && d.Span.Contains(refs[0].Name.Span); refs = refs[1:] {
			name, ok := refs[0].Symbol.(*ir.TypeName)
			if !ok || refs[0].Kind != ir.InScope || name.Name.Span.File != d.Span.File || name.Name.Span.Start < d.Span.End {
				continue
			}
			if _, alias := d.Type.(*ir.NamedType); alias {
				r.Flag(d.Name.Span, "early-alias", "MPW Pascal allows no alias of an object type before its declaration; move this after %s", name.Name.Text)
			} else if _, isClass := name.Type.(*ir.Class); isClass && !slices.Contains(announced, refs[0].Symbol) {
				announced = append(announced, name)
				r.announce(types, name, d)
			}
		}
	}
}

// announce puts the announcement before the first declaration that needs it,
// or at the head of the part if $IFC may leave that declaration out.
func (r *rules) announce(types *ir.TypePart, name *ir.TypeName, user *ir.TypeDecl) {
	outer := r.GuardOf(types.Keyword)
	text := r.GuardOf(name.Name.Span).Beyond(outer).Around(edit.Code("%s = OBJECT; FORWARD;", engine.NameOf(name.Name)))
	if !r.first(question{"forward " + name.Name.Key, types.Keyword, source.Span{}}) {
		return
	}
	if len(r.GuardOf(user.Span).Beyond(outer)) > 0 {
		r.Edits.After(forwardType, types.Keyword, edit.Code("\n%s%s", edit.Indent(user.Span), text))
	} else if edit.StartsLine(user.Span) {
		r.Edits.LinesBefore(forwardType, user.Span, edit.Code("%s%s\n", edit.Indent(user.Span), text))
	} else {
		r.Edits.Before(forwardType, user.Span, text, edit.Literal(" "))
	}
}

func (r *rules) finishClasses() {
	for _, c := range r.classes.All() {
		c.gained.Sort()
		r.Edits.LinesBefore(declaredOverride, c.place.end, c.gained.Text(c.place.indent))
		place, shared := c.place, r.shared
		for _, name := range c.names {
			r.Share(func() { shared.classEnd[name.Span] = append(shared.classEnd[name.Span], place) })
		}
	}
	r.exports.Sort()
	if module, headings := r.Analyses[0].Module, r.exports.Text(""); r.Root.Unit && len(headings) > 0 {
		r.Edits.LinesBefore(constructor, cmp.Or(module.Keyword, module.End), headings, edit.Code("\n")) // there may be no implementation
	}
}
