package model

import (
	"fmt"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Tree returns the hierarchy as text, with fields and methods if members is set.
func (h *Hierarchy) Tree(members bool) string {
	var out strings.Builder
	var draw func(class *Class, lead, below string)
	draw = func(class *Class, lead, below string) {
		fmt.Fprintf(&out, "%s%s  (%s)\n", lead, class.Name, strings.Join(class.facts(members), ", "))
		if members {
			rail := below + "    "
			if len(class.Children) > 0 {
				rail = below + "│   "
			}
			for _, line := range append(class.fieldLines(), class.methodLines()...) {
				out.WriteString(rail + line + "\n")
			}
		}
		for i, child := range class.Children {
			if i < len(class.Children)-1 {
				draw(child, below+"├── ", below+"│   ")
			} else {
				draw(child, below+"└── ", below+"    ")
			}
		}
	}
	for _, top := range h.Tops {
		draw(top, "", "")
	}
	return out.String()
}

// origin says where a class comes from.
func (c *Class) origin() string {
	switch line, _ := c.Place().Position(); {
	case c.Decl == nil:
		return "absent"
	case line == 0:
		return "predefined"
	default:
		return fmt.Sprintf("%s:%d", source.Printable(c.Place().Path()), line)
	}
}

func (c *Class) facts(size bool) []string {
	facts := []string{c.origin()}
	if c.Abstract() {
		facts = append(facts, "abstract")
	}
	if size && c.measured {
		facts = append(facts, fmt.Sprintf("%d bytes", c.Decl.InstanceBytes))
	}
	return facts
}

func (c *Class) fieldLines() (lines []string) {
	for _, f := range c.fields() {
		offset := "?"
		if c.measured {
			offset = fmt.Sprint(f.Offset)
		}
		lines = append(lines, fmt.Sprintf("+%-3s %s: %s", offset, f.Name.Text, spelled(f.written.Where())))
	}
	return lines
}

func (c *Class) methodLines() (lines []string) {
	for _, method := range c.Methods {
		lines = append(lines, fmt.Sprintf("%s  [%s]", signature(method.Routine), strings.Join(method.facts(), ", ")))
	}
	return lines
}

func (m *Method) facts() (facts []string) {
	switch first := m.introduced(); {
	case m.Routine.Kind == ir.Constructor:
		facts = append(facts, "constructor")
	case m.Overrides == nil && m.overridesAbsent():
		facts = append(facts, "overrides an absent class")
	case m.Overrides == nil:
		facts = append(facts, "introduced")
	case m.Overrides == first || m.overridesAbsent():
		facts = append(facts, "overrides "+m.Overrides.Class.Name)
	default:
		facts = append(facts, "overrides "+m.Overrides.Class.Name, "introduced by "+first.Class.Name)
	}
	if m.Routine.Kind == ir.Classwide {
		facts = append(facts, "classwide")
	}
	if m.Routine.Undeclared {
		facts = append(facts, "undeclared")
	}
	if m.Abstract {
		facts = append(facts, "abstract")
	}
	return facts
}
