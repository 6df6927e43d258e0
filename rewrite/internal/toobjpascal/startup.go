package toobjpascal

// A program starts by running the creation blocks of all its units, those it
// does not list too: each unit once, after the units that it uses.
//
//	USES UWest;                     USES UWest, UTower;
//	BEGIN                           BEGIN InitUTower; InitUWest;

import (
	"maps"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

type startUp struct {
	initialised map[*project.Root]bool
	programs    []*program
}

type program struct {
	unit *engine.Unit
	main *engine.Additions
	// globals are the program's own top-level names.
	globals map[string]source.Span
	listed  []engine.Use
}

func (r *rules) planStartUp() {
	root, shared := r.Root, &r.shared.startUp
	if root.Unit {
		if r.initialiseUnit() {
			r.Share(func() { shared.initialised[root] = true })
		}
		return
	}
	p := &program{unit: r.Unit, main: &engine.Additions{}, globals: map[string]source.Span{}, listed: slices.Clone(r.Uses)}
	for _, a := range r.Analyses {
		p.main.Locate(r.Unit, a, a.Module.Main)
		for _, symbol := range a.Module.Scope.Names {
			p.globals[fullKey(symbol)] = symbol.Declared().Name.Span
		}
	}
	r.Share(func() { shared.programs = append(shared.programs, p) })
}

// reached is a unit that a program needs, and the branches that lead to it.
type reached struct {
	engine.Use
	guard engine.Guard
}

// unitsOf lists a program's units in the order in which they start.
func unitsOf(c *engine.Conversion, program *engine.Unit) (order []reached) {
	always, seen := map[*project.Root]bool{}, map[*project.Root]bool{}
	var mark func(u *engine.Unit)
	var visit func(u *engine.Unit, guard engine.Guard)
	mark = func(u *engine.Unit) {
		for _, use := range u.Uses {
			if use.Root != nil && len(use.Guard) == 0 && !always[use.Root] {
				always[use.Root] = true
				mark(c.Unit(use.Root))
			}
		}
	}
	visit = func(u *engine.Unit, outer engine.Guard) {
		for _, use := range u.Uses {
			if use.Root == nil || seen[use.Root] {
				continue
			}
			seen[use.Root] = true
			guard := slices.Concat(outer, use.Guard.Beyond(outer))
			if always[use.Root] || onEverySide(u, use) {
				guard = nil
			}
			visit(c.Unit(use.Root), guard)
			order = append(order, reached{use, guard})
		}
	}
	mark(program)
	visit(program, nil)
	return order
}

// onEverySide reports whether both branches of one $IFC list a unit.
func onEverySide(u *engine.Unit, use engine.Use) bool {
	return len(use.Guard) == 1 && slices.ContainsFunc(u.Uses, func(other engine.Use) bool {
		return other.Root == use.Root && len(other.Guard) == 1 && other.Guard[0].If == use.Guard[0].If && other.Guard[0].Else != use.Guard[0].Else
	})
}

func (s *startUp) finish(c *engine.Conversion) {
	for _, p := range s.programs {
		// MPW sets up method dispatch only in a program that sees an object type.
		seesClass := slices.ContainsFunc(p.unit.Uses, func(use engine.Use) bool { return use.Root != nil && len(use.Interface.Classes) > 0 })
		for _, unit := range unitsOf(c, p.unit) {
			listed := slices.ContainsFunc(p.unit.Uses, func(use engine.Use) bool { return use.Root == unit.Root })
			if !listed && (s.initialised[unit.Root] || !seesClass && len(unit.Interface.Classes) > 0) {
				seesClass = true
				p.list(c, unit)
			}
			if s.initialised[unit.Root] {
				p.main.StartWith(creation, unit.guard.Around(edit.Code("%s;", unitInitName(unit.Root))))
			}
		}
		p.main.Write(c.Edits)
	}
}

// list adds a unit to the program's USES, and renames what would then clash.
func (p *program) list(c *engine.Conversion, unit reached) {
	c.AddUnit(p.unit, unit.Root, unit.guard)
	exports := unit.Interface.Scope.Names
	for _, key := range slices.Sorted(maps.Keys(exports)) {
		name := exports[key].Declared().Name
		if own, clash := p.globals[ir.ObjectPascal.Key(name.Text)]; clash {
			c.Names.Rename(unitClash, own, false, candidates("my", own.Text())...)
		}
		for _, use := range p.listed {
			if use.Root != nil && use.Interface.Scope.Names[key] != nil && fullKey(use.Interface.Scope.Names[key]) == fullKey(exports[key]) {
				rename(c, unitClash, describe(exports[key]), p.unit.Root.File.Text().Span(0))
			}
		}
	}
	p.listed = append(p.listed, unit.Use)
}
