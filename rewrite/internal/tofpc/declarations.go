package tofpc

// Declarations that Free Pascal writes otherwise.
//
//	TBox = OBJECT                       TBox = OBJECT
//	    PROCEDURE TBox.Draw; OVERRIDE       PROCEDURE Draw; OVERRIDE;
//	PROCEDURE Beep; INLINE $A9C8;       PROCEDURE Beep; BEGIN ...; Halt(1) END;     and a warning

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
)

var (
	otherSyntax = &edit.Rule{Name: "fpc-syntax", Reason: "Free Pascal does not accept this as it is written."}
	missingBody = &edit.Rule{Name: "missing-body", Reason: "The code of this routine is not there, so a body that stops the program lets the rest link."}
)

func (r *rules) convertDeclarations(decls []ir.Decl) {
	var fields []fieldFinder
	if r.body != nil && r.body.Outermost().Self != nil {
		fields = append(fields, componentsOf(r.body.Class))
	}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ir.ConstDecl:
			r.emptyLargeConstant(d)
			r.convertBound(d.Value, fields)
		case *ir.TypePart:
			for _, t := range d.Types {
				r.convertType(t.Type, fields)
			}
		case *ir.VarDecl:
			r.convertType(d.Type, fields)
			r.checkVariables(d)
		case *ir.RoutineDecl:
			r.convertRoutine(d)
		}
	}
}

// checkVariables renames those that would hide a part of their own type.
func (r *rules) checkVariables(d *ir.VarDecl) {
	for _, token := range r.Tokens(d.Type.Where()) {
		for _, v := range d.Symbols {
			if ir.ObjectPascal.Key(token.Text()) == v.Name.Key {
				r.rename(otherScope, clash.Describe(v), token)
			}
		}
	}
	if d.Switches&ir.ExternalVars != 0 {
		r.Flag(d.Span, "fpc-external", "under $J+ these variables were defined elsewhere; here they are variables of their own")
	}
}

// fieldFinder returns the field or method of an enclosing type that has a key.
type fieldFinder func(key string) (clash.Name, bool)

func componentsOf(class *ir.Class) fieldFinder {
	return func(key string) (clash.Name, bool) {
		if found := class.Component(key); found != nil {
			return clash.Describe(found), true
		}
		return clash.Name{}, false
	}
}

// convertBound handles a constant in a declaration, where Free Pascal sees fields too.
func (r *rules) convertBound(value ir.Expr, fields []fieldFinder) {
	ir.Walk(value, func(e ir.Element) bool {
		if c, ok := e.(*ir.Constant); ok && c.Symbol != nil {
			for _, find := range fields {
				if name, found := find(c.Symbol.Name.Key); found {
					r.rename(otherScope, name, c.Span)
				}
			}
		}
		return true
	})
	r.convertCode(value)
}

func (r *rules) convertType(written ir.TypeExpr, fields []fieldFinder) {
	switch t := written.(type) {
	case *ir.SubrangeType:
		r.convertBound(t.Low, fields)
		r.convertBound(t.High, fields)
		r.spellRange(t.High)
	case *ir.StringType:
		r.convertBound(t.Max, fields)
	case *ir.ArrayType:
		for _, part := range append(slices.Clip(t.Indexes), t.Elem) {
			r.convertType(part, fields)
		}
		r.unpack(t.Packed)
	case *ir.SetType:
		r.convertType(t.Elem, fields)
		r.enlargeSet(t)
	case *ir.FileType:
		r.convertType(t.Elem, fields)
		r.convertFileType(t)
	case *ir.RecordType:
		r.convertFields(&t.Fields, fields)
		r.unpack(t.Packed)
	case *ir.ClassType:
		r.convertClass(t)
	}
}

// spellRange writes a:b as a..b.
func (r *rules) spellRange(high ir.Expr) {
	if high != nil && r.PreviousCode(high.At().Span).Text() == ":" {
		r.Edits.Replace(otherSyntax, r.PreviousCode(high.At().Span), edit.Literal(".."))
	}
}

func (r *rules) convertFields(list *ir.FieldList, outer []fieldFinder) {
	fields := append(slices.Clip(outer), func(key string) (clash.Name, bool) {
		for _, field := range list.Fixed {
			if i := slices.IndexFunc(field.Names, func(name ir.Ident) bool { return name.Key == key }); i >= 0 {
				return clash.Describe(&ir.Field{Declaration: ir.Declaration{Name: field.Names[i]}}), true
			}
		}
		return clash.Name{}, false
	})
	for _, field := range list.Fixed {
		r.convertType(field.Type, fields)
	}
	filled := 0
	for i := range list.Variants {
		variant := &list.Variants[i].Fields
		if r.convertFields(variant, fields); len(variant.Fixed) > 0 {
			filled++
		}
	}
	if list.Tag == nil && filled > 1 {
		r.Flag(list.TagType.Where(), "fpc-layout", "if one of these variants is read as another, mind that Free Pascal has other sizes, and the low byte first")
	}
}

func (r *rules) convertClass(t *ir.ClassType) {
	if t.Forward {
		for _, token := range r.Tokens(t.Span) {
			if ir.ObjectPascal.Key(token.Text()) == "forward" {
				r.Edits.Remove(announcedClass, token.To(r.Next(token)))
			}
		}
	}
	if t.Class == nil {
		return
	}
	for _, field := range t.Fields {
		r.convertType(field.Type, []fieldFinder{componentsOf(t.Class)})
	}
	for _, method := range t.Methods {
		if h := method.Heading; h.Qualifier != nil {
			r.Rephrase(otherSyntax, h.Qualifier.Span.To(h.Name.Span.Before()))
		}
		if marker := method.Marker(ir.MarkOverride); marker != nil && r.Previous(marker.Span.After()).Text() != ";" {
			r.Edits.After(otherSyntax, marker.Span, edit.Literal(";"))
		}
	}
}

func (r *rules) convertRoutine(d *ir.RoutineDecl) {
	if marker := d.Marker(ir.MarkOverride); marker != nil {
		r.RemoveKeepingComments(otherSyntax, marker.Span)
	}
	if h := d.Heading; h.Result != nil && len(h.Params) == 0 && d.Symbol != nil && len(d.Symbol.Params) > 0 {
		r.Rephrase(otherSyntax, r.PreviousCode(h.Result.Where()).To(h.Result.Where())) // all or nothing is repeated
	}
	linkage, name := d.Linkage(), d.Heading.Name
	if linkage != ir.Inline && (linkage != ir.External || r.linkMemoryRoutine(d)) {
		return
	}
	r.Flag(name.Span, "fpc-external", "%s has no body in Pascal; write one if the program calls it", name.Text)
	markers := d.Markers[0].Span.To(d.Last)
	if d.Symbol != nil && d.Symbol.Exported && d.Symbol.Decl == d {
		r.Rephrase(missingBody, markers, edit.Code("EXTERNAL;"))
		return
	}
	message := edit.Literal("'" + name.Text + " has no body in Pascal'")
	r.Edits.Replace(missingBody, markers, edit.Code("BEGIN %s(%s, %s); %s(1) END;%s",
		r.system("WriteLn"), r.system("StdErr"), message, r.system("Halt"), edit.Literal(asComment(markers.Text()))))
}
