package toclascal

// The variables and labels that rules add to a body. A statement's temporaries
// are free again after it, so a body needs few.

import (
	"fmt"
	"slices"
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var addedVariable = &edit.Rule{Name: "temporary", Reason: "The converted statements need this variable."}

// routine is what the settings together add to one body, known by its END.
type routine struct {
	additions   engine.Additions
	temporaries map[string]edit.Name
	roles       map[string]int
	variables   []edit.Text
	// late holds the variables whose types are not there at the top of the body.
	late   lineList
	labels engine.Ordered[question, edit.Literal]
	// lastLabel is the highest label added.
	lastLabel int
}

func (r *rules) routineOf(body *ir.Body) *routine {
	return r.routines.Ensure(body.Code.End, &routine{temporaries: map[string]edit.Name{}, roles: map[string]int{}})
}

// nameOfType returns a name or a spelling for a type, or nil.
func (f *frame) nameOfType(t ir.Type) edit.Piece {
	if ordinal, ok := t.(*ir.Ordinal); ok && ordinal.Name.Text == "" {
		t = ordinal.Base()
	}
	named, ok := t.(interface{ Naming() *ir.Named })
	switch text, isString := t.(*ir.String); {
	case !ok || t == ir.Type(ir.Unknown) || t == ir.Type(ir.AnyPointer):
		return nil
	case ir.Is[*ir.Float](t):
		return f.useType(f.body.Scope, ir.Real.Name)
	case named.Naming().Name.Text != "":
		return f.useType(f.body.Scope, named.Naming().Name)
	case isString && text.Max == ir.LongestString.Max:
		return f.fromMPW(f.body.Scope, "MaxString")
	case isString:
		return edit.Code("STRING[%s]", edit.Literal(strconv.Itoa(max(text.Max, 1))))
	}
	return nil
}

func placeOfType(t ir.Type) source.Span {
	if named, ok := t.(interface{ Naming() *ir.Named }); ok {
		return named.Naming().Name.Span
	}
	return source.Span{}
}

// temporary returns a variable for this statement alone, or nil if the type has no name.
func (f *frame) temporary(role string, t ir.Type) edit.Piece {
	kind := fmt.Sprint(role, " ", t, t.Size(), placeOfType(t).Place())
	if f.taken == nil {
		f.taken = map[string]int{}
	}
	f.taken[kind]++
	return f.variable(role, t, fmt.Sprint(kind, " ", f.taken[kind]))
}

// lasting returns a variable that only the expression at a place uses.
func (f *frame) lasting(role string, t ir.Type, at source.Span) edit.Piece {
	return f.variable(role, t, fmt.Sprint(role, " ", at.Place(), at.End))
}

func (f *frame) variable(role string, t ir.Type, key string) edit.Piece {
	typeName := f.nameOfType(t)
	if typeName == nil {
		return nil
	}
	var guard engine.Guard
	if placeOfType(t).File != nil { // the type may be declared only where the statement is
		guard = f.GuardOf(f.stmt.At().Span).Beyond(f.GuardOf(f.body.Code.End))
	}
	for _, branch := range guard {
		key += fmt.Sprint(branch.If.Argument.Text(), branch.Else)
	}
	found := f.routineOf(f.body)
	variable, known := found.temporaries[key]
	if known {
		return variable
	}
	if found.roles[role]++; found.roles[role] > 1 {
		role += strconv.Itoa(found.roles[role])
	}
	variable = engine.Global(f.home, "temporary "+role, role)
	found.temporaries[key] = variable
	if declaration := edit.Code("%s: %s;", variable, typeName); len(guard) > 0 || f.body.Decl != nil && f.body.Decl.Span.Contains(placeOfType(t)) {
		found.late.add(guard, edit.Code("VAR %s", declaration))
	} else {
		found.variables = append(found.variables, declaration)
	}
	return variable
}

// label returns the label that serves one purpose at a place.
func (f *frame) label(purpose string, at source.Span) edit.Literal {
	found := f.routineOf(f.body)
	q := question{purpose, at.Before()}
	if found.labels.Get(q) == "" {
		for found.lastLabel++; f.usedLabels[strconv.Itoa(found.lastLabel)]; {
			found.lastLabel++
		}
		found.labels.Ensure(q, edit.Literal(strconv.Itoa(found.lastLabel)))
	}
	return found.labels.Get(q)
}

func (r *rules) finishRoutines() {
	for _, a := range r.Analyses {
		a.Module.EachBody(func(body *ir.Body) {
			if found := r.routines.Get(body.Code.End); found != nil {
				r.declareLabels(body, found)
				found.additions.Locate(r.Unit, a, body)
				r.Edits.LinesBefore(addedVariable, body.Code.Begin, found.late.Text(edit.Indent(body.Code.Begin)))
			}
		})
	}
	for _, found := range r.routines.All() {
		if len(found.variables) > 0 {
			found.additions.Declare(addedVariable, source.Span{}, edit.Join(found.variables, " "))
		}
		found.additions.Write(r.Edits)
	}
}

func (r *rules) declareLabels(body *ir.Body, found *routine) {
	var labels []edit.Literal
	for _, label := range found.labels.All() {
		labels = append(labels, label)
	}
	if labels == nil {
		return
	}
	list := edit.Join(labels, ", ")
	if i := slices.IndexFunc(body.Decls, func(d ir.Decl) bool { _, ok := d.(*ir.LabelDecl); return ok }); i >= 0 {
		if first := body.Decls[i].(*ir.LabelDecl).Names[0].Span; r.GuardOf(first).Equal(r.GuardOf(body.Code.End)) {
			r.Edits.Before(loopJump, first, list, edit.Literal(", "))
			return
		}
	}
	if body.Decl == nil {
		r.Edits.LinesBefore(loopJump, body.Code.Begin, edit.Code("%sLABEL %s;\n", edit.Indent(body.Code.Begin), list))
	} else if heading := edit.WithTrailingComments(body.Decl.Semicolon); edit.EndsLine(heading) {
		r.Edits.After(loopJump, heading.After(), edit.Code("\n%s    LABEL %s;", edit.Indent(body.Decl.Span), list))
	} else {
		r.Edits.After(loopJump, body.Decl.Semicolon.After(), edit.Code(" LABEL %s;", list))
	}
}
