package toclascal

// Switches hold from their directive on, so text that moves takes its own
// along. The Lisa cannot save and restore them; what a $POP did is spelled out.
//
//	{$PUSH}{$R-} ... {$POP}         {$R-} ... {$R+}

import (
	"slices"
	"sort"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var savedSwitches = &edit.Rule{Name: "push-pop", Reason: "The Lisa has no $PUSH and $POP."}

var lisaSwitches = []struct {
	name string
	bit  ir.Switches
}{{"R", ir.RangeChecks}, {"OV", ir.OverflowChecks}, {"H", ir.HandleChecks}, {"%", ir.PercentNames}, {"F", ir.ForwardChecks}}

// switchState holds the switches at one place, for each analysis.
type switchState []ir.Switches

type switchChange struct {
	position position
	switches ir.Switches
}

type switchHistory struct {
	changes [][]switchChange
	// choosers holds the $IFCs that have a switch inside, and for each analysis
	// whether the first branch is taken.
	choosers engine.Ordered[*scan.Directive, []bool]
	// pops holds each $POP with its $PUSH, if that is in the same file.
	pops [][2]source.Span
	// touched holds the switches that the root's own directives name.
	touched map[string]bool
}

// noteActions records the switches and the $SETCs.
func (r *rules) noteActions() {
	h := &r.switches
	h.changes, h.touched = make([][]switchChange, len(r.Analyses)), map[string]bool{}
	for i, a := range r.Analyses {
		for _, stream := range a.Streams {
			for _, run := range stream.Runs {
				h.changes[i] = append(h.changes[i], switchChange{r.positionOf(run.Text.Span(int(run.From))), run.Switches})
			}
			for _, action := range stream.Actions {
				r.noteAction(i, action)
			}
		}
		slices.SortStableFunc(h.changes[i], func(a, b switchChange) int { return slices.Compare(a.position, b.position) })
		h.changes[i] = slices.Clone(slices.CompactFunc(h.changes[i], func(a, b switchChange) bool { return a.switches == b.switches }))
	}
	for i, a := range r.Analyses {
		for _, stream := range a.Streams {
			for _, group := range stream.Conditionals {
				if taken := h.choosers.Get(group.If); taken != nil {
					taken[i] = group.Taken
				}
			}
		}
	}
	slices.SortStableFunc(r.settings, byPosition)
}

func (r *rules) noteAction(analysis int, action scan.Action) {
	d, h := action.Directive, &r.switches
	if d.Kind == scan.SetC {
		r.noteSetting(action)
		return
	}
	h.changes[analysis] = append(h.changes[analysis], switchChange{r.positionOf(d.Span.After()), action.After})
	for _, s := range d.Switches {
		h.touched[s.Name] = true
	}
	if action.Group != nil {
		h.choosers.Ensure(action.Group.If, make([]bool, len(r.Analyses)))
	}
}

func (r *rules) switchesAt(point source.Span) (state switchState) {
	p := r.positionOf(point)
	for _, changes := range r.switches.changes {
		switches := ir.DefaultSwitches
		if n := sort.Search(len(changes), func(i int) bool { return p.before(changes[i].position) }); n > 0 {
			switches = changes[n-1].switches
		}
		state = append(state, switches)
	}
	return state
}

// transition returns the directives that lead from one state to another,
// under the settings that have a declaration.
func (r *rules) transition(c *engine.Conversion, it *item, from, to switchState) (text edit.Text) {
	for _, s := range lisaSwitches {
		wanted, differs := map[int]bool{}, false
		for i := range to {
			if it.active == nil || it.active[i] {
				wanted[i], differs = to[i]&s.bit != 0, differs || (from[i]^to[i])&s.bit != 0
			}
		}
		if differs {
			text = append(text, r.setSwitch(c, s.name, wanted, it.span))
		}
	}
	return text
}

func switchDirective(name string, on bool) edit.Literal {
	return edit.Literal("{$" + name + map[bool]string{true: "+", false: "-"}[on] + "}")
}

// setSwitch returns the directives that give a switch its value in each analysis.
func (r *rules) setSwitch(c *engine.Conversion, name string, wanted map[int]bool, cause source.Span) edit.Text {
	directive := func(on bool) edit.Literal { return switchDirective(name, on) }
	follows := func(value func(analysis int) bool) bool {
		for i, on := range wanted {
			if value(i) != on {
				return false
			}
		}
		return true
	}
	for _, on := range []bool{true, false} {
		if follows(func(int) bool { return on }) {
			return edit.Text{directive(on)}
		}
	}
	for chooser, taken := range r.switches.choosers.All() {
		for _, on := range []bool{true, false} {
			if follows(func(i int) bool { return taken[i] == on }) {
				return edit.Code("{$IFC %s}%s{$ELSEC}%s{$ENDC}", edit.Copy(chooser.Argument), directive(on), directive(!on))
			}
		}
	}
	c.Flag(cause, "conditional-switch", "$%s depends on $IFC here in a way that cannot be restated; set it as each setting needs", name)
	return edit.Text{directive(wanted[0])}
}

// openAnnex returns the switches of the annex's implementation, and the
// directives that set them.
func (r *rules) openAnnex(c *engine.Conversion, routines []*item) (switchState, edit.Text) {
	if len(routines) == 0 {
		return nil, nil
	}
	state := r.switchesAt(routines[0].span.Before())
	initial := slices.Clone(state)
	for i := range initial {
		for _, s := range lisaSwitches {
			// What the used units leave in force is known only if there are none.
			if r.switches.touched[s.name] && (len(r.Uses) > 0 || (state[i]^ir.DefaultSwitches)&s.bit != 0) {
				initial[i] ^= s.bit
			}
		}
	}
	if text := r.transition(c, &item{span: routines[0].span}, initial, state); text != nil {
		return state, edit.Code("%s\n\n", text)
	}
	return state, nil
}

// notePops pairs the $PUSHes and $POPs of a file.
func (r *rules) notePops(text *scan.Text) {
	var pushed []source.Span
	for d := range text.Directives() {
		switch n := len(pushed) - 1; {
		case d.Kind == scan.Push:
			pushed = append(pushed, d.Span)
			if _, ok := r.uncheckedStore(d.Span); !ok {
				r.Edits.Remove(savedSwitches, d.Span)
			}
		case d.Kind == scan.Pop && n >= 0:
			r.notePop(pushed[n], d.Span)
			pushed = pushed[:n]
		case d.Kind == scan.Pop:
			r.notePop(source.Span{}, d.Span)
		}
	}
}

func (r *rules) notePop(push, pop source.Span) {
	if opening, ok := r.uncheckedStore(push); ok {
		r.Edits.Replace(savedSwitches, opening)
		r.Edits.Remove(savedSwitches, pop)
	} else {
		r.switches.pops = append(r.switches.pops, [2]source.Span{push, pop})
	}
}

func (r *rules) restoreSwitches(c *engine.Conversion) {
	for _, pair := range r.switches.pops {
		push, pop := pair[0], pair[1]
		before, after := r.switchesAt(pop.Before()), r.switchesAt(pop.After())
		if push.File != nil && slices.Equal(before, after) {
			before, after = r.savedAndChanged(push, pop) // no analysis may have been here
		}
		if text := r.transition(c, &item{span: pop}, before, after); text != nil {
			c.Edits.Replace(savedSwitches, pop, text)
		} else {
			c.Edits.Remove(savedSwitches, pop)
		}
	}
}

// savedAndChanged returns the switches at a $PUSH, and first the same with
// those reversed that a directive names before the $POP.
func (r *rules) savedAndChanged(push, pop source.Span) (changed, saved switchState) {
	saved = r.switchesAt(push.Before())
	changed = slices.Clone(saved)
	for _, d := range r.directivesIn(push.To(pop)) {
		for _, s := range lisaSwitches {
			if len(d.Switches) > 0 && d.Switches[0].Name == s.name {
				for i := range changed {
					changed[i] = changed[i]&^s.bit | ^saved[i]&s.bit
				}
			}
		}
	}
	return changed, saved
}
