// This file checks the rules that the rest of the package states, so that a
// producer's mistake shows as a message and not as wrong code.

package lir

import (
	"errors"
	"fmt"
	"slices"
)

// Validate reports the first broken rule in the module.
func Validate(m *Module) error {
	for _, v := range m.Globals {
		for _, r := range v.Relocs {
			if r.Offset < 0 || r.Offset%2 != 0 || int(r.Offset)+4 > len(v.Data) || (r.Var == nil) == (r.Func == nil) {
				return fmt.Errorf("lir: %s: bad relocation at %d", v.Name, r.Offset)
			}
		}
	}
	for _, f := range m.Funcs {
		if err := f.Validate(); err != nil {
			return err
		}
	}
	return nil
}

// Validate reports the first broken rule in the reachable blocks. A routine
// with no body passes, since it does no harm until it is called.
func (f *Func) Validate() error {
	if len(f.Blocks) == 0 {
		return nil
	}
	c := validator{f: f, dom: f.Dominators(), defined: make([]*Value, f.NumValues())}
	for _, b := range c.dom.Order {
		for _, v := range b.Values {
			if err := c.value(b, v); err != nil {
				return c.locate(v.Pos, v.Instruction(), err)
			}
			c.defined[v.ID] = v
		}
	}
	for _, b := range c.dom.Order {
		if err := c.block(b); err != nil {
			return c.locate(b.Pos, b.String(), err)
		}
	}
	return nil
}

type validator struct {
	f       *Func
	dom     *DomTree
	defined []*Value
}

func (c *validator) locate(pos *Pos, what string, err error) error {
	if pos != nil && pos.File != nil {
		what = fmt.Sprintf("%s:%d: %s", pos.File.Name, pos.Line, what)
	}
	return fmt.Errorf("lir: %s: %s: %w", c.f.Name, what, err)
}

func (c *validator) use(v *Value, in *Block) error {
	switch {
	case v == nil || v.Type == Void:
		return errors.New("an operand has no value")
	case int(v.ID) >= len(c.defined) || c.defined[v.ID] != v || !c.dom.Dominates(v.Block, in):
		return fmt.Errorf("%v is not computed on every path to its use", v)
	}
	return nil
}

func (c *validator) value(b *Block, v *Value) error {
	if v.Block != b {
		return errors.New("value is in the wrong block")
	}
	if v.Op == Phi {
		return nil // its arguments come later: see block
	}
	for _, a := range v.Args {
		if err := c.use(a, b); err != nil {
			return err
		}
	}
	if v.Op == Addr && v.Var.Owner != nil && v.Var.Owner != c.f {
		return errors.New("the slot belongs to another routine")
	}
	if v.Op == FuncAddr && v.Callee.Func.Inline != nil {
		return errors.New("an INLINE routine has no address")
	}
	if !wellTyped(v) {
		return errors.New("wrong number or width of operands")
	}
	return nil
}

func wellTyped(v *Value) bool {
	const anyWidth = 0
	takes := func(sizes ...int32) bool {
		return slices.EqualFunc(v.Args, sizes, func(a *Value, size int32) bool {
			return size == anyWidth || a.Type.Size() == size
		})
	}
	size := v.Type.Size()
	switch v.Op {
	case Const:
		return size > 0 && v.Const == v.Type.Wrap(int64(v.Const))
	case Param, Addr, FuncAddr, Frame:
		return size > 0 && takes()
	case Add, Sub, Mul, Div, Mod, And, Or, Xor:
		return takes(size, size)
	case Shl, Shr, Sar, Rol:
		return takes(size, anyWidth)
	case BoolAnd, BoolOr:
		return takes(1, 1)
	case MulS, MulU:
		return takes(2, 2)
	case DivS, DivU:
		return takes(4, 2)
	case BitTest:
		return takes(anyWidth, anyWidth)
	case Cmp:
		return len(v.Args) == 2 && takes(anyWidth, v.Args[0].Type.Size())
	case Neg, Not, Same:
		return takes(size)
	case BoolNot:
		return takes(1)
	case SExt, ZExt:
		return takes(anyWidth) && v.Args[0].Type.Size() < size
	case Trunc:
		return takes(anyWidth) && v.Args[0].Type.Size() > size
	case Index:
		return takes(4, 2) || takes(4, 4)
	case Load:
		return size > 0 && takes(4)
	case Store:
		return takes(4, anyWidth)
	case Copy:
		return takes(4, 4) && v.Const >= 0
	case MoveUp, MoveDown:
		return takes(4, 4, 2)
	case Fill:
		return takes(4, 4, 4)
	case Call:
		var sizes []int32
		for _, t := range v.Callee.Sig.Params {
			sizes = append(sizes, t.Size())
		}
		if v.Callee.Func == nil {
			sizes = append(sizes, 4)
		}
		return takes(sizes...)
	case Syscall:
		return len(v.Args) > 0 && len(v.Args) <= 7 && takes(slices.Repeat([]int32{4}, len(v.Args))...)
	case Check, CheckRange:
		return takes(anyWidth)
	}
	return false
}

func (c *validator) block(b *Block) error {
	for _, v := range b.Values {
		if v.Op != Phi {
			continue
		}
		if len(v.Args) != len(b.Preds) {
			return fmt.Errorf("%v does not match the predecessors", v)
		}
		for i, a := range v.Args {
			if c.dom.Rank(b.Preds[i]) < 0 {
				continue
			}
			if err := c.use(a, b.Preds[i]); err != nil {
				return err
			}
			if a.Type.Size() != v.Type.Size() {
				return fmt.Errorf("%v mixes widths", v)
			}
		}
	}
	for i, k := range b.Cases {
		if i > 0 && k.Lo <= b.Cases[i-1].Hi {
			return errors.New("cases overlap")
		}
	}
	switch b.Kind {
	case Open:
		return errors.New("the block has no ending")
	case If, Switch, Unwind:
		return c.use(b.Control, b)
	case Return:
		if b.Control == nil && c.f.Sig.Result == Void {
			return nil
		}
		if b.Control == nil || b.Control.Type.Size() != c.f.Sig.Result.Size() {
			return errors.New("the result does not match the signature")
		}
		return c.use(b.Control, b)
	}
	return nil
}
