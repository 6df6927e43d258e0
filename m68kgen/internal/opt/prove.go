// This file spends what the ranges tell: checks that cannot fail go, branches
// that cannot go both ways are settled, and operations become cheaper ones
// that agree with them on the values that occur.

package opt

import (
	"math"

	"lisaport/m68kgen/internal/lir"
)

type prover struct {
	*bounds
	// edits wait until the walk is over, since it relies on the values as they are.
	edits []func()
	// before holds new values to put before an old one.
	before map[*lir.Value][]*lir.Value
}

// prove reports whether it left anything for simplify to finish.
func (r *routine) prove() bool {
	p := &prover{bounds: r.analyse(r.findLoops()), before: map[*lir.Value][]*lir.Value{}}
	p.onValue, p.onEnd = p.value, p.ending
	p.walk()
	if len(p.edits) == 0 {
		r.tidy()
		return false
	}
	for _, edit := range p.edits {
		edit()
	}
	for _, b := range r.Blocks[1:] {
		for i, v := range b.Values {
			if p.before[v] == nil {
				continue
			}
			rest := b.Values[i:]
			b.Values = b.Values[:i:i]
			for _, v := range rest {
				for _, w := range p.before[v] {
					b.Append(w)
				}
				b.Append(v)
			}
			break
		}
	}
	r.clean()
	return true
}

func (p *prover) later(edit func()) { p.edits = append(p.edits, edit) }

// helper makes a value that goes before v.
func (p *prover) helper(v *lir.Value, op lir.Op, t lir.Type, args ...*lir.Value) *lir.Value {
	w := p.NewValue(op, t, v.Pos, args...)
	p.before[v] = append(p.before[v], w)
	return w
}

func (p *prover) become(v, x *lir.Value) { p.later(func() { replace(v, x) }) }

func (p *prover) value(v *lir.Value) {
	if v.Op < lir.Add || v.Op >= lir.Load && v.Op < lir.Check {
		return
	}
	x, y := v.Args[0], v.Args[len(v.Args)-1]
	if v.Type != lir.Void && p.always(v).lo == p.always(v).hi {
		p.become(v, p.constant(v.Type, p.always(v).lo))
		return
	}
	word := func(a *lir.Value) *lir.Value { return p.helper(v, lir.Trunc, lir.I16, a) }
	switch v.Op {
	case lir.Check:
		if ok, known := p.decide(x); known && ok {
			p.later(func() { remove(v) })
		}
	case lir.CheckRange:
		p.checkRange(v, p.at(x))
	case lir.Cmp:
		if holds, known := p.decide(v); known {
			p.become(v, p.constant(lir.I8, count(holds)))
		}
	case lir.Div, lir.Mod:
		p.division(v, x, y)
	case lir.Mul:
		if v.Type.Size() == 4 && p.at(x).within(wordValues) && p.at(y).within(wordValues) {
			p.become(v, p.helper(v, lir.MulS, v.Type, word(x), word(y)))
		} else if words := wordValues.unsigned(lir.I16); v.Type.Size() == 4 && p.at(x).within(words) && p.at(y).within(words) {
			p.become(v, p.helper(v, lir.MulU, v.Type, word(x), word(y)))
		}
	case lir.And:
		if mask := int64(y.Const); y.Op == lir.Const && mask&(mask+1) == 0 && p.at(x).within(interval{0, mask}) {
			p.become(v, x)
		}
	case lir.SExt, lir.ZExt:
		if r := whole(x.Type); x.Op == lir.Trunc && x.Args[0].Type.Size() == v.Type.Size() && p.at(x.Args[0]).within(r.meet(p.always(v))) {
			p.become(v, x.Args[0])
		}
	case lir.BitTest, lir.Shl:
		if y.Op != lir.Const && p.at(y).within(interval{0, int64(x.Type.Bits()) - 1}) {
			p.later(func() { v.Limit = 1 })
		}
	case lir.Index:
		if reach := p.at(y).magnitude() * int64(v.Const); v.Limit == 0 && reach > 0 && reach <= math.MaxInt16 {
			if y.Type.Size() == 4 {
				y = word(y)
			}
			p.later(func() { v.Args[1], v.Limit = y, int32(reach) })
		}
	}
}

func count(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// checkRange drops a check, or the half of it that cannot fail.
func (p *prover) checkRange(v *lir.Value, r interval) {
	lo, hi, all := int64(v.Const), int64(v.Limit), whole(v.Args[0].Type)
	switch {
	case r.within(interval{lo, hi}):
		p.later(func() { remove(v) })
	case lo == 0: // one comparison does for both
	case r.lo >= lo:
		p.later(func() { v.Const = int32(all.lo) })
	case r.hi <= hi:
		p.later(func() { v.Limit = int32(all.hi) })
	}
}

func (p *prover) division(v, x, y *lir.Value) {
	dividend, divisor := p.at(x), p.at(y)
	k, power := log2(v.Type, y.Const)
	power = power && y.Op == lir.Const && y.Const > 0
	switch {
	case v.Op == lir.Mod && dividend.magnitude() < divisor.lo:
		p.become(v, x)
	case power && dividend.lo >= 0 && v.Op == lir.Div:
		p.become(v, p.helper(v, lir.Shr, v.Type, x, p.constant(lir.I16, k)))
	case power && dividend.lo >= 0:
		p.become(v, p.helper(v, lir.And, v.Type, x, p.constant(v.Type, int64(y.Const)-1)))
	case power:
	case v.Type.Size() == 4 && dividend.magnitude() <= math.MaxInt16 && divisor.within(wordValues):
		narrow := p.helper(v, v.Op, lir.I16, p.helper(v, lir.Trunc, lir.I16, x), p.helper(v, lir.Trunc, lir.I16, y))
		p.become(v, p.helper(v, lir.SExt, v.Type, narrow))
	case v.Type.Size() == 4 && divisor.within(interval{1, math.MaxInt16}) && dividend.magnitude()/divisor.lo <= math.MaxInt16:
		both := p.helper(v, lir.DivS, lir.I32, x, p.helper(v, lir.Trunc, lir.I16, y))
		if v.Op == lir.Mod {
			both = p.helper(v, lir.Rol, lir.I32, both, p.constant(lir.I16, 16))
		}
		p.become(v, p.helper(v, lir.SExt, v.Type, p.helper(v, lir.Trunc, lir.I16, both)))
	case dividend.lo >= 0 && y.Op == lir.Const:
		p.later(func() { v.Limit = 1 })
	}
}

func (p *prover) ending(b *lir.Block) {
	switch b.Kind {
	case lir.If:
		if nonZero, known := p.decide(b.Control); known {
			p.later(func() { jumpTo(b, b.Taken(int32(count(nonZero)))) })
		}
	case lir.Switch:
		r := p.at(b.Control)
		if r.lo == r.hi {
			p.later(func() { jumpTo(b, b.Taken(int32(r.lo))) })
			return
		}
		next := r.lo
		for _, c := range b.Cases {
			if int64(c.Lo) <= next && next <= int64(c.Hi) && c.Succ != 0 {
				next = int64(c.Hi) + 1
			}
		}
		if otherwise := b.Succs[0]; next > r.hi && (otherwise.Kind != lir.Unreachable || len(otherwise.Values) > 0) {
			p.later(func() { // the cases cover every value
				never := p.NewBlock()
				dropPred(otherwise, b)
				never.Kind, never.Preds, b.Succs[0] = lir.Unreachable, []*lir.Block{b}, never
			})
		}
	}
}
