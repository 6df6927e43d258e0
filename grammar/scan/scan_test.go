package scan

import (
	"strings"
	"testing"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

func lexed(text string) *Text { return Lex(&source.File{Text: text}) }

func TestTokenKinds(t *testing.T) {
	for text, want := range map[string]string{
		"a:=1..2":                  "name := number .. number",
		"1.5e-3 1.e 2e $fF $":      "number number . name number name number illegal",
		"x(.1.)^":                  "name [ number ] ^",
		"'it''s' '' 'open\nx":      "string string illegal name",
		"{ (* } a (* { *) b (*) c": "name name illegal",
		"{$R-} (*$H+*) { $R-}":     "directive directive",
		"<><=>=**@":                "<> <= >= ** @",
		"Functional SUBCLASS_ %_x": "function subclass name",
	} {
		var kinds []string
		for _, token := range lexed(text).Tokens {
			kinds = append(kinds, token.Kind(ir.Clascal).String())
		}
		if got := strings.Join(kinds, " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	text := lexed("Functional subclass methods")
	for i, token := range text.Tokens {
		if token.Kind(ir.ObjectPascal) != Ident {
			t.Errorf("%s is reserved in Object Pascal", text.Word(i).Text)
		}
	}
}

func TestIntegerValue(t *testing.T) {
	for text, want := range map[string]int64{"007": 7, "$FFFE": -2, "$0FFFE": 65534, "$FFFFFFFF": -1, "2147483648": 1 << 31} {
		if got, err := IntegerValue(text); got != want || err != nil {
			t.Errorf("%s is %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"2147483649", "$100000000"} {
		if _, err := IntegerValue(text); err == nil {
			t.Errorf("%s fits", text)
		}
	}
}

func TestHeading(t *testing.T) {
	for text, want := range map[string]string{
		"{ c } {$R-} program P(input);":            "program P",
		"UNIT {$IFC a} A {$ELSEC} B {$ENDC}; INTE": "unit A B",
		"Unit tests are run like this":             "end-of-file",
		"PROCEDURE P;":                             "end-of-file",
	} {
		keyword, names := Heading(&source.File{Text: text})
		got := keyword.String()
		for _, name := range names {
			got += " " + name.Text
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestDirectiveKinds(t *testing.T) {
	for _, test := range []struct {
		text     string
		kind     DirectiveKind
		argument string
	}{
		{"{$I lib/a.text }", Include, "lib/a.text"}, {"(*$Ilib/a.text*)", Include, "lib/a.text"}, {"{$I-disk-a}", Include, "-disk-a"},
		{"{$U a.obj}", UnitFile, "a.obj"}, {"{$I-}", SwitchList, ""}, {"{$U-}", SwitchList, ""}, {"{$ifc a}", IfC, "a"},
		{"{$ELSE}", OtherDirective, ""}, {"{$Is this prose}", OtherDirective, "this prose"}, {"{$}", OtherDirective, ""},
	} {
		if d := lexed(test.text).marks[0].directive; d.Kind != test.kind || d.Argument.Text() != test.argument {
			t.Errorf("%s: got kind %d and %q", test.text, d.Kind, d.Argument.Text())
		}
	}
}

// active returns the tokens that a text leaves, each with an "-h" where $H is off.
func active(t *testing.T, text string, dialect ir.Dialect, values map[string]int32) string {
	t.Helper()
	stream := NewPreprocessor(lexed(text), NewEnvironment(dialect, Setting{Values: values}), nil).Rest()
	if len(stream.Diagnostics) > 0 {
		t.Errorf("%s: %v", text, stream.Diagnostics)
	}
	var words []string
	for _, run := range stream.Runs {
		for i := run.From; i < run.To; i++ {
			if words = append(words, run.Text.Span(int(i)).Text()); run.Switches&ir.HandleChecks == 0 {
				words[len(words)-1] += "-h"
			}
		}
	}
	return strings.Join(words, " ")
}

func TestConditions(t *testing.T) {
	for condition, want := range map[string]bool{
		"TRUE": true, "2": false, "-1": true, "1 + 2 * 3 = 7": true, "NOT three": false, "(three > 2) AND NOT FALSE": true,
		"7 DIV 2 = three": true, "7 MOD 2 <> 1": false, "'a' = $61": true, "UNDEFINED other": true, "UNDEFINED three": false,
		"other OR FALSE": false, "1 DIV 0": false,
		"OPTION(R)": true, "OPTION(OV) OR OPTION(MC68881)": false, "three trailing words": true,
	} {
		text := "{$SETC three = 3}{$IFC " + condition + "}yes{$ELSEC}no{$ENDC}"
		if got := active(t, text, ir.Clascal, nil); (got == "yes") != want {
			t.Errorf("%s chose %s", condition, got)
		}
	}
}

func TestPreprocessor(t *testing.T) {
	for _, test := range []struct{ text, clascal, objectPascal string }{
		{"a {$IFC FALSE} b {$IFC TRUE} c {$ELSEC} d {$ENDC} {$ELSEC} e {$ENDC} f", "a e f", "a e f"},
		{"{$IFC FALSE} (* {$ENDC} *) ? {$SETC a := 1} {$H-} {$ENDC} {$IFC a} x {$ENDC} y", "y", "y"},
		{"{$SETC longname1 := 1, longname2 := 0} {$IFC longname1} x {$ENDC}", "", "x"},
		{"{$SETC fixed := FALSE} {$IFC FIXED} x {$ENDC}", "x", "x"},
		{"a {$R-,H-} b", "a b-h", "a b"},
		{"{$PUSH} {$H-} a {$POP} b", "a-h b-h", "a-h b"},
		{"{$IFC TRUE} END. notes {$ENDC} 'more", "END .", "END ."},
	} {
		for dialect, want := range map[ir.Dialect]string{ir.Clascal: test.clascal, ir.ObjectPascal: test.objectPascal} {
			if got := active(t, test.text, dialect, map[string]int32{"Fixed": 1}); got != want {
				t.Errorf("%s in %s: got %q, want %q", test.text, dialect, got, want)
			}
		}
	}
}

func TestHeadEndsAtImplementation(t *testing.T) {
	for text, want := range map[string]int{"UNIT u; INTERFACE USES a, b; IMPLEMENTATION END.": 9, "UNIT u; INTERFACE USES a, b; END.": 9} {
		p := NewPreprocessor(lexed(text), NewEnvironment(ir.ObjectPascal, Setting{}), nil)
		head, rest := p.Head(), p.Rest()
		if head.Len()-1 != want || head.Len()+rest.Len()-2 != len(lexed(text).Tokens) || len(head.Uses) != 2 {
			t.Errorf("%s: the head has %d tokens and %d units, the rest %d tokens", text, head.Len()-1, len(head.Uses), rest.Len()-1)
		}
	}
}
