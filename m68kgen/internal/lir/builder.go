// This file holds the Builder, which appends instructions to a routine.

package lir

import (
	"cmp"
	"math"
	"slices"
)

// Builder fills the blocks of one routine. Ending a block leaves no current
// block; whatever is emitted before the next Start is unreachable and dropped,
// so the code after a GOTO needs no special care.
type Builder struct {
	Func   *Func
	block  *Block
	pos    *Pos
	params []*Value
}

// NewBuilder begins the body of f, whose signature must be final.
func NewBuilder(f *Func) *Builder {
	f.ensureEntry()
	b := &Builder{Func: f, block: f.Blocks[1]}
	for i, t := range f.Sig.Params {
		p := b.emit(Param, t)
		p.Const = int32(i)
		b.params = append(b.params, p)
	}
	return b
}

// At sets the source position of what follows.
func (b *Builder) At(file *File, line int) {
	if b.pos == nil || b.pos.File != file || b.pos.Line != int32(line) {
		b.pos = &Pos{File: file, Line: int32(line), Routine: b.Func.Title}
	}
	if b.Func.Pos == nil {
		b.Func.Pos = b.pos
	}
}

// NewBlock makes a block to jump to and Start later.
func (b *Builder) NewBlock() *Block { return b.Func.NewBlock() }

// Start makes block the current one. If the last was not ended, it falls through.
func (b *Builder) Start(block *Block) {
	if b.block != nil {
		b.Jump(block)
	}
	b.block = block
}

func (b *Builder) current() *Block {
	if b.block == nil {
		b.block = b.NewBlock()
	}
	return b.block
}

func (b *Builder) emit(op Op, t Type, args ...*Value) *Value {
	return b.current().Append(b.Func.NewValue(op, t, b.pos, args...))
}

// Param is the value that parameter i had on entry.
func (b *Builder) Param(i int) *Value { return b.params[i] }

// Const is n, cut to the width of t.
func (b *Builder) Const(t Type, n int64) *Value {
	v := b.emit(Const, t)
	v.Const = t.Wrap(n)
	return v
}

// Addr is the address of a global, of data, or of one of this routine's slots.
func (b *Builder) Addr(of *Var) *Value {
	v := b.emit(Addr, Ptr)
	v.Var = of
	return v
}

// FuncAddr is the address of a routine.
func (b *Builder) FuncAddr(f *Func) *Value {
	v := b.emit(FuncAddr, Ptr)
	v.Callee = &Callee{Sig: f.Sig, Func: f}
	return v
}

// Frame identifies this activation, for Unwind.
func (b *Builder) Frame() *Value { return b.emit(Frame, Ptr) }

// Binary applies one of the operations from Add to BitTest.
func (b *Builder) Binary(op Op, x, y *Value) *Value {
	t := x.Type
	switch op {
	case MulS, MulU, DivS, DivU:
		t = I32
	case BitTest:
		t = I8
	}
	return b.emit(op, t, x, y)
}

// BinaryConst is Binary with a constant of x's type as the second operand.
func (b *Builder) BinaryConst(op Op, x *Value, n int64) *Value {
	return b.Binary(op, x, b.Const(x.Type, n))
}

// Unary applies Neg, Not or BoolNot.
func (b *Builder) Unary(op Op, x *Value) *Value { return b.emit(op, x.Type, x) }

// Cmp compares two values of one width and gives a Boolean.
func (b *Builder) Cmp(c Cond, x, y *Value) *Value {
	v := b.emit(Cmp, I8, x, y)
	v.Cond = c
	return v
}

// CmpConst compares x with a constant.
func (b *Builder) CmpConst(c Cond, x *Value, n int64) *Value {
	return b.Cmp(c, x, b.Const(x.Type, n))
}

// Signed converts x to t: it extends the sign, truncates or does nothing.
func (b *Builder) Signed(t Type, x *Value) *Value { return b.resize(SExt, t, x) }

// Unsigned converts x to t: it extends with zeros, truncates or does nothing.
func (b *Builder) Unsigned(t Type, x *Value) *Value { return b.resize(ZExt, t, x) }

func (b *Builder) resize(widen Op, t Type, x *Value) *Value {
	switch {
	case t.Size() > x.Type.Size():
		return b.emit(widen, t, x)
	case t.Size() < x.Type.Size():
		return b.emit(Trunc, t, x)
	}
	return x
}

// Offset is the address n bytes after addr.
func (b *Builder) Offset(addr *Value, n int32) *Value {
	if n == 0 {
		return addr
	}
	return b.emit(Add, Ptr, addr, b.Const(I32, int64(n)))
}

// Index is the address of element i of the ARRAY [lo..hi] at base, whose
// elements take size bytes. The index is signed, of any width, and not checked.
// If it is narrower than 32 bits and the whole array is within 32 KB of where
// element 0 would be, the offset is computed in 16 bits, so an index out of
// bounds works as far as that reaches.
//
// Use Index, not Add, for every variable offset: it is what lets loops walk
// with (An)+, and what tells the optimiser that the address stays in its Var.
func (b *Builder) Index(base, i *Value, lo, hi, size int32) *Value {
	if i.Type == I8 {
		i = b.Signed(I16, i)
	}
	v := b.emit(Index, Ptr, b.Offset(base, -lo*size), i)
	v.Const = size
	if reach := max(-int64(lo), int64(hi), 1) * int64(size); i.Type == I16 && reach <= math.MaxInt16 {
		v.Limit = int32(reach)
	}
	return v
}

// Load reads memory. The class is nil for an ordinary access.
func (b *Builder) Load(t Type, addr *Value, class *Class) *Value {
	v := b.emit(Load, t, addr)
	v.Class = class
	return v
}

// Store writes x, in its own width.
func (b *Builder) Store(addr, x *Value, class *Class) {
	b.emit(Store, Void, addr, x).Class = class
}

// Get reads a variable.
func (b *Builder) Get(t Type, v *Var) *Value { return b.Load(t, b.Addr(v), nil) }

// Set writes a variable.
func (b *Builder) Set(v *Var, x *Value) { b.Store(b.Addr(v), x, nil) }

// Copy copies size bytes between places that are the same or do not overlap.
// Even promises that both addresses are even, which is much faster.
func (b *Builder) Copy(dst, src *Value, size int32, even bool, to, from *Class) {
	v := b.emit(Copy, Void, dst, src)
	v.Const, v.Limit, v.Class, v.From = size, 1, to, from
	if even {
		v.Limit = 2
	}
}

// Move copies count bytes, an I16 that is not negative, one at a time: lowest
// first if op is MoveUp, highest first if MoveDown. Either way dst and src are
// the lowest addresses. It takes about 14 cycles a byte.
func (b *Builder) Move(op Op, dst, src, count *Value, to, from *Class) {
	v := b.emit(op, Void, dst, src, count)
	v.Class, v.From = to, from
}

// Call calls f. The result has type Void if f has none.
func (b *Builder) Call(f *Func, args ...*Value) *Value {
	v := b.emit(Call, f.Sig.Result, args...)
	v.Callee = &Callee{Sig: f.Sig, Func: f}
	return v
}

// CallIndirect calls the routine at addr. Give targets whenever they are
// known: without them the call is assumed to do whatever any routine may.
func (b *Builder) CallIndirect(sig Signature, targets *Targets, addr *Value, args ...*Value) *Value {
	v := b.emit(Call, sig.Result, append(slices.Clip(args), addr)...)
	v.Callee = &Callee{Sig: sig, Targets: targets}
	return v
}

// Syscall traps to the system with a number and up to six arguments, all of
// 32 bits. It may touch any memory that a pointer can reach.
func (b *Builder) Syscall(args ...*Value) *Value { return b.emit(Syscall, I32, args...) }

// Check fails if ok, of any width, is zero. So Check(p, cause) is a NIL check.
func (b *Builder) Check(ok *Value, cause Cause) { b.emit(Check, Void, ok).Cause = cause }

// CheckRange fails unless lo <= x <= hi, all signed. The bounds may exceed the width of x.
func (b *Builder) CheckRange(x *Value, lo, hi int32, cause Cause) {
	most := int32(1)<<(x.Type.Bits()-1) - 1
	lo, hi = max(lo, -most-1), min(hi, most)
	if lo > hi {
		b.Check(b.Const(I8, 0), cause)
		return
	}
	v := b.emit(CheckRange, Void, x)
	v.Const, v.Limit, v.Cause = lo, hi, cause
}

// Fail fails always, and ends the block.
func (b *Builder) Fail(cause Cause) {
	b.Check(b.Const(I8, 0), cause)
	b.Unreachable()
}

// Checked is Binary for Add, Sub and Mul, and fails on signed overflow.
// A 32-bit Mul needs Module.Div32.
func (b *Builder) Checked(op Op, x, y *Value, cause Cause) *Value {
	if t := x.Type; t.Size() < 4 {
		wide := b.Binary(op, b.Signed(I32, x), b.Signed(I32, y))
		most := int32(1)<<(t.Bits()-1) - 1
		b.CheckRange(wide, -most-1, most, cause)
		return b.Signed(t, wide)
	}
	r := b.Binary(op, x, y)
	if op == Mul {
		b.checkProduct(x, y, r, cause)
		return r
	}
	other := r // a sum overflows if its sign is that of neither operand
	if op == Sub {
		other = x
	}
	signs := b.Binary(And, b.Binary(Xor, x, r), b.Binary(Xor, y, other))
	b.Check(b.CmpConst(Ge, signs, 0), cause)
	return r
}

// checkProduct divides the product r again, avoiding the divisors 0 and -1.
func (b *Builder) checkProduct(x, y, r *Value, cause Cause) {
	divide, done := b.NewBlock(), b.NewBlock()
	b.Check(b.Binary(BoolOr, b.CmpConst(Ne, x, -1), b.CmpConst(Ne, y, math.MinInt32)), cause)
	b.If(b.CmpConst(UGt, b.BinaryConst(Add, x, 1), 1), divide, done)
	b.Start(divide)
	b.Check(b.Cmp(Eq, b.Binary(Div, r, x), y), cause)
	b.Start(done)
}

func (b *Builder) end(kind BlockKind, control *Value, succs ...*Block) *Block {
	block := b.current()
	block.Kind, block.Control, block.Pos = kind, control, b.pos
	for _, s := range succs {
		block.AddSucc(s)
	}
	b.block = nil
	return block
}

// Jump ends the block.
func (b *Builder) Jump(to *Block) { b.end(Jump, nil, to) }

// If ends the block, going to yes if cond, of any width, is not zero.
func (b *Builder) If(cond *Value, yes, no *Block) {
	if yes == no {
		b.Jump(yes)
		return
	}
	b.end(If, cond, yes, no)
}

// Arm sends the signed values Lo..Hi to a block.
type Arm struct {
	Lo, Hi int32
	To     *Block
}

// Switch ends the block. The arms come in any order and must not overlap;
// what lies beyond the width of x is ignored.
func (b *Builder) Switch(x *Value, arms []Arm, otherwise *Block) {
	block := b.end(Switch, x, otherwise)
	most := int32(1)<<(x.Type.Bits()-1) - 1
	index := map[*Block]int{otherwise: 0}
	for _, a := range arms {
		lo, hi := max(a.Lo, -most-1), min(a.Hi, most)
		if lo > hi {
			continue
		}
		if _, seen := index[a.To]; !seen {
			index[a.To] = len(block.Succs)
			block.AddSucc(a.To)
		}
		block.Cases = append(block.Cases, Case{Lo: lo, Hi: hi, Succ: index[a.To]})
	}
	slices.SortFunc(block.Cases, func(p, q Case) int { return cmp.Compare(p.Lo, q.Lo) })
}

// Return ends the block. The result is nil if the routine has none.
func (b *Builder) Return(result *Value) { b.end(Return, result) }

// Unwind ends the block by leaving every routine up to the activation of
// to.Func whose Frame is given.
func (b *Builder) Unwind(frame *Value, to *Landing) { b.end(Unwind, frame).Landing = to }

// Unreachable ends a block whose end control never reaches.
func (b *Builder) Unreachable() { b.end(Unreachable, nil) }
