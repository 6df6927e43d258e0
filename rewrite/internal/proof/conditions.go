package proof

// The settings that reach every branch need not tell two conditions apart: one
// setting may satisfy both a AND b and a. So where the conversion has lost a
// condition or a $SETC, or has one that the original lacks, the values of
// their variables are tried in combination too.

import (
	"cmp"
	"maps"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
)

// maxCombinations bounds the settings that are tried for changed conditions.
const maxCombinations = 16

// changedConditions returns the conditions in which two texts differ. Copies
// of the original's are expected, around what a conversion adds.
func changedConditions(a, b *directives) (changed []*scan.Condition) {
	for _, key := range slices.Sorted(maps.Keys(a.conditions)) {
		if len(b.conditions[key]) < len(a.conditions[key]) {
			changed = append(changed, a.conditions[key][0])
		}
	}
	for _, key := range slices.Sorted(maps.Keys(b.conditions)) {
		if len(a.conditions[key]) == 0 {
			changed = append(changed, b.conditions[key][0])
		}
	}
	return changed
}

// combinations returns values for the variables of some conditions: FALSE,
// TRUE, and those around each number, since a comparison turns there.
func combinations(conditions []*scan.Condition) []map[string]int32 {
	var names []string
	values := []int32{0, 1}
	for _, condition := range conditions {
		condition.Walk(func(c *scan.Condition) {
			if c.Op == scan.Ident && !slices.Contains(names, c.Word.Key(ir.ObjectPascal)) {
				names = append(names, c.Word.Key(ir.ObjectPascal))
			}
			if c.Op == scan.Integer && c.Word == nil && !slices.Contains(values, c.Value+1) {
				values = append(values, c.Value-1, c.Value, c.Value+1)
			}
		})
	}
	slices.Sort(values)
	values = slices.Compact(values)
	all := []map[string]int32{{}}
	for _, name := range names {
		var longer []map[string]int32
		for _, value := range values {
			for _, known := range all {
				longer = append(longer, maps.Clone(known))
				longer[len(longer)-1][name] = value
			}
		}
		all = longer[:min(len(longer), maxCombinations)]
	}
	return filter(all, func(m map[string]int32) bool { return len(m) > 0 })
}

// renamedVariable returns a variable that a conversion to Clascal has had to
// rename, since an earlier one has the same first 8 characters, or nil.
func (t *trial) renamedVariable() (renamed *scan.Condition) {
	if t.a.Dialect().IsClascal() || !t.b.Dialect().IsClascal() {
		return nil
	}
	spellings := map[string]string{}
	conditions := t.directivesOf(t.original, t.a).conditions
	for _, key := range slices.Sorted(maps.Keys(conditions)) {
		for _, condition := range conditions[key] {
			condition.Walk(func(c *scan.Condition) {
				if c.Op != scan.Ident {
					return
				}
				short, full := c.Word.Key(ir.Clascal), c.Word.Key(ir.ObjectPascal)
				if spellings[short] = cmp.Or(spellings[short], full); spellings[short] != full {
					renamed = cmp.Or(renamed, c)
				}
			})
		}
	}
	return renamed
}

// tryChangedConditions tries each combination on top of the given settings.
func (t *trial) tryChangedConditions(bases ...scan.Setting) {
	dialect := min(t.a.Dialect(), t.b.Dialect())
	bases = slices.CompactFunc(bases, func(a, b scan.Setting) bool { return maps.Equal(a.Values, b.Values) })
	for _, values := range combinations(changedConditions(t.directivesOf(t.original, t.a), t.directivesOf(t.converted, t.b))) {
		for _, base := range bases {
			setting := scan.Setting{Values: map[string]int32{}, Keys: dialect}
			for _, from := range []map[string]int32{base.Values, values, t.original.Setting().Values} {
				for _, name := range slices.Sorted(maps.Keys(from)) {
					setting.Values[dialect.Key(name)] = from[name]
				}
			}
			x, y := t.original.Read(t.a, setting), t.converted.Read(t.b, setting)
			if len(t.annexes[t.a])+len(t.annexes[t.b]) > 0 || !t.compared[[2]project.ReadingKey{x.Key(), y.Key()}] {
				t.under(x.Analyse(), y.Analyse())
			}
		}
	}
}
