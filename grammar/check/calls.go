package check

import "lisaport/grammar/ir"

func (c *checker) routineCall(found designator, routine *ir.Routine, at ir.Node, args []ir.Expr) ir.Expr {
	call := &ir.Call{Typed: ir.Typed{Node: at}, Routine: routine, Args: args,
		Form: found.form, Name: found.name, Qualifier: found.qualifier, Class: found.class}
	switch {
	case routine.Kind == ir.Classwide && found.class == nil:
		c.errorf(found.name.Span, "class-qualified", "%s is classwide, so it is called on a class, as in %s.%s", routine.Name.Text, routine.Class, routine.Name.Text)
	case routine.Kind == ir.Constructor && c.RootClass != "" && routine.Decl.Linkage() == ir.Abstract && found.name.Key == routine.Name.Key:
		c.errorf(found.name.Span, "constructor", "%s is an abstract class, so it has no objects of its own", routine.Class)
	case routine.Kind == ir.Classwide:
		call.Dispatch = ir.Static
	case routine.Kind == ir.Method && found.class != nil:
		call.Dispatch, call.Receiver = ir.Static, found.value
	case routine.Kind == ir.Method:
		call.Dispatch, call.Receiver = ir.Virtual, found.value
	}
	return c.call(call)
}

func (c *checker) call(call *ir.Call) ir.Expr {
	signature := call.Signature()
	call.Of = signature.Result
	if len(call.Args) != len(signature.Params) {
		unknown := unresolved(call.Node)
		if call.Receiver != nil || !c.mayBeHidden() {
			c.errorf(call.Name.Span, "argument-count", "%s takes %s, not %d", call.Name.Text, count(len(signature.Params), "argument"), len(call.Args))
		}
		return c.unknownCall(unknown, call.Node, call.Args)
	}
	for i, param := range signature.Params {
		call.Args[i] = c.argument(call.Args[i], param)
	}
	c.checkHandleCall(call)
	return call
}

func (c *checker) argument(arg ir.Expr, param *ir.Var) ir.Expr {
	if param.Kind == ir.RoutineParam {
		return c.routineArgument(arg, param)
	}
	if param.Kind == ir.VarParam {
		arg = c.bindResult(arg)
	}
	arg = c.value(arg)
	t := arg.Type()
	universal := param.Univ && (t.Size() == param.Type.Size() || ir.HasUnknownSize(t) || ir.HasUnknownSize(param.Type))
	if param.Kind == ir.ValueParam {
		if !universal && !c.fits(arg, param.Type) {
			c.want(arg, param.Type, "the argument for "+param.Name.Text)
		} else if !universal {
			c.checkRange(arg, param.Type)
		}
		return arg
	}
	if c.variableArgument(arg) && !universal && !c.fitsByReference(t, param.Type) {
		c.errorf(arg.At().Span, "type-mismatch", "the variable for VAR %s must have the very type %s, not %s", param.Name.Text, param.Type, t)
	}
	return arg
}

func (c *checker) fitsByReference(t, param ir.Type) bool {
	class, ok := t.(*ir.Class)
	if ancestor, both := param.(*ir.Class); ok && both {
		return descends(class, ancestor)
	}
	if text, ok := param.(*ir.String); ok && text.Name.Text != "" {
		return identical(t, param)
	}
	return sameShape(t, param)
}

// variableArgument checks that arg can be passed by reference.
func (c *checker) variableArgument(arg ir.Expr) bool {
	switch {
	case !ir.IsVariable(arg):
		c.errorf(arg.At().Span, "not-a-variable", "a VAR parameter needs a variable")
	case IsPackedPart(arg):
		c.errorf(arg.At().Span, "packed-component", "a packed component cannot be passed to a VAR parameter")
	default:
		c.checkNotSelf(arg)
		return true
	}
	return false
}

func (c *checker) routineArgument(arg ir.Expr, param *ir.Var) ir.Expr {
	at := *arg.At()
	found := c.designator(arg)
	switch symbol := found.symbol.(type) {
	case *ir.Routine:
		if symbol.Kind != ir.Plain {
			return c.bad(unresolved(at), "routine-argument", "a method cannot be passed as an argument")
		}
		arg = &ir.RoutineRef{Typed: ir.Typed{Node: at, Of: symbol.Signature}, Routine: symbol}
	case *ir.Var:
		arg = &ir.VarRef{Typed: ir.Typed{Node: at, Of: symbol.Type}, Var: symbol}
	default:
		arg = c.use(found, at, nil, false)
	}
	if !sameShape(arg.Type(), param.Type) {
		return c.bad(arg, "routine-argument", "%s needs a %s with the same parameters as in its heading", param.Name.Text, noun(param.Type.(*ir.Signature)))
	}
	return arg
}
