package toobjpascal

// A program starts by running the creation blocks of all its units, those it
// does not list too: each unit once, after the units that it uses.
//
//	USES UWest;                     USES UWest, UTower;
//	BEGIN                           BEGIN InitUTower; InitUWest;

import (
	"maps"
	"slices"

	"lisaport/internal/project"
	"lisaport/rewrite/internal/clash"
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
	globals map[string]clash.Name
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
	p := &program{unit: r.Unit, main: &engine.Additions{}, globals: map[string]clash.Name{}, listed: slices.Clone(r.Uses)}
	for _, a := range r.Analyses {
		p.main.Locate(r.Unit, a, a.Module.Main)
		for _, symbol := range a.Module.Scope.Names {
			p.globals[fullKey(symbol)] = clash.Describe(symbol)
		}
	}
	r.Share(func() { shared.programs = append(shared.programs, p) })
}

// reached is a unit that a program needs, and the branches that lead to it.
type reached struct {
	engine.Use
	guard engine.Guard
	// byDefault is set if the user's own setting needs it.
	byDefault bool
}

// unitsOf lists a program's units in the order in which they start.
func unitsOf(c *engine.Conversion, program *engine.Unit) (order []reached) {
	always := reachable(c, program, func(u *engine.Unit, use engine.Use) bool { return len(use.Guard) == 0 || onEverySide(u, use) })
	byDefault := reachable(c, program, func(_ *engine.Unit, use engine.Use) bool { return use.Default })
	seen := map[*project.Root]bool{}
	var visit func(u *engine.Unit, outer engine.Guard)
	visit = func(u *engine.Unit, outer engine.Guard) {
		for _, use := range u.Uses {
			if use.Root == nil || seen[use.Root] || byDefault[use.Root] && (!use.Default || u != program && !byDefault[u.Root]) {
				continue
			}
			seen[use.Root] = true
			guard := slices.Concat(outer, use.Guard.Beyond(outer))
			if always[use.Root] {
				guard = nil
			}
			visit(c.Unit(use.Root), guard)
			order = append(order, reached{use, guard, byDefault[use.Root]})
		}
	}
	visit(program, nil)
	return order
}

// reachable returns the units that a root needs through the uses that count.
func reachable(c *engine.Conversion, root *engine.Unit, counts func(*engine.Unit, engine.Use) bool) map[*project.Root]bool {
	found := map[*project.Root]bool{}
	for pending := []*engine.Unit{root}; len(pending) > 0; pending = pending[1:] {
		for _, use := range pending[0].Uses {
			if use.Root != nil && !found[use.Root] && counts(pending[0], use) {
				found[use.Root], pending = true, append(pending, c.Unit(use.Root))
			}
		}
	}
	return found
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
			if !listed && (s.initialised[unit.Root] || !seesClass && unit.byDefault && len(unit.Interface.Classes) > 0) {
				if seesClass = true; !p.list(c, unit) {
					continue
				}
			}
			if s.initialised[unit.Root] {
				p.main.StartWith(creation, unit.guard.Around(edit.Code("%s;", unitInitName(unit.Root))))
			}
		}
		p.main.Write(c.Edits)
	}
}

// list adds a unit to the program's USES, and renames what would then clash.
// For a unit that only another setting needs, that is too high a price.
func (p *program) list(c *engine.Conversion, unit reached) bool {
	var clashing []clash.Name
	exports, cause := unit.Interface.Scope.Names, p.unit.Root.File.Text().Span(0)
	for _, key := range slices.Sorted(maps.Keys(exports)) {
		if own, taken := p.globals[fullKey(exports[key])]; taken {
			clashing = append(clashing, own)
		}
		if slices.ContainsFunc(p.listed, func(use engine.Use) bool {
			return use.Root != nil && use.Default && use.Interface.Scope.Names[key] != nil && fullKey(use.Interface.Scope.Names[key]) == fullKey(exports[key])
		}) {
			clashing = append(clashing, clash.Describe(exports[key]))
		}
	}
	if len(clashing) > 0 && !unit.byDefault {
		c.Flag(cause, "conditional-unit", "under other $IFC settings this program needs unit %s; list it then, and call Init%[1]s first", unit.Root.Name)
		return false
	}
	for _, name := range clashing {
		clash.Rename(c, unitClash, name, cause)
	}
	c.AddUnit(p.unit, unit.Root, unit.guard)
	p.listed = append(p.listed, unit.Use)
	return true
}
