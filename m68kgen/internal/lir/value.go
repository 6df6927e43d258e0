// This file holds the instruction set.

package lir

// Type is the width of a value.
type Type uint8

// The types. Ptr is an I32 that would rather be in an address register: the
// two mix freely, and differ only in a Signature.
const (
	Void Type = iota
	I8
	I16
	I32
	Ptr
)

// Size is the width in bytes.
func (t Type) Size() int32 { return [...]int32{0, 1, 2, 4, 4}[t] }

// Bits is the width in bits.
func (t Type) Bits() int32 { return 8 * t.Size() }

// Wrap cuts n to the width of t and extends its sign, which is how constants are kept.
func (t Type) Wrap(n int64) int32 {
	shift := 64 - t.Bits()
	return int32(n << shift >> shift)
}

// Unsigned reads the low bits of n as a number without sign.
func (t Type) Unsigned(n int32) int64 { return int64(n) & (1<<t.Bits() - 1) }

// Op is an operation. Below, x, y and z are the arguments.
type Op uint8

// The operations.
const (
	Invalid Op = iota

	Const    // Value.Const
	Param    // parameter number Const
	Addr     // the address of Var, plus Const
	FuncAddr // the address of Callee.Func
	Frame    // what Unwind needs to return to this activation
	Phi      // the argument whose index is that of the predecessor; made by the optimiser
	Same     // x; made by the optimiser, in place of a value that it has replaced

	// Both operands have the width of the result.
	Add
	Sub
	Mul
	Div // signed, toward zero; y must not be 0, and the least value divided by -1 is unspecified
	Mod // with the sign of x; as for Div
	And
	Or
	Xor

	// The count y has any width and is taken modulo 64.
	Shl
	Shr // fills with zeros
	Sar // fills with the sign
	Rol // rotates; by 16, an I32 swaps its halves

	// Both operands are Booleans, already evaluated.
	BoolAnd
	BoolOr

	MulS    // I16 * I16 -> I32, signed
	MulU    // I16 * I16 -> I32, unsigned
	DivS    // I32 / I16 -> I32: remainder in the high word, quotient in the low; x if the quotient does not fit
	DivU    // the same, unsigned
	BitTest // the Boolean bit y of x; y has any width and is taken modulo the width of x
	Cmp     // the Boolean x Cond y

	Neg
	Not     // flips every bit
	BoolNot // of a Boolean
	SExt    // widens with the sign
	ZExt    // widens with zeros
	Trunc   // keeps the low bits

	// The optimiser sets Limit on a BitTest or Shl whose y is less than the
	// width of x, and on a Div or Mod whose x is not negative.

	// Index is x + y*Const, with y a signed I16 or I32. If Limit is not 0,
	// y*Const is expected within ±Limit and may be computed in 16 bits.
	Index

	Load     // from x+Const
	Store    // y to x+Const
	Copy     // Const bytes from y to x, which are the same or do not overlap; both are even if Limit is 2
	MoveUp   // z bytes (I16, not negative) from y to x, one by one, lowest first
	MoveDown // the same, highest first
	Fill     // z bytes (I32, positive) at x with the constant y, over and over; made by the optimiser

	Call    // Callee, with the arguments
	Syscall // TRAP #0 with the arguments in D0, D1, ...; the result is D0

	Check      // fails with Cause unless x is not zero
	CheckRange // fails with Cause unless Const <= x <= Limit, signed
)

// Cond is a comparison.
type Cond uint8

// The comparisons: signed, then unsigned. Each stands beside its negation.
const (
	Eq Cond = iota
	Ne
	Lt
	Ge
	Gt
	Le
	ULt
	UGe
	UGt
	ULe
)

// Negated holds when c does not.
func (c Cond) Negated() Cond { return c ^ 1 }

// Swapped is c with its operands exchanged.
func (c Cond) Swapped() Cond { return [...]Cond{Eq, Ne, Gt, Le, Lt, Ge, UGt, ULe, ULt, UGe}[c] }

// Value is an instruction and its result. Op says which fields count.
type Value struct {
	ID    int32
	Op    Op
	Type  Type
	Cond  Cond
	Cause Cause
	Const int32
	Limit int32
	Args  []*Value
	Block *Block
	Pos   *Pos
	Var   *Var
	// Class is that of the memory loaded or written, and From that of the
	// source of a Copy, MoveUp or MoveDown.
	Class, From *Class
	Callee      *Callee

	argStore [2]*Value
}

// HasEffect reports whether the operation does more than compute a result.
func (op Op) HasEffect() bool { return op >= Store }

// IsLeaf reports whether the value is a constant, if only at link time or within one activation.
func (op Op) IsLeaf() bool { return op == Const || op == Addr || op == FuncAddr }

// Commutes reports whether the two arguments may be exchanged.
func (op Op) Commutes() bool {
	switch op {
	case Add, Mul, And, Or, Xor, BoolAnd, BoolOr, MulS, MulU:
		return true
	}
	return false
}
