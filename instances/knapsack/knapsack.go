// Package knapsack defines the multidimensional knapsack problem, in OR-Library files. A solution
// has a 1 for each item that is packed, and a 0 for each other.
package knapsack

import (
	_ "embed"
	"fmt"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// Slack is the share of a capacity by which its use may pass it, for rounding in real weights.
const Slack = 1e-9

// Instance is items that use several resources. It does not keep the optimum that its file states,
// so no solver can see it.
type Instance struct {
	Profits    []float64
	Weights    [][]float64 // by resource, then item
	Capacities []float64
}

// Facts returns n, and the number of resources as m.
func (in *Instance) Facts() map[string]float64 {
	return map[string]float64{"n": float64(len(in.Profits)), "m": float64(len(in.Capacities))}
}

// Evaluate returns the profit, and checks every capacity.
func (in *Instance) Evaluate(solution instances.Solution) (float64, error) {
	if _, err := solution.Indices(len(in.Profits), 2); err != nil {
		return 0, err
	}
	total := func(values []float64) float64 {
		var sum instances.Sum
		for i, v := range values {
			sum.Add(v * solution[i])
		}
		return sum.Value()
	}
	for r, capacity := range in.Capacities {
		if used := total(in.Weights[r]); used > capacity*(1+Slack) {
			return total(in.Profits), instances.Infeasible(fmt.Sprintf("the items use %s of resource %d, which has only %s",
				text.Number(used), r, text.Number(capacity)))
		}
	}
	return total(in.Profits), nil
}

//go:embed catalogue.csv
var catalogue string

// Problem describes the multidimensional knapsack problem.
func Problem() instances.Problem {
	return instances.Problem{
		Name: "knapsack", Summary: "multidimensional knapsack (OR-Library files)", Sense: instances.Maximize, Read: read,
		Recognise: recognise,
		Options: []instances.Option{
			{Name: "index", Help: "which problem of a file with several, from 1"},
			{Name: "layout", Help: "of a single problem, if its lines leave a doubt: 1 as in mknap1, 2 as in mknap2"},
		},
		Sets: []instances.Set{{
			Name: "mknap1", Summary: "n = 6 to 50, with their optima", Credit: "OR-Library, by Beasley; problems by Petersen",
			BaseURL: "https://raw.githubusercontent.com/taliabensimon/Optim_proj/705ef7c944b7096cb51160183edf7ef61da3a061/", Flat: true,
			Members: instances.Members(catalogue, "", "mknap1"),
		}, {
			Name: "mknapcb", Summary: "n = 100 to 500, m = 5 to 30, with the values of Chu and Beasley",
			Credit:  "OR-Library, by Beasley; problems by Chu and Beasley",
			BaseURL: "https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/", Flat: true,
			Members: instances.Members(catalogue, "", "mknapcb"),
		}, syntheticSet()},
		Generators: []instances.Generator{generator},
	}
}
