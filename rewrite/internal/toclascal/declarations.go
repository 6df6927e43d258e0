package toclascal

// The types that only MPW predeclares, and the walk over declarations that
// brings the other rules to their constants, headings and fields.
//
//	title: STRING                   title: MaxString     from unit UMPW
//	ratio: EXTENDED                 ratio: REAL          flagged

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
)

var (
	bareString = &edit.Rule{Name: "bare-string", Reason: "Lisa Pascal's STRING needs a size."}
	mpwType    = &edit.Rule{Name: "real-type", Reason: "Lisa Pascal's only real type is REAL."}
)

// typeFromMPW returns a type of unit UMPW for a declaration.
func (r *rules) typeFromMPW(at source.Span, word string) edit.Literal {
	if it := r.itemAt(at); it != nil && (it.exported || it.moved) {
		r.listing.namesMPW = true
	}
	return r.fromMPW(nil, word)
}

func (r *rules) replaceRealType(ref *ir.Ref, t *ir.Float) {
	if ref.Name.Key == "real" {
		return
	}
	r.Edits.Replace(mpwType, ref.Name.Span, edit.Like(ref.Name.Text, "REAL"))
	if r.need(ref.Scope, "REAL"); t != ir.Real {
		r.flagOnce(ref.Name.Key, ref.Name.Span, "real-precision", "%s becomes REAL throughout, which has 7 digits and 4 bytes; use the Lisa's SANE unit where that is too little", ref.Name.Text)
	}
}

func (r *rules) convertDeclarations(decls []ir.Decl) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ir.ConstDecl:
			r.convertConstants(d.Value)
		case *ir.VarDecl:
			r.convertType(d.Type)
		case *ir.RoutineDecl:
			r.convertRoutine(d)
		case *ir.TypePart:
			for _, t := range d.Types {
				if r.convertType(t.Type); t.Symbol != nil && isStructured(t.Symbol.Type) {
					name, whole := t.Name.Span, t.Span
					r.Share(func() { r.shared.resultTypes[name] = whole })
				}
			}
		}
	}
}

func (r *rules) convertRoutine(d *ir.RoutineDecl) {
	if d.Symbol == nil {
		return
	}
	if r.convertConstants(d.InlineWords...); d.Linkage() == ir.External {
		r.linked[d.Symbol.Name.Span] = true
	}
	if foreign := d.Linkage() == ir.External || d.Linkage() == ir.Inline; foreign && isStructured(d.Symbol.Result) {
		r.Flag(d.Heading.Name.Span, "foreign-result", "a Lisa function cannot return %s, and the code of this one is elsewhere; give it a VAR parameter", d.Symbol.Result)
	}
	if !hasForeignCode(d.Symbol) || !isStructured(d.Symbol.Result) {
		r.convertHeading(d.Heading, d.Symbol.Signature, resultName(d.Symbol))
	}
}

func (r *rules) convertType(written ir.TypeExpr) {
	switch t := written.(type) {
	case *ir.SubrangeType:
		r.convertConstants(t.Low, t.High)
	case *ir.StringType:
		r.convertConstants(t.Max)
	case *ir.PointerType:
		r.pointAhead(t)
	case *ir.SetType:
		r.convertType(t.Elem)
	case *ir.FileType:
		r.convertType(t.Elem)
	case *ir.ArrayType:
		for _, index := range t.Indexes {
			r.convertType(index)
		}
		r.convertType(t.Elem)
	case *ir.RecordType:
		groups := map[string][]name{}
		r.convertFields(&t.Fields, groups)
		r.checkGroups(groups)
	case *ir.ClassType:
		for _, field := range t.Fields {
			r.convertType(field.Type)
		}
		for _, method := range t.Methods {
			r.convertRoutine(method)
		}
	}
}

func (r *rules) convertFields(list *ir.FieldList, groups map[string][]name) {
	note := func(field ir.Ident) {
		n := r.shared.nameAt(field)
		groups[n.lisaKey()] = append(groups[n.lisaKey()], n)
	}
	for _, d := range list.Fixed {
		for _, field := range d.Names {
			note(field)
		}
		r.convertType(d.Type)
	}
	if list.Tag != nil {
		note(*list.Tag)
	}
	for i, variant := range list.Variants {
		r.convertLabels(variant.Labels)
		r.convertFields(&list.Variants[i].Fields, groups)
	}
}

func (r *rules) convertLabels(labels []ir.Range) {
	for _, label := range labels {
		r.convertConstants(label.Low, label.High)
	}
}
