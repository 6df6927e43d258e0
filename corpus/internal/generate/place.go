package generate

// A place is found by a random walk from a visible variable, through fields,
// elements and pointers, to the type that is wanted.

import "slices"

type place struct {
	text string
	typ  *typ
	// variable is set if the place is a whole variable.
	variable                   *symbol
	writable, packed, inObject bool
	// throughSelf is set if the text starts with SELF, which MPW Pascal never takes for a VAR parameter.
	throughSelf bool
}

type access uint8

const (
	read access = iota
	write
	byReference
)

// place returns a place whose type is wanted, or nil if the walks find none.
func (c context) place(use access, wanted func(*typ) bool) *place {
	for range 4 {
		start, where := c.anySymbol(func(s *symbol, in *scope) bool {
			return s.typ != nil && c.mayStartAt(s, in, use) && c.leadsTo(s.typ, wanted, 3)
		})
		if start == nil {
			return nil
		}
		p := place{text: c.spell(start.name), typ: start.typ, variable: start, throughSelf: start.name == "SELF",
			writable: !start.readOnly && (c.effects() || start.frame == c.routine) && !slices.Contains(c.frozen, start)}
		if opened := where.opened; opened != nil {
			p.variable, p.packed = nil, opened.typ.packed
			p.inObject = opened.inObject || opened.typ.kind == object
			p.writable = c.effects() || opened.writable && !p.inObject
		}
		if c.walk(&p, wanted) && c.allows(p, use) {
			return &p
		}
	}
	return nil
}

func (c context) mayStartAt(s *symbol, in *scope, use access) bool {
	switch {
	case s.constant, c.early && (s.global || s.typ.holdsObjects && s.name != "SELF"):
		return false
	case c.noFields && in.opened != nil:
		return false
	}
	return use == read || c.effects() || s.frame == c.routine
}

func (c context) allows(p place, use access) bool {
	switch {
	case c.early && p.typ.holdsObjects:
		return false
	case use == byReference:
		return p.writable && !p.packed && p.text != "SELF" && (!p.throughSelf || c.clascal())
	}
	return use == read || p.writable
}

// components lists the fields that may be selected.
func (c context) components(t *typ) []*symbol {
	if t.kind != object {
		return t.fields
	}
	if c.noFields {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.class.members), func(s *symbol) bool {
		return s.typ == nil || !c.declared(s) || c.early && s.typ.holdsObjects
	})
}

func (c context) leadsTo(t *typ, wanted func(*typ) bool, steps int) bool {
	switch {
	case wanted(t):
		return true
	case steps == 0:
		return false
	case t.element != nil:
		return c.leadsTo(t.element, wanted, steps-1)
	}
	return slices.ContainsFunc(c.components(t), func(s *symbol) bool { return c.leadsTo(s.typ, wanted, steps-1) })
}

func (c context) walk(p *place, wanted func(*typ) bool) bool {
	for steps := 2; steps >= 0 && (!wanted(p.typ) || !c.oneIn(3)); steps-- {
		from := p.typ
		if from.element != nil && c.leadsTo(from.element, wanted, steps) {
			if p.typ, p.packed, p.variable = from.element, from.packed, nil; from.kind == pointer {
				p.text, p.inObject, p.writable = p.text+"^", false, c.effects()
			} else {
				p.text += "[" + bare(c.deeper().value(from.index)) + "]"
			}
			continue
		}
		fields := rotated(c.generator, c.components(from))
		i := slices.IndexFunc(fields, func(s *symbol) bool { return c.leadsTo(s.typ, wanted, steps) })
		if i < 0 {
			break
		}
		p.text, p.typ, p.packed, p.variable = p.text+"."+c.spell(fields[i].name), fields[i].typ, from.packed, nil
		if from.kind == object {
			p.inObject, p.writable = true, c.effects()
			c.fieldMentions++
		}
	}
	return wanted(p.typ)
}

func exactly(want *typ) func(*typ) bool { return func(t *typ) bool { return t == want } }

func ofKind(want kind) func(*typ) bool { return func(t *typ) bool { return t.kind == want } }

// fitting tests for the types whose every value may be assigned to want.
func fitting(want *typ) func(*typ) bool {
	return func(t *typ) bool {
		switch {
		case t == want:
			return true
		case t.kind == subrange && want.kind == subrange, t.kind == text && want.kind == text:
			return t.low >= want.low && t.high <= want.high
		case t.kind == object && want.kind == object:
			return t.class.descendsFrom(want.class)
		}
		return t.kind == subrange && want.kind == integer && t.low >= -32768 && t.high <= 32767
	}
}
