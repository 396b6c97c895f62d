// Package stats holds the rank tests and run-time statistics. Throughout, lower values are better.
package stats

import (
	"cmp"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

// Level is the significance level of a test, unless another is chosen.
const Level = 0.05

// Ranks returns ranks from 1; values that tie share their mean rank. It also returns Σ(t³ − t) over
// the groups of t ties, which the tie corrections need.
func Ranks(values []float64) (ranks []float64, ties float64) {
	order := ascending(values)
	ranks = make([]float64, len(values))
	for start, end := 0, 1; start < len(order); start, end = end, end+1 {
		for end < len(order) && instances.Tie(values[order[start]], values[order[end]]) {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = float64(start+1+end) / 2
		}
		t := float64(end - start)
		ties += t*t*t - t
	}
	return ranks, ties
}

// ascending returns the indices of the values, smallest value first.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return order
}

// Holm adjusts p-values for multiple tests, as R's p.adjust does.
func Holm(p []float64) []float64 {
	adjusted, highest := make([]float64, len(p)), 0.0
	for position, i := range ascending(p) {
		highest = max(highest, min(1, float64(len(p)-position)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}
