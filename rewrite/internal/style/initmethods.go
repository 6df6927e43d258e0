package style

// A constructor with the customary prologue splits into a function that calls
// New and a method that sets the fields.
//
//	FUNCTION CreateTBox(obj: TObject; n: INTEGER): TBox;   FUNCTION NewTBox(n: INTEGER): TBox;
//	    VAR SELF: TBox;                                        VAR it: TBox;
//	BEGIN                                                  BEGIN New(it); it.ITBox(n); NewTBox := it END;
//	    IF obj = NIL THEN obj := AllocTBox(mainHeap);
//	    SELF := TBox(CreateTShape(obj));                   PROCEDURE TBox.ITBox(n: INTEGER);
//	    SELF.size := n;                                    BEGIN
//	    CreateTBox := SELF                                     SELF.ITShape;
//	END;                                                       SELF.size := n;
//	                                                       END;
//	box := CreateTBox(NIL, 3)                              box := NewTBox(3)

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var initMethod = &edit.Rule{Name: "init-method", Reason: "The constructor becomes New and a method that sets up the object."}

type initMethods struct {
	stage
	families families
	clashes  clash.List
}

// InitMethods returns the stage that turns constructors into methods.
func InitMethods(supplied func(*project.File) bool) engine.Direction {
	return &initMethods{stage: newStage(supplied)}
}

func (d *initMethods) Survey(u *engine.Unit) {
	for _, a := range u.Analyses {
		if !d.supplied(u.Root.File) {
			d.families.survey(u, a.Module)
		}
	}
}

func (d *initMethods) Surveyed() { d.families.settle() }

func (d *initMethods) Visit(u *engine.Unit) {
	r := &splitter{Unit: u, shared: d, stillUsed: map[source.Span]bool{}, declared: map[source.Span]bool{}}
	for _, a := range u.Analyses {
		r.convert(a)
	}
	for name, allocator := range r.allocators.All() {
		if !r.stillUsed[name] {
			u.Edits.Remove(initMethod, allocator)
		}
	}
}

func (d *initMethods) Finish(c *engine.Conversion) {
	for name, m := range d.families.members.All() {
		if m.culprit == nil {
			c.Names.Rename(initMethod, name, false, "New"+naming.Capitalised(m.class.Text))
			continue
		}
		why := m.culprit.objection
		switch {
		case m.culprit != m:
			c.Note(name, "general-shape", "the constructor of %s keeps the general shape, since that of its relative %s does", m.class.Text, m.culprit.class.Text)
		case c.Writable(why.at):
			c.Note(why.at, "general-shape", "the constructor of %s keeps the general shape, since it %s", m.class.Text, why.reason)
		}
		if !c.Writable(name) && c.Writable(why.at) {
			c.Flag(why.at, "library-shape", "this needs the library's constructors in the general shape; convert the library without --init-methods, or together with this code")
		}
	}
	d.clashes.Settle(c)
}

// splitter is the visit of one root.
type splitter struct {
	*engine.Unit
	shared *initMethods
	// allocators holds the text of those that a prologue no longer calls.
	allocators engine.Ordered[source.Span, source.Span]
	stillUsed  map[source.Span]bool
	// declared holds the constructors whose method has its heading.
	declared map[source.Span]bool
}

func (r *splitter) convert(a *project.Analysis) {
	prologues, split := map[ir.Element]bool{}, map[*ir.Body]*constructor{}
	for _, c := range constructorsOf(a.Module) {
		if r.shared.families.changes(c.body.Routine) {
			prologues[c.allocation], split[c.body] = true, c
			r.splitHeading(c)
			r.splitCode(c)
		}
	}
	a.Module.EachBody(func(body *ir.Body) {
		ir.Walk(body.Code, func(e ir.Element) bool {
			if call, ok := e.(*ir.Call); ok && call.Dispatch == ir.Direct {
				r.stillUsed[call.Routine.Name.Span] = true
				if r.shared.families.changes(call.Routine) && isNil(call.Args[0]) {
					r.dropFirst(call.Args[0].At().Span)
				}
			}
			return !prologues[e]
		})
	})
	for i := range a.Module.Refs {
		if ref := &a.Module.Refs[i]; ref.Body != nil && split[ref.Body.Outermost()] != nil {
			r.checkName(split[ref.Body.Outermost()], ref)
		}
	}
}

func methodName(class *ir.Class) edit.Name {
	want := "I" + naming.Capitalised(class.Name.Text)
	want = want[:max(2, min(len(want), clash.MaxLinkName-2-len(class.Name.Text)))]
	return engine.Global(class.Name.Span.File, "init "+class.Name.Key, want)
}

// dropFirst removes the first item of a list, and the parentheses if it is alone.
func (r *splitter) dropFirst(item source.Span) {
	if next := r.NextCode(item); next.Text() == ")" {
		r.Rephrase(initMethod, r.PreviousCode(item).To(next))
	} else if following := r.NextCode(next); len(r.CommentsIn(item.To(following.Before()))) == 0 {
		r.Edits.Replace(initMethod, item.To(following.Before()))
	} else {
		r.Rephrase(initMethod, item.To(next))
	}
}

// otherParams removes the first parameter of a heading, and returns what is left.
func (r *splitter) otherParams(h *ir.Heading) edit.Piece {
	if len(h.Params) == 0 {
		return nil
	}
	first := h.Params[0].Names[0].Span
	if len(h.Params[0].Names) == 1 {
		first = first.To(h.Params[0].Type.Where())
	}
	if r.dropFirst(first); len(h.Params) == 1 && len(h.Params[0].Names) == 1 {
		return nil
	}
	return edit.Copy(h.ParamSpan)
}

func (r *splitter) splitHeading(c *constructor) {
	routine, d, class, method := c.body.Routine, c.body.Decl, engine.NameOf(c.class.Name), methodName(c.class)
	params := r.otherParams(routine.Decl.Heading)
	r.otherParams(d.Heading)
	r.Rephrase(initMethod, d.Heading.Span.Before().To(d.Heading.Name.Span), edit.Code("PROCEDURE %s.%s", class, method))
	if result := d.Heading.Result; result != nil {
		r.Rephrase(initMethod, r.PreviousCode(result.Where()).To(result.Where()))
	}
	r.declareMethod(c, params)

	var names []edit.Piece
	var args edit.Piece
	for _, param := range routine.Params[1:] {
		names = append(names, engine.NameOf(param.Name))
		args = edit.Code("(%s)", edit.Join(names, ", "))
	}
	name, it, indent := engine.NameOf(routine.Name), engine.Local(routine.Decl.Heading.Name.Span, "it", "it"), edit.Indent(d.Span)
	r.Edits.LinesBefore(initMethod, d.Span, edit.Code("%sFUNCTION %s%s: %s;\n%s    VAR %s: %s;\n%sBEGIN New(%s); %s.%s%s; %s := %s END;\n\n",
		indent, name, params, class, indent, it, class, indent, it, it, method, args, name, it))

	allocator := c.allocator.Decl
	if allocator.Body != nil {
		r.allocators.Ensure(c.allocator.Name.Span, allocator.Span.To(allocator.Last))
	}
	owner, clashes := c.class.Name.Span, &r.shared.clashes
	for _, param := range routine.Params[1:] {
		name := clash.Describe(param)
		r.Share(func() { clashes.Add(clash.Declared, owner, name, name.Span) })
	}
}

// declareMethod adds the heading last in the class, in the manner of the others.
func (r *splitter) declareMethod(c *constructor, params edit.Piece) {
	t := c.class.Decl
	if r.declared[c.body.Routine.Name.Span] {
		return // another setting may have another last line to take the indent from
	}
	r.declared[c.body.Routine.Name.Span] = true
	indent, qualifier := edit.Indent(t.Header)+"    ", edit.Text{}
	if len(t.Fields) > 0 && edit.StartsLine(t.Fields[0].Span) {
		indent = edit.Indent(t.Fields[0].Span)
	}
	for _, method := range t.Methods {
		if edit.StartsLine(method.Span) {
			indent = edit.Indent(method.Span)
		}
		if method.Heading.Qualifier != nil {
			qualifier = edit.Code("%s.", engine.NameOf(c.class.Name))
		}
	}
	guard := r.GuardOf(c.body.Routine.Decl.Span).Beyond(r.GuardOf(t.End))
	r.Edits.LinesBefore(initMethod, t.End, edit.Code("%s%s\n", indent, guard.Around(edit.Code("PROCEDURE %s%s%s;", qualifier, methodName(c.class), params))))
}

func (r *splitter) splitCode(c *constructor) {
	r.undeclareSelf(c)
	r.removeStatement(c.allocation.Span)
	if whole := c.adoption.Span; c.parent == nil {
		r.removeStatement(whole)
	} else if call, args := edit.Code("%s.%s", edit.Copy(c.adoption.Target.At().Span), methodName(c.parent.Of.(*ir.Class))), c.parent.Args; len(args) == 1 {
		r.Rephrase(initMethod, whole, call)
	} else {
		r.Rephrase(initMethod, whole.Before().To(args[1].At().Span.Before()), call, edit.Literal("("))
		r.Rephrase(initMethod, r.NextCode(args[len(args)-1].At().Span).To(whole), edit.Literal(")"))
	}
	for _, s := range c.returns {
		if block, early := s.(*ir.Compound); early && block != c.body.Code {
			exit := r.Tokens(block.List[1].At().Span)[0]
			r.Rephrase(initMethod, block.Span, edit.Code("%s(%s)", edit.Copy(exit), methodName(c.class)))
		} else {
			r.removeStatement(s.At().Span)
		}
	}
	for _, self := range c.passed {
		prefix, _ := prefixOf(r.Unit, self)
		r.Rephrase(initMethod, prefix)
	}
}

func (r *splitter) removeStatement(span source.Span) {
	if next := r.Next(span); next.Text() == ";" {
		span = span.To(next)
	}
	if len(r.CommentsIn(span)) > 0 {
		r.Rephrase(initMethod, span)
	} else {
		r.Edits.Remove(initMethod, span)
	}
}

func (r *splitter) undeclareSelf(c *constructor) {
	for _, decl := range c.body.Decls {
		d, ok := decl.(*ir.VarDecl)
		if !ok || !slices.Contains(d.Symbols, c.self) {
			continue
		}
		name, alone := c.self.Name.Span, true
		for _, a := range r.Analyses {
			for _, body := range a.Module.Bodies {
				alone = alone && (body.Code.End != c.body.Code.End || !slices.ContainsFunc(body.Decls, func(decl ir.Decl) bool {
					other, ok := decl.(*ir.VarDecl)
					return ok && other.Keyword == d.Keyword && other.Span != d.Span
				}))
			}
		}
		switch next := r.NextCode(d.Span); {
		case len(d.Names) > 1 && d.Symbols[0] == c.self:
			r.dropFirst(name)
		case len(d.Names) > 1:
			r.Rephrase(initMethod, r.PreviousCode(name).To(name))
		case alone:
			r.removeStatement(d.Keyword.To(d.Span))
		case !edit.StartsLine(d.Span) && len(r.CommentsIn(d.Span.To(next))) == 0:
			r.Edits.Replace(initMethod, d.Span.To(next.Before()))
		default:
			r.removeStatement(d.Span)
		}
	}
}

// checkName looks at a name in a body that the components of SELF will now enclose.
func (r *splitter) checkName(c *constructor, ref *ir.Ref) {
	var rule *edit.Rule
	switch _, label := ref.Symbol.(*ir.Label); {
	case label || ref.Symbol == ir.Symbol(c.object) || c.allocation.Span.Contains(ref.Name.Span):
		return
	case ref.Kind == ir.Declares && clash.DeclaredIn(ref):
		rule = clash.Declared
	case clash.IsGlobalUse(ref) && clash.InCode(ref):
		rule = clash.Captured
	default:
		return
	}
	class, name, at, clashes := c.class.Name.Span, clash.Describe(ref.Symbol), ref.Name.Span, &r.shared.clashes
	r.Share(func() { clashes.Add(rule, class, name, at) })
}
