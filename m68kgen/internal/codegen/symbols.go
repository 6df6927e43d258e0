// This file gives routines and variables their symbols, and globals their
// places. In a whole program the zeroed section is, from low addresses to high,
//
//	large globals | small globals | red zone | A5 | stack
//
// so that the small globals are in reach of A5, and a stack that has run out
// is one whose pointer has passed A5.

package codegen

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"lisaport/m68kgen/internal/asm"
	"lisaport/m68kgen/internal/link"
	"lisaport/m68kgen/internal/lir"
)

const (
	redZone = 4096
	// mostStorage keeps sums of sizes far from overflow; the 68000 addresses no more.
	mostStorage = 1 << 24
)

var errTooMuchStorage = errors.New("the variables need more than the 16 MB that the 68000 addresses")

// symbol makes a symbol whose name the GNU assembler takes, and no other has.
func (g *generator) symbol(name string, section asm.Section) *asm.Symbol {
	name = plainName(name)
	unique := name
	for i := len(g.names); g.names[unique] != nil; i++ {
		unique = name + "." + strconv.Itoa(i)
	}
	g.names[unique] = &asm.Symbol{Name: unique, Section: section}
	return g.names[unique]
}

func plainName(name string) string {
	if name == "" || name[0] == '.' || name[0] >= '0' && name[0] <= '9' {
		name = "_" + name
	}
	return strings.Map(func(r rune) rune {
		if r == '.' || r == '_' || r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' {
			return r
		}
		return '$'
	}, name)
}

// imported gives the symbol for a name that is defined elsewhere.
func (g *generator) imported(name string) *asm.Symbol {
	if g.names[name] == nil {
		g.names[name] = &asm.Symbol{Name: name, Global: true}
		g.program.Imports = append(g.program.Imports, g.names[name])
	}
	return g.names[name]
}

func (g *generator) declare() error {
	m := g.module
	g.funcs, g.vars = make([]*asm.Symbol, len(m.Funcs)), make([]*asm.Symbol, len(m.Globals))
	if m.Entry != nil {
		g.program.Entry, g.a5 = g.symbol("_start", asm.Text), g.symbol(asm.A5Label, asm.BSS)
		g.program.Entry.Global = true
	}
	// Names that others know get first choice.
	for _, linkage := range []lir.Linkage{lir.Exported, lir.Imported, lir.Local} {
		declare := func(name string, section asm.Section) *asm.Symbol {
			if linkage == lir.Imported {
				return g.imported(name)
			}
			s := g.symbol(name, section)
			s.Global = linkage == lir.Exported
			return s
		}
		for _, n := range g.graph.Order {
			if f := n.Func; f != nil && f.Inline == nil && linkageOf(f) == linkage {
				g.funcs[f.ID] = declare(f.Name, asm.Text)
			}
		}
		for _, v := range g.graph.Vars {
			if v.Linkage == linkage {
				g.vars[v.ID] = declare(v.Name, sectionOf(v))
			}
		}
	}
	for _, f := range m.Funcs {
		for _, l := range f.Landings {
			g.landings[l] = &asm.Symbol{}
		}
	}
	for _, op := range []lir.Op{lir.MoveUp, lir.MoveDown, lir.Fill} {
		g.helpers[op] = g.symbol("lisaport."+op.String(), asm.Undefined)
	}
	return g.placeVars()
}

func linkageOf(f *lir.Func) lir.Linkage {
	if len(f.Blocks) == 0 {
		return lir.Imported
	}
	return f.Linkage
}

func sectionOf(v *lir.Var) asm.Section {
	switch {
	case v.Data == nil:
		return asm.BSS
	case v.ReadOnly:
		return asm.Text
	}
	return asm.Data
}

func even(n int32) int32 { return n + n&1 }

func (g *generator) placeVars() error {
	var zeroed []*lir.Var
	for _, v := range g.graph.Vars {
		switch {
		case v.Linkage == lir.Imported:
		case v.Data == nil:
			zeroed = append(zeroed, v)
		default:
			g.program.Data = append(g.program.Data, g.datum(v))
		}
	}
	slices.SortStableFunc(zeroed, func(a, b *lir.Var) int { return cmp.Compare(b.Size, a.Size) })
	offset := int32(0)
	for _, v := range zeroed {
		if v.Size < 0 || v.Size > mostStorage-offset {
			return errTooMuchStorage
		}
		s := g.vars[v.ID]
		s.Offset, s.Size = offset, v.Size
		offset += even(max(v.Size, 1))
		g.program.Zeroed = append(g.program.Zeroed, s)
	}
	if g.a5 == nil {
		return nil
	}
	g.a5.Offset = offset + redZone
	for _, s := range g.program.Zeroed {
		if d := s.Offset - g.a5.Offset; d >= math.MinInt16 {
			s.FromA5 = d
		}
	}
	g.program.Zeroed = append(g.program.Zeroed, &asm.Symbol{Section: asm.BSS, Offset: offset, Size: redZone}, g.a5)
	return nil
}

func (g *generator) datum(v *lir.Var) *link.Datum {
	d := &link.Datum{Sym: g.vars[v.ID], Bytes: v.Data}
	for _, r := range v.Relocs {
		reloc := asm.Reloc{Offset: r.Offset, Addend: r.Addend}
		if r.Func != nil {
			reloc.Sym = g.funcs[r.Func.ID]
		} else {
			reloc.Sym = g.vars[r.Var.ID]
		}
		d.Relocs = append(d.Relocs, reloc)
	}
	return d
}

// global is the memory at an offset in a global or in data.
func (g *generator) global(v *lir.Var, offset int32) asm.Operand {
	s := g.vars[v.ID]
	if s.FromA5 != 0 && fitsWord(s.FromA5+offset) {
		return asm.Operand{Mode: asm.Indirect, Reg: asm.A5, Sym: s, Disp: offset}
	}
	return asm.Operand{Mode: asm.Absolute, Sym: s, Disp: offset}
}

func fitsWord(n int32) bool { return n == int32(int16(n)) }
func fitsByte(n int32) bool { return n == int32(int8(n)) }
