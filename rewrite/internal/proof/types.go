package proof

// Types are the same if they have the same values and layout. Their names only
// decide what a compiler accepts, and both sides have been accepted.

import (
	"slices"

	"lisaport/grammar/ir"
)

// typeMemo remembers the pairs of types that were found or assumed equal. A
// type that contains itself is assumed equal while its parts are compared.
type typeMemo struct {
	equal   map[[2]ir.Type]bool
	assumed [][2]ir.Type
	// narrows lets REAL stand for a wider real type, and narrowed says that it did.
	narrows, narrowed bool
}

func narrows(from, to ir.Dialect) bool { return !from.IsClascal() && to.IsClascal() }

func isUnknown(t ir.Type) bool { return t == ir.Type(ir.Unknown) }

func (m *matcher) sameType(a, b ir.Type) bool {
	same := m.sameParts(a, b)
	if !same {
		for _, pair := range m.assumed {
			delete(m.equal, pair)
		}
	}
	m.assumed = m.assumed[:0]
	return same
}

func (m *matcher) sameParts(a, b ir.Type) bool {
	pair := [2]ir.Type{a, b}
	switch {
	case a == b:
		return true
	case a == nil || b == nil:
		return false
	case isUnknown(a) || isUnknown(b) || m.equal[pair]:
		return true
	case m.equal == nil:
		m.equal = map[[2]ir.Type]bool{}
	}
	m.equal[pair], m.assumed = true, append(m.assumed, pair)
	return m.sameStructure(a, b)
}

func (m *matcher) sameStructure(a, b ir.Type) bool {
	switch a := a.(type) {
	case *ir.Ordinal:
		b, ok := b.(*ir.Ordinal)
		return ok && a.Kind == b.Kind && a.Low == b.Low && a.High == b.High && a.Bytes == b.Bytes
	case *ir.Pointer:
		b, ok := b.(*ir.Pointer)
		return ok && m.sameParts(a.Elem, b.Elem)
	case *ir.String:
		b, ok := b.(*ir.String)
		return ok && a.Max == b.Max
	case *ir.Set:
		b, ok := b.(*ir.Set)
		return ok && (a.Elem == b.Elem || a.Elem != nil && b.Elem != nil && m.sameParts(a.Elem, b.Elem))
	case *ir.Array:
		b, ok := b.(*ir.Array)
		return ok && (a.Bits == b.Bits && a.Bytes == b.Bytes || a.Unsized || b.Unsized || m.narrows && hasWideReal(a)) &&
			m.sameParts(a.Index, b.Index) && m.sameParts(a.Elem, b.Elem)
	case *ir.Record:
		b, ok := b.(*ir.Record)
		unsized := ok && (a.Unsized || b.Unsized || m.narrows && hasWideReal(a))
		return ok && (a.Bytes == b.Bytes || unsized) && slices.EqualFunc(a.Fields, b.Fields, func(x, y *ir.Field) bool {
			return (unsized || samePlace(x, y)) && m.sameParts(x.Type, y.Type)
		})
	case *ir.File:
		b, ok := b.(*ir.File)
		return ok && a.Text == b.Text && m.sameParts(a.Elem, b.Elem)
	case *ir.Signature:
		b, ok := b.(*ir.Signature)
		if ok {
			a, b = asFunction(a, b), asFunction(b, a)
		}
		return ok && m.sameParts(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, func(x, y *ir.Var) bool {
			return x.Kind == y.Kind && x.Univ == y.Univ && m.sameParts(x.Type, y.Type)
		})
	case *ir.Class:
		b, ok := b.(*ir.Class)
		return ok && m.sameClass(a, b)
	case *ir.Float:
		m.narrowed = m.narrowed || m.narrows && b == ir.Type(ir.Real)
		return m.narrows && b == ir.Type(ir.Real)
	}
	return false
}

// hasWideReal reports whether a variable holds a real type that Clascal lacks.
func hasWideReal(t ir.Type) bool {
	inFields := func(fields []*ir.Field) bool {
		return slices.ContainsFunc(fields, func(f *ir.Field) bool { return !ir.Is[*ir.Class](f.Type) && hasWideReal(f.Type) })
	}
	switch t := t.(type) {
	case *ir.Float:
		return t != ir.Real
	case *ir.Array:
		return !ir.Is[*ir.Class](t.Elem) && hasWideReal(t.Elem)
	case *ir.Record:
		return inFields(t.Fields)
	case *ir.Class:
		return inFields(t.Fields) || t.Parent != nil && hasWideReal(t.Parent)
	}
	return false
}

func samePlace(a, b *ir.Field) bool {
	return a.Offset == b.Offset && a.Bits == b.Bits && a.Shift == b.Shift
}

func (m *matcher) sameClass(a, b *ir.Class) bool {
	return a == b || a != nil && b != nil && (m.partnerClass(a) == b || m.isStandardRoot(a) && m.isStandardRoot(b))
}

func isReference(t ir.Type) bool { return ir.Is[*ir.Pointer](t) || ir.Is[*ir.Class](t) }
