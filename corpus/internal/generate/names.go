package generate

// Names come from a small stock, so they clash. The generator resolves them by
// its own reading of each dialect's rules, and uses a symbol only where its
// name means that symbol.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
)

// symbol is a constant, variable, field or routine.
type symbol struct {
	name    string
	typ     *typ
	routine *routine
	// frame is the routine that has the variable to itself.
	frame *routine
	// condition is the $IFC that it is declared under.
	condition                  string
	constant, readOnly, global bool
}

type scope struct {
	outer   *scope
	symbols []*symbol
	// opened is the record or object whose components these are.
	opened *place
}

var (
	plainNames = strings.Fields(`count size width height top left depth total index weight Draw Move Swell Scan Step Turn
		horizontalGap verticalOffset selectionStart numberOfItems`)
	// Words that mean something to one of the compilers, and names that a conversion might choose.
	awkwardNames = strings.Fields(`Length Pos Copy Insert Delete Odd Sqr Succ Read Page Mark Close Eof
		xor shl shr asm library exports constructor return public private static result system ClassName Destroy Dispatch
		abstract default it me anObject itsHeap itsCount itsSize probe address temp done flag
		CreateTBox AllocTBox NewTBox ITBox InitTBox InitUOne classPadding _hidden`)
	clascalNames      = strings.Fields(`inherited member Leave Cycle Dispose BAND LoWrd Pi Open Double UOne UTwo heap`)
	objectPascalNames = strings.Fields(`methods subclass superself thisclass Create classwide Functional Procedures Interfaces
		horizontalSize horizontalEdge selectionEnd numberOfItemsLeft Free heap mainHeap TObject`)
	// The fixed parts of a program use these names in methods, so only Clascal's components can have them.
	componentNames = strings.Fields(`Note Abs Ord Chr WriteLn Halt New Bump Tick green`)
	classNames     = strings.Fields(`TBox TShape TView TNode TPanel TLayer TDocumentWindow TSelection Figure TList`)
)

func (g *generator) key(name string) string {
	if name = strings.ToLower(name); g.clascal() && len(name) > 8 {
		return name[:8]
	}
	return name
}

// spell writes a name in one of the ways that mean the same.
func (g *generator) spell(name string) string {
	switch {
	case !g.clashes || !g.oneIn(6):
		return name
	case g.clascal() && len(name) >= 8:
		return name[:8] + pick(g, "", "s", "Too")
	}
	return strings.ToLower(name)
}

// newName returns a name that is not taken, from the stock or the extra ones.
func (g *generator) newName(taken func(key string) bool, extra ...string) string {
	for range 8 {
		stock := plainNames
		if g.clashes {
			own := objectPascalNames
			if g.clascal() {
				own = clascalNames
			}
			stock = pick(g, plainNames[:6], plainNames, plainNames, awkwardNames, own, extra)
		}
		name := map[ir.Dialect]string{ir.Clascal: "object", ir.Clascal83: "create", ir.ObjectPascal: "class"}[g.dialect]
		if len(stock) > 0 {
			name = pick(g, stock...)
		}
		if !taken(g.key(name)) {
			return name
		}
	}
	return g.fresh("name")
}

func (g *generator) find(symbols []*symbol, key string) *symbol {
	for _, s := range symbols {
		if len(s.name) >= len(key) && g.key(s.name) == key {
			return s
		}
	}
	return nil
}

// lookup returns what a name means, and in which scope; nil stands for the
// predeclared names and the fixed ones.
func (c context) lookup(name string) (*symbol, *scope) {
	key := c.key(name)
	for s := c.scope; s != nil; s = s.outer {
		if found := c.find(s.symbols, key); found != nil {
			return found, s
		}
	}
	return nil, nil
}

// anySymbol picks a symbol that is visible and passes the test, with a liking for the nearest scopes.
func (c context) anySymbol(test func(*symbol, *scope) bool) (*symbol, *scope) {
	var scopes []*scope
	for s := c.scope; s != nil; s = s.outer {
		scopes = append(scopes, s)
	}
	skip := min(c.IntN(len(scopes)), c.IntN(len(scopes)))
	for _, s := range slices.Concat(scopes[skip:], scopes[:skip]) {
		for _, candidate := range rotated(c.generator, s.symbols) {
			if !c.declared(candidate) || !test(candidate, s) {
				continue
			}
			if found, where := c.lookup(candidate.name); found == candidate && where == s {
				return candidate, s
			}
		}
	}
	return nil, nil
}

func (c context) declared(s *symbol) bool {
	return s.condition == "" || slices.Contains(c.conditions, s.condition)
}

// rotated returns a list from a random start.
func rotated[T any](g *generator, list []T) []T {
	start := g.IntN(len(list) + 1)
	return slices.Concat(list[start:], list[:start])
}
