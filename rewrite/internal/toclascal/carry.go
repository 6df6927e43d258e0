package toclascal

// A statement may change a switch in its middle. A part of it that is worked out
// ahead then takes along the switches that it had, and leaves their effect behind.
//
//	ok := {$R-} a[i] {$R+} & F      IF {$R-} a[i] {$R+} THEN ...
//	o.n := {$H-} F {$H+}            value := {$H-} F {$H+}; o.n := {$H-} value {$H+}

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
)

// workAheadOf says before which place the parts of an element will be put.
func (f *frame) workAheadOf(point source.Span, last ir.Element) {
	f.point, f.changing = point.Before(), 0
	for _, d := range f.directivesIn(point.To(last.At().Span)) {
		for _, s := range lisaSwitches {
			if d.Kind == scan.Pop || slices.ContainsFunc(d.Switches, func(named scan.Switch) bool { return named.Name == s.name }) {
				f.changing |= s.bit & (ir.RangeChecks | ir.OverflowChecks | ir.HandleChecks)
			}
		}
	}
}

// restated returns directives that set those switches as they are at a place.
func (f *frame) restated(point source.Span) (text edit.Text) {
	if f.changing == 0 {
		return nil
	}
	state := f.switchesAt(point)[slices.Index(f.Analyses, f.analysis)]
	for _, s := range lisaSwitches {
		if f.changing&s.bit != 0 && (s.bit != ir.HandleChecks || !f.unchecked) {
			text = append(text, switchDirective(s.name, state&s.bit != 0))
		}
	}
	return text
}

// carried returns the copy of a span for use ahead of its place.
func (f *frame) carried(span source.Span, copied edit.Piece) edit.Text {
	if opening := f.restated(span.Before()); opening != nil {
		return edit.Code("%s %s %s", opening, copied, f.restated(f.point))
	}
	return edit.Text{copied}
}

// vacate puts text in place of a span that has gone ahead.
func (f *frame) vacate(rule *edit.Rule, span source.Span, text edit.Piece) {
	if f.changing != 0 && len(f.directivesIn(span)) > 0 {
		text = edit.Code("%s %s", text, f.restated(span.After()))
	}
	f.Edits.Replace(rule, span, text)
}
