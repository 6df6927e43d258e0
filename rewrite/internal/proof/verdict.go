package proof

// What one setting adds to the verdict. Most settings are programs that
// somebody could compile, and there any error or difference of the conversion
// fails the proof. A setting that forces a $IFC, or under which the original
// has errors, is no such program: only its statements are held against it.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// reading is a root and its annexes under one setting.
type reading []*project.Analysis

func (t *trial) withAnnexes(in *project.Project, a *project.Analysis) reading {
	all := reading{a}
	for _, annex := range t.annexes[a.Root] {
		all = append(all, in.AnalyseUnder(annex, a.Setting))
	}
	return all
}

func (r reading) status() (worst project.Status) {
	for _, a := range r {
		worst = max(worst, a.Status())
	}
	return worst
}

func (r reading) isDamaged() bool {
	return slices.ContainsFunc(r, func(a *project.Analysis) bool {
		return slices.ContainsFunc(a.Parts(), func(part *ir.Part) bool { return part.Damaged })
	})
}

// round is the comparison of a pair of roots under one setting.
type round struct {
	*trial
	a, b reading
	// under names the setting, for the end of a message.
	under string
	// artificial is set if the setting is no program that could be compiled.
	artificial bool
}

// under compares the roots under one setting.
func (t *trial) under(x, y *project.Analysis) {
	r := round{trial: t, a: t.withAnnexes(t.original, x), b: t.withAnnexes(t.converted, y)}
	if t.settings++; t.settings == 1 {
		t.status, t.diagnostics = x.Status(), x.Outcome().Diagnostics
		t.incomplete = r.a.status() != project.OK
	} else {
		r.under = describeSetting(x.Setting, t.original.Setting())
		r.artificial = r.a.status() == project.Failed || r.b.status() == project.Failed && !t.lacking && len(x.Setting.Forced)+len(y.Setting.Forced) > 0
		if t.status == project.OK && (r.artificial || r.a.status() != project.OK) {
			t.say(x.Module.Name.Span, source.Note, "unproved-setting", "under some $IFC settings this has errors or lacks a unit; what is unresolved there is not compared")
		}
	}
	if !r.artificial {
		t.compared[[2]project.ReadingKey{x.Key(), y.Key()}] = true
	}
	for _, analysis := range r.b {
		t.noteBranches(analysis)
	}
	if !r.a.isDamaged() && r.isAccepted() {
		r.judge()
	}
	if r.artificial && r.a.status() != project.Failed { // the errors may not come from what is forced
		setting := scan.Setting{Values: x.Setting.Values, Keys: min(t.a.Dialect(), t.b.Dialect())}
		t.under(t.original.AnalyseUnder(t.a, setting), t.converted.AnalyseUnder(t.b, setting))
	}
}

func (r *round) judge() {
	found := r.compare(r.a, r.b)
	r.checkBundled(&found)
	r.incomplete = r.incomplete || found.incomplete
	for _, d := range found.differences {
		switch {
		case r.b.status() == project.Failed && r.hasForeignBody(): // its names are bound amiss, which has been said
		case d.declared && r.artificial:
			r.say(d.b, source.Warning, "unproved-setting", d.message+", under a setting that does not compile")
		case r.isNews(d.b, d.message):
			r.report(d)
			r.diagnostics = append(r.diagnostics, d.diagnostics(r.under)...)
		}
	}
	for _, d := range found.remarks {
		r.say(d.Span, d.Severity, d.Code, d.Message)
	}
}

// isNews reports whether no earlier setting has had this message.
func (t *trial) isNews(at source.Span, message string) bool {
	key := source.Diagnostic{Span: at, Message: message}
	news := !t.said[key]
	t.said[key] = true
	return news
}

// say adds a diagnostic once. A note is given for its first place only.
func (t *trial) say(at source.Span, severity source.Severity, code source.Code, message string) {
	place := at
	if severity == source.Note {
		place = source.Span{}
	}
	if t.isNews(place, message) {
		t.diagnostics = append(t.diagnostics, source.Diagnostic{Span: at, Severity: severity, Code: code, Message: message})
	}
}

// isAccepted reports what the conversion's compiler finds wrong where the
// original's does not, and whether there is still something to compare.
func (r *round) isAccepted() bool {
	damaged, clean, accepted := r.b.isDamaged(), r.a.status() == project.OK && !r.artificial, true
	undefined := slices.ContainsFunc(r.a[0].Streams, func(s *scan.Stream) bool { return len(s.Undefined) > 0 })
	for _, analysis := range r.b {
		for _, d := range analysis.Diagnostics {
			switch isError := d.Severity == source.Error; {
			case isError && damaged:
				r.reject(d)
			case isError && r.artificial && r.a.status() == project.OK:
				r.say(d.Span, source.Warning, "unproved-setting", d.Message+", if a $IFC is forced")
			case !clean:
			case d.Code == "absent-unit":
				r.incomplete = true
				r.say(d.Span, d.Severity, d.Code, d.Message)
			case r.lacking && d.Code != "absent-include":
			case isError && (r.hasForeignBody() || d.Code == "out-of-range" && r.leavesClascal()):
				r.incomplete = true
				r.say(d.Span, source.Warning, "unproved-code", "this does not compile as it stands: "+d.Message)
			case isError, d.Code == "absent-include", d.Code == "undefined-variable" && !undefined:
				r.reject(d)
				accepted = accepted && d.Code == "undefined-variable"
			}
		}
	}
	r.incomplete = r.incomplete || damaged
	return accepted && !damaged
}

func (r *round) reject(d source.Diagnostic) {
	if r.failed = true; r.isNews(d.Span, d.Message) {
		r.diagnostics.Errorf(d.Span, d.Code, "%s%s", d.Message, r.under)
	}
}

func (r *round) leavesClascal() bool {
	return r.a[0].Module.Dialect.IsClascal() && !r.b[0].Module.Dialect.IsClascal()
}

// hasForeignBody reports whether the original gives a body to a routine of
// another unit, which Object Pascal cannot.
func (r *round) hasForeignBody() bool {
	module := r.a[0].Module
	return r.leavesClascal() && slices.ContainsFunc(module.Bodies, func(body *ir.Body) bool { return body.Routine.Unit != module.Name.Text })
}

// checkBundled makes sure of the units in sight that stand for bundled ones,
// and notes those that no proof covers.
func (r *round) checkBundled(found *findings) {
	inSight := func(in *project.Project, side reading) (roots []*project.Root) {
		for _, unit := range unitsInSight(side[0].Parts()...) {
			roots = append(roots, in.RootOf(unit))
		}
		return roots
	}
	x, y := inSight(r.original, r.a), inSight(r.converted, r.b)
	check := func(in, other *project.Project, roots, others []*project.Root) {
		for _, root := range filter(roots, func(unit *project.Root) bool { return r.isBundledName(unit.Name) && r.counterpart[unit] == nil }) {
			i := slices.IndexFunc(others, func(unit *project.Root) bool { return strings.EqualFold(unit.Name, root.Name) })
			if i >= 0 && r.isStandard(other, others[i]) || i < 0 && (in == r.converted || root.File.Own()) {
				found.differences = append(found.differences, r.departures(in, root).differences...)
			}
		}
	}
	check(r.converted, r.original, y, x)
	check(r.original, r.converted, x, y)
	if i := slices.IndexFunc(x, func(unit *project.Root) bool { return unit.File.Origin == project.Library }); i >= 0 {
		found.assume(r.a[0].Module.Name.Span, "library", "units found through -I, such as %s, are taken to do the same on both sides", x[i].Name)
	}
}

func describeSetting(a, base scan.Setting) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(a.Values)) {
		if value, given := base.Values[name]; !given || value != a.Values[name] {
			parts = append(parts, fmt.Sprintf("-D %s=%d", name, a.Values[name]))
		}
	}
	text := strings.Join(parts, " ")
	if len(a.Forced) > 0 {
		text = strings.TrimPrefix(text+" and a $IFC forced", " and ")
	}
	if text == "" {
		return ""
	}
	return ", with " + text
}
