package project

// A tree may hold two versions of a unit under one name, with $U naming the
// wrong one. The version that a root was written for is the one that it checks
// against, so a root with errors tries the others.

import (
	"maps"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// choices maps the key of a unit's name to the unit that is meant.
type choices map[string]*Root

// rivalry is a name that several units declare, and those not taken.
type rivalry struct {
	key    string
	taken  *Root
	others []*Root
}

// maxRivals bounds the analyses that are tried for one root.
const maxRivals = 8

func (r *Root) settled() choices {
	if settled := r.choices.Load(); settled != nil {
		return *settled
	}
	return nil
}

func (s *session) choose(use *ir.Use) *Root {
	if chosen := s.choices[use.Name.Key]; chosen != nil {
		return chosen
	}
	found := s.project.catalog.rememberedUnitsFor(use, s.reading[len(s.reading)-1].File, s.dialect)
	if len(found) == 0 {
		return nil
	}
	if len(found) > 1 {
		s.rivals = append(s.rivals, rivalry{use.Name.Key, found[0], found[1:]})
	}
	return found[0]
}

func (p *Project) settleRivals(best *Analysis, rivals []rivalry) *Analysis {
	settled, tries := choices{}, 0
	for _, rival := range rivals {
		for _, other := range rival.others {
			if !mayExplain(best, rival.taken, other) {
				continue
			}
			errors := len(errorsOf(best.Diagnostics))
			if tries++; errors == 0 || tries > maxRivals || best.Module.Damaged {
				break
			}
			s := p.newSession(best.Root, best.Setting, false)
			s.choices = maps.Clone(settled)
			s.choices[rival.key] = other
			if a := s.analyse(best.Setting, s.read()); len(errorsOf(a.Diagnostics)) < errors && a.Status() <= best.Status() && !a.Module.Damaged {
				best, settled = a, s.choices
			}
		}
	}
	best.Root.choices.Store(&settled)
	return best
}

// mayExplain reports whether either unit's interface spells a word at which
// the analysis has an error. Trying a rival costs as much as all its users.
func mayExplain(a *Analysis, units ...*Root) bool {
	dialect, faulty := a.Root.Dialect(), map[string]bool{}
	for _, d := range errorsOf(a.Diagnostics) {
		if file := a.Root.project.FileOf(d.Span.File); file != nil {
			text := file.Text()
			if i := text.Search(d.Span.Start); i < len(text.Tokens) {
				faulty[text.Key(i, dialect)] = true
			}
		}
	}
	for _, unit := range units {
		text := unit.File.Text()
		for i, token := range text.Tokens {
			if kind := token.Kind(dialect); kind == scan.Implementation {
				break
			} else if kind == scan.Ident && faulty[text.Key(i, dialect)] {
				return true
			}
		}
	}
	return false
}
