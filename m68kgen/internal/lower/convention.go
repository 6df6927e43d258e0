// This file holds the calling conventions. Every body is compiled for the Fast
// one, and a list of arguments is kept in its order:
//
//	[result address] [SELF] parameters... [static link]
//
// Only at the border with foreign code is it put into Apple's order, and a
// routine that foreign code may call gets a second, Pascal entry.

package lower

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// shape is a signature with its hidden parameters.
type shape struct {
	*ir.Signature
	self, link bool
}

func shapeOf(r *ir.Routine) shape { return shape{Signature: r.Signature, self: r.Kind == ir.Method} }

func registersFor(param *ir.Var) []lir.Type {
	switch param.Kind {
	case ir.VarParam:
		return []lir.Type{lir.Ptr}
	case ir.RoutineParam:
		return []lir.Type{lir.Ptr, lir.Ptr}
	}
	return []lir.Type{registerFor(param.Type)}
}

// pushedWords is the number of words of a set that Apple's convention pushes
// whole although Fast does not, and 0 for any other parameter.
func pushedWords(param *ir.Var) int {
	if set, ok := param.Type.(*ir.Set); ok && param.Kind == ir.ValueParam && (set.Bytes == 1 || set.Bytes > 4) {
		return (set.Bytes + 1) / 2
	}
	return 0
}

func (s shape) start(conv lir.Convention) lir.Signature {
	if byAddress(s.Result) {
		return lir.Signature{Params: []lir.Type{lir.Ptr}, Conv: conv}
	}
	return lir.Signature{Result: registerFor(s.Result), Conv: conv}
}

func (s shape) fast() lir.Signature {
	sig := s.start(lir.Fast)
	if s.self {
		sig.Params = append(sig.Params, lir.Ptr)
	}
	for _, param := range s.Params {
		sig.Params = append(sig.Params, registersFor(param)...)
	}
	if s.link {
		sig.Params = append(sig.Params, lir.Ptr)
	}
	return sig
}

func (s shape) pascal() lir.Signature {
	sig := s.start(lir.Pascal)
	for _, param := range s.Params {
		if n := pushedWords(param); n > 0 {
			sig.Params = append(sig.Params, slices.Repeat([]lir.Type{lir.I16}, n)...)
		} else {
			sig.Params = append(sig.Params, registersFor(param)...)
		}
	}
	if s.self || s.link {
		sig.Params = append(sig.Params, lir.Ptr)
	}
	return sig
}

func (s shape) c() lir.Signature {
	sig := s.fast()
	sig.Params, sig.Conv = slices.Repeat([]lir.Type{lir.I32}, len(sig.Params)), lir.C
	return sig
}

func sameWidths(a, b lir.Signature) bool {
	same := func(x, y lir.Type) bool { return x.Size() == y.Size() }
	return same(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, same)
}

// arrange puts arguments into the order and widths of a convention.
func (f *function) arrange(s shape, conv lir.Convention, args []*lir.Value) []*lir.Value {
	var out, last []*lir.Value
	switch conv {
	case lir.Fast:
		return args
	case lir.C:
		for _, arg := range args {
			out = append(out, f.Signed(lir.I32, arg))
		}
		return out
	}
	if byAddress(s.Result) {
		out, args = append(out, args[0]), args[1:]
	}
	if s.self {
		last, args = args[:1], args[1:]
	}
	for _, param := range s.Params {
		count := len(registersFor(param))
		switch words := pushedWords(param); words {
		case 0:
			out = append(out, args[:count]...)
		case 1:
			out = append(out, f.Unsigned(lir.I16, args[0]))
		default:
			for i := words - 1; i >= 0; i-- {
				out = append(out, f.Load(lir.I16, f.Offset(args[0], int32(2*i)), nil))
			}
		}
		args = args[count:]
	}
	return slices.Concat(out, last, args)
}

// arguments returns what the routine being built received, in the Fast order.
func (f *function) arguments(s shape) []*lir.Value {
	in := make([]*lir.Value, len(f.Func.Sig.Params))
	for i := range in {
		in[i] = f.Param(i)
	}
	if f.Func.Sig.Conv == lir.Fast {
		return in
	}
	var out []*lir.Value
	if byAddress(s.Result) {
		out, in = append(out, in[0]), in[1:]
	}
	if s.self {
		out, in = append(out, in[len(in)-1]), in[:len(in)-1]
	}
	for _, param := range s.Params {
		count := pushedWords(param)
		switch count {
		case 0:
			count = len(registersFor(param))
			out = append(out, in[:count]...)
		case 1:
			out = append(out, f.Unsigned(lir.I8, in[0]))
		default:
			set := f.temporary(param.Type).address()
			for i, word := range in[:count] {
				f.Store(f.Offset(set, int32(2*(count-1-i))), word, nil)
			}
			out = append(out, set)
		}
		in = in[count:]
	}
	return append(out, in...)
}

// entry names a way into a routine.
type entry struct {
	routine *ir.Routine
	conv    lir.Convention
}

// entryOf returns code that has an address and runs r by the given convention.
func (p *program) entryOf(r *ir.Routine, conv lir.Convention) *lir.Func {
	body, s := p.bodies[r], shapeOf(r)
	if body != nil {
		if conv == lir.Fast {
			return p.codeOf(body)
		}
		s = p.frameOf(body).shape()
	} else if p.isImported(r) && p.foreignCode(r).Sig.Conv == conv {
		return p.foreignCode(r)
	}
	if p.entries[entry{r, conv}] == nil {
		sig := s.fast()
		if conv == lir.Pascal {
			sig = s.pascal()
		}
		p.entries[entry{r, conv}] = p.synthesize(linkName(r)+".entry", sig, func(f *function) {
			f.finish(f.invoke(r, f.arguments(s)))
		})
	}
	return p.entries[entry{r, conv}]
}

func (p *program) isImported(r *ir.Routine) bool {
	return p.definition(r) == nil && inlineWords(r) == nil && !isAbstract(r) && p.supplied(r) == ""
}

// finish returns the result of a call, if the routine being built has one.
func (f *function) finish(result *lir.Value) {
	if f.Func.Sig.Result == lir.Void {
		result = nil
	}
	f.Return(result)
}

// closureConvention is how routines that are passed as arguments are called.
func (p *program) closureConvention() lir.Convention {
	if p.survey.foreignClosures {
		return lir.Pascal
	}
	return lir.Fast
}
