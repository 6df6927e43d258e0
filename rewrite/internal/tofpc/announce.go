package tofpc

// Free Pascal wants an object type announced before it is used, in the TYPE part
// that declares it. So the parts that such a use spans are joined.
//
//	TYPE                                CONST days = 21;
//	    TBook = OBJECT                  TYPE
//	        holder: TReader END;            TReader = OBJECT;
//	CONST days = 21;                        TBook = OBJECT
//	TYPE                                        holder: TReader END;
//	    TReader = OBJECT ... END;           TReader = OBJECT ... END;

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var announcedClass = &edit.Rule{Name: "announced-type", Reason: "Free Pascal needs an object type announced before it is used, in the same TYPE part."}

// placedType is a type declaration, and the index of its part among the declarations.
type placedType struct {
	*ir.TypeDecl
	part int
}

func (r *rules) announceClasses(part *ir.Part) {
	var types []placedType
	complete, announced := map[ir.Symbol]int{}, map[ir.Symbol]bool{}
	for i, decl := range part.Decls {
		if d, ok := decl.(*ir.TypePart); ok {
			for _, t := range d.Types {
				if class, ok := t.Type.(*ir.ClassType); ok && !class.Forward {
					complete[t.Symbol] = len(types)
				}
				types = append(types, placedType{t, i})
			}
		}
	}
	byPlace := slices.SortedFunc(slices.Values(part.Refs), func(a, b ir.Ref) int { return source.Compare(a.Name.Span, b.Name.Span) })
	joinedTo, head := -1, -1
	for i, user := range types {
		from, _ := slices.BinarySearchFunc(byPlace, user.Span.Before(), func(ref ir.Ref, at source.Span) int { return source.Compare(ref.Name.Span, at) })
		for _, ref := range byPlace[from:] {
			if !user.Span.Contains(ref.Name.Span) {
				break
			}
			if class, ok := ref.Symbol.(*ir.TypeName); ok && ref.Kind == ir.InScope && engine.IsObject(class.Type) && class.Name.Span.File == nil {
				r.Flag(ref.Name.Span, "fpc-later-type", "%s is declared by a later unit; Free Pascal needs it in this TYPE part or before", ref.Name.Text)
			}
			if complete[ref.Symbol] > i && announced[ref.Symbol] && ref.Kind == ir.Repeats {
				r.Edits.Remove(announcedClass, user.Span)
			}
			if at := complete[ref.Symbol]; at > i && !announced[ref.Symbol] {
				if announced[ref.Symbol] = true; ref.Kind != ir.Repeats {
					r.announce(part.Decls[user.part].(*ir.TypePart), user.TypeDecl, types[at].Name)
				}
				if user.part > joinedTo {
					head, joinedTo = user.part, user.part
				}
				if types[at].part > joinedTo {
					r.joinParts(part, head, joinedTo, types[at].part, ref.Name)
					joinedTo = types[at].part
				}
			}
		}
	}
}

func (r *rules) announce(part *ir.TypePart, user *ir.TypeDecl, class ir.Ident) {
	outer := r.GuardOf(part.Keyword)
	text := r.GuardOf(class.Span).Beyond(outer).Around(edit.Code("%s = OBJECT;", engine.NameOf(class)))
	if first := part.Types[0].Span; edit.StartsLine(first) {
		r.Edits.After(announcedClass, edit.WithTrailingComments(part.Keyword), edit.Code("\n%s%s", edit.Indent(user.Span), text))
	} else {
		r.Edits.After(announcedClass, part.Keyword, edit.Literal(" "), text)
	}
}

// joinParts makes one part of those from index from to index to. Constants go
// before the part at head, and variables and routines after the last.
func (r *rules) joinParts(part *ir.Part, head, from, to int, cause ir.Ident) {
	first, last := part.Decls[head].(*ir.TypePart), part.Decls[to].(*ir.TypePart)
	end := func(t *ir.TypePart) source.Span { return edit.WithTrailingComments(t.Types[len(t.Types)-1].Span) }
	whole, at := first.Keyword.To(end(last)), end(part.Decls[from].(*ir.TypePart))
	type move struct {
		text  source.Span
		ahead bool
	}
	var moves []move
	for _, decl := range part.Decls[from+1 : to+1] {
		var next source.Span
		switch d := decl.(type) {
		case *ir.TypePart:
			moves, at = append(moves, move{text: d.Keyword}), end(d)
			continue
		case *ir.ConstDecl:
			next = d.Span
		case *ir.VarDecl:
			next = d.Span
		case *ir.RoutineDecl:
			next = d.Span.To(d.Last)
		default:
			continue
		}
		_, constant := decl.(*ir.ConstDecl)
		text := at.After().To(edit.WithTrailingComments(next))
		moves, at = append(moves, move{text, constant}), text
	}
	if slices.ContainsFunc(moves, func(m move) bool {
		return !whole.Contains(m.text) || !r.GuardOf(r.Previous(m.text.After())).Equal(r.GuardOf(first.Keyword)) ||
			m.ahead && slices.ContainsFunc(part.Refs, func(ref ir.Ref) bool { return m.text.Contains(ref.Name.Span) && isTypeWithin(ref.Symbol, whole) })
	}) {
		r.Flag(cause.Span, "fpc-later-type", "%s is declared in a later TYPE part; Free Pascal needs it in this one", cause.Text)
		return
	}
	for _, m := range moves {
		switch {
		case ir.ObjectPascal.Key(m.text.Text()) == "type":
			r.Edits.Remove(announcedClass, m.text)
			continue
		case m.ahead:
			trimmed := m.text
			trimmed.Start = trimmed.End - int32(len(strings.TrimLeft(m.text.Text(), "\r\n")))
			r.Edits.LinesBefore(announcedClass, first.Keyword, edit.Code("%s\n", edit.Copy(trimmed)))
		default:
			r.Edits.After(announcedClass, end(last), edit.Copy(m.text))
		}
		r.Edits.Replace(announcedClass, m.text)
	}
}

// isTypeWithin reports whether a type or an enumerated value is declared in a stretch.
func isTypeWithin(symbol ir.Symbol, stretch source.Span) bool {
	constant, isConstant := symbol.(*ir.Const)
	_, isType := symbol.(*ir.TypeName)
	return (isType || isConstant && ir.IsKind(constant.Type, ir.EnumKind)) && stretch.Contains(symbol.Declared().Name.Span)
}
