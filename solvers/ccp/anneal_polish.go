package ccp

import (
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// polisher ends a cooling with a short tabu search inside the limits. Where clusters are nearly
// full, its 2-1 exchanges find feasible moves that insertions and swaps lack.
type polisher struct {
	*clustering
	moves  neighbourhood
	list   *tabu.List
	choice choice
	best   snapshot
}

// newPolisher returns nil where the search's tables would outgrow the annealer's own.
func newPolisher(a *annealer, instance instances.Instance) *polisher {
	if a.n > tuned.polishMaxNodes || a.p > tuned.polishMaxClusters {
		return nil
	}
	c, _ := newClustering(a.run, instance) // it refuses only far larger sizes
	tenure := min(tuned.polishTenure, c.n/tuned.polishNodesPerTabu)
	return &polisher{clustering: c, moves: newPairScan(c, insertions|swaps|exchanges), list: tabu.NewList(c.n, tenure), best: c.newSnapshot()}
}

// polish returns the best solution that it sees before that many moves in a row bring nothing.
func (p *polisher) polish(start []int, patience int) []int {
	p.restore(start)
	p.list.Clear()
	p.best.forget()
	p.best.keepIfBetter(p.clustering)
	for idle := 0; idle < patience && !p.run.Expired(); idle++ {
		p.choice = anyAdmissible(p.list, p.best.benefit-p.benefit)
		p.tabuMove(p.moves, &p.choice)
		if p.best.keepIfBetter(p.clustering) {
			idle = -1
		}
	}
	return p.best.cluster
}
