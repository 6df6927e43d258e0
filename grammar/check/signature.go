package check

import "lisaport/grammar/ir"

func (c *checker) newRoutine(d *ir.RoutineDecl) *ir.Routine {
	d.Symbol = &ir.Routine{Declaration: c.declaration(d.Heading.Name), Decl: d}
	d.Symbol.Signature = c.signature(d.Heading, ir.Declares)
	for i, word := range d.InlineWords {
		d.InlineWords[i] = c.constant(word)
		c.want(d.InlineWords[i], ir.Longint, "an INLINE word")
	}
	return d.Symbol
}

// signature checks a heading. The parameters of one that Repeats an earlier
// heading are recorded later, as the symbols of that one.
func (c *checker) signature(h *ir.Heading, kind ir.RefKind) *ir.Signature {
	signature, byKey := &ir.Signature{}, map[string]*ir.Var{}
	add := func(name ir.Ident, param *ir.Var) {
		param.Declaration = c.memberDeclaration(name)
		if kind == ir.Declares {
			c.record(name, param, kind, nil)
		}
		if earlier := byKey[name.Key]; earlier != nil {
			c.redeclared(name, earlier)
		}
		byKey[name.Key] = param
		signature.Params = append(signature.Params, param)
	}
	for _, d := range h.Params {
		if d.Routine != nil {
			add(d.Routine.Name, &ir.Var{Kind: ir.RoutineParam, Type: c.signature(d.Routine, kind)})
			continue
		}
		t, mode := c.typeOf(d.Type), ir.ValueParam
		if d.Var {
			mode = ir.VarParam
		} else if ir.Is[*ir.File](t) {
			c.errorf(d.Type.Where(), "type-mismatch", "a file can be passed only to a VAR parameter")
		}
		for _, name := range d.Names {
			add(name, &ir.Var{Kind: mode, Type: t, Univ: d.Univ})
		}
	}
	signature.Result = c.resultType(h, kind)
	return signature
}

func (c *checker) resultType(h *ir.Heading, kind ir.RefKind) ir.Type {
	switch {
	case !h.Function && h.Result != nil:
		c.errorf(h.Result.Where(), "result", "a procedure has no result type")
		return nil
	case !h.Function:
		return nil
	case h.Result == nil:
		if kind == ir.Declares {
			c.errorf(h.Name.Span, "result", "function %s needs a result type", h.Name.Text)
		}
		return ir.Unknown
	}
	result := c.typeOf(h.Result)
	switch result.(type) {
	case *ir.String, *ir.Array, *ir.Record, *ir.Set:
		if c.LisaPascal {
			c.errorf(h.Result.Where(), "result", "a Lisa Pascal function returns an ordinal, a real, a pointer or an object, not %s", result)
		}
	case *ir.File:
		c.errorf(h.Result.Where(), "result", "a function cannot return a file")
	}
	return result
}

// repeatHeading checks the heading of a body against the declaration before it.
func (c *checker) repeatHeading(h *ir.Heading, routine *ir.Routine) {
	c.record(h.Name, routine, ir.Repeats, nil)
	if h.Function != (routine.Result != nil) {
		if h.Function != routine.Decl.Heading.Function || routine.Undeclared { // else the declaration is at fault
			c.errorf(h.Span, "heading-mismatch", "%s was declared as a %s", h.Name.Text, noun(routine.Signature))
		}
		return
	}
	if h.ParamSpan.File == nil && h.Result == nil {
		return
	}
	if routine.Kind == ir.Method {
		c.nonstandard(h.Span, "the Report does not repeat the parameters or result type at a method's body")
	}
	repeated := c.signature(h, ir.Repeats)
	if h.ParamSpan.File == nil {
		repeated.Params = routine.Params
	} else {
		c.recordRepeats(repeated, routine.Signature)
	}
	c.matchSignature(h, repeated, routine.Signature)
}

func (c *checker) recordRepeats(repeated, declared *ir.Signature) {
	for i, param := range repeated.Params[:min(len(repeated.Params), len(declared.Params))] {
		c.record(param.Name, declared.Params[i], ir.Repeats, nil)
		inner, ok := param.Type.(*ir.Signature)
		if original, both := declared.Params[i].Type.(*ir.Signature); ok && both {
			c.recordRepeats(inner, original)
		}
	}
}

func noun(s *ir.Signature) string {
	if s.Result != nil {
		return "function"
	}
	return "procedure"
}

// matchSignature demands the same parameters, names included, and result.
func (c *checker) matchSignature(h *ir.Heading, got, want *ir.Signature) {
	if len(got.Params) != len(want.Params) {
		c.errorf(h.Name.Span, "heading-mismatch", "%s was declared with %s, not %d", h.Name.Text, count(len(want.Params), "parameter"), len(got.Params))
		return
	}
	for i, param := range got.Params {
		if original := want.Params[i]; param.Name.Key != original.Name.Key {
			c.errorf(param.Name.Span, "heading-mismatch", "this parameter was declared with the name %s", original.Name.Text)
		} else if !sameParam(param, original) {
			c.errorf(param.Name.Span, "heading-mismatch", "parameter %s was declared with another type or mode", param.Name.Text)
		}
	}
	if !sameResult(got, want) {
		c.errorf(h.Name.Span, "heading-mismatch", "%s was declared with another result type", h.Name.Text)
	}
}

func sameParam(a, b *ir.Var) bool { return a.Kind == b.Kind && sameShape(a.Type, b.Type) }

func sameResult(a, b *ir.Signature) bool {
	return (a.Result == nil) == (b.Result == nil) && (a.Result == nil || sameShape(a.Result, b.Result))
}

// sameShape is identity, but for the types that a heading may spell out.
func sameShape(a, b ir.Type) bool {
	if identical(a, b) {
		return true
	}
	switch a := a.(type) {
	case *ir.Signature:
		b, ok := b.(*ir.Signature)
		if !ok || len(a.Params) != len(b.Params) {
			return false
		}
		for i, param := range a.Params {
			if !sameParam(param, b.Params[i]) {
				return false
			}
		}
		return sameResult(a, b)
	case *ir.String:
		b, ok := b.(*ir.String)
		return ok && a.Max == b.Max && (a.Name.Text == "" || b.Name.Text == "")
	case *ir.Array:
		b, ok := b.(*ir.Array)
		return ok && a.Name.Text == "" && b.Name.Text == "" && a.Packed == b.Packed &&
			a.Index.Low == b.Index.Low && a.Index.High == b.Index.High && sameShape(a.Elem, b.Elem)
	}
	return false
}
