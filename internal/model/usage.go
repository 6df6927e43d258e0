package model

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// usage is what one root's code does with classes.
type usage struct {
	instantiations []instantiation
	staticCalls    []staticCall
	// warnings are the design warnings that need no other root.
	warnings source.Diagnostics
}

type instantiation struct {
	class *ir.Class
	place source.Span
}

// staticCall is a call of the version of a routine that one class has.
type staticCall struct {
	class *ir.Class
	name  ir.Ident
}

func survey(module *ir.Module) (u usage) {
	module.EachBody(func(body *ir.Body) {
		if module.Dialect.IsClascal() { // Object Pascal's checker reports these itself
			checkMasking(body, &u.warnings)
		}
		ir.Walk(body.Code, func(e ir.Element) bool {
			u.note(e, body.Outermost())
			return true
		})
	})
	return u
}

func (u *usage) note(e ir.Element, within *ir.Body) {
	switch e := e.(type) {
	case *ir.Cast:
		if class, ok := e.Of.(*ir.Class); ok {
			checkCast(e.X, class, e.Span, "this cast can never succeed", &u.warnings)
		}
	case *ir.BuiltinCall:
		switch e.Op {
		case ir.New:
			if class, ok := e.Args[0].Type().(*ir.Class); ok {
				u.instantiations = append(u.instantiations, instantiation{class, e.Span})
			}
		case ir.Member:
			if tested, ok := e.Args[1].(*ir.ClassRef); ok {
				checkCast(e.Args[0], tested.Class, e.Span, "this test is never true", &u.warnings)
			}
		}
	case *ir.Call:
		constructs := e.Routine != nil && e.Routine.Kind == ir.Constructor
		if e.Dispatch == ir.Static || constructs {
			u.staticCalls = append(u.staticCalls, staticCall{e.Class, e.Name})
		}
		if constructs && allocates(e, within) {
			u.instantiations = append(u.instantiations, instantiation{e.Routine.Class, e.Span})
		}
	}
}

// passedObject returns the object that a call of CREATE is to initialise, or
// nil if it is to allocate one. By the ToolKit's custom that is the first argument.
func passedObject(call *ir.Call) (object ir.Expr, customary bool) {
	if len(call.Args) == 0 || call.Routine.Name.Key != "create" {
		return nil, false
	}
	class, ok := call.Routine.Params[0].Type.(*ir.Class)
	if _, isNil := call.Args[0].(*ir.Constant); !isNil {
		object = call.Args[0]
	}
	return object, ok && class.Parent == nil
}

// allocates tells a constructor's call that makes an object from one that only
// initialises the object of a descendant.
func allocates(call *ir.Call, within *ir.Body) bool {
	if object, customary := passedObject(call); customary {
		return object == nil
	}
	return within.Routine == nil || within.Routine.Kind != ir.Constructor || !within.Class.Is(call.Routine.Class)
}

// mark tells the classes and methods how they are used.
func (u *usage) mark(h *Hierarchy) {
	for _, made := range u.instantiations {
		if class := h.find(made.class); class != nil {
			class.instantiated = true
		}
	}
	for _, call := range u.staticCalls {
		if method := call.target(h); method != nil {
			method.calledUp = true
		}
	}
}

func (c staticCall) target(h *Hierarchy) *Method { return h.find(c.class).version(c.name.Key) }
