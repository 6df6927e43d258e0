package toobjpascal

// INHERITED reaches one level up, from a method. Any other version is reached
// through a new method that nobody overrides.
//
//	TLetter.Stamp                   SELF.LetterStamp
//	                                PROCEDURE TPacket.LetterStamp;
//	                                BEGIN INHERITED Stamp END;
//
// For a class's own version, the body moves to the new method and the old one
// calls that.

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var bridgeMethod = &edit.Rule{Name: "bridge", Reason: "INHERITED cannot reach this version of the method from here, so a new method does."}

// methodKey is a method of a class, under any setting.
type methodKey struct {
	class  source.Span
	method string
}

func keyOf(class *ir.Class, method *ir.Routine) methodKey {
	return methodKey{class.Name.Span, engine.MethodKey(method)}
}

// versionName names the method of host that runs the version of target.
func versionName(host, target *ir.Class, method *ir.Routine) edit.Name {
	class := target.Name.Text
	if rest, ok := strings.CutPrefix(class, "T"); ok && rest != "" && rest == naming.Capitalised(rest) && rest[0] > '9' {
		class = rest
	}
	slot := method.Slot().Name
	return engine.Global(host.Name.Span.File, host.Name.Key+"."+target.Name.Key+"."+slot.Key, naming.Capitalised(class)+naming.Capitalised(slot.Text))
}

// forwarder returns the body of a routine that passes its parameters on to callee.
func forwarder(name edit.Piece, method *ir.Routine, callee edit.Text) edit.Text {
	var params []edit.Piece
	for _, param := range method.Params {
		params = append(params, engine.NameOf(param.Name))
	}
	if params != nil {
		callee = edit.Code("%s(%s)", callee, edit.Join(params, ", "))
	}
	if method.Result != nil {
		callee = edit.Code("%s := %s", name, callee)
	}
	return edit.Code("BEGIN %s END;", callee)
}

// bridge gives host a method that calls the version of its parent.
func (d *direction) bridge(c *engine.Conversion, host *ir.Class, call staticCall, signature edit.Text) edit.Name {
	name, method := versionName(host, call.target, call.method), call.method
	if !c.Writable(host.Name.Span) && c.Writable(call.name) {
		c.Flag(call.name, "library-edit", "this call needs a bridge method in %s; convert its library together with this code", host)
	}
	if d.bridges[name] {
		return name
	}
	d.bridges[name] = true
	d.clashes.AddParams(host.Name.Span, method)
	guard := c.Classes.Named(method.Slot().Class.Name.Span).Declares[method.Slot().Name.Span]
	for _, place := range d.classEnd[host.Name.Span] {
		var heading, body engine.Lines
		heading.Add(call.name, guard.Beyond(place.guard), edit.Code("%s %s%s%s;", keywordOf(method), place.qualifier(host.Name), name, signature))
		c.Edits.LinesBefore(bridgeMethod, place.end, heading.Text(place.indent))
		if b := place.block; b != nil {
			body.Add(call.name, guard.Beyond(b.guard), edit.Code("%s %s.%s%s;\n%s%s", keywordOf(method), engine.NameOf(host.Name), name, signature,
				b.indent, forwarder(name, method, edit.Code("INHERITED %s", engine.NameOf(method.Name)))))
			c.Edits.LinesBefore(bridgeMethod, b.bodiesAt, body.Text(b.indent))
		}
	}
	return name
}

func (r *rules) noteOwnCall(body *ir.Body, call *ir.Call) {
	if call.Dispatch == ir.Static && call.Class == body.Class && call.Routine.Kind == ir.Method {
		r.split[keyOf(call.Class, call.Routine)] = true
	}
}

func (r *rules) isSplit(method *ir.Routine) bool {
	return method.Kind == ir.Method && r.split[keyOf(method.Class, method)]
}

// splitMethod gives a body the new name, and the old name a body that calls it.
func (r *rules) splitMethod(d *ir.RoutineDecl) {
	method := d.Symbol
	if !r.isSplit(method) || method.Class.Decl == nil {
		return
	}
	name, old, c := versionName(method.Class, method.Class, method), engine.NameOf(method.Name), r.classOf(method.Class)
	indent, signature := edit.Indent(d.Span), r.signatureOf(method)
	r.Edits.Replace(bridgeMethod, d.Heading.Name.Span, name)
	if r.first(question{about: "split", one: d.Heading.Name.Span}) { // the settings may find the signature in different headings
		r.Edits.LinesBefore(bridgeMethod, d.Span, edit.Code("%s%s %s.%s%s;\n%s%s\n", indent, keywordOf(method), r.perClass(method.Class, d.Span, className), old, signature,
			indent, forwarder(old, method, edit.Code("SELF.%s", name))))
	}
	c.gained.Add(d.Semicolon, r.inInterface(r.GuardOf(d.Span).Beyond(c.place.guard)),
		edit.Code("%s %s%s%s;", keywordOf(method), c.place.qualifier(method.Class.Name), name, signature))
}
