// This file is the way into the run-time library: calls to it, the intrinsics
// that it is written with, and the Macintosh routines that it stands in for.

package lower

import (
	"encoding/binary"
	"math"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/rtl"
)

// libraryUnit loads a unit, and those that it uses.
func (p *program) libraryUnit(name string) *ir.Module {
	unit := p.library.Unit(name)
	for ; p.adopted < len(p.library.Loaded); p.adopted++ {
		p.enter(p.library.Loaded[p.adopted])
	}
	return unit
}

// librarySymbol finds Unit.Name.
func (p *program) librarySymbol(qualified string) ir.Symbol {
	unit, name, _ := strings.Cut(qualified, ".")
	return p.libraryUnit(unit).Interface.Scope.Names[strings.ToLower(name)]
}

func (p *program) libraryFunc(qualified string) *lir.Func {
	return p.codeOf(p.bodies[p.librarySymbol(qualified).(*ir.Routine)])
}

// library calls Unit.Name, widening or cutting each integer to fit.
func (f *function) library(qualified string, args ...*lir.Value) *lir.Value {
	callee := f.p.libraryFunc(qualified)
	for i, t := range callee.Sig.Params {
		args[i] = f.Signed(t, args[i])
	}
	return f.Call(callee, args...)
}

func inLibrary(d *ir.Declaration) bool { return strings.HasPrefix(d.Name.Span.Path(), rtl.Folder) }

func libraryName(d *ir.Declaration) string { return "rt." + d.Unit + "." + d.Name.Text }

// holdsLibrary reports whether the library's code goes into this module.
func (p *program) holdsLibrary() bool { return p.root.Interface == nil }

// describeLibraryCode tells the back end what it cannot see in a routine of the library.
func describeLibraryCode(r *ir.Routine, code *lir.Func) {
	switch r.Unit {
	case "Handles":
		code.Opaque, code.NoInline = r.Exported, r.Name.Text == "MakeRoom"
	case "Pointers":
		code.NoInline = r.Name.Text == "Obtain" // like MakeRoom, the rare path
	case "Failure":
		code.NoReturn, code.NoInline = r.Exported, true
	case "Host":
		code.NoReturn = r.Name.Text == "HostExit"
	case "Writing", "Reading", "Files", "Decimals", "Functions":
		// Their work dwarfs a call, so copies would only cost room and compile time.
		code.NoInline = r.Name.Text != "Note" && r.Name.Text != "IsOpen"
	}
}

// needDivision supplies the routines that the back end may call for 32-bit Div and Mod.
func (p *program) needDivision() {
	if p.m.Div32 == nil {
		p.m.Div32, p.m.Mod32 = p.libraryFunc("Integers.Quotient"), p.libraryFunc("Integers.Remainder")
	}
}

// intrinsic does what a routine of unit Core stands for.
func (f *function) intrinsic(name string, args []*lir.Value) *lir.Value {
	switch name {
	case "At":
		return f.Index(args[0], args[1], 0, math.MaxInt16, 1)
	case "MoveUp":
		f.Move(lir.MoveUp, args[0], args[1], args[2], nil, nil)
	case "MoveDown":
		f.Move(lir.MoveDown, args[0], args[1], args[2], nil, nil)
	case "Below":
		return f.Cmp(lir.ULt, args[0], args[1])
	case "MulU":
		return f.Binary(lir.MulU, args[0], args[1])
	case "DivU":
		return f.Binary(lir.DivU, args[0], args[1])
	case "SysCall":
		return f.Syscall(args...)
	case "Stressed":
		return f.boolean(f.p.StressHeap)
	case "CauseText":
		return f.causeText(args[0])
	case "UnicodeTable":
		var table []byte
		for c := 128; c < 256; c++ {
			table = binary.BigEndian.AppendUint16(table, uint16(charmap.Macintosh.DecodeByte(byte(c))))
		}
		return f.Addr(f.p.constant(string(table)))
	}
	return nil
}

// newInstanceName is the allocator behind Clascal's NewObject. It needs the
// sizes of classes, so the generator writes it.
const newInstanceName = "NewInstance"

// macintoshRoutines are those of the library that a program may declare EXTERNAL.
var macintoshRoutines = []string{
	"Handles.NewHandle", "Handles.DisposeHandle", "Handles.DisposHandle", "Handles.GetHandleSize",
	"Handles.SetHandleSize", "Handles.HandToHand", "Handles.HLock", "Handles.HUnlock", "Handles.MemError",
	"Pointers.NewPtr", "Pointers.DisposePtr", "Pointers.DisposPtr", "Bytes.BlockMove",
}

// supplied names what stands in for an EXTERNAL routine in a whole program, or is "".
func (l *linker) supplied(r *ir.Routine) string {
	if !l.whole || r.Kind != ir.Plain || inlineWords(r) != nil {
		return ""
	}
	if strings.EqualFold(r.Name.Text, newInstanceName) {
		return newInstanceName
	}
	for _, qualified := range macintoshRoutines {
		if _, name, _ := strings.Cut(qualified, "."); strings.EqualFold(name, r.Name.Text) {
			return qualified
		}
	}
	return ""
}

func (f *function) callSupplied(r *ir.Routine, args []*lir.Value) *lir.Value {
	if name := f.p.supplied(r); name != newInstanceName {
		return f.callAs(shapeOf(r), f.p.librarySymbol(name).(*ir.Routine), args)
	}
	if !sameWidths(shapeOf(r).fast(), lir.Signature{Params: []lir.Type{lir.Ptr}, Result: lir.Ptr}) {
		f.p.unsupported(r.Name.Span, newInstanceName+" must take a class and return an object")
		return f.zero(r.Result)
	}
	return f.instanceOfClass(args[0])
}

func (f *function) instanceOfClass(class *lir.Value) *lir.Value {
	return f.newInstance(class, f.p.objects.instanceSize(f, f.Signed(lir.I16, class)))
}
