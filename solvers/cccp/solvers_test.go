package cccp

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	return testbed.Case{Sense: instances.Minimize, Solvers: Solvers(), Instance: instance}
}

// drawInstance has points that may coincide, and room to spare for any one of them in each cluster.
func drawInstance(t *rapid.T, maxN int) *cccp.Instance {
	n, grid := rapid.IntRange(1, maxN).Draw(t, "n"), rapid.SampledFrom([]int{1, 4, 1000}).Draw(t, "grid")
	in := &cccp.Instance{Clusters: rapid.IntRange(1, min(n, 5)).Draw(t, "p"), Capacity: 9}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for range n {
		p := cccp.Point{X: 4e5 + float64(random.IntN(grid)), Y: float64(random.IntN(grid)), Demand: float64(random.IntN(10))}
		in.Points, in.Capacity = append(in.Points, p), in.Capacity+p.Demand/float64(in.Clusters)
	}
	if rapid.Bool().Draw(t, "generalised") {
		in.Clusters, in.OpeningCost = 0, rapid.SampledFrom([]float64{0, 3, 5000}).Draw(t, "opening cost")
	}
	return in
}

func TestChangesAgreeWithTheEvaluatorAndStayAboveTheirBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 12)
		in.Clusters, in.OpeningCost = 3, 0
		n, l := len(in.Points), newLayout(in, sitesOf(in))
		l.assign(rapid.SliceOfN(rapid.IntRange(0, 2), n, n).Draw(t, "clusters"))
		evaluate := func() float64 {
			solution := make(instances.Solution, n)
			for i, k := range l.clusterOf {
				solution[i] = float64(k)
			}
			objective, _ := in.Evaluate(solution)
			return objective
		}
		i, j := rapid.IntRange(0, n-1).Draw(t, "i"), rapid.IntRange(none, n-1).Draw(t, "j")
		b := (l.clusterOf[i] + 1) % 3
		if j != none && l.clusterOf[j] != b {
			j = none
		}
		before, from, to := evaluate(), l.change(l.clusterOf[i], i, j), l.change(b, j, i)
		exact, bound := l.exact(&from)+l.exact(&to), from.bound()+to.bound()
		if l.exchange(i, b, j); math.Abs(evaluate()-before-exact) > 1e-6 || bound > exact+1e-6 {
			t.Fatalf("the change is %v, computed as %v with the bound %v", evaluate()-before, exact, bound)
		}
	})
}

func TestEverySolverIsFeasibleAndRepeatable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, budget := caseOf(drawInstance(t, 120)), solvers.Budget{Iterations: 6}
		for _, solver := range Solvers() {
			first, second := c.Run(t, solver.Name, budget, 3, "tenure=5", "starts=2"), c.Run(t, solver.Name, budget, 3, "tenure=5", "starts=2")
			if first.Solution == nil || !slices.Equal(first.Solution, second.Solution) {
				t.Fatalf("%s gives %v, and then %v", solver.Name, first.Solution, second.Solution)
			}
		}
	})
}

func TestTheSearchesReachTheExhaustiveOptimum(t *testing.T) {
	const points = "7 3\n0 0 9 5\n1 0 9 4\n0 2 9 3\n9 9 9 1\n8 7 9 2\n3 9 9 6\n1 1 9 3\n"
	for _, options := range []instances.Options{nil, {"opening_cost": 2.5}} {
		c := caseOf(testbed.Parse(t, cccp.Problem(), points, options))
		optimum, _ := c.Optimum(7, 3+4*len(options))
		for _, solver := range Solvers() {
			c.Reaches(t, optimum, 0, solver.Name, 500, "tenure=3")
		}
	}
}

func TestNoFeasibleSolutionEndsWithinEveryBudget(t *testing.T) {
	c := caseOf(testbed.Parse(t, cccp.Problem(), "3 2\n0 0 10 6\n1 0 10 6\n2 0 10 6\n", nil))
	for _, solver := range Solvers() {
		for _, budget := range []solvers.Budget{{Iterations: 3}, {Stall: 3}, {Seconds: 0.01}} {
			if result := c.Run(t, solver.Name, budget, 1, "tenure=1"); result.Solution != nil {
				t.Errorf("%s with %+v found %v", solver.Name, budget, result.Solution)
			}
		}
	}
}

func TestAWavePassesThroughAFullCluster(t *testing.T) {
	// The point at 10 belongs with those at 11 and 12, but that cluster is full until 19 moves on.
	in := testbed.Parse(t, cccp.Problem(), "7 3\n0 0 3 1\n1 0 3 1\n10 0 3 1\n11 0 3 1\n12 0 3 1\n19 0 3 1\n32 0 3 1\n", nil).(*cccp.Instance)
	var got []int
	probe := solvers.Solver{Solve: func(run *solvers.Run, _ instances.Instance, _ solvers.Values) error {
		s := newSearch(run, in, 0)
		s.assign([]int{0, 0, 0, 1, 1, 1, 2})
		s.calls = 7
		s.wave(0, 0, none, s.objective())
		got = s.clusterOf
		return nil
	}}
	if _, err := probe.Execute(t.Context(), in, solvers.Settings{Budget: solvers.Budget{Stall: 1}}); err != nil ||
		!slices.Equal(got, []int{0, 0, 1, 1, 1, 2, 2}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestNeighboursAgreeWithSorting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sites := sitesOf(drawInstance(t, 60))
		for i, found := range neighboursOf(sites, func() bool { return false }) {
			from := func(s site) float64 { return distance(s.x-sites[i].x, s.y-sites[i].y) }
			sorted := slices.SortedFunc(slices.Values(sites), func(a, b site) int { return cmp.Compare(from(a), from(b)) })
			for at, want := range sorted[1:min(len(sites), neighbourCount+1)] {
				if from(sites[found[at]]) != from(want) {
					t.Fatalf("neighbour %d of site %d is %d", at, i, found[at])
				}
			}
		}
	})
}

func TestPublishedValuesAreReached(t *testing.T) {
	caseOf(testbed.Public(t, cccp.Problem(), "TA25")).Reaches(t, 1251.44, 0.01, "ts", 1000, "tenure=7")
	caseOf(testbed.Public(t, cccp.Problem(), "SJC1")).Reaches(t, 17359.75, 0.01, "multilevel-anneal", 5000)
}

func TestClustersThatAreExactlyFull(t *testing.T) {
	random, in := rand.New(rand.NewPCG(1, 1)), &cccp.Instance{Clusters: 6, Capacity: 150}
	for range 900 {
		in.Points = append(in.Points, cccp.Point{X: random.ExpFloat64(), Y: random.NormFloat64(), Demand: 1})
	}
	c := caseOf(in)
	ours, papers := c.Run(t, "multilevel-anneal", solvers.Budget{Iterations: 600}, 1), c.Run(t, "rbfc", solvers.Budget{Iterations: 1}, 1)
	if ours.Solution == nil || ours.Objective > papers.Objective {
		t.Errorf("annealing gives %v, and one descent %v", ours.Objective, papers.Objective)
	}
}
