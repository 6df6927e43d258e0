package project

// A file that declares a class shows its dialect. One that does not takes the
// dialect of the nearest files with its kind of suffix that do, and failing
// those goes by its suffix.

import (
	"cmp"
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
		if f.doubtful { // a class with no constructor does not tell the two Clascals apart
			return cmp.Or(c.clascalIn(f.folder), own)
		}
		return own
	}
	if uses := usesClauses(f.Text(), ir.Clascal); len(uses) > 0 {
		if other := c.witnessIn(shelf{f.folder, f.suffixDialect()}); other != nil {
			return c.detect(other)
		}
		for _, use := range uses {
			units := c.unitsNamed(use.Name.Key)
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

// shelf is the files of a folder that have one kind of suffix.
type shelf struct {
	folder string
	suffix ir.Dialect
}

// witnessIn returns the first root that shows its dialect, or nil.
func (c *catalog) witnessIn(files shelf) *File {
	return c.witnesses.Get(files, func() *File {
		for _, f := range c.byFolder[files.folder] {
			if f.suffixDialect() == files.suffix && f.Root() != nil && f.evidence() != 0 {
				return f
			}
		}
		return nil
	})
}

// clascalIn returns the first Clascal that a root in a folder shows beyond doubt, or 0.
func (c *catalog) clascalIn(folder string) ir.Dialect {
	return c.clascals.Get(folder, func() ir.Dialect {
		for _, f := range c.byFolder[folder] {
			if f.Root() != nil && f.evidence().IsClascal() && !f.doubtful {
				return f.evidence()
			}
		}
		return 0
	})
}

// evidence returns the dialect that the file's own text shows, or 0.
func (f *File) evidence() ir.Dialect {
	f.evidenceOnce.Do(func() { f.shown, f.doubtful = evidence(f.Text()) })
	return f.shown
}

// evidence weighs the constructors of the two Clascals against each other,
// since each allows the other's name for an ordinary method. The result is
// doubtful if no constructor settles it.
func evidence(text *scan.Text) (shown ir.Dialect, doubtful bool) {
	if !text.Spells("subclass", "object") {
		return 0, false
	}
	tokens := text.Tokens
	kind := func(i int) scan.Kind {
		if i < 0 || i >= len(tokens) {
			return scan.EOF
		}
		return tokens[i].Kind(ir.Clascal)
	}
	is := func(i int, key string) bool { return kind(i) == scan.Ident && text.Key(i, ir.Clascal) == key }
	var classes, constructors, for1983 int
	// Where the other dialect's constructor returns something else than its class, it is an ordinary method.
	class, ordinary := 0, map[string]bool{}
	isConstructor := func(i int, key string) bool {
		if !is(i, key) {
			return false
		}
		for open := 0; i+1 < len(tokens) && (open > 0 || kind(i+1) == scan.LeftParen); i++ {
			open += map[scan.Kind]int{scan.LeftParen: 1, scan.RightParen: -1}[kind(i+1)]
		}
		if class > 0 && kind(i+1) == scan.Colon && kind(i+2) == scan.Ident && !is(i+2, text.Key(class, ir.Clascal)) {
			ordinary[key] = true
		}
		return !ordinary[key]
	}
	for i := range tokens {
		declared := kind(i-1) == scan.Function || kind(i-1) == scan.Dot && kind(i-3) == scan.Function
		switch {
		case text.Word(i) == nil:
		case kind(i) == scan.Subclass && kind(i+1) == scan.Of:
			if class = 0; kind(i-2) == scan.Ident {
				class = i - 2
			}
			if classes++; is(i+2, "object") {
				for1983++
			} else if kind(i+2) == scan.Nil {
				for1983--
			}
		case classes == 0 && is(i, "object") && kind(i-1) == scan.Equal && kind(i-2) == scan.Ident && startsComponents(kind(i+1)):
			return ir.ObjectPascal, false
		case classes == 0:
		case kind(i) == scan.Implementation:
			class = 0
		case declared && isConstructor(i, "create"):
			constructors, for1983 = constructors+1, for1983-1
		case declared && isConstructor(i, "new"), is(i, "classwid") && kind(i-1) == scan.Semicolon && kind(i+1) == scan.Semicolon:
			constructors, for1983 = constructors+1, for1983+1
		}
	}
	switch {
	case classes == 0:
		return 0, false
	case for1983 > 0:
		return ir.Clascal83, constructors == 0
	}
	return ir.Clascal, constructors == 0 || for1983 == 0
}

func startsComponents(kind scan.Kind) bool {
	return kind == scan.LeftParen || kind == scan.Ident || kind == scan.Procedure || kind == scan.Function || kind == scan.End
}
