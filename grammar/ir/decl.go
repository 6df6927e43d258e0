package ir

import "lisaport/grammar/source"

// Decl is a *LabelDecl, *ConstDecl, *TypePart, *VarDecl, *RoutineDecl or
// *MethodsBlock. Declarations keep the spans that a rewrite needs; the checker
// links each to its symbols.
type Decl interface{ declaration() }

// LabelDecl is a LABEL part.
type LabelDecl struct{ Names []Ident }

// ConstDecl is Name = Value.
type ConstDecl struct {
	Span   source.Span // with the semicolon
	Name   Ident
	Value  Expr
	Symbol *Const
}

// TypePart is a TYPE part, which bounds forward references.
type TypePart struct {
	Keyword source.Span
	Types   []*TypeDecl
}

// TypeDecl is Name = Type.
type TypeDecl struct {
	Span   source.Span // with the semicolon
	Name   Ident
	Type   TypeExpr
	Symbol *TypeName
}

// VarDecl is Names: Type in a VAR part.
type VarDecl struct {
	Node                // with the semicolon
	Keyword source.Span // the VAR of its part
	Names   []Ident
	Type    TypeExpr
	Symbols []*Var
}

// Heading is the heading of a routine or of a parameter that is a routine.
type Heading struct {
	Span      source.Span // from the keyword, without the semicolon
	Function  bool
	Qualifier *Ident // the T of T.M
	Name      Ident
	Params    []*ParamDecl
	ParamSpan source.Span // with the parentheses
	Result    TypeExpr
}

// ParamDecl is a group of parameters, or one that is a Routine.
type ParamDecl struct {
	Var, Univ bool
	Names     []Ident
	Type      TypeExpr
	Routine   *Heading
}

// Marker is a word that follows a heading, with its semicolon.
type Marker struct {
	Kind MarkerKind
	Span source.Span
}

// MarkerKind tells the markers apart.
type MarkerKind uint8

// The markers.
const (
	MarkForward MarkerKind = iota
	MarkExternal
	MarkInline
	MarkC
	MarkOverride
	MarkAbstract
	MarkDefault
	MarkClasswide
)

// RoutineDecl is a heading with its markers and, perhaps, its body.
type RoutineDecl struct {
	Node
	Heading *Heading
	// Semicolon follows the heading. Last is the declaration's last token.
	Semicolon, Last source.Span
	Markers         []Marker
	InlineWords     []Expr // once checked, Constants
	Body            *Body
	Symbol          *Routine
}

// Marker returns the place of a marker, or nil.
func (d *RoutineDecl) Marker(kind MarkerKind) *Marker {
	for i := range d.Markers {
		if d.Markers[i].Kind == kind {
			return &d.Markers[i]
		}
	}
	return nil
}

// Linkage says where the declaration puts the routine's code. A bare heading,
// as in an interface or a class, is Forward.
func (d *RoutineDecl) Linkage() Linkage {
	switch {
	case d.Body != nil:
		return HasBody
	case d.Marker(MarkExternal) != nil:
		return External
	case d.Marker(MarkInline) != nil:
		return Inline
	case d.Marker(MarkAbstract) != nil:
		return Abstract
	}
	return Forward
}

// MethodsBlock is Clascal's METHODS OF.
type MethodsBlock struct {
	Header   source.Span // METHODS OF T and its semicolon
	Name     Ident
	Routines []*RoutineDecl
	Creation *Body       // may be nil
	End      source.Span // END and its semicolon, shared with Creation
	Class    *Class
}

func (*LabelDecl) declaration()    {}
func (*ConstDecl) declaration()    {}
func (*TypePart) declaration()     {}
func (*VarDecl) declaration()      {}
func (*RoutineDecl) declaration()  {}
func (*MethodsBlock) declaration() {}

// Body is the code of a routine, a creation block or the main program.
type Body struct {
	Decls []Decl
	Code  *Compound

	// The checker fills in the rest.

	// Routine is nil for a creation block and the main program. Its Params are
	// the variables that Code refers to.
	Routine *Routine
	Decl    *RoutineDecl
	// Outer is the enclosing routine's body; nil at the top level.
	Outer *Body
	// Class is set in a method, constructor or creation block, and in
	// whatever else stands in METHODS OF.
	Class *Class
	// Self is set in a method. In a constructor it is the same as Result.
	Self, Result *Var
	Locals       []*Var
	Nested       []*Body
	Scope        *Scope
}

// Outermost returns the top-level body that holds b.
func (b *Body) Outermost() *Body {
	for b.Outer != nil {
		b = b.Outer
	}
	return b
}
