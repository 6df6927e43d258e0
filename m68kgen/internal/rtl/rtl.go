// Package rtl holds the source of the run-time library: Object Pascal units
// that are compiled along with every program, as far as it uses them.
//
// Host.p is the only one that knows the operating system, and Core.p declares
// the few operations that the compiler supplies.
package rtl

import (
	"embed"
	"fmt"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

//go:embed units/*.p
var units embed.FS

// Folder stands before the name of each of the library's files.
const Folder = "(run-time)/"

// FailureStatus is the exit status of a program whose check has failed.
const FailureStatus = 3

// Checker parses and checks an Object Pascal unit, and calls use for each unit
// that it names.
type Checker func(file *source.File, use func(name string) *ir.Interface) (*ir.Module, source.Diagnostics)

// Library checks units as they are asked for, since most programs need few.
type Library struct {
	check  Checker
	byName map[string]*ir.Module
	// Loaded lists the units checked so far, each after those it uses.
	Loaded []*ir.Module
}

// New returns a library with no unit loaded.
func New(check Checker) *Library {
	return &Library{check: check, byName: map[string]*ir.Module{}}
}

// Names lists all the units.
func Names() []string {
	entries, _ := units.ReadDir("units")
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".p")
	}
	return names
}

// Unit returns a checked unit. The library is part of the compiler, so a unit
// that is missing or wrong is a bug and panics.
func (l *Library) Unit(name string) *ir.Module {
	if unit := l.byName[name]; unit != nil {
		return unit
	}
	text, err := units.ReadFile("units/" + name + ".p")
	if err != nil {
		panic(err)
	}
	file := &source.File{Path: Folder + name + ".p", Text: string(text)}
	unit, diagnostics := l.check(file, func(used string) *ir.Interface { return l.Unit(used).Interface })
	if diagnostics.HasErrors() {
		panic(fmt.Sprint("run-time library: ", diagnostics))
	}
	l.byName[name] = unit
	l.Loaded = append(l.Loaded, unit)
	return unit
}
