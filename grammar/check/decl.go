package check

import "lisaport/grammar/ir"

// maxTypeBytes keeps every offset within 32 bits.
const maxTypeBytes = 1 << 30

func (c *checker) declarations(decls []ir.Decl) {
	if !c.MethodBlocks && c.body == nil {
		c.foreseeClasses(decls...)
	}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ir.LabelDecl:
			c.labelDecl(d)
		case *ir.ConstDecl:
			c.constDecl(d)
		case *ir.TypePart:
			c.typePart(d)
		case *ir.VarDecl:
			c.varDecl(d)
		case *ir.RoutineDecl:
			c.routineDecl(d, nil)
		case *ir.MethodsBlock:
			c.methodsBlock(d)
		}
	}
	if c.body == nil {
		c.checkAnnouncedClasses()
	}
}

func (c *checker) constDecl(d *ir.ConstDecl) {
	d.Value = c.constant(d.Value)
	d.Symbol = &ir.Const{Declaration: c.declaration(d.Name), Type: ir.Unknown}
	if value, ok := d.Value.(*ir.Constant); ok {
		d.Symbol.Type, d.Symbol.Value = value.Of, value.Value
		if isInteger(value.Of) {
			d.Symbol.Type = ir.IntegerFor(value.Value.Int)
		}
	}
	c.declare(d.Symbol)
}

// constant checks an expression that must be constant. The result is a
// Constant or has an unknown type.
func (c *checker) constant(e ir.Expr) ir.Expr {
	was := c.inConstant
	c.inConstant = true
	e = c.value(e)
	c.inConstant = was
	if _, ok := e.(*ir.Constant); ok || isUnknown(e.Type()) {
		return e
	}
	if ir.Contains(e, func(part ir.Element) bool { return isUnknown(part.(ir.Expr).Type()) }) {
		return unresolved(*e.At(), e)
	}
	return c.bad(e, "not-constant", "this must be a constant")
}

func (c *checker) varDecl(d *ir.VarDecl) {
	t := c.typeOf(d.Type)
	for _, name := range d.Names {
		v := &ir.Var{Declaration: c.declaration(name), Type: t}
		if c.body != nil {
			v.Kind = ir.LocalVar
			c.body.Locals = append(c.body.Locals, v)
		} else {
			v.External = d.Switches&ir.ExternalVars != 0
			c.part.Globals = append(c.part.Globals, v)
		}
		d.Symbols = append(d.Symbols, v)
		c.declare(v)
	}
}
