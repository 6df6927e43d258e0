// Package tofpc holds the rules that turn Object Pascal into what Free Pascal
// compiles under -Mmacpas, with the meaning that Apple's compilers gave it. Each
// file has one rule or a few that belong together, and opens with a before and
// after.
package tofpc

import (
	"fmt"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/access"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/toobjpascal"
)

type direction struct {
	// Direction lends the names that Object Pascal reserves.
	engine.Direction
	supplied func(*project.File) bool
	facts    facts
	support  map[supportUnit]*engine.Support
}

// New returns the rules for one conversion. supplied tells lisaport's own units.
func New(supplied func(*project.File) bool) engine.Direction {
	return &direction{Direction: toobjpascal.New(), supplied: supplied, facts: newFacts(), support: newSupport()}
}

func (*direction) Converts(dialect ir.Dialect) bool { return dialect == ir.ObjectPascal }

func (d *direction) Reserved(key string) bool {
	return d.Direction.Reserved(key) || reservedWords[key] || objectMembers[key] || fieldWords[key] || globalWords[key]
}

func (*direction) Files() engine.FileRules {
	return engine.FileRules{Suffix: ".p", IncludeSuffix: ".inc.p", Reference: quotedPath, UnitName: unitName,
		SearchPath: unitPath, Bundled: convertedInPlace}
}

func (*direction) Finish(*engine.Conversion) {}

// rules is the visit of one root.
type rules struct {
	*engine.Unit
	shared *direction
	facts  *facts
	// switches are the directives that go above the heading.
	switches engine.Ordered[string, *edit.Rule]
	routines engine.Ordered[source.Span, *routine]
	used     map[supportUnit]bool
	renamed  map[source.Span]bool

	// The rest belongs to the analysis and the body at hand.
	analysis *project.Analysis
	effects  *effects
	body     *ir.Body
	context  context
}

// context is what the rules have learnt about the expressions of one body, on
// their way down from the statements.
type context struct {
	// needed is how many bytes of an integer's value count, if not all do.
	needed map[ir.Expr]int
	ranges map[ir.Expr]interval
	// counters bounds the variables of the FOR loops that are being visited.
	counters map[*ir.Var]interval
	// large holds the set expressions that their place makes a LargeSet.
	large map[ir.Expr]bool
	// followed holds the variable of each WITH that must be written out.
	followed map[*ir.WithClause]edit.Piece
	// held holds the copy of that variable which one use must read.
	held map[*ir.WithRef]edit.Piece
	// counted holds the loops whose variable is read after them.
	counted map[*ir.For]bool
	// done holds what another rule has dealt with; extracted what is computed
	// ahead into a variable; stored what is assigned to or passed by reference.
	done, extracted, stored map[ir.Expr]bool
	// listed holds the statements that others can be put before with no BEGIN.
	listed map[ir.Stmt]bool
	// printed and raw are the last Write, and the last call that handles bytes.
	printed, raw source.Span
}

func newContext() context {
	return context{needed: map[ir.Expr]int{}, ranges: map[ir.Expr]interval{}, counters: map[*ir.Var]interval{},
		done: map[ir.Expr]bool{}, extracted: map[ir.Expr]bool{}, stored: map[ir.Expr]bool{}, listed: map[ir.Stmt]bool{},
		counted: map[*ir.For]bool{}, large: map[ir.Expr]bool{}, held: map[*ir.WithRef]edit.Piece{}, followed: map[*ir.WithClause]edit.Piece{}}
}

// routine gathers the new variables of one body, which is known by its END.
type routine struct {
	begins    []source.Span
	variables engine.Ordered[edit.Name, addedVariable]
}

type addedVariable struct {
	rule        *edit.Rule
	declaration edit.Text
}

func (d *direction) Visit(u *engine.Unit) {
	r := &rules{Unit: u, shared: d, facts: &d.facts, used: map[supportUnit]bool{}, renamed: map[source.Span]bool{}}
	r.convertText()
	for _, a := range u.Analyses {
		r.analysis, r.effects = a, newEffects(a.Module, &d.facts)
		replaced := r.replaceAllocator()
		for _, part := range a.Parts() {
			r.body, r.context = nil, newContext()
			if replaced == nil || part != &a.Module.Part {
				r.convertDeclarations(part.Decls)
			}
			r.announceClasses(part)
			r.checkNames(part)
		}
		a.Module.EachBody(func(body *ir.Body) {
			if !replaced[body] {
				r.convertBody(body)
			}
		})
	}
	r.declareVariables()
	for directive, rule := range r.switches.All() {
		r.Edits.Before(rule, source.Span{File: u.Root.File.Text().File}, edit.Code("%s\n", edit.Literal(directive)))
	}
}

func (r *rules) convertBody(body *ir.Body) {
	r.body, r.context = body, newContext()
	if body.Routine != nil {
		r.convertDeclarations(body.Decls)
	}
	r.shadowResult()
	r.evaluateBothSides()
	r.keepCounters()
	r.convertCode(body.Code)
}

// convertCode visits each element before those inside it, so what a rule wraps
// around an operand for the sake of its place ends up outermost.
func (r *rules) convertCode(root ir.Element) {
	ir.Walk(root, func(e ir.Element) bool {
		if loop, ok := e.(*ir.For); ok {
			r.convertFor(loop)
			return false
		}
		if s, ok := e.(ir.Stmt); ok {
			r.convertStatement(s)
			return true
		}
		return r.convertExpression(e.(ir.Expr))
	})
}

func (r *rules) convertStatement(s ir.Stmt) {
	r.fixOrder(s)
	switch s := s.(type) {
	case *ir.Compound:
		r.convertList(s.List)
	case *ir.Repeat:
		r.convertList(s.List)
	case *ir.Assign:
		r.context.stored[s.Target] = true
		r.convertAssignment(s)
	case *ir.Case:
		r.cutSelector(s)
		r.dissolveEmptyCase(s)
	case *ir.With:
		r.followVariables(s)
	case *ir.Exit:
		r.exitProgram(s)
	}
}

func (r *rules) convertList(list []ir.Stmt) {
	for i, s := range list {
		if r.context.listed[s] = true; i > 0 {
			r.dropGetAfterSeek(list[i-1], s)
		}
	}
}

// convertExpression reports whether to go on into the operands.
func (r *rules) convertExpression(e ir.Expr) bool {
	if r.identifyClass(e) {
		return false
	}
	for _, arg := range access.ByReference(e) {
		r.context.stored[arg] = true
	}
	if isLargeSet(e.Type()) {
		r.use(setsUnit)
	}
	r.wrapInteger(e)
	switch e := e.(type) {
	case *ir.Constant:
		return r.convertConstant(e)
	case *ir.Call:
		r.convertCall(e)
	case *ir.BuiltinCall:
		r.convertBuiltin(e)
	case *ir.Binary:
		r.convertOperator(e)
	case *ir.Index:
		r.context.stored[e.X] = r.context.stored[e]
	case *ir.FieldRef:
		r.context.stored[e.X] = r.context.stored[e] && e.Field.Class == nil
		r.nameSubject(e.X, e.Span, e.Field.Name)
	case *ir.Cast:
		r.convertCast(e)
	case *ir.SetOf:
		r.buildSet(e)
	case *ir.Deref:
		r.openWindow(e)
	case *ir.AddressOf:
		r.convertAddress(e)
	}
	return true
}

// newVariable returns a new local of a body. The place and the role tell it
// from the others.
func (r *rules) newVariable(rule *edit.Rule, body *ir.Body, at source.Span, want string, of edit.Piece) edit.Name {
	name := engine.Local(body.Code.End, fmt.Sprint(want, at.Place(), at.End), want)
	if body.Routine == nil {
		name.Fresh.Home = source.Span{File: body.Code.End.File}
	}
	found := r.routines.Ensure(body.Code.End, &routine{})
	found.begins = engine.AppendNew(found.begins, body.Code.Begin)
	guard := r.GuardOf(at).Beyond(r.GuardOf(body.Code.End))
	found.variables.Ensure(name, addedVariable{rule, guard.Around(edit.Code("VAR %s: %s;", name, of))})
	return name
}

// declareVariables puts them just before BEGIN, where every type is known.
func (r *rules) declareVariables() {
	for _, found := range r.routines.All() {
		for _, begin := range found.begins {
			for _, variable := range found.variables.All() {
				r.Edits.LinesBefore(variable.rule, begin, edit.Code("%s%s\n", edit.Indent(begin), variable.declaration))
			}
		}
	}
}

// call makes an expression the argument of a function or cast.
func (r *rules) call(rule *edit.Rule, name edit.Piece, e ir.Expr) {
	r.Edits.Wrap(rule, r.spanOf(e), edit.Code("%s(", name), edit.Code(")"))
}

// spanOf returns the text of an expression. If $IFC chooses how that starts, it
// takes in the whole group, so that all settings edit the same span.
func (r *rules) spanOf(e ir.Expr) source.Span {
	span := e.At().Span
	for span.Start < span.End && len(r.Analyses) > 1 {
		before := r.Text(span.File).DirectivesIn(r.Previous(span))
		if len(before) == 0 || before[0].Kind != scan.IfC && before[0].Kind != scan.ElseC {
			break
		}
		last := r.GuardOf(r.Previous(span.After()))
		open := slices.DeleteFunc(r.GuardOf(e.At().Span), func(b project.Branch) bool {
			return slices.Contains(last, b) || b.If.Span.File != span.File || b.If.Span.Start >= span.Start
		})
		if len(open) == 0 {
			break
		}
		span.Start = open[len(open)-1].If.Span.Start
	}
	return span
}

// precede puts statements, each with its semicolon, before a statement.
func (r *rules) precede(rule *edit.Rule, s ir.Stmt, statements edit.Text) {
	span := s.At().Span
	switch {
	case r.context.listed[s] && edit.StartsLine(span) && len(statements) > 0:
		r.Edits.Before(rule, span, statements, edit.Code("\n%s", edit.Indent(span)))
	case r.context.listed[s]:
		r.Edits.Before(rule, span, statements, edit.Literal(" "))
	default:
		r.Edits.Wrap(rule, span, edit.Code("BEGIN %s ", statements), edit.Code(" END"))
		r.checkWhole(span)
	}
}

// checkWhole flags a stretch that gets a BEGIN and an END if $IFC could part them.
func (r *rules) checkWhole(span source.Span) {
	if last := r.Previous(span.After()); !r.GuardOf(span).Equal(r.GuardOf(last)) {
		r.Flag(span, "fpc-split-statement", "a $IFC splits this statement, which now needs a BEGIN and an END; check them under the other settings")
	}
}

func isReference(t ir.Type) bool { return ir.Is[*ir.Pointer](t) || ir.Is[*ir.Class](t) }

func isConstant(e ir.Expr) bool {
	_, ok := e.(*ir.Constant)
	return ok
}
