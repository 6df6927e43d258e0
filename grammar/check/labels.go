package check

import "lisaport/grammar/ir"

type labelUse struct {
	set       bool
	firstGoto *ir.Goto
}

func (c *checker) labelDecl(d *ir.LabelDecl) {
	for _, name := range d.Names {
		label := &ir.Label{Declaration: c.declaration(name)}
		if c.module == nil || c.body == nil && c.module.Main == nil {
			c.errorf(name.Span, "label", "a unit has no code of its own to label")
		}
		if len(name.Key) > 4 || name.Key[0] == '$' {
			c.errorf(name.Span, "label", "a label is a number from 0 to 9999")
		}
		c.labels[label] = &labelUse{}
		c.declare(label)
	}
}

// adoptLabels gives the program's labels to its main body.
func (c *checker) adoptLabels(main *ir.Body) {
	for label := range c.labels {
		if label.Owner == nil {
			label.Owner = main
		}
	}
}

func (c *checker) label(name ir.Ident) (*ir.Label, *labelUse) {
	symbol, level := c.lookup(name.Key)
	label, _ := symbol.(*ir.Label)
	if c.labels[label] == nil {
		c.errorf(name.Span, "label", "label %s is not declared", name.Text)
		return nil, nil
	}
	c.record(name, label, ir.InScope, level)
	return label, c.labels[label]
}

func (c *checker) labeled(s *ir.Labeled) ir.Stmt {
	label, use := c.label(s.Name)
	switch s.Label = label; {
	case label == nil:
	case label.Owner != c.body:
		c.errorf(s.Name.Span, "label", "label %s belongs to an enclosing block", s.Name.Text)
	case use.set:
		c.errorf(s.Name.Span, "label", "label %s marks two statements", s.Name.Text)
	default:
		use.set = true
	}
	s.Body = c.statement(s.Body)
	return s
}

func (c *checker) gotoStmt(s *ir.Goto) ir.Stmt {
	label, use := c.label(s.Name)
	if s.Label = label; label == nil {
		return s
	}
	label.NonLocal = label.NonLocal || label.Owner != c.body
	if use.firstGoto == nil {
		use.firstGoto = s
	}
	return s
}

// checkLabels reports the labels of a block that are not set. The Lisa minds
// only if they are jumped to.
func (c *checker) checkLabels(block *ir.Scope) {
	if len(c.labels) == 0 {
		return
	}
	for _, symbol := range block.Names {
		if label, ok := symbol.(*ir.Label); ok {
			switch use := c.labels[label]; {
			case use.set || c.part.Partial || c.part.Lossy:
			case use.firstGoto != nil:
				c.errorf(use.firstGoto.Name.Span, "label", "label %s marks no statement", label.Name.Text)
			case !c.LisaPascal:
				c.errorf(label.Name.Span, "label", "label %s marks no statement", label.Name.Text)
			}
			delete(c.labels, label)
		}
	}
}
