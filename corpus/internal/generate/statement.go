package generate

import (
	"fmt"
	"slices"
	"strings"
)

// jump is a statement that leaves a routine or loop. It works where name means target.
type jump struct {
	statement, name string
	target          *symbol
	local           bool
}

var (
	localStatements = []string{"IF Length(‹@s›) > 2 THEN Delete(‹1›, 2, ‹0,2›)", "IF Length(‹&s›) > 0 THEN ‹1›[1] := ‹=c›",
		"IF Length(‹@s›) = 0 THEN Insert('q', ‹1›, 1)", "‹&i› := ‹1› + 1", "‹&S› := ‹1› + [‹E›]", "‹&i› := ‹=l›", "IF ‹&e› < grey THEN ‹1› := Succ(‹1›)"}
	actingStatements = []string{"Note(‹l›)", "Note(‹i›)", "Bump(‹@i›, ‹i›)", "WriteLn(‹i›, ‹=b›, ‹c›, ‹=l›:12, '|')", "WriteLn(Concat('<', ‹=s›), ‹i›:1, ‹b›:5)"}
)

// statements returns up to so many, each with its semicolon.
func (c context) statements(most int) string {
	var list []string
	for range c.between(1, most) {
		inside, otherwise := c, c
		condition := c.condition()
		// Every branch must be active under some setting.
		if slices.ContainsFunc(c.conditions, func(outer string) bool { return shareVariables(outer, condition) }) {
			condition = ""
		}
		if condition != "" {
			inside.conditions = append(slices.Clip(c.conditions), condition)
			otherwise.conditions = append(slices.Clip(c.conditions), "NOT ("+condition+")")
		}
		statement := inside.statement() + ";"
		if condition != "" && c.oneIn(2) {
			statement = lines("{$IFC "+condition+"}", indent(statement), "{$ELSEC}", indent(otherwise.statement()+";"), "{$ENDC}")
		} else {
			statement = under(condition, statement)
		}
		list = append(list, statement)
	}
	return lines(list...)
}

func shareVariables(a, b string) bool {
	return slices.ContainsFunc([]string{Switch, "level"}, func(name string) bool { return strings.Contains(a, name) && strings.Contains(b, name) })
}

// block returns the rest of a structured statement after THEN, DO or a label.
func (c context) block() string {
	if c = c.deeper(); c.oneIn(2) {
		if single := c.statement(); !strings.Contains(single, "IF ") && !strings.Contains(single, "\n") {
			return " " + single
		}
	}
	return " " + compound(c.statements(2))
}

func compound(statements ...string) string { return lines("BEGIN", indent(statements...), "END") }

// expression returns a value for a statement, of a depth of its own.
func (c context) expression(t *typ) string {
	c.depth = c.between(0, 2)
	return bare(c.value(t))
}

func (c context) statement() string {
	kinds := []func() string{c.assignment, c.assignment, c.assignment, c.phrase, c.invocation, c.invocation, c.leaving, c.construction}
	if c.depth > 0 {
		kinds = append(kinds, c.conditional, c.conditional, c.selection, c.loop, c.loop, c.loop, c.with, c.with, c.downcast)
	}
	for range 5 {
		if statement := pick(c.generator, kinds...)(); statement != "" {
			return statement
		}
	}
	return "BEGIN END"
}

// unchecked writes something under $H-.
func (c context) unchecked(write func(context) string) string {
	if !c.checked {
		return write(c)
	}
	c.checked = false
	if inside := write(c); inside != "" {
		return "{$H-} " + inside + " {$H+}"
	}
	return ""
}

func (c context) assignment() string {
	c.depth = 1
	mentions, wanted := c.fieldMentions, pick(c.generator, c.variableTypes...)
	target := c.place(write, func(t *typ) bool { return t.kind == wanted.kind })
	if target == nil {
		target = c.place(write, func(*typ) bool { return true })
	}
	if target == nil {
		return ""
	}
	assign := func(c context) string {
		if target.typ.kind == pointer && c.oneIn(2) {
			return target.text + " := @" + target.typ.element.sample()
		}
		return target.text + " := " + c.expression(target.typ)
	}
	if c.clascal() && c.checked && c.fieldMentions > mentions {
		if c.oneIn(3) {
			return c.unchecked(assign)
		}
		c.noCalls = true
	}
	return assign(c)
}

func (c context) phrase() string {
	templates := localStatements
	if c.depth = 2; c.effects() && !c.oneIn(3) {
		templates = actingStatements
	} else if c.ticks && c.ordered {
		c.noCalls = true // these statements evaluate a variable twice
	}
	if c.oneIn(4) {
		return c.unchecked(func(c context) string { return c.expand(nil, templates...) })
	}
	return c.expand(nil, templates...)
}

func (c context) invocation() string {
	var called *routine
	c.depth = 2
	call := c.call(func(r *routine) bool { called = r; return r.tier == acting })
	return c.consume(call, called)
}

// consume makes a statement of a call that may change anything.
func (c context) consume(call string, r *routine) string {
	if call == "" || r.result == nil {
		return call
	}
	// Object Pascal fixes the target first, and finds it again if its object has moved.
	c.noFields = c.clascal() || !c.ordered
	c.depth = 0
	if target := c.place(write, exactly(r.result)); target != nil && c.oneIn(2) && (target.variable != nil || !c.noFields) {
		return target.text + " := " + call
	}
	return c.note(call, r.result, true)
}

// note adds a value to the checksum. An acting value must be the only operand.
func (c context) note(value string, t *typ, acts bool) string {
	sum := digest("‹›", t)
	if acts && t.kind >= pointer {
		sum = "Ord(‹› = NIL)"
	}
	if !c.usable("Note " + sum) {
		return ""
	}
	return "Note(" + strings.Replace(sum, "‹›", value, 1) + ")"
}

func (c context) leaving() string {
	if len(c.jumps) == 0 || c.oneIn(2) {
		return ""
	}
	j := pick(c.generator, c.jumps...)
	if found, _ := c.lookup(j.name); found != j.target {
		return ""
	}
	return "IF " + c.expression(c.types['b']) + " THEN " + j.statement
}

func (c context) conditional() string {
	statement := "IF " + c.expression(c.types['b']) + " THEN" + c.block()
	if c.oneIn(2) {
		statement += " ELSE" + c.block()
	}
	return statement
}

func (c context) selection() string {
	stride, low := pick(c.generator, 1, 1, 2, 9), pick(c.generator, 0, -3, 250)
	var arms []string
	for i := range c.between(1, 5) {
		first := low + 3*i*stride
		label := pick(c.generator, fmt.Sprint(first), fmt.Sprint(first, ", ", first+2), fmt.Sprint(first, "..", first+1))
		arms = append(arms, label+":"+c.deeper().block()+";")
	}
	selector := c.expression(span(low, low+len(arms)*3*stride))
	if c.oneIn(2) {
		arms = append(arms, "OTHERWISE"+c.deeper().block())
	}
	return lines("CASE "+selector+" OF", indent(arms...), "END")
}

func (c context) with() string {
	mentions, wanted := c.fieldMentions, pick(c.generator, record, object)
	subject := c.deeper().place(read, ofKind(wanted))
	if subject == nil || subject.variable != nil && subject.variable.name == c.routine.name {
		return ""
	}
	// MPW Pascal leaves it open whether WITH follows a local variable to another object.
	if v := subject.variable; !c.clascal() && wanted == object && v != nil && v.frame != nil {
		c.frozen, c.below = append(slices.Clip(c.frozen), v), min(c.below, acting)
	}
	return c.open(subject, subject.inObject && wanted == record || c.clascal() && (wanted == object || c.fieldMentions > mentions))
}

// open writes a WITH. If it pins an object, nothing in it allocates.
func (c context) open(subject *place, pins bool) string {
	members := subject.typ.fields
	if subject.typ.kind == object {
		members = subject.typ.class.members
	}
	write := func(c context) string {
		if c = c.enter(subject, members...); c.oneIn(4) {
			if rest, ok := strings.CutPrefix(c.with(), "WITH "); ok {
				return "WITH " + subject.text + ", " + rest
			}
		}
		return "WITH " + subject.text + " DO" + c.block()
	}
	if !pins {
		return write(c)
	}
	if c.below = min(c.below, acting); c.checked && c.oneIn(2) {
		c.jumps = nil
		return "BEGIN " + c.unchecked(func(c context) string { return write(c) + ";" }) + " END"
	}
	c.noCalls = c.noCalls || c.checked
	return write(c)
}

func (c context) downcast() string {
	c.noCalls, c.depth = true, 0
	p := c.place(read, ofKind(object))
	if p == nil {
		return ""
	}
	to := c.descendant(p.typ.class)
	cast := &place{text: c.spell(to.name) + "(" + p.text + ")", typ: to.typ}
	c.depth = 1
	return "IF " + c.membership(p, to) + " THEN " + c.open(cast, c.clascal())
}
