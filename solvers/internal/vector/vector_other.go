//go:build !amd64

package vector

const accelerated = false

func transferAVX2(from, to, row *float64, n int) { panic("unreachable") }
