package check

import (
	"slices"
	"strconv"

	"lisaport/grammar/ir"
)

func (c *checker) declaration(name ir.Ident) ir.Declaration {
	if slices.Contains(c.Reserved, name.Key) || name.Key == "object" && c.ImplicitSelf && c.seesObjectType() {
		c.errorf(name.Span, "syntax", "%q is a reserved word where object types are declared", name.Text)
	}
	return ir.Declaration{Name: name, Unit: c.unit.Text, Exported: c.module == nil, Owner: c.body}
}

// memberDeclaration is for fields and parameters, which no body owns.
func (c *checker) memberDeclaration(name ir.Ident) ir.Declaration {
	d := c.declaration(name)
	d.Owner = nil
	return d
}

func (c *checker) seesObjectType() bool {
	return len(c.part.Classes) > 0 || c.module != nil && c.module.Interface != nil && len(c.module.Interface.Classes) > 0
}

func (c *checker) record(name ir.Ident, symbol ir.Symbol, kind ir.RefKind, level *ir.Scope) {
	if c.recordRefs {
		c.part.Refs = append(c.part.Refs, ir.Ref{Name: name, Symbol: symbol, Kind: kind, Body: c.body, Scope: c.scope, Level: level})
	}
}

// declare enters a symbol in the current block.
func (c *checker) declare(symbol ir.Symbol) {
	name := symbol.Declared().Name
	c.record(name, symbol, ir.Declares, nil)
	if earlier := c.inBlock(name.Key); earlier != nil {
		c.redeclared(name, earlier)
	}
	c.checkAgainstComponents(symbol)
	c.checkAgainstUnits(name)
	c.scope.Names[name.Key] = symbol
}

// inBlock finds a name in the current block. At the top level the interface
// and the used units belong to it.
func (c *checker) inBlock(key string) ir.Symbol {
	if c.scope != c.part.Scope {
		return c.scope.Names[key]
	}
	if found, level := c.lookup(key); level != c.Universe() {
		return found
	}
	return nil
}

func (c *checker) redeclared(name ir.Ident, earlier ir.Symbol) {
	d := earlier.Declared()
	where := d.Name.Span.Place()
	if d.Unit != c.unit.Text {
		where = "in unit " + d.Unit
	} else if line, _ := d.Name.Span.Position(); d.Name.Span.File == name.Span.File {
		where = "on line " + strconv.Itoa(line)
	} else {
		where = "at " + where
	}
	if ir.ObjectPascal.Key(d.Name.Text) != ir.ObjectPascal.Key(name.Text) {
		where += ", as " + d.Name.Text + "; only 8 characters count"
	}
	c.errorf(name.Span, "redeclared", "%s is already declared %s", name.Text, where)
}

// checkAgainstUnits applies MPW's rule that the name of a unit is a global.
func (c *checker) checkAgainstUnits(name ir.Ident) {
	if c.LisaPascal || c.body != nil {
		return
	}
	clash := name.Key == c.unit.Key && (c.module == nil || c.module.Main == nil)
	for scope := c.scope; scope != nil; scope = scope.Outer {
		clash = clash || slices.ContainsFunc(scope.Units, func(unit *ir.Interface) bool { return unit.Name.Key == name.Key })
	}
	if clash {
		c.errorf(name.Span, "redeclared", "%s is already the name of a unit", name.Text)
	}
}

// checkAgainstComponents applies Object Pascal's rule that what a method
// declares differs from the components of its type.
func (c *checker) checkAgainstComponents(symbol ir.Symbol) {
	if !c.ImplicitSelf || c.body == nil || c.body.Class == nil {
		return
	}
	name := symbol.Declared().Name
	switch {
	case name.Key == "self" && c.body.Outer == nil:
		c.errorf(name.Span, "redeclared", "every method declares SELF by itself")
	case c.body.Class.Component(name.Key) == nil:
	case c.Standard || c.body.Outer == nil && isData(symbol):
		c.errorf(name.Span, "component-clash", clashMessage, c.body.Class, name.Text)
	default:
		c.diagnostics.Warnf(name.Span, "component-wins", "%s is also a field or method of %s, and in code the name means that, not this declaration", name.Text, c.body.Class)
	}
}

const clashMessage = "a method of %s cannot declare %s, which is a field or method of that type"

// isData picks the declarations that MPW compares with the components.
func isData(symbol ir.Symbol) bool {
	switch symbol := symbol.(type) {
	case *ir.Var:
		return symbol.Kind != ir.RoutineParam
	case *ir.Const:
		return !ir.IsKind(symbol.Type, ir.EnumKind)
	}
	return false
}

// lookup returns what a name means here, and the scope that declares it.
func (c *checker) lookup(key string) (ir.Symbol, *ir.Scope) { return c.scope.Lookup(key) }

// resolve is lookup for a name that must exist. It records the occurrence.
func (c *checker) resolve(name ir.Ident) (ir.Symbol, *ir.Scope) {
	symbol, level := c.lookup(name.Key)
	if symbol == nil {
		symbol = c.undeclared(name)
	}
	c.record(name, symbol, ir.InScope, level)
	return symbol, level
}

func (c *checker) open() bool {
	for scope := c.scope; scope != nil; scope = scope.Outer {
		if scope.Open {
			return true
		}
	}
	return false
}

// undeclared reports a name the first time it is met, unless an absent unit
// may declare it.
func (c *checker) undeclared(name ir.Ident) *ir.Absent {
	symbol := c.absent[name.Key]
	if symbol == nil {
		symbol = &ir.Absent{Declaration: ir.Declaration{Name: name}}
		if !c.open() && c.quiet == 0 {
			c.absent[name.Key] = symbol
			c.errorf(name.Span, "undeclared", "%s is not declared%s", name.Text, c.hint(name))
		}
	}
	return symbol
}

func (c *checker) hint(name ir.Ident) string {
	if hint := c.Hints[ir.Clascal.Key(name.Text)]; hint != "" {
		return "; " + hint
	}
	if name.Key == "self" {
		return "; only a method that is called on an object has one"
	}
	if later := c.forward.classes[name.Key]; later != nil && c.body == nil {
		return " yet; an object type can be named early only in its own TYPE part or inside another"
	}
	if c.body != nil && c.body.Class.Component(name.Key) != nil && c.MethodBlocks {
		return "; Clascal has no implicit SELF, so write SELF." + name.Text
	}
	for scope := c.scope; scope != nil; scope = scope.Outer {
		for _, unit := range scope.Units {
			for _, use := range unit.Uses {
				if use.Unit != nil && use.Unit.Scope.Names[name.Key] != nil {
					return "; unit " + use.Unit.Name.Text + " declares it, but USES does not list that"
				}
			}
		}
	}
	return ""
}

// checkUsedNames reports a name that two used units export. second is the
// USES of an implementation.
func (c *checker) checkUsedNames(first, second []*ir.Use) {
	seen, uses := map[*ir.Interface]bool{}, slices.Concat(first, second)
	for i, use := range uses {
		if use.Unit == nil {
			continue
		}
		if seen[use.Unit] {
			if i < len(first) {
				c.errorf(use.Name.Span, "redeclared", "USES lists %s twice", use.Name.Text)
			}
			continue
		}
		seen[use.Unit] = true
		for _, earlier := range uses[:i] {
			if earlier.Unit == nil {
				continue
			}
			if clash := use.Unit.SharedName(earlier.Unit); clash != nil {
				c.errorf(use.Name.Span, "redeclared", "units %s and %s both declare %s",
					earlier.Name.Text, use.Name.Text, clash.Declared().Name.Text)
				break
			}
		}
	}
}
