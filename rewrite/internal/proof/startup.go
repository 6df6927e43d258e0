package proof

// What runs before the main program. Clascal runs a unit's creation blocks by
// itself. In Object Pascal the unit exports one added procedure that runs
// them, and the program starts by calling that of each unit.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

func isBareProcedure(r *ir.Routine) bool {
	return r.Kind == ir.Plain && len(r.Params) == 0 && r.Result == nil
}

// takeStartUp returns the bodies that initialise the unit, in order, and
// removes their procedures from the unpaired routines.
func (s *side) takeStartUp(unpaired *[]*ir.Routine, other *side) (blocks []*ir.Body) {
	for _, module := range s.modules {
		blocks = append(blocks, module.Creation...)
	}
	take := func(routine *ir.Routine) *ir.Body {
		i := slices.Index(*unpaired, routine)
		if i < 0 || !isBareProcedure(routine) || s.definition(routine).Body == nil {
			return nil
		}
		*unpaired = slices.Delete(*unpaired, i, i+1)
		return s.definition(routine).Body
	}
	exported := filter(*unpaired, func(r *ir.Routine) bool { return r.Exported && isBareProcedure(r) })
	if len(exported) == 0 || s.root().Dialect.IsClascal() && len(other.root().Creation) == 0 || !other.root().Dialect.IsClascal() {
		return filter(blocks, hasCode)
	}
	if start := take(exported[len(exported)-1]); start != nil {
		calls := flatten(nil, start.Code)
		if slices.ContainsFunc(calls, func(stmt ir.Stmt) bool { r := plainCall(stmt); return r == nil || !slices.Contains(*unpaired, r) }) {
			return append(filter(blocks, hasCode), start)
		}
		for _, stmt := range calls {
			block := take(plainCall(stmt))
			if block == nil { // it is called twice, or has no body
				return append(filter(blocks, hasCode), start)
			}
			blocks = append(blocks, block)
		}
	}
	return filter(blocks, hasCode)
}

// plainCall returns the procedure that a statement calls with no arguments, or nil.
func plainCall(stmt ir.Stmt) *ir.Routine {
	if call, ok := called(stmt).(*ir.Call); ok && call.Dispatch == ir.Direct && isBareProcedure(call.Routine) {
		return call.Routine
	}
	return nil
}

func (c *comparison) creationBlocks(a, b []*ir.Body) {
	for i := range min(len(a), len(b)) {
		before := len(c.differences)
		c.bodies(a[i], b[i])
		if len(c.differences) > before && len(a) > 1 {
			c.differences[before].message = "in the order of initialisation, " + c.differences[before].message
			return
		}
	}
	switch {
	case len(a) > len(b):
		c.reportf(a[len(b)].Code.Begin, c.b.root().Name.Span, "the original initialises its unit with a block that has no counterpart here")
	case len(b) > len(a):
		c.reportf(c.a.root().Name.Span, b[len(a)].Code.Begin, "this code has no counterpart in the original, which does not initialise its unit with it")
	}
}

// start is the initialisation of one unit, and the place that causes it.
type start struct {
	unit *unitPair
	name string
	at   source.Span
}

// startUp compares the order in which two programs initialise their units. It
// returns the statements that follow.
func (c *comparison) startUp(a, b *ir.Body) (restA, restB []ir.Stmt) {
	x, restA := c.a.starts(a, c.b)
	y, restB := c.b.starts(b, c.a)
	if c.a.unsure {
		lacking := func(s start) bool { return s.unit == nil }
		x, y = slices.DeleteFunc(x, lacking), slices.DeleteFunc(y, lacking)
	}
	for i := range max(len(x), len(y)) {
		switch {
		case i >= len(y):
			c.reportf(x[i].at, b.Code.Begin, "the original initialises unit %s before the main program, and this does not", x[i].name)
		case i >= len(x):
			c.reportf(a.Code.Begin, y[i].at, "unit %s is initialised here, but not at this point in the original", y[i].name)
		case x[i].unit != y[i].unit || x[i].unit == nil:
			c.reportf(x[i].at, y[i].at, "unit %s is initialised at this point, but in the original unit %s", y[i].name, x[i].name)
		default:
			continue
		}
		break
	}
	return restA, restB
}

// starts lists the units that do something before the program's own code.
func (s *side) starts(main *ir.Body, other *side) (starts []start, rest []ir.Stmt) {
	for _, unit := range s.used {
		if name := unit.Name.Text; s.hasCreationBlocks(unit) {
			starts = append(starts, start{s.units[name], name, main.Code.Begin})
		}
	}
	list := main.Code.List
	for ; len(list) > 0; list = list[1:] {
		routine := plainCall(list[0])
		if routine == nil && s.unsure && s.startsAbsentUnit(list[0], other) {
			continue
		}
		if routine == nil || !routine.Exported || s.units[routine.Unit] == nil || s.partner(routine) != nil {
			break
		}
		pair := s.units[routine.Unit]
		if twin := pair.on(other); other.hasCreationBlocks(twin) {
			starts = append(starts, start{pair, routine.Unit, list[0].At().Span})
		} else if !twin.Dialect.IsClascal() || len(twin.Classes) == 0 {
			break
		}
	}
	return starts, list
}

func (s *side) hasCreationBlocks(unit *ir.Interface) bool {
	return unit.Dialect.IsClascal() && len(unit.Classes) > 0 && s.digest(unit.Name.Text).starts
}

// on returns the interface that one side sees.
func (pair *unitPair) on(s *side) *ir.Interface {
	if slices.Contains(s.used, pair.a) {
		return pair.a
	}
	return pair.b
}

// startsAbsentUnit reports whether a statement seems to initialise a unit that
// only the other side can read.
func (s *side) startsAbsentUnit(stmt ir.Stmt, other *side) bool {
	call, ok := called(stmt).(*ir.Unresolved)
	return ok && len(call.Parts) == 0 && slices.ContainsFunc(other.used, func(unit *ir.Interface) bool {
		known := unit.Scope.Names[unit.Dialect.Key(call.Name.Text)]
		return s.units[unit.Name.Text] == nil && len(unit.Classes) > 0 && alike(call.Name.Text, unit.Name.Text) &&
			(known == nil || !strings.EqualFold(bareName(known), call.Name.Text))
	})
}
