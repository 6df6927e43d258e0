// This file lays out code. Every branch starts in its shortest form and grows
// when its target is out of reach; growing may push others out of reach, so
// the passes repeat until none grows.

package asm

import "fmt"

// Code is an assembled text section.
type Code struct {
	Bytes  []byte
	Relocs []Reloc
}

// mark is a label or a branch, after so many bytes of other instructions.
type mark struct {
	gap    int32
	label  *Symbol
	branch *Inst
	offset int32
}

// Assemble encodes the routines one after another, and gives their symbols
// and labels offsets. It calls placed, in order, for each instruction.
func Assemble(routines []*Routine, placed func(offset int32, in *Inst)) (*Code, error) {
	marks, err := measure(routines)
	if err != nil {
		return nil, err
	}
	relax(marks)
	var e encoder
	for _, r := range routines {
		for i := range r.Insts {
			in := &r.Insts[i]
			if in.Op != Label {
				placed(int32(len(e.code)), in)
			}
			if err := e.inst(in); err != nil {
				return nil, fmt.Errorf("%s: %w", r.Sym.Name, err)
			}
		}
		r.Sym.Size = int32(len(e.code)) - r.Sym.Offset
	}
	return &Code{e.code, e.relocs}, nil
}

func measure(routines []*Routine) ([]mark, error) {
	var marks []mark
	e := encoder{sizing: true}
	add := func(m mark) {
		m.gap = int32(len(e.code))
		marks = append(marks, m)
		e.code, e.relocs = e.code[:0], e.relocs[:0]
		if m.label != nil {
			m.label.Section = Text
		}
	}
	for _, r := range routines {
		add(mark{label: r.Sym})
		for i := range r.Insts {
			switch in := &r.Insts[i]; in.Op {
			case Label:
				add(mark{label: in.Dst.Sym})
			case Bcc, Bsr, DBcc:
				add(mark{branch: in})
			default:
				if err := e.inst(in); err != nil {
					return nil, fmt.Errorf("%s: %w", r.Sym.Name, err)
				}
			}
		}
	}
	return marks, nil
}

func relax(marks []mark) {
	for grown := true; grown; {
		grown = false
		offset := int32(0)
		for i := range marks {
			m := &marks[i]
			offset += m.gap
			m.offset = offset
			if m.label != nil {
				m.label.Offset = offset
			} else {
				offset += m.branch.branchSize()
			}
		}
		for _, m := range marks {
			if in := m.branch; in != nil {
				if need := reach(in, m.offset); need > in.Reach {
					in.Reach, grown = need, true
				}
			}
		}
	}
}

func reach(in *Inst, offset int32) Reach {
	target := in.Dst.Sym
	d := target.Offset - offset - 2
	switch {
	case target.Section != Text || d != int32(int16(d)):
		return Far
	case d != int32(int8(d)) || d == 0 || in.Op == DBcc: // a short displacement of 0 announces a word
		return Word
	}
	return Short
}
