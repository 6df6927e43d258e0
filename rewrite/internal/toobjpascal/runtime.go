package toobjpascal

// Code that reads Clascal's own data cannot be carried over, only pointed out.

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/engine"
)

// flagRunTime flags the first use of each name from Clascal's run-time unit.
func (r *rules) flagRunTime(ref *ir.Ref) {
	declared := ref.Symbol.Declared()
	if ref.Kind != ir.InScope || !strings.EqualFold(declared.Unit, "UClascal") || declared.Unit == r.Root.Name {
		return
	}
	if r.first(question{about: "run-time " + ref.Name.Key}) {
		r.Flag(ref.Name.Span, "clascal-run-time", "%s belongs to Clascal's run-time, whose tables MPW does not build; rewrite the code that uses it", declared.Name.Text)
	}
}

// flagStorageAccess flags object^^ behind a cast, which finds the class there.
func (r *rules) flagStorageAccess(e *ir.Deref) {
	if handle, ok := e.X.(*ir.Deref); ok {
		if cast, ok := handle.X.(*ir.Cast); ok && engine.IsObject(cast.X.Type()) && r.Root.File.Own() && !r.Root.File.Standard() {
			r.Flag(cast.Span, "object-storage", "this looks into an object, whose first 4 bytes were a class pointer and are now a 2-byte tag and padding; check that it leaves them alone")
		}
	}
}
