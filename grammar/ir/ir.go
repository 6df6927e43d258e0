// Package ir is the common form of Clascal and Object Pascal programs.
//
// A dialect's grammar lowers its text to this tree with names unresolved:
// declarations hold type expressions, and expressions are made of Name, Select
// and Apply. Package check then fills in symbols and types and replaces those
// three nodes. The checked tree is normalised, so that a program and its
// conversion come out alike: every use of SELF and of a WITH subject is
// explicit, a call is virtual or static, a constructor is a function, and
// creation blocks are an ordered list.
//
// A checked Interface is never changed again, so the roots that use it share
// it. What an implementation adds lives in its Module.
package ir

import "lisaport/grammar/source"

// Dialect is one of the languages that lisaport reads.
type Dialect uint8

// The dialects. The zero value means that none was chosen.
const (
	Clascal      Dialect = iota + 1 // as shipped with Workshop 3.0 in 1984
	Clascal83                       // as the 1983 manual describes it
	ObjectPascal                    // as MPW Pascal compiles it
)

func (d Dialect) String() string {
	return [...]string{"", "clascal", "clascal83", "objpascal"}[d]
}

// IsClascal reports whether d is either Clascal.
func (d Dialect) IsClascal() bool { return d == Clascal || d == Clascal83 }

// Key returns the part of a name that counts in this dialect, in lower case.
func (d Dialect) Key(name string) string {
	significant := 63
	if d.IsClascal() {
		significant = 8
	}
	key := []byte(name[:min(len(name), significant)])
	for i, c := range key {
		if 'A' <= c && c <= 'Z' {
			key[i] = c + 'a' - 'A'
		}
	}
	return string(key)
}

// Ident is one occurrence of a name. A predeclared name has no span.
type Ident struct {
	Span source.Span
	Text string // as spelled here
	Key  string // see Dialect.Key
}

// Switches is the set of compiler switches in force at a place.
type Switches uint8

// The switches that change what code means or whether it is accepted.
const (
	RangeChecks    Switches = 1 << iota // $R
	OverflowChecks                      // $OV
	HandleChecks                        // $H
	ShortCircuit                        // $SC, in Object Pascal
	PercentNames                        // $%
	ExternalVars                        // $J, in Object Pascal
	ForwardChecks                       // $F

	DefaultSwitches = RangeChecks | HandleChecks | ForwardChecks
)

// Node is what every statement and expression knows about its place.
type Node struct {
	Span     source.Span
	Switches Switches
}

// At returns the node's place.
func (n *Node) At() *Node { return n }
