// Package link lays out assembled code and data, and writes ELF files.
package link

import "strings"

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
