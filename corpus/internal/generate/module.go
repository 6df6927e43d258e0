package generate

// A project is a base with the types and the checksum, some units, and a
// program. Each module has a routine that sets its variables, and one that
// calls everything it declares and prints what came of it.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
)

// module is what a unit or the program can see.
type module struct {
	name          string
	uses          []*module
	globals       *scope
	classes       []*class
	variableTypes []*typ
	exports       part
}

// part is the interface of a module, or what is private to it.
type part struct {
	declarations        string
	classes             []*class
	variables, routines []*symbol
	// symbols has those two and the constants.
	symbols []*symbol
}

func (g *generator) project() {
	data := g.dataTypes()
	base := &module{name: "UBase"}
	for _, t := range data {
		base.exports.symbols = append(base.exports.symbols, &symbol{name: t.sample(), typ: t, global: true})
	}
	declarations, headings, bodies := g.base(data)
	modules, prelude := []*module{base}, ""
	units := g.between(1, 3)
	if !g.clascal() && g.oneIn(3) {
		units, prelude = 0, lines(declarations, bodies)
	} else {
		g.unit(base, lines(declarations, headings), bodies)
	}
	for _, name := range []string{"UOne", "UTwo", "UThree"}[:units] {
		uses := modules
		if g.oneIn(4) { // leaves out the latest unit
			uses = modules[:max(1, len(modules)-1)]
		}
		c := g.newModule(name, slices.Clone(uses), data)
		c.exports = c.declare(g.between(1, 4-units/2-units/3), true)
		implementation := c.implement(c.exports, c.declare(g.privateClasses(g.IntN(2)), false))
		g.unit(c.module, lines(c.exports.declarations, "PROCEDURE Set"+name+";", "PROCEDURE Try"+name+";"), implementation)
		modules = append(modules, c.module)
	}
	c := g.newModule("Main", modules, data)
	own := c.implement(part{}, c.declare(g.privateClasses(g.between(0, 1)+3*(1-min(units, 1))), false))
	var setUp, try []string
	for _, m := range append(modules, c.module) {
		if setUp = append(setUp, vital("Set"+m.name)); m != base {
			try = append(try, "Try"+m.name+";")
		}
	}
	if prelude != "" {
		c.uses = nil
	}
	g.files["Main"+g.either(".text", ".p")] = g.lay(lines("PROGRAM Main;", g.usesClause(c.module), g.switches(), prelude, own,
		compound(lines(setUp...), lines(try...), lines(rotated(g, try)...))+"."))
}

// privateClasses returns count where classes may stand outside an interface.
func (g *generator) privateClasses(count int) int {
	if g.clascal() {
		return 0
	}
	return count
}

func (g *generator) base(data []*typ) (declarations, headings, bodies string) {
	types, variables := []string{}, []string{"checksum, ticks: LONGINT;", "fuel: INTEGER;"}
	setUp := []string{vital("checksum := 0; ticks := 0; fuel := 0")}
	add := func(heading, block string) {
		headings, bodies = lines(headings, heading), lines(bodies, heading, block)
	}
	add("PROCEDURE Note(n: LONGINT);", "BEGIN checksum := checksum * 33 + n END;")
	add("PROCEDURE Jot(n: INTEGER);", "BEGIN Note(n) END;")
	add("PROCEDURE Bump(VAR n: INTEGER; step: INTEGER);", "BEGIN n := n + step END;")
	add("FUNCTION Twice(n: INTEGER): INTEGER;", "BEGIN Twice := n + n END;")
	add("FUNCTION Tick(n: INTEGER): INTEGER;", "BEGIN ticks := ticks "+map[bool]string{true: "* 3 "}[g.ordered]+"+ n + 1; Tick := n END;")
	for _, t := range data {
		if t.definition != "" {
			types = append(types, t.name+" = "+t.definition+";")
		}
		variables, setUp = append(variables, t.sample()+": "+t.name+";"), append(setUp, g.fill(t))
		add(summer(t))
	}
	add("PROCEDURE SetUBase;", lines(indent(counters), compound(setUp...)+";"))
	if g.conditionals {
		declarations = lines("{$SETC "+Switch+" := FALSE}", "{$SETC level "+pick(g, ":= 2", "= 1 + 1")+"}")
	}
	return lines(declarations, section("TYPE", types...), section("VAR", variables...)), headings, bodies
}

func (g *generator) newModule(name string, uses []*module, data []*typ) context {
	m := &module{name: name, uses: uses, globals: &scope{}, variableTypes: slices.Clone(data)}
	for _, used := range uses {
		m.globals.symbols = append(m.globals.symbols, used.exports.symbols...)
		for _, k := range used.exports.classes {
			m.classes, m.variableTypes = append(m.classes, k), append(m.variableTypes, k.typ)
		}
	}
	return context{generator: g, module: m, scope: m.globals, checked: g.handleChecks}
}

func (g *generator) usesClause(m *module) string {
	var names []string
	if g.clascal() {
		names = append(names, "{$U UObject} UObject")
	}
	for _, used := range m.uses {
		names = append(names, g.either("{$U "+used.name+"} ", "")+used.name)
	}
	return terminated(strings.Replace(section("USES", strings.Join(names, ", ")), "\n ", "", 1))
}

func (g *generator) switches() string {
	return pick(g, "{$R+}", "{$R-}", "") + map[bool]string{false: "{$H-}"}[g.handleChecks]
}

func (g *generator) unit(m *module, exported, private string) {
	g.files[m.name+g.either(".text", ".p")] = g.lay(lines("UNIT "+m.name+";", "INTERFACE", g.usesClause(m), exported, "IMPLEMENTATION", g.switches(), private, "END."))
}

// declare makes the constants, classes, variables and routine headings of a part.
func (c context) declare(classes int, exported bool) part {
	var p part
	add := func(s *symbol) *symbol {
		if s.global = true; s.name == "" {
			s.name = c.newName(func(key string) bool {
				return exported && c.exported[key] || c.find(c.globals.symbols, key) != nil
			})
		}
		c.exported[c.key(s.name)] = c.exported[c.key(s.name)] || exported
		p.symbols, c.globals.symbols = append(p.symbols, s), append(c.globals.symbols, s)
		return s
	}
	var constants, types, variables, headings []string
	if t := pick(c.generator, c.types['i'], c.types['l'], c.types['c'], c.types['b']); c.oneIn(2) {
		constants = append(constants, add(&symbol{typ: t, constant: true}).name+" = "+bare(c.literal(t))+";")
	}
	p.classes = c.newClasses(classes)
	for _, k := range p.classes {
		if c.oneIn(5) { // a record that names the class before its declaration
			types = append(types, c.either("", k.name+" = OBJECT; FORWARD;"), c.fresh("Ahead")+" = RECORD later: "+k.name+" END;")
		}
	}
	for _, k := range p.classes {
		types = append(types, c.declaration(k))
		p.variables = append(p.variables, add(&symbol{name: k.typ.sample(), typ: k.typ}))
		if !c.clascal() {
			headings = append(headings, c.heading("", k.constructor.routine))
		}
	}
	for range c.IntN(3) {
		p.variables = append(p.variables, add(&symbol{typ: pick(c.generator, c.variableTypes...)}))
	}
	for _, v := range p.variables {
		variables = append(variables, v.name+": "+v.typ.name+";")
	}
	for range c.IntN(2) {
		s := add(&symbol{})
		s.routine = c.signature(s.name, acting, func(string) bool { return false })
		if s.routine.callable = exported || c.oneIn(3); s.routine.callable {
			headings = append(headings, c.heading("", s.routine))
		}
		p.routines = append(p.routines, s)
	}
	for i := range headings {
		if !exported {
			headings[i] += " FORWARD;"
		}
	}
	p.declarations = lines(section("CONST", constants...), section("TYPE", types...), section("VAR", variables...), lines(headings...))
	return p
}

// implement writes a module's private declarations and all its bodies.
func (c context) implement(exported, private part) string {
	routines, classes := slices.Concat(private.routines, exported.routines), slices.Concat(exported.classes, private.classes)
	next := func() string {
		r := routines[0].routine
		heading := c.heading("", r)
		if r.callable {
			heading = c.secondHeading("", r)
		}
		routines, r.callable = routines[1:], true
		return lines(heading, c.within(r).body(2, nil))
	}
	bodies := []string{private.declarations}
	for _, k := range classes {
		if len(routines) > 0 && c.oneIn(2) {
			bodies = append(bodies, next())
		}
		bodies = append(bodies, c.implementation(k, func() string {
			// Clascal takes any other routine among the methods for an ordinary one.
			if len(routines) == 0 || c.dialect == ir.Clascal83 || c.find(k.members, c.key(routines[0].name)) != nil || !c.oneIn(3) {
				return ""
			}
			return next()
		}))
	}
	for len(routines) > 0 {
		bodies = append(bodies, next())
	}
	variables := slices.Concat(exported.variables, private.variables)
	return lines(lines(bodies...), c.setUp(classes, variables), c.try(classes, variables, slices.Concat(private.routines, exported.routines)))
}

func (c context) setUp(classes []*class, variables []*symbol) string {
	c.early = true
	c = c.within(&routine{tier: leaf})
	var statements []string
	for i, k := range classes {
		concrete := k
		if k.abstract != nil {
			concrete = classes[i+1]
		}
		statements = append(statements, vital(k.typ.sample()+" := "+c.instance(concrete)))
	}
	for _, v := range variables {
		if v.name != v.typ.sample() {
			statements = append(statements, vital(v.name+" := "+c.literal(v.typ)))
		}
	}
	return lines("PROCEDURE Set"+c.name+";", compound(statements...)+";")
}

func (c context) try(classes []*class, variables, routines []*symbol) string {
	c = c.within(&routine{name: "Try" + c.name, tier: acting})
	var statements []string
	run := func(call string, r *routine) {
		statements = append(statements, "fuel := 4; "+terminated(c.consume(call, r)))
	}
	for _, s := range routines {
		run(c.apply(s.name, s.routine), s.routine)
	}
	for _, k := range classes {
		for _, body := range k.bodies {
			run(c.send(&place{text: k.typ.sample(), typ: k.typ}, body.routine), body.routine)
		}
		for _, field := range k.ownMembers() {
			if field.typ != nil {
				note := c.unchecked(func(c context) string { return c.note(k.typ.sample()+"."+field.name, field.typ, false) })
				statements = append(statements, under(field.condition, terminated(note)))
			}
		}
	}
	if c.name == "Main" {
		variables = slices.DeleteFunc(slices.Clone(c.globals.symbols), func(s *symbol) bool { return s.typ == nil })
		statements = append(statements, "fuel := 9;", c.statements(3))
	}
	for _, v := range variables {
		statements = append(statements, terminated(c.note(v.name, v.typ, false)))
	}
	return lines("PROCEDURE Try"+c.name+";", compound(lines(statements...), "WriteLn('"+c.name+"', checksum:12, ticks:12);")+";")
}
