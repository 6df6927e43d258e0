package tofpc

// The units that converted code may need, and how new code names things.

import (
	"embed"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

//go:embed units
var units embed.FS

// supportUnit is the name of a unit in the folder units.
type supportUnit string

const (
	pascalUnit supportUnit = "UApplePascal"
	setsUnit   supportUnit = "UAppleSets"
	filesUnit  supportUnit = "UAppleFiles"
	memoryUnit supportUnit = "UAppleMemory"
)

func newSupport() map[supportUnit]*engine.Support {
	support := map[supportUnit]*engine.Support{}
	for _, name := range []supportUnit{pascalUnit, setsUnit, filesUnit, memoryUnit} {
		text, _ := units.ReadFile("units/" + string(name) + ".p") // it is embedded
		support[name] = &engine.Support{Name: string(name), First: true, Text: func(*engine.Conversion) string { return string(text) }}
	}
	return support
}

// use lists a support unit in the root's USES.
func (r *rules) use(name supportUnit) {
	if unit, support := r.Unit, r.shared.support[name]; !r.used[name] {
		r.used[name] = true
		r.Later(func(c *engine.Conversion) { c.AddSupport(unit, support) })
	}
}

// library returns a name from a support unit, qualified if the project might hide it.
func (r *rules) library(unit supportUnit, name string) edit.Piece {
	r.use(unit)
	return r.qualified(string(unit), edit.Literal(name), name)
}

// system does so for a name from Free Pascal's unit System. One in capitals
// takes on the case of the file's keywords.
func (r *rules) system(name string) edit.Piece {
	if name == strings.ToUpper(name) {
		return r.qualified("System", edit.Code(name), name)
	}
	return r.qualified("System", edit.Literal(name), name)
}

func (r *rules) qualified(unit string, spelled edit.Piece, name string) edit.Piece {
	if r.facts.declared[ir.ObjectPascal.Key(name)] {
		return edit.Text{edit.Literal(unit + "."), spelled}
	}
	return spelled
}

// typeOf returns the name of a type that holds every value of t, or nil if there
// is none in sight.
func (r *rules) typeOf(t ir.Type) edit.Piece {
	switch t := t.(type) {
	case *ir.Ordinal:
		if t.Kind == ir.IntegerKind {
			return r.system(map[bool]string{false: "INTEGER", true: "LONGINT"}[t.Size() == ir.Longint.Size()])
		} else if t.Kind != ir.EnumKind {
			return r.system(t.Base().Name.Text)
		}
		return r.nameOf(t.Base().Name, t.Base())
	case *ir.Float:
		if t == ir.Real {
			return r.library(pascalUnit, "REAL")
		}
		return r.system(t.Name.Text)
	case *ir.String:
		return r.system("ShortString")
	case *ir.Pointer:
		if t == ir.AnyPointer {
			return r.system("POINTER")
		} else if name := r.nameOf(t.Name, t); name != nil {
			return name
		} else if named, ok := t.Elem.(interface{ Naming() *ir.Named }); ok && r.nameOf(named.Naming().Name, t.Elem) != nil {
			return edit.Code("^%s", r.nameOf(named.Naming().Name, t.Elem))
		}
	case interface{ Naming() *ir.Named }:
		return r.nameOf(t.Naming().Name, t.(ir.Type))
	}
	return nil
}

// nameOf returns a type's own name, if that means it in the body at hand.
func (r *rules) nameOf(name ir.Ident, t ir.Type) edit.Piece {
	if found, ok := r.lookup(ir.ObjectPascal.Key(name.Text)).(*ir.TypeName); ok && found.Type == t {
		return engine.NameOf(name)
	}
	return nil
}

func (r *rules) lookup(key string) ir.Symbol {
	scope := r.analysis.Module.Scope
	if r.body != nil && r.body.Scope != nil {
		scope = r.body.Scope
	}
	symbol, _ := scope.Lookup(key)
	return symbol
}
