// This file holds what objects are however a program is compiled. A reference
// is a handle. An instance starts with its class's tag, a small number that
// fills 2 bytes in Object Pascal and, as the value of THISCLASS, 4 in Clascal.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// objectModel gives meaning to tags, which are of type I16.
type objectModel interface {
	tag(f *function, class *ir.Class) *lir.Value
	instanceSize(f *function, tag *lir.Value) *lir.Value
	descends(f *function, tag *lir.Value, ancestor *ir.Class) *lir.Value
	// send calls the receiver's version of a method, and callVersion that of v.class.
	send(f *function, v version, receiver *lir.Value, args []*lir.Value) *lir.Value
	callVersion(f *function, v version, args []*lir.Value) *lir.Value
}

// objectMemory tells the optimiser which accesses to objects cannot overlap.
// The zero value tells it nothing.
type objectMemory struct {
	masters, tags, tables *lir.Class
	fields                map[*ir.Field]*lir.Class
	newClass              func(name string) *lir.Class
}

func newObjectMemory(m *lir.Module, s *survey) objectMemory {
	newClass := func(name string) *lir.Class {
		class := m.NewClass(name)
		// With pointers a program can build objects anywhere, and look inside them.
		class.Exposed, class.Heap = s.usesPointers, !s.usesPointers
		return class
	}
	tables := m.NewClass("tables")
	tables.Constant = true
	return objectMemory{newClass("masters"), newClass("tags"), tables, map[*ir.Field]*lir.Class{}, newClass}
}

func (o *objectMemory) classOf(field *ir.Field) *lir.Class {
	if o.newClass != nil && o.fields[field] == nil {
		o.fields[field] = o.newClass(field.Class.Name.Text + "." + field.Name.Text)
	}
	return o.fields[field]
}

// master returns where an object is just now.
func (f *function) master(handle *lir.Value) *lir.Value {
	return f.Load(lir.Ptr, handle, f.p.memory.masters)
}

func (f *function) tagOf(handle *lir.Value, class *ir.Class) *lir.Value {
	return f.Load(lir.I16, f.Offset(f.master(handle), int32(class.TagBytes-2)), f.p.memory.tags)
}

// isSelf reports whether e is a method's receiver, which its caller has checked.
func isSelf(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var.Kind == ir.SelfVar
	case *ir.WithRef:
		return isSelf(e.Clause.Subject)
	}
	return false
}

// object evaluates a reference that is about to be followed. Unchecked, one that
// is NIL or freed is left to fault.
func (f *function) object(e ir.Expr, checked bool, ifNil, ifFreed lir.Cause) *lir.Value {
	handle := f.value(e)
	if checked && !isSelf(e) {
		f.Check(handle, ifNil)
		f.Check(f.master(handle), ifFreed)
	}
	return handle
}

func (f *function) receiver(call *ir.Call) *lir.Value {
	checked := rangeChecked(call) || f.p.survey.mayIgnoreReceiver(versionCalled(call))
	return f.object(call.Receiver, checked, nilReceiver, freedReceiver)
}

// instance is the whole of the object whose field is named.
func (f *function) instance(e *ir.FieldRef) place {
	handle := f.object(e.X, rangeChecked(e), nilObject, freedObject)
	return place{class: f.p.memory.classOf(e.Field), handle: handle, address: func() *lir.Value { return f.master(handle) }}
}

// newInstance allocates an object, and stores the tag in the width it is given in.
func (f *function) newInstance(tag, size *lir.Value) *lir.Value {
	handle := f.library("Handles.NewHandle", size)
	f.Check(handle, heapExhausted)
	f.Store(f.master(handle), tag, f.p.memory.tags)
	return handle
}

func (f *function) branchMember(call *ir.BuiltinCall, yes, no *lir.Block) {
	class := call.Args[1].(*ir.ClassRef).Class
	handle := f.value(call.Args[0])
	f.proceedIf(handle, no)
	if rangeChecked(call) {
		f.Check(f.master(handle), freedObject)
	}
	f.If(f.p.objects.descends(f, f.tagOf(handle, class), class), yes, no)
}

func isCheckedCast(e *ir.Cast) bool {
	to, isClass := e.Type().(*ir.Class)
	from, _ := e.X.Type().(*ir.Class)
	return isClass && rangeChecked(e) && !from.Is(to)
}

func (f *function) checkCoercion(handle *lir.Value, class *ir.Class) {
	f.when(handle, func() {
		f.Check(f.master(handle), freedObject)
		f.Check(f.p.objects.descends(f, f.tagOf(handle, class), class), badCoercion)
	})
}
