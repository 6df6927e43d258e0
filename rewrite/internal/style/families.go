package style

// A constructor that calls an ancestor's passes it an object, which NewT could
// not take. So the constructors that such calls join change together or not at all.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/engine"
)

// families knows each constructor by the place of its name.
type families struct {
	members engine.Ordered[source.Span, *member]
	// callers holds the objections that calls raise to what may be a constructor.
	callers engine.Ordered[source.Span, objection]
}

type member struct {
	class     ir.Ident
	parents   []source.Span // more than one only if $IFC chooses
	relatives []*member
	// culprit is the member, perhaps this one, whose objection keeps the shape.
	culprit   *member
	objection objection
}

func (f *families) survey(u *engine.Unit, module *ir.Module) {
	chained := map[*ir.Call]bool{}
	for _, c := range constructorsOf(module) {
		name, class, objection, parent := c.body.Routine.Name.Span, c.class.Name, c.objection, source.Span{}
		if c.parent != nil {
			chained[c.parent], parent = true, c.parent.Routine.Name.Span
		}
		if objection.reason == "" && len(slices.Concat(u.GuardOf(c.allocation.Span), u.GuardOf(c.adoption.Span)).Beyond(u.GuardOf(c.body.Code.End))) > 0 {
			objection.at, objection.reason = c.adoption.Span, "has a prologue that depends on $IFC"
		}
		u.Share(func() { f.add(name, class, parent, objection) })
	}
	module.EachBody(func(body *ir.Body) {
		ir.Walk(body.Code, func(e ir.Element) bool {
			var callee *ir.Routine
			reason := "is called with an object that exists already"
			if call, ok := e.(*ir.Call); ok && call.Dispatch == ir.Direct && len(call.Args) > 0 && !isNil(call.Args[0]) && !chained[call] {
				callee = call.Routine
			} else if ref, ok := e.(*ir.RoutineRef); ok {
				callee, reason = ref.Routine, "is passed as an argument"
			}
			if callee != nil && engine.IsObject(callee.Result) {
				name, found := callee.Name.Span, objection{e.At().Span, reason}
				u.Share(func() { f.callers.Ensure(name, found) })
			}
			return true
		})
	})
}

func (f *families) add(name source.Span, class ir.Ident, parent source.Span, found objection) {
	m := f.members.Ensure(name, &member{class: class})
	if m.objection.reason == "" {
		m.objection = found
	}
	if parent.File != nil {
		m.parents = append(m.parents, parent)
	}
}

// settle spreads each objection over its family.
func (f *families) settle() {
	for name, m := range f.members.All() {
		if m.objection.reason == "" {
			m.objection = f.callers.Get(name)
		}
		for _, at := range m.parents {
			if parent := f.members.Get(at); parent != nil {
				m.relatives, parent.relatives = append(m.relatives, parent), append(parent.relatives, m)
			} else if m.objection.reason == "" {
				m.objection = objection{name, "calls an ancestor's constructor that is abstract or has another shape"}
			}
		}
	}
	var queue []*member
	for _, m := range f.members.All() {
		if m.objection.reason != "" {
			m.culprit, queue = m, append(queue, m)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, relative := range queue[0].relatives {
			if relative.culprit == nil {
				relative.culprit, queue = queue[0].culprit, append(queue, relative)
			}
		}
	}
}

// changes reports whether a routine is a constructor that becomes a method.
func (f *families) changes(routine *ir.Routine) bool {
	m := f.members.Get(routine.Name.Span)
	return m != nil && m.culprit == nil
}
