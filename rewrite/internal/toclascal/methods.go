package toclascal

// A class has one METHODS OF block. It is put around the last run of the
// class's bodies, and earlier ones move down into it, where everything that
// they use is still declared before them.
//
//	PROCEDURE TBox.Draw; ...        VAR count: INTEGER;
//	VAR count: INTEGER;             METHODS OF TBox;
//	PROCEDURE TBox.Grow; ...        PROCEDURE TBox.Draw; ...
//	                                PROCEDURE TBox.Grow; ...
//	                                END;

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var methodsOf = &edit.Rule{Name: "methods-of", Reason: "Clascal keeps the bodies of a class's methods in one METHODS OF block."}

// inside returns the outer branches of a guard that hold wherever a class is declared.
func inside(guard, class engine.Guard) engine.Guard {
	n := 0
	for n < len(guard) && len(guard[n:n+1].Beyond(class)) == 0 {
		n++
	}
	return guard[:n]
}

// liftedStart and liftedEnd return the ends of a declaration, outside the
// $IFC groups that hold it but not the class.
func (r *rules) liftedStart(it *item, class engine.Guard) source.Span {
	if n := len(inside(it.guard, class)); n < len(it.guard) {
		return it.guard[n].If.Span
	}
	return it.text
}

func (r *rules) liftedEnd(it *item, class engine.Guard) source.Span {
	if n := len(inside(it.guard, class)); n < len(it.guard) && r.groups.Get(it.guard[n].If) != nil {
		return edit.WithTrailingComments(r.groups.Get(it.guard[n].If).End.Span)
	}
	return it.text
}

// mayStandIn reports whether a declaration keeps its meaning inside a class's block.
func (c *class) mayStandIn(it *item) bool {
	if it.member != nil || it.moved {
		return it.member == c
	}
	key := ir.Clascal.Key(it.name.Text)
	return it.kind == routineItem && !c.components[key] && c.owner.shared.support.object.unit.Classes[0].ByKey[key] == nil && !c.incomplete
}

// lastRun returns the first member that can stay where it is, with all after
// it. That is len(c.members) if none can.
func (r *rules) lastRun(c *class) int {
	guard, last := c.guard(), c.members[len(c.members)-1]
	at, _ := slices.BinarySearchFunc(r.items, last, byPosition)
	end := r.positionOf(r.liftedEnd(last, guard).After())
	for _, it := range r.items[at:] {
		if !it.position.before(end) {
			break
		} else if !c.mayStandIn(it) {
			return len(c.members)
		}
	}
	first := len(c.members)
	for i := first - 1; i >= 0 && slices.Equal(inside(c.members[i].guard, guard), inside(last.guard, guard)); i-- {
		start := r.liftedStart(c.members[i], guard)
		for ; at >= 0 && !r.items[at].position.before(r.positionOf(start)); at-- {
			if !c.mayStandIn(r.items[at]) {
				return first
			}
		}
		first = i
	}
	return first
}

func (r *rules) gatherMethods(c *engine.Conversion) {
	for _, class := range r.classes {
		if len(class.members) > 0 {
			r.gather(c, class)
			continue
		}
		guard := class.guard().Beyond(r.listing.outer)
		r.canvas.above(methodsOf, r.end, guard.Block(class.header(class.guard()), r.blockStart(class, class.guard()), edit.Code("END;\n")), edit.Code("\n"))
	}
	for _, it := range r.items {
		if it.dropped != nil && it.kind == routineItem && !it.exported {
			r.canvas.remove(it.dropped, it.text, !it.completes || it.member == nil)
		}
	}
}

func (r *rules) gather(c *engine.Conversion, class *class) {
	guard, first := class.guard(), r.lastRun(class)
	last := class.members[len(class.members)-1]
	around, end := inside(last.guard, guard), r.liftedEnd(last, guard)
	arriving, point, place := class.members[:first], end.After(), r.canvas.below
	start := end
	if first < len(class.members) {
		start = r.liftedStart(class.members[first], guard)
		point, place = start.Before(), r.canvas.above
	}
	for _, it := range filter(arriving, func(it *item) bool { return it.dropped == nil }) {
		r.takeAway(c, methodsOf, it)
		r.checkVariables(c, it, r.positionOf(point))
		if !it.completes && !it.exported && it != class.creation {
			c.Flag(it.name.Span, "helper-order", "%s needs THISCLASS, so it moves into METHODS OF %s; declare it FORWARD if earlier code calls it", it.name.Text, class.name().Text)
		}
	}
	extra := guard.Beyond(around)
	bodies := r.bodies(c, arriving, around, r.switchesAt(point))
	if !bodies.IsEmpty() && first < len(class.members) {
		bodies = append(bodies, edit.Code("\n"))
	}
	place(methodsOf, start, extra.Block(class.header(guard), r.blockStart(class, guard)), bodies)
	if !r.closeWithCreationBlock(class, around, first < len(class.members)) {
		r.canvas.below(methodsOf, end, extra.Block(edit.Code("END;\n")))
	}
}

// header returns the METHODS OF line, or one for each name that $IFC may choose.
func (c *class) header(outer engine.Guard) edit.Text {
	var lines lineList
	for _, v := range c.namings() {
		lines.add(v.guard.Beyond(outer), edit.Code("METHODS OF %s;", engine.NameOf(v.name)))
	}
	return lines.Text("")
}

// bodies writes out routines at a place that has a guard and switches.
func (r *rules) bodies(c *engine.Conversion, items []*item, outer engine.Guard, state switchState) edit.Text {
	var routines []edit.Text
	for _, it := range filter(items, func(it *item) bool { return it.dropped == nil }) {
		line := edit.Code("%s\n", lineOf(it.text))
		if entry := r.transition(c, it, state, r.switchesAt(it.span.Before())); entry != nil {
			line = edit.Code("%s\n%s", entry, line)
		}
		if exit := r.transition(c, it, r.switchesAt(it.span.After()), state); exit != nil {
			line = edit.Code("%s%s\n", line, exit)
		}
		routines = append(routines, it.guard.Beyond(outer).Block(line))
	}
	return edit.Join(routines, "\n")
}
