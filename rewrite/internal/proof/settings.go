package proof

// The proof of one root. It follows the original through its settings, and
// then the conversion through its own if any of its branches was never active.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/ir"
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
	said        map[string]bool
	// status is that of the original under the first setting.
	status     project.Status
	settings   int
	directives map[*project.Root]*directives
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
	t := &trial{prover: p, a: a, b: b, said: map[string]bool{}, directives: map[*project.Root]*directives{},
		reached: map[project.Branch]bool{}, waiting: map[project.Branch]bool{}}
	var last scan.Setting
	left := p.original.Explore(a, func(x *project.Analysis) {
		t.under(x, t.follow(x, p.converted, b))
		last = x.Setting
	})
	t.skipped(left)
	if t.failed || t.status == project.Failed {
		return t
	}
	t.tryChangedConditions(p.original.Setting(), last)
	if t.failed || !t.hasWaitingBranch() {
		return t
	}
	more := p.converted.Explore(b, func(y *project.Analysis) {
		if t.wakes(y) {
			t.under(t.follow(y, p.original, a), y)
		}
	})
	if len(more) > len(left) {
		t.incomplete = true
		t.skipped(more)
	}
	return t
}

func (t *trial) skipped(branches source.Diagnostics) {
	for _, d := range branches {
		t.say(source.Diagnostic{Span: d.Span, Severity: source.Warning, Code: "unproved-branch",
			Message: "no setting was found under which this branch parses, so it is not compared"})
	}
}

// follow analyses a root under the setting of its counterpart's analysis.
func (t *trial) follow(leader *project.Analysis, in *project.Project, root *project.Root) *project.Analysis {
	setting := scan.Setting{Values: leader.Setting.Values, Keys: min(leader.Root.Dialect(), root.Dialect())}
	if t.settings == 0 {
		if a := in.Analyse(root); len(setting.Values) == 0 {
			return a
		}
	}
	if len(leader.Setting.Forced) > 0 {
		from := t.original
		if in == from {
			from = t.converted
		}
		setting.Forced = translate(leader.Setting.Forced, t.directivesOf(from, leader.Root).groups, t.directivesOf(in, root).groups)
	}
	return in.AnalyseUnder(root, setting)
}

// withAnnexes returns an analysis and those of the root's annexes.
func (t *trial) withAnnexes(in *project.Project, a *project.Analysis) []*project.Analysis {
	all := []*project.Analysis{a}
	for _, annex := range t.annexes[a.Root] {
		all = append(all, in.AnalyseUnder(annex, a.Setting))
	}
	return all
}

// under compares the roots under one setting.
func (t *trial) under(x, y *project.Analysis) {
	a, b := t.withAnnexes(t.original, x), t.withAnnexes(t.converted, y)
	first, under := t.settings == 0, ""
	if t.settings++; first {
		t.status, t.diagnostics = x.Status(), x.Outcome().Diagnostics
		t.incomplete = t.status != project.OK
	} else {
		under = describeSetting(x.Setting, y.Setting, t.original.Setting())
	}
	for _, analysis := range b {
		t.noteBranches(analysis)
	}
	if slices.ContainsFunc(a, isDamaged) {
		return
	}
	if !t.accepted(a, b, under) {
		return
	}
	found := t.compare(a, b)
	t.checkBundled(a, b, &found)
	t.incomplete = t.incomplete || found.incomplete
	for _, d := range found.differences {
		if y.Status() == project.Failed && hasForeignBody(x.Module) && !y.Module.Dialect.IsClascal() {
			continue // the names in and of those bodies are bound amiss, which has been said
		}
		if d.declared && !first && x.Status() == project.Failed {
			t.say(source.Diagnostic{Span: d.b, Severity: source.Warning, Code: "unproved-setting",
				Message: d.message + ", under a setting for which the original has errors"})
		} else if key := d.b.Place() + d.message; !t.said[key] {
			t.said[key] = true
			t.report(d)
			t.diagnostics = append(t.diagnostics, d.diagnostics(under)...)
		}
	}
	for _, remark := range found.remarks {
		t.say(remark)
	}
}

func isDamaged(a *project.Analysis) bool {
	return slices.ContainsFunc(a.Parts(), func(part *ir.Part) bool { return part.Damaged })
}

// say adds a diagnostic unless an earlier setting has. A note is said only
// for its first place.
func (t *trial) say(d source.Diagnostic) {
	key := d.Message
	if d.Severity != source.Note {
		key += d.Span.Place()
	}
	if !t.said[key] {
		t.said[key], t.diagnostics = true, append(t.diagnostics, d)
	}
}

// accepted reports what the conversion's compiler finds wrong where the
// original's finds nothing, and whether there is still something to compare.
func (t *trial) accepted(a, b []*project.Analysis, under string) bool {
	original, damaged, rejected := slices.MaxFunc(a, func(x, y *project.Analysis) int { return cmp.Compare(x.Status(), y.Status()) }).Status(), slices.ContainsFunc(b, isDamaged), false
	if original != project.OK && t.status == project.OK {
		t.say(source.Diagnostic{Span: a[0].Module.Name.Span, Severity: source.Note, Code: "unproved-setting",
			Message: "under some $IFC settings the original has errors or lacks a unit; what is unresolved there is not compared"})
	}
	undefined := slices.ContainsFunc(a[0].Streams, func(s *scan.Stream) bool { return len(s.Undefined) > 0 })
	for _, analysis := range b {
		for _, d := range analysis.Diagnostics {
			absent := strings.HasPrefix(string(d.Code), "absent-")
			switch {
			case absent && original == project.OK && d.Code == "absent-unit":
				t.incomplete = true
				t.say(d)
			case d.Severity == source.Error && original == project.OK && !damaged && needsHand(a[0], analysis, d):
				t.incomplete = true
				t.say(source.Diagnostic{Span: d.Span, Severity: source.Warning, Code: "unproved-code", Message: "this does not compile as it stands: " + d.Message})
			case d.Severity == source.Error && (original == project.OK || damaged && strings.HasPrefix(string(d.Code), "syntax")),
				original == project.OK && (absent || d.Code == "undefined-variable" && !undefined):
				t.reject(d, under)
				rejected = rejected || d.Severity == source.Error
			}
		}
	}
	return !damaged && !rejected
}

// needsHand reports whether an error of the conversion comes from something
// that Lisa Pascal allows and no conversion can mend.
func needsHand(original, converted *project.Analysis, d source.Diagnostic) bool {
	return original.Module.Dialect.IsClascal() && !converted.Module.Dialect.IsClascal() && (d.Code == "out-of-range" || hasForeignBody(original.Module))
}

func hasForeignBody(module *ir.Module) bool {
	return slices.ContainsFunc(module.Bodies, func(body *ir.Body) bool { return body.Routine.Unit != module.Name.Text })
}

func (t *trial) reject(d source.Diagnostic, under string) {
	if key := d.Span.Place() + d.Message; !t.said[key] {
		d.Severity, d.Message = source.Error, d.Message+under
		t.said[key], t.failed, t.diagnostics = true, true, append(t.diagnostics, d)
	}
}

// checkBundled makes sure of the units in sight that stand for bundled ones,
// and notes those that no proof covers.
func (t *trial) checkBundled(a, b []*project.Analysis, found *findings) {
	inSight := func(in *project.Project, list []*project.Analysis) (roots []*project.Root) {
		for _, unit := range unitsInSight(list[0].Parts()...) {
			roots = append(roots, in.RootOf(unit))
		}
		return roots
	}
	x, y := inSight(t.original, a), inSight(t.converted, b)
	check := func(in, other *project.Project, roots, others []*project.Root) {
		for _, root := range filter(roots, func(r *project.Root) bool { return t.isBundledName(r.Name) && t.counterpart[r] == nil }) {
			i := slices.IndexFunc(others, func(r *project.Root) bool { return strings.EqualFold(r.Name, root.Name) })
			if i >= 0 && t.isStandard(other, others[i]) || i < 0 && in == t.converted || i < 0 && root.File.Own() {
				for _, d := range t.departures(in, root).differences {
					found.report(d)
				}
			}
		}
	}
	check(t.converted, t.original, y, x)
	check(t.original, t.converted, x, y)
	if i := slices.IndexFunc(x, func(r *project.Root) bool { return r.File.Origin == project.Library }); i >= 0 {
		found.assume(a[0].Module.Name.Span, "library", "units found through -I, such as %s, are taken to do the same on both sides", x[i].Name)
	}
}

func describeSetting(a, b, base scan.Setting) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(a.Values)) {
		if value, given := base.Values[name]; !given || value != a.Values[name] {
			parts = append(parts, fmt.Sprintf("-D %s=%d", name, a.Values[name]))
		}
	}
	if len(a.Forced)+len(b.Forced) > 0 {
		parts = append(parts, "a $IFC forced")
	}
	if len(parts) == 0 {
		return ""
	}
	return ", with " + strings.Join(parts, " ")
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
