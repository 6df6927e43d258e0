// This file spells out what allocation left abstract: the frame, calls with
// the saving of live registers around them, checks and jump tables. It keeps
// count of the stack's depth, from which every place in the frame is found.

package codegen

import (
	"math/bits"
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

// block is a labelled run of real instructions that does not fall through.
type block struct {
	label  *asm.Symbol
	insts  []asm.Inst
	freq   float64
	pinned bool
	stub   bool // it reports a failed check, and may go anywhere
}

type expander struct {
	gen      *generator
	f        *lir.Func
	frame    *frame
	nearSize int32
	saved    asm.RegSet

	blocks         []*block
	stubs          map[stubKey]*asm.Symbol
	thunks         []thunk
	thunkFor       map[thunk]*asm.Symbol // by all but the label
	code           []asm.Inst
	pos            *lir.Pos
	depth, deepest int32
}

type stubKey struct {
	pos   *lir.Pos
	cause lir.Cause
}

var (
	push = asm.Dec(asm.SP)
	pop  = asm.Inc(asm.SP)
)

// written holds the registers that an allocated routine changes.
func written(f *mir.Func) (set asm.RegSet) {
	for _, b := range f.Blocks {
		for i := range b.Insts {
			switch in := &b.Insts[i]; {
			case in.Op == mir.Enter:
				for _, a := range in.Call.Args {
					if a.Value.Mode == asm.Direct && a.Value.Reg != a.Reg {
						set |= a.Value.Reg.Set()
					}
				}
				continue
			case in.Call != nil:
				set |= changedBy(in.Call)
			case in.Op == asm.Move && in.Src == in.Dst && in.Src.Mode == asm.Direct:
				continue
			}
			b.Insts[i].Operands(func(o *asm.Operand, how mir.Access) {
				if o.Mode == asm.Direct && how&mir.Write != 0 || o.Mode == asm.PostInc || o.Mode == asm.PreDec {
					set |= o.Reg.Set()
				}
			})
		}
	}
	return set &^ asm.SP.Set()
}

// changedBy holds the registers that a call and the loading of its arguments change.
func changedBy(c *mir.Call) asm.RegSet {
	set := c.Clobbers
	for _, a := range c.Args {
		if a.Reg != mir.OnStack && a.Value != asm.R(a.Reg) {
			set |= a.Reg.Set()
		}
	}
	return set
}

func (x *expander) frameSize() int32 { return x.nearSize + x.frame.far }

// bodyDepth is the depth between calls.
func (x *expander) bodyDepth() int32 {
	return x.frameSize() + 4*int32(bits.OnesCount16(uint16(x.saved)))
}

func (x *expander) expand(f *mir.Func, checkStack bool) []*block {
	x.stubs, x.thunkFor = map[stubKey]*asm.Symbol{}, map[thunk]*asm.Symbol{}
	for n, b := range f.Blocks {
		out := &block{label: b.Label, freq: b.Freq, pinned: b.Pinned || n == 0}
		x.blocks = append(x.blocks, out)
		x.code, x.depth = make([]asm.Inst, 0, len(b.Insts)), x.bodyDepth()
		if n == 0 {
			x.prologue(checkStack)
		}
		for i := range b.Insts {
			x.inst(&b.Insts[i])
		}
		out.insts = x.code
	}
	return x.blocks
}

func (x *expander) prologue(checkStack bool) {
	x.depth, x.pos = 0, x.f.Pos
	if checkStack {
		x.emit(asm.Cmp, 4, asm.R(asm.A5), asm.R(asm.SP))
		x.failIf(asm.CS, x.gen.module.StackCause)
	}
	x.save(x.saved, 4)
	x.adjust(-x.frameSize())
}

func (x *expander) inst(in *mir.Inst) {
	x.pos = in.Pos
	switch in.Op {
	case mir.Enter:
		var moves []move
		for _, a := range in.Call.Args {
			moves = append(moves, move{from: asm.R(a.Reg), to: a.Value, size: a.Size})
		}
		x.moveAll(moves)
	case mir.Leave:
		x.loadArgs(in.Call.Args)
		x.epilogue()
	case mir.Invoke:
		x.invoke(in)
	case mir.Insert:
		x.emit(asm.Move, in.Size, in.Src, in.Dst)
	case mir.Mask:
		x.emit(asm.And, in.Size, in.Src, in.Dst)
	case mir.AddWord, mir.SubWord:
		x.emit(asm.Add+in.Op-mir.AddWord, 2, in.Src, in.Dst)
	case mir.SignMask:
		x.emit(asm.Add, in.Size, in.Dst, in.Dst)
		x.emit(asm.Subx, in.Size, in.Dst, in.Dst)
	case mir.Table:
		x.table(in)
	case asm.Bcc:
		if in.Targets == nil {
			x.failIf(in.Cond, in.Cause)
		} else {
			x.add(asm.Inst{Op: asm.Bcc, Cond: in.Cond, Dst: asm.Abs(in.Targets[0].Label)})
		}
	case asm.Move:
		x.move(move{from: in.Src, to: in.Dst, size: in.Size})
	case asm.Lea:
		x.move(move{from: in.Src, to: in.Dst, address: true})
	default:
		x.add(in.Inst)
	}
}

// resolve turns a place in the frame into a displacement from SP as it is now.
func (x *expander) resolve(o asm.Operand) asm.Operand {
	switch o.Area {
	case asm.NearSlots:
		o.Disp += x.depth - x.bodyDepth()
	case asm.FarSlots:
		o.Disp += x.depth - x.bodyDepth() + x.nearSize
	case asm.Incoming:
		o.Disp += x.depth
	}
	o.Area = asm.Exact
	return o
}

func (x *expander) add(in asm.Inst) {
	in.Src, in.Dst, in.Pos = x.resolve(in.Src), x.resolve(in.Dst), x.pos
	x.code = append(x.code, in)
	bytes := even(int32(in.Size))
	if in.Op == asm.Movem {
		bytes *= int32(bits.OnesCount16(uint16(in.Src.Disp | in.Dst.Disp)))
	}
	switch {
	case in.Dst == push || in.Op == asm.Pea:
		x.sink(bytes)
	case in.Src == pop:
		x.sink(-bytes)
	}
}

func (x *expander) sink(bytes int32) {
	x.depth += bytes
	x.deepest = max(x.deepest, x.depth)
}

func (x *expander) emit(op asm.Op, size uint8, src, dst asm.Operand) {
	x.add(asm.Inst{Op: op, Size: size, Src: src, Dst: dst})
}

// adjust adds to SP.
func (x *expander) adjust(bytes int32) {
	if bytes != 0 {
		x.emit(asm.Add, 4, asm.Imm(bytes), asm.R(asm.SP))
		x.sink(-bytes)
	}
}

func (x *expander) epilogue() {
	x.adjust(x.frameSize())
	x.restore(x.saved, 4)
	_, stack := places(x.f.Sig)
	if x.f.Sig.Conv != lir.Pascal || stack == 0 {
		x.add(asm.Inst{Op: asm.Rts})
		return
	}
	x.emit(asm.Move, 4, pop, asm.R(asm.A0))
	x.adjust(stack)
	x.emit(asm.Jmp, 0, asm.Operand{}, asm.At(asm.A0, 0))
}

func members(set asm.RegSet) (list []asm.Reg) {
	for r := asm.D0; r <= asm.SP; r++ {
		if set.Has(r) {
			list = append(list, r)
		}
	}
	return list
}

// leastForMovem is the number of registers from which MOVEM beats single moves.
const leastForMovem = 3

func (x *expander) save(set asm.RegSet, size uint8) {
	list := members(set)
	if len(list) >= leastForMovem {
		x.emit(asm.Movem, size, asm.Operand{Mode: asm.Registers, Disp: int32(set)}, push)
		return
	}
	for _, r := range slices.Backward(list) {
		x.emit(asm.Move, size, asm.R(r), push)
	}
}

func (x *expander) restore(set asm.RegSet, size uint8) {
	list := members(set)
	if len(list) >= leastForMovem {
		x.emit(asm.Movem, size, pop, asm.Operand{Mode: asm.Registers, Disp: int32(set)})
		return
	}
	for _, r := range list {
		x.emit(asm.Move, size, pop, asm.R(r))
	}
}

func (x *expander) table(in *mir.Inst) {
	entries := &asm.Symbol{}
	x.emit(asm.Add, 2, in.Src, in.Src)
	x.emit(asm.Add, 2, in.Src, in.Src)
	x.emit(asm.Move, 4, asm.Operand{Mode: asm.PCIndexed, Index: in.Src.Reg, Sym: entries}, in.Dst)
	x.emit(asm.Jmp, 0, asm.Operand{}, asm.At(in.Dst.Reg, 0))
	x.emit(asm.Label, 0, asm.Operand{}, asm.Abs(entries))
	for _, t := range in.Targets {
		x.emit(asm.Constant, 4, asm.Operand{}, asm.Operand{Mode: asm.Immediate, Sym: t.Label})
	}
}

// failIf branches to a stub: a call, so that the place is on the stack,
// followed by the cause and the line.
func (x *expander) failIf(cond asm.Cond, cause lir.Cause) {
	key := stubKey{x.pos, cause}
	if x.stubs[key] == nil {
		x.stubs[key] = &asm.Symbol{}
		var line int32
		if x.pos != nil {
			line = x.pos.Line & (1<<24 - 1)
		}
		x.blocks = append(x.blocks, &block{label: x.stubs[key], stub: true, insts: []asm.Inst{
			{Op: asm.Bsr, Dst: asm.Abs(x.thunk()), Pos: x.pos},
			{Op: asm.Constant, Size: 4, Dst: asm.Imm(int32(cause)<<24 | line), Pos: x.pos},
		}})
	}
	x.add(asm.Inst{Op: asm.Bcc, Cond: cond, Dst: asm.Abs(x.stubs[key])})
}
