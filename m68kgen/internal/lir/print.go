// This file prints modules, for people and for tests.

package lir

import (
	"fmt"
	"strings"
)

var (
	typeNames = strings.Fields("void i8 i16 i32 ptr")
	condNames = strings.Fields("eq ne lt ge gt le ult uge ugt ule")
	kindNames = strings.Fields("open jump if switch return unwind unreachable fork")
	convNames = strings.Fields("fast pascal c")
	opNames   = strings.Fields(`invalid const param addr funcaddr frame phi same
		add sub mul div mod and or xor shl shr sar rol booland boolor
		muls mulu divs divu bittest cmp neg not boolnot sext zext trunc index
		load store copy moveup movedown fill call syscall check checkrange`)
)

func (t Type) String() string       { return typeNames[t] }
func (c Cond) String() string       { return condNames[c] }
func (k BlockKind) String() string  { return kindNames[k] }
func (c Convention) String() string { return convNames[c] }
func (op Op) String() string        { return opNames[op] }
func (b *Block) String() string     { return fmt.Sprintf("b%d", b.ID) }

// String is how the value appears as an operand.
func (v *Value) String() string {
	switch v.Op {
	case Const:
		return fmt.Sprintf("#%d", v.Const)
	case FuncAddr:
		return "&" + v.Callee.Func.Name
	case Addr:
		if v.Const != 0 {
			return fmt.Sprintf("&%s%+d", v.Var.Name, v.Const)
		}
		return "&" + v.Var.Name
	}
	return fmt.Sprintf("v%d", v.ID)
}

// Instruction is how the value appears on its own line.
func (v *Value) Instruction() string {
	var s strings.Builder
	if v.Type != Void {
		fmt.Fprintf(&s, "v%d %s = ", v.ID, v.Type)
	}
	s.WriteString(v.Op.String())
	switch {
	case v.Op == Cmp:
		s.WriteString(" " + v.Cond.String())
	case v.Op == Call && v.Callee.Func != nil:
		s.WriteString(" " + v.Callee.Func.Name)
	}
	for _, a := range v.Args {
		fmt.Fprintf(&s, " %v", a)
	}
	if v.Const != 0 || v.Limit != 0 || v.Op == Param {
		fmt.Fprintf(&s, " [%d", v.Const)
		if v.Limit != 0 {
			fmt.Fprintf(&s, " %d", v.Limit)
		}
		s.WriteString("]")
	}
	for _, c := range []*Class{v.Class, v.From} {
		if c != nil {
			fmt.Fprintf(&s, " {%s}", c.Name)
		}
	}
	return s.String()
}

// String prints the reachable blocks, with constants in place.
func (f *Func) String() string {
	var s strings.Builder
	fmt.Fprintf(&s, "func %s %s %v %s\n", f.Name, f.Sig.Conv, f.Sig.Params, f.Sig.Result)
	if len(f.Blocks) == 0 {
		return s.String()
	}
	for _, v := range f.Slots {
		fmt.Fprintf(&s, "  slot %s %d\n", v.Name, v.Size)
	}
	for _, b := range f.ReversePostorder() {
		fmt.Fprintf(&s, "%v: %v\n", b, b.Preds)
		for _, v := range b.Values {
			if !v.Op.IsLeaf() {
				fmt.Fprintf(&s, "  %s\n", v.Instruction())
			}
		}
		fmt.Fprintf(&s, "  %v", b.Kind)
		if b.Control != nil {
			fmt.Fprintf(&s, " %v", b.Control)
		}
		for _, succ := range b.Succs {
			fmt.Fprintf(&s, " %v", succ)
		}
		for _, c := range b.Cases {
			fmt.Fprintf(&s, " %d..%d:%v", c.Lo, c.Hi, b.Succs[c.Succ])
		}
		s.WriteString("\n")
	}
	return s.String()
}

// String prints the globals and routines.
func (m *Module) String() string {
	var s strings.Builder
	for _, v := range m.Globals {
		fmt.Fprintf(&s, "var %s %d", v.Name, v.Size)
		if v.Data != nil {
			fmt.Fprintf(&s, " %q", v.Data)
		}
		s.WriteString("\n")
	}
	for _, f := range m.Funcs {
		s.WriteString(f.String())
	}
	return s.String()
}
