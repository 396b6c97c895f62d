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
// The metric reached_ts tells whether the run lasted until a tabu move.
func SolveGRASPTS(c *state.Clustering, params solvers.Values) {
	reached := 0.0
	if GRASPThenTS(c, params) {
		reached = 1
	}
	c.Run.Metric("reached_ts", reached)
}

// GRASPThenTS is the search of SolveGRASPTS. It reports whether it made a tabu move.
func GRASPThenTS(c *state.Clustering, params solvers.Values) bool {
	g := newGRASP(c, params)
	for inFirstHalf(c.Run) && c.Run.Next() {
		g.iterate()
	}
	return tabuSearch(g, params)
}

// inFirstHalf also watches the work, which Progress ignores where iterations are limited too.
func inFirstHalf(run *solvers.Run) bool {
	work := run.Budget().Work()
	return run.Progress() < 0.5 && (work == 0 || run.Evaluations() <= work/2)
}

// tabuSearch is the short-term tabu search over 2-1 exchanges of the paper's Section 4. It starts
// from the best solution of g, or else from a construction. The paper does not say what happens
// when no exchange is admissible; here the search starts again from a new construction. It reports
// whether it made any move.
func tabuSearch(g *grasp, params solvers.Values) (moved bool) {
	c, incumbent := g.Clustering, &g.best
	var n4 state.Neighbourhood = state.NewPairScan(c, state.Exchanges)
	if params.Text("scan") == "full" {
		n4 = state.FullExchangeScan{Clustering: c}
	}
	list := tabu.NewList(c.N, params.Int("tenure"))
	current := c.Run.Series("current")
	// The full scan stays a plain reference, and by a real clock a replay would only inflate the counts.
	budget, cycles := c.Run.Budget(), newCycleWatch(c, list, incumbent)
	replays := params.Text("scan") != "full" && budget.RealSeconds() == 0
	underWay := incumbent.Saved()
	if underWay {
		c.Restore(incumbent.Cluster)
	}
	for c.Run.Next() {
		if !underWay {
			if !g.builder.construct() {
				continue
			}
			if params["start"] == "local-optimum" {
				g.vnd()
			}
			list.Clear()
			cycles.forget()
			incumbent.KeepIfBetter(c)
			c.Offer()
			if c.Run.Expired() {
				break
			}
		}
		g.choice = state.AnyAdmissible(list, incumbent.Benefit-c.Benefit)
		before := c.Run.Evaluations()
		underWay = c.TabuMove(n4, &g.choice)
		moved = moved || underWay
		if incumbent.KeepIfBetter(c) {
			c.Offer()
		}
		current.Add(float64(c.Run.Iteration()), c.Objective(c.Benefit))
		if replays && underWay && cycles.closes(c.Run.Evaluations()-before) {
			cycles.replay(current)
		}
	}
	return moved
}
