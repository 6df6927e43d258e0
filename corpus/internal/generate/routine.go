package generate

// Routines come in tiers. Those below acting change nothing but their own
// variables and call only lower tiers, so they end and may be operands. Acting
// ones may do anything, and each call of one costs fuel.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
)

type tier uint8

const (
	// A leaf reads only its parameters and the plain fields of SELF, so a constructor may call it.
	leaf tier = iota
	reading
	calling
	acting
	anyTier
)

type routine struct {
	name   string
	tier   tier
	params []*symbol
	result *typ
	// A routine is callable once it is declared.
	callable, method, classwide bool
}

// signature makes a routine. A VAR parameter has no frame; taken says which names a parameter cannot have.
func (c context) signature(name string, most tier, taken func(key string) bool) *routine {
	r := &routine{name: name, tier: min(most, pick(c.generator, leaf, reading, calling, acting, acting, acting, acting))}
	if r.tier < acting || c.oneIn(3) {
		r.result = c.typeFor(r, func(t *typ) bool {
			return t.isScalar() || !c.clascal() && (t.kind == text || t.kind == record || t.kind == set)
		})
	}
	isTaken := func(key string) bool { return key == c.key(name) || c.find(r.params, key) != nil || taken(key) }
	if c.oneIn(4) { // the shape that may be passed as a parameter
		if r.params, r.result = []*symbol{{name: c.newName(isTaken), typ: c.types['i'], frame: r}}, nil; r.tier < acting {
			r.result = c.types['i']
		}
		return r
	}
	for range c.IntN(4) {
		param := &symbol{name: c.newName(isTaken), typ: c.typeFor(r, nil), frame: r}
		switch {
		case r.tier < acting:
		case c.oneIn(4):
			param.frame = nil
		case c.oneIn(5):
			param.typ, param.routine = nil, &routine{name: param.name, tier: acting, callable: true}
			param.routine.params = []*symbol{{name: "n", typ: c.types['i'], frame: param.routine}}
			if c.oneIn(2) {
				param.routine.tier, param.routine.result = calling, c.types['i']
			}
		}
		r.params = append(r.params, param)
	}
	return r
}

func (c context) typeFor(r *routine, test func(*typ) bool) *typ {
	for {
		t := pick(c.generator, c.types['i'], pick(c.generator, c.variableTypes...), pick(c.generator, c.variableTypes...))
		if (r.tier > leaf || !t.holdsObjects) && (test == nil || test(t)) {
			return t
		}
	}
}

func (r *routine) keyword() string {
	if r.result == nil {
		return "PROCEDURE "
	}
	return "FUNCTION "
}

// formals returns the parameters and the result as a heading has them.
func (g *generator) formals(r *routine) string {
	var list []string
	for _, param := range r.params {
		switch {
		case param.routine != nil:
			list = append(list, param.routine.keyword()+param.name+g.formals(param.routine))
		case param.frame == nil:
			list = append(list, "VAR "+g.spell(param.name)+": "+param.typ.name)
		default:
			list = append(list, g.spell(param.name)+": "+param.typ.name)
		}
	}
	formals := parenthesised(list, "; ")
	if r.result != nil {
		formals += ": " + r.result.name
	}
	return formals
}

func parenthesised(list []string, separator string) string {
	if len(list) == 0 {
		return ""
	}
	return "(" + strings.Join(list, separator) + ")"
}

func (g *generator) heading(qualifier string, r *routine) string {
	return r.keyword() + qualifier + g.spell(r.name) + g.formals(r) + ";"
}

// secondHeading is for the body of a routine that was declared before.
func (g *generator) secondHeading(qualifier string, r *routine) string {
	formals := g.formals(r)
	if formals != "" && (g.dialect == ir.Clascal83 && r.method || g.oneIn(2)) {
		formals = pick(g, "", "{"+formals+"}", " {"+formals+"}")
	}
	return r.keyword() + qualifier + g.spell(r.name) + formals + ";"
}

// within returns the context of a routine's block, with its parameters in scope.
func (c context) within(r *routine) context {
	c.routine, c.below, c.early, c.depth = r, r.tier, c.early || r.tier == leaf, 1
	c.counters, c.frozen = nil, nil
	if r.tier == acting {
		c.below, c.depth = anyTier, 2
	} else {
		c.jumps = nil
	}
	return c.enter(nil, slices.Clone(r.params)...)
}

// withSelf adds Object Pascal's implicit WITH, which hides even the locals of a nested routine.
func (c context) withSelf() context {
	if c.class == nil || c.clascal() {
		return c
	}
	return c.enter(&place{text: "SELF", typ: c.class.typ}, c.class.members...)
}

func (c context) isComponent(key string) bool {
	return c.class != nil && !c.clascal() && c.find(c.class.members, key) != nil
}

// body returns what follows a heading. The routine has just been entered, and
// first writes the statements that come before the random ones.
func (c context) body(levels int, first func(context) string) string {
	r, own := c.routine, c.scope
	isLocal := func(key string) bool { return key == c.key(r.name) || c.find(own.symbols, key) != nil }
	taken := func(key string) bool { return isLocal(key) || c.isComponent(key) }
	var variables, start, labels, nested []string
	for range c.between(1, 2) {
		local := &symbol{name: c.newName(taken), typ: c.typeFor(r, nil), frame: r}
		own.symbols = append(own.symbols, local)
		variables = append(variables, local.name+": "+local.typ.name+";")
		start = append(start, vital(local.name+" := "+c.literal(local.typ)))
	}
	for range c.depth {
		counter := &symbol{name: c.newName(taken), frame: r}
		own.symbols, c.counters = append(own.symbols, counter), append(c.counters, counter)
		variables = append(variables, counter.name+": "+pick(c.generator, "INTEGER", "INTEGER", "INTEGER", "LONGINT")+";")
	}
	named, _ := c.withSelf().lookup(r.name)
	exit, last := "EXIT("+c.spell(r.name)+")", ""
	if named == nil || named.routine == r || named.frame == r {
		c.jumps = append(slices.Clip(c.jumps), jump{statement: exit, name: r.name, target: named})
	}
	if label := c.fresh(""); c.oneIn(4) {
		labels, last = []string{"LABEL " + label + ";"}, label+":"
		c.jumps = append(slices.Clip(c.jumps), jump{statement: "GOTO " + label})
	}
	for levels > 0 && r.tier > leaf && c.oneIn(3) {
		most := map[bool]tier{true: acting, false: r.tier - 1}[r.tier == acting]
		inner := c.signature(c.newName(taken), most, func(string) bool { return false })
		inner.callable, own.symbols = true, append(own.symbols, &symbol{name: inner.name, routine: inner})
		nested = append(nested, c.heading("", inner), c.within(inner).body(levels-1, nil))
	}
	c = c.withSelf()
	if r.result != nil {
		start = append(start, vital(c.spell(r.name)+" := "+c.literal(r.result)))
	}
	if first != nil {
		start = append(start, first(c))
	}
	return lines(indent(lines(labels...), section("VAR", variables...), lines(nested...)), compound(lines(start...), c.work(own), last)+";")
}

// work writes the random statements of a body, and makes what they did count.
func (c context) work(own *scope) string {
	r, result := c.routine, ""
	if r.result != nil {
		result = c.spell(r.name) + " := " + c.expression(r.result) + ";"
	}
	if r.tier < acting {
		return lines(c.statements(2), result)
	}
	statements := c.include(c.statements(3))
	for _, local := range own.symbols {
		if found, _ := c.lookup(local.name); found == local && local.typ != nil {
			statements = lines(statements, terminated(c.note(local.name, local.typ, false)))
		}
	}
	return "IF fuel > 0 THEN " + compound(vital("fuel := fuel - 1"), statements, result) + ";"
}

func terminated(statement string) string {
	if statement == "" {
		return ""
	}
	return statement + ";"
}
