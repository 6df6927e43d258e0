package tofpc

// The bundled UObject treats objects as handles that start with a tag. Its Free
// Pascal twin is the same unit with three other bodies, in which a class is
// known by the address of its method table.
//
//	ORD4(SIZEOF(x)) * 65536 + Instance(x)^^     AddressOf(POINTER(x.ClassType))

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var classIdentity = &edit.Rule{Name: "class-identity", Reason: "In Free Pascal a class is known by its method table, not by a tag."}

// replaceAllocator returns the bodies that it replaced, if the root is the
// bundled UObject. They are known by their places, since they may have new names.
func (r *rules) replaceAllocator() map[*ir.Body]bool {
	module := r.analysis.Module
	if !r.shared.supplied(r.Root.File) || r.Root.Name != r.Project().Bundled(ir.ObjectPascal).Name {
		return nil
	}
	const newObject, class, cloneObject = 0, 3, 5
	name := func(i int) edit.Piece { return engine.NameOf(module.Bodies[i].Routine.Name) }
	root := engine.NameOf(module.Interface.Classes[0].Name)
	bodies := map[int]edit.Text{
		newObject: edit.Code("%s := %s(POINTER(System.TClass(%s).NewInstance));", name(newObject), root,
			engine.NameOf(module.Bodies[newObject].Routine.Params[1].Name)),
		class: edit.Code("%s := POINTER(System.TObject(SELF).ClassType);", name(class)),
		cloneObject: edit.Code("twin := %s(POINTER(System.TObject(SELF).NewInstance));\n"+
			"    System.Move(POINTER(SELF)^, POINTER(twin)^, System.TObject(SELF).InstanceSize);\n    %s := twin;", root, name(cloneObject)),
	}
	replaced := map[*ir.Body]bool{}
	for i, text := range bodies {
		code := module.Bodies[i].Code
		replaced[module.Bodies[i]] = true
		r.Edits.Replace(classIdentity, code.Begin.After().To(code.End.Before()), edit.Code("\n    %s\n", text))
	}
	allocator := module.Bodies[newObject]
	r.Edits.Replace(classIdentity, allocator.Decl.Semicolon.After().To(allocator.Code.Begin.Before()), edit.Code("\n"))
	r.Edits.Replace(classIdentity, module.Keyword.After().To(allocator.Decl.Span.Before()), edit.Code("\n\n"))
	r.Edits.Replace(classIdentity, r.Next(module.Interface.Name.Span).After().To(module.Interface.Keyword.Before()), edit.Code("\n"+twinComment+"\n\n"))
	return replaced
}

const twinComment = `{ The root class and its allocator, for converted programs that brought no UObject.
  There is one heap, so the heap arguments are accepted and not used. A TClass is
  the address of a class's method table. }`

// convertedInPlace returns a bundled unit with the edits that it got like any other.
func convertedInPlace(c *engine.Conversion, unit *project.Root) string {
	upper := func(*source.File) edit.Case { return edit.Upper }
	return edit.NewApplier(c.Edits, c.Names.Spell, upper).Apply(unit.File.Text().File).Text
}

// identifyClass recognises how the conversion of THISCLASS reads an instance.
func (r *rules) identifyClass(e ir.Expr) bool {
	sum, ok := e.(*ir.Binary)
	if !ok || sum.Op != ir.Add || !isConstant(sum.X) || sum.X.(*ir.Constant).Value.Int%65536 != 0 {
		return false
	}
	tag, ok := sum.Y.(*ir.Deref)
	if !ok {
		return false
	}
	instance, ok := tag.X.(*ir.Deref)
	if !ok || !engine.IsObject(access.Uncast(instance.X).Type()) {
		return false
	}
	object := edit.Copy(access.Uncast(instance.X).At().Span)
	r.Edits.Replace(classIdentity, sum.Span, edit.Code("%s(%s(%s(%s).%s))", r.library(pascalUnit, "AddressOf"), r.system("POINTER"),
		edit.Literal("System.TObject"), object, edit.Literal("ClassType")))
	return true
}
