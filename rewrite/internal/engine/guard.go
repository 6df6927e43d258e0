package engine

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

// Guard is the $IFC branches around a place, outermost first.
type Guard []project.Branch

func (u *Unit) indexRuns() {
	u.runs = map[*source.File][]scan.Run{}
	for _, a := range u.Analyses {
		for _, stream := range a.Streams {
			for _, run := range stream.Runs {
				u.runs[run.Text.File] = append(u.runs[run.Text.File], run)
			}
		}
	}
	for file, runs := range u.runs {
		slices.SortStableFunc(runs, func(a, b scan.Run) int { return cmp.Compare(a.From, b.From) })
		u.runs[file] = slices.CompactFunc(runs, func(a, b scan.Run) bool { return a.From == b.From })
	}
}

// runAt returns the run that holds the first token of a span, if a setting
// made that active.
func (u *Unit) runAt(span source.Span) (scan.Run, bool) {
	if span.File == nil { // as the IMPLEMENTATION of a unit that has none
		return scan.Run{}, false
	}
	runs, index := u.runs[span.File], int32(u.Text(span.File).Search(span.Start))
	after := sort.Search(len(runs), func(i int) bool { return runs[i].From > index })
	if after == 0 || runs[after-1].To <= index {
		return scan.Run{}, false
	}
	return runs[after-1], true
}

// Seen reports whether any setting made the token at a place active.
func (u *Unit) Seen(token source.Span) bool {
	_, ok := u.runAt(token)
	return ok
}

// GuardOf returns the branches around an active token, those around the $I of
// its file included. It is valid during Direction.Visit only.
func (u *Unit) GuardOf(token source.Span) Guard {
	run, _ := u.runAt(token)
	return GuardIn(run.Group)
}

// GuardIn returns the branches around what is active in a group.
func GuardIn(group *scan.Conditional) (guard Guard) {
	for ; group != nil; group = group.Outer {
		guard = append(guard, project.Branch{If: group.If, Else: !group.Taken})
	}
	slices.Reverse(guard)
	return guard
}

func sameCondition(a, b project.Branch) bool {
	x, holdsX := tested(a)
	y, holdsY := tested(b)
	return holdsX == holdsY && strings.EqualFold(x, y)
}

// tested returns a branch's condition and its value there, reading NOT x as x.
func tested(branch project.Branch) (condition string, holds bool) {
	if c := branch.If.Condition; c != nil && c.Op == scan.Not && c.X.Op == scan.Ident {
		return c.X.Span.Text(), branch.Else
	}
	return branch.If.Argument.Text(), !branch.Else
}

// Beyond returns the branches of g that do not hold already under outer.
func (g Guard) Beyond(outer Guard) (rest Guard) {
	for _, branch := range g {
		same := func(other project.Branch) bool { return sameCondition(branch, other) }
		if !slices.ContainsFunc(outer, same) && !slices.ContainsFunc(rest, same) {
			rest = append(rest, branch)
		}
	}
	return rest
}

// Equal reports whether two guards spell the same conditions.
func (g Guard) Equal(other Guard) bool { return slices.EqualFunc(g, other, sameCondition) }

// Directives returns the directives that open the guard's branches, and those
// that close them.
func (g Guard) Directives() (opening, closing []edit.Text) {
	for _, branch := range g {
		open := edit.Code("{$IFC %s}", edit.Copy(branch.If.Argument))
		if branch.Else && branch.If.Condition != nil && branch.If.Condition.Span == branch.If.Argument {
			open = edit.Code("{$IFC %s %s}", edit.Literal("NOT"), edit.Copy(branch.If.Argument))
		} else if branch.Else {
			open = append(open, edit.Literal("{$ELSEC}"))
		}
		opening, closing = append(opening, open), append(closing, edit.Text{edit.Literal("{$ENDC}")})
	}
	return opening, closing
}

// Around returns text within a line under the guard.
func (g Guard) Around(text ...edit.Piece) edit.Text {
	opening, closing := g.Directives()
	return edit.Text{edit.Join(opening, ""), edit.Text(text), edit.Join(closing, "")}
}

// Block returns whole lines under the guard.
func (g Guard) Block(lines ...edit.Piece) edit.Text {
	if len(g) == 0 {
		return lines
	}
	opening, closing := g.Directives()
	return edit.Code("%s\n%s%s\n", edit.Join(opening, "\n"), edit.Text(lines), edit.Join(closing, "\n"))
}

// Lines collects new lines, each under its own guard.
type Lines struct {
	keys  map[source.Span]bool
	items []guardedLine
}

type guardedLine struct {
	key   source.Span
	guard Guard
	text  edit.Text
}

// Add appends text, without its indent or last line end, unless the line for
// the same key is there already.
func (l *Lines) Add(key source.Span, guard Guard, text ...edit.Piece) {
	if l.keys == nil {
		l.keys = map[source.Span]bool{}
	}
	if !l.keys[key] {
		l.keys[key], l.items = true, append(l.items, guardedLine{key, guard, text})
	}
}

// Sort puts the lines in the order of their keys.
func (l *Lines) Sort() {
	slices.SortStableFunc(l.items, func(a, b guardedLine) int { return source.Compare(a.key, b.key) })
}

// Text returns the lines. Neighbours with one guard share its directives.
func (l *Lines) Text(indent edit.Literal) (text edit.Text) {
	line := func(content edit.Text) { text = append(text, edit.Code("%s%s\n", indent, content)) }
	for i, item := range l.items {
		opening, closing := item.guard.Directives()
		if i == 0 || !item.guard.Equal(l.items[i-1].guard) {
			for _, directive := range opening {
				line(directive)
			}
		}
		line(item.text)
		if i == len(l.items)-1 || !item.guard.Equal(l.items[i+1].guard) {
			for _, directive := range closing {
				line(directive)
			}
		}
	}
	return text
}

// Excludes reports whether no setting can satisfy both guards, as their text shows.
func (g Guard) Excludes(other Guard) bool {
	return slices.ContainsFunc(g, func(branch project.Branch) bool {
		branch.Else = !branch.Else
		return slices.ContainsFunc(other, func(b project.Branch) bool { return sameCondition(branch, b) })
	})
}

// Choice is a text and the guard under which it holds.
type Choice struct {
	Guard Guard
	Text  edit.Piece
}

// Choose returns, within a line, each of several texts under its guard.
func Choose(choices []Choice) (text edit.Text) {
	if len(choices) == 2 && len(choices[0].Guard) == 1 && len(choices[1].Guard) == 1 && choices[0].Guard.Excludes(choices[1].Guard) && !choices[0].Guard[0].Else {
		return choices[0].Guard.Around(choices[0].Text, edit.Literal("{$ELSEC}"), choices[1].Text)
	}
	for _, choice := range choices {
		text = append(text, choice.Guard.Around(choice.Text))
	}
	return text
}
