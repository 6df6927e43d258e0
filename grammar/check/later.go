package check

// A class may be named before it is declared: anywhere in its own TYPE part,
// and in Object Pascal also inside an object type of an earlier part or even
// of an earlier unit. It is made when it is first foreseen, so that every
// mention has the one ir.Class, which its declaration then fills in.

import "lisaport/grammar/ir"

// LaterClasses links the object types that one unit names and a later unit,
// or the program, declares.
type LaterClasses interface {
	// Await returns the class that another unit may declare under this name, or nil.
	Await(name ir.Ident) *ir.Class
	// Awaited returns the classes that Await has made and nothing has declared yet.
	Awaited() []*ir.Class
}

// laterClass is a class that is declared further on.
type laterClass struct {
	symbol *ir.TypeName
	part   *ir.TypePart
	// mentioned is set once an object type has named it.
	mentioned bool
}

// foreseeClasses makes the classes of some declarations known ahead of them.
func (c *checker) foreseeClasses(decls ...ir.Decl) {
	c.forward.classes, c.forward.announced = map[string]*laterClass{}, map[string]ir.Ident{}
	for _, decl := range decls {
		part, ok := decl.(*ir.TypePart)
		if !ok {
			continue
		}
		for _, d := range part.Types {
			if t, ok := d.Type.(*ir.ClassType); ok && !t.Forward && c.forward.classes[d.Name.Key] == nil {
				c.forward.classes[d.Name.Key] = &laterClass{symbol: c.newClass(d.Name), part: part}
			}
		}
	}
}

// adopt returns the class that earlier units await under this name, or a new one.
func (c *checker) adopt(name ir.Ident) *ir.Class {
	if c.later != nil && c.body == nil && (c.module == nil || c.module.Main != nil) {
		for _, class := range c.later.Awaited() {
			if class.Name.Key == name.Key {
				return class
			}
		}
	}
	return &ir.Class{}
}

// laterType returns the class that a name which is not declared yet stands for, or nil.
func (c *checker) laterType(name ir.Ident) ir.Type {
	later, inObject := c.forward.classes[name.Key], c.forward.inClass && c.ImplicitSelf
	if c.body != nil || later == nil && !inObject {
		return nil
	}
	if visible, _ := c.lookup(name.Key); visible != nil {
		return nil
	}
	if later == nil {
		return c.classOfLaterUnit(name)
	}
	if later.part != c.forward.part {
		if !inObject && !later.mentioned {
			return nil
		}
		c.nonstandard(name.Span, "the Report lets an object type be named early only in its own TYPE part")
	}
	later.mentioned = later.mentioned || inObject
	c.record(name, later.symbol, ir.InScope, c.part.Scope)
	return later.symbol.Type
}

func (c *checker) classOfLaterUnit(name ir.Ident) ir.Type {
	if c.later == nil || c.module != nil || c.Standard || c.open() {
		return nil
	}
	class := c.later.Await(name)
	if class == nil {
		return nil
	}
	c.record(name, &ir.Absent{Declaration: ir.Declaration{Name: name}}, ir.InScope, nil)
	return class
}

// checkLaterUnits reports the awaited classes that are still missing when code needs them.
func (c *checker) checkLaterUnits() {
	if c.later == nil || c.open() || c.module.Main == nil && len(c.module.Bodies) == 0 {
		return
	}
	for _, class := range c.later.Awaited() {
		if c.module.Main != nil || class.Unit == c.unit.Text {
			c.errorf(class.Name.Span, "undeclared", "%s is not declared; USES must list the unit that declares it", class)
		}
	}
}

func (c *checker) announceClass(d *ir.TypeDecl) {
	c.nonstandard(d.Type.Where(), "the Report has no FORWARD object types; it needs none")
	c.forward.announced[d.Name.Key] = d.Name
	if later := c.forward.classes[d.Name.Key]; later != nil {
		d.Symbol, later.mentioned = later.symbol, true
		c.record(d.Name, d.Symbol, ir.Repeats, nil)
	}
}

func (c *checker) checkAnnouncedClasses() {
	for key, name := range c.forward.announced {
		if c.forward.classes[key] == nil && !c.part.Partial {
			c.errorf(name.Span, "forward", "%s is announced with FORWARD but never declared", name.Text)
		}
	}
}
