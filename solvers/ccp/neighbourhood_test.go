package ccp

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
)

// definition says whether a set of steps is a move of a neighbourhood, in the paper's terms.
type definition func(c *clustering, steps []step) bool

func from(c *clustering, s step) int32 { return int32(c.cluster[s.node]) }

func isInsertion(_ *clustering, steps []step) bool { return len(steps) == 1 }

func isSwap(c *clustering, s []step) bool {
	return len(s) == 2 && s[0].to == from(c, s[1]) && s[1].to == from(c, s[0])
}

func isExchange(c *clustering, s []step) bool {
	return len(s) == 3 && isSwap(c, s[1:]) && from(c, s[0]) == from(c, s[1]) && s[0].to == s[1].to
}

func isExtendedInsertion(c *clustering, s []step) bool {
	w := c.weight[s[0].node]
	return len(s) == 1 || len(s) == 2 && s[0].to == from(c, s[1]) && s[1].to != from(c, s[0]) && w > c.room(int(s[0].to))
}

func isEdgeInsertion(c *clustering, s []step) bool {
	for _, e := range c.edges {
		for _, ends := range [][2]int32{{e.I, e.J}, {e.J, e.I}} {
			joinsPartner := len(s) == 1 && int32(c.cluster[ends[1]]) == s[0].to
			bothMove := len(s) == 2 && s[1].node == ends[1] && s[1].to == s[0].to
			if s[0].node == ends[0] && (joinsPartner || bothMove) {
				return true
			}
		}
	}
	return false
}

// bestByEvaluator tries every set of up to three steps, and lets the evaluator judge each.
func bestByEvaluator(in *ccp.Instance, c *clustering, belongs definition) float64 {
	solution := make(instances.Solution, c.n)
	for i, k := range c.cluster {
		solution[i] = float64(k)
	}
	before, _ := in.Evaluate(solution)
	best := math.Inf(-1)
	var extend func(steps []step)
	extend = func(steps []step) {
		if len(steps) > 0 && belongs(c, steps) {
			if after, err := in.Evaluate(solution); err == nil {
				best = max(best, after-before)
			}
		}
		for i := 0; i < c.n && len(steps) < 3; i++ {
			for k := range c.p {
				if k != c.cluster[i] && int(solution[i]) == c.cluster[i] {
					solution[i] = float64(k)
					extend(append(steps, shift(i, k)))
					solution[i] = float64(c.cluster[i])
				}
			}
		}
	}
	extend(make([]step, 0, 3))
	return best
}

func TestEachScanFindsTheBestMoveOfItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, 9, 3)
		in.Handover = false
		check := func(c *clustering, _ solvers.Values) {
			for i := range c.n {
				c.place(i, i%c.p)
			}
			scans := []neighbourhood{newPairScan(c, insertions), newExtendedInsertions(c), newEdgeInsertions(c), newPairScan(c, swaps), newPairScan(c, exchanges)}
			for range 2 { // the second round meets remembered bounds
				for n, belongs := range []definition{isInsertion, isExtendedInsertion, isEdgeInsertion, isSwap, isExchange} {
					want, before, ch := bestByEvaluator(in, c, belongs), c.benefit, anyAdmissible(nil, 0)
					scans[n].scan(&ch)
					c.apply(&ch.best)
					if ch.best.delta != want && math.Abs(ch.best.delta-want) > 1e-9 || ch.found() && c.benefit-before != ch.best.delta {
						t.Errorf("N%d: found %+v, which changes the benefit by %v; the best is %v", n, ch.best, c.benefit-before, want)
					}
				}
			}
		}
		solver := solvers.Solver{Solve: onClustering(check)}
		if _, err := solver.Execute(context.Background(), in, solvers.Settings{Budget: solvers.Budget{Iterations: 1}}); err != nil {
			t.Fatal(err)
		}
	})
}
