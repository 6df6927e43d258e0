package check

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// designator is what a name or a selection stands for, before it is known
// whether arguments follow.
type designator struct {
	// symbol is nil if value is the whole story.
	symbol ir.Symbol
	name   ir.Ident
	// value is the record or object of a component.
	value ir.Expr

	form      ir.CallForm
	class     *ir.Class // of a static call
	qualifier source.Span
}

func (c *checker) designator(e ir.Expr) designator {
	switch e := e.(type) {
	case *ir.Name:
		if e.Inherited.File != nil {
			return c.inherited(e)
		}
		return c.name(e)
	case *ir.Select:
		return c.selection(e)
	}
	return designator{value: c.value(e)}
}

func (c *checker) name(e *ir.Name) designator {
	symbol, level := c.resolve(e.Ident)
	found := designator{symbol: symbol, name: e.Ident}
	implied := ir.Node{Span: e.Span.Before(), Switches: e.Switches}
	switch {
	case level == nil:
	case level.With != nil:
		found.value = &ir.WithRef{Typed: ir.Typed{Node: implied, Of: level.With.Subject.Type()}, Clause: level.With}
	case level.Self != nil:
		found.value = selfRef(level.Self, implied)
	}
	return found
}

func selfRef(self *ir.Var, at ir.Node) ir.Expr {
	return &ir.VarRef{Typed: ir.Typed{Node: at, Of: self.Type}, Var: self}
}

func (c *checker) self() *ir.Var {
	if c.body == nil {
		return nil
	}
	return c.body.Outermost().Self
}

// unknown stands for a component that cannot be resolved.
func (c *checker) unknown(at ir.Node, name ir.Ident, parts ...ir.Expr) designator {
	c.record(name, &ir.Absent{Declaration: ir.Declaration{Name: name}}, ir.Selected, nil)
	value := unresolved(at, parts...)
	value.Name = name
	return designator{value: value}
}

func (c *checker) selection(e *ir.Select) designator {
	var x ir.Expr
	if name, ok := e.X.(*ir.Name); ok && name.Inherited.File == nil {
		found := c.name(name)
		if t, ok := found.symbol.(*ir.TypeName); ok {
			return c.throughClass(e, name, t)
		}
		x = c.use(found, name.Node, nil, false)
	} else {
		x = c.expr(e.X)
	}
	if component := ir.ComponentOf(x.Type(), e.Name.Key); component != nil {
		c.record(e.Name, component, ir.Selected, nil)
		return designator{symbol: component, name: e.Name, value: x, form: ir.ByObject}
	}
	switch t := x.Type().(type) {
	case *ir.Opaque:
	case *ir.Class:
		if c.isConstructor(e.Name) {
			c.errorf(e.Name.Span, "constructor", "%s is called on a class, as in %s.%s, not on an object", c.Constructor, t, e.Name.Text)
		} else if !t.Incomplete {
			c.errorf(e.Name.Span, "no-component", "%s has no field or method %s", t, e.Name.Text)
		}
	case *ir.Record:
		c.errorf(e.Name.Span, "no-component", "%s has no field %s", t, e.Name.Text)
	case nil:
		c.errorf(e.Name.Span, "no-value", "a procedure has no result to select %s from", e.Name.Text)
	default:
		c.errorf(e.Name.Span, "no-component", "only a record or an object has fields, and this is %s", t)
	}
	return c.unknown(e.Node, e.Name, x)
}

// throughClass resolves T.M and SUPERSELF.M.
func (c *checker) throughClass(e *ir.Select, qualifier *ir.Name, t *ir.TypeName) designator {
	form := ir.ByClass
	if t.Name == superself {
		form = ir.ByInherited
	}
	class, ok := t.Type.(*ir.Class)
	switch {
	case ok:
		c.nonstandard(qualifier.Span, "the Report reaches an overridden method only with INHERITED")
		return c.static(e.Node, e.Name, class, form, qualifier.Span)
	case t.Type == nil:
		c.errorf(qualifier.Span, "inherited", "%s has no parent", c.body.Class)
	case !isUnknown(t.Type):
		c.errorf(qualifier.Span, "qualifier", "%s is not a class", qualifier.Ident.Text)
	}
	return c.unknownStatic(e.Node, e.Name, form, qualifier.Span)
}

func (c *checker) unknownStatic(at ir.Node, name ir.Ident, form ir.CallForm, qualifier source.Span) designator {
	found := c.unknown(at, name)
	if form == ir.ByInherited {
		found.value.(*ir.Unresolved).Inherited = qualifier
	}
	return found
}

func (c *checker) inherited(e *ir.Name) designator {
	switch self := c.self(); {
	case !c.ImplicitSelf:
		c.errorf(e.Inherited, "syntax", "Clascal has no INHERITED; write SUPERSELF.%s", e.Ident.Text)
	case self == nil:
		c.errorf(e.Inherited, "inherited", "INHERITED can stand only in a method")
	case c.body.Class.Parent != nil:
		return c.static(e.Node, e.Ident, c.body.Class.Parent, ir.ByInherited, e.Inherited)
	case !c.body.Class.Incomplete:
		c.errorf(e.Inherited, "inherited", "%s has no parent", c.body.Class)
	}
	return c.unknownStatic(e.Node, e.Ident, ir.ByInherited, e.Inherited)
}

// static resolves the version of a routine that a class has.
func (c *checker) static(at ir.Node, name ir.Ident, class *ir.Class, form ir.CallForm, qualifier source.Span) designator {
	component := class.Component(name.Key)
	if c.isConstructor(name) && class.Constructor != nil {
		component = class.Constructor
	}
	method, ok := component.(*ir.Routine)
	if !ok {
		if component != nil {
			c.errorf(name.Span, "class-qualified", "%s is a field, which only an object has", name.Text)
		} else if !class.Incomplete && !c.isConstructor(name) {
			c.errorf(name.Span, "no-component", "%s has no method %s", class, name.Text)
		}
		return c.unknownStatic(at, name, form, qualifier)
	}
	c.record(name, method, ir.Selected, nil)
	found := designator{symbol: method, name: name, form: form, class: class, qualifier: qualifier}
	if method.Kind != ir.Method {
		return found
	}
	self := c.self()
	if self == nil || !descends(c.body.Class, class) {
		c.errorf(qualifier, "class-qualified", "%s.%s runs on SELF, so it can be called only in a method of %s or of a descendant", class, name.Text, class)
		return designator{value: unresolved(at)}
	}
	found.value = selfRef(self, ir.Node{Span: qualifier.Before(), Switches: at.Switches})
	return found
}

// use turns a designator into an expression, given the arguments after it.
func (c *checker) use(found designator, at ir.Node, args []ir.Expr, applied bool) ir.Expr {
	typed := func(t ir.Type) ir.Typed { return ir.Typed{Node: at, Of: t} }
	result := found.value
	switch symbol := found.symbol.(type) {
	case *ir.Routine:
		return c.routineCall(found, symbol, at, args)
	case *ir.Builtin:
		return c.builtinCall(&ir.BuiltinCall{Typed: typed(nil), Op: symbol.Op, Name: found.name, Args: args})
	case *ir.TypeName:
		if applied && symbol.Type != nil {
			return c.cast(symbol.Type, at, args)
		}
		return c.bad(unresolved(at), "type-as-value", "%s is a type, not a value", found.name.Text)
	case *ir.Var:
		if symbol.Kind == ir.RoutineParam {
			return c.call(&ir.Call{Typed: typed(nil), Dispatch: ir.Indirect, Param: symbol, Name: found.name, Args: args})
		}
		result = &ir.VarRef{Typed: typed(symbol.Type), Var: symbol}
	case *ir.Field:
		result = &ir.FieldRef{Typed: typed(symbol.Type), X: found.value, Field: symbol}
	case *ir.Const:
		result = &ir.Constant{Typed: typed(symbol.Type), Value: symbol.Value, Symbol: symbol}
		if isUnknown(symbol.Type) {
			result = &ir.Unresolved{Typed: typed(ir.Unknown), Name: found.name}
		}
	case *ir.Absent:
		result = &ir.Unresolved{Typed: typed(ir.Unknown), Name: found.name}
	}
	if !applied {
		return result
	}
	return c.unknownCall(result, at, args)
}

// unknownCall checks the arguments of something that is no known routine.
func (c *checker) unknownCall(callee ir.Expr, at ir.Node, args []ir.Expr) ir.Expr {
	call, ok := callee.(*ir.Unresolved)
	if !ok {
		if call = unresolved(at, callee); !c.mayBeHidden() {
			c.errorf(at.Span, "not-a-routine", "this is not a routine, so it takes no arguments")
		}
	}
	call.Node = at
	// An argument may be a routine or a type, so errors in it would be guesses.
	c.quiet++
	call.Parts = append(call.Parts, c.values(args)...)
	c.quiet--
	return call
}

// mayBeHidden reports whether a component of an absent ancestor could hide
// the names that are found here.
func (c *checker) mayBeHidden() bool {
	for scope := c.scope; scope != nil; scope = scope.Outer {
		if scope.Open && scope.Names == nil {
			return true
		}
	}
	return false
}
