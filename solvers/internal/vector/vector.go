// Package vector holds the inner loops that gain from vector instructions. Each has a portable
// twin with identical results, and the choice between them is made at run time.
package vector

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
