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
	static := staticCall{qualifier: call.Qualifier, dot: r.PreviousCode(call.Name.Span), name: call.Name.Span,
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
	version := versionName(s.caller, s.caller, s.method)
	choices, always := undecided(nil, bodies, r.GuardOf(s.name))
	if always || s.method.Slot().Class == s.caller {
		s.callBridge(r.Edits, version)
		return true
	}
	callee, own := s.qualifier.To(s.name), edit.Code("%s.%s", s.receiver, version)
	r.askOnce(question{about: "own", one: callee}, func(c *engine.Conversion) { callUnder(c, bridgeMethod, choices, callee, own) })
	return false
}

// undecided adds to some earlier choices what a place leaves open of the guards
// of a method's bodies, and reports whether one of them holds there in any case.
func undecided(choices, bodies []engine.Guard, here engine.Guard) (all []engine.Guard, always bool) {
	for _, guard := range bodies {
		if guard.Excludes(here) {
			continue
		}
		guard = guard.Beyond(here)
		always = always || len(guard) == 0 || slices.ContainsFunc(choices, guard.Excludes)
		if !slices.ContainsFunc(choices, guard.Equal) {
			choices = append(choices, guard)
		}
	}
	return choices, always
}

// callUnder names another routine in place of a callee under some guards.
func callUnder(c *engine.Conversion, rule *edit.Rule, guards []engine.Guard, callee source.Span, other edit.Piece) {
	for _, guard := range guards {
		switch opening := edit.Code("{$IFC %s}", edit.Copy(guard[0].If.Argument)); {
		case len(guard) > 1:
			c.Flag(callee, "conditional-override", "this calls the inherited version; under the settings that compile an override, call that instead")
		case guard[0].Else:
			c.Edits.Wrap(rule, callee, opening, edit.Code("{$ELSEC}%s{$ENDC}", other))
		default:
			c.Edits.Wrap(rule, callee, edit.Code("%s%s{$ELSEC}", opening, other), edit.Code("{$ENDC}"))
		}
	}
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
