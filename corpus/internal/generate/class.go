package generate

// Classes. One with an abstract method is never instantiated, and is followed
// at once by a child that completes it.

import (
	"slices"

	"lisaport/grammar/ir"
)

type class struct {
	name   string
	typ    *typ
	parent *class
	// members has the inherited ones first; own counts the others.
	members []*symbol
	own     int
	bodies  []methodBody
	// abstract lists the methods that have no body here or above.
	abstract    []*routine
	constructor constructor
	// toolKit is set for a descendant of TObject.
	toolKit bool
}

type methodBody struct {
	*routine
	overrides bool
	condition string
}

func (c *class) descendsFrom(other *class) bool {
	return c != nil && (c == other || c.parent.descendsFrom(other))
}

func (c *class) implements(method *routine) bool {
	return !slices.Contains(c.abstract, method) && slices.ContainsFunc(c.members, func(s *symbol) bool { return s.routine == method })
}

func (c *class) ownMembers() []*symbol { return c.members[len(c.members)-c.own:] }

// newClasses names some classes and gives them parents, so that their members can refer to each other.
func (c context) newClasses(count int) []*class {
	first := len(c.classes)
	for range count {
		k := &class{name: pick(c.generator, classNames...)}
		if c.exported[c.key(k.name)] {
			k.name = c.fresh(c.either("TKind", "TSomeKindOf"))
		}
		c.exported[c.key(k.name)] = true
		if last := len(c.classes) - 1; last >= 0 && !c.oneIn(8) {
			k.parent = c.classes[max(c.IntN(last+1), c.IntN(last+1))]
		}
		k.typ = &typ{kind: object, name: k.name, class: k, holdsObjects: true}
		c.classes, c.variableTypes = append(c.classes, k), append(c.variableTypes, k.typ, k.typ)
	}
	classes := c.classes[first:]
	for i, k := range classes {
		c.addMembers(k, i+1 < len(classes) && classes[i+1].parent == k && (i == 0 || classes[i-1].abstract == nil))
	}
	return classes
}

func (c context) addMembers(k *class, mayBeAbstract bool) {
	if k.parent != nil {
		k.members, k.toolKit = slices.Clone(k.parent.members), k.parent.toolKit
	} else if k.toolKit = c.dialect == ir.Clascal && !c.oneIn(4); k.toolKit {
		for _, name := range []string{"Class", "Heap", "CloneObject", "Clone", "FreeObject", "Free"} {
			k.members = append(k.members, &symbol{name: name})
		}
	}
	inherited := slices.Clone(k.members)
	var extra []string
	if c.dialect == ir.Clascal {
		extra = componentNames
	}
	for range c.between(2, 5) {
		k.members = append(k.members, &symbol{name: c.newName(func(key string) bool {
			return c.find(k.members, key) != nil || !c.clascal() && slices.ContainsFunc(inherited, func(s *symbol) bool {
				return s.routine != nil && c.find(s.routine.params, key) != nil
			})
		}, pick(c.generator, nil, extra)...)})
		k.own++
	}
	c.class = k
	fields := c.between(1, k.own-1)
	for i, member := range k.ownMembers() {
		if i < fields {
			// A field of an object type starts out as SELF.
			for member.typ == nil || member.typ.holdsObjects && !k.descendsFrom(member.typ.class) {
				member.typ = pick(c.generator, c.types['i'], pick(c.generator, c.variableTypes...), pick(c.generator, c.variableTypes...))
			}
			if i > 0 {
				member.condition = c.condition()
			}
			continue
		}
		member.routine = c.signature(member.name, acting, c.isComponent)
		member.routine.callable, member.routine.method = true, true
		member.routine.classwide = c.dialect == ir.Clascal83 && c.oneIn(5)
		if mayBeAbstract && c.clascal() && !member.routine.classwide && c.oneIn(3) {
			k.abstract = append(k.abstract, member.routine)
		} else {
			k.bodies = append(k.bodies, methodBody{routine: member.routine})
		}
	}
	for _, member := range inherited {
		if member.routine != nil && slices.Contains(k.parent.abstract, member.routine) {
			k.bodies = append(k.bodies, methodBody{member.routine, true, ""})
		} else if member.routine != nil && c.oneIn(3) {
			k.bodies = append(k.bodies, methodBody{member.routine, true, c.condition()})
		}
	}
	k.constructor = c.newConstructor(k)
}

// declaration returns the class's entry in a TYPE part.
func (c context) declaration(k *class) string {
	head := c.either("SUBCLASS OF NIL", "OBJECT")
	switch {
	case k.parent != nil:
		head = c.either("SUBCLASS OF "+c.spell(k.parent.name), "OBJECT ("+k.parent.name+")")
	case k.toolKit:
		head = "SUBCLASS OF TObject"
	case c.dialect == ir.Clascal83:
		head = "SUBCLASS OF Object"
	}
	qualifier := ""
	if c.dialect != ir.Clascal83 && c.oneIn(2) {
		qualifier = k.name + "."
	}
	var fields, methods []string
	for _, member := range k.ownMembers() {
		if member.typ != nil {
			fields = append(fields, under(member.condition, member.name+": "+member.typ.name+";"))
			continue
		}
		heading := c.heading(qualifier, member.routine)
		switch {
		case slices.Contains(k.abstract, member.routine):
			heading += " ABSTRACT;"
		case member.routine.classwide:
			heading += " CLASSWIDE;"
		case c.dialect == ir.Clascal && c.oneIn(5):
			heading += " DEFAULT;"
		}
		methods = append(methods, heading)
	}
	for _, member := range k.members[:len(k.members)-k.own] {
		i := slices.IndexFunc(k.bodies, func(b methodBody) bool { return b.routine == member.routine })
		switch {
		case i >= 0 && (!c.clascal() || c.dialect == ir.Clascal && c.oneIn(2)):
			methods = append(methods, under(k.bodies[i].condition, c.heading(qualifier, member.routine)+" OVERRIDE;"))
		case i < 0 && member.routine != nil && c.dialect == ir.Clascal && c.oneIn(12): // Clascal asks for no body
			methods = append(methods, c.heading(qualifier, member.routine)+" OVERRIDE;")
		}
	}
	methods = rotated(c.generator, append(methods, c.constructorDeclaration(k, qualifier)))
	return lines(k.name+" = "+head, indent(fields...), indent(methods...), "END;")
}

// implementation returns the bodies of a class's methods, and the extra routines among them.
func (c context) implementation(k *class, extra func() string) string {
	parts := []string{c.constructorBody(k)}
	for _, body := range k.bodies {
		parts = append(parts, under(body.condition, c.method(k, body)))
	}
	parts = append(rotated(c.generator, parts), extra())
	if !c.clascal() {
		return c.include(lines(parts...))
	}
	creation := ""
	if c.oneIn(3) {
		creation = lines("BEGIN", indent("WriteLn('creating "+k.name+"');"))
	}
	return c.include(lines("METHODS OF "+c.spell(k.name)+pick(c.generator, ";", ";", ""), indent(parts...), creation, "END;"))
}

func (c context) qualifier(k *class) string {
	if !c.clascal() || c.dialect == ir.Clascal && c.oneIn(2) {
		return c.spell(k.name) + "."
	}
	return ""
}

func (c context) method(k *class, body methodBody) string {
	r := body.routine
	if body.condition != "" {
		c.conditions = []string{body.condition}
	}
	var implicit []*symbol
	if !r.classwide {
		c.class = k
		assignable := c.dialect == ir.Clascal && r.tier == acting && c.oneIn(6)
		implicit = append(implicit, &symbol{name: "SELF", typ: k.typ, readOnly: !assignable})
	}
	if r.result != nil && c.clascal() { // its name is a variable
		implicit = append(implicit, &symbol{name: r.name, typ: r.result, frame: r})
	}
	first := func(c context) string {
		if !body.overrides || c.class == nil || c.oneIn(3) {
			return ""
		}
		call := c.staticCall(r)
		if call != "" && r.result != nil {
			call = c.spell(r.name) + " := " + call
		}
		return terminated(call)
	}
	return lines(c.secondHeading(c.qualifier(k), r), c.enter(nil, implicit...).within(r).body(2, first))
}
