// This file decides where the variables of nested routines live. Only those
// that an inner routine uses go into the routine's shared record; the rest are
// free for registers. A static link points to the nearest such record, and a
// routine that reaches none gets no link.

package lower

import (
	"lisaport/grammar/ir"
	"lisaport/internal/access"
	"lisaport/m68kgen/internal/lir"
)

// frame is the plan for one body.
type frame struct {
	body      *ir.Body
	outer     *frame
	code      *lir.Func
	variables map[*ir.Var]*variable
	// static is set if what it shares is in globals, which need no link.
	static     bool
	recordSize int32
	record     *lir.Var
	// link holds the static link, if the body takes one.
	link *cell
	// activation holds what an inner routine needs to leave for this one.
	activation *cell
	exited     bool // by an inner routine
	exit       *lir.Landing
}

// variable is a local variable or a parameter.
type variable struct {
	value cell
	link  cell // the other half of a routine parameter
	// indirect is set if value holds the variable's address.
	indirect bool
	written  bool
}

// cell is a piece of a frame.
type cell struct {
	name   string
	owner  *frame
	size   int32
	shared bool
	// A cell is either the whole of storage, or at an offset in the owner's record.
	storage *lir.Var
	offset  int32
	class   *lir.Class
}

// frameOf plans body, and with it all the routines of its nest.
func (p *program) frameOf(body *ir.Body) *frame {
	if p.frames[body] == nil {
		p.planNest(body.Outermost())
	}
	return p.frames[body]
}

func (p *program) planNest(outermost *ir.Body) {
	nest := p.declareFrames(outermost, nil, nil)
	var uses []use
	for _, fr := range nest {
		uses = p.findUses(fr, uses)
	}
	for _, fr := range nest {
		p.layOut(fr)
	}
	for changed := true; changed; {
		changed = false
		for _, u := range uses {
			target := u.frame
			if u.call {
				if target.link == nil {
					continue
				}
				target = target.enclosingRecord()
			}
			changed = p.connect(u.by, target) || changed
		}
	}
}

func (p *program) declareFrames(body *ir.Body, outer *frame, nest []*frame) []*frame {
	fr := &frame{body: body, outer: outer, variables: map[*ir.Var]*variable{}}
	// Recursive inner routines cannot be inlined, so they gain most from globals.
	fr.static = body == p.root.Main || p.Optimise && p.survey.runsAlone(body) && p.survey.hasRecursionInside(body)
	for _, v := range variablesOf(body) {
		fr.variables[v] = &variable{value: cell{name: v.Name.Text, owner: fr}}
	}
	p.frames[body] = fr
	nest = append(nest, fr)
	for _, inner := range body.Nested {
		nest = p.declareFrames(inner, fr, nest)
	}
	return nest
}

func variablesOf(body *ir.Body) []*ir.Var {
	var all []*ir.Var
	if body.Result != nil {
		all = append(all, body.Result)
	}
	if body.Self != nil && body.Self != body.Result {
		all = append(all, body.Self)
	}
	if body.Routine != nil {
		all = append(all, body.Routine.Params...)
	}
	return append(all, body.Locals...)
}

// find returns the variable as it is seen from fr, or nil for a global.
func (fr *frame) find(v *ir.Var) *variable {
	for ; fr != nil; fr = fr.outer {
		if found := fr.variables[v]; found != nil {
			return found
		}
	}
	return nil
}

// use says that a routine reaches into another's frame, or calls it.
type use struct {
	by, frame *frame
	call      bool
}

func (p *program) findUses(fr *frame, uses []use) []use {
	touch := func(v *ir.Var) {
		if found := fr.find(v); found != nil && found.value.owner != fr {
			found.value.shared = true
			uses = append(uses, use{by: fr, frame: found.value.owner})
		}
	}
	call := func(r *ir.Routine) {
		if body := p.bodies[r]; body != nil && body.Outer != nil {
			uses = append(uses, use{by: fr, frame: p.frames[body], call: true})
		}
	}
	leave := func(body *ir.Body) *frame {
		if body == nil || body == fr.body || body == p.root.Main {
			return nil
		}
		target := p.frames[body]
		target.activation = &cell{name: "activation", owner: target, size: 4, shared: true}
		uses = append(uses, use{by: fr, frame: target})
		return target
	}
	ir.Walk(fr.body.Code, func(e ir.Element) bool {
		access.EachWritten(e, func(target ir.Expr) {
			if found := fr.find(access.Whole(target)); found != nil {
				found.written = true
			}
		})
		switch e := e.(type) {
		case *ir.VarRef:
			touch(e.Var)
		case *ir.RoutineRef:
			call(e.Routine)
		case *ir.Call:
			touch(e.Param)
			call(e.Routine)
		case *ir.Labeled:
			if e.Label.NonLocal && fr.activation == nil {
				fr.activation = &cell{name: "activation", owner: fr, size: 4, shared: true}
			}
		case *ir.Goto:
			leave(e.Label.Owner)
		case *ir.Exit:
			if target := leave(e.Body); target != nil {
				target.exited = true
			}
		case *ir.Constant:
			return false
		}
		return true
	})
	return uses
}

func (p *program) layOut(fr *frame) {
	for _, v := range variablesOf(fr.body) {
		local := fr.variables[v]
		switch {
		case v.Kind == ir.VarParam:
			local.indirect = true
		case v.Kind == ir.ValueParam:
			// A value that nothing can change during the call needs no copy.
			local.indirect = byAddress(v.Type) && v.Type.Size() > 4 && p.Optimise && !local.written && p.survey.isQuiet(fr.body)
		case v == fr.body.Result:
			local.indirect = byAddress(v.Type)
		}
		local.value.size = int32(v.Type.Size())
		if local.indirect || v.Kind == ir.RoutineParam {
			local.value.size = 4
		}
		if v.Kind == ir.RoutineParam {
			local.link = local.value
			p.share(&local.link)
		}
	}
	// Small cells go first, to stay within reach of a 16-bit displacement.
	for _, small := range []bool{true, false} {
		for _, v := range variablesOf(fr.body) {
			if c := &fr.variables[v].value; c.size <= 4 == small {
				p.share(c)
			}
		}
	}
	if fr.activation != nil {
		p.share(fr.activation)
	}
}

// share gives a cell its place, if inner routines use it.
func (p *program) share(c *cell) {
	switch fr := c.owner; {
	case !c.shared:
	case fr.static:
		c.storage = p.m.NewGlobal(p.titleOf(fr.body)+"."+c.name, c.size)
	default:
		c.offset = fr.recordSize
		fr.recordSize += (c.size + 1) &^ 1
		if !p.Separate {
			c.class = p.m.NewClass(c.name)
		}
	}
}

// enclosingRecord returns the frame that the static link of fr points to.
func (fr *frame) enclosingRecord() *frame {
	outer := fr.outer
	for outer.recordSize == 0 {
		outer = outer.outer
	}
	return outer
}

// connect lays links from fr up to target, and reports whether any is new.
func (p *program) connect(fr, target *frame) (changed bool) {
	if target.static {
		return false
	}
	for at := fr; at != target; at = at.enclosingRecord() {
		if at.link == nil {
			at.link, changed = &cell{name: "link", owner: at, size: 4}, true
		}
		if at != fr && !at.link.shared {
			at.link.shared = true
			p.share(at.link)
		}
	}
	return changed
}

// recordOf returns the address of the shared record of this routine or one around it.
func (f *function) recordOf(target *frame) *lir.Value {
	if target == f.frame {
		return f.Addr(target.record)
	}
	link := f.read(f.frame.link)
	for at := f.frame.enclosingRecord(); at != target; at = at.enclosingRecord() {
		link = f.Load(lir.Ptr, f.Offset(link, at.link.offset), at.link.class)
	}
	return link
}

func (f *function) addressOfCell(c *cell) *lir.Value {
	if c.shared && c.storage == nil {
		return f.Offset(f.recordOf(c.owner), c.offset)
	}
	if c.storage == nil {
		c.storage = f.Func.NewSlot(c.name, c.size)
	}
	return f.Addr(c.storage)
}

// read fetches the address that a cell holds.
func (f *function) read(c *cell) *lir.Value { return f.Load(lir.Ptr, f.addressOfCell(c), c.class) }

func (f *function) write(c *cell, v *lir.Value) { f.Store(f.addressOfCell(c), v, c.class) }
