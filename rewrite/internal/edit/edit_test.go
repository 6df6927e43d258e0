package edit

import (
	"strings"
	"testing"

	"lisaport/grammar/source"
)

var someRule, otherRule = &Rule{Name: "some"}, &Rule{Name: "other"}

func TestEdits(t *testing.T) {
	type finder func(string) source.Span
	for name, test := range map[string]struct {
		text, want string
		keywords   Case
		conflicts  int
		edit       func(*List, finder)
	}{
		"the same edit twice counts once": {text: "a b", want: "a (b)", edit: func(l *List, at finder) {
			l.Wrap(someRule, at("b"), Code("("), Code(")"))
			l.Wrap(someRule, at("b"), Code("("), Code(")"))
		}},
		"two wraps may close alike": {text: "a", want: "f(g(a))", edit: func(l *List, at finder) {
			l.Wrap(someRule, at("a"), Code("f("), Code(")"))
			l.Wrap(someRule, at("a"), Code("g("), Code(")"))
		}},
		"wraps nest by length, then by age": {text: "a b", want: "[<(a)> b]", edit: func(l *List, at finder) {
			l.Wrap(someRule, at("a"), Code("<"), Code(">"))
			l.Wrap(otherRule, at("a"), Code("("), Code(")"))
			l.Wrap(someRule, at("a b"), Code("["), Code("]"))
		}},
		"moved text takes its edits along": {text: "  one two\nend\n", want: "end uno two\n", edit: func(l *List, at finder) {
			l.Replace(otherRule, at("one"), Literal("uno"))
			l.Remove(someRule, at("one two"))
			l.After(someRule, at("end"), Literal(" "), Copy(at("one two")))
		}},
		"neighbouring removals share their blanks": {text: "a; b; c", want: "c", edit: func(l *List, at finder) {
			l.Remove(someRule, at("a;"))
			l.Replace(someRule, at(" b; "))
		}},
		"code follows the file's case and line ends": {text: "x\r\ny\r\n", want: "x\r\nbegin 'IS' {$H-}\r\ny\r\n", keywords: Lower,
			edit: func(l *List, at finder) { l.LinesBefore(someRule, at("y"), Code("BEGIN 'IS' {$H-}\n")) }},
		"one rule with two answers is a conflict": {text: "a", want: "first", conflicts: 1, edit: func(l *List, at finder) {
			l.Replace(someRule, at("a"), Literal("first"))
			l.Replace(someRule, at("a"), Literal("second"))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			file, list := &source.File{Text: test.text}, &List{}
			test.edit(list, func(part string) source.Span {
				start := int32(strings.Index(test.text, part))
				return source.Span{File: file, Start: start, End: start + int32(len(part))}
			})
			got := NewApplier(list, nil, func(*source.File) Case { return test.keywords }).Apply(file)
			if got.Text != test.want || len(got.Conflicts) != test.conflicts {
				t.Errorf("got %q with %d conflicts, want %q with %d", got.Text, len(got.Conflicts), test.want, test.conflicts)
			}
		})
	}
}
