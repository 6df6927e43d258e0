package tofpc

// Compile-time variables reach fewer files in Free Pascal, it is given no -D, and
// its conditions are strictly Boolean. A value that would not arrive is set where
// it is needed, and a condition that would not compile is replaced by its value.
//
//	{$IFC fDebug}                       {$SETC fDebug := FALSE}{$IFC fDebug}
//	{$IFC level - 1}                    {$IFC FALSE}{level - 1}

import (
	"slices"
	"strconv"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

var (
	fixedVariable  = &edit.Rule{Name: "fixed-variable", Reason: "Free Pascal would not give this compile-time variable the value that it has here."}
	fixedCondition = &edit.Rule{Name: "fixed-condition", Reason: "Free Pascal cannot evaluate this compile-time expression."}
)

// exportedVariable is one that a unit's interface mentions. Unless the interface
// assigns it, its users may get the value or not.
type exportedVariable struct {
	value    int32
	assigned bool
}

func keyOf(variable *scan.Condition) string { return variable.Word.Key(ir.ObjectPascal) }

func exportedBy(a *project.Analysis) map[string]exportedVariable {
	exported := map[string]exportedVariable{}
	for _, use := range a.Streams[0].Variables {
		if old := exported[keyOf(use.Variable)]; use.Defined || !use.Tested {
			exported[keyOf(use.Variable)] = exportedVariable{use.Value, use.Assigned || old.assigned}
		}
	}
	return exported
}

func (r *rules) convertVariables() {
	values, directives := map[*scan.Condition]int32{}, map[*scan.Condition]*scan.Directive{}
	for _, a := range slices.Backward(r.Analyses) {
		for _, stream := range a.Streams {
			for _, use := range stream.Variables {
				if values[use.Variable] = use.Value; use.Tested && !use.Defined {
					delete(values, use.Variable)
				}
			}
		}
	}
	for _, file := range r.Files {
		for d := range file.Text().Directives() {
			note := func(c *scan.Condition) { directives[c] = d }
			d.Condition.Walk(note)
			for _, a := range d.Assignments {
				a.Value.Walk(note)
			}
		}
	}
	r.fixVariables(directives)
	for _, file := range r.Files {
		for d := range file.Text().Directives() {
			r.convertConditions(d, values)
		}
	}
}

// fixVariables follows the user's own setting through the text as Free Pascal would.
func (r *rules) fixVariables(directives map[*scan.Condition]*scan.Directive) {
	known := map[string]int32{}
	for _, stream := range r.Analyses[0].Streams {
		for _, use := range stream.Variables {
			key, d := keyOf(use.Variable), directives[use.Variable]
			value, isKnown := known[key]
			switch {
			case use.Assigned:
			case d == nil || use.Tested && !use.Defined, isKnown && value == use.Value, !isKnown && r.arrives(use, d.Span):
				continue
			default:
				r.Edits.Before(fixedVariable, d.Span, edit.Literal("{$SETC "+use.Variable.Word.Text+" := "+spellValue(use.Value, isLogical(use.Variable, d))+"}"))
			}
			known[key] = use.Value
		}
	}
}

// arrives reports whether a listed unit gives a variable its value at a place.
// Free Pascal hands the variables over when the USES clause ends.
func (r *rules) arrives(use scan.VariableUse, at source.Span) bool {
	for _, unit := range slices.Backward(r.Uses) {
		if !unit.Default {
			continue
		}
		if end := r.NextActive(r.Analyses[0], unit.Name.Span); at.File == end.File && at.Start < end.Start {
			return false
		}
		if exported, mentioned := r.facts.exported[unit.Root][keyOf(use.Variable)]; mentioned && (exported.assigned || exported.value != use.Value) {
			return exported.value == use.Value
		}
	}
	return false
}

// isLogical reports whether a directive uses a variable as no operand of arithmetic.
func isLogical(variable *scan.Condition, d *scan.Directive) bool {
	logical := true
	visit := func(c *scan.Condition) {
		logical = logical && (c.X != variable && c.Y != variable || c.Op == scan.Not || c.Op == scan.And || c.Op == scan.Or || c.Op == scan.Illegal)
	}
	d.Condition.Walk(visit)
	for _, a := range d.Assignments {
		a.Value.Walk(visit)
	}
	return logical
}

func spellValue(value int32, logical bool) string {
	switch {
	case logical && (value == 0 || value == 1):
		return strings.ToUpper(strconv.FormatBool(value == 1))
	case value < 0:
		return "0 - " + strconv.Itoa(int(-value))
	}
	return strconv.Itoa(int(value))
}

func (r *rules) convertConditions(d *scan.Directive, values map[*scan.Condition]int32) {
	if d.Condition != nil {
		r.convertCondition(d, d.Condition, d.Argument, values)
	}
	for i, a := range d.Assignments {
		if i > 0 {
			r.Edits.Replace(otherDirective, d.Assignments[i-1].ValueSpan.After().To(a.Variable.Span.Before()), edit.Literal("}{$SETC "))
		}
		if rest := a.ValueSpan.After().To(d.Argument); i == len(d.Assignments)-1 {
			r.Edits.Replace(otherDirective, rest) // which Apple's compilers ignore
		}
		if value, defined := r.Project().Setting().Values[keyOf(a.Variable)]; defined {
			r.Edits.Replace(fixedVariable, a.ValueSpan, edit.Literal(spellValue(value, kindOf(a.Value, values) == truth || a.Value.Op == scan.Ident)))
		} else {
			r.convertCondition(d, a.Value, a.ValueSpan, values)
			r.copyOldValue(d, a)
		}
	}
}

// copyOldValue serves a := a + 1, in which Free Pascal forgets a before it reads it.
func (r *rules) copyOldValue(d *scan.Directive, a scan.Assignment) {
	name := a.Variable.Word.Text
	a.Value.Walk(func(c *scan.Condition) {
		if c.Op == scan.Ident && keyOf(c) == keyOf(a.Variable) {
			r.Edits.Before(otherDirective, d.Span, edit.Literal("{$SETC old_"+name+" := "+name+"}"))
			r.Edits.Before(otherDirective, c.Span, edit.Literal("old_"))
		}
	})
}

func (r *rules) convertCondition(d *scan.Directive, c *scan.Condition, at source.Span, values map[*scan.Condition]int32) {
	kind, text := kindOf(c, values), strings.ToLower(at.Text())
	if kind != 0 && (kind&truth != 0 || d.Kind == scan.SetC) && !strings.ContainsAny(text, "'$") && !strings.Contains(text, "option(") {
		return
	}
	variables := false
	value := c.Evaluate(ir.DefaultSwitches, func(variable *scan.Condition, _ bool) (int32, bool) {
		value, defined := values[variable]
		variables = true
		return value, defined
	})
	if d.Kind == scan.IfC {
		value &= 1
	}
	r.Edits.Replace(fixedCondition, at, edit.Literal(spellValue(value, d.Kind == scan.IfC)))
	r.Edits.After(fixedCondition, d.Span, edit.Literal("{"+strings.TrimPrefix(at.Text(), "$")+"}"))
	if variables {
		r.Flag(at, "fpc-condition", "Free Pascal cannot evaluate this, so it now has the value that it had under this conversion's settings")
	}
}

// valueKind is what Free Pascal takes a compile-time expression for. It is
// both for 0 and 1, and neither for one that it refuses.
type valueKind uint8

const (
	truth valueKind = 1 << iota
	number
)

func kindOf(c *scan.Condition, values map[*scan.Condition]int32) valueKind {
	both := func(operands, result valueKind) valueKind {
		if kindOf(c.X, values)&operands != 0 && (c.Y == nil || kindOf(c.Y, values)&operands != 0) {
			return result
		}
		return 0
	}
	switch {
	case c.Op == scan.Illegal, c.Op == scan.Integer && c.Word != nil:
		return truth
	case c.Op == scan.Integer, c.Op == scan.Ident:
		if value := c.Value + values[c]; value == 0 || value == 1 {
			return truth | number
		}
		return number
	case c.Op == scan.Not, c.Op == scan.And, c.Op == scan.Or:
		return both(truth, truth)
	case c.Y != nil && (c.Op == scan.Plus || c.Op == scan.Minus || c.Op == scan.Star):
		return both(number, number)
	case scan.Equal <= c.Op && c.Op <= scan.GreaterEqual:
		return both(truth|number, truth)
	}
	return 0
}
