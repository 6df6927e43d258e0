package proof

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
)

// side is the original or the converted text under one setting. Its methods
// read the checked IR in the normal form that both sides share, and never
// change it.
type side struct {
	*matcher
	project *project.Project
	setting scan.Setting
	// modules holds the root's module, and then those of its annexes.
	modules []*ir.Module
	// used lists the other units in sight, each after those that it uses.
	used []*ir.Interface
	// unsure is set if names may have gone unresolved on either side.
	unsure bool

	definitions map[*ir.Routine]*ir.RoutineDecl
	undeclared  map[*ir.Class][]*ir.Routine
	values      map[*ir.Const]ir.Expr
	ownDigests  map[string]*digest
	helpers     map[*ir.Routine]helper

	usages  map[*ir.Var]*usage
	scanned map[*ir.Body]bool
	settled map[*ir.Body]bool
	// aliases maps a local to the result or the SELF that it stands for.
	aliases map[*ir.Var]*ir.Var
	// bound holds the WITH clauses that remember their subject.
	bound map[*ir.WithClause]bool
	// replaced maps a statement to the one that it is read as, or to nil.
	replaced map[ir.Stmt]ir.Stmt
	known
}

func newSide(in *project.Project, analyses reading) *side {
	s := &side{project: in, setting: analyses[0].Setting, definitions: map[*ir.Routine]*ir.RoutineDecl{},
		undeclared: map[*ir.Class][]*ir.Routine{}, values: map[*ir.Const]ir.Expr{},
		ownDigests: map[string]*digest{}, helpers: map[*ir.Routine]helper{}, usages: map[*ir.Var]*usage{},
		scanned: map[*ir.Body]bool{}, settled: map[*ir.Body]bool{}, aliases: map[*ir.Var]*ir.Var{},
		bound: map[*ir.WithClause]bool{}, replaced: map[ir.Stmt]ir.Stmt{}}
	var parts []*ir.Part
	for _, a := range analyses {
		s.modules, parts = append(s.modules, a.Module), append(parts, a.Parts()...)
	}
	for _, part := range parts {
		s.define(part.Decls)
	}
	s.used = filter(unitsInSight(parts...), func(unit *ir.Interface) bool { return s.moduleNamed(unit.Name.Text) == nil })
	return s
}

func (s *side) root() *ir.Module { return s.modules[0] }

func (s *side) moduleNamed(name string) *ir.Module {
	if i := slices.IndexFunc(s.modules, func(m *ir.Module) bool { return m.Name.Text == name }); i >= 0 {
		return s.modules[i]
	}
	return nil
}

func (s *side) usedNamed(name string) *ir.Interface {
	if i := slices.IndexFunc(s.used, func(u *ir.Interface) bool { return u.Name.Text == name }); i >= 0 {
		return s.used[i]
	}
	return nil
}

// declared returns what a key means at the top level of a unit, or nil.
func (s *side) declared(unit, key string) (symbol ir.Symbol) {
	if module := s.moduleNamed(unit); module != nil {
		symbol, _ = module.Scope.Lookup(key)
	} else if used := s.usedNamed(unit); used != nil {
		symbol = used.Scope.Names[key]
	}
	return symbol
}

func (s *side) define(decls []ir.Decl) {
	eachDefinitionIn(decls, func(d *ir.RoutineDecl) {
		if s.definitions[d.Symbol] = d; d.Symbol.Undeclared {
			s.undeclared[d.Symbol.Class] = append(s.undeclared[d.Symbol.Class], d.Symbol)
		}
	})
	for _, decl := range decls {
		if d, ok := decl.(*ir.ConstDecl); ok {
			s.values[d.Symbol] = d.Value
		}
	}
}

// definition returns the declaration that says where a routine's code is.
func (s *side) definition(routine *ir.Routine) *ir.RoutineDecl {
	if d := s.definitions[routine]; d != nil {
		return d
	}
	return routine.Decl
}

// digest returns the facts about the implementation of the unit of that name.
func (s *side) digest(unit string) *digest {
	if s.ownDigests[unit] == nil {
		if module := s.moduleNamed(unit); module != nil {
			s.ownDigests[unit] = s.newDigest(module)
		} else if used := s.usedNamed(unit); used != nil {
			s.ownDigests[unit] = s.digestOf(s.project, used, s.setting)
		} else {
			s.ownDigests[unit] = &digest{}
		}
	}
	return s.ownDigests[unit]
}

// holdings lists what the side declares, apart from the root's interface.
func (s *side) holdings() (h holdings) {
	for _, annex := range s.modules[1:] {
		h.add(annex.Interface.Decls)
		h.add(annex.Decls)
	}
	h.add(s.root().Decls)
	return h
}
