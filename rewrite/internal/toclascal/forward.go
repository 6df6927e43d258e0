package toclascal

// The Lisa takes an unknown name for a later class, but only within one TYPE
// part, and not after ^. So the parts between a class and its first mention are
// joined, and a pointer goes through an alias.
//
//	TYPE TShelf = OBJECT b: TBook END;      CONST most = 3;
//	CONST most = 3;                         TYPE TShelf = SUBCLASS ...
//	TYPE PBook = ^TBook;                         TBookAlias = TBook; PBook = ^TBookAlias;
//	     TBook = OBJECT ...                      TBook = SUBCLASS ...

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

// stretches returns the ranges of items that must lie in one TYPE part. apart
// reports whether two neighbours do not.
func stretches(items []*item, apart func(a, b *item) bool) (ranges [][2]int) {
	index := map[*item]int{}
	for i, it := range items {
		index[it] = i
	}
	first, last, broken := 0, -1, false
	for i, it := range items {
		if i > last && (i == 0 || apart(items[i-1], it)) {
			first = i
		}
		broken = broken || i <= last && apart(items[i-1], it)
		for _, needed := range it.needs {
			if it.kind == typeItem && needed.kind == typeItem && index[needed] > i {
				last = max(last, index[needed])
			}
		}
		if i == last && broken && (i+1 == len(items) || apart(it, items[i+1])) {
			ranges, broken = append(ranges, [2]int{first, last + 1}), false
		} else if i == last && broken {
			last++
		}
	}
	return ranges
}

// divide sorts a stretch into what must precede its types, those, and the rest.
func divide(c *engine.Conversion, stretch []*item) (early, types, late []*item) {
	isEarly := map[*item]bool{}
	var hoist func(it *item)
	hoist = func(it *item) {
		if isEarly[it] || it.kind == routineItem || !slices.Contains(stretch, it) {
			return
		}
		if isEarly[it] = true; it.declares != nil {
			c.Flag(it.name.Span, "type-parts", "a constant between two classes that name each other depends on %s; write its value", it.name.Text)
			return
		}
		for _, needed := range it.needs {
			hoist(needed)
		}
	}
	for _, it := range stretch {
		for _, needed := range it.needs {
			if it.kind == typeItem && needed.kind != typeItem {
				hoist(needed)
			}
		}
		if it.kind == settingItem {
			hoist(it)
		}
	}
	return filter(stretch, func(it *item) bool { return isEarly[it] }),
		filter(stretch, func(it *item) bool { return !isEarly[it] && it.kind == typeItem }),
		filter(stretch, func(it *item) bool { return !isEarly[it] && it.kind != typeItem })
}

// joinTypes orders declarations that are being written out anew.
func (r *rules) joinTypes(c *engine.Conversion, items []*item) []*item {
	for _, s := range stretches(items, func(a, b *item) bool { return a.kind != b.kind }) {
		early, types, late := divide(c, items[s[0]:s[1]])
		copy(items[s[0]:], slices.Concat(early, types, late))
	}
	return items
}

// joinExportedTypes moves what stands between the TYPE parts of an interface.
func (r *rules) joinExportedTypes(c *engine.Conversion) {
	items := filter(r.items, func(it *item) bool { return it.exported && it.dropped == nil })
	for _, s := range stretches(items, func(a, b *item) bool { return a.section != b.section }) {
		early, types, late := divide(c, items[s[0]:s[1]])
		if len(types) == 0 {
			continue
		}
		first, last := items[s[0]], items[s[1]-1]
		for _, it := range slices.Concat(early, late) {
			it.moved = true
			r.takeAway(c, forwardObject, it)
		}
		for _, it := range types {
			if it.section != types[0].section {
				r.canvas.remove(forwardObject, it.section, false)
			}
		}
		r.canvas.above(forwardObject, first.section, r.declarations(early, first.guard))
		end := r.liftedEnd(last, nil)
		r.canvas.below(forwardObject, end, r.declarations(filter(late, func(it *item) bool { return it.kind != routineItem }), nil))
		var headings lineList
		for _, it := range filter(late, func(it *item) bool { return it.kind == routineItem }) {
			headings.add(it.guard, lineOf(it.text))
		}
		r.canvas.below(forwardObject, end, headings.Text(""))
	}
}

// pointAhead handles ^T in a top-level declaration, where T may be a later class.
func (r *rules) pointAhead(t *ir.PointerType) {
	elem, named := t.Elem.(*ir.NamedType)
	user := r.itemAt(t.Span)
	if !named || user == nil || user.kind != typeItem {
		return
	}
	for _, needed := range user.needs {
		if needed.declares != nil && needed.name.Key == elem.Name.Key && user.position.before(needed.position) {
			r.aliasAhead(user, needed, elem.Name)
		}
	}
	if user.declares != nil && user.name.Key == elem.Name.Key {
		r.aliasAhead(user, user, elem.Name)
	}
}

func (r *rules) aliasAhead(user, class *item, mention ir.Ident) {
	alias := engine.Global(r.home, "alias "+user.name.Key+" "+class.name.Key, class.name.Text+"Alias")
	r.Edits.Replace(forwardObject, mention.Span, alias)
	r.Edits.Before(forwardObject, user.span, edit.Code("%s = %s; ", alias, engine.NameOf(class.name)))
}
