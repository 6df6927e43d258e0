package ir

import "lisaport/grammar/source"

// Expr is an expression.
//
// Conversions are implicit. Wherever a value is assigned or passed, the
// checker has made sure that it fits, and the two types say what to do: widen
// or cut an integer, make it real, resize a set or a string, turn a character
// into a string or a string constant into a packed array.
type Expr interface {
	At() *Node
	// Type is nil before checking, and for the call of a procedure.
	Type() Type
}

// Typed is the part that all expressions share.
type Typed struct {
	Node
	Of Type
}

// Type implements Expr.
func (t *Typed) Type() Type { return t.Of }

// The nodes that only an unchecked tree holds.
type (
	// Name is an identifier, after INHERITED if that span is set.
	Name struct {
		Typed
		Ident     Ident
		Inherited source.Span
	}
	// Select is X.Name.
	Select struct {
		Typed
		X    Expr
		Name Ident
	}
	// Apply is X(Args): a call or a cast.
	Apply struct {
		Typed
		X    Expr
		Args []Expr
	}
)

// Constant is a literal, NIL, a named constant, or a folded expression.
type Constant struct {
	Typed
	Value  Value
	Symbol *Const // if it was a name
	Source Expr   // if it was folded: the checked expression
}

// VarRef is a variable or parameter. A RoutineParam appears here only as an
// argument that is passed on.
type VarRef struct {
	Typed
	Var *Var
}

// WithRef is the record or object that a WITH clause opened.
type WithRef struct {
	Typed
	Clause *WithClause
}

// FieldRef is a field of the record or object X.
type FieldRef struct {
	Typed
	X     Expr
	Field *Field
}

// Index is an element of the array or string X.
type Index struct {
	Typed
	X, Index Expr
}

// Deref is what the pointer X points to, or the buffer of the file X.
type Deref struct {
	Typed
	X Expr
}

// AddressOf is @X, for a variable, a RoutineRef or a string Constant.
type AddressOf struct {
	Typed
	X Expr
}

// RoutineRef is a routine that is passed or whose address is taken.
type RoutineRef struct {
	Typed
	Routine *Routine
}

// TypeRef is the argument of SIZEOF; its Type is the one that is named.
type TypeRef struct{ Typed }

// ClassRef is a class as a value: THISCLASS, POINTER(T), or the second
// argument of Member.
type ClassRef struct {
	Typed
	Class *Class
}

// Op is an operator.
type Op uint8

// The operators. And and Or evaluate both sides; the checker turns them into
// AndThen and OrElse under $SC+.
const (
	Add Op = iota
	Subtract
	Multiply
	Divide
	Div
	Mod
	Power
	And
	Or
	AndThen
	OrElse
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	Plus
	Negate
	Not
)

func (op Op) String() string {
	return [...]string{"+", "-", "*", "/", "DIV", "MOD", "**", "AND", "OR", "&", "|",
		"=", "<>", "<", "<=", ">", ">=", "IN", "+", "-", "NOT"}[op]
}

// IsComparison reports whether op is one of = <> < <= > >=.
func (op Op) IsComparison() bool { return Equal <= op && op <= GreaterEqual }

// Unary is Op X.
type Unary struct {
	Typed
	Op Op
	X  Expr
}

// Binary is X Op Y.
type Binary struct {
	Typed
	Op     Op
	OpSpan source.Span
	X, Y   Expr
	// Domain is the type in which the operation is done: Integer or Longint,
	// another ordinal base type, a Float, a set type wide enough for both
	// sides, LongestString, a packed array of CHAR, or AnyPointer. For In it
	// is the type of Y.
	Domain Type
}

// Paren is (X). The checker keeps it only around a variable, which it turns
// into a value, and widens the span of any other X.
type Paren struct {
	Typed
	X Expr
}

// SetOf is a set constructor.
type SetOf struct {
	Typed
	Elements []Range
}

// Range is Low..High, or Low alone if High is nil.
type Range struct{ Low, High Expr }

// Formatted is the argument X:Width:Decimals of Write. Decimals may be nil.
type Formatted struct {
	Typed
	X, Width, Decimals Expr
}

// Cast is T(X). Equal sizes keep the bits, and the result is a variable if X
// is one. Otherwise an ordinal or pointer is extended or cut. A cast to a
// class is checked at run time if RangeChecks is on.
type Cast struct {
	Typed
	X Expr
}

// Dispatch says how a call finds its code.
type Dispatch uint8

// The ways to call.
const (
	Direct   Dispatch = iota // Routine itself, which has no receiver
	Indirect                 // the routine passed as Param
	Virtual                  // the version of Routine in the receiver's class
	Static                   // the version of Routine that Class has or inherits; a Classwide one has no receiver
)

// CallForm says how a call was written.
type CallForm uint8

// The ways to write a call.
const (
	ByName      CallForm = iota // M, perhaps under WITH or an implicit SELF
	ByObject                    // x.M
	ByClass                     // T.M
	ByInherited                 // INHERITED M or SUPERSELF.M
)

// Call calls a declared routine. Arguments are evaluated from the left, and
// the receiver last.
type Call struct {
	Typed
	Dispatch Dispatch
	Routine  *Routine // for a method, the nearest declaration; see Routine.Slot
	Param    *Var
	Class    *Class
	Receiver Expr
	Args     []Expr

	Form      CallForm
	Name      Ident       // the routine's name in the call
	Qualifier source.Span // the T, SUPERSELF or INHERITED before it
}

// Signature returns the parameters and result of what is called.
func (c *Call) Signature() *Signature {
	if c.Param != nil {
		return c.Param.Type.(*Signature)
	}
	return c.Routine.Signature
}

// BuiltinCall calls a predeclared routine.
type BuiltinCall struct {
	Typed
	Op   BuiltinOp
	Name Ident
	Args []Expr
}

// Unresolved is an expression that has an error or depends on an absent unit.
// Name, if it is set, is the name or selector that could not be resolved, and
// Parts are the checked expressions inside.
type Unresolved struct {
	Typed
	Name      Ident
	Inherited source.Span
	Parts     []Expr
}
