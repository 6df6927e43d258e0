// This file holds routines, their calling conventions and their blocks.

package lir

// Convention says how arguments and results travel.
type Convention uint8

// The conventions. A call to a Pascal or C routine counts on D4-D7 and A3-A6
// being preserved, as on the Lisa; one compiled here also preserves D3 and A2,
// as on the Macintosh.
const (
	// Fast is for routines that foreign code never calls. Integers go in
	// D0-D5 and Ptrs in A0-A3, in order, and the rest on the stack, which the
	// caller pops. The result is in D0, or A0 if it is a Ptr. The routine
	// preserves only A5; the caller saves what it needs of the registers that
	// the routine really changes. A caller may pass more arguments than the
	// routine declares, so a call through a procedural parameter can always
	// pass a static link last.
	Fast Convention = iota
	// Pascal is Apple's: the caller pushes a zeroed result slot, then the
	// arguments from left to right, and the routine pops the arguments. An I8
	// fills the high byte of a word.
	Pascal
	// C pushes the arguments from right to left, and the caller pops them.
	// The producer widens them to 32 bits. The result is in D0.
	C
)

// Signature is what a caller and a routine must agree on, down to which
// parameters are Ptr and which I32.
type Signature struct {
	Params []Type
	Result Type
	Conv   Convention
}

// Func is a routine.
type Func struct {
	Name    string // the symbol
	Title   string // what failure messages and call stacks call it; set it before building
	Sig     Signature
	Linkage Linkage
	Pos     *Pos // the first position given to its Builder

	// Inline, if not nil, holds the machine words that stand in place of the
	// JSR in each call. They follow Sig.Conv and may touch any memory that a
	// pointer can reach; if Fast, they change no registers but D0-D2, A0, A1
	// and their arguments. Such a routine has no body and no address.
	Inline []uint16

	// Opaque says that the routine may read and write memory of every Class
	// through ordinary accesses, as a heap compactor does. It is never inlined.
	// Imported routines are taken to be opaque.
	Opaque bool
	// NoInline keeps the routine a routine.
	NoInline bool
	// NoReturn promises that calls never come back.
	NoReturn bool

	Blocks   []*Block // the entry first
	Slots    []*Var
	Landings []*Landing
	// ID is the index in Module.Funcs.
	ID int

	numValues, numBlocks int32
}

// Targets lists every routine that an indirect call may reach, such as the
// overrides of one method. Calls may share it, and it may grow until the
// module is compiled.
type Targets struct {
	Funcs []*Func
}

// Callee describes the other end of a Call.
type Callee struct {
	Sig Signature
	// Func is nil in an indirect call, whose last argument is the address.
	Func *Func
	// Targets is nil if an indirect call may reach any routine whose address is taken.
	Targets *Targets
}

// Landing is a place where a GOTO or EXIT from an inner routine arrives.
// The outer routine stores Builder.Frame where the inner one finds it, and the
// inner one hands that to Builder.Unwind. Only slots survive the journey: code
// that a landing reaches must not use a Value computed before it, not even a
// parameter or a constant.
type Landing struct {
	Func  *Func
	Block *Block // fill it like any other; nothing else may jump to it
}

// BlockKind says how a block ends.
type BlockKind uint8

// The ways to end a block.
const (
	Open        BlockKind = iota // still being built
	Jump                         // to Succs[0]
	If                           // to Succs[0] if Control is not zero, else Succs[1]
	Switch                       // by Cases on Control, else to Succs[0]
	Return                       // with Control, if there is a result
	Unwind                       // to Landing, in the frame Control
	Unreachable                  // control never gets here
	Fork                         // to Succs[0]; the other successors are the routine's landings
)

// Block is straight-line code. No block occurs twice in Succs or in Preds.
type Block struct {
	ID      int32
	Kind    BlockKind
	Values  []*Value // phis first
	Control *Value
	Succs   []*Block
	Preds   []*Block
	Cases   []Case // ascending and disjoint
	Landing *Landing
	Pos     *Pos // of the ending
	// Rare is a guess that the block is seldom chosen.
	Rare bool
	// PredHints are the optimiser's guesses at the block's index in the Preds of its successors.
	PredHints [2]int32
}

// Case sends the signed values Lo..Hi of a Switch to Succs[Succ].
type Case struct {
	Lo, Hi int32
	Succ   int
}

// NewSlot adds storage to the frame.
func (f *Func) NewSlot(name string, size int32) *Var {
	v := &Var{Name: name, Size: size, Owner: f, ID: len(f.Slots)}
	f.Slots = append(f.Slots, v)
	return v
}

// NewBlock adds an empty block. The order of blocks has no meaning, but for the first.
func (f *Func) NewBlock() *Block {
	b := &Block{ID: f.numBlocks}
	f.numBlocks++
	f.Blocks = append(f.Blocks, b)
	return b
}

// NewLanding adds a landing, before or while the routine is built.
func (f *Func) NewLanding() *Landing {
	f.ensureEntry()
	l := &Landing{Func: f, Block: f.NewBlock()}
	f.Landings = append(f.Landings, l)
	f.Blocks[0].Kind = Fork
	f.Blocks[0].AddSucc(l.Block)
	return l
}

// ensureEntry makes the entry block, which stays empty so that it can become
// a Fork, and the block after it, where the body begins.
func (f *Func) ensureEntry() {
	if len(f.Blocks) == 0 {
		entry := f.NewBlock()
		entry.Kind = Jump
		entry.AddSucc(f.NewBlock())
	}
}

// NewValue makes a value that is in no block yet.
func (f *Func) NewValue(op Op, t Type, pos *Pos, args ...*Value) *Value {
	v := &Value{ID: f.numValues, Op: op, Type: t, Pos: pos}
	v.Args = append(v.argStore[:0], args...)
	f.numValues++
	return v
}

// Renumber closes the gaps that deleted values and blocks have left among the IDs.
func (f *Func) Renumber() {
	f.numValues, f.numBlocks = 0, int32(len(f.Blocks))
	for i, b := range f.Blocks {
		b.ID = int32(i)
		for _, v := range b.Values {
			v.ID = f.numValues
			f.numValues++
		}
	}
}

// NumValues is greater than every Value.ID in the routine.
func (f *Func) NumValues() int { return int(f.numValues) }

// NumBlocks is greater than every Block.ID in the routine.
func (f *Func) NumBlocks() int { return int(f.numBlocks) }

// AddSucc adds an edge from b to succ.
func (b *Block) AddSucc(succ *Block) {
	b.Succs = append(b.Succs, succ)
	succ.Preds = append(succ.Preds, b)
}

// Append puts v at the end of the block and returns it.
func (b *Block) Append(v *Value) *Value {
	v.Block = b
	b.Values = append(b.Values, v)
	return v
}

// Taken is where the block goes when its Control is n.
func (b *Block) Taken(n int32) *Block {
	if b.Kind == If && n == 0 {
		return b.Succs[1]
	}
	for _, c := range b.Cases {
		if c.Lo <= n && n <= c.Hi {
			return b.Succs[c.Succ]
		}
	}
	return b.Succs[0]
}

// Phis gives the phis at the start of the block.
func (b *Block) Phis() []*Value {
	n := 0
	for n < len(b.Values) && b.Values[n].Op == Phi {
		n++
	}
	return b.Values[:n]
}
