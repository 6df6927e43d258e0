// This file selects calls, and a routine's own entry and return.

package codegen

import (
	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/lir"
	"lisaport/m68kgen/internal/mir"
)

func (s *selector) argument(v *lir.Value, size uint8, reg asm.Reg) mir.Arg {
	arg := mir.Arg{Size: size, Reg: reg}
	if v = underlying(v); !v.Op.IsLeaf() {
		arg.Value = s.reg(v)
		return arg
	}
	arg.Value = s.home(v).Home
	arg.Address = arg.Value.Mode != asm.Immediate
	if arg.Address && reg.IsData() && reg != mir.OnStack { // LEA cannot put it there
		arg.Value, arg.Address = s.scratch(v), false
	}
	return arg
}

func (s *selector) invoke(v *lir.Value, c *mir.Call) {
	in := mir.Inst{Inst: asm.Inst{Op: mir.Invoke, Size: regSize(v.Type), Pos: s.pos}, Call: c}
	if s.values[v.ID].reg != 0 {
		in.Dst = s.result(v)
	}
	s.code = append(s.code, in)
}

func (s *selector) call(v *lir.Value, callee *lir.Callee, args []*lir.Value) {
	sig, f := callee.Sig, callee.Func
	c := &mir.Call{Conv: sig.Conv, Result: resultReg(sig), ResultSize: size(sig.Result), Clobbers: lisaScratch}
	all, _ := places(sig)
	var inArgs asm.RegSet
	for i, p := range all {
		c.Args = append(c.Args, s.argument(args[i], p.size, p.reg))
		if p.reg != mir.OnStack {
			inArgs |= p.reg.Set()
		}
	}
	if sig.Conv == lir.Fast {
		c.Clobbers = s.gen.clobbers(s.gen.graph.Node(s.f), s.gen.graph.Callee(callee))
	}
	switch {
	case f == nil:
		via := asm.A0
		for inArgs.Has(via) {
			via++
		}
		c.Args = append(c.Args, s.argument(args[len(all)], 4, via))
	case f.Inline != nil:
		c.Body = []asm.Inst{}
		for _, word := range f.Inline {
			c.Body = append(c.Body, asm.Inst{Op: asm.Constant, Size: 2, Dst: asm.Imm(int32(word))})
		}
		if sig.Conv == lir.Fast {
			c.Clobbers = wordScratch | inArgs
		}
	default:
		c.Body = []asm.Inst{{Op: asm.Bsr, Dst: asm.Abs(s.gen.funcs[f.ID])}}
	}
	s.invoke(v, c)
}

func (s *selector) syscall(v *lir.Value) {
	c := &mir.Call{Body: []asm.Inst{{Op: asm.Trap, Dst: asm.Imm(0)}}, ResultSize: 4, Clobbers: asm.D0.Set()}
	for i, a := range v.Args {
		c.Args = append(c.Args, s.argument(a, 4, [...]asm.Reg{asm.D0, asm.D1, asm.D2, asm.D3, asm.D4, asm.D5, asm.A0}[i]))
	}
	s.invoke(v, c)
}

// callHelper calls the routine that moves or fills bytes, whose second argument goes in the register given.
func (s *selector) callHelper(v *lir.Value, second asm.Reg, scratch asm.RegSet) {
	s.invoke(v, &mir.Call{
		Args:     []mir.Arg{s.argument(v.Args[0], 4, asm.A0), s.argument(v.Args[1], 4, second), s.argument(v.Args[2], size(v.Args[2].Type), asm.D0)},
		Body:     []asm.Inst{{Op: asm.Bsr, Dst: asm.Abs(s.gen.helpers[v.Op])}},
		Clobbers: asm.D0.Set() | asm.A0.Set() | scratch,
	})
}

func (s *selector) incoming(offset int32) asm.Operand {
	return s.inFrame(asm.Operand{Mode: asm.Indirect, Reg: asm.SP, Area: asm.Incoming, Disp: offset})
}

// enter gives the code that fetches the parameters which the routine uses.
func (s *selector) enter() []mir.Inst {
	s.pos = s.f.Pos
	c := &mir.Call{}
	s.code = []mir.Inst{{Inst: asm.Inst{Op: mir.Enter, Pos: s.pos}, Call: c}}
	all, _ := places(s.f.Sig)
	for _, v := range s.params {
		switch p := all[v.Const]; {
		case s.values[v.ID].reg == 0:
		case p.reg == mir.OnStack:
			s.emit(asm.Move, p.size, s.incoming(p.offset), s.result(v))
		default:
			c.Args = append(c.Args, mir.Arg{Value: s.result(v), Size: p.size, Reg: p.reg})
		}
	}
	return s.code
}

func (s *selector) leave(result *lir.Value) {
	c := &mir.Call{}
	switch sig := s.f.Sig; {
	case result == nil:
	case sig.Conv == lir.Pascal:
		_, stack := places(sig)
		src := s.source(result)
		s.emit(asm.Move, size(sig.Result), src, s.incoming(4+stack))
	default:
		c.Args = []mir.Arg{s.argument(result, regSize(sig.Result), resultReg(sig))}
	}
	s.code = append(s.code, mir.Inst{Inst: asm.Inst{Op: mir.Leave, Pos: s.pos}, Call: c})
}
