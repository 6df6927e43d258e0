package style

// This file recognises the general shape of a constructor, and says why one is
// not regular enough to become a method.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/engine"
)

// constructor is a function that builds an object in a local named self.
type constructor struct {
	body  *ir.Body
	class *ir.Class
	self  *ir.Var

	// object is the first parameter. The prologue is allocation, which makes one
	// with allocator if that is NIL, and then adoption, which sets self.
	object     *ir.Var
	allocation *ir.If
	allocator  *ir.Routine
	adoption   *ir.Assign
	// parent is the call of an ancestor's constructor in adoption, or nil.
	parent *ir.Call
	// returns are the statements that hand self back: the last assignment, and
	// each BEGIN ... EXIT END.
	returns []ir.Stmt
	// passed holds each SELF that starts a VAR argument, where MPW refuses the word.
	passed []source.Span

	objection objection
}

// objection is the reason to keep the general shape. The zero value is none.
type objection struct {
	at     source.Span
	reason string
}

func (c *constructor) refuse(at source.Span, reason string) {
	if c.objection.reason == "" {
		c.objection = objection{at, reason}
	}
}

func constructorsOf(module *ir.Module) (found []*constructor) {
	allocators := map[*ir.Routine]bool{}
	for _, body := range module.Bodies {
		allocators[body.Routine] = isAllocator(body)
	}
	for _, body := range module.Bodies {
		self, isLocal := body.Scope.Names["self"].(*ir.Var)
		class, makesObject := body.Routine.Result.(*ir.Class)
		if isLocal && makesObject && body.Routine.Kind == ir.Plain && self.Kind == ir.LocalVar && self.Type == ir.Type(class) {
			c := &constructor{body: body, class: class, self: self}
			if c.readPrologue(allocators); c.objection.reason == "" {
				c.checkDeclarations(module)
				c.readReturns()
				c.checkUses(body)
			}
			found = append(found, c)
		}
	}
	return found
}

// isAllocator recognises BEGIN New(it); F := it END.
func isAllocator(body *ir.Body) bool {
	list := body.Code.List
	if len(list) != 2 || len(body.Locals) != 1 || body.Locals[0].Type != body.Routine.Result {
		return false
	}
	first, isCall := list[0].(*ir.CallStmt)
	if !isCall || !assigns(list[1], body.Result, body.Locals[0]) {
		return false
	}
	call, ok := first.X.(*ir.BuiltinCall)
	return ok && call.Op == ir.New && isVariable(call.Args[0], body.Locals[0])
}

func assigns(s ir.Stmt, target, value *ir.Var) bool {
	assign, ok := s.(*ir.Assign)
	return ok && isVariable(assign.Target, target) && isVariable(assign.Value, value)
}

func isNil(e ir.Expr) bool {
	constant, ok := e.(*ir.Constant)
	return ok && constant.Of == ir.Type(ir.AnyPointer)
}

func (c *constructor) readPrologue(allocators map[*ir.Routine]bool) {
	list, name := c.body.Code.List, c.body.Decl.Heading.Name.Span
	if params := c.body.Routine.Params; len(params) > 0 && params[0].Kind == ir.ValueParam && engine.IsObject(params[0].Type) {
		c.object = params[0]
	}
	at := slices.IndexFunc(list, func(s ir.Stmt) bool { return mentions(s, c.object, c.self) })
	if c.object == nil || at < 0 || at+1 == len(list) || !c.readAllocation(list[at], allocators) {
		c.refuse(name, "does not start by allocating its own class, and doing nothing else, if it is given NIL")
		return
	}
	if !c.readAdoption(list[at+1]) {
		c.refuse(list[at+1].At().Span, "does not go straight on to set SELF from that object or from an ancestor's constructor")
	}
	for _, s := range list[:at] {
		ir.Walk(s, func(e ir.Element) bool {
			switch e := e.(type) {
			case *ir.Labeled, *ir.Goto, *ir.Exit:
				c.refuse(e.At().Span, "may jump before it has an object")
			case *ir.Call:
				if e.Routine != nil && e.Routine.Owner != nil {
					c.refuse(e.Span, "calls a nested routine before it has an object")
				}
			}
			return true
		})
	}
}

func mentions(root ir.Element, variables ...*ir.Var) bool {
	return ir.Contains(root, func(e ir.Element) bool {
		ref, ok := e.(*ir.VarRef)
		return ok && slices.Contains(variables, ref.Var)
	})
}

// readAllocation reads IF object = NIL THEN object := AllocT(heap).
func (c *constructor) readAllocation(s ir.Stmt, allocators map[*ir.Routine]bool) bool {
	test, ok := s.(*ir.If)
	if !ok || test.Else != nil {
		return false
	}
	then := test.Then
	if block, ok := then.(*ir.Compound); ok && len(block.List) == 1 {
		then = block.List[0]
	}
	cond, compares := test.Cond.(*ir.Binary)
	assign, stores := then.(*ir.Assign)
	if !compares || !stores || cond.Op != ir.Equal || !isVariable(cond.X, c.object) || !isNil(cond.Y) || !isVariable(assign.Target, c.object) {
		return false
	}
	call, ok := access.Uncast(assign.Value).(*ir.Call)
	if !ok || !allocators[call.Routine] || call.Of != ir.Type(c.class) {
		return false
	}
	for _, heap := range call.Args {
		if _, constant := heap.(*ir.Constant); !constant && !isPlainVariable(heap) {
			c.refuse(heap.At().Span, "computes its heap, which New would not do")
		}
	}
	c.allocation, c.allocator = test, call.Routine
	return true
}

func isPlainVariable(e ir.Expr) bool {
	_, ok := e.(*ir.VarRef)
	return ok
}

// readAdoption reads SELF := T(object) and SELF := T(CreateParent(object, ...)).
func (c *constructor) readAdoption(s ir.Stmt) bool {
	assign, ok := s.(*ir.Assign)
	if !ok || !isVariable(assign.Target, c.self) {
		return false
	}
	c.adoption = assign
	value := access.Uncast(assign.Value)
	for _, op := range []ir.BuiltinOp{ir.ToPointer, ir.Ord} {
		if call, ok := value.(*ir.BuiltinCall); ok && call.Op == op {
			value = call.Args[0]
		}
	}
	call, ok := value.(*ir.Call)
	if !ok {
		return isVariable(value, c.object)
	}
	ancestor, ok := call.Of.(*ir.Class)
	if !ok || call.Dispatch != ir.Direct || ancestor == c.class || !c.class.Is(ancestor) || len(call.Args) == 0 || !isVariable(call.Args[0], c.object) ||
		slices.ContainsFunc(call.Args[1:], func(arg ir.Expr) bool { return mentions(arg, c.object, c.self) }) {
		return false
	}
	c.parent = call
	return true
}

// checkDeclarations makes sure that the class can declare the method.
func (c *constructor) checkDeclarations(module *ir.Module) {
	heading := c.body.Routine.Decl.Heading
	if c.class.Unit != module.Name.Text || c.class.Incomplete {
		c.refuse(heading.Name.Span, "makes a class that is declared elsewhere, or has an absent ancestor")
		return
	}
	if allocate, _ := module.Scope.Lookup("new"); allocate.Declared().Unit != "" {
		c.refuse(heading.Name.Span, "cannot see the predeclared New")
	}
	for _, param := range heading.Params {
		named, ok := param.Type.(*ir.NamedType)
		if !ok {
			continue
		}
		symbol, _ := module.Scope.Lookup(named.Name.Key)
		if t, ok := symbol.(*ir.TypeName); ok && !engine.IsObject(t.Type) && t.Name.Span.File == c.class.Decl.End.File && t.Name.Span.Start > c.class.Decl.End.Start {
			c.refuse(named.Span, "has a parameter whose type is declared after the class")
		}
	}
}

func (c *constructor) readReturns() {
	list := c.body.Code.List
	if last := list[len(list)-1]; assigns(last, c.body.Result, c.self) {
		c.returns = append(c.returns, last)
	} else {
		c.refuse(last.At().Span, "does not end by returning SELF")
	}
}

// checkUses looks at everything but the prologue and the returns.
func (c *constructor) checkUses(body *ir.Body) {
	var known source.Span
	engine.Walk(body.Code, func(e ir.Element, withs []*ir.WithClause) {
		at := e.At().Span
		if known.Contains(at) {
			return
		}
		if c.isEarlyReturn(e) {
			c.returns = append(c.returns, e.(ir.Stmt))
		}
		if s, ok := e.(ir.Stmt); ok && (s == ir.Stmt(c.allocation) || s == ir.Stmt(c.adoption) || slices.Contains(c.returns, s)) {
			known = at
			return
		}
		if exit, ok := e.(*ir.Exit); ok && exit.Body == c.body {
			c.refuse(at, "may return something other than SELF")
		}
		if slices.Contains(engine.ChangedBy(e), c.self) {
			c.refuse(at, "changes SELF again")
		}
		if x, ok := e.(ir.Expr); ok {
			c.checkExpression(x, body, withs)
		}
	})
	for _, nested := range body.Nested {
		c.checkUses(nested)
	}
}

func (c *constructor) isEarlyReturn(e ir.Element) bool {
	block, ok := e.(*ir.Compound)
	if !ok || len(block.List) != 2 {
		return false
	}
	exit, ok := block.List[1].(*ir.Exit)
	return ok && exit.Body == c.body && assigns(block.List[0], c.body.Result, c.self)
}

func (c *constructor) checkExpression(e ir.Expr, body *ir.Body, withs []*ir.WithClause) {
	if isVariable(e, c.object) {
		c.refuse(e.At().Span, "uses its first parameter after the prologue")
	}
	if isVariable(e, c.body.Result) {
		c.refuse(e.At().Span, "may return something other than SELF")
	}
	for _, arg := range access.ByReference(e) {
		for engine.Inner(arg) != nil && !isVariable(engine.Inner(arg), c.self) {
			arg = engine.Inner(arg)
		}
		if self := engine.Inner(arg); self == nil || self.At().Span.Text() == "" {
			continue
		} else if _, name := selection(arg); name.Text != "" && bindsToSelf(name.Key, body, c.self, withs) {
			c.passed = append(c.passed, self.At().Span)
		} else {
			c.refuse(arg.At().Span, "passes a VAR argument that MPW Pascal would refuse in a method")
		}
	}
}
