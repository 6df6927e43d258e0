package project

// How $I and USES find their files. Names in old code rarely match the disk:
// they have volumes, library prefixes, another case, or name an object file.

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// directiveName returns the file name in a directive, as UTF-8.
func directiveName(argument source.Span) string {
	if argument.File == nil {
		return ""
	}
	return strings.Trim(argument.File.Form.Encoding.Unicode(argument.Text()), `'"`)
}

// include finds the file that a $I in from names, for the root in rootFile.
func (c *catalog) include(name string, from, rootFile *File) *File {
	if name == "" {
		return nil
	}
	if found := cmp.Or(c.atPath(name, from), c.atPath(name, rootFile)); found != nil {
		return found
	}
	last := fileKey(name[strings.LastIndexAny(name, `/:\`)+1:])
	for _, key := range []string{fileKey(strings.ReplaceAll(name, "/", "-")), last} {
		if candidates := c.byKey[key]; len(candidates) > 0 {
			return slices.MinFunc(candidates, func(a, b *File) int { return closer(a, b, from) })
		}
	}
	// The release stores lib/name as lib-name, and some directives name a
	// volume in place of the library.
	for _, f := range c.byFolder[from.folder] {
		if strings.HasSuffix(f.key, "-"+last) {
			return f
		}
	}
	return nil
}

// rememberedInclude is include, which every setting asks again.
func (c *catalog) rememberedInclude(d *scan.Directive, rootFile *File) *File {
	return c.includes.Get(inclusion{d, rootFile}, func() *File {
		return c.include(directiveName(d.Argument), c.project.FileOf(d.Span.File), rootFile)
	})
}

type inclusion struct {
	directive *scan.Directive
	root      *File
}

// closer orders two files by their nearness to a third.
func closer(a, b, from *File) int {
	return cmp.Or(cmp.Compare(sharedFolders(b, from), sharedFolders(a, from)), cmp.Compare(len(a.folder), len(b.folder)),
		cmp.Compare(max(a.Origin, Neighbour), max(b.Origin, Neighbour)), cmp.Compare(a.Path, b.Path))
}

func sharedFolders(a, b *File) (n int) {
	x, y := a.folder+string(filepath.Separator), b.folder+string(filepath.Separator)
	for i := 0; i < min(len(x), len(y)) && x[i] == y[i]; i++ {
		if x[i] == filepath.Separator {
			n++
		}
	}
	return n
}

// unitsFor returns the units that a name in USES may mean, likeliest first.
// They are found by the name that they declare, which proves far more
// reliable than the file that $U gives.
func (c *catalog) unitsFor(use *ir.Use, from *File, dialect ir.Dialect) []*Root {
	hint := directiveName(use.File)
	var candidates []*Root
	consider := func(unit *Root) {
		if unit != nil && unit.Unit && dialect.Key(unit.Name) == use.Name.Key && (unit.File.suffixDialect() == from.suffixDialect() ||
			unit.Dialect().IsClascal() == dialect.IsClascal() || unit.File.evidence() == 0) {
			candidates = append(candidates, unit)
		}
	}
	for _, unit := range c.unitsNamed(use.Name.Key) {
		consider(unit)
	}
	if hint != "" && len(candidates) != 1 {
		if named := c.atPath(trimSuffix(hint, ".obj"), from); named != nil && (len(candidates) == 0 || slices.Contains(candidates, named.Root())) {
			candidates = nil
			consider(named.Root())
		}
	}
	if bundled := c.project.Bundled(dialect); len(candidates) == 0 {
		inLibrary := func(unit *Root) bool { return unit.File.Origin == Library } // the one that is meant, but in the other dialect
		if dialect.Key(bundled.Name) != use.Name.Key || !dialect.IsClascal() && c.usesMacApp(from) ||
			slices.ContainsFunc(c.unitsNamed(use.Name.Key), inLibrary) {
			return nil
		}
		return []*Root{bundled}
	}
	wanted := fileKey(trimSuffix(strings.ReplaceAll(hint, "/", "-"), ".obj"))
	rank := func(unit *Root) (rank int) {
		for _, missed := range []bool{unit.File.suffixDialect() != from.suffixDialect(), unit.File.folder != from.folder, unit.File.key != wanted} {
			if rank *= 2; missed {
				rank++
			}
		}
		return rank
	}
	return slices.SortedFunc(slices.Values(candidates), func(a, b *Root) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), closer(a.File, b.File, from))
	})
}

// rememberedUnitsFor is unitsFor, which every user of an interface asks again.
func (c *catalog) rememberedUnitsFor(use *ir.Use, from *File, dialect ir.Dialect) []*Root {
	return c.answers.Get(unitQuestion{use.Name.Span, use.File, from, dialect}, func() []*Root { return c.unitsFor(use, from, dialect) })
}

type unitQuestion struct {
	name, file source.Span
	from       *File
	dialect    ir.Dialect
}

// usesMacApp reports whether the UObject that a file means is MacApp's, whose
// TObject is not the bundled one.
func (c *catalog) usesMacApp(from *File) bool {
	return slices.ContainsFunc(usesClauses(from.Text(), ir.ObjectPascal), func(use *ir.Use) bool {
		return use.Name.Key == "umacapp" || use.Name.Key == "ulist"
	})
}

// usesClauses returns the units that a text lists, in any $IFC branch.
func usesClauses(text *scan.Text, dialect ir.Dialect) (uses []*ir.Use) {
	inClause, hints := false, map[int32]source.Span{}
	for d := range text.Directives() {
		if d.Kind == scan.UnitFile {
			hints[d.Span.Start] = d.Argument
		}
	}
	for i, token := range text.Tokens {
		switch kind := token.Kind(dialect); {
		case kind == scan.Begin:
			return uses
		case kind == scan.Uses || kind.IsKeyword():
			inClause = kind == scan.Uses
		case inClause && kind == scan.Ident:
			uses = append(uses, &ir.Use{Name: text.Ident(i, dialect), File: hints[text.Tokens[i-1].Start]})
		}
	}
	return uses
}

// UnitsNamedBy returns the present units that a root may use.
func (p *Project) UnitsNamedBy(root *Root) (units []*Root) {
	uses := usesClauses(root.File.Text(), root.Dialect())
	for _, stream := range p.newSession(root, p.Setting(), true).read() {
		uses = append(uses, stream.Uses...) // these may stand in includes
	}
	for _, use := range uses {
		if found := p.catalog.rememberedUnitsFor(use, root.File, root.Dialect()); len(found) > 0 {
			units = append(units, found[0])
		}
	}
	return units
}
