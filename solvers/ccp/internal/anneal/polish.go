package anneal

import (
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// polisher ends a cooling with a short tabu search inside the limits. Where clusters are nearly
// full, its 2-1 exchanges find feasible moves that insertions and swaps lack.
type polisher struct {
	*state.Clustering
	moves  state.Neighbourhood
	list   *tabu.List
	choice state.Choice
	best   state.Snapshot
}

// newPolisher returns nil where the search's tables would outgrow the annealer's own.
func newPolisher(a *annealer, instance instances.Instance) *polisher {
	if a.n > tuned.polishMaxNodes || a.P > tuned.polishMaxClusters {
		return nil
	}
	c, _ := state.NewClustering(a.run, instance) // it refuses only far larger sizes
	tenure := min(tuned.polishTenure, c.N/tuned.polishNodesPerTabu)
	return &polisher{Clustering: c, moves: state.NewPairScan(c, state.Insertions|state.Swaps|state.Exchanges),
		list: tabu.NewList(c.N, tenure), best: c.NewSnapshot()}
}

// polish returns the best solution that it sees before that many moves in a row bring nothing.
func (p *polisher) polish(start []int, patience int) []int {
	p.Restore(start)
	p.list.Clear()
	p.best.Forget()
	p.best.KeepIfBetter(p.Clustering)
	for idle := 0; idle < patience && !p.Run.Expired(); idle++ {
		p.choice = state.AnyAdmissible(p.list, p.best.Benefit-p.Benefit)
		p.TabuMove(p.moves, &p.choice)
		if p.best.KeepIfBetter(p.Clustering) {
			idle = -1
		}
	}
	return p.best.Cluster
}
