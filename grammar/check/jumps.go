package check

import "lisaport/grammar/ir"

// callStatement checks a procedure statement, which may be EXIT, LEAVE or CYCLE.
func (c *checker) callStatement(s *ir.CallStmt) ir.Stmt {
	callee, args := s.X, []ir.Expr(nil)
	if apply, ok := callee.(*ir.Apply); ok {
		callee, args = apply.X, apply.Args
	}
	if name, ok := callee.(*ir.Name); ok && name.Inherited.File == nil {
		if jump := c.jump(s, name.Ident, args); jump != nil {
			return jump
		}
	}
	if _, method := callee.(*ir.Select); method && callee == s.X {
		s.X = c.bindResult(callee)
	} else if method {
		s.X = &ir.Apply{Typed: ir.Typed{Node: *s.X.At()}, X: c.bindResult(callee), Args: args}
	}
	switch s.X = c.expr(s.X); x := s.X.(type) {
	case *ir.Unresolved:
	case *ir.Call, *ir.BuiltinCall:
		if x.Type() != nil && !isUnknown(x.Type()) {
			c.errorf(s.Span, "unused-result", "this calls a function, whose result must be used")
		}
	default:
		if !isUnknown(x.Type()) {
			c.errorf(s.Span, "not-a-statement", "this is neither an assignment nor the call of a procedure")
		}
		s.X = unresolved(s.Node, x)
	}
	return s
}

// jump returns nil unless name is one of the predeclared jumps.
func (c *checker) jump(s *ir.CallStmt, name ir.Ident, args []ir.Expr) ir.Stmt {
	if name.Key != "exit" && name.Key != "leave" && name.Key != "cycle" {
		return nil
	}
	symbol, level := c.lookup(name.Key)
	builtin, ok := symbol.(*ir.Builtin)
	if !ok {
		return nil
	}
	c.record(name, builtin, ir.InScope, level)
	if builtin.Op == ir.ExitRoutine {
		return c.exit(s, args)
	}
	if len(c.loops) == 0 || len(args) > 0 {
		c.errorf(s.Span, "jump", "%s stands alone, inside a loop", name.Text)
		s.X = unresolved(s.Node)
		return s
	}
	return &ir.Jump{Statement: s.Statement, Cycle: builtin.Op == ir.Cycle, Loop: c.loops[len(c.loops)-1]}
}

func (c *checker) exit(s *ir.CallStmt, args []ir.Expr) ir.Stmt {
	if len(args) == 1 {
		if name, ok := args[0].(*ir.Name); ok {
			exit := &ir.Exit{Statement: s.Statement, Name: name.Ident}
			for body := c.body; body != nil && body.Routine != nil; body = body.Outer {
				if body.Routine.Name.Key == name.Ident.Key {
					c.record(name.Ident, body.Routine, ir.Selected, nil)
					exit.Body = body
					return exit
				}
			}
			if name.Ident.Key == "program" || name.Ident.Key == c.unit.Key && c.module.Main != nil {
				return exit
			}
		}
	}
	c.errorf(s.Span, "jump", "EXIT needs the name of an enclosing routine or of the program")
	s.X = unresolved(s.Node)
	return s
}
