package toobjpascal

// Object Pascal has one kind of method.
//
//	PROCEDURE Draw; DEFAULT;        PROCEDURE Draw;
//	PROCEDURE Fill; ABSTRACT;       PROCEDURE Fill;   and a body that stops

import (
	"lisaport/grammar/ir"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	defaultMethod  = &edit.Rule{Name: "default-method", Reason: "DEFAULT only tuned Clascal's method tables."}
	abstractMethod = &edit.Rule{Name: "abstract-method", Reason: "Object Pascal has no ABSTRACT, so the method gets a body that stops with a message."}
)

// convertHeading handles a heading in a class declaration.
func (r *rules) convertHeading(a *project.Analysis, method *ir.Routine) {
	d := method.Decl
	if method.Kind != ir.Method {
		r.exportPlain(a, method)
		return
	}
	r.checkMethodNames(method)
	if marker := d.Marker(ir.MarkDefault); marker != nil {
		r.RemoveKeepingComments(defaultMethod, marker.Span)
	}
	if marker := d.Marker(ir.MarkAbstract); marker != nil {
		r.RemoveKeepingComments(abstractMethod, marker.Span)
	}
}

// supplyBodies gives the abstract routines their bodies, and finds the
// overrides that have none.
func (r *rules) supplyBodies(a *project.Analysis) {
	if a.Module.Interface == nil {
		return
	}
	implemented := map[*ir.Routine]bool{}
	for _, d := range a.Module.Externals {
		implemented[d.Symbol] = true
	}
	for _, body := range a.Module.Bodies {
		implemented[body.Routine] = true
	}
	for _, class := range a.Module.Interface.Classes {
		r.classOf(class)
		for _, method := range class.Methods {
			if method.Decl.Linkage() == ir.Abstract {
				r.stopInBody(a, method)
			} else if method.Overrides != nil {
				r.noteDeclaredOverride(a, method, implemented[method])
			}
		}
	}
}

func (r *rules) stopInBody(a *project.Analysis, method *ir.Routine) {
	b := r.blockFor(a, method.Class)
	if b == nil {
		return
	}
	name := edit.Text{r.perClass(method.Class, method.Name.Span, className), edit.Literal("."), engine.NameOf(method.Name)}
	if method.Kind != ir.Method {
		name = edit.Text{r.plainNameAt(method, method.Name.Span)}
	}
	message := edit.Literal("'" + method.Class.Name.Text + "." + method.Name.Text + " is abstract'")
	b.bodies.Add(method.Name.Span, r.GuardOf(method.Name.Span).Beyond(b.guard),
		edit.Code("%s %s%s;\n%sBEGIN WriteLn(%s); Halt END;", keywordOf(method), name, r.signatureOf(method), b.indent, message))
	scope := &ir.Scope{Outer: a.Module.Scope, Names: map[string]ir.Symbol{}}
	for _, param := range method.Params {
		scope.Names[param.Name.Key] = param
	}
	r.need(scope, method, "WriteLn", "Halt")
}
