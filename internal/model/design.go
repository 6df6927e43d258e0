package model

// The checks that Modula-3 and Component Pascal later built into the language.

import (
	"fmt"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Design returns warnings about code that compiles, but misuses its classes.
func (m *Model) Design() (warnings source.Diagnostics) {
	for _, r := range m.roots {
		warnings = append(warnings, r.usage.warnings...)
		for _, made := range r.usage.instantiations {
			checkComplete(m.find(made.class), made.place, &warnings)
		}
		for _, call := range r.usage.staticCalls {
			if method := call.target(m.Hierarchy); method != nil && method.Abstract {
				warnings.Warnf(call.name.Span, "design-abstract-call", "this calls %s, which is abstract", method)
			}
		}
	}
	for class := range m.All() {
		for _, method := range class.Methods {
			if class.Own && method.Overrides != nil {
				checkOverride(method, &warnings)
			}
		}
	}
	return warnings.Sorted()
}

// String returns the method's name with its class, as in TBox.Draw.
func (m *Method) String() string { return m.Class.Name + "." + m.Routine.Name.Text }

func checkComplete(class *Class, at source.Span, warnings *source.Diagnostics) {
	const maxNamed = 8
	var names []string
	for _, method := range class.open {
		names = append(names, method.String())
	}
	if len(names) > maxNamed {
		names = append(names[:maxNamed], fmt.Sprintf("and %d more", len(names)-maxNamed))
	}
	if names != nil {
		warnings.Warnf(at, "design-open-abstract", "this makes a %s, which has no body for the abstract %s", class.Name, strings.Join(names, ", "))
	}
}

func checkOverride(method *Method, warnings *source.Diagnostics) {
	name, first := method.Routine.Name, method.introduced()
	// In 1983 no override could be declared.
	declarable := method.Class.Decl.Constructor == nil || method.Class.Decl.Constructor.Name.Key == "create"
	switch {
	case !strings.EqualFold(name.Text, first.Routine.Name.Text):
		warnings.Warnf(name.Span, "design-accidental-override", "%s overrides %s, since only 8 characters count", method, first)
	case method.Routine.Undeclared && declarable:
		warnings.Warnf(name.Span, "design-accidental-override", "%s overrides %s, and its class does not declare that with OVERRIDE", method, method.Overrides)
	}
}

// checkMasking reports what a method declares under the name of an inherited component.
func checkMasking(body *ir.Body, warnings *source.Diagnostics) {
	if method := body.Outermost().Routine; method == nil || method.Kind == ir.Plain {
		return
	}
	for key, symbol := range body.Scope.Names {
		masked := body.Class.Parent.Component(key)
		if masked == nil || symbol.Declared().Owner == nil && inheritsParam(body.Routine, key) {
			continue
		}
		name, what := symbol.Declared().Name, "field"
		if _, isMethod := masked.(*ir.Routine); isMethod {
			what = "method"
		}
		warnings.Warnf(name.Span, "design-masking", "%s masks the %s %s that %s inherits", name.Text, what, masked.Declared().Name.Text, body.Class)
	}
}

// inheritsParam reports whether an ancestor chose the name of a parameter.
func inheritsParam(routine *ir.Routine, key string) bool {
	if routine.Kind == ir.Constructor && routine.Class.Parent.Constructor != nil {
		for _, param := range routine.Class.Parent.Constructor.Params {
			if param.Name.Key == key {
				return true
			}
		}
	}
	return routine.Overrides != nil
}

// checkCast reports a cast or test of an object that cannot be of the class.
func checkCast(object ir.Expr, to *ir.Class, at source.Span, verdict string, warnings *source.Diagnostics) {
	from, ok := object.Type().(*ir.Class)
	switch {
	case !ok || from.Is(to):
	case !to.Is(from) && !from.Incomplete && !to.Incomplete:
		warnings.Warnf(at, "design-impossible-cast", "%s: no %s is a %s", verdict, from, to)
	case isFresh(object) && !from.Incomplete:
		warnings.Warnf(at, "design-impossible-cast", "%s: the object is a new %s, not a %s", verdict, from, to)
	}
}

// isFresh reports whether e is CREATE(NIL, ...), which makes an object of the very class it names.
func isFresh(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	if !ok || call.Routine == nil || call.Routine.Kind != ir.Constructor {
		return false
	}
	passed, customary := passedObject(call)
	return customary && passed == nil
}
