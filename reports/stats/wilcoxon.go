package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/tabulab/tabulab/instances"
)

const maxExactPairs = 50

// Wilcoxon is the outcome of the two-sided signed-rank test. Zero differences are dropped, and tied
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
	var sizes []float64
	var won []bool
	for i := range a {
		if !instances.Tie(a[i], b[i]) {
			sizes, won = append(sizes, math.Abs(a[i]-b[i])), append(won, a[i] < b[i])
		}
	}
	w := Wilcoxon{P: 1, NormalP: 1}
	if len(sizes) == 0 {
		return w
	}
	ranks, ties := Ranks(sizes)
	sum := 0.0
	for i, rank := range ranks {
		if won[i] {
			sum += rank
			w.Wins++
		}
	}
	n := float64(len(ranks))
	mean, deviation := n*(n+1)/4, math.Sqrt(n*(n+1)*(2*n+1)/24-ties/48)
	distance := math.Abs(sum - mean)
	w.Losses, w.Effect, w.NormalP = len(ranks)-w.Wins, sum/mean-1, twoSided(distance/deviation)
	if len(ranks) <= maxExactPairs {
		w.P = min(1, 2*lowerTail(ranks, mean-distance))
	} else {
		w.P = twoSided(max(0, distance-0.5) / deviation)
	}
	return w
}

func twoSided(z float64) float64 { return min(1, 2*distuv.UnitNormal.CDF(-math.Abs(z))) }

// lowerTail returns the share of sign patterns whose rank sum is at most limit. Doubled mid-ranks
// are whole numbers, so the patterns can be counted by their sum.
func lowerTail(ranks []float64, limit float64) float64 {
	patterns := make([]float64, int(2*limit)+1)
	patterns[0] = 1
	for _, rank := range ranks {
		for sum, doubled := len(patterns)-1, int(2*rank); sum >= doubled; sum-- {
			patterns[sum] += patterns[sum-doubled]
		}
	}
	total := 0.0
	for _, count := range patterns {
		total += count
	}
	return math.Ldexp(total, -len(ranks))
}

// PairsNeeded returns the fewest instances on which one of that many Holm-corrected tests can be
// significant at all.
func PairsNeeded(tests int) int { return int(math.Log2(2*float64(tests)/Level)) + 1 }
