// Package paper holds the methods that Martínez-Gavara, Campos, Gallego, Laguna and Martí compare
// in Tabu search and GRASP for the capacitated clustering problem (2015).
package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// grasp is the simplified GRASP of the paper's Section 3.
type grasp struct {
	*state.Clustering
	alpha      float64
	ranges     []gainRange // by cluster
	n0, n3     state.Neighbourhood
	choice     state.Choice
	best       state.Snapshot
	trajectory *solvers.Series
	candidates int64 // that the current construction has looked at
}

// gainRange spans I(i, k) over the unassigned nodes that fit cluster k. The low end is at most 0.
type gainRange struct{ low, high float64 }

func newGRASP(c *state.Clustering, params solvers.Values) *grasp {
	return &grasp{
		Clustering: c, alpha: params.Real("alpha"), ranges: make([]gainRange, c.P),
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
	if !g.construct() {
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

// construct reports whether it reached a feasible solution.
func (g *grasp) construct() bool {
	g.candidates = seedAtRandom(g.Clustering)
	// Clusters are first filled to their lower limits, one after the other.
	for k := range g.P {
		for g.measure(k); g.Load[k] < g.Lower[k] && g.assignFromRCL(k, k+1); {
		}
	}
	for k := range g.P {
		g.measure(k)
	}
	for g.assignFromRCL(0, g.P) {
	}
	return finishConstruction(g.Clustering, g.candidates)
}

// seedAtRandom starts again with one random node in each cluster that it fits. It returns the
// number of nodes that it tried.
func seedAtRandom(c *state.Clustering) int64 {
	c.Empty()
	for k, i := range c.ShuffledNodes()[:min(c.N, c.P)] {
		if c.Weight[i] <= c.Room(k) {
			c.Place(i, k)
		}
	}
	return int64(min(c.N, c.P))
}

func (g *grasp) measure(k int) {
	r, gains := gainRange{low: 0, high: math.Inf(-1)}, g.Gains(k)
	for _, i := range g.Fitting(k) {
		if gains[i] > r.high {
			r.high = gains[i]
		}
		if gains[i] < r.low {
			r.low = gains[i]
		}
	}
	g.ranges[k] = r
}

// assignFromRCL makes one random assignment from the restricted candidate list: the pairs (i, k)
// with from ≤ k < to and I(i, k) ≥ α·Imax. Both sides of that test are measured from the lowest
// gain if it is negative. It reports false when there is no candidate or no time.
func (g *grasp) assignFromRCL(from, to int) bool {
	g.candidates += int64(len(g.Unassigned())) * int64(to-from)
	low, high := 0.0, math.Inf(-1)
	for _, r := range g.ranges[from:to] {
		low, high = min(low, r.low), max(high, r.high)
	}
	if math.IsInf(high, -1) || g.Run.Expired() {
		return false
	}
	threshold := min(high, low+float64(g.alpha*(high-low)))
	size, _ := g.walkRCL(from, to, threshold, math.MaxInt)
	_, chosen := g.walkRCL(from, to, threshold, g.Run.Rand.IntN(size))
	i := int(chosen.Node)
	g.Place(i, int(chosen.To))
	for k := from; k < to; k++ {
		if gain, r := g.Gains(k)[i], g.ranges[k]; k == int(chosen.To) || gain == r.high || gain == r.low && gain < 0 {
			g.measure(k)
		}
	}
	return true
}

// walkRCL counts the candidates, and stops at the one whose position is wanted.
func (g *grasp) walkRCL(from, to int, threshold float64, wanted int) (int, state.Step) {
	count := 0
	for k := from; k < to; k++ {
		if g.ranges[k].high < threshold {
			continue
		}
		gains := g.Gains(k)
		for _, i := range g.Fitting(k) {
			count += oneIf(gains[i] >= threshold)
			if count > wanted {
				return count, state.Step{Node: i, To: int32(k)}
			}
		}
	}
	return count, state.Step{}
}

// oneIf compiles to no branch, which pays where the processor could not predict one.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
