package stats

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// Friedman is the result of Friedman's test, with the tie correction, as in R's friedman.test.
type Friedman struct {
	Statistic, P float64
	MeanRanks    []float64

	blocks  float64
	squares float64 // of all ranks
}

// NewFriedman tests a row for each instance and a column for each algorithm. It needs at least one
// row and two columns.
func NewFriedman(rows [][]float64) Friedman {
	n, k := float64(len(rows)), float64(len(rows[0]))
	f := Friedman{P: 1, MeanRanks: make([]float64, len(rows[0])), blocks: n}
	sums, ties := make([]float64, len(rows[0])), 0.0
	for _, row := range rows {
		ranks, rowTies := Ranks(row)
		ties += rowTies
		for j, rank := range ranks {
			sums[j] += rank
			f.squares += rank * rank
		}
	}
	spread := 0.0
	for j, sum := range sums {
		f.MeanRanks[j] = sum / n
		spread += (sum - n*(k+1)/2) * (sum - n*(k+1)/2)
	}
	if spread > 0 {
		f.Statistic = 12 * spread / (n*k*(k+1) - ties/(k-1))
		f.P = distuv.ChiSquared{K: k - 1}.Survival(f.Statistic)
	}
	return f
}

// ImanDavenport returns F = (n−1)χ² / (n(k−1) − χ²) and its p-value. Both are NaN for one instance,
// and when all instances agree: F is then infinite, and a p of 0 would claim too much.
func (f Friedman) ImanDavenport() (statistic, p float64) {
	n, k := f.blocks, float64(len(f.MeanRanks))
	rest := n*(k-1) - f.Statistic
	switch {
	case n < 2 || rest <= 1e-9:
		return math.NaN(), math.NaN()
	case f.Statistic == 0:
		return 0, 1
	}
	// The upper tail of F as a lower tail of the beta distribution, which keeps small p exact.
	return (n - 1) * f.Statistic / rest, distuv.Beta{Alpha: (k - 1) * (n - 1) / 2, Beta: (k - 1) / 2}.CDF(rest / (n * (k - 1)))
}

// NemenyiDifference returns the least difference in mean rank that is significant over all pairs.
func (f Friedman) NemenyiDifference() float64 { return f.NemenyiDifferenceAt(Level) }

// NemenyiDifferenceAt is NemenyiDifference at another level.
func (f Friedman) NemenyiDifferenceAt(level float64) float64 {
	k := float64(len(f.MeanRanks))
	return rangeQuantile(k, 1-level) / math.Sqrt2 * math.Sqrt(k*(k+1)/(6*f.blocks))
}

// rangeQuantile inverts the distribution of the range of k standard normals, as R's qtukey does with
// infinite degrees of freedom.
func rangeQuantile(k, p float64) float64 {
	normal := distuv.UnitNormal
	low, high := 0.0, 20.0
	for high-low > 1e-9 {
		width := (low + high) / 2
		density := func(z float64) float64 { return k * normal.Prob(z) * math.Pow(normal.CDF(z+width)-normal.CDF(z), k-1) }
		if quad.Fixed(density, -9, 9, 200, nil, 0) < p {
			low = width
		} else {
			high = width
		}
	}
	return low
}

// ConoverDifference returns the least difference in mean rank that Conover's post-hoc test finds
// significant (Practical Nonparametric Statistics, 1999, section 5.8). It needs two instances.
func (f Friedman) ConoverDifference() float64 {
	n, k := f.blocks, float64(len(f.MeanRanks))
	between := 0.0
	for _, mean := range f.MeanRanks {
		between += n * mean * n * mean
	}
	freedom := (n - 1) * (k - 1)
	t := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(1 - Level/2)
	return t * math.Sqrt(max(0, 2*(n*f.squares-between)/freedom)) / n
}
