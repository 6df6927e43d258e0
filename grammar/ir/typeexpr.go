package ir

import "lisaport/grammar/source"

// TypeExpr is a type as it is written.
type TypeExpr interface{ Where() source.Span }

// Written is the place of a type expression.
type Written struct{ Span source.Span }

// Where implements TypeExpr.
func (w *Written) Where() source.Span { return w.Span }

// NamedType is a type identifier.
type NamedType struct {
	Written
	Name Ident
}

// SubrangeType is Low..High.
type SubrangeType struct {
	Written
	Low, High Expr
}

// EnumType is (Names).
type EnumType struct {
	Written
	Names []Ident
}

// StringType is STRING[Max]. Object Pascal may leave Max out.
type StringType struct {
	Written
	Max Expr
}

// PointerType is ^Elem.
type PointerType struct {
	Written
	Elem TypeExpr
}

// ArrayType is ARRAY [Indexes] OF Elem.
type ArrayType struct {
	Written
	Packed  bool
	Indexes []TypeExpr
	Elem    TypeExpr
}

// SetType is SET OF Elem.
type SetType struct {
	Written
	Elem TypeExpr
}

// FileType is FILE OF Elem, or FILE alone.
type FileType struct {
	Written
	Packed bool
	Elem   TypeExpr
}

// RecordType is RECORD Fields END.
type RecordType struct {
	Written
	Packed bool
	Fields FieldList
}

// FieldList is fixed fields and then, perhaps, a variant part.
type FieldList struct {
	Fixed    []*FieldDecl
	Tag      *Ident // may be nil
	TagType  TypeExpr
	Variants []Variant
}

// FieldDecl is Names: Type.
type FieldDecl struct {
	Span  source.Span // without the semicolon
	Names []Ident
	Type  TypeExpr
}

// Variant is Labels: (Fields).
type Variant struct {
	Labels []Range
	Fields FieldList
}

// ClassType is SUBCLASS OF or OBJECT.
type ClassType struct {
	Written
	Header source.Span // SUBCLASS OF Parent, or OBJECT (Parent)
	Parent *Ident
	// Forward marks OBJECT; FORWARD, which has nothing else.
	Forward bool
	Fields  []*FieldDecl
	Methods []*RoutineDecl
	End     source.Span
	Class   *Class // filled in by the checker
}
