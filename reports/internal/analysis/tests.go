package analysis

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/stats"
)

// MaxAllPairs is the most algorithms for which every pair is tested. Above it, only the leader's are.
const MaxAllPairs = 100

// Friedman tests some algorithms, or all if none is named. It is nil without two algorithms and one
// instance.
func (c *Comparison) Friedman(algorithms ...int) *stats.Friedman {
	if len(c.Algorithms) < 2 || len(c.Ranked) == 0 {
		return nil
	}
	var rows [][]float64
	for _, i := range c.Ranked {
		row := c.costs(i)
		if len(algorithms) > 0 {
			all := slices.Clone(row)
			row = row[:0]
			for _, a := range algorithms {
				row = append(row, all[a])
			}
		}
		rows = append(rows, row)
	}
	return new(stats.NewFriedman(rows))
}

// Pair is Wilcoxon's test of algorithms A and B on the common instances.
type Pair struct {
	A, B int
	stats.Wilcoxon
	Holm float64
	// Gap is A's mean local deviation less B's, in percentage points, within Low to High.
	Gap, Low, High float64
}

// Wilcoxon tests the objectives, or a metric that does not come from them, such as a time.
func (c *Comparison) Wilcoxon(metric *Metric, a, b int) stats.Wilcoxon {
	var first, second []float64
	for _, i := range c.Common {
		sense := c.Instances[i].Sense
		x, y := sense.Cost(c.Entries[i][a].Objective), sense.Cost(c.Entries[i][b].Objective)
		if metric.OfRun != nil {
			x, y = c.Value(metric, i, a), c.Value(metric, i, b)
		}
		if !math.IsNaN(x + y) {
			first, second = append(first, x), append(second, y)
		}
	}
	return stats.NewWilcoxon(first, second)
}

// Leader returns the algorithm with the best mean rank.
func (c *Comparison) Leader() int {
	leader, least := 0, math.Inf(1)
	for a := range c.Algorithms {
		if rank := c.Summary(MeanRank, a); rank < least {
			leader, least = a, rank
		}
	}
	return leader
}

// Pairs tests the pairs of algorithms. With normal, P is the uncorrected normal form.
func (c *Comparison) Pairs(normal bool) []Pair {
	if len(c.Common) == 0 {
		return nil
	}
	var deviations [][]float64
	for _, i := range c.Common {
		row := make([]float64, len(c.Algorithms))
		for a := range row {
			row[a] = c.Value(LocalDeviation, i, a)
		}
		if !slices.ContainsFunc(row, math.IsNaN) {
			deviations = append(deviations, row)
		}
	}
	bootstrap, leader := stats.NewBootstrap(deviations), c.Leader()
	var pairs []Pair
	var p []float64
	for a := range c.Algorithms {
		for b := a + 1; b < len(c.Algorithms); b++ {
			if len(c.Algorithms) > MaxAllPairs && a != leader && b != leader {
				continue
			}
			pair := Pair{A: a, B: b, Wilcoxon: c.Wilcoxon(MeanObjective, a, b)}
			if normal {
				pair.P = pair.NormalP
			}
			var gaps []float64
			for _, row := range deviations {
				gaps = append(gaps, row[a]-row[b])
			}
			pair.Gap = stats.Mean(gaps)
			pair.Low, pair.High = bootstrap.Interval(a, b)
			pairs, p = append(pairs, pair), append(p, pair.P)
		}
	}
	for at, adjusted := range stats.Holm(p) {
		pairs[at].Holm = adjusted
	}
	return pairs
}
