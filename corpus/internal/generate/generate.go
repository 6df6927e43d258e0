// Package generate writes random Clascal and Object Pascal programs that have
// exactly one right output.
//
// A program is well defined by construction. Every variable is set before any
// random code runs, every index, length and divisor is in range, no reference
// that is followed is NIL, and no address into an object is held across an
// allocation. A function that changes variables is never an operand, and a
// global supply of fuel bounds the calls. Within those rules the generator is
// as awkward as it can be, above all in its names.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"lisaport/grammar/ir"
)

// Vital ends the lines without which a program would not be well defined.
const Vital = "{!}"

// Switch is a compile-time variable. The program is well defined whatever its value.
const Switch = "fTrace"

// Program is a generated project.
type Program struct {
	Dialect ir.Dialect
	// Files maps the name of each file to its text.
	Files map[string]string
}

// traits are chosen once for a program. Leaving a feature out of some programs
// lets the others be met in depth, and keeps one fault from hiding the rest.
type traits struct {
	clashes, conditionals, includes, untidy, reals bool
	// ticks puts calls in expressions that count how often they are evaluated;
	// with ordered, the order counts too.
	ticks, ordered bool
	// customary gives all constructors the ToolKit's shape.
	customary    bool
	handleChecks bool
	// memo lets Object Pascal call T.Method, which Tesler's memo allows and MPW Pascal does not.
	memo bool
}

type generator struct {
	*rand.Rand
	traits
	dialect ir.Dialect
	files   map[string]string
	types   basicTypes
	// exported holds the keys of all exported names, and of those that may not be declared.
	exported map[string]bool
	serial   int
	// fieldMentions counts the fields selected from objects, which is what the Lisa's $H+ looks for.
	fieldMentions int
}

// New returns the program of a seed.
func New(seed uint64) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1984)), files: map[string]string{}, exported: map[string]bool{}}
	g.dialect = pick(g, ir.Clascal, ir.Clascal, ir.Clascal, ir.Clascal, ir.Clascal83, ir.ObjectPascal, ir.ObjectPascal, ir.ObjectPascal)
	g.traits = traits{clashes: !g.oneIn(4), conditionals: g.oneIn(2), includes: g.oneIn(3), untidy: g.oneIn(3), reals: g.oneIn(6),
		ticks: g.oneIn(3), ordered: g.oneIn(3), customary: g.oneIn(2), handleChecks: g.oneIn(2), memo: g.oneIn(10)}
	g.project()
	return Program{g.dialect, g.files}
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func (g *generator) clascal() bool { return g.dialect.IsClascal() }

// either chooses by dialect.
func (g *generator) either(clascal, objectPascal string) string {
	if g.clascal() {
		return clascal
	}
	return objectPascal
}

func (g *generator) fresh(prefix string) string {
	g.serial++
	return fmt.Sprint(prefix, g.serial)
}

// condition returns an expression for $IFC, or mostly "".
func (g *generator) condition() string {
	if !g.conditionals || !g.oneIn(5) {
		return ""
	}
	return pick(g, Switch, Switch, "NOT "+Switch, "level > 1", Switch+" AND (level = 2)")
}

// include now and then moves text to a file of its own.
func (g *generator) include(text string) string {
	if !g.includes || !g.oneIn(3) || strings.Contains(text, "{$I ") {
		return text
	}
	name := g.fresh("Part")
	file := name + g.either(".text", ".inc.p")
	g.files[file] = g.lay(text)
	return "{$I " + g.either(pick(g, name, file), file) + "}"
}

// lines joins the parts that are not empty.
func lines(parts ...string) string {
	var text strings.Builder
	for _, part := range parts {
		if part != "" {
			text.WriteString("\n" + part)
		}
	}
	return strings.TrimPrefix(text.String(), "\n")
}

func indent(parts ...string) string {
	text := lines(parts...)
	if text == "" {
		return ""
	}
	return "  " + strings.ReplaceAll(text, "\n", "\n  ")
}

// section puts a keyword before declarations, if there are any.
func section(keyword string, declarations ...string) string {
	if lines(declarations...) == "" {
		return ""
	}
	return lines(keyword, indent(declarations...))
}

func under(condition, text string) string {
	if condition == "" || text == "" {
		return text
	}
	return lines("{$IFC "+condition+"}", indent(text), "{$ENDC}")
}

func vital(statement string) string { return statement + "; " + Vital }
