package generate

// Calls: of a routine by name, of a method through an object, and of an
// ancestor's method through its class.

import (
	"slices"

	"lisaport/grammar/ir"
)

// call returns a call of a routine that is wanted, or "". That routine is the last one that wanted saw.
func (c context) call(wanted func(*routine) bool) string {
	if c.noCalls {
		return ""
	}
	fits := func(s *symbol) bool {
		return s.routine != nil && s.routine.callable && s.routine.tier < c.below && wanted(s.routine)
	}
	anyMethod := func(of *class) *routine {
		methods := rotated(c.generator, of.members)
		if i := slices.IndexFunc(methods, fits); i >= 0 {
			return methods[i].routine
		}
		return nil
	}
	switch c.IntN(5) {
	case 0:
		if c.class != nil {
			if method := anyMethod(c.class); method != nil {
				return c.staticCall(method)
			}
		}
		fallthrough
	case 1, 2:
		if receiver := c.receiver(); receiver != nil {
			if method := anyMethod(receiver.typ.class); method != nil {
				return c.send(receiver, method)
			}
		}
	}
	named, _ := c.anySymbol(func(s *symbol, _ *scope) bool { return fits(s) && !s.routine.classwide })
	if named == nil {
		return ""
	}
	return c.apply(c.spell(named.name), named.routine)
}

func (c context) receiver() *place {
	if c.early {
		return nil
	}
	if c.depth > 0 && c.oneIn(6) {
		var function *routine
		call := c.deeper().call(func(r *routine) bool {
			function = r
			return r.tier < acting && r.result != nil && r.result.kind == object
		})
		if call != "" && !c.checked {
			return &place{text: call, typ: function.result}
		}
	}
	return c.place(read, ofKind(object))
}

func (c context) send(receiver *place, method *routine) string {
	if method.classwide {
		return c.apply(receiver.typ.name+"."+c.spell(method.name), method)
	}
	return c.apply(receiver.text+"."+c.spell(method.name), method)
}

// staticCall calls the version of a method that SELF's class or an ancestor has.
func (c context) staticCall(method *routine) string {
	qualifier, class := "INHERITED ", c.class.parent
	if c.clascal() || c.memo && c.oneIn(2) {
		if qualifier = "SUPERSELF."; c.dialect != ir.Clascal || c.oneIn(2) {
			for class = c.class; class.parent != nil && c.oneIn(2); {
				class = class.parent
			}
			qualifier = c.spell(class.name) + "."
		}
	}
	// A method must not call its own body outside its fuel test.
	if class == nil || !class.implements(method) || class == c.class && method == c.routine {
		return ""
	}
	return c.apply(qualifier+c.spell(method.name), method)
}

// apply adds the arguments to what names a routine.
func (c context) apply(callee string, r *routine) string {
	write := func(c context) string {
		var arguments []string
		for _, param := range r.params {
			arguments = append(arguments, c.argument(param))
		}
		if slices.Contains(arguments, "") {
			return ""
		}
		return callee + parenthesised(arguments, ", ")
	}
	if c.oneIn(8) && !slices.Contains([]byte(callee), '{') {
		return c.unchecked(write)
	}
	return write(c)
}

func (c context) argument(param *symbol) string {
	c = c.deeper()
	switch {
	case param.routine != nil:
		return c.routineArgument(param.routine)
	case param.frame == nil:
		c.noFields = true
		if p := c.place(byReference, exactly(param.typ)); p != nil && !c.isResult(p.variable) {
			return p.text
		}
		return param.typ.sample()
	}
	// MPW Pascal passes a large value by its address, which $H+ minds.
	c.noFields = c.noFields || c.checked && !c.clascal() && !param.typ.isScalar()
	return bare(c.value(param.typ))
}

func (c context) isResult(s *symbol) bool {
	return s != nil && s.frame != nil && s.name == s.frame.name
}

func (c context) routineArgument(shape *routine) string {
	named, _ := c.anySymbol(func(s *symbol, _ *scope) bool {
		r := s.routine
		return r != nil && r.callable && !r.method && r.result == shape.result && r.tier <= shape.tier &&
			len(r.params) == 1 && r.params[0].typ == c.types['i'] && r.params[0].frame != nil
	})
	switch {
	case named != nil:
		return c.spell(named.name)
	case shape.result != nil:
		return "Twice"
	}
	return "Jot"
}
