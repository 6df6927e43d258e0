package toclascal

// A constructor function that the forward direction made, or one of the same
// shape, becomes the class's CREATE again.
//
//	FUNCTION CreateTBox(n: INTEGER): TBox;      FUNCTION TBox.CREATE(n: INTEGER): TBox;
//	    VAR SELF: TBox;
//	BEGIN SELF := ...; CreateTBox := SELF END;  BEGIN SELF := ...; END;
//	box := CreateTBox(3)                        box := TBox.CREATE(3)

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var restoredCreate = &edit.Rule{Name: "restore-create", Reason: "This function is a constructor, which Clascal declares in its class."}

// constructedBy returns the class that a routine is named and declared to construct, or nil.
func constructedBy(routine *ir.Routine) *ir.Class {
	class, ok := routine.Result.(*ir.Class)
	if !ok || routine.Kind != ir.Plain || !routine.Exported || class.Unit != routine.Unit ||
		!strings.HasPrefix(routine.Name.Key, "create") && !strings.HasPrefix(routine.Name.Key, "new") {
		return nil
	}
	return class
}

// walkCode visits the code of a body and of the routines inside it.
func walkCode(body *ir.Body, visit func(ir.Element)) {
	ir.Walk(body.Code, func(e ir.Element) bool {
		visit(e)
		return true
	})
	for _, nested := range body.Nested {
		walkCode(nested, visit)
	}
}

func refersTo(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}

// constructorShape holds the parts of a function that CREATE does without.
type constructorShape struct {
	self  *ir.VarDecl
	last  ir.Stmt
	exits []*ir.Compound
}

// shapeOf returns nil unless a local named self stands for the result throughout.
func shapeOf(body *ir.Body) *constructorShape {
	self, _ := body.Scope.Names["self"].(*ir.Var)
	returns := func(s ir.Stmt) bool {
		assign, ok := s.(*ir.Assign)
		return ok && refersTo(assign.Target, body.Result) && refersTo(assign.Value, self)
	}
	list := body.Code.List
	if self == nil || self.Type != body.Result.Type || len(list) == 0 || !returns(list[len(list)-1]) {
		return nil
	}
	shape, others := &constructorShape{last: list[len(list)-1]}, -1
	for _, decl := range body.Decls {
		if d, ok := decl.(*ir.VarDecl); ok && len(d.Symbols) == 1 && d.Symbols[0] == self {
			shape.self = d
		}
	}
	leaves := func(e ir.Element) bool { exit, ok := e.(*ir.Exit); return ok && exit.Body == body }
	walkCode(body, func(e ir.Element) {
		if c, ok := e.(*ir.Compound); ok && len(c.List) == 2 && returns(c.List[0]) && leaves(c.List[1]) {
			shape.exits, others = append(shape.exits, c), others-2
		} else if x, ok := e.(ir.Expr); ok && refersTo(x, body.Result) || leaves(e) {
			others++
		}
	})
	if shape.self == nil || others != 0 {
		return nil
	}
	return shape
}

// constructorsIn returns the first function of each class that can be its CREATE.
func (r *rules) constructorsIn(a *project.Analysis) map[*ir.Class]*ir.Body {
	found, passed := map[*ir.Class]*ir.Body{}, map[*ir.Routine]bool{}
	for _, body := range a.Module.Bodies {
		walkCode(body, func(e ir.Element) {
			if ref, ok := e.(*ir.RoutineRef); ok {
				passed[ref.Routine] = true
			}
		})
	}
	for _, body := range a.Module.Bodies {
		class := constructedBy(body.Routine)
		if r.classOf(class) == nil || found[class] != nil || passed[body.Routine] || shapeOf(body) == nil && !isAbstract(body) {
			continue
		}
		declaration := r.itemAt(class.Name.Span)
		if !slices.ContainsFunc(r.itemAt(body.Routine.Name.Span).needs, func(it *item) bool {
			return it.kind != routineItem && it.declares == nil && declaration.position.before(it.position)
		}) {
			found[class] = body
		}
	}
	return found
}

func (r *rules) restoreConstructors() {
	if !r.Root.Unit {
		return
	}
	var bodies []*ir.Body
	lacking := map[*class]bool{}
	for _, a := range r.Analyses {
		found := r.constructorsIn(a)
		for _, t := range a.Module.Interface.Classes {
			if lacking[r.classOf(t)] = lacking[r.classOf(t)] || found[t] == nil; found[t] != nil {
				bodies = append(bodies, found[t])
			}
		}
	}
	for _, body := range bodies {
		if t := constructedBy(body.Routine); !lacking[r.classOf(t)] {
			r.restoreConstructor(r.classOf(t), t, body)
		}
	}
}

func (r *rules) restoreConstructor(c *class, t *ir.Class, body *ir.Body) {
	d, e := body.Routine.Decl, c.endOf(t.Decl)
	name := d.Heading.Name.Span
	c.constructed, r.isConstructor[body.Code.End] = true, true
	r.enrol(c, body.Decl)
	r.Share(func() { r.shared.constructors[name] = c })
	r.Edits.Replace(restoredCreate, name, e.qualifier(engine.NameOf(t.Name)), edit.Code("CREATE"))
	r.Edits.Replace(restoredCreate, body.Decl.Heading.Name.Span, edit.Code("%s.CREATE", engine.NameOf(t.Name)))
	if it := r.itemAt(name); it.dropped == nil {
		it.drop(restoredCreate)
		r.canvas.remove(restoredCreate, it.text, true)
		e.headings = append(e.headings, heading{it.span, it.guard, edit.Text{edit.Copy(it.text)}})
		r.removeEmptyBranches(t.Decl.Span)
		declaration := r.itemAt(t.Name.Span)
		declaration.needs = append(declaration.needs, it.needs...)
	}
	shape := shapeOf(body)
	if shape == nil {
		r.restoreAbstract(body)
		return
	}
	r.removeLocal(body, shape.self)
	last, _ := r.balanced(shape.last.At().Span)
	if next := r.NextCode(last); next.Text() == ";" {
		last = last.To(next)
	}
	r.removeGenerated(last)
	for _, exit := range shape.exits {
		r.Rephrase(restoredCreate, exit.Span, edit.Copy(r.firstToken(exit.List[1].At().Span)), edit.Code("(CREATE)"))
	}
}

// removeEmptyBranches removes the $IFC groups that a heading has left behind in its class.
func (r *rules) removeEmptyBranches(class source.Span) {
	for _, d := range r.directivesIn(class) {
		if group := r.groups.Get(d); group != nil && group.End.Span.File == d.Span.File && isSpace(d.Span.After().To(group.End.Span.Before()).Text()) {
			r.Edits.Remove(restoredCreate, d.Span.To(group.End.Span))
		}
	}
}

// removeGenerated removes code, and any $IFC in it that only chooses a name.
func (r *rules) removeGenerated(span source.Span) {
	if directives := r.directivesIn(span); len(directives) > 0 && directives[0].Kind == scan.IfC {
		r.Edits.Remove(restoredCreate, span)
	} else {
		r.RemoveKeepingComments(restoredCreate, span)
	}
}

func (r *rules) removeLocal(body *ir.Body, local *ir.VarDecl) {
	alone := !slices.ContainsFunc(body.Decls, func(decl ir.Decl) bool {
		d, ok := decl.(*ir.VarDecl)
		return ok && d != local && d.Keyword == local.Keyword
	})
	switch {
	case alone:
		r.removeGenerated(local.Keyword.To(local.Span))
	case edit.StartsLine(local.Span) || !isSpace(source.Span{File: local.Span.File, Start: local.Span.End, End: r.Next(local.Span).Start}.Text()):
		r.Edits.Remove(restoredCreate, local.Span)
	default:
		r.Edits.Replace(restoredCreate, local.Span.To(r.Next(local.Span).Before()))
	}
}

// callConstructor handles a use of a function that its unit may have made a CREATE.
func (r *rules) callConstructor(ref *ir.Ref) {
	routine, ok := ref.Symbol.(*ir.Routine)
	if !ok || ref.Kind != ir.InScope || constructedBy(routine) == nil || !r.first("constructor", ref.Name.Span) {
		return
	}
	class, declared, at := constructedBy(routine).Name, routine.Name.Span, ref.Name.Span
	clashes, passed := r.clashesWith(ref.Scope, r.shared.nameAt(class)), len(routine.Params) > 0 && r.NextCode(at).Text() != "("
	r.Later(func(c *engine.Conversion) {
		if r.shared.constructors[declared] == nil {
			return
		}
		c.Edits.Replace(restoredCreate, at, edit.Code("%s.CREATE", engine.NameOf(class)))
		if r.shared.clashes = append(r.shared.clashes, clashes...); passed {
			c.Flag(at, "passed-constructor", "this function becomes %s.CREATE, which cannot be passed; pass a function that calls it", class.Text)
		}
	})
}
