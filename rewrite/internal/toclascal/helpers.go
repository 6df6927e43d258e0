package toclascal

// The small routines that the forward direction adds go again.
//
//	AllocTBox(heap)                 NewObject(heap, THISCLASS)
//	POINTER(TBoxClassId)            THISCLASS
//	PROCEDURE TBox.Fill;            PROCEDURE Fill; ABSTRACT;
//	BEGIN WriteLn('TBox.Fill is abstract'); Halt END;

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/once"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

var (
	thisClass      = &edit.Rule{Name: "restore-thisclass", Reason: "Inside METHODS OF, Clascal has THISCLASS for this."}
	abstractMarker = &edit.Rule{Name: "restore-abstract", Reason: "This body only stood for ABSTRACT."}
)

// helper is an allocator or a class function.
type helper struct {
	class *class
	// newObject is UObject's allocator, or nil for a class function.
	newObject *ir.Routine
}

// builtinIn returns the call that a statement is, if it is of this routine.
func builtinIn(s ir.Stmt, op ir.BuiltinOp) *ir.BuiltinCall {
	if stmt, ok := s.(*ir.CallStmt); ok {
		if call, ok := stmt.X.(*ir.BuiltinCall); ok && call.Op == op {
			return call
		}
	}
	return nil
}

var abstractMessage = once.Regexp(`^[\w%]+\.[\w%]+ is abstract$`)

func isAbstract(body *ir.Body) bool {
	list := body.Code.List
	if len(list) != 2 || len(body.Decls) > 0 || builtinIn(list[1], ir.Halt) == nil {
		return false
	}
	write := builtinIn(list[0], ir.WriteLn)
	if write == nil || len(write.Args) != 2 {
		return false
	}
	message, ok := write.Args[1].(*ir.Constant)
	return ok && abstractMessage().MatchString(message.Value.Bytes)
}

func (r *rules) restoreAbstract(body *ir.Body) {
	r.itemAt(body.Code.End).drop(abstractMarker)
	r.Edits.After(abstractMarker, body.Routine.Decl.Last, edit.Code(" ABSTRACT;"))
}

// helperOf returns a helper with no class if the routine is none.
func (r *rules) helperOf(a *project.Analysis, body *ir.Body) helper {
	list, routine := body.Code.List, body.Routine
	if routine.Kind != ir.Plain || routine.Exported || routine.Decl != body.Decl || body.Result == nil || len(list) < 2 || len(body.Locals) != 1 {
		return helper{}
	}
	made, _ := body.Locals[0].Type.(*ir.Class)
	assign, assigns := list[1].(*ir.Assign)
	if call := builtinIn(list[0], ir.New); call == nil || !assigns || !refersTo(call.Args[0], body.Locals[0]) || !refersTo(assign.Target, body.Result) {
		return helper{}
	}
	if len(list) == 3 && len(routine.Params) == 0 && strings.Contains(routine.Name.Key, "classid") && builtinIn(list[2], ir.Dispose) != nil {
		return helper{class: r.classOf(made)}
	}
	found, _ := a.Module.Scope.Lookup("newobject")
	newObject, ok := found.(*ir.Routine)
	if ok && strings.EqualFold(newObject.Unit, "UObject") && len(newObject.Params) == 2 && len(list) == 2 && refersTo(assign.Value, body.Locals[0]) &&
		strings.HasPrefix(routine.Name.Key, "alloc") && len(routine.Params) == 1 && routine.Params[0].Type == newObject.Params[0].Type {
		return helper{r.classOf(made), newObject}
	}
	return helper{}
}

func (r *rules) restoreHelpers() {
	if !r.Root.Unit {
		return
	}
	bodies, stubs := map[source.Span]*ir.Body{}, map[source.Span]bool{}
	for _, a := range r.Analyses {
		for _, body := range a.Module.Bodies {
			if h := r.helperOf(a, body); h.class != nil {
				r.helpers[body.Routine.Name.Span], bodies[body.Routine.Name.Span] = h, body
			}
			if method := body.Routine; method.Kind == ir.Method && method.Overrides == nil && method.Decl.Marker(ir.MarkOverride) == nil {
				isStub, met := stubs[method.Name.Span]
				stubs[method.Name.Span] = isAbstract(body) && (isStub || !met)
			}
		}
	}
	r.eachTopBody(r.checkHelperCalls)
	r.eachTopBody(func(body *ir.Body) {
		name := body.Routine.Name.Span
		if h, ok := r.helpers[name]; ok {
			r.enrol(h.class, body.Decl)
			r.itemAt(name).drop(thisClass)
		} else if stubs[name] {
			r.restoreAbstract(body)
		}
		walkCode(body, func(e ir.Element) {
			if h, _ := r.helperCalledBy(e); h.class != nil {
				r.enrol(h.class, body.Decl)
			}
		})
	})
}

func (r *rules) eachTopBody(visit func(*ir.Body)) {
	for _, a := range r.Analyses {
		for _, body := range a.Module.Bodies {
			visit(body)
		}
	}
}

// helperCalledBy matches the call of an allocator, and POINTER of that of a class function.
func (r *rules) helperCalledBy(e ir.Element) (helper, *ir.Call) {
	pointer, converts := e.(*ir.BuiltinCall)
	if converts = converts && pointer.Op == ir.ToPointer; converts {
		e = pointer.Args[0]
	}
	if call, ok := e.(*ir.Call); ok && call.Routine != nil {
		if h := r.helpers[call.Routine.Name.Span]; h.class != nil && converts == (h.newObject == nil) {
			return h, call
		}
	}
	return helper{}, nil
}

// checkHelperCalls keeps the helpers that a body uses where THISCLASS would not do.
func (r *rules) checkHelperCalls(body *ir.Body) {
	block, proper := r.itemAt(body.Code.End).member, map[ir.Element]bool{}
	walkCode(body, func(e ir.Element) {
		if h, call := r.helperCalledBy(e); call != nil && (block == nil || block == h.class) {
			block, proper[call] = h.class, true
		}
		if call, ok := e.(*ir.Call); ok && call.Routine != nil && !proper[e] {
			delete(r.helpers, call.Routine.Name.Span)
		} else if ref, ok := e.(*ir.RoutineRef); ok {
			delete(r.helpers, ref.Routine.Name.Span)
		}
	})
}

// restoreHelperCall is given an element's parent, to know if a TObject will do there.
func (r *rules) restoreHelperCall(at site, parent, e ir.Element) {
	h, call := r.helperCalledBy(e)
	if call == nil {
		return
	}
	if r.need(at.scope, "THISCLASS"); h.newObject == nil {
		r.Rephrase(thisClass, e.At().Span, edit.Code("THISCLASS"))
		return
	}
	r.Edits.Replace(thisClass, call.Name.Span, edit.Name{Declared: h.newObject.Name.Span})
	r.Edits.Before(thisClass, r.NextCode(call.Args[0].At().Span), edit.Code(", THISCLASS"))
	r.keepVisible(at.scope, r.shared.nameOf(h.newObject))
	general := placeOfType(h.newObject.Result)
	switch parent := parent.(type) {
	case *ir.Cast:
		return
	case *ir.BuiltinCall:
		if parent.Op == ir.Ord || parent.Op == ir.Ord4 {
			return
		}
	case *ir.Assign:
		ref, plain := parent.Target.(*ir.VarRef)
		if placeOfType(parent.Target.Type()) == general || plain && ref.Var.Name.Key == "self" && h.class.constructed && h.class.root == general {
			return
		}
	}
	r.Edits.Wrap(thisClass, call.Span, edit.Code("%s(", edit.Name{Declared: call.Of.(*ir.Class).Name.Span}), edit.Code(")"))
}

// classValue handles the POINTER(T) of Tesler's memo.
func (r *rules) classValue(at site, e *ir.ClassRef) {
	if it := r.itemAt(e.Span); it != nil && it.member != nil && it.member == r.classOf(e.Class) {
		r.Rephrase(thisClass, e.Span, edit.Code("THISCLASS"))
		r.need(at.scope, "THISCLASS")
	} else {
		r.Flag(e.Span, "class-as-value", "Clascal has the pointer to %s only as THISCLASS in its own METHODS OF; have a function there return it", e.Class)
	}
}
