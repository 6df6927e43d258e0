package source

import (
	"cmp"
	"fmt"
	"slices"
)

// Severity says how much a diagnostic matters.
type Severity uint8

// The severities, gravest first.
const (
	Error Severity = iota
	Warning
	Note
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// Code names a kind of diagnostic. Codes of syntax errors start with "syntax".
type Code string

// Diagnostic is a message about a place.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     Code
	Message  string
}

// Diagnostics is a list of messages.
type Diagnostics []Diagnostic

// Errorf adds an error.
func (l *Diagnostics) Errorf(at Span, code Code, format string, args ...any) {
	*l = append(*l, Diagnostic{at, Error, code, fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (l *Diagnostics) Warnf(at Span, code Code, format string, args ...any) {
	*l = append(*l, Diagnostic{at, Warning, code, fmt.Sprintf(format, args...)})
}

// HasErrors reports whether any message is an error.
func (l Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(l, func(d Diagnostic) bool { return d.Severity == Error })
}

// Sorted returns the messages in the order of their places, each once.
func (l Diagnostics) Sorted() Diagnostics {
	order := func(a, b Diagnostic) int {
		return cmp.Or(Compare(a.Span, b.Span), cmp.Compare(a.Severity, b.Severity),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	}
	sorted := slices.SortedFunc(slices.Values(l), order)
	return slices.CompactFunc(sorted, func(a, b Diagnostic) bool { return order(a, b) == 0 })
}
