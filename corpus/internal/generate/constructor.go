package generate

// Constructors: Clascal's CREATE, the new of 1983, and in Object Pascal a
// function that allocates and, as a rule, a method that initialises.

import (
	"slices"

	"lisaport/grammar/ir"
)

type constructor struct {
	*routine
	// chains is set if a child's constructor can leave the inherited fields to this one.
	chains, abstract bool
	// object and heap name the two parameters that a chaining CREATE has before the others.
	object, heap string
}

func (c context) newConstructor(k *class) constructor {
	r := &routine{name: map[ir.Dialect]string{ir.Clascal: "CREATE", ir.Clascal83: "new", ir.ObjectPascal: "Make" + k.name}[c.dialect],
		tier: acting, result: k.typ, method: c.clascal()}
	made := constructor{routine: r, chains: c.dialect != ir.Clascal83 && (c.customary || c.oneIn(2)),
		abstract: k.abstract != nil && (c.dialect == ir.Clascal83 || !c.customary && c.oneIn(2)),
		object:   pick(c.generator, "object", "object", "given"), heap: pick(c.generator, "heap", "itsHeap")}
	made.chains = made.chains && !made.abstract
	for range c.IntN(3) {
		name := c.newName(func(key string) bool {
			return c.find(r.params, key) != nil || c.isComponent(key) || key == made.object || key == c.key(made.heap) || key == "it"
		})
		r.params = append(r.params, &symbol{name: name, typ: c.typeFor(&routine{tier: leaf}, nil), frame: r})
	}
	return made
}

// full returns the constructor with all its parameters.
func (c context) full(made constructor) *routine {
	r := *made.routine
	if made.chains && c.clascal() {
		r.params = append([]*symbol{{name: made.object, typ: &typ{name: "TObject"}, frame: &r}, {name: made.heap, typ: &typ{name: "THeap"}, frame: &r}}, r.params...)
	}
	return &r
}

func initialiser(k *class) *routine {
	return &routine{name: "SetUp" + k.name, tier: acting, params: k.constructor.params, method: true}
}

func (c context) constructorDeclaration(k *class, qualifier string) string {
	switch made := k.constructor; {
	case made.abstract:
		return c.heading(qualifier, c.full(made)) + " ABSTRACT;"
	case c.clascal():
		return c.heading(qualifier, c.full(made))
	case made.chains:
		return c.heading(qualifier, initialiser(k))
	}
	return ""
}

// construct calls a constructor. The leading arguments are for a chaining CREATE.
func (c context) construct(callee string, k *class, leading ...string) string {
	if !k.constructor.chains || !c.clascal() {
		leading = nil
	}
	c.noFields, c.depth = true, 2
	for _, param := range k.constructor.params {
		leading = append(leading, c.argument(param))
	}
	return callee + parenthesised(leading, ", ")
}

func (c context) instance(k *class) string {
	return c.construct(c.either(c.spell(k.name)+".", "")+k.constructor.name, k, "NIL", "mainHeap")
}

// construction is a statement that makes an object.
func (c context) construction() string {
	if c.below < anyTier || c.early || c.noCalls {
		return ""
	}
	c.noFields, c.depth = true, 0
	target := c.place(write, ofKind(object))
	if target == nil || target.variable == nil {
		return ""
	}
	k := c.descendant(target.typ.class)
	switch {
	case k.abstract != nil:
		return ""
	case k.toolKit && c.oneIn(3):
		return target.text + " := " + k.name + "(" + k.typ.sample() + ".Clone(mainHeap))"
	case c.dialect == ir.Clascal && !c.customary && k.toolKit && c.oneIn(3): // sets an old object up again
		return target.text + " := " + c.construct(k.name+".CREATE", k, k.typ.sample(), "mainHeap")
	}
	made := target.text + " := " + c.instance(k)
	if (k.toolKit || !c.clascal()) && target.variable.frame != nil && !c.isResult(target.variable) && c.oneIn(3) {
		free := c.either(target.text+".Free", "Dispose("+target.text+")")
		return compound(vital(made + "; " + free + "; " + target.text + " := " + k.typ.sample()))
	}
	return made
}

func (c context) constructorBody(k *class) string {
	made := k.constructor
	if made.abstract {
		return ""
	}
	c.early = true
	if c.clascal() {
		c.class = k
		inside := c.enter(nil, &symbol{name: "SELF", typ: k.typ, readOnly: true}).within(made.routine).enter(nil, &symbol{name: made.object}, &symbol{name: made.heap})
		return lines(c.secondHeading(c.qualifier(k), c.full(made)), compound(inside.allocation(k), inside.setFields(k, "SELF"))+";")
	}
	inside := c.within(made.routine).enter(nil, &symbol{name: "it"})
	method, setUp := "", ""
	if made.chains {
		r := initialiser(k)
		var names []string
		for _, param := range r.params {
			names = append(names, param.name)
		}
		setUp, c.class = vital("it."+r.name+parenthesised(names, ", ")), k
		inside := c.enter(nil, &symbol{name: "SELF", typ: k.typ, readOnly: true}).within(r)
		chain := ""
		if k.inheritsSetUp() {
			unset := inside.withSelf()
			unset.noCalls = true
			chain = vital(unset.construct(initialiser(k.parent).name, k.parent))
		}
		method = lines(c.secondHeading(k.name+".", r), compound(chain, inside.setFields(k, "SELF"))+";")
	} else {
		setUp = inside.setFields(k, "it")
	}
	return lines(method, c.secondHeading("", made.routine), indent("VAR it: "+k.name+";"),
		compound(vital("New(it)"), setUp, vital(made.name+" := it"))+";")
}

func (c *class) inheritsSetUp() bool {
	return c.constructor.chains && c.parent != nil && c.parent.constructor.chains
}

// allocation writes the statements of a Clascal constructor that give SELF its value.
func (c context) allocation(k *class) string {
	made := k.constructor
	if !made.chains {
		return vital("SELF := " + k.name + "(NewObject(mainHeap, THISCLASS))")
	}
	given := made.object
	if k.inheritsSetUp() {
		c.scope = &scope{outer: c.scope, symbols: []*symbol{{name: "SELF"}}} // it has no value yet
		c.noCalls = true
		given = c.construct(pick(c.generator, k.parent.name, k.parent.name, "SUPERSELF")+".CREATE", k.parent, made.object, made.heap)
	}
	if !k.toolKit || !c.oneIn(5) { // SELF takes an ancestor with no cast
		given = k.name + "(" + given + ")"
	}
	return lines(vital("IF "+made.object+" = NIL THEN "+made.object+" := NewObject("+made.heap+", THISCLASS)"), vital("SELF := "+given))
}

// setFields gives values to the fields that have none, and goes on to random statements.
func (c context) setFields(k *class, self string) string {
	members := k.members
	if k.inheritsSetUp() {
		members = k.ownMembers()
	}
	unset := c.withSelf()
	unset.noFields, unset.noCalls = true, true
	var statements []string
	for _, field := range members {
		if field.typ != nil {
			value := self
			if !field.typ.holdsObjects {
				value = unset.expression(field.typ)
			}
			statements = append(statements, under(field.condition, vital(self+"."+c.spell(field.name)+" := "+value)))
		}
	}
	if c.class == nil || c.oneIn(2) {
		return lines(statements...)
	}
	// A virtual call could reach a descendant's fields, which have no values yet.
	c = c.withSelf()
	c.below, c.depth, c.noCalls = leaf, 1, !c.clascal()
	c.jumps = []jump{{statement: "EXIT(" + c.routine.name + ")"}}
	if !c.clascal() {
		c.jumps = nil
	}
	leaves := slices.DeleteFunc(slices.Clone(k.members), func(s *symbol) bool { return s.routine == nil || s.routine.tier > leaf })
	if len(leaves) > 0 {
		method := pick(c.generator, leaves...).routine
		if call := c.staticCall(method); call != "" {
			statements = append(statements, terminated(c.note(call, method.result, false)))
		}
	}
	return lines(lines(statements...), c.statements(2))
}
