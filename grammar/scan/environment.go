package scan

import (
	"cmp"
	"iter"
	"maps"

	"lisaport/grammar/ir"
)

// Setting fixes the choices of conditional compilation from outside.
type Setting struct {
	// Values maps names, in any case, to values that win over any $SETC.
	Values map[string]int32
	// Keys is the dialect by whose rule a variable matches a name in Values.
	// Zero means that of the text.
	Keys ir.Dialect
	// Forced decides a $IFC whatever its condition says.
	Forced map[*Directive]bool
}

// Environment is the compile-time variables and switches of one compilation.
// They flow from a used unit's interface into its user.
type Environment struct {
	dialect  ir.Dialect
	keys     ir.Dialect // of fixed
	fixed    map[string]int32
	forced   map[*Directive]bool
	vars     map[string]variable
	switches ir.Switches
	// undo holds the values that were replaced in the open asides, of which there are depth.
	undo  []replaced
	depth int
	// restored is scratch space for stepBack.
	restored map[string]bool
}

type replaced struct {
	key string
	old variable // zero if there was none
}

type variable struct {
	value int32
	// borrowed marks a value that the real compiler would not see here, since
	// it comes from above a UNIT line or from a unit that the root does not
	// list. It stands in where the variable would otherwise be undefined.
	borrowed bool
	from     *Condition
	name     *Word
}

// NewEnvironment returns the state at the start of a compilation.
func NewEnvironment(dialect ir.Dialect, setting Setting) *Environment {
	e := &Environment{dialect: dialect, keys: cmp.Or(setting.Keys, dialect), fixed: map[string]int32{}, forced: setting.Forced,
		vars: map[string]variable{}, restored: map[string]bool{}, switches: ir.DefaultSwitches}
	for name, value := range setting.Values {
		e.fixed[e.keys.Key(name)] = value
	}
	return e
}

// Clone returns a copy that goes its own way.
func (e *Environment) Clone() *Environment {
	clone := *e
	clone.vars, clone.undo, clone.depth, clone.restored = maps.Clone(e.vars), nil, 0, map[string]bool{}
	return &clone
}

// aside is the state at the start of text whose effects do not flow back.
type aside struct {
	switches ir.Switches
	undo     int
}

// Aside undoes what read does to the environment, but keeps as borrowed the
// variables that it otherwise lacks.
func (e *Environment) Aside(read func()) {
	start := e.stepAside()
	read()
	e.stepBack(start, false)
}

func (e *Environment) stepAside() aside {
	e.depth++
	return aside{e.switches, len(e.undo)}
}

// stepBack ends an aside. It restores the switches and, unless keep is set, the variables.
func (e *Environment) stepBack(start aside, keep bool) {
	e.switches = start.switches
	if changes := e.undo[start.undo:]; !keep && len(changes) > 0 {
		clear(e.restored)
		for _, change := range changes {
			if v := change.old; !e.restored[change.key] {
				if v.name == nil || v.borrowed { // an outer aside would borrow it too, so need not hear of it
					v = e.vars[change.key]
					v.borrowed = true
				}
				e.vars[change.key], e.restored[change.key] = v, true
			}
		}
		e.undo = e.undo[:start.undo]
	}
	if e.depth--; e.depth == 0 {
		e.undo = e.undo[:0]
	}
}

// Switches returns those that are in force.
func (e *Environment) Switches() ir.Switches { return e.switches }

// Assign carries out $SETCs that depend on no variable.
func (e *Environment) Assign(constant iter.Seq[Assignment]) {
	for a := range constant {
		e.set(a, int32(int16(a.Value.Evaluate(e.switches, nil))))
	}
}

// Lookup returns the value of a variable.
func (e *Environment) Lookup(name *Word) (value int32, defined bool) {
	if value, defined = e.fixed[name.Key(e.keys)]; defined {
		return value, true
	}
	v, defined := e.vars[name.Key(e.dialect)]
	return v.value, defined
}

// Definition returns the expression that a $SETC last gave a variable, or nil.
func (e *Environment) Definition(name *Word) *Condition { return e.vars[name.Key(e.dialect)].from }

var switchBits = map[string]ir.Switches{"R": ir.RangeChecks, "OV": ir.OverflowChecks, "H": ir.HandleChecks,
	"%": ir.PercentNames, "SC": ir.ShortCircuit, "J": ir.ExternalVars, "F": ir.ForwardChecks}

func (e *Environment) setSwitches(list []Switch) {
	foreign := ir.ShortCircuit | ir.ExternalVars
	if e.dialect == ir.ObjectPascal {
		foreign, list = 0, list[:1] // MPW reads only the first of a chain
	}
	for _, s := range list {
		if bit := switchBits[s.Name] &^ foreign; s.On {
			e.switches |= bit
		} else {
			e.switches &^= bit
		}
	}
}

// set carries out a $SETC. The variable keeps the spelling it first had.
func (e *Environment) set(a Assignment, value int32) {
	key := a.Variable.Word.Key(e.dialect)
	if e.depth > 0 {
		e.undo = append(e.undo, replaced{key, e.vars[key]})
	}
	e.vars[key] = variable{value: value, from: a.Value, name: cmp.Or(e.vars[key].name, a.Variable.Word)}
}
