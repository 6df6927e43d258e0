// This file prints instructions for the GNU assembler, with every form and
// reach spelled out, so that it makes the same bytes as the encoder.

package asm

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"lisaport/grammar/source"
	"lisaport/m68kgen/internal/lir"
)

// A5Label is the label of the address that A5 holds.
const A5Label = "lisaport.a5"

// Printer collects assembler source.
type Printer struct {
	bytes.Buffer
	labels map[*Symbol]int
	last   lir.Pos
}

// Name is how the assembler spells a symbol.
func (p *Printer) Name(s *Symbol) string {
	if s.Name == "" {
		if p.labels == nil {
			p.labels = map[*Symbol]int{}
		}
		if p.labels[s] == 0 {
			p.labels[s] = len(p.labels) + 1
		}
		return ".L" + strconv.Itoa(p.labels[s])
	}
	// Unquoted, Outer.B would be read as Outer with a size, and %Name as a register.
	if n := len(s.Name); strings.Contains(s.Name, "%") || n > 2 && s.Name[n-2] == '.' {
		return strconv.Quote(s.Name)
	}
	return s.Name
}

// Address spells a symbol plus an offset.
func (p *Printer) Address(s *Symbol, offset int32) string {
	switch {
	case s == nil:
		return strconv.Itoa(int(offset))
	case offset == 0:
		return p.Name(s)
	}
	return fmt.Sprintf("%s%+d", p.Name(s), offset)
}

// Define prints the label of a symbol.
func (p *Printer) Define(s *Symbol) {
	if s.Global {
		fmt.Fprintf(p, "\t.globl\t%s\n", p.Name(s))
	}
	fmt.Fprintf(p, "%s:\n", p.Name(s))
}

// Routine prints an assembled routine, with its source lines as comments.
func (p *Printer) Routine(r *Routine) {
	p.WriteByte('\n')
	p.Define(r.Sym)
	for i := range r.Insts {
		switch in := &r.Insts[i]; in.Op {
		case Nothing:
		case Label:
			p.Define(in.Dst.Sym)
		default:
			p.comment(in.Pos)
			fmt.Fprintf(p, "\t%s\n", p.inst(in))
		}
	}
}

func (p *Printer) comment(pos *lir.Pos) {
	if pos == nil || pos.File == nil || pos.File == p.last.File && pos.Line == p.last.Line {
		return
	}
	p.last = *pos
	text := fmt.Sprintf("%s:%d", pos.File.Name, pos.Line)
	if lines := pos.File.Lines; pos.Line > 0 && int(pos.Line) <= len(lines) {
		text += ": " + strings.TrimSpace(lines[pos.Line-1])
	}
	fmt.Fprintf(p, "| %s\n", source.Printable(text))
}

var suffixes = [...]string{1: ".b", 2: ".w", 4: ".l"}

func (p *Printer) inst(in *Inst) string {
	switch in.Op {
	case Bcc, Bsr, DBcc:
		return p.branch(in)
	case Constant:
		if in.Size == 2 {
			return fmt.Sprintf(".word\t0x%04X", uint16(in.Dst.Disp))
		}
		return ".long\t" + p.Address(in.Dst.Sym, in.Dst.Disp)
	}
	f := in.form()
	text := f.name
	if f.sized {
		text += suffixes[in.Size]
	}
	switch {
	case in.Src.Mode != None:
		return text + "\t" + p.operand(in.Src) + "," + p.operand(in.Dst)
	case in.Dst.Mode != None:
		return text + "\t" + p.operand(in.Dst)
	}
	return text
}

func (p *Printer) branch(in *Inst) string {
	target := p.Name(in.Dst.Sym)
	jump := "jmp\t(" + target + ").l"
	if in.Op == DBcc {
		name := "db" + condNames[in.Cond] + "\t" + p.operand(in.Src)
		if in.Reach == Far {
			return name + ",.+6\n\tbra.s\t.+8\n\t" + jump
		}
		return name + "," + target
	}
	name := "b" + condNames[in.Cond]
	switch {
	case in.Op == Bsr:
		name, jump = "bsr", "jsr\t("+target+").l"
	case in.Cond == Always:
		name = "bra"
	default:
		jump = "b" + condNames[in.Cond.Negated()] + ".s\t.+8\n\t" + jump
	}
	return [...]string{Short: name + ".s\t" + target, Word: name + ".w\t" + target, Far: jump}[in.Reach]
}

func (r Reg) String() string {
	switch {
	case r == SP:
		return "%sp"
	case r.IsData():
		return "%d" + strconv.Itoa(int(r))
	case r.IsAddress():
		return "%a" + strconv.Itoa(int(r-A0))
	}
	return "%v" + strconv.Itoa(int(r))
}

func (p *Printer) operand(o Operand) string {
	index := ".w"
	if o.LongIndex {
		index = ".l"
	}
	switch o.Mode {
	case Direct:
		return o.Reg.String()
	case Indirect:
		switch {
		case o.Sym != nil:
			return fmt.Sprintf("%s-%s(%v)", p.Address(o.Sym, o.Disp), A5Label, o.Reg)
		case o.Disp == 0:
			return fmt.Sprintf("(%v)", o.Reg)
		}
		return fmt.Sprintf("%d(%v)", o.Disp, o.Reg)
	case PostInc:
		return fmt.Sprintf("(%v)+", o.Reg)
	case PreDec:
		return fmt.Sprintf("-(%v)", o.Reg)
	case Indexed:
		return fmt.Sprintf("%d(%v,%v%s)", o.Disp, o.Reg, o.Index, index)
	case PCIndexed:
		return fmt.Sprintf("%s:b(%%pc,%v%s)", p.Name(o.Sym), o.Index, index)
	case Absolute:
		return "(" + p.Address(o.Sym, o.Disp) + ").l"
	case Immediate:
		return "#" + p.Address(o.Sym, o.Disp)
	}
	var list []string
	for r := D0; r <= SP; r++ {
		if o.Mentions(r) {
			list = append(list, r.String())
		}
	}
	return strings.Join(list, "/")
}
