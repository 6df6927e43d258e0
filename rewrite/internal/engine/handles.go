package engine

import (
	"slices"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
)

// WithoutHandleChecks puts a span under $H-, whatever directives it holds, and
// leaves the switch as the last of those would.
func (u *Unit) WithoutHandleChecks(rule *edit.Rule, span source.Span) {
	closing := edit.Code(" {$H+}")
	for _, d := range u.Text(span.File).DirectivesIn(span) {
		i := slices.IndexFunc(d.Switches, func(s scan.Switch) bool { return s.Name == "H" })
		if d.Kind == scan.Pop || i >= 0 && d.Switches[i].On {
			u.Edits.After(rule, d.Span, edit.Code("{$H-}"))
			closing = edit.Code(" {$H+}")
		} else if i >= 0 {
			closing = nil
		}
	}
	u.Edits.Wrap(rule, span, edit.Code("{$H-} "), closing)
}
