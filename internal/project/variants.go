package project

// Every $IFC branch is the user's code, so a root is analysed under as many
// settings as it takes to make each branch active once. Settings are searched
// with the preprocessor alone, which is cheap. They change the variables that
// a condition is derived from in preference to the condition's own, so that
// the code stays consistent, and each takes in as many branches as it can.

import (
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// MaxSettings is the number of settings after which the remaining branches of
// a root are reported and left alone.
const MaxSettings = 64

// maxEffort bounds the search for one root. Past it, each setting aims at one
// branch only. A run of the preprocessor costs probeEffort, and one more for
// each $IFC and each variable that is set.
const maxEffort, probeEffort = 2_000_000, 100

// Branch is one side of a $IFC.
type Branch struct {
	If   *scan.Directive
	Else bool
}

// target is a branch to be made active.
type target struct {
	Branch
	group *scan.Conditional
}

// opener returns the directive that starts the branch.
func (t target) opener() source.Span {
	if t.Else {
		return t.group.Else.Span
	}
	return t.If.Span
}

type explorer struct {
	project *Project
	root    *Root
	base    *Analysis
	visit   func(*Analysis)
	covered map[Branch]bool
	listed  map[Branch]bool
	// avoided forces each $IFC that has a broken branch to its other side.
	avoided  map[*scan.Directive]bool
	pending  []target
	settings int
	effort   int
}

// search is Explore for a root whose settings are not known yet.
func (p *Project) search(root *Root, visit func(*Analysis)) (left source.Diagnostics) {
	e := &explorer{project: p, root: root, base: p.Analyse(root), visit: visit, covered: map[Branch]bool{}, listed: map[Branch]bool{},
		avoided: map[*scan.Directive]bool{}}
	e.accept(e.base)
	if e.base.HasSyntaxErrors() {
		return nil
	}
	alone := map[Branch]bool{}
	for e.prune(); len(e.pending) > 0; e.prune() {
		first := e.pending[0]
		if e.settings++; e.settings > MaxSettings {
			left.Warnf(first.opener(), "branch-skipped", "this branch and %d more were not reached within the limit of %d settings", len(e.pending)-1, MaxSettings)
			return left
		}
		setting, claimed := e.plan(alone)
		a := p.AnalyseUnder(root, setting)
		switch {
		case len(claimed) > 1 && a.HasSyntaxErrors():
			for _, t := range claimed { // find out which of them is to blame
				alone[t] = true
			}
		case a.HasSyntaxErrors() || !activeBranches(a.Streams)[first.Branch]:
			broken := e.blame(a, first)
			left.Warnf(broken.opener(), "branch-skipped", "no setting of the compile-time variables makes this branch parse, so it is left as it is")
			e.covered[broken.Branch], e.avoided[broken.If] = true, broken.Else
		default:
			e.accept(a)
			if len(claimed) > 1 {
				e.retryFaulty(a, alone)
			}
		}
	}
	return left
}

func isSyntaxError(d source.Diagnostic) bool { return strings.HasPrefix(string(d.Code), "syntax") }

// HasSyntaxErrors reports whether some of the text could not be parsed.
func (a *Analysis) HasSyntaxErrors() bool { return slices.ContainsFunc(a.Diagnostics, isSyntaxError) }

// blame returns the newly active branch that opens last before the first
// syntax error, so that its fault does not cost the others of its variable.
func (e *explorer) blame(a *Analysis, otherwise target) target {
	i := slices.IndexFunc(a.Diagnostics, isSyntaxError)
	if i < 0 {
		return otherwise
	}
	at, active, latest := a.Diagnostics[i].Span, activeBranches(a.Streams), int32(-1)
	for _, t := range e.pending {
		if opener := t.opener(); active[t.Branch] && opener.File == at.File && latest < opener.Start && opener.Start < at.Start {
			otherwise, latest = t, opener.Start
		}
	}
	return otherwise
}

func (e *explorer) accept(a *Analysis) {
	maps.Copy(e.covered, activeBranches(a.Streams))
	for _, stream := range a.Streams {
		for _, group := range stream.Conditionals {
			for side, skipped := range []bool{group.SkippedFirst, group.SkippedElse} {
				if branch := (Branch{group.If, side == 1}); skipped && !e.listed[branch] {
					e.listed[branch] = true
					e.pending = append(e.pending, target{branch, group})
				}
			}
		}
	}
	e.visit(a)
}

// retryFaulty gives a branch that has errors beside others a setting of its
// own, under which its names may resolve.
func (e *explorer) retryFaulty(a *Analysis, alone map[Branch]bool) {
	faults := errorsOf(a.Diagnostics)
	for _, t := range e.pending {
		if t.group.End == nil || alone[t.Branch] || !e.covered[t.Branch] {
			continue
		}
		extent := t.opener().To(t.group.End.Span)
		if slices.ContainsFunc(faults, func(d source.Diagnostic) bool { return extent.Contains(d.Span) }) {
			alone[t.Branch], e.covered[t.Branch] = true, false
		}
	}
}

func (e *explorer) prune() {
	e.pending = slices.DeleteFunc(e.pending, func(t target) bool { return e.covered[t.Branch] })
}

func activeBranches(streams []*scan.Stream) map[Branch]bool {
	active := map[Branch]bool{}
	for _, stream := range streams {
		for _, group := range stream.Conditionals {
			if group.Reached {
				active[Branch{group.If, !group.Taken}] = true
			}
		}
	}
	return active
}

// probe is what a setting makes of the root's directives.
type probe struct {
	setting scan.Setting
	active  map[Branch]bool
	env     *scan.Environment
}

func (e *explorer) probe(setting scan.Setting) probe {
	s := e.project.newSession(e.root, setting, true)
	active := activeBranches(s.read())
	e.effort += probeEffort + len(active) + len(setting.Values) + len(setting.Forced)
	return probe{setting, active, s.env}
}

// plan finds a setting for the first pending branch and, unless that must be
// tried alone, for as many others as go with it. It returns the branches for
// which it changed the setting.
func (e *explorer) plan(alone map[Branch]bool) (scan.Setting, []Branch) {
	current := e.probe(scan.Setting{Values: e.base.Setting.Values, Forced: maps.Clone(e.avoided)})
	var claimed []Branch
	refused := map[string]bool{}
	for i, t := range e.pending {
		condition := conditionOf(t)
		if current.active[t.Branch] || i > 0 && (alone[t.Branch] || refused[condition] || e.effort > maxEffort) {
			continue
		}
		if next, ok := e.activate(current, t.group, t.Else, claimed); ok {
			current, claimed = next, append(claimed, t.Branch)
		} else {
			refused[condition] = true
		}
		if i == 0 && alone[t.Branch] {
			break
		}
	}
	return current.setting, claimed
}

// conditionOf spells out all that a branch depends on.
func conditionOf(t target) string {
	var text strings.Builder
	for group, inElse := t.group, t.Else; group != nil; group, inElse = group.Outer, group.InElse {
		if text.WriteString(group.If.Argument.Text() + ";"); inElse {
			text.WriteByte('!')
		}
	}
	return text.String()
}

// activate changes a setting so that one branch is active and those in keep
// stay so.
func (e *explorer) activate(from probe, group *scan.Conditional, inElse bool, keep []Branch) (probe, bool) {
	wanted := Branch{group.If, inElse}
	if group.Outer != nil {
		var ok bool
		if from, ok = e.activate(from, group.Outer, group.InElse, keep); !ok {
			return from, false
		}
		keep = append(slices.Clip(keep), Branch{group.Outer.If, group.InElse})
	}
	if from.active[wanted] {
		return from, true
	}
	feasible := false
	for _, values := range withOuterPinned(e.candidates(group.If.Condition, from.env), group, from.env) {
		setting := scan.Setting{Values: maps.Clone(from.setting.Values), Forced: from.setting.Forced}
		if setting.Values == nil {
			setting.Values = map[string]int32{}
		}
		for name, value := range values {
			maps.DeleteFunc(setting.Values, func(old string, _ int32) bool { return e.root.Dialect().Key(old) == e.root.Dialect().Key(name) })
			setting.Values[name] = value
		}
		if next := e.probe(setting); next.active[wanted] {
			if !slices.ContainsFunc(keep, func(b Branch) bool { return !next.active[b] }) {
				return next, true
			}
			if feasible = true; len(keep) > depth(group) {
				break // it contradicts another branch; a later setting will have it
			}
		}
	}
	if feasible && len(keep) > depth(group) {
		return from, false
	}
	forced := map[*scan.Directive]bool{group.If: !inElse} // as for {$IFC FALSE}
	for _, stream := range e.base.Streams {
		for _, other := range stream.Conditionals {
			if other.If.Argument.Text() == group.If.Argument.Text() && len(variablesOf(other.If.Condition)) > 0 {
				forced[other.If] = !inElse // these were written to go together
			}
		}
	}
	for inner := group; inner.Outer != nil; inner = inner.Outer {
		delete(forced, inner.Outer.If) // but the way to the branch stays open
	}
	maps.Copy(forced, from.setting.Forced)
	next := e.probe(scan.Setting{Values: from.setting.Values, Forced: forced})
	return next, next.active[wanted] && !slices.ContainsFunc(keep, func(b Branch) bool { return !next.active[b] })
}

func depth(group *scan.Conditional) (n int) {
	for ; group.Outer != nil; group = group.Outer {
		n++
	}
	return n
}
