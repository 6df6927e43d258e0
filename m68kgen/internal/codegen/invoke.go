// This file expands a call: save the live registers that it changes, place
// the arguments, call, fetch the result, restore.

package codegen

import (
	"slices"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

func (x *expander) invoke(in *mir.Inst) {
	c := in.Call
	body := c.Body
	if body == nil {
		body = []asm.Inst{{Op: asm.Jsr, Dst: asm.At(targetReg(c), 0)}}
	}
	changed := changedBy(c)
	var words, longs asm.RegSet
	for _, l := range c.Live {
		switch {
		case !changed.Has(l.Reg) || reloadable(l):
		case l.Size == 4:
			longs |= l.Reg.Set()
		default:
			words |= l.Reg.Set()
		}
	}
	x.save(longs, 4)
	x.save(words, 2)

	if c.Conv == lir.Pascal && c.ResultSize > 0 {
		x.emit(asm.Clr, max(c.ResultSize, 2), asm.Operand{}, push)
	}
	before := x.depth
	x.pushArgs(c)
	x.loadArgs(c.Args)
	for _, b := range body {
		x.add(b)
	}
	if c.Conv == lir.Pascal {
		x.depth = before
		if c.ResultSize > 0 {
			x.emit(asm.Move, c.ResultSize, pop, asm.R(c.Result))
		}
	} else {
		x.adjust(x.depth - before)
	}
	if in.Dst.Mode != asm.None {
		x.move(move{from: asm.R(c.Result), to: in.Dst, size: in.Size})
	}

	x.restore(words, 2)
	x.restore(longs, 4)
	for _, l := range c.Live {
		if changed.Has(l.Reg) && reloadable(l) {
			x.move(move{from: l.Home, to: asm.R(l.Reg), size: l.Size, address: l.Home.Mode != asm.Immediate})
		}
	}
}

// reloadable reports whether a register holds a constant that one instruction can put back.
func reloadable(l mir.Live) bool {
	return l.Home.Mode == asm.Immediate || l.Home.Mode != asm.None && l.Reg.IsAddress()
}

// targetReg gives the register to call through: where the address is, if no argument needs that.
func targetReg(c *mir.Call) asm.Reg {
	target := &c.Args[len(c.Args)-1]
	if target.Value.IsAddress() && !slices.ContainsFunc(c.Args, func(a mir.Arg) bool { return a.Reg == target.Value.Reg }) {
		target.Reg = target.Value.Reg
	}
	return target.Reg
}

func (x *expander) pushArgs(c *mir.Call) {
	order := slices.Backward(c.Args)
	if c.Conv == lir.Pascal {
		order = slices.All(c.Args)
	}
	for _, a := range order {
		switch {
		case a.Reg != mir.OnStack:
		case a.Size == 1 && a.Value.IsAddress():
			x.emit(asm.Exg, 4, asm.R(asm.D0), a.Value)
			x.emit(asm.Move, 1, asm.R(asm.D0), push)
			x.emit(asm.Exg, 4, asm.R(asm.D0), a.Value)
		default:
			x.move(move{from: a.Value, to: push, size: a.Size, address: a.Address})
		}
	}
}

func (x *expander) loadArgs(args []mir.Arg) {
	var moves []move
	for _, a := range args {
		if a.Reg != mir.OnStack {
			moves = append(moves, move{from: a.Value, to: asm.R(a.Reg), size: a.Size, address: a.Address})
		}
	}
	x.moveAll(moves)
}

// move copies an operand, or its address. The bits of a register above size are lost.
type move struct {
	from, to asm.Operand
	size     uint8
	address  bool
}

func (x *expander) move(m move) {
	from := x.resolve(m.from)
	switch {
	case m.address && from.Reg == asm.SP && !fitsWord(from.Disp):
		x.emit(asm.Move, 4, asm.R(asm.SP), m.to)
		if m.to == push {
			m.to = asm.At(asm.SP, 0)
		}
		x.emit(asm.Add, 4, asm.Imm(from.Disp), m.to)
	case m.address && m.to == push:
		x.emit(asm.Pea, 4, asm.Operand{}, from)
	case m.address:
		x.emit(asm.Lea, 4, from, m.to)
	case m.to.IsData() && from.IsNumber(-128, 127):
		x.emit(asm.Move, 4, from, m.to)
	case m.from != m.to || m.to.Mode == asm.PostInc:
		x.emit(asm.Move, m.size, from, m.to)
	}
}

// moveAll makes the moves as if all at once. Memory operands depend on no allocatable register.
func (x *expander) moveAll(moves []move) {
	for len(moves) > 0 {
		ready := slices.IndexFunc(moves, func(m move) bool {
			return m.from == m.to || !slices.ContainsFunc(moves, func(other move) bool { return other.from == m.to })
		})
		if ready >= 0 {
			x.move(moves[ready])
			moves = slices.Delete(moves, ready, ready+1)
			continue
		}
		// Only cycles of registers are left, and an exchange shortens one.
		a, b := moves[0].from, moves[0].to
		x.emit(asm.Exg, 4, asm.R(min(a.Reg, b.Reg)), asm.R(max(a.Reg, b.Reg)))
		moves = moves[1:]
		for i := range moves {
			if moves[i].from == b {
				moves[i].from = a
			}
		}
	}
}
