package toobjpascal

// A call that names a class runs that class's version of a method. INHERITED
// does so for the parent's.
//
//	SUPERSELF.Draw                  INHERITED Draw
//	TShape.Draw                     INHERITED Draw       if no class between overrides it

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var inheritedCall = &edit.Rule{Name: "inherited", Reason: "Object Pascal reaches an overridden method with INHERITED."}

// staticCall is a call of the version of a method that target has, in a
// method of caller.
type staticCall struct {
	qualifier, dot, name source.Span
	caller, target       *ir.Class
	method               *ir.Routine
	receiver             edit.Piece
	// inMethod is set if INHERITED is available and means the receiver.
	inMethod bool
}

func (r *rules) callStatically(at site, call *ir.Call) {
	static := staticCall{qualifier: call.Qualifier, dot: r.Previous(call.Name.Span), name: call.Name.Span,
		caller: at.body.Class, target: call.Class, method: call.Routine}
	static.receiver, static.inMethod = r.receiver(at.body)
	if static.target == static.caller && r.ownBodies[keyOf(static.caller, static.method)] {
		static.callBridge(r.Edits, versionName(static.caller, static.caller, static.method))
		return
	}
	if static.target == static.caller && static.method.Class == static.caller && static.method.Overrides == nil {
		// An abstract method: the call fails whichever version it reaches first.
		r.Flag(call.Span, "abstract-call", "%s.%s has no body, so this call stopped the program; it is now an ordinary call", call.Class, call.Name.Text)
		r.Edits.Replace(inheritedCall, static.qualifier, static.receiver)
		return
	}
	if static.target == static.caller {
		static.target = static.caller.Parent
	}
	signature, shared := r.signatureOf(static.method), r.shared
	r.askOnce(question{"static", static.name, static.target.Name.Span}, func(c *engine.Conversion) {
		host := static.highestOverrider(c)
		if host == nil && static.inMethod {
			writeInherited(c.Edits, static.qualifier, static.dot)
			return
		}
		if host == nil {
			host = static.caller
		}
		static.callBridge(c.Edits, shared.bridge(c, host, static, signature))
	})
}

// highestOverrider returns the first class below the target, on the way down
// to the caller's parent, that has its own version of the method.
func (s staticCall) highestOverrider(c *engine.Conversion) (highest *ir.Class) {
	for class := s.caller.Parent; class != nil && class != s.target; class = class.Parent {
		if c.Classes.Named(class.Name.Span).Implements[engine.MethodKey(s.method)] {
			highest = class
		}
	}
	return highest
}

func writeInherited(edits *edit.List, qualifier, dot source.Span) {
	edits.Replace(inheritedCall, qualifier, edit.Code("INHERITED"))
	if text := dot.File.Text; text[dot.Start-1] > ' ' && text[dot.End] > ' ' {
		edits.Replace(inheritedCall, dot, edit.Literal(" "))
	} else {
		edits.Replace(inheritedCall, dot)
	}
}

func (s staticCall) callBridge(edits *edit.List, bridge edit.Name) {
	edits.Replace(bridgeMethod, s.qualifier, s.receiver)
	edits.Replace(bridgeMethod, s.name, bridge)
}
