package proof

// The correspondence of symbols. That of a unit's interface depends on the two
// interfaces alone, so the unit's own proof and the proof of each root that
// uses it rest on the same one, and the proofs compose.

import (
	"slices"
	"strings"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// pairing maps each symbol and class to its counterpart, in both directions.
type pairing struct {
	symbols map[ir.Symbol]ir.Symbol
	classes map[*ir.Class]*ir.Class
}

func newPairing() pairing {
	return pairing{map[ir.Symbol]ir.Symbol{}, map[*ir.Class]*ir.Class{}}
}

// unitPair is two readings of one unit's interface, aligned when first needed.
type unitPair struct {
	a, b *ir.Interface
	// setting is the first under which these two readings met.
	setting scan.Setting
	once    sync.Once
	pairing
	// leftA and leftB hold what only one of the interfaces declares.
	leftA, leftB holdings
	// implied holds a routine for each classwide method that a class of 1983
	// overrides without saying so in the interface.
	implied map[override]*ir.Routine
}

// override is a class's own version of the method that slot introduced.
type override struct {
	class *ir.Class
	slot  *ir.Routine
}

// matcher finds and holds the correspondence for one pair of texts.
type matcher struct {
	*prover
	setting scan.Setting
	own     pairing
	// units holds the paired units in sight, under the name on either side.
	units map[string]*unitPair
	// trustNames is false for a second attempt, which goes by order alone.
	trustNames bool
	typeMemo
}

func (p *prover) newMatcher(a, b []*ir.Interface, setting scan.Setting) *matcher {
	m := &matcher{prover: p, setting: setting, own: newPairing(), units: map[string]*unitPair{}, trustNames: true}
	units := alignment[*ir.Interface]{a: slices.Clone(a), b: slices.Clone(b), pair: m.pairUnits,
		name: func(unit *ir.Interface) string { return unit.Name.Text }}
	units.byName()
	units.by(func(a, b *ir.Interface) bool {
		return p.counterpart[p.original.RootOf(a)] == p.converted.RootOf(b)
	})
	return m
}

func (m *matcher) pairUnits(a, b *ir.Interface) {
	shared, known := m.unitPairs.Load([2]*ir.Interface{a, b})
	if !known {
		shared, _ = m.unitPairs.LoadOrStore([2]*ir.Interface{a, b}, &unitPair{a: a, b: b, setting: m.setting})
	}
	pair := shared.(*unitPair)
	m.units[a.Name.Text], m.units[b.Name.Text] = pair, pair
}

// unitsInSight lists the units that some parts use, directly or not, each
// after those that it uses.
func unitsInSight(parts ...*ir.Part) []*ir.Interface {
	var listed []*ir.Interface
	for _, part := range parts {
		for _, use := range part.Uses {
			listed = append(listed, use.Unit)
		}
	}
	return ir.InSight(listed...)
}

// unit returns the aligned pair for the unit of that name, or nil.
func (m *matcher) unit(name string) *unitPair {
	pair := m.units[name]
	if pair != nil {
		pair.once.Do(func() { m.alignInterfaces(pair) })
	}
	return pair
}

func (p *prover) alignInterfaces(pair *unitPair) {
	m := p.newMatcher(unitsInSight(&pair.a.Part), unitsInSight(&pair.b.Part), pair.setting)
	m.narrows = narrows(pair.a.Dialect, pair.b.Dialect)
	pair.pairing, pair.implied = m.own, map[override]*ir.Routine{}
	pair.leftA.add(pair.a.Decls)
	pair.leftB.add(pair.b.Decls)
	pair.leftA.routines = append(pair.leftA.routines, p.impliedRoutines(p.original, pair.a, pair)...)
	pair.leftB.routines = append(pair.leftB.routines, p.impliedRoutines(p.converted, pair.b, pair)...)
	m.alignData(&pair.leftA, &pair.leftB)
	routines := newAlignment(m, pair.leftA.routines, pair.leftB.routines, m.fitRoutines)
	routines.byName()
	routines.byLikeName()
	routines.by(func(a, b *ir.Routine) bool { return (renews(a, b) || renews(b, a)) && m.fitRoutines(a, b) })
	routines.byOrder()
	pair.leftA.routines, pair.leftB.routines = routines.a, routines.b
	alignSymbols(m, &pair.leftA.routines, &pair.leftB.routines, m.fitFactory)
}

// renews reports whether a function is named as if it stood for a constructor.
func renews(function, constructor *ir.Routine) bool {
	return constructor.Kind == ir.Constructor && function.Kind == ir.Plain &&
		(strings.HasPrefix(function.Name.Key, "new") || strings.HasPrefix(function.Name.Key, "create"))
}

// partner returns the counterpart of a symbol, or nil.
func (m *matcher) partner(symbol ir.Symbol) ir.Symbol {
	if found := m.own.symbols[symbol]; found != nil {
		return found
	}
	if d := symbol.Declared(); d.Exported {
		if unit := m.unit(d.Unit); unit != nil {
			return unit.symbols[symbol]
		}
	}
	return nil
}

func (m *matcher) partnerClass(class *ir.Class) *ir.Class {
	if found := m.own.classes[class]; found != nil {
		return found
	}
	if unit := m.unit(class.Unit); unit != nil {
		return unit.classes[class]
	}
	return nil
}

func (m *matcher) pair(a, b ir.Symbol) { m.own.symbols[a], m.own.symbols[b] = b, a }

// holdings are the symbols that a block declares, by kind and in order.
type holdings struct {
	classes   []*ir.Class
	constants []*ir.Const
	types     []*ir.TypeName
	variables []*ir.Var
	// routines are those with no receiver: constructors come last.
	routines []*ir.Routine
}

func (h *holdings) add(decls []ir.Decl) {
	var ofClasses []*ir.Routine
	addRoutine := func(d *ir.RoutineDecl) {
		if r := d.Symbol; r != nil && r.Decl == d && r.Kind == ir.Plain {
			h.routines = append(h.routines, r)
		}
	}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ir.ConstDecl:
			h.constants = append(h.constants, d.Symbol)
		case *ir.VarDecl:
			h.variables = append(h.variables, d.Symbols...)
		case *ir.RoutineDecl:
			addRoutine(d)
		case *ir.MethodsBlock:
			for _, routine := range d.Routines {
				addRoutine(routine)
			}
		case *ir.TypePart:
			for _, t := range d.Types {
				if class, ok := t.Type.(*ir.ClassType); !ok {
					h.types = append(h.types, t.Symbol)
				} else if class.Class != nil {
					h.classes = append(h.classes, class.Class)
					ofClasses = append(ofClasses, filter(class.Class.Methods, func(r *ir.Routine) bool { return r.Kind != ir.Method })...)
				}
			}
		}
	}
	h.routines = append(h.routines, ofClasses...)
}

// with returns new lists that hold the symbols of h and then those of other.
func (h holdings) with(other holdings) holdings {
	return holdings{slices.Concat(h.classes, other.classes), slices.Concat(h.constants, other.constants), slices.Concat(h.types, other.types),
		slices.Concat(h.variables, other.variables), slices.Concat(h.routines, other.routines)}
}

func (h holdings) clone() holdings { return h.with(holdings{}) }

// data lists the constants, types and variables.
func (h holdings) data() []ir.Symbol {
	return slices.Concat(symbols(h.constants), symbols(h.types), symbols(h.variables))
}

func symbols[S ir.Symbol](list []S) (all []ir.Symbol) {
	for _, symbol := range list {
		all = append(all, symbol)
	}
	return all
}

func filter[T any](list []T, keep func(T) bool) (kept []T) {
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

type comparableSymbol interface {
	comparable
	ir.Symbol
}

func newAlignment[S comparableSymbol](m *matcher, a, b []S, fits func(a, b S) bool) *alignment[S] {
	return &alignment[S]{a: a, b: b, name: nameOf[S], fits: fits, pair: func(a, b S) { m.pair(a, b) }}
}

// alignSymbols pairs what it can of two lists, and leaves the rest in them.
func alignSymbols[S comparableSymbol](m *matcher, a, b *[]S, fits func(a, b S) bool) {
	l := newAlignment(m, *a, *b, fits)
	l.all(m.trustNames)
	*a, *b = l.a, l.b
}

// alignData pairs everything but the routines. Classes come first, since
// types are compared by their shape down to the classes in them.
func (m *matcher) alignData(a, b *holdings) {
	ofA := slices.Clone(a.classes)
	classes := alignment[*ir.Class]{a: a.classes, b: b.classes, name: (*ir.Class).String,
		fits: func(a, b *ir.Class) bool { return max(len(a.Fields)-len(b.Fields), len(b.Fields)-len(a.Fields)) <= 1 },
		pair: func(a, b *ir.Class) { m.own.classes[a], m.own.classes[b] = b, a }}
	classes.all(m.trustNames)
	a.classes, b.classes = classes.a, classes.b
	for _, class := range ofA {
		if other := m.own.classes[class]; other != nil {
			m.alignComponents(class, other)
		}
	}
	alignSymbols(m, &a.constants, &b.constants, func(a, b *ir.Const) bool { return a.Value == b.Value })
	alignSymbols(m, &a.types, &b.types, func(a, b *ir.TypeName) bool { return m.sameType(a.Type, b.Type) })
	alignSymbols(m, &a.variables, &b.variables, func(a, b *ir.Var) bool { return m.sameType(a.Type, b.Type) })
}

func (m *matcher) fitRoutines(a, b *ir.Routine) bool { return m.sameType(a.Signature, b.Signature) }

// alignComponents pairs the fields of two classes, and the methods that they
// introduce. An override follows its slot.
func (m *matcher) alignComponents(a, b *ir.Class) {
	x, y := m.fieldsOf(a, b), m.fieldsOf(b, a)
	for i := range min(len(x), len(y)) {
		m.pair(x[i], y[i])
	}
	methods := newAlignment(m, filter(a.Methods, introduces), filter(b.Methods, introduces), m.fitRoutines)
	methods.name = bareName
	methods.all(m.trustNames)
}

func introduces(r *ir.Routine) bool {
	return r.Kind == ir.Method && r.Overrides == nil && !r.Undeclared && r.Decl.Marker(ir.MarkOverride) == nil
}

// fieldsOf leaves out the word with which a root class makes up for the
// shorter tag of Object Pascal. It gets no counterpart, so nothing may use it.
func (m *matcher) fieldsOf(class, other *ir.Class) []*ir.Field {
	fields := class.Fields
	if m.parentOf(class) == nil && len(fields) == len(other.Fields)+1 && fields[0].Type == ir.Type(ir.Integer) {
		return fields[1:]
	}
	return fields
}

// parentOf passes over a root that the other side does without.
func (m *matcher) parentOf(class *ir.Class) *ir.Class {
	if class.Parent == nil || m.isStandardRoot(class.Parent) {
		return nil
	}
	return class.Parent
}

// isStandardRoot reports whether a class is the predefined Object of 1983, or
// the root class of a bundled unit that only one side uses.
func (m *matcher) isStandardRoot(class *ir.Class) bool {
	return class.Parent == nil && (class.Decl == nil && !class.Incomplete || m.isSupport(class.Unit))
}

// isSupport reports whether a unit is a bundled one that only one side uses.
// That the file of that name is the real one is checked with the roots.
func (m *matcher) isSupport(unit string) bool {
	return m.units[unit] == nil && m.bundled[strings.ToLower(unit)]
}
