// Package knapsack defines the multidimensional knapsack problem, in OR-Library files. A solution
// has a 1 for each item that is packed, and a 0 for each other.
package knapsack

import (
	_ "embed"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxProblems, maxItems, maxResources = 10_000, 100_000, 1000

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
			return total(in.Profits), instances.Infeasible(fmt.Sprintf("the items use %s of resource %d, which has only %s", text.Number(used), r, text.Number(capacity)))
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
		Recognise: func(f *text.File) bool { return slices.Equal(f.Shape(2), []int{1, 3}) },
		Options:   []instances.Option{{Name: "index", Help: "which problem of a file with several, from 1"}},
		Sets: []instances.Set{{
			Name: "mknap1", Summary: "n = 6 to 50, with their optima", Credit: "OR-Library, by Beasley; problems by Petersen",
			BaseURL: "https://raw.githubusercontent.com/taliabensimon/Optim_proj/705ef7c944b7096cb51160183edf7ef61da3a061/", Flat: true,
			Members: instances.Members(catalogue, "", "mknap1"),
		}},
	}
}

func read(f *text.File, options instances.Options) (instances.Instance, error) {
	s := f.Scan()
	count := s.Int("the number of problems", 1, maxProblems)
	var all []*Instance
	for len(all) < count && s.Err() == nil {
		n, m := s.Int("the number of items", 1, maxItems), s.Int("the number of resources", 1, maxResources)
		s.Float("the optimum")
		in := &Instance{Profits: s.Floats("a profit", n, s.NonNegative)}
		for len(in.Weights) < m && s.Err() == nil {
			in.Weights = append(in.Weights, s.Floats("a weight", n, s.NonNegative))
		}
		in.Capacities, all = s.Floats("a capacity", m, s.NonNegative), append(all, in)
	}
	if s.End("the last problem"); s.Err() != nil {
		return nil, s.Err()
	}
	if _, chosen := options["index"]; !chosen && count > 1 {
		return nil, f.Errorf(1, "the file holds %d problems; choose one with --set index=1, or in a spec with `grid: {index: {from: 1, to: %d}}`", count, count)
	}
	index, err := options.Int("index", 1, 1, count)
	if err != nil {
		return nil, err
	}
	return all[index-1], nil
}
