package paper

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// SolveTS is the tabu search from a construction.
func SolveTS(c *state.Clustering, params solvers.Values) {
	tabuSearch(newGRASP(c, params), params)
}

// SolveGRASPTS runs GRASP for half of the budget, and TS from its best solution for the rest.
func SolveGRASPTS(c *state.Clustering, params solvers.Values) {
	g := newGRASP(c, params)
	for c.Run.Progress() < 0.5 && c.Run.Next() {
		g.iterate()
	}
	tabuSearch(g, params)
}

// tabuSearch is the short-term tabu search over 2-1 exchanges of the paper's Section 4. It starts
// from the best solution of g, or else from a construction. The paper does not say what happens
// when no exchange is admissible; here the search starts again from a new construction.
func tabuSearch(g *grasp, params solvers.Values) {
	c, incumbent := g.Clustering, &g.best
	var n4 state.Neighbourhood = state.NewPairScan(c, state.Exchanges)
	if params.Text("scan") == "full" {
		n4 = state.FullExchangeScan{Clustering: c}
	}
	list := tabu.NewList(c.N, params.Int("tenure"))
	current := c.Run.Series("current")
	underWay := incumbent.Saved()
	if underWay {
		c.Restore(incumbent.Cluster)
	}
	for c.Run.Next() {
		if !underWay {
			if !g.construct() {
				continue
			}
			list.Clear()
			incumbent.KeepIfBetter(c)
			c.Offer()
		}
		g.choice = state.AnyAdmissible(list, incumbent.Benefit-c.Benefit)
		underWay = c.TabuMove(n4, &g.choice)
		if incumbent.KeepIfBetter(c) {
			c.Offer()
		}
		current.Add(float64(c.Run.Iteration()), c.Objective(c.Benefit))
	}
}
