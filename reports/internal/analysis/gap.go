package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/stats"
)

// Gaps estimates the differences in mean local deviation, which report.json gives for each pair.
type Gaps struct {
	deviations [][]float64
	bootstrap  stats.Bootstrap
}

// Gaps resamples the instances on which every algorithm has a local deviation or has failed. The pairs
// of one that failed get no gap, and no other pair's changes. It takes the instances by their names, so
// that their order does not steer the draws.
func (c *Comparison) Gaps() Gaps {
	var g Gaps
	byName := func(i, j int) int { return cmp.Compare(c.Instances[i].Name, c.Instances[j].Name) }
	for _, i := range slices.SortedFunc(slices.Values(c.Common), byName) {
		row := c.Row(LocalDeviation, i)
		if !slices.ContainsFunc(row, func(v Value) bool { return !v.Defined() && !v.Is(Failed) }) {
			g.deviations = append(g.deviations, Numbers(row, AsItStands))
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
	if slices.ContainsFunc(gaps, math.IsNaN) {
		return Shift{math.NaN(), math.NaN(), math.NaN()}
	}
	low, high := g.bootstrap.Interval(pair.A, pair.B)
	return Shift{stats.Mean(gaps), low, high}
}
