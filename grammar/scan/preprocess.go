package scan

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Host finds what a text refers to.
type Host interface {
	// Include returns the file that a $I names, or nil.
	Include(d *Directive) *Text
	// Use sets use.Unit, and lets that unit's interface act on env.
	Use(use *ir.Use, env *Environment)
}

// Preprocessor reads one root: first its Head and then the Rest.
type Preprocessor struct {
	env  *Environment
	host Host
	// prologue is set above the UNIT line of a used unit.
	prologue *aside

	files    []reading
	open     *Conditional
	inElse   bool
	active   bool
	pushed   []ir.Switches
	clause   Kind // Unit or Uses while inside that heading or clause
	unitFile source.Span
	illegal  source.Span // the last Illegal token, since a line reports only its first
	out      *Stream
	// tokens counts those of every file opened, and nesting the open $IFC groups.
	tokens, nesting int
	refused         bool
}

// reading is the position in one open file.
type reading struct {
	text        *Text
	token, mark int32
}

// NewPreprocessor starts to read a root under env. With a nil host, includes
// and used units are absent.
func NewPreprocessor(text *Text, env *Environment, host Host) *Preprocessor {
	return &Preprocessor{env: env, host: host, files: []reading{{text: text}}, active: true, out: &Stream{}, tokens: len(text.Tokens)}
}

// UsedHead is Head for a unit that another root uses, whose directives above
// the UNIT line do not reach that user.
func (p *Preprocessor) UsedHead() *Stream {
	if text := p.files[0].text; len(text.marks) > 0 && text.marks[0].directive != nil {
		p.prologue = new(p.env.stepAside())
		defer p.leavePrologue() // a damaged heading may never end
	}
	return p.Head()
}

// leavePrologue ends the text above a used unit's heading. Its switches never
// reach the user, and its variables only in MPW.
func (p *Preprocessor) leavePrologue() {
	if p.prologue != nil {
		p.env.stepBack(*p.prologue, p.env.dialect == ir.ObjectPascal)
		p.prologue = nil
	}
}

// Head returns the text of a unit before IMPLEMENTATION or its final END.
func (p *Preprocessor) Head() *Stream { return p.read(true) }

// Rest returns the text up to the final END and its dot.
func (p *Preprocessor) Rest() *Stream {
	stream := p.read(false)
	if p.refused {
		return stream
	}
	if len(p.files) == 0 || len(stream.Runs) == 0 {
		p.reportOpenGroup()
		return stream
	}
	// A $ENDC may follow the final dot, but none may be missing.
	for _, m := range p.files[0].text.marks[p.files[0].mark:] {
		if d := m.directive; d != nil && p.open != nil && (d.Kind == IfC || d.Kind == ElseC || d.Kind == EndC) {
			p.conditional(d)
		}
	}
	p.reportOpenGroup()
	return stream
}

func (p *Preprocessor) reportOpenGroup() {
	if p.open != nil {
		p.out.Diagnostics.Errorf(p.open.If.Span, "syntax-conditional", "this $IFC has no $ENDC")
	}
}

func (p *Preprocessor) read(head bool) *Stream {
	p.out = &Stream{End: p.out.End} // the rest is empty if the head ran to the end
	defer p.dropIfRefused()
	if head && len(p.files) > 0 {
		p.out.Runs = make([]Run, 0, p.files[0].text.headMarks+1)
	}
	for len(p.files) > 0 && !p.refused {
		f := &p.files[len(p.files)-1]
		stop := int32(len(f.text.Tokens))
		if int(f.mark) < len(f.text.marks) {
			stop = f.text.marks[f.mark].index
		}
		switch {
		case f.text.cut:
			p.refuse(f.text.Span(0), "this file has more than %d tokens", maxTokens)
		case len(p.out.Diagnostics) >= maxErrors:
			p.refuse(p.out.Diagnostics[len(p.out.Diagnostics)-1].Span, "giving up after %d errors", maxErrors)
		case f.token < stop && p.active && p.clause != EOF:
			p.clauseToken(f)
		case f.token < stop:
			p.take(f, stop)
		case int(stop) == len(f.text.Tokens):
			end := int32(len(f.text.File.Text))
			p.out.End = source.Span{File: f.text.File, Start: end, End: end}
			p.files = p.files[:len(p.files)-1]
		case f.text.marks[f.mark].directive != nil:
			f.token++
			f.mark++
			p.directive(f.text.marks[f.mark-1].directive)
		default:
			if done := p.landmark(f, head); done {
				return p.out
			}
		}
	}
	return p.out
}

// take moves past the tokens before stop, and keeps them if they are active.
func (p *Preprocessor) take(f *reading, stop int32) {
	if p.active {
		runs := p.out.Runs
		if n := len(runs) - 1; n >= 0 && runs[n].Text == f.text && runs[n].To == f.token && runs[n].Switches == p.env.switches {
			runs[n].To = stop
		} else {
			p.out.Runs = append(runs, Run{f.text, f.token, stop, p.env.switches, p.open})
		}
	} else {
		p.skip()
	}
	f.token = stop
}

func (p *Preprocessor) skip() {
	if p.inElse {
		p.open.SkippedElse = true
	} else {
		p.open.SkippedFirst = true
	}
}

// landmark handles a marked token, and reports whether the stream ends there.
func (p *Preprocessor) landmark(f *reading, head bool) bool {
	token, span := f.text.Tokens[f.token], f.text.Span(int(f.token))
	kind := token.Kind(p.env.dialect)
	if p.active && head && (kind == Implementation || kind == Dot) {
		if runs := p.out.Runs; kind == Dot && len(runs) > 0 {
			f.token-- // END belongs to the rest
			runs[len(runs)-1].To--
		}
		p.out.End = f.text.Span(int(f.token))
		return true
	}
	f.mark++
	switch {
	case kind == Illegal && (p.active || span.Text()[0] == '{' || span.Text()[0] == '('):
		if last := p.illegal; last.File != span.File || last.End > span.Start || strings.ContainsAny(span.File.Text[last.End:span.Start], "\r\n") {
			reportIllegal(span, &p.out.Diagnostics)
		}
		p.illegal = span
	case !p.active:
	case kind == Unit || kind == Uses:
		p.clause = kind
	case kind == Ident:
		if p.env.switches&ir.PercentNames == 0 && strings.Contains(span.Text(), "%") {
			p.out.PercentNames = append(p.out.PercentNames, span)
		}
		if p.clause != EOF {
			p.clauseToken(f)
			return false
		}
	}
	p.take(f, f.token+1)
	if p.active && kind == Dot {
		p.out.End = span.After()
		return true
	}
	return false
}

// clauseToken reads one token of a unit heading or a USES clause. Each unit
// is resolved at once, since a $IFC later in the list may depend on it.
func (p *Preprocessor) clauseToken(f *reading) {
	index := int(f.token)
	p.take(f, f.token+1)
	switch kind := f.text.Tokens[index].Kind(p.env.dialect); {
	case kind == Ident && p.clause == Uses:
		use := &ir.Use{Name: f.text.Ident(index, p.env.dialect), File: p.unitFile}
		p.out.Uses = append(p.out.Uses, use)
		if p.host != nil {
			p.host.Use(use, p.env)
		}
		p.unitFile = source.Span{}
	case kind != Ident && kind != Comma:
		p.clause = EOF
		p.leavePrologue()
	}
}

func (p *Preprocessor) directive(d *Directive) {
	if d.Kind == IfC || d.Kind == ElseC || d.Kind == EndC {
		p.conditional(d)
		return
	}
	if !p.active {
		if d.Kind == Include {
			p.skip()
		}
		return
	}
	switch d.Kind {
	case SwitchList:
		p.env.setSwitches(d.Switches)
	case UnitFile:
		p.unitFile = d.Argument
	case Include:
		p.include(d)
	case SetC:
		if d.malformed {
			p.reportMalformed(d, "a name, := and an expression")
		}
		for _, a := range d.Assignments {
			if _, defined := p.env.Lookup(a.Variable.Word); !defined {
				p.out.Created = append(p.out.Created, a.Variable.Span)
			}
			p.env.set(a, p.evaluate(a.Value))
			p.noteSpelling(a.Variable)
			value, _ := p.env.Lookup(a.Variable.Word)
			p.out.Variables = append(p.out.Variables, VariableUse{Variable: a.Variable, Value: value, Defined: true, Assigned: true})
		}
	case Push:
		p.pushed = append(p.pushed, p.env.switches)
	case Pop:
		if n := len(p.pushed) - 1; n >= 0 && p.env.dialect == ir.ObjectPascal {
			p.env.switches, p.pushed = p.pushed[n], p.pushed[:n]
		}
	}
	if d.Kind == SwitchList || d.Kind == SetC || d.Kind == Push || d.Kind == Pop {
		p.out.Actions = append(p.out.Actions, Action{d, p.open, p.env.switches})
	}
}

func (p *Preprocessor) reportMalformed(d *Directive, needed string) {
	if name := strings.ToUpper(d.Name.Text()); d.tooLong {
		p.out.Diagnostics.Errorf(d.Span, "syntax-directive", "this $%s has more than %d tokens", name, maxConditionTokens)
	} else {
		p.out.Diagnostics.Errorf(d.Span, "syntax-directive", "$%s needs %s", name, needed)
	}
}

func (p *Preprocessor) evaluate(c *Condition) int32 {
	value := c.Evaluate(p.env.switches, func(variable *Condition, tested bool) (int32, bool) {
		value, defined := p.env.Lookup(variable.Word)
		if !defined && !tested {
			p.out.Undefined = append(p.out.Undefined, variable)
		} else if defined && tested {
			p.out.Defined = append(p.out.Defined, variable)
		}
		p.noteSpelling(variable)
		p.out.Variables = append(p.out.Variables, VariableUse{Variable: variable, Value: value, Defined: defined, Tested: tested})
		return value, defined
	})
	return int32(int16(value))
}

func (p *Preprocessor) noteSpelling(use *Condition) {
	if first := p.env.vars[use.Word.Key(p.env.dialect)].name; first != nil && first.mpwKey != use.Word.mpwKey {
		p.out.Respelled = append(p.out.Respelled, Respelling{use.Span, first.Text})
	}
}

func (p *Preprocessor) conditional(d *Directive) {
	group := p.open
	switch {
	case d.Kind == IfC && p.nesting == maxConditionalDepth:
		p.refuse(d.Span, "$IFC is nested more than %d deep", maxConditionalDepth)
	case d.Kind == IfC:
		p.nesting++
		group = &Conditional{If: d, Outer: p.open, InElse: p.inElse, Reached: p.active}
		if taken, forced := p.env.forced[d]; forced {
			group.Taken = taken
		} else if p.active && d.malformed {
			p.reportMalformed(d, "an expression")
		} else if p.active {
			group.Taken = p.evaluate(d.Condition)&1 != 0
		}
		p.out.Conditionals = append(p.out.Conditionals, group)
		p.open, p.inElse, p.active = group, false, group.Reached && group.Taken
	case group == nil:
		p.out.Diagnostics.Errorf(d.Span, "syntax-conditional", "this $%s has no $IFC", d.Name.Text())
	case d.Kind == EndC:
		group.End = d
		p.nesting--
		p.open, p.inElse, p.active = group.Outer, group.InElse, group.Reached
	case p.inElse:
		p.out.Diagnostics.Errorf(d.Span, "syntax-conditional", "this $IFC already has an $ELSEC")
	default:
		group.Else = d
		p.inElse, p.active = true, group.Reached && !group.Taken
	}
}

func (p *Preprocessor) include(d *Directive) {
	var text *Text
	if p.host != nil {
		text = p.host.Include(d)
	}
	switch {
	case text != nil && slices.ContainsFunc(p.files, func(f reading) bool { return f.text == text }):
		p.out.Diagnostics.Errorf(d.Span, "include-cycle", "%s includes itself", d.Argument.Text())
	case len(p.files) > maxIncludeDepth:
		p.refuse(d.Span, "includes are nested more than %d deep", maxIncludeDepth)
	case len(p.out.Includes) >= maxIncludes:
		p.refuse(d.Span, "more than %d files are included", maxIncludes)
	case text != nil && p.tokens+len(text.Tokens) > maxTokens:
		p.refuse(d.Span, "with this include, the program or unit has more than %d tokens", maxTokens)
	default:
		p.out.Includes = append(p.out.Includes, Inclusion{d, text})
		if text != nil {
			p.files, p.tokens = append(p.files, reading{text: text}), p.tokens+len(text.Tokens)
		}
	}
}
