package toobjpascal

// THISCLASS mostly serves to allocate, which New does. MPW Pascal refuses the
// POINTER(T) that Tesler's memo offers for other uses, so there a function
// reads the class from an instance.
//
//	NewObject(heap, THISCLASS)      AllocTBox(heap)             which calls New
//	kind := THISCLASS               kind := POINTER(TBoxClassId)

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	allocation = &edit.Rule{Name: "allocation", Reason: "Object Pascal makes an object with New."}
	classValue = &edit.Rule{Name: "class-value", Reason: "Object Pascal has no THISCLASS, so a function finds the class's tag and size."}
)

func isAllocation(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	if !ok || call.Routine == nil || call.Routine.Kind != ir.Plain || call.Routine.Name.Key != "newobjec" ||
		!strings.EqualFold(call.Routine.Unit, "UObject") || len(call.Args) != 2 {
		return false
	}
	_, thisClass := call.Args[1].(*ir.ClassRef)
	return thisClass
}

// ownUObject reports whether the root uses a UObject other than the bundled one.
func (r *rules) ownUObject() bool {
	for _, use := range r.Uses {
		if use.Root != nil && use.Root.File.Standard() {
			return false
		}
	}
	return true
}

// localName returns a name for a helper's own use that differs from a type's.
func localName(want string, types ...ir.Ident) edit.Literal {
	for _, t := range types {
		if strings.EqualFold(want, t.Text) {
			return localName(naming.Prefixed("a", want), types...)
		}
	}
	return edit.Literal(want)
}

// castOf is asked of each expression that is the operand of a cast.
func castOf(e ir.Expr) question { return question{about: "cast", one: e.At().Span} }

func (r *rules) allocate(at site, call *ir.Call) {
	if !isAllocation(call) {
		return
	}
	b := r.blockFor(at.analysis, at.body.Class)
	if b == nil {
		return
	}
	class, heap, thisClass := at.body.Class.Name, call.Args[0], call.Args[1].At().Span
	name, it := engine.Global(r.home, "alloc "+b.class.Key, "Alloc"+naming.Capitalised(b.class.Text)), localName("it", class)
	r.allocations[thisClass] = true
	r.Edits.Replace(allocation, call.Name.Span, name)
	r.Rephrase(allocation, r.PreviousCode(thisClass).To(thisClass))
	heapType := edit.Copy(call.Routine.Decl.Heading.Params[0].Type.Where())
	r.headerOf(r.blocksByClass[at.body.Class]).helpers.Ensure(allocation, edit.Code("%sFUNCTION %s(%s: %s): %s;\n%s    VAR %s: %s;\n%sBEGIN New(%s); %s := %s END;\n",
		b.indent, name, localName("heap", class), heapType, engine.NameOf(class), b.indent, it, engine.NameOf(class), b.indent, it, name, it))
	r.need(at.analysis.Module.Scope, nil, "New")
	// NewObject passes a class with another root off as a TObject.
	if result, ok := call.Type().(*ir.Class); ok && !at.body.Class.Is(result) && !r.asked[castOf(call)] {
		r.Edits.Wrap(allocation, call.Span, edit.Code("POINTER(ORD("), edit.Code("))"))
		r.needAt(at, "POINTER", "ORD")
	}
	if main, ok := heap.(*ir.VarRef); r.ownUObject() && (!ok || main.Var.Name.Key != "mainheap") {
		r.Flag(call.Span, "chosen-heap", "New allocates in the current heap, not in the one chosen here; if that matters, make Alloc%s switch heaps", class.Text)
	}
}

// isThisClass tells THISCLASS from the class that InClass names.
func isThisClass(e *ir.ClassRef) bool {
	return ir.Clascal.Key(strings.Trim(e.Span.Text(), "( )")) == "thisclas"
}

func (r *rules) classValue(at site, e *ir.ClassRef) {
	b := r.blockFor(at.analysis, e.Class)
	if b == nil || r.allocations[e.Span] || !isThisClass(e) {
		return
	}
	class := e.Class.Name
	name := engine.Global(r.home, "id "+b.class.Key, b.class.Text+"ClassId")
	probe, tag, instance := localName("probe", class), localName("Tag", class), localName("Instance", class)
	r.Edits.Replace(classValue, e.Span, edit.Code("POINTER(%s)", name))
	var lines edit.Text
	for _, line := range []edit.Text{
		edit.Code("FUNCTION %s: LONGINT;", name),
		edit.Code("    TYPE %s = ^INTEGER; %s = ^%s;", tag, instance, tag),
		edit.Code("    VAR %s: %s;", probe, engine.NameOf(class)),
		edit.Code("BEGIN"),
		edit.Code("    New(%s);", probe),
		edit.Code("    %s := ORD4(SIZEOF(%s)) * 65536 + %s(%s)^^;", name, probe, instance, probe),
		edit.Code("    Dispose(%s);", probe),
		edit.Code("END;"),
	} {
		lines = append(lines, edit.Code("%s%s\n", b.indent, line))
	}
	r.headerOf(r.blocksByClass[e.Class]).helpers.Ensure(classValue, lines)
	r.need(at.analysis.Module.Scope, nil, "New", "Dispose", "ORD4", "SIZEOF", "INTEGER", "LONGINT")
	r.needAt(at, "POINTER")
	if r.ownUObject() {
		r.Flag(e.Span, "class-pointer", "THISCLASS pointed to Clascal's tables and is now only a number for the class, its size times 65536 plus its tag; rewrite what looks behind it")
	}
}
