package proof

// A branch that no variable can reach, as under {$IFC FALSE}, is forced. Its
// counterpart is the group with the same condition and the most similar text.
// A wrong guess can only make the proof fail.

import (
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
)

// group is a $IFC ... $ENDC of a text.
type group struct {
	text       *scan.Text
	start, end *scan.Directive
	words      map[string]bool
}

// directives lists the groups of a root, and the expressions of its $IFCs and
// $SETCs, by their spelling and in the order of the text.
type directives struct {
	groups     map[string][]*group
	conditions map[string][]*scan.Condition
}

// directivesOf reads a root, its annexes and the includes of all their branches.
func (t *trial) directivesOf(in *project.Project, root *project.Root) *directives {
	if t.directives[root] != nil {
		return t.directives[root]
	}
	found, seen := &directives{map[string][]*group{}, map[string][]*scan.Condition{}}, map[*scan.Text]bool{}
	var read func(of *project.Root, text *scan.Text)
	read = func(of *project.Root, text *scan.Text) {
		if text == nil || seen[text] {
			return
		}
		seen[text] = true
		var open []*group
		for d := range text.Directives() {
			switch {
			case d.Kind == scan.Include:
				read(of, in.Included(of, d))
			case d.Kind == scan.IfC:
				key := spell(d.Condition)
				open = append(open, &group{text: text, start: d, end: d})
				found.groups[key], found.conditions[key] = append(found.groups[key], open[len(open)-1]), append(found.conditions[key], d.Condition)
			case d.Kind == scan.EndC && len(open) > 0:
				open[len(open)-1].end, open = d, open[:len(open)-1]
			}
			for _, a := range d.Assignments {
				key := spell(a.Variable) + ":=" + spell(a.Value)
				found.conditions[key] = append(found.conditions[key], a.Value)
			}
		}
	}
	for _, of := range append([]*project.Root{root}, t.annexes[root]...) {
		read(of, of.File.Text())
	}
	t.directives[root] = found
	return found
}

// maxSampled is how many tokens of a group stand for it.
const maxSampled = 200

func (g *group) sample() map[string]bool {
	if g.words == nil {
		g.words = map[string]bool{}
		from := g.text.Search(g.start.Span.End)
		for i := from; i < min(g.text.Search(g.end.Span.Start), from+maxSampled); i++ {
			if word := g.text.Word(i); word != nil {
				g.words[word.Key(ir.Clascal)] = true
			}
		}
	}
	return g.words
}

// spell writes a condition so that layout and spelling do not show.
func spell(condition *scan.Condition) string {
	var text strings.Builder
	condition.Walk(func(c *scan.Condition) {
		if c.Op == scan.Ident {
			text.WriteString(c.Word.Key(ir.Clascal))
		}
		text.Write([]byte{0, byte(c.Op), byte(c.Value >> 8), byte(c.Value)})
	})
	return text.String()
}

// translate forces in one text the counterparts of what is forced in another.
func translate(forced map[*scan.Directive]bool, from, to map[string][]*group) map[*scan.Directive]bool {
	translated, done := map[*scan.Directive]bool{}, map[string]bool{}
	for directive := range forced {
		condition := spell(directive.Condition)
		if done[condition] || len(from[condition]) == 0 {
			continue
		}
		done[condition] = true
		for i, g := range to[condition] {
			if taken, ok := forced[closest(g, i, len(to[condition]), from[condition]).start]; ok {
				translated[g.start] = taken
			}
		}
	}
	return translated
}

// closest returns the candidate that holds most of the words of g, which is
// number i of n. Among equals it is the nearest in position, counted from the
// end, since added groups are mostly in the interface.
func closest(g *group, i, n int, candidates []*group) (best *group) {
	expected := len(candidates) - (n - i)
	if n == len(candidates) && 2*overlap(g, candidates[expected]) >= len(g.sample()) {
		return candidates[expected]
	}
	bestOverlap, bestDistance := -1, 0
	for j := max(0, expected-lookahead); j < min(len(candidates), max(expected, 0)+lookahead); j++ {
		shared, distance := overlap(g, candidates[j]), max(j-expected, expected-j)
		if shared > bestOverlap || shared == bestOverlap && distance < bestDistance {
			best, bestOverlap, bestDistance = candidates[j], shared, distance
		}
	}
	return best
}

func overlap(a, b *group) (shared int) {
	for word := range a.sample() {
		if b.sample()[word] {
			shared++
		}
	}
	return shared
}
