package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// RankSum is the two-sided test of Mann and Whitney on independent samples, as wilcox.test of R 4.6: exact
// below 50 values each, also with ties, and otherwise normal with both corrections. The probability is
// that a value of a is below one of b.
func RankSum(a, b []float64) (probability, p float64) {
	const maxExact = 49
	probability, p = NewRunTimes(a).Faster(NewRunTimes(b))
	if max(len(a), len(b)) > maxExact || min(len(a), len(b)) == 0 {
		return probability, p
	}
	// Ties make the distribution lopsided. Like R, this doubles the tail in which the sum lies, which
	// is the lower tail of whichever sample ranks lower.
	if probability < 0.5 {
		a, b = b, a
	}
	ranks, _ := Ranks(slices.Concat(a, b))
	return probability, min(1, 2*shareUpTo(ranks, len(a), floats.Sum(ranks[:len(a)])))
}

// shareUpTo returns the share of all ways to choose some of the ranks in which their sum is at most limit.
// Doubled mid-ranks are whole numbers, so the ways can be counted by their sum.
func shareUpTo(ranks []float64, chosen int, limit float64) float64 {
	ways := make([][]float64, chosen+1) // by the number of ranks, and their doubled sum
	for count := range ways {
		ways[count] = make([]float64, int(2*limit)+1)
	}
	ways[0][0] = 1
	all := 1.0
	for count := range chosen {
		all *= float64(len(ranks)-count) / float64(count+1)
	}
	for at, rank := range ranks {
		doubled := int(2 * rank)
		for count := min(at+1, chosen); count >= max(1, chosen-(len(ranks)-at-1)) && doubled < len(ways[0]); count-- {
			floats.Add(ways[count][doubled:], ways[count-1][:len(ways[0])-doubled])
		}
	}
	return floats.Sum(ways[chosen]) / all
}
