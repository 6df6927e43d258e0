package naming

import (
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
)

// Target describes the language that names must suit.
type Target struct {
	Dialect ir.Dialect
	// Reserved reports whether a key is a keyword, or a predeclared name that
	// a new one should not hide.
	Reserved func(key string) bool
	// Respell is the rule for a name that is spelled unlike its declaration.
	Respell *edit.Rule
	// HasComponent reports whether a class, known by the place of its name,
	// has a field or method with this key.
	HasComponent func(class source.Span, key string) bool
	// Text returns the tokens of a file.
	Text func(*source.File) *scan.Text
}

// Table holds the names of a whole conversion.
type Table struct {
	target  Target
	roots   []*Notes
	parents map[source.Span]source.Span
	renames map[source.Span]*Rename
	order   []*Rename
	fresh   map[edit.Fresh]string
	space   space
	// enclosing holds what Enclose was told of each group.
	enclosing map[source.Span][]source.Span
}

// Rename is the decision to give a group another name.
type Rename struct {
	Rule *edit.Rule
	// Declared is the group's first declaration.
	Declared source.Span
	New      string

	candidates  []string
	local       bool
	occurrences []source.Span
}

// twin lets locals that had one name keep one: they hid each other before in
// just the same way.
func (r *Rename) twin() string {
	if r.local {
		return strings.ToLower(r.Declared.Text())
	}
	return ""
}

// NewTable joins the notes of all roots.
func NewTable(target Target, roots []*Notes) *Table {
	t := &Table{target: target, roots: roots, parents: map[source.Span]source.Span{},
		renames: map[source.Span]*Rename{}, fresh: map[edit.Fresh]string{}, enclosing: map[source.Span][]source.Span{}}
	readers := map[*source.File][]*Notes{}
	for _, notes := range roots {
		for _, link := range notes.links {
			t.link(link[0], link[1])
		}
		for file := range notes.Files {
			readers[file] = append(readers[file], notes)
		}
	}
	for _, notes := range roots {
		t.linkSharedIncludes(notes, readers)
	}
	t.space = newSpace(target, roots, readers)
	return t
}

// linkSharedIncludes joins what one occurrence means to different roots.
func (t *Table) linkSharedIncludes(notes *Notes, readers map[*source.File][]*Notes) {
	if !slices.ContainsFunc(slices.Collect(maps.Keys(notes.Files)), func(f *source.File) bool { return readers[f][0] != notes }) {
		return
	}
	for _, occurrence := range slices.SortedFunc(maps.Keys(notes.bindings), source.Compare) {
		if other, bound := readers[occurrence.File][0].bindings[occurrence]; bound {
			t.link(notes.bindings[occurrence], other)
		}
	}
}

// Group returns the declaration that stands for all those spelled like one.
func (t *Table) Group(declared source.Span) source.Span {
	for {
		parent, linked := t.parents[declared]
		if !linked {
			return declared
		}
		declared = parent
	}
}

func (t *Table) link(declared, first source.Span) {
	if a, b := t.Group(declared), t.Group(first); a != b {
		t.parents[a] = b
	}
}

// Rename gives a symbol's group the first free candidate, or failing that the
// first candidate with a number. A local symbol is one that only routines see.
// The first decision about a group stands.
func (t *Table) Rename(rule *edit.Rule, declared source.Span, local bool, candidates ...string) {
	if group := t.Group(declared); t.renames[group] == nil {
		t.renames[group] = &Rename{Rule: rule, Declared: group, candidates: candidates, local: local}
		t.order = append(t.order, t.renames[group])
	}
}

// Respell gives a symbol's group a name that is known to suit it.
func (t *Table) Respell(rule *edit.Rule, declared source.Span, name string) {
	if !t.Renamed(declared) {
		t.Rename(rule, declared, false)
		t.renames[t.Group(declared)].New = name
	}
}

// Enclose says that a symbol will be seen in a method of a class, so that a new
// name for it must differ from the components.
func (t *Table) Enclose(declared, class source.Span) {
	if group := t.Group(declared); !slices.Contains(t.enclosing[group], class) {
		t.enclosing[group] = append(t.enclosing[group], class)
	}
}

// Renamed reports whether a symbol's group is to get another name.
func (t *Table) Renamed(declared source.Span) bool { return t.renames[t.Group(declared)] != nil }

// Settle chooses every new name, those that the edits mention included, and
// adds the edits that spell the occurrences. It returns the renames.
func (t *Table) Settle(edits *edit.List) []*Rename {
	var respelled [][2]source.Span
	for _, notes := range t.roots {
		for occurrence, declared := range notes.bindings {
			group := t.Group(declared)
			if rename := t.renames[group]; rename != nil {
				rename.occurrences = append(rename.occurrences, occurrence)
			} else if !sameName(occurrence.Text(), group.Text()) {
				respelled = append(respelled, [2]source.Span{occurrence, group})
			}
		}
	}
	for _, pair := range respelled {
		t.space.noteWord(pair[0], pair[1].Text())
	}
	t.chooseNames(edits)
	for _, rename := range t.order {
		for _, occurrence := range rename.occurrences {
			edits.Replace(rename.Rule, occurrence, edit.Literal(rename.New))
		}
	}
	for _, pair := range respelled {
		edits.Replace(t.target.Respell, pair[0], edit.Literal(pair[1].Text()))
	}
	for _, notes := range t.roots {
		for occurrence, name := range notes.predeclared {
			edits.Replace(t.target.Respell, occurrence, edit.Literal(name))
		}
	}
	return t.order
}

func sameName(a, b string) bool { return a == b || ir.ObjectPascal.Key(a) == ir.ObjectPascal.Key(b) }

// chooseNames settles the widely seen names first, so that locals give way.
func (t *Table) chooseNames(edits *edit.List) {
	for _, local := range []bool{false, true} {
		for _, rename := range t.order {
			if rename.local == local && rename.New == "" {
				rename.New = t.space.claim(rename.candidates, rename.twin(), local, append(rename.occurrences, rename.Declared), rename.Declared.File,
					t.enclosing[rename.Declared]...)
			}
		}
		edits.Names(func(name edit.Name) {
			fresh := name.Fresh
			if fresh.Want != "" && local == (fresh.Home.End > 0) {
				t.Choose(fresh)
			}
		})
	}
}

// Choose settles a fresh name. Settle does so for all that the edits mention.
func (t *Table) Choose(fresh edit.Fresh) {
	if _, chosen := t.fresh[fresh]; !chosen {
		t.fresh[fresh] = t.space.claim([]string{fresh.Want}, fresh.Twin, fresh.Home.End > 0, []source.Span{fresh.Home}, fresh.Home.File)
	}
}

// Spell is the edit.Speller of a settled table.
func (t *Table) Spell(name edit.Name) string {
	if name.Fresh.Want != "" {
		return t.fresh[name.Fresh]
	}
	group := t.Group(name.Declared)
	if rename := t.renames[group]; rename != nil {
		return rename.New
	}
	return group.Text()
}

// Chosen returns the spelling of a fresh name, or "" if no edit mentions it.
func (t *Table) Chosen(fresh edit.Fresh) string { return t.fresh[fresh] }
