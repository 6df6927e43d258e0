package project

// A root reads all the units below those that it lists, so a long chain of units
// would cost the square of its length. But an interface that tests no variable,
// and rests only on such, is the same for every user. It is loaded once, and a
// root that does not list it need not go further down.

import (
	"maps"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// maxPlainVariables bounds the $SETCs that stand for reading a plain unit.
const maxPlainVariables = 64

// plainUnit is a unit whose interface depends on no user.
type plainUnit struct {
	// sets holds the last $SETC of each variable in it and below it.
	sets map[string]scan.Assignment
	// load returns nil if the interface turns out to await a later unit's classes.
	load func() *usedUnit
}

// plainUnits knows of each unit whether it is plain.
type plainUnits struct {
	mutex sync.Mutex
	known [ir.ObjectPascal + 1]map[*Root]*plainUnit
}

// loadPlain stands for reading a unit aside. It returns nil if that must be done.
func (s *session) loadPlain(root *Root, env *scan.Environment) *usedUnit {
	if s.pinned != nil || s.later.used || env.Switches()&ir.ExternalVars != 0 {
		return nil
	}
	plain := s.project.plainUnit(root, s.dialect)
	if plain == nil {
		return nil
	}
	used := &usedUnit{root: root}
	if !s.dry {
		if used = plain.load(); used == nil {
			return nil
		}
		s.later.read = append(s.later.read, used.unit)
	}
	env.Aside(func() { env.Assign(maps.Values(plain.sets)) })
	return used
}

func (p *Project) plainUnit(root *Root, dialect ir.Dialect) *plainUnit {
	p.plain.mutex.Lock()
	defer p.plain.mutex.Unlock()
	if p.plain.known[dialect] == nil {
		p.plain.known[dialect] = map[*Root]*plainUnit{}
	}
	return p.classify(root, dialect)
}

func (p *Project) classify(root *Root, dialect ir.Dialect) *plainUnit {
	known := p.plain.known[dialect]
	if plain, met := known[root]; met {
		return plain
	}
	known[root] = nil // and so is whatever leads back here
	head := scan.NewPreprocessor(root.File.Text(), scan.NewEnvironment(dialect, scan.Setting{}), nil).Head()
	if !isUnconditional(head) {
		return nil
	}
	plain := &plainUnit{sets: map[string]scan.Assignment{}}
	for _, use := range head.Uses {
		found := p.catalog.rememberedUnitsFor(use, root.File, dialect)
		if len(found) == 0 {
			continue
		}
		below := p.classify(found[0], dialect)
		if below == nil || len(found) > 1 {
			return nil
		}
		maps.Copy(plain.sets, below.sets)
	}
	for _, action := range head.Actions {
		for _, a := range action.Directive.Assignments {
			plain.sets[a.Variable.Word.Key(dialect)] = a
		}
	}
	if len(plain.sets) > maxPlainVariables {
		return nil
	}
	plain.load = sync.OnceValue(func() *usedUnit { return p.loadAlone(root, dialect) })
	known[root] = plain
	return plain
}

// isUnconditional reports whether a head is the same whatever came before it,
// and does nothing but give variables constant values.
func isUnconditional(head *scan.Stream) bool {
	for _, use := range head.Variables {
		if !use.Assigned {
			return false
		}
	}
	for _, action := range head.Actions {
		if action.After&ir.ExternalVars != 0 {
			return false
		}
	}
	return len(head.Conditionals)+len(head.Includes)+len(head.Diagnostics) == 0
}

func (p *Project) loadAlone(root *Root, dialect ir.Dialect) *usedUnit {
	s := p.newSession(root, scan.Setting{}, false)
	s.dialect, s.choices, s.env = dialect, nil, scan.NewEnvironment(dialect, scan.Setting{})
	used := &usedUnit{root: root, head: s.readHead(root, s.env)}
	if used.instance = s.instance(root, used.head); s.later.used {
		return nil
	}
	return used
}
