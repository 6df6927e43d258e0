package proof

// In Tesler's style a regular constructor is cut in two.
//
//	FUNCTION T.CREATE(obj; params): T;           PROCEDURE T.IT(params);
//	BEGIN lead;                                  BEGIN lead;
//	  IF obj = NIL THEN obj := <new T>;
//	  SELF := T(Parent.CREATE(obj, args));         SELF.IParent(args);
//	  rest END;                                    rest END;
//
//	                                             FUNCTION NewT(params): T; VAR it: T;
//	                                             BEGIN New(it); it.IT(params); NewT := it END;
//
// Given NIL, the constructor does what the factory NewT does. Given an object,
// it does what the initialiser IT does, and returns that object.

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// initialisation runs a constructor, or the initialiser of a factory, on an
// object that exists.
type initialisation struct {
	ir.Typed
	routine *ir.Routine
	object  ir.Expr
	args    []ir.Expr
}

// fitFactory reports whether one routine has the heading of the other's factory.
func (m *matcher) fitFactory(a, b *ir.Routine) bool {
	if len(a.Params) < len(b.Params) {
		a, b = b, a
	}
	return len(a.Params) == len(b.Params)+1 && ir.Is[*ir.Class](a.Result) && a.Params[0].Kind == ir.ValueParam && ir.Is[*ir.Class](a.Params[0].Type) &&
		m.sameType(&ir.Signature{Params: a.Params[1:], Result: a.Result}, b.Signature)
}

// initialiserOf returns the method that a factory calls, or nil for any other body.
func initialiserOf(body *ir.Body) *ir.Routine {
	if body == nil || body.Result == nil || len(body.Nested) > 0 {
		return nil
	}
	list := flatten(nil, body.Code)
	if len(list) != 3 {
		return nil
	}
	it, isVariable := statementOperand(list[0], ir.New).(*ir.VarRef)
	call, isCall := called(list[1]).(*ir.Call)
	result, assigns := list[2].(*ir.Assign)
	if isVariable && isCall && assigns && it.Var.Owner == body && it.Of == body.Result.Type &&
		call.Dispatch == ir.Virtual && refersTo(call.Receiver, it.Var) && passesParams(call, body) && it.Of == ir.Type(call.Routine.Class) &&
		refersTo(result.Target, body.Result) && refersTo(result.Value, it.Var) {
		return call.Routine
	}
	return nil
}

// cutConstructor compares a constructor with a factory, in either order.
func (c *comparison) cutConstructor(a, b *ir.RoutineDecl) {
	whole, cut, constructor, factory := c.a, c.b, a, b
	if len(a.Symbol.Params) < len(b.Symbol.Params) {
		whole, cut, constructor, factory = c.b, c.a, b, a
	}
	method := initialiserOf(factory.Body)
	switch at, bt := a.Heading.Name.Span, b.Heading.Name.Span; {
	case !cut.isInitialiser(method) || cut.definition(method).Body == nil:
		c.reportf(at, bt, "%s lacks a parameter of %s, and is not just New and the call of an added method", nameOf(factory.Symbol), nameOf(constructor.Symbol))
	case constructor.Body == nil || !whole.dropPrologue(constructor.Body):
		c.reportf(at, bt, "%s is not regular enough for %s to take its place", nameOf(constructor.Symbol), nameOf(factory.Symbol))
	case whole == c.a:
		c.framed(whole.frame(constructor.Body).without(0), cut.frame(cut.definition(method).Body))
	default:
		c.framed(cut.frame(cut.definition(method).Body), whole.frame(constructor.Body).without(0))
	}
}

// isInitialiser reports whether a method is an added one that a factory calls.
func (s *side) isInitialiser(method *ir.Routine) bool { return s.factoryOf(method) != nil }

func (s *side) factoryOf(method *ir.Routine) *ir.Routine {
	if method == nil || !introduces(method) || s.isSupport(method.Unit) || s.partner(method) != nil {
		return nil
	}
	key := s.digest(method.Unit).factories[memberOf(method.Class, method)]
	factory, _ := s.declared(method.Unit, key).(*ir.Routine)
	if factory == nil || !s.isCut(factory) {
		return nil
	}
	return factory
}

// isCut reports whether a routine is a constructor or a factory, and its
// counterpart is the other.
func (s *side) isCut(routine *ir.Routine) bool {
	other, ok := s.partner(routine).(*ir.Routine)
	return ok && s.fitFactory(routine, other)
}

// dropPrologue finds the two statements of a regular constructor that give it
// an object, and has the graph read them as its initialiser does. The
// parameter for that object has no counterpart, so nothing else may use it.
func (s *side) dropPrologue(body *ir.Body) bool {
	s.settle(body)
	list, given := s.sequence(body.Code), body.Routine.Params[0]
	i := slices.IndexFunc(list, func(stmt ir.Stmt) bool { return s.allocatesFor(stmt, given, body.Result.Type) })
	if i < 0 || i+1 == len(list) || s.usage(body, body.Result).writes != 1 {
		return false
	}
	assign, ok := list[i+1].(*ir.Assign)
	if !ok || s.variableIn(assign.Target) != body.Result {
		return false
	}
	value := s.normal(access.Uncast(assign.Value))
	s.replaced[list[i]], s.replaced[assign] = nil, nil
	if call, ok := value.(*ir.Call); ok && call.Dispatch == ir.Direct && s.isCut(call.Routine) && len(call.Args) > 0 {
		value = s.normal(call.Args[0])
		s.replaced[assign] = &ir.CallStmt{Statement: assign.Statement,
			X: &initialisation{ir.Typed{Node: call.Node}, call.Routine, assign.Target, call.Args[1:]}}
	}
	return s.variableIn(value) == given
}

// allocatesFor matches IF given = NIL THEN given := <new class>.
func (s *side) allocatesFor(stmt ir.Stmt, given *ir.Var, class ir.Type) bool {
	choice, ok := stmt.(*ir.If)
	if !ok || choice.Else != nil {
		return false
	}
	test, ok := choice.Cond.(*ir.Binary)
	then := s.sequence(choice.Then)
	if !ok || test.Op != ir.Equal || !refersTo(test.X, given) || !isNil(test.Y) || len(then) != 1 {
		return false
	}
	assign, ok := then[0].(*ir.Assign)
	if !ok || !refersTo(assign.Target, given) {
		return false
	}
	made, ok := s.normal(assign.Value).(*allocation)
	return ok && made.Of == class && (made.heap == nil || !makesCall(made.heap))
}

func isNil(e ir.Expr) bool {
	_, constant := e.(*ir.Constant)
	return constant && isReference(e.Type())
}

func (c *comparison) initialisation(a, b *initialisation) *difference {
	if !c.same(a.routine, b.routine) {
		return unless(false, a, b, "the initialisation of another class")
	}
	return cmp.Or(c.arguments(a.routine.Params[len(a.routine.Params)-len(a.args):], a.args, b.args), c.owner(a.object, b.object, a, b))
}

// factoryCall compares T.CREATE(NIL, args) with NewT(args), in either order.
func (c *comparison) factoryCall(a, b *ir.Call) *difference {
	if !isNil(longer(a.Args, b.Args)[0]) {
		return unless(false, a, b, "a new object on one side only")
	}
	n := min(len(a.Args), len(b.Args))
	return c.arguments(a.Routine.Params[len(a.Args)-n:], a.Args[len(a.Args)-n:], b.Args[len(b.Args)-n:])
}
