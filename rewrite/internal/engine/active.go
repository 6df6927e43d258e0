package engine

import (
	"slices"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// activeText is the runs of one setting in order, with the position of each.
type activeText struct {
	runs     []scan.Run
	position map[runStart]int
}

type runStart struct {
	text *scan.Text
	from int32
}

// runIn returns the runs of an analysis, and which of them holds a token.
func (u *Unit) runIn(a *project.Analysis, token source.Span) (runs []scan.Run, position int) {
	if u.active == nil {
		u.active = map[*project.Analysis]*activeText{}
	}
	active := u.active[a]
	if active == nil {
		active = &activeText{position: map[runStart]int{}}
		for _, stream := range a.Streams {
			active.runs = append(active.runs, stream.Runs...)
		}
		for i, run := range active.runs {
			active.position[runStart{run.Text, run.From}] = i
		}
		u.active[a] = active
	}
	run, _ := u.runAt(token)
	return active.runs, active.position[runStart{run.Text, run.From}]
}

// NextCode is Next past any directives that neither choose nor bring in text.
func (u *Unit) NextCode(span source.Span) source.Span { return u.pastSwitches(span, u.Next) }

// PreviousCode is Previous past such directives.
func (u *Unit) PreviousCode(span source.Span) source.Span { return u.pastSwitches(span, u.Previous) }

func (u *Unit) pastSwitches(span source.Span, step func(source.Span) source.Span) source.Span {
	for {
		span = step(span)
		found := u.Text(span.File).DirectivesIn(span)
		if len(found) == 0 || !slices.Contains([]scan.DirectiveKind{scan.OtherDirective, scan.SwitchList, scan.Push, scan.Pop}, found[0].Kind) {
			return span
		}
	}
}

// NextActive returns the token that follows an active one under one setting.
func (u *Unit) NextActive(a *project.Analysis, token source.Span) source.Span {
	runs, i := u.runIn(a, token)
	if next := u.Text(token.File).Search(token.End); int32(next) < runs[i].To {
		return runs[i].Text.Span(next)
	} else if i+1 < len(runs) {
		return runs[i+1].Text.Span(int(runs[i+1].From))
	}
	return token.After()
}

// PreviousActive returns the token that precedes an active one under one setting.
func (u *Unit) PreviousActive(a *project.Analysis, token source.Span) source.Span {
	runs, i := u.runIn(a, token)
	if index := u.Text(token.File).Search(token.Start); int32(index) > runs[i].From {
		return runs[i].Text.Span(index - 1)
	} else if i > 0 {
		return runs[i-1].Text.Span(int(runs[i-1].To - 1))
	}
	return token.Before()
}
