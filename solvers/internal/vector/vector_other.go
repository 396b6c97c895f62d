//go:build !amd64

package vector

const accelerated = false

func transferAVX2(from, to, row *float64, n int)              { panic("unreachable") }
func transfer32AVX2(from, to, row *int32, n int)              { panic("unreachable") }
func tradesAVX2(rows *[Lanes]uint64, a, b *Side, bar float32) { panic("unreachable") }
func exceedingAVX2(a, b *float64, n int, bar float64) uint64  { panic("unreachable") }
func firstAboveAVX2(m *Margins, from int, bar int32) int      { panic("unreachable") }
func applyAVX2(m *Move, n int)                                { panic("unreachable") }

func highestAVX2(a, b *float64, n int) float64 { panic("unreachable") }
func bestMovesAVX2(most *float64, a *Bin, others []Bin, bonus float64, swaps bool) {
	panic("unreachable")
}
