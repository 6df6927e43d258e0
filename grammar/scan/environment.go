package scan

import (
	"cmp"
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
		vars: map[string]variable{}, switches: ir.DefaultSwitches}
	for name, value := range setting.Values {
		e.fixed[e.keys.Key(name)] = value
	}
	return e
}

// Fork returns a copy for text whose effects do not flow back; see Borrow.
func (e *Environment) Fork() *Environment {
	fork := *e
	fork.vars = maps.Clone(e.vars)
	return &fork
}

// Borrow takes from a fork the variables that e itself lacks.
func (e *Environment) Borrow(fork *Environment) {
	for key, v := range fork.vars {
		if own, ok := e.vars[key]; !ok || own.borrowed {
			v.borrowed = true
			e.vars[key] = v
		}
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
	e.vars[key] = variable{value: value, from: a.Value, name: cmp.Or(e.vars[key].name, a.Variable.Word)}
}

// leavePrologue returns from the fork that read the text above a used unit's
// heading. Its switches never reach the user, and its variables only in MPW.
func (e *Environment) leavePrologue(fork *Environment) {
	if e.dialect == ir.ObjectPascal {
		e.vars = fork.vars
	} else {
		e.Borrow(fork)
	}
}
