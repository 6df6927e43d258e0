package ir

// Builtin is a predeclared routine. Several names may share one Op.
type Builtin struct {
	Declaration
	Op BuiltinOp
}

// BuiltinOp says what a predeclared routine does.
type BuiltinOp uint8

// The predeclared routines. A BuiltinCall keeps the arguments as written,
// except as noted.
const (
	// New and Dispose take a pointer or a class variable. Tag values are
	// checked and kept, and the whole record is allocated.
	New BuiltinOp = iota
	Dispose
	Mark
	Release
	MemAvail
	HeapResult
	// Member (InClass) takes an object and a ClassRef.
	Member

	// The file routines always have the file first: the checker supplies INPUT
	// or OUTPUT. An argument of Write or WriteLn may be a Formatted. The
	// option of Close is a constant: 0 NORMAL, 1 LOCK, 2 PURGE, 3 CRUNCH.
	Read
	ReadLn
	Write
	WriteLn
	Page
	EOF
	EOLn
	Get
	Put
	Reset
	Rewrite
	Open
	Close
	Seek
	BlockRead
	BlockWrite
	ByteRead
	ByteWrite
	IOResult

	GotoXY
	KeyPress
	UnitRead
	UnitWrite
	UnitClear
	UnitStatus
	UnitBusy

	Length
	Pos
	Concat
	Copy
	Delete
	Insert

	MoveLeft
	MoveRight
	FillChar
	ScanEq
	ScanNe
	Pack
	Unpack

	Abs
	Sqr
	Sqrt
	Sin
	Cos
	Arctan
	Exp
	Ln
	PwrOfTen
	Round
	Trunc
	Odd
	Chr
	Ord
	Ord4
	Pred
	Succ
	ToPointer

	// The bit routines of MPW work on 32 bits.
	BitAnd
	BitOr
	BitXor
	BitNot
	ShiftLeft
	ShiftRight
	RotateLeft
	RotateRight
	BitTest
	BitSet
	BitClear
	HighWord
	LowWord

	Halt

	// SizeOf appears only as the Source of a Constant. Its argument is a
	// TypeRef or a variable, which is not evaluated.
	SizeOf

	// These never appear in a BuiltinCall: they become Exit and Jump
	// statements and a ClassRef.
	ExitRoutine
	Leave
	Cycle
	ThisClass
)
