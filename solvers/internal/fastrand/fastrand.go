// Package fastrand gives the annealers random numbers that inline into their innermost loops, where
// the interface call of math/rand would cost as much as the move that it decides.
package fastrand

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Source is Wang Yi's wyrand generator.
type Source uint64

// New seeds a source from a run's own generator.
func New(random *rand.Rand) Source { return Source(random.Uint64()) }

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	*s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*s), uint64(*s)^0xe7037ed1a0b428db)
	return high ^ low
}

// IntN returns a number from 0 to n − 1.
func (s *Source) IntN(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

// Exponential returns one of 4096 evenly spaced quantiles of the unit exponential distribution.
func (s *Source) Exponential() float64 { return float64(quantiles[s.Uint64()%uint64(len(quantiles))]) }

var quantiles = func() (q [4096]float32) {
	for i := range q {
		q[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(q))))
	}
	return q
}()
