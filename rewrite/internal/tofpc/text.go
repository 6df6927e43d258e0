package tofpc

// Tokens and directives that Free Pascal reads otherwise. These rules need no
// names, so they reach every $IFC branch.
//
//	$FFFE                               INTEGER($FFFE)
//	'café'                              'caf'#142
//	{$S main} {$R+}                     {S main} {R+}

import (
	"fmt"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
)

var (
	hexNumber      = &edit.Rule{Name: "hex-number", Reason: "This number is negative, and Free Pascal would read it as positive."}
	macRoman       = &edit.Rule{Name: "mac-roman", Reason: "A character is one byte of the Macintosh's character set, whatever the encoding of the file."}
	otherDirective = &edit.Rule{Name: "fpc-directive", Reason: "Free Pascal would refuse this directive, or take it for another."}
)

func (r *rules) convertText() {
	r.nameUnits()
	r.convertVariables()
	for _, file := range r.Files {
		text := file.Text()
		for i, token := range text.Tokens {
			switch span := text.Span(i); token.Kind(ir.ObjectPascal) {
			case scan.Integer:
				r.signHex(span)
			case scan.Quoted:
				r.spellCharacters(span)
			}
		}
		for d := range text.Directives() {
			r.convertDirective(d)
		}
	}
	for _, a := range r.Analyses {
		r.completeModule(a.Module)
	}
}

func (r *rules) completeModule(module *ir.Module) {
	if module.Main == nil && module.Keyword.File == nil && module.End.File != nil {
		r.Edits.LinesBefore(otherSyntax, module.End, edit.Code("IMPLEMENTATION\n"))
	}
	if module.Main != nil && r.facts.habits&printsMacRoman != 0 {
		r.Edits.After(macRoman, module.Main.Code.Begin, edit.Code(" %s;", r.library(pascalUnit, "ShowMacRoman")))
	}
}

func (r *rules) signHex(token source.Span) {
	if value, err := scan.IntegerValue(token.Text()); err == nil && value < 0 {
		name := "LONGINT"
		if len(token.Text()) <= len("$FFFF") {
			name = "INTEGER"
		}
		r.Edits.Replace(hexNumber, token, edit.Code("%s(%s)", r.system(name), edit.Literal(token.Text())))
	}
}

func (r *rules) spellCharacters(token source.Span) {
	if !strings.ContainsFunc(token.Text(), func(c rune) bool { return c >= 128 }) {
		return
	}
	value, err := scan.StringValue(token)
	if err != nil {
		return
	}
	var spelled strings.Builder
	quoted := false
	for _, c := range []byte(value) {
		if quoted != (c < 128) {
			quoted = !quoted
			spelled.WriteByte('\'')
		}
		if quoted {
			spelled.WriteString(strings.ReplaceAll(string(c), "'", "''"))
		} else {
			fmt.Fprintf(&spelled, "#%d", c)
		}
	}
	if quoted {
		spelled.WriteByte('\'')
	}
	r.Edits.Replace(macRoman, token, edit.Literal(spelled.String()))
}

func (r *rules) convertDirective(d *scan.Directive) {
	opener := source.Span{File: d.Span.File, Start: d.Span.Start, End: d.Span.Start + int32(strings.IndexByte(d.Span.Text(), '$'))}
	dollar := source.Span{File: d.Span.File, Start: opener.End, End: opener.End + 1}
	switch {
	case d.Kind == scan.UnitFile, d.Kind == scan.SwitchList && d.Switches[0].Name == "H":
		r.Edits.Replace(otherDirective, withBlank(d.Span))
	case d.Kind == scan.SwitchList && len(d.Switches) == 1 && d.Switches[0].Name == "R" && !d.Switches[0].On:
	case d.Kind == scan.SwitchList, d.Kind == scan.OtherDirective:
		r.Edits.Replace(otherDirective, dollar)
	case opener.Text() == "(*":
		r.Edits.Replace(otherDirective, opener, edit.Literal("{"))
		r.Edits.Replace(otherDirective, source.Span{File: d.Span.File, Start: d.Span.End - 2, End: d.Span.End}, edit.Literal("}"))
	}
}

// withBlank extends a directive over a blank that would be left over without it.
func withBlank(span source.Span) source.Span {
	switch text := span.File.Text; {
	case span.Start == 0 || text[span.Start-1] != ' ' || edit.StartsLine(span) && edit.EndsLine(span):
	case edit.EndsLine(span):
		span.Start--
	case text[span.End] == ' ':
		span.End++
	}
	return span
}

// quotedPath spells the name of an include file.
func quotedPath(relative string) string {
	if strings.ContainsRune(relative, ' ') {
		return "'" + relative + "'"
	}
	return relative
}

// unitPath gives each folder its own directive, since only the first of a list is
// taken from the file's folder.
func unitPath(folders []string) (lines edit.Text) {
	for _, folder := range folders {
		lines = append(lines, edit.Code("%s\n", edit.Literal("{$UNITPATH "+strings.TrimPrefix(folder, "'")+"}")))
	}
	return lines
}
