package partition

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/partition"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	return testbed.Case{Sense: partition.Problem().Sense, Solvers: Solvers(), Instance: instance}
}

func TestSmallPartitionsMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		numbers := func(most, count int) []float64 {
			return rapid.SliceOfN(rapid.Map(rapid.IntRange(0, most), func(v int) float64 { return float64(v) / 2 }), 1, count).Draw(t, "numbers")
		}
		in := &partition.Instance{Targets: numbers(120, 3), Weights: numbers(40, 8)}
		optimum, _ := caseOf(in).Optimum(len(in.Weights), len(in.Targets))
		caseOf(in).Reaches(t, optimum, 0, "ts", 5000)
	})
}

func TestEquivalentAndDeficientMovesAreLeftOut(t *testing.T) {
	// Three weights alike lie 3 and 0, or 2 and 1. Each set sends one or two of what it has, and no
	// swap changes anything. The totals are equal, and no partition meets them, so a step is made.
	c := caseOf(&partition.Instance{Targets: []float64{4.4, 1.6}, Weights: []float64{2, 2, 2}})
	for exchange, want := range map[string][]int64{"exchange=1": {1, 2}, "exchange=2": {2, 3}} {
		for seed := range int64(20) {
			moves := c.Run(t, "ts", solvers.Budget{Iterations: 1}, seed, exchange).Evaluations - 3
			if !slices.Contains(want, moves) {
				t.Errorf("%s: %d moves, want one of %v", exchange, moves, want)
			}
		}
	}
}

func TestTheListLeadsOutOfLocalOptima(t *testing.T) {
	c := caseOf(testbed.Parse(t, partition.Problem(), testbed.Generate(t, partition.Problem(), "partition", nil), nil))
	for _, exchange := range []string{"exchange=1", "exchange=2"} {
		total := func(tenure string) (sum float64) {
			for seed := range int64(5) {
				sum += c.Run(t, "ts", solvers.Budget{Iterations: 1000}, seed, exchange, tenure, "diversify=0").Objective
			}
			return sum
		}
		with, without := total("tenure=7"), total("tenure=0")
		if with >= without {
			t.Errorf("%s: five runs miss by %v with the list, and by %v without it", exchange, with, without)
		}
	}
}
