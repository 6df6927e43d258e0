package project

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/parsers"
)

// instance is one distinct reading of an interface, which sessions share.
type instance struct {
	once        sync.Once
	id          uint32
	unit        *ir.Interface
	diagnostics source.Diagnostics
	// owner is set if the reading takes part in references to later units, and so cannot be shared.
	owner *laterClasses
}

type interfaceKey struct {
	root    *Root
	dialect ir.Dialect
	reading string
}

var instanceIDs atomic.Uint32

func newInstance() *instance { return &instance{id: instanceIDs.Add(1)} }

// instance returns the checked interface for a head, which is the same for
// the same active text and the same used interfaces.
func (s *session) instance(root *Root, head *scan.Stream) (found *instance) {
	if !s.later.used {
		key := interfaceKey{root, s.dialect, string(s.identify(nil, head, ir.ExternalVars))}
		entry, ok := s.project.interfaces.Load(key)
		if !ok {
			entry, _ = s.project.interfaces.LoadOrStore(key, newInstance())
		}
		found = entry.(*instance)
		found.once.Do(func() { s.fill(found, root, head) })
	}
	if found == nil || found.owner != nil && found.owner != s.later {
		found = newInstance()
		s.fill(found, root, head)
	}
	if found.unit == nil {
		panic(fmt.Sprintf("the interface of %s could not be checked", root.Name))
	}
	s.later.read = append(s.later.read, found.unit)
	return found
}

func (s *session) fill(empty *instance, root *Root, head *scan.Stream) {
	parser := s.takeParser()
	parser.Remember(&root.headMemos[s.dialect])
	unit, syntax := parser.Interface(head)
	parsers.Put(s.dialect, parser)
	markPartial(&unit.Part, head)
	empty.diagnostics = append(syntax, check.Interface(unit, s.config(root))...)
	if empty.unit = unit; s.later.used {
		empty.owner = s.later
	}
	s.project.roots.Store(unit, root)
}

func markPartial(part *ir.Part, stream *scan.Stream) {
	part.Partial = slices.ContainsFunc(stream.Includes, func(i scan.Inclusion) bool { return i.Text == nil }) ||
		slices.ContainsFunc(stream.Uses, (*ir.Use).Missing)
	part.Damaged = part.Damaged || stream.Diagnostics.HasErrors()
}
