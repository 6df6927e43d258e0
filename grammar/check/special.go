package check

// The predeclared routines whose arguments are more than values.

import (
	"slices"

	"lisaport/grammar/ir"
)

// specialBuiltin returns the whole checked call, or else checks the arguments
// and returns nil.
func (c *checker) specialBuiltin(call *ir.BuiltinCall) ir.Expr {
	switch call.Op {
	case ir.SizeOf:
		return c.sizeOf(call)
	case ir.Member:
		return c.member(call)
	case ir.ThisClass:
		return c.thisClass(call)
	case ir.ExitRoutine, ir.Leave, ir.Cycle:
		return c.bad(unresolved(call.Node), "jump", "%s is a statement, not a value", call.Name.Text)
	case ir.ToPointer:
		if class := c.classPointer(call); class != nil {
			return class
		}
	case ir.Close:
		c.closeOption(call)
	case ir.New:
		if c.isConstructor(call.Name) && c.body != nil && c.body.Outermost().Routine != nil && c.body.Outermost().Routine.Kind != ir.Plain {
			c.errorf(call.Name.Span, "constructor", "the standard new is not available inside a method")
		}
	}
	c.values(call.Args)
	c.supplyFile(call)
	return nil
}

// typeArgument resolves arg if it is the name of a type, and else returns nil.
func (c *checker) typeArgument(arg ir.Expr) ir.Type {
	if name, ok := arg.(*ir.Name); ok && name.Inherited.File == nil {
		if symbol, _ := c.lookup(name.Ident.Key); symbol != nil {
			if t, ok := symbol.(*ir.TypeName); ok && t.Type != nil {
				return c.namedType(name.Ident)
			}
		}
	}
	return nil
}

func (c *checker) sizeOf(call *ir.BuiltinCall) ir.Expr {
	if len(call.Args) == 0 {
		return c.bad(unresolved(call.Node), "argument-count", "SIZEOF needs a type or a variable")
	}
	arg := call.Args[0]
	if t := c.typeArgument(arg); t != nil {
		arg = &ir.TypeRef{Typed: ir.Typed{Node: *arg.At(), Of: t}}
	} else {
		arg = c.value(arg)
	}
	if _, isType := arg.(*ir.TypeRef); !isType && !ir.IsVariable(arg) && !isUnknown(arg.Type()) {
		return c.bad(arg, "not-a-variable", "SIZEOF needs a type or a variable")
	}
	call.Args[0], call.Of = arg, ir.Integer
	c.values(call.Args[1:])
	size := arg.Type().Size()
	class, isClass := arg.Type().(*ir.Class)
	if isClass {
		size = class.InstanceBytes
	}
	if ir.HasUnknownSize(arg.Type()) || isClass && class.Incomplete {
		return unresolved(call.Node, call)
	}
	return foldedInteger(call, int64(size))
}

func (c *checker) member(call *ir.BuiltinCall) ir.Expr {
	if len(call.Args) != 2 {
		return c.bad(c.unknownCall(unresolved(call.Node), call.Node, call.Args), "argument-count", "%s takes an object and a class", call.Name.Text)
	}
	object, at := c.value(call.Args[0]), *call.Args[1].At()
	call.Args[0], call.Of = object, ir.Boolean
	if t := object.Type(); !ir.Is[*ir.Class](t) && !isUnknown(t) {
		c.errorf(object.At().Span, "type-mismatch", "%s needs an object, not %s", call.Name.Text, t)
	}
	t := c.typeArgument(call.Args[1])
	if class, ok := t.(*ir.Class); ok {
		call.Args[1] = &ir.ClassRef{Typed: ir.Typed{Node: at, Of: ir.AnyPointer}, Class: class}
		if static, ok := object.Type().(*ir.Class); ok && c.Standard && !descends(class, static) {
			c.errorf(at.Span, "nonstandard", "the Report tests only for %s and its descendants here", static)
		}
		return call
	}
	if t == nil {
		t = c.value(call.Args[1]).Type()
	}
	if call.Args[1] = unresolved(at); !isUnknown(t) {
		c.errorf(at.Span, "qualifier", "%s needs the name of a class here", call.Name.Text)
	}
	return call
}

func (c *checker) thisClass(call *ir.BuiltinCall) ir.Expr {
	if c.body == nil || c.body.Class == nil || len(call.Args) > 0 {
		return c.bad(unresolved(call.Node), "thisclass", "THISCLASS stands alone, inside METHODS OF")
	}
	return &ir.ClassRef{Typed: ir.Typed{Node: call.Node, Of: ir.AnyPointer}, Class: c.body.Class}
}

// classPointer recognises POINTER(T), which Tesler's memo gives Object Pascal
// in place of THISCLASS.
func (c *checker) classPointer(call *ir.BuiltinCall) ir.Expr {
	if len(call.Args) != 1 || c.MethodBlocks || c.Standard {
		return nil
	}
	t := c.typeArgument(call.Args[0])
	if class, ok := t.(*ir.Class); ok {
		return &ir.ClassRef{Typed: ir.Typed{Node: call.Node, Of: ir.AnyPointer}, Class: class}
	}
	if t != nil {
		return c.bad(unresolved(call.Node), "type-as-value", "%s is not an object type", t)
	}
	return nil
}

// closeOption reads the word after the file, which is declared nowhere.
func (c *checker) closeOption(call *ir.BuiltinCall) {
	if len(call.Args) != 2 || !c.LisaPascal {
		return
	}
	if name, ok := call.Args[1].(*ir.Name); ok {
		if option := slices.Index([]string{"normal", "lock", "purge", "crunch"}, name.Ident.Key); option >= 0 {
			call.Args[1] = &ir.Constant{Typed: ir.Typed{Node: name.Node, Of: ir.Integer}, Value: ir.Value{Int: int64(option)}}
		}
	}
}

// supplyFile puts INPUT or OUTPUT before arguments that name no file.
func (c *checker) supplyFile(call *ir.BuiltinCall) {
	file := c.files.input
	switch call.Op {
	case ir.Write, ir.WriteLn, ir.Page:
		file = c.files.output
	case ir.Read, ir.ReadLn, ir.EOF, ir.EOLn:
	default:
		return
	}
	if len(call.Args) == 0 || !ir.Is[*ir.File](call.Args[0].Type()) {
		at := ir.Node{Span: call.Name.Span.After(), Switches: call.Switches}
		call.Args = slices.Insert(call.Args, 0, ir.Expr(&ir.VarRef{Typed: ir.Typed{Node: at, Of: file.Type}, Var: file}))
	}
}

// checkBuiltinArguments checks what a shape cannot say.
func (c *checker) checkBuiltinArguments(call *ir.BuiltinCall) {
	switch call.Op {
	case ir.New, ir.Dispose:
		if call.Op == ir.New {
			c.checkNotSelf(call.Args[0])
		}
		if t := call.Args[0].Type(); ir.Is[*ir.Class](t) && c.MethodBlocks {
			c.errorf(call.Args[0].At().Span, "type-mismatch", "Clascal makes objects with %s.%s, not with New", t, c.Constructor)
		} else if t == ir.Type(ir.AnyPointer) {
			c.errorf(call.Args[0].At().Span, "type-mismatch", "%s needs a typed pointer", call.Name.Text)
		}
	case ir.Reset, ir.Rewrite:
		if c.LisaPascal && len(call.Args) == 1 {
			c.errorf(call.Span, "argument-count", "in Lisa Pascal %s needs the name of the file too", call.Name.Text)
		}
	case ir.Round, ir.Trunc:
		if c.LisaPascal && isInteger(call.Args[0].Type()) {
			c.errorf(call.Args[0].At().Span, "type-mismatch", "%s needs a real number here", call.Name.Text)
		}
	case ir.Read, ir.ReadLn, ir.Write, ir.WriteLn:
		if file, ok := call.Args[0].Type().(*ir.File); ok {
			for _, arg := range call.Args[1:] {
				c.transferred(call, file, arg)
			}
		}
	}
}

// transferred checks one value of Read or Write.
func (c *checker) transferred(call *ir.BuiltinCall, file *ir.File, arg ir.Expr) {
	t, writing := arg.Type(), call.Op == ir.Write || call.Op == ir.WriteLn
	formatted, hasWidth := arg.(*ir.Formatted)
	switch {
	case isUnknown(t):
	case !file.Text && (c.LisaPascal || file.Elem == nil || call.Op == ir.ReadLn || call.Op == ir.WriteLn || hasWidth):
		c.errorf(call.Args[0].At().Span, "type-mismatch", "%s needs a text file here", call.Name.Text)
	case !file.Text:
		c.want(arg, file.Elem, "the value")
	case hasWidth && formatted.Decimals != nil && !ir.Is[*ir.Float](t):
		c.errorf(formatted.Decimals.At().Span, "format", "only a real number has decimals")
	case isNumber(t), ir.IsKind(t, ir.CharKind), ir.Is[*ir.String](t), charCount(t) > 0, writing && ir.IsKind(t, ir.BooleanKind):
	default:
		c.errorf(arg.At().Span, "type-mismatch", "%s cannot transfer %s as text", call.Name.Text, t)
	}
}
