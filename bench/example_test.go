package bench_test

import (
	"testing/fstest"

	"github.com/tabulab/tabulab/bench"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// firstFit puts each item of a knapsack into it while the evaluator finds that feasible.
var firstFit = solvers.Solver{
	Name: "first-fit", Summary: "takes the items in their order",
	Solve: func(run *solvers.Run, instance instances.Instance, _ solvers.Values) error {
		taken := make(instances.Solution, int(instance.Facts()["n"]))
		for item := 0; item < len(taken) && run.Next(); item++ {
			taken[item] = 1
			if profit, err := instance.Evaluate(taken); err == nil {
				run.OfferReal(profit, taken)
			} else {
				taken[item] = 0
			}
		}
		return nil
	},
}

// This program is tabulab with one more solver for a built-in problem.
func ExampleMain() {
	bench.Main(solvers.Family{Problem: instances.Problem{Name: "knapsack"}, Solvers: []solvers.Solver{firstFit}})
}

// `run mine` then works in any folder. A real program embeds its specs.
func ExampleMainWithExperiments() {
	const spec = "instances: [synthetic-knapsack]\nbudget: {iterations: 100}\nalgorithms: [first-fit, auto]"
	bench.MainWithExperiments(fstest.MapFS{"mine.yaml": {Data: []byte(spec)}},
		solvers.Family{Problem: instances.Problem{Name: "knapsack"}, Solvers: []solvers.Solver{firstFit}})
}
