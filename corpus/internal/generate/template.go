package generate

// Expressions and simple statements are templates with holes:
//
//	‹i›     a value of the type with that letter in basicTypes; T is the type at hand
//	‹=i›    a variable to read, so never a constant
//	‹&i›    a variable to assign to
//	‹@i›    a variable for a VAR parameter
//	‹0,7›   a value in that range
//	‹1›     the first hole's text again
//
// A template is passed over where one of its names is hidden.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// context is what the code being written can see and may do. It is passed by value.
type context struct {
	*generator
	*module
	scope   *scope
	routine *routine
	// class is set where there is a SELF.
	class *class
	// depth bounds the nesting of what is written.
	depth int
	// below is the first tier of routines that may not be called.
	below      tier
	conditions []string
	// checked is set under $H+, and early while objects and globals may lack values.
	checked, early    bool
	noCalls, noFields bool
	frozen            []*symbol
	// counters are free for loops, and jumps are the statements that may leave from here.
	counters []*symbol
	jumps    []jump
}

func (c context) deeper() context { c.depth--; return c }

// effects reports whether the code may change what its routine does not own.
func (c context) effects() bool { return c.routine.tier == acting }

// enter adds a scope.
func (c context) enter(opened *place, symbols ...*symbol) context {
	c.scope = &scope{outer: c.scope, symbols: symbols, opened: opened}
	return c
}

var (
	hole         = regexp.MustCompile(`‹[^›]*›`)
	word         = regexp.MustCompile(`[A-Za-z][A-Za-z0-9]+`)
	helperCall   = regexp.MustCompile(`^(Note|Bump|Tick|Sum[A-Z].*)$`)
	wordsOfCache sync.Map
)

func wordsOf(template string) []string {
	words, ok := wordsOfCache.Load(template)
	if !ok {
		words = word.FindAllString(template, -1)
		wordsOfCache.Store(template, words)
	}
	return words.([]string)
}

// usable reports whether the names in a template mean what they should.
func (c context) usable(template string) bool {
	return !slices.ContainsFunc(wordsOf(template), func(name string) bool {
		found, _ := c.lookup(name)
		return found != nil || c.noCalls && helperCall.MatchString(name)
	})
}

// expand fills in one of the templates, or returns "" if it finds none that it can.
func (c context) expand(t *typ, templates ...string) string {
	for range 3 {
		template := pick(c.generator, templates...)
		if !c.usable(template) {
			continue
		}
		var filled []string
		result := hole.ReplaceAllStringFunc(template, func(h string) string {
			if h == "‹1›" {
				return filled[0]
			}
			filled = append(filled, c.deeper().fillHole(strings.Trim(h, "‹›"), t))
			return filled[len(filled)-1]
		})
		if !slices.Contains(filled, "") {
			return result
		}
	}
	return ""
}

func (c context) fillHole(h string, t *typ) string {
	if from, to, isRange := strings.Cut(h, ","); isRange {
		low, _ := strconv.Atoi(from)
		high, _ := strconv.Atoi(to)
		return c.value(span(low, high))
	}
	switch letter := h[len(h)-1]; letter {
	case 'T':
	case 'E':
		t = c.types['S'].index
	default:
		t = c.types[letter]
	}
	if t == nil {
		return ""
	}
	use := strings.IndexByte("=&@", h[0])
	if use < 0 {
		return c.value(t)
	}
	// $H+ refuses a field for a VAR parameter, and on the Lisa a call in an assignment to one.
	c.noFields = c.noFields || c.checked && access(use) != read
	if p := c.place(access(use), exactly(t)); p != nil {
		return p.text
	}
	return ""
}

// bare drops the parentheses around a whole expression.
func bare(expression string) string {
	if strings.ContainsAny(expression, "'{") || !strings.HasPrefix(expression, "(") {
		return expression
	}
	open := 0
	for i, character := range expression {
		switch character {
		case '(':
			open++
		case ')':
			if open--; open == 0 && i < len(expression)-1 {
				return expression
			}
		}
	}
	return expression[1 : len(expression)-1]
}
