package toobjpascal

// A creation block becomes a procedure. Each unit exports one that calls its
// own in the Lisa's order, and the program calls those before anything else.
//
//	METHODS OF TBell; ...
//	BEGIN rung := 0 END;            PROCEDURE InitTBell; BEGIN rung := 0 END;
//	                                PROCEDURE InitUTower; BEGIN InitTBell END;

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var creation = &edit.Rule{Name: "creation-block", Reason: "Object Pascal has no creation blocks, so the program calls them as procedures."}

// creationBlock is what the settings together say of a block's BEGIN ... END.
type creationBlock struct {
	// starts holds the first token of each version, with its guard.
	starts engine.Ordered[source.Span, engine.Guard]
	// lasts holds the last token of each version before the END.
	lasts []source.Span
	// sometimesAbsent is set if under some setting the END closes the METHODS OF alone.
	sometimesAbsent bool
}

func (r *rules) noteCreation(a *project.Analysis, found *block, b *ir.MethodsBlock) {
	if b.Creation == nil {
		found.creation.sometimesAbsent = true
		return
	}
	start := b.Creation.Code.Begin
	if len(b.Creation.Decls) > 0 {
		if start = r.Next(b.Header); len(b.Routines) > 0 {
			start = r.Next(b.Routines[len(b.Routines)-1].Last)
		}
	}
	guard := r.GuardOf(start)
	found.creation.starts.Ensure(start, guard)
	found.creation.lasts = engine.AppendNew(found.creation.lasts, r.PreviousActive(a, b.Creation.Code.End))
	// Added bodies go before the block, and before the $IFC that it stands in.
	if outer := len(found.guard); len(guard) > outer {
		start = guard[outer].If.Span
	}
	found.bodiesAt = start
}

func initName(file *source.File, of ir.Ident) edit.Name {
	return engine.Global(file, "init "+of.Key, "Init"+naming.Capitalised(of.Text))
}

// closeBlock removes the END of METHODS OF, or makes it a procedure's.
func (r *rules) closeBlock(b *block) {
	for start := range b.creation.starts.All() {
		r.Edits.Before(creation, start, edit.Code("PROCEDURE %s;\n%s", initName(r.home, b.class), edit.Indent(start)))
	}
	if !b.creation.sometimesAbsent {
		return
	}
	r.RemoveKeepingComments(methodsBlock, b.end)
	for _, last := range b.creation.lasts {
		r.Edits.After(creation, edit.WithTrailingComments(last), edit.Code("\n%sEND;", edit.Indent(b.end)))
	}
}

// initialiseUnit exports the procedure that runs the unit's blocks. It
// reports whether there are any.
func (r *rules) initialiseUnit() bool {
	var order []*block
	for _, a := range r.Analyses {
		at := 0 // a block that only this setting has goes after its predecessor here
		for _, body := range a.Module.Creation {
			b := r.blockFor(a, body.Class)
			if i := slices.Index(order, b); i >= 0 {
				at = i
			} else {
				order = slices.Insert(order, at, b)
			}
			at++
		}
	}
	if len(order) == 0 {
		return false
	}
	module := r.Analyses[0].Module
	name, outer := unitInitName(r.Root), r.GuardOf(module.End)
	var calls engine.Lines
	for _, b := range order {
		for start, guard := range b.creation.starts.All() {
			calls.Add(start, guard.Beyond(outer), edit.Code("%s;", initName(r.home, b.class)))
		}
	}
	r.Edits.LinesBefore(creation, module.Keyword, edit.Code("PROCEDURE %s; {a program calls this before anything else}\n\n", name))
	r.Edits.LinesBefore(creation, module.End, edit.Code("PROCEDURE %s;\nBEGIN\n%sEND;\n\n", name, calls.Text("    ")))
	return true
}

func unitInitName(unit *project.Root) edit.Name {
	return engine.Global(unit.File.Text().File, "init", "Init"+naming.Capitalised(unit.Name))
}
