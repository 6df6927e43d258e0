// This file walks all that a whole program can reach, before any code is made.
// A method counts as reached only when some call names it and some class that
// runs it has instances (rapid type analysis), so unused methods drop out and
// most calls turn out to have one target.

package lower

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/internal/access"
)

// survey is what is known of the whole program. Under separate compilation it
// is empty, and every answer is the cautious one.
type survey struct {
	*linker
	// instantiated lists the classes that New or a class value names.
	instantiated []*ir.Class
	hasInstances map[*ir.Class]bool
	// below lists the instantiated classes that descend from a class, or are it.
	below map[*ir.Class][]*ir.Class
	// usesPointers is set if objects might be reached other than through their fields.
	usesPointers bool
	// foreignClosures is set if routines are passed to code that is not ours.
	foreignClosures bool

	nodes map[*ir.Body]*node
	sends map[version]*node
	sent  map[*ir.Class][]*ir.Routine
	// A call of a parameter may reach what is passed anywhere, and foreign code
	// whatever has its address taken as well.
	passed, outside node
	unvisited       []*ir.Body
	all             []*node
}

func surveyProgram(l *linker, checked *ir.Program) *survey {
	s := &survey{
		linker:       l,
		hasInstances: map[*ir.Class]bool{},
		below:        map[*ir.Class][]*ir.Class{},
		nodes:        map[*ir.Body]*node{},
		sends:        map[version]*node{},
		sent:         map[*ir.Class][]*ir.Routine{},
	}
	s.outside = node{disturbs: true, callees: []*node{&s.passed}}
	s.all = []*node{&s.passed, &s.outside}
	for _, module := range checked.Modules {
		for _, block := range module.Creation {
			s.reach(block)
		}
	}
	s.reach(checked.Root().Main)
	for len(s.unvisited) > 0 {
		body := s.unvisited[0]
		s.unvisited = s.unvisited[1:]
		s.visit(body)
	}
	closeGraph(s.all)
	return s
}

func (s *survey) newNode() *node {
	s.all = append(s.all, &node{})
	return s.all[len(s.all)-1]
}

func (s *survey) reach(body *ir.Body) *node {
	if s.nodes[body] == nil {
		s.nodes[body] = s.newNode()
		s.unvisited = append(s.unvisited, body)
	}
	return s.nodes[body]
}

// connect notes that from may run r, which is nil for an abstract method.
func (s *survey) connect(from *node, r *ir.Routine) {
	if r == nil {
		return
	}
	body := s.definition(r)
	if body != nil {
		from.callees = append(from.callees, s.reach(body))
	} else {
		from.callees = append(from.callees, &s.outside)
	}
	if body == nil || body.Routine != r {
		for _, param := range r.Params {
			s.foreignClosures = s.foreignClosures || param.Kind == ir.RoutineParam
		}
	}
}

func (s *survey) instantiate(class *ir.Class) {
	if s.hasInstances[class] {
		return
	}
	s.hasInstances[class] = true
	s.instantiated = append(s.instantiated, class)
	for ancestor := class; ancestor != nil; ancestor = ancestor.Parent {
		s.below[ancestor] = append(s.below[ancestor], class)
		for _, slot := range s.sent[ancestor] {
			s.connect(s.sends[version{ancestor, slot}], s.versionOf(class, slot))
		}
	}
}

// send returns the node for calls of a method on variables of a class.
func (s *survey) send(v version) *node {
	if s.sends[v] == nil {
		s.sends[v] = s.newNode()
		s.sent[v.class] = append(s.sent[v.class], v.slot)
		for _, class := range s.below[v.class] {
			s.connect(s.sends[v], s.versionOf(class, v.slot))
		}
	}
	return s.sends[v]
}

// versionCalled names the method of a Virtual or Static call.
func versionCalled(call *ir.Call) version {
	class := call.Class
	if call.Dispatch == ir.Virtual {
		class = call.Receiver.Type().(*ir.Class)
	}
	return version{class, call.Routine.Slot()}
}

func (s *survey) visit(body *ir.Body) {
	n := s.nodes[body]
	var visit func(ir.Element) bool
	visit = func(e ir.Element) bool {
		access.EachWritten(e, func(target ir.Expr) { n.disturbs = n.disturbs || !isHarmlessTarget(target, body) })
		switch e := e.(type) {
		case *ir.Constant:
			return false
		case *ir.Call:
			n.followsSelf = n.followsSelf || e.Dispatch == ir.Virtual && isSelf(e.Receiver)
			s.visitCall(n, e)
		case *ir.BuiltinCall:
			if e.Op == ir.Member {
				ir.Walk(e.Args[0], visit)
				return false
			}
			if e.Op == ir.New || e.Op == ir.Dispose {
				n.disturbs = true
				if class, ok := e.Args[0].Type().(*ir.Class); ok && e.Op == ir.New {
					s.instantiate(class)
				}
			}
		case *ir.ClassRef:
			s.instantiate(e.Class)
		case *ir.RoutineRef:
			s.connect(&s.passed, e.Routine)
		case *ir.FieldRef:
			n.followsSelf = n.followsSelf || isSelf(e.X)
		case *ir.Deref, *ir.AddressOf:
			s.usesPointers = true
		}
		return true
	}
	ir.Walk(body.Code, visit)
}

func (s *survey) visitCall(from *node, call *ir.Call) {
	switch call.Dispatch {
	case ir.Direct:
		s.connect(from, call.Routine)
	case ir.Indirect:
		from.callees = append(from.callees, &s.passed)
	case ir.Static:
		s.connect(from, s.versionOf(call.Class, call.Routine.Slot()))
	case ir.Virtual:
		from.callees = append(from.callees, s.send(versionCalled(call)))
	}
}

// isHarmlessTarget reports whether a store of body's can change no string, set,
// array or record that its callers know.
func isHarmlessTarget(target ir.Expr, body *ir.Body) bool {
	v := access.Whole(target)
	if v == nil || v.Kind == ir.VarParam {
		return false
	}
	return v.Owner == body || !byAddress(v.Type)
}

// isQuiet reports whether body, and all that it calls, stores only in harmless targets.
func (s *survey) isQuiet(body *ir.Body) bool { return s.nodes[body] != nil && !s.nodes[body].disturbs }

// mayIgnoreReceiver reports whether a call might be direct, to a method that
// never looks at its object.
func (s *survey) mayIgnoreReceiver(v version) bool {
	send := s.sends[v]
	if send == nil || len(send.callees) == 0 {
		return false
	}
	only := send.callees[0]
	return !only.followsSelf && !slices.ContainsFunc(send.callees, func(n *node) bool { return n != only })
}

// runsAlone reports whether body never has two activations at once.
func (s *survey) runsAlone(body *ir.Body) bool {
	return s.nodes[body] != nil && !s.nodes[body].recursive
}

// hasRecursionInside reports whether a routine nested in body is recursive.
func (s *survey) hasRecursionInside(body *ir.Body) bool {
	for _, inner := range body.Nested {
		if n := s.nodes[inner]; n != nil && n.recursive || s.hasRecursionInside(inner) {
			return true
		}
	}
	return false
}
