package proof

// A Lisa Pascal function cannot return a string, record, set or array. It
// takes a variable for the value, and returns a pointer to that.
//
//	FUNCTION F(a: INTEGER): T;      FUNCTION F(a: INTEGER; VAR result: T): TPtr;
//	BEGIN F := ... END;             BEGIN F := @result; result := ... END;
//	x := F(1)                       x := F(1, temp)^

import "lisaport/grammar/ir"

func isStructured(t ir.Type) bool {
	return ir.Is[*ir.String](t) || ir.Is[*ir.Record](t) || ir.Is[*ir.Set](t) || ir.Is[*ir.Array](t)
}

// resultParam returns the parameter that stands for the result of other, or nil.
func resultParam(own, other *ir.Signature) *ir.Var {
	pointer, ok := own.Result.(*ir.Pointer)
	if !ok || len(own.Params) != len(other.Params)+1 || !isStructured(other.Result) && !isUnknown(other.Result) {
		return nil
	}
	if last := own.Params[len(other.Params)]; last.Kind == ir.VarParam && last.Type == pointer.Elem {
		return last
	}
	return nil
}

// asFunction returns own as it would be if it could return what other does.
func asFunction(own, other *ir.Signature) *ir.Signature {
	if result := resultParam(own, other); result != nil {
		return &ir.Signature{Params: own.Params[:len(other.Params)], Result: result.Type}
	}
	return own
}

// dropResultAddress has the graph pass over F := @result, and reports whether
// the body starts with that.
func (s *side) dropResultAddress(body *ir.Body, result *ir.Var) bool {
	for _, stmt := range s.sequence(body.Code) {
		assign, ok := stmt.(*ir.Assign)
		if !ok {
			break
		}
		if address, ok := assign.Value.(*ir.AddressOf); ok && refersTo(assign.Target, body.Result) && refersTo(address.X, result) {
			s.replaced[stmt] = nil
			return true
		}
	}
	return false
}

// withoutResult returns F(1) for F(1, temp)^, if other is such a call and temp
// serves no other call of the step.
func (f *flow) withoutResult(own, other ir.Expr) ir.Expr {
	call, ok := dereferenced(own).(*ir.Call)
	plain, both := other.(*ir.Call)
	if !ok || !both || resultParam(call.Signature(), plain.Signature()) == nil {
		return nil
	}
	last := call.Args[len(plain.Args)]
	temp := f.variableIn(last)
	if !f.isAdded(temp) || f.receiving[temp] != nil && f.receiving[temp] != last {
		return nil
	}
	if f.receiving == nil {
		f.receiving = map[*ir.Var]ir.Expr{}
	}
	f.receiving[temp] = last
	short := *call
	short.Args, short.Of = call.Args[:len(plain.Args)], temp.Type
	return &short
}

// isResult reports whether e is such a call, whose value nothing else can reach.
func (f *flow) isResult(e ir.Expr) bool {
	call, ok := dereferenced(e).(*ir.Call)
	return ok && len(call.Args) > 0 && call.Signature().Params[len(call.Args)-1].Kind == ir.VarParam && f.isAdded(f.variableIn(call.Args[len(call.Args)-1]))
}
