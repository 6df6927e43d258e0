// Package toobjpascal holds the rules that turn Clascal into the Object Pascal
// that MPW Pascal compiles. Each file has one rule, and opens with a before
// and after.
package toobjpascal

import (
	"strings"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/internal/project"
	"lisaport/objpascal"
	"lisaport/rewrite/internal/clash"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

// direction holds what the rules gather from all roots. Only work that was
// put off touches it.
type direction struct {
	clashes   clash.List
	layouts   layouts
	startUp   startUp
	bridges   map[edit.Name]bool
	classEnd  map[source.Span][]classPlace
	support   supportUnits
	prologues prologues
	// classwideOverrides holds the guards of the bodies of each.
	classwideOverrides map[methodKey][]engine.Guard
}

// New returns the rules for one conversion.
func New() engine.Direction {
	return &direction{bridges: map[edit.Name]bool{}, classEnd: map[source.Span][]classPlace{},
		layouts: layouts{measured: map[source.Span]source.Span{}}, support: newSupportUnits(), prologues: prologues{},
		classwideOverrides: map[methodKey][]engine.Guard{},
		startUp:            startUp{initialised: map[*project.Root]bool{}}}
}

func (*direction) Converts(dialect ir.Dialect) bool { return dialect.IsClascal() }

func (*direction) Dialect() ir.Dialect { return ir.ObjectPascal }

func (*direction) Reserved(key string) bool {
	word := scan.NewWord(key)
	return word.Kind(ir.ObjectPascal).IsKeyword() || newlyReserved(key) || objpascal.Rules(false).Universe().Names[key] != nil
}

func (*direction) Files() engine.FileRules {
	return engine.FileRules{Suffix: ".p", IncludeSuffix: ".inc.p", Reference: macintoshPath, UnitDirectives: true, Bundled: bundledTwin}
}

// macintoshPath writes a/b as :a:b and ../a as ::a.
func macintoshPath(relative string) string {
	if !strings.Contains(relative, "/") {
		return relative
	}
	return ":" + strings.ReplaceAll(strings.ReplaceAll(relative, "../", ":"), "/", ":")
}

// rules is the visit of one root.
type rules struct {
	*engine.Unit
	shared *direction
	home   *source.File

	// What the settings together say of each routine and block.
	routines engine.Ordered[source.Span, *routine]
	blocks   engine.Ordered[source.Span, *block]
	classes  engine.Ordered[source.Span, *class]
	// methods holds the headings that are a method's under some setting.
	methods map[source.Span]bool
	// exports are the headings that the interface gains.
	exports       engine.Lines
	overrides     engine.Ordered[source.Span, *override]
	blocksByClass map[*ir.Class]*ir.MethodsBlock
	// ownBodies holds the guards of each method's bodies here, and split the
	// methods whose own body is called statically.
	ownBodies map[methodKey][]engine.Guard
	split     map[methodKey]bool
	// allocations holds the THISCLASS of each NewObject.
	allocations map[source.Span]bool
	asked       map[question]bool
}

// question is something about one or two places that needs one answer,
// however many settings raise it.
type question struct {
	about      string
	one, other source.Span
}

// first reports whether a question comes up for the first time.
func (r *rules) first(q question) bool {
	defer func() { r.asked[q] = true }()
	return !r.asked[q]
}

func (r *rules) askOnce(q question, answer func(*engine.Conversion)) {
	if r.first(q) {
		r.Later(answer)
	}
}

func (d *direction) Visit(u *engine.Unit) {
	r := &rules{Unit: u, shared: d, home: u.Root.File.Text().File, methods: map[source.Span]bool{},
		split: map[methodKey]bool{}, ownBodies: map[methodKey][]engine.Guard{}, allocations: map[source.Span]bool{},
		blocksByClass: map[*ir.Class]*ir.MethodsBlock{}, asked: map[question]bool{}}
	for _, a := range u.Analyses {
		r.surveyRoutines(a)
	}
	for _, a := range u.Analyses {
		r.supplyBodies(a)
	}
	u.EachPart(r.convertPart)
	for _, a := range u.Analyses {
		r.convertCode(a)
	}
	r.convertText()
	r.confineVariables()
	r.confineLabels()
	r.finishBlocks()
	r.finishRoutines()
	r.finishOverrides()
	r.finishClasses()
	r.planStartUp()
}

// convertPart applies the rules about declarations and names.
func (r *rules) convertPart(a *project.Analysis, part *ir.Part) {
	for _, decl := range part.Decls {
		switch d := decl.(type) {
		case *ir.TypePart:
			r.announceClasses(part, d)
		case *ir.MethodsBlock:
			r.dissolveBlock(a, d)
		case *ir.RoutineDecl:
			r.moveExternal(a, d)
		}
	}
	for _, class := range part.Classes {
		r.convertClass(a, class)
	}
	r.supplySemicolons(part)
	for i := range part.Refs {
		ref := &part.Refs[i]
		r.checkName(a, ref)
		r.redirectName(ref)
		r.replacePredeclared(ref)
		r.flagRunTime(ref)
	}
	r.checkUnitNames(a, part)
}

// site is where in a routine a statement or expression stands.
type site struct {
	analysis *project.Analysis
	body     *ir.Body
	stmt     ir.Stmt
	// withs are the enclosing WITH clauses.
	withs []*ir.WithClause
}

// convertCode applies the rules about statements and expressions.
func (r *rules) convertCode(a *project.Analysis) {
	changes := sync.OnceValue(func() engine.Changes { return engine.ChangesIn(a.Module) })
	a.Module.EachBody(func(body *ir.Body) {
		var walk func(at site, root ir.Element)
		walk = func(at site, root ir.Element) {
			ir.Walk(root, func(e ir.Element) bool {
				if with, ok := e.(*ir.With); ok && e != root {
					walk(at, with)
					return false
				}
				if stmt, ok := e.(ir.Stmt); ok {
					at.stmt = stmt
					r.convertStatement(at, changes)
					if with, ok := e.(*ir.With); ok {
						at.withs = append(at.withs[:len(at.withs):len(at.withs)], with.Clauses...)
					}
					return true
				}
				r.convertExpression(at, e.(ir.Expr))
				return true
			})
		}
		walk(site{analysis: a, body: body}, body.Code)
	})
}

func (r *rules) convertStatement(at site, changes func() engine.Changes) {
	r.guardHandles(at)
	switch s := at.stmt.(type) {
	case *ir.Assign:
		r.assignSelfUnchecked(at, s)
		r.flagLongLiteral(s.Value, s.Target.Type())
		r.storeThroughCast(at, s.Target)
	case *ir.With:
		r.bindOnce(at, s, changes)
		for _, clause := range s.Clauses {
			r.nameAddress(at, clause.Subject)
		}
	case *ir.Exit:
		r.exitWithResult(s)
	}
}

func (r *rules) convertExpression(at site, e ir.Expr) {
	for _, arg := range access.ByReference(e) {
		r.passSelfField(at, arg)
		r.storeThroughCast(at, arg)
	}
	r.noteLayoutUse(e)
	switch e := e.(type) {
	case *ir.Cast:
		r.first(castOf(e.X))
	case *ir.Call:
		r.convertCall(at, e)
		r.allocate(at, e)
	case *ir.BuiltinCall:
		r.convertBuiltin(at, e)
	case *ir.ClassRef:
		r.classValue(at, e)
	case *ir.Constant:
		r.wrapProduct(at, e)
	case *ir.Binary:
		r.widenSums(at, e)
	case *ir.Unresolved:
		r.convertUnresolved(at, e)
	}
}

func (d *direction) Finish(c *engine.Conversion) {
	d.startUp.finish(c)
	d.layouts.finish(c, d)
	d.clashes.Settle(c)
}
