// Package once holds values that are worked out when first asked for.
package once

import (
	"regexp"
	"sync"
)

// Regexp puts off compiling a pattern, which every run would otherwise pay for at its start.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// Map holds one value for each key. The zero value is empty and ready for use,
// by several goroutines too.
type Map[K comparable, V any] struct {
	mutex  sync.RWMutex
	values map[K]func() V
}

// Get returns the value of a key. Only the first call for it runs compute, and
// others wait for that. If compute panics, so does every call for its key.
func (m *Map[K, V]) Get(key K, compute func() V) V {
	m.mutex.RLock()
	value := m.values[key]
	m.mutex.RUnlock()
	if value == nil {
		value = m.add(key, compute)
	}
	return value()
}

func (m *Map[K, V]) add(key K, compute func() V) func() V {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.values == nil {
		m.values = map[K]func() V{}
	}
	if m.values[key] == nil {
		m.values[key] = sync.OnceValue(compute)
	}
	return m.values[key]
}
