package engine

// Directives and USES clauses follow the files to their new names.
//
//	{$U libtk/UObject} UObject      {$U UObject.p} UObject
//	{$I libtk/UObject2.text}        {$I libtk-UOBJECT2.inc.p}

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

var (
	fileReference = &edit.Rule{Name: "file-reference", Reason: "The directive names the converted file."}
	addedUnit     = &edit.Rule{Name: "added-unit", Reason: "The converted code needs this unit."}
)

// usesClause is where more units can be listed under one setting.
type usesClause struct {
	// last is the last name of the clause, or if there is none the token that
	// a clause would follow.
	last   source.Span
	exists bool
	// keyword starts the clause, and semicolon ends it.
	keyword, semicolon source.Span
}

type addedUse struct {
	root    *project.Root
	support *Support
	guard   Guard
}

func (u *Unit) noteUsesClause(a *project.Analysis) {
	clause := usesClause{last: a.Module.Keyword}
	if unit := a.Module.Interface; unit != nil {
		clause.last = unit.Keyword
	}
	if uses := a.Streams[0].Uses; len(uses) > 0 {
		clause = usesClause{last: uses[len(uses)-1].Name.Span, exists: true}
		clause.keyword, clause.semicolon = u.PreviousActive(a, uses[0].Name.Span), u.NextActive(a, clause.last)
	}
	if !slices.Contains(u.clauses, clause) {
		u.clauses = append(u.clauses, clause)
	}
}

// AddUnit lists one more of the project's units in a root's USES clause.
func (c *Conversion) AddUnit(u *Unit, unit *project.Root, guard Guard) {
	u.added = append(u.added, addedUse{root: unit, guard: guard})
}

// AddSupport lists a supplied unit in a root's USES clause, and has it written.
func (c *Conversion) AddSupport(u *Unit, support *Support) {
	if !slices.Contains(support.users, u) {
		u.added = append(u.added, addedUse{support: support})
		c.Supply(u, support)
	}
}

// Supply has a supplied unit written where a root finds it.
func (c *Conversion) Supply(u *Unit, support *Support) {
	if support.users == nil {
		c.supports = append(c.supports, support)
	}
	support.users = append(support.users, u)
}

func (c *Conversion) pointToFiles() {
	bundled := map[*project.Root]*Support{}
	for _, u := range c.Units {
		for _, use := range u.Uses {
			if root := use.Root; root != nil && root.File.Origin == project.Bundled && u.converted {
				if bundled[root] == nil {
					bundled[root] = &Support{Name: root.Name, Text: func(c *Conversion) string { return c.direction.Files().Bundled(c, root) }}
				}
				c.Supply(u, bundled[root])
			}
		}
	}
	groups, scattered := c.connectedGroups(), false
	for _, u := range c.Units {
		for _, use := range u.Uses {
			scattered = scattered || use.Root != nil && use.Root.File.Origin != project.Bundled && path.Dir(use.Root.File.Path) != path.Dir(u.Root.File.Path)
		}
	}
	for _, support := range c.supports {
		c.placeSupport(support, groups)
	}
	for _, u := range c.Units {
		if u.converted && c.outputs[u.Root.File] != nil && !c.direction.Files().KeepNames {
			c.pointToIncludes(u)
			c.pointToUnits(u, bundled)
			c.listAddedUnits(u)
			c.pointToFolders(u, bundled, scattered)
		}
	}
}

// reference spells the way from one output to another. Library files are
// found through the compiler's search path, so only their names count.
func (c *Conversion) reference(from *Output, to string, library bool) string {
	relative := path.Base(to)
	if from.Library == library {
		relative, _ = filepath.Rel(path.Dir(from.Path), to) // both are relative to one folder
	}
	return c.direction.Files().Reference(filepath.ToSlash(relative))
}

func fileName(at source.Span, name string) edit.Text {
	text := edit.Text{edit.Literal(at.File.Form.Encoding.FromUnicode(name))}
	if at.Start < at.End && at.File.Text[at.Start-1] > ' ' {
		return append(edit.Text{edit.Literal(" ")}, text...) // only the Lisa reads {$Ifile}
	}
	return text
}

func (c *Conversion) pointToIncludes(u *Unit) {
	for _, inclusion := range u.includes {
		if at := inclusion.Directive.Argument; inclusion.Text != nil {
			to := c.outputs[c.Project.FileOf(inclusion.Text.File)]
			if !filepath.IsLocal(to.Path) {
				c.Flag(at, "outside-include", "this file lies outside the folder being converted, so it is not written; convert a folder that holds both")
			}
			c.Edits.Replace(fileReference, at, fileName(at, c.reference(c.outputs[c.Project.FileOf(at.File)], to.Path, to.Library)))
		}
	}
}

// unitFile returns the way to a unit's file, and whether the target would
// find that by the unit's name alone.
func (c *Conversion) unitFile(u *Unit, unit *project.Root, support *Support) (reference string, implied bool) {
	from, suffix := c.outputs[u.Root.File], c.direction.Files().Suffix
	if support != nil {
		return c.reference(from, c.supportPath(support, u), false), true
	}
	to := c.outputs[unit.File]
	if to == nil { // it has syntax errors, and will be converted once they are mended
		return c.direction.Files().unitName(unit) + suffix, true
	}
	return c.reference(from, to.Path, to.Library), strings.EqualFold(path.Base(to.Path), c.direction.Files().unitName(unit)+suffix)
}

func (c *Conversion) pointToUnits(u *Unit, bundled map[*project.Root]*Support) {
	for _, use := range u.Uses {
		if use.Root == nil {
			continue
		}
		if declared := c.direction.Files().unitName(use.Root); ir.ObjectPascal.Key(declared) != ir.ObjectPascal.Key(use.Name.Text) {
			c.Edits.Replace(respell, use.Name.Span, edit.Literal(declared))
		}
		switch reference, implied := c.unitFile(u, use.Root, bundled[use.Root]); {
		case !c.direction.Files().UnitDirectives:
		case use.File.File != nil:
			c.Edits.Replace(fileReference, use.File, fileName(use.File, reference))
		case !implied:
			c.Edits.Before(fileReference, use.Name.Span, edit.Code("{$U %s} ", fileName(use.Name.Span.Before(), reference)))
		}
	}
}

// pointToFolders writes the target's search path, if a root needs one. Where
// units are scattered, that has a unit's own folder too: its user may lie elsewhere.
func (c *Conversion) pointToFolders(u *Unit, bundled map[*project.Root]*Support, scattered bool) {
	searchPath := c.direction.Files().SearchPath
	if searchPath == nil {
		return
	}
	var folders []string
	units := slices.Clone(u.added)
	for _, use := range u.Uses {
		if use.Root != nil {
			units = append(units, addedUse{root: use.Root, support: bundled[use.Root]})
		}
	}
	for _, unit := range units {
		reference, _ := c.unitFile(u, unit.root, unit.support)
		if folder := path.Dir(reference); (folder != "." || scattered && u.Root.Unit) && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	if len(folders) > 0 {
		c.Edits.Before(fileReference, source.Span{File: u.Root.File.Text().File}, searchPath(folders))
	}
}

func (c *Conversion) listAddedUnits(u *Unit) {
	if len(u.added) == 0 {
		return
	}
	for _, clause := range u.clauses {
		var list edit.Text
		for i, added := range u.added {
			entry := edit.Text{edit.Literal(added.name())}
			if reference, _ := c.unitFile(u, added.root, added.support); c.direction.Files().UnitDirectives {
				entry = edit.Code("{$U %s} %s", fileName(u.clauses[0].last.Before(), reference), entry)
			}
			if clause.exists && added.support != nil && added.support.First {
				c.Edits.After(addedUnit, clause.keyword, edit.Code(" %s,", entry))
				continue
			}
			if i > 0 || clause.exists {
				entry = edit.Code(", %s", entry)
			}
			list = append(list, added.guard.Around(entry))
		}
		if clause.exists {
			c.Edits.Before(addedUnit, clause.semicolon, list)
		} else {
			c.Edits.After(addedUnit, edit.WithTrailingComments(clause.last), edit.Code("\nUSES %s;", list))
		}
	}
}

func (a addedUse) name() string {
	if a.support != nil {
		return a.support.Name
	}
	return a.root.Name
}
