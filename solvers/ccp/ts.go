package ccp

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// solveTS is the tabu search from a construction.
func solveTS(c *clustering, params solvers.Values) {
	tabuSearch(newGRASP(c, params), params)
}

// solveGRASPTS runs GRASP for half of the budget, and TS from its best solution for the rest.
func solveGRASPTS(c *clustering, params solvers.Values) {
	g := newGRASP(c, params)
	for c.run.Progress() < 0.5 && c.run.Next() {
		g.iterate()
	}
	tabuSearch(g, params)
}

// tabuSearch is the short-term tabu search over 2-1 exchanges of the paper's Section 4. It starts
// from the best solution of g, or else from a construction. The paper does not say what happens
// when no exchange is admissible; here the search starts again from a new construction.
func tabuSearch(g *grasp, params solvers.Values) {
	c, incumbent := g.clustering, &g.best
	var n4 neighbourhood = newPairScan(c, exchanges)
	if params.Text("scan") == "full" {
		n4 = fullExchangeScan{clustering: c}
	}
	list := tabu.NewList(c.n, params.Int("tenure"))
	current := c.run.Series("current")
	underWay := incumbent.saved()
	if underWay {
		c.restore(incumbent.cluster)
	}
	for c.run.Next() {
		if !underWay {
			if !g.construct() {
				continue
			}
			list.Clear()
			incumbent.keepIfBetter(c)
			c.offer()
		}
		g.choice = anyAdmissible(list, incumbent.benefit-c.benefit)
		underWay = c.tabuMove(n4, &g.choice)
		if incumbent.keepIfBetter(c) {
			c.offer()
		}
		current.Add(float64(c.run.Iteration()), c.objective(c.benefit))
	}
}
