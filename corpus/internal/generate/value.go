package generate

// Values. Arithmetic wraps in both dialects, so any sum or product is well
// defined. Reals stay small multiples of a quarter, which every precision
// holds exactly.

import (
	"fmt"
	"slices"
)

var arithmetic = []string{"(‹=T› + ‹T›)", "(‹T› - ‹=T›)", "(‹=T› * ‹i›)", "(-‹=T›)", "Abs(‹=T›)", "Sqr(‹=T›)", "(‹=T› + ‹i› * ‹=i› - 1)",
	"(‹T› DIV ‹1,9›)", "(‹T› MOD ‹2,40›)", "(‹T› DIV 8)", "(‹T› MOD 16)", "(‹T› DIV (-10))", "(‹T› MOD 1021)", "(31 * ‹=T›)", "(-‹=T› MOD 7)"}

var formulas = map[kind][]string{
	integer: append([]string{"Ord(‹b›)", "Ord(‹c›)", "Ord(‹e›)", "Length(‹=s›)", "Pos('b', ‹=s›)", "‹-9,9›", "Succ(‹0,99›)", "INTEGER(‹=l›)"}, arithmetic...),
	longint: append([]string{"Ord4(‹i›)", "(Ord4(‹=i›) * ‹i›)", "(‹=l› * ‹l›)", "(‹l› MOD 1000003)", "(‹l› DIV ‹70000,70900›)", "(‹=i› * 40000)",
		"(‹=i› * ‹i›)", "(‹=l› + 300 * 300)", "(30000 + 30000 - ‹=i›)", "Trunc(‹=r› * ‹r›)", "Round(‹=r› + 0.125)"}, arithmetic...),
	boolean: {"(‹=i› < ‹i›)", "(‹l› >= ‹=i›)", "(‹0,3› = ‹0,3›)", "(‹c› <> ‹=c›)", "(‹=e› > ‹e›)", "(NOT ‹b›)", "Odd(‹i›)", "(‹b› AND ‹b›)", "(‹b› OR ‹b›)",
		"(NOT ‹b› OR ‹b› AND ‹b›)", "(‹=b› = ‹b›)", "(‹=s› < ‹s›)", "(‹=s› = ‹s›)", "(‹E› IN ‹S›)", "(‹=S› <= ‹S›)", "(‹S› <> ‹=S›)",
		"(‹c› IN ['a', 'c'..'f', 'z'])", "(‹0,40› IN [1, 5..9, 33])", "(‹=r› <= ‹r›)"},
	character:   {"Chr(‹48,122›)", "Succ(Chr(‹64,90›))"},
	enumeration: {"Hue(‹0,4›)", "Succ(red)", "green"},
	float:       {"(‹=i› MOD 1000 / 4)", "(-‹=r›)", "Abs(‹=r›)", "‹-50,50›"},
	set:         {"(‹=S› + [‹E›])", "(‹=S› - ‹S›)", "(‹S› * ‹=S›)", "[‹E›..‹E›]", "[‹E›, ‹E›]", "(‹=S› - [‹E›] + ‹S›)"},
}

// extensions are MPW Pascal's.
var extensions = map[kind][]string{
	integer: {"LoWrd(‹l›)", "HiWrd(‹l›)", "(‹1,5› ** ‹0,4›)"},
	longint: {"BXOR(‹=l›, ‹l›)", "BAND(‹=l›, ‹i›)", "BOR(‹l›, ‹=l›)", "BNOT(‹=l›)", "BSL(‹=l›, ‹0,31›)", "BSR(‹=l›, ‹0,31›)", "BROTL(‹=l›, ‹0,31›)"},
	boolean: {"(‹b› & ‹b›)", "(‹b› | ‹b›)", "(‹b› & ‹b› | ‹b›)", "((‹=i› <> 0) & (1000 DIV ‹1› > 3))", "((Length(‹=s›) > 0) & (‹1›[1] = 'a'))", "BTST(‹=l›, ‹0,31›)"},
}

// value returns an expression that may be assigned to the type and stand as an operand.
func (c context) value(t *typ) string {
	if c.depth > 0 && !c.oneIn(4) {
		if formula := c.formula(t); formula != "" {
			return formula
		}
	}
	if t.kind == subrange && c.depth >= 0 {
		if shifted := c.shifted(t); shifted != "" {
			return shifted
		}
	}
	if c.depth >= -1 && !c.oneIn(5) {
		if p := c.place(read, fitting(t)); p != nil {
			return p.text
		}
	}
	if c.oneIn(2) {
		if constant, _ := c.anySymbol(func(s *symbol, _ *scope) bool { return s.constant && s.typ == t }); constant != nil {
			return c.spell(constant.name)
		}
	}
	return c.literal(t)
}

func (c context) formula(t *typ) string {
	switch {
	case c.oneIn(4) || t.kind == object:
		return c.deeper().call(func(r *routine) bool { return r.tier < acting && r.result != nil && fitting(t)(r.result) })
	case t.kind == integer && c.ticks && c.oneIn(3):
		return c.expand(t, "Tick(‹i›)")
	case t.kind == boolean && c.oneIn(6):
		return c.objectTest()
	case t.kind == subrange:
		return c.bounded(t)
	case t.kind == text:
		return c.expand(t, fmt.Sprintf("Copy(Concat(‹s›, ‹=s›, 'and padding'), ‹1,3›, ‹0,%d›)", min(t.high, 8)))
	case !c.clascal() && extensions[t.kind] != nil && c.oneIn(3):
		return c.expand(t, extensions[t.kind]...)
	case formulas[t.kind] != nil:
		return c.expand(t, formulas[t.kind]...)
	}
	return ""
}

// bounded forces any integer into a range, in ways that an optimiser may see through.
func (c context) bounded(t *typ) string {
	size := t.high - t.low + 1
	if c.oneIn(2) {
		return c.shifted(t)
	}
	forms := []string{fmt.Sprintf("Abs(‹=i› MOD %d)", size), fmt.Sprintf("Abs(‹i› MOD %d)", size), fmt.Sprintf("(‹=i› MOD %d + %d)", (size+1)/2, (size-1)/2)}
	if !c.clascal() {
		forms = append(forms, fmt.Sprintf("BAND(‹=l›, %d)", size-1))
	}
	return plus(c.expand(t, forms...), t.low)
}

// shifted maps a loop's counter onto a range: forwards, backwards or in strides.
func (c context) shifted(t *typ) string {
	room := t.high - t.low
	counter, _ := c.anySymbol(func(s *symbol, _ *scope) bool {
		return s.readOnly && s.typ != nil && s.typ.kind == subrange && s.typ.high-s.typ.low <= room && s.typ.high < 1000
	})
	if counter == nil {
		return ""
	}
	name, low, high := c.spell(counter.name), counter.typ.low, counter.typ.high
	switch spare := room - (high - low); {
	case c.oneIn(4):
		return "(" + number(t.high+low) + " - " + name + ")"
	case spare >= high-low && c.oneIn(2):
		return plus("(2 * "+name+")", t.low-2*low)
	default:
		return plus(name, t.low-low+pick(c.generator, 0, spare))
	}
}

func plus(expression string, n int) string {
	switch {
	case n == 0 || expression == "":
		return expression
	case n < 0:
		return fmt.Sprintf("(%s - %d)", expression, -n)
	}
	return fmt.Sprintf("(%s + %d)", expression, n)
}

func (c context) objectTest() string {
	p := c.place(read, ofKind(object))
	if p == nil {
		return ""
	}
	switch {
	case c.class != nil && c.class.toolKit && p.typ.class.toolKit && !c.noCalls && c.oneIn(4):
		return "(" + p.text + ".Class = THISCLASS)"
	case c.oneIn(30):
		return "(SIZEOF(" + p.typ.name + ") MOD 4 = 0)"
	case c.oneIn(2):
		return c.membership(p, c.descendant(p.typ.class))
	}
	return "(" + p.text + pick(c.generator, " = ", " <> ") + pick(c.generator, "NIL", c.deeper().value(p.typ)) + ")"
}

func (c context) membership(p *place, of *class) string {
	return c.either(pick(c.generator, "InClass", "InClass", "IsClass"), "Member") + "(" + p.text + ", " + c.spell(of.name) + ")"
}

// descendant picks a visible class that is, or descends from, the given one.
func (c context) descendant(of *class) *class {
	related := slices.DeleteFunc(slices.Clone(c.classes), func(other *class) bool { return !other.descendsFrom(of) })
	return pick(c.generator, related...)
}
