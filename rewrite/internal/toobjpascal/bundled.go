package toobjpascal

// The bundled UObject is not converted but replaced by its twin, which takes
// on the names that the conversion has given to the things in it.

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

func bundledTwin(c *engine.Conversion, original *project.Root) string {
	if original.Name == "UMPW" {
		return project.UMPWTwin()
	}
	unit, twin := c.Project.Analyse(original).Module.Interface, c.Project.Analyse(c.Project.Bundled(ir.ObjectPascal))
	root, twinRoot := unit.Classes[0], twin.Module.Interface.Classes[0]
	names := map[source.Span]edit.Name{}
	pair := func(twin, original ir.Symbol) {
		if original == nil {
			return
		}
		names[twin.Declared().Name.Span] = edit.Name{Declared: original.Declared().Name.Span}
		if routine, ok := original.(*ir.Routine); ok && routine.Kind == ir.Constructor {
			names[twin.Declared().Name.Span] = plainName(root, routine)
		} else if ok {
			for i, param := range twin.(*ir.Routine).Params {
				names[param.Name.Span] = edit.Name{Declared: routine.Params[i].Name.Span}
			}
		}
	}
	for key, symbol := range twin.Module.Interface.Scope.Names {
		if key == "createtobject" {
			pair(symbol, root.Constructor)
		} else {
			pair(symbol, unit.Scope.Names[ir.Clascal.Key(key)])
		}
	}
	for key, component := range twinRoot.ByKey {
		pair(component, root.ByKey[ir.Clascal.Key(key)])
	}
	padding := engine.Global(root.Name.Span.File, "padding", "classPadding")
	c.Names.Choose(padding.Fresh)
	names[twinRoot.Fields[0].Name.Span] = padding
	var edits edit.List
	for _, part := range twin.Parts() {
		for _, ref := range part.Refs {
			if name, paired := names[ref.Symbol.Declared().Name.Span]; paired {
				edits.Replace(clash.Declared, ref.Name.Span, name)
			}
		}
	}
	upper := func(*source.File) edit.Case { return edit.Upper }
	return edit.NewApplier(&edits, c.Names.Spell, upper).Apply(twin.Module.Name.Span.File).Text
}
