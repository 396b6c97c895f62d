package ccp

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	c := testbed.Case{Sense: instances.Maximize, Solvers: Solvers(), Instance: instance}
	if instance.(*ccp.Instance).Handover {
		c.Sense = instances.Minimize
	}
	return c
}

// drawInstance plants a feasible solution in an instance with ties or real values, with or without
// negative benefits, and with limits that differ by cluster.
func drawInstance(t *rapid.T, maxN, maxP int) *ccp.Instance {
	n, p := rapid.IntRange(2, maxN).Draw(t, "n"), rapid.IntRange(1, maxP).Draw(t, "p")
	steps := rapid.SampledFrom([]int{2, 7, 1000}).Draw(t, "steps")
	value := func(low, high float64) float64 {
		return low + (high-low)*float64(rapid.IntRange(0, steps).Draw(t, "value"))/float64(steps)
	}
	in := &ccp.Instance{Lower: make([]float64, p), Upper: make([]float64, p), Handover: rapid.Bool().Draw(t, "handover")}
	for i := range n {
		in.Weights = append(in.Weights, value(0, 10))
		in.Upper[i%p] += in.Weights[i]
	}
	for k, load := range in.Upper {
		in.Lower[k], in.Upper[k] = max(0, load-value(2, 20)), load+value(2, 12)
	}
	lowest, sparsity := rapid.SampledFrom([]float64{0, -100}).Draw(t, "lowest"), rapid.SampledFrom([]int{1, 9}).Draw(t, "sparsity")
	for i := range n {
		for j := i + 1; j < n; j++ {
			if (i*7+j)%sparsity == 0 {
				in.Edges = append(in.Edges, ccp.Edge{I: int32(i), J: int32(j), Benefit: value(lowest, 100)})
			}
		}
	}
	in.Edges = slices.DeleteFunc(in.Edges, func(e ccp.Edge) bool { return e.Benefit == 0 })
	return in
}

func TestPrunedAndFullScansTakeTheSamePath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, budget := caseOf(drawInstance(t, 36, 5)), solvers.Budget{Iterations: 60}
		tenure := fmt.Sprint("tenure=", rapid.IntRange(0, 6).Draw(t, "tenure"))
		pruned, full := c.Run(t, "ts", budget, 1, tenure, "scan=pruned"), c.Run(t, "ts", budget, 1, tenure, "scan=full")
		if !slices.Equal(pruned.Solution, full.Solution) || !slices.Equal(pruned.Series["current"].Points, full.Series["current"].Points) {
			t.Fatalf("pruned ends at %v, full at %v", pruned.Solution, full.Solution)
		}
	})
}

var variants = [][]string{
	{"prev-grasp", "candidates=edges", "search=vnd"}, {"prev-grasp", "candidates=nodes", "search=sequential"},
	{"pr-hmp", "search=move-1"}, {"pr-hmp", "search=move-max"}, {"pr-hmp", "search=swap-2", "pool=1"},
	{"pr-hmp", "pool=0"}, {"prev-grasp", "pivot=first"}, {"ts", "start=local-optimum"},
}

func everyVariant() [][]string {
	all := slices.Clone(variants)
	for _, solver := range Solvers() {
		all = append(all, []string{solver.Name})
	}
	return all
}

func TestEverySolverIsFeasibleAndRepeatable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, budget := caseOf(drawInstance(t, 20, 4)), solvers.Budget{Iterations: 4}
		for _, v := range everyVariant() {
			first, second := c.Run(t, v[0], budget, 7, v[1:]...), c.Run(t, v[0], budget, 7, v[1:]...)
			if first.Solution == nil || !slices.Equal(first.Solution, second.Solution) || first.Iterations != 4 {
				t.Fatalf("%v gives %v in %d iterations, and then %v", v, first.Solution, first.Iterations, second.Solution)
			}
		}
	})
}

func TestTheSearchesReachTheExhaustiveOptimum(t *testing.T) {
	c := caseOf(testbed.Parse(t, ccp.Problem(), "8 3 ds 5 14 8 16 0 12 W 3 5 2 7 4 6 1 4\n"+
		"0 1 9\n0 2 -4\n0 5 7\n1 3 8\n1 7 3\n2 4 6\n2 6 2.5\n3 4 -9\n3 5 5\n4 7 7\n5 6 4\n6 7 1\n", nil))
	optimum, _ := c.Optimum(8, 3)
	for _, solver := range Solvers() {
		c.Reaches(t, optimum, 0, solver.Name, 5000)
	}
}

func TestNoFeasibleSolutionEndsWithinEveryBudget(t *testing.T) {
	// The totals fit, but no two of the three nodes share a cluster.
	c := caseOf(testbed.Parse(t, ccp.Problem(), "3 2 ds 0 10 0 10 W 6 6 6\n0 2 1\n", nil))
	for _, solver := range Solvers() {
		for _, budget := range []solvers.Budget{{Iterations: 3}, {Stall: 3}, {Seconds: 0.01}} {
			if result := c.Run(t, solver.Name, budget, 1); result.Solution != nil || result.Stop == solvers.StopFinished {
				t.Errorf("%s with %+v: solution %v, stopped by %s", solver.Name, budget, result.Solution, result.Stop)
			}
		}
	}
}

func TestSearchLoopsDoNotAllocate(t *testing.T) {
	c := caseOf(rapid.Custom(func(t *rapid.T) *ccp.Instance { return drawInstance(t, 30, 4) }).
		Filter(func(in *ccp.Instance) bool { return len(in.Weights) > 15 && len(in.Upper) > 2 }).Example(1))
	for _, v := range everyVariant() {
		c.AllocatesNothingPerIteration(t, v[0], 20, v[1:]...)
	}
}

func TestPublishedValuesAreReached(t *testing.T) {
	handover := caseOf(testbed.Public(t, ccp.HandoverProblem(), "20_5_270001"))
	handover.Reaches(t, 540, 0, "grasp", 1000)
	handover.Reaches(t, 540, 0, "adts-so", 100_000)
	caseOf(testbed.Public(t, ccp.Problem(), "Sparse82_02")).Reaches(t, 1306.64, 0.005, "adts-so", 5_000_000)
}

// BenchmarkScans reports how many times faster the pruned scan walks the path of the full one.
func BenchmarkScans(b *testing.B) {
	c, budget := caseOf(testbed.Public(b, ccp.Problem(), "RanReal480_01")), solvers.Budget{Iterations: 300}
	var full, pruned float64
	for b.Loop() {
		slow, fast := c.Run(b, "ts", budget, 1, "scan=full"), c.Run(b, "ts", budget, 1, "scan=pruned")
		if !slices.Equal(slow.Solution, fast.Solution) {
			b.Fatal("the scans took different paths")
		}
		full, pruned = full+slow.CPUSeconds, pruned+fast.CPUSeconds
	}
	b.ReportMetric(full/pruned, "full/pruned")
}

func BenchmarkIterations(b *testing.B) {
	for _, on := range []struct {
		problem instances.Problem
		name    string
	}{{ccp.Problem(), "RanReal480_01"}, {ccp.Problem(), "Sparse82_01"}, {ccp.HandoverProblem(), "400_25_270001"}} {
		c := caseOf(testbed.Public(b, on.problem, on.name))
		for _, solver := range Solvers() {
			b.Run(on.name+"/"+solver.Name, func(b *testing.B) { c.Run(b, solver.Name, solvers.Budget{Iterations: int64(b.N)}, 1) })
		}
	}
}
