// Package paper holds the methods that Martínez-Gavara, Campos, Gallego, Laguna and Martí compare
// in Tabu search and GRASP for the capacitated clustering problem (2015).
package paper

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// grasp is the simplified GRASP of the paper's Section 3.
type grasp struct {
	*state.Clustering
	builder    *rclConstruction
	n0, n3     state.Neighbourhood
	choice     state.Choice
	best       state.Snapshot
	trajectory *solvers.Series
}

func newGRASP(c *state.Clustering, params solvers.Values) *grasp {
	return &grasp{
		Clustering: c, builder: newRCLConstruction(c, params.Real("alpha")),
		n0: state.NewShiftScan(c, state.Insertions), n3: state.NewShiftScan(c, state.Swaps), best: c.NewSnapshot(),
	}
}

// SolveGRASP repeats a construction and its descent.
func SolveGRASP(c *state.Clustering, params solvers.Values) {
	g := newGRASP(c, params)
	g.trajectory = c.Run.Series("constructed_improved")
	for c.Run.Next() {
		g.iterate()
	}
}

func (g *grasp) iterate() {
	if !g.builder.construct() {
		return
	}
	constructed := g.Objective(g.Benefit)
	g.vnd()
	g.Offer()
	g.best.KeepIfBetter(g.Clustering)
	if g.trajectory != nil && !g.Run.Expired() {
		g.trajectory.Add(constructed, g.Objective(g.Benefit))
	}
}

// vnd descends in N0, and resorts to N3 only at a local optimum of N0.
func (g *grasp) vnd() {
	for !g.Run.Expired() && (g.Improve(g.n0, &g.choice) || g.Improve(g.n3, &g.choice)) {
	}
}
