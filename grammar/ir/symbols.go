package ir

// Symbol is something that a name stands for: a *Const, *TypeName, *Var,
// *Field, *Routine, *Builtin, *Label or *Absent.
type Symbol interface{ Declared() *Declaration }

// Declaration is what all symbols have in common.
type Declaration struct {
	// Name is where the symbol was declared. The same text checked under two
	// $IFC settings gives two symbols with one span.
	Name Ident
	// Unit is the name of the declaring unit or program; "" if predeclared.
	Unit string
	// Exported is set for what a unit's interface declares.
	Exported bool
	// Owner is the body that declares a local symbol. It is nil for a global,
	// a field or a parameter, since a heading may be shared: see Body.Routine.
	Owner *Body
}

// Declared implements Symbol.
func (d *Declaration) Declared() *Declaration { return d }

// Value is a constant. Its type says which part is meant.
type Value struct {
	Int  int64   // an ordinal; 0 for NIL
	Real float64 // a Float
	// Bytes holds a string's Macintosh characters, or a set, in which element
	// n is bit n%8 of byte n/8 and the last byte is never zero.
	Bytes string
}

// Const is a named constant or the member of an enumeration.
type Const struct {
	Declaration
	Type  Type
	Value Value
}

// TypeName is a declared name of a type.
type TypeName struct {
	Declaration
	Type Type
}

// VarKind says where a variable lives.
type VarKind uint8

// The kinds of variable. INPUT and OUTPUT are globals with no Unit.
const (
	GlobalVar VarKind = iota
	LocalVar
	ValueParam
	VarParam
	RoutineParam // its Type is a *Signature
	SelfVar      // a method's receiver
	ResultVar    // a function's result
)

// Var is a variable or a parameter.
type Var struct {
	Declaration
	Kind     VarKind
	Type     Type
	Univ     bool // any argument of the same size fits
	External bool // declared under $J+, so defined elsewhere
}

// Field is a field of a record or class.
type Field struct {
	Declaration
	Type   Type
	Class  *Class // nil in a record
	Offset int
	// Bits is not zero if packing narrowed the field. It then lies Shift bits
	// above the low end of the word at Offset, which is even, and is signed
	// only if its type has negative values.
	Bits, Shift int
}

// RoutineKind says how a routine relates to a class.
type RoutineKind uint8

// The kinds of routine. Only a Method has a receiver.
const (
	Plain       RoutineKind = iota
	Method                  // virtual
	Constructor             // CREATE, or new in 1983
	Classwide               // 1983 only
)

// Linkage says where a routine's code is.
type Linkage uint8

// The linkages that a declaration can state.
const (
	HasBody Linkage = iota
	Forward
	External
	Inline
	Abstract
)

// Routine is a procedure, function or method. A forward or interface
// declaration and its body share one Routine.
type Routine struct {
	Declaration
	*Signature
	Kind  RoutineKind
	Class *Class // unless Plain
	// Overrides is the inherited method that this one replaces.
	Overrides *Routine
	// Undeclared marks a Clascal override that only METHODS OF mentions. It is
	// not among its class's Methods.
	Undeclared bool
	Decl       *RoutineDecl // the first declaration
}

// Slot returns the method that introduced the name which r overrides, or r.
func (r *Routine) Slot() *Routine {
	for r.Overrides != nil {
		r = r.Overrides
	}
	return r
}

// Label is the target of a GOTO. Its Key is its number in decimal.
type Label struct {
	Declaration
	// NonLocal is set if a nested routine jumps to it.
	NonLocal bool
}

// Absent is a name that no present unit declares, in a root that lacks one.
type Absent struct{ Declaration }
