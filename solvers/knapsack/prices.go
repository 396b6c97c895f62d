package knapsack

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers"
)

// reducedProfits returns each item's profit less the worth of what it uses. The resources' prices
// approach those of the linear relaxation by subgradient steps.
func reducedProfits(run *solvers.Run, in *knapsack.Instance) []float64 {
	const steps, shrink = 600, 0.985
	prices, reduced := make([]float64, len(in.Capacities)), slices.Clone(in.Profits)
	excess, step := make([]float64, len(prices)), floats.Sum(in.Profits)/4
	for done := 0; done < steps && !run.Expired(); done++ {
		run.Count(int64(len(reduced)))
		for r, weights := range in.Weights {
			used := 0.0
			for item, weight := range weights {
				if reduced[item] > 0 {
					used += weight
				}
			}
			// Prices are for a whole resource, so that resources of any scale move alike.
			if excess[r] = (used - in.Capacities[r]) / scaleOf(in, r); prices[r] == 0 {
				excess[r] = max(excess[r], 0)
			}
		}
		length := math.Sqrt(floats.Dot(excess, excess))
		if length == 0 {
			break
		}
		copy(reduced, in.Profits)
		for r, weights := range in.Weights {
			prices[r] = max(0, prices[r]+step*excess[r]/length)
			floats.AddScaled(reduced, -prices[r]/scaleOf(in, r), weights)
		}
		step *= shrink
	}
	return reduced
}

func scaleOf(in *knapsack.Instance, resource int) float64 {
	return max(in.Capacities[resource], floats.Max(in.Weights[resource]), 1e-100)
}
