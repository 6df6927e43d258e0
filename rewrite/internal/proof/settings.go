package proof

// The proof of one root. It follows the original through its settings, and
// then the conversion through its own if any of its branches was never active.

import (
	"maps"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// trial is the proof of one pair of roots.
type trial struct {
	*prover
	a, b *project.Root
	// findings sums up all settings, and diagnostics words them.
	findings
	diagnostics source.Diagnostics
	said        map[source.Diagnostic]bool
	// status is that of the original under the first setting.
	status     project.Status
	settings   int
	directives map[*project.Root]*directives
	// compared holds the pairs of texts that were judged as programs.
	compared map[[2]project.ReadingKey]bool
	// lacking is set if the conversion lacks a unit that the original has.
	lacking bool
	// reached and waiting hold the conversion's branches that were active,
	// and those with code that were not.
	reached, waiting map[project.Branch]bool
}

func (p *prover) prove(root *project.Root) Result {
	other := p.counterpart[root]
	if p.isStandard(p.original, root) && (other == nil || p.isStandard(p.converted, other)) {
		return Result{Outcome: project.Outcome{Root: root}, Verified: true}
	}
	if other == nil {
		a := p.original.Analyse(root)
		outcome := a.Outcome()
		if a.HasSyntaxErrors() {
			return Result{Outcome: outcome}
		}
		outcome.Diagnostics.Errorf(placeOf(root), "differs", "%s %s has no counterpart in the conversion", root.Kind(), root.Name)
		return Result{Outcome: outcome, Differs: true}
	}
	t := p.proveRoot(root, other)
	return Result{project.Outcome{Root: root, Status: t.status, Diagnostics: t.diagnostics}, !t.failed && !t.incomplete, t.failed}
}

func (p *prover) proveRoot(a, b *project.Root) *trial {
	t := &trial{prover: p, a: a, b: b, said: map[source.Diagnostic]bool{}, directives: map[*project.Root]*directives{},
		reached: map[project.Branch]bool{}, waiting: map[project.Branch]bool{}, compared: map[[2]project.ReadingKey]bool{}}
	defer a.Revisit()()
	defer b.Revisit()()
	if variable := t.renamedVariable(); variable != nil {
		t.under(p.original.Analyse(a), p.converted.Analyse(b))
		t.say(variable.Span, source.Warning, "unproved-branch", "the Lisa cannot tell this variable from another, so only the present setting is compared")
		t.incomplete = true
		return t
	}
	var last scan.Setting
	left := p.original.Explore(a, func(x *project.Analysis) {
		t.under(x, t.follow(x, p.converted, b))
		last = x.Setting
	})
	t.skipped(left)
	if t.failed || t.lacking || t.status == project.Failed {
		return t
	}
	t.tryChangedConditions(p.original.Setting(), last)
	if t.failed || !t.hasWaitingBranch() {
		return t
	}
	more := p.converted.Explore(b, func(y *project.Analysis) {
		if y = t.withoutContradictions(y); t.wakes(y) {
			t.under(t.follow(y, p.original, a), y)
		}
	})
	if len(more) > len(left) {
		t.skipped(more)
	}
	return t
}

func (t *trial) skipped(branches source.Diagnostics) {
	for _, d := range branches {
		t.say(d.Span, source.Warning, "unproved-branch", "no setting was found under which this branch parses, so it is not compared")
	}
}

// follow analyses a root under the setting of its counterpart's analysis.
func (t *trial) follow(leader *project.Analysis, in *project.Project, root *project.Root) *project.Analysis {
	setting := scan.Setting{Values: leader.Setting.Values, Keys: min(leader.Root.Dialect(), root.Dialect())}
	if t.settings == 0 {
		a := in.Analyse(root)
		if t.lacking = len(absentUnits(a)) > len(absentUnits(leader)); len(setting.Values) == 0 && !t.lacking {
			return a
		}
	}
	forced := leader.Setting.Forced
	if t.lacking { // the absent unit may set variables, so each $IFC goes the way of its counterpart
		forced = map[*scan.Directive]bool{}
		eachGroup(leader.Streams, func(group *scan.Conditional) {
			if group.Reached {
				forced[group.If] = group.Taken
			}
		})
	}
	if len(forced) > 0 {
		from := t.original
		if in == from {
			from = t.converted
		}
		setting.Forced = translate(forced, t.directivesOf(from, leader.Root).groups, t.directivesOf(in, root).groups)
	}
	return in.AnalyseUnder(root, setting)
}

func absentUnits(a *project.Analysis) source.Diagnostics {
	return filter(a.Diagnostics, func(d source.Diagnostic) bool { return d.Code == "absent-unit" })
}

func (t *trial) noteBranches(a *project.Analysis) {
	eachGroup(a.Streams, func(group *scan.Conditional) {
		if group.Reached {
			t.reached[project.Branch{If: group.If, Else: !group.Taken}] = true
		}
		for i, skipped := range []bool{group.SkippedFirst, group.SkippedElse} {
			if skipped {
				t.waiting[project.Branch{If: group.If, Else: i == 1}] = true
			}
		}
	})
}

func (t *trial) hasWaitingBranch() bool {
	maps.DeleteFunc(t.waiting, func(b project.Branch, _ bool) bool { return t.reached[b] })
	return len(t.waiting) > 0
}

// withoutContradictions analyses the conversion again if a condition that has
// variables was forced. No values lead to that branch, as in a copy of a group
// that stands inside the group itself.
func (t *trial) withoutContradictions(a *project.Analysis) *project.Analysis {
	setting := a.Setting
	setting.Forced = maps.Clone(setting.Forced)
	maps.DeleteFunc(setting.Forced, func(d *scan.Directive, taken bool) bool {
		return t.waiting[project.Branch{If: d, Else: !taken}] && len(combinations([]*scan.Condition{d.Condition})) > 0
	})
	if len(setting.Forced) == len(a.Setting.Forced) {
		return a
	}
	return t.converted.AnalyseUnder(t.b, setting)
}

// wakes reports whether an analysis has a branch with code active for the first time.
func (t *trial) wakes(a *project.Analysis) (wakes bool) {
	eachGroup(a.Streams, func(group *scan.Conditional) {
		branch := project.Branch{If: group.If, Else: !group.Taken}
		wakes = wakes || group.Reached && t.waiting[branch] && !t.reached[branch]
	})
	return wakes
}

func eachGroup(streams []*scan.Stream, visit func(*scan.Conditional)) {
	for _, stream := range streams {
		for _, group := range stream.Conditionals {
			visit(group)
		}
	}
}
