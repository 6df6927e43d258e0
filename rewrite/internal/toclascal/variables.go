package toclascal

// Text that moves may pass a $SETC. An interface gets copies of those that its
// new declarations test; any other passing is flagged. And the Lisa tells
// compile-time variables apart by 8 characters too.
//
//	{$SETC qDebugging1 := 0}        {$SETC qDebugging1 := 0}
//	{$SETC qDebugging2 := 1}        {$SETC qDebu2 := 1}

import (
	"cmp"
	"slices"
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

func (r *rules) noteSetting(action scan.Action) {
	span := action.Directive.Span
	if p := r.positionOf(span); r.itemAt(span) == nil && p.before(r.positionOf(r.end)) && r.first("setting", span) {
		r.settings = append(r.settings, &item{kind: settingItem, span: span, position: p, guard: engine.GuardIn(action.Group)})
	}
}

// eachVariable visits the variables that a directive reads, and then those that it sets.
func eachVariable(d *scan.Directive, visit func(variable *scan.Condition, set bool)) {
	read := func(c *scan.Condition) {
		if c.Op == scan.Ident {
			visit(c, false)
		}
	}
	d.Condition.Walk(read)
	for _, a := range d.Assignments {
		a.Value.Walk(read)
		visit(a.Variable, true)
	}
}

// noteTests adds the keys of the variables that decide an item's text, and that of its includes.
func (r *rules) noteTests(it *item, tested map[string]bool) {
	directives := slices.Clone(r.directivesIn(it.span))
	for _, branch := range it.guard {
		directives = append(directives, branch.If)
	}
	seen := map[*scan.Text]bool{}
	for i := 0; i < len(directives); i++ {
		for _, text := range r.included[directives[i].Span] {
			if !seen[text] {
				seen[text], directives = true, slices.AppendSeq(directives, text.Directives())
			}
		}
		eachVariable(directives[i], func(v *scan.Condition, set bool) {
			tested[v.Word.Key(ir.ObjectPascal)] = tested[v.Word.Key(ir.ObjectPascal)] || !set
		})
	}
}

// sets returns one of some variables that a $SETC sets, or "".
func (r *rules) sets(setting *item, variables map[string]bool) string {
	for _, a := range r.directivesIn(setting.span)[0].Assignments {
		if variables[a.Variable.Word.Key(ir.ObjectPascal)] {
			return a.Variable.Word.Text
		}
	}
	return ""
}

// settingsFor returns the $SETCs that must be repeated ahead of moved items.
func (r *rules) settingsFor(c *engine.Conversion, moved []*item) (needed []*item) {
	if len(moved) == 0 || len(r.settings) == 0 {
		return nil
	}
	tested, last := map[string]bool{}, moved[len(moved)-1].position
	for _, it := range moved {
		if r.noteTests(it, tested); it.kind == routineItem {
			r.checkVariables(c, it, last)
		}
	}
	for _, setting := range slices.Backward(r.settings) {
		if setting.position.before(last) && r.sets(setting, tested) != "" {
			needed = append(needed, setting)
			r.noteTests(setting, tested)
		}
	}
	return needed
}

// checkVariables flags an item that moves down past a $SETC which it depends on.
func (r *rules) checkVariables(c *engine.Conversion, it *item, to position) {
	tested := map[string]bool{}
	r.noteTests(it, tested)
	for _, setting := range r.settings {
		if variable := r.sets(setting, tested); variable != "" && it.position.before(setting.position) && setting.position.before(to) {
			c.Flag(it.name.Span, "passed-setting", "%s moves past a $SETC of %s, which it tests; give it a variable of its own", it.name.Text, variable)
			return
		}
	}
}

// variablesOf returns the occurrences of variables in a root's files.
func variablesOf(u *engine.Unit) (variables []*scan.Condition) {
	for _, file := range u.Files {
		for directive := range file.Text().Directives() {
			eachVariable(directive, func(v *scan.Condition, _ bool) { variables = append(variables, v) })
		}
	}
	return variables
}

// renameVariables renames the later of two variables that one root tests or sets.
func (d *direction) renameVariables(c *engine.Conversion) {
	var later engine.Ordered[string, source.Span]
	uses, taken := map[string][]source.Span{}, map[string]bool{}
	for _, u := range c.Units {
		spellings := map[string]string{}
		for _, v := range variablesOf(u) {
			short, full := v.Word.Key(ir.Clascal), v.Word.Key(ir.ObjectPascal)
			uses[full], taken[short] = append(uses[full], v.Span), true
			if spellings[short] = cmp.Or(spellings[short], full); spellings[short] != full && d.roots.Get(u.Root) != nil {
				later.Ensure(full, v.Span)
			}
		}
	}
	for key, first := range later.All() {
		spelling := freeName(first.Text(), func(key string) bool { return !taken[key] })
		taken[ir.Clascal.Key(spelling)] = true
		c.Flag(first, "variable-name", "%s is now %s, since 8 characters count; use that name with -D", first.Text(), spelling)
		for _, use := range uses[key] {
			c.Edits.Replace(eightCharacters, use, edit.Literal(spelling))
		}
	}
}

// freeName returns the first short form of a name whose key is free.
func freeName(text string, free func(key string) bool) string {
	candidates := shortForms(text)
	for n := 0; ; n++ {
		number := strconv.Itoa(n - len(candidates) + 2)
		candidate := text[:min(len(text), 8-len(number))] + number
		if n < len(candidates) {
			candidate = candidates[n]
		}
		if key := ir.Clascal.Key(candidate); free(key) && !isKeyword(key) {
			return candidate
		}
	}
}
