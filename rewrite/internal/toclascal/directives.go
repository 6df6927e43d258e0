package toclascal

// Directives that the two compilers read differently.
//
//	{$R-,H-}                        {$R-}           MPW read only the first
//	{$LOAD dump}                    {LOAD dump}     the Lisa would take it for $L
//	{$IFC UNDEFINED qTrace}         {$IFC TRUE}
//	{$IFC qTrace & qDebug}          {$IFC qTrace AND qDebug}

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/once"
	"lisaport/rewrite/internal/edit"
)

var mpwDirective = &edit.Rule{Name: "mpw-directive", Reason: "The Lisa would read this directive otherwise than MPW did."}

// mpwOnly holds the directives that mean nothing on the Lisa, or something else.
var mpwOnly = []string{"SC", "J", "LOAD", "MC"}

// convertText applies the rules that go by tokens, and so reach every branch.
func (r *rules) convertText() {
	defined := map[source.Span]bool{}
	for _, stream := range r.Analyses[0].Streams {
		for _, variable := range stream.Defined {
			defined[variable.Span] = true
		}
	}
	for _, file := range r.Files {
		text := file.Text()
		r.convertWords(text)
		r.notePops(text)
		for d := range text.Directives() {
			r.convertDirective(d)
			r.convertCondition(d, defined)
		}
	}
	r.renameRoot()
}

func (r *rules) convertDirective(d *scan.Directive) {
	switch name := strings.ToUpper(d.Name.Text()); {
	case slices.Contains(mpwOnly, name) && d.Kind != scan.Include:
		r.Edits.Replace(mpwDirective, source.Span{File: d.Span.File, Start: d.Name.Start - 1, End: d.Name.Start})
		if name == "J" && len(d.Switches) > 0 && d.Switches[0].On {
			r.Flag(d.Span, "external-variable", "the Lisa cannot link to a variable that is defined elsewhere; export it from a unit")
		}
	case len(d.Switches) > 1:
		r.Edits.Replace(mpwDirective, d.Switches[0].Span.After().To(d.Switches[len(d.Switches)-1].Span))
	}
}

// mpwCondition matches the operators of $IFC and $SETC that the Lisa lacks.
var mpwCondition = once.Regexp(`(?i)\bUNDEFINED(?:\s+(\w+)|\s*\(\s*(\w+)\s*\))|\bOPTION\s*\([^)]*\)|\s?[&|]\s?`)

func (r *rules) convertCondition(d *scan.Directive, defined map[source.Span]bool) {
	if d.Kind != scan.IfC && d.Kind != scan.SetC {
		return
	}
	within := func(start, end int) source.Span {
		return source.Span{File: d.Span.File, Start: d.Argument.Start + int32(start), End: d.Argument.Start + int32(end)}
	}
	for _, m := range mpwCondition().FindAllStringSubmatchIndex(d.Argument.Text(), -1) {
		span, variable := within(m[0], m[1]), within(max(m[2], m[4]), max(m[3], m[5]))
		switch text := strings.TrimSpace(span.Text()); {
		case text == "&":
			r.Edits.Replace(mpwDirective, span, edit.Literal(" AND "))
		case text == "|":
			r.Edits.Replace(mpwDirective, span, edit.Literal(" OR "))
		case variable.Start == variable.End:
			r.Edits.Replace(mpwDirective, span, edit.Literal("FALSE"))
			r.Flag(span, "fixed-condition", "the Lisa cannot test an option, so this is now FALSE")
		default:
			value := map[bool]string{true: "FALSE", false: "TRUE"}[defined[variable]]
			r.Edits.Replace(mpwDirective, span, edit.Literal(value))
			if !r.givesDefault(d, variable) {
				r.Flag(span, "fixed-condition", "the Lisa cannot test whether %s is set, so this is now %s", variable.Text(), value)
			}
		}
	}
}

// givesDefault reports whether a $IFC only sets the variable that it tests. A
// value from outside still wins over that.
func (r *rules) givesDefault(d *scan.Directive, variable source.Span) bool {
	group := r.groups.Get(d)
	if group == nil || len(r.Tokens(d.Span.To(group.End.Span))) != 3 {
		return false
	}
	inner := r.directivesIn(r.Next(d.Span))
	return len(inner) == 1 && len(inner[0].Assignments) == 1 &&
		inner[0].Assignments[0].Variable.Word.Key(ir.ObjectPascal) == ir.ObjectPascal.Key(variable.Text())
}

func (r *rules) directivesIn(span source.Span) []*scan.Directive {
	return r.Text(span.File).DirectivesIn(span)
}

// uncheckedStore matches the {$PUSH}{$R-} that the forward direction puts
// before a cast that is stored into, up to the cast.
func (r *rules) uncheckedStore(push source.Span) (opening source.Span, ok bool) {
	if push.File == nil || !storeThroughCast().MatchString(push.File.Text[push.Start:min(len(push.File.Text), int(push.Start)+200)]) {
		return source.Span{}, false
	}
	return push.To(r.Next(r.Next(push)).Before()), true
}

var storeThroughCast = once.Regexp(`^\{\$PUSH\}\{\$R-\} [\w%]+\([^;{]*\)\s*(:=|,|\)) \{\$POP\}`)
