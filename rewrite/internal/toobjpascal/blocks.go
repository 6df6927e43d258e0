package toobjpascal

// METHODS OF and its END go, and each method's heading names its class.
// Comments that stood for the class or the parameters give way to them.
//
//	METHODS OF TBox;
//	    PROCEDURE {TBox.}Move{(dx: INTEGER)};       PROCEDURE TBox.Move(dx: INTEGER);
//	END;

import (
	"regexp"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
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
	class   ir.Ident
	headers []source.Span
	end     source.Span
	guard   engine.Guard
	indent  edit.Literal
	// helpers go before the block's routines, and bodies after them.
	helpers engine.Ordered[*edit.Rule, edit.Text]
	bodies  engine.Lines
	// bodiesAt is the token that the added bodies precede.
	bodiesAt source.Span
	creation creationBlock
}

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
	found.headers = appendNew(found.headers, b.Header)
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

var qualifierComment = regexp.MustCompile(`^\s*[\w%]+\s*\.\s*$`)

// qualifierOf returns the stretch before a heading's name that names a class,
// in code or in a comment. It is empty if there is none.
func (r *rules) qualifierOf(h *ir.Heading) source.Span {
	start := h.Name.Span.Before()
	if h.Qualifier != nil {
		return h.Qualifier.Span.To(start)
	}
	if comment, content, ok := edit.CommentAt(start.File, r.Previous(start).End); ok && qualifierComment.MatchString(content) {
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
	h, method := d.Heading, d.Symbol
	if at := r.qualifierOf(h); h.Qualifier == nil && at.Start < at.End {
		r.Edits.Replace(methodHeading, at, spaced(at), engine.NameOf(method.Class.Name), edit.Literal("."))
	} else if h.Qualifier == nil {
		r.Edits.Before(methodHeading, h.Name.Span, engine.NameOf(method.Class.Name), edit.Literal("."))
	}
	r.showSignature(d)
	r.splitMethod(d)
}

var signatureComment = regexp.MustCompile(`(?is)^\s*(\(.*:.*\)\s*(:\s*[\w%]+)?|:\s*[\w%]+)\s*;?\s*(classwide\s*;?\s*)?$`)

// showSignature writes the parameters and result where a comment shows them.
func (r *rules) showSignature(d *ir.RoutineDecl) {
	name := d.Heading.Name.Span
	if d.Heading.Span.End != name.End || d.Symbol.Decl == d && d.Symbol.Overrides == nil {
		return
	}
	for _, after := range []source.Span{name, d.Semicolon} {
		if comment, content, ok := edit.CommentAt(after.File, after.End); ok && signatureComment.MatchString(content) {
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
		for _, header := range b.headers {
			for rule, helper := range b.helpers.All() {
				r.Edits.LinesBefore(rule, header, helper, edit.Code("\n"))
			}
			r.removeKeepingComments(methodsBlock, header)
		}
		b.bodies.Sort()
		r.Edits.LinesBefore(abstractMethod, b.bodiesAt, b.bodies.Text(b.indent))
		r.closeBlock(b)
	}
}

func (r *rules) removeKeepingComments(rule *edit.Rule, span source.Span) {
	if comments := r.CommentsIn(span); len(comments) > 0 {
		r.Edits.Replace(rule, span, comments[1:])
	} else {
		r.Edits.Remove(rule, span)
	}
}

func appendNew[T comparable](list []T, item T) []T {
	for _, old := range list {
		if old == item {
			return list
		}
	}
	return append(list, item)
}
