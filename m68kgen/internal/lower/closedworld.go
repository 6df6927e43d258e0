// This file is the object model of a whole program, where every class is known.
//
// The classes that have instances are numbered in depth-first order, so the
// descendants of any class have consecutive tags and Member is one comparison.
// A call whose receiver can run only one version of the method is direct; one
// with a few versions compares the tag and then calls directly, which lets the
// optimiser inline them; the rest index a table by the tag.

package lower

import (
	"encoding/binary"
	"math"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

const (
	// tagStep makes a tag the offset of a long word in a table.
	tagStep = 4
	// mostCompared is the number of runs of tags up to which comparing beats a table.
	mostCompared = 4
)

type closedWorld struct {
	p       *program
	classes []*ir.Class // by tag
	tags    map[*ir.Class]int64
	ranges  map[*ir.Class]tagRange
	tables  map[version]*methodTable
}

// tagRange is empty if first is 0.
type tagRange struct{ first, last int64 }

// run is a range of tags that share a version of a method, which is nil if it is abstract.
type run struct {
	tagRange
	routine *ir.Routine
}

type methodTable struct {
	runs    []run
	data    *lir.Var
	targets lir.Targets
}

func newClosedWorld(p *program) *closedWorld {
	w := &closedWorld{p: p, tags: map[*ir.Class]int64{}, ranges: map[*ir.Class]tagRange{}, tables: map[version]*methodTable{}}
	children, seen := map[*ir.Class][]*ir.Class{}, map[*ir.Class]bool{}
	for _, class := range p.survey.instantiated {
		for c := class; c != nil && !seen[c]; c = c.Parent {
			seen[c] = true
			children[c.Parent] = append(children[c.Parent], c)
		}
	}
	var number func(class *ir.Class)
	number = func(class *ir.Class) {
		first := tagStep * int64(len(w.classes)+1)
		if p.survey.hasInstances[class] {
			w.classes, w.tags[class] = append(w.classes, class), first
		}
		for _, child := range children[class] {
			number(child)
		}
		w.ranges[class] = tagRange{first, tagStep * int64(len(w.classes))}
	}
	number(nil)
	if most := math.MaxInt16 / tagStep; len(w.classes) > most {
		p.unsupported(w.classes[most].Name.Span, "the program has instances of more than 8191 classes")
	}
	return w
}

func (w *closedWorld) tag(f *function, class *ir.Class) *lir.Value {
	return f.Const(lir.I16, w.tags[class])
}

// lookUp fetches the long word for a tag from a table that covers a range.
func (w *closedWorld) lookUp(f *function, t lir.Type, table *lir.Var, covers tagRange, tag *lir.Value) *lir.Value {
	return f.Load(t, f.Index(f.Addr(table), tag, int32(covers.first), int32(covers.last), 1), w.p.memory.tables)
}

func (w *closedWorld) instanceSize(f *function, tag *lir.Value) *lir.Value {
	var sizes []byte
	for _, class := range w.classes {
		sizes = binary.BigEndian.AppendUint32(sizes, uint32(class.InstanceBytes))
	}
	all := w.ranges[nil]
	f.CheckRange(tag, int32(all.first), int32(all.last), valueRange)
	return w.lookUp(f, lir.I32, w.p.constant(string(sizes)+"\x00"), all, tag)
}

func (w *closedWorld) descends(f *function, tag *lir.Value, ancestor *ir.Class) *lir.Value {
	r := w.ranges[ancestor]
	if r.first == 0 {
		return f.boolean(false)
	}
	return f.within(tag, r.first, r.last)
}

func (w *closedWorld) callVersion(f *function, v version, args []*lir.Value) *lir.Value {
	return w.call(f, w.p.versionOf(v.class, v.slot), v, args)
}

func (w *closedWorld) call(f *function, r *ir.Routine, v version, args []*lir.Value) *lir.Value {
	if r == nil {
		f.Fail(abstractCall)
		return f.zero(v.slot.Result)
	}
	return f.invoke(r, args)
}

func (w *closedWorld) tableOf(v version) *methodTable {
	if w.tables[v] != nil {
		return w.tables[v]
	}
	table, r := &methodTable{}, w.ranges[v.class]
	for tag := r.first; tag != 0 && tag <= r.last; tag += tagStep {
		routine := w.p.versionOf(w.classes[tag/tagStep-1], v.slot)
		if n := len(table.runs); n > 0 && table.runs[n-1].routine == routine {
			table.runs[n-1].last = tag
		} else {
			table.runs = append(table.runs, run{tagRange{tag, tag}, routine})
		}
	}
	w.tables[v] = table
	return table
}

func (w *closedWorld) send(f *function, v version, receiver *lir.Value, args []*lir.Value) *lir.Value {
	table := w.tableOf(v)
	switch n := len(table.runs); {
	case n == 0: // the class has no instances
		f.Fail(nilReceiver)
		return f.zero(v.slot.Result)
	case n == 1 && w.p.Optimise:
		return w.call(f, table.runs[0].routine, v, args)
	case n <= mostCompared && w.p.Optimise:
		return w.sendByComparing(f, v, table.runs, f.tagOf(receiver, v.class), args)
	}
	if table.data == nil {
		w.fill(table, v)
	}
	code := w.lookUp(f, lir.Ptr, table.data, w.ranges[v.class], f.tagOf(receiver, v.class))
	if slices.ContainsFunc(table.runs, func(r run) bool { return r.routine == nil }) {
		f.Check(code, abstractCall)
	}
	return f.CallIndirect(shapeOf(v.slot).fast(), &table.targets, code, args...)
}

func (w *closedWorld) fill(table *methodTable, v version) {
	covers := w.ranges[v.class]
	name := v.class.Name.Text + "." + v.slot.Name.Text + ".table"
	table.data = w.p.m.NewData(name, make([]byte, covers.last-covers.first+tagStep))
	listed := map[*lir.Func]bool{}
	for _, r := range table.runs {
		if r.routine == nil {
			continue
		}
		code := w.p.entryOf(r.routine, lir.Fast)
		if !listed[code] {
			listed[code] = true
			table.targets.Funcs = append(table.targets.Funcs, code)
		}
		for tag := r.first; tag <= r.last; tag += tagStep {
			table.data.Relocs = append(table.data.Relocs, lir.Reloc{Offset: int32(tag - covers.first), Func: code})
		}
	}
}

func (w *closedWorld) sendByComparing(f *function, v version, runs []run, tag *lir.Value, args []*lir.Value) *lir.Value {
	blocks, order := map[*ir.Routine]*lir.Block{}, []*ir.Routine(nil)
	var split func(runs []run) *lir.Block
	var tests []func()
	split = func(runs []run) *lir.Block {
		if r := runs[0].routine; len(runs) == 1 {
			if blocks[r] == nil {
				blocks[r], order = f.NewBlock(), append(order, r)
			}
			return blocks[r]
		}
		half, block := len(runs)/2, f.NewBlock()
		low, high := split(runs[:half]), split(runs[half:])
		tests = append(tests, func() {
			f.Start(block)
			f.If(f.CmpConst(lir.Lt, tag, runs[half].first), low, high)
		})
		return block
	}
	f.Jump(split(runs))
	for _, test := range tests {
		test()
	}
	result, done := f.newResult(shapeOf(v.slot).fast().Result), f.NewBlock()
	for _, r := range order {
		f.Start(blocks[r])
		result.set(w.call(f, r, v, args))
		f.Jump(done)
	}
	f.Start(done)
	return result.get()
}
