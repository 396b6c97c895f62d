package knapsack

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	return testbed.Case{Sense: knapsack.Problem().Sense, Solvers: Solvers(), Instance: instance}
}

func TestSmallKnapsacksMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 9).Draw(t, "n"), rapid.IntRange(1, 3).Draw(t, "m")
		numbers := func(count, most int) []float64 {
			return rapid.SliceOfN(rapid.Map(rapid.IntRange(0, most), func(v int) float64 { return float64(v) }), count, count).Draw(t, "numbers")
		}
		in := &knapsack.Instance{Profits: numbers(n, 99), Capacities: numbers(m, 60)}
		for range m {
			in.Weights = append(in.Weights, numbers(n, 25))
		}
		optimum, _ := caseOf(in).Optimum(n, 2)
		caseOf(in).Reaches(t, optimum, 0, "ts", 20_000)
	})
}

func TestAllSevenOptimaOfMknap1(t *testing.T) {
	for _, member := range knapsack.Problem().Sets[0].Members {
		c := caseOf(testbed.Public(t, knapsack.Problem(), member.Name))
		c.Reaches(t, member.Published.Value, 0, "ts", 2_000_000)
		c.AllocatesNothingPerIteration(t, "ts", 500)
	}
}
