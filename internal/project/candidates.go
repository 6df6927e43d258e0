package project

import (
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/scan"
)

// maxCombined is how many variables of a condition are tried in combination.
const maxCombined = 4

// candidates returns the changes of variables that might turn a condition
// around, the likeliest to keep the code consistent first.
func (e *explorer) candidates(condition *scan.Condition, env *scan.Environment) (changes []map[string]int32) {
	direct := variablesOf(condition)
	sources, numbers := e.sourcesOf(condition, env)
	flipped := func(variable *scan.Word) int32 {
		value, _ := env.Lookup(variable)
		return value&1 ^ 1
	}
	for _, variables := range [][]*scan.Word{sources, direct} {
		for _, variable := range variables {
			values := numbers
			if value, _ := env.Lookup(variable); len(numbers) == 0 || value == 0 || value == 1 {
				values = slices.Concat([]int32{flipped(variable)}, numbers)
			}
			for _, value := range values {
				changes = append(changes, map[string]int32{strings.ToLower(variable.Text): value})
			}
		}
		variables = variables[:min(len(variables), maxCombined)]
		for subset := 3; subset < 1<<len(variables); subset++ {
			change := map[string]int32{}
			for i, variable := range variables {
				if subset>>i&1 != 0 {
					change[strings.ToLower(variable.Text)] = flipped(variable)
				}
			}
			if len(change) > 1 {
				changes = append(changes, change)
			}
		}
	}
	return changes
}

func variablesOf(condition *scan.Condition) (variables []*scan.Word) {
	condition.Walk(func(c *scan.Condition) {
		if c.Op == scan.Ident && !slices.Contains(variables, c.Word) {
			variables = append(variables, c.Word)
		}
	})
	return variables
}

// sourcesOf follows a condition's variables back through their $SETCs to
// those that depend on no other. It also returns the values around each
// number that it meets, since a comparison turns there.
func (e *explorer) sourcesOf(condition *scan.Condition, env *scan.Environment) (sources []*scan.Word, numbers []int32) {
	seen := map[string]bool{}
	var follow func(*scan.Condition)
	follow = func(c *scan.Condition) {
		if c.Op == scan.Integer && c.Word == nil && !slices.Contains(numbers, c.Value) {
			numbers = append(numbers, c.Value, c.Value+1, c.Value-1)
		}
		if c.Op != scan.Ident || seen[c.Word.Key(e.root.Dialect())] {
			return
		}
		seen[c.Word.Key(e.root.Dialect())] = true
		before, definition := len(sources), env.Definition(c.Word)
		if len(variablesOf(definition)) > 0 {
			definition.Walk(follow)
		}
		if len(sources) == before {
			sources = append(sources, c.Word)
		}
	}
	condition.Walk(follow)
	return sources, numbers
}

// withOuterPinned follows the changes with versions that also hold the
// variables of the enclosing conditions, which may be derived from theirs.
func withOuterPinned(changes []map[string]int32, group *scan.Conditional, env *scan.Environment) []map[string]int32 {
	pins := map[string]int32{}
	for outer := group.Outer; outer != nil; outer = outer.Outer {
		for _, variable := range variablesOf(outer.If.Condition) {
			if len(variablesOf(env.Definition(variable))) > 0 {
				pins[strings.ToLower(variable.Text)], _ = env.Lookup(variable)
			}
		}
	}
	if len(pins) == 0 {
		return changes
	}
	for _, change := range changes {
		pinned := maps.Clone(pins)
		maps.Copy(pinned, change)
		changes = append(changes, pinned)
	}
	return changes
}
