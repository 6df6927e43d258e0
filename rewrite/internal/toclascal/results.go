package toclascal

// A Lisa function returns only a scalar. One that returned a string, record,
// set or array fills a variable of its caller's and returns the address, so
// that the call can stay where it is in its expression.
//
//	FUNCTION Name(n: INTEGER): Word;        FUNCTION Name(n: INTEGER; VAR result: Word): PWord;
//	BEGIN Name := 'ten' END;                BEGIN Name := @result; result := 'ten' END;
//	WriteLn(Name(10))                       WriteLn(Name(10, buffer)^)

import (
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	structuredResult = &edit.Rule{Name: "structured-result", Reason: "A Lisa function returns only an ordinal, a real, a pointer or an object."}
	resultArgument   = &edit.Rule{Name: "result-argument", Reason: "The function now needs a variable for its result, and returns that variable's address."}
)

func isStructured(t ir.Type) bool {
	return ir.Is[*ir.String](t) || ir.Is[*ir.Record](t) || ir.Is[*ir.Set](t) || ir.Is[*ir.Array](t)
}

// hasForeignCode reports whether a routine's code is not the conversion's to change.
func hasForeignCode(routine *ir.Routine) bool {
	return routine != nil && (routine.Decl.Linkage() == ir.External || routine.Decl.Linkage() == ir.Inline)
}

// resultName names the parameter that holds a routine's result. Overrides must
// agree on it, and a nested function must not hide that of an outer one.
func resultName(routine *ir.Routine) edit.Name {
	want, depth := "result", 0
	for body := routine.Owner; body != nil; body = body.Outer {
		depth++
	}
	if depth > 0 {
		want += strconv.Itoa(depth + 1)
	}
	return engine.Global(routine.Slot().Name.Span.File, want, want)
}

// convertHeading handles a heading and those of its parameters. result names
// the parameter that it may gain.
func (r *rules) convertHeading(h *ir.Heading, signature *ir.Signature, result edit.Name) {
	groups, params := map[string][]name{}, signature.Params
	for _, param := range params {
		n := r.shared.nameOf(param)
		groups[n.lisaKey()] = append(groups[n.lisaKey()], n)
	}
	r.checkGroups(groups)
	for _, d := range h.Params {
		if len(params) == 0 { // it differs from the declaration, which is reported
			break
		}
		if inner, ok := params[0].Type.(*ir.Signature); ok && d.Routine != nil {
			r.convertHeading(d.Routine, inner, result)
		}
		r.convertType(d.Type)
		params = params[min(len(params), max(len(d.Names), 1)):]
	}
	if h.Result == nil || !isStructured(signature.Result) {
		return
	}
	written := h.Result.Where()
	param := edit.Code("VAR %s: %s", result, edit.Extracted(written))
	r.Edits.Replace(structuredResult, written, r.pointerTo(signature.Result, written))
	if h.ParamSpan.File != nil {
		r.Edits.Before(structuredResult, r.lastToken(h.ParamSpan), edit.Code("; %s", param))
	} else if len(signature.Params) == 0 {
		r.Edits.After(structuredResult, h.Name.Span, edit.Code("(%s)", param))
	}
}

// pointerTo returns the pointer type for a result, which follows the
// declaration of the result's own type.
func (r *rules) pointerTo(t ir.Type, at source.Span) edit.Piece {
	declared := placeOfType(t)
	if declared.File == nil || r.shared.standardName(declared) != "" {
		if !ir.Is[*ir.String](t) {
			r.Flag(at, "unnamed-result", "this result needs a type with a name")
		}
		return r.typeFromMPW(at, "PMaxString")
	}
	pointer := engine.Global(declared.File, "pointer "+declared.Place(), "P"+naming.Capitalised(declared.Text()))
	if user := r.itemAt(at); user != nil {
		user.foreign = engine.AppendNew(user.foreign, declared.File)
	}
	r.listing.typeFiles = engine.AppendNew(r.listing.typeFiles, declared.File)
	r.Later(func(c *engine.Conversion) {
		if declaration := r.shared.resultTypes[declared]; declaration.File != nil {
			c.Edits.After(structuredResult, declaration, edit.Code(" %s = ^%s;", pointer, edit.Name{Declared: declared}))
		}
		if !c.Writable(declared) && c.Writable(at) {
			c.Flag(at, "library-edit", "this needs a pointer type beside %s; convert its library together with this code", declared.Text())
		}
	})
	return pointer
}

func (r *rules) startWithResult(body *ir.Body) {
	if isStructured(body.Routine.Result) && r.first("result", body.Code.End) {
		r.routineOf(body).additions.StartWith(structuredResult, edit.Code("%s := @%s;", engine.NameOf(body.Routine.Name), resultName(body.Routine)))
	}
}

func (r *rules) redirectResult(ref *ir.Ref) {
	if v, ok := ref.Symbol.(*ir.Var); ok && v.Kind == ir.ResultVar && isStructured(v.Type) {
		r.Edits.Replace(structuredResult, ref.Name.Span, resultName(v.Owner.Routine))
	}
}

func (f *frame) passResult(call *ir.Call) {
	if !isStructured(call.Of) || hasForeignCode(call.Routine) {
		return
	}
	var buffer edit.Piece
	if _, opened := f.stmt.(*ir.With); opened {
		buffer = f.lasting("buffer", call.Of, call.Span)
	} else {
		buffer = f.temporary("buffer", call.Of)
	}
	if len(call.Args) == 0 {
		f.Edits.Replace(resultArgument, call.Name.Span, edit.Copy(call.Name.Span), edit.Code("(%s)^", buffer))
	} else {
		f.Edits.Replace(resultArgument, f.tokenAfter(call.Args[len(call.Args)-1]), edit.Code(", %s)^", buffer))
	}
}
