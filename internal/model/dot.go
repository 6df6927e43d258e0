package model

import (
	"fmt"
	"html"
	"strings"
)

// Dot returns the hierarchy for Graphviz, with fields and methods if members
// is set. An edge runs from a parent to its child and has UML's hollow arrow
// at the parent; abstract classes are in italics, and foreign ones dashed.
func (h *Hierarchy) Dot(members bool) string {
	var out strings.Builder
	out.WriteString("digraph classes {\n\trankdir=LR;\n" +
		"\tnode [shape=box, fontname=\"Helvetica\", fontsize=11, height=0.3];\n\tedge [dir=back, arrowtail=empty];\n")
	ids, taken := map[*Class]string{}, map[string]int{}
	for class := range h.All() {
		ids[class] = class.Name
		if taken[class.Name]++; taken[class.Name] > 1 {
			ids[class] = fmt.Sprintf("%s %d", class.Name, taken[class.Name])
		}
		if strings.HasPrefix(class.Name, "%") { // Graphviz keeps such names for itself
			ids[class] = " " + ids[class]
		}
		fmt.Fprintf(&out, "\t%s [label=<%s>, tooltip=%s", dotString(ids[class]), class.label(members), dotString(class.origin()))
		if !class.Own {
			out.WriteString(", style=dashed")
		}
		out.WriteString("];\n")
		if class.Parent != nil {
			fmt.Fprintf(&out, "\t%s -> %s;\n", dotString(ids[class.Parent]), dotString(ids[class]))
		}
	}
	out.WriteString("}\n")
	return out.String()
}

func dotString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

// maxLabelLine keeps a box with a long heading or record in it readable.
const maxLabelLine = 160

func (c *Class) label(members bool) string {
	name := c.Name
	if c.Abstract() {
		name = "<i>" + name + "</i>"
	}
	if !members {
		return name
	}
	label := `<table border="0" rows="*" cellspacing="0" cellpadding="4"><tr><td><b>` + name + "</b></td></tr>"
	for _, lines := range [][]string{c.fieldLines(), c.methodLines()} {
		for i, line := range lines {
			if runes := []rune(line); len(runes) > maxLabelLine {
				line = string(runes[:maxLabelLine]) + "…"
			}
			lines[i] = strings.ReplaceAll(html.EscapeString(line), `\`, `\\`)
		}
		if lines != nil {
			label += `<tr><td align="left" balign="left">` + strings.Join(lines, "<br/>\n\t\t") + "</td></tr>"
		}
	}
	return label + "</table>"
}
