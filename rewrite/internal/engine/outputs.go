package engine

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

// FileRules say how a target names files and refers to them.
type FileRules struct {
	// Suffix ends the name of a program or unit, and IncludeSuffix that of an
	// include file.
	Suffix, IncludeSuffix string
	// KeepNames is set, and the suffixes and references are not, if every file
	// stays where it is.
	KeepNames bool
	// UnitName, if it is set, gives a unit the name that it has in the target.
	UnitName func(name string) string
	// SearchPath, if it is set, returns what stands above a root's heading to
	// tell the target the other folders that hold its units.
	SearchPath func(folders []string) edit.Text
	// Reference spells a relative path with slashes as $I and $U want it.
	Reference func(relative string) string
	// UnitDirectives is set if $U tells the target where a unit is.
	UnitDirectives bool
	// Bundled returns the target's twin of the bundled UObject, once names are
	// settled.
	Bundled func(c *Conversion, original *project.Root) string
}

func (rules FileRules) unitName(unit *project.Root) string {
	if rules.UnitName == nil {
		return unit.Name
	}
	return rules.UnitName(unit.Name)
}

// Output is one converted file.
type Output struct {
	// From is nil for a unit that lisaport supplies.
	From *project.File
	// Path is relative to the output folder, or for a library file to its
	// library, with slashes.
	Path    string
	Library bool
	edit.Result

	// copied is set if the file is passed on unchanged.
	copied bool
	// omitted is set if nothing needs the file any more.
	omitted bool
}

// Support is a unit of lisaport's own that converted code may need.
type Support struct {
	Name string
	// Text returns its source, once names are settled.
	Text func(*Conversion) string
	// First lists it before the root's own units, whose names then hide its own.
	First bool

	users []*Unit
	// folders holds the folder of the copy that each user gets.
	folders map[*Unit]string
}

// nameOutputs gives every file its new path. A unit takes its own name, so
// that the target's compiler finds it; other files give way to units.
func (c *Conversion) nameOutputs() {
	c.outputs = map[*project.File]*Output{}
	rules, taken := c.direction.Files(), map[string]bool{}
	place := func(u *Unit, file *project.File, suffix string, stems ...string) {
		if c.outputs[file] != nil || u.skipped || file.Origin == project.Bundled {
			return
		}
		out := &Output{From: file, Library: !file.Own(), Path: file.Rel, copied: !u.converted}
		for n := 0; u.converted && !rules.KeepNames && (n == 0 || taken[fmt.Sprint(out.Library, strings.ToLower(out.Path))]); n++ {
			stem := stems[min(n, len(stems)-1)]
			if n >= len(stems) {
				stem += fmt.Sprint("-", n-len(stems)+2)
			}
			out.Path = path.Join(path.Dir(file.Rel), stem+suffix)
		}
		c.outputs[file], taken[fmt.Sprint(out.Library, strings.ToLower(out.Path))] = out, true
	}
	for _, pass := range []func(*Unit) bool{
		func(u *Unit) bool { return !u.converted },
		func(u *Unit) bool { return u.Root.Unit && strings.EqualFold(u.Root.File.Stem(), u.Root.Name) },
		func(u *Unit) bool { return u.Root.Unit },
		func(*Unit) bool { return true },
	} {
		for _, u := range c.Units {
			if stems := []string{rules.unitName(u.Root), u.Root.File.Stem()}; pass(u) && u.Root.Unit {
				place(u, u.Root.File, rules.Suffix, stems...)
			} else if pass(u) {
				place(u, u.Root.File, rules.Suffix, stems[1])
			}
		}
	}
	for _, u := range c.Units {
		for _, file := range u.Files[1:] {
			place(u, file, rules.IncludeSuffix, strings.TrimSuffix(file.Stem(), ".inc"))
		}
	}
}

// placeSupport decides where the copies of a supplied unit go. Roots that are
// connected by USES share one: beside their programs if those are all in one
// folder, and else above all its users.
func (c *Conversion) placeSupport(support *Support, groups map[*Unit]*Unit) {
	above := func(units []*Unit, counts func(*Unit) bool) (folders map[*Unit]string, scattered map[*Unit]bool) {
		folders, scattered = map[*Unit]string{}, map[*Unit]bool{}
		for _, u := range units {
			if out, leader := c.outputs[u.Root.File], groups[u]; out != nil && !out.Library && counts(u) {
				folder := cmp.Or(folders[leader], path.Dir(out.Path))
				scattered[leader] = scattered[leader] || folder != path.Dir(out.Path)
				for folder != "." && !strings.HasPrefix(out.Path, folder+"/") {
					folder = path.Dir(folder)
				}
				folders[leader] = folder
			}
		}
		return folders, scattered
	}
	ofPrograms, scattered := above(c.Units, func(u *Unit) bool { return !u.Root.Unit })
	ofUsers, _ := above(support.users, func(*Unit) bool { return true })
	support.folders = map[*Unit]string{}
	for _, u := range support.users {
		if support.folders[u] = ofPrograms[groups[u]]; support.folders[u] == "" || scattered[groups[u]] {
			support.folders[u] = ofUsers[groups[u]]
		}
	}
}

// connectedGroups maps each unit to the leader of the roots connected with it.
func (c *Conversion) connectedGroups() map[*Unit]*Unit {
	neighbours := map[*Unit][]*Unit{}
	for _, u := range c.Units {
		for _, use := range u.Uses {
			if used := c.byRoot[use.Root]; used != nil && used.Root.File.Origin != project.Bundled {
				neighbours[u], neighbours[used] = append(neighbours[u], used), append(neighbours[used], u)
			}
		}
	}
	leaders := map[*Unit]*Unit{}
	var join func(u, leader *Unit)
	join = func(u, leader *Unit) {
		if leaders[u] == nil {
			leaders[u] = leader
			for _, next := range neighbours[u] {
				join(next, leader)
			}
		}
	}
	for _, units := range []bool{false, true} {
		for _, u := range c.Units {
			if u.Root.Unit == units && u.Root.File.Own() && !u.skipped {
				join(u, u)
			}
		}
	}
	for _, u := range c.Units {
		join(u, u)
	}
	return leaders
}

func (c *Conversion) applyEdits() (outputs []*Output) {
	applier := edit.NewApplier(c.Edits, c.Names.Spell, func(file *source.File) edit.Case { return edit.CaseOf(c.Text(c.modelOf(file))) })
	for _, out := range c.outputs {
		if !out.omitted {
			outputs = append(outputs, out)
		}
	}
	project.InParallel(outputs, func(out *Output) {
		if file := out.From.Text().File; out.copied {
			out.Text = file.Text
		} else if out.From.Standard() {
			out.Text = c.direction.Files().Bundled(c, out.From.Root())
		} else {
			out.Result = applier.Apply(file)
		}
	})
	for _, out := range outputs {
		for _, conflict := range out.Conflicts {
			c.Flag(conflict, "setting-conflict", "this needs one edit under some $IFC settings and another under others; it got the one for the first")
		}
	}
	for file, annex := range c.annexes.All() {
		outputs = append(outputs, &Output{Path: annex.path, Library: annex.library, Result: edit.Result{Text: applier.Apply(file).Text}})
	}
	written := map[string]bool{}
	for _, support := range c.supports {
		text := support.Text(c)
		for _, u := range support.users {
			if target := c.supportPath(support, u); !written[target] {
				written[target] = true
				library := !slices.ContainsFunc(support.users, func(u *Unit) bool { return u.Root.File.Own() })
				outputs = append(outputs, &Output{Path: target, Library: library, Result: edit.Result{Text: text}})
			}
		}
	}
	SortOutputs(outputs)
	return outputs
}

// SortOutputs orders files by their new paths, library files last.
func SortOutputs(outputs []*Output) {
	slices.SortFunc(outputs, func(a, b *Output) int { return strings.Compare(a.sortKey(), b.sortKey()) })
}

func (o *Output) sortKey() string { return fmt.Sprint(o.Library, o.Path) }

func (c *Conversion) supportPath(support *Support, user *Unit) string {
	return path.Join(support.folders[user], support.Name+c.direction.Files().Suffix)
}
