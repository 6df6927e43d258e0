// This file holds what has a name in the output: routines and storage.

package lir

import "strconv"

// Module is a whole program, or one separately compiled part of one.
type Module struct {
	Funcs   []*Func
	Globals []*Var
	Classes []*Class

	// Entry is where a whole program starts; it is nil in a separately
	// compiled module. The start-up code sets A5 and a stack of its own, then
	// calls Entry by the Fast convention with one Ptr argument, which Entry
	// need not declare: the stack pointer that the system gave the process.
	// Entry must not return.
	Entry *Func

	// OnFailure is called when a check fails, and must not return. It is Fast
	// and takes (cause I16, line I32, file Ptr, routine Ptr); the last two
	// point to strings that begin with a length byte.
	OnFailure *Func

	// StackCause, unless zero, is the cause reported when the stack runs out.
	// The back end places the checks, in whole programs only.
	StackCause Cause

	// Div32 and Mod32 take (I32, I32) and give the signed quotient and
	// remainder. They are called for each 32-bit Div and Mod that cannot be
	// done more cheaply, so they must not use those themselves.
	Div32, Mod32 *Func

	names map[string]int
}

// Cause says why a check fails. Its values are the producer's to choose.
type Cause uint8

// Linkage says who else knows a name.
type Linkage uint8

// The linkages.
const (
	Local    Linkage = iota // defined here, dropped when unused
	Exported                // defined here, kept and visible when the module has no Entry
	Imported                // defined elsewhere; an error in an executable, if reachable
)

// Var is a piece of storage: a frame slot, a global or initialised data.
// It starts at an even address unless its size is 1.
type Var struct {
	Name    string
	Size    int32
	Linkage Linkage
	// Owner is the routine in whose frame a slot lies, and nil for the others.
	// A slot starts with undefined contents, a global with zeros.
	Owner *Func
	// Data is the initial contents of data, and nil for the others.
	Data   []byte
	Relocs []Reloc
	// ReadOnly promises that data never changes, so loads from it may be folded.
	ReadOnly bool
	// ID is the index in Owner.Slots or Module.Globals.
	ID int
}

// Reloc puts the address of Var or Func, plus Addend, in the long word at Offset.
type Reloc struct {
	Offset int32
	Var    *Var
	Func   *Func
	Addend int32
}

// Class names a kind of memory, such as one field of one object type, one
// variable that inner routines share, or all master pointers. Accesses of
// different classes never overlap. An access with a nil class is an ordinary
// one. The flags may be changed until the module is compiled.
type Class struct {
	Name string
	// Exposed says that ordinary accesses may reach this memory too, because
	// its address is passed as a VAR argument or otherwise leaks.
	Exposed bool
	// Heap promises that this memory is no part of any Var. A class with no
	// flag set is taken to lie behind a static link, which is never NIL.
	Heap bool
	// Constant promises that this memory never changes, as in method tables.
	Constant bool
	// ID is the index in Module.Classes.
	ID int
}

// File is a source file.
type File struct {
	Name string
	// Lines holds the text, line 1 first, for assembler comments. It may be nil.
	Lines []string
}

// Pos is a place in the source.
type Pos struct {
	File *File
	Line int32
	// Routine is the Title of the routine that the line belongs to.
	Routine string
	// Caller is the call that was replaced by this code, if it was inlined.
	Caller *Pos
}

// NewFunc declares a routine. Give it a body with NewBuilder, or set Inline.
// A name that is taken gets a suffix, so declare imports and exports first
// if locals might clash with them.
func (m *Module) NewFunc(name string, sig Signature) *Func {
	f := &Func{Name: m.unique(name), Title: name, Sig: sig, ID: len(m.Funcs)}
	m.Funcs = append(m.Funcs, f)
	return f
}

// ImportFunc declares a routine that is defined elsewhere. It keeps its name,
// even if that is imported more than once.
func (m *Module) ImportFunc(name string, sig Signature) *Func {
	f := m.NewFunc(name, sig)
	f.Name, f.Linkage = name, Imported
	return f
}

// NewGlobal declares a zeroed variable. In a whole program the globals lie
// below A5, small ones nearest, and those out of its reach are addressed
// absolutely. Give each variable its own Var.
func (m *Module) NewGlobal(name string, size int32) *Var {
	v := &Var{Name: m.unique(name), Size: size, ID: len(m.Globals)}
	m.Globals = append(m.Globals, v)
	return v
}

// NewData declares read-only data. Append to its Relocs for addresses in it,
// and clear ReadOnly if the program may write to it.
func (m *Module) NewData(name string, data []byte) *Var {
	v := m.NewGlobal(name, int32(len(data)))
	v.Data, v.ReadOnly = append([]byte{}, data...), true
	return v
}

// NewClass declares a kind of memory, with no flag set.
func (m *Module) NewClass(name string) *Class {
	c := &Class{Name: name, ID: len(m.Classes)}
	m.Classes = append(m.Classes, c)
	return c
}

func (m *Module) unique(name string) string {
	if m.names == nil {
		m.names = map[string]int{}
	}
	candidate := name
	for m.names[candidate] > 0 {
		m.names[name]++
		candidate = name + "." + strconv.Itoa(m.names[name])
	}
	m.names[candidate] = 1
	return candidate
}

// Divider is the routine that carries out v, if that is a 32-bit Div or Mod.
func (m *Module) Divider(v *Value) *Func {
	switch {
	case v.Type.Size() != 4:
		return nil
	case v.Op == Div:
		return m.Div32
	}
	return m.Mod32
}
