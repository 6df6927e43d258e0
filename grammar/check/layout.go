package check

// Sizes and offsets as Apple's 68000 compilers choose them.

import (
	"math/bits"

	"lisaport/grammar/ir"
)

const (
	fileHeaderBytes  = 600
	untypedFileBytes = 80
)

func even(n int) int { return (n + 1) &^ 1 }

// padded rounds a size above one byte up to whole words.
func padded(bytes int) int {
	if bytes > 1 {
		return even(bytes)
	}
	return bytes
}

func ordinalBytes(low, high int64) int {
	switch {
	case low >= -128 && high <= 127:
		return 1
	case low >= ir.Integer.Low && high <= ir.Integer.High:
		return 2
	}
	return 4
}

func setBytes(highest int64) int { return padded(int(highest/8 + 1)) }

// packedBits returns the bits that an ordinal needs, or 0 for other types.
func packedBits(t ir.Type) int {
	ordinal, ok := t.(*ir.Ordinal)
	switch {
	case !ok:
		return 0
	case ordinal.Low < 0:
		return 1 + bits.Len64(uint64(max(ordinal.High, ^ordinal.Low)))
	}
	return max(1, bits.Len64(uint64(ordinal.High)))
}

// layOutArray reports whether the array is within the size limit.
func layOutArray(array *ir.Array) bool {
	count := array.Index.High - array.Index.Low + 1
	size := count * int64(array.Elem.Size())
	if need := packedBits(array.Elem); array.Packed && need > 0 && need <= 8 {
		array.Bits = 1 << bits.Len(uint(need-1))
		size = (count*int64(array.Bits) + 7) / 8
	}
	array.Bytes = padded(int(min(size, maxTypeBytes)))
	return size <= maxTypeBytes
}

// layout places the fields of a record or class one after another.
type layout struct {
	packed bool
	offset int
	// word holds the narrow fields of the word at offset, which take its top
	// used bits. The first shared of them precede the current variant.
	word         []*ir.Field
	used, shared int
}

func (l *layout) place(field *ir.Field) {
	need := packedBits(field.Type)
	if l.packed && need > 0 && need < 16 {
		if l.used+need > 16 {
			l.closeWord()
		}
		if l.used == 0 {
			l.offset = even(l.offset)
		}
		l.used += need
		field.Offset, field.Bits, field.Shift = l.offset, need, 16-l.used
		l.word = append(l.word, field)
		return
	}
	l.closeWord()
	if field.Type.Size() > 1 || l.packed {
		l.offset = even(l.offset)
	}
	field.Offset = l.offset
	if l.packed && field.Type.Size() == 1 { // a small set, which leaves its word's second byte to narrow fields
		l.word, l.used = []*ir.Field{{Type: field.Type, Bits: 8, Shift: 8}}, 8
		return
	}
	l.offset = min(l.offset+field.Type.Size(), maxTypeBytes+2)
}

// closeWord spreads the fields of a packed word over its spare bits, so that
// they are quicker to reach.
func (l *layout) closeWord() {
	if len(l.word) == 0 {
		return
	}
	word := l.word
	if len(word) > l.shared {
		spread(word, l.shared)
	}
	l.offset, l.word, l.used, l.shared = l.offset+2, nil, 0, 0
}

// spread leaves the first fixed fields of the word where they are.
func spread(word []*ir.Field, fixed int) {
	last := word[len(word)-1]
	if len(word) == 1 {
		last.Bits = 8 * last.Type.Size() // stored as if it were not packed
		last.Shift = 16 - last.Bits
		return
	}
	last.Shift = 0
	// The fields that lie wholly in the first byte, if none straddles the two.
	high := 0
	for high < len(word) && word[high].Shift >= 8 {
		high++
	}
	if high == 0 || word[high].Shift+word[high].Bits > 8 {
		return
	}
	if high > fixed {
		if word[high-1].Shift = 8; high == 1 {
			word[0].Bits = 8
		}
	}
	if high == len(word)-1 {
		last.Bits = 8
	}
}

// branch returns the position at which a variant starts.
func (l *layout) branch() layout {
	variant := *l
	variant.word, variant.shared = l.word[:len(l.word):len(l.word)], len(l.word)
	return variant
}

// finish returns the offset after the last field. The fields of a record
// that fits in one byte stay in that byte.
func (l *layout) finish() int {
	if n := len(l.word); l.offset == 0 && l.used <= 8 && n > l.shared {
		if l.word[n-1].Shift, l.shared = 8, n; n == 1 {
			l.word[0].Bits = 8
		}
	}
	l.closeWord()
	return l.offset
}

// finishBeforeVariants is finish for fields whose word the variants share.
func (l *layout) finishBeforeVariants() int {
	l.shared = len(l.word)
	return l.finish()
}
