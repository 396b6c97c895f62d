package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances"
)

const maxExactPairs = 50

// Wilcoxon is the result of the two-sided signed-rank test. Zero differences are dropped, and tied
// ones share their mean rank.
type Wilcoxon struct {
	// P is exact for up to 50 non-zero pairs, also with ties. Above, it is normal with tie and
	// continuity corrections, as in R's wilcox.test.
	P float64
	// NormalP is the normal form with the tie correction only, which older papers print.
	NormalP float64
	// Effect is the rank-biserial correlation, from −1 (b is always better) to 1 (a is).
	Effect       float64
	Wins, Losses int // of a
}

// NewWilcoxon tests paired values.
func NewWilcoxon(a, b []float64) Wilcoxon {
	differences := make([]float64, len(a))
	for i := range a {
		if !instances.Tie(a[i], b[i]) {
			differences[i] = a[i] - b[i]
		}
	}
	return NewSignedRanks(differences).Wilcoxon
}

// SignedRanks is Wilcoxon's test together with the estimate that belongs to it.
type SignedRanks struct {
	Wilcoxon

	differences     []float64 // those that are not 0, in rising order
	mean, deviation float64   // of the rank sum, if there is no difference
	tail            []float64 // the exact P(rank sum ≤ i/2), up to the mean; nil for many pairs
}

// NewSignedRanks tests the differences a − b. They may be infinite, and those tie among themselves.
func NewSignedRanks(differences []float64) SignedRanks {
	s := SignedRanks{Wilcoxon: Wilcoxon{P: 1, NormalP: 1}}
	s.differences = slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	if len(s.differences) == 0 {
		return s
	}
	slices.Sort(s.differences)
	s.Wins, _ = slices.BinarySearch(s.differences, 0)
	s.Losses = len(s.differences) - s.Wins
	sizes := make([]float64, len(s.differences))
	for i, d := range s.differences {
		sizes[i] = math.Abs(d)
	}
	ranks, ties := Ranks(sizes)
	sum, n := floats.Sum(ranks[:s.Wins]), float64(len(ranks))
	s.mean, s.deviation = n*(n+1)/4, math.Sqrt(n*(n+1)*(2*n+1)/24-ties/48)
	distance := math.Abs(sum - s.mean)
	s.Effect, s.NormalP = sum/s.mean-1, twoSided(distance/s.deviation)
	if len(ranks) <= maxExactPairs {
		s.tail = lowerTails(ranks, s.mean)
	}
	s.P = s.pAt(s.mean-distance, false)
	return s
}

// pAt returns the p-value of a rank sum that is at most the mean.
func (s SignedRanks) pAt(sum float64, normal bool) float64 {
	switch {
	case normal:
		return twoSided((s.mean - sum) / s.deviation)
	case s.tail != nil:
		return min(1, 2*s.tail[int(2*sum)])
	}
	return twoSided(max(0, s.mean-sum-0.5) / s.deviation)
}

func twoSided(z float64) float64 { return min(1, 2*distuv.UnitNormal.CDF(-math.Abs(z))) }

// lowerTails returns, in steps of ½ up to limit, the share of sign patterns with at most that rank
// sum. Doubled mid-ranks are whole numbers, so the patterns can be counted by their sum.
func lowerTails(ranks []float64, limit float64) []float64 {
	patterns := make([]float64, int(2*limit)+1)
	patterns[0] = math.Ldexp(1, -len(ranks))
	for _, rank := range ranks {
		for sum, doubled := len(patterns)-1, int(2*rank); sum >= doubled; sum-- {
			patterns[sum] += patterns[sum-doubled]
		}
	}
	return floats.CumSum(patterns, patterns)
}

// PairsNeeded returns the fewest instances on which one of that many Holm-corrected tests can be
// significant at all.
func PairsNeeded(tests int) int { return PairsNeededAt(Level, tests) }

// PairsNeededAt is PairsNeeded at another level.
func PairsNeededAt(level float64, tests int) int { return int(math.Log2(2*float64(tests)/level)) + 1 }
