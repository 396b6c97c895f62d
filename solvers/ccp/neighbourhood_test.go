package ccp

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// definition says whether a set of steps is a move of a neighbourhood, in the paper's terms.
type definition func(c *state.Clustering, steps []state.Step) bool

func from(c *state.Clustering, s state.Step) int32 { return int32(c.Cluster[s.Node]) }

func isInsertion(_ *state.Clustering, steps []state.Step) bool { return len(steps) == 1 }

func isSwap(c *state.Clustering, s []state.Step) bool {
	return len(s) == 2 && s[0].To == from(c, s[1]) && s[1].To == from(c, s[0])
}

func isExchange(c *state.Clustering, s []state.Step) bool {
	return len(s) == 3 && isSwap(c, s[1:]) && from(c, s[0]) == from(c, s[1]) && s[0].To == s[1].To
}

func isExtendedInsertion(c *state.Clustering, s []state.Step) bool {
	w := c.Weight[s[0].Node]
	return len(s) == 1 || len(s) == 2 && s[0].To == from(c, s[1]) && s[1].To != from(c, s[0]) && w > c.Room(int(s[0].To))
}

func isEdgeInsertion(c *state.Clustering, s []state.Step) bool {
	for _, e := range c.Edges {
		for _, ends := range [][2]int32{{e.I, e.J}, {e.J, e.I}} {
			joinsPartner := len(s) == 1 && int32(c.Cluster[ends[1]]) == s[0].To
			bothMove := len(s) == 2 && s[1].Node == ends[1] && s[1].To == s[0].To
			if s[0].Node == ends[0] && (joinsPartner || bothMove) {
				return true
			}
		}
	}
	return false
}

// bestByEvaluator tries every set of up to three steps, and lets the evaluator judge each.
func bestByEvaluator(in *ccp.Instance, c *state.Clustering, belongs definition) float64 {
	solution := make(instances.Solution, c.N)
	for i, k := range c.Cluster {
		solution[i] = float64(k)
	}
	before, _ := in.Evaluate(solution)
	best := math.Inf(-1)
	var extend func(steps []state.Step)
	extend = func(steps []state.Step) {
		if len(steps) > 0 && belongs(c, steps) {
			if after, err := in.Evaluate(solution); err == nil {
				best = max(best, after-before)
			}
		}
		for i := 0; i < c.N && len(steps) < 3; i++ {
			for k := range c.P {
				if k != c.Cluster[i] && int(solution[i]) == c.Cluster[i] {
					solution[i] = float64(k)
					extend(append(steps, state.Shift(i, k)))
					solution[i] = float64(c.Cluster[i])
				}
			}
		}
	}
	extend(make([]state.Step, 0, 3))
	return best
}

// onPlanted hands the solution that drawInstance plants to a check, within a run.
func onPlanted(t *rapid.T, in *ccp.Instance, check func(*state.Clustering)) {
	solver := solvers.Solver{Solve: state.OnClustering(func(c *state.Clustering, _ solvers.Values) {
		for i := range c.N {
			c.Place(i, i%c.P)
		}
		check(c)
	})}
	if _, err := solver.Execute(context.Background(), in, solvers.Settings{Budget: solvers.Budget{Iterations: 1}}); err != nil {
		t.Fatal(err)
	}
}

func TestEachScanFindsTheBestMoveOfItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 9, 3)
		in.Handover = false
		onPlanted(t, in, func(c *state.Clustering) {
			scans := []state.Neighbourhood{state.NewPairScan(c, state.Insertions), state.NewExtendedInsertions(c), state.NewEdgeInsertions(c),
				state.NewPairScan(c, state.Swaps), state.NewPairScan(c, state.Exchanges),
				state.NewShiftScan(c, state.Insertions), state.NewShiftScan(c, state.Swaps)}
			for range 2 { // the second round meets remembered bounds
				for n, belongs := range []definition{isInsertion, isExtendedInsertion, isEdgeInsertion, isSwap, isExchange, isInsertion, isSwap} {
					want, before, ch := bestByEvaluator(in, c, belongs), c.Benefit, state.AnyAdmissible(nil, 0)
					scans[n].Scan(&ch)
					c.Apply(&ch.Best)
					if ch.Best.Delta != want && math.Abs(ch.Best.Delta-want) > 1e-9 || ch.Found() && c.Benefit-before != ch.Best.Delta {
						t.Errorf("N%d: found %+v, which changes the benefit by %v; the best is %v", n, ch.Best, c.Benefit-before, want)
					}
				}
			}
		})
	})
}

func TestFirstImprovementMovesExactlyWhenItsDefinitionHasAnImprovement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 8, 4)
		in.Handover = false
		onPlanted(t, in, func(c *state.Clustering) {
			first := state.NewFirstImprovement(c)
			searches := []func() bool{first.ExtendedInsertion, first.EdgeInsertion, first.Swap}
			for round := range 9 {
				n := round % 3
				best := bestByEvaluator(in, c, []definition{isExtendedInsertion, isEdgeInsertion, isSwap}[n])
				whole, benefit, work := max(1, enumerate(c)[n+1]), c.Benefit, c.Run.Evaluations()
				moved := searches[n]()
				gain, charged := c.Benefit-benefit, c.Run.Evaluations()-work
				if moved && (gain <= 0 || gain > best+1e-9) || !moved && (best > 1e-9 || charged != whole) || charged > whole {
					t.Errorf("N%d gains %v for %d evaluations; the best of its %d moves gains %v", n+1, gain, charged, whole, best)
				}
			}
		})
	})
}

// The scan for small clusters keeps bounds over moves, tenures and changes of the limits.
func TestBothScansOfShiftsTakeTheSamePathUnderATabuList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, tenure := drawInstance(t, 40, 9), rapid.IntRange(0, 12).Draw(t, "tenure")
		kinds := rapid.SampledFrom([]state.MoveKinds{state.Insertions, state.Swaps, state.Insertions | state.Swaps}).Draw(t, "kinds")
		onPlanted(t, in, func(c *state.Clustering) {
			shifts, pairs, list := state.NewShiftScan(c, kinds), state.NewPairScan(c, kinds), tabu.NewList(c.N, tenure)
			for move := range 60 {
				if c.WidenBy(float64(move / 25)); move == 40 {
					list.Clear()
				}
				want, got := state.AnyAdmissible(list, math.Inf(1)), state.AnyAdmissible(list, math.Inf(1))
				pairs.Scan(&want)
				if c.TabuMove(shifts, &got) != want.Found() || want.Found() && got.Best != want.Best {
					t.Errorf("move %d is %+v, not %+v", move, got.Best, want.Best)
				}
			}
		})
	})
}
