package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2

//go:noescape
func transferAVX2(from, to, row *float64, n int)

//go:noescape
func transfer32AVX2(from, to, row *int32, n int)

//go:noescape
func tradesAVX2(rows *[Lanes]uint64, a, b *Side, bar float32)

//go:noescape
func exceedingAVX2(a, b *float64, n int, bar float64) uint64

//go:noescape
func firstAboveAVX2(m *Margins, from int, bar int32) int

//go:noescape
func applyAVX2(m *Move, n int)

//go:noescape
func highestAVX2(a, b *float64, n int) float64

//go:noescape
func bestMovesAVX2(most *float64, a *Bin, others []Bin, bonus float64, swaps bool)
