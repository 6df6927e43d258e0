// This file interprets lir directly, as the judge of generated code.

package backend

import (
	"encoding/binary"

	"lisaport/m68kgen/internal/lir"
)

type interpreter struct {
	memory  []byte
	top     int32
	globals map[*lir.Var]int32
	module  *lir.Module
	output  []byte
	steps   int // left

	stopped   bool
	unwinding *lir.Landing
	toFrame   int32
}

const (
	firstFuncAddress = 16
	mostSteps        = 300_000
)

// interpret gives what the program writes, or false if it runs too long.
func interpret(m *lir.Module) ([]byte, bool) { return interpretUpTo(m, mostSteps) }

func interpretUpTo(m *lir.Module, steps int) ([]byte, bool) {
	in := &interpreter{steps: steps, memory: make([]byte, 1<<16), top: 4096, globals: map[*lir.Var]int32{}, module: m}
	for _, v := range m.Globals {
		in.globals[v] = in.allocate(v.Size)
		copy(in.memory[in.globals[v]:], v.Data)
	}
	for _, v := range m.Globals {
		for _, r := range v.Relocs {
			in.store(in.globals[v]+r.Offset, lir.Ptr, firstFuncAddress+int32(r.Func.ID))
		}
	}
	in.call(m.Entry, nil)
	return in.output, in.steps > 0
}

func (in *interpreter) allocate(size int32) int32 {
	at := in.top
	in.top += size + size&1 + 2
	if int(in.top) > len(in.memory) {
		in.memory = append(in.memory, make([]byte, in.top)...)
	}
	return at
}

func (in *interpreter) load(at int32, t lir.Type) int32 {
	var word [4]byte
	copy(word[4-t.Size():], in.memory[at:])
	return t.Wrap(int64(binary.BigEndian.Uint32(word[:])))
}

func (in *interpreter) store(at int32, t lir.Type, n int32) {
	copy(in.memory[at:], binary.BigEndian.AppendUint32(nil, uint32(n))[4-t.Size():])
}

type activation struct {
	args, values, slots []int32
	frame               int32
}

func (in *interpreter) call(f *lir.Func, args []int32) int32 {
	a := &activation{args: args, values: make([]int32, f.NumValues()), frame: in.allocate(2)}
	for _, v := range f.Slots {
		a.slots = append(a.slots, in.allocate(v.Size))
	}
	defer func() { in.top = a.frame }()
	for b := f.Blocks[0]; ; {
		for _, v := range b.Values {
			if in.steps--; in.steps <= 0 {
				in.stopped = true
			}
			if !in.stopped && in.unwinding == nil {
				a.values[v.ID] = in.value(a, v)
			}
		}
		var control int32
		if b.Control != nil {
			control = a.values[b.Control.ID]
		}
		switch {
		case in.stopped:
			return 0
		case in.unwinding != nil && in.toFrame == a.frame:
			b, in.unwinding = in.unwinding.Block, nil
		case in.unwinding != nil, b.Kind == lir.Return:
			return control
		case b.Kind == lir.Unwind:
			in.unwinding, in.toFrame = b.Landing, control
			return 0
		default:
			b = b.Taken(control)
		}
	}
}

func (in *interpreter) value(a *activation, v *lir.Value) int32 {
	args := make([]int32, max(len(v.Args), 2))
	for i, arg := range v.Args {
		args[i] = a.values[arg.ID]
	}
	x, y := args[0], args[1]
	switch v.Op {
	case lir.Const:
		return v.Const
	case lir.Param:
		return a.args[v.Const]
	case lir.Addr:
		if v.Var.Owner != nil {
			return a.slots[v.Var.ID]
		}
		return in.globals[v.Var]
	case lir.FuncAddr:
		return firstFuncAddress + int32(v.Callee.Func.ID)
	case lir.Frame:
		return a.frame
	case lir.Load:
		return in.load(x, v.Type)
	case lir.Store:
		in.store(x, v.Args[1].Type, y)
	case lir.Copy:
		copy(in.memory[x:x+v.Const], in.memory[y:])
	case lir.MoveUp, lir.MoveDown:
		for i := range args[2] {
			if v.Op == lir.MoveDown {
				i = args[2] - 1 - i
			}
			in.memory[x+i] = in.memory[y+i]
		}
	case lir.Call:
		f := v.Callee.Func
		if f == nil {
			f = in.module.Funcs[args[len(v.Args)-1]-firstFuncAddress]
		}
		return in.call(f, args)
	case lir.Syscall:
		if in.stopped = x == sysExit; !in.stopped {
			in.output = append(in.output, in.memory[args[2]:][:args[3]]...)
		}
	case lir.Check, lir.CheckRange:
		if v.Op == lir.Check && x == 0 || v.Op == lir.CheckRange && (x < v.Const || x > v.Limit) {
			in.call(in.module.OnFailure, []int32{int32(v.Cause), v.Pos.Line, 0, 0})
		}
	default:
		r, ok := v.Eval(x, y)
		if !ok {
			in.steps = 0
		}
		return r
	}
	return 0
}
