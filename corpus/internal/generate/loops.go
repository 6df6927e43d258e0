package generate

// Every loop has a counter that its body cannot change. Inside the loop the
// counter has the type of its range, so it is used bare as an index.

import (
	"fmt"
	"slices"
)

func (c context) loop() string {
	if len(c.counters) == 0 {
		return ""
	}
	name := c.counters[0].name
	if found, _ := c.lookup(name); found != c.counters[0] {
		return ""
	}
	bounds := pick(c.generator, span(0, 7), span(0, 3), span(1, 4), span(-3, 4), span(2, 5), span(0, 2))
	inside := c.enter(nil, &symbol{name: name, typ: bounds, readOnly: true, frame: c.routine})
	if inside.counters = c.counters[1:]; !c.effects() {
		inside.below = min(c.below, leaf+1)
	}
	inside.jumps = slices.DeleteFunc(slices.Clone(c.jumps), func(j jump) bool { return j.local })
	mayLeave := inside
	if !c.clascal() {
		mayLeave.jumps = append(mayLeave.jumps, jump{statement: "LEAVE", local: true}, jump{statement: "CYCLE", local: true})
	}
	low, high := number(bounds.low), number(bounds.high)
	switch c.IntN(8) {
	case 0:
		return compound(vital(fmt.Sprint(name, " := ", bounds.low-1)),
			"WHILE ("+name+" < "+high+")"+c.either(" AND ", pick(c.generator, " AND ", " & "))+"("+c.expression(c.types['b'])+") DO "+
				compound(vital(name+" := "+name+" + 1"), mayLeave.deeper().statements(2)))
	case 1:
		return compound(vital(fmt.Sprint(name, " := ", bounds.high+1)), "REPEAT", indent(vital(name+" := "+name+" - 1"), mayLeave.deeper().statements(2)),
			"UNTIL ("+name+" <= "+low+")"+c.either(" OR ", pick(c.generator, " OR ", " | "))+"("+inside.expression(c.types['b'])+")")
	case 2:
		test := name + " <= " + high
		if !c.clascal() {
			test = "(" + test + ") & (" + inside.expression(c.types['b']) + ")"
		}
		return compound(vital(name+" := "+low), "WHILE "+test+" DO "+
			compound(inside.deeper().statements(2), vital(fmt.Sprint(name, " := ", name, " + ", c.between(1, 3)))))
	case 3:
		bounds.low, bounds.high = 32765, 32767
		return "FOR " + name + " := 32765 TO 32767 DO" + mayLeave.block()
	}
	if c.oneIn(3) {
		low = c.expression(bounds)
	}
	if c.oneIn(3) {
		high = c.expression(bounds)
	}
	return "FOR " + name + " := " + pick(c.generator, low+" TO "+high, low+" TO "+high, high+" DOWNTO "+low) + " DO" + mayLeave.block()
}
