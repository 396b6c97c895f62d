package ccp

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

// enumerate counts the moves of N0 to N4 one by one, in the loops of a plain implementation.
func enumerate(c *state.Clustering) (sizes [5]int64) {
	for i, k := range c.Cluster {
		for s := range c.P {
			if s == k {
				continue
			}
			sizes[0]++
			sizes[1]++
			for range c.Members[s] {
				for t := range c.P {
					if t != k && t != s && c.Weight[i] <= c.Spare(k) && c.Weight[i] > c.Room(s) {
						sizes[1]++
					}
				}
			}
		}
		for _, s := range c.Cluster[:i] {
			if s != k {
				sizes[3]++
				continue
			}
			for _, t := range c.Cluster {
				if t != k {
					sizes[4]++
				}
			}
		}
	}
	for range c.Edges {
		for range c.P {
			sizes[2]++
		}
	}
	return sizes
}

func TestAScanIsChargedForEveryMoveOfItsNeighbourhood(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		onPlanted(t, drawInstance(t, 25, 6), func(c *state.Clustering) {
			scans := []state.Neighbourhood{state.NewPairScan(c, state.Insertions), state.NewExtendedInsertions(c), state.NewEdgeInsertions(c),
				state.NewPairScan(c, state.Swaps), state.NewPairScan(c, state.Exchanges)}
			for round := range 3 * len(scans) {
				n := round % len(scans)
				want, before := max(1, enumerate(c)[n]), c.Run.Evaluations()
				c.Improve(scans[n], new(state.Choice))
				if got := c.Run.Evaluations() - before; got != want {
					t.Errorf("N%d is charged %d, and has %d moves", n, got, want)
				}
			}
		})
	})
}

func TestCountsWorkedByHand(t *testing.T) {
	// Two clusters of exactly three, all benefits equal: N0 has 6 moves, N3 has 9, and N4 has 18.
	in := &ccp.Instance{Weights: []float64{1, 1, 1, 1, 1, 1}, Lower: []float64{3, 3}, Upper: []float64{3, 3}}
	for j := range int32(6) {
		for i := range j {
			in.Edges = append(in.Edges, ccp.Edge{I: i, J: j, Benefit: 1})
		}
	}
	const graspConstruction, hweSeeds = 2 + 4 + 3 + 2 + 1, 6 + 5 + 4 + 3
	const hmpConstruction = 2 + 5 + 4 + 3 + 2 + 1 // the step among 3 finds that none fits
	for _, test := range []struct {
		solver []string
		want   int64
	}{
		{[]string{"grasp"}, graspConstruction + 6 + 9},
		{[]string{"ts"}, graspConstruction + 18},
		{[]string{"ts", "start=local-optimum"}, graspConstruction + 6 + 9 + 18},
		{[]string{"adts"}, 2 + 4*2 + 6 + 9},
		{[]string{"prev-grasp", "search=none"}, hweSeeds + (2+1)*2 + 1*2},
		{[]string{"pr-hmp", "search=move-1"}, hmpConstruction + 6},
		{[]string{"pr-hmp", "search=swap-2"}, hmpConstruction + 6*3},
	} {
		if got := caseOf(in).Run(t, test.solver[0], solvers.Budget{Iterations: 1}, 1, test.solver[1:]...).Evaluations; got != test.want {
			t.Errorf("%v counts %d, want %d", test.solver, got, test.want)
		}
	}
}

func withoutRealTimes(r solvers.Result) solvers.Result {
	r.CPUSeconds, r.WallSeconds = 0, 0
	return r
}

func TestPrunedAndFullScansAgreeUnderTheWorkClock(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := caseOf(drawInstance(t, 36, 5))
		budget := solvers.Budget{Seconds: 1, WorkRate: float64(rapid.IntRange(1, 1<<18).Draw(t, "rate"))}
		for _, name := range []string{"ts", "grasp-ts"} {
			pruned, full := c.Run(t, name, budget, 1, "scan=pruned"), c.Run(t, name, budget, 1, "scan=full")
			if !reflect.DeepEqual(withoutRealTimes(pruned), withoutRealTimes(full)) {
				t.Fatalf("%s: pruned gives %+v, and full %+v", name, pruned, full)
			}
		}
	})
}

func TestEverySearchEndsUnderALimitOnWork(t *testing.T) {
	const limit = 20_000
	check := func(t testbed.Failer, in instances.Instance) {
		for _, v := range everyVariant() {
			// An iteration that counted nothing would let the other limit come first.
			result := caseOf(in).Run(t, v[0], solvers.Budget{Evaluations: limit, Stall: 2 * limit}, 1, v[1:]...)
			if result.Stop != solvers.StopEvaluations {
				t.Fatalf("%v is stopped by %s after %d evaluations", v, result.Stop, result.Evaluations)
			}
		}
	}
	for _, degenerate := range []string{"3 2 ds 0 10 0 10 W 6 6 6\n0 2 1\n", "2 1 ds 0 9 W 1 1\n0 1 1\n", "2 2 ds 1 1 1 1 W 1 1\n0 1 1\n"} {
		check(t, testbed.Parse(t, ccp.Problem(), degenerate, nil))
	}
	rapid.Check(t, func(t *rapid.T) { check(t, drawInstance(t, 12, 5)) })
}

func TestGRASPTSGivesHalfOfTheWorkToEachPhase(t *testing.T) {
	c := caseOf(testbed.Parse(t, ccp.Problem(), samples(t)[0].Content, nil))
	const half = 2_000_000
	// GRASP ends its last iteration, which a limit of evaluations would cut short.
	alone := c.Run(t, "grasp", solvers.Budget{Evaluations: half}, 1)
	for _, budget := range []solvers.Budget{{Evaluations: 2 * half}, {Seconds: 2, WorkRate: half}, {Evaluations: 2 * half, Iterations: 1e9}} {
		both := c.Run(t, "grasp-ts", budget, 1)
		if first := both.Series["current"].Points[0][0]; first != float64(alone.Iterations+1) || both.Metrics["reached_ts"] != 1 {
			t.Errorf("%+v: TS starts at iteration %v, not %d; metrics %v", budget, first, alone.Iterations+1, both.Metrics)
		}
	}
	easy := 0.0
	reached, recorded := c.Run(t, "grasp-ts", solvers.Budget{Evaluations: half, Target: &easy}, 1).Metrics["reached_ts"]
	if reached != 0 || !recorded {
		t.Errorf("a run that ends in its first iteration has reached_ts %v (recorded: %v)", reached, recorded)
	}
}
