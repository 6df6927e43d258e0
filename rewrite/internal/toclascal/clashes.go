package toclascal

// When names meet, the one that is hardest to change stays: a predeclared or
// supplied one, one of a library or of the linker, and then the first.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/internal/once"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

// clash is names with one key on the Lisa that are seen together.
type clash []name

// global is a top-level name and its declaration.
type global struct {
	name
	item  *item
	class bool
}

func (r *rules) noteGlobals(part *ir.Part) {
	groups := map[string][]name{}
	byKey(r.shared, groups, part.Scope.Names)
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		for _, n := range groups[key] {
			if it := r.itemAt(n.Span); it != nil && it.dropped == nil && (it.member == nil || it.member.creationEnds == nil || it != it.member.creation) && r.first("global", n.Span) {
				n.external = n.external || r.linked[n.Span]
				r.listing.globals = append(r.listing.globals, global{n, it, it.declares != nil && it.name.Key == n.Key})
			}
		}
	}
}

// checkGlobals looks at the one name space of a root and the units that it lists.
func (r *rules) checkGlobals(c *engine.Conversion, entries []entry) {
	var groups engine.Ordered[string, *clash]
	add := func(n name, newcomer bool) {
		n.newcomer = newcomer
		group := groups.Ensure(n.lisaKey(), new(clash))
		*group = append(*group, n)
	}
	for _, word := range r.listing.needed {
		add(fixedName(word), true)
	}
	for _, n := range r.listing.outside.All() {
		add(n, n.newcomer)
	}
	for _, e := range entries {
		if e.support != nil {
			for _, n := range e.support.names() {
				add(n, true)
			}
		} else if e.root != nil {
			for _, g := range filter(e.root.listing.globals, func(g global) bool { return !g.item.moved || g.item.exported }) {
				if g.item.exported {
					add(g.name, e.use == nil && !slices.ContainsFunc(r.Uses, func(use engine.Use) bool { return use.Root == e.root.Root }))
				}
			}
		}
	}
	for _, g := range r.listing.globals {
		add(g.name, false)
	}
	for _, e := range filter(entries, func(e entry) bool { return e.root != nil }) {
		for _, g := range filter(e.root.listing.globals, func(g global) bool { return g.item.moved && !g.item.exported }) {
			if add(g.name, true); r.includes[g.Span.File] != nil {
				c.Flag(g.Span, "shared-include", "unit %s now exports %s, which its user %s includes too; leave the include to the unit", e.name, g.Text, r.Root.Name)
			}
		}
	}
	for _, group := range groups.All() {
		r.shared.clashes = append(r.shared.clashes, *group)
	}
	if !r.Root.Unit {
		r.checkClassNames()
	}
}

// checkClassNames looks at all classes of a program, which the Lisa's run-time
// finds by name.
func (r *rules) checkClassNames() {
	var groups engine.Ordered[string, *clash]
	seen := map[*rules]bool{}
	var visit func(unit *rules)
	visit = func(unit *rules) {
		if unit == nil || seen[unit] {
			return
		}
		seen[unit] = true
		for _, use := range unit.Uses {
			if use.Default {
				visit(r.shared.roots.Get(use.Root))
			}
		}
		for _, c := range unit.classes {
			n := name{Ident: c.name(), newcomer: true}
			group := groups.Ensure(n.lisaKey(), new(clash))
			*group = append(*group, n)
		}
	}
	visit(r)
	for _, group := range groups.All() {
		r.shared.clashes = append(r.shared.clashes, *group)
	}
}

func (d *direction) settleNames(c *engine.Conversion) {
	for _, names := range filter(d.clashes, func(names clash) bool { return len(names) > 1 }) {
		slices.SortStableFunc(names, func(a, b name) int { return cmp.Compare(d.freedom(c, a), d.freedom(c, b)) })
		var staying []name
		for _, n := range names {
			fixed := d.freedom(c, n) == 0
			if !fixed && c.Names.Renamed(n.Span) {
				continue
			}
			if !fixed && slices.ContainsFunc(staying, func(other name) bool { return meet(c, n, other) }) {
				rename(c, eightCharacters, n, shortForms(n.Text)...)
			} else {
				staying = append(staying, n)
			}
		}
	}
}

// freedom ranks a name by how easily it changes, from 0 for not at all.
func (d *direction) freedom(c *engine.Conversion, n name) int {
	switch {
	case n.Span.File == nil || d.standardName(c.Names.Group(n.Span)) != "":
		return 0
	case !c.Writable(c.Names.Group(n.Span)):
		return 1
	case n.external:
		return 2
	}
	return 3
}

// meet tells a clash from declarations in alternative branches, and from a
// name that hid the other before.
func meet(c *engine.Conversion, a, b name) bool {
	return (a.Key != b.Key || a.newcomer || b.newcomer) && (b.Span.File == nil || c.Names.Group(a.Span) != c.Names.Group(b.Span))
}

func rename(c *engine.Conversion, rule *edit.Rule, n name, candidates ...string) {
	c.Names.Rename(rule, n.Span, n.local, candidates...)
	if n.external {
		c.Flag(n.Span, "external-name", "%s is renamed, so rename it in the code that defines it too", n.Text)
	}
}

var wordOfName = once.Regexp(`[_%]*(?:[A-Z]+[a-z]*|[a-z]+|[0-9]+)|[_%]+`)

// shortForms returns forms of a name that bring its last word within 8
// characters, and failing those, forms with a prefix.
func shortForms(text string) (forms []string) {
	words := wordOfName().FindAllString(text, -1)
	for _, length := range []int{4, 3, 2, 1} {
		var form strings.Builder
		for _, word := range words[:len(words)-1] {
			form.WriteString(word[:min(len(word), length)])
		}
		if len(words) > 1 && len(text) > 8 && form.Len() < 8 {
			forms = append(forms, form.String()+words[len(words)-1])
		}
	}
	return append(forms, naming.Prefixed("my", text), naming.Prefixed("a", text), naming.Prefixed("the", text))
}

// nameUnits renames the roots whose names the Lisa cannot take or tell apart,
// and finds a name for each program's annex.
func (d *direction) nameUnits() {
	d.unitNames, d.annexNames = map[string]string{}, map[*project.Root]string{}
	owners := map[string]string{"umpw": "", "uobject": "uobject"}
	free := func(key string) bool { _, taken := owners[key]; return !taken }
	for _, root := range d.project.Roots {
		if key := ir.Clascal.Key(root.Name); free(key) && root.Unit {
			owners[key] = ir.ObjectPascal.Key(root.Name)
		}
	}
	for _, root := range d.project.Roots {
		key := ir.ObjectPascal.Key(root.Name)
		if d.unitNames[key] == "" && d.twinOf(root.File.Text().File) == nil && !root.Dialect().IsClascal() && (isKeyword(key) || root.Unit && owners[ir.Clascal.Key(key)] != key) {
			d.unitNames[key] = freeName(root.Name, free)
			owners[ir.Clascal.Key(d.unitNames[key])] = key
		}
	}
	for _, file := range d.project.Files() {
		if key := ir.Clascal.Key(file.Stem()); free(key) {
			owners[key] = ""
		}
	}
	for _, root := range filter(d.project.Roots, func(root *project.Root) bool { return !root.Unit }) {
		annex := "U" + naming.Capitalised(root.Name)
		if !free(ir.Clascal.Key(annex)) {
			annex += "Classes"
		}
		if !free(ir.Clascal.Key(annex)) {
			annex = freeName(annex, free)
		}
		d.annexNames[root], owners[ir.Clascal.Key(annex)] = annex, ""
	}
}

func (d *direction) unitName(old string) string {
	return cmp.Or(d.unitNames[ir.ObjectPascal.Key(old)], old)
}

func (r *rules) renameRoot() {
	if spelling := r.shared.unitName(r.Root.Name); spelling != r.Root.Name {
		rule := eightCharacters
		if isKeyword(r.Root.Name) {
			rule = lisaKeyword
		}
		r.Edits.Replace(rule, r.Analyses[0].Module.Name.Span, edit.Literal(spelling))
	}
}
