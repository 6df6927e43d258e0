package proof

// An interface does not tell everything that its users depend on: which
// methods a Clascal class overrides, where a bridge leads, whether the unit
// has creation blocks. A digest holds those facts about an implementation. It
// goes by names, so that it outlives the analysis it was taken from.

import (
	"fmt"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
)

// member is the keys of a class and of one of its methods.
type member struct{ class, method string }

func memberOf(class *ir.Class, method *ir.Routine) member {
	return member{class.Name.Key, method.Name.Key}
}

func routineKey(routine *ir.Routine) member {
	if routine.Class == nil {
		return member{method: routine.Name.Key}
	}
	return memberOf(routine.Class, routine)
}

type digest struct {
	defined map[member]bool
	// bridges maps a method that only makes a static call to the class and
	// method which that call names.
	bridges map[member]member
	// delegates maps a method to the one of its class that only calls it. Of
	// several it takes the one that it is named after.
	delegates map[member]string
	// factories maps an initialiser to the function that calls it on a new object.
	factories map[member]string
	// makers holds the functions that only return a new object.
	makers map[member]bool
	// starts is set if a creation block does something.
	starts bool
}

func (s *side) newDigest(module *ir.Module) *digest {
	d := &digest{defined: map[member]bool{}, bridges: map[member]member{}, delegates: map[member]string{},
		factories: map[member]string{}, makers: map[member]bool{}, starts: slices.ContainsFunc(module.Creation, hasCode)}
	eachDefinition(module, func(decl *ir.RoutineDecl) {
		method := decl.Symbol
		if initialiser := initialiserOf(decl.Body); initialiser != nil {
			d.factories[memberOf(initialiser.Class, initialiser)] = method.Name.Key
		}
		if s.isMaker(decl.Body) {
			d.makers[routineKey(method)] = true
		}
		if method.Class == nil {
			return
		}
		own := memberOf(method.Class, method)
		d.defined[own] = true
		switch call := forwardedCall(decl.Body); {
		case call == nil:
		case call.Dispatch == ir.Static:
			d.bridges[own] = memberOf(call.Class, call.Routine)
		case call.Routine.Class == method.Class:
			callee := memberOf(method.Class, call.Routine)
			if d.delegates[callee] == "" || strings.HasSuffix(callee.method, method.Name.Key) {
				d.delegates[callee] = method.Name.Key
			}
		}
	})
	return d
}

// eachDefinition visits the top-level declarations that say where a routine's code is.
func eachDefinition(module *ir.Module, visit func(*ir.RoutineDecl)) {
	eachDefinitionIn(module.Decls, visit)
}

func eachDefinitionIn(decls []ir.Decl, visit func(*ir.RoutineDecl)) {
	for _, decl := range decls {
		var routines []*ir.RoutineDecl
		switch d := decl.(type) {
		case *ir.RoutineDecl:
			routines = []*ir.RoutineDecl{d}
		case *ir.MethodsBlock:
			routines = d.Routines
		}
		for _, d := range routines {
			if d.Symbol != nil && d.Linkage() != ir.Forward {
				visit(d)
			}
		}
	}
}

// forwardedCall returns the call that is all a routine does, if it passes on
// the receiver, each parameter and the result unchanged.
func forwardedCall(body *ir.Body) *ir.Call {
	if body == nil || body.Routine == nil || len(body.Decls) > 0 {
		return nil
	}
	var value ir.Expr
	switch only := onlyStatement(body).(type) {
	case *ir.CallStmt:
		if body.Result == nil {
			value = only.X
		}
	case *ir.Assign:
		if refersTo(only.Target, body.Result) {
			value = only.Value
		}
	}
	call, ok := value.(*ir.Call)
	if !ok || call.Routine == nil || !passesParams(call, body) {
		return nil
	}
	if body.Routine.Kind == ir.Method && refersTo(call.Receiver, body.Self) || body.Routine.Kind == ir.Plain && call.Dispatch == ir.Direct {
		return call
	}
	return nil
}

// passesParams reports whether the arguments of a call are just the parameters of body.
func passesParams(call *ir.Call, body *ir.Body) bool {
	return slices.EqualFunc(call.Args, body.Routine.Params, refersTo) &&
		slices.EqualFunc(call.Signature().Params, body.Routine.Params, func(a, b *ir.Var) bool { return a.Kind == b.Kind && a.Type.Size() == b.Type.Size() })
}

func refersTo(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}

type digestKey[K comparable] struct {
	root  *project.Root
	under K
}

// digestOf reads the implementation of a used unit under the user's variables.
// Most of those leave its text as it is.
func (p *prover) digestOf(in *project.Project, unit *ir.Interface, setting scan.Setting) *digest {
	root := in.RootOf(unit)
	read := func() *digest {
		text := in.Read(root, setting)
		return p.digestsByText.Get(digestKey[project.ReadingKey]{root, text.Key()}, func() *digest {
			a := text.Analyse()
			return newSide(in, reading{a}).newDigest(a.Module)
		})
	}
	if len(setting.Forced) > 0 && unit.Dialect == ir.Clascal83 { // its own proof asks, for impliedRoutines
		return read()
	}
	setting = scan.Setting{Values: setting.Values, Keys: setting.Keys}
	return p.digestsByValues.Get(digestKey[string]{root, fmt.Sprint(setting.Values)}, read)
}

// impliedRoutines makes a routine for each undeclared override of a classwide
// method, since its counterpart is exported.
func (p *prover) impliedRoutines(in *project.Project, unit *ir.Interface, pair *unitPair) (routines []*ir.Routine) {
	if unit.Dialect != ir.Clascal83 {
		return nil
	}
	for _, class := range unit.Classes {
		for ancestor := class.Parent; ancestor != nil; ancestor = ancestor.Parent {
			for _, slot := range ancestor.Methods {
				if slot.Kind == ir.Classwide && p.digestOf(in, unit, pair.setting).defined[memberOf(class, slot)] {
					routine := *slot
					routine.Class, routine.Unit = class, class.Unit
					routines, pair.implied[override{class, slot}] = append(routines, &routine), &routine
				}
			}
		}
	}
	return routines
}
