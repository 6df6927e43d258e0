package once

import (
	"sync"
	"sync/atomic"
	"testing"
)

func TestEachKeyIsComputedOnce(t *testing.T) {
	var squares Map[int, int]
	var computed atomic.Int32
	var group sync.WaitGroup
	for i := range 40 {
		group.Go(func() {
			key := i % 4
			if got := squares.Get(key, func() int { computed.Add(1); return key * key }); got != key*key {
				t.Errorf("key %d has the value %d", key, got)
			}
		})
	}
	if group.Wait(); computed.Load() != 4 {
		t.Errorf("4 keys took %d computations", computed.Load())
	}
}
