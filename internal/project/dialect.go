package project

// A file that declares a class shows its dialect. One that does not takes the
// dialect of the nearest files with its kind of suffix that do, and failing
// those goes by its suffix.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// Dialect returns the language that the root is read in.
func (r *Root) Dialect() ir.Dialect {
	r.dialectOnce.Do(func() {
		if r.File.Origin == Bundled {
			r.dialect = r.File.suffixDialect()
		} else if r.dialect = r.project.options.Dialect; r.dialect == 0 {
			r.dialect = r.project.catalog.detect(r.File)
		}
	})
	return r.dialect
}

func (c *catalog) detect(f *File) ir.Dialect {
	if own := f.evidence(); own != 0 {
		return own
	}
	if len(usesClauses(f.Text(), ir.Clascal)) > 0 {
		for _, other := range c.byFolder[f.folder] {
			if other.suffixDialect() == f.suffixDialect() && other.Root() != nil && other.evidence() != 0 {
				return other.evidence()
			}
		}
		for _, use := range usesClauses(f.Text(), ir.Clascal) {
			c.unitsOnce.Do(c.indexUnits)
			units := slices.Clone(c.units[use.Name.Key])
			slices.SortFunc(units, func(a, b *Root) int { return closer(a.File, b.File, f) })
			for _, unit := range units {
				if unit.File.suffixDialect() == f.suffixDialect() && unit.File.evidence() != 0 {
					return unit.File.evidence()
				}
			}
		}
	}
	return f.suffixDialect()
}

// evidence returns the dialect that the file's own text shows, or 0.
func (f *File) evidence() ir.Dialect {
	f.evidenceOnce.Do(func() { f.shown = evidence(f.Text().Tokens) })
	return f.shown
}

func evidence(tokens []scan.Token) (shown ir.Dialect) {
	kind := func(i int) scan.Kind {
		if i < 0 || i >= len(tokens) {
			return scan.EOF
		}
		return tokens[i].Kind(ir.Clascal)
	}
	fallback := ir.Clascal
	for i, token := range tokens {
		if token.Word == nil {
			continue
		}
		declared := kind(i-1) == scan.Function || kind(i-1) == scan.Dot && kind(i-3) == scan.Function
		switch key := token.Word.Key(ir.Clascal); {
		case kind(i) == scan.Subclass && kind(i+1) == scan.Of:
			if kind(i+2) == scan.Ident && tokens[i+2].Word.Key(ir.Clascal) == "object" && shown == 0 {
				fallback = ir.Clascal83
			}
			shown = fallback
		case shown == 0 && key == "object" && kind(i-1) == scan.Equal && kind(i-2) == scan.Ident && startsComponents(kind(i+1)):
			return ir.ObjectPascal
		case shown == 0:
		case key == "create" && declared:
			return ir.Clascal
		case key == "new" && declared, key == "classwid" && kind(i-1) == scan.Semicolon && kind(i+1) == scan.Semicolon:
			return ir.Clascal83
		}
	}
	return shown
}

func startsComponents(kind scan.Kind) bool {
	return kind == scan.LeftParen || kind == scan.Ident || kind == scan.Procedure || kind == scan.Function
}
