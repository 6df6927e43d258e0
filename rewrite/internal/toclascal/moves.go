package toclascal

// Clascal allows a class only in a unit's interface. One of an implementation
// moves there, with the declarations that it depends on.
//
//	INTERFACE                       INTERFACE
//	IMPLEMENTATION                  CONST most = 9;
//	CONST most = 9;                 TYPE TBag = SUBCLASS OF ...
//	TYPE TBag = OBJECT ...          IMPLEMENTATION

import (
	"slices"

	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var (
	movedDeclaration = &edit.Rule{Name: "move-to-interface", Reason: "Clascal declares classes, and so what they depend on, only in a unit's interface."}
	forwardObject    = &edit.Rule{Name: "forward-object", Reason: "Clascal names a later class with no announcement, but only within one TYPE part."}
)

var sectionKeywords = [...]string{constItem: "CONST", typeItem: "TYPE", varItem: "VAR"}

// chooseMoves marks the private classes and all that must go with them.
func (r *rules) chooseMoves() {
	var take func(it *item)
	take = func(it *item) {
		if it.moved || it.exported || it.dropped != nil || it.kind == routineItem && r.Root.Unit {
			return
		}
		it.moved = true
		for _, needed := range it.needs {
			if needed.kind != labelItem {
				take(needed)
			} else {
				r.Flag(it.name.Span, "outer-label", "%s moves to a unit, from where no GOTO reaches the program's labels; return to the program in another way", it.name.Text)
			}
		}
	}
	for _, it := range r.items {
		if it.declares != nil {
			take(it)
		}
	}
	for _, class := range r.classes {
		for _, member := range class.members {
			take(member) // even a body that its class does not declare
		}
	}
}

// arrange puts a root's declarations where Clascal wants them.
func (r *rules) arrange(c *engine.Conversion) {
	if r.listing.twin {
		return
	}
	for _, it := range r.items {
		if it.moved {
			r.takeAway(c, movedDeclaration, it)
		} else if it.dropped != nil && it.kind == typeItem {
			r.canvas.remove(forwardObject, it.span, false)
		}
	}
	for _, class := range r.classes {
		r.declareClass(c, class)
		r.prepareAllocation(class)
	}
	if r.Root.Unit {
		r.extendInterface(c)
		r.gatherMethods(c)
	}
	r.mendSections()
	r.restoreSwitches(c)
}

// takeAway removes a declaration, and keeps its effect on the switches.
func (r *rules) takeAway(c *engine.Conversion, rule *edit.Rule, it *item) {
	r.canvas.remove(rule, it.text, true)
	if change := r.transition(c, it, r.switchesAt(it.span.Before()), r.switchesAt(it.span.After())); change != nil {
		r.canvas.above(rule, it.text, change, edit.Code("\n"))
	}
}

func (r *rules) extendInterface(c *engine.Conversion) {
	r.joinExportedTypes(c)
	moved := filter(r.items, func(it *item) bool { return it.moved && !it.exported })
	settings := filter(r.settingsFor(c, moved), func(it *item) bool { return r.positionOf(r.middle).before(it.position) })
	text := r.declarations(r.joinTypes(c, merged(moved, settings)), r.listing.outer)
	for _, class := range r.classes {
		text = append(text, class.allocatorHeading(r.listing.outer))
	}
	if r.middle.File != nil {
		r.canvas.above(movedDeclaration, r.middle, text)
		return
	}
	r.canvas.above(movedDeclaration, r.end, text, edit.Code("IMPLEMENTATION\n"))
	if slices.ContainsFunc(r.items, func(it *item) bool { return it.kind == routineItem && !it.whole }) {
		r.canvas.above(movedDeclaration, r.end, edit.Code("{$F-} {the linker finds the bodies}\n"))
	}
}

func merged(a, b []*item) []*item {
	return slices.SortedStableFunc(slices.Values(slices.Concat(a, b)), byPosition)
}

// lineOf returns a declaration with its indent and comments.
func lineOf(span source.Span) edit.Text {
	if edit.StartsLine(span) {
		return edit.Text{edit.Indent(span), edit.Copy(span)}
	}
	return edit.Text{edit.Literal("    "), edit.Copy(span)}
}

// declarations writes out constants, types and variables in parts of their own.
func (r *rules) declarations(items []*item, outer engine.Guard) edit.Text {
	var lines lineList
	kind, open := routineItem, engine.Guard(nil)
	for i, it := range items {
		guard := it.guard.Beyond(outer)
		if it.kind == settingItem {
			lines.add(guard, edit.Copy(it.span))
			continue
		}
		if it.kind != kind || len(open.Beyond(guard)) > 0 {
			kind, open = it.kind, guard
			for _, next := range items[i:] {
				if next.kind != kind && next.kind != settingItem {
					break
				}
				// The keyword must be there whenever any of its part is, and only then.
				if other := next.guard.Beyond(outer); next.kind == kind && len(other.Beyond(open)) == 0 {
					open = other
				} else if next.kind == kind && len(open) == 1 && len(other) == 1 && open.Excludes(other) {
					open = nil
				}
			}
			lines.add(open, edit.Code(sectionKeywords[kind]))
		}
		lines.add(guard, lineOf(it.text))
	}
	if len(items) == 0 {
		return nil
	}
	return append(lines.Text(""), edit.Code("\n"))
}

// lineList is engine.Lines for lines that need no key.
type lineList struct {
	engine.Lines
	count int32
}

func (l *lineList) add(guard engine.Guard, text ...edit.Piece) {
	l.count++
	l.Add(source.Span{Start: l.count}, guard, text...)
}

// mendSections removes the keywords of the parts that are left empty.
func (r *rules) mendSections() {
	stays := func(it *item) bool { return !it.moved && it.dropped == nil }
	emptied := map[source.Span]bool{}
	for _, s := range r.sections {
		if !slices.ContainsFunc(s.items, stays) && !emptied[s.keyword] {
			emptied[s.keyword] = true
			r.canvas.remove(movedDeclaration, s.keyword, false)
		}
	}
	for _, s := range r.sections {
		if i := slices.IndexFunc(s.items, stays); i >= 0 && emptied[s.keyword] {
			first := s.items[i] // it has the part to itself under some settings
			r.Edits.Before(movedDeclaration, first.span, edit.Code(sectionKeywords[first.kind]+" "))
		}
	}
}
