package toobjpascal

// Clascal needs no declaration for an override, and no body for a declared
// one. Object Pascal needs both, so each is declared exactly where and when it
// has a body.
//
//	TBox = SUBCLASS OF TShape       TBox = OBJECT (TShape)
//	    PROCEDURE Gone; OVERRIDE;       PROCEDURE Draw; OVERRIDE;
//	    END;                            END;

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/once"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	declaredOverride = &edit.Rule{Name: "declare-override", Reason: "Object Pascal wants every override declared in its type."}
	emptyOverride    = &edit.Rule{Name: "drop-override", Reason: "This override has no body, which Clascal ignored and Object Pascal refuses."}
)

// override is what the settings together say of a declared override.
type override struct {
	heading source.Span
	guard   engine.Guard
	// bodies are the guards of its bodies. missing is set if some setting has
	// the heading and no body.
	bodies  []engine.Guard
	missing bool
}

func (r *rules) noteDeclaredOverride(a *project.Analysis, method *ir.Routine, implemented bool) {
	d := method.Decl
	o := r.overrides.Ensure(method.Name.Span, &override{heading: d.Span.To(d.Last), guard: r.GuardOf(d.Span)})
	o.missing = o.missing || !implemented && !a.Module.Partial && r.blockFor(a, method.Class) != nil
}

func (r *rules) finishOverrides() {
	for _, o := range r.overrides.All() {
		switch {
		case !o.missing:
		case len(o.bodies) == 0:
			r.RemoveKeepingComments(emptyOverride, o.heading)
		case len(o.bodies) == 1:
			opening, closing := r.inInterface(o.bodies[0].Beyond(o.guard)).Directives()
			r.Edits.Wrap(emptyOverride, o.heading, edit.Join(opening, ""), edit.Join(closing, ""))
		default:
			r.Flag(o.heading, "conditional-override", "under some $IFC settings this override has no body; declare it under the same conditions as its bodies")
		}
	}
}

func (r *rules) declareOverride(d *ir.RoutineDecl) {
	method, name := d.Symbol, d.Heading.Name
	if method.Class.Decl == nil {
		return
	}
	c, guard := r.classOf(method.Class), r.GuardOf(name.Span)
	if !method.Undeclared {
		if method.Overrides != nil {
			o := r.overrides.Ensure(method.Name.Span, &override{heading: method.Decl.Span.To(method.Decl.Last), guard: r.GuardOf(method.Decl.Span)})
			if !slices.ContainsFunc(o.bodies, guard.Equal) {
				o.bodies = append(o.bodies, guard)
			}
		}
		return
	}
	r.checkMethodNames(method)
	if method.Overrides == nil {
		r.Flag(name.Span, "absent-ancestor", "an ancestor of %s is absent, so %s is taken for an override; if it is a plain routine, remove its qualifier and its declaration", method.Class, name.Text)
	}
	heading := edit.Code("%s %s%s%s; OVERRIDE;", keywordOf(method), c.place.qualifier(method.Class.Name), engine.NameOf(method.Name), r.signatureOf(method))
	guard = guard.Beyond(c.place.guard)
	if comment, ok := r.commentedOut(method); ok && len(guard) == 0 {
		r.Edits.Replace(declaredOverride, comment, alignment(comment, c.place.indent), heading)
	} else {
		c.gained.Add(name.Span, r.inInterface(guard), heading)
	}
}

func (p classPlace) qualifier(class ir.Ident) edit.Text {
	if p.qualified {
		return edit.Code("%s.", engine.NameOf(class))
	}
	return nil
}

// alignment pads a comment that hangs in the margin of the headings.
func alignment(comment source.Span, indent edit.Literal) edit.Literal {
	if own := edit.Indent(comment); edit.StartsLine(comment) && len(own) < len(indent) {
		return indent[len(own):]
	}
	return ""
}

var headingComment = once.Regexp(`(?is)^\s*(?:procedure|function)\s+(?:[\w%]+\s*\.\s*)?([\w%]+)\s*\{?\s*(?:\([^{}]*\))?\s*(?::\s*[\w%]+\s*)?;\s*(?:override\s*;\s*)?$`)

// commentedOut finds a comment among a class's headings that only holds the
// heading of an override, as the ToolKit's classes have.
func (r *rules) commentedOut(method *ir.Routine) (source.Span, bool) {
	t := method.Class.Decl
	if len(t.Methods) == 0 || t.End.File != t.Header.File {
		return source.Span{}, false
	}
	for _, d := range t.Methods {
		if !r.GuardOf(d.Last).Equal(r.GuardOf(t.End)) {
			continue
		}
		after := edit.WithTrailingComments(d.Last)
		for comment, content, ok := edit.CommentAt(after.File, after.End); ok; comment, content, ok = edit.CommentAt(after.File, comment.End) {
			if match := headingComment().FindStringSubmatch(content); match != nil && ir.Clascal.Key(match[1]) == method.Name.Key &&
				strings.Count(strings.ToLower(content), "procedure")+strings.Count(strings.ToLower(content), "function") <= 1+len(method.Params) {
				return comment, true
			}
		}
	}
	return source.Span{}, false
}

// inInterface makes a guard from the implementation usable in a class: the
// variables that the implementation sets are set before the class as well.
func (r *rules) inInterface(guard engine.Guard) engine.Guard {
	for _, branch := range guard {
		r.hoistVariables(branch.If.Condition, branch.If.Span)
	}
	return guard
}

func (r *rules) hoistVariables(condition *scan.Condition, user source.Span) {
	condition.Walk(func(variable *scan.Condition) {
		if variable.Op != scan.Ident {
			return
		}
		key := variable.Word.Key(ir.Clascal)
		early, late := r.assignments(key, user)
		if len(late) == 0 || !r.first(question{about: "hoist " + key}) {
			return
		}
		if early || len(late) > 1 {
			r.Flag(user, "conditional-override", "the implementation sets %s anew, so an override's declaration and its body may not be compiled together; test a variable that the interface sets", variable.Word.Text)
			return
		}
		r.hoistVariables(late[0].Value, user)
		r.Edits.LinesBefore(declaredOverride, r.firstTypePart(), edit.Code("{$SETC %s := %s}\n", edit.Copy(late[0].Variable.Span), edit.Copy(late[0].ValueSpan)))
	})
}

// assignments returns whether an interface sets a variable, and the
// assignments to it in the implementation before a place.
func (r *rules) assignments(key string, before source.Span) (early bool, late []scan.Assignment) {
	each := func(file *project.File, visit func(*scan.Directive, scan.Assignment)) {
		for d := range file.Text().Directives() {
			for _, a := range d.Assignments {
				if a.Variable.Word.Key(ir.Clascal) == key {
					visit(d, a)
				}
			}
		}
	}
	keyword := r.Analyses[0].Module.Keyword
	for _, file := range r.Files {
		each(file, func(d *scan.Directive, a scan.Assignment) {
			if d.Span.File == keyword.File && d.Span.Start < keyword.Start {
				early = true
			} else if d.Span.File != before.File || d.Span.Start < before.Start {
				late = append(late, a)
			}
		})
	}
	for _, use := range r.Uses {
		if use.Root != nil && len(late) > 0 {
			each(use.Root.File, func(*scan.Directive, scan.Assignment) { early = true })
		}
	}
	return early, late
}

func (r *rules) firstTypePart() source.Span {
	for _, a := range r.Analyses {
		for _, decl := range a.Module.Interface.Decls {
			if part, ok := decl.(*ir.TypePart); ok {
				return part.Keyword
			}
		}
	}
	return r.Analyses[0].Module.Keyword
}
