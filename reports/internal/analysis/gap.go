package analysis

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/stats"
)

// Gaps estimates the differences in mean local deviation, which report.json gives for each pair.
type Gaps struct {
	deviations [][]float64
	bootstrap  stats.Bootstrap
}

// Gaps resamples the instances on which every algorithm has a local deviation.
func (c *Comparison) Gaps() Gaps {
	var g Gaps
	for _, i := range c.Common {
		row := make([]float64, len(c.Algorithms))
		for a := range row {
			row[a] = c.Value(LocalDeviation, i, a)
		}
		if !slices.ContainsFunc(row, math.IsNaN) {
			g.deviations = append(g.deviations, row)
		}
	}
	g.bootstrap = stats.NewBootstrap(g.deviations)
	return g
}

// Between returns A's mean local deviation less B's, in percentage points, with a bootstrap interval.
func (g Gaps) Between(pair Pair) Shift {
	var gaps []float64
	for _, row := range g.deviations {
		gaps = append(gaps, row[pair.A]-row[pair.B])
	}
	low, high := g.bootstrap.Interval(pair.A, pair.B)
	return Shift{stats.Mean(gaps), low, high}
}
