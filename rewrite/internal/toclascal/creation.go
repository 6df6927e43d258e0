package toclascal

// The procedures that the forward direction made of creation blocks become
// such blocks again, and the program no longer calls them.
//
//	PROCEDURE InitTBell;            METHODS OF TBell; ...
//	BEGIN rung := 0 END;            BEGIN rung := 0 END;
//	PROCEDURE InitUTower;
//	BEGIN InitTBell END;

import (
	"slices"
	"strings"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var creationBlock = &edit.Rule{Name: "restore-creation", Reason: "Clascal runs this by itself, as a class's creation block."}

// initialiserCalledBy returns the procedure Init... that a statement calls, or nil.
func initialiserCalledBy(s ir.Stmt) *ir.Routine {
	if stmt, ok := s.(*ir.CallStmt); ok {
		if call, ok := stmt.X.(*ir.Call); ok && call.Dispatch == ir.Direct && len(call.Args) == 0 && strings.HasPrefix(call.Routine.Name.Key, "init") {
			return call.Routine
		}
	}
	return nil
}

// isStarter goes by the remark that the forward direction puts after the heading.
func isStarter(routine *ir.Routine) bool {
	semicolon := routine.Decl.Semicolon
	_, remark, _ := edit.CommentAt(semicolon.File, semicolon.End)
	return routine.Exported && routine.Kind == ir.Plain && strings.HasPrefix(remark, "a program calls this before")
}

// initialisation is a procedure and the class that it is named after.
type initialisation struct {
	body  *ir.Body
	class *ir.Class
}

// initialisations returns what a starter calls, if the Lisa would run just
// that, in that order.
func (r *rules) initialisations(a *project.Analysis, starter *ir.Body) (found []initialisation, regular bool) {
	bodies, calls := map[*ir.Routine]*ir.Body{}, map[*ir.Routine]int{}
	for _, body := range a.Module.Bodies {
		bodies[body.Routine] = body
		walkCode(body, func(e ir.Element) {
			if call, ok := e.(*ir.Call); ok {
				calls[call.Routine]++
			}
		})
	}
	classes, order := a.Module.Interface.Classes, check.CreationOrder(a.Module.Interface)
	for _, s := range starter.Code.List {
		routine := initialiserCalledBy(s)
		if routine == nil || routine.Exported || bodies[routine] == nil || calls[routine] > 1 || routine.Decl != bodies[routine].Decl {
			return nil, false
		}
		i := slices.IndexFunc(classes, func(t *ir.Class) bool { return r.classOf(t).isCalled(routine.Name.Key[len("init"):]) })
		if i < 0 {
			i = slices.IndexFunc(classes, func(t *ir.Class) bool {
				return r.classOf(t).isCalled(strings.TrimRight(routine.Name.Key[len("init"):], "0123456789"))
			})
		}
		if i < 0 || len(found) > 0 && order(found[len(found)-1].class, classes[i]) >= 0 {
			return nil, false
		}
		found = append(found, initialisation{bodies[routine], classes[i]})
	}
	return found, calls[starter.Routine] == 0
}

func (c *class) isCalled(key string) bool {
	return slices.ContainsFunc(c.variants, func(v variant) bool { return v.name.Key == key })
}

func (r *rules) restoreCreationBlocks() {
	var starter *ir.Body
	var all []initialisation
	for _, a := range r.Analyses {
		if i := slices.IndexFunc(a.Module.Bodies, func(b *ir.Body) bool { return isStarter(b.Routine) }); i >= 0 {
			found, regular := r.initialisations(a, a.Module.Bodies[i])
			if !regular {
				return
			}
			starter, all = a.Module.Bodies[i], append(all, found...)
		}
	}
	if starter == nil {
		return
	}
	for _, init := range all {
		r.restoreCreationBlock(r.classOf(init.class), init.body)
	}
	name := starter.Routine.Name.Span
	r.itemAt(name).drop(creationBlock)
	r.itemAt(starter.Code.End).drop(creationBlock)
	r.canvas.remove(creationBlock, r.itemAt(name).text, true)
	r.listing.initialised = true
	r.Share(func() { r.shared.starters[name] = true })
}

// restoreCreationBlock takes a procedure's heading off. One that has
// declarations, or leaves by EXIT, stays and is called by the block.
func (r *rules) restoreCreationBlock(c *class, body *ir.Body) {
	it, exits := r.itemAt(body.Code.End), false
	walkCode(body, func(e ir.Element) {
		_, exit := e.(*ir.Exit)
		exits = exits || exit
	})
	r.enrol(c, body.Decl)
	if len(body.Decls) > 0 || exits || c.members[len(c.members)-1] != it {
		c.creationCalls.Add(it.span, it.guard, engine.NameOf(body.Routine.Name), edit.Literal(";"))
		c.creation = it
		return
	}
	r.Edits.Remove(creationBlock, it.heading)
	c.creation, c.creationEnds = it, engine.AppendNew(c.creationEnds, body.Code.End.To(body.Decl.Last))
}

// closeWithCreationBlock reports whether the END of the creation block is that
// of METHODS OF too. It is not if that block has moved or stands in a $IFC.
func (r *rules) closeWithCreationBlock(c *class, around engine.Guard, inPlace bool) bool {
	if calls := c.creationCalls.Text("    "); len(calls) > 0 {
		r.canvas.below(creationBlock, r.liftedEnd(c.members[len(c.members)-1], c.guard()), edit.Code("BEGIN\n%s", calls))
		return false
	}
	if len(c.creationEnds) == 1 && inPlace && len(c.creation.guard) == len(around) {
		return true
	}
	for _, end := range c.creationEnds {
		r.Edits.Remove(creationBlock, end)
	}
	return false
}

// dropStart removes the call of a procedure that its unit may have given up.
func (r *rules) dropStart(at site, s ir.Stmt) {
	routine := initialiserCalledBy(s)
	if routine == nil || !isStarter(routine) || !r.first("start", s.At().Span) {
		return
	}
	list := at.body.Code.List
	index := slices.Index(list, s)
	early := at.body.Routine == nil && index >= 0 && !slices.ContainsFunc(list[:index], func(earlier ir.Stmt) bool { return initialiserCalledBy(earlier) == nil })
	declared, span := routine.Name, s.At().Span
	if next := r.Next(span); next.Text() == ";" && at.listed {
		span = span.To(next)
	}
	r.Later(func(c *engine.Conversion) { r.removeStart(c, declared, span, early) })
}

func (r *rules) removeStart(c *engine.Conversion, starter ir.Ident, call source.Span, early bool) {
	switch {
	case !r.shared.starters[starter.Span]:
	case early:
		r.canvas.remove(creationBlock, call, false)
	default:
		c.Edits.Replace(creationBlock, call)
		c.Flag(call, "late-start", "what %s did now happens once, before the main program; check that it is not needed here", starter.Text)
	}
}
