package proof

// The comparison of a root with its conversion under one setting: the
// declarations are paired, and then each pair is checked.

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

type comparison struct {
	*matcher
	findings
	a, b        *side
	partnerBody map[*ir.Body]*ir.Body
	// f and g are the graphs of the two bodies that are being compared.
	f, g *flow
	// The WITH clauses and FOR loops that correspond, in both directions, and
	// the variables that stand for clauses.
	partnerClause map[*ir.WithClause]*ir.WithClause
	partnerLoop   map[*ir.For]*ir.For
	holderOf      map[*ir.WithClause]*ir.Var
	// lopsided is set if only the conversion lacks a unit, whose switches it then misses.
	lopsided bool
	// resized counts the sizes that the class tag has changed.
	resized int
}

// compare takes the analyses of each root and its annexes. If names mislead,
// as when two have been swapped, the order of the declarations may not.
func (p *prover) compare(a, b reading) findings {
	byName := p.attempt(a, b, true)
	if byName.failed {
		if byOrder := p.attempt(a, b, false); !byOrder.failed {
			return byOrder
		}
	}
	return byName
}

func (p *prover) attempt(a, b reading, trustNames bool) findings {
	c := &comparison{a: newSide(p.original, a), b: newSide(p.converted, b), partnerBody: map[*ir.Body]*ir.Body{},
		partnerClause: map[*ir.WithClause]*ir.WithClause{}, partnerLoop: map[*ir.For]*ir.For{}, holderOf: map[*ir.WithClause]*ir.Var{}}
	c.matcher = p.newMatcher(c.a.used, c.b.used, c.a.setting)
	c.trustNames, c.narrows = trustNames, narrows(c.a.root().Dialect, c.b.root().Dialect)
	unsure := max(a.status(), b.status()) != project.OK
	c.lopsided = len(absentUnits(b[0])) > len(absentUnits(a[0]))
	c.a.matcher, c.a.unsure, c.b.matcher, c.b.unsure = c.matcher, unsure, c.matcher, unsure
	c.modules(c.a.root(), c.b.root())
	if c.narrowed {
		c.incomplete = true
		c.doubt(c.b.root().Name.Span, "precision", "REAL takes the place of EXTENDED, DOUBLE or COMP; what depends on their precision and size is not compared")
	}
	return c.findings
}

func (c *comparison) modules(a, b *ir.Module) {
	x, y := c.a.holdings(), c.b.holdings()
	originals := x.clone()
	var exportedA, exportedB holdings
	if a.Interface != nil {
		c.pairUnits(a.Interface, b.Interface)
		unit := c.unit(a.Name.Text)
		exportedA, exportedB = unit.leftA, unit.leftB
		originals = holdings{}
		originals.add(a.Interface.Decls)
		originals.routines = append(originals.routines, c.a.adoptClasswide(unit)...)
		c.b.adoptClasswide(unit)
		originals = originals.with(x)
		x, y = exportedA.with(x), exportedB.with(y)
	}
	c.alignData(&x, &y)
	routines := newAlignment(c.matcher, x.routines, y.routines, c.fitRoutines)
	routines.byName()
	startA, startB := c.a.takeAdded(&routines.a, c.b), c.b.takeAdded(&routines.b, c.a)
	routines.all(true)
	routines.by(c.fitFactory)
	routines.by(func(a, b *ir.Routine) bool { return alike(nameOf(a), nameOf(b)) }) // for a better message
	entries := c.alignLabels(a.Decls, b.Decls, a.Scope, b.Scope)

	c.unpairedData(x, y)
	c.unpairedRoutines(routines.a, routines.b, a.Name.Span, b.Name.Span)
	c.stillExported(exportedA)
	c.declarations(originals)
	c.foreignBodies()
	c.creationBlocks(startA, startB)
	if a.Main != nil {
		restA, restB := c.startUp(a.Main, b.Main)
		c.graphs(a.Main, b.Main, restA, restB, entries)
	}
}

// adoptClasswide lets the routines that stand for the undeclared classwide
// overrides of this side find their bodies, and returns them.
func (s *side) adoptClasswide(unit *unitPair) (adopted []*ir.Routine) {
	eachDefinition(s.root(), func(d *ir.RoutineDecl) {
		if routine := unit.implied[override{d.Symbol.Class, d.Symbol.Slot()}]; routine != nil {
			s.definitions[routine], adopted = d, append(adopted, routine)
		}
	})
	return adopted
}

// takeAdded removes the helpers and initialisation procedures from a list of
// unpaired routines. It returns the bodies that run at start-up.
func (s *side) takeAdded(routines *[]*ir.Routine, other *side) []*ir.Body {
	*routines = slices.DeleteFunc(*routines, s.takeHelper)
	return s.takeStartUp(routines, other)
}

// declarations compares each of the original's symbols with its counterpart.
func (c *comparison) declarations(originals holdings) {
	for _, a := range originals.types {
		if b, ok := c.partner(a).(*ir.TypeName); ok && !c.sameType(a.Type, b.Type) {
			c.reportf(a.Name.Span, b.Name.Span, "type %s has other values or another layout than in the original", b.Name.Text)
		}
	}
	for _, a := range originals.constants {
		if b, ok := c.partner(a).(*ir.Const); ok {
			c.constants(a, b)
		}
	}
	for _, a := range originals.variables {
		switch b, ok := c.partner(a).(*ir.Var); {
		case !ok:
		case !c.sameType(a.Type, b.Type):
			c.reportf(a.Name.Span, b.Name.Span, "variable %s has another type or layout than in the original", b.Name.Text)
		case a.External != b.External || a.External && !c.sameLinkName(a.Name, b.Name):
			c.reportf(a.Name.Span, b.Name.Span, "variable %s is not linked as in the original ($J)", b.Name.Text)
		}
	}
	for _, a := range originals.classes {
		if b := c.partnerClass(a); b != nil {
			c.classes(a, b)
		}
	}
	for _, a := range originals.routines {
		if b, ok := c.partner(a).(*ir.Routine); ok {
			c.routines(c.a.definition(a), c.b.definition(b))
		}
	}
}

func (c *comparison) constants(a, b *ir.Const) {
	if a.Value == b.Value && sameFamily(a.Type, b.Type) || isUnknown(a.Type) || isUnknown(b.Type) {
		return
	}
	before := c.resized
	if d := c.expr(c.a.values[a], c.b.values[b]); d != nil || c.resized == before && !c.failed {
		c.report(cmp.Or(d, differ(a.Name.Span, b.Name.Span, "another value")))
	}
}

// routines compares two declarations that say where a routine's code is.
func (c *comparison) routines(a, b *ir.RoutineDecl) {
	at, bt, name := a.Heading.Name.Span, b.Heading.Name.Span, nameOf(b.Symbol)
	x, y := linkage(a), linkage(b)
	inherits := c.a.unsure && (a.Symbol.Undeclared || b.Symbol.Undeclared) // its heading may be in an absent unit
	switch {
	case a.Symbol.Kind != ir.Method && c.fitFactory(a.Symbol, b.Symbol):
		c.cutConstructor(a, b)
	case !c.fitRoutines(a.Symbol, b.Symbol) && !inherits:
		c.reportf(at, bt, "%s has other parameters or another result than in the original", name)
	case x == ir.Abstract && (y == ir.Abstract || y == ir.HasBody && stops(b.Body)), y == ir.Abstract && x == ir.HasBody && stops(a.Body):
	case x == ir.Abstract && y == ir.External && c.a.root().Keyword.File == nil:
		c.incomplete = true
		c.doubt(bt, "code", "%s was ABSTRACT in a unit with no implementation; the code that defines the unit must give it a body", name)
	case x != y:
		c.reportf(at, bt, "%s %s, but in the original it %s", name, linkages[y], linkages[x])
	case (a.Marker(ir.MarkC) == nil) != (b.Marker(ir.MarkC) == nil):
		c.reportf(at, bt, "%s has another calling convention than in the original", name)
	case x == ir.External && a.Symbol.Class != nil && c.a.root().Keyword.File == nil: // its body is in a text that is converted likewise
	case x == ir.External && !c.sameLinkName(a.Symbol.Name, b.Symbol.Name) && c.narrows && isLong(a.Symbol.Name):
		c.incomplete = true
		c.doubt(bt, "link-name", "%s is EXTERNAL and was %s; the code that defines it must use the new name", name, a.Symbol.Name.Text)
	case x == ir.External && !c.sameLinkName(a.Symbol.Name, b.Symbol.Name):
		c.reportf(at, bt, "%s is EXTERNAL, and the linker knows it as %s", name, a.Symbol.Name.Text)
	case x == ir.Inline && len(a.InlineWords) != len(b.InlineWords):
		c.reportf(at, bt, "%s has other INLINE code than in the original", name)
	case x == ir.Inline:
		for i := range a.InlineWords {
			c.report(c.expr(a.InlineWords[i], b.InlineWords[i]))
		}
	case x == ir.HasBody:
		c.bodies(a.Body, b.Body)
	}
}

var linkages = [...]string{ir.HasBody: "has a body", ir.External: "is EXTERNAL", ir.Inline: "is INLINE", ir.Abstract: "is ABSTRACT"}

// linkage takes a routine that never gets a body as left to the linker.
func linkage(d *ir.RoutineDecl) ir.Linkage {
	if d.Linkage() == ir.Forward {
		return ir.External
	}
	return d.Linkage()
}

// isLong reports whether Clascal may confuse a name with another.
func isLong(name ir.Ident) bool { return len(ir.Clascal.Key(name.Text)) < len(name.Text) }

// sameLinkName compares as many characters as both linkers look at.
func (c *comparison) sameLinkName(a, b ir.Ident) bool {
	dialect := min(c.a.root().Dialect, c.b.root().Dialect)
	return dialect.Key(a.Text) == dialect.Key(b.Text)
}

// foreignBodies compares the bodies that a Lisa Pascal root gives to routines
// which a used unit leaves EXTERNAL.
func (c *comparison) foreignBodies() {
	for _, s := range []*side{c.a, c.b} {
		eachDefinition(s.root(), func(d *ir.RoutineDecl) {
			if s.moduleNamed(d.Symbol.Unit) != nil {
				return
			}
			other, _ := c.partner(d.Symbol).(*ir.Routine)
			switch {
			case s == c.a && other != nil:
				c.routines(d, c.b.definition(other))
			case s == c.a:
				c.unpairedRoutines([]*ir.Routine{d.Symbol}, nil, source.Span{}, c.b.root().Name.Span)
			case c.a.definitions[other] == nil:
				c.unpairedRoutines(nil, []*ir.Routine{d.Symbol}, c.a.root().Name.Span, source.Span{})
			}
		})
	}
}

// unpairedRoutines reports the routines that only one side has. inA and inB
// are where the other side would declare them.
func (c *comparison) unpairedRoutines(a, b []*ir.Routine, inA, inB source.Span) {
	for _, routine := range a {
		c.reportf(routine.Name.Span, inB, "the original's routine %s has no counterpart here", nameOf(routine))
	}
	for _, routine := range b {
		c.reportf(inA, routine.Name.Span, "routine %s has no counterpart in the original", nameOf(routine))
	}
}

// unpairedData reports the classes that only one side has, and what the
// interface lost. Other leftovers do no harm unless they are used.
func (c *comparison) unpairedData(a, b holdings) {
	inA, inB := c.a.root().Name.Span, c.b.root().Name.Span
	for _, class := range a.classes {
		c.reportf(class.Name.Span, inB, "the original's class %s has no counterpart here", class)
	}
	for _, class := range b.classes {
		c.reportf(inA, class.Name.Span, "class %s has no counterpart in the original", class)
	}
	for _, symbol := range a.data() {
		if d := symbol.Declared(); d.Exported && d.Unit == c.a.root().Name.Text {
			c.reportf(d.Name.Span, inB, "%s, which the original exports, has no counterpart here", d.Name.Text)
		}
	}
}

// stillExported reports what has left the interface. Clascal has no private
// classes, so a class may leave on the way to Object Pascal, and take along
// what it brought.
func (c *comparison) stillExported(left holdings) {
	if len(left.classes) > 0 && c.b.root().Dialect == ir.ObjectPascal && c.a.root().Dialect.IsClascal() {
		return
	}
	for _, symbol := range append(left.data(), symbols(left.routines)...) {
		if other := c.partner(symbol); other != nil && !other.Declared().Exported {
			c.reportf(symbol.Declared().Name.Span, other.Declared().Name.Span, "%s is private here, but the original exports it", bareName(other))
		}
	}
}
