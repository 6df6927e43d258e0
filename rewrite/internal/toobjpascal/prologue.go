package toobjpascal

// On the Lisa a $SETC above the UNIT line stays in its unit. In MPW it reaches
// the unit's users, so it is made to leave their own value alone.
//
//	{$SETC fTrace := TRUE}          {$IFC UNDEFINED fTrace}{$SETC fTrace := TRUE}{$ENDC}
//	UNIT UTerm;                     UNIT UTerm;

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var prologueVariable = &edit.Rule{Name: "prologue-variable", Reason: "In MPW Pascal a $SETC above the UNIT line would change this variable for the unit's users."}

// assignmentsIn returns a file's $SETCs by variable: those above its heading
// and those in its interface.
func assignmentsIn(file *project.File) (above, inInterface map[string][]*scan.Directive) {
	above, inInterface = map[string][]*scan.Directive{}, map[string][]*scan.Directive{}
	text := file.Text()
	heading := 0
	for text.Tokens[heading].Kind(ir.Clascal) == scan.DirectiveComment {
		heading++
	}
	end := heading
	for end < len(text.Tokens)-1 && text.Tokens[end].Kind(ir.Clascal) != scan.Implementation && text.Tokens[end].Kind(ir.Clascal) != scan.Begin {
		end++
	}
	for d := range text.Directives() {
		for _, a := range d.Assignments {
			if key := a.Variable.Word.Key(ir.Clascal); d.Span.Start < text.Tokens[heading].Start {
				above[key] = append(above[key], d)
			} else if d.Span.Start < text.Tokens[end].Start {
				inInterface[key] = append(inInterface[key], d)
			}
		}
	}
	return above, inInterface
}

// confineVariables protects the variables that this root has when it lists a unit.
func (r *rules) confineVariables() {
	unit, prologues := r.Unit, r.shared.prologues
	r.Later(func(c *engine.Conversion) {
		defined := map[string]bool{}
		for key := range prologues.of(unit.Root).above {
			defined[key] = true
		}
		for _, use := range unit.Uses {
			if use.Root == nil {
				continue
			}
			listed := prologues.of(use.Root)
			for key, directives := range listed.above {
				if defined[key] && listed.inInterface[key] == nil {
					confine(c, directives)
				}
			}
			for key := range listed.inInterface {
				defined[key] = true
			}
		}
	})
}

func confine(c *engine.Conversion, directives []*scan.Directive) {
	d := directives[0]
	if len(directives) > 1 || len(d.Assignments) > 1 {
		c.Flag(d.Span, "leaking-variable", "in MPW Pascal this $SETC also changes the variable for the unit's users; move it below IMPLEMENTATION")
		return
	}
	c.Edits.Wrap(prologueVariable, d.Span, edit.Code("{$IFC %s %s}", edit.Literal("UNDEFINED"), edit.Copy(d.Assignments[0].Variable.Span)), edit.Code("{$ENDC}"))
}

type prologue struct{ above, inInterface map[string][]*scan.Directive }

// prologues remembers assignmentsIn for each root.
type prologues map[*project.Root]prologue

func (p prologues) of(root *project.Root) prologue {
	found, ok := p[root]
	if !ok {
		found.above, found.inInterface = assignmentsIn(root.File)
		p[root] = found
	}
	return found
}
