package cccp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

// withSearch gives a test the state of a run.
func withSearch(t testbed.Failer, in *cccp.Instance, tenure int, use func(*search)) {
	probe := solvers.Solver{Solve: func(run *solvers.Run, _ instances.Instance, _ solvers.Values) error {
		use(newSearch(run, in, tenure))
		return nil
	}}
	if _, err := probe.Execute(context.Background(), in, solvers.Settings{Seed: 1, Budget: solvers.Budget{Stall: 1}}); err != nil {
		t.Fatalf("%v", err)
	}
}

// harmOf asks the problem's evaluator. It is +Inf for a move that is infeasible.
func harmOf(in *cccp.Instance, clusterOf []int, m move) float64 {
	evaluate := func(assignment []int) float64 {
		var solution instances.Solution
		var seen []int
		for _, k := range assignment {
			if !slices.Contains(seen, k) {
				seen = append(seen, k)
			}
			solution = append(solution, float64(slices.Index(seen, k)))
		}
		objective, err := in.Evaluate(solution)
		if err != nil {
			return math.Inf(1)
		}
		return objective
	}
	after := slices.Clone(clusterOf)
	after[m.point] = m.to
	if m.partner != none {
		after[m.partner] = clusterOf[m.point]
	}
	return evaluate(after) - evaluate(clusterOf)
}

// allMoves lists the transfers and swaps that change a solution and are not tabu.
func allMoves(in *cccp.Instance, s *search) (moves []move) {
	sizes := make([]int, slices.Max(s.clusterOf)+2)
	for _, k := range s.clusterOf {
		sizes[k]++
	}
	for i, a := range s.clusterOf {
		if s.memory.moved.Active(i) {
			continue
		}
		for b, size := range sizes {
			opens, closes := size == 0, sizes[a] == 1
			if b != a && (!opens && !closes || in.Clusters == 0 && opens != closes) {
				moves = append(moves, move{point: i, to: b, partner: none})
			}
		}
		for j, b := range s.clusterOf[:i] {
			if a != b && sizes[a]+sizes[b] > 2 && in.Points[i] != in.Points[j] && !s.memory.moved.Active(j) {
				moves = append(moves, move{point: i, to: b, partner: j})
			}
		}
	}
	return moves
}

func TestTheTabuMoveIsTheLeastHarmfulOfAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, descend := drawInstance(t, 30), rapid.Bool().Draw(t, "from a local optimum")
		if in.Clusters > 0 && rapid.Bool().Draw(t, "small clusters") {
			in.Clusters = max(in.Clusters, len(in.Points)/3)
		}
		var got, want, believed []float64
		withSearch(t, in, 3, func(s *search) {
			if !s.bestFit() {
				return
			}
			scan := moveScan{search: s}
			for range 4 {
				if descend {
					s.localSearch()
				}
				s.memory.advance()
				least := math.Inf(1)
				for _, m := range allMoves(in, s) {
					least = min(least, harmOf(in, s.clusterOf, m))
				}
				chosen, harm := scan.leastHarmful(), math.Inf(1)
				if chosen.point != none {
					harm = harmOf(in, s.clusterOf, chosen)
				}
				got, want, believed = append(got, harm), append(want, least), append(believed, chosen.harm)
				s.tabuMove(chosen)
			}
		})
		near := func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-6 }
		if !slices.EqualFunc(got, want, near) || !slices.EqualFunc(believed, want, near) {
			t.Fatalf("the moves harm by %v, computed as %v; the least is %v", got, believed, want)
		}
	})
}

func TestAWaveSkipsOnlyClustersThatCostTooMuch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 12)
		in.Clusters = 2
		n, l := len(in.Points), newLayout(in, sitesOf(in))
		l.assign(append([]int{0}, rapid.SliceOfN(rapid.IntRange(0, 1), n-1, n-1).Draw(t, "clusters")...))
		addition := l.change(1, none, 0)
		if cost := l.exact(&addition); l.clusters[1].tooFar(&l.sites[0], cost+1e-6) {
			t.Fatalf("a cluster that costs %v is skipped with room for it", cost)
		}
	})
}

func TestWithoutItsMemoryTheSearchCycles(t *testing.T) {
	const iterations = 200
	in := testbed.Parse(t, cccp.Problem(), testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 100, "p": 10}),
		nil).(*cccp.Instance)
	visited := func(tenure int) int {
		optima := map[string]bool{}
		withSearch(t, in, tenure, func(s *search) {
			s.bestFit()
			s.localSearch()
			s.memory.best = s.objective()
			scan := moveScan{search: s}
			for range iterations {
				scan.step()
				s.memory.best = min(s.memory.best, s.objective())
				optima[fmt.Sprint(s.clusterOf)] = true
			}
		})
		return len(optima)
	}
	if with, without := visited(25), visited(0); without > iterations/10 || with < iterations/2 {
		t.Errorf("%d iterations visit %d solutions with the memory, and %d without", iterations, with, without)
	}
}

func TestWithoutItsMemoryTheSearchEndsWorse(t *testing.T) {
	c := caseOf(testbed.Parse(t, cccp.Problem(), testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 100, "p": 10}), nil))
	const seeds = 10
	wins, budget := 0, solvers.Budget{Iterations: 200}
	for seed := range int64(seeds) {
		with, without := c.Run(t, "ts", budget, seed, "starts=1", "tenure=25"), c.Run(t, "ts", budget, seed, "starts=1", "tenure=0")
		if instances.Minimize.Better(with.Objective, without.Objective) {
			wins++
		}
	}
	if wins <= seeds/2 {
		t.Errorf("the memory wins on %d of %d seeds", wins, seeds)
	}
}
