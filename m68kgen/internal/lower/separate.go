// This file compiles one module by itself, for an object file.
//
// What a unit exports follows Apple's calling convention. Each unit also has a
// routine Unit.init, which starts the units it uses, enrols its classes and runs
// its creation blocks. A program's object holds _start and the run-time library.

package lower

import (
	"encoding/binary"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/rtl"
)

// isVisible reports whether other modules may call a body of the root by name.
func (p *program) isVisible(body *ir.Body) bool {
	r := body.Routine
	return r != nil && (r.Exported || p.public[r.Name.Key] == ir.Symbol(r))
}

func classesOf(module *ir.Module) []*ir.Class {
	if module.Interface == nil {
		return module.Classes
	}
	return slices.Concat(module.Interface.Classes, module.Classes)
}

func export(code *lir.Func, name string) { code.Name, code.Linkage = name, lir.Exported }

// usedUnits lists the units that a module names.
func usedUnits(module *ir.Module) []*ir.Use {
	if module.Interface == nil {
		return module.Uses
	}
	return slices.Concat(module.Interface.Uses, module.Uses)
}

func (p *program) lowerSeparately() {
	root, world := p.root, &openWorld{
		p: p, descriptors: map[*ir.Class]*lir.Var{}, slots: map[*ir.Class][]*ir.Routine{}, numbers: map[*ir.Routine]int{},
	}
	p.objects = world
	plain := lir.Signature{Conv: lir.Pascal}
	initialise := func(f *function) {
		for _, use := range usedUnits(root) {
			f.Call(p.m.ImportFunc(use.Unit.Name.Text+".init", plain))
		}
		for _, class := range classesOf(root) {
			f.library("Classes.Enrol", f.Addr(world.descriptor(class)))
		}
		f.runCreationBlocks(root)
	}
	if root.Interface != nil {
		p.synthesize(root.Name.Text+".init", plain, func(f *function) {
			started := p.m.NewGlobal(root.Name.Text+".started", 1)
			f.when(f.Unary(lir.BoolNot, f.Get(lir.I8, started)), func() {
				f.Set(started, f.boolean(true))
				initialise(f)
			})
			f.Return(nil)
		}).Linkage = lir.Exported
	} else {
		p.startProgram(root, "_start", initialise).Linkage = lir.Exported
		p.exportLibrary()
	}
	for _, v := range globalsOf(root) {
		if v.Exported {
			p.global(v)
		}
	}
	for _, body := range root.Bodies {
		if p.isVisible(body) {
			export(p.entryOf(body.Routine, lir.Pascal), linkName(body.Routine))
		}
	}
	p.drain()
}

// exportLibrary offers the units' objects all that they may need of the library.
func (p *program) exportLibrary() {
	for _, name := range rtl.Names() {
		unit := p.libraryUnit(name)
		for _, body := range unit.Bodies {
			if body.Routine.Exported {
				p.codeOf(body).Linkage = lir.Exported
			}
		}
		for _, v := range unit.Interface.Globals {
			p.global(v)
		}
	}
	for _, name := range macintoshRoutines {
		r := p.librarySymbol(name).(*ir.Routine)
		if symbol, _ := p.root.Scope.Lookup(p.root.Dialect.Key(r.Name.Text)); symbol == nil || p.external[asRoutine(symbol)] != nil {
			export(p.entryOf(r, lir.Pascal), r.Name.Text)
		}
	}
	sig := lir.Signature{Params: []lir.Type{lir.Ptr}, Result: lir.Ptr, Conv: lir.Pascal}
	export(p.synthesize(newInstanceName+".entry", sig, func(f *function) { f.Return(f.instanceOfClass(f.Param(0))) }), newInstanceName)
}

func asRoutine(symbol ir.Symbol) *ir.Routine {
	r, _ := symbol.(*ir.Routine)
	return r
}

// openWorld is the object model of a module that knows only some classes. A
// tag leads to a descriptor, whose form unit Classes declares.
type openWorld struct {
	p           *program
	descriptors map[*ir.Class]*lir.Var
	slots       map[*ir.Class][]*ir.Routine
	numbers     map[*ir.Routine]int // the index of each among those
}

// The offsets in a descriptor.
const (
	descriptorTag     = 0
	descriptorCount   = 2
	descriptorSize    = 4
	descriptorParent  = 8
	descriptorMethods = 12
)

// slotsOf lists the methods that a class and its ancestors introduce, the root's first.
func (w *openWorld) slotsOf(class *ir.Class) []*ir.Routine {
	slots, known := w.slots[class]
	if known || class == nil {
		return slots
	}
	slots = slices.Clip(w.slotsOf(class.Parent))
	for _, r := range class.Methods {
		if r.Kind != ir.Constructor && r.Overrides == nil {
			w.numbers[r], slots = len(slots), append(slots, r)
		}
	}
	w.slots[class] = slots
	return slots
}

func (w *openWorld) descriptor(class *ir.Class) *lir.Var {
	if w.descriptors[class] != nil {
		return w.descriptors[class]
	}
	p, name := w.p, class.Unit+"."+class.Name.Text+".class"
	if !strings.EqualFold(class.Unit, p.root.Name.Text) {
		w.descriptors[class] = p.m.NewGlobal(name, descriptorMethods)
		w.descriptors[class].Linkage = lir.Imported
		return w.descriptors[class]
	}
	slots := w.slotsOf(class)
	data := make([]byte, descriptorMethods+4*len(slots))
	binary.BigEndian.PutUint16(data[descriptorCount:], uint16(len(slots)))
	binary.BigEndian.PutUint32(data[descriptorSize:], uint32(class.InstanceBytes))
	descriptor := p.m.NewData(name, data)
	descriptor.ReadOnly, descriptor.Linkage = false, lir.Exported
	w.descriptors[class] = descriptor
	if class.Parent != nil && !isPredefined(class.Parent) {
		descriptor.Relocs = append(descriptor.Relocs, lir.Reloc{Offset: descriptorParent, Var: w.descriptor(class.Parent)})
	}
	for i, slot := range slots {
		if r := p.versions[version{class, slot}]; r != nil {
			descriptor.Relocs = append(descriptor.Relocs, lir.Reloc{Offset: int32(descriptorMethods + 4*i), Func: p.entryOf(r, lir.Pascal)})
		}
	}
	return descriptor
}

// isPredefined reports whether class is the Object of 1983, which is everyone's
// ancestor and has no descriptor.
func isPredefined(class *ir.Class) bool { return class.Decl == nil }

func (w *openWorld) tag(f *function, class *ir.Class) *lir.Value {
	return f.Load(lir.I16, f.Offset(f.Addr(w.descriptor(class)), descriptorTag), nil)
}

func (w *openWorld) instanceSize(f *function, tag *lir.Value) *lir.Value {
	return f.Load(lir.I32, f.Offset(f.library("Classes.ClassOf", tag), descriptorSize), nil)
}

func (w *openWorld) descends(f *function, tag *lir.Value, ancestor *ir.Class) *lir.Value {
	if isPredefined(ancestor) {
		return f.boolean(true)
	}
	return f.library("Classes.Descends", tag, f.Addr(w.descriptor(ancestor)))
}

func (w *openWorld) send(f *function, v version, receiver *lir.Value, args []*lir.Value) *lir.Value {
	return w.callThrough(f, f.library("Classes.ClassOf", f.tagOf(receiver, v.class)), v.slot, args)
}

func (w *openWorld) callVersion(f *function, v version, args []*lir.Value) *lir.Value {
	if r := w.p.versions[v]; r != nil {
		return f.invoke(r, args)
	}
	return w.callThrough(f, f.Addr(w.descriptor(v.class)), v.slot, args)
}

func (w *openWorld) callThrough(f *function, descriptor *lir.Value, slot *ir.Routine, args []*lir.Value) *lir.Value {
	w.slotsOf(slot.Class)
	offset := descriptorMethods + 4*w.numbers[slot]
	code := f.Load(lir.Ptr, f.Offset(descriptor, int32(offset)), nil)
	f.Check(code, abstractCall)
	return f.callPascal(shapeOf(slot), code, args)
}
