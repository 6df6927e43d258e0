package ir

import (
	"hash/maphash"
	"slices"
	"sync"
)

// exports indexes an interface's names, since every root compares each pair
// of its units and roots have dozens.
type exports struct {
	once   sync.Once
	hashes []uint64
}

var exportSeed = maphash.MakeSeed()

func (u *Interface) exportHashes() []uint64 {
	u.exports.once.Do(func() {
		for key := range u.Scope.Names {
			u.exports.hashes = append(u.exports.hashes, maphash.String(exportSeed, key))
		}
		slices.Sort(u.exports.hashes)
	})
	return u.exports.hashes
}

// SharedName returns the first symbol of u whose name other exports too, or nil.
func (u *Interface) SharedName(other *Interface) Symbol {
	a, b := u.exportHashes(), other.exportHashes()
	for len(a) > 0 && len(b) > 0 && a[0] != b[0] {
		if a[0] < b[0] {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	var first Symbol
	for key, symbol := range u.Scope.Names {
		if other.Scope.Names[key] != nil && (first == nil || symbol.Declared().Name.Span.Start < first.Declared().Name.Span.Start) {
			first = symbol
		}
	}
	return first
}
