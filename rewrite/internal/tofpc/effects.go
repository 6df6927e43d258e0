package tofpc

// Free Pascal evaluates in another order, and less. That shows only where one
// operand writes what another reads or writes, so this file finds out what each
// expression and routine may touch.

import (
	"hash/fnv"
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/rewrite/internal/engine"
)

// places is a set of variables and fields. They are hashed, so two may share a
// bit; that costs a needless temporary at worst.
type places [16]uint64

// The bits that stand for no single declaration.
const (
	// outside is the files, and whether the program goes on.
	outside = iota
	// heap is whatever a pointer leads to.
	heap
	// anywhere meets every place that has visible, which all but locals have.
	anywhere
	visible
	firstHashed
)

func (p *places) add(bits ...int) {
	for _, bit := range bits {
		p[bit/64] |= 1 << (bit % 64)
	}
}

func (p *places) has(bit int) bool { return p[bit/64]>>(bit%64)&1 != 0 }

func (p *places) meets(q *places) bool {
	for i := range p {
		if common := p[i] & q[i]; i > 0 && common != 0 || common&^(1<<visible) != 0 {
			return true
		}
	}
	return p.has(anywhere) && q.has(visible) || q.has(anywhere) && p.has(visible)
}

func bitOf(name ir.Ident) int {
	h := fnv.New32a()
	h.Write([]byte(name.Key + strconv.Itoa(int(name.Span.Start))))
	return firstHashed + int(h.Sum32()%uint32(len(places{})*64-firstHashed))
}

type effect struct{ reads, writes places }

// everything is the effect of code that cannot be seen.
var everything = func() (e effect) {
	e.writes.add(outside, anywhere, visible)
	return e
}()

func (e *effect) join(other *effect) {
	for i := range e.reads {
		e.reads[i] |= other.reads[i]
		e.writes[i] |= other.writes[i]
	}
}

func (e *effect) acts() bool { return e.writes != places{} }

// conflicts reports whether the order of two evaluations may matter.
func (e *effect) conflicts(other *effect) bool {
	return e.writes.meets(&other.writes) || e.writes.meets(&other.reads) || e.reads.meets(&other.writes)
}

// summary is the effect of a routine, or of a method in all its versions.
type summary struct {
	effect
	callees []source.Span
}

func routineKey(routine *ir.Routine) source.Span { return routine.Slot().Name.Span }

func (f *facts) addSummary(key source.Span, found *summary) {
	if known := f.routines[key]; known != nil {
		found.join(&known.effect)
		found.callees = append(found.callees, known.callees...)
	}
	f.routines[key] = found
}

// spreadEffects adds to each routine what its callees do.
func (f *facts) spreadEffects() {
	callers := map[*summary][]*summary{}
	var changed []*summary
	for _, caller := range f.routines {
		for _, key := range caller.callees {
			if callee := f.routines[key]; callee == nil {
				caller.join(&everything)
			} else {
				callers[callee] = append(callers[callee], caller)
			}
		}
		changed = append(changed, caller)
	}
	for ; len(changed) > 0; changed = changed[1:] {
		for _, caller := range callers[changed[0]] {
			before := caller.effect
			if caller.join(&changed[0].effect); caller.effect != before {
				changed = append(changed, caller)
			}
		}
	}
}

// effects works on one module. Without facts it makes a summary.
type effects struct {
	facts *facts
	// escaped holds the variables and fields whose address is taken.
	escaped map[ir.Symbol]bool
	known   map[ir.Element]*effect

	summary *summary
	own     map[*ir.Var]bool
}

func newEffects(module *ir.Module, known *facts) *effects {
	x := &effects{facts: known, escaped: map[ir.Symbol]bool{}, known: map[ir.Element]*effect{}}
	module.EachBody(func(body *ir.Body) {
		ir.Walk(body.Code, func(e ir.Element) bool {
			if address, ok := e.(*ir.AddressOf); ok {
				x.escaped[symbolOf(storageOf(address.X))] = true
			}
			return true
		})
	})
	return x
}

// storageOf returns the variable, field of an object or target of a pointer
// that a part lies in.
func storageOf(e ir.Expr) ir.Expr {
	switch part := e.(type) {
	case *ir.FieldRef:
		if part.Field.Class == nil {
			return storageOf(part.X)
		}
	case *ir.Index, *ir.Cast:
		return storageOf(engine.Inner(e))
	case *ir.WithRef:
		return storageOf(part.Clause.Subject)
	}
	return e
}

func symbolOf(storage ir.Expr) ir.Symbol {
	switch e := storage.(type) {
	case *ir.VarRef:
		return e.Var
	case *ir.FieldRef:
		return e.Field
	}
	return nil
}

// touch adds the place of a variable to a set.
func (x *effects) touch(set *places, variable ir.Expr) {
	storage := storageOf(variable)
	if symbol := symbolOf(storage); symbol != nil && x.escaped[symbol] {
		set.add(heap, visible)
	}
	switch e := storage.(type) {
	case *ir.VarRef:
		switch v := e.Var; {
		case ir.Is[*ir.File](v.Type):
			set.add(outside)
		case x.own[v] || v.Kind == ir.SelfVar:
		case v.Kind == ir.VarParam:
			set.add(anywhere, visible)
		case v.Kind == ir.GlobalVar:
			set.add(bitOf(v.Name), visible)
		default:
			set.add(bitOf(v.Name))
		}
	case *ir.FieldRef:
		set.add(bitOf(e.Field.Name), visible)
	case *ir.Deref:
		if set.add(heap, visible); ir.Is[*ir.File](e.X.Type()) {
			set.add(outside)
		}
	}
}

// summarise leaves out the body's own variables. What it does to a VAR
// parameter is charged to the argument, at each call.
func (x *effects) summarise(body *ir.Body) *summary {
	x.summary, x.own = &summary{}, map[*ir.Var]bool{body.Result: true}
	for _, list := range [][]*ir.Var{body.Locals, body.Routine.Params} {
		for _, v := range list {
			x.own[v] = true
		}
	}
	ir.Walk(body.Code, func(e ir.Element) bool {
		if leaves(e, body) {
			x.summary.join(&everything)
		}
		x.addOwn(&x.summary.effect, e)
		return true
	})
	return x.summary
}

// leaves reports whether a statement ends more than the body that it is in.
func leaves(e ir.Element, body *ir.Body) bool {
	exit, isExit := e.(*ir.Exit)
	jump, isGoto := e.(*ir.Goto)
	return isExit && exit.Body != body || isGoto && jump.Label != nil && jump.Label.Owner != body
}

// of returns the effect of evaluating an expression or running a statement.
func (x *effects) of(root ir.Element) *effect {
	if x.known[root] == nil {
		all := &effect{}
		ir.Walk(root, func(e ir.Element) bool {
			if _, nests := e.(*ir.Binary); nests && e != root {
				all.join(x.of(e)) // remembered, so that a long sum takes linear time
				return false
			}
			x.addOwn(all, e)
			return true
		})
		x.known[root] = all
	}
	return x.known[root]
}

// addOwn adds what an element does itself, without what is inside it.
func (x *effects) addOwn(to *effect, element ir.Element) {
	switch e := element.(type) {
	case *ir.VarRef, *ir.FieldRef, *ir.Deref, *ir.WithRef:
		x.touch(&to.reads, e.(ir.Expr))
	case *ir.Assign:
		x.touch(&to.writes, e.Target)
	case *ir.For:
		x.touch(&to.writes, e.Var)
	case *ir.RoutineRef:
		x.addCall(to, e.Routine)
	case *ir.Call:
		x.addCall(to, e.Routine)
	case *ir.BuiltinCall:
		if ir.Read <= e.Op && e.Op <= ir.UnitBusy || e.Op == ir.Halt {
			to.writes.add(outside)
		} else if e.Op == ir.Dispose || e.Op == ir.Release {
			to.writes.add(anywhere, visible)
		}
	case *ir.Unresolved:
		if len(e.Parts) > 0 {
			to.join(&everything)
		}
	}
	if e, ok := element.(ir.Expr); ok {
		for _, arg := range access.ByReference(e) {
			x.touch(&to.writes, arg)
		}
	}
}

func (x *effects) addCall(to *effect, routine *ir.Routine) {
	switch {
	case routine != nil && x.facts == nil:
		x.summary.callees = append(x.summary.callees, routineKey(routine))
	case routine != nil && x.facts.routines[routineKey(routine)] != nil:
		to.join(&x.facts.routines[routineKey(routine)].effect)
	default:
		to.join(&everything)
	}
}
