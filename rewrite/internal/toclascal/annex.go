package toclascal

// A program cannot declare a class. Its classes go to a new unit, the annex,
// with their methods and whatever those use.
//
//	PROGRAM Shop;                   UNIT UShop; INTERFACE
//	TYPE TTill = OBJECT ...         TYPE TTill = SUBCLASS ...  VAR sales: INTEGER;
//	VAR sales: INTEGER;             IMPLEMENTATION METHODS OF TTill; ... END.
//	PROCEDURE TTill.Ring; ...
//	BEGIN ...                       PROGRAM Shop; USES UShop; BEGIN ...

import (
	"slices"

	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

func (r *rules) hasAnnex() bool { return !r.Root.Unit && len(r.classes) > 0 }

func (r *rules) writeAnnex(c *engine.Conversion, uses edit.Text) {
	moved := filter(r.items, func(it *item) bool { return it.moved })
	routines := filter(moved, func(it *item) bool { return it.kind == routineItem })
	data := filter(moved, func(it *item) bool { return it.kind != routineItem })
	name := r.shared.annexNames[r.Root]
	text := edit.Code("UNIT %s;\n{ The classes of program %s, and what their methods use. }\n\nINTERFACE\n\n%s\n\n%s",
		edit.Literal(name), edit.Literal(r.shared.unitName(r.Root.Name)), uses, r.declarations(r.joinTypes(c, merged(data, r.settingsFor(c, moved))), nil))

	state, opening := r.openAnnex(c, routines)
	var headings lineList
	bodies := edit.Text{opening}
	for _, it := range filter(routines, func(it *item) bool { return it.member == nil }) {
		switch exported := r.listing.exports[it] && !it.completes; {
		case exported && it.whole:
			headings.add(it.guard, lineOf(it.text))
			continue
		case exported:
			headings.add(it.guard, edit.Copy(it.heading))
		}
		if !r.listing.exports[it] || it.completes || !isAnnouncement(it) {
			bodies = append(bodies, r.bodies(c, []*item{it}, nil, state), edit.Code("\n"))
		}
	}
	for _, class := range r.classes {
		bodies = append(bodies, class.guard().Block(class.header(class.guard()), r.blockStart(class, class.guard()),
			r.bodies(c, class.members, class.guard(), state), edit.Code("END;\n")), edit.Code("\n"))
	}
	if headings.count > 0 {
		text = append(text, headings.Text(""), edit.Code("\n"))
	}
	c.AddAnnex(r.Unit, movedDeclaration, name, edit.Code("%sIMPLEMENTATION\n\n%sEND.\n", text, bodies))
}

// isAnnouncement reports whether a routine's declaration is only a FORWARD.
func isAnnouncement(it *item) bool {
	return slices.ContainsFunc(it.needs, func(body *item) bool { return body.completes && body.name.Key == it.name.Key })
}
