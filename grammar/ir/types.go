package ir

// Type is a checked type. Types are equal when their pointers are.
type Type interface {
	// Size is the number of bytes that a variable takes. A variable of more
	// than one byte starts on an even address.
	Size() int
	// String names the type for a message.
	String() string
}

// Is reports whether t is a T.
func Is[T Type](t Type) bool {
	_, ok := t.(T)
	return ok
}

// IsKind reports whether t is an ordinal type of one family.
func IsKind(t Type, kind OrdinalKind) bool {
	ordinal, ok := t.(*Ordinal)
	return ok && ordinal.Kind == kind
}

// Named holds the name that a type was first declared with, if it has one.
type Named struct{ Name Ident }

// Naming returns the name of any type that can have one.
func (n *Named) Naming() *Named { return n }

func (n *Named) nameOr(description string) string {
	if n.Name.Text != "" {
		return n.Name.Text
	}
	return description
}

// OrdinalKind tells the families of ordinal types apart.
type OrdinalKind uint8

// The ordinal families.
const (
	IntegerKind OrdinalKind = iota
	BooleanKind
	CharKind
	EnumKind
)

// Ordinal is an integer, Boolean, character or enumerated type, or a subrange
// of one. Its values are stored signed.
type Ordinal struct {
	Named
	Kind      OrdinalKind
	Low, High int64
	Bytes     int
	Host      *Ordinal // of a subrange, else nil
	Values    []*Const // of an enumeration
}

// Base returns the host of a subrange, and any other type itself.
func (t *Ordinal) Base() *Ordinal {
	if t.Host != nil {
		return t.Host
	}
	return t
}

// Float is REAL (4 bytes), DOUBLE (8), EXTENDED (10) or COMP (8).
type Float struct {
	Named
	Bytes int
}

// Pointer points to Elem. AnyPointer alone has no Elem.
type Pointer struct {
	Named
	Elem Type
}

// String holds a length byte and up to Max characters.
type String struct {
	Named
	Max int
}

// Set is stored as one big-endian number whose bit n is element n. The type
// of a set constructor has the base type as Elem, or nil if it is empty, and
// is as large as its elements may need.
type Set struct {
	Named
	Elem  *Ordinal
	Bytes int
}

// Array has one dimension; more are arrays of arrays.
type Array struct {
	Named
	Packed bool
	Index  *Ordinal
	Elem   Type
	// Bits is 1, 2, 4 or 8 if packing narrowed the elements, else 0. Narrowed
	// elements fill each byte from its low bits, and are signed only if their
	// type has negative values.
	Bits  int
	Bytes int
	// Unsized is set if Bytes is a guess, for want of an absent unit.
	Unsized bool
}

// Record lists its fields in order, those of all variants included.
type Record struct {
	Named
	Packed  bool
	Fields  []*Field
	ByKey   map[string]*Field
	Bytes   int
	Unsized bool // see Array
}

// File is a typed file, a text file, or an untyped FILE with no Elem.
type File struct {
	Named
	Elem  Type
	Text  bool
	Bytes int
}

// Signature is the type of a routine, and of a parameter that is a routine.
type Signature struct {
	Params []*Var
	Result Type // nil for a procedure
}

// Class is a Clascal class or an object type. Its variables are handles.
type Class struct {
	Named
	Unit   string // the name of the unit or program that declares it
	Parent *Class
	// Incomplete is set if an ancestor is in an absent unit, so that any
	// name might be a component and offsets are unknown.
	Incomplete bool
	Fields     []*Field   // its own
	Methods    []*Routine // those its declaration lists, of every kind
	ByKey      map[string]Symbol
	// Constructor is its CREATE or new.
	Constructor *Routine
	// TagBytes is the size of the class tag at offset 0 of an instance: 4 in
	// Clascal and 2 in Object Pascal. InstanceBytes includes it.
	TagBytes, InstanceBytes int
	Decl                    *ClassType // nil for the predefined Object of 1983
}

// Component finds a field or method, own or inherited.
func (c *Class) Component(key string) Symbol {
	for ; c != nil; c = c.Parent {
		if found := c.ByKey[key]; found != nil {
			return found
		}
	}
	return nil
}

// Is reports whether c is ancestor or descends from it.
func (c *Class) Is(ancestor *Class) bool {
	for ; c != nil; c = c.Parent {
		if c == ancestor {
			return true
		}
	}
	return false
}

// Opaque is a type from an absent unit, or of something in error.
type Opaque struct{ Named }

// The predeclared types, which all dialects share.
var (
	Integer     = &Ordinal{Named: named("INTEGER"), Low: -1 << 15, High: 1<<15 - 1, Bytes: 2}
	Longint     = &Ordinal{Named: named("LONGINT"), Low: -1 << 31, High: 1<<31 - 1, Bytes: 4}
	Boolean     = &Ordinal{Named: named("BOOLEAN"), Kind: BooleanKind, High: 1, Bytes: 1}
	Char        = &Ordinal{Named: named("CHAR"), Kind: CharKind, High: 255, Bytes: 2}
	Real        = &Float{named("REAL"), 4}
	Double      = &Float{named("DOUBLE"), 8}
	Extended    = &Float{named("EXTENDED"), 10}
	Comp        = &Float{named("COMP"), 8}
	Text        = &File{Named: named("TEXT"), Elem: Char, Text: true, Bytes: 602}
	Interactive = &File{Named: named("INTERACTIVE"), Elem: Char, Text: true, Bytes: 602}
	// AnyPointer is the type of NIL, @x, POINTER(n) and THISCLASS, which fit
	// every pointer and class type.
	AnyPointer = &Pointer{Named: named("an untyped pointer")}
	// LongestString is the type of CONCAT and COPY.
	LongestString = &String{Max: 255}
	// Unknown is compatible with everything, so that one cause gives one message.
	Unknown = &Opaque{named("an unknown type")}
)

// IntegerFor returns the type of an integer constant, which goes by its value.
func IntegerFor(value int64) *Ordinal {
	if Integer.Low <= value && value <= Integer.High {
		return Integer
	}
	return Longint
}

func named(text string) Named { return Named{Ident{Text: text}} }

// Size implements Type.
func (t *Ordinal) Size() int { return t.Bytes }

// Size implements Type.
func (t *Float) Size() int { return t.Bytes }

// Size implements Type.
func (*Pointer) Size() int { return 4 }

// Size implements Type.
func (t *String) Size() int { return (t.Max + 2) &^ 1 }

// Size implements Type.
func (t *Set) Size() int { return t.Bytes }

// Size implements Type.
func (t *Array) Size() int { return t.Bytes }

// Size implements Type.
func (t *Record) Size() int { return t.Bytes }

// Size implements Type.
func (t *File) Size() int { return t.Bytes }

// Size is that of a code address and a static link.
func (*Signature) Size() int { return 8 }

// Size is that of a handle; see InstanceBytes.
func (*Class) Size() int { return 4 }

// Size implements Type.
func (*Opaque) Size() int { return 4 }

func (t *Ordinal) String() string {
	if t.Host != nil {
		return t.nameOr("a subrange of " + t.Host.String())
	}
	return t.nameOr("an enumeration")
}

func (t *Float) String() string   { return t.Name.Text }
func (t *Pointer) String() string { return t.nameOr("a pointer") }
func (t *String) String() string  { return t.nameOr("a string") }
func (t *Set) String() string     { return t.nameOr("a set") }
func (t *Array) String() string   { return t.nameOr("an array") }
func (t *Record) String() string  { return t.nameOr("a record") }
func (t *File) String() string    { return t.nameOr("a file") }
func (*Signature) String() string { return "a routine" }
func (c *Class) String() string   { return c.Name.Text }
func (t *Opaque) String() string  { return t.Name.Text }

// HasUnknownSize reports whether a type's size depends on an absent unit.
func HasUnknownSize(t Type) bool {
	switch t := t.(type) {
	case *Array:
		return t.Unsized
	case *Record:
		return t.Unsized
	}
	return t == Type(Unknown)
}
