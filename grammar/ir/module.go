package ir

import "lisaport/grammar/source"

// Use is one name of a USES clause.
type Use struct {
	Name Ident
	// File is the name in the $U directive before it, if there is one.
	File source.Span
	// Unit is nil if the unit is absent.
	Unit *Interface
	// Cyclic is set, and Unit nil, if the unit is itself waiting for this interface.
	Cyclic bool
}

// Missing reports whether the unit might declare names that cannot be seen.
func (u *Use) Missing() bool { return u.Unit == nil && !u.Cyclic || u.Unit != nil && u.Unit.Damaged }

// Liberty is a place where Lisa Pascal is more lenient than its grammar.
type Liberty struct {
	Kind LibertyKind
	Span source.Span
}

// LibertyKind tells the liberties apart.
type LibertyKind uint8

// The liberties.
const (
	NoSemicolon   LibertyKind = iota // the span is the token before the gap
	ColonForRange                    // the span is the colon
)

// Part is what an interface and a module have in common.
type Part struct {
	Uses  []*Use
	Decls []Decl
	// Words is the number of names in the text.
	Words int
	// Liberties lists what only the Lisa's compiler lets pass.
	Liberties []Liberty
	// Partial is set if a unit or include that the part needs is absent, and
	// Damaged if a syntax error cost it declarations. Lossy is set if one cost
	// it anything, if only a statement.
	Partial, Damaged, Lossy bool

	// The checker fills in the rest.

	Scope   *Scope
	Globals []*Var
	Classes []*Class // in the order of their declarations
	// Refs lists every occurrence of a name, if the checker was asked to.
	Refs []Ref
}

// Interface is a unit up to the word IMPLEMENTATION.
type Interface struct {
	Part
	Name      Ident
	Dialect   Dialect
	Intrinsic source.Span // INTRINSIC [SHARED];
	Keyword   source.Span // INTERFACE

	exports exports
}

// InSight lists some units and those that they use, directly or not, each after
// those that it uses.
func InSight(units ...*Interface) (all []*Interface) {
	seen := map[*Interface]bool{nil: true}
	var visit func(*Interface)
	visit = func(unit *Interface) {
		if !seen[unit] {
			seen[unit] = true
			for _, use := range unit.Uses {
				visit(use.Unit)
			}
			all = append(all, unit)
		}
	}
	for _, unit := range units {
		visit(unit)
	}
	return all
}

// Module is a program, or the implementation of a unit.
type Module struct {
	Part
	Name    Ident
	Dialect Dialect
	// Interface is nil for a program.
	Interface *Interface
	// Keyword is IMPLEMENTATION, or the semicolon of the program heading; End
	// is the last END. A unit that has no implementation has no Keyword.
	Keyword, End source.Span
	// Switches are those in force at End.
	Switches Switches
	// Main is the program's own code. Its variables are Globals.
	Main *Body

	// The checker fills in the rest.

	// Bodies lists the top-level routines and methods in the order of the text.
	Bodies []*Body
	// Externals are the routines, methods among them, that the module declares
	// and leaves to the linker.
	Externals []*RoutineDecl
	// Creation lists the creation blocks in the order in which they run.
	Creation []*Body
}

// Program is a root with all the units that it needs.
type Program struct {
	// Modules lists each unit after those it uses, which is the order in
	// which creation blocks run, and the root last.
	Modules []*Module
}

// Root returns the module that the program was loaded for.
func (p *Program) Root() *Module { return p.Modules[len(p.Modules)-1] }
