package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// RankSum is the two-sided test of Mann and Whitney on independent samples, as R's wilcox.test: exact
// below 50 values each if none tie, and otherwise normal with both corrections. The probability is
// that a value of a is below one of b.
func RankSum(a, b []float64) (probability, p float64) {
	const maxExact = 49
	probability, p = NewRunTimes(a).Faster(NewRunTimes(b))
	if _, ties := Ranks(slices.Concat(a, b)); ties > 0 || max(len(a), len(b)) > maxExact {
		return probability, p
	}
	// The orders with u inversions are the coefficients of a Gaussian binomial.
	least := int(math.Round(min(probability, 1-probability) * float64(len(a)*len(b))))
	shares := make([]float64, least+1)
	shares[0] = 1
	for i := 1; i <= len(a); i++ {
		for u := least; u >= len(b)+i; u-- {
			shares[u] -= shares[u-len(b)-i]
		}
		for u := i; u <= least; u++ {
			shares[u] += shares[u-i]
		}
		floats.Scale(float64(i)/float64(len(b)+i), shares)
	}
	return probability, min(1, 2*floats.Sum(shares))
}
