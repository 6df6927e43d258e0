// Package clash gives new names to the symbols that would collide in Object
// Pascal, for every direction that writes it.
package clash

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

// The reasons for a new name.
var (
	Reserved = &edit.Rule{Name: "reserved-word", Reason: "This name is a reserved word in Object Pascal."}
	Declared = &edit.Rule{Name: "component-clash", Reason: "In Object Pascal nothing in a method may be named like a field or method of its type."}
	Captured = &edit.Rule{Name: "captured-name", Reason: "Inside a method the name would now mean a field or method, through the implicit WITH SELF."}
	Needed   = &edit.Rule{Name: "needed-name", Reason: "This name would hide a predeclared one that the converted code needs."}
)

// MaxLinkName is the length of the longest Type_Method that MPW links.
const MaxLinkName = 63

// Name is what renaming needs to know of a symbol, without holding on to it.
type Name struct {
	ir.Ident
	// prefix is what a new name for it starts with.
	prefix          string
	local, exported bool
}

// Describe returns the Name of a symbol.
func Describe(symbol ir.Symbol) Name {
	if v, ok := symbol.(*ir.Var); ok && v.Kind == ir.ResultVar && v.Name.Span == v.Owner.Routine.Name.Span {
		symbol = v.Owner.Routine // one name serves both
	}
	d := symbol.Declared()
	n := Name{Ident: d.Name, prefix: "the", local: d.Owner != nil, exported: d.Exported}
	switch symbol := symbol.(type) {
	case *ir.Var:
		if symbol.Kind == ir.GlobalVar {
			n.prefix = "g"
		} else if symbol.Kind != ir.LocalVar {
			n.prefix, n.local = "its", true
		}
	case *ir.Const:
		n.prefix = "k"
	case *ir.TypeName:
		n.prefix = "T"
	case *ir.Field:
		n.prefix = "f"
	case *ir.Routine:
		if n.prefix = "Do"; symbol.Kind == ir.Plain && !n.local {
			n.prefix = "Global"
		}
	}
	return n
}

func candidates(prefix, name string) []string {
	first := prefix + naming.Capitalised(name)
	if len(prefix) > 1 {
		first = naming.Prefixed(prefix, name)
	}
	return []string{first, naming.Prefixed("a", name), naming.Prefixed("the", name), naming.Prefixed("my", name)}
}

// Rename carries out a decision, and says so if the user must finish it.
func Rename(c *engine.Conversion, rule *edit.Rule, name Name, cause source.Span) {
	if c.Names.Renamed(name.Span) {
		return
	}
	choices := candidates(name.prefix, name.Text)
	if rule == Reserved {
		choices = choices[1:]
	}
	c.Names.Rename(rule, name.Span, name.local, choices...)
	if !c.Writable(c.Names.Group(name.Span)) && c.Writable(cause) {
		c.Flag(cause, "library-edit", "this needs %s, declared at %s, to be renamed; convert its library together with this code", name.Text, name.Span.Place())
	}
	if c.Externals[name.Span] {
		c.Flag(name.Span, "external-name", "%s is renamed, so rename it in the code that defines it too", name.Text)
	}
}

// IsGlobalUse reports whether an occurrence means something that is declared
// outside all routines, and not through a WITH.
func IsGlobalUse(ref *ir.Ref) bool {
	if v, ok := ref.Symbol.(*ir.Var); ok && v.Kind == ir.ResultVar {
		return false // a method's result is not captured by that method
	}
	return ref.Kind == ir.InScope && !Describe(ref.Symbol).local && ref.Level != nil && ref.Level.With == nil
}

// DeclaredIn tells a body's own names from the fields of its records and the
// parameters of its procedural parameters, which meet no component.
func DeclaredIn(ref *ir.Ref) bool {
	return ref.Symbol.Declared().Owner != nil || ref.Body.Scope != nil && ref.Body.Scope.Names[ref.Name.Key] == ref.Symbol
}

// InCode reports whether an occurrence is among statements: components
// capture nothing in declarations.
func InCode(ref *ir.Ref) bool {
	begin := ref.Body.Code.Begin
	return ref.Name.Span.File != begin.File || ref.Name.Span.Start > begin.Start
}
