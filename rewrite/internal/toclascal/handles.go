package toclascal

// The Lisa fixes the address of a field before it calls a function that may
// move the object, and under $H+ refuses that. So the function is called first.
// Its other checks go by the text, and are switched off where MPW's let the
// same thing pass.
//
//	next := MakeNode                value := MakeNode; SELF.next := value
//	Delete(title, 1, 2)             {$H-} Delete(SELF.title, 1, 2); {$H+}

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	fieldValue = &edit.Rule{Name: "field-from-call", Reason: "On the Lisa the function could move the object after the field's address is fixed."}
	lisaCheck  = &edit.Rule{Name: "lisa-handle-check", Reason: "The Lisa's handle checks refuse this, though MPW's let it pass."}
)

func isChecked(e ir.Element) bool { return e.At().Switches&ir.HandleChecks != 0 }

// mentionsField reports whether the converted text of e has object.field in it.
func (r *rules) mentionsField(e ir.Expr) bool {
	return ir.Contains(e, func(part ir.Element) bool {
		field, ok := part.(*ir.FieldRef)
		if !ok || field.Field.Class == nil {
			return false
		}
		with, implied := field.X.(*ir.WithRef)
		return !implied || r.opened[with.Clause] != nil
	})
}

// becomesCall reports whether e itself calls a declared routine once it is converted.
func (r *rules) becomesCall(e ir.Element) bool {
	switch e := e.(type) {
	case *ir.Call:
		return !r.isLisaRoutine(e)
	case *ir.BuiltinCall:
		if e.Op == ir.Dispose || bitRoutines[e.Op] != "" && wrappedProduct(e) == nil || e.Op == ir.New && ir.Is[*ir.Class](e.Args[0].Type()) {
			return true
		}
	case *ir.Binary:
		if e.Op == ir.Power {
			return true
		}
	}
	return len(charOperands(e)) > 0
}

// callsFirst reports whether an assignment is one that assignField takes apart.
func (f *frame) callsFirst(s *ir.Assign) bool {
	return isChecked(s) && ir.InObject(s.Target) && f.mentionsField(s.Target) && f.acts(s.Value)
}

func (f *frame) typeToHold(s *ir.Assign) ir.Type {
	for _, t := range []ir.Type{s.Value.Type(), s.Target.Type()} {
		if f.nameOfType(t) != nil {
			return t
		}
	}
	return nil
}

func (f *frame) canTakeApart(s *ir.Assign) bool {
	return !f.isCut() && f.typeToHold(s) != nil && !slices.ContainsFunc(access.Locators(s.Target), func(e ir.Expr) bool {
		return !f.isStable(e) && f.nameOfType(e.Type()) == nil
	})
}

func (f *frame) assignField(s *ir.Assign) {
	if !f.callsFirst(s) {
		return
	}
	if !f.canTakeApart(s) {
		f.Flag(s.Span, "moving-object", "on the Lisa the function may move the object after the field's address is fixed; assign its result to a variable first")
		return
	}
	f.workAheadOf(s.Span, s)
	f.pending, f.rule = access.Locators(s.Target), fieldValue
	f.before = append(f.before, f.holdPending(s.Value))
	value, span := f.temporary("value", f.typeToHold(s)), s.Value.At().Span
	f.vacate(fieldValue, span, value)
	f.before = append(f.before, edit.Code("%s := %s; ", value, f.carried(span, edit.Extracted(span))))
}

// refuses reports whether the Lisa's checks would stop at an element itself.
func (f *frame) refuses(e ir.Element, pinned bool) bool {
	if !isChecked(e) {
		return false
	}
	if pinned && f.becomesCall(e) {
		return true
	}
	switch e := e.(type) {
	case *ir.Assign:
		if _, plain := e.Target.(*ir.VarRef); plain || !f.mentionsField(e.Target) {
			return false
		}
		if f.callsFirst(e) && f.canTakeApart(e) {
			return len(charOperands(e)) > 0
		}
		return ir.Contains(e.Value, f.becomesCall) || f.becomesCall(e)
	case *ir.Call:
		if f.isLisaRoutine(e) {
			return slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { _, address := arg.(*ir.AddressOf); return address && f.mentionsField(arg) })
		}
	case *ir.BuiltinCall:
		if e.Op == ir.New && ir.Is[*ir.Class](e.Args[0].Type()) {
			return false
		}
	}
	call, ok := e.(ir.Expr)
	return ok && slices.ContainsFunc(access.ByReference(call), func(arg ir.Expr) bool { return isChecked(arg) && f.mentionsField(arg) })
}

// guardHandles reports whether what is done ahead of the statement must be
// unchecked too. inner is the site inside the statement.
func (f *frame) guardHandles(inner site) (ahead bool) {
	for i, own := range engine.ExpressionsOf(f.stmt) {
		if !ir.Contains(own, func(e ir.Element) bool { return f.refuses(e, f.pinned || i > 0 && inner.pinned) }) {
			continue
		}
		span := own.At().Span
		switch next := f.Next(span); {
		case own == ir.Element(f.stmt) && next.Text() == ";":
			span = span.To(next)
		case own == ir.Element(f.stmt):
		case ir.Contains(own, isHard): // its work is spread over the whole heading
			span, ahead = f.headingAround(span), true
		}
		f.unchecked = true
		f.WithoutHandleChecks(lisaCheck, span)
	}
	return ahead
}

// headingAround widens an expression over the keywords beside it.
func (f *frame) headingAround(span source.Span) source.Span {
	if _, repeat := f.stmt.(*ir.Repeat); repeat {
		return f.PreviousCode(span).To(span)
	}
	return f.PreviousCode(span).To(f.NextCode(span))
}
