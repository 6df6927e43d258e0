// Package link lays out assembled code and data, and writes ELF files.
package link

import (
	"maps"
	"slices"
	"strings"

	"lisaport/m68kgen/internal/asm"
)

// Unresolved is a name that is used but not defined.
type Unresolved struct {
	Name    string
	Callers []string // the routines and tables that use it
}

// UnresolvedError lists, by name, what keeps a program from being linked.
type UnresolvedError struct {
	Names []Unresolved
}

func (e *UnresolvedError) Error() string {
	var s strings.Builder
	s.WriteString("unresolved names:")
	for _, u := range e.Names {
		s.WriteString("\n  " + u.Name + ", used by " + strings.Join(u.Callers, ", "))
	}
	return s.String()
}

func (p *Program) unresolved() error {
	callers := map[string][]string{}
	for _, s := range p.Imports {
		callers[s.Name] = nil
	}
	note := func(used *asm.Symbol, user string) {
		if used != nil && used.Section == asm.Undefined {
			if list, imported := callers[used.Name]; imported {
				callers[used.Name] = append(list, user)
			}
		}
	}
	for _, r := range p.Routines {
		for i := range r.Insts {
			in, user := &r.Insts[i], r.Sym.Name
			if in.Pos != nil { // which names the caller even if it was inlined
				user = in.Pos.Routine
			}
			note(in.Src.Sym, user)
			note(in.Dst.Sym, user)
		}
	}
	for _, d := range p.Data {
		for _, r := range d.Relocs {
			note(r.Sym, d.Sym.Name)
		}
	}
	var e UnresolvedError
	for _, name := range slices.Sorted(maps.Keys(callers)) {
		if list := callers[name]; len(list) > 0 {
			slices.Sort(list)
			e.Names = append(e.Names, Unresolved{name, slices.Compact(list)})
		}
	}
	if len(e.Names) == 0 {
		return nil
	}
	return &e
}
