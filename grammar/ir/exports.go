package ir

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"sync"
)

// exports indexes the names of a checked interface, since a root has dozens of
// units to search for each name, and compares each pair of them.
type exports struct {
	once   sync.Once
	hashes []uint64
	// filter has a bit set for each hash. Its length is a power of two.
	filter []uint64

	mutex sync.Mutex
	// disjoint holds the interfaces that are known to share no name with this one.
	disjoint map[*Interface]bool
}

var exportSeed = maphash.MakeSeed()

func hashOf(key string) uint64 { return maphash.String(exportSeed, key) }

func (u *Interface) indexed() *exports {
	e := &u.exports
	e.once.Do(func() {
		e.filter, e.disjoint = make([]uint64, 1<<bits.Len(uint(len(u.Scope.Names)/4))), map[*Interface]bool{}
		for key := range u.Scope.Names {
			word, bit := e.place(hashOf(key))
			e.hashes, *word = append(e.hashes, hashOf(key)), *word|bit
		}
		slices.Sort(e.hashes)
	})
	return e
}

func (e *exports) place(hash uint64) (word *uint64, bit uint64) {
	return &e.filter[hash>>6&uint64(len(e.filter)-1)], 1 << (hash & 63)
}

// exported returns what the last of some units that exports a key means by it, or nil.
func exported(units []*Interface, key string) Symbol {
	hash := hashOf(key)
	for _, unit := range slices.Backward(units) {
		if word, bit := unit.indexed().place(hash); *word&bit != 0 {
			if found := unit.Scope.Names[key]; found != nil {
				return found
			}
		}
	}
	return nil
}

// SharedName returns the first symbol of u whose name other exports too, or nil.
func (u *Interface) SharedName(other *Interface) (first Symbol) {
	e := u.indexed()
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.disjoint[other] || !meet(e.hashes, other.indexed().hashes) {
		e.disjoint[other] = true
		return nil
	}
	for key, symbol := range u.Scope.Names {
		if other.Scope.Names[key] != nil && (first == nil || symbol.Declared().Name.Span.Start < first.Declared().Name.Span.Start) {
			first = symbol
		}
	}
	return first
}

// meet reports whether two sorted lists have an element in common.
func meet(a, b []uint64) bool {
	for len(a) > 0 && len(b) > 0 && a[0] != b[0] {
		if a[0] < b[0] {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return len(a) > 0 && len(b) > 0
}
