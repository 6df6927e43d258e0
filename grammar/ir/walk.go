package ir

// Element is a statement or an expression.
type Element interface{ At() *Node }

// Walk calls visit for e and, unless it returns false, for everything inside
// e, in the order of the text. It enters the Source of a folded constant.
func Walk(e Element, visit func(Element) bool) {
	if e == nil || !visit(e) {
		return
	}
	switch e := e.(type) {
	case Stmt:
		walkStmt(e, visit)
	case Expr:
		walkExpr(e, visit)
	}
}

// Contains reports whether e, or anything that Walk finds in it, passes a test.
func Contains(e Element, test func(Element) bool) (found bool) {
	Walk(e, func(part Element) bool {
		found = found || test(part)
		return !found
	})
	return found
}

func walkAll[E Element](visit func(Element) bool, elements ...E) {
	for _, e := range elements {
		Walk(e, visit)
	}
}

func walkRanges(ranges []Range, visit func(Element) bool) {
	for _, r := range ranges {
		walkAll(visit, r.Low, r.High)
	}
}

func walkStmt(s Stmt, visit func(Element) bool) {
	switch s := s.(type) {
	case *Assign:
		walkAll(visit, s.Target, s.Value)
	case *CallStmt:
		Walk(s.X, visit)
	case *Compound:
		walkAll(visit, s.List...)
	case *If:
		walkAll[Element](visit, s.Cond, s.Then, s.Else)
	case *While:
		walkAll[Element](visit, s.Cond, s.Body)
	case *Repeat:
		walkAll(visit, s.List...)
		Walk(s.Cond, visit)
	case *For:
		walkAll[Element](visit, s.Var, s.From, s.To, s.Body)
	case *Case:
		Walk(s.Selector, visit)
		for _, arm := range s.Arms {
			walkRanges(arm.Labels, visit)
			Walk(arm.Body, visit)
		}
		Walk(s.Otherwise, visit)
	case *With:
		for _, clause := range s.Clauses {
			Walk(clause.Subject, visit)
		}
		Walk(s.Body, visit)
	case *Labeled:
		Walk(s.Body, visit)
	}
}

func walkExpr(e Expr, visit func(Element) bool) {
	switch e := e.(type) {
	case *Select:
		Walk(e.X, visit)
	case *Apply:
		Walk(e.X, visit)
		walkAll(visit, e.Args...)
	case *Constant:
		Walk(e.Source, visit)
	case *FieldRef:
		Walk(e.X, visit)
	case *Index:
		walkAll(visit, e.X, e.Index)
	case *Deref:
		Walk(e.X, visit)
	case *AddressOf:
		Walk(e.X, visit)
	case *Unary:
		Walk(e.X, visit)
	case *Binary:
		walkAll(visit, e.X, e.Y)
	case *Paren:
		Walk(e.X, visit)
	case *SetOf:
		walkRanges(e.Elements, visit)
	case *Formatted:
		walkAll(visit, e.X, e.Width, e.Decimals)
	case *Cast:
		Walk(e.X, visit)
	case *Call:
		Walk(e.Receiver, visit)
		walkAll(visit, e.Args...)
	case *BuiltinCall:
		walkAll(visit, e.Args...)
	case *Unresolved:
		walkAll(visit, e.Parts...)
	}
}

// EachBody calls visit for every body of the module, each before the
// routines nested in it.
func (m *Module) EachBody(visit func(*Body)) {
	var descend func(bodies []*Body)
	descend = func(bodies []*Body) {
		for _, body := range bodies {
			visit(body)
			descend(body.Nested)
		}
	}
	descend(m.Bodies)
	descend(m.Creation)
	if m.Main != nil {
		visit(m.Main)
	}
}

// IsVariable reports whether a checked expression names storage.
func IsVariable(e Expr) bool {
	switch e := e.(type) {
	case *VarRef:
		return e.Var.Kind != RoutineParam
	case *WithRef, *Deref, *Unresolved:
		return true
	case *FieldRef:
		return e.Field.Class != nil || IsVariable(e.X)
	case *Index:
		return IsVariable(e.X)
	case *Cast:
		return IsVariable(e.X)
	}
	return false
}

// InObject reports whether a checked variable lies inside an object, and so
// moves with it.
func InObject(e Expr) bool {
	switch e := e.(type) {
	case *FieldRef:
		return e.Field.Class != nil || InObject(e.X)
	case *WithRef:
		return InObject(e.Clause.Subject)
	case *Index:
		return InObject(e.X)
	case *Cast:
		return InObject(e.X)
	}
	return false
}

// FollowedByWith reports whether an Object Pascal WITH on this checked subject
// is Live.
func FollowedByWith(subject Expr) bool {
	ref, plain := subject.(*VarRef)
	_, object := subject.Type().(*Class)
	return plain && object && ref.Var.Kind != VarParam
}

// ReadLast returns the variable on the left that Apple's compilers find first but
// read only after the right side, or nil. That is one which needs no widening.
func (e *Binary) ReadLast() Expr {
	if variable := variableIn(e.X); variable != nil && variable.Type().Size() == e.Domain.Size() {
		return variable
	}
	return nil
}

// variableIn returns the variable whose very bits are the value of e, or nil.
func variableIn(e Expr) Expr {
	var inner Expr
	switch e := e.(type) {
	case *VarRef, *WithRef, *FieldRef, *Index, *Deref:
		return e
	case *Paren:
		inner = e.X
	case *Cast:
		if _, ordinal := e.X.Type().(*Ordinal); ordinal {
			inner = e.X
		}
	case *BuiltinCall:
		if e.Op == Ord || e.Op == Ord4 {
			inner = e.Args[0]
		}
	}
	if inner == nil || inner.Type().Size() != e.Type().Size() {
		return nil
	}
	return variableIn(inner)
}
