package toclascal

// A USES clause keeps the text of the units that stay in it, and takes the
// others before the next of those, or at its end.

import (
	"slices"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

func (r *rules) writeUses(c *engine.Conversion, entries []entry) {
	for _, e := range entries {
		if e.support != nil && !e.written && !r.shared.hasTwin(e.name) {
			c.Supply(r.Unit, &e.support.Support)
		}
	}
	if r.hasAnnex() {
		r.writeAnnex(c, r.clause(c, entries))
		entries = append(slices.Clone(entries), entry{name: r.shared.annexNames[r.Root]})
	}
	stays := slices.ContainsFunc(entries, func(e entry) bool { return e.written })
	for _, clause := range r.listing.clauses {
		if !stays || r.isPrivate(clause) {
			r.canvas.remove(completeUses, clause, false)
		}
	}
	switch {
	case stays:
		r.amendClauses(c, entries)
	case len(entries) > 0:
		r.canvas.firstBelow(completeUses, edit.WithTrailingComments(r.start), r.clause(c, entries), edit.Code("\n"))
	}
}

// hasTwin reports whether a file of the project becomes a supplied unit.
func (d *direction) hasTwin(name string) bool {
	for root, r := range d.roots.All() {
		if r.listing.twin && root.Name == name && root.File.Origin != project.Bundled {
			return true
		}
	}
	return false
}

func (r *rules) entryText(c *engine.Conversion, e entry) edit.Text {
	switch {
	case e.support == nil && e.root != nil:
		return edit.Code("{$U %s} %s", c.UnitReference(r.Unit, e.root.Root), edit.Literal(r.shared.unitName(e.root.Root.Name)))
	case e.use != nil && e.support == nil:
		return edit.Text{edit.Copy(r.entrySpan(e.use))}
	}
	return edit.Code("{$U %s} %s", edit.Literal(e.name), edit.Literal(e.name))
}

// entrySpan returns a unit's name with the $U before it.
func (r *rules) entrySpan(use *engine.Use) source.Span {
	if previous := r.Previous(use.Name.Span); use.File.File != nil && previous.Contains(use.File) {
		return previous.To(use.Name.Span)
	}
	return use.Name.Span
}

// clause writes a whole USES clause. Commas face a unit that is always there.
func (r *rules) clause(c *engine.Conversion, entries []entry) edit.Text {
	pivot := max(0, slices.IndexFunc(entries, func(e entry) bool { return len(e.guard) == 0 }))
	var list edit.Text
	for i, e := range entries {
		text := r.entryText(c, e)
		if i < pivot {
			text = edit.Code("%s, ", text)
		} else if i > pivot {
			text = edit.Code(", %s", text)
		}
		list = append(list, e.guard.Beyond(entries[pivot].guard).Around(text))
	}
	return entries[pivot].guard.Around(edit.Code("USES %s;", list))
}

func (r *rules) amendClauses(c *engine.Conversion, entries []entry) {
	var arriving []entry
	kept := map[*engine.Use]bool{}
	for _, e := range entries {
		if !e.written {
			arriving = append(arriving, e)
			continue
		}
		var text edit.Text
		for _, added := range arriving {
			text = append(text, added.guard.Beyond(e.guard).Around(edit.Code("%s, ", r.entryText(c, added))))
		}
		c.Edits.Before(completeUses, r.entrySpan(e.use), text)
		arriving, kept[e.use] = nil, true
	}
	for i := range r.Uses {
		if use := &r.Uses[i]; !kept[use] && !r.isPrivate(use.Name.Span) {
			span := r.entrySpan(use)
			if comma := r.Previous(span); comma.Text() == "," {
				span = comma.To(span)
			} else if comma := r.Next(span); comma.Text() == "," {
				span = span.To(r.Next(comma).Before())
			}
			r.canvas.remove(completeUses, span, false)
		}
	}
	for _, clause := range filter(r.listing.clauses, func(clause source.Span) bool { return !r.isPrivate(clause) }) {
		var text edit.Text
		for _, added := range arriving {
			text = append(text, added.guard.Around(edit.Code(", %s", r.entryText(c, added))))
		}
		c.Edits.Before(completeUses, r.lastToken(clause), text)
	}
}
