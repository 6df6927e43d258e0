package scan

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// Run is a stretch of active tokens with no directive in it.
type Run struct {
	Text     *Text
	From, To int32
	Switches ir.Switches
	// Group is the innermost $IFC around the run, or nil.
	Group *Conditional
}

// Stream is the active text of an interface, an implementation or a program.
type Stream struct {
	Runs []Run
	// End is where the text stops, for messages about what is missing.
	End source.Span
	// Uses lists the units of the USES clause, as the Host resolved them.
	Uses []*ir.Use
	// Conditionals lists every $IFC that was met, in skipped text too.
	Conditionals []*Conditional
	// Includes lists the active $I directives.
	Includes []Inclusion
	// Actions lists the active directives that set switches or variables.
	Actions []Action
	// Defined lists the variables that UNDEFINED found to have a value.
	Defined []*Condition
	// Undefined lists the uses of variables that had no value.
	Undefined []*Condition
	// Created lists the variables that a $SETC gave their first value.
	Created []source.Span
	// Variables lists each use and assignment of a variable, in order.
	Variables []VariableUse
	// Respelled lists the variables that differ from their first spelling after
	// the characters that count.
	Respelled []Respelling
	// PercentNames lists the names that hold a % where $%+ is not in force.
	PercentNames []source.Span
	Diagnostics  source.Diagnostics
	// Refused is set if the text passed a limit. Then there are no Runs.
	Refused bool
}

// Action is one meeting with a switch, $PUSH, $POP or $SETC.
type Action struct {
	Directive *Directive
	// Group is the innermost $IFC around it, or nil.
	Group *Conditional
	// After are the switches that it leaves in force.
	After ir.Switches
}

// VariableUse is one occurrence of a compile-time variable, and the value that
// it has after the directive.
type VariableUse struct {
	Variable *Condition
	Value    int32
	// Assigned marks the target of a $SETC, and Tested the operand of UNDEFINED.
	Defined, Assigned, Tested bool
}

// Respelling is a use of a compile-time variable, and its first spelling.
type Respelling struct {
	Use   source.Span
	First string
}

// Inclusion is a $I directive and the file it read; nil if that is absent.
type Inclusion struct {
	Directive *Directive
	Text      *Text
}

// Conditional is one meeting with a $IFC ... $ENDC group.
type Conditional struct {
	If, Else, End *Directive // Else may be nil
	// Outer is the enclosing group, and InElse says in which branch of it.
	Outer  *Conditional
	InElse bool
	// Reached is false in skipped text. Taken says that the first branch is
	// the active one.
	Reached, Taken bool
	// SkippedFirst and SkippedElse are set if that branch was inactive and
	// itself holds code or a $I.
	SkippedFirst, SkippedElse bool
}
