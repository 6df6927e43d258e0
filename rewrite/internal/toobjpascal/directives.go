package toobjpascal

// Directives that the two compilers read differently.
//
//	{$R-,H-}                        {$R-}{$H-}      MPW reads only the first of a chain
//	{$SC+}                          {SC+}           meant nothing on the Lisa
//	{$IFC fDebugged}                {$IFC fDebugGeneral}  as first spelled

import (
	"strings"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

var lisaDirective = &edit.Rule{Name: "directive", Reason: "MPW Pascal would read this directive otherwise than the Lisa did."}

// mpwOnly holds the switches that the Lisa ignored and MPW obeys.
var mpwOnly = map[string]bool{"SC": true, "J": true, "MC68020": true, "MC68881": true}

func (r *rules) convertDirective(d *scan.Directive) {
	opener, closer := "{$", "}"
	if d.Span.Text()[0] == '(' {
		opener, closer = "(*$", "*)"
	}
	dollar := source.Span{File: d.Span.File, Start: d.Span.Start + int32(len(opener)) - 1, End: d.Span.Start + int32(len(opener))}
	if d.Kind == scan.Push || d.Kind == scan.Pop {
		r.Edits.Replace(lisaDirective, dollar)
	}
	for i, s := range d.Switches {
		start := opener
		if mpwOnly[s.Name] || s.Name == "C" {
			start = strings.TrimSuffix(opener, "$")
		}
		if s.Name == "C" && !s.On {
			r.Flag(d.Span, "code-switch", "the Lisa made no code from here on, which MPW Pascal cannot do; remove what should not be compiled")
		}
		if i > 0 {
			r.Edits.Replace(lisaDirective, d.Switches[i-1].Span.After().To(s.Span.Before()), edit.Literal(closer+start))
		} else if start != opener {
			r.Edits.Replace(lisaDirective, dollar)
		}
	}
}

func (r *rules) respellVariables(a *project.Analysis) {
	for _, stream := range a.Streams {
		for _, respelling := range stream.Respelled {
			r.Edits.Replace(lisaDirective, respelling.Use, edit.Literal(respelling.First))
		}
	}
}
