package ir

import "lisaport/grammar/source"

// Stmt is a statement. The empty statement is nil, and lists leave it out.
type Stmt interface {
	At() *Node
	statement()
}

// Statement is the part that all statements share.
type Statement struct{ Node }

func (*Statement) statement() {}

// Assign is Target := Value. The target's address is fixed first.
type Assign struct {
	Statement
	Target, Value Expr
}

// CallStmt is a procedure statement. Once checked, X is a Call, a BuiltinCall
// or Unresolved.
type CallStmt struct {
	Statement
	X Expr
}

// Compound is BEGIN List END.
type Compound struct {
	Statement
	Begin, End source.Span
	List       []Stmt
}

// If is IF Cond THEN Then ELSE Else.
type If struct {
	Statement
	Cond       Expr
	Then, Else Stmt
}

// While is WHILE Cond DO Body.
type While struct {
	Statement
	Cond Expr
	Body Stmt
}

// Repeat is REPEAT List UNTIL Cond.
type Repeat struct {
	Statement
	List []Stmt
	Cond Expr
}

// For is FOR Var := From TO To DO Body. The limit is computed once.
type For struct {
	Statement
	Var      Expr // once checked, a VarRef
	From, To Expr
	Down     bool
	Body     Stmt
}

// Case compares the low 16 bits of Selector with constant labels, and does
// nothing if none matches and there is no OTHERWISE.
type Case struct {
	Statement
	Selector  Expr
	Arms      []CaseArm
	Otherwise Stmt
}

// CaseArm is Labels: Body.
type CaseArm struct {
	Labels []Range
	Body   Stmt
}

// With is WITH Clauses DO Body.
type With struct {
	Statement
	Clauses []*WithClause
	Body    Stmt
}

// WithClause is one subject of a WITH. It is evaluated once, on entry, unless
// it is Live.
type WithClause struct {
	Subject Expr
	// Live marks a plain object variable in Object Pascal, which is read
	// again at each use.
	Live bool
}

// Labeled is Name: Body.
type Labeled struct {
	Statement
	Name  Ident
	Label *Label
	Body  Stmt
}

// Goto may leave routines, if Label.Owner is an enclosing body.
type Goto struct {
	Statement
	Name  Ident
	Label *Label
}

// Exit leaves the latest activation of Body, which encloses the statement. A
// nil Body stands for the program.
type Exit struct {
	Statement
	Name Ident
	Body *Body
}

// Jump is LEAVE, or CYCLE if Cycle is set, in the While, Repeat or For Loop.
type Jump struct {
	Statement
	Cycle bool
	Loop  Stmt
}
