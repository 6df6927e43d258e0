package proof

// Any one-to-one correspondence under which two programs agree proves them
// equal, so how it is found does not bear on soundness. Names are only the
// first guess: what they leave over is paired by shape and order.

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
)

// lookahead is how many unpaired candidates are tried for one renamed item,
// which keeps alignment linear.
const lookahead = 256

// alignment pairs the items of two lists. What is still unpaired stays in a and b.
type alignment[T comparable] struct {
	a, b []T
	name func(T) string
	// fits reports whether two items with different names could be counterparts.
	fits func(a, b T) bool
	pair func(a, b T)
}

func (l *alignment[T]) all(trustNames bool) {
	if trustNames {
		l.byName()
		l.byLikeName()
	}
	l.byOrder()
}

func (l *alignment[T]) byName() {
	if len(l.a) == 0 || len(l.b) == 0 {
		return
	}
	n := 0
	for ; n < min(len(l.a), len(l.b)) && strings.EqualFold(l.name(l.a[n]), l.name(l.b[n])); n++ {
		l.pair(l.a[n], l.b[n])
	}
	l.a, l.b = l.a[n:], l.b[n:]
	named, taken := make(map[string][]T, len(l.b)), map[T]bool{}
	for _, b := range l.b {
		name := strings.ToLower(l.name(b))
		named[name] = append(named[name], b)
	}
	l.a = slices.DeleteFunc(l.a, func(a T) bool {
		name := strings.ToLower(l.name(a))
		found := named[name]
		if len(found) > 0 {
			named[name], taken[found[0]] = found[1:], true
			l.pair(a, found[0])
		}
		return len(found) > 0
	})
	l.b = slices.DeleteFunc(l.b, func(b T) bool { return taken[b] })
}

func (l *alignment[T]) byLikeName() {
	for _, similar := range []func(a, b string) bool{alike, resembles} {
		l.by(func(a, b T) bool { return similar(l.name(a), l.name(b)) && l.fits(a, b) })
	}
}

func (l *alignment[T]) byOrder() { l.by(l.fits) }

func (l *alignment[T]) by(matches func(a, b T) bool) {
	l.a = slices.DeleteFunc(l.a, func(a T) bool {
		i := slices.IndexFunc(l.b[:min(len(l.b), lookahead)], func(b T) bool { return matches(a, b) })
		if i >= 0 {
			l.pair(a, l.b[i])
			copy(l.b[1:], l.b[:i])
			l.b = l.b[1:]
		}
		return i >= 0
	})
}

// alike reports whether one name looks made from the other, as itsHeap is from
// heap and CreateTBox from TBox.CREATE.
func alike(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	within := func(parts, whole string) bool {
		for part := range strings.SplitSeq(parts, ".") {
			if !strings.Contains(whole, part) {
				return false
			}
		}
		return true
	}
	return within(a, b) || within(b, a) || !strings.Contains(a+b, ".") && ir.Clascal.Key(a) == ir.Clascal.Key(b)
}

// abridges reports whether one name is the other with some letters left out.
func abridges(short, long string) bool {
	rest := strings.ToLower(long)
	for _, letter := range strings.ToLower(short) {
		var found bool
		if _, rest, found = strings.Cut(rest, string(letter)); !found {
			return false
		}
	}
	return true
}

// nameOf names a symbol for alignment and for messages.
func nameOf[S ir.Symbol](symbol S) string {
	if routine, ok := ir.Symbol(symbol).(*ir.Routine); ok && routine.Class != nil {
		return routine.Class.Name.Text + "." + routine.Name.Text
	}
	return bareName(symbol)
}

func bareName[S ir.Symbol](symbol S) string { return symbol.Declared().Name.Text }
