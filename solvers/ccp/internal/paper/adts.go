package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// adts is the tabu search of Gallego et al. for the MDGP, as the paper's Section 2 adapts it.
type adts struct {
	*state.Clustering
	moves   state.Neighbourhood // N0 ∪ N3
	list    *tabu.List
	maxIter int
	choice  state.Choice
	local   state.Snapshot // the best of one neighbourhood search
}

func newAdTS(c *state.Clustering, params solvers.Values) *adts {
	return &adts{
		Clustering: c, moves: state.NewShiftScan(c, state.Insertions|state.Swaps), local: c.NewSnapshot(),
		list: tabu.NewList(c.N, params.Int("tenure")), maxIter: params.Int("max_iter"),
	}
}

// SolveAdTS restarts the search until the budget ends.
func SolveAdTS(c *state.Clustering, params solvers.Values) {
	for a := newAdTS(c, params); a.start(); {
	}
}

// SolveAdTSSO adds strategic oscillation: the limits widen by so, which returns to 1 after each
// success and otherwise grows up to so_max.
func SolveAdTSSO(c *state.Clustering, params solvers.Values) {
	soMax, incumbent := params.Int("so_max"), c.NewSnapshot()
	for a := newAdTS(c, params); a.start(); {
		incumbent.Forget()
		incumbent.KeepIfBetter(c)
		for so := 1; so <= soMax && !c.Run.Expired(); so++ {
			c.Restore(incumbent.Cluster)
			c.WidenBy(float64(so))
			a.search()
			c.WidenBy(0)
			if repair(c) {
				a.search()
				if incumbent.KeepIfBetter(c) {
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
		if !a.Run.Next() {
			return false
		}
	}
	a.search()
	return !a.Run.Expired()
}

// greedyConstruction (GC) gives each node, in random order, to the cluster where it gains most:
// first among the clusters below their lower limit, then among all that it fits.
func (a *adts) greedyConstruction() bool {
	a.Empty()
	candidates := seedAtRandom(a.Clustering, a.Place)
	candidates += int64(len(a.Unassigned())) * int64(a.P)
	for _, i := range a.ShuffledNodes() {
		if a.Cluster[i] != a.P || a.Run.Expired() {
			continue
		}
		best, bestGain, bestNeedy := -1, 0.0, false
		for k := range a.P {
			gain, needy := a.Gains(k)[i], a.Load[k] < a.Lower[k]
			if a.Weight[i] <= a.Room(k) && (best < 0 || needy && !bestNeedy || needy == bestNeedy && gain > bestGain) {
				best, bestGain, bestNeedy = k, gain, needy
			}
		}
		if best >= 0 {
			a.Place(i, best)
		}
	}
	return finishConstruction(a.Clustering, candidates)
}

// search makes the best move that is not tabu until max_iter moves in a row bring no improvement,
// and ends on the best solution that it saw.
func (a *adts) search() {
	a.Offer()
	a.list.Clear()
	a.local.Forget()
	a.local.KeepIfBetter(a.Clustering)
	for idle := 0; idle < a.maxIter && a.Run.Next(); idle++ {
		a.choice = state.AnyAdmissible(a.list, math.Inf(1))
		a.TabuMove(a.moves, &a.choice)
		a.Offer()
		if a.local.KeepIfBetter(a.Clustering) {
			idle = -1
		}
	}
	if !a.Run.Expired() {
		a.Restore(a.local.Cluster)
	}
}
