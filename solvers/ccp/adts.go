package ccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// adts is the tabu search of Gallego et al. for the MDGP, as the paper's Section 2 adapts it.
type adts struct {
	*clustering
	moves   neighbourhood // N0 ∪ N3
	list    *tabu.List
	maxIter int
	choice  choice
	local   snapshot // the best of one neighbourhood search
}

func newAdTS(c *clustering, params solvers.Values) *adts {
	return &adts{
		clustering: c, moves: newPairScan(c, insertions|swaps), local: c.newSnapshot(),
		list: tabu.NewList(c.n, params.Int("tenure")), maxIter: params.Int("max_iter"),
	}
}

// solveAdTS restarts the search until the budget ends.
func solveAdTS(c *clustering, params solvers.Values) {
	for a := newAdTS(c, params); a.start(); {
	}
}

// solveAdTSSO adds strategic oscillation: the limits widen by so, which returns to 1 after each
// success and otherwise grows up to so_max.
func solveAdTSSO(c *clustering, params solvers.Values) {
	soMax, incumbent := params.Int("so_max"), c.newSnapshot()
	for a := newAdTS(c, params); a.start(); {
		incumbent.forget()
		incumbent.keepIfBetter(c)
		for so := 1; so <= soMax && !c.run.Expired(); so++ {
			c.restore(incumbent.cluster)
			c.widenBy(float64(so))
			a.search()
			c.widenBy(0)
			if repair(c) {
				a.search()
				if incumbent.keepIfBetter(c) {
					so = 0
				}
			}
		}
	}
}

// start constructs a solution and improves it, and reports whether any budget is left. A
// construction that fails costs an iteration, so that an iteration budget ends too.
func (a *adts) start() bool {
	for !a.greedyConstruction() {
		if !a.run.Next() {
			return false
		}
	}
	a.search()
	return !a.run.Expired()
}

// greedyConstruction (GC) gives each node, in random order, to the cluster where it gains most:
// first among the clusters below their lower limit, then among all that it fits.
func (a *adts) greedyConstruction() bool {
	seedAtRandom(a.clustering)
	for _, i := range a.shuffledNodes() {
		if a.cluster[i] != a.p || a.run.Expired() {
			continue
		}
		best, bestGain, bestNeedy := -1, 0.0, false
		for k := range a.p {
			gain, needy := a.gains(k)[i], a.load[k] < a.lower[k]
			if a.weight[i] <= a.room(k) && (best < 0 || needy && !bestNeedy || needy == bestNeedy && gain > bestGain) {
				best, bestGain, bestNeedy = k, gain, needy
			}
		}
		if best >= 0 {
			a.place(i, best)
		}
	}
	return finishConstruction(a.clustering)
}

// search makes the best move that is not tabu until max_iter moves in a row bring no improvement,
// and ends on the best solution that it saw.
func (a *adts) search() {
	a.offer()
	a.list.Clear()
	a.local.forget()
	a.local.keepIfBetter(a.clustering)
	for idle := 0; idle < a.maxIter && a.run.Next(); idle++ {
		a.choice = anyAdmissible(a.list, math.Inf(1))
		a.tabuMove(a.moves, &a.choice)
		a.offer()
		if a.local.keepIfBetter(a.clustering) {
			idle = -1
		}
	}
	if !a.run.Expired() {
		a.restore(a.local.cluster)
	}
}
