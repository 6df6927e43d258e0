package proof

// Two kinds of local only stand for something else.
//
// A result shadow holds a function's result, as self does in a constructor
// function: every way out of the function passes F := shadow, and nothing else
// touches the result.
//
// An alias of SELF is set by the method's first statement, and either takes
// the place of SELF altogether or, like SELF, is never changed.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// usage sums up how a variable is used in the routine that declares it.
type usage struct {
	owner        *ir.Body
	uses, writes int
	// exposed is set if a call or a pointer may change the variable.
	exposed bool
}

// variable returns what a variable stands for.
func (s *side) variable(v *ir.Var) *ir.Var {
	for s.aliases[v] != nil {
		v = s.aliases[v]
	}
	return v
}

// variableIn returns the variable that e is, or nil.
func (s *side) variableIn(e ir.Expr) *ir.Var {
	if ref, ok := e.(*ir.VarRef); ok {
		return s.variable(ref.Var)
	}
	return nil
}

// idle reports whether a statement assigns a variable to itself.
func (s *side) idle(stmt ir.Stmt) bool {
	assign, ok := stmt.(*ir.Assign)
	return ok && s.variableIn(assign.Target) != nil && s.variableIn(assign.Target) == s.variableIn(assign.Value)
}

// sequence lists statements without BEGIN, END and idle assignments. A label
// comes before the statement that it is on.
func (s *side) sequence(list ...ir.Stmt) []ir.Stmt {
	return slices.DeleteFunc(flatten(nil, list...), s.idle)
}

func flatten(flat []ir.Stmt, list ...ir.Stmt) []ir.Stmt {
	for _, stmt := range list {
		switch stmt := stmt.(type) {
		case nil:
		case *ir.Compound:
			flat = flatten(flat, stmt.List...)
		case *ir.Labeled:
			flat = flatten(append(flat, stmt), stmt.Body)
		default:
			flat = append(flat, stmt)
		}
	}
	return flat
}

func hasCode(body *ir.Body) bool { return len(flatten(nil, body.Code)) > 0 }

func onlyStatement(body *ir.Body) ir.Stmt {
	if list := flatten(nil, body.Code); len(list) == 1 {
		return list[0]
	}
	return nil
}

// settle finds the aliases of a body. The original may have one of its own
// behind the one that a conversion added, so it goes on until none is left.
func (s *side) settle(body *ir.Body) {
	if s.settled[body] || body.Result == nil && body.Self == nil {
		return
	}
	s.settled[body] = true
	boolean := body.Result != nil && ir.IsKind(body.Result.Type, ir.BooleanKind) // see frameLike
	for !boolean && s.findShadow(body) || s.findSelfAlias(body) {
	}
}

// ownLocal returns the variable that e is, if that is a local of body with
// the type of like.
func (s *side) ownLocal(e ir.Expr, body *ir.Body, like *ir.Var) *ir.Var {
	if v := s.variableIn(e); v != nil && v.Kind == ir.LocalVar && v.Owner == body && v.Type == like.Type {
		return v
	}
	return nil
}

func (s *side) findShadow(body *ir.Body) bool {
	list := s.sequence(body.Code)
	if body.Result == nil || isStructured(body.Result.Type) || len(list) == 0 {
		return false
	}
	last, ok := list[len(list)-1].(*ir.Assign)
	if !ok || s.variableIn(last.Target) != body.Result {
		return false
	}
	shadow := s.ownLocal(last.Value, body, body.Result)
	if shadow == nil {
		return false
	}
	returns := func(e ir.Element) bool {
		assign, ok := e.(*ir.Assign)
		return ok && s.variableIn(assign.Target) == body.Result && s.variableIn(assign.Value) == shadow
	}
	copies, exits, guarded := 0, 0, map[ir.Stmt]bool{}
	guard := func(list []ir.Stmt) {
		for i := 1; i < len(list); i++ {
			if exit, ok := list[i].(*ir.Exit); ok && exit.Body == body && returns(list[i-1]) {
				guarded[exit] = true
			}
		}
	}
	walkBody(body, func(_ *ir.Body, e ir.Element) bool {
		switch e := e.(type) {
		case *ir.Compound:
			guard(s.sequence(e.List...))
		case *ir.Repeat:
			guard(s.sequence(e.List...))
		case *ir.Exit:
			if e.Body == body {
				exits++
			}
		case *ir.Assign:
			if returns(e) {
				copies++
			}
		}
		return true
	})
	result := s.usage(body, body.Result)
	if exits != len(guarded) || result.uses != copies {
		return false
	}
	*result = *s.usage(body, shadow)
	result.uses -= copies
	s.aliases[shadow] = body.Result
	return true
}

// endsInCopy reports whether a function's last statement assigns it a local.
func endsInCopy(body *ir.Body) bool {
	list := flatten(nil, body.Code)
	if len(list) == 0 {
		return false
	}
	last, ok := list[len(list)-1].(*ir.Assign)
	return ok && refersTo(last.Target, body.Result) && slices.ContainsFunc(body.Locals, func(v *ir.Var) bool { return refersTo(last.Value, v) })
}

// readsResult reports whether a function does more with its result than assign it.
func readsResult(body *ir.Body) bool {
	surplus := 0
	walkBody(body, func(_ *ir.Body, e ir.Element) bool {
		switch e := e.(type) {
		case *ir.Assign:
			if refersTo(e.Target, body.Result) {
				surplus--
			}
		case *ir.VarRef:
			if e.Var == body.Result {
				surplus++
			}
		}
		return true
	})
	return surplus > 0
}

func (s *side) findSelfAlias(body *ir.Body) bool {
	list := s.sequence(body.Code)
	if body.Self == nil || body.Self == body.Result || len(list) == 0 {
		return false
	}
	first, ok := list[0].(*ir.Assign)
	if !ok || s.variableIn(first.Value) != body.Self {
		return false
	}
	alias := s.ownLocal(first.Target, body, body.Self)
	if alias == nil {
		return false
	}
	self, other := s.usage(body, body.Self), s.usage(body, alias)
	if self.uses > 1 && self.writes+other.writes > 1 {
		return false
	}
	*self = usage{body, self.uses + other.uses - 2, self.writes + other.writes - 1, other.exposed}
	s.aliases[alias] = body.Self
	return true
}

// walkBody visits the code of a body and of the routines inside it.
func walkBody(body *ir.Body, visit func(in *ir.Body, e ir.Element) bool) {
	ir.Walk(body.Code, func(e ir.Element) bool { return visit(body, e) })
	for _, nested := range body.Nested {
		walkBody(nested, visit)
	}
}

// usage returns how a variable that is in sight of body is used.
func (s *side) usage(body *ir.Body, v *ir.Var) *usage {
	if top := body.Outermost(); !s.scanned[top] {
		s.scanned[top] = true
		s.scanUsages(top)
	}
	return s.usageOf(v)
}

func (s *side) usageOf(v *ir.Var) *usage {
	if s.usages[v] == nil {
		s.usages[v] = &usage{owner: v.Owner}
	}
	return s.usages[v]
}

func (s *side) scanUsages(top *ir.Body) {
	walkBody(top, func(in *ir.Body, e ir.Element) bool {
		if e == ir.Element(in.Code) && in.Routine != nil {
			for _, param := range in.Routine.Params {
				s.usageOf(param).owner = in
			}
		}
		if ref, ok := e.(*ir.VarRef); ok {
			s.usageOf(ref.Var).uses++
		}
		if stmt, ok := e.(ir.Stmt); ok && s.idle(stmt) {
			return false
		}
		_, addressed := e.(*ir.AddressOf)
		access.EachWritten(e, func(target ir.Expr) {
			if v := access.Whole(target); v != nil {
				u := s.usageOf(v)
				u.writes++
				u.exposed = u.exposed || addressed || u.owner != in && in != s.root().Main
			}
		})
		return true
	})
}
