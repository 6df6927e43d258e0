// Package check resolves names and types, and leaves the IR normalised.
//
// One checker serves all dialects; what differs comes in as Rules. Whatever
// is in error, or depends on an absent unit, gets the type ir.Unknown, which
// fits everywhere, so that one cause gives one message.
package check

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Config says how to check.
type Config struct {
	Rules *Rules
	// RecordRefs asks for ir.Part.Refs.
	RecordRefs bool
	// LeftExternal, if set, reports whether a used unit has no body for a
	// routine of its interface.
	LeftExternal func(*ir.Routine) bool
	// Later, if set, lets an object type name those of later units.
	Later LaterClasses
}

type checker struct {
	*Rules
	recordRefs   bool
	leftExternal func(*ir.Routine) bool
	later        LaterClasses
	diagnostics  source.Diagnostics

	unit   ir.Ident
	part   *ir.Part
	module *ir.Module // nil in an interface
	scope  *ir.Scope
	body   *ir.Body
	absent map[string]*ir.Absent

	forward forwardTypes
	// defined holds the routines that have a body, and awaited those of the
	// current block that still need one.
	defined map[*ir.Routine]bool
	awaited []*ir.Routine
	blocks  map[*ir.Class]*ir.MethodsBlock
	labels  map[*ir.Label]*labelUse
	loops   []ir.Stmt

	// quiet counts the enclosing constructs, such as a WITH on an unknown
	// record, that make any error a guess.
	quiet int
	// inConstant is set where the language demands a constant.
	inConstant bool
	// pinned counts the enclosing WITH clauses that hold a pointer into an object.
	pinned int
}

func newChecker(config Config, name ir.Ident, part *ir.Part, outer *ir.Scope) *checker {
	c := &checker{Rules: config.Rules, recordRefs: config.RecordRefs, leftExternal: config.LeftExternal,
		later: config.Later, unit: name, part: part,
		absent: map[string]*ir.Absent{}, defined: map[*ir.Routine]bool{},
		blocks: map[*ir.Class]*ir.MethodsBlock{}, labels: map[*ir.Label]*labelUse{}}
	c.scope = &ir.Scope{Outer: outer, Names: map[string]ir.Symbol{}, Open: part.Partial || part.Damaged}
	for _, use := range part.Uses {
		if use.Unit != nil {
			c.scope.Units = append(c.scope.Units, use.Unit)
		}
		c.scope.Open = c.scope.Open || use.Missing()
	}
	part.Scope = c.scope
	if c.recordRefs {
		part.Refs = make([]ir.Ref, 0, part.Words+part.Words/64)
	}
	c.checkLiberties()
	return c
}

// Interface checks a unit's interface, whose used units are checked already.
func Interface(unit *ir.Interface, config Config) source.Diagnostics {
	c := newChecker(config, unit.Name, &unit.Part, config.Rules.Universe())
	if unit.Intrinsic.File != nil && !c.LisaPascal {
		c.errorf(unit.Intrinsic, "syntax", "only Lisa Pascal has INTRINSIC units")
	}
	c.declarations(unit.Decls)
	return c.result()
}

// Module checks a program, or an implementation whose Interface is checked.
func Module(module *ir.Module, config Config) source.Diagnostics {
	outer := config.Rules.Universe()
	if module.Interface != nil {
		outer, module.Name = module.Interface.Scope, module.Interface.Name
	}
	c := newChecker(config, module.Name, &module.Part, outer)
	c.module = module
	if unit := module.Interface; unit != nil {
		c.awaitBodies(unit)
		c.checkUsedNames(unit.Uses, module.Uses)
	} else {
		c.checkUsedNames(module.Uses, nil)
	}
	c.declarations(module.Decls)
	if main := module.Main; main != nil {
		main.Scope, c.body = c.scope, main
		c.adoptLabels(main)
		main.Code = c.compound(main.Code)
	}
	c.checkLabels(c.scope)
	c.checkAwaited()
	c.checkClassesImplemented()
	c.checkLaterUnits()
	c.orderCreationBlocks()
	return c.result()
}

// result drops the messages of a part that was parsed only in pieces, since
// most would be echoes of its syntax errors.
func (c *checker) result() source.Diagnostics {
	if c.part.Damaged || c.module != nil && c.module.Interface != nil && c.module.Interface.Damaged {
		return nil
	}
	return c.diagnostics
}

func (c *checker) checkLiberties() {
	if c.LisaPascal {
		return
	}
	for _, liberty := range c.part.Liberties {
		if liberty.Kind == ir.NoSemicolon {
			c.errorf(liberty.Span.After(), "syntax", `expected ";"`)
		}
	}
}

func (c *checker) errorf(at source.Span, code source.Code, format string, args ...any) {
	if c.quiet == 0 {
		c.diagnostics.Errorf(at, code, format, args...)
	}
}

// nonstandard reports what Apple's compilers add to the Report, if that is the measure.
func (c *checker) nonstandard(at source.Span, message string) {
	if c.Standard {
		c.errorf(at, "nonstandard", "%s", message)
	}
}

// bad reports an error in e and returns what stands for it.
func (c *checker) bad(e ir.Expr, code source.Code, format string, args ...any) ir.Expr {
	c.errorf(e.At().Span, code, format, args...)
	return unresolved(*e.At(), e)
}

func unresolved(at ir.Node, parts ...ir.Expr) *ir.Unresolved {
	return &ir.Unresolved{Typed: ir.Typed{Node: at, Of: ir.Unknown}, Parts: parts}
}

func isUnknown(t ir.Type) bool { return t == ir.Type(ir.Unknown) }
