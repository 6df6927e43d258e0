package toclascal

// A bridge is a method that only calls an inherited one, and is named after
// it. It goes if nothing overrides it and it is called only as SELF.name, since
// Clascal can name the class whose version is meant.
//
//	SELF.LetterStamp                TLetter.Stamp
//	PROCEDURE TPacket.LetterStamp;
//	BEGIN INHERITED Stamp END;

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var staticCall = &edit.Rule{Name: "restore-static-call", Reason: "Clascal calls an ancestor's version of a method by the ancestor's name."}

// bridge is what the whole project says of a method that may be one.
type bridge struct {
	// heading and body are its declarations, and target and method what it calls.
	heading        source.Span
	body           *item
	target, method ir.Ident
	needed         bool
	calls          []bridgeCall
}

type bridgeCall struct {
	caller *rules
	// callee is the method's name, with any SELF before it, and parent that of
	// the caller's parent class.
	callee, parent source.Span
}

// namesake returns the ancestor and the method that a method's name is made of.
func namesake(method *ir.Routine) (*ir.Class, *ir.Routine) {
	if method == nil || method.Kind != ir.Method {
		return nil, nil
	}
	slot := method.Slot()
	for class := slot.Class.Parent; class != nil; class = class.Parent {
		for _, prefix := range []string{class.Name.Key, strings.TrimPrefix(class.Name.Key, "t")} {
			if rest, ok := strings.CutPrefix(slot.Name.Key, prefix); ok {
				if called, ok := class.Component(strings.TrimRight(rest, "0123456789")).(*ir.Routine); ok {
					return class, called
				}
			}
		}
	}
	return nil, nil
}

// forwards reports whether all that a method does is call the inherited version of another.
func forwards(body *ir.Body, called *ir.Routine) bool {
	if len(body.Decls) > 0 || len(body.Code.List) != 1 || body.Routine.Result != called.Result {
		return false
	}
	var call *ir.Call
	switch s := body.Code.List[0].(type) {
	case *ir.CallStmt:
		call, _ = s.X.(*ir.Call)
	case *ir.Assign:
		if refersTo(s.Target, body.Result) {
			call, _ = s.Value.(*ir.Call)
		}
	}
	return call != nil && call.Dispatch == ir.Static && call.Routine == called && !isStructured(called.Result) && slices.EqualFunc(call.Args, body.Routine.Params, refersTo) &&
		slices.EqualFunc(called.Params, body.Routine.Params, func(a, b *ir.Var) bool { return a.Kind == b.Kind && a.Type == b.Type })
}

func (d *direction) bridgeAt(name source.Span) *bridge { return d.bridges.Ensure(name, &bridge{}) }

func (r *rules) findBridge(body *ir.Body) {
	class, called := namesake(body.Routine)
	if class == nil {
		return
	}
	d, name := body.Routine.Decl, body.Routine.Slot().Name.Span
	found := bridge{heading: d.Span.To(d.Last), body: r.itemAt(body.Code.End), target: class.Name, method: called.Name}
	needed := body.Routine.Overrides != nil || !r.Root.Unit || !forwards(body, called)
	r.Share(func() {
		b := r.shared.bridgeAt(name)
		found.calls, found.needed = b.calls, b.needed || needed || b.body != nil && b.body != found.body
		*b = found
	})
}

func (f *frame) noteBridgeCall(call *ir.Call) {
	class, _ := namesake(call.Routine)
	if class == nil {
		return
	}
	name, top := call.Routine.Slot().Name.Span, f.body.Outermost()
	self, ok := call.Receiver.(*ir.VarRef)
	host := top.Class
	if top.Routine != nil && f.isConstructor[top.Code.End] {
		host = constructedBy(top.Routine)
	}
	r := f.rules
	if !ok || self.Var.Name.Key != "self" || self.Span.Text() == "" || self.Var.Owner != top || host == nil || host.Parent == nil || call.Dispatch != ir.Virtual {
		r.Share(func() { r.shared.bridgeAt(name).needed = true })
		return
	}
	found := bridgeCall{caller: r, callee: self.Span.To(call.Name.Span), parent: host.Parent.Name.Span}
	if r.first("bridge", call.Name.Span) {
		r.useType(f.scope, class.Name)
		r.Share(func() { b := r.shared.bridgeAt(name); b.calls = append(b.calls, found) })
	}
}

func (d *direction) removeBridges(c *engine.Conversion) {
	for _, b := range d.bridges.All() {
		if b.needed || b.body == nil || len(b.calls) == 0 || !c.Writable(b.heading) {
			continue
		}
		b.body.drop(staticCall)
		c.Edits.Remove(staticCall, b.heading)
		for _, call := range b.calls {
			class := engine.NameOf(b.target)
			if call.parent == b.target.Span {
				class = edit.Code("SUPERSELF")
			}
			c.Edits.Replace(staticCall, call.callee, class, edit.Literal("."), engine.NameOf(b.method), call.caller.CommentsIn(call.callee))
		}
	}
}
