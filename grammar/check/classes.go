package check

import (
	"slices"

	"lisaport/grammar/ir"
)

// maxClassDepth bounds the searches along a chain of ancestors.
const maxClassDepth = 1000

func (c *checker) newClass(name ir.Ident) *ir.TypeName {
	class := c.adopt(name)
	*class = ir.Class{Named: ir.Named{Name: name}, Unit: c.unit.Text, ByKey: map[string]ir.Symbol{}, TagBytes: c.TagBytes}
	return &ir.TypeName{Declaration: c.declaration(name), Type: class}
}

func (c *checker) classDecl(d *ir.TypeDecl, t *ir.ClassType) {
	if t.Forward {
		c.announceClass(d)
		return
	}
	var symbol *ir.TypeName
	if later := c.forward.classes[d.Name.Key]; later != nil && c.body == nil && later.symbol.Type.(*ir.Class).Decl == nil {
		symbol = later.symbol
	} else {
		symbol = c.newClass(d.Name)
	}
	switch {
	case c.body != nil:
		c.errorf(t.Header, "class-placement", "a class cannot be declared inside a routine")
	case c.MethodBlocks && c.module != nil:
		c.errorf(t.Header, "class-placement", "a Clascal class can be declared only in the INTERFACE of a unit")
	}
	class := symbol.Type.(*ir.Class)
	c.inherit(class, t)
	class.Incomplete = class.Incomplete || c.part.Damaged // a syntax error may have cost it a component
	d.Symbol, t.Class, class.Decl = symbol, class, t
	c.declare(symbol)
	c.part.Classes = append(c.part.Classes, class)
	c.forward.inClass = true
	c.classFields(class, t)
	for _, method := range t.Methods {
		c.methodHeading(class, method)
	}
	c.forward.inClass = false
	c.checkParamNames(class)
	if c.Constructor != "" && class.Constructor == nil {
		c.errorf(d.Name.Span, "no-constructor", "class %s declares no %s, which is never inherited", class, c.Constructor)
	}
}

func (c *checker) inherit(class *ir.Class, t *ir.ClassType) {
	class.InstanceBytes = c.TagBytes
	if t.Parent == nil {
		if c.RootClass != "" {
			c.errorf(t.Header, "parent", "SUBCLASS OF needs the name of a class, such as %s", c.RootClass)
		}
		return
	}
	named := c.namedType(*t.Parent)
	parent, ok := named.(*ir.Class)
	switch {
	case ok && parent.InstanceBytes == 0 || parent == class:
		c.errorf(t.Parent.Span, "parent", "%s must be declared before a class can inherit from it", t.Parent.Text)
	case ok && depth(parent) >= maxClassDepth:
		c.errorf(t.Parent.Span, "limit", "classes are nested more than %d deep", maxClassDepth)
	case ok:
		class.Parent, class.Incomplete, class.InstanceBytes = parent, parent.Incomplete, parent.InstanceBytes
		return
	case !isUnknown(named):
		c.errorf(t.Parent.Span, "parent", "%s is not a class, so nothing can inherit from it", t.Parent.Text)
	}
	class.Incomplete = true
}

func depth(class *ir.Class) (n int) {
	for ; class != nil; class = class.Parent {
		n++
	}
	return n
}

func (c *checker) classFields(class *ir.Class, t *ir.ClassType) {
	at := layout{offset: class.InstanceBytes}
	for _, d := range t.Fields {
		fieldType := c.typeOf(d.Type)
		for _, name := range d.Names {
			field := &ir.Field{Declaration: c.memberDeclaration(name), Type: fieldType, Class: class}
			c.record(name, field, ir.Declares, nil)
			if earlier := class.Component(name.Key); earlier != nil {
				c.redeclared(name, earlier)
			}
			at.place(field)
			class.Fields, class.ByKey[name.Key] = append(class.Fields, field), field
		}
	}
	if class.InstanceBytes = even(at.finish()); class.InstanceBytes > maxTypeBytes {
		c.errorf(class.Name.Span, "limit", "this class is larger than the limit of %d MB", maxTypeBytes>>20)
	}
}

// checkParamNames applies Object Pascal's rule that a method's parameters
// differ from the components of its type.
func (c *checker) checkParamNames(class *ir.Class) {
	for _, method := range class.Methods {
		for _, param := range method.Params {
			if c.ImplicitSelf && param.Kind != ir.RoutineParam && class.Component(param.Name.Key) != nil {
				c.errorf(param.Name.Span, "component-clash", clashMessage, class, param.Name.Text)
			}
		}
	}
}

func (c *checker) isConstructor(name ir.Ident) bool {
	return c.Constructor != "" && name.Key == c.Dialect.Key(c.Constructor)
}

func (c *checker) methodHeading(class *ir.Class, d *ir.RoutineDecl) {
	name := d.Heading.Name
	if qualifier := d.Heading.Qualifier; qualifier != nil {
		c.checkQualifier(*qualifier, class)
		c.nonstandard(qualifier.Span, "the Report does not qualify a method's name inside its type")
	}
	for _, marker := range d.Markers {
		if !slices.Contains(c.Markers, marker.Kind) {
			c.errorf(marker.Span, "marker", "in %s this word cannot follow a method's heading", c.Dialect)
		}
	}
	method := c.newRoutine(d)
	method.Kind, method.Class = ir.Method, class
	class.Methods = append(class.Methods, method)
	c.record(name, method, ir.Declares, nil)
	if c.isConstructor(name) {
		c.constructorHeading(method)
		return
	}
	if d.Marker(ir.MarkClasswide) != nil {
		method.Kind = ir.Classwide
	}
	inherited, _ := class.Parent.Component(name.Key).(*ir.Routine)
	switch earlier := class.Component(name.Key); {
	case d.Marker(ir.MarkOverride) != nil && inherited != nil && class.ByKey[name.Key] == nil:
		method.Overrides = inherited
		c.matchSignature(d.Heading, method.Signature, inherited.Signature)
	case earlier == nil && d.Marker(ir.MarkOverride) != nil && !class.Incomplete && slices.Contains(c.Markers, ir.MarkOverride):
		c.errorf(name.Span, "override", "%s inherits no method %s to override", class, name.Text)
	case earlier == ir.Symbol(inherited) && slices.Contains(c.Markers, ir.MarkOverride):
		c.errorf(name.Span, "redeclared", "%s inherits a method %s; to replace it, add OVERRIDE", class, name.Text)
		method.Overrides = inherited
	case earlier != nil:
		c.redeclared(name, earlier)
	}
	class.ByKey[name.Key] = method
}

func (c *checker) constructorHeading(method *ir.Routine) {
	class := method.Class
	if class.Constructor != nil {
		c.redeclared(method.Name, class.Constructor)
	}
	if method.Result != ir.Type(class) && !isUnknown(method.Result) {
		c.errorf(method.Name.Span, "constructor", "%s must be a function that returns %s", c.Constructor, class)
		if method.Result == nil {
			method.Result = class
		}
	}
	for _, marker := range method.Decl.Markers {
		if marker.Kind == ir.MarkClasswide && slices.Contains(c.Markers, marker.Kind) {
			c.errorf(marker.Span, "constructor", "%s is classwide by itself, and is not marked so", c.Constructor)
		}
	}
	method.Kind, class.Constructor = ir.Constructor, method
}

// checkQualifier checks the T of a heading T.M that stands in a class or its block.
func (c *checker) checkQualifier(qualifier ir.Ident, class *ir.Class) {
	if t := c.namedType(qualifier); t != ir.Type(class) && !isUnknown(t) {
		c.errorf(qualifier.Span, "qualifier", "this heading belongs to %s, not to %s", class, qualifier.Text)
	}
}
