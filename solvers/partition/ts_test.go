package partition

import (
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
	// With three weights alike, each set that has any offers one move, and no swap changes anything.
	c := caseOf(&partition.Instance{Targets: []float64{4.4, 1.6}, Weights: []float64{2, 2, 2}})
	for seed := range int64(20) {
		moves := 0
		probe := solvers.Solver{Solve: func(run *solvers.Run, _ instances.Instance, _ solvers.Values) error {
			s := newSets(run, c.Instance.(*partition.Instance))
			s.eachMove(func() bool { return true }, func(swap) { moves++ })
			if occupied := min(s.count[0], 1) + min(s.count[1], 1); moves != int(occupied) {
				t.Errorf("%d moves from the sets %v", moves, s.setOf)
			}
			return nil
		}}
		if _, err := probe.Execute(t.Context(), nil, solvers.Settings{Budget: solvers.Budget{Stall: 1}, Seed: seed}); err != nil {
			t.Fatal(err)
		}
	}
}
