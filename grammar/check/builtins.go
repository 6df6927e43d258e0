package check

import "lisaport/grammar/ir"

// operand is what a predeclared routine takes in one position.
type operand struct {
	what     string
	accepts  func(c *checker, e ir.Expr) bool
	variable bool
}

func typed(what string, test func(ir.Type) bool) operand {
	return operand{what: what, accepts: func(_ *checker, e ir.Expr) bool { return test(e.Type()) }}
}

func (o operand) byReference() operand {
	o.variable = true
	return o
}

var (
	anything    = typed("a value", func(ir.Type) bool { return true })
	anInteger   = typed("an integer", isInteger)
	aNumber     = typed("a number", isNumber)
	anOrdinal   = typed("an ordinal value", ir.Is[*ir.Ordinal])
	aScalar     = typed("an ordinal value or a pointer", func(t ir.Type) bool { return ir.Is[*ir.Ordinal](t) || isReference(t) })
	anAddress   = typed("an integer or a pointer", func(t ir.Type) bool { return isInteger(t) || ir.Is[*ir.Pointer](t) })
	aReference  = typed("a pointer or an object", isReference)
	aString     = operand{what: "a string", accepts: (*checker).isString}
	aVariable   = typed("a variable", func(ir.Type) bool { return true }).byReference()
	aFile       = typed("a file", ir.Is[*ir.File]).byReference()
	aStringVar  = typed("a string variable", ir.Is[*ir.String]).byReference()
	anArray     = typed("an array", ir.Is[*ir.Array]).byReference()
	aPointerVar = typed("a pointer variable", ir.Is[*ir.Pointer]).byReference()
)

// shape is the signature of a predeclared routine. Its last optional operands
// may be left out, and its very last repeats if it is variadic.
type shape struct {
	operands []operand
	optional int
	variadic bool
	result   func(first ir.Type) ir.Type
}

func takes(operands ...operand) shape { return shape{operands: operands} }

func (s shape) lastOptional(n int) shape {
	s.optional = n
	return s
}

func (s shape) repeating() shape {
	s.variadic = true
	return s
}

func (s shape) gives(t ir.Type) shape { return s.derives(func(ir.Type) ir.Type { return t }) }

func (s shape) derives(result func(ir.Type) ir.Type) shape {
	s.result = result
	return s
}

func sameNumber(t ir.Type) ir.Type { return numberDomain(t, t) }

func asReal(t ir.Type) ir.Type { return numberDomain(t, ir.Real) }

func baseType(t ir.Type) ir.Type {
	if ordinal, ok := t.(*ir.Ordinal); ok {
		return ordinal.Base()
	}
	return t
}

var (
	realFunction = takes(aNumber).derives(asReal)
	bitFunction  = takes(aScalar, aScalar).gives(ir.Longint)
	transfer     = takes(aFile, aVariable, anInteger, anInteger).lastOptional(1)
	deviceIO     = takes(anInteger, aVariable, anInteger, anInteger, anInteger).lastOptional(2)
	byteScan     = takes(anInteger, anOrdinal, aVariable).gives(ir.Integer)
)

var shapes = [ir.ThisClass + 1]shape{
	ir.New:        takes(aReference.byReference(), anOrdinal).lastOptional(1).repeating(),
	ir.Dispose:    takes(aReference, anOrdinal).lastOptional(1).repeating(),
	ir.Mark:       takes(aPointerVar),
	ir.Release:    takes(aPointerVar),
	ir.MemAvail:   takes().gives(ir.Longint),
	ir.HeapResult: takes().gives(ir.Integer),
	ir.Read:       takes(aFile, aVariable).repeating(),
	ir.ReadLn:     takes(aFile, aVariable).lastOptional(1).repeating(),
	ir.Write:      takes(aFile, anything).repeating(),
	ir.WriteLn:    takes(aFile, anything).lastOptional(1).repeating(),
	ir.Page:       takes(aFile),
	ir.EOF:        takes(aFile).gives(ir.Boolean),
	ir.EOLn:       takes(aFile).gives(ir.Boolean),
	ir.Get:        takes(aFile),
	ir.Put:        takes(aFile),
	ir.Reset:      takes(aFile, aString).lastOptional(1),
	ir.Rewrite:    takes(aFile, aString).lastOptional(1),
	ir.Open:       takes(aFile, aString),
	ir.Close:      takes(aFile, anInteger).lastOptional(1),
	ir.Seek:       takes(aFile, anInteger),
	ir.BlockRead:  transfer.gives(ir.Integer),
	ir.BlockWrite: transfer.gives(ir.Integer),
	ir.ByteRead:   transfer.gives(ir.Longint),
	ir.ByteWrite:  transfer.gives(ir.Longint),
	ir.IOResult:   takes().gives(ir.Integer),

	ir.GotoXY:     takes(anInteger, anInteger),
	ir.KeyPress:   takes().gives(ir.Boolean),
	ir.UnitRead:   deviceIO,
	ir.UnitWrite:  deviceIO,
	ir.UnitClear:  takes(anInteger),
	ir.UnitStatus: takes(anInteger, aVariable, anInteger),
	ir.UnitBusy:   takes(anInteger).gives(ir.Boolean),

	ir.Length: takes(aString).gives(ir.Integer),
	ir.Pos:    takes(aString, aString).gives(ir.Integer),
	ir.Concat: takes(aString).repeating().gives(ir.LongestString),
	ir.Copy:   takes(aString, anInteger, anInteger).gives(ir.LongestString),
	ir.Delete: takes(aStringVar, anInteger, anInteger),
	ir.Insert: takes(aString, aStringVar, anInteger),

	ir.MoveLeft:  takes(aVariable, aVariable, anInteger),
	ir.MoveRight: takes(aVariable, aVariable, anInteger),
	ir.FillChar:  takes(aVariable, anInteger, anOrdinal),
	ir.ScanEq:    byteScan,
	ir.ScanNe:    byteScan,
	ir.Pack:      takes(anArray, anOrdinal, anArray),
	ir.Unpack:    takes(anArray, anArray, anOrdinal),

	ir.Abs:       takes(aNumber).derives(sameNumber),
	ir.Sqr:       takes(aNumber).derives(sameNumber),
	ir.Sqrt:      realFunction,
	ir.Sin:       realFunction,
	ir.Cos:       realFunction,
	ir.Arctan:    realFunction,
	ir.Exp:       realFunction,
	ir.Ln:        realFunction,
	ir.PwrOfTen:  takes(anInteger).gives(ir.Real),
	ir.Round:     takes(aNumber).gives(ir.Longint),
	ir.Trunc:     takes(aNumber).gives(ir.Longint),
	ir.Odd:       takes(anInteger).gives(ir.Boolean),
	ir.Chr:       takes(anInteger).gives(ir.Char),
	ir.Ord:       takes(aScalar).derives(sameNumber),
	ir.Ord4:      takes(aScalar).gives(ir.Longint),
	ir.Pred:      takes(aScalar).derives(baseType),
	ir.Succ:      takes(aScalar).derives(baseType),
	ir.ToPointer: takes(anAddress).gives(ir.AnyPointer),

	ir.BitAnd:      bitFunction,
	ir.BitOr:       bitFunction,
	ir.BitXor:      bitFunction,
	ir.BitNot:      takes(aScalar).gives(ir.Longint),
	ir.ShiftLeft:   bitFunction,
	ir.ShiftRight:  bitFunction,
	ir.RotateLeft:  bitFunction,
	ir.RotateRight: bitFunction,
	ir.BitTest:     takes(aScalar, aScalar).gives(ir.Boolean),
	ir.BitSet:      takes(anInteger.byReference(), anInteger),
	ir.BitClear:    takes(anInteger.byReference(), anInteger),
	ir.HighWord:    takes(aScalar).gives(ir.Integer),
	ir.LowWord:     takes(aScalar).gives(ir.Integer),
}

func (s *shape) operand(i int) operand { return s.operands[min(i, len(s.operands)-1)] }

// ChangesArgument reports whether an argument is passed by reference.
func ChangesArgument(op ir.BuiltinOp, i int) bool {
	return len(shapes[op].operands) > 0 && shapes[op].operand(i).variable
}

func (c *checker) builtinCall(call *ir.BuiltinCall) ir.Expr {
	if special := c.specialBuiltin(call); special != nil {
		return special
	}
	if c.open() { // an absent unit may declare a routine of this name
		c.quiet++
		defer func() { c.quiet-- }()
	}
	return c.applyShape(call)
}

func (c *checker) applyShape(call *ir.BuiltinCall) ir.Expr {
	shape, name := &shapes[call.Op], call.Name.Text
	if n := len(call.Args); n < len(shape.operands)-shape.optional || n > len(shape.operands) && !shape.variadic {
		return c.bad(unresolved(call.Node, call.Args...), "argument-count", "%s does not take %s", name, count(n, "argument"))
	}
	for i, arg := range call.Args {
		operand := shape.operand(i)
		_, formatted := arg.(*ir.Formatted)
		if !isUnknown(arg.Type()) && (!operand.accepts(c, arg) || operand.variable && !ir.IsVariable(arg)) ||
			formatted && call.Op != ir.Write && call.Op != ir.WriteLn {
			c.errorf(arg.At().Span, "type-mismatch", "%s needs %s here", name, operand.what)
			return unresolved(call.Node, call.Args...)
		}
	}
	if shape.result != nil {
		var first ir.Type
		if len(call.Args) > 0 {
			first = call.Args[0].Type()
		}
		if call.Of = shape.result(first); isUnknown(first) && shape.result(ir.Integer) != shape.result(ir.Extended) {
			call.Of = first
		}
	}
	c.checkBuiltinArguments(call)
	c.checkHandleArguments(call)
	return c.foldBuiltin(call)
}
