package model

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Declaration is a class as its own root sees it, with the bodies of its methods.
type Declaration struct {
	class *ir.Class
	// bodies is nil if only the interface was read.
	bodies []implementation
}

// implementation is what the model keeps of a method's body.
type implementation struct {
	routine *ir.Routine
	place   source.Span
	kind    bodyKind
}

type bodyKind uint8

const (
	ordinaryBody bodyKind = iota
	emptyBody
	// stoppingBody only prints and halts, as Object Pascal's stand-in for ABSTRACT does.
	stoppingBody
)

// Method is one class's version of a method, or its constructor.
type Method struct {
	Routine *ir.Routine
	Class   *Class
	// Overrides is the version that this one replaces.
	Overrides *Method
	// Abstract is set if the class declares the method and leaves it to its descendants.
	Abstract bool
	// Body is the name in the heading of the body, or nowhere.
	Body source.Span

	kind bodyKind
	// overridden is set if a descendant replaces this version, and calledUp if
	// some method calls it statically.
	overridden, calledUp bool
}

// Declared returns the classes that a checked module and its interface declare.
func Declared(module *ir.Module) []Declaration {
	bodies := map[*ir.Class][]implementation{}
	for _, body := range module.Bodies {
		if r := body.Routine; r.Kind != ir.Plain {
			bodies[r.Class] = append(bodies[r.Class], implementation{r, body.Decl.Heading.Name.Span, kindOfBody(body, module.Dialect)})
		}
	}
	for _, d := range module.Externals {
		if r := d.Symbol; r.Kind != ir.Plain {
			bodies[r.Class] = append(bodies[r.Class], implementation{routine: r, place: d.Heading.Name.Span})
		}
	}
	classes := module.Classes
	if module.Interface != nil {
		classes = slices.Concat(module.Interface.Classes, classes)
	}
	var declared []Declaration
	for _, class := range classes {
		d := Declaration{class, bodies[class]}
		if d.bodies == nil && module.Keyword.File != nil && !module.Damaged {
			d.bodies = []implementation{}
		}
		declared = append(declared, d)
	}
	return declared
}

func kindOfBody(body *ir.Body, dialect ir.Dialect) bodyKind {
	list := body.Code.List
	if len(list) == 0 {
		return emptyBody
	}
	if dialect == ir.ObjectPascal && calls(list[len(list)-1], ir.Halt) &&
		!slices.ContainsFunc(list[:len(list)-1], func(s ir.Stmt) bool { return !calls(s, ir.Write) && !calls(s, ir.WriteLn) }) {
		return stoppingBody
	}
	return ordinaryBody
}

func calls(s ir.Stmt, op ir.BuiltinOp) bool {
	statement, ok := s.(*ir.CallStmt)
	if !ok {
		return false
	}
	call, ok := statement.X.(*ir.BuiltinCall)
	return ok && call.Op == op
}

func newClass(d Declaration) *Class {
	class := &Class{Name: d.class.Name.Text, Decl: d.class, byKey: map[string]*Method{}}
	add := func(r *ir.Routine) *Method {
		if class.byKey[r.Name.Key] == nil {
			class.byKey[r.Name.Key] = &Method{Routine: r, Class: class, Abstract: r.Decl.Linkage() == ir.Abstract}
			class.Methods = append(class.Methods, class.byKey[r.Name.Key])
		}
		return class.byKey[r.Name.Key]
	}
	for _, r := range d.class.Methods {
		add(r)
	}
	for _, body := range d.bodies {
		method := add(body.routine)
		method.Body, method.kind = body.place, body.kind
	}
	// Clascal forgets an OVERRIDE that gets no body: the inherited version runs.
	class.Methods = slices.DeleteFunc(class.Methods, func(m *Method) bool {
		forgotten := d.bodies != nil && d.class.Constructor != nil && m.Routine.Overrides != nil && m.Body.File == nil && !m.Abstract
		if forgotten {
			delete(class.byKey, m.Routine.Name.Key)
		}
		return forgotten
	})
	return class
}

// version returns the version of a method that the class has or inherits, or nil.
func (c *Class) version(key string) *Method {
	for ; c != nil; c = c.Parent {
		if method := c.byKey[key]; method != nil {
			return method
		}
	}
	return nil
}

func (c *Class) linkOverrides() {
	for _, method := range c.Methods {
		if method.Routine.Kind != ir.Constructor {
			if method.Overrides = c.Parent.version(method.Routine.Name.Key); method.Overrides != nil {
				method.Overrides.overridden = true
			}
		}
	}
}

// inferAbstract takes a method that only stops, and that descendants replace, as abstract.
func (c *Class) inferAbstract() {
	for _, method := range c.Methods {
		method.Abstract = method.Abstract || method.kind == stoppingBody && method.overridden
	}
}

// findOpen lists the abstract methods that an object of the class would have, once its parent's are known.
func (c *Class) findOpen() {
	if c.Parent != nil {
		c.open = slices.DeleteFunc(slices.Clone(c.Parent.open), func(m *Method) bool { return c.byKey[m.Routine.Name.Key] != nil })
	}
	for _, method := range c.Methods {
		if method.Abstract && method.Routine.Kind == ir.Method {
			c.open = append(c.open, method)
		}
	}
}

// introduced returns the version that first had the method's name.
func (m *Method) introduced() *Method {
	for m.Overrides != nil {
		m = m.Overrides
	}
	return m
}

// overridesAbsent reports whether the method replaces one of an absent ancestor.
func (m *Method) overridesAbsent() bool {
	first := m.introduced().Routine
	return first.Kind == ir.Method && first.Class.Incomplete && (first.Undeclared || first.Decl.Marker(ir.MarkOverride) != nil)
}
