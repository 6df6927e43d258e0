package toclascal

// The Lisa has one USES clause, after INTERFACE or the program's heading, and
// wants each unit listed after those whose names its interface uses.
//
//	USES UBox;                      USES UObject, UShape, UBox, UPen;
//	IMPLEMENTATION USES UPen;       IMPLEMENTATION

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var completeUses = &edit.Rule{Name: "uses", Reason: "The Lisa wants every unit that is needed in one USES clause, each after those that it needs."}

// listing is what a root shows to others, and needs from them.
type listing struct {
	// twin is set for a supplied unit, and initialised for one with creation blocks.
	twin, initialised bool
	// namesTObject and namesMPW say which supplied units its interface needs.
	namesTObject, namesMPW bool
	// outer is the guard of the whole root.
	outer engine.Guard
	// globals are its top-level names, and exports the items that others see.
	globals []global
	exports map[*item]bool
	// needed are predeclared names that new code uses. outside holds those that
	// the old code does, and those of absent units.
	needed   []string
	outside  engine.Ordered[string, name]
	supplied []*supportUnit
	// typeFiles declare the types that new code names.
	typeFiles []*source.File
	// clauses are its USES clauses, from the keyword to the semicolon.
	clauses []source.Span
	// onceRooted is work that waits until the roots of classes are chosen, and
	// edits takes its edits.
	onceRooted []func()
	edits      edit.List
}

func (l *listing) supply(unit *supportUnit) { l.supplied = engine.AppendNew(l.supplied, unit) }

func (r *rules) noteListing() {
	l := &r.listing
	l.outer, l.exports = r.GuardOf(r.end), map[*item]bool{}
	for _, a := range r.Analyses {
		for _, part := range a.Parts() {
			r.noteGlobals(part)
			if uses := filter(part.Uses, func(use *ir.Use) bool { return use.Name.Span.File != nil && r.Seen(use.Name.Span) }); len(uses) > 0 {
				keyword, semicolon := r.PreviousActive(a, uses[0].Name.Span), r.NextActive(a, uses[len(uses)-1].Name.Span)
				if strings.EqualFold(keyword.Text(), "uses") {
					l.clauses = engine.AppendNew(l.clauses, keyword.To(semicolon))
				}
			}
		}
	}
	for _, it := range r.items {
		l.exports[it] = l.exports[it] || it.exported || it.moved && it.kind != routineItem
	}
	for _, a := range r.Analyses {
		for _, ref := range a.Module.Refs {
			if _, routine := ref.Symbol.(*ir.Routine); routine && r.hasAnnex() && ref.Symbol.Declared().Unit == r.Root.Name {
				if user, used := r.itemAt(ref.Name.Span), r.itemAt(ref.Symbol.Declared().Name.Span); used != nil && used.moved && (user == nil || !user.moved) {
					l.exports[used] = true
				}
			}
		}
	}
}

// entry is a unit in a USES clause.
type entry struct {
	// One of root and support is set, unless the unit is absent.
	root    *rules
	support *supportUnit
	name    string
	guard   engine.Guard
	// written is its text in the clause that stays, and use its origin.
	written bool
	use     *engine.Use
}

func (e entry) key() string { return ir.ObjectPascal.Key(e.name) }

func (d *direction) entryFor(root *project.Root) entry {
	if r := d.roots.Get(root); r != nil && r.listing.twin {
		return entry{root: r, support: d.support.named(root.Name), name: root.Name}
	}
	return entry{root: d.roots.Get(root), name: root.Name}
}

// usesPlanner finds what each unit's interface needs.
type usesPlanner struct {
	*direction
	owners map[*source.File]*project.Root
	needs  map[*rules][]entry
}

func (d *direction) completeUses(c *engine.Conversion) {
	p := &usesPlanner{direction: d, owners: map[*source.File]*project.Root{}, needs: map[*rules][]entry{}}
	for _, u := range c.Units {
		for _, file := range u.Files {
			if u.Root.Unit && p.owners[file.Text().File] == nil {
				p.owners[file.Text().File] = u.Root
			}
		}
	}
	for _, r := range d.roots.All() {
		if c.Edits.Merge(&r.listing.edits); !r.listing.twin {
			entries := p.entriesOf(c, r)
			r.writeUses(c, entries)
			r.checkGlobals(c, entries)
		}
	}
}

func (p *usesPlanner) owning(r *rules, files []*source.File) (entries []entry) {
	for _, file := range files {
		if owner := p.owners[file]; owner != nil && owner != r.Root && file != r.home && r.includes[file] == nil {
			entries = append(entries, p.entryFor(owner))
		}
	}
	return entries
}

// neededBy returns the units whose names a unit's interface uses.
func (p *usesPlanner) neededBy(unit *rules) []entry {
	needs, known := p.needs[unit]
	if known || unit == nil {
		return needs
	}
	var files []*source.File
	for _, it := range unit.items {
		for _, file := range it.foreign {
			if it.exported || it.moved {
				files = engine.AppendNew(files, file)
			}
		}
	}
	// What only other settings need may clash with what this one has.
	needs = filter(p.owning(unit, files), func(e entry) bool {
		return slices.ContainsFunc(unit.Uses, func(use engine.Use) bool { return use.Default && use.Name.Key == e.key() })
	})
	if unit.listing.namesTObject {
		needs = append(needs, entry{support: p.support.object, name: p.support.object.Name})
	}
	if unit.listing.namesMPW {
		needs = append(needs, entry{support: p.support.mpw, name: p.support.mpw.Name})
	}
	p.needs[unit] = needs
	return needs
}

// startedBy returns the units with creation blocks that start before a unit, in that order.
func (p *usesPlanner) startedBy(unit *rules, seen map[*rules]bool) (entries []entry) {
	for _, use := range unit.Uses {
		if used := p.roots.Get(use.Root); used != nil && !seen[used] && len(use.Guard) == 0 {
			seen[used] = true
			if entries = append(entries, p.startedBy(used, seen)...); used.listing.initialised {
				entries = append(entries, p.entryFor(use.Root))
			}
		}
	}
	return entries
}

// entriesOf returns a root's whole USES clause.
func (p *usesPlanner) entriesOf(c *engine.Conversion, r *rules) (entries []entry) {
	met := map[string]bool{ir.ObjectPascal.Key(r.Root.Name): r.Root.Unit}
	var add func(e entry)
	add = func(e entry) {
		if met[e.key()] && (!e.written || len(e.guard) == 0 && len(r.listing.clauses) < 2) || e.root != nil && e.root.listing.twin && e.support == nil {
			return
		}
		met[e.key()] = true
		needs := p.neededBy(e.root)
		if e.root != nil && !r.Root.Unit {
			needs = append(p.startedBy(e.root, map[*rules]bool{}), needs...)
		}
		for _, needed := range needs {
			if needed.guard = e.guard; !r.listsConditionally(needed, e) && !p.rivals(c, r, needed) {
				add(needed)
			}
		}
		entries = append(entries, e)
	}
	for i, use := range r.Uses {
		e := entry{name: use.Name.Text}
		if use.Root != nil {
			e = p.entryFor(use.Root)
		}
		e.use, e.guard, e.written = &r.Uses[i], use.Guard.Beyond(r.listing.outer), !r.isPrivate(use.Name.Span)
		if e.root != nil && !e.written && p.reaches(e.root, r, map[*rules]bool{}) {
			c.Flag(use.Name.Span, "mutual-units", "%s uses this unit in turn, which the Lisa does not allow; join the two, or move what both need to a third", use.Name.Text)
		}
		add(e)
	}
	for _, e := range p.owning(r, r.listing.typeFiles) {
		add(e)
	}
	for _, unit := range r.listing.supplied {
		add(entry{support: unit, name: unit.Name})
	}
	return entries
}

// rivals reports whether a unit that a root does not list stands in for one
// that it does, under other settings. No renaming lets those stand together.
func (p *usesPlanner) rivals(c *engine.Conversion, r *rules, needed entry) bool {
	if needed.root == nil || slices.ContainsFunc(r.Uses, func(use engine.Use) bool { return use.Root == needed.root.Root }) {
		return false
	}
	groups := map[source.Span]bool{}
	for _, g := range needed.root.listing.globals {
		groups[c.Names.Group(g.Span)] = g.item.exported
	}
	return slices.ContainsFunc(r.Uses, func(use engine.Use) bool {
		listed := p.roots.Get(use.Root)
		return listed != nil && slices.ContainsFunc(listed.listing.globals, func(g global) bool { return g.item.exported && groups[c.Names.Group(g.Span)] })
	})
}

// listsConditionally reports whether the user's own $IFCs decide on a unit that another needs.
func (r *rules) listsConditionally(needed, by entry) bool {
	return slices.ContainsFunc(r.Uses, func(use engine.Use) bool {
		return use.Name.Key == needed.key() && !r.isPrivate(use.Name.Span) && len(use.Guard.Beyond(r.listing.outer))+len(by.guard) > 0
	})
}

func (r *rules) isPrivate(at source.Span) bool {
	return r.Root.Unit && r.middle.File != nil && r.positionOf(r.middle).before(r.positionOf(at))
}

func (p *usesPlanner) reaches(from, to *rules, seen map[*rules]bool) bool {
	seen[from] = true
	return from == to || slices.ContainsFunc(from.Uses, func(use engine.Use) bool {
		next := p.roots.Get(use.Root)
		return next != nil && !seen[next] && p.reaches(next, to, seen)
	})
}
