package check

import "lisaport/grammar/ir"

// awaitBodies lists the routines that an interface promises.
func (c *checker) awaitBodies(unit *ir.Interface) {
	for _, decl := range unit.Decls {
		if d, ok := decl.(*ir.RoutineDecl); ok && d.Linkage() == ir.Forward {
			c.awaited = append(c.awaited, d.Symbol)
		} else if ok && d.Linkage() == ir.External {
			c.module.Externals = append(c.module.Externals, d)
		}
	}
}

// checkAwaited reports the routines of the finished block that got no body.
func (c *checker) checkAwaited() {
	for _, routine := range c.awaited {
		switch {
		case c.defined[routine]:
		case c.part.Partial, c.module.Keyword.File == nil, c.module.Switches&ir.ForwardChecks == 0:
			c.module.Externals = append(c.module.Externals, routine.Decl)
		default:
			c.errorf(routine.Name.Span, "no-body", "%s is declared but has no body", routine.Name.Text)
		}
	}
}

// routineDecl checks a routine outside a class. within is the class whose
// METHODS OF it stands in, if any.
func (c *checker) routineDecl(d *ir.RoutineDecl, within *ir.Class) {
	h := d.Heading
	if h.Qualifier != nil && within == nil {
		c.qualifiedBody(d)
		return
	}
	c.checkPlainMarkers(d)
	body := c.enterHeading(d)
	routine, _ := c.inBlock(h.Name.Key).(*ir.Routine)
	if routine != nil && c.mayDefine(routine) && routine.Decl.Linkage() == ir.Forward &&
		!c.defined[routine] && (d.Linkage() != ir.Forward || routine.Exported) {
		c.withinHeading(body, func() { c.repeatHeading(h, routine) })
	} else {
		c.withinHeading(body, func() { routine = c.newRoutine(d) })
		routine.Owner = c.body
		c.declare(routine)
		if d.Linkage() == ir.Forward {
			c.awaited = append(c.awaited, routine)
		}
	}
	if within == nil && c.body != nil {
		within = c.body.Class
	}
	c.define(d, routine, within)
}

// mayDefine reports whether this module can hold a routine's body. On the
// Lisa that may be a routine which a used unit leaves EXTERNAL.
func (c *checker) mayDefine(routine *ir.Routine) bool {
	return c.module != nil && (routine.Unit == c.unit.Text || c.LisaPascal && c.leftExternal != nil && c.leftExternal(routine))
}

func (c *checker) checkPlainMarkers(d *ir.RoutineDecl) {
	for _, marker := range d.Markers {
		if marker.Kind >= ir.MarkOverride {
			c.errorf(marker.Span, "marker", "this word can follow only the heading of a method in its class")
		}
	}
}

// enterHeading returns the body that the names in a heading are recorded for.
func (c *checker) enterHeading(d *ir.RoutineDecl) *ir.Body {
	if d.Body != nil {
		return d.Body
	}
	return c.body
}

func (c *checker) withinHeading(body *ir.Body, check func()) {
	outer := c.body
	c.body = body
	check()
	c.body = outer
}

// define checks the body that d gives to routine, if it gives one.
func (c *checker) define(d *ir.RoutineDecl, routine *ir.Routine, class *ir.Class) {
	d.Symbol = routine
	if d.Linkage() == ir.Forward {
		return
	}
	c.defined[routine] = true
	if d.Linkage() == ir.External && c.module != nil {
		c.module.Externals = append(c.module.Externals, d)
	}
	body := d.Body
	if body == nil {
		return
	}
	body.Routine, body.Decl, body.Class = routine, d, class
	if c.body != nil {
		c.body.Nested = append(c.body.Nested, body)
	} else {
		c.module.Bodies = append(c.module.Bodies, body)
	}
	c.checkBody(body)
}

func (c *checker) checkBody(body *ir.Body) {
	outerScope, awaited := c.scope, c.awaited
	body.Outer, c.body, c.awaited = c.body, body, nil
	c.implicitNames(body)
	c.scope = &ir.Scope{Outer: c.scope, Names: map[string]ir.Symbol{}}
	body.Scope = c.scope
	if body.Routine != nil {
		c.enterParams(body)
	}
	c.declarations(body.Decls)
	if self := body.Outermost().Self; self != nil && c.ImplicitSelf {
		// Innermost, since in MPW a component wins over a nested routine's names.
		c.scope = &ir.Scope{Outer: c.scope, Self: self, Open: body.Class.Incomplete}
	}
	body.Code = c.compound(body.Code)
	c.checkLabels(body.Scope)
	c.checkAwaited()
	c.scope, c.body, c.awaited = outerScope, body.Outer, awaited
}

func (c *checker) enterParams(body *ir.Body) {
	params := body.Routine.Params
	for _, param := range params {
		c.scope.Names[param.Name.Key] = param
	}
	for _, param := range params {
		c.checkAgainstComponents(param)
	}
}

// implicitNames opens a scope for SELF and the other names that a body has
// without declaring them.
func (c *checker) implicitNames(body *ir.Body) {
	routine := body.Routine
	if routine == nil {
		return
	}
	implicit := func(name ir.Ident) ir.Declaration {
		return ir.Declaration{Name: name, Unit: c.unit.Text, Owner: body}
	}
	if routine.Result != nil {
		body.Result = &ir.Var{Declaration: implicit(routine.Name), Kind: ir.ResultVar, Type: routine.Result}
	}
	if routine.Kind == ir.Plain {
		return
	}
	names := map[string]ir.Symbol{}
	c.scope = &ir.Scope{Outer: c.scope, Names: names}
	if c.MethodBlocks && body.Result != nil {
		names[routine.Name.Key] = body.Result
	}
	switch routine.Kind {
	case ir.Method:
		body.Self = &ir.Var{Declaration: implicit(ir.Ident{Text: "SELF", Key: "self"}), Kind: ir.SelfVar, Type: body.Class}
	case ir.Constructor:
		body.Self = body.Result
	}
	if body.Self != nil {
		names["self"] = body.Self
	}
	if c.MethodBlocks {
		names[superself.Key] = &ir.TypeName{Declaration: implicit(superself), Type: parentType(body.Class)}
	}
}

var superself = ir.Ident{Text: "SUPERSELF", Key: ir.Clascal.Key("SUPERSELF")}

// parentType is Unknown if the parent is absent, and nil if there is none.
func parentType(class *ir.Class) ir.Type {
	switch {
	case class.Parent != nil:
		return class.Parent
	case class.Incomplete:
		return ir.Unknown
	}
	return nil
}
