// Package vector holds the inner loops that gain from vector instructions. Each has a portable
// twin with identical results, and the choice between them is made at run time.
package vector

import "math"

func transferPortable[T int32 | float64](from, to, row []T) {
	from, to = from[:len(row)], to[:len(row)]
	for i, v := range row {
		from[i] -= v
		to[i] += v
	}
}

// Transfer subtracts row from one slice and adds it to another.
func Transfer(from, to, row []float64) {
	done := 0
	if accelerated && len(row) >= 4 {
		done = len(row) &^ 3
		_, _ = from[done-1], to[done-1]
		transferAVX2(&from[0], &to[0], &row[0], done)
	}
	transferPortable(from[done:], to[done:], row[done:])
}

// Transfer32 is Transfer for whole numbers.
func Transfer32(from, to, row []int32) {
	done := 0
	if accelerated && len(row) >= 8 {
		done = len(row) &^ 7
		_, _ = from[done-1], to[done-1]
		transfer32AVX2(&from[0], &to[0], &row[0], done)
	}
	transferPortable(from[done:], to[done:], row[done:])
}

// Exceeding sets bit i if a[i] − b[i] is at least the bar. It looks at the first Lanes items.
func Exceeding(a, b []float64, bar float64) uint64 {
	n := min(len(a), Lanes)
	if accelerated && n >= 4 {
		_ = b[n-1]
		return exceedingAVX2(&a[0], &b[0], n, bar)
	}
	return exceedingPortable(a[:n], b, bar)
}

func exceedingPortable(a, b []float64, bar float64) (hits uint64) {
	b = b[:len(a)]
	for i, v := range a {
		if v-b[i] >= bar {
			hits |= 1 << i
		}
	}
	return hits
}

// Highest returns the greatest a[i] − b[i], or −Inf if there is none.
func Highest(a, b []float64) float64 {
	if accelerated && len(a) >= 4 {
		_ = b[len(a)-1]
		return highestAVX2(&a[0], &b[0], len(a))
	}
	return highestPortable(a, b)
}

func highestPortable(a, b []float64) float64 {
	b, highest := b[:len(a)], math.Inf(-1)
	for i, v := range a {
		if v-b[i] > highest {
			highest = v - b[i]
		}
	}
	return highest
}
