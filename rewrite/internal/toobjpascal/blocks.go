package toobjpascal

// METHODS OF and its END go, and each method's heading names its class.
// Comments that stood for the class or the parameters give way to them.
//
//	METHODS OF TBox;
//	    PROCEDURE {TBox.}Move{(dx: INTEGER)};       PROCEDURE TBox.Move(dx: INTEGER);
//	END;

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/once"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	methodsBlock  = &edit.Rule{Name: "methods-block", Reason: "Object Pascal has no METHODS OF; each body names its type."}
	methodHeading = &edit.Rule{Name: "method-heading", Reason: "In Object Pascal the heading of a method's body names its type."}
)

// block is a METHODS OF block under all settings, known by its END.
type block struct {
	// headers has several entries if $IFC chooses among them. They are in the
	// order of the text, and class is the first one's.
	headers []*header
	class   ir.Ident
	end     source.Span
	guard   engine.Guard
	indent  edit.Literal
	bodies  engine.Lines
	// bodiesAt is the token that the added bodies precede.
	bodiesAt source.Span
	creation creationBlock
}

// header is one METHODS OF T, and the helper routines that take its place.
type header struct {
	span    source.Span
	class   *ir.Class
	guard   engine.Guard
	helpers engine.Ordered[*edit.Rule, edit.Text]
}

func (r *rules) headerOf(b *ir.MethodsBlock) *header {
	found := r.blockOf(b)
	i, known := slices.BinarySearchFunc(found.headers, b.Header, func(h *header, at source.Span) int { return source.Compare(h.span, at) })
	if !known {
		found.headers = slices.Insert(found.headers, i, &header{span: b.Header, class: b.Class, guard: r.GuardOf(b.Header)})
		found.class = found.headers[0].class.Name
	}
	return found.headers[i]
}

// perClass returns the text for the class of a block at a place in it. Where
// $IFC chooses the class and the place is shared, it returns each text under
// its own condition.
func (r *rules) perClass(class *ir.Class, at source.Span, text func(*ir.Class) edit.Piece) edit.Piece {
	declared := r.blocksByClass[class]
	if declared == nil {
		return text(class)
	}
	var choices []engine.Choice
	here, differ := r.GuardOf(at), false
	for _, h := range r.blockOf(declared).headers {
		if !h.guard.Excludes(here) {
			choices = append(choices, engine.Choice{Guard: h.guard.Beyond(here), Text: text(h.class)})
			differ = differ || h.class.Name.Key != class.Name.Key
		}
	}
	if differ {
		return engine.Choose(choices)
	}
	return text(class)
}

func className(class *ir.Class) edit.Piece { return engine.NameOf(class.Name) }

func (r *rules) blockOf(b *ir.MethodsBlock) *block {
	found := r.blocks.Ensure(b.End, &block{class: b.Class.Name, end: b.End, bodiesAt: b.End, guard: r.GuardOf(b.End), indent: edit.Indent(b.Header)})
	if len(b.Routines) > 0 && edit.StartsLine(b.Routines[0].Span) {
		found.indent = edit.Indent(b.Routines[0].Span)
	}
	return found
}

// blockFor returns the block of one of the root's own classes, or nil.
func (r *rules) blockFor(a *project.Analysis, class *ir.Class) *block {
	if b := r.blocksByClass[class]; b != nil && a.Module.Interface != nil {
		return r.blockOf(b)
	}
	return nil
}

func (r *rules) dissolveBlock(a *project.Analysis, b *ir.MethodsBlock) {
	found := r.blockOf(b)
	if b.Class.Decl != nil {
		r.classOf(b.Class).place.block = found
	}
	r.noteCreation(a, found, b)
	for _, d := range b.Routines {
		switch routine := d.Symbol; {
		case routine.Kind == ir.Plain && r.methods[d.Heading.Name.Span]:
		case routine.Kind == ir.Plain:
			if qualifier := d.Heading.Qualifier; qualifier != nil {
				r.Rephrase(methodsBlock, qualifier.Span.To(d.Heading.Name.Span.Before()))
			}
		case routine.Kind == ir.Method:
			r.qualifyBody(d)
			r.declareOverride(d)
		default:
			r.nameAsPlain(d.Heading, routine)
			r.showSignature(d)
			r.exportOverride(d)
		}
	}
}

var qualifierComment = once.Regexp(`^\s*[\w%]+\s*\.\s*$`)

// qualifierOf returns the stretch before a heading's name that names a class,
// in code or in a comment. It is empty if there is none.
func (r *rules) qualifierOf(h *ir.Heading) source.Span {
	start := h.Name.Span.Before()
	if h.Qualifier != nil {
		return h.Qualifier.Span.To(start)
	}
	if comment, content, ok := edit.CommentAt(start.File, r.Previous(start).End); ok && qualifierComment().MatchString(content) {
		if _, _, more := edit.CommentAt(start.File, comment.End); !more {
			return comment.To(start)
		}
	}
	return start
}

// spaced keeps a heading's keyword apart from what replaces its qualifier.
func spaced(qualifier source.Span) edit.Literal {
	if qualifier.Start > 0 && qualifier.File.Text[qualifier.Start-1] > ' ' {
		return " "
	}
	return ""
}

func (r *rules) qualifyBody(d *ir.RoutineDecl) {
	h := d.Heading
	class := r.perClass(d.Symbol.Class, h.Name.Span, className)
	if at := r.qualifierOf(h); h.Qualifier == nil && at.Start < at.End {
		r.Edits.Replace(methodHeading, at, spaced(at), class, edit.Literal("."))
	} else if h.Qualifier == nil {
		r.Edits.Before(methodHeading, h.Name.Span, class, edit.Literal("."))
	}
	r.showSignature(d)
	r.splitMethod(d)
}

var signatureComment = once.Regexp(`(?is)^\s*(\(.*:.*\)\s*(:\s*[\w%]+)?|:\s*[\w%]+)\s*;?\s*(classwide\s*;?\s*)?$`)

// showSignature writes the parameters and result where a comment shows them.
func (r *rules) showSignature(d *ir.RoutineDecl) {
	name := d.Heading.Name.Span
	if d.Heading.Span.End != name.End || d.Symbol.Decl == d && d.Symbol.Overrides == nil {
		return
	}
	for _, after := range []source.Span{name, d.Semicolon} {
		if comment, content, ok := edit.CommentAt(after.File, after.End); ok && signatureComment().MatchString(content) {
			if after == name {
				r.Edits.Replace(methodHeading, name.After().To(comment), r.signatureOf(d.Symbol))
			} else {
				r.Edits.After(methodHeading, name, r.signatureOf(d.Symbol))
				r.Edits.Replace(methodHeading, after.After().To(comment))
			}
			return
		}
	}
}

// signatureOf returns the text after a routine's name in the nearest heading
// that has its parameters and result.
func (r *rules) signatureOf(routine *ir.Routine) edit.Text {
	for routine.Overrides != nil && routine.Undeclared && routine.Decl.Heading.ParamSpan.File == nil {
		routine = routine.Overrides
	}
	h := routine.Decl.Heading
	if h.Span.End == h.Name.Span.End {
		return nil
	}
	return edit.Text{edit.Copy(r.Next(h.Name.Span).To(h.Span))}
}

func keywordOf(routine *ir.Routine) edit.Text {
	if routine.Result != nil {
		return edit.Code("FUNCTION")
	}
	return edit.Code("PROCEDURE")
}

func (r *rules) finishBlocks() {
	for _, b := range r.blocks.All() {
		for _, h := range b.headers {
			gap := edit.Code("\n")
			if edit.BlankLineFollows(h.span) {
				gap = nil // the blank line that is there will do
			}
			var before edit.Text
			for rule, helper := range h.helpers.All() {
				r.Edits.LinesBefore(rule, h.span, before, helper, gap)
				if gap == nil {
					before = edit.Code("\n")
				}
			}
			r.RemoveKeepingComments(methodsBlock, h.span)
		}
		b.bodies.Sort()
		r.Edits.LinesBefore(abstractMethod, b.bodiesAt, b.bodies.Text(b.indent))
		r.closeBlock(b)
	}
}
