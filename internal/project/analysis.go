package project

import (
	"slices"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/parsers"
)

// Status sums up a root.
type Status uint8

// The statuses, best first.
const (
	OK      Status = iota
	Partial        // a unit or include is absent
	Failed
)

func (s Status) String() string { return [...]string{"ok", "partial", "error"}[s] }

// Analysis is a root checked under one setting.
type Analysis struct {
	Root    *Root
	Setting scan.Setting
	Module  *ir.Module
	// Streams are the root's active text: a unit's head, and then the rest.
	Streams []*scan.Stream
	// Diagnostics are about the root's own text.
	Diagnostics source.Diagnostics
	// LibraryErrors are in the interfaces of library units that it lists.
	LibraryErrors source.Diagnostics

	session *session
}

// Key returns that of the Reading that was analysed.
func (a *Analysis) Key() ReadingKey { return a.session.key(a.Streams) }

// Parts returns the interface, if there is one, and the module.
func (a *Analysis) Parts() []*ir.Part {
	if a.Module.Interface == nil {
		return []*ir.Part{&a.Module.Part}
	}
	return []*ir.Part{&a.Module.Interface.Part, &a.Module.Part}
}

// Status sums up the analysis.
func (a *Analysis) Status() Status {
	switch {
	case a.Diagnostics.HasErrors():
		return Failed
	case slices.ContainsFunc(a.Parts(), func(part *ir.Part) bool { return part.Partial }):
		return Partial
	}
	return OK
}

// Setting returns the setting that the options ask for.
func (p *Project) Setting() scan.Setting { return scan.Setting{Values: p.options.Defines} }

// Analyse parses and checks a root under the setting of the options.
func (p *Project) Analyse(root *Root) *Analysis {
	s := p.newSession(root, p.Setting(), false)
	a := s.analyse(p.Setting(), s.read())
	if a.Diagnostics.HasErrors() && root.choices.Load() == nil {
		return p.settleRivals(a, s.rivals)
	}
	return a
}

// AnalyseUnder is Analyse under another setting. Call Analyse first.
func (p *Project) AnalyseUnder(root *Root, setting scan.Setting) *Analysis {
	return p.Read(root, setting).Analyse()
}

func (s *session) analyse(setting scan.Setting, streams []*scan.Stream) *Analysis {
	a := &Analysis{Root: s.root, Setting: setting, Streams: streams, session: s}
	rest := streams[len(streams)-1]
	parser := s.takeParser()
	if len(rest.Conditionals)+len(streams[0].Conditionals) > 0 {
		parser.Remember(s.root.memo.Load())
	}
	if s.root.Unit {
		a.Module, a.Diagnostics = parser.Implementation(rest)
	} else {
		a.Module, a.Diagnostics = parser.Program(rest)
	}
	parsers.Put(s.dialect, parser)
	if s.root.Unit {
		own := s.ownUnit()
		a.Module.Interface = own.unit
		for i, use := range own.unit.Uses {
			if again := streams[0].Uses; use.Cyclic && i < len(again) && again[i].Unit != nil {
				a.Module.Uses = append(slices.Clip(a.Module.Uses), again[i]) // the implementation does see it
			}
		}
		a.Diagnostics = append(a.Diagnostics, own.diagnostics...)
	}
	markPartial(&a.Module.Part, rest)
	a.Diagnostics = slices.Concat(a.Diagnostics, check.Module(a.Module, s.config(s.root)), s.diagnostics)
	for _, stream := range streams {
		s.reportStream(a, stream)
	}
	s.reportCycles(a)
	a.reportMisplacedDirectives()
	if s.root.File.TwinDiffers() {
		a.Diagnostics.Warnf(a.Module.Name.Span, "twin-differs", "%s has other text, and is passed over", s.root.File.twin.Path)
	}
	return a
}

// reportCycles lets two units list each other if all that one needs from the
// other is its object types, as MPW does. Where units are absent that cannot
// be told, and it only warns.
func (s *session) reportCycles(a *Analysis) {
	if len(s.cycles) == 0 {
		return
	}
	needless := s.later.used
	for _, used := range s.units {
		needless = needless && (used == nil || !used.diagnostics.HasErrors())
	}
	report := a.Diagnostics.Errorf
	absent := func(use *ir.Use) bool { return use.Unit == nil && !slices.Contains(s.cycles, use) }
	if slices.ContainsFunc(a.Streams[0].Uses, absent) {
		report = a.Diagnostics.Warnf
	}
	if use := s.cycles[0]; !needless {
		report(use.Name.Span, "uses-cycle", "unit %s uses itself, through this USES", use.Name.Text)
	}
}

func (s *session) reportStream(a *Analysis, stream *scan.Stream) {
	a.Diagnostics = append(a.Diagnostics, stream.Diagnostics...)
	for _, use := range stream.Uses {
		switch used := s.units[use.Name.Key]; {
		case slices.Contains(s.cycles, use), s.tooDeep:
		case used == nil:
			a.Diagnostics.Warnf(use.Name.Span, "absent-unit", "unit %s was not found; what depends on it is not checked", use.Name.Text)
		case !used.root.File.Own():
			a.LibraryErrors = append(a.LibraryErrors, errorsOf(used.diagnostics)...)
		}
	}
	for _, inclusion := range stream.Includes {
		if d := inclusion.Directive; inclusion.Text == nil {
			a.Diagnostics.Warnf(d.Span, "absent-include", "the include file %s was not found; what depends on it is not checked", directiveName(d.Argument))
		}
	}
	warned := map[string]bool{}
	for _, variable := range stream.Undefined {
		if name := variable.Word.Text; !warned[name] {
			warned[name] = true
			a.Diagnostics.Warnf(variable.Span, "undefined-variable", "%s has no value and counts as FALSE; set it with $SETC or -D %[1]s=...", name)
		}
	}
	if len(stream.PercentNames) > 0 && !a.Module.Partial {
		a.Diagnostics.Warnf(stream.PercentNames[0], "percent-name", "a name may hold %% only after {$%%+}")
	}
}

// reportMisplacedDirectives warns of what Apple's compilers refuse, though its meaning is clear.
func (a *Analysis) reportMisplacedDirectives() {
	if head := a.Streams[0]; a.Root.Unit && len(head.Includes) > 0 && !a.Module.Interface.Damaged {
		for _, inclusion := range head.Includes {
			if at, keyword := inclusion.Directive.Span, a.Module.Interface.Keyword; inclusion.Text != nil && at.File == keyword.File && at.Start > keyword.Start {
				a.Diagnostics.Warnf(at, "misplaced-directive", "Apple's compilers take no $I in an INTERFACE")
			}
		}
	}
	created := a.Streams[len(a.Streams)-1].Created
	if len(created) == 0 || a.Status() != OK { // an absent unit may have set them before
		return
	}
	slices.SortFunc(created, source.Compare)
	for _, body := range a.Module.Bodies {
		first, _ := slices.BinarySearchFunc(created, body.Decl.Span, source.Compare)
		for ; first < len(created) && body.Decl.Span.Contains(created[first]); first++ {
			a.Diagnostics.Warnf(created[first], "misplaced-directive", "Apple's compilers create no $SETC variable inside a routine")
		}
	}
}

func errorsOf(list source.Diagnostics) source.Diagnostics {
	return slices.DeleteFunc(slices.Clone(list), func(d source.Diagnostic) bool { return d.Severity != source.Error })
}
