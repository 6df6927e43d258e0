package check

import (
	"slices"

	"lisaport/grammar/ir"
)

// ownClass resolves the class that a block or a qualified body belongs to.
// For one that is unknown or foreign it returns a stand-in.
func (c *checker) ownClass(name ir.Ident) *ir.Class {
	t := c.namedType(name)
	class, ok := t.(*ir.Class)
	switch {
	case ok && class.Unit == c.unit.Text && class.Decl != nil:
		return class
	case ok:
		c.errorf(name.Span, "qualifier", "%s is declared in another unit, where its methods belong", name.Text)
	case !isUnknown(t):
		c.errorf(name.Span, "qualifier", "%s is not a class", name.Text)
	}
	return &ir.Class{Named: ir.Named{Name: name}, Unit: c.unit.Text, Incomplete: true}
}

// qualifiedBody checks PROCEDURE T.M outside a class and outside METHODS OF.
func (c *checker) qualifiedBody(d *ir.RoutineDecl) {
	h := d.Heading
	if c.MethodBlocks || c.body != nil || c.module == nil {
		c.errorf(h.Qualifier.Span, "method-placement", "the body of a method cannot stand here")
		if c.module == nil {
			d.Symbol = c.newRoutine(d)
			return
		}
	}
	class := c.ownClass(*h.Qualifier)
	for _, marker := range d.Markers {
		if marker.Kind > ir.MarkOverride || marker.Kind == ir.MarkForward || marker.Kind == ir.MarkOverride && c.Standard {
			c.errorf(marker.Span, "marker", "this word cannot follow the heading of a method's body")
		}
	}
	method, _ := class.ByKey[h.Name.Key].(*ir.Routine)
	if method == nil && class.Decl != nil && !c.MethodBlocks {
		if _, inherited := class.Component(h.Name.Key).(*ir.Routine); inherited {
			c.errorf(h.Name.Span, "override", "%s does not declare %s with OVERRIDE", class, h.Name.Text)
		} else {
			c.errorf(h.Name.Span, "no-method", "%s declares no method %s", class, h.Name.Text)
		}
	}
	c.methodBody(d, class, method)
}

// methodBody checks the body of a method. If the class itself does not
// declare it, method is nil.
func (c *checker) methodBody(d *ir.RoutineDecl, class *ir.Class, method *ir.Routine) {
	h := d.Heading
	if method == nil {
		method = c.undeclaredMethod(d, class)
	} else {
		c.withinHeading(c.enterHeading(d), func() { c.repeatHeading(h, method) })
	}
	if c.defined[method] {
		c.errorf(h.Name.Span, "redeclared", "%s.%s already has a body", class, h.Name.Text)
	}
	if method.Decl.Marker(ir.MarkAbstract) != nil {
		c.errorf(h.Name.Span, "abstract-body", "%s.%s is ABSTRACT, so it has no body in this class", class, h.Name.Text)
	}
	c.define(d, method, class)
}

func (c *checker) undeclaredMethod(d *ir.RoutineDecl, class *ir.Class) (method *ir.Routine) {
	h := d.Heading
	inherited, _ := class.Component(h.Name.Key).(*ir.Routine)
	if inherited == nil {
		// It overrides a method of an absent ancestor, or is in error.
		c.quiet++
		c.withinHeading(c.enterHeading(d), func() { method = c.newRoutine(d) })
		c.quiet--
		c.record(h.Name, method, ir.Declares, nil)
		method.Kind, method.Class, method.Undeclared = ir.Method, class, true
		return method
	}
	method = &ir.Routine{Declaration: c.declaration(h.Name), Signature: &ir.Signature{Result: inherited.Result},
		Kind: inherited.Kind, Class: class, Overrides: inherited, Undeclared: true, Decl: d}
	for _, param := range inherited.Params {
		method.Params = append(method.Params, new(*param))
	}
	c.withinHeading(c.enterHeading(d), func() { c.repeatHeading(h, method) })
	return method
}

func (c *checker) methodsBlock(block *ir.MethodsBlock) {
	if c.body != nil || c.module == nil {
		c.errorf(block.Header, "method-placement", "METHODS OF can stand only at the top level of an implementation")
		return
	}
	class := c.ownClass(block.Name)
	if c.blocks[class] != nil {
		c.errorf(block.Name.Span, "redeclared", "%s already has a METHODS OF block", class)
	}
	block.Class, c.blocks[class] = class, block
	overridden := map[string]*ir.Routine{}
	for _, d := range block.Routines {
		c.blockRoutine(d, class, overridden)
	}
	if body := block.Creation; body != nil {
		if len(body.Decls) > 0 && !c.CreationDecls {
			c.errorf(body.Code.Begin, "method-placement", "declarations go between METHODS OF blocks, not inside them")
		}
		body.Class = class
		c.module.Creation = append(c.module.Creation, body)
		c.checkBody(body)
	}
}

// blockRoutine checks a routine in METHODS OF, which is a method if it is
// named like one. overridden holds the block's undeclared overrides so far.
func (c *checker) blockRoutine(d *ir.RoutineDecl, class *ir.Class, overridden map[string]*ir.Routine) {
	h := d.Heading
	if h.Qualifier != nil {
		c.checkQualifier(*h.Qualifier, class)
	}
	c.checkPlainMarkers(d)
	method, _ := class.Component(h.Name.Key).(*ir.Routine)
	switch {
	case c.isConstructor(h.Name) && class.Constructor != nil:
		c.methodBody(d, class, class.Constructor)
	case method != nil && method.Class == class:
		c.methodBody(d, class, method)
	case method != nil, c.isConstructor(h.Name), class.Incomplete && c.inBlock(h.Name.Key) == nil:
		c.methodBody(d, class, overridden[h.Name.Key])
		overridden[h.Name.Key] = d.Symbol
	default:
		c.routineDecl(d, class)
	}
}

// checkClassesImplemented reports the methods that got no body.
func (c *checker) checkClassesImplemented() {
	if c.part.Partial || c.module.Keyword.File == nil {
		return
	}
	classes := c.module.Classes
	if c.module.Interface != nil {
		classes = slices.Concat(c.module.Interface.Classes, classes)
	}
	for _, class := range classes {
		if c.MethodBlocks && c.blocks[class] == nil {
			if !slices.Contains(c.module.Classes, class) { // that one is misplaced, and reported
				c.errorf(class.Name.Span, "no-methods-block", "class %s has no METHODS OF block", class)
			}
			continue
		}
		for _, method := range class.Methods {
			forgotten := c.MethodBlocks && method.Decl.Marker(ir.MarkOverride) != nil
			if !c.defined[method] && method.Decl.Linkage() == ir.Forward && !forgotten {
				c.errorf(method.Name.Span, "no-body", "method %s.%s has no body", class, method.Name.Text)
			}
		}
	}
}

func (c *checker) orderCreationBlocks() {
	if len(c.module.Creation) > 1 && c.module.Interface != nil {
		order := CreationOrder(c.module.Interface)
		slices.SortStableFunc(c.module.Creation, func(a, b *ir.Body) int { return order(a.Class, b.Class) })
	}
}

// CreationOrder compares a unit's classes by when the Lisa runs their creation
// blocks: depth first down the class tree, and among siblings the one declared
// last comes first.
func CreationOrder(unit *ir.Interface) func(a, b *ir.Class) int {
	rank := map[*ir.Class]int{}
	for _, used := range ir.InSight(unit) {
		for _, class := range used.Classes {
			rank[class] = -len(rank)
		}
	}
	path := func(class *ir.Class) (ranks []int) {
		for ; class != nil; class = class.Parent {
			ranks = append(ranks, rank[class])
		}
		slices.Reverse(ranks)
		return ranks
	}
	return func(a, b *ir.Class) int { return slices.Compare(path(a), path(b)) }
}
