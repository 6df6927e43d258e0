package scan

import (
	"strings"

	"lisaport/grammar/source"
)

// DirectiveKind says what a directive does.
type DirectiveKind uint8

// The kinds of directive.
const (
	OtherDirective DirectiveKind = iota // has no effect on the meaning
	SwitchList                          // $R-,H+
	Include                             // $I file
	UnitFile                            // $U file
	SetC
	IfC
	ElseC
	EndC
	Push
	Pop
)

// Directive is a comment that starts with a dollar sign.
type Directive struct {
	Span source.Span
	Kind DirectiveKind
	// Name is the directive's name, and Argument what follows it, trimmed.
	Name, Argument     source.Span
	Switches           []Switch
	Condition          *Condition // of $IFC; nil if it is malformed
	Assignments        []Assignment
	malformed, tooLong bool
}

// Switch is one item of a SwitchList.
type Switch struct {
	Span source.Span
	Name string // in upper case
	On   bool
}

// Assignment is one item of a $SETC.
type Assignment struct {
	Variable  *Condition
	Sign      source.Span
	Value     *Condition
	ValueSpan source.Span
}

var namedDirectives = map[string]DirectiveKind{"SETC": SetC, "IFC": IfC, "ELSEC": ElseC, "ENDC": EndC,
	"PUSH": Push, "POP": Pop, "I": Include, "U": UnitFile}

func (l *tokenizer) directive(span source.Span) *Directive {
	inner := span
	if span.Text()[0] == '{' {
		inner.Start, inner.End = span.Start+2, span.End-1
	} else {
		inner.Start, inner.End = span.Start+3, span.End-2
	}
	d := &Directive{Span: span, Name: leadingLetters(inner)}
	if d.Switches = switches(inner); d.Switches != nil {
		d.Kind = SwitchList
		return d
	}
	name := strings.ToUpper(d.Name.Text())
	d.Kind = namedDirectives[name]
	if d.Kind == OtherDirective && name != "" && looksLikeFileName(inner.Text()) {
		// The Lisa needs no blank before a file name: $Isource/mm1.text.
		d.Kind, d.Name.End = namedDirectives[name[:1]], d.Name.Start+1
	}
	d.Argument = trim(source.Span{File: span.File, Start: d.Name.End, End: inner.End})
	if d.Kind == IfC || d.Kind == SetC {
		l.readConditions(d)
	}
	return d
}

func looksLikeFileName(text string) bool {
	text = strings.TrimSpace(text)
	return text[0]|0x20 == 'i' && !strings.ContainsAny(text, " \t\r\n") && !strings.HasPrefix(strings.ToUpper(text), "IFC") ||
		text[0]|0x20 == 'u' && strings.ContainsAny(text, "/.")
}

func leadingLetters(span source.Span) source.Span {
	end := span.Start
	for end < span.End && isLetter(span.File.Text[end]) {
		end++
	}
	span.End = end
	return span
}

func trim(span source.Span) source.Span {
	for span.Start < span.End && span.File.Text[span.Start] <= ' ' {
		span.Start++
	}
	for span.Start < span.End && span.File.Text[span.End-1] <= ' ' {
		span.End--
	}
	return span
}

// switches reads a chain such as R-,H+ and ignores whatever follows it.
func switches(rest source.Span) (list []Switch) {
	for {
		name := leadingLetters(rest)
		after := rest.File.Text[name.End:rest.End]
		if name.Start == name.End || after == "" || after[0] != '+' && after[0] != '-' {
			return list
		}
		if len(after) > 1 && (isLetter(after[1]) || after[1] == '#') && len(name.Text()) == 1 {
			return list // a file on a named volume: $I-disk-name
		}
		item := Switch{Span: name, Name: strings.ToUpper(name.Text()), On: after[0] == '+'}
		item.Span.End++
		list = append(list, item)
		if !strings.HasPrefix(after[1:], ",") {
			return list
		}
		rest.Start = item.Span.End + 1
	}
}
