package toclascal

// Several rules need work done ahead of a statement, or after it. A frame
// gathers that for one statement, and adds BEGIN and END where the statement
// stands alone.

import (
	"cmp"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

// site is where in a routine a statement stands.
type site struct {
	analysis *project.Analysis
	body     *ir.Body
	scope    *ir.Scope
	changes  engine.Changes
	// listed is set if more statements may stand beside it, and pinned if a
	// WITH around it points into an object.
	listed, pinned bool
}

type frame struct {
	*rules
	site
	stmt          ir.Stmt
	before, after edit.Text
	// again is the jump that ends each round of a loop that has become an IF.
	again edit.Text
	// rule is set once the statement has become several. endRule is for an
	// after that only closes what a replaced heading opens.
	rule, endRule *edit.Rule
	// pending holds the operands that are evaluated but not yet used, and
	// settled the expressions that a variable has replaced.
	pending []ir.Expr
	settled map[ir.Element]bool
	// point is where work is done ahead, changing the switches that change from
	// there on, and unchecked is set if the statement is put under $H-.
	point     source.Span
	changing  ir.Switches
	unchecked bool
	// taken counts the temporaries of each kind that the statement uses.
	taken map[string]int
}

// surveyStatements finds the labels in use, and the statements whose own
// expressions $IFC cuts.
func (r *rules) surveyStatements() {
	ends := map[source.Span]int32{}
	for _, a := range r.Analyses {
		for _, part := range a.Parts() {
			r.topLevels[part.Scope] = true
			for _, ref := range part.Refs {
				if _, label := ref.Symbol.(*ir.Label); label {
					r.usedLabels[ref.Name.Key] = true
				}
			}
		}
		a.Module.EachBody(r.findJumps)
		if len(r.Analyses) == 1 {
			return
		}
		a.Module.EachBody(func(body *ir.Body) {
			ir.Walk(body.Code, func(e ir.Element) bool {
				s, isStatement := e.(ir.Stmt)
				if isStatement {
					span := s.At().Span
					r.uncertain[span.Before()] = r.uncertain[span.Before()] || cmp.Or(ends[span.Before()], span.End) != span.End
					ends[span.Before()] = span.End
				}
				return isStatement
			})
		})
	}
}

// isCut reports whether $IFC keeps a rule from taking the statement apart.
func (f *frame) isCut() bool {
	span := f.stmt.At().Span
	if whole, _ := f.balanced(span); whole != span || f.uncertain[span.Before()] {
		return true
	}
	return slices.ContainsFunc(engine.ExpressionsOf(f.stmt), func(e ir.Element) bool {
		return slices.ContainsFunc(f.directivesIn(e.At().Span), func(d *scan.Directive) bool { return d.Kind == scan.IfC })
	})
}

func (r *rules) convertCode(a *project.Analysis, changes engine.Changes) {
	a.Module.EachBody(func(body *ir.Body) {
		if it := r.itemAt(body.Code.End); it != nil && it.dropped != nil {
			return
		}
		if body.Routine != nil {
			r.checkGroups(r.namesIn(body.Scope))
			r.startWithResult(body)
			r.convertDeclarations(body.Decls)
		}
		r.convertStatement(site{analysis: a, body: body, scope: body.Scope, changes: changes}, body.Code)
	})
}

func (r *rules) convertStatement(at site, s ir.Stmt) {
	if s == nil {
		return
	}
	f := &frame{rules: r, site: at, stmt: s}
	inner := at
	if with, ok := s.(*ir.With); ok {
		inner = f.openWith(with)
	}
	unchecked := f.guardHandles(inner)
	f.convertOwn()
	f.close(unchecked)
	for _, e := range engine.ExpressionsOf(s) {
		f.scope = inner.scope
		f.convertElement(nil, e)
	}
	children, listed := childrenOf(s)
	f.endRound()
	for _, child := range children {
		inner.listed = listed
		r.convertStatement(inner, child)
	}
}

func childrenOf(s ir.Stmt) (children []ir.Stmt, listed bool) {
	switch s := s.(type) {
	case *ir.Compound:
		return s.List, true
	case *ir.Repeat:
		return s.List, true
	case *ir.If:
		children = []ir.Stmt{s.Then, s.Else}
	case *ir.While:
		children = []ir.Stmt{s.Body}
	case *ir.For:
		children = []ir.Stmt{s.Body}
	case *ir.With:
		children = []ir.Stmt{s.Body}
	case *ir.Labeled:
		children = []ir.Stmt{s.Body}
	case *ir.Case:
		for _, arm := range s.Arms {
			children = append(children, arm.Body)
		}
		children = append(children, s.Otherwise)
	}
	return children, false
}

// convertOwn applies the rules about the statement itself.
func (f *frame) convertOwn() {
	f.shortCircuit()
	switch s := f.stmt.(type) {
	case *ir.Assign:
		f.assignField(s)
	case *ir.Case:
		for _, arm := range s.Arms {
			f.convertLabels(arm.Labels)
		}
	case *ir.Exit:
		f.exit(s)
	case *ir.Jump:
		f.jump(s)
	case *ir.CallStmt:
		f.dropStart(f.site, s)
		if call, ok := s.X.(*ir.BuiltinCall); ok {
			f.convertProcedure(call)
		}
	}
	f.placeLeave()
}

// close writes what the frame has gathered.
func (f *frame) close(unchecked bool) {
	before, after := f.before, f.after
	if unchecked && len(before) > 0 {
		before = edit.Code("{$H-} %s{$H+} ", before)
	}
	if f.rule != nil && !f.listed {
		before, after = edit.Code("BEGIN %s", before), edit.Code("%s END", after)
	}
	f.Edits.Wrap(cmp.Or(f.rule, f.endRule), f.stmt.At().Span, before, after)
}

// convertElement applies the rules about expressions, outermost first.
func (f *frame) convertElement(parent, e ir.Element) {
	f.restoreHelperCall(f.site, parent, e)
	for _, operand := range charOperands(e) {
		f.Edits.Wrap(charString, operand.At().Span, edit.Code("%s(", f.fromMPW(f.scope, "StringOf")), edit.Code(")^"))
	}
	switch e := e.(type) {
	case *ir.Call:
		if f.isLisaRoutine(e) {
			f.restoreLisaRoutine(f.site, e)
		}
		f.passResult(e)
		f.noteBridgeCall(e)
	case *ir.BuiltinCall:
		if !f.convertBuiltin(e) {
			return
		}
	case *ir.Binary:
		f.convertOperator(e)
	case *ir.Constant:
		if !f.convertConstant(f.scope, e, true) {
			return
		}
	case *ir.AddressOf:
		if call, ok := parent.(*ir.Call); !ok || !f.isLisaRoutine(call) {
			f.convertAddress(e)
		}
	case *ir.ClassRef:
		if member, ok := parent.(*ir.BuiltinCall); !ok || member.Op != ir.Member {
			f.classValue(f.site, e)
		}
	}
	for _, operand := range operandsOf(e) {
		f.convertElement(e, operand)
	}
}

// operandsOf returns the expressions directly inside an element.
func operandsOf(e ir.Element) (operands []ir.Expr) {
	ir.Walk(e, func(part ir.Element) bool {
		if part != e {
			operands = append(operands, part.(ir.Expr))
		}
		return part == e
	})
	return operands
}

// tokenAfter returns the keyword or sign that follows an expression.
func (f *frame) tokenAfter(e ir.Element) source.Span {
	return f.NextActive(f.analysis, f.lastToken(e.At().Span))
}
