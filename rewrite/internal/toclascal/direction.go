// Package toclascal holds the rules that turn Object Pascal into the Clascal of
// the Lisa Workshop 3.0. Each file has one rule, and opens with a before and
// after.
//
// The work has two halves. Visit rewrites a root's code where it stands, and
// draws an outline of its declarations. Finish, which knows the whole project,
// moves those declarations to where Clascal wants them, completes the USES
// clauses, and settles which names give way.
package toclascal

import (
	"strings"
	"sync"

	"lisaport/clascal"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/engine"
)

// direction holds what the rules gather from all roots. During the visits only
// the first group of fields may be read.
type direction struct {
	project *project.Project
	support supportUnits
	// unitNames holds the new names of roots by their old keys, and annexNames the unit
	// that each program would get.
	unitNames  map[string]string
	annexNames map[*project.Root]string
	twins      sync.Map // *source.File to *scan.Text

	roots engine.Ordered[*project.Root, *rules]
	// classes holds each class by the place of its name, and constructors by
	// that of the function which becomes its CREATE.
	classes, constructors map[source.Span]*class
	// starters holds the procedures that only ran a unit's creation blocks.
	starters map[source.Span]bool
	// resultTypes maps the name of a structured type to its whole declaration.
	resultTypes map[source.Span]source.Span
	clashes     []clash
	bridges     engine.Ordered[source.Span, *bridge]
	// doubted holds the names that have been flagged once for the whole project.
	doubted map[question]bool
}

// New returns the rules for one conversion of a project.
func New(p *project.Project) engine.Direction {
	d := &direction{project: p, classes: map[source.Span]*class{}, constructors: map[source.Span]*class{},
		starters: map[source.Span]bool{}, resultTypes: map[source.Span]source.Span{}, doubted: map[question]bool{}}
	d.findSupport()
	d.nameUnits()
	return d
}

func (*direction) Converts(dialect ir.Dialect) bool { return !dialect.IsClascal() }

func (*direction) Dialect() ir.Dialect { return ir.Clascal }

func (d *direction) Reserved(key string) bool {
	return isKeyword(key) || key == "self" || key == superselfKey || key == createKey ||
		clascal.Rules(ir.Clascal).Universe().Names[key] != nil || d.support.exports(key)
}

func isKeyword(word string) bool {
	return scan.NewWord(word).Kind(ir.Clascal).IsKeyword()
}

func (d *direction) Files() engine.FileRules {
	const suffix = ".text" // which $I implies, and $U must leave out
	return engine.FileRules{Suffix: suffix, IncludeSuffix: suffix, UnitDirectives: true, UnitName: d.unitName,
		Reference: func(relative string) string { return strings.TrimSuffix(relative, suffix) },
		Bundled:   func(*engine.Conversion, *project.Root) string { return clascal.UObject }}
}

// rules is the conversion of one root.
type rules struct {
	*engine.Unit
	shared *direction
	home   *source.File
	asked  map[question]bool

	outline
	canvas  canvas
	classes []*class
	listing listing
	// visit is dropped when the visit ends, since it holds on to the IR.
	*visit
}

// visit is what the settings together say of a root's code.
type visit struct {
	withPlans map[source.Span]withPlan
	routines  engine.Ordered[source.Span, *routine]
	classesAt map[source.Span]*class
	// helpers holds the forward direction's allocators and class functions, by
	// the place of their names.
	helpers map[source.Span]helper
	// opened holds the WITH clauses that are written out.
	opened map[*ir.WithClause]*opening
	// heldObjects holds, by the place of a component's name, the variable that
	// stands for the object of its WITH.
	heldObjects map[source.Span]*opening
	// uncertain holds the starts of the statements whose end $IFC chooses.
	uncertain  map[source.Span]bool
	usedLabels map[string]bool
	// jumps holds the loops that LEAVE or CYCLE refers to.
	jumps map[question]bool
	// linked holds the routines that turn out to be EXTERNAL.
	linked map[source.Span]bool
	// isConstructor holds the END of each body that becomes a CREATE.
	isConstructor map[source.Span]bool
	// allocations holds what each New makes, by the place of its variable.
	allocations engine.Ordered[source.Span, *allocation]
	topLevels   map[*ir.Scope]bool
	scopes      scopeIndex
}

// question is something about a place that needs one answer, however many
// settings raise it.
type question struct {
	about string
	at    source.Span
}

// first reports whether a question comes up for the first time.
func (r *rules) first(about string, at source.Span) bool {
	q := question{about, at}
	defer func() { r.asked[q] = true }()
	return !r.asked[q]
}

// flagOnce flags the first place in the project that has a code and a subject.
func (r *rules) flagOnce(subject string, at source.Span, code source.Code, format string, args ...any) {
	q := question{about: string(code) + " " + strings.ToLower(subject)}
	if !r.first(q.about, q.at) {
		return
	}
	r.Later(func(c *engine.Conversion) {
		if !r.shared.doubted[q] && c.Writable(at) {
			r.shared.doubted[q] = true
			c.Flag(at, code, format, args...)
		}
	})
}

func (d *direction) Visit(u *engine.Unit) {
	r := &rules{Unit: u, shared: d, home: u.Root.File.Text().File, asked: map[question]bool{}, visit: &visit{
		classesAt: map[source.Span]*class{}, helpers: map[source.Span]helper{}, opened: map[*ir.WithClause]*opening{},
		withPlans: map[source.Span]withPlan{}, heldObjects: map[source.Span]*opening{}, uncertain: map[source.Span]bool{}, usedLabels: map[string]bool{}, scopes: scopeIndex{},
		isConstructor: map[source.Span]bool{}, jumps: map[question]bool{}, linked: map[source.Span]bool{}, topLevels: map[*ir.Scope]bool{}}}
	if d.twinOf(r.home) != nil {
		r.restoreTwin()
	} else {
		r.convert()
	}
	r.visit = nil
	u.Share(func() { d.roots.Ensure(u.Root, r) })
}

func (r *rules) convert() {
	r.drawOutline()
	r.findClasses()
	r.restoreConstructors()
	r.restoreCreationBlocks()
	r.restoreHelpers()
	r.eachTopBody(r.findBridge)
	r.chooseMoves()
	r.surveyStatements()
	changes := make([]engine.Changes, len(r.Analyses))
	for i, a := range r.Analyses {
		changes[i] = engine.ChangesIn(a.Module)
		r.planWiths(a, changes[i])
	}
	for i, a := range r.Analyses {
		r.convertCode(a, changes[i])
	}
	r.EachPart(r.convertPart)
	r.convertText()
	r.finishAllocations()
	r.finishRoutines()
	r.noteListing()
}

// convertPart applies the rules about declarations and names.
func (r *rules) convertPart(a *project.Analysis, part *ir.Part) {
	r.convertDeclarations(part.Decls)
	for _, class := range part.Classes {
		r.checkComponents(class)
	}
	for i := range part.Refs {
		ref := &part.Refs[i]
		r.checkName(ref)
		r.qualify(ref)
		r.redirectResult(ref)
		r.replacePredeclared(ref)
		r.doubtComponent(a, ref)
		r.callConstructor(ref)
	}
}

func (d *direction) Finish(c *engine.Conversion) {
	d.chooseRoots()
	d.removeBridges(c)
	for _, r := range d.roots.All() {
		r.Edits = c.Edits
		r.arrange(c)
	}
	d.completeUses(c)
	d.paint(c)
	d.settleNames(c)
	d.renameVariables(c)
}
