package engine

import (
	"iter"
	"slices"
)

// Ordered is a map that remembers the order of its keys, so that what is made
// from it is the same on every run. The zero value is empty.
type Ordered[K comparable, V any] struct {
	keys   []K
	values map[K]V
}

// Get returns the value for a key, or the zero value.
func (o *Ordered[K, V]) Get(key K) V { return o.values[key] }

// Ensure returns the value for a key, which becomes initial if it is new.
func (o *Ordered[K, V]) Ensure(key K, initial V) V {
	if value, ok := o.values[key]; ok {
		return value
	}
	if o.values == nil {
		o.values = map[K]V{}
	}
	o.keys, o.values[key] = append(o.keys, key), initial
	return initial
}

// All yields the entries in the order in which they came.
func (o *Ordered[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for _, key := range o.keys {
			if !yield(key, o.values[key]) {
				return
			}
		}
	}
}

// AppendNew appends an item unless the list has it.
func AppendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
