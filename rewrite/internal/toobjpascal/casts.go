package toobjpascal

// MPW Pascal cannot store through two kinds of cast. A checked cast to an
// object type silently yields a copy, and a cast of a value starts no variable.
//
//	TBox(shape) := box              {$PUSH}{$R-} TBox(shape) := {$POP} box
//	TPWord(@x)^ := 1                BEGIN address := TPWord(@x); address^ := 1 END

import (
	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var castTarget = &edit.Rule{Name: "cast-target", Reason: "MPW Pascal cannot store through this cast as it stands."}

func (r *rules) storeThroughCast(at site, variable ir.Expr) {
	if cast, ok := variable.(*ir.Cast); ok && engine.IsObject(cast.Of) && cast.Switches&ir.RangeChecks != 0 {
		// MPW reads one token ahead, so the switch must last past that.
		r.Edits.Wrap(castTarget, cast.Span.To(r.NextCode(cast.Span)), edit.Code("{$PUSH}{$R-} "), edit.Code(" {$POP}"))
	}
	r.nameAddress(at, variable)
}

// nameAddress gives a local to the cast value that a variable starts with.
func (r *rules) nameAddress(at site, variable ir.Expr) {
	for _, ok := variable.(*ir.Cast); !ok && variable != nil; _, ok = variable.(*ir.Cast) {
		if _, call := variable.(*ir.Call); call {
			return
		}
		variable = engine.Inner(variable)
	}
	cast, ok := variable.(*ir.Cast)
	if !ok || startsAsVariable(cast.X) {
		return
	}
	switch at.stmt.(type) {
	case *ir.Assign, *ir.CallStmt, *ir.With, *ir.If, *ir.Case:
	default:
		r.Flag(cast.Span, "cast-variable", "MPW Pascal starts no variable with a cast of a value; assign the cast to a pointer variable first")
		return
	}
	typeName := r.Tokens(cast.Span)[0]
	address := engine.Local(at.body.Code.End, cast.Span.Place(), "address")
	r.routineOf(at.body).additions.Declare(castTarget, cast.Span, edit.Code("%s: %s;", address, edit.Copy(typeName)))
	r.Edits.Wrap(castTarget, at.stmt.At().Span, edit.Code("BEGIN %s := %s(%s); ", address, edit.Copy(typeName), edit.Copy(cast.X.At().Span)), edit.Code(" END"))
	r.Edits.Replace(castTarget, cast.Span, address)
}

// startsAsVariable reports whether MPW reads the operand of a cast as a
// variable or as the call of a declared function.
func startsAsVariable(e ir.Expr) bool {
	_, call := access.Uncast(e).(*ir.Call)
	return call || ir.IsVariable(e)
}
