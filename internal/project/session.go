package project

import (
	"cmp"
	"slices"

	"lisaport/clascal"
	"lisaport/grammar"
	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/parsers"
	"lisaport/objpascal"
)

const (
	// maxUnitDepth bounds a chain of units that are not plain.
	maxUnitDepth = 500
	// maxCycleDepth is how far along a cycle the interfaces are still checked.
	maxCycleDepth = 128
)

// session is one compilation of one root. It is the scan.Host of that root
// and of the interfaces that are read for it.
type session struct {
	project *Project
	root    *Root
	dialect ir.Dialect
	env     *scan.Environment
	// dry reads directives only, and parses nothing.
	dry bool
	// units holds each unit that was met, by its key; nil if it is absent.
	units map[string]*usedUnit
	// reading lists the root and the units whose interfaces are being read.
	reading []*Root
	// pinned, if set, holds the interfaces that a whole program shares.
	pinned map[*Root]*usedUnit
	// choices and rivals say which of several units of one name is taken.
	choices choices
	rivals  []rivalry
	// head is the root's own interface, once it is read to its end, and own its checked form.
	head  *scan.Stream
	own   *usedUnit
	later *laterClasses
	// cycles lists the uses that lead back to the root.
	cycles      []*ir.Use
	tooDeep     bool
	diagnostics source.Diagnostics
}

// usedUnit is a unit as one session sees it.
type usedUnit struct {
	root *Root
	head *scan.Stream
	*instance
	// env is the state in which it was read, if a whole program is loaded.
	env *scan.Environment
}

func (p *Project) newSession(root *Root, setting scan.Setting, dry bool) *session {
	return &session{project: p, root: root, dialect: root.Dialect(), dry: dry, reading: []*Root{root}, choices: root.settled(),
		env: scan.NewEnvironment(root.Dialect(), setting), units: map[string]*usedUnit{}, later: &laterClasses{}}
}

// read returns the streams of the root: a unit's head, and then the rest.
func (s *session) read() []*scan.Stream {
	text := scan.NewPreprocessor(s.root.File.Text(), s.env, s)
	if s.root.Unit {
		s.head = text.Head()
		return []*scan.Stream{s.head, text.Rest()}
	}
	return []*scan.Stream{text.Rest()}
}

// Include implements scan.Host.
func (s *session) Include(d *scan.Directive) *scan.Text {
	file := s.project.catalog.rememberedInclude(d, s.reading[len(s.reading)-1].File)
	if file == nil {
		return nil
	}
	if _, err := file.Source(); err != nil {
		s.diagnostics.Errorf(d.Span, "unreadable", "%s: %v", file.Path, err)
	}
	return file.Text()
}

// Use implements scan.Host. Only what the root itself lists acts on its
// variables; other units are read aside, for the types that they provide.
func (s *session) Use(use *ir.Use, env *scan.Environment) {
	listed := len(s.reading) == 1
	used, met := s.units[use.Name.Key]
	switch {
	case !met:
		if used = s.load(use, env, listed); !use.Cyclic {
			s.units[use.Name.Key] = used
		}
	case used != nil && listed && used != s.own:
		s.readHead(used.root, env)
	}
	if used != nil && !s.dry {
		use.Unit = used.unit
	}
}

func (s *session) load(use *ir.Use, env *scan.Environment, listed bool) *usedUnit {
	root := s.choose(use)
	switch {
	case root == nil:
		return nil
	case root == s.root && s.head != nil && !listed: // the implementation uses a unit that uses this one
		return s.ownUnit()
	case slices.Contains(s.reading, root):
		use.Cyclic = s.dialect == ir.ObjectPascal
		if root == s.root || s.pinned != nil {
			s.cycles = append(s.cycles, use)
		}
		return nil
	}
	if !listed {
		if plain := s.loadPlain(root, env); plain != nil {
			return plain
		}
	}
	if len(s.reading) > maxUnitDepth || s.tooDeep {
		if !s.tooDeep {
			s.diagnostics.Errorf(use.Name.Span, "limit", "units use one another more than %d deep", maxUnitDepth)
		}
		s.tooDeep = true
		return nil
	}
	used := &usedUnit{root: root}
	if s.pinned != nil {
		used.env = env.Clone()
	}
	if listed {
		used.head = s.readHead(root, env)
	} else {
		env.Aside(func() { used.head = s.readHead(root, env) })
	}
	if s.tooDeep || len(s.cycles) > 0 && len(s.reading) > maxCycleDepth { // each root would get interfaces of its own
		return nil
	}
	if shared := s.pinned[root]; shared != nil {
		return shared
	}
	if !s.dry {
		used.instance = s.instance(root, used.head)
	}
	if s.pinned != nil {
		s.pinned[root], s.choices[use.Name.Key] = used, root
	}
	return used
}

// ownUnit returns the root as the units that it uses see it.
func (s *session) ownUnit() *usedUnit {
	if s.own = cmp.Or(s.own, s.pinned[s.root]); s.own == nil {
		s.own = &usedUnit{root: s.root, head: s.head}
		if !s.dry {
			s.own.instance = s.instance(s.root, s.head)
		}
		if s.pinned != nil {
			s.pinned[s.root] = s.own
		}
	}
	return s.own
}

func (s *session) readHead(root *Root, env *scan.Environment) *scan.Stream {
	s.reading = append(s.reading, root)
	defer func() { s.reading = s.reading[:len(s.reading)-1] }()
	return scan.NewPreprocessor(root.File.Text(), env, s).UsedHead()
}

func (s *session) config(root *Root) check.Config {
	config := check.Config{RecordRefs: s.project.options.RecordRefs, LeftExternal: s.leftExternal}
	switch bundled := root.File.Origin == Bundled; {
	case s.dialect == ir.ObjectPascal:
		config.Rules, config.Later = objpascal.Rules(s.project.options.Strict && !bundled), awaiting{s.later, root}
	case bundled:
		config.Rules = clascal.Rules(ir.Clascal)
	default:
		config.Rules = clascal.Rules(s.dialect)
	}
	return config
}

// leftExternal looks in the text of the declaring unit for NAME ... EXTERNAL.
func (s *session) leftExternal(routine *ir.Routine) bool {
	unit := s.units[s.dialect.Key(routine.Unit)]
	if unit == nil {
		return false
	}
	streams := s.project.newSession(unit.root, s.project.Setting(), true).read()
	var name string
	for _, run := range streams[len(streams)-1].Runs {
		for i := int(run.From) + 1; i < int(run.To); i++ {
			switch before, key := run.Text.Tokens[i-1].Kind(s.dialect), run.Text.Key(i, s.dialect); {
			case before == scan.Procedure || before == scan.Function:
				name = key
			case before == scan.Semicolon && key == "external" && name == routine.Name.Key:
				return true
			}
		}
	}
	return false
}

// takeParser borrows a parser for the session's dialect.
func (s *session) takeParser() *grammar.Parser {
	return parsers.Get(s.dialect, func() *grammar.Parser {
		if s.dialect == ir.ObjectPascal {
			return objpascal.NewParser()
		}
		return clascal.NewParser(s.dialect)
	})
}
