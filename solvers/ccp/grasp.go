package ccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
)

// grasp is the simplified GRASP of the paper's Section 3.
type grasp struct {
	*clustering
	alpha      float64
	ranges     []gainRange // by cluster
	n0, n3     neighbourhood
	choice     choice
	best       snapshot
	trajectory *solvers.Series
}

// gainRange spans I(i, k) over the unassigned nodes that fit cluster k. The low end is at most 0.
type gainRange struct{ low, high float64 }

func newGRASP(c *clustering, params solvers.Values) *grasp {
	return &grasp{
		clustering: c, alpha: params.Real("alpha"), ranges: make([]gainRange, c.p),
		n0: newPairScan(c, insertions), n3: newPairScan(c, swaps), best: c.newSnapshot(),
	}
}

// solveGRASP repeats a construction and its descent.
func solveGRASP(c *clustering, params solvers.Values) {
	g := newGRASP(c, params)
	g.trajectory = c.run.Series("constructed_improved")
	for c.run.Next() {
		g.iterate()
	}
}

func (g *grasp) iterate() {
	if !g.construct() {
		return
	}
	constructed := g.objective(g.benefit)
	g.vnd()
	g.offer()
	g.best.keepIfBetter(g.clustering)
	if g.trajectory != nil && !g.run.Expired() {
		g.trajectory.Add(constructed, g.objective(g.benefit))
	}
}

// vnd descends in N0, and resorts to N3 only at a local optimum of N0.
func (g *grasp) vnd() {
	for !g.run.Expired() && (g.improve(g.n0, &g.choice) || g.improve(g.n3, &g.choice)) {
	}
}

// construct reports whether it reached a feasible solution.
func (g *grasp) construct() bool {
	seedAtRandom(g.clustering)
	// Clusters are first filled to their lower limits, one after the other.
	for k := range g.p {
		for g.measure(k); g.load[k] < g.lower[k] && g.assignFromRCL(k, k+1); {
		}
	}
	for k := range g.p {
		g.measure(k)
	}
	for g.assignFromRCL(0, g.p) {
	}
	return finishConstruction(g.clustering)
}

// seedAtRandom starts again with one random node in each cluster that it fits.
func seedAtRandom(c *clustering) {
	c.empty()
	for k, i := range c.shuffledNodes()[:min(c.n, c.p)] {
		if c.weight[i] <= c.room(k) {
			c.place(i, k)
		}
	}
}

func (g *grasp) measure(k int) {
	r, gains := gainRange{low: 0, high: math.Inf(-1)}, g.gains(k)
	for _, i := range g.fitting(k) {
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
	low, high := 0.0, math.Inf(-1)
	for _, r := range g.ranges[from:to] {
		low, high = min(low, r.low), max(high, r.high)
	}
	if math.IsInf(high, -1) || g.run.Expired() {
		return false
	}
	threshold := min(high, low+float64(g.alpha*(high-low)))
	size, _ := g.walkRCL(from, to, threshold, -1)
	_, chosen := g.walkRCL(from, to, threshold, g.run.Rand.IntN(size))
	i := int(chosen.node)
	g.place(i, int(chosen.to))
	for k := from; k < to; k++ {
		if gain, r := g.gains(k)[i], g.ranges[k]; k == int(chosen.to) || gain == r.high || gain == r.low && gain < 0 {
			g.measure(k)
		}
	}
	return true
}

// walkRCL counts the candidates, and stops at the one whose position is wanted.
func (g *grasp) walkRCL(from, to int, threshold float64, wanted int) (int, step) {
	count := 0
	for k := from; k < to; k++ {
		if g.ranges[k].high < threshold {
			continue
		}
		gains := g.gains(k)
		for _, i := range g.fitting(k) {
			if gains[i] >= threshold {
				if count == wanted {
					return count, step{node: i, to: int32(k)}
				}
				count++
			}
		}
	}
	return count, step{}
}
