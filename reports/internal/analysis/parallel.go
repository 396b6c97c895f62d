package analysis

import (
	"runtime"
	"sync"
)

// EachPair computes something of every pair on all cores, since 100 algorithms make 4,950 pairs.
func EachPair[T any](pairs []Pair, compute func(Pair) T) []T {
	results := make([]T, len(pairs))
	var workers sync.WaitGroup
	count := min(runtime.GOMAXPROCS(0), len(pairs))
	for first := range count {
		workers.Go(func() {
			for at := first; at < len(pairs); at += count {
				results[at] = compute(pairs[at])
			}
		})
	}
	workers.Wait()
	return results
}
