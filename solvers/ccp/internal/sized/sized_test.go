package sized

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/internal/fastrand"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

// drawInstance has equal weights, and limits within slack nodes of a feasible plan.
func drawInstance(t *rapid.T, maxN, maxP, slack int) *ccp.Instance {
	p := rapid.IntRange(2, maxP).Draw(t, "p")
	n, weight := rapid.IntRange(2*p, maxN).Draw(t, "n"), rapid.SampledFrom([]float64{1, 0.1, 7}).Draw(t, "weight")
	in := &ccp.Instance{Weights: slices.Repeat([]float64{weight}, n)}
	sizes := make([]int, p)
	for range n {
		sizes[rapid.IntRange(0, p-1).Draw(t, "cluster")]++
	}
	for _, size := range sizes {
		in.Lower = append(in.Lower, weight*float64(max(size-rapid.IntRange(0, slack).Draw(t, "fewer"), 0)))
		in.Upper = append(in.Upper, weight*float64(size+rapid.IntRange(0, slack).Draw(t, "more")))
	}
	lowest, unit := rapid.SampledFrom([]int{1, -50, -200}).Draw(t, "lowest"), rapid.SampledFrom([]float64{1, 1e-9, 1e12}).Draw(t, "unit")
	for i := range n {
		for j := i + 1; j < n; j++ {
			benefit := float64(rapid.IntRange(lowest, 100).Draw(t, "benefit")) + 0.5
			in.Edges = append(in.Edges, ccp.Edge{I: int32(i), J: int32(j), Benefit: unit * benefit})
		}
	}
	return in
}

// alone is the search without the annealer that it competes with.
var alone = solvers.Solver{Name: "sized", Solve: func(run *solvers.Run, instance instances.Instance, _ solvers.Values) error {
	s := New(run, state.NewModel(instance.(*ccp.Instance)))
	s.Start()
	s.Continue(1)
	return nil
}}

func caseOf(in instances.Instance) testbed.Case {
	return testbed.Case{Sense: instances.Maximize, Solvers: []solvers.Solver{alone}, Instance: in}
}

func TestFixedSizesMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 8, 3, 0)
		optimum, _ := caseOf(in).Optimum(len(in.Weights), len(in.Upper))
		caseOf(in).Reaches(t, optimum, 1e-9*math.Abs(optimum), "sized", 500)
	})
}

// mostPairs tries all sizes. It returns −Inf if none are feasible.
func mostPairs(in *ccp.Instance, cluster, nodes int, sign float64) float64 {
	most := math.Inf(-1)
	if cluster == len(in.Upper) && nodes == 0 {
		return 0
	}
	for size := 0; cluster < len(in.Upper) && size <= nodes; size++ {
		if load := float64(size) * in.Weights[0]; in.Lower[cluster] <= load && load <= in.Upper[cluster] {
			most = max(most, sign*float64(size*(size-1)/2)+mostPairs(in, cluster+1, nodes-size, sign))
		}
	}
	return most
}

func TestTheFirstPlanHasTheMostPairsOrTheFewest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, sign, random := drawInstance(t, 16, 4, 3), rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign"), fastrand.Source(1)
		plans, want := newPlanner(state.NewModel(in)).plans(sign, 2, &random), mostPairs(in, 0, len(in.Weights), sign)
		if got := sign * plans[0].pairs(); got != want {
			t.Fatalf("%v is worth %v, but the most is %v", plans[0], got, want)
		}
		for _, sizes := range plans {
			var solution instances.Solution
			for k, size := range sizes {
				solution = append(solution, slices.Repeat([]float64{float64(k)}, int(size))...)
			}
			if _, err := in.Evaluate(solution); err != nil || sign*sizes.pairs() < want-2 {
				t.Fatalf("%v has %v pairs: %v", sizes, sizes.pairs(), err)
			}
		}
	})
}

func TestMovesKeepTheTableAsIfItWereBuiltAnew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 30, 5, 2)
		var moved, rebuilt *table
		probe := solvers.Solver{Solve: func(run *solvers.Run, _ instances.Instance, _ solvers.Values) error {
			s := New(run, state.NewModel(in))
			s.melt(false, s.plans)
			s.shiftSweep()
			s.swapSweep()
			moved, rebuilt = s.table, newTable(s.links, len(in.Upper))
			rebuilt.price, rebuilt.stiffness = moved.price, moved.stiffness
			rebuilt.assign(moved.plan, moved.cluster)
			rebuilt.reprice()
			return nil
		}}
		if _, err := probe.Execute(context.Background(), in, solvers.Settings{Seed: 1, Budget: solvers.Budget{Iterations: 500}}); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(moved.gain, rebuilt.gain) || !slices.Equal(moved.own, rebuilt.own) ||
			moved.benefit != rebuilt.benefit || moved.strain != rebuilt.strain {
			t.Fatalf("moves give %+v, and a rebuild %+v", moved, rebuilt)
		}
	})
}

func TestOtherInstancesAreLeftAlone(t *testing.T) {
	const edges = "\n0 1 1\n0 2 2\n1 3 3\n2 3 4\n"
	for name, content := range map[string]string{
		"unequal weights":  "4 2 ds 1 3 1 3 W 1 1 1 2" + edges,
		"no weight":        "4 2 ds 0 3 0 3 W 0 0 0 0" + edges,
		"no size fits":     "4 2 ds 3 3 3 7 W 2 2 2 2" + edges,
		"sizes do not sum": "4 2 ds 0 3 0 5 W 2 2 2 2" + edges,
		"sparse":           "6 2 ds 3 3 3 3\n0 1 1\n",
	} {
		if New(nil, state.NewModel(testbed.Parse(t, ccp.Problem(), content, nil).(*ccp.Instance))) != nil {
			t.Errorf("%s: there is a search", name)
		}
	}
}

// Yang et al. report these as the mean of 20 runs of 20 s, and of 3 s.
func TestThePublishedMeansArePassed(t *testing.T) {
	for name, mean := range map[string]float64{"RanReal_n240_ss_07": 155515.81, "RanReal_n120_ds_01": 50476.93} {
		if got := caseOf(testbed.Public(t, ccp.Problem(), name)).Run(t, "sized", solvers.Budget{Iterations: 60_000}, 1).Objective; got < mean {
			t.Errorf("%s ends at %v, below %v", name, got, mean)
		}
	}
}
