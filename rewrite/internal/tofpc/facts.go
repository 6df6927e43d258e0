package tofpc

// A first pass over the whole project gathers what no single root can tell.

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/engine"
)

type facts struct {
	// declared holds every name that the project declares.
	declared map[string]bool
	// routines holds what each does when it is called; see routineKey.
	routines map[source.Span]*summary
	// exported holds the compile-time variables that each unit hands its users.
	exported map[*project.Root]map[string]exportedVariable
	habits   habit
}

// habit is something that the project's code does somewhere.
type habit uint8

const (
	handlesBytes    habit = 1 << iota // so a size may be a count of bytes to move
	needsWholeBytes                   // see packing.go
	printsMacRoman                    // or a return, which ends a line
)

func newFacts() facts {
	return facts{declared: map[string]bool{}, routines: map[source.Span]*summary{}, exported: map[*project.Root]map[string]exportedVariable{}}
}

func (d *direction) Survey(u *engine.Unit) {
	declared, habits, f := map[string]bool{}, habit(0), &d.facts
	u.EachPart(func(_ *project.Analysis, part *ir.Part) {
		for i := range part.Refs {
			if ref := &part.Refs[i]; ref.Kind == ir.Declares {
				declared[ref.Name.Key] = true
			}
		}
	})
	for _, a := range u.Analyses {
		local := newEffects(a.Module, nil)
		a.Module.EachBody(func(body *ir.Body) {
			ir.Walk(body.Code, func(e ir.Element) bool {
				habits |= habitsOf(e)
				return true
			})
			if body.Routine != nil {
				key, found := routineKey(body.Routine), local.summarise(body)
				u.Share(func() { f.addSummary(key, found) })
			}
		})
	}
	if d.supplied(u.Root.File) {
		habits = 0
	}
	root, exported := u.Root, exportedBy(u.Analyses[0])
	u.Share(func() {
		for key := range declared {
			f.declared[key] = true
		}
		f.habits, f.exported[root] = f.habits|habits, exported
	})
}

func (d *direction) Surveyed() { d.facts.spreadEffects() }

func habitsOf(element ir.Element) (habits habit) {
	if defeatsBitPacking(element) {
		habits |= needsWholeBytes
	}
	e, ok := element.(ir.Expr)
	if !ok {
		return habits
	}
	if isRawCall(e) {
		habits |= handlesBytes
	}
	if c, ok := e.(*ir.Constant); ok && (ir.IsKind(c.Of, ir.CharKind) && isSpecial(byte(c.Value.Int)) ||
		ir.Is[*ir.String](c.Of) && slices.ContainsFunc([]byte(c.Value.Bytes), isSpecial)) {
		habits |= printsMacRoman
	}
	return habits
}

func isSpecial(c byte) bool { return c == '\r' || c >= 128 }

// isRawCall reports whether e is a call that may take a count of bytes.
func isRawCall(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.BuiltinCall:
		return ir.MoveLeft <= e.Op && e.Op <= ir.ScanNe || ir.BlockRead <= e.Op && e.Op <= ir.ByteWrite || e.Op == ir.ToPointer && !isCopiedAddress(e)
	case *ir.Call:
		return e.Routine != nil && e.Routine.Decl.Linkage() == ir.External ||
			slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { _, address := arg.(*ir.AddressOf); return address })
	case *ir.Unresolved:
		return len(e.Parts) > 0
	}
	return false
}

// isCopiedAddress tells POINTER(ORD(x)) and POINTER(f) from arithmetic on addresses.
func isCopiedAddress(call *ir.BuiltinCall) bool {
	_, computed := call.Args[0].(*ir.Binary)
	return !computed
}
