package toobjpascal

// A call that names a class runs that class's version of a method. INHERITED
// does so for the parent's.
//
//	SUPERSELF.Draw                  INHERITED Draw
//	TShape.Draw                     INHERITED Draw       if no class between overrides it

import (
	"slices"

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
	if bodies := r.ownBodies[keyOf(static.caller, static.method)]; static.target == static.caller && bodies != nil {
		if r.callOwnBody(static, bodies) {
			return
		}
		if static.method.Class == static.caller {
			static.method = static.method.Overrides
		}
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

// callOwnBody calls the class's own version under the settings that compile
// one, and reports whether they all do.
func (r *rules) callOwnBody(s staticCall, bodies []engine.Guard) (always bool) {
	version, here := versionName(s.caller, s.caller, s.method), r.GuardOf(s.name)
	var choices []engine.Guard
	for _, guard := range bodies {
		if !guard.Excludes(here) {
			guard = guard.Beyond(here)
			always = always || len(guard) == 0 || slices.ContainsFunc(choices, guard.Excludes)
			choices = append(choices, guard)
		}
	}
	if always || s.method.Slot().Class == s.caller {
		s.callBridge(r.Edits, version)
		return true
	}
	for _, guard := range choices {
		own, opening := edit.Code("%s.%s", s.receiver, version), edit.Code("{$IFC %s}", edit.Copy(guard[0].If.Argument))
		switch callee := s.qualifier.To(s.name); {
		case len(guard) > 1:
			r.Flag(callee, "conditional-override", "this calls the inherited version; under the settings that give %s its own, call that instead", s.caller)
		case guard[0].Else:
			r.Edits.Wrap(bridgeMethod, callee, opening, edit.Code("{$ELSEC}%s{$ENDC}", own))
		default:
			r.Edits.Wrap(bridgeMethod, callee, edit.Code("%s%s{$ELSEC}", opening, own), edit.Code("{$ENDC}"))
		}
	}
	return false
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
